"""Solid and hollow circles."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import units_given
from resmat_lib.quantities.bare_numbers import (
    values_in,
    warn_of_bare_argument,
    warn_of_bare_numbers,
)
from resmat_lib.quantities.diameters import radius_of
from resmat_lib.sections.base import TorsionSection, paired
from resmat_lib.sections.bending import ROUNDING, BendingSection, Geometry
from resmat_lib.sections.given import size_text
from resmat_lib.sections.solid import SolidSection, ellipse_points
from resmat_lib.units import Pa, Quantity, Value, array_si, m, positive_si, quantity, to_si


class Round(TorsionSection, BendingSection):
    """What a circle and a tube share."""

    _outer: float
    _inner: float

    def _measure(self, outer: float, inner: float = 0.0) -> None:
        area = math.pi * (outer - inner) * (outer + inner)
        polar = area * (outer**2 + inner**2) / 2
        geometry = Geometry(outer, outer, outer, outer, polar / 2, polar / 2)
        self._keep(_outer=outer, _inner=inner, _area=area, _geometry=geometry)
        self._keep(_torsion_constant=polar, _torsion_modulus=polar / outer)

    def torsion_stress(self, torque: Value, radius: Value) -> Quantity:
        """τ = T r / J at a distance from the axis, with the sign of the torque."""
        r = radii_within(radius, self._inner, self._outer, self)
        return quantity(paired(self._torques(torque), r) / self._torsion_constant, Pa)

    def _outline(self) -> list[Any]:
        hole = [ellipse_points(self._inner, self._inner)[::-1]] if self._inner else []
        return [ellipse_points(self._outer, self._outer), *hole]

    def _width(self, y: Any) -> Any:
        return 2 * (_half_chord(self._outer, y) - _half_chord(self._inner, y))

    def _first_moment(self, y: Any) -> Any:
        return 2 / 3 * (_half_chord(self._outer, y) ** 3 - _half_chord(self._inner, y) ** 3)


@dataclass(frozen=True, init=False)
class Circle(Round, SolidSection):
    """A solid circular section.

    Args:
        radius: A length. The first argument is the radius, not the diameter.
        diameter: A length, in place of the radius.

    Example:
        >>> from resmat_lib.units import cm, mm
        >>> print(Circle(diameter=40 * mm).torsion_constant.to(cm**4))
        25.13 cm⁴
    """

    radius: Value

    def __init__(self, radius: Value = None, *, diameter: Value = None) -> None:
        if (radius is None) == (diameter is None):
            raise ModelError("Give a circle either its radius or its diameter.")
        self._keep(radius=radius_of(radius, diameter))
        self._measure(*self._sizes(1))

    @property
    def diameter(self) -> Quantity:
        """Twice the radius."""
        return quantity(2 * self._outer, m)

    def _potential(self, point: Any) -> tuple[Any, Any]:
        return np.full_like(point, self._outer**2 / 2), np.zeros_like(point)


@dataclass(frozen=True, init=False)
class Tube(Round):
    """A hollow circular section. Give two of: its outer size, its inner size and its thickness.

    Args:
        outer_radius: A length.
        inner_radius: A length. Zero makes the section solid.
        outer_diameter: In place of the outer radius.
        inner_diameter: In place of the inner radius.
        thickness: The thickness of the wall, in place of the outer or the inner size.

    Example:
        >>> from resmat_lib.units import mm
        >>> print(Tube(outer_diameter=60 * mm, thickness=5 * mm).inner_radius)
        25 mm
    """

    outer_radius: Value
    inner_radius: Value

    def __init__(
        self,
        outer_radius: Value = None,
        inner_radius: Value = None,
        *,
        outer_diameter: Value = None,
        inner_diameter: Value = None,
        thickness: Value = None,
    ) -> None:
        pairs = (outer_radius, outer_diameter), (inner_radius, inner_diameter), (thickness,)
        if sorted(sum(size is not None for size in pair) for pair in pairs) != [0, 1, 1]:
            raise ModelError("Give a tube two of: its outer size, inner size and thickness.")
        R = radius_of(outer_radius, outer_diameter, "outer_")
        r = radius_of(inner_radius, inner_diameter, "inner_")
        if thickness is not None:
            R, r = (_across(r, thickness, 1), r) if R is None else (R, _across(R, thickness, -1))
            warn_of_bare_numbers([("the thickness", thickness, m), *values_in([R, r], "a radius")])
        self._keep(outer_radius=R, inner_radius=r)
        self.__post_init__()

    def _build(self) -> None:
        (outer,), inner = self._sizes(1), to_si(self.inner_radius, m, "the inner radius")
        if inner < 0:
            raise ModelError(f"The inner radius cannot be negative, but it is {self.inner_radius}.")
        if inner >= outer * (1 - ROUNDING):
            raise ModelError(
                f"The inner radius ({self.inner_radius}) must be smaller than the outer radius "
                f"({self.outer_radius}), which comes first."
            )
        self._measure(outer, inner)


def radii_within(radius: Value, inner: float, outer: float, section: Any = None) -> Any:
    """Radii in metres, refused unless they lie in the material."""
    r = array_si(radius, m, "the radius")
    warn_of_bare_argument("the radius", radius, m, section)
    if np.any(r < inner - ROUNDING * outer) or np.any(r > outer * (1 + ROUNDING)):
        raise ModelError(
            "There is no material at that radius: it must lie between "
            f"{size_text(section or radius, inner)} and {size_text(section or radius, outer)}."
        )
    return np.clip(r, inner, outer)


def _across(radius: Value, thickness: Value, way: int) -> Value:
    """The radius on the other face of a wall, in the unit of the first that has one."""
    wall = positive_si(thickness, m, "the thickness")
    metres = to_si(radius, m, "the radius") + way * wall
    if metres < -ROUNDING * wall:
        raise ModelError(f"A wall of {thickness} does not fit in an outer radius of {radius}.")
    units = units_given(m, radius, thickness)
    return quantity(max(metres, 0.0), m).to(units[0]) if units else max(metres, 0.0)


def _half_chord(radius: float, y: Any) -> Any:
    return np.sqrt(np.maximum(radius**2 - y**2, 0.0))
