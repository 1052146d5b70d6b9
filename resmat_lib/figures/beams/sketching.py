"""The sketch of a beam as a problem states it: no reactions and no results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from resmat_lib.beams.model import Beam
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams.body import Body
from resmat_lib.figures.beams.loading import Labels, Loading
from resmat_lib.figures.beams.placements import Place, StatedBeam
from resmat_lib.figures.beams.spoken_sketch import in_words
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.marks import Label
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.units import Value

ROW = 30
"""The pixels that a row of dimensions takes."""
_SHORT = 48


def sketch(beam: Beam, *, width: int = 620, **options: Any) -> Drawing:
    """A beam with its supports, loads and dimensions, as a problem states it.

    Its ``description`` gives all of these in words.

    Args:
        beam: A beam, in numbers or symbols. It may be a mechanism.
        width: In pixels.
        **options: Those of :func:`draw_beam`.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> drawing = sketch(beam, points={"A": 0, "B": 6 * m})
    """
    beam = getattr(beam, "beam", beam)
    if not isinstance(beam, Beam):
        raise ModelError(f"Only a whole beam can be sketched, not a {type(beam).__name__}.")
    options = {"dimensions": True, **options}
    stated = StatedBeam(beam)
    loading = Loading(stated)
    marked = options.get("cut") is not None
    above = max(loading.reach(1), 62 if marked or options.get("axes") else 44)
    layout = beam.layout
    above = max(above, 56 if (layout.k * layout.held).any() else 0) + ROW * _crowded(loading)
    below = _floor(loading) + ROW * (options["dimensions"] + marked) + 4
    # A couple at an end has its label outside.
    left, right = (88 if loading.has_couple(x) else 56 for x in (0, stated.length))
    margin = (left, 0, max(right, 76 if options.get("axes") else 0), 0)
    below += 20 * (options["dimensions"] and _cramped(stated, width - left - margin[2]))
    drawing = Drawing(width, round(above + below))
    limits = (-round(below), drawing.height - round(below))
    draw_beam(
        drawing.canvas((0, stated.length), limits, equal=False, margin=margin), beam, **options
    )
    labelled = Loading(stated, options.get("labels", True))
    drawing.description = in_words(labelled, options.get("points") or {}, options["dimensions"])
    return drawing


def draw_beam(
    panel: Panel,
    beam: Beam,
    *,
    y: Value = 0,
    labels: Labels = True,
    points: Mapping[str, Value] | None = None,
    cut: Value = None,
    cut_label: str | None = None,
    dimensions: bool = False,
    axes: bool = False,
    rigidity: bool | None = None,
    full: Sequence[Value] = (),
) -> None:
    """Draw a beam along a panel's x axis.

    Args:
        panel: A panel whose x is a length.
        beam: A beam, in numbers or symbols.
        y: The height of its axis, in the panel's own y.
        labels: False hides the loads' labels. A list, or a mapping by index, replaces them.
        points: Letters and their positions, such as ``{"A": 0, "B": l / 2}``.
        cut: The position of a section to mark. The symbol x marks a general one.
        cut_label: What to write there in place of its distance.
        dimensions: Whether to add a row of dimensions.
        axes: Whether to draw the x and y axes.
        rigidity: Whether to write EI. By default, only if it is stepped.
        full: A force and a force per length that get the longest arrows, so that arrows grow with a
            slider.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-90, 90), equal=False)
        >>> draw_beam(panel, beam, cut=3 * m)
    """
    stated = StatedBeam(beam)
    body, loading = Body(panel, stated, y), Loading(stated, labels)
    named = {name: stated.place(at, "the point") for name, at in (points or {}).items()}
    stations = stated.stations(place.given for place in named.values())
    level = -_floor(loading) - ROW + 8
    first_mark = len(panel.marks)
    if axes:
        _axes(body)
    body.bar(0, stated.length)
    loading.draw(body, (0, stated.length), full)
    body.supports()
    body.hinges(0, stated.length)
    for name, place in named.items():
        _point(body, name, place.x, loading.has_couple(place.x))
    if body.stepped if rigidity is None else rigidity:
        body.rigidities()
    if dimensions:
        _extension_lines(body, stations, level, first_mark)
        for start, end in pairwise(stations):
            ends = (body.px(start.x), level), (body.px(end.x), level)
            # Drawn backwards, a short dimension has its label underneath, where there is room.
            short = body.px(end.x - start.x) < _SHORT and cut is None
            first, last = reversed(ends) if short else ends
            body.pen.dimension(first, last, stated.distance(start, end))
    if cut is not None:
        _section(body, stations, cut, cut_label, level - ROW * dimensions)


def _floor(loading: Loading) -> float:
    """How far below the axis the supports and loads reach."""
    return max(loading.reach(-1), 50 if loading.stated.beam.layout.k.any() else 38)


def _crowded(loading: Loading) -> bool:
    """Whether point loads stand so close that their labels need a second row."""
    places = sorted(x for x, *_ in loading.forces + loading.couples)
    return any(b - a < 0.12 * loading.stated.length for a, b in pairwise(places))


def _cramped(stated: StatedBeam, span: int) -> bool:
    """Whether some dimension is too short to hold its label."""
    shortest = min(b.x - a.x for a, b in pairwise(stated.stations()))
    return shortest / stated.length * span < _SHORT


def _extension_lines(body: Body, stations: list[Place], level: float, first: int) -> None:
    """Faint lines down to the dimensions. They go under the marks from ``first`` on, and start
    below any label that is in their way."""
    pen = body.pen
    drawn, pen.marks[first:] = pen.marks[first:], []
    boxes = [mark.box for mark in drawn if isinstance(mark, Label)]
    for place in stations:
        x = body.px(place.x)
        across, axis = pen.pixel((x, 0))
        feet = [box.bottom - axis - 2 for box in boxes if box.left - 2 < across < box.right + 2]
        top = max(min([-body.depth(place.x) - 4, *feet]), level)
        pen.line(x, [top, level], Colour.tint(Colour.GHOST, 0.75), width=1)
    pen.marks += drawn


def _axes(body: Body) -> None:
    pen = body.pen
    pen.arrow((body.span + 18, 0), (body.span + 54, 0), Colour.GUIDE, width=1)
    pen.label((body.span + 54, 0), "$x$", Colour.GUIDE, side="right", gap=3)
    top = body.room_above - 6
    pen.arrow((0, 0), (0, top), Colour.GUIDE, width=1)
    pen.label((0, top - 8), "$y$", Colour.GUIDE, side="left")


def _point(body: Body, name: str, x: float, couple: bool) -> None:
    out, at = body.outward(x), (body.px(x), 0)
    bare = body.depth(x) == body.half(x)
    if bare and not out and all(abs(x - h) > body.stated.hair for h in body.hinge_places):
        body.pen.marker(at, size=2)
    if out:
        body.pen.label(at, name, side=(out, 0), gap=30 if couple else 12 if bare else 15)
    elif bare:
        body.pen.label(at, name, side=(0.8, -1), gap=12)
    else:
        body.letter_under(at, x, name, -1)


def _section(body: Body, stations: list[Place], cut: Value, text: str | None, level: float) -> None:
    stated = body.stated
    if getattr(cut, "name", None) == "x":
        start, end = max(pairwise(stations), key=lambda pair: pair[1].x - pair[0].x)
        x, default = start.x + 0.68 * (end.x - start.x), "$x$"
    else:
        stated.beam._warn_if_bare("the cut", cut)
        place = stated.place(cut, "the cut")
        x, default = place.x, stated.distance(stations[0], place)
    text = default if text is None else text
    body.pen.line(body.px(x), [level if text else -34, 34], Colour.INK, width=1, dash="centre")
    if text:
        body.pen.dimension((0, level), (body.px(x), level), text)
