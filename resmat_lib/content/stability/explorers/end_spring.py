"""Stiffen a rotational spring at a column's end, until the pin has become a fixed end."""

import math
from functools import cache

import numpy as np

from resmat_lib.beams import Beam, Pin, Roller, Spring
from resmat_lib.beams.supports import Support
from resmat_lib.content.stability.columns import ENDS, draw_mode
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.stability import Buckling, buckle
from resmat_lib.widgets import Choice, Explorer, Slider

FOOT, BOTH, FREE = "At the foot", "At both ends", "At the foot, with a free top"
FIXED = {FOOT: "Fixed, pinned", BOTH: "Fixed, fixed", FREE: "Fixed, free"}
RATES = np.logspace(-1, 3, 41)
RATE = Axis("Spring stiffness $k_{θ}L/EI$", 0.1, 1000, log=True)
HEIGHT = 345


def _supports(where: str) -> list[Support]:
    return [Pin(0)] if where == FREE else [Pin(0), Roller(1)]


def _buckled(rate: float, where: str) -> Buckling:
    springs = [Spring(at, k_rot=rate) for at in ([0, 1] if where == BOTH else [0])]
    return buckle(Beam(1, EI=1, supports=[*_supports(where), *springs]))


def _share(found: Buckling) -> float:
    """The critical load over that of a pinned column."""
    return float(found.load.magnitude) / math.pi**2


@cache
def _curve(where: str) -> tuple[list[float], float]:
    """The load at each stiffness, and with fixed ends in place of the springs."""
    fixed = buckle(Beam(1, EI=1, supports=ENDS[FIXED[where]]))
    return [_share(_buckled(rate, where)) for rate in RATES.tolist()], _share(fixed)


def draw(rate: float, where: str) -> Drawing:
    found, (curve, fixed) = _buckled(rate, where), _curve(where)
    load, pinned = _share(found), 0 if where == FREE else 1
    drawing = Drawing(800, 490, description="The critical load against the stiffness of a spring")
    left, right = drawing.box.columns(1, 2)
    panel = drawing.canvas(box=left).in_pixels((140, 45))
    draw_mode(panel, found.beam, found.mode, HEIGHT, sway=42)
    for level in (0, HEIGHT) if where == BOTH else (0,):
        panel.text((-44, level), "$k_θ$", side="left")
    plot = drawing.axes(RATE, Axis("$P_cr$, in units of $π^2EI/L^2$", 0, 1.15 * fixed), right)
    plot.hline(fixed)
    plot.text((0.12, fixed), "fixed", Colour.GUIDE, side="above right")
    if pinned:
        plot.hline(pinned)
        plot.text((850, pinned), "pinned", Colour.GUIDE, side="below left")
    plot.line(RATES, curve, Colour.DEFLECTION)
    plot.marker((rate, load), Colour.DEFLECTION, size=6)
    plot.handle("rate", at=lambda rate: (rate, np.interp(rate, RATES, curve)))
    drawing.caption = (
        f"$P_cr$ = {write(load)} $π^2EI/L^2$ and $K$ = {write(found.effective_length_factor)}: "
        f"{(load - pinned) / (fixed - pinned):.0%} of the way from pinned to fixed."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "rate": Slider("Stiffness $k_{θ}L/EI$", 0.1, 1000, 1, log=True),
        "where": Choice("Springs", list(FIXED)),
    }
    presets: dict[str, dict[str, object]] = {
        "Nearly a pin": {"rate": 0.1},
        "Nearly fixed": {"rate": 1000},
        "Held by two beams": {"rate": 4, "where": BOTH},
        "Flagpole in soft ground": {"rate": 2, "where": FREE},
    }
    return Explorer("From a pin to a fixed end", draw, controls, presets)
