"""The solid ellipse, equilateral triangle and regular hexagon."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial, legendre

from resmat_lib.sections.bending import Geometry
from resmat_lib.sections.solid import SolidSection, ellipse_points
from resmat_lib.units import Value

ROOT3 = math.sqrt(3)


@dataclass(frozen=True)
class Ellipse(SolidSection):
    """A solid ellipse.

    Args:
        semi_width: Half of the horizontal axis.
        semi_height: Half of the vertical axis.

    Example:
        >>> from resmat_lib.units import cm
        >>> print(Ellipse(2 * cm, 1 * cm).torsion_modulus.to(cm**3))
        3.142 cm³
    """

    semi_width: Value
    semi_height: Value

    def _build(self) -> None:
        a, b = self._sizes(2)
        area = math.pi * a * b
        geometry = Geometry(a, a, b, b, area * b**2 / 4, area * a**2 / 4)
        self._solid(area, geometry, area * (a * b) ** 2 / (a**2 + b**2), area * min(a, b) / 2)

    def _potential(self, point: Any) -> tuple[Any, Any]:
        a2, b2 = self._geometry.left**2, self._geometry.top**2
        k = (a2 - b2) / (a2 + b2)
        return a2 * b2 / (a2 + b2) + k * point**2 / 2, k * point

    def _outline(self) -> list[Any]:
        return [ellipse_points(self._geometry.left, self._geometry.top)]

    def _width(self, y: Any) -> Any:
        g = self._geometry
        return 2 * g.left * np.sqrt(np.maximum(1 - (y / g.top) ** 2, 0.0))

    def _first_moment(self, y: Any) -> Any:
        return self._width(y) * (self._geometry.top**2 - y**2) / 3


@dataclass(frozen=True)
class Triangle(SolidSection):
    """A solid equilateral triangle, standing on one side.

    Args:
        side: The length of a side.

    Example:
        >>> from resmat_lib.units import cm
        >>> print(Triangle(10 * cm).torsion_modulus.to(cm**3))
        50 cm³
    """

    side: Value

    def _build(self) -> None:
        (b,) = self._sizes(1)
        h, second = ROOT3 / 2 * b, ROOT3 / 96 * b**4
        geometry = Geometry(b / 2, b / 2, h / 3, 2 * h / 3, second, second)
        self._solid(b * h / 2, geometry, ROOT3 / 80 * b**4, b**3 / 20)

    def _potential(self, point: Any) -> tuple[Any, Any]:
        r = self._geometry.bottom
        return 2 * r**2 / 3 + 1j * point**3 / (6 * r), 1j * point**2 / (2 * r)

    def _outline(self) -> list[Any]:
        g = self._geometry
        return [np.array([-g.left - 1j * g.bottom, g.right - 1j * g.bottom, 1j * g.top])]

    def _width(self, y: Any) -> Any:
        return 2 / ROOT3 * (self._geometry.top - y)

    def _first_moment(self, y: Any) -> Any:
        top = self._geometry.top
        return (top - y) ** 2 / ROOT3 * (top + 2 * y) / 3

    def _critical_heights(self) -> list[float]:
        return [self._geometry.top / 4]


@dataclass(frozen=True)
class Hexagon(SolidSection):
    """A solid regular hexagon, standing on one side.

    Its torsion has no closed form, and is solved numerically: J = 1.035 b⁴ and τ = 1.025 T / b³.
    Gaviria's coefficients, 1.022 and 1.097, are approximate.

    Args:
        side: The length b of a side.

    Example:
        >>> from resmat_lib.units import cm
        >>> print(Hexagon(1 * cm).torsion_constant.to(cm**4))
        1.035 cm⁴
    """

    side: Value

    def _build(self) -> None:
        (b,) = self._sizes(1)
        r, second = ROOT3 / 2 * b, 5 * ROOT3 / 16 * b**4
        constant, modulus = _hexagon_coefficients()
        geometry = Geometry(b, b, r, r, second, second)
        self._solid(3 * b * r, geometry, constant * b**4, modulus * b**3)

    def _potential(self, point: Any) -> tuple[Any, Any]:
        b = self._geometry.left
        f, slope = _hexagon_potential(point / b)
        return b**2 * f, b * slope

    def _outline(self) -> list[Any]:
        return [self._geometry.left * np.exp(1j * np.pi / 3 * np.arange(6))]

    def _width(self, y: Any) -> Any:
        return 2 * (self._geometry.left - abs(y) / ROOT3)

    def _first_moment(self, y: Any) -> Any:
        b, r = self._geometry.left, self._geometry.top
        return b * (r**2 - y**2) - 2 / (3 * ROOT3) * (r**3 - abs(y) ** 3)

    def _critical_heights(self) -> list[float]:
        # For a unit side, Q / b is stationary where Q' b = Q b'.
        width = Polynomial([2, -2 / ROOT3])
        first = (Polynomial([0, -1]) * width).integ(lbnd=ROOT3 / 2)
        roots: Any = (first.deriv() * width - first * width.deriv()).roots()
        return [self._geometry.left * float(y.real) for y in roots if 0 < y.real < ROOT3 / 2]


_TERMS = 6


@cache
def _hexagon_series() -> tuple[Any, Any]:
    """Polynomials P and S such that f = P(w) + (1 − w)^(3/2) S(w), w = ζ⁶, for a unit side.

    Powers of w have the hexagon's symmetry, and the power 3/2 is what a corner of 120° needs.
    Least squares then makes the stress function vanish along half of one side, and so on all.
    """
    edge = 1j * ROOT3 / 2 + np.sin(np.linspace(0, np.pi / 2, 80)) / 2
    w = edge[:, None] ** 6
    powers = w ** np.arange(_TERMS)
    basis = np.hstack([powers, (1 - w) ** 1.5 * powers]).real
    weights = np.linalg.lstsq(basis, abs(edge) ** 2 / 2)[0]
    return Polynomial(weights[:_TERMS]), Polynomial(weights[_TERMS:])


def _hexagon_potential(point: Any) -> tuple[Any, Any]:
    plain, singular = _hexagon_series()
    w = point**6
    root = np.sqrt(1 - w)
    slope = plain.deriv()(w) + root**3 * singular.deriv()(w) - 1.5 * root * singular(w)
    return plain(w) + root**3 * singular(w), 6 * point**5 * slope


@cache
def _hexagon_coefficients() -> tuple[float, float]:
    """J / b⁴, from twice the volume under the stress function, and T / (τ b³)."""
    nodes, weights = legendre.leggauss(24)
    nodes, weights = (nodes + 1) / 2, weights / 2
    middle = 1j * ROOT3 / 2
    twelfth = np.outer(nodes, middle + nodes / 2)
    heights = _hexagon_potential(twelfth)[0].real - abs(twelfth) ** 2 / 2
    constant = float(24 * ROOT3 / 4 * (weights * nodes) @ heights @ weights)
    return constant, constant / float(abs(middle - np.conj(_hexagon_potential(middle)[1])))
