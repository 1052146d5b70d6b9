"""Roll a truck over a bridge: its diagrams move inside envelopes that stay still."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from resmat_lib.beams import Beam, Force, Pin, Roller, envelopes
from resmat_lib.beams.model import solve_beam
from resmat_lib.beams.moving import Envelopes, Worst
from resmat_lib.figures import Axis, Colour, Drawing, Panel, plot_diagram, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.polynomials import Floats
from resmat_lib.units import Quantity, kN, m
from resmat_lib.widgets import Choice, Explorer, Slider, Switch

LENGTH = 10 * m
REAR = 80 * kN
BRIDGES = {
    "Simply supported": Beam(LENGTH, supports=[Pin(0), Roller(LENGTH)]),
    "With an overhang": Beam(LENGTH, supports=[Pin(0), Roller(8 * m)]),
}
X, V = Axis("$x$", 0, 10, m), Axis("$V$", -200, 200, kN)
M = {
    "Simply supported": Axis("$M$", -30, 425, kN * m),
    "With an overhang": Axis("$M$", -300, 345, kN * m),
}


class _Crossing(NamedTuple):
    """What stays the same while the truck rolls. Each band is its upper and its lower edge."""

    passage: Envelopes
    x: Floats
    bands: list[tuple[Floats, Floats]]
    worst: Worst


@lru_cache(maxsize=64)
def _crossing(bridge: str, front: float, spacing: float) -> _Crossing:
    beam = BRIDGES[bridge]
    passage = envelopes(beam, [Force(-REAR, at=0), Force(-front * kN, at=spacing * m)])
    x = np.union1d(np.linspace(0, 10, 51), beam.layout.x[1:] - 1e-6)
    both = (passage.shear, passage.moment)
    bands = [(each.upper(x).magnitude / 1e3, each.lower(x).magnitude / 1e3) for each in both]
    return _Crossing(passage, x, bands, passage.moment.max())


def draw(a: Quantity, front: Quantity, b: Quantity, bridge: str, envelope: bool) -> Drawing:
    passage, x, bands, worst = _crossing(bridge, front.magnitude, b.magnitude)
    result = solve_beam(passage.placed(a))
    drawing = Drawing(800, 490, description="A truck on a bridge, with its envelopes")
    top, shear, moment = drawing.stack(
        X, [None, V, M[bridge]], drawing.box.inset(right=16), heights=[128, 136, 190]
    )
    top.box = top.box._replace(right=drawing.width)
    _truck(top, a.magnitude, b.magnitude)
    draw_beam(top, result.beam, y=-24)
    top.handle("a", at=lambda rear: ([rear, rear + b.magnitude], 20))
    top.handle("a", at=lambda rear: (rear, -8))
    top.handle("b", at=lambda spacing: (a.magnitude + spacing, -8))
    plots = [(shear, result.shear, Colour.SHEAR), (moment, result.moment, Colour.MOMENT)]
    for (panel, diagram, colour), (upper, lower) in zip(plots, bands, strict=True):
        if envelope:
            panel.fill(x, upper, Colour.GHOST, to=lower, alpha=0.18)
            panel.line([x, x], [upper, lower], Colour.GUIDE, width=1.2, dash="dashed")
        plot_diagram(panel, diagram, colour, values="extremes", zeros=False)
    now = result.moment.peak()
    drawing.caption = "No axle bends the bridge now."
    if now.value.magnitude:
        drawing.caption = f"Largest moment now: {_reading(now.value, now.at)}."
    drawing.caption += "\n "
    if envelope:
        moment.marker((worst.at, worst.value), Colour.UNSAFE, shape="diamond")
        drawing.caption += f"Worst sagging of the crossing (◆): {_reading(worst.value, worst.at)}."
    return drawing


def _reading(value: Quantity, at: Quantity) -> str:
    return f"{write(value, kN * m, digits=4)} at $x$ = {write(at)}"


def _truck(panel: Panel, rear: float, spacing: float) -> None:
    """The road on both banks, and a pale truck that faces right."""
    for bank, out in ((0, -1), (10, 1)):
        panel.in_pixels((bank, -19)).line([5 * out, 80 * out], 0, Colour.GHOST)
    pen = panel.in_pixels((rear, -19))
    front = panel.pixel((spacing, 0))[0] - panel.pixel((0, 0))[0]
    paint, edge = Colour.tint(Colour.LOAD, 0.1), Colour.tint(Colour.LOAD, 0.5)
    pen.rectangle((-34, 14), (front - 24, 45), paint, edge=edge, width=1)
    pen.polygon(
        front + np.array([-20, 32, 32, 18, -20]), [14, 14, 29, 45, 45], paint, edge=edge, width=1
    )
    pen.polygon(
        front + np.array([6, 26, 16, 6]), [30, 30, 41, 41], Colour.PAPER, edge=edge, width=1
    )
    for axle in (0, front):
        pen.circle((axle, 11), 11, Colour.BODY, edge=Colour.GUIDE, width=1)


def explorer() -> Explorer:
    controls = {
        "a": Slider("Position of the rear axle", -6, LENGTH, 2, m, step=0.05),
        "front": Slider("Load on the front axle", 0, REAR, 40, kN, step=5),
        "b": Slider("Distance between axles $b$", 1, 6, 3, m, step=0.25),
        "bridge": Choice("Bridge", list(BRIDGES)),
        "envelope": Switch("Show the envelopes", True),
    }
    presets = {
        "Heavy axle at midspan": {"a": 5 * m},
        "The worst position": {"a": 4.5 * m},
        "One axle alone": {"front": 0 * kN},
        "A long truck": {"b": 6 * m, "a": 5 * m},
        "Out on an overhang": {"bridge": "With an overhang", "a": LENGTH},
    }
    return Explorer("A truck crosses a bridge", draw, controls, presets)
