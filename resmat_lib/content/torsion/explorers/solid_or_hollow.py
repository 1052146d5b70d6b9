"""Hollow out a shaft while one thing stays the same, and compare the others."""

from functools import cache

from resmat_lib.content.torsion.round_shafts import draw_profile
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.engine.handles import ring
from resmat_lib.sections import Circle, Tube
from resmat_lib.units import MPa, N, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

RADIUS, TORQUE = 0.025, 1000 * N * m
SOLID = Circle(RADIUS)
# Each measure, and the power of the size that it grows with.
MEASURES = {
    "Weight": ("area", 2),
    "Strength": ("torsion_modulus", 3),
    "Stiffness": ("torsion_constant", 4),
}


def _section(radius: float, bore: float) -> Circle | Tube:
    return Tube(radius, bore * radius) if bore else Circle(radius)


def _ratio(section: Circle | Tube, measure: str) -> float:
    name = MEASURES[measure][0]
    return float(getattr(section, name).magnitude / getattr(SOLID, name).magnitude)


@cache
def _radius(same: str, bore: float) -> float:
    """The outer radius of the tube that matches the solid shaft in one measure."""
    if same not in MEASURES:
        return RADIUS
    return float(RADIUS / _ratio(_section(RADIUS, bore), same) ** (1 / MEASURES[same][1]))


def draw(same: str, bore: float) -> Drawing:
    radius = _radius(same, bore)
    tube = _section(radius, bore)
    drawing = Drawing(800, 480, description="A solid shaft beside a hollow one")
    upper, lower = drawing.box.rows(31, 17)
    cases = [("Solid", SOLID, RADIUS, 0.0), ("Hollow", tube, radius, bore)]
    for box, (name, section, outer, share) in zip(upper.columns(1, 1), cases, strict=True):
        peak = section.peak_torsion_stress(TORQUE)
        title = f"{name}: radius {write(outer * m, mm)}, $τ_max$ = {write(peak, MPa)}"
        panel = drawing.canvas((-0.06, 0.06), (-0.06, 0.06), box, title=title, margin=4)
        panel.circle((0, 0), outer, Colour.BODY, hole=share * outer)
        draw_profile(panel, share * outer, outer, 5.5e-4 * peak.m_as(MPa))
    panel.handle("bore", at=lambda bore: ring(bore * _radius(same, bore)))
    rows = Axis("", 3.6, 0.4, ticks=dict(enumerate(MEASURES, 1)))
    bars = drawing.axes(Axis("Hollow ÷ solid", 0, 10.5, ticks=list(range(11))), rows, lower)
    colours = (Colour.GUIDE, Colour.SHEAR_STRESS, Colour.TWIST)
    for row, (measure, colour) in enumerate(zip(MEASURES, colours, strict=True), 1):
        ratio = _ratio(tube, measure)
        bars.rectangle((0, row - 0.3), (ratio, row + 0.3), Colour.tint(colour, 0.5), edge=colour)
        bars.text((max(ratio, 1), row), f"× {ratio:.2f}", colour, side="right", gap=7)
    bars.vline(1, Colour.INK)
    gain = _ratio(tube, "Strength") / _ratio(tube, "Weight")
    drawing.caption = (
        f"Both carry {write(TORQUE)}. Strength for each kilogram: × {gain:.2f} for the tube."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "same": Choice("Keep the same", ["Outer radius", *MEASURES]),
        "bore": Slider("Bore, $R_i/R_o$", 0, 0.9, 0.5, step=0.01),
    }
    presets = {
        "Same weight": {"same": "Weight", "bore": 0.8},
        "Same strength": {"same": "Strength", "bore": 0.8},
        "A thin wall": {"same": "Weight", "bore": 0.9},
    }
    return Explorer("Solid against hollow", draw, controls, presets)
