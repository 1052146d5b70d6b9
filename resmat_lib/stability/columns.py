"""A uniform column with a section: the secant formula, and design by a column curve."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import units_of
from resmat_lib.quantities.bare_numbers import values_in, warn_of_bare_numbers
from resmat_lib.sections.base import M2, MOMENT
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.given import units_for
from resmat_lib.stability.bisection import boundary
from resmat_lib.stability.column_curves import ColumnCurve, euler_stress, secant_stress
from resmat_lib.stability.errors import require_below
from resmat_lib.units import (
    N,
    Pa,
    Quantity,
    Value,
    array_si,
    is_quantity,
    m,
    one,
    positive_si,
    quantity,
    to_si,
)


@dataclass(frozen=True)
class Profile:
    """A section known from a table, for a `Column`.

    Args:
        area: The area of the material.
        radius_of_gyration: About the axis that an eccentric load bends it about.
        lateral_radius_of_gyration: About the other axis. By default, the same.
        c: The distance from the centroid to the most compressed fibre, for an eccentric load.

    Example:
        >>> from resmat_lib.stability import Column
        >>> from resmat_lib.units import cm, m
        >>> round(Column(4 * m, Profile(50 * cm**2, 8 * cm, 4 * cm)).slenderness)
        100
    """

    area: Value
    radius_of_gyration: Value
    lateral_radius_of_gyration: Value = None
    c: Value = None


class _Proportions(NamedTuple):
    area: float
    in_plane: float
    """The slenderness in the plane of the eccentricity."""
    slenderness: float
    eccentricity: float
    ratio: float


@dataclass(frozen=True)
class Column:
    """A uniform column with a section, for the secant formula and for design.

    Loads are positive in compression. The secant formula is exact for K = 1 and K = 2, and has no
    factor of safety. Its methods `peak_...` take one load or an array.

    Args:
        length: The real length.
        section: A section that bends, or a `Profile`.
        E: Young's modulus. Design by a column curve does not need it.
        K: The effective length factor, for bending about the section's horizontal axis.
        lateral_K: The same for the vertical axis. By default, it equals `K`.
        eccentricity: How far above the centroid the load acts. Negative is below.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.units import GPa, MPa, kN, m, mm
        >>> post = Column(0.6 * m, Rectangle(30 * mm, 30 * mm), 100 * GPa, eccentricity=10 * mm)
        >>> print(post.capacity(150 * MPa).to(kN))
        37.24 kN
    """

    length: Value
    section: BendingSection | Profile
    E: Value = None
    _: KW_ONLY
    K: Value = 1
    lateral_K: Value = None
    eccentricity: Value = 0

    def __post_init__(self) -> None:
        if self._si and self.E is not None:
            self._euler(1.0)  # bad data fail where they are written
        warn_of_bare_numbers(values_in(self))

    @property
    def slenderness(self) -> float:
        """The greater of the two planes' K l / r."""
        return self._si.slenderness

    @property
    def eccentricity_ratio(self) -> float:
        """e c / r²."""
        return self._si.ratio

    @property
    def euler_load(self) -> Quantity:
        """The elastic critical load, in the plane where it is lower."""
        return quantity(self._euler(self.slenderness) * self._si.area, N)

    def peak_stress(self, load: Value) -> Quantity:
        """The greatest compressive stress, by the secant formula."""
        P, secant = self._amplified(load)
        return quantity(P / self._si.area * (1 + self._si.ratio * secant), Pa)

    def peak_moment(self, load: Value) -> Quantity:
        """The magnitude of the greatest bending moment."""
        P, secant = self._amplified(load)
        return quantity(P * self._si.eccentricity * secant, MOMENT)

    def peak_deflection(self, load: Value) -> Quantity:
        """The magnitude of the deflection: at mid-height if K = 1, and at the free end if K = 2."""
        return quantity(self._si.eccentricity * (self._amplified(load)[1] - 1), m)

    def capacity(self, limit: Value | ColumnCurve, bending_stress: Value = None) -> Quantity:
        """The greatest load within a limit.

        Args:
            limit: A stress that the secant formula's peak may reach, short of buckling in either
                plane. Or a column curve, whose stress P / A + P e c / I may reach: the allowable-
                stress method.
            bending_stress: With a curve, the allowable bending stress of the interaction method.
        """
        if isinstance(limit, ColumnCurve):
            limit(self.slenderness)  # a column that is too slender is refused
        most = self._capacity(limit, bending_stress)
        self._warn(None, limit, bending_stress)
        return quantity(most, N)

    def longest(
        self, load: Value, limit: Value | ColumnCurve, bending_stress: Value = None
    ) -> Quantity:
        """The greatest length at which this column's `capacity` is at least `load`."""
        P = positive_si(load, N, "the load")

        def capacity(scale: float) -> float:
            return self._capacity(limit, bending_stress, scale)

        stub = 1e-6 / self.slenderness
        if capacity(stub) < P:
            most = units_for(self, load).text(capacity(stub), N)
            raise ModelError(f"However short it is, this column carries only {most}.")
        self._warn(load, limit, bending_stress)
        scale = boundary(lambda each: capacity(each) >= P, stub, stub * 1e12)
        return quantity(scale * to_si(self.length, m, "the length"), m)

    def _warn(self, load: Value, *stresses: Value) -> None:
        """Warn of a bare load or stress, if the column's length or E is not in SI."""
        own = [("", each, si) for each, si in ((self.length, m), (self.E, Pa)) if is_quantity(each)]
        limits = [("the stress", each, Pa) for each in stresses]
        warn_of_bare_numbers([*own, ("the load", load, N), *limits])

    def _capacity(self, limit: Value, bending_stress: Value, scale: float = 1) -> float:
        """The capacity in newtons, if the column were `scale` times as long."""
        area, ratio = self._si.area, self._si.ratio
        in_plane, slenderness = scale * self._si.in_plane, scale * self.slenderness
        if not isinstance(limit, ColumnCurve):
            if bending_stress is not None:
                raise ModelError("The interaction method needs a column curve, such as SteelASD.")
            peak = positive_si(limit, Pa, "the limit")
            mean = float(secant_stress(peak, self._euler(in_plane), ratio))
            return area * min(mean, self._euler(slenderness))
        if slenderness > limit.limit * (1 + 1e-12):
            return 0.0
        axial = bending = float(limit(slenderness).magnitude)
        if bending_stress is not None:
            bending = positive_si(bending_stress, Pa, "the allowable bending stress")
        return area / (1 / axial + ratio / bending)

    def _euler(self, slenderness: float) -> float:
        if self.E is None:
            raise ModelError("This needs the column's Young's modulus, such as E=200 * GPa.")
        return float(euler_stress(positive_si(self.E, Pa, "Young's modulus E"), slenderness))

    def _amplified(self, load: Value) -> tuple[Any, Any]:
        """The loads in newtons, and the secants that magnify their moments."""
        P = array_si(load, N, "the load")
        if (P < 0).any():
            raise ModelError("The secant formula is for compression, which is positive here.")
        self._warn(load)
        require_below(self.euler_load.magnitude, load, self)
        share = P / self._si.area / self._euler(self._si.in_plane)
        return P, 1 / np.cos(np.pi / 2 * np.sqrt(share))

    @cached_property
    def _si(self) -> _Proportions:
        section = self.section
        if not isinstance(section, BendingSection | Profile):
            raise ModelError("A column needs a section, such as Circle(20 * mm) or Profile(A, r).")
        length = positive_si(self.length, m, "the column's length")
        K = positive_si(self.K, one, "K")
        lateral_K = K if self.lateral_K is None else positive_si(self.lateral_K, one, "lateral_K")
        e = to_si(self.eccentricity, m, "the eccentricity")
        r = lateral_r = positive_si(section.radius_of_gyration, m, "the radius of gyration")
        if section.lateral_radius_of_gyration is not None:
            lateral_r = positive_si(section.lateral_radius_of_gyration, m, "the radius of gyration")
        if isinstance(section, Profile):
            c = section.c
            if e and c is None:
                raise ModelError("An eccentric load needs the profile's c, to its outer fibre.")
        else:
            c = section.c_top if e > 0 else section.c_bottom
            least = section.least_radius_of_gyration.magnitude
            if least < min(r, lateral_r) * (1 - 1e-9):
                if e or lateral_K != K:
                    raise ModelError(
                        "This section's principal axes are tilted, so it does not bend in one "
                        "plane: give its principal radii of gyration in a Profile."
                    )
                lateral_r = least
        area = positive_si(section.area, M2, "the area")
        ratio = abs(e) * positive_si(c, m, "c") / r**2 if e else 0.0
        slenderness = max(K / r, lateral_K / lateral_r) * length
        return _Proportions(area, K * length / r, slenderness, abs(e), ratio)


def smallest_size(
    column: Callable[[Quantity], Column],
    load: Value,
    limit: Value | ColumnCurve,
    bending_stress: Value = None,
    *,
    between: tuple[Value, Value] = (1e-5, 10.0),
) -> Quantity:
    """The least size, in metres, at which a column has a capacity of at least `load`.

    Args:
        column: A function from a size to a `Column`. The size is any length that strengthens the
            column as it grows.
        load: The compression to carry.
        limit: A stress or a column curve, as in `Column.capacity`.
        bending_stress: The allowable bending stress of the interaction method.
        between: The least and the greatest size to try. Narrow it if some sizes make no section, as
            when a wall would be thicker than its tube's radius.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.stability import Aluminium, Column
        >>> from resmat_lib.units import kN, m, mm
        >>> rule = Aluminium("6061-T6")
        >>> print(smallest_size(lambda R: Column(3 * m, Circle(R)), 100 * kN, rule).to(mm))
        42.51 mm
    """
    P = positive_si(load, N, "the load")
    low, high = sorted(positive_si(size, m, "a size") for size in between)

    def holds(size: float) -> bool:
        return column(quantity(size, m))._capacity(limit, bending_stress) >= P

    if not holds(high):
        most = units_of(column(quantity(high, m))).text(high, m)
        raise ModelError(f"No size up to {most} carries this load.")
    column(quantity(high, m))._warn(load, limit, bending_stress)
    return quantity(low if holds(low) else boundary(holds, high, low), m)
