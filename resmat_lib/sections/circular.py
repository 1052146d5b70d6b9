"""Solid and hollow circles."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import TorsionSection, torque_si
from resmat_lib.sections.bending import ROUNDING, BendingSection, Geometry
from resmat_lib.sections.solid import SolidSection, ellipse_points
from resmat_lib.units import Pa, Quantity, Value, array_si, m, positive_si, quantity, to_si


class Round(TorsionSection, BendingSection):
    """What a circle and a tube share."""

    _outer: float
    _inner: float

    def _measure(self, outer: float, inner: float) -> None:
        area = math.pi * (outer - inner) * (outer + inner)
        polar = area * (outer**2 + inner**2) / 2
        geometry = Geometry(outer, outer, outer, outer, polar / 2, polar / 2)
        self._keep(_outer=outer, _inner=inner, _area=area, _geometry=geometry)
        self._keep(_torsion_constant=polar, _torsion_modulus=polar / outer)

    def torsion_stress(self, torque: Value, radius: Value) -> Quantity:
        """τ = T r / J at a distance from the axis, with the sign of the torque."""
        r = radii_within(radius, self._inner, self._outer)
        return quantity(torque_si(torque) * r / self._torsion_constant, Pa)

    def _outline(self) -> list[Any]:
        hole = [ellipse_points(self._inner, self._inner)[::-1]] if self._inner else []
        return [ellipse_points(self._outer, self._outer), *hole]

    def _width(self, y: Any) -> Any:
        return 2 * (_half_chord(self._outer, y) - _half_chord(self._inner, y))

    def _first_moment(self, y: Any) -> Any:
        return 2 / 3 * (_half_chord(self._outer, y) ** 3 - _half_chord(self._inner, y) ** 3)


@dataclass(frozen=True)
class Circle(Round, SolidSection):
    """Solid circular section: ``Circle(20 * mm)`` is 40 mm across."""

    radius: Value

    def __post_init__(self) -> None:
        self._measure(positive_si(self.radius, m, "the radius"), 0.0)

    def _potential(self, point: Any) -> tuple[Any, Any]:
        return np.full_like(point, self._outer**2 / 2), np.zeros_like(point)


@dataclass(frozen=True)
class Tube(Round):
    """Hollow circular section. An inner radius of zero makes it solid."""

    outer_radius: Value
    inner_radius: Value

    def __post_init__(self) -> None:
        outer = positive_si(self.outer_radius, m, "the outer radius")
        inner = to_si(self.inner_radius, m, "the inner radius")
        if inner < 0:
            raise ModelError(f"The inner radius cannot be negative, but it is {self.inner_radius}.")
        if inner >= outer * (1 - ROUNDING):
            raise ModelError(
                f"The inner radius ({self.inner_radius}) must be smaller than the outer radius "
                f"({self.outer_radius}), which comes first."
            )
        self._measure(outer, inner)


def radii_within(radius: Value, inner: float, outer: float) -> Any:
    """Radii in metres, refused unless they lie in the material."""
    r = array_si(radius, m, "the radius")
    if np.any(r < inner - ROUNDING * outer) or np.any(r > outer * (1 + ROUNDING)):
        raise ModelError(
            "There is no material at that radius: it must lie between "
            f"{inner * 1e3:.6g} mm and {outer * 1e3:.6g} mm."
        )
    return np.clip(r, inner, outer)


def _half_chord(radius: float, y: Any) -> Any:
    return np.sqrt(np.maximum(radius**2 - y**2, 0.0))
