"""Round bars in uniform torsion beyond Hooke's law: sections stay plane, so γ = r θ / L."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_in
from resmat_lib.sections.base import MOMENT, torque_si
from resmat_lib.sections.circular import Round, radii_within
from resmat_lib.torsion.given_units import torque_unit, warn_if_bare
from resmat_lib.torsion.materials import Material, PowerLaw
from resmat_lib.torsion.parts import listed
from resmat_lib.units import Pa, Quantity, Value, array_si, m, positive_si, quantity, rad, to_si

_ROUNDING = 1e-12


class _Ring(NamedTuple):
    inner: float
    outer: float
    material: Material


@dataclass(frozen=True)
class NonlinearBar:
    """A round bar under a uniform torque, of a material that need not follow Hooke's law.

    Args:
        length: Its length.
        section: A `Circle` or a `Tube`.
        material: An `ElasticPlastic` or a `PowerLaw`.
        sleeves: Bonded layers round it, from the inside out, as (outer radius, material) pairs.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.torsion import ElasticPlastic, NonlinearBar
        >>> from resmat_lib.units import GPa, MPa, m, mm
        >>> bar = NonlinearBar(1 * m, Circle(20 * mm), ElasticPlastic(80 * GPa, 150 * MPa))
        >>> print(bar.yield_torque, bar.plastic_torque)
        1885 N·m 2513 N·m
    """

    length: Value
    section: Round
    material: Material
    sleeves: Sequence[tuple[Value, Material]] = ()
    _length: float = field(init=False, repr=False, compare=False)
    _rings: tuple[_Ring, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.section, Round):
            raise ModelError(
                "Only a round section stays plane as it twists, so this model needs a Circle or a "
                "Tube. Add other materials as sleeves=[(outer_radius, material)]."
            )
        rings = [_Ring(self.section._inner, self.section._outer, self.material)]
        for sleeve in listed(self.sleeves, "sleeves"):
            if not isinstance(sleeve, tuple | list) or len(sleeve) != 2:
                raise ModelError("Write the sleeves as a list of (outer_radius, material) pairs.")
            outer = to_si(sleeve[0], m, "a sleeve's outer radius")
            if outer <= rings[-1].outer:
                raise ModelError("Each sleeve's outer radius must be larger than what it covers.")
            rings.append(_Ring(rings[-1].outer, outer, sleeve[1]))
        if not all(isinstance(ring.material, Material) for ring in rings):
            raise ModelError("A material is ElasticPlastic(G, yield_stress) or PowerLaw(C, n).")
        self.__dict__.update(
            sleeves=tuple(map(tuple, self.sleeves)),
            _length=positive_si(self.length, m, "the bar's length"),
            _rings=tuple(rings),
        )
        warn_if_bare(self)

    @property
    def yield_twist(self) -> Quantity:
        """The twist at which the first fibre yields, in rad."""
        return quantity(self._yield_rate() * self._length, rad)

    @property
    def yield_torque(self) -> Quantity:
        """The torque at which the first fibre yields, in N·m."""
        return quantity(self._torque(self._yield_rate()), MOMENT)

    @property
    def plastic_torque(self) -> Quantity:
        """The torque with every fibre at yield, in N·m: the most that the bar can carry."""
        limit = self._limit()
        if math.isinf(limit):
            raise ModelError("This bar keeps hardening as it twists, so it has no plastic torque.")
        return quantity(limit, MOMENT)

    def torque(self, twist: Value) -> Quantity:
        """The torque, in N·m, that twists one end against the other by an angle (one or many)."""
        rates = array_si(twist, rad, "the twist") / self._length
        return quantity(np.vectorize(self._torque, otypes=[float])(rates), MOMENT)

    def twist(self, torque: Value) -> Quantity:
        """The twist, in rad, under a torque (one or many): at the plastic torque, the least."""
        torques = array_si(torque, MOMENT, "the torque")
        warn_if_bare(self, torque=torque)
        rates = np.vectorize(lambda each: self._rate(each, torque), otypes=[float])(torques)
        return quantity(rates * self._length, rad)

    def load(
        self, *, torque: Value = None, twist: Value = None, core_radius: Value = None
    ) -> BarState:
        """Load the bar from rest. Give exactly one argument.

        Args:
            torque: The torque to reach, of either sign.
            twist: The angle to reach between the ends, of either sign.
            core_radius: The radius of the elastic core to reach, under a positive torque.
        """
        if sum(given is not None for given in (torque, twist, core_radius)) != 1:
            raise ModelError("Give exactly one of torque=, twist= and core_radius=.")
        if torque is not None:
            size = torque_si(torque)
            warn_if_bare(self, torque=torque)
            return BarState(self, self._rate(size, torque))._shown_like(torque)
        if twist is not None:
            return BarState(self, to_si(twist, rad, "the twist") / self._length)
        if self.sleeves:
            raise ModelError(
                "Each material has its own plastic front, so give a torque or a twist."
            )
        inner, outer, _ = self._rings[0]
        core = positive_si(core_radius, m, "the radius of the elastic core")
        warn_if_bare(self, core_radius=core_radius)
        return BarState(
            self, self._yield_rate() * outer / float(radii_within(core, inner, outer, self.section))
        )

    def _text(self, torque: float, given: Value, figures: int = 6) -> str:
        return text_in(torque_unit(given, self), torque, MOMENT, figures)

    def _yield_rate(self) -> float:
        rate = min(law._yield_strain / outer for _, outer, law in self._rings)
        if math.isinf(rate):
            raise ModelError("A power law has no yield point.")
        return rate

    def _limit(self) -> float:
        return sum(
            2 * math.pi / 3 * material._greatest_stress * (outer**3 - inner**3)
            for inner, outer, material in self._rings
        )

    def _torque(self, rate: float) -> float:
        size = sum(law._torque(abs(rate), a, b) for a, b, law in self._rings) if rate else 0.0
        return math.copysign(size, rate)

    def _rate(self, torque: float, given: Value) -> float:
        """The rate of twist under a torque, found in logarithms because a power law spans many."""
        from scipy.optimize import brentq

        size, limit = abs(torque), self._limit()
        if size == 0:
            return 0.0
        if size > limit * (1 + _ROUNDING):
            raise ModelError(
                f"A torque of {self._text(size, given)} is more than the plastic torque, "
                f"{self._text(limit, given)}: the bar twists without limit and collapses."
            )
        if size >= limit * (1 - _ROUNDING):
            if self._rings[0].inner == 0:
                raise ModelError(
                    "A solid bar reaches its plastic torque only after an endless twist. Load it "
                    "to a little less, or to a large twist."
                )
            rate = max(ring.material._yield_strain / ring.inner for ring in self._rings)
            return math.copysign(rate, torque)

        def excess(log_rate: float) -> float:
            return self._torque(math.exp(log_rate)) / size - 1

        low = high = math.log(1e-3 / self._rings[-1].outer)
        while excess(low) > 0:
            low -= 4
        while excess(high) <= 0:
            high += 4
            if high > 60:
                raise ModelError(f"No real twist lets this bar carry {self._text(size, given)}.")
        return math.copysign(math.exp(brentq(excess, low, high, xtol=1e-14)), torque)

    def _stress(self, rate: float, r: Any, side: str) -> Any:
        joints = [ring.outer for ring in self._rings[:-1]]
        nudge = 1 - _ROUNDING if side == "inner" else 1 + _ROUNDING
        which = np.searchsorted(joints, r * nudge)
        laws = [ring.material._stress(rate * r) for ring in self._rings]
        return np.select([which == index for index in range(len(laws))], laws)


@dataclass(frozen=True, repr=False)
class BarState:
    """A bar after loading, and perhaps unloading. `NonlinearBar.load` makes it.

    The way back follows the loading curve at twice its scale (kinematic hardening): it is elastic
    until a fibre's stress has changed by twice the yield stress.

    Attributes:
        bar: The bar that was loaded.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.torsion import ElasticPlastic, NonlinearBar
        >>> from resmat_lib.units import GPa, MPa, m, mm
        >>> bar = NonlinearBar(1 * m, Circle(20 * mm), ElasticPlastic(80 * GPa, 150 * MPa))
        >>> state = bar.load(torque=1.25 * bar.yield_torque)
        >>> print(state.core_radius.to(mm), state.unload().stress(20 * mm).to(MPa))
        12.6 mm -37.5 MPa
    """

    bar: NonlinearBar
    _rate: float
    _recovered: float = 0.0
    _given = None

    def __repr__(self) -> str:
        torque = self.bar._text(self.torque.m, self._given, 4)
        return f"BarState(torque={torque}, twist={text_in(rad, self.twist.m, rad)})"

    @property
    def torque(self) -> Quantity:
        """The torque that the bar carries in this state, in N·m."""
        loaded = self.bar._torque(self._rate)
        left = loaded - 2 * self.bar._torque(self._recovered / 2)
        return quantity(left if abs(left) > _ROUNDING * abs(loaded) else 0.0, MOMENT)

    @property
    def twist(self) -> Quantity:
        """One end's rotation against the other, in rad. After unloading, the residual twist."""
        left = self._rate - self._recovered
        return quantity(left * self.bar._length * (abs(left) > _ROUNDING * abs(self._rate)), rad)

    @property
    def core_radius(self) -> Quantity:
        """The radius, in m, inside which nothing has yielded: the bore, once a whole tube has."""
        self.bar._yield_rate()  # refuses a bar that has no yield point
        fronts = (front for _, front, outer in zones(self) if front < outer)
        return quantity(min(fronts, default=self.bar._rings[-1].outer), m)

    def stress(self, radius: Value, side: str = "inner") -> Quantity:
        """The shear stress, in Pa, at one radius or many, positive as a positive torque makes it.

        Where two materials meet, `side` picks the "inner" or the "outer" one.
        """
        if side not in ("inner", "outer"):
            raise ModelError(f'The side is "inner" or "outer", not {side!r}.')
        r = radii_within(
            radius, self.bar._rings[0].inner, self.bar._rings[-1].outer, self.bar.section
        )
        loaded = self.bar._stress(self._rate, r, side)
        left = loaded - 2 * self.bar._stress(self._recovered / 2, r, side)
        return quantity(np.where(abs(left) > _ROUNDING * abs(loaded), left, 0.0), Pa)

    @property
    def max_stress(self) -> Quantity:
        """The magnitude of the greatest stress in the section, residual or not, in Pa."""
        radii = self._corners()
        return max(abs(self.stress(radii, side)).max() for side in ("inner", "outer"))

    def profile(self, points: int = 60) -> tuple[Quantity, Quantity]:
        """Radii (m) and stresses (Pa) to plot, with each corner and both sides of each jump."""
        corners, radii, stresses = self._corners(), [], []
        for inner, outer, _ in self.bar._rings:
            inside = corners[(corners > inner) & (corners < outer)]
            r = np.union1d(np.linspace(inner, outer, points), inside)
            radii += [r]
            stresses += [self.stress(r[:1], "outer").m, self.stress(r[1:]).m]
        return quantity(np.concatenate(radii), m), quantity(np.concatenate(stresses), Pa)

    def unload(self, to: Value = 0.0) -> BarState:
        """The state after the torque falls from its peak to zero, or to the torque `to`."""
        materials = [ring.material for ring in self.bar._rings]
        if any(isinstance(law, PowerLaw) and law._numbers()[1] != 1 for law in materials):
            raise ModelError("A power law describes loading only: it does not say how to unload.")
        peak, left, given = self.bar._torque(self._rate), torque_si(to), (to, self._given)
        warn_if_bare(self.bar, torque=to)
        if abs(left) > abs(peak) * (1 + _ROUNDING):
            end, most = (self.bar._text(each, given) for each in (left, peak))
            raise ModelError(f"Unloading cannot end at {end}: it was loaded to only {most}.")
        if (left - self.torque.magnitude) * peak > _ROUNDING * peak**2:
            raise ModelError("The bar has already been unloaded past that torque.")
        recovered = 2 * self.bar._rate((peak - left) / 2, given)
        return BarState(self.bar, self._rate, recovered)._shown_like(given)

    def _shown_like(self, torque: Value) -> BarState:
        self.__dict__["_given"] = torque
        return self

    def _corners(self) -> Any:
        """Radii between which the stress only rises or only falls."""
        return np.unique([*zones(self), *zones(BarState(self.bar, self._recovered / 2))])


def zones(state: BarState) -> list[tuple[float, float, float]]:
    """Each material's inner radius, plastic front and outer radius, in metres, at the peak load."""
    reach = 1 / abs(state._rate) if state._rate else math.inf
    return [
        (inner, min(max(material._yield_strain * reach, inner), outer), outer)
        for inner, outer, material in state.bar._rings
    ]
