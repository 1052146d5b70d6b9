"""Properties of area, and the stresses of bending about the horizontal axis.

A height `y` is measured up from the neutral axis, and `z` to the right of the centroid.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import M3, M4, MOMENT, Section, paired
from resmat_lib.sections.given import size_text
from resmat_lib.units import N, Pa, Quantity, Value, m, quantity, rad

ROUNDING = 1e-9
"""Lengths closer than this share of a section's size are the same length."""


class Geometry(NamedTuple):
    """Reach of a section from its centroid, and its second moments, in SI."""

    left: float
    right: float
    bottom: float
    top: float
    horizontal: float
    vertical: float
    product: float = 0.0


class BendingSection(Section, ABC):
    """A section that a beam or a column can be made of. It bends about its horizontal axis.

    A height y is measured up from the neutral axis. A positive moment compresses the top. A section
    whose product of area is not zero gives its geometry, but refuses moduli and stresses.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> print(Rectangle(50 * mm, 100 * mm).peak_bending_stress([1, -2] * kN * m).to(MPa))
        [12 24] MPa
    """

    _geometry: Geometry

    @abstractmethod
    def _width(self, y: Any) -> Any:
        """Width of material at heights inside the section; at a step, the width in contact."""

    @abstractmethod
    def _first_moment(self, y: Any) -> Any:
        """First moment about the neutral axis of the area above each height."""

    @abstractmethod
    def _outline(self) -> list[Any]:
        """Boundary loops as complex points z + iy, with the material on their left."""

    def _critical_heights(self) -> list[float]:
        """Heights among which the transverse shear stress has its peak."""
        return [0.0]

    def outline(self) -> list[Quantity]:
        """The boundary loops, each as rows of (z, y). Holes run clockwise."""
        return [quantity(np.column_stack([p.real, p.imag]), m) for p in self._outline()]

    @property
    def centroid(self) -> tuple[Quantity, Quantity]:
        """Distances of the centroid from the left edge and from the bottom edge."""
        return quantity(self._geometry.left, m), quantity(self._geometry.bottom, m)

    @property
    def c_top(self) -> Quantity:
        """Distance from the neutral axis to the top fibre."""
        return quantity(self._geometry.top, m)

    @property
    def c_bottom(self) -> Quantity:
        """Distance from the neutral axis to the bottom fibre (positive)."""
        return quantity(self._geometry.bottom, m)

    @property
    def second_moment(self) -> Quantity:
        """I = ∫ y² dA, about the horizontal axis through the centroid: the I of a beam's EI."""
        return quantity(self._geometry.horizontal, M4)

    @property
    def lateral_second_moment(self) -> Quantity:
        """∫ z² dA, about the vertical axis through the centroid."""
        return quantity(self._geometry.vertical, M4)

    @property
    def product_moment(self) -> Quantity:
        """∫ y z dA about the centroid. It is zero if either axis is one of symmetry."""
        return quantity(self._geometry.product, M4)

    @property
    def principal_second_moments(self) -> tuple[Quantity, Quantity]:
        """The greatest and the least second moment about any axis through the centroid."""
        greatest, least = self._principal()
        return quantity(greatest, M4), quantity(least, M4)

    @property
    def least_second_moment(self) -> Quantity:
        """The second moment about which a column free in every direction buckles."""
        return quantity(self._principal()[1], M4)

    @property
    def principal_angle(self) -> Quantity:
        """Angle from the horizontal to the stiffest axis, counter-clockwise, in (−90°, 90°]."""
        g = self._geometry
        difference = g.horizontal - g.vertical
        if abs(difference) < ROUNDING * g.horizontal:
            difference = 0.0
        return quantity(math.atan2(0.0 - 2 * g.product, difference) / 2, rad)

    @property
    def radius_of_gyration(self) -> Quantity:
        """√(I / A) about the horizontal axis."""
        return quantity(math.sqrt(self._geometry.horizontal / self._area), m)

    @property
    def lateral_radius_of_gyration(self) -> Quantity:
        """√(I / A) about the vertical axis."""
        return quantity(math.sqrt(self._geometry.vertical / self._area), m)

    @property
    def least_radius_of_gyration(self) -> Quantity:
        """√(I / A) about the weakest axis."""
        return quantity(math.sqrt(self._principal()[1] / self._area), m)

    @property
    def top_modulus(self) -> Quantity:
        """Section modulus of the top fibre, I / c_top."""
        return quantity(self._flexural_moment() / self._geometry.top, M3)

    @property
    def bottom_modulus(self) -> Quantity:
        """Section modulus of the bottom fibre, I / c_bottom."""
        return quantity(self._flexural_moment() / self._geometry.bottom, M3)

    @property
    def section_modulus(self) -> Quantity:
        """The smaller section modulus: the moment divided by the peak stress."""
        g = self._geometry
        return quantity(self._flexural_moment() / max(g.top, g.bottom), M3)

    def width_at(self, y: Value) -> Quantity:
        """Width of material at a height. At a step, it is the width that the two parts share."""
        return quantity(self._width(self._heights(y)), m)

    def first_moment(self, y: Value = 0.0) -> Quantity:
        """Q: first moment about the neutral axis of the area above a height."""
        return quantity(self._first_moment(self._heights(y)), M3)

    def bending_stress(self, moment: Value, y: Value) -> Quantity:
        """σ = −M y / I, with tension positive.

        Args:
            moment: A force times a length, positive when it compresses the top.
            y: The height above the neutral axis. Arrays of moments and heights broadcast.
        """
        slope = self._read(moment, MOMENT, "the bending moment") / self._flexural_moment()
        return quantity(0.0 - paired(slope, self._heights(y)), Pa)

    def peak_tension(self, moment: Value) -> Quantity:
        """The greatest tensile stress under a moment."""
        return quantity(np.maximum(*self._fibre_stresses(moment)), Pa)

    def peak_compression(self, moment: Value) -> Quantity:
        """The magnitude of the greatest compressive stress under a moment."""
        return quantity(abs(np.minimum(*self._fibre_stresses(moment))), Pa)

    def peak_bending_stress(self, moment: Value) -> Quantity:
        """The magnitude of the greatest stress of either sign under a moment."""
        return quantity(np.maximum(*map(abs, self._fibre_stresses(moment))), Pa)

    def shear_stress(self, shear: Value, y: Value) -> Quantity:
        """τ = V Q / (I b), the mean across the width, with the sign of V.

        Args:
            shear: The shear force.
            y: The height above the neutral axis. At a step, the narrower width counts. Arrays of
                forces and heights broadcast.
        """
        force = self._read(shear, N, "the shear force")
        return quantity(paired(force, self._unit_shear_stress(self._heights(y))), Pa)

    def peak_shear_stress(self, shear: Value) -> Quantity:
        """The magnitude of the greatest transverse shear stress under a shear force."""
        return abs(self.shear_stress(shear, self.peak_shear_height))

    @property
    def peak_shear_height(self) -> Quantity:
        """Where the transverse shear stress is greatest: not always on the neutral axis."""
        heights = np.array(self._critical_heights())
        return quantity(heights[np.argmax(self._unit_shear_stress(heights))], m)

    def _principal(self) -> tuple[float, float]:
        g = self._geometry
        mean = (g.horizontal + g.vertical) / 2
        greatest = mean + math.hypot(g.horizontal - mean, g.product)
        return greatest, (g.horizontal * g.vertical - g.product**2) / greatest

    def _flexural_moment(self) -> float:
        if self._geometry.product:
            raise ModelError(
                "This section's product of area is not zero, so a vertical load also bends it "
                "sideways, and neither σ = −My/I nor τ = VQ/(Ib) holds about its horizontal axis."
            )
        return self._geometry.horizontal

    def _fibre_stresses(self, moment: Value) -> tuple[Any, Any]:
        slope = self._read(moment, MOMENT, "the bending moment") / self._flexural_moment()
        return 0.0 - slope * self._geometry.top, slope * self._geometry.bottom

    def _unit_shear_stress(self, y: Any) -> Any:
        first, width = self._first_moment(y), self._width(y)
        return first / (self._flexural_moment() * np.where(width > 0, width, np.inf))

    def _heights(self, y: Value) -> Any:
        heights = self._read(y, m, "the height y")
        g = self._geometry
        slack = ROUNDING * (g.top + g.bottom)
        if np.any(heights > g.top + slack) or np.any(heights < -g.bottom - slack):
            raise ModelError(
                "The height y is outside the section. It is measured up from the neutral axis, "
                f"and runs from {size_text(self, -g.bottom)} to {size_text(self, g.top)}."
            )
        return np.clip(heights, -g.bottom, g.top)
