"""The solid rectangle, with Saint-Venant's series for its torsion."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from resmat_lib.sections.base import M3, M4
from resmat_lib.sections.bending import Geometry
from resmat_lib.sections.solid import SolidSection
from resmat_lib.units import Pa, Quantity, Value, quantity

# Each series is its limit for a thin strip, less a remainder that falls as exp(−nπ/2) or faster.
_ODD = range(1, 25, 2)
_ODD_FIFTH_POWERS = 1.0045237627951396  # Σ 1/n⁵ over odd n
_CATALAN = 0.915965594177219  # Σ ±1/n² over odd n
_FIELD_TERMS = 100  # leaves 0.3 % of the peak stress at a corner, and far less elsewhere


@dataclass(frozen=True)
class Rectangle(SolidSection):
    """A solid rectangle. Its torsion follows Saint-Venant's series.

    Args:
        width: The horizontal side, which is parallel to the axis of bending.
        height: The vertical side.

    Example:
        >>> from resmat_lib.units import cm
        >>> print(Rectangle(3 * cm, 10 * cm).second_moment.to(cm**4))
        250 cm⁴
    """

    width: Value
    height: Value

    def _build(self) -> None:
        b, h = self._sizes(2)
        self._keep(_geometry=Geometry(b / 2, b / 2, h / 2, h / 2, b * h**3 / 12, h * b**3 / 12))
        long, short = self._sides()
        decay = self._decay()
        tanh_sum = _ODD_FIFTH_POWERS - sum(2 * e * e / (1 + e * e) / n**5 for n, e in decay)
        sech_sum = sum(2 * e / (1 + e * e) / n**2 for n, e in decay)
        constant = long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * tanh_sum)
        modulus = constant / (short * (1 - 8 / math.pi**2 * sech_sum))
        self._solid(b * h, self._geometry, constant, modulus)

    def short_side_stress(self, torque: Value) -> Quantity:
        """The magnitude of the shear stress in the middle of a short side: less than the peak."""
        rest = sum((-1) ** (n // 2) * 2 * e * e / (1 + e * e) / n**2 for n, e in self._decay())
        reach = self._sides()[1] * 8 / math.pi**2 * (_CATALAN - rest)
        return quantity(abs(self._torques(torque)) * reach / self._torsion_constant, Pa)

    @property
    def roark_torsion_constant(self) -> Quantity:
        """Roark's fit to the torsion constant, as Gaviria uses it."""
        long, short = self._sides()
        r = short / long
        return quantity(long * short**3 * (1 / 3 - 0.21 * r * (1 - r**4 / 12)), M4)

    @property
    def roark_torsion_modulus(self) -> Quantity:
        """Roark's fit to the torsional section modulus, as Gaviria uses it."""
        long, short = self._sides()
        r = short / long
        fit = 1 + 0.6095 * r + 0.8865 * r**2 - 1.8023 * r**3 + 0.9100 * r**4
        return quantity(long * short**2 / (3 * fit), M3)

    def _sides(self) -> tuple[float, float]:
        b, h = 2 * self._geometry.left, 2 * self._geometry.top
        return max(b, h), min(b, h)

    def _decay(self) -> list[tuple[int, float]]:
        long, short = self._sides()
        return [(n, math.exp(-n * math.pi * long / short / 2)) for n in _ODD]

    def _potential(self, point: Any) -> tuple[Any, Any]:
        long, short = self._sides()
        turn = 1j if self._geometry.left > self._geometry.top else 1
        upright = turn * point
        k = math.pi / short
        # cos(nkζ) / cosh(nk long/2), as powers of two numbers that never exceed one in size.
        waves = np.exp(np.stack([1j * k * upright, -1j * k * upright]) - k * long / 2)
        squares = waves**2
        series, slopes = np.zeros_like(waves), np.zeros_like(waves)
        for n in range(2 * _FIELD_TERMS - 1, 0, -2):
            weight = (-1) ** (n // 2) / (n**3 * (1 + math.exp(-n * k * long)))
            series = series * squares + weight
            slopes = slopes * squares + n * weight
        series, slopes = series * waves, slopes * waves
        size = 8 * short**2 / math.pi**3
        f = short**2 / 4 - upright**2 / 2 - size * (series[0] + series[1])
        return f, turn * (-upright - size * 1j * k * (slopes[0] - slopes[1]))

    def _outline(self) -> list[Any]:
        z, y = self._geometry.left, self._geometry.top
        return [np.array([-z - 1j * y, z - 1j * y, z + 1j * y, -z + 1j * y])]

    def _width(self, y: Any) -> Any:
        return np.full_like(y, 2 * self._geometry.left)

    def _first_moment(self, y: Any) -> Any:
        return self._geometry.left * (self._geometry.top**2 - y**2)
