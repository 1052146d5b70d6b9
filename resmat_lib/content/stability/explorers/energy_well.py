"""Load a rigid bar on a spring, and watch its energy well flatten and turn over."""

import math

import numpy as np

from resmat_lib.beams import Pin, Spring
from resmat_lib.content.stability.rigid_bars import draw_bar
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.stability import EnergyWell, Linkage, buckle
from resmat_lib.units import N, Quantity, deg, kN, m, to_si
from resmat_lib.widgets import Choice, Explorer, Slider

BARS = {
    True: Linkage(1 * m, [Pin(0), Spring(0, k_rot=10 * kN * m)]),
    False: Linkage(1 * m, [Pin(0), Spring(1 * m, k=10 * kN / m)]),
}
CRITICAL = buckle(BARS[True]).load.magnitude
DEGREES = np.linspace(-85, 85, 340)
ANGLE = Axis("Lean $θ$", -85, 85, deg, ticks=[-60, -30, 0, 30, 60])
ENERGY, LOAD = Axis("Energy $Π$", -1.6, 1.6, kN * m), Axis("$P$", 0, 14, kN)


def draw(P: Quantity, coil: bool, tilt: Quantity) -> Drawing:
    well, angles = EnergyWell(BARS[coil], tilt), np.radians(DEGREES)
    rests = well.equilibria(P, within=angles[-1])
    stable = [rest.angle.magnitude for rest in rests if rest.stable]
    perfect, share = tilt.magnitude == 0, to_si(P, N, "P") / CRITICAL
    if perfect and math.isclose(share, 1):
        lean, story = 0.0, "The well is flat at the bottom: neutral, for a small lean."
    elif perfect and share < 1:
        lean, story = 0.0, "Upright is the bottom of a well: stable."
    elif stable:
        lean = max(stable)
        opening = "Upright is a hilltop: unstable. The" if perfect else "The"
        story = f"{opening} bar rests at a lean of {write(math.degrees(lean))}°."
    else:
        lean, story = 1.2, "No well is left: the bar falls over."

    drawing = Drawing(800, 490, description="The energy of a loaded bar against its lean")
    drawing.caption = f"$P$ = {write(share)} $P_cr$. {story}"
    left, right = drawing.box.columns(330, 470)
    fallen = lean == 1.2
    colour = Colour.tint(Colour.UNSAFE, 0.5) if fallen else Colour.GHOST
    panel = drawing.canvas(box=left).in_pixels((110, 160))
    draw_bar(panel, lean, coil, colour, arrow=(16 + 44 * share) * bool(share))

    energy, path = drawing.stack(ANGLE, [ENERGY, LOAD], right, heights=[3, 2])
    curve = well.energy(angles, P).magnitude / 1e3
    energy.fill(DEGREES, np.clip(curve, -1.6, 1.6), Colour.GUIDE, to=-1.6)
    energy.line(DEGREES, curve)
    loads = well.load(angles).magnitude / 1e3
    # An equilibrium is stable where more load is needed to lean farther.
    holds = np.gradient(loads) * angles > 0
    loads[np.abs(DEGREES) < 0.3] = np.nan if not perfect else CRITICAL / 1e3
    path.line(DEGREES, np.where(holds, loads, np.nan), Colour.SAFE)
    path.line(DEGREES, np.where(holds, np.nan, loads), Colour.UNSAFE, dash="dashed")
    if perfect:
        path.line(0, [0, CRITICAL / 1e3], Colour.SAFE)
        path.line(0, [CRITICAL / 1e3, 14], Colour.UNSAFE, dash="dashed")
    path.hline(P, Colour.LOAD, dash="dotted")
    path.handle("P", at=lambda P: (None, P))
    for rest in rests:
        colour = Colour.SAFE if rest.stable else Colour.UNSAFE
        ball = energy.shift((rest.angle, well.energy(rest.angle, P)), dy=8)
        energy.marker(ball, colour, size=7, hollow=not rest.stable)
        path.marker((rest.angle, P), colour, hollow=not rest.stable)
    key = [("stable", Colour.SAFE), ("unstable", Colour.UNSAFE, "dashed")]
    drawing.canvas(box=left.inset(bottom=20, right=10)).legend(key, "below right")
    return drawing


def explorer() -> Explorer:
    controls = {
        "P": Slider("Load $P$", 0, 12, 4, kN, step=0.1),
        "coil": Choice("Spring", {"Rotational, at the foot": True, "Straight, at the top": False}),
        "tilt": Slider("Lean with no load", 0, 5, 0, deg, step=0.5),
    }
    presets = {
        "Critical": {"P": 10 * kN},
        "Past critical": {"P": 12 * kN},
        "Built leaning": {"P": 9 * kN, "tilt": 3 * deg},
        "On the brink": {"P": 7.9 * kN, "tilt": 3 * deg, "coil": False},
    }
    return Explorer("The energy well", draw, controls, presets)
