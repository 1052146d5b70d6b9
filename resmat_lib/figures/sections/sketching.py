"""A textbook's drawing of any section."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import ColourScale
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.sections import stresses
from resmat_lib.figures.sections.dimensions import draw_dimensions, draw_guides, plain_unit
from resmat_lib.figures.sections.labels import Labels
from resmat_lib.figures.sections.outlines import View, draw_section, extent, section_canvas
from resmat_lib.figures.sections.wall_labels import label_walls, unrolled
from resmat_lib.sections.base import MOMENT, Section, torque_si
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.built_up import BuiltUp
from resmat_lib.sections.circular import Circle, Tube
from resmat_lib.sections.flanged import FlangedSection
from resmat_lib.sections.given import size_unit, units_for
from resmat_lib.sections.layered import Layered
from resmat_lib.sections.solid import SolidSection
from resmat_lib.sections.thin import ClosedSection, OpenSection, ThinSection
from resmat_lib.sections.walls import Wall
from resmat_lib.units import N, Unit, Value, m, quantity, to_si


def sketch(
    section: Section,
    *,
    labels: Mapping[str, Any] | None = None,
    dimensions: bool = True,
    centroid: bool = False,
    moment: Value | None = None,
    shear: Value | None = None,
    torque: Value | None = None,
    unit: Unit = None,
    width: int | None = None,
    height: int | None = None,
) -> Drawing:
    """A section with its sizes, or with its stresses, in the units that it was given in.

    Args:
        section: Any section.
        labels: Texts in place of sizes, such as `{"width": "b"}`. An empty text hides a size. The
            keys are the section's fields; an unknown key is refused with a list of the right ones.
        dimensions: False hides every size that `labels` does not name.
        centroid: True marks the centroid and the neutral axis.
        moment: A bending moment, whose stresses are drawn in place of the sizes.
        shear: A shear force, likewise. It may go with a moment.
        torque: A torque, likewise.
        unit: The unit of the stresses. By default, it follows the section and its load.
        width: The drawing's width in pixels.
        height: Its height in pixels.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.units import inch, kip
        >>> sketch(Rectangle(2 * inch, 4 * inch), moment=30 * kip * inch).size
        (600, 320)
    """
    if not isinstance(section, Section):
        raise ModelError(f"A {type(section).__name__} is only a part: sketch the whole section.")
    bent = moment is not None or shear is not None
    if (bent or centroid) and not isinstance(section, BendingSection):
        raise ModelError(f"A {type(section).__name__} is for torsion, and has no neutral axis.")
    if bent and torque is not None:
        raise ModelError("Draw the stresses of bending and of torsion in separate sketches.")
    for load, si in ((moment, MOMENT), (shear, N), (torque, MOMENT)):
        if load is not None:
            to_si(load, si, "the load in a sketch")
            unit = units_for(section, load).stress if unit is None else unit
    if bent and isinstance(section, BendingSection):
        both = moment is not None and shear is not None
        drawing = Drawing(width or (840 if both else 600), height or 320)
        _bending(drawing, section, moment, shear, unit)
    elif torque is not None:
        drawing = Drawing(width or 560, height or 320)
        _torsion(drawing, section, torque, unit)
    else:
        drawing = _sized(section, Labels(labels, dimensions), centroid, width, height)
    drawing.description = "Sketch of the cross-section"
    return drawing


def _sized(
    section: Section, labels: Labels, centroid: bool, width: int | None, height: int | None
) -> Drawing:
    if isinstance(section, ThinSection) and any(isinstance(w, Wall) for w in section.walls):
        drawing = unrolled(section, labels, width or 560)
    else:
        roomy = isinstance(section, ThinSection) and len(section.walls) > 4
        width = width or (660 if roomy else 460)
        side = min(118, 0.35 * width)
        points = extent(section)
        natural = (width - 2 * side) * np.ptp(points.imag) / np.ptp(points.real)
        tallest = 250 if isinstance(section, ThinSection | BuiltUp) else 170
        drawing = Drawing(width, height or 100 + round(min(max(natural, 30), tallest)))
        view = View(section_canvas(drawing, section, margin=(side, 50, side, 50)))
        if isinstance(section, BuiltUp) and labels.numbers:
            draw_guides(view, section)
        draw_section(view.panel, section)
        if centroid and isinstance(section, BendingSection):
            stresses.draw_neutral_axis(view.panel, section)
        if isinstance(section, ThinSection):
            label_walls(view, section, labels)
        else:
            draw_dimensions(view, section, labels)
    labels.check()
    return drawing


def _bending(
    drawing: Drawing, section: BendingSection, moment: Value, shear: Value, unit: Unit
) -> None:
    g = section._geometry
    axes = []
    if moment is not None:
        peak = 1.4 * section.peak_bending_stress(moment).m_as(unit) or 1
        axes.append(Axis("$σ$", -peak, peak, unit))
    if shear is not None:
        peak = section.shear_stress(shear, section.peak_shear_height).m_as(unit) or 1
        axes.append(_from_zero(1.8 * peak, unit))
    # Leave enough height that a wide section also fits its column at the same scale.
    column = drawing.width / (len(axes) + 1) - 30
    depth = g.top + g.bottom
    span = max(1.3 * depth, 2 * max(g.left, g.right) * (drawing.height - 50) / column)
    low, high = quantity((g.top - g.bottom + np.array([-span, span])) / 2, m)
    canvas, *plots = stresses.profile_panels(
        drawing, Axis("$y$", low, high, size_unit(section, plain_unit(depth))), axes
    )
    draw_section(canvas, section)
    stresses.draw_neutral_axis(canvas, section)
    if moment is not None:
        stresses.plot_bending_stress(plots[0], section, moment)
    if shear is not None:
        stresses.plot_shear_stress(plots[-1], section, shear)


def _from_zero(reach: float, unit: Unit) -> Axis:
    return Axis("$τ$", min(reach, 0), max(reach, 0), unit)


def _torsion(drawing: Drawing, section: Section, torque: Value, unit: Unit) -> None:
    section = section._thin if isinstance(section, FlangedSection) else section
    if isinstance(section, ClosedSection | OpenSection):
        panel = section_canvas(drawing, section, margin=(100, 44, 100, 44))
        draw_section(panel, section)
        stresses.draw_shear_flow(panel, section, torque, unit=unit)
    elif isinstance(section, Circle | Tube | Layered):
        left, right = drawing.box.columns(2, 3)
        draw_section(section_canvas(drawing, section, left), section)
        outer = float(extent(section).real.max())
        peak = 1.25 * np.sign(torque_si(torque)) * section.peak_torsion_stress(torque)
        radius = Axis("$r$", 0, quantity(1.15 * outer, m), size_unit(section, plain_unit(outer)))
        stress = _from_zero(peak.m_as(unit) or 1, unit)
        stresses.plot_torsion_stress(drawing.axes(radius, stress, right), section, torque)
    elif isinstance(section, SolidSection):
        peak = section.peak_torsion_stress(torque).m_as(unit) or 1
        scale = ColourScale(Axis("$τ$", 0, peak, unit))
        panel = section_canvas(drawing, section, margin=(20, 20, 120, 20))
        stresses.draw_stress_map(panel, section, torque, scale)
        panel.colour_bar(scale)
    else:
        raise ModelError(
            f"A {type(section).__name__} is for bending. "
            "For torsion, describe its walls with ClosedSection or OpenSection."
        )
