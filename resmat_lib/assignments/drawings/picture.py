"""A drawing as a still picture, to go under its sketch.

It is written as SVG directly: a class needs hundreds, and each takes under a millisecond.
"""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator, Sequence
from html import escape

from resmat_lib.answers.diagrams.axes import Axes
from resmat_lib.answers.diagrams.exact import Exact, close_fit, segments
from resmat_lib.answers.diagrams.marking import axes_of
from resmat_lib.answers.diagrams.ordinates import Ordinate, ordinates
from resmat_lib.answers.diagrams.pieces import Piece, peak_of
from resmat_lib.answers.diagrams.text import from_text
from resmat_lib.answers.expected import Shape
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.notation.numbers import number_label

_WIDTH, _MARGIN = 620, 60
"""Pixels, where there is no sketch to line up with."""
_HEAD, _REACH, _ROOM, _FOOT = 22, 150, 22, 20
"""Pixels: the title, the range of the values, the room for labels beyond it, and the letters."""
_HEIGHT = _HEAD + _REACH + 2 * _ROOM + _FOOT


def drawing_html(
    shape: Shape,
    reading: str,
    sketch: str = "",
    ends: Sequence[float] | None = None,
    right: Exact | None = None,
    where: Sequence[float] | None = None,
) -> str:
    """A picture that needs no other file; nothing if there is nothing to show.

    Args:
        shape: What was asked for.
        reading: The drawing as the marker read it, or "".
        sketch: The SVG above it, whose width it takes.
        ends: The pixels from the sketch's left edge to the ends of its bar.
        right: The right diagram to lay over it.
        where: The positions in metres between which to shade a fault.
    """
    axes = axes_of(shape)
    drawn = from_text(axes, reading) if reading else []
    parts = segments(right["breaks"], right["coefficients"]) if right else []
    true = close_fit(parts, right["peak"]) if right else []
    if not (drawn or true):
        return ""
    box = re.search(r'viewBox="0 0 ([\d.]+)', sketch[:1000])
    width = float(box[1]) if box and ends else _WIDTH
    numbers = axes["drawn"] != "deflection"
    if drawn and true and not numbers:  # only its shape counts
        true = [piece.scaled((peak_of(drawn) or 1.0) / peak_of(true)) for piece in true]
    plot = _Plot(axes, ends if box and ends else (_MARGIN, width - _MARGIN), drawn + true)
    colour = getattr(Colour, axes["drawn"].upper())
    name = escape(shape.name.replace("_", " "))
    unit = f" ({escape(axes['y_unit'])})" if numbers else ""
    key = f'<tspan dx="14" fill="{colour}">━ yours</tspan>' * bool(drawn)
    key += f'<tspan dx="14" fill="{Colour.SAFE}">━ right</tspan>' * bool(true)
    key += '<tspan dx="14" fill="#946c00">▮ first fault</tspan>' * bool(where)
    marks = [
        plot.band(where) if where else "",
        *plot.frame(),
        f'<text x="{plot.x(0):.1f}" y="12" text-anchor="start" font-size="14">'
        f'<tspan font-style="italic">{name}</tspan>{unit}{key}</text>',
        plot.curve(true, f'fill="none" stroke="{Colour.SAFE}" stroke-width="7" opacity=".4"'),
        plot.curve(drawn, f'fill="{colour if numbers else "none"}" stroke="{colour}"'),
    ]
    if numbers:
        own = list(ordinates(drawn))
        exact = ordinates([part.piece() for part in parts], parts)
        others = [one for one in exact if not any(plot.same(one, other) for other in own)]
        marks += [*plot.labels(others, Colour.SAFE), *plot.labels(own, colour)]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{_HEIGHT}" '
        f'viewBox="0 0 {width:g} {_HEIGHT}" font-family="sans-serif" font-size="13" '
        f'text-anchor="middle" stroke-linejoin="round" fill="{Colour.INK}">'
        f'<rect width="100%" height="100%" fill="{Colour.PAPER}"/>{"".join(marks)}</svg>'
    )
    said = f"Your diagram of {shape.name}: {reading}" if drawn else f"The right {shape.name}"
    return (
        f'<img src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}" '
        f'alt="{escape(said)}" style="display:block;max-width:100%;margin:12px 0">'
    )


class _Plot:
    def __init__(self, axes: Axes, ends: Sequence[float], pieces: list[Piece]) -> None:
        self._axes, self._ends = axes, ends
        values = [0.0, *(y for _, y, _ in ordinates(pieces))]
        self._top, self._range = max(values), max(values) - min(values) or 1.0
        self._taken: list[tuple[float, float, float]] = []

    def x(self, position: float) -> float:
        left, right = self._ends
        return left + (right - left) * position / self._axes["length"]

    def y(self, value: float) -> float:
        return _HEAD + _ROOM + _REACH * (self._top - value) / self._range

    def band(self, where: Sequence[float]) -> str:
        start, end = map(self.x, where)
        pad = max(0.0, 10 - (end - start) / 2)
        return (
            f'<rect x="{start - pad:.1f}" y="{_HEAD}" width="{end - start + 2 * pad:.1f}" rx="4" '
            f'height="{_HEIGHT - _HEAD - _FOOT}" fill="{Colour.PLASTIC}" opacity=".16"/>'
        )

    def frame(self) -> Iterator[str]:
        axes = self._axes
        end = f"{number_label(axes['length'] / axes['x_factor'])} {axes['x_unit']}"
        named = {at: letter for letter, at in axes["points"].items()}
        for at, letter in (named or {0.0: "0", axes["length"]: end}).items():
            yield (
                f'<path d="M{self.x(at):.1f},{_HEAD}V{_HEIGHT - _FOOT}" stroke="{Colour.GHOST}" '
                f'stroke-dasharray="3 3"/>'
                f'<text x="{self.x(at):.1f}" y="{_HEIGHT - 5}">{escape(letter)}</text>'
            )
        left, right = self._ends
        yield f'<path d="M{left:.1f},{self.y(0):.1f}H{right:.1f}" stroke="{Colour.GUIDE}"/>'

    def curve(self, pieces: list[Piece], style: str) -> str:
        def point(position: float, value: float) -> str:
            return f"{self.x(position):.1f},{self.y(value):.1f}"

        # A quadratic Bézier curve is a parabola exactly.
        steps = [
            f"{point(p.start, p.left)}Q{point((p.start + p.end) / 2, p.middle + p.bulge)} "
            f"{point(p.end, p.right)}"
            for p in pieces
        ]
        if not steps:
            return ""
        if self._axes["drawn"] != "deflection":
            steps = [point(0, 0), *steps, point(pieces[-1].end, 0)]
        return f'<g stroke-width="2" fill-opacity=".16"><path d="M{"L".join(steps)}" {style}/></g>'

    def same(self, one: Ordinate, other: Ordinate) -> bool:
        near = abs(self.x(one[0]) - self.x(other[0])) < 12
        return near and abs(one[1] - other[1]) <= 1e-3 * abs(one[1])

    def labels(self, values: list[Ordinate], colour: str) -> Iterator[str]:
        """Each value goes outside the curve, or inside it, or nowhere if both places are taken."""
        for position, value, side in values:
            if abs(value) < 1e-6 * self._range:
                continue
            text = number_label(value / self._axes["y_factor"])
            half = 4 * len(text) + 2
            x, way = self.x(position) + side * (half + 3), 1 if value > 0 else -1
            for y in (self.y(value) - 13 * way, self.y(value) + 13 * way):
                if not any(abs(x - a) < half + c and abs(y - b) < 14 for a, b, c in self._taken):
                    self._taken.append((x, y, half))
                    yield (
                        f'<text x="{x:.1f}" y="{y + 4.5:.1f}" fill="{colour}" font-weight="bold" '
                        f'stroke="{Colour.PAPER}" stroke-width="3" paint-order="stroke">'
                        f"{text}</text>"
                    )
                    break
