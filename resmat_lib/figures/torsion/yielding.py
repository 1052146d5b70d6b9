"""A round bar beyond yield: where it has yielded, and its stress along a radius."""

from __future__ import annotations

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.notation.systems import units_of
from resmat_lib.torsion.nonlinear import BarState, zones
from resmat_lib.units import m, quantity


def draw_plastic_zone(panel: Panel, state: BarState) -> None:
    """Draw a bar's section to scale, centred on the origin and coloured where it has yielded.

    Args:
        panel: A panel with lengths to one scale on both axes.
        state: The loaded bar.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.torsion import ElasticPlastic, NonlinearBar
        >>> from resmat_lib.units import GPa, MPa, m, mm
        >>> bar = NonlinearBar(1 * m, Circle(20 * mm), ElasticPlastic(80 * GPa, 150 * MPa))
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing().canvas((-0.02, 0.02), (-0.02, 0.02))
        >>> draw_plastic_zone(panel, bar.load(core_radius=10 * mm))
    """
    metre = panel.x.number(quantity(1.0, m))
    for inner, front, outer in np.array(zones(state)) * metre:
        panel.circle((0, 0), outer, Colour.BODY, hole=inner)
        if front < outer:
            panel.circle((0, 0), outer, Colour.tint(Colour.PLASTIC, 0.6), hole=front)


def plastic_state(state: BarState, *, released: bool = False) -> Drawing:
    """A bar's yielded zone, beside the stress along its radius, in the units of the bar.

    Args:
        state: A bar under a positive torque.
        released: Whether to add the residual stress after the torque is removed.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.torsion import ElasticPlastic, NonlinearBar
        >>> from resmat_lib.units import GPa, MPa, m, mm
        >>> bar = NonlinearBar(1 * m, Circle(20 * mm), ElasticPlastic(80 * GPa, 150 * MPa))
        >>> "after release" in plastic_state(bar.load(core_radius=10 * mm), released=True).texts()
        True
    """
    if not isinstance(state, BarState):
        raise ModelError("This draws a loaded bar, such as bar.load(torque=…).")
    curves = [("under load", Colour.SHEAR_STRESS, state.profile())]
    if released:
        curves.append(("after release", Colour.TORQUE, state.unload().profile()))
    outer = curves[0][2][0][-1]
    units = units_of(getattr(state.bar.material, "yield_stress", None), state.bar)
    peak = state.max_stress.m_as(units.stress)

    drawing = Drawing(680, 300, description="The yielded zone, and the stress along a radius")
    left, right = drawing.box.columns(2, 3)
    section = drawing.canvas((-outer, outer), (-outer, outer), left, margin=40)
    draw_plastic_zone(section, state)
    section.legend([("yielded", Colour.PLASTIC, "fill")], "above left")
    stress = Axis("$τ$", -0.45 * peak if released else 0, 1.45 * peak, units.stress)
    plot = drawing.axes(Axis("$r$", 0, outer, units.size), stress, right)
    for _, colour, (radii, stresses) in curves:
        plot.line(radii, stresses, colour)
    if released:
        plot.legend([(text, colour) for text, colour, _ in curves], "above left")
    return drawing
