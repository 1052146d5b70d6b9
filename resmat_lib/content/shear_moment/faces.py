"""Pieces of a beam whose supports do not matter: one cut face, and a slice between two."""

from __future__ import annotations

import numpy as np

from resmat_lib.diagram import Side
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.shear_sign import vy_is_chosen


def cut_face(part: Side, *, up: bool, anticlockwise: bool) -> Drawing:
    """One part of a cut beam, with a force F and a couple C on its cut face.

    Args:
        part: ``"left"`` or ``"right"``.
        up: Whether the force points upwards.
        anticlockwise: Whether the couple turns counter-clockwise.
    """
    drawing = Drawing(480, 140, description="A force and a couple on the cut face of a beam")
    pen = drawing.canvas(box=drawing.box)
    out, face = (1, 330) if part == "left" else (-1, 210)
    pen.coordinates((24, 70))
    pen.rectangle((face - 200 * out, 58), (face, 82), Colour.BODY)
    _actions(pen, face, out, up, anticlockwise, "$F$", "$C$")
    return drawing


def beam_slice(vy: bool = True) -> Drawing:
    """A slice of length h under a linear load, with everything in its positive sense.

    Args:
        vy: Whether to show V_y = −V in place of V.
    """
    vy = vy or vy_is_chosen()
    shear = "V_y" if vy else "V"
    drawing = Drawing(480, 220, description="Free body of a slice of a beam")
    pen = drawing.canvas(box=drawing.box)
    pen.rectangle((180, 44), (300, 96), Colour.BODY)
    x, tips = np.linspace(180, 300, 6), np.linspace(150, 185, 6)
    pen.arrows(x, np.full(6, 96), x, tips, Colour.LOAD)
    pen.line(x, tips, Colour.LOAD)
    pen.label((180, 150), "$p_1$", Colour.LOAD, side="above left")
    pen.label((300, 185), "$p_2$", Colour.LOAD, side="above right")
    _actions(pen, 180, -1, not vy, False, f"${shear}$", "$M$")
    _actions(pen, 300, 1, vy, True, f"${shear}$ + $Δ{shear}$", "$M$ + $ΔM$")
    pen.dimension((180, 14), (300, 14), "$h$")
    return drawing


def _actions(
    pen: Panel, face: float, out: int, up: bool, anticlockwise: bool, force: str, couple: str
) -> None:
    x, reach = face + 11 * out, 28 if up else -28
    pen.arrow((x, 70 - reach), (x, 70 + reach), Colour.SHEAR, width=2.4)
    pen.label((x, 42), force, Colour.SHEAR, side=(out, -1))
    pen.couple(
        (x + 8 * out, 70),
        anticlockwise,
        Colour.MOMENT,
        label=couple,
        radius=26,
        side=(out, 0),
        sweep=125,
    )
