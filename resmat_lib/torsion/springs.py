"""Close-coiled helical springs of round wire, loaded along their axis."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_like
from resmat_lib.quantities.diameters import radius_of
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.units import J, N, Pa, Quantity, Value, array_si, m, one, positive_si, quantity


@dataclass(frozen=True)
class HelicalSpring:
    """A close-coiled spring of round wire, loaded along its axis. The wire works in torsion.

    Args:
        coil_radius: The distance from the spring's axis to the centre of the wire.
        wire_radius: The radius of the wire.
        turns: The number of active turns.
        G: The wire's shear modulus.
        coil_diameter: The coil's mean diameter, in place of `coil_radius`.
        wire_diameter: The wire's diameter, in place of `wire_radius`.

    Example:
        >>> from resmat_lib.units import GPa, N, mm
        >>> spring = HelicalSpring(20 * mm, wire_radius=2 * mm, turns=10, G=80 * GPa)
        >>> print(spring.stiffness.to(N / mm))
        4 N/mm
    """

    coil_radius: Value = None
    wire_radius: Value = None
    turns: Value = None
    G: Value = None
    coil_diameter: Value = field(default=None, kw_only=True, repr=False, compare=False)
    wire_diameter: Value = field(default=None, kw_only=True, repr=False, compare=False)
    _si: tuple[float, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self.__dict__["coil_radius"] = radius_of(self.coil_radius, self.coil_diameter, "coil_")
        self.__dict__["wire_radius"] = radius_of(self.wire_radius, self.wire_diameter, "wire_")
        coil = positive_si(self.coil_radius, m, "the coil's radius")
        wire = positive_si(self.wire_radius, m, "the wire's radius")
        turns = positive_si(self.turns, one, "the number of active turns")
        self.__dict__["_si"] = coil, wire, turns, positive_si(self.G, Pa, "the shear modulus G")
        warn_if_bare(self)
        if wire >= coil:
            raise ModelError(
                f"A wire of radius {text_like(self.wire_radius, wire, m)} cannot be wound to a "
                f"mean radius of {text_like(self.coil_radius, coil, m)}: the coil's radius must "
                "be the larger."
            )

    @property
    def index(self) -> float:
        """The spring index C: the coil's mean radius over the wire's."""
        return self._si[0] / self._si[1]

    @property
    def direct_shear_factor(self) -> float:
        """1 + 0.5/C, which adds the mean stress of the shear force to that of the torque."""
        return 1 + 0.5 / self.index

    @property
    def wahl_factor(self) -> float:
        """(4C − 1)/(4C − 4) + 0.615/C, for the shear force and the wire's curvature."""
        C = self.index
        return (4 * C - 1) / (4 * C - 4) + 0.615 / C

    @property
    def stiffness(self) -> Quantity:
        """The axial force per deflection, in N/m, from the twist of the wire alone."""
        coil, wire, turns, G = self._si
        return quantity(G * wire**4 / (4 * turns * coil**3), N / m)

    def deflection(self, force: Value) -> Quantity:
        """The change of length, in m, with the sign of the force (one force or many)."""
        return quantity(self._force(force) / self.stiffness.magnitude, m)

    def strain_energy(self, force: Value) -> Quantity:
        """The energy stored under an axial force (one or many), in J."""
        return quantity(self._force(force) ** 2 / (2 * self.stiffness.magnitude), J)

    def stress(
        self, force: Value, correction: Literal["wahl", "direct", "none"] = "wahl"
    ) -> Quantity:
        """The magnitude of the peak shear stress, at the inside of the coil, in Pa.

        Args:
            force: The axial force P, or an array of them.
            correction: What multiplies 2PR / πr³: "wahl" for `wahl_factor`, "direct" for
                `direct_shear_factor`, or "none".
        """
        factors = {"wahl": self.wahl_factor, "direct": self.direct_shear_factor, "none": 1.0}
        if correction not in list(factors):
            raise ModelError(f'The correction is "wahl", "direct" or "none", not {correction!r}.')
        coil, wire, _, _ = self._si
        nominal = 2 * abs(self._force(force)) * coil / (math.pi * wire**3)
        return quantity(factors[correction] * nominal, Pa)

    def _force(self, force: Value) -> Value:
        forces = array_si(force, N, "the force on the spring")
        warn_if_bare(self, force=force)
        return forces
