"""Switch each load on and off, and watch its part of the deflection join the sum."""

from functools import lru_cache

import numpy as np

from resmat_lib.beams import Beam, Couple, Distributed, Force, Pin, Roller
from resmat_lib.beams.loads import Load
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.deflection.explorers._shared import (
    RIGIDITY,
    along,
    framing,
    page,
    per_rigidity,
    widen,
)
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.beams.loading import force_tail
from resmat_lib.figures.deflection import draw_curve
from resmat_lib.polynomials import Floats
from resmat_lib.units import Quantity, kN, m, mm
from resmat_lib.widgets import Explorer, Slider, Switch

SUPPORTS = (Pin(0), Roller(6 * m))
PLACES = np.linspace(0, 8, 81)
NAMES = {
    "uniform": "uniform load",
    "central": "central force",
    "couple": "couple",
    "tip": "tip force",
}
COLOURS = [Colour.SERIES[index] for index in (0, 2, 3, 4)]


def _loads(tip: float) -> dict[str, Load]:
    return {
        "uniform": Distributed(-4 * kN / m, 0, 6 * m),
        "central": Force(-12 * kN, 3 * m),
        "couple": Couple(8 * kN * m, 0),
        "tip": Force(-tip * kN, 8 * m),
    }


@lru_cache(maxsize=128)
def _part(name: str, tip: float = 0) -> Floats:
    """EI·v under one load alone, in kN and m."""
    beam = Beam(8 * m, 1 * kN * m**2, SUPPORTS, [_loads(tip)[name]])
    heights: Floats = solve_beam(beam).deflection.values(PLACES)
    return heights


def draw(F: Quantity, x: Quantity, EI: Quantity, **switches: bool) -> Drawing:
    loads, scale, section = _loads(F.magnitude), per_rigidity(EI), x.magnitude
    result = solve_beam(
        Beam(8 * m, EI, SUPPORTS, [loads[name] for name in loads if switches[name]])
    )
    framed, zoom = framing(EI)
    drawing, room = page(540, "The deflection of a beam, load by load", result, zoom)
    reach = per_rigidity(framed)
    axes = [Axis(name, -175 * reach, 140 * reach, mm) for name in ("Parts", "Together")]
    top, parts, whole = drawing.stack(along(8), [None, *axes], room, heights=[136, 170, 170])
    widen(top, drawing)
    draw_beam(top, result.beam, y=-28, full=[14 * kN, 6 * kN / m])
    top.handle("F", at=lambda F: (8, force_tail(F / 14) - 28))
    terms = []
    for index, (name, colour) in enumerate(zip(loads, COLOURS, strict=True)):
        if switches[name]:
            heights = scale * (_part(name, F.magnitude) if name == "tip" else _part(name))
            here = float(np.interp(section, PLACES, heights))
            parts.line(PLACES, heights, colour)
            parts.marker((section, here), colour, size=3)
            parts.text((0.9 + 1.4 * index, 108 * reach), NAMES[name], colour, size=14, halo=True)
            terms.append(write(here, digits=4, scale=scale))
    draw_curve(whole, result)
    total = result.deflection(x)
    whole.marker((section, total), Colour.DEFLECTION)
    for panel in (parts, whole):
        panel.vline(section)
        panel.handle("x", at=lambda x: (x, None))
    added = " + ".join(terms).replace("+ −", "− ") + " = " if len(terms) > 1 else ""
    drawing.caption = f"At $x$ = {write(x)}:  $v$ = {added}{write(total, mm, digits=4)}"
    return drawing


def explorer() -> Explorer:
    controls = {
        "uniform": Switch("Uniform load", True),
        "central": Switch("Central force", True),
        "couple": Switch("Couple at the pin"),
        "tip": Switch("Force at the tip"),
        "F": Slider("Tip force", 1, 14, 6, kN, step=0.25, when={"tip": True}),
        "x": Slider("Read the parts at $x$", 0, 8, 3, m, step=0.1),
        "EI": RIGIDITY,
    }
    presets = {
        "Every load": {"couple": True, "tip": True},
        "The tip alone": {"uniform": False, "central": False, "tip": True, "x": 8 * m},
        "The tip stays put": {"central": False, "tip": True, "F": 6.75 * kN, "x": 8 * m},
        "Too flexible": {"EI": 400 * kN * m**2},
    }
    return Explorer("Deflections add up", draw, controls, presets)
