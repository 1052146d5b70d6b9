"""A beam's values as they were given. The solvers read this, and ``Beam`` calls the solvers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from resmat_lib.beams.loads import MOMENT, PER_LENGTH, RIGIDITY, Couple, Distributed, Load
from resmat_lib.beams.supports import Support
from resmat_lib.notation.systems import UnitSystem, units_of
from resmat_lib.units import N, Unit, Value, is_quantity, is_symbolic, m, rad

_FIELDS = {
    **{name: (f"the {name}", m) for name in ("start", "end", "settlement")},
    "at": ("the position", m),
    "value": ("the force", N),
    "intensity": ("the distributed load", PER_LENGTH),
    "rotation": ("the rotation", rad),
    "k": ("k", PER_LENGTH),
    "k_rot": ("k_rot", MOMENT),
}
_COUPLE = _FIELDS | {"value": ("the couple", MOMENT)}
_BARE = replace(units_of(), force=N)


@dataclass(frozen=True)
class Description:
    """The fields of a ``Beam``, and what can be told from them without any arithmetic."""

    length: Value
    EI: Value = None
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    hinges: Sequence[Value] = ()
    sample: Mapping[Any, Value] = field(default_factory=dict, hash=False)

    @cached_property
    def is_symbolic(self) -> bool:
        """Whether any value is a sympy expression."""
        numbers = (getattr(value, "magnitude", value) for _, value, _ in self._given)
        return any(is_symbolic(number) for number in numbers if type(number) is not float)

    @property
    def _steps(self) -> Sequence[tuple[Value, Value, Value]]:
        """(start, end, EI) for each step, or for the whole beam. No end means the beam's end."""
        whole = [] if self.EI is None else [(0, None, self.EI)]
        return self.EI if isinstance(self.EI, tuple) else whole

    @cached_property
    def _given(self) -> list[tuple[str, Value, Unit]]:
        """Every value but the plain zeros of its parts, with its name and SI unit. EI is last."""
        found = [("the length", self.length, m), *(("the hinge", at, m) for at in self.hinges)]
        for part in (*self.loads, *self.supports):
            kinds = _COUPLE if isinstance(part, Couple) else _FIELDS
            for name, value in vars(part).items():
                what, unit = kinds[name]
                if isinstance(value, tuple):
                    found += [(what, item, unit) for item in value]
                elif type(value) is not int or value:
                    found.append((what, value, unit))
        for start, end, EI in self._steps:
            found += [("the start", start, m), ("the end", end, m), ("EI", EI, RIGIDITY)]
        return found

    @cached_property
    def _units(self) -> UnitSystem:
        """The units of its length and of its first load or stiffness. With none, N and m."""
        loading = (v for _, v, si in self._given if si is not m and si is not rad)
        first = next(filter(is_quantity, loading), None)
        if is_quantity(self.length):
            return units_of(self.length, first)
        return _BARE if first is None else units_of(1 * m, first)

    def _positions(self, with_steps: bool = True) -> list[Value]:
        """The ends, and every place where a support, a hinge, a load or EI starts or stops."""
        found = [0, self.length, *self.hinges]
        for part in (*self.supports, *self.loads):
            found += [part.start, part.end] if isinstance(part, Distributed) else [part.at]
        found += [end for step in self._steps for end in step[:2] if with_steps]
        return [at for at in found if at is not None]
