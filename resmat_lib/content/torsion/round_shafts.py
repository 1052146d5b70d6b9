"""Drawings for round shafts: strain, stress, the sign of a torque, gears, shoulders and springs."""

import numpy as np

from resmat_lib.content.foundations.panels import side_by_side
from resmat_lib.content.torsion.shaded_bars import (
    RIM,
    draw_cylinder,
    draw_torque,
    flat,
)
from resmat_lib.figures import Colour, Drawing, Panel


def slice_of_bar() -> Drawing:
    """A short slice of a twisted bar, whose surface line tilts through the shear strain."""
    drawing = Drawing(640, 270, description="Shear strain on a slice of a twisted bar")
    pen = drawing.canvas().in_pixels((170, 150))
    length, radius, share = 280, 88, np.linspace(0, 1, 30)
    draw_cylinder(pen, length, radius)
    before, turn = radius * np.exp(1j * np.radians(152)), np.radians(42)
    x, after = length * share, before * np.exp(1j * turn * share)
    wedge = flat(np.append(x, x * 0 + length), np.append(after, after[::-1]))
    pen.polygon(*wedge, Colour.TWIST, edge=None, alpha=0.15)
    pen.polygon(*flat(length, np.append(after, 0)), Colour.TWIST, edge=None, alpha=0.3)
    pen.line(*flat([0, length, length], [before, before, 0]), width=1.4, dash="dashed")
    pen.line(*flat([*x, length], [*after, 0]), Colour.TWIST, width=2.4)
    for at, name, side in (
        (flat(0, before), "A", "left"),
        (flat(length, before), "B", "above left"),
        (flat(length, after[-1]), "B′", "below left"),
    ):
        pen.marker(at, size=3)
        pen.text(at, name, side=side, gap=7)
    pen.text(flat(0.45 * length, after[7]), "$γ$", Colour.TWIST, size=17)
    pen.text(flat(length, 0.66 * after[15]), "d$φ$", Colour.TWIST)
    pen.arrow(flat(length, 0j), flat(length, radius * np.exp(0.9j)), Colour.INK, width=1.2)
    pen.text(flat(length, 0.55 * radius * np.exp(0.9j)), "$r$", side="below right")
    pen.dimension(flat(0, 1j * radius), flat(length, 1j * radius), "d$x$", offset=12)
    draw_torque(pen, length + 105, radius, 1, "$T$")
    return drawing


def draw_profile(pen: Panel, inner: float, outer: float, peak: float) -> None:
    """Arrows of shear stress along a horizontal diameter, ``peak`` long at the rim."""
    r = np.linspace(inner, outer, max(round(7 * (1 - inner / outer)), 2))
    for side in (1, -1):
        x, y = side * r, side * peak * r / outer
        tint = Colour.tint(Colour.SHEAR_STRESS)
        pen.polygon([x[0], *x, x[-1]], [0, *y, 0], tint, edge=Colour.SHEAR_STRESS, width=1)
        pen.arrows(x, 0, x, y, Colour.SHEAR_STRESS, width=1.3)


def stresses() -> Drawing:
    """The stress along a diameter, and the thin ring whose moment is summed."""
    drawing = Drawing(700, 270, description="Shear stress on a round section")
    titles = ["The stress grows with the radius", "One thin ring"]
    profile, ring = side_by_side(drawing, titles, (165, 120))
    for pen in (profile, ring):
        pen.circle((0, 0), 100, Colour.BODY)
    draw_profile(profile, 0, 100, 72)
    profile.text((100, 72), "$τ_max$", Colour.SHEAR_STRESS, side="right")
    profile.arrow((0, 0), (-71, 71), Colour.INK, width=1.2)
    profile.text((-36, 36), "$R$", side="above right")
    ring.circle((0, 0), 72, Colour.tint(Colour.SHEAR_STRESS), hole=56, width=1)
    at = 64 * RIM[:-1:12]
    tail, head = at * (1 - 0.24j), at * (1 + 0.24j)
    ring.arrows(tail.real, tail.imag, head.real, head.imag, Colour.SHEAR_STRESS)
    ring.arrow((0, 0), (-52, 21), Colour.INK, width=1.2)
    ring.text((-24, 12), "$r$", side="above right")
    ring.line([66, 104], [27, 66], Colour.GUIDE, width=1)
    ring.text((90, 68), "d$A$ = 2π$r$ d$r$", side="above right", gap=0, size=14)
    return drawing


def surface_elements() -> Drawing:
    """Pure shear on the surface of a shaft, and the same stress seen at 45°."""
    drawing = Drawing(720, 210, description="Elements on the surface of a twisted shaft")
    pen = drawing.canvas().in_pixels((360, 105))
    pen.rectangle((-260, -88), (260, 88), Colour.tint(Colour.BODY, 0.6))
    for out in (1, -1):
        pen.torque((260 * out, 0), (out, 0), label="$T$", length=56)
    square, diamond = pen.in_pixels((-125, 0)), pen.in_pixels((115, 0))
    square.rectangle((-36, -36), (36, 36), Colour.PAPER)
    for s in (1, -1):
        square.arrow((45 * s, 28 * s), (45 * s, -28 * s), Colour.SHEAR_STRESS)
        square.arrow((28 * s, 45 * s), (-28 * s, 45 * s), Colour.SHEAR_STRESS)
    square.text((50, 0), "$τ$", Colour.SHEAR_STRESS, side="right")
    square.text((0, 50), "$τ$", Colour.SHEAR_STRESS, side="above")
    diamond.polygon([48, 0, -48, 0], [0, 48, 0, -48], Colour.PAPER)
    for s in (1, -1):
        diamond.arrow((26 * s, -26 * s), (56 * s, -56 * s), Colour.TENSION)
        diamond.arrow((56 * s, 56 * s), (26 * s, 26 * s), Colour.COMPRESSION)
    diamond.text((58, -56), "$σ$ = $τ$", Colour.TENSION, side="right")
    diamond.text((58, 56), "$σ$ = −$τ$", Colour.COMPRESSION, side="right")
    return drawing


def cut() -> Drawing:
    """A positive internal torque on both faces of a cut."""
    drawing = Drawing(760, 150, description="The sign of the internal torque")
    pen = drawing.canvas().in_pixels((380, 62))
    for out, name in ((1, "left part"), (-1, "right part")):
        pen.rectangle((-280 * out, -22), (-90 * out, 22), width=1.2)
        pen.text((-185 * out, 0), name, Colour.GUIDE)
        pen.torque((-90 * out, 0), (out, 0), Colour.TORQUE, length=60)
        pen.text((-58 * out, 10), "$T$", Colour.TORQUE, side="above")
        pen.torque((-280 * out, 0), (-out, 0), length=60)
    pen.text((0, 66), "Positive $T$: each vector points out of its face")
    pen.arrow((-280, -42), (-220, -42), Colour.GUIDE, width=1.2)
    pen.text((-220, -42), "$x$", Colour.GUIDE, side="right")
    return drawing


def draw_gear(pen: Panel, centre: float, radius: float, teeth: int, *, gap_at: float = 0) -> None:
    """A gear on the panel's x axis, with a gap between teeth at the angle ``gap_at`` in radians."""
    depth = 0.9 * radius / teeth
    steps = (np.arange(teeth)[:, None] + [0.17, 0.37, 0.63, 0.83]) * 2 * np.pi / teeth
    outline = (radius + depth * np.array([-2, 2, 2, -2])) * np.exp(1j * (steps + gap_at))
    pen.polygon(centre + outline.real.ravel(), outline.imag.ravel(), width=1)


def gears() -> Drawing:
    """Two gears pulled apart, with the force between their teeth."""
    drawing = Drawing(640, 260, description="Free bodies of two gears")
    pen = drawing.canvas().in_pixels((240, 130))
    for name, centre, radius, out in (("B", -100, 60, 1), ("C", 170, 112, -1)):
        draw_gear(pen, centre, radius, radius // 3)
        tooth = centre + out * radius
        pen.marker((centre, 0), size=3)
        pen.line([centre, tooth], 0, width=1)
        pen.text(((centre + tooth) / 2 + 2 * out, 0), f"$R_{name}$", side="below")
        pen.force((tooth, 0), (0, -out), Colour.SHEAR, length=72, pull=True)
        pen.text((tooth, -72 * out), "$F$", Colour.SHEAR, side=(out, 0), gap=8)
        pen.couple((centre, 0), True, Colour.TORQUE, radius=24, side=(-out, 0), sweep=200)
        pen.text((centre, 26), f"$T_{name}$", Colour.TORQUE, side="above")
    return drawing


def shoulder_outline(D: float, d: float, r: float, reach: float) -> tuple[list[float], list[float]]:
    """The top edge of a shaft that steps down at x = 0. A large fillet meets the outer surface."""
    angles = np.linspace(np.arccos(max(1 - (D - d) / 2 / r, 0)), 0, 30)
    x, y = r * (1 - np.sin(angles)), d / 2 + r * (1 - np.cos(angles))
    return [-reach, x[0], *x, reach], [D / 2, D / 2, *y, d / 2]


def draw_shoulder(
    pen: Panel, D: float, d: float, r: float, reach: float, labels: list[str]
) -> None:
    """A shoulder to scale, with ``labels`` for D, d and r, and its fillets picked out."""
    x, y = (np.array(part) for part in shoulder_outline(D, d, r, reach))
    pen.polygon(np.append(x, x[::-1]), np.append(y, -y[::-1]))
    pen.line([-reach, reach], 0, Colour.GUIDE, width=1, dash="centre")
    pen.line(x[2:-1], np.outer([1, -1], y[2:-1]), Colour.UNSAFE, width=3.5)
    for place, size, text in ((-0.7 * reach, D, labels[0]), (0.8 * reach, d, labels[1])):
        pen.dimension((place, -size / 2), (place, size / 2), "")
        pen.text((place, d / 5), text, side="right" if place < 0 else "left", size=14)
    pen.force((x[17], y[17]), (-1, -1), Colour.INK, label=labels[2], length=44, gap=3)


def shoulder() -> Drawing:
    """A stepped shaft, with the sizes D, d and r that set its stress concentration."""
    drawing = Drawing(480, 210, description="A shoulder with a fillet")
    pen = drawing.canvas().in_pixels((240, 98))
    draw_shoulder(pen, 160, 90, 20, 150, ["$D$", "$d$", "$r$"])
    for out in (1, -1):
        pen.torque((150 * out, 0), (out, 0), label="$T$", length=50)
    return drawing


def cut_spring() -> Drawing:
    """The top of a helical spring, with the shear force and torque on its cut wire."""
    drawing = Drawing(480, 280, description="Free body of part of a spring")
    pen = drawing.canvas().in_pixels((220, 200))
    pen.line(0, [10, -170], Colour.GUIDE, width=1, dash="centre")
    corners = np.array([0, -85 - 12j, 85 - 38j, -85 - 64j, 85 - 90j])
    cap = 11 * np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 12))
    for index in (0, 2, 1, 3):
        start, end = corners[index : index + 2]
        heading = (end - start) / abs(end - start)
        bar = np.append(end + heading * cap, start - heading * cap)
        pen.polygon(bar.real, bar.imag, Colour.BODY if index % 2 else Colour.GHOST, width=1)
    pen.circle((85, -90), 11, Colour.PAPER, hatch="/////")
    pen.force((0, 11), "above", label="$F$", pull=True, length=42)
    pen.force((85, -101), "below", Colour.SHEAR, pull=True, length=42)
    pen.text((90, -136), "$V$ = $F$", Colour.SHEAR, side="right")
    pen.couple((85, -90), True, Colour.TORQUE, label="$T$ = $FR$", side="right", sweep=140)
    pen.dimension((0, -158), (85, -158), "$R$", offset=-4)
    return drawing
