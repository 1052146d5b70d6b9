"""Move the supports of a uniformly loaded beam inwards: sagging falls while hogging rises."""

from functools import cache

import numpy as np

from resmat_lib.beams import Beam, BeamResult, Distributed, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.figures import Axis, Colour, Drawing, plot_diagram, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.polynomials import Floats
from resmat_lib.units import Quantity, kN, m
from resmat_lib.widgets import Choice, Explorer, Slider

LENGTH = 10 * m
LOAD = Distributed(-4 * kN / m)
OVERHANGS = np.linspace(0, 4, 81)
X, M = Axis("$x$", 0, 10, m), Axis("$M$", -50, 68, kN * m)
A, SIZE = Axis("Overhang $e$", 0, 4, m), Axis("Largest |$M$|", -3, 55, kN * m)
SAGGING, HOGGING = Colour.SERIES[2], Colour.SERIES[5]


def _solve(a: float, both: bool) -> BeamResult:
    left, right = Pin(a if both else 0), Roller(LENGTH.magnitude - a)
    return solve_beam(Beam(LENGTH, supports=[left, right], loads=[LOAD]))


def _extremes(result: BeamResult) -> tuple[float, float]:
    """The sizes of the largest sagging and hogging moments, in kN·m."""
    values = result.moment.key_points[1] / 1e3
    return float(values.max()), float(-values.min())


@cache
def _curves(both: bool) -> Floats:
    return np.array([_extremes(_solve(a, both)) for a in OVERHANGS.tolist()]).T


def draw(a: Quantity, both: bool) -> Drawing:
    overhang = a.magnitude
    result, curves = _solve(overhang, both), _curves(both)
    drawing = Drawing(800, 520, description="The largest moments against the overhang")
    upper, lower = drawing.box.inset(right=16).rows(305, 215)
    top, moment = drawing.stack(X, [None, M], upper, heights=[110, 160])
    draw_beam(top, result.beam, y=-14)
    top.handle("a", at=lambda a: (LENGTH.magnitude - a, -32))
    if both:
        top.handle("a", at=lambda a: (a, -32))
    plot_diagram(moment, result.moment, Colour.MOMENT, values="extremes", zeros=False)

    plot = drawing.axes(A, SIZE, lower.inset(right=150))
    plot.line(OVERHANGS, curves.max(axis=0), Colour.tint(Colour.MOMENT, 0.3), width=9)
    plot.vline(overhang)
    plot.handle("a", at=lambda a: (a, None))
    sagging, hogging = sizes = _extremes(result)
    for curve, size, colour in zip(curves, sizes, (SAGGING, HOGGING), strict=True):
        plot.line(OVERHANGS, curve, colour)
        plot.marker((overhang, size), colour)
    key = [("sagging", SAGGING), ("hogging", HOGGING), ("governs", Colour.MOMENT, "fill")]
    drawing.canvas(box=lower.inset(right=40)).legend(key, "above right")
    if abs(sagging - hogging) < 0.01 * hogging:
        advice = "They balance: this is the best place."
    else:
        advice = f"{'Lengthen' if sagging > hogging else 'Shorten'} the overhang."
    drawing.caption = (
        f"Sagging {write(sagging, kN * m)}, hogging {write(hogging, kN * m)}. {advice}"
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "a": Slider("Overhang $e$", 0, 4, 1, m, step=0.01),
        "both": Choice("Move", {"Both supports": True, "The right support only": False}),
    }
    presets = {
        "At the ends": {"a": 0 * m},
        "Balanced": {"a": 2.07 * m},
        "At the quarter points": {"a": 2.5 * m},
        "One overhang, balanced": {"a": 2.93 * m, "both": False},
    }
    return Explorer("The best place for supports", draw, controls, presets)
