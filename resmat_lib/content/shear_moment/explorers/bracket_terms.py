"""Switch on the Macaulay terms of a bending moment, and watch its parts add up."""

from functools import cache

import numpy as np

from resmat_lib.beams import Beam, BeamResult, Couple, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.shear_moment.brackets import COLOURS, term_text
from resmat_lib.content.shear_moment.hand_terms import Bracket, bracket_sum, moment_brackets
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.beams import draw_beam, draw_reactions
from resmat_lib.units import Quantity, kN, m
from resmat_lib.widgets import Choice, Explorer, Slider, Switch
from resmat_lib.widgets.controls import Control

LENGTH = 8
SIMPLE = (Pin(0), Roller(8 * m))
BEAMS = {
    "One load of each kind": Beam(
        8 * m,
        supports=SIMPLE,
        loads=[
            Force(-8 * kN, at=1 * m),
            Distributed(-6 * kN / m, 2 * m, 4 * m),
            Couple(-20 * kN * m, at=6 * m),
        ],
    ),
    "A ramp that stops": Beam(
        8 * m,
        supports=SIMPLE,
        loads=[Distributed((0, -9 * kN / m), 2 * m, 5 * m), Force(-5 * kN, at=6 * m)],
    ),
    "A fixed end and a hinge": Beam(
        8 * m,
        supports=[Fixed(0), Roller(6 * m)],
        hinges=[3 * m],
        loads=[Force(-8 * kN, at=2 * m), Distributed(-3 * kN / m, 3 * m)],
    ),
}
TERMS = [f"term_{n}" for n in range(1, 6)]
X = Axis("$x$", 0, LENGTH, m)
PARTS, TOTAL = Axis("Parts", -120, 110, kN * m), Axis("Sum", -32, 44, kN * m)


@cache
def _solved(name: str) -> tuple[BeamResult, list[Bracket]]:
    result = solve_beam(BEAMS[name])
    return result, moment_brackets(result)


def draw(beam: str, x: Quantity, **switches: bool) -> Drawing:
    (result, terms), section = _solved(beam), x.magnitude
    drawing = Drawing(800, 540, description="A bending moment, term by term")
    upper, lower = drawing.box.rows(486, 54)
    top, parts, total = drawing.stack(
        X, [None, PARTS, TOTAL], upper.inset(right=16), heights=[160, 150, 140]
    )
    top.box = top.box._replace(right=drawing.width)
    draw_beam(top, result.beam, y=0)
    draw_reactions(top, result)
    formula = drawing.canvas(box=lower)
    formula.text((66, 38), "$M$ =", side="left", size=17)
    formula.text((66, 12), "at $x$:", Colour.GUIDE, side="left")
    chosen = []
    for index, (term, key, colour) in enumerate(zip(terms, TERMS, COLOURS, strict=True)):
        middle, ink = 136 + 143 * index, colour if switches[key] else Colour.GHOST
        formula.text((middle, 38), term_text(term, first=index == 0), ink, size=17)
        if switches[key]:
            chosen.append(term)
            value = _part(parts, term, colour, section)
            formula.text((middle, 12), write(value, digits=4), colour)

    true, so_far = result.moment, bracket_sum(chosen, LENGTH)
    places, values = true.outline(100)
    total.line(places, values / 1e3, Colour.GUIDE, width=1.2, dash="dashed")
    places, values = so_far.outline(100)
    total.fill(places, values / 1e3, Colour.MOMENT)
    total.line(places, values / 1e3, Colour.MOMENT)
    total.marker((section, so_far(x)), Colour.MOMENT)
    for panel in (parts, total):
        panel.vline(section)
        panel.handle("x", at=lambda x: (x, None))
    missing = [term.at for term in terms if term not in chosen]
    verdict = "The sum is the beam's moment everywhere."
    if missing:
        verdict = f"The sum leaves the true moment (dashed) at $x$ = {write(min(missing), m)}."
    drawing.caption = (
        f"At $x$ = {write(x)} the terms add up to {write(so_far(x), kN * m, digits=4)}. {verdict}"
    )
    return drawing


def _part(panel: Panel, term: Bracket, colour: str, section: float) -> float:
    """Draw one term, and give its value at the section in kN·m."""
    x = np.linspace(term.at, LENGTH, 30)
    y = term.factor / 1e3 * (x - term.at) ** term.power
    panel.fill(x, y, colour, alpha=0.12)
    panel.line(np.append(term.at, x), np.append(0, y), colour)
    if section < term.at:
        return 0.0
    value = term.factor / 1e3 * (section - term.at) ** term.power
    panel.marker((section, value), colour, size=3)
    return value


def explorer() -> Explorer:
    controls: dict[str, Control] = {"beam": Choice("Beam", list(BEAMS))}
    controls |= {key: Switch(f"Term {n}", n <= 2) for n, key in enumerate(TERMS, 1)}
    controls["x"] = Slider("Read the terms at $x$", 0, LENGTH, 3, m, step=0.1)
    whole = dict.fromkeys(TERMS, True)
    presets = {
        "Every term": whole,
        "The load never stops": {**whole, "term_4": False, "x": 5 * m},
        "A ramp that stops": {**whole, "beam": "A ramp that stops"},
        "A fixed end and a hinge": {**whole, "beam": "A fixed end and a hinge"},
    }
    return Explorer("Macaulay terms, one by one", draw, controls, presets)
