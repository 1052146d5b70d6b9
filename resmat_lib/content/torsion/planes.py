"""Drawings for inclined planes: a wedge in pure shear, broken bars, and the stress of each load."""

import math

import numpy as np

from resmat_lib.content.foundations.panels import side_by_side
from resmat_lib.content.foundations.planes import draw_slanted_face
from resmat_lib.figures import Axis, Colour, Drawing, Panel
from resmat_lib.stress import StressState

MATERIALS = {"Chalk": "#f4f2ec", "Wood": "#ecd5ab", "Mild steel": Colour.BODY}


def weak_plane(material: str, state: StressState) -> float | None:
    """The angle, in radians, of the normal to the plane that gives way on a shaft's surface.

    Chalk parts across the greatest tension, wood shears along its grain, and steel slips on a plane
    of greatest shear: of those two, the one nearer the cross-section. None if that stress is zero.
    """
    if material == "Wood":
        return math.pi / 2 if state.tau_xy.magnitude else None
    if material == "Chalk":
        pulled = state.principal_stresses[0].magnitude > 0
        return float(state.principal_angle.magnitude) if pulled else None
    if not state.max_in_plane_shear.magnitude:
        return None
    return math.remainder(state.max_shear_angle.magnitude, math.pi / 2)


def draw_bar(pen: Panel, half: float, radius: float, material: str, normal: float | None) -> None:
    """A round bar from the side, in pixels from its middle, cracked across the angle ``normal``."""
    pen.rectangle((-half, -radius), (half, radius), MATERIALS[material])
    if material == "Wood":
        grain = radius * np.sin(np.linspace(-1.1, 1.1, 8))[:, None]
        pen.line(np.array([-half, half]), grain, Colour.NORMAL_STRESS, width=1, alpha=0.4)
    if normal is None:
        return
    along, around = -math.sin(normal), math.cos(normal) / radius
    reach = 1 / max(abs(along) / (0.85 * half), abs(around) / (math.pi / 2))
    s = np.linspace(-reach, reach, 41)
    pen.line(along * s, radius * np.sin(around * s), Colour.INK, width=3)


def fractures() -> Drawing:
    """How the same positive torque breaks bars of chalk, wood and steel."""
    drawing = Drawing(810, 170, description="Chalk, wood and mild steel broken in torsion")
    words = ["pulled apart on a helix", "split along the grain", "sheared straight across"]
    for box, material, text in zip(drawing.box.columns(1, 1, 1), MATERIALS, words, strict=True):
        pen = drawing.canvas(box=box, title=material).in_pixels((135, 85))
        draw_bar(pen, 82, 36, material, weak_plane(material, StressState(0, 0, -1)))
        for out in (1, -1):
            pen.torque((82 * out, 0), (out, 0), length=40)
            pen.text((106 * out, 8), "$T$", Colour.LOAD, side="above")
        pen.text((0, -46), text, side="below")
    return drawing


def wedge() -> Drawing:
    """A wedge of an element in pure shear, and the stresses on its slope at every angle."""
    drawing = Drawing(800, 300, description="Stresses on an inclined plane in pure shear")
    left, right = drawing.box.columns(2, 3)
    pen = drawing.canvas(box=left).in_pixels((80, 70))
    pen.polygon([0, 110, 0], [0, 0, 190])
    pen.arrow((-11, 140), (-11, 50), Colour.INK, label="$τ_xy$", side="left")
    pen.arrow((90, -11), (20, -11), Colour.INK, label="$τ_xy$", side="below")
    draw_slanted_face(pen)
    pen.coordinates((-62, -52))
    angles = Axis("$θ$ (°)", -90, 90, ticks=[-90, -45, 0, 45, 90])
    plot = drawing.axes(angles, Axis("stress ÷ $τ_xy$", -1.3, 1.3, ticks=[-1, 0, 1]), right)
    theta, state = np.linspace(-90, 90, 91), StressState(0, 0, 1)
    plot.line(theta, state.normal_stress(np.radians(theta)).magnitude, Colour.TENSION)
    plot.line(theta, state.shear_stress(np.radians(theta)).magnitude, Colour.SHEAR_STRESS)
    plot.label((45, 1), "$σ_θ$", Colour.TENSION)
    plot.label((0, 1), "$τ_θ$", Colour.SHEAR_STRESS)
    return drawing


def three_loads() -> Drawing:
    """The stress along a diameter under an axial force, a bending moment and a torque."""
    drawing = Drawing(780, 220, description="Stresses from axial force, bending and torsion")
    titles = ["Axial force: $σ$ = $P$/$A$", "Bending: $σ$ = $MR$/$I$", "Torque: $τ$ = $TR$/$J$"]
    pull, bend, twist = side_by_side(drawing, titles, (130, 98))
    y = np.linspace(-66, 66, 9)
    for pen in (pull, bend):
        pen.rectangle((-100, -66), (10, 66))
    pull.arrows(10, y, 60, y, Colour.TENSION, width=1.6)
    bend.arrows(10, y[:4], 10 - y[:4], y[:4], Colour.TENSION, width=1.6)
    bend.arrows(10 + y[5:], y[5:], 10, y[5:], Colour.COMPRESSION, width=1.6)
    twist.circle((0, 0), 66, Colour.BODY)
    twist.arrows(0, y, -y, y, Colour.SHEAR_STRESS, width=1.6)
    for pen, x in ((pull, 10), (bend, 10), (twist, 0)):
        pen.marker((x, -66), label="H", side="below")
    return drawing
