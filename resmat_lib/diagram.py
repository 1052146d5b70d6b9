"""A quantity along a bar, held as an exact piecewise polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from resmat_lib import polynomials
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import formula_text
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.polynomials import Floats
from resmat_lib.quantities import plotting
from resmat_lib.quantities.bare_numbers import warn_of_bare_argument
from resmat_lib.units import (
    Quantity,
    Unit,
    Value,
    array_si,
    is_quantity,
    is_symbolic,
    m,
    quantity,
    to_si,
)

Side = Literal["left", "right"]

SAME_PLACE = 1e-12
"""Positions closer than this share of the bar's length are one place: 0.1 + 0.2 is 0.3."""

Shown = tuple[Unit, Unit]
"""The units in which a diagram writes its positions and its values."""

_TIE = 1e-10


def require_side(side: str) -> None:
    """Refuse a side that is neither left nor right."""
    if side not in ("left", "right"):
        raise ModelError(f'The side must be "left" or "right", not {side!r}.')


@dataclass(frozen=True)
class Extreme:
    """A value of a diagram, and the first place where it is reached.

    Attributes:
        value: The value, with its sign, in SI.
        at: The distance from the left end, in SI.
        shown: The units in which the position and the value are printed.
    """

    value: Quantity
    at: Quantity
    shown: Shown | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        across, up = self.shown or (None, None)
        return f"Extreme(value={_text(self.value, up)}, at={_text(self.at, across)})"


@dataclass(frozen=True)
class Jump:
    """A step in a diagram.

    Attributes:
        at: The distance from the left end, in SI.
        left: The value just to the left, in SI.
        right: The value just to the right, in SI.
        shown: The units in which the position and the values are printed.
    """

    at: Quantity
    left: Quantity
    right: Quantity
    shown: Shown | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        across, up = self.shown or (None, None)
        left, right = _text(self.left, up), _text(self.right, up)
        return f"Jump(at={_text(self.at, across)}, left={left}, right={right})"


def _text(value: Any, unit: Unit | None, figures: int = 4) -> str:
    if is_symbolic(value):
        return formula_text(value, figures)
    return str(value) if unit is None else quantity_text(value.m_as(unit), unit, figures)


class Diagram:
    """A shear, moment, torque or deflection diagram. Call it to read it: ``moment(3 * m)``.

    A solved model gives you its diagrams. Positions are distances from the left end, and results
    are SI quantities.

    Args:
        breaks: The ends of the pieces, in metres.
        coefficients: ``coefficients[i, k]`` multiplies ``(x - breaks[i]) ** k``, in SI.
        unit: The SI unit of the values.
        noise: Values no larger than this are rounding error, and read as zero.
        shown: The units of x and of the value in which it is printed and plotted.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, supports=[Pin(0), Roller(6 * m)], loads=[Force(-9 * kN, at=2 * m)])
        >>> result = beam.solve()
        >>> print(result.moment(3 * m).to(kN * m))
        9 kN·m
        >>> [step] = result.shear.jumps()
        >>> print(step.at, step.left.to(kN), step.right.to(kN))
        2 m 6 kN -3 kN
    """

    def __init__(
        self,
        breaks: Floats,
        coefficients: Floats,
        unit: Unit,
        noise: float | None = None,
        shown: Shown | None = None,
    ) -> None:
        self.breaks = breaks
        self.coefficients = coefficients
        self.unit = unit
        self.shown = shown or (m, unit)
        if noise is None:
            halves = np.diff(breaks)[:, None] * np.array([0.0, 0.5, 1.0])
            noise = 1e-12 * float(np.abs(polynomials.evaluate(coefficients[:, None], halves)).max())
        self.noise = noise
        self._hair = SAME_PLACE * float(breaks[-1] - breaks[0])

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"shown": (m, state["unit"]), **state})  # a pickle may lack it

    @classmethod
    def fit(
        cls, function: Callable[[float], float], breaks: Sequence[float], unit: Unit
    ) -> Diagram:
        """Follow a function of x to about 1e-11 of its largest value.

        Args:
            function: Takes x in metres, and returns a number of ``unit``.
            breaks: The two ends and any corners between them, in metres.
            unit: The SI unit of the values.

        Example:
            >>> from resmat_lib.units import N
            >>> Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            <Diagram from -2 N at x = 4 m to 6 N at x = 0 m>
        """
        return cls(*polynomials.fit(function, breaks), unit)

    def __call__(self, x: Value, side: Side = "right") -> Quantity:
        """The value at one position or many.

        Args:
            x: A distance from the left end, or an array or a list of them.
            side: Which value to take at a jump. At an end, the value inside the bar is taken.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> print(shear([0, 1, 2] * m))
            [6 4 2] N
        """
        places = array_si(x, m, "the position")
        self._warn_if_bare("the position", x)
        return quantity(self.values(places, side), self.unit)

    def left(self, x: Value) -> Quantity:
        """The value just to the left of x."""
        return self(x, "left")

    def right(self, x: Value) -> Quantity:
        """The value just to the right of x."""
        return self(x, "right")

    def values(self, x: Floats | float, side: Side = "right") -> Floats:
        """Like calling the diagram, in bare SI numbers."""
        require_side(side)
        places = np.asarray(x, dtype=float)
        start, end = self.breaks[0], self.breaks[-1]
        off = (places < start - self._hair) | (places > end + self._hair)
        if off.any():
            raise ModelError(
                f"x = {self._place(places[off].flat[0])} is off the bar, "
                f"which runs from {self._place(start)} to {self._place(end)}."
            )
        nudge = self._hair if side == "right" else -self._hair
        piece = self.breaks[1:-1].searchsorted(places + nudge)
        return self._clean(
            polynomials.evaluate(self.coefficients[piece], places - self.breaks[piece])
        )

    def max(self, start: Value = None, end: Value = None) -> Extreme:
        """The greatest value, with its sign, and where it is.

        Args:
            start: Where to begin, as a distance from the left end. By default, that end.
            end: Where to stop. By default, the right end.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> shear.max(start=1 * m)
            Extreme(value=4 N, at=1 m)
        """
        return self._best(lambda y: y, start, end)

    def min(self, start: Value = None, end: Value = None) -> Extreme:
        """The least (most negative) value, and where it is. The arguments are as in :meth:`max`.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> shear.min()
            Extreme(value=-2 N, at=4 m)
        """
        return self._best(lambda y: -y, start, end)

    def peak(self, start: Value = None, end: Value = None) -> Extreme:
        """The value farthest from zero, with its sign. The arguments are as in :meth:`max`.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> (-shear).peak()
            Extreme(value=-6 N, at=0 m)
        """
        return self._best(np.abs, start, end)

    def zeros(self) -> list[Quantity]:
        """Where the diagram changes sign, by crossing zero or by jumping across it.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> print(*shear.zeros())
            3 m
        """
        return [quantity(x, m) for x in self.crossings]

    def jumps(self) -> list[Jump]:
        """Every step between the ends of the bar, each with its ``at``, ``left`` and ``right``."""
        inner = self.breaks[1:-1]
        left, right = self.values(inner, "left"), self.values(inner, "right")
        least = max(self.noise, 1e-9 * float(np.abs(self.key_points[1]).max()))
        return [
            Jump(quantity(x, m), quantity(a, self.unit), quantity(b, self.unit), self.shown)
            for x, a, b in zip(inner, left, right, strict=True)
            if abs(a - b) > least
        ]

    def area(self, start: Value = None, end: Value = None) -> Quantity:
        """The area under the diagram. Below the axis it counts as negative.

        Args:
            start: Where to begin, as a distance from the left end. By default, that end.
            end: Where to stop. By default, the right end.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> print(shear.area(), shear.area(3 * m, 4 * m))
            8 N·m -1 N·m
        """
        low, high = self.integral().values(np.array(self._limits(start, end)))
        return quantity(high - low, self.unit * m)

    def integral(self) -> Diagram:
        """The running area from the left end, as another diagram.

        Example:
            >>> from resmat_lib.units import N, m
            >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
            >>> shear.integral().max()
            Extreme(value=9 N·m, at=3 m)
        """
        rows = polynomials.integrate(self.coefficients)
        gains = polynomials.evaluate(rows, np.diff(self.breaks))
        rows[1:, 0] = np.cumsum(gains)[:-1]
        length = float(self.breaks[-1] - self.breaks[0])
        across, up = self.shown
        return Diagram(self.breaks, rows, self.unit * m, self.noise * length, (across, up * across))

    def __neg__(self) -> Diagram:
        return Diagram(self.breaks, -self.coefficients, self.unit, self.noise, self.shown)

    def __repr__(self) -> str:
        across, up = self.shown
        low, high = (
            f"{_text(extreme.value, up)} at x = {_text(extreme.at, across)}"
            for extreme in (self.min(), self.max())
        )
        return f"<Diagram from {low} to {high}>"

    @property
    def ppoly(self) -> Any:
        """The diagram as a ``scipy.interpolate.PPoly``, in SI."""
        from scipy.interpolate import PPoly

        return PPoly(self.coefficients.T[::-1], self.breaks, extrapolate=False)

    def plot(self, ax: plotting.Axes | None = None, **style: Any) -> plotting.Axes:
        """Draw the diagram with ordinary matplotlib, and return the Axes.

        Args:
            ax: The Axes to draw on. By default, those of a new pyplot figure. Axes that already
                have units keep them.
            **style: Options for the curve, such as ``color`` and ``label``.

        Example:
            >>> from matplotlib.figure import Figure
            >>> from resmat_lib.units import N
            >>> shear = Diagram.fit(lambda x: 4 - 2 * x, [0, 4], N)
            >>> shear.plot(Figure().subplots()).get_ylabel()
            'N'
        """
        return plotting.plot(self, ax, style)

    def outline(self, points: int = 200) -> tuple[Floats, Floats]:
        """Positions and values for a plot, in SI, with both sides of each jump and each peak."""
        key_x, key_y = self.key_points
        grid = np.linspace(self.breaks[0], self.breaks[-1], points)[1:-1]
        after = key_x.searchsorted(grid)
        grid = grid[np.minimum(key_x[after] - grid, grid - key_x[after - 1]) > 2 * self._hair]
        x = np.concatenate([key_x, grid])
        order = np.argsort(x, kind="stable")
        return x[order], np.concatenate([key_y, self.values(grid)])[order]

    @cached_property
    def key_points(self) -> tuple[Floats, Floats]:
        """Both ends and the turning points of each piece, in SI: between them it is monotonic."""
        slopes = polynomials.differentiate(self.coefficients).tolist()
        pieces: list[int] = []
        places: list[float] = []
        for piece, (start, end) in enumerate(pairwise(self.breaks.tolist())):
            width = end - start
            turns = polynomials.roots_within(slopes[piece], width)
            # Rounding splits a double root at the end of a piece, moving it by about 1e-8.
            here = [start, *(start + t for t in turns if 1e-7 < t / width < 1 - 1e-7), end]
            places += here
            pieces += [piece] * len(here)
        x = np.array(places)
        y = polynomials.evaluate(self.coefficients[pieces], x - self.breaks[pieces])
        return x, self._clean(y)

    @cached_property
    def crossings(self) -> list[float]:
        """:meth:`zeros` in metres. Where the diagram rests on zero in between, where it lands."""
        x, y = self.key_points
        signed = np.flatnonzero(y)
        found = []
        for before, after in pairwise(signed.tolist()):
            if (y[before] < 0) == (y[after] < 0):
                continue
            low, high = float(x[before]), float(x[before + 1])
            if after > before + 1 or low == high:
                found.append(high)
                continue
            piece = int(self.breaks[1:-1].searchsorted((low + high) / 2))
            start, width = self.breaks[piece], self.breaks[piece + 1] - self.breaks[piece]
            roots = polynomials.roots_within(self.coefficients[piece].tolist(), float(width))
            places = [float(start + t) for t in roots] or [high]
            found.append(min(places, key=lambda root: abs(root - min(max(root, low), high))))
        return found

    def _place(self, x: float) -> str:
        return _text(quantity(x, m), self.shown[0], 6)

    def _warn_if_bare(self, what: str, x: Value) -> None:
        if self.shown[0] is not m and not is_quantity(x):
            warn_of_bare_argument(what, x, m, 1 * self.shown[0])

    def _clean(self, values: Floats) -> Floats:
        return np.where(np.abs(values) <= self.noise, 0.0, values)

    def _limits(self, start: Value, end: Value) -> tuple[float, float]:
        low = self.breaks[0] if start is None else to_si(start, m, "the start")
        high = self.breaks[-1] if end is None else to_si(end, m, "the end")
        for what, place in (("the start", start), ("the end", end)):
            self._warn_if_bare(what, place)
        if high < low:
            raise ModelError(
                f"The end, {self._place(high)}, comes before the start, {self._place(low)}."
            )
        return float(low), float(high)

    def _best(self, merit: Callable[[Floats], Floats], start: Value, end: Value) -> Extreme:
        x, y = self.key_points
        if start is not None or end is not None:
            low, high = self._limits(start, end)
            inside = (x > low + self._hair) & (x < high - self._hair)
            y = np.concatenate([[self.values(low)], y[inside], [self.values(high, "left")]])
            x = np.concatenate([[low], x[inside], [high]])
        score = merit(y)
        best = float(score.max())
        # Of equal peaks take the first, but never a point on the flank of the true one.
        padded = np.concatenate([[-np.inf], score, [-np.inf]])
        summit = (score >= padded[2:] - self.noise) & (score >= best - _TIE * abs(best))
        first = int(np.argmax(summit))
        return Extreme(quantity(y[first], self.unit), quantity(x[first], m), self.shown)
