"""Stresses on a section: profiles beside it, a map over it, and the flow in its walls."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour, ColourScale
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.sections.outlines import View, draw_section, placed_walls, tangent
from resmat_lib.sections.base import torque_si
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.built_up import Rectilinear
from resmat_lib.sections.circular import Circle, Tube
from resmat_lib.sections.given import units_for
from resmat_lib.sections.layered import Layered
from resmat_lib.sections.solid import SolidSection
from resmat_lib.sections.thin import ClosedSection, OpenSection
from resmat_lib.units import Pa, Unit, Value, m, quantity


def profile_panels(
    drawing: Drawing, height: Axis, stresses: Sequence[Axis], box: Box | None = None
) -> list[Panel]:
    """A panel for a section, then a plot for each stress, level with it and at one scale.

    Args:
        drawing: The drawing to add the panels to.
        height: The axis of the height y, in a unit of length.
        stresses: The horizontal axis of each plot.
        box: The part of the drawing to use. By default, all of it.

    Example:
        >>> from resmat_lib.figures import Axis, Drawing
        >>> from resmat_lib.units import MPa, mm
        >>> y, stress = Axis("$y$", -60, 60, mm), Axis("$σ$", -20, 20, MPa)
        >>> canvas, plot = profile_panels(Drawing(), y, [stress])
    """
    first, *others = (box or drawing.box).columns(*[1] * (len(stresses) + 1))
    plots = [drawing.axes(x, height, each) for x, each in zip(stresses, others, strict=True)]
    area = plots[0].area
    low, high = np.divide(height.limits, height.number(quantity(1.0, m)))
    half = (high - low) / area.height * first.width / 2
    margin = (0, area.bottom - first.bottom, 0, first.top - area.top)
    return [drawing.canvas((-half, half), (low, high), first, equal=False, margin=margin), *plots]


def draw_neutral_axis(panel: Panel, section: BendingSection) -> None:
    """Draw the centroid, and the horizontal axis through it.

    Args:
        panel: A panel whose axes are lengths, with the centroid at the origin.
        section: A section that bends.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.figures.sections import section_canvas
        >>> from resmat_lib.units import mm
        >>> bar = Rectangle(50 * mm, 100 * mm)
        >>> draw_neutral_axis(section_canvas(Drawing(), bar), bar)
    """
    view, g = View(panel), section._geometry
    ends = [-g.left - 10 * view.pixel, g.right + 10 * view.pixel]
    panel.line(*view(ends), Colour.GUIDE, width=1, dash="centre")
    panel.marker((0, 0), size=2.5, label="$C$")


def plot_bending_stress(panel: Panel, section: BendingSection, moment: Value) -> None:
    """Plot the bending stress against height, with its values at the top and the bottom.

    Args:
        panel: A plot with stress across and height up.
        section: A section that bends.
        moment: One bending moment, positive when it compresses the top.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.figures import Axis, Drawing
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> plot = Drawing().axes(Axis("$σ$", -20, 20, MPa), Axis("$y$", -60, 60, mm))
        >>> plot_bending_stress(plot, Rectangle(50 * mm, 100 * mm), 1 * kN * m)
    """
    for reach in (section._geometry.top, -section._geometry.bottom):
        stress, y = section.bending_stress(moment, reach), quantity(reach, m)
        colour = Colour.TENSION if stress.magnitude > 0 else Colour.COMPRESSION
        panel.polygon([0, stress, 0], [0, y, y], Colour.tint(colour), edge=colour, width=2)
        side = (0, 1 if reach > 0 else -1)
        text = _label(stress, panel.x, section, moment)
        panel.marker((stress, y), colour, size=3, label=text, side=side)


def plot_shear_stress(panel: Panel, section: BendingSection, shear: Value) -> None:
    """Plot the transverse shear stress against height, with its jumps and its peak.

    Args:
        panel: A plot with stress across and height up.
        section: A section that bends.
        shear: One shear force. The stress has its sign.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.figures import Axis, Drawing
        >>> from resmat_lib.units import MPa, kN, mm
        >>> plot = Drawing().axes(Axis("$τ$", 0, 5, MPa), Axis("$y$", -60, 60, mm))
        >>> plot_shear_stress(plot, Rectangle(50 * mm, 100 * mm), 10 * kN)
    """
    g = section._geometry
    steps = section._rows if isinstance(section, Rectilinear) else np.array([-g.bottom, g.top])
    shares = np.clip(np.linspace(0, 1, 41), 1e-6, 1 - 1e-6)
    y = (steps[:-1, None] + np.diff(steps)[:, None] * shares).ravel()
    colour = Colour.SHEAR_STRESS
    stress = section.shear_stress(shear, y)
    panel.polygon(stress, quantity(y, m), Colour.tint(colour), edge=colour, width=2)
    height = section.peak_shear_height
    peak = section.shear_stress(shear, height)
    side = (1 if peak.magnitude >= 0 else -1, 0)
    text = _label(peak, panel.x, section, shear)
    panel.marker((peak, height), colour, size=3, label=text, side=side)


def plot_torsion_stress(panel: Panel, section: Circle | Tube | Layered, torque: Value) -> None:
    """Plot the shear stress against radius, with its value at each outer face.

    Args:
        panel: A plot with radius across and stress up.
        section: A `Circle`, a `Tube` or a `Layered` section.
        torque: One torque. The stress has its sign.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.figures import Axis, Drawing
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> plot = Drawing().axes(Axis("$r$", 0, 25, mm), Axis("$τ$", 0, 100, MPa))
        >>> plot_torsion_stress(plot, Circle(20 * mm), 1 * kN * m)
    """
    if isinstance(section, Layered):
        rings = [layer.section for layer in section.layers]
        torques = section.layer_torques(torque).magnitude.tolist()
    else:
        rings, torques = [section], [torque]
    for ring, share in zip(rings, torques, strict=True):
        radii = quantity(np.array([ring._inner, ring._outer]), m)
        stress, colour = ring.torsion_stress(share, radii), Colour.SHEAR_STRESS
        x, y = radii[[0, 0, 1, 1]], quantity(np.array([0, *stress.magnitude, 0]), Pa)
        panel.polygon(x, y, Colour.tint(colour), edge=colour, width=2)
        text = _label(stress[1], panel.y, section, torque)
        panel.marker((radii[1], stress[1]), colour, size=3, label=text, side="above")


def draw_stress_map(panel: Panel, section: SolidSection, torque: Value, scale: ColourScale) -> None:
    """Colour a twisted section by its shear stress, under the contours of Prandtl's membrane.

    The stress runs along the contours, and is greatest where they crowd.

    Args:
        panel: A panel whose axes are lengths.
        section: A solid section.
        torque: One torque.
        scale: The colour of each stress.

    Example:
        >>> from resmat_lib import Triangle
        >>> from resmat_lib.figures import Axis, ColourScale, Drawing
        >>> from resmat_lib.figures.sections import section_canvas
        >>> from resmat_lib.units import MPa, N, m, mm
        >>> bar, scale = Triangle(50 * mm), ColourScale(Axis("$τ$", 0, 20, MPa))
        >>> draw_stress_map(section_canvas(Drawing(), bar), bar, 100 * N * m, scale)
    """
    view, g = View(panel), section._geometry
    z, y = np.linspace(-g.left, g.right, 61), np.linspace(-g.bottom, g.top, 61)
    half = section._width(y)[:, None] / 2
    # A point beyond the outline takes the value on it, so that the colours reach the edge.
    field = section._field(1.0, np.clip(z, -half, half) + 1j * y[:, None])
    x_axis, y_axis = z * view.unit, y * view.unit
    stress = field.stress * abs(torque_si(torque))
    panel.colour_map(x_axis, y_axis, stress, scale, outline=view(section._outline()[0]))
    membrane = field.stress_function.magnitude
    levels = (membrane.max() * (np.arange(7) + 0.7) / 7).tolist()
    panel.contours(x_axis, y_axis, membrane, levels, Colour.PAPER, alpha=0.8)
    draw_section(panel, section, None)


def draw_shear_flow(
    panel: Panel, section: ClosedSection | OpenSection, torque: Value, *, unit: Unit = None
) -> None:
    """Draw arrows beside thin walls: one row for a closed wall, and two for an open one.

    A greater flow has longer arrows.

    Args:
        panel: A panel whose axes are lengths.
        section: A closed or open section of straight walls and arcs.
        torque: One torque, positive counter-clockwise.
        unit: A unit of stress, to write each wall's peak stress in. By default, none is written.

    Example:
        >>> from resmat_lib import ClosedSection
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.figures.sections import section_canvas
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> tube = ClosedSection.rectangle(100 * mm, 50 * mm, 4 * mm)
        >>> draw_shear_flow(section_canvas(Drawing(), tube), tube, 1 * kN * m, unit=MPa)
    """
    view, walls = View(panel), placed_walls(section)
    stresses = section.wall_stresses(torque)
    if isinstance(section, ClosedSection):
        flows = section.wall_flows(torque).magnitude
        inward = [round(side) or 1 for side in section._cells.sense.sum(axis=0)]
        rows = [[(side, flow)] for side, flow in zip(inward, flows, strict=True)]
    else:
        flows = stresses.magnitude * np.sign(torque_si(torque))
        inward, rows = [1] * len(walls), [[(1, -flow), (-1, flow)] for flow in flows]
    greatest = abs(flows).max()
    tails: list[Any] = []
    heads: list[Any] = []
    for wall, wall_rows in zip(walls, rows, strict=True):
        count = max(int(wall._length / view.pixel / 48), 1)
        u = (np.arange(count) + 0.5) / count
        along, clear = tangent(wall, u), view.half_thickness(wall, u) + 8 * view.pixel
        for side, flow in wall_rows:
            if flow:
                middle = wall._point(u) + 1j * side * along * clear
                reach = along * view.pixel * (4 * np.sign(flow) + 10 * flow / greatest)
                tails.extend(middle - reach)
                heads.extend(middle + reach)
    if tails:
        panel.arrows(*view(tails), *view(heads), Colour.SHEAR_STRESS, width=1.4)
    if unit is not None:
        for wall, side, stress in zip(walls, inward, stresses, strict=True):
            out = complex(-1j * side * tangent(wall, 0.4))
            gap = view.half_thickness(wall, 0.4)[0] / view.pixel
            gap += 16 if isinstance(section, OpenSection) else 6
            text, at = write(stress, unit), view(wall._point(0.4))
            panel.label(at, text, Colour.SHEAR_STRESS, side=(out.real, out.imag), gap=gap, size=14)


def _label(stress: Value, axis: Axis, section: object, load: Value) -> str:
    """A stress in its axis's unit, or else in that of the section and its load."""
    return write(stress, units_for(section, load).stress if axis.unit is None else axis.unit)
