"""Turn an element on a shaft under combined loads, beside its Mohr's circle."""

import math

import numpy as np

from resmat_lib.content.foundations.explorers._turning import add_turning_handles
from resmat_lib.content.torsion.planes import MATERIALS, draw_bar, weak_plane
from resmat_lib.figures import Colour, Drawing, Panel, write
from resmat_lib.figures.stress import draw_element, draw_mohr, mohr_axes
from resmat_lib.sections import Circle
from resmat_lib.stress import StressState
from resmat_lib.units import MPa, N, Quantity, deg, kN, m, mm, rad
from resmat_lib.widgets import Choice, Explorer, Slider

SECTION = Circle(20 * mm)
HALF, RADIUS = 200, 44  # pixels


def _draw_loads(pen: Panel, T: float, P: float, M: float) -> None:
    for out in (1, -1):
        if T:
            pen.torque((out * (HALF + 8 + 46 * (T < 0)), 0), (out * np.sign(T), 0), length=46)
            pen.text((out * (HALF + 32), 8), "$T$", Colour.LOAD, side="above")
        if P:
            pen.force((out * (HALF + 72), 0), (out * np.sign(P), 0), length=46, pull=P > 0)
            pen.text((out * (HALF + 96), 8), "$P$", Colour.LOAD, side="above")
        if M:
            pen.torque((out * (HALF + 146), -24 * out), (0, out), length=48)
            pen.text((out * (HALF + 152), 0), "$M$", Colour.LOAD, side=(out, 0))


def _verdict(material: str, state: StressState, normal: float | None) -> str:
    if normal is None:
        lack = {"Chalk": "tension on any plane", "Wood": "shear along the grain"}
        return f"There is no {lack.get(material, 'stress')} at this point."
    if material == "Wood":
        return f"Wood splits along its grain, where the shear is {write(abs(state.tau_xy), MPa)}."
    plane = f"on the plane at $θ$ = {write(normal * rad, deg)}"
    if material == "Chalk":
        return f"Chalk cracks {plane}, under $σ_1$ = {write(state.principal_stresses[0], MPa)}."
    return f"Steel slips {plane}, under $τ_max$ = {write(state.max_in_plane_shear, MPa)}."


def draw(material: str, theta: Quantity, T: Quantity, P: Quantity, M: Quantity) -> Drawing:
    # The element faces the reader, so a positive torque drags its right-hand face downwards.
    state = StressState(
        P / SECTION.area + M / SECTION.section_modulus, 0, -T / SECTION.torsion_modulus
    )
    normal = weak_plane(material, state)
    drawing = Drawing(840, 470, description="An element on a shaft, and its Mohr's circle")
    upper, lower = drawing.box.rows(11, 36)
    pen = drawing.canvas(box=upper).in_pixels((420, 55))
    draw_bar(pen, HALF, RADIUS, material, normal)
    _draw_loads(pen, T.magnitude, P.magnitude, M.magnitude)
    corners = 20 * np.exp(1j * (theta.m_as(rad) + math.pi / 4 * np.array([1, 3, 5, 7])))
    pen.polygon(corners.real, corners.imag, None, edge=Colour.GUIDE)
    pen.line(corners.real[[3, 0]], corners.imag[[3, 0]], Colour.LOAD, width=3.5)
    left, right = lower.columns(9, 12)
    element = drawing.canvas(box=left)
    draw_element(element, state, (180, 180), angle=theta, unit=MPa, full=60 * MPa)
    element.coordinates((16, 16))
    circle = mohr_axes(drawing, -90 * MPa, 110 * MPa, 75 * MPa, right)
    draw_mohr(circle, state, angle=theta)
    add_turning_handles(element.in_pixels((180, 180)), 96, circle, state)
    turned = state.rotated(theta)
    drawing.caption = (
        f"On the face $x′$: $σ$ = {write(turned.sigma_x, MPa)} and "
        f"$τ$ = {write(turned.tau_xy, MPa)}.\n{_verdict(material, state, normal)}"
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "material": Choice("It breaks like", list(MATERIALS)),
        "theta": Slider("Turn the element, $θ$", -90, 90, 0, deg, step=1),
        "T": Slider("Torque $T$", -550, 550, 500, N * m, step=10),
        "P": Slider("Axial force $P$", -40, 40, 0, kN, step=1),
        "M": Slider("Bending $M$, tension on this side", 0, 220, 0, N * m, step=10),
    }
    presets = {
        "Chalk": {"theta": -45 * deg},
        "Wood": {"material": "Wood", "theta": 90 * deg},
        "Twist and pull": {"P": 40 * kN, "theta": -34 * deg},
        "A gear shaft": {"material": "Mild steel", "M": 220 * N * m, "theta": 12 * deg},
    }
    return Explorer("An element on a loaded shaft", draw, controls, presets)
