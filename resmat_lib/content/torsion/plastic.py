"""Drawings for torsion beyond yield: the material, the stages, unloading and a power law."""

import numpy as np

from resmat_lib.figures import Axis, Box, Colour, Drawing, Panel
from resmat_lib.figures.torsion import draw_plastic_zone
from resmat_lib.sections import Circle
from resmat_lib.torsion import ElasticPlastic, NonlinearBar, PowerLaw

# A bar of unit radius and yield stress, so that its stresses are already ratios.
_BAR = NonlinearBar(1, Circle(1), ElasticPlastic(100, 1))
_STRESS = Colour.SHEAR_STRESS


def material() -> Drawing:
    """The elastic, perfectly plastic law in shear, with the line along which it unloads."""
    drawing = Drawing(560, 260, description="Shear stress against strain, loading and unloading")
    strain = Axis("$γ$", 0, 4.6, ticks={0: "0", 1: "$γ_Y$"})
    plot = drawing.axes(strain, Axis("$τ$", 0, 1.3, ticks={0: "0", 1: "$τ_Y$"}))
    plot.line([0, 1, 4.6], [0, 1, 1], _STRESS, width=2.6)
    plot.arrow((3.4, 1), (2.4, 0), Colour.TORQUE)
    plot.label((0.5, 0.5), "elastic, slope $G$", _STRESS, side="below right")
    plot.label((2.2, 1), "plastic", _STRESS)
    plot.label((2.9, 0.5), "unloading, slope $G$", Colour.TORQUE, side="below right")
    return drawing


def stages() -> Drawing:
    """A round section and its shear stress, in stages from elastic to almost fully plastic."""
    drawing = Drawing(820, 240, description="The plastic front moves in as the twist grows")
    cases = {"Elastic": 0.6, "First yield, $T_Y$": 1, "Partly plastic": 2, "Almost $T_P$": 12}
    for box, (title, times) in zip(drawing.box.columns(1, 1, 1, 1), cases.items(), strict=True):
        pen = drawing.canvas((-1, 1), (-1, 1), box, title=title, margin=(16, 26, 16, 10))
        state = _BAR.load(twist=times * _BAR.yield_twist)
        draw_plastic_zone(pen, state)
        r, stress = (part.magnitude for part in state.profile())
        pen.polygon([*r, 1], [*(0.7 * stress), 0], Colour.tint(_STRESS), edge=_STRESS, width=1)
        r = np.linspace(0.2, 1, 5)
        pen.arrows(r, 0, r, 0.7 * state.stress(r).magnitude, _STRESS)
        pen.text((0, -1), f"$φ$ = {times:g} $φ_Y$", side="below", gap=6)
        if times == 2:
            pen.arrow((0, 0), (-0.354, -0.354), Colour.INK, width=1.2)
            pen.text((-0.2, -0.14), "$r_Y$", side="above left", gap=0)
    return drawing


def release() -> Drawing:
    """The residual stress, as the stress under load plus that of an opposite elastic torque."""
    drawing = Drawing(820, 280, description="Residual stress by superposition")
    state = _BAR.load(core_radius=0.4)
    r, loaded = (part.magnitude for part in state.profile())
    left = state.unload().stress(r).magnitude
    parts = {
        "Load with $T$": (loaded, _STRESS),
        "Add an elastic −$T$": (left - loaded, Colour.GUIDE),
        "What is left": (left, Colour.TORQUE),
    }
    for box, (title, (stress, colour)) in zip(
        drawing.box.columns(1, 1, 1), parts.items(), strict=True
    ):
        plot = _profile_axes(drawing, box, title)
        plot.fill(r, stress, colour)
        plot.line(r, stress, colour)
    return drawing


def power_laws() -> Drawing:
    """The stress along a radius under one torque, for three exponents."""
    drawing = Drawing(560, 290, description="Stress in power-law bars under the same torque")
    radius = Axis("$r$", 0, 1, ticks={0: "0", 1: "$R$"})
    plot = drawing.axes(radius, Axis("$τ$ ÷ elastic peak", 0, 1.1))
    key = []
    for n, colour in zip((1, 0.4, 0.1), Colour.SERIES, strict=False):
        state = NonlinearBar(1, Circle(1), PowerLaw(100, n)).load(torque=np.pi / 2)
        r = np.linspace(0, 1, 80) ** 3
        plot.line(r, state.stress(r).magnitude, colour)
        key.append((f"$n$ = {n}", colour))
    plot.legend(key, "below right")
    return drawing


def _profile_axes(drawing: Drawing, box: Box, title: str) -> Panel:
    radius = Axis("$r$", 0, 1, ticks={0: "0", 0.4: "$r_Y$", 1: "$R$"})
    stress = Axis("$τ$", -1.45, 1.2, ticks={-1: "−$τ_Y$", 0: "0", 1: "$τ_Y$"})
    return drawing.axes(radius, stress, box, title=title)
