"""Drag two points: the area of M/EI between them is an angle, and its moment a deviation."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from resmat_lib.beams import Beam, BeamResult, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.deflection.explorers._shared import (
    MILLIRADIAN,
    RIGIDITY,
    along,
    framing,
    page,
    widen,
)
from resmat_lib.deflection import curvature
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.deflection import draw_area, draw_curve, draw_deviation, draw_tangent
from resmat_lib.units import Quantity, kN, m, mm, rad
from resmat_lib.widgets import Choice, Explorer, Slider

SIMPLE = (Pin(0), Roller(6 * m))
BEAMS = {
    "Cantilever": Beam(6 * m, supports=[Fixed(0)], loads=[Force(-2 * kN, 6 * m)]),
    "Point load": Beam(6 * m, supports=SIMPLE, loads=[Force(-18 * kN, 2 * m)]),
    "Uniform load": Beam(6 * m, supports=SIMPLE, loads=[Distributed(-4 * kN / m)]),
    "Overhang": Beam(
        6 * m,
        supports=[Pin(0), Roller(4 * m)],
        loads=[Force(-24 * kN, 2 * m), Force(-6 * kN, 6 * m)],
    ),
}


@lru_cache(maxsize=32)
def _solved(name: str, EI: float) -> BeamResult:
    return solve_beam(replace(BEAMS[name], EI=EI * kN * m**2))


@cache
def _axes(name: str, EI: float) -> list[Axis]:
    """Axes that hold the beam's M/EI, and every tangent that can be drawn."""
    result = _solved(name, EI)
    x = np.linspace(0, 6, 13)
    heights = result.deflection.values(x) + result.slope.values(x) * (x[:, None] - x)
    axes = []
    for label, values, unit in (
        ("$M/EI$", 1000 * curvature(result).key_points[1], MILLIRADIAN / m),
        ("$v$", 1000 * heights, mm),
    ):
        spare = 0.12 * float(np.ptp(values))
        axes.append(Axis(label, values.min() - spare, values.max() + spare, unit))
    return axes


def draw(beam: str, A: Quantity, B: Quantity, EI: Quantity) -> Drawing:
    framed, zoom = framing(EI)
    result, axes = _solved(beam, EI.magnitude), _axes(beam, framed.magnitude)
    a, b, bending = A.magnitude, B.magnitude, curvature(result)
    drawing, room = page(
        520, "An area of M/EI, and two tangents of the elastic curve", result, zoom
    )
    top, areas, curve = drawing.stack(along(6), [None, *axes], room, heights=[118, 128, 216])
    widen(top, drawing)
    draw_beam(top, result.beam, y=-22)
    places, heights = bending.outline(80)
    areas.line(places, 1000 * heights, Colour.MOMENT, width=1.2)
    draw_area(areas, bending, A, B)
    draw_curve(curve, result)
    for name, at in (("A", a), ("B", b)):
        areas.vline(at)
        areas.handle(name, at=lambda x: (x, None))
        curve.handle(name, at=lambda x: (x, 1000 * result.deflection.values(x)))
        curve.label((at, result.deflection(at)), name, side="above", gap=9, size=16)
    draw_tangent(curve, result, B, towards=A, colour=Colour.SHEAR)
    if a == b:
        drawing.caption = "A and B are one point, so there is no area between them.\n"
        drawing.caption += "They have one tangent, and no deviation."
        return drawing
    draw_deviation(curve, result, B, A, "$t_{B/A}$")

    once = bending.integral()
    twice = once.integral()
    area = float(once.values(b) - once.values(a)) * np.sign(b - a)
    deviation = 1000 * float(twice.values(b) - twice.values(a) - once.values(a) * (b - a))
    turn = "$θ_B$ − $θ_A$" if b > a else "$θ_A$ − $θ_B$"
    product = ""
    if not any(min(a, b) + 1e-9 < zero < max(a, b) - 1e-9 for zero in bending.crossings):
        product = f"{write(area)} × {write(deviation / area / 1000, m)} = "
    side = "above" if deviation > 1e-9 else "below" if deviation < -1e-9 else "on"
    drawing.caption = (
        f"The area:  {turn} = {write(area, rad)}\n"
        f"Its moment about B:  $t_{{B/A}}$ = {product}{write(deviation, mm)}. "
        f"B is {side} the tangent at A."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "beam": Choice("Beam", list(BEAMS)),
        "A": Slider("Point A", 0, 6, 1, m, step=0.05),
        "B": Slider("Point B", 0, 6, 5, m, step=0.05),
        "EI": RIGIDITY,
    }
    presets = {
        "From the fixed end": {"A": 0 * m, "B": 6 * m},
        "From the tip": {"A": 6 * m, "B": 0 * m},
        "Support to support": {"beam": "Point load", "A": 0 * m, "B": 6 * m},
        "From midspan": {"beam": "Uniform load", "A": 3 * m, "B": 6 * m},
        "Areas of both signs": {"beam": "Overhang", "A": 2 * m, "B": 6 * m},
    }
    return Explorer("Areas and tangents", draw, controls, presets)
