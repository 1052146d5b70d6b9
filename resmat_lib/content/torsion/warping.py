"""Drawings for non-circular bars: the free corner, warping, and Prandtl's membrane."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from resmat_lib.content.torsion.shaded_bars import draw_surface, facets, flat, project
from resmat_lib.figures import Axis, Colour, ColourScale, Drawing, Panel
from resmat_lib.figures.sections import draw_stress_map
from resmat_lib.sections import Circle, Ellipse, Hexagon, Rectangle, Triangle
from resmat_lib.sections.solid import SolidSection, TorsionField
from resmat_lib.units import MPa

AREA = 1600e-6
SHAPES: dict[str, Callable[[float], SolidSection]] = {
    "Rectangle": lambda k: Rectangle(math.sqrt(AREA * k), math.sqrt(AREA / k)),
    "Circle": lambda _: Circle(math.sqrt(AREA / math.pi)),
    "Ellipse": lambda k: Ellipse(math.sqrt(AREA * k / math.pi), math.sqrt(AREA / k / math.pi)),
    "Triangle": lambda _: Triangle(math.sqrt(4 * AREA / math.sqrt(3))),
    "Hexagon": lambda _: Hexagon(math.sqrt(2 * AREA / 3 / math.sqrt(3))),
}
"""Sections of one area, from the ratio of width to height where a shape has one."""


def _corners(section: SolidSection) -> Any:
    """The outline as complex points z + iy, in metres."""
    return section.outline()[0].magnitude @ [1, 1j]


def _reach(section: SolidSection) -> tuple[float, float, float]:
    """Half the width, and the heights of the bottom and the top, in metres."""
    corners = _corners(section)
    return corners.real.max(), corners.imag.min(), corners.imag.max()


def _field(section: SolidSection, torque: float, points: Any) -> TorsionField:
    return section.torsion_field_at(torque, points.real, points.imag)


def boundary(section: SolidSection, count: int) -> Any:
    """A closed ring of complex points, with every corner among them if 12 divides ``count``."""
    corners = _corners(section)
    steps = np.linspace(0, len(corners), count + 1)
    return np.interp(steps, np.arange(len(corners) + 1), np.append(corners, corners[0]))


def web(section: SolidSection, count: int, rings: int) -> Any:
    """Rings of points that shrink from the boundary to the centroid."""
    return np.outer(np.linspace(1, 0, rings + 1), boundary(section, count))


def peak_points(section: SolidSection) -> Any:
    """Where on the boundary the stress is greatest."""
    ring = boundary(section, 120)[:-1]
    stress = _field(section, 1.0, ring).stress.magnitude
    return ring[stress > (1 - 1e-7) * stress.max()]


def draw_warped_bar(
    pen: Panel, section: SolidSection, twist: float, gain: float, scale: ColourScale
) -> None:
    """A bar that twists by ``twist`` radians, with its warping ``gain`` times too large.

    ``scale`` colours the end by the warping function in mm², times the twist in radians.
    """
    length, zoom = 320, 3500
    points = web(section, 72, 6)
    warping = twist * _field(section, 1.0, points).warping.magnitude
    lift = gain * warping * zoom**2 / length
    share = np.linspace(0, 1, 12)[:, None]
    side = zoom * points[0, ::2] * np.exp(1j * twist * (share - 0.5))
    draw_surface(pen, project(length * share + lift[0, ::2], side), edge=Colour.GUIDE)
    end = zoom * points * np.exp(0.5j * twist)
    colours = scale.colours(1e6 * facets(warping).mean(axis=1))[:, :3] / 255
    draw_surface(pen, project(length + lift, end), colours)
    pen.line(*flat(length + lift[0], end[0]), width=1.8)


def draw_warping_map(panel: Panel, section: SolidSection, twist: float, scale: ColourScale) -> None:
    """The section, coloured as the end of :func:`draw_warped_bar`."""
    (side, bottom, top), ring = _reach(section), _corners(section)
    z, y = np.linspace(-side, side, 31), np.linspace(bottom, top, 31)
    half = section.width_at(y).magnitude[:, None] / 2
    warping = _field(section, 1.0, np.clip(z, -half, half) + 1j * y[:, None]).warping.magnitude
    panel.colour_map(z, y, 1e6 * twist * warping, scale, outline=(ring.real, ring.imag))
    panel.polygon(ring.real, ring.imag, None)


def draw_membrane(pen: Panel, section: SolidSection, torque: float, scale: ColourScale) -> None:
    """The stress function as a hill over a hole in a plate, coloured by its slope."""
    zoom, tilt, turn = 3400, np.radians(30), np.exp(-0.5j)

    def seen(point: Any, height: Any) -> Any:
        plan = zoom * point * turn
        up = plan.imag * np.sin(tilt) + height * np.cos(tilt)
        return np.array([plan.real, up, height * np.sin(tilt) - plan.imag * np.cos(tilt)])

    side, bottom, top = _reach(section)
    z, y = side + 0.005, np.array([bottom - 0.005, top + 0.005])
    plate = seen(np.array([-z, z, z, -z]) + 1j * y[[0, 0, 1, 1]], 0)
    pen.polygon(plate[0], plate[1], width=1)
    points = web(section, 60, 10)
    field = _field(section, torque, points)
    colours = scale.colours(facets(field.stress.m_as(MPa)).mean(axis=1))[:, :3] / 255
    draw_surface(pen, seen(points, field.stress_function.magnitude / 3000), colours)


def corner() -> Drawing:
    """The stress that the circle's formula would put at a corner, and the true stresses."""
    drawing = Drawing(760, 280, description="Shear stress at the corner of a square section")
    titles = ["If sections stayed plane", "What really happens"]
    wrong, right = (
        drawing.canvas(box=box, title=title).in_pixels((x, 120))
        for box, title, x in zip(drawing.box.columns(1, 1), titles, (130, 190), strict=True)
    )
    for pen in (wrong, right):
        pen.rectangle((-76, -76), (76, 76))
        pen.marker((0, 0), size=2)
    wrong.line([0, 76], [0, -76], Colour.GUIDE, width=1, dash="dashed")
    wrong.arrow((76, -76), (130, -22), Colour.SHEAR_STRESS, width=2.4)
    wrong.text((130, -22), "$τ$ = $Tr/J$", Colour.SHEAR_STRESS, side="above")
    wrong.arrow((76, -76), (130, -76), Colour.UNSAFE)
    wrong.arrow((76, -76), (76, -22), Colour.UNSAFE)
    wrong.text((10, -84), "each part crosses a free edge", Colour.UNSAFE, side="below", size=14)
    along = np.linspace(-1, 1, 41)
    stress = Rectangle(2, 2).torsion_field_at(1, 1, along).stress.magnitude
    for turn in (1, 1j, -1, -1j):
        curve = turn * (76 + 32 * stress / stress.max() + 76j * along)
        tint = Colour.tint(Colour.SHEAR_STRESS)
        right.polygon(curve.real, curve.imag, tint, edge=Colour.SHEAR_STRESS)
        tail, head = turn * (64 - 30j), turn * (64 + 30j)
        right.arrow((tail.real, tail.imag), (head.real, head.imag), Colour.SHEAR_STRESS)
    right.text((108, 0), "$τ_max$", Colour.SHEAR_STRESS, side="right")
    right.marker((76, 76), Colour.SHEAR_STRESS, size=3, label="$τ$ = 0")
    return drawing


def shapes() -> Drawing:
    """Stress maps of the shapes in the tables, with their sizes and a dot at each peak."""
    drawing = Drawing(840, 220, description="Where the stress peaks in four solid sections")
    names = ["Rectangle", "Ellipse", "Triangle", "Hexagon"]
    for box, name in zip(drawing.box.columns(1, 1, 1, 1), names, strict=True):
        section = SHAPES[name](2)
        side, bottom, top = _reach(section)
        panel = drawing.canvas((-0.041, 0.041), (-0.034, 0.038), box, title=name, margin=2)
        peak = section.peak_torsion_stress(100).m_as(MPa)
        draw_stress_map(panel, section, 100, ColourScale(Axis("", 0, peak, MPa)))
        for point in peak_points(section):
            panel.marker((point.real, point.imag), Colour.UNSAFE, size=5)
        half = side / 2 if name == "Hexagon" else side
        text = {"Rectangle": "$a$", "Ellipse": "2$a$"}.get(name, "$b$")
        panel.dimension((-half, bottom), (half, bottom), text, offset=-14)
        if text != "$b$":
            panel.dimension((half, bottom), (half, top), text.replace("a", "b"), offset=-6)
    return drawing
