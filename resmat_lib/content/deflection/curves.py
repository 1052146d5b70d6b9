"""Drawings for the deflection lessons: the curve, its supports, areas, and conjugate beams."""

import numpy as np

from resmat_lib.beams import Beam, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.deflection import curvature
from resmat_lib.figures import Colour, Drawing
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.deflection import (
    draw_area,
    draw_conjugate,
    draw_deviation,
    draw_tangent,
)
from resmat_lib.figures.deflection.curves import tangent_height
from resmat_lib.figures.deflection.pictures import Sheet, bent


def geometry() -> Drawing:
    """An arc of the elastic curve, with its deflection, slope and radius."""
    drawing = Drawing(720, 300, description="Deflection, slope and radius of curvature")
    panel = drawing.canvas().in_pixels((70, 36))
    radius, centre = 330, np.array([190, 362])

    def point(degrees: float, reach: float = radius) -> tuple[float, float]:
        angle = np.radians(degrees)
        return centre[0] + reach * np.sin(angle), centre[1] - reach * np.cos(angle)

    panel.arrow((0, 0), (600, 0), Colour.GUIDE, width=1)
    panel.text((600, 0), "$x$", Colour.GUIDE, side="right")
    panel.arrow((0, 0), (0, 230), Colour.GUIDE, width=1)
    panel.text((0, 230), "$v$", Colour.GUIDE, side="above")
    panel.arc((190, 362), radius, -118, -34, Colour.DEFLECTION, width=3)
    (x, y), near = point(24), point(36)
    panel.line([x - 100, x + 190], y + np.tan(np.radians(24)) * np.array([-100, 190]), Colour.SLOPE)
    panel.line([x, x + 190], y, Colour.GUIDE, width=1, dash="dashed")
    panel.arc((x, y), 150, 0, 24, Colour.SLOPE, width=1.5)
    panel.text((x + 152, y + 30), "slope $θ$", Colour.SLOPE, side="right")
    panel.arrow((x, 0), (x, y), Colour.INK, width=1.5)
    panel.text((x, y / 2 - 4), "deflection $v$", side="right")
    for angle in (24, 36):
        inner, outer = point(angle, 130), point(angle)
        panel.line([inner[0], outer[0]], [inner[1], outer[1]], Colour.GUIDE, width=1)
        panel.marker(outer, size=3)
    panel.arc((190, 362), 190, -66, -54, Colour.GUIDE, width=1)
    panel.text(point(30, 210), "$dθ$")
    panel.text(point(22, 235), "radius $ρ$", side="left")
    panel.text(((x + near[0]) / 2 - 8, (y + near[1]) / 2 + 16), "$ds$")
    panel.text(point(-20, 300), "elastic curve", Colour.DEFLECTION, side="right")
    return drawing


def conditions() -> Drawing:
    """A bent beam with one joint of each kind, and what each tells you."""
    beam = Beam(10, 1, [Fixed(0), Roller(7.5)], [Force(-3, 5.5)], hinges=[3])
    sheet, result = Sheet(beam, [150, 60], "Boundary and continuity conditions"), bent(beam)
    sheet.curve(result, {})
    words = sheet.pixels(30)
    for at, name, condition in (
        (0, "fixed end", "$v$ = 0, $θ$ = 0"),
        (3, "hinge", "same $v$, $θ$ jumps"),
        (7.5, "pin or roller", "$v$ = 0"),
        (10, "free end", "$M$ = 0, $V$ = 0"),
    ):
        words.text((at, 14), name, Colour.GUIDE, size=14)
        words.text((at, -8), condition, size=14)
    return sheet.drawing


def theorems() -> Drawing:
    """The area of M/EI between two points, their tangents, and the deviation of one of them."""
    result = solve_beam(Beam(6, 1, [Pin(0), Roller(6)], [Distributed(-1)]))
    sheet, bending, a, b = Sheet(result.beam, [160, 220], "Two theorems"), curvature(result), 1, 4.5
    top = sheet.strip(bending.key_points[1], (40, 6), "$M/EI$")
    top.line([0, 6], 0, width=1)
    top.line(*bending.outline(80), Colour.MOMENT, width=1.2)
    draw_area(top, bending, a, b, label="centroid")
    deviation = float(result.deflection.values(b)) - tangent_height(result, a, b)
    top.dimension((b - deviation / bending.area(a, b).magnitude, 0), (b, 0), "$d_B$", offset=-24)
    curve = sheet.curve(result, {"A": a, "B": b}, tangent_height(result, a, b))
    draw_tangent(curve, result, b, towards=1.8, colour=Colour.SHEAR)
    draw_deviation(curve, result, b, a, "$t_{B/A}$")
    turn = float(result.slope.values(b) - result.slope.values(a))
    meet = b - deviation / turn
    corner = curve.pixel((meet, tangent_height(result, a, meet)))
    ends = [np.subtract(curve.pixel((b, tangent_height(result, at, b))), corner) for at in (a, b)]
    first, last = (float(np.degrees(np.arctan2(y, x))) for x, y in ends)
    pen = curve.in_pixels((meet, tangent_height(result, a, meet)))
    pen.arc((0, 0), 56, first, last, width=1.2)
    pen.text((58, 0), "$θ_{B/A}$", side="right")
    return sheet.drawing


def shapes() -> Drawing:
    """The areas under powers of x, and their centroids."""
    drawing = Drawing(800, 220, description="Areas and centroids")
    names = "Rectangle", "Triangle", "Parabolic spandrel", "Cubic spandrel"
    for n, (name, box) in enumerate(zip(names, drawing.box.columns(1, 1, 1, 1), strict=True)):
        panel, x = drawing.canvas(box=box, title=name).in_pixels((26, 84)), np.linspace(0, 1, 30)
        outline = [0, *(140 * x), 140], [0, *(90 * x**n), 0]
        panel.polygon(*outline, Colour.tint(Colour.MOMENT), edge=Colour.MOMENT)
        centroid = 140 * (n + 1) / (n + 2)
        panel.marker((centroid, 45 * (n + 1) / (2 * n + 1)), Colour.MOMENT, size=3)
        panel.text((140, 45), "$h$", side="right")
        panel.dimension((centroid, 0), (140, 0), f"$b$/{n + 2}", offset=-26)
        panel.text((70, -62), "area $bh$" + f"/{n + 1}" * bool(n), size=16)
    return drawing


def conjugates() -> Drawing:
    """Four beams beside their conjugates."""
    beams = [
        Beam(6, 1, [Pin(0), Roller(6)], [Force(-1, 2)]),
        Beam(6, 1, [Fixed(0)], [Force(-1, 6)]),
        Beam(6, 1, [Pin(0), Roller(4)], [Force(-1, 6)]),
        Beam(6, 1, [Fixed(0), Roller(6)], [Force(-1, 4.5)], hinges=[3]),
    ]
    drawing = Drawing(800, 450, description="Real beams and their conjugates")
    head, *rows = drawing.box.rows(26, *[106] * len(beams))
    for box, title in zip(head.columns(1, 1), ("Real beam", "Conjugate beam"), strict=True):
        drawing.canvas(box=box).text((200, 12), title, size=16)
    for beam, row in zip(beams, rows, strict=True):
        real, conjugate = (
            drawing.canvas((0, 6), (-50, 56), box, equal=False, margin=(50, 0, 50, 0))
            for box in row.columns(1, 1)
        )
        result = solve_beam(beam)
        draw_beam(real, beam, labels=False)
        draw_conjugate(conjugate, result, full=1.25 * abs(curvature(result).peak().value))
    return drawing
