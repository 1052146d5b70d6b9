"""Bolted flange couplings: rigid plates, and fitted bolts that carry the torque in shear."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.systems import text_like
from resmat_lib.polynomials import Floats
from resmat_lib.quantities.diameters import radius_of
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.torsion.parts import listed
from resmat_lib.units import N, Pa, Quantity, Value, array_si, m, one, positive_si, quantity, to_si


@dataclass(frozen=True)
class BoltCircle:
    """Equal bolts, evenly spaced round a circle on a flange.

    Args:
        count: The number of bolts, 2 or more.
        radius: The distance from the shaft's axis to the centre of a bolt.
        bolt_radius: The radius of one bolt.
        G: The bolts' shear modulus. Give it only if it differs between circles.
        diameter: The circle's diameter, in place of `radius`.
        bolt_diameter: A bolt's diameter, in place of `bolt_radius`.

    Example:
        >>> from resmat_lib.units import mm
        >>> print(BoltCircle(8, diameter=300 * mm, bolt_diameter=20 * mm).bolt_radius)
        10 mm
    """

    count: int
    radius: Value = None
    bolt_radius: Value = None
    G: Value = None
    diameter: Value = field(default=None, kw_only=True, repr=False, compare=False)
    bolt_diameter: Value = field(default=None, kw_only=True, repr=False, compare=False)
    _si: tuple[float, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self.__dict__["radius"] = radius_of(self.radius, self.diameter)
        self.__dict__["bolt_radius"] = radius_of(self.bolt_radius, self.bolt_diameter, "bolt_")
        count = to_si(self.count, one, "the number of bolts")
        radius = positive_si(self.radius, m, "the radius of the bolt circle")
        bolt = positive_si(self.bolt_radius, m, "the bolt's radius")
        G = 1.0 if self.G is None else positive_si(self.G, Pa, "the bolts' shear modulus G")
        self.__dict__["_si"], bolts = (count, radius, bolt, G), number_text(count, 6)
        warn_if_bare(self)
        if count != int(count) or count < 2:
            raise ModelError(f"A circle needs a whole number of bolts, 2 or more, not {bolts}.")
        if bolt >= radius * math.sin(math.pi / count):
            raise ModelError(
                f"{bolts} bolts of radius {text_like(self.bolt_radius, bolt, m)} do not fit on a "
                f"circle of radius {text_like(self.radius, radius, m)}: their holes would overlap."
            )


@dataclass(frozen=True)
class Flange:
    """A coupling of rigid plates. A bolt's shear strain grows with its distance from the axis.

    Args:
        circles: A list of one or more `BoltCircle`.

    Example:
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> flange = Flange([BoltCircle(8, radius=150 * mm, bolt_radius=10 * mm)])
        >>> print(flange.capacity(40 * MPa).to(kN * m))
        15.08 kN·m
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
        """The magnitude of the mean shear stress in a bolt of each circle, in Pa.

        Many torques give a row for each.
        """
        torques = abs(array_si(torque, N * m, "the torque"))
        warn_if_bare(self, torque=torque)
        return quantity(np.multiply.outer(torques, self._unit_stresses()), Pa)

    def forces(self, torque: Value) -> Quantity:
        """The magnitude of the shear force on a bolt of each circle, in N, as in `stresses`."""
        areas = [math.pi * circle._si[2] ** 2 for circle in self.circles]
        return quantity(self.stresses(torque).magnitude * areas, N)

    def capacity(self, stress: Value) -> Quantity:
        """The torque, in N·m, at which a bolt reaches `stress`: one value, or one per circle."""
        allowed = array_si(stress, Pa, "the allowable stress")
        warn_if_bare(self, stress=stress)
        if allowed.shape not in ((), (len(self.circles),)):
            raise ModelError(
                f"Give one allowable stress, or one for each bolt circle ({len(self.circles)})."
            )
        if (allowed <= 0).any():
            raise ModelError("The allowable stress must be greater than zero.")
        return quantity((allowed / self._unit_stresses()).min(), N * m)

    def _unit_stresses(self) -> Floats:
        count, radius, bolt, G = np.array([circle._si for circle in self.circles]).T
        return np.asarray(G * radius / np.sum(count * G * math.pi * bolt**2 * radius**2))
