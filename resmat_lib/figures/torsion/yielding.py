"""A round bar beyond yield: where it has yielded, and its stress along a radius."""

from __future__ import annotations

import numpy as np

from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.torsion.nonlinear import BarState, zones
from resmat_lib.units import MPa, m, mm, quantity


def draw_plastic_zone(panel: Panel, state: BarState) -> None:
    """A bar's section to scale, centred on the origin, coloured where it has yielded."""
    metre = panel.x.number(quantity(1.0, m))
    for inner, front, outer in np.array(zones(state)) * metre:
        panel.circle((0, 0), outer, Colour.BODY, hole=inner)
        if front < outer:
            panel.circle((0, 0), outer, Colour.tint(Colour.PLASTIC, 0.6), hole=front)


def plastic_state(state: BarState, *, released: bool = False) -> Drawing:
    """A positively twisted bar's section and stresses, and if `released` the residual ones too."""
    curves = [("under load", Colour.SHEAR_STRESS, state.profile())]
    if released:
        curves.append(("after release", Colour.TORQUE, state.unload().profile()))
    outer = curves[0][2][0][-1]
    peak = state.max_stress.m_as(MPa)

    drawing = Drawing(680, 300, description="The yielded zone, and the stress along a radius")
    left, right = drawing.box.columns(2, 3)
    section = drawing.canvas((-outer, outer), (-outer, outer), left, margin=40)
    draw_plastic_zone(section, state)
    section.legend([("yielded", Colour.PLASTIC, "fill")], "above left")
    stress = Axis("$τ$", -0.45 * peak if released else 0, 1.45 * peak, MPa)
    plot = drawing.axes(Axis("$r$", 0, outer.m_as(mm), mm), stress, right)
    for _, colour, (radii, stresses) in curves:
        plot.line(radii, stresses, colour)
    if released:
        plot.legend([(text, colour) for text, colour, _ in curves], "above left")
    return drawing
