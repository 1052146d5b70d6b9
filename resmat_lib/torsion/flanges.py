"""Bolted flange couplings: rigid plates, and fitted bolts that carry the torque in shear."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats
from resmat_lib.torsion.parts import listed
from resmat_lib.units import N, Pa, Quantity, Value, array_si, m, one, positive_si, quantity, to_si


@dataclass(frozen=True)
class BoltCircle:
    """`count` equal bolts with their centres at `radius`. Give G only where materials differ."""

    count: int
    radius: Value
    bolt_radius: Value
    G: Value = None

    def __post_init__(self) -> None:
        count, radius, bolt, _ = self._numbers()
        if count != int(count) or count < 2:
            raise ModelError(f"A circle needs a whole number of bolts, 2 or more, not {count:g}.")
        if bolt >= radius * math.sin(math.pi / count):
            raise ModelError(
                f"{count:g} bolts of radius {self.bolt_radius} do not fit on a circle of radius "
                f"{self.radius}: their holes would overlap."
            )

    def _numbers(self) -> tuple[float, float, float, float]:
        return (
            to_si(self.count, one, "the number of bolts"),
            positive_si(self.radius, m, "the radius of the bolt circle"),
            positive_si(self.bolt_radius, m, "the bolt's radius"),
            1.0 if self.G is None else positive_si(self.G, Pa, "the bolts' shear modulus G"),
        )


@dataclass(frozen=True)
class Flange:
    """A coupling with one or more bolt circles. A bolt's shear strain grows with its radius.

        >>> from resmat_lib.polynomials import Floats
    from resmat_lib.torsion.parts import listed
    from resmat_lib.units import MPa, kN, mm
        >>> flange = Flange([BoltCircle(8, radius=150 * mm, bolt_radius=10 * mm)])
        >>> round(flange.capacity(40 * MPa).to(kN * m).m, 1)
        15.1
    """

    circles: Sequence[BoltCircle]

    def __post_init__(self) -> None:
        circles = [self.circles] if isinstance(self.circles, BoltCircle) else self.circles
        if not (circles := listed(circles, "circles", BoltCircle)):
            raise ModelError("A flange needs a list of one or more BoltCircle.")
        if len({circle.G is None for circle in circles}) > 1:
            raise ModelError("Give G for every bolt circle or, if it is the same, for none.")
        object.__setattr__(self, "circles", circles)

    def stresses(self, torque: Value) -> Quantity:
        """Size of the mean shear stress in a bolt of each circle, in the order given."""
        return quantity(abs(to_si(torque, N * m, "the torque")) * self._unit_stresses(), Pa)

    def forces(self, torque: Value) -> Quantity:
        """Size of the shear force on one bolt of each circle, in the order given."""
        areas = [math.pi * circle._numbers()[2] ** 2 for circle in self.circles]
        return quantity(self.stresses(torque).magnitude * areas, N)

    def capacity(self, stress: Value) -> Quantity:
        """The torque at which a bolt reaches the allowable `stress`: one value, or one a circle."""
        allowed = array_si(stress, Pa, "the allowable stress")
        if allowed.shape not in ((), (len(self.circles),)):
            raise ModelError(
                f"Give one allowable stress, or one for each bolt circle ({len(self.circles)})."
            )
        if (allowed <= 0).any():
            raise ModelError("The allowable stress must be greater than zero.")
        return quantity((allowed / self._unit_stresses()).min(), N * m)

    def _unit_stresses(self) -> Floats:
        count, radius, bolt, G = np.array([circle._numbers() for circle in self.circles]).T
        return np.asarray(G * radius / np.sum(count * G * math.pi * bolt**2 * radius**2))
