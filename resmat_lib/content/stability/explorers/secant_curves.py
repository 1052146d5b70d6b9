"""Follow an eccentric column to first yield, and find it among the secant curves."""

from functools import cache

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.stability import Column, Euler, Profile, Secant
from resmat_lib.units import MPa, Quantity
from resmat_lib.widgets import Explorer, Slider

E, YIELD = 200e9, 250e6
IDEAL, S = Euler(E, YIELD), np.linspace(0, 200, 201)
FAMILY = (0.1, 0.25, 0.5, 1.0, 2.0)
MEAN = Axis("Mean stress $P/A$", 0, 275, MPa)
PEAK, SLENDERNESS = Axis("Peak stress $σ_max$", 0, 275, MPa), Axis("Slenderness $s$", 0, 200)


@cache
def _curve(ratio: float) -> Quantity:
    return Secant(E, YIELD, ratio)(S)


def draw(s: float, ratio: float) -> Drawing:
    # With a unit area and radius of gyration, a load is a mean stress and a length a slenderness.
    column = Column(s, Profile(1, 1, c=1), E, eccentricity=ratio)
    most = column.capacity(YIELD).magnitude
    means = most * (1 - np.linspace(1, 0, 40) ** 3)
    peaks = column.peak_stress(means).magnitude
    half = column.peak_stress(most / 2)

    drawing = Drawing(820, 440, description="The secant formula")
    left, right = drawing.box.columns(2, 3)
    one = drawing.axes(PEAK, MEAN, left, title="This column, as the load grows")
    one.vline(YIELD / 1e6, Colour.UNSAFE)
    one.line([0, 275], [0, 275 / (1 + ratio)], Colour.GUIDE, width=1.2, dash="dashed")
    one.line(peaks / 1e6, means / 1e6, Colour.NORMAL_STRESS, width=2.5)
    one.marker((half, most / 2e6), Colour.NORMAL_STRESS, hollow=True)
    one.legend([("if it stayed straight", Colour.GUIDE, "dashed")], "above left")
    one.text((250, 0), "$σ_Y$", Colour.UNSAFE, side="above left")

    every = drawing.axes(SLENDERNESS, MEAN, right, title="First yield, for each $ec/r^2$")
    every.line(S, IDEAL(S), Colour.INK)
    every.text((105, 190), "ideal column", side="right")
    for member in FAMILY:
        curve = _curve(member)
        every.line(S, curve, Colour.GHOST, width=1.2)
        every.text((2, curve[0]), write(member), Colour.GUIDE, side="above right", size=13, gap=1)
    every.line(S, _curve(ratio), Colour.NORMAL_STRESS, width=2.5)
    every.handle("s", at=lambda s: (s, np.interp(s, S, _curve(ratio).magnitude) / 1e6))
    for plot, x in ((one, YIELD / 1e6), (every, s)):
        plot.hline(most / 1e6, dash="dotted")
        plot.marker((x, most / 1e6), Colour.UNSAFE, size=5)
    drawing.caption = (
        f"It first yields at $P/A$ = {write(most / 1e6)} MPa, which is "
        f"{most / IDEAL(s).magnitude:.0%} of what an ideal column carries.\n"
        f"At half that load, the peak stress is {half.magnitude / YIELD:.0%} of $σ_Y$."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "s": Slider("Slenderness $s$", 10, 200, 100, step=1.0),
        "ratio": Slider("Eccentricity ratio $ec/r^2$", 0.01, 3, 0.5, step=0.01),
    }
    presets = {
        "Stocky": {"s": 20, "ratio": 0.25},
        "In between": {"s": 89, "ratio": 0.25},
        "Slender": {"s": 200, "ratio": 0.25},
        "Nearly ideal": {"s": 150, "ratio": 0.01},
    }
    return Explorer("The secant curves", draw, controls, presets)
