"""Shape the same area of material in different ways, and see the stresses of bending and shear."""

import math
from collections.abc import Callable
from functools import cache

from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.sections import (
    draw_neutral_axis,
    draw_section,
    plot_bending_stress,
    plot_shear_stress,
    profile_panels,
)
from resmat_lib.sections import Box, Circle, ISection, Rectangle, TSection, Tube
from resmat_lib.sections.bending import BendingSection
from resmat_lib.units import MPa, Quantity, kN, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

AREA, FLANGE = 6000e-6, 0.02


def _web(height: float, flanges: int, width: float) -> float:
    """The thickness of web that uses the area left by the flanges."""
    return (AREA - flanges * width * FLANGE) / (height - flanges * FLANGE)


SHAPES: dict[str, Callable[[float], BendingSection]] = {
    "Rectangle": lambda h: Rectangle(AREA / h, h),
    "Circle": lambda _: Circle(math.sqrt(AREA / math.pi)),
    "Tube": lambda h: Tube(h / 2, math.sqrt(h**2 / 4 - AREA / math.pi)),
    "Box": lambda h: Box(0.1, h, FLANGE, _web(h, 2, 0.1) / 2),
    "I": lambda h: ISection(0.1, h, FLANGE, _web(h, 2, 0.1)),
    "T, flange on top": lambda h: TSection(0.15, h, FLANGE, _web(h, 1, 0.15)),
    "T, flange below": lambda h: TSection(0.15, h, FLANGE, _web(h, 1, 0.15), inverted=True),
}
Y = Axis("$y$", -175, 175, mm)
SIGMA = Axis("Bending stress $σ$", -165, 165, MPa, ticks=[-100, 0, 100])
TAU = Axis("Shear stress $τ$", 0, 70, MPa, ticks=[0, 20, 40, 60])


def draw(
    shape: str,
    h: Quantity,
    M: Quantity,
    V: Quantity,
    tension: Quantity,
    compression: Quantity,
    shear: Quantity,
) -> Drawing:
    section = SHAPES[shape](h.m_as(m))
    drawing = Drawing(840, 440, description="Bending and shear stress over a section")
    upper, lower = drawing.box.rows(380, 60)
    outline, bending, shearing = profile_panels(drawing, Y, [SIGMA, TAU], upper)
    draw_section(outline, section)
    draw_neutral_axis(outline, section)
    inertia = write(section.second_moment.magnitude * 1e6)
    outline.note(f"$A$ = {write(AREA * 1e6)} mm², $I$ = {inertia}×10⁶ mm⁴", corner="below")
    for panel, limit in ((bending, tension), (bending, -compression), (shearing, shear)):
        _forbid(panel, limit.magnitude)
    plot_bending_stress(bending, section, M)
    plot_shear_stress(shearing, section, V)
    fibre, modulus = section.c_top.m_as(mm), section.top_modulus.magnitude
    outline.handle("h", at=lambda h: (0, _top(shape, h)))
    bending.handle("M", at=lambda M: (-M / 1e3 / modulus, fibre))
    bending.handle("tension", at=lambda limit: (limit, None))
    bending.handle("compression", at=lambda limit: (-limit, None))
    shearing.handle("shear", at=lambda limit: (limit, None))

    checks = [
        ("Tension", section.peak_tension(M), tension),
        ("Compression", section.peak_compression(M), compression),
        ("Shear", section.peak_shear_stress(V), shear),
    ]
    exceeded = []
    for (name, stress, allowed), box in zip(checks, lower.columns(1, 1, 1), strict=True):
        used = round(stress.magnitude / 1e6 / allowed.magnitude, 9)
        text = f"{name}: {write(stress, MPa)} {'>' if used > 1 else '≤'} {write(allowed)}"
        _gauge(drawing.canvas(box=box), text, used)
        exceeded += [name.lower()] if used > 1 else []
    verdict = f"Overstressed in {' and '.join(exceeded)}." if exceeded else "Within every limit."
    # Each fibre's limit depends on which way the beam bends.
    top, bottom = (compression, tension) if M.magnitude >= 0 else (tension, compression)
    capacity = min(top * section.top_modulus, bottom * section.bottom_modulus)
    bend = "sagging" if M.magnitude >= 0 else "hogging"
    drawing.caption = f"{verdict} Allowable {bend} moment: {write(capacity, kN * m)}."
    return drawing


@cache
def _top(shape: str, depth: float) -> float:
    """The top fibre's height in metres, for a depth in millimetres."""
    return float(SHAPES[shape](depth / 1000).c_top.magnitude)


def _forbid(panel: Panel, limit: float) -> None:
    """Shade the stresses beyond an allowable one."""
    edge = panel.x.limits[limit > 0]
    panel.rectangle((limit, -175), (edge, 175), Colour.UNSAFE, edge=None, alpha=0.07)
    panel.vline(limit, Colour.UNSAFE)


def _gauge(panel: Panel, text: str, used: float) -> None:
    """A bar that is full at the allowable stress."""
    colour = Colour.UNSAFE if used > 1 else Colour.SAFE
    panel.text((140, 38), text, colour, size=14)
    panel.rectangle((30, 10), (30 + 220 * min(used, 1), 22), colour, edge=None)
    panel.rectangle((30, 10), (250, 22), None, edge=Colour.GUIDE, width=1)


def explorer() -> Explorer:
    deep = [name for name in SHAPES if name != "Circle"]
    controls = {
        "shape": Choice("Section", list(SHAPES)),
        "h": Slider("Depth $h$", 100, 220, 200, mm, step=2, when={"shape": deep}),
        "M": Slider("Moment $M$", -20, 20, 15, kN * m, step=0.25),
        "V": Slider("Shear $V$", 0, 100, 60, kN, step=1),
        "tension": Slider("Allowable tension", 10, 150, 100, MPa, step=5),
        "compression": Slider("Allowable compression", 10, 150, 100, MPa, step=5),
        "shear": Slider("Allowable shear", 5, 60, 50, MPa, step=5),
    }
    iron = {"tension": 40 * MPa, "compression": 120 * MPa}
    presets = {
        "The same area as an I": {"shape": "I"},
        "A shallow rectangle": {"h": 100 * mm},
        "Cast iron, flange on top": {**iron, "shape": "T, flange on top"},
        "Cast iron, flange below": {**iron, "shape": "T, flange below"},
        "Shear governs": {"shape": "I", "h": 220 * mm, "V": 100 * kN, "shear": 40 * MPa},
    }
    return Explorer("Stresses in a beam's section", draw, controls, presets)
