"""Macaulay's brackets give the shape. Slide the two constants to set it on its supports."""

from functools import cache

import numpy as np

from resmat_lib.beams import Beam, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.deflection.explorers._shared import (
    RIGIDITY,
    along,
    page,
    per_rigidity,
    widen,
)
from resmat_lib.content.shear_moment.brackets import term_text
from resmat_lib.content.shear_moment.hand_terms import Bracket, bracket_sum, moment_brackets
from resmat_lib.diagram import Diagram
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.engine.lettering import typeset
from resmat_lib.units import Quantity, kN, m, mm, to_si
from resmat_lib.widgets import Choice, Explorer, Slider

SIMPLE = (Pin(0), Roller(6 * m))
BEAMS = {
    "Point load": Beam(6 * m, supports=SIMPLE, loads=[Force(-18 * kN, 2 * m)]),
    "A load that stops": Beam(
        6 * m, supports=SIMPLE, loads=[Distributed(-6 * kN / m, 2 * m, 4 * m)]
    ),
    "Overhang on the left": Beam(
        6 * m, supports=[Pin(2 * m), Roller(6 * m)], loads=[Force(-6 * kN, 0)]
    ),
    "Fixed on the right": Beam(6 * m, supports=[Fixed(6 * m)], loads=[Force(-1.5 * kN, 0)]),
}
PLACES = np.linspace(0, 6, 61)
HEIGHT = Axis("$EIv$", -170, 260, kN * m**3)


@cache
def _integrated(name: str) -> tuple[list[Bracket], Diagram, Diagram]:
    """The terms of EI·v, and EI·θ and EI·v with no constants."""
    moment = moment_brackets(solve_beam(BEAMS[name]))
    terms = [
        Bracket(factor=t.factor / ((t.power + 1) * (t.power + 2)), at=t.at, power=t.power + 2)
        for t in moment
    ]
    turning = bracket_sum(moment, 6).integral()
    return terms, turning, turning.integral()


def draw(beam: str, C1: Quantity, C2: Quantity, x: Quantity, EI: Quantity) -> Drawing:
    terms, turning, bending = _integrated(beam)
    tilt, lift, section, scale = C1.magnitude, C2.magnitude, x.magnitude, per_rigidity(EI)
    slopes = turning.values(PLACES) / 1e3 + tilt
    heights = bending.values(PLACES) / 1e3 + tilt * PLACES + lift
    drawing, room = page(520, "A bent beam and its constants", abs(slopes).max() * scale / 1e3)
    upper, lower = room.rows(456, 40)
    top, plot = drawing.stack(along(6), [None, HEIGHT], upper, heights=[126, 290])
    widen(top, drawing)
    draw_beam(top, BEAMS[beam], y=-22)
    _formula(drawing.canvas(box=lower), terms, tilt, lift, section)

    plot.line(PLACES, tilt * PLACES + lift, Colour.SLOPE, width=1.5, dash="dashed")
    plot.legend([("$C_1x$ + $C_2$", Colour.SLOPE, "dashed")], "above left")
    plot.vline(section)
    misses = []
    for support in BEAMS[beam].supports:
        at = to_si(support.at, m, "a support")
        height = float(np.interp(at, PLACES, heights))
        misses.append((f"$EIv$({write(at)})", height))
        if isinstance(support, Fixed):
            plot.clamp((at, 0), "right")
            misses.append((f"$EIθ$({write(at)})", float(np.interp(at, PLACES, slopes))))
        else:
            (plot.pin if isinstance(support, Pin) else plot.roller)((at, 0))
        plot.line(at, [0, height], Colour.UNSAFE, dash="dotted")
    landed = all(abs(miss) < 1e-6 for _, miss in misses)
    plot.line(PLACES, heights, Colour.DEFLECTION, width=3)
    plot.handle("C1", at=lambda C1: (6, heights[-1] + 6 * (C1 - tilt)))
    plot.handle("C2", at=lambda C2: (PLACES, heights + C2 - lift))
    plot.handle("x", at=lambda x: (x, None))
    here = float(np.interp(section, PLACES, heights))
    plot.marker((section, here), Colour.DEFLECTION)
    conditions = " and ".join(f"{name} = {write(miss, scale=100)}" for name, miss in misses)
    verdict = "Both must be zero."
    if landed:
        verdict = f"It fits. At $x$ = {write(x)}, $v$ = {write(here * scale, mm, scale=100)}."
    drawing.caption = f"{conditions}. {verdict}"
    return drawing


def _formula(panel: Panel, terms: list[Bracket], tilt: float, lift: float, section: float) -> None:
    """EI·v, with the brackets that are still zero at the section in grey."""
    pieces = [("$EIv$ =", Colour.INK)]
    for index, term in enumerate(terms):
        ink = Colour.DEFLECTION if section > term.at else Colour.GHOST
        pieces.append((term_text(term, first=index == 0), ink))
    pieces.append((f"+ {write(tilt)}$x$ + {write(lift)}".replace("+ −", "− "), Colour.SLOPE))
    left = 270.0 - 45 * len(terms)
    for text, ink in pieces:
        panel.text((left, 18), text, ink, side="right", size=17)
        left += typeset(text, 17).width + 8


def explorer() -> Explorer:
    controls = {
        "beam": Choice("Beam", list(BEAMS)),
        "C1": Slider("Constant $C_1$", -50, 50, 0, kN * m**2, step=1),
        "C2": Slider("Constant $C_2$", -160, 60, 0, kN * m**3, step=2),
        "x": Slider("Read the brackets at $x$", 0, 6, 3, m, step=0.1),
        "EI": RIGIDITY,
    }
    presets: dict[str, dict[str, object]] = {
        "On its supports": {"beam": "Point load", "C1": -40},
        "A load that stops": {"beam": "A load that stops", "C1": -26},
        "Overhang": {"beam": "Overhang on the left"},
        "Fixed on the right": {"beam": "Fixed on the right"},
    }
    return Explorer("Land the curve on its supports", draw, controls, presets)
