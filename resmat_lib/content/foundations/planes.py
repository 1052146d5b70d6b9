"""Drawings for stress transformation: a wedge of an element, and two cuts through a vessel."""

import numpy as np

from resmat_lib.content.foundations.panels import side_by_side
from resmat_lib.figures import Colour, Drawing, Panel
from resmat_lib.figures.stress import draw_element
from resmat_lib.stress import StressState


def wedge() -> Drawing:
    """An element with positive stresses, and the wedge that a slanting cut leaves of it."""
    drawing = Drawing(760, 310, description="An element in plane stress, and a wedge of it")
    left, right = drawing.box.columns(1, 1)
    element = drawing.canvas(box=left)
    names = {"sigma_x": "$σ_x$", "sigma_y": "$σ_y$", "tau_xy": "$τ_xy$"}
    draw_element(element, StressState(1, 1, 1), (190, 155), size=120, labels=names)
    element.coordinates((16, 16))
    pen = drawing.canvas(box=right).in_pixels((130, 100))
    pen.polygon([0, 110, 0], [0, 0, 190])
    pen.arrow((-10, 140), (-10, 50), Colour.INK, width=1.6)
    pen.arrow((90, -10), (20, -10), Colour.INK, width=1.6)
    pen.text((-12, 135), "$τ_xy$", side="left")
    pen.text((92, -12), "$τ_xy$", side="below right")
    pen.force((-18, 95), "left", Colour.TENSION, label="$σ_x$", pull=True)
    pen.force((55, -18), "below", Colour.TENSION, label="$σ_y$", pull=True)
    draw_slanted_face(pen)
    return drawing


def vessel_cuts() -> Drawing:
    """The pressure and the wall stress on a cylinder cut lengthways, and cut across."""
    drawing = Drawing(720, 250, description="Two free bodies of a cylinder under pressure")
    titles = ["Cut lengthways, seen from the end", "Cut across, seen from the side"]
    along, across = side_by_side(drawing, titles, (190, 115))
    turn = np.linspace(np.pi / 2, 3 * np.pi / 2, 41)
    for pen, depth, length, name in ((along, 80, 0, "$σ_h$"), (across, 40, 100, "$σ_a$")):
        (x, y), (x_in, y_in) = (
            (
                [0, *((depth + out) * np.cos(turn) - length), 0],
                [80 + out, *((80 + out) * np.sin(turn)), -80 - out],
            )
            for out in (4, -4)
        )
        pen.polygon(x_in, y_in, Colour.tint(Colour.COMPRESSION, 0.1), edge=None)
        pen.polygon([*x, *x_in[::-1]], [*y, *y_in[::-1]])
        rows = np.linspace(-62, 62, 7)
        pen.arrows(34, rows, 0, rows, Colour.COMPRESSION, width=1.4)
        pen.text((38, 0), "$p$", Colour.COMPRESSION, side="right")
        for side in (80, -80):
            pen.force((0, side), "right", Colour.TENSION, label=name, pull=True)
    along.dimension((0, -80), (0, 80), "2$r$", offset=110)
    across.text((-50, 86), "wall $t$", side="above")
    return drawing


def draw_slanted_face(pen: Panel) -> None:
    """The angle and the two stresses on the slanted face of a wedge, in pixels."""
    pen.line([55, 175], [95, 95], Colour.GUIDE, width=1, dash="dashed")
    pen.arc((55, 95), 62, 0, 30, Colour.GUIDE, width=1)
    pen.text((128, 114), "$θ$")
    pen.arrow((68, 102.5), (150, 150), Colour.TENSION, width=2.4)
    pen.text((150, 150), "$σ_θ$", Colour.TENSION, side="above right")
    pen.arrow((86, 61), (41, 139), Colour.SHEAR_STRESS, width=2.4)
    pen.text((44, 142), "$τ_θ$", Colour.SHEAR_STRESS, side="above right")
