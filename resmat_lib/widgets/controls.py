"""Declarations of an explorer's controls. Each makes its widget and converts its values."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import ipywidgets

from resmat_lib.aliases import RENAMED
from resmat_lib.errors import ResmatError
from resmat_lib.figures.engine.markup import to_html, to_text
from resmat_lib.notation.quantities import unit_text
from resmat_lib.units import Unit, Value, one, quantity, to_si


@dataclass(frozen=True)
class Control(ABC):
    """``label`` is markup. ``tab`` names a tab to put it in.

    ``when`` shows it only while other controls have certain values: ``{"shape": "tube"}``,
    ``{"shape": ["tube", "box"]}``, or a function of the mapping of all values.
    """

    label: str
    _: KW_ONLY
    tab: str = ""
    when: Mapping[str, Any] | Callable[[Mapping[str, Any]], bool] | None = None

    @abstractmethod
    def widget(self) -> Any:
        """A new widget at the starting value."""

    @abstractmethod
    def raw(self, value: Any) -> Any:
        """The widget's value for one given by a caller."""

    def read(self, raw: Any) -> Any:
        """What the drawing function gets for the widget's value."""
        return raw

    def spoken(self) -> tuple[str, str]:
        """Its name and its unit, in plain text."""
        return to_text(self.label), to_text(unit_text(getattr(self, "unit", None)))

    def shown(self, values: Mapping[str, Any]) -> bool:
        if callable(self.when):
            return bool(self.when(values))
        return all(
            values[name] in (wanted if isinstance(wanted, list) else [wanted])
            for name, wanted in (self.when or {}).items()
        )


@dataclass(frozen=True)
class Slider(Control):
    """A slider. The drawing function gets a quantity, or with no unit a plain number.

    Args:
        label: Its name, with symbols between dollars. The unit is added to it.
        low: The least value: a quantity, or a bare number in ``unit``.
        high: The greatest value.
        value: The starting value.
        unit: The unit that it shows.
        step: The smallest move. With an int and no unit, the function gets an int.
        log: Whether the scale is logarithmic. ``step`` is then in decades.
        tab: The name of a tab to put it in.
        when: Shows it only while other controls have certain values: ``{"shape": "tube"}``,
            ``{"shape": ["tube", "box"]}``, or a function of the mapping of all values.

    Example:
        >>> from resmat_lib.units import kN
        >>> load = Slider("Load $P$", 0, 20, 10, kN)
        >>> print(load.read(12.5))
        12.5 kN
    """

    low: Value
    high: Value
    value: Value
    unit: Unit = None
    _: KW_ONLY
    step: Value = None
    log: bool = False

    def __post_init__(self) -> None:
        low, value, high = self.raw(self.low), self.raw(self.value), self.raw(self.high)
        if not (low <= value <= high and low < high) or (self.log and low <= 0):
            raise ResmatError(f"{self.label} cannot run from {low} to {high} and start at {value}.")

    def widget(self) -> Any:
        low, value, high = self.raw(self.low), self.raw(self.value), self.raw(self.high)
        symbol = unit_text(self.unit)
        shared = {
            "value": value,
            "description": to_html(f"{self.label} ({symbol})" if symbol else self.label),
            "description_allow_html": True,
        }
        if self.log:
            ends = {"min": math.log10(low), "max": math.log10(high), "step": self.step or 0.02}
            return ipywidgets.FloatLogSlider(**ends, readout_format=".3r", **shared)
        step = self.raw(self.step) if self.step else _round_step(high - low)
        decimals = max(len(f"{n:.9f}".rstrip("0").partition(".")[2]) for n in (step, low))
        kind = ipywidgets.IntSlider if self._whole else ipywidgets.FloatSlider
        return kind(min=low, max=high, step=step, readout_format=f".{decimals}f", **shared)

    def raw(self, value: Value) -> float:
        number = to_si(value, self.unit or one, self.label.replace("$", ""))
        return round(number) if self._whole else _tidy(number)

    def read(self, raw: float) -> Any:
        if self._whole:
            return raw
        return _tidy(raw) if self.unit is None else quantity(_tidy(raw), self.unit)

    @property
    def _whole(self) -> bool:
        return self.unit is None and isinstance(self.step, int) and not self.log


@dataclass(frozen=True)
class Choice(Control):
    """A list from which to choose one option.

    Args:
        label: Its name, with symbols between dollars.
        options: Plain texts, of which the drawing function gets one. Or a mapping from each text to
            what the function gets.
        value: The starting option. By default, the first.
        tab: The name of a tab to put it in.
        when: Shows it only while other controls have certain values: ``{"shape": "tube"}``,
            ``{"shape": ["tube", "box"]}``, or a function of the mapping of all values.

    Example:
        >>> ends = Choice("Ends", {"pinned": 1.0, "fixed": 0.5})
        >>> ends.read("fixed")
        0.5
    """

    options: Sequence[str] | Mapping[str, Any]
    value: Any = None

    def widget(self) -> Any:
        names = list(self.options)
        return ipywidgets.Dropdown(
            options=names,
            value=names[0] if self.value is None else self.raw(self.value),
            description=to_html(self.label),
            description_allow_html=True,
        )

    def raw(self, value: Any) -> str:
        for name in (value, RENAMED.get(value)) if isinstance(value, str) else ():
            if name is not None and name in self.options:
                return name
        for name in self.options:
            if self.read(name) == value:
                return name
        raise ResmatError(f"{self.label} must be one of {', '.join(self.options)}, not {value!r}.")

    def read(self, raw: str) -> Any:
        return self.options[raw] if isinstance(self.options, Mapping) else raw


@dataclass(frozen=True)
class Switch(Control):
    """A tick box. The drawing function gets True or False.

    Args:
        label: Its name, with symbols between dollars.
        value: Whether it starts ticked.
        tab: The name of a tab to put it in.
        when: Shows it only while other controls have certain values: ``{"shape": "tube"}``,
            ``{"shape": ["tube", "box"]}``, or a function of the mapping of all values.

    Example:
        >>> Switch("Show the reactions", True).value
        True
    """

    value: bool = False

    def widget(self) -> Any:
        return ipywidgets.Checkbox(
            self.value, description=to_html(self.label), description_allow_html=True, indent=False
        )

    def raw(self, value: Any) -> bool:
        if value not in (True, False):
            raise ResmatError(f"{self.label} must be True or False, not {value!r}.")
        return bool(value)


def _round_step(span: float) -> float:
    """A round step that cuts a range into 100 to 250 parts."""
    decade = 10.0 ** math.floor(math.log10(span / 100))
    return _tidy(next(n * decade for n in (5, 2, 1) if n * decade <= span / 99.9))


def _tidy(number: float) -> float:
    """Without the last bits that stepping adds, so that a load can land exactly on a support."""
    return float(f"{number:.12g}")
