"""A straight elastic shaft in torsion, and what solving it gives."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from resmat_lib import polynomials
from resmat_lib.diagram import Diagram, require_side
from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_in
from resmat_lib.polynomials import Floats
from resmat_lib.quantities.bare_numbers import warn_of_bare_argument
from resmat_lib.sections.base import MOMENT, TWIST_RATE, TorsionSection
from resmat_lib.torsion.given_units import ShaftUnits, shaft_units, warn_if_bare
from resmat_lib.torsion.layout import Curve, Layout
from resmat_lib.torsion.parts import DistributedTorque, Misfit, Restraint, Segment, Torque, listed
from resmat_lib.torsion.solver import Solution, gather, merged, multiply, solve
from resmat_lib.units import J, Pa, Quantity, Unit, Value, m, quantity, rad


@dataclass(frozen=True)
class Shaft:
    """A straight elastic shaft in torsion. x runs from its left end.

    Args:
        segments: A list of `Segment`, end to end from x = 0.
        fixed: A list of the positions of fixed supports, or of `Restraint`. With none, the
            torques must balance.
        torques: A list of `Torque` and `DistributedTorque`.
        misfits: A list of `Misfit`.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> shaft.solve()
        <ShaftResult: max_stress 79.58 MPa, max_twist 0.04974 rad>
    """

    segments: Sequence[Segment]
    fixed: Sequence[Value | Restraint] = ()
    torques: Sequence[Torque | DistributedTorque] = ()
    misfits: Sequence[Misfit] = ()
    layout: Layout = field(init=False, repr=False, compare=False)
    """Internal: the shaft in SI numbers, for the solver and the figures."""

    def __post_init__(self) -> None:
        self.__dict__.update(
            segments=listed(self.segments, "segments", Segment),
            fixed=listed(self.fixed, "fixed"),
            torques=listed(self.torques, "torques", Torque, DistributedTorque),
            misfits=listed(self.misfits, "misfits", Misfit),
        )
        if not self.segments:
            raise ModelError("A shaft needs at least one segment.")
        self.__dict__["layout"] = Layout(self.segments, self.fixed, self.torques, self.misfits)
        warn_if_bare(self)

    def __reduce__(self) -> tuple[Any, ...]:
        # The layout holds local functions, which cannot be pickled.
        return Shaft, (self.segments, self.fixed, self.torques, self.misfits)

    @property
    def length(self) -> Quantity:
        """The sum of the segments' lengths, in m."""
        return quantity(self.layout.length, m)

    def section_at(self, x: Value, side: Literal["left", "right"] = "right") -> TorsionSection:
        """The cross-section at a distance x from the left end. At a step, `side` chooses."""
        require_side(side)
        place = self.layout.place(x, "the section")
        warn_of_bare_argument("the position", x, m, self)
        return self.layout.sections[self.layout.segment_at(place, side)](place)

    def solve(self) -> ShaftResult:
        """Find the reactions, and the torque, twist and stress along the shaft."""
        (solution,), _ = solve([self.layout])
        return ShaftResult(self, solution)


@dataclass(frozen=True)
class TorqueReaction:
    """The torque that a support or a gear applies to a shaft.

    Attributes:
        at: The distance from the shaft's left end, in m.
        torque: In N·m, positive by the right-hand rule about +x.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> shaft.solve().reactions[0]
        TorqueReaction(at=0 m, torque=-1 kN·m)
    """

    at: Quantity
    torque: Quantity
    _shown = (m, MOMENT)

    def __repr__(self) -> str:
        at = text_in(self._shown[0], self.at.m_as(m), m)
        torque = text_in(self._shown[1], self.torque.m_as(MOMENT), MOMENT)
        return f"TorqueReaction(at={at}, torque={torque})"


@dataclass(frozen=True, eq=False)
class ShaftResult:
    """The reactions and diagrams of a solved shaft. `Shaft.solve` makes it.

    Its values are SI quantities. It is printed and drawn in the units that the shaft was given in.

    Attributes:
        shaft: The shaft that was solved.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> result = shaft.solve()
        >>> print(result.torque(0.5 * m), result.twist(1 * m).to("deg"))
        1000 N·m 2.85°
    """

    shaft: Shaft
    _solution: Solution
    _train: tuple[Shaft, ...] = ()

    def __repr__(self) -> str:
        stress = text_in(self._units.stress, self.max_stress.m, Pa)
        twist = text_in(rad, self.max_twist.m, rad)
        return f"<ShaftResult: max_stress {stress}, max_twist {twist}>"

    @cached_property
    def _units(self) -> ShaftUnits:
        geared = [load for shaft in self._train for load in shaft.torques]
        own = self.shaft
        return shaft_units(own.segments, own.torques, geared) if geared else own.layout.units

    @cached_property
    def reactions(self) -> tuple[TorqueReaction, ...]:
        """One for each entry of `fixed`, in the order given."""
        return self._at([at for at, *_ in self.shaft.layout.supports], self._solution.reactions)

    @cached_property
    def gear_torques(self) -> tuple[TorqueReaction, ...]:
        """The torque that each mesh of a gear train applies to this shaft."""
        return self._at(*self._solution.gears.T)

    @cached_property
    def torque(self) -> Diagram:
        """The internal torque, in N·m: the sum of the torques and reactions to the right of x."""
        found, shown = self._solution, (self._units.position, self._units.torque)
        return Diagram(found.x, found.torque, MOMENT, found.torque_noise, shown)

    @cached_property
    def twist(self) -> Diagram:
        """Each section's rotation about +x, in rad. With no support, it is 0 at the left end."""
        found = self._solution
        return Diagram(found.x, found.twist, rad, found.twist_noise, (self._units.position, rad))

    @cached_property
    def twist_rate(self) -> Diagram:
        """The twist per length, T / GJ, in rad/m."""
        return self._torque_times(
            self.shaft.layout.flexibilities, TWIST_RATE, self._units.twist_rate
        )

    @cached_property
    def stress(self) -> Diagram:
        """The peak shear stress of each section, in Pa, with the sign of its torque."""
        return self._torque_times(self.shaft.layout.unit_stresses, Pa, self._units.stress)

    @property
    def max_stress(self) -> Quantity:
        """The magnitude of the greatest shear stress, in Pa. `stress.peak().at` says where."""
        return abs(self.stress.peak().value)

    @property
    def max_twist(self) -> Quantity:
        """The greatest rotation, in rad, or with no support the greatest between two sections."""
        if self._solution.is_free:
            return self.twist.max().value - self.twist.min().value
        return abs(self.twist.peak().value)

    @property
    def segment_stresses(self) -> Quantity:
        """The magnitude of the greatest shear stress in each segment, in Pa."""
        ends = pairwise(self.shaft.layout.joints)
        return quantity(np.abs([self.stress.peak(a, b).value.magnitude for a, b in ends]), Pa)

    @property
    def segment_energies(self) -> Quantity:
        """The strain energy ∫ T² / (2 GJ) dx of each segment, in J."""
        x = self._solution.x
        density = multiply(self._solution.torque, self._solution.twist_rate) / 2
        pieces = polynomials.evaluate(polynomials.integrate(density), np.diff(x))
        middles = (x[:-1] + x[1:]) / 2
        pieces[pieces <= self._solution.torque_noise * self.twist_rate.noise * np.diff(x)] = 0.0
        owners = np.searchsorted(self.shaft.layout.joints[1:-1], middles)
        return quantity(np.bincount(owners, weights=pieces), J)

    @property
    def strain_energy(self) -> Quantity:
        """The energy stored in the shaft and in any elastic supports, in J."""
        give = [support.flexibility for support in self.shaft.layout.supports]
        return self.segment_energies.sum() + quantity(self._solution.reactions**2 @ give / 2, J)

    def _at(self, places: Iterable[float], torques: Floats) -> tuple[TorqueReaction, ...]:
        pairs = zip(places, torques, strict=True)
        found = tuple(TorqueReaction(quantity(x, m), quantity(T, MOMENT)) for x, T in pairs)
        for each in found:
            each.__dict__["_shown"] = self._units.position, self._units.torque
        return found

    def _torque_times(self, curves: list[Curve], unit: Unit, shown: Unit) -> Diagram:
        x = merged(self._solution.x.tolist(), curves)
        factor = gather(curves, x)
        rows = multiply(polynomials.recut(self._solution.x, self._solution.torque, x), factor)
        noise = self._solution.torque_noise * float(factor[:, 0].max())
        return Diagram(x, rows, unit, noise, (self._units.position, shown))
