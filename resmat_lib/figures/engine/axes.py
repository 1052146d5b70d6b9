"""An axis: its name, its fixed limits, its unit and its ticks."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pint

from resmat_lib.errors import ModelError
from resmat_lib.notation.numbers import number_label
from resmat_lib.notation.quantities import unit_text
from resmat_lib.units import Unit, Value, split


@dataclass(frozen=True)
class Axis:
    """One axis of a plot, with fixed limits.

    Args:
        name: The title, with symbols between dollars. The unit is added to it.
        low: The value at the left or the bottom. With ``low > high`` the axis is turned round.
        high: The value at the right or the top.
        unit: The unit of bare numbers on this axis. Quantities are converted to it.
        ticks: A list of values, or a mapping from value to text. By default, round numbers.
        log: Whether the scale is logarithmic.

    Example:
        >>> from resmat_lib.units import N, kN
        >>> axis = Axis("$V$", -20, 20, kN)
        >>> axis.title, axis.number(5000 * N)
        ('$V$ (kN)', 5.0)
    """

    name: str
    low: Value
    high: Value
    unit: Unit = None
    _: KW_ONLY
    ticks: Sequence[Value] | Mapping[Any, str] | None = None
    log: bool = False

    def number(self, value: Value) -> Any:
        """One value or many in this axis's unit, or in SI if it has none."""
        if isinstance(value, pint.Quantity):
            if self.unit is None:
                return value.to_base_units().magnitude
            magnitude, factor = split(value, self.unit, "a coordinate")
            return magnitude * factor
        if isinstance(value, list | tuple | range):
            return np.array([self.number(each) for each in value], dtype=float)
        return value

    @cached_property
    def limits(self) -> tuple[float, float]:
        """``low`` and ``high`` as numbers in this axis's unit."""
        low, high = float(self.number(self.low)), float(self.number(self.high))
        if low == high or not math.isfinite(high - low) or (self.log and min(low, high) <= 0):
            raise ModelError(f"An axis cannot run from {low:g} to {high:g}.")
        return low, high

    @property
    def title(self) -> str:
        """The name, with the unit in brackets."""
        symbol = unit_text(self.unit)
        return f"{self.name} ({symbol})".strip() if symbol else self.name

    def share(self, value: Value) -> Any:
        """How far along the axis a value lies: 0 at ``low`` and 1 at ``high``."""
        (low, high), number = self.limits, self.number(value)
        if self.log:
            return np.log(np.maximum(number, 1e-300) / low) / math.log(high / low)
        return (number - low) / (high - low)

    def value(self, share: float) -> float:
        """The inverse of :meth:`share`."""
        low, high = self.limits
        return float(low * (high / low) ** share if self.log else low + share * (high - low))

    def tick_marks(self, most: float) -> list[tuple[float, str]]:
        """Each tick's share of the axis, and its text; about ``most`` of them if not given."""
        if isinstance(self.ticks, Mapping):
            named = list(self.ticks.items())
        else:
            values = self._round_values(max(most, 2)) if self.ticks is None else self.ticks
            named = [(value, number_label(float(self.number(value)), 6)) for value in values]
        shares = ((float(self.share(value)), text) for value, text in named)
        return [(share, text) for share, text in shares if -1e-9 <= share <= 1 + 1e-9]

    def _round_values(self, most: float) -> list[float]:
        low, high = sorted(self.limits)
        if self.log:
            decades = math.log10(high / low)
            leads = (1, 2, 5) if 3 * decades <= most + 1 else (1,)
            first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
            powers = range(first, last + 1, math.ceil(decades / most))
            return [lead * 10.0**power for power in powers for lead in leads]
        least = (high - low) / most
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(lead * decade for lead in (1, 2, 5, 10) if lead * decade >= least * 0.999)
        return [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
