"""The walls of a thin section, given by their length or by the line through their middle."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss

from resmat_lib.errors import ModelError
from resmat_lib.units import Pa, Quantity, Value, is_symbolic, m, positive_si, quantity, rad, to_si

Point = tuple[Value, Value]
"""A position in the section: to the right, and up."""


def _quadrature(panels: int = 16) -> tuple[Any, Any]:
    """Gauss points on 0 to 1. The panels' ends join them, weightless, to catch extremes."""
    nodes, weights = leggauss(8)
    inner = (np.arange(panels)[:, None] + (nodes + 1) / 2).ravel() / panels
    places = np.concatenate([inner, np.linspace(0, 1, panels + 1)])
    return places, np.concatenate([np.tile(weights, panels) / (2 * panels), np.zeros(panels + 1)])


_FRACTIONS, _WEIGHTS = _quadrature()


class ThinWall:
    """What all walls share.

    A thickness is one value, a pair (start, end) for a linear taper, or a function of the
    fraction of the way along the wall, from 0 to 1.
    """

    thickness: Any
    G: Value | None
    name: str
    _modulus: float | None
    _length: float
    _area: float
    _slenderness: float  # ∫ ds / t
    _open_constant: float  # ∫ t³ ds / 3
    _thinnest: float
    _thickest: float

    def _measure(self, speed: Any) -> None:
        """Integrate along the wall; `speed` is ds per unit fraction, at the quadrature points."""
        t = self._thickness(_FRACTIONS)
        ds = speed * _WEIGHTS
        self.__dict__.update(
            _modulus=None if self.G is None else positive_si(self.G, Pa, "a wall's shear modulus"),
            _length=float(ds.sum()),
            _area=float(ds @ t),
            _slenderness=float(ds @ (1 / t)),
            _open_constant=float(ds @ t**3) / 3,
            _thinnest=float(t.min()),
            _thickest=float(t.max()),
        )

    def _thickness(self, fractions: Any) -> Any:
        given, what = self.thickness, "a wall's thickness"
        if callable(given) and not is_symbolic(given):
            return np.array([positive_si(given(float(u)), m, what) for u in fractions])
        if not isinstance(given, list | tuple):
            return np.full(len(fractions), positive_si(given, m, what))
        if len(given) != 2:
            raise ModelError("A tapering wall takes two thicknesses: at its start and at its end.")
        start, end = (positive_si(t, m, what) for t in given)
        return start + (end - start) * fractions


@dataclass(frozen=True)
class Wall(ThinWall):
    """A thin wall known by the length of its midline, whatever its shape.

    Args:
        length: The length of the midline.
        thickness: A length, a pair (start, end) for a linear taper, or a function of the fraction
            of the way along the wall.
        G: Its shear modulus, if the walls are of several materials.
        name: A word to write in sketches.
        cells: The number, from 1, of the cell that it bounds, or the pair that it separates.

    Example:
        >>> from resmat_lib import ClosedSection
        >>> from resmat_lib.units import cm, mm
        >>> tube = ClosedSection([Wall(40 * cm, 2 * mm)], enclosed=100 * cm**2)
        >>> print(tube.torsion_constant.to(cm**4))
        200 cm⁴
    """

    length: Value
    thickness: Any
    _: KW_ONLY
    G: Value | None = None
    name: str = ""
    cells: int | tuple[int, int] = 1

    def __post_init__(self) -> None:
        self._measure(positive_si(self.length, m, "a wall's length"))


class PlacedWall(ThinWall, ABC):
    """A wall whose midline is known, so that its section can find its own cells."""

    @property
    def length(self) -> Quantity:
        """Length of the midline."""
        return quantity(self._length, m)

    @abstractmethod
    def _point(self, fraction: Any) -> Any:
        """Complex points of the midline."""

    @abstractmethod
    def _swept_area(self) -> float:
        """Area swept, counter-clockwise, by a line from the origin that follows the midline."""

    def _pieces(self) -> int:
        """How many straight pieces stand for the midline in a drawing or a test for crossings."""
        return 1


@dataclass(frozen=True)
class StraightWall(PlacedWall):
    """A straight thin wall between two points of the midline.

    Args:
        start: A pair of lengths: to the right, and up.
        end: The other end. A positive shear flow runs from `start` to `end`.
        thickness: A length, a pair (start, end) for a linear taper, or a function of the fraction
            of the way along the wall.
        G: Its shear modulus, if the walls are of several materials.
        name: A word to write in sketches.

    Example:
        >>> from resmat_lib.units import mm
        >>> print(StraightWall((0, 0), (30, 40) * mm, 2 * mm).length.to(mm))
        50 mm
    """

    start: Point
    end: Point
    thickness: Any
    _: KW_ONLY
    G: Value | None = None
    name: str = ""
    _ends: tuple[complex, complex] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        start, end = _complex(self.start), _complex(self.end)
        if start == end:
            raise ModelError("A wall cannot start and end at the same point.")
        object.__setattr__(self, "_ends", (start, end))
        self._measure(abs(end - start))

    def _point(self, fraction: Any) -> Any:
        start, end = self._ends
        return start + (end - start) * fraction

    def _swept_area(self) -> float:
        return float((self._point(0).conjugate() * self._point(1)).imag) / 2


@dataclass(frozen=True)
class ArcWall(PlacedWall):
    """A circular or elliptical thin wall. By default, it is a whole ring.

    Args:
        centre: A pair of lengths: to the right, and up.
        radius: The radius of the midline. A pair (a, b) makes it elliptical: its points are then (a
            cos α, b sin α) from the centre, and a varying thickness follows α.
        thickness: A length, a pair (start, end) for a linear taper, or a function of the fraction
            of the way along the wall.
        start_angle: Where it starts, counter-clockwise from the right.
        end_angle: Where it ends.
        G: Its shear modulus, if the walls are of several materials.
        name: A word to write in sketches.

    Example:
        >>> from resmat_lib.units import deg, mm
        >>> print(ArcWall((0, 0), 10 * mm, 1 * mm, 0, 180 * deg).length.to(mm))
        31.42 mm
    """

    centre: Point
    radius: Any
    thickness: Any
    start_angle: Value = 0.0
    end_angle: Value = 2 * math.pi
    _: KW_ONLY
    G: Value | None = None
    name: str = ""
    _arc: tuple[complex, float, float, float, float] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        radii = self.radius if isinstance(self.radius, list | tuple) else [self.radius] * 2
        if len(radii) != 2:
            raise ModelError("An arc takes one radius, or two semi-axes.")
        a, b = (positive_si(r, m, "an arc's radius") for r in radii)
        start = to_si(self.start_angle, rad, "an arc's start angle")
        sweep = to_si(self.end_angle, rad, "an arc's end angle") - start
        if not 0 < abs(sweep) <= 2 * math.pi * (1 + 1e-12):
            raise ModelError(
                "An arc must turn through more than nothing and at most 360°. "
                "A bare angle is in radians: write 90 * deg for degrees."
            )
        object.__setattr__(self, "_arc", (_complex(self.centre), a, b, start, sweep))
        angles = start + sweep * _FRACTIONS
        self._measure(abs(sweep) * np.hypot(a * np.sin(angles), b * np.cos(angles)))

    def _point(self, fraction: Any) -> Any:
        centre, a, b, start, sweep = self._arc
        angle = start + sweep * fraction
        return centre + a * np.cos(angle) + 1j * b * np.sin(angle)

    def _swept_area(self) -> float:
        centre, a, b, _, sweep = self._arc
        chord = self._point(1) - self._point(0)
        return float(a * b * sweep + (centre.conjugate() * chord).imag) / 2

    def _pieces(self) -> int:
        return max(2, math.ceil(abs(self._arc[-1]) / math.radians(5)))


def walls_through(
    points: Sequence[Point], thickness: Value, *, closed: bool = False, G: Value | None = None
) -> list[StraightWall]:
    """A list of straight walls from point to point.

    Args:
        points: The corners of the midline, each a pair of lengths: to the right, and up.
        thickness: One length for all the walls, or a list with one for each.
        closed: True adds a wall from the last point to the first.
        G: The shear modulus of these walls, if the section has several materials.

    Example:
        >>> from resmat_lib.units import mm
        >>> len(walls_through([(0, 0), (60, 0), (60, 40)] * mm, 2 * mm, closed=True))
        3
    """
    corners = [*points, *points[:1]] if closed else list(points)
    count = len(corners) - 1
    if count < (3 if closed else 1):
        raise ModelError("It takes two points to make a wall, and three to close a cell.")
    each = thickness if isinstance(thickness, list | tuple) or np.ndim(thickness) else None
    if each is not None and len(each) != count:
        raise ModelError(f"There are {count} walls, but {len(each)} thicknesses.")
    return [
        StraightWall(corners[i], corners[i + 1], thickness if each is None else each[i], G=G)
        for i in range(count)
    ]


def _complex(point: Point) -> complex:
    try:
        z, y = point
    except (TypeError, ValueError):
        raise ModelError(
            f"A point is a pair of lengths, such as (0 * mm, 50 * mm), not {point!r}."
        ) from None
    return complex(to_si(z, m, "a point's position"), to_si(y, m, "a point's position"))
