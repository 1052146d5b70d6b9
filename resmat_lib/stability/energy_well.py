"""The potential energy of one rigid bar that turns about a pin, at angles of any size."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from resmat_lib.beams import Force, Pin, Roller, Spring
from resmat_lib.beams.layout import spring_rates
from resmat_lib.errors import ModelError
from resmat_lib.stability.bisection import boundary
from resmat_lib.stability.linkage import Arm, Linkage
from resmat_lib.units import J, N, Quantity, Value, array_si, m, quantity, rad, to_si

_STEP = 1e-30
"""For derivatives by a complex step, which lose no digits."""


@dataclass(frozen=True)
class Equilibrium:
    """A position in which the bar of an `EnergyWell` can rest.

    Its `angle` is in radians, counter-clockwise from straight. It is `stable` at a minimum of the
    energy.

    Example:
        >>> from resmat_lib import Pin, Spring
        >>> from resmat_lib.stability import EnergyWell, Linkage
        >>> from resmat_lib.units import kN, m
        >>> well = EnergyWell(Linkage(1 * m, [Pin(0), Spring(0, k_rot=10 * kN * m)]))
        >>> [rest.stable for rest in well.equilibria(12 * kN)]
        [True, False, True]
    """

    angle: Quantity
    stable: bool


@dataclass(frozen=True)
class EnergyWell:
    """The potential energy of one rigid bar at large angles, which are positive counter-clockwise.

    Every force, and every straight spring, keeps its direction as the bar turns.

    Args:
        bar: A `Linkage` in numbers, with one pin, no hinges and any springs.
        tilt: The angle at which the springs are unstrained.

    Example:
        >>> from resmat_lib import Pin, Spring
        >>> from resmat_lib.stability import Linkage
        >>> from resmat_lib.units import deg, kN, m
        >>> well = EnergyWell(Linkage(1 * m, [Pin(0), Spring(0, k_rot=10 * kN * m)]))
        >>> print(well.load(30 * deg).to(kN))
        10.47 kN
    """

    bar: Linkage
    tilt: Value = 0

    def __post_init__(self) -> None:
        if not isinstance(self.bar, Linkage) or self.bar.is_symbolic:
            raise ModelError("An energy well needs a Linkage in numbers, such as bar.sampled().")
        rigid = [each for each in self.bar.supports if not isinstance(each, Spring | Arm)]
        if self.bar.hinges or len(rigid) != 1 or not isinstance(rigid[0], Pin | Roller):
            raise ModelError("An energy well needs one bar, with one pin and any springs.")
        _ = self._tilt

    def energy(self, angle: Value, compression: Value) -> Quantity:
        """The springs' energy less the loads' work, at one angle or many. It is 0 at `tilt`."""
        P = to_si(compression, N, "the compression")
        return quantity(self._energy(array_si(angle, rad, "the angle"), P), J)

    def load(self, angle: Value) -> Quantity:
        """The compression that holds the bar at an angle: its equilibrium path."""
        theta = array_si(angle, rad, "the angle")
        if (theta == 0).any() and self._moment(0.0, 0.0):
            raise ModelError("No finite compression holds this bar straight: leave out angle 0.")
        theta = np.where(theta == 0, 1e-100, theta)
        return quantity(self._moment(theta, 0.0) / (self.bar.beam.layout.length * np.sin(theta)), N)

    def equilibria(self, compression: Value, within: Value = math.pi / 2) -> list[Equilibrium]:
        """Every resting angle between −`within` and `within`, in order."""
        P = to_si(compression, N, "the compression")
        side = to_si(within, rad, "the range of angles") * np.linspace(0, 1, 1001)[1:] ** 2
        grid = np.concatenate([-side[::-1], side]) * (1 - 1e-9)
        rising = self._moment(grid, P) > 0
        found = []
        for index in np.flatnonzero(rising[1:] != rising[:-1]).tolist():
            low, high = grid[index : index + 2][:: 1 if rising[index] else -1].tolist()
            straight = low * high < 0 and not self._moment(0.0, P)
            angle = 0.0 if straight else boundary(lambda a: self._moment(a, P) > 0, low, high)
            found.append(Equilibrium(quantity(angle, rad), not rising[index]))
        return found

    @cached_property
    def _tilt(self) -> float:
        return to_si(self.tilt, rad, "the tilt")

    @cached_property
    def _parts(self) -> tuple[list[tuple[float, float, float]], float, float, float]:
        """(k, a, b) of springs that stretch by a sin θ + b cos θ; k_rot; Σ F x; and Σ couples."""
        layout = self.bar.beam.layout
        pivot = float(layout.x[layout.held][0])
        springs, k_rot, leverage = [], 0.0, 0.0
        for part in (*self.bar.supports, *self.bar.loads):
            x = to_si(part.at, m, "a position") - pivot
            if isinstance(part, Spring):
                k, turning = spring_rates(part)
                springs.append((k, x, 0.0))
                k_rot += turning
            elif isinstance(part, Arm):
                springs.append((to_si(part.k, N / m, "k"), -to_si(part.length, m, "an arm"), x))
            elif isinstance(part, Force):
                leverage += to_si(part.value, N, "a force") * x
        return springs, k_rot, leverage, float(layout.couple.sum())

    def _energy(self, angle: Any, P: float) -> Any:
        springs, k_rot, leverage, couple = self._parts
        turn = angle - self._tilt
        across, along = np.sin(angle) - np.sin(self._tilt), np.cos(angle) - np.cos(self._tilt)
        stored = k_rot * turn**2 + sum(k * (a * across + b * along) ** 2 for k, a, b in springs)
        work = leverage * across + couple * turn - P * self.bar.beam.layout.length * along
        return stored / 2 - work

    def _moment(self, angle: Any, P: float) -> Any:
        """dΠ/dθ: the couple that it would take to hold the bar at this angle."""
        return np.imag(self._energy(angle + _STEP * 1j, P)) / _STEP
