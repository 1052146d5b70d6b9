"""Quantities and diagrams on ordinary matplotlib axes. Importing this imports no matplotlib."""

from __future__ import annotations

import sys
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np
import pint

from resmat_lib.notation.quantities import unit_text
from resmat_lib.quantities.registry import own, ureg

if TYPE_CHECKING:
    from matplotlib.axes import Axes as Axes

BASE_UNITS = "SI"
"""The unit of a matplotlib axis that takes any quantity, in SI."""


def plot(diagram: Any, ax: Axes | None, style: dict[str, Any]) -> Axes:
    """The work of :meth:`Diagram.plot`."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=(6.4, 3.2), layout="constrained")[1]
    x, y = diagram.outline()
    across, up = diagram.shown
    x = ureg.Quantity(np.concatenate([x[:1], x, x[-1:]]), ureg.m).to(across)
    y = ureg.Quantity(np.concatenate([[0], y, [0]]), diagram.unit).to(up)
    unnamed = not ax.get_xlabel()
    (line,) = ax.plot(x, y, **style)
    ax.fill_between(x, y, color=line.get_color(), alpha=0.2, linewidth=0)
    ax.axhline(0, color="0.4", linewidth=0.8, zorder=1)
    if unnamed:
        ax.set_xlabel(f"$x$ ({unit_text(ax.xaxis.get_units())})")  # type: ignore[no-untyped-call]
    return ax


def _register(module: Any) -> None:
    """Teach ``matplotlib.units`` the course's quantities, and no others."""

    class Converter(module.ConversionInterface):  # type: ignore[misc]
        def convert(self, value: Any, unit: Any, axis: Any) -> Any:
            if isinstance(value, pint.Quantity):
                if unit is None:  # annotate and text do not ask the axis to choose one
                    axis.set_units(unit := value.units)
                return value.to_base_units().m if unit is BASE_UNITS else own(value).m_as(unit)
            if np.iterable(value):
                return np.array([self.convert(each, unit, axis) for each in value])
            return value

        def default_units(self, value: Any, axis: Any) -> Any:
            if isinstance(value, pint.Quantity) or not np.iterable(value):
                return getattr(value, "units", None)
            return self.default_units(next(iter(value), None), axis)

        def axisinfo(self, unit: Any, axis: Any) -> Any:
            return module.AxisInfo(label=unit_text(unit)) if isinstance(unit, pint.Unit) else None

    module.registry[ureg.Quantity] = Converter()


class _Waiting(MetaPathFinder):
    """Registers the converter at the moment when somebody imports matplotlib."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec: Any = PathFinder.find_spec(name, path) if name == "matplotlib.units" else None
        if spec is None:
            return None
        load = spec.loader.exec_module

        def load_and_register(module: ModuleType) -> None:
            load(module)
            _register(module)
            sys.meta_path = [finder for finder in sys.meta_path if finder is not self]

        spec.loader.exec_module = load_and_register
        return spec  # type: ignore[no-any-return]


def let_matplotlib_take_quantities() -> None:
    """At once if it is loaded, and otherwise when it is."""
    if "matplotlib.units" in sys.modules:
        _register(sys.modules["matplotlib.units"])
    else:
        sys.meta_path.insert(0, _Waiting())
