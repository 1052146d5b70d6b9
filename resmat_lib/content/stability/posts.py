"""The classical columns in symbols, for problems in which a length or a size is the unknown."""

from __future__ import annotations

import math
from collections.abc import Sequence

from resmat_lib.beams.model import Beam
from resmat_lib.beams.supports import Fixed, Guided, Pin, Roller, Support
from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing, combine
from resmat_lib.figures.sections.comparing import to_one_scale as compared
from resmat_lib.figures.sketches import sketch
from resmat_lib.figures.stability.columns import column
from resmat_lib.sections.base import Section
from resmat_lib.symbolic import symbols
from resmat_lib.units import Value


def post(
    ends: str, section: Section | Drawing | None = None, *, eccentricity: Value = 0, **labels: str
) -> Drawing:
    """A column of length l under the load P, beside its section.

    Args:
        ends: "pinned", "fixed", "fixed-pinned", "fixed-guided" or "cantilever".
        section: A section, or a drawing of one. By default, the column stands alone.
        eccentricity: A length or a symbol: how far off the axis the load acts.
        **labels: A symbol for each size of the section to show, such as `radius="R"`.

    Example:
        >>> from resmat_lib import Circle
        >>> post("cantilever", Circle(1), radius="R").description
        'A column and its section'
    """
    length = symbols("l")
    cases: dict[str, list[Support]] = {
        "pinned": [Pin(0), Roller(length)],
        "fixed": [Fixed(0), Fixed(length)],
        "fixed-pinned": [Fixed(0), Roller(length)],
        "fixed-guided": [Fixed(0), Guided(length)],
        "cantilever": [Fixed(0)],
    }
    if ends not in cases:
        raise ModelError(f"A post's ends are one of {', '.join(cases)}, not {ends!r}.")
    upright = column(Beam(length, supports=cases[ends], EI=1), eccentricity=eccentricity)
    if section is None:
        return upright
    beside = sketch(section, labels=labels, dimensions=False, width=350, height=230)
    whole = combine([upright, beside], columns=2)
    whole.description = "A column and its section"
    return whole


def to_one_scale(sections: Sequence[Section], names: Sequence[str]) -> Drawing:
    """Sections side by side at one scale, each under the name at its place in `names`."""
    return compared(dict(zip(names, sections, strict=True)))


def three_rods() -> Drawing:
    """The section of three rods of radius R, each touching the other two."""
    drawing = Drawing(240, 200, description="Three round bars that touch one another")
    panel = drawing.canvas((-2, 2), (-1, 3), margin=20)
    for centre in ((-1, 0), (1, 0), (0, math.sqrt(3))):
        panel.circle(centre, 1, Colour.BODY)
    panel.arrow((1, 0), (2, 0), Colour.GUIDE, width=1)
    panel.text((1.4, 0), "$R$", side="above")
    return drawing


def under_sliding_roof() -> Drawing:
    """A post with a fixed foot, whose pinned top can move sideways."""
    drawing = Drawing(130, 360, description="A post under a pin that slides sideways")
    panel = drawing.canvas()
    panel.rectangle((45, 24), (55, 254), Colour.BODY)
    panel.clamp((50, 24), "below")
    panel.roller((50, 254), "above")
    panel.force((50, 286), "below", label="$P$", length=44)
    panel.dimension((100, 254), (100, 24), "$l$")
    return drawing


def between_walls() -> Drawing:
    """A bar pinned to a wall at each end."""
    drawing = Drawing(520, 110, description="A bar pinned between two walls")
    panel = drawing.canvas()
    panel.rectangle((45, 70), (475, 80), Colour.BODY)
    panel.pin((45, 75), "left")
    panel.pin((475, 75), "right")
    panel.dimension((475, 35), (45, 35), "$l$")
    return drawing


def braced_from_both_sides() -> Drawing:
    """A rigid post on a pin, with springs to opposite walls at the heights b and c."""
    drawing = Drawing(290, 350, description="A rigid post with a spring on each side")
    panel = drawing.canvas()
    panel.rectangle((120, 44), (130, 274), Colour.GHOST)
    panel.pin((125, 44), "below")
    panel.force((125, 276), "below", label="$P$", length=44)
    panel.spring((130, 205), (183, 205), label="$k$", side="above")
    panel.clamp((183, 205), "right", size=30)
    panel.spring((120, 125), (67, 125), label="$k$", side="above")
    panel.clamp((67, 125), "left", size=30)
    for name, at in {"A": (106, 262), "B": (106, 205), "C": (144, 125), "D": (106, 58)}.items():
        panel.text(at, name)
    panel.dimension((38, 44), (38, 125), "$c$")
    panel.dimension((212, 205), (212, 44), "$b$")
    panel.dimension((252, 274), (252, 44), "$l$")
    return drawing
