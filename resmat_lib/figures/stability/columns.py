"""A beam or a linkage drawn as a column. It is drawn lying, and then turned into place."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Mapping
from copy import copy
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from resmat_lib.beams.model import Beam
from resmat_lib.beams.supports import Fixed, Guided, Pin
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams.body import Body
from resmat_lib.figures.beams.loading import Labels, Loading
from resmat_lib.figures.beams.placements import Reading
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.marks import Label, Mark, Shape
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.engine.pen import Point
from resmat_lib.figures.stability.page_fitting import trimmed, turned, xy
from resmat_lib.figures.stability.strut import SLEEVE, Strut
from resmat_lib.notation.systems import units_of
from resmat_lib.sections.given import units_for
from resmat_lib.stability.buckling import buckle
from resmat_lib.stability.linkage import Linkage, has_symbols
from resmat_lib.stability.second_order import bow_series, end_eccentricities
from resmat_lib.units import N, Unit, Value, is_quantity, m, rad, to_si

_BOW, _LEVER, _ARROW = 18, 24, 44
_AXES = {"up": 1j, "down": -1j, "right": 1 + 0j}


def column(
    beam: Beam | Linkage,
    compression: Value = "$P$",
    *,
    axis: Literal["up", "down", "right"] = "up",
    mode: int | None = None,
    **options: Any,
) -> Drawing:
    """A drawing of a beam or a linkage as a column.

    Args:
        beam: A `Beam` or a `Linkage`, in numbers or in symbols.
        compression: A force, a symbol or a text. Negative is tension, and None draws no force.
        axis: The way in which x runs: "up", "down" or "right".
        mode: The number of a buckled shape to draw, from 1. By default, it is drawn straight.
        **options: Those of `draw_column`.

    Example:
        >>> from resmat_lib import Beam, Fixed
        >>> from resmat_lib.units import kN, m
        >>> column(Beam(2 * m, 100 * kN * m**2, [Fixed(0)]), mode=1).description
        'Sketch of a column'
    """
    if axis not in tuple(_AXES):
        raise ModelError(f'A column\'s axis runs "up", "down" or "right", not {axis!r}.')
    if not isinstance(beam, Beam | Linkage):
        raise ModelError(f"A column is drawn from a Beam or a Linkage, not {type(beam).__name__}.")
    if mode is not None:
        options["shape"] = buckle(beam.sampled(), mode).modes[-1]
    options = {"dimensions": True, **options}
    # It is drawn on ample paper, which is then trimmed to what it holds.
    ample = Drawing(2000, 2000).canvas()
    end = 1000 + 1000j + _AXES[axis] * (440 if axis == "right" else 230)
    draw_column(ample, beam, compression, start=(1000, 1000), end=xy(end), **options)
    return trimmed(ample.marks, "Sketch of a column")


def draw_column(
    panel: Panel,
    beam: Beam | Linkage,
    compression: Value = "$P$",
    *,
    start: Point = (0, 0),
    end: Point | None = None,
    eccentricity: Value = 0,
    bow: Value = 0,
    shape: Diagram | None = None,
    amplitude: float = 28,
    full: Value = None,
    angle: Value = None,
    labels: Labels = True,
    points: Mapping[str, Value] | None = None,
    dimensions: bool = False,
    rigidity: bool | None = None,
    spring_values: bool = True,
) -> None:
    """Draw a column between two points of a panel.

    Args:
        panel: The panel to draw in.
        beam: A `Beam` or a `Linkage`.
        compression: A force, a symbol or a text. Negative is tension, and None draws no force.
        start: The point of the panel at which x = 0.
        end: The point of the other end. By default, the column lies along the panel's x axis.
        eccentricity: As in `beam_column`, or a symbol. It is not drawn to scale.
        bow: As in `beam_column`, or a symbol. It is not drawn to scale.
        shape: A mode or a deflection to bend it by.
        amplitude: The pixels that the peak of `shape` takes.
        full: The value of `shape` that takes `amplitude` pixels, in place of its peak.
        angle: Turns a one-bar linkage counter-clockwise about its pin, to scale.
        labels: The texts of the side loads, as in `draw_beam`.
        points: Positions by their names, such as `{"A": 0}`.
        dimensions: True adds a chain of dimensions.
        rigidity: Whether to write EI. By default, only if it is stepped.
        spring_values: False writes k or k_θ in place of each stiffness.

    Example:
        >>> from resmat_lib import Beam, Fixed
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.units import kN, m
        >>> post, panel = Beam(2 * m, supports=[Fixed(0)]), Drawing(200, 360).canvas()
        >>> draw_column(panel, post, 5 * kN, start=(100, 30), end=(100, 270))
    """
    linkage = beam if isinstance(beam, Linkage) else None
    reading = Reading(beam.beam if isinstance(beam, Linkage) else beam)
    origin = complex(*panel.pixel(start))
    span = complex(*panel.pixel((reading.length * m, start[1]) if end is None else end)) - origin
    page = Box(0, -1000, abs(span), 1000)
    lying = Drawing().canvas((0, reading.length), (-1000, 1000), page, equal=False)
    body = Body(lying, reading)
    levers = [_signed(reading, e, m) for e in end_eccentricities(eccentricity)]
    rest, crest = _bowed(body, bow)
    path, sway = _displaced(body, rest, shape, amplitude, full, angle)
    upright = abs(span.imag) > abs(span.real)
    strut = Strut(body, path, sway, _anchor(reading, upright, span, levers), upright, spring_values)

    fill = Colour.GHOST if linkage else Colour.BODY
    if shape is not None or angle is not None or crest:
        body.pen.line([0, body.span], 0, Colour.GUIDE, width=1, dash="centre")
    if shape is None:
        strut.bent(path, fill, Colour.INK)
    else:
        strut.bent(path, Colour.tint(Colour.DEFLECTION, 0.3), Colour.DEFLECTION)
    _axial_forces(strut, compression, levers)
    loading = Loading(reading, labels)
    _side_loads(strut, loading)
    for given, support in zip(beam.supports, beam.sampled().supports, strict=True):
        strut.support(given, support)
    strut.hinges(linkage)
    if crest and shape is None:
        body.pen.label(xy(rest(reading.length / 2)), crest[1], side=(0, crest[0]), gap=9, size=14)
    if body.stepped if rigidity is None else rigidity:
        _rigidities(strut)
    for name, at in (points or {}).items():
        x = reading.place(at, "the point").x
        inward = -body.outward(x) or -1
        if loading.covers(x) or loading.has_couple(x):
            bare = not body.outward(x) and body.depth(x) == body.half(x)
            body.letter_under(xy(path(x)), x, name, 0 if bare else inward)
        else:
            body.pen.label(xy(path(x)), name, side=(0.8 * inward, 1), gap=15)
    if dimensions:
        _dimensions(body, lying.marks, list((points or {}).values()))
    panel.marks += [turned(mark, span / abs(span), origin, panel.box) for mark in lying.marks]


def _signed(reading: Reading, value: Value, unit: Unit) -> tuple[float, str]:
    """A value's sign, and its label without the sign."""
    if isinstance(value, str):
        return -1 if value.startswith(("-", "−")) else 1, value.lstrip("-−")
    if has_symbols(value):
        number = reading.exact.number(getattr(value, "magnitude", value))
    else:
        number = to_si(value, unit, "a value in the sketch")
    return float(np.sign(number)), reading.size(value, number, unit)


def _anchor(reading: Reading, upright: bool, span: complex, levers: list[tuple[float, str]]) -> int:
    """The end that stands on the ground, or against a wall; 0 if a force acts at each end."""
    ends = (-1 if span.imag > 0 else 1,) if upright else (-1, 1)
    for end in ends:
        for support in reading.numeric.supports:
            there = abs(reading.place(support.at).x - (end > 0) * reading.length) <= reading.hair
            centred = isinstance(support, Pin) and not levers[end > 0][0]
            if there and (centred or isinstance(support, Fixed | Guided)):
                return end
    return 0


def _bowed(body: Body, bow: Value) -> tuple[Callable[[Any], Any], tuple[float, str] | None]:
    """The unloaded path, and the side and label of its crest if it has one."""
    length = body.reading.length
    if callable(bow) and not has_symbols(bow):
        curve = bow if isinstance(bow, Diagram) else Diagram(*bow_series(bow, length), m)
        peak = curve.peak().value
        scale = _BOW / (abs(peak.magnitude) or 1)
        crest = _signed(body.reading, peak.to(units_of(body.reading.beam).size), m)
        return lambda x: body.px(x) + 1j * scale * curve.values(x), crest if crest[0] else None
    sign, text = _signed(body.reading, bow, m)

    def path(x: Any) -> Any:
        return body.px(x) + 1j * sign * _BOW * np.sin(math.pi * x / length)

    return path, (sign, text) if sign else None


def _displaced(
    body: Body, rest: Any, shape: Diagram | None, amplitude: float, full: Value, angle: Value
) -> tuple[Callable[[Any], Any], Callable[[float], float]]:
    """The path of the axis as drawn, and the room that each section needs to move in."""
    if angle is not None:
        layout = body.reading.numeric.layout
        if layout.hinged.any() or layout.held.sum() != 1:
            raise ModelError("Only one bar on one pin can be drawn at an angle: give a shape.")
        pivot = body.px(layout.x[layout.held][0])
        turn = cmath.rect(1, to_si(angle, rad, "the angle"))
        return lambda x: pivot + turn * (body.px(x) - pivot), lambda x: abs(body.px(x) - pivot)
    if shape is None:
        return rest, lambda _: 0
    size = abs(shape.peak().value.magnitude if full is None else to_si(full, shape.unit, "full"))
    scale = amplitude / (size or 1)
    return lambda x: rest(x) + 1j * scale * shape.values(x), lambda _: abs(amplitude)


def _axial_forces(strut: Strut, compression: Value, levers: list[tuple[float, str]]) -> None:
    if compression is None:
        return
    pen, layout = strut.pen, strut.reading.numeric.layout
    if is_quantity(compression) and compression.units == N:  # it may be a result
        compression = compression.to(units_for(strut.reading.beam, compression).force)
    sign, text = _signed(strut.reading, compression, N)
    for out, node, (side, lever) in ((-1, 0, levers[0]), (1, -1, levers[1])):
        if out == strut.anchor or not sign:
            continue
        at = complex(strut.path(layout.x[node]))
        guided = layout.clamped[node] and not layout.held[node]
        gap = 19 if guided or layout.k_rot[node] else 2 + SLEEVE * bool(layout.clamped[node])
        if side and not layout.clamped[node]:
            pen.rectangle(xy(at - 5j * side), xy(at + 6 * out + (_LEVER + 5) * 1j * side), width=1)
            pen.line([at.real, at.real + 36 * out], at.imag, Colour.GUIDE, width=1, dash="centre")
            mark = at + 26 * out
            pen.arrow(xy(mark), xy(mark + (_LEVER - 1) * 1j * side), Colour.GUIDE, width=1)
            pen.label(xy(mark), lever, side=(0.6 * out, -side), gap=4, size=14)
            at, gap = at + _LEVER * 1j * side, 7
        pen.force(xy(at), (-out * sign, 0), label=text, length=_ARROW, gap=gap, pull=sign < 0)


def _side_loads(strut: Strut, loading: Loading) -> None:
    """Point loads go where the body has gone. Distributed loads stay over the straight axis."""
    body, pen, rest = strut.body, strut.pen, copy(loading)
    if not loading.blocks:
        layout = strut.reading.numeric.layout
        taken = layout.x[layout.held | (layout.k > 0)]
        for x, value, text in loading.forces:
            pull = bool(value > 0 and (np.abs(taken - x) < 0.04 * layout.length).any())
            at, gap = xy(strut.path(x)), body.half(x)
            pen.force(at, (0, value), label=text, length=_ARROW, gap=gap, pull=pull)
        rest.forces = []
    for x, value, text in loading.couples:
        pen.couple(xy(strut.path(x)), value > 0, label=text, radius=24, sweep=150)
    rest.couples = []
    rest.draw(body, (0, strut.reading.length))


def _rigidities(strut: Strut) -> None:
    first = len(strut.pen.marks)
    strut.body.rigidities()
    for index, mark in enumerate(strut.pen.marks[first:], first):
        if isinstance(mark, Label):  # to the side that has no supports or dimensions
            x = mark.anchor[0] / strut.body.span * strut.reading.length
            anchor = xy(strut.path(x) + strut.body.half(x) * 1j)
            strut.pen.marks[index] = mark._replace(anchor=anchor, towards=(0, 1))


def _dimensions(body: Body, marks: list[Mark], extra: list[Value]) -> None:
    """A chain of dimensions clear of the supports."""
    reading = body.reading
    lowest = min(np.min(np.asarray(m.path.vertices)[:, 1]) for m in marks if isinstance(m, Shape))
    level = min(lowest, -16) - 18
    for first, last in pairwise(reading.stations(extra)):
        ends = (body.px(last.x), level), (body.px(first.x), level)
        body.pen.dimension(*ends, reading.distance(first, last))
