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
from resmat_lib.polynomials import Floats
from resmat_lib.sections.base import MOMENT, TWIST_RATE, TorsionSection
from resmat_lib.torsion.layout import Curve, Layout
from resmat_lib.torsion.parts import DistributedTorque, Misfit, Restraint, Segment, Torque, listed
from resmat_lib.torsion.solver import Solution, gather, merged, multiply, solve
from resmat_lib.units import J, Pa, Quantity, Unit, Value, m, quantity, rad


@dataclass(frozen=True)
class Shaft:
    """Segments end to end from x = 0, held at the positions in `fixed`, or free and balanced.

    >>> from resmat_lib import Circle
    >>> from resmat_lib.units import GPa, deg, kN, mm
    >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
    >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
    >>> round(shaft.solve().twist(1 * m).to(deg).m, 2)
    2.85
    """

    segments: Sequence[Segment]
    fixed: Sequence[Value | Restraint] = ()
    torques: Sequence[Torque | DistributedTorque] = ()
    misfits: Sequence[Misfit] = ()
    layout: Layout = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        kinds = {"segments": [Segment], "torques": [Torque, DistributedTorque], "misfits": [Misfit]}
        for name in ("segments", "fixed", "torques", "misfits"):
            self.__dict__[name] = listed(getattr(self, name), name, *kinds.get(name, ()))
        if not self.segments:
            raise ModelError("A shaft needs at least one segment.")
        self.__dict__["layout"] = Layout(self.segments, self.fixed, self.torques, self.misfits)

    def __reduce__(self) -> tuple[Any, ...]:
        # The layout holds local functions, which cannot be pickled.
        return Shaft, (self.segments, self.fixed, self.torques, self.misfits)

    @property
    def length(self) -> Quantity:
        """The sum of the segments' lengths."""
        return quantity(self.layout.length, m)

    def section_at(self, x: Value, side: Literal["left", "right"] = "right") -> TorsionSection:
        """The cross-section at x. At a step, `side` chooses."""
        require_side(side)
        place = self.layout.place(x, "the section")
        return self.layout.sections[self.layout.segment_at(place, side)](place)

    def solve(self) -> ShaftResult:
        """Find the reactions, and the torque, twist and stress along the shaft."""
        (solution,), _ = solve([self.layout])
        return ShaftResult(self, solution)


@dataclass(frozen=True)
class TorqueReaction:
    """The torque that a support applies to the shaft, by the right-hand rule about +x."""

    at: Quantity
    torque: Quantity


@dataclass(frozen=True, eq=False)
class ShaftResult:
    """The reactions and diagrams of a solved shaft, in SI quantities."""

    shaft: Shaft
    _solution: Solution

    def __repr__(self) -> str:
        return f"<ShaftResult: max_stress {self.max_stress.to('MPa')}, max_twist {self.max_twist}>"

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
        """The internal torque: the sum of the applied torques and reactions to the right of x."""
        return Diagram(self._solution.x, self._solution.torque, MOMENT, self._solution.torque_noise)

    @cached_property
    def twist(self) -> Diagram:
        """Each section's rotation. If nothing is fixed, it is measured from the left end."""
        return Diagram(self._solution.x, self._solution.twist, rad, self._solution.twist_noise)

    @cached_property
    def twist_rate(self) -> Diagram:
        """Twist per length, T / GJ."""
        return self._torque_times(self.shaft.layout.flexibilities, TWIST_RATE)

    @cached_property
    def stress(self) -> Diagram:
        """The peak shear stress of each section, with the sign of its torque."""
        return self._torque_times(self.shaft.layout.unit_stresses, Pa)

    @property
    def max_stress(self) -> Quantity:
        """The size of the greatest shear stress in the shaft. `stress.peak().at` says where."""
        return abs(self.stress.peak().value)

    @property
    def max_twist(self) -> Quantity:
        """The size of the greatest rotation or, if nothing is fixed, between any two sections."""
        if self._solution.is_free:
            return self.twist.max().value - self.twist.min().value
        return abs(self.twist.peak().value)

    @property
    def segment_stresses(self) -> Quantity:
        """The size of the greatest shear stress in each segment."""
        ends = pairwise(self.shaft.layout.joints)
        return quantity(np.abs([self.stress.peak(a, b).value.magnitude for a, b in ends]), Pa)

    @property
    def segment_energies(self) -> Quantity:
        """∫ T² / (2 GJ) dx over each segment."""
        x = self._solution.x
        density = multiply(self._solution.torque, self._solution.twist_rate) / 2
        pieces = polynomials.evaluate(polynomials.integrate(density), np.diff(x))
        middles = (x[:-1] + x[1:]) / 2
        pieces[pieces <= self._solution.torque_noise * self.twist_rate.noise * np.diff(x)] = 0.0
        owners = np.searchsorted(self.shaft.layout.joints[1:-1], middles)
        return quantity(np.bincount(owners, weights=pieces), J)

    @property
    def strain_energy(self) -> Quantity:
        """The energy stored in the shaft and in any elastic supports."""
        give = [support.flexibility for support in self.shaft.layout.supports]
        return self.segment_energies.sum() + quantity(self._solution.reactions**2 @ give / 2, J)

    def _at(self, places: Iterable[float], torques: Floats) -> tuple[TorqueReaction, ...]:
        pairs = zip(places, torques, strict=True)
        return tuple(TorqueReaction(quantity(x, m), quantity(T, MOMENT)) for x, T in pairs)

    def _torque_times(self, curves: list[Curve], unit: Unit) -> Diagram:
        x = merged(self._solution.x.tolist(), curves)
        factor = gather(curves, x)
        rows = multiply(polynomials.recut(self._solution.x, self._solution.torque, x), factor)
        return Diagram(x, rows, unit, self._solution.torque_noise * float(factor[:, 0].max()))
