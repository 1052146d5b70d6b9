"""A bearing seizes, and a shaft must store all the energy of its flywheel."""

import math

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.sections import Circle
from resmat_lib.torsion import Segment, Shaft, impact
from resmat_lib.units import GPa, J, MPa, Quantity, deg, kN, m, mm, rad, rpm, s
from resmat_lib.widgets import Explorer, Slider

INERTIA, G, THICKER = 0.5, 80 * GPa, 1.5
ALONG, ACROSS = 290, 1000  # pixels in a metre


def draw(speed: Quantity, L: Quantity, R: Quantity, thick: int, progress: int) -> Drawing:
    length, radius, share = L.m_as(m), R.m_as(m), progress / 100
    energy = INERTIA * speed.m_as(rad / s) ** 2 / 2
    joint = length * thick / 100
    parts = {"Thick part": (0, joint, THICKER * radius)} if thick else {}
    parts["Thin part"] = (joint, length, radius)
    segments = [Segment(end - start, Circle(r), G=G) for start, end, r in parts.values()]
    peak = impact(Shaft(segments, fixed=[0]), length, energy=energy)
    torque, twist = peak.torque(0).m_as(kN * m), peak.max_twist.m_as(deg)

    drawing = Drawing(820, 490, description="A shaft that stops a flywheel")
    upper, lower = drawing.box.rows(16, 33)
    pen = drawing.canvas(box=upper).in_pixels((70, 76))
    for (start, end, r), stress in zip(parts.values(), peak.segment_stresses, strict=True):
        now = share * stress.m_as(MPa)
        fill = Colour.tint(Colour.SHEAR_STRESS, round(0.05 + now / 330, 2))
        pen.rectangle((ALONG * start, -ACROSS * r), (ALONG * end, ACROSS * r), fill)
        if end == length:
            at, side = (ALONG * end - 4, ACROSS * THICKER * radius), "above left"
        else:
            at, side = (4, -ACROSS * r), "below right"
        pen.text(at, f"$τ$ = {write(now * MPa)}", Colour.SHEAR_STRESS, side=side)
    pen.clamp((0, 0), size=110)
    pen.rectangle((ALONG * length, -68), (ALONG * length + 26, 68), Colour.tint(Colour.LOAD, 0.35))
    pen.handle("L", at=lambda L: (ALONG * L + 13, [-62, 62]))
    pen.handle("R", at=lambda R: ([ALONG * joint, ALONG * length], ACROSS * R / 1000))
    pen.handle("thick", at=lambda part: (ALONG * length * part / 100, [-16, 16]))
    turning = write(speed * math.sqrt(1 - share**2), rpm)
    pen.text((ALONG * length + 26, 0), f"now {turning}", Colour.LOAD, side="right", gap=10)

    left, right = lower.columns(5, 4)
    plot = drawing.axes(Axis("$φ$", 0, 8.5, deg), Axis("$T$", 0, 6.2, kN * m), left)
    angles = np.geomspace(0.03, 8.5, 90)
    plot.line(angles, torque * twist / angles, Colour.LOAD, width=1.2, dash="dashed")
    plot.legend([("where it must stop", Colour.LOAD, "dashed")])
    plot.fill([0, share * twist], [0, share * torque], Colour.TWIST, alpha=0.3)
    plot.line([0, twist], [0, torque], Colour.TORQUE)
    plot.marker((share * twist, share * torque), Colour.TORQUE, size=5)
    plot.handle("progress", at=lambda part: (twist * part / 100, torque * part / 100))

    held = {"Flywheel": energy * (1 - share**2), "Thick part": 0.0}
    held |= zip(parts, (share**2 * each.m_as(J) for each in peak.segment_energies), strict=True)
    names = Axis("", 0.4, 3.6, ticks=dict(enumerate(held, start=1)))
    bars = drawing.axes(names, Axis("Energy", 0, 70, J), right)
    for x, value in enumerate(held.values(), start=1):
        colour = Colour.LOAD if x == 1 else Colour.TWIST
        bars.rectangle((x - 0.3, 0), (x + 0.3, value), Colour.tint(colour, 0.35), edge=colour)
        bars.text((x, value), f"{value:.1f}", colour, side="above")
    drawing.caption = (
        f"To take up {write(energy * J)}, the shaft twists {write(twist * deg)} and reaches "
        f"{write(torque * kN * m)} and {write(peak.max_stress, MPa)}."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "speed": Slider("Speed before the stop", 30, 150, 150, rpm, step=5),
        "L": Slider("Length $L$", 0.75, 2, 1, m, step=0.05),
        "R": Slider("Radius $R$", 18, 26, 20, mm, step=0.5),
        "thick": Slider("Thickened to 1.5$R$, % of $L$", 0, 90, 0, step=5),
        "progress": Slider("Twist so far, % of the peak", 0, 100, 100, step=2),
    }
    presets = {
        "Halfway": {"progress": 50},
        "Twice as long": {"L": 2 * m},
        "Thicker all along": {"R": 26 * mm},
        "Mostly thickened": {"thick": 80},
    }
    return Explorer("Stopping a flywheel", draw, controls, presets)
