"""Send power through a pair of gears, and size each shaft for strength and for stiffness."""

import math
from typing import Any

import numpy as np

from resmat_lib.content.torsion.round_shafts import draw_gear
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.units import MPa, N, Quantity, deg, kW, m, mm, rpm
from resmat_lib.widgets import Explorer, Slider

G, PINION, TEETH = 80e9, 75, 16
SPEED = Axis("Speed $n$", 20, 4000, rpm, log=True, ticks=[30, 100, 300, 1000, 3000])
RADIUS = Axis("Radius needed", 0, 80, mm, ticks=[0, 20, 40, 60, 80])
COLOURS = {"strength": Colour.SHEAR_STRESS, "stiffness": Colour.TWIST}


def radii(torque: Any, stress: float, rate: float) -> dict[str, Any]:
    """The radius in millimetres that each limit asks of a solid steel shaft, from SI numbers."""
    return {
        "strength": 1000 * (2 * torque / (math.pi * stress)) ** (1 / 3),
        "stiffness": 1000 * (2 * torque / (math.pi * G * rate)) ** (1 / 4),
    }


def draw(P: Quantity, n: Quantity, ratio: float, stress: Quantity, rate: Quantity) -> Drawing:
    limits = 1e6 * stress.m_as(MPa), math.radians(rate.m_as(deg / m))
    torque_at_one_rpm = 1000 * P.m_as(kW) * 60 / (2 * math.pi)
    drawing = Drawing(860, 460, description="Two geared shafts, and the radius that each needs")
    left, right = drawing.box.columns(1, 1)
    picture, table = left.rows(34, 12)
    wheels = drawing.canvas((-170, 630), (-315, 315), picture, margin=6)
    draw_gear(wheels, -PINION, PINION, TEETH)
    teeth = round(TEETH * ratio)
    draw_gear(wheels, PINION * ratio, PINION * ratio, teeth, gap_at=math.pi * (1 + 1 / teeth))

    plot = drawing.axes(SPEED, RADIUS, right)
    speeds = np.geomspace(20, 4000, 60)
    curves = radii(torque_at_one_rpm / speeds, *limits)
    plot.fill(speeds, np.maximum(*curves.values()), Colour.UNSAFE, alpha=0.07)
    plot.line(speeds, curves["strength"], COLOURS["strength"])
    plot.handle("n", at=lambda n: (n, max(radii(torque_at_one_rpm / n, *limits).values())))
    wheels.handle("ratio", at=lambda ratio: (PINION * ratio, 0))
    plot.line(speeds, curves["stiffness"], COLOURS["stiffness"], dash="dashed")
    plot.legend(
        [
            ("for strength", COLOURS["strength"]),
            ("for stiffness", COLOURS["stiffness"], "dashed"),
            ("too thin", Colour.UNSAFE, "fill"),
        ]
    )
    shafts = [("Motor", n.m_as(rpm), -PINION), ("Output", n.m_as(rpm) / ratio, PINION * ratio)]
    for (name, speed, centre), box in zip(shafts, table.columns(1, 1), strict=True):
        torque = torque_at_one_rpm / speed
        governs, radius = max(radii(torque, *limits).items(), key=lambda item: item[1])
        colour = COLOURS[governs]
        wheels.circle((centre, 0), radius, Colour.tint(colour, 0.5), edge=colour)
        turning = wheels.pixel((radius, 0))[0] - wheels.pixel((0, 0))[0] + 9
        wheels.couple((centre, 0), name == "Motor", Colour.INK, radius=max(turning, 20), sweep=130)
        plot.marker((speed, radius), colour, size=5, label=name)
        words = drawing.canvas(box=box)
        words.text((107, 100), f"{name} shaft", bold=True)
        words.text((107, 76), f"{write(speed * rpm, digits=4)}, $T$ = {write(torque * N * m)}")
        words.text((107, 52), f"$R$ = {write(radius * mm)}", colour)
        words.text((107, 28), f"{governs} governs", colour)
    force = torque_at_one_rpm / n.m_as(rpm) / (PINION / 1000)
    drawing.caption = f"Both shafts carry {write(P)}. Force on the teeth: {write(force / 1000)} kN."
    return drawing


def explorer() -> Explorer:
    controls = {
        "P": Slider("Power $P$", 1, 50, 30, kW, step=1),
        "n": Slider("Motor speed", 150, 3000, 1200, rpm, step=50),
        "ratio": Slider("Gear ratio", 1, 4, 3, step=0.25),
        "stress": Slider("Allowable stress", 30, 100, 40, MPa, step=5),
        "rate": Slider("Allowable twist", 0.25, 3, 1.5, deg / m, step=0.25),
    }
    presets = {
        "Eight times slower": {"n": 150 * rpm},
        "A precise machine": {"rate": 0.25 * deg / m},
        "A stronger steel": {"stress": 100 * MPa},
    }
    return Explorer("Sizing a geared drive", draw, controls, presets)
