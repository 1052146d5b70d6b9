"""Sketches of strain gauges and of thin cylinders, labelled in symbols."""

from collections.abc import Mapping

import numpy as np

from resmat_lib.figures import Colour, Drawing, Panel


def _draw_gauges(pen: Panel, gauges: Mapping[str, float], reach: float) -> None:
    for label, angle in gauges.items():
        way = np.exp(1j * np.radians(angle))
        tip = reach * way
        pen.line([0, tip.real], [0, tip.imag], Colour.GUIDE, width=1, dash="dashed")
        foil = way * (reach * np.array([0.55, 0.92, 0.92, 0.55]) + 7j * np.array([-1, -1, 1, 1]))
        pen.polygon(foil.real, foil.imag, Colour.tint(Colour.PLASTIC, 0.6), width=1)
        pen.text((tip.real, tip.imag), label, side=(way.real, way.imag))


def rosette(step: float) -> Drawing:
    """Gauges a, b and c, the first along x and each ``step`` degrees on from the one before."""
    drawing = Drawing(360, 190, description="A rosette of three strain gauges")
    pen = drawing.canvas(box=drawing.box).in_pixels((170, 30))
    _draw_gauges(pen, {"$a$": 0, "$b$": step, "$c$": 2 * step}, 130)
    for start in (0, step):
        pen.arc((0, 0), 34, start + 3, start + step - 3, Colour.GUIDE, width=1)
        middle = 60 * np.exp(1j * np.radians(start + step / 2))
        pen.text((middle.real, middle.imag), f"{step:g}°", size=13)
    pen.coordinates((-154, -14))
    return drawing


def cylinder(*, seam: bool = False, gauges: bool = False) -> Drawing:
    """A closed cylinder: with a helical ``seam``, or with two ``gauges`` and an axial force."""
    drawing = Drawing(640, 210, description="A thin closed cylinder under pressure")
    pen = drawing.canvas(box=drawing.box).in_pixels((320, 120))
    turn = np.linspace(-np.pi / 2, np.pi / 2, 31)
    x, y = 190 + 40 * np.cos(turn), 80 * np.sin(turn)
    pen.polygon([*x, *-x], [*y, *-y])
    pen.line([-230, 230], [0, 0], Colour.GUIDE, width=1, dash="centre")
    pen.text((0, -86), "mean radius $r$, wall thickness $t$, pressure $p$", side="below")
    slope = 55
    if seam:
        for middle in (-100, 100):
            pen.line(middle + 80 * turn / np.tan(np.radians(slope)), y, width=3)
        pen.arc((-100, 0), 36, 0, slope, Colour.GUIDE, width=1)
        pen.text((-55, 23), "$β$")
    if gauges:
        _draw_gauges(pen, {"": 0}, 76)
        pen.text((56, -8), "$a$", side="below")
        _draw_gauges(pen, {"$b$": slope}, 68)
        pen.arc((0, 0), 22, 0, slope, Colour.GUIDE, width=1)
        pen.text((37, 20), "$θ$")
        for out in (1, -1):
            pen.force((230 * out, 0), (out, 0), label="$P$", pull=True)
    return drawing
