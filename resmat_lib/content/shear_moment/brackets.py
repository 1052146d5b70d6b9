"""Drawings for discontinuity functions: the brackets, a load that stops, and a moment by parts."""

import numpy as np

from resmat_lib.beams import BeamResult
from resmat_lib.content.shear_moment.hand_terms import Bracket, moment_brackets
from resmat_lib.figures import Colour, Drawing, Panel, write

COLOURS = tuple(Colour.SERIES[index] for index in (2, 1, 0, 4, 5))
"""One for each term, leaving the moment's own colour for their sum."""


def term_text(term: Bracket, first: bool = False) -> str:
    """A term of a moment in kN and m, with its sign."""
    sign = "− " if term.factor < 0 else "" if first else "+ "
    inside = f"x − {write(term.at)}" if term.at else "x"
    return f"{sign}{write(abs(term.factor) / 1e3)}$⟨{inside}⟩^{term.power}$"


def brackets() -> Drawing:
    """Graphs of the Macaulay brackets of power 0, 1 and 2: the step, the ramp and the parabola."""
    drawing = Drawing(800, 180, description="Three Macaulay brackets")
    for power, box in enumerate(drawing.box.columns(1, 1, 1)):
        title = ("Step", "Ramp", "Parabola")[power]
        panel = drawing.canvas(box=box, title=title).in_pixels((24, 30))
        x = np.linspace(80, 200, 30)
        y = (100 if power else 56) * ((x - 80) / 120) ** power
        panel.arrow((0, 0), (222, 0), Colour.GUIDE, width=1)
        panel.arrow((0, 0), (0, 112), Colour.GUIDE, width=1)
        panel.fill(x, y, Colour.MOMENT)
        panel.line([0, 80, *x], [0, 0, *y], Colour.MOMENT, width=2.5)
        panel.text((80, 0), "$a$", side="below")
        panel.text((218, 0), "$x$", Colour.GUIDE, side="below")
        panel.text((80, 88), f"$⟨x − a⟩^{power}$", Colour.MOMENT, size=17)
    return drawing


def stopping() -> Drawing:
    """A uniform load and a ramp that stop, each as loads that run to the end of the beam."""
    drawing = Drawing(800, 310, description="Loads that stop, as sums of loads that do not")
    a, b, end = 30, 110, 190
    for row, first in zip(drawing.box.rows(1, 1.3), (1, 0), strict=True):
        middle = row.height / 2 + 4
        real, running, cancelling = (
            drawing.canvas(box=box).in_pixels((38, middle)) for box in row.columns(1, 1, 1)
        )
        far = 34 * (1 if first else (end - a) / (b - a))
        _load(real, a, b, 34 * first, 34)
        _load(running, a, end, 34 * first, far)
        _load(cancelling, b, end, -34, -far)
        if not first:
            cancelling.line([b, end], -39, Colour.LOAD, width=1, dash="dashed")
        for panel, sign in ((real, "="), (running, "+"), (cancelling, "")):
            panel.rectangle((0, -5), (end, 5), width=1)
            panel.text((end + 38, 0), sign, size=24)
        for panel, at, name in ((real, a, "$a$"), (real, b, "$b$"), (running, a, "$a$")):
            panel.text((at, -5), name, side="below")
        cancelling.text((b, 5), "$b$", side="above")
    return drawing


def by_parts(result: BeamResult) -> Drawing:
    """Each term of a beam's moment, to one scale, with its height at the right end in kN·m."""
    terms, length = moment_brackets(result), result.beam.layout.length
    drawing = Drawing(800, 270, description="A bending moment by parts")
    heights = [term.factor / 1e3 * (length - term.at) ** term.power for term in terms]
    reach = max(map(abs, heights))
    boxes = drawing.box.columns(*[1] * len(terms))
    for index, (term, height, box) in enumerate(zip(terms, heights, boxes, strict=True)):
        colour = COLOURS[index % len(COLOURS)]
        panel = drawing.canvas(
            (0, length), (-reach, reach), box, equal=False, margin=(16, 26, 22, 58)
        )
        x = np.linspace(term.at, length, 30)
        y = term.factor / 1e3 * (x - term.at) ** term.power
        panel.polygon([term.at, *x, length], [0, *y, 0], Colour.tint(colour), edge=colour)
        panel.line([0, length], 0, width=1)
        panel.note(term_text(term, first=index == 0), colour, corner="above", size=16)
        panel.text((length, height), write(height), colour, side=(0, height))
    return drawing


def _load(panel: Panel, start: float, end: float, first: float, last: float) -> None:
    """A distributed load, by its heights in pixels: it pushes down from above, or up from below."""
    base = 5 * np.sign(last)
    x = np.linspace(start, end, round((end - start) / 20) + 1)
    top = base + np.linspace(first, last, len(x))
    panel.fill(x, top, Colour.LOAD, to=base, alpha=0.1)
    panel.line(x, top, Colour.LOAD, width=1.5)
    panel.arrows(x, top, x, base, Colour.LOAD, width=1)
