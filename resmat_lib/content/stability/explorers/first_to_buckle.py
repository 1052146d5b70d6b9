"""Swing the load on a two-bar frame, and see which bar buckles first."""

import math
from functools import cache

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.stability import draw_truss
from resmat_lib.polynomials import Floats
from resmat_lib.stability import Bar, Truss
from resmat_lib.units import N, Quantity, Value, deg, kN, m, rad, to_si
from resmat_lib.widgets import Explorer, Slider

JOINTS = {"A": (0, 0), "B": (1.8 * m, 2.4 * m), "C": (5 * m, 0)}
RIGIDITY = 100 * kN * m**2
COLOURS = {"AB": Colour.SERIES[2], "BC": Colour.SERIES[3]}
DEGREES = np.linspace(-90, 90, 361)
DIRECTION = Axis("Direction of the load $β$", -90, 90, deg, ticks=[-90, -45, 0, 45, 90])
LOAD = Axis("Load $F$", 0, 240, kN)


def _frame(F: float, angle: float, EI: Value = RIGIDITY) -> Truss:
    """The load leans `angle` to the right of straight down, and `EI` is that of BC."""
    load = F / 1e3 * math.sin(angle) * kN, -F / 1e3 * math.cos(angle) * kN
    bars = [Bar("AB", RIGIDITY), Bar("BC", EI)]
    return Truss(JOINTS, bars, supports={"A": "pin", "C": "pin"}, loads={"B": load})


@cache
def _compression(bar: str) -> Floats:
    """A bar's compression under a unit load in each direction, or NaN where it is pulled."""
    down, right = (-_frame(1, a).solve().forces[bar].magnitude for a in (0, math.pi / 2))
    force = down * np.cos(np.radians(DEGREES)) + right * np.sin(np.radians(DEGREES))
    return np.where(force > 0.05, force, np.nan)


def _arrow(beta: float) -> tuple[Floats, Floats]:
    """The load's arrow, in pixels from its joint."""
    reach = np.array([18, 54])
    return -reach * math.sin(math.radians(beta)), reach * math.cos(math.radians(beta))


def draw(F: Quantity, beta: Quantity, EI: Quantity) -> Drawing:
    frame = _frame(to_si(F, N, "F"), to_si(beta, rad, "β"), EI)
    result = frame.solve()
    failed = result.load_factor <= 1
    drawing = Drawing(840, 440, description="The load that buckles each bar of a frame")
    left, right = drawing.box.columns(1, 1)
    panel = drawing.canvas((0, 5), (0, 2.4), left, margin=(45, 40, 45, 90))
    buckled = result.first_to_buckle if failed else ()
    draw_truss(panel, frame, labels={"B": "$F$"}, forces=True, buckled=buckled)
    if beta.magnitude > -81:  # beyond that, the arrow pulls from the other side of the joint
        panel.in_pixels(JOINTS["B"]).handle("beta", at=_arrow)

    plot = drawing.axes(DIRECTION, LOAD, right)
    curves = [result.critical_loads[bar].magnitude / 1e3 / _compression(bar) for bar in COLOURS]
    plot.fill(DEGREES, np.fmin(*curves), Colour.GUIDE, alpha=0.12)
    plot.text((0, 0), "both bars stand", Colour.GUIDE, side="above")
    for curve, colour in zip(curves, COLOURS.values(), strict=True):
        plot.line(DEGREES, curve, colour)
    drawing.canvas(box=left.inset(left=10, top=10)).legend(
        [(f"{bar} buckles", colour) for bar, colour in COLOURS.items()], "above right"
    )
    plot.marker((beta, F), Colour.UNSAFE if failed else Colour.INK, size=6)
    plot.handle("beta", "F", at=lambda beta, F: (beta, F))

    used = {bar: 1 / result.load_factors.get(bar, math.inf) for bar in COLOURS}
    states = [
        f"{bar} is at {share:.0%} of its critical load" if share else f"{bar} is in tension"
        for bar, share in used.items()
    ]
    together = math.isclose(*used.values(), rel_tol=0.01)
    first = "They buckle together" if together else f"{result.first_to_buckle[0]} goes first"
    outcome = "The frame has collapsed." if failed else ""
    drawing.caption = (
        f"{', and '.join(states)}.\n"
        f"{first}, at $F$ = {write(F * result.load_factor, kN)}. {outcome}"
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "F": Slider("Load $F$", 10, 200, 80, kN, step=1),
        "beta": Slider("Direction $β$", -90, 90, 0, deg, step=0.5),
        "EI": Slider("$EI$ of BC", 50, 250, 100, kN * m**2, step=1),
    }
    presets = {
        "Overloaded": {"F": 110 * kN},
        "Best direction": {"F": 120 * kN, "beta": -7.5 * deg},
        "Pushed to the left": {"beta": -70 * deg},
        "Balanced bars": {"F": 120 * kN, "EI": 133 * kN * m**2},
    }
    return Explorer("Which bar goes first?", draw, controls, presets)
