"""Slide a cut along a beam: its free body gives V and M, and traces their diagrams."""

from functools import cache

import numpy as np

from resmat_lib.beams import Beam, BeamResult, Couple, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.shear_moment.hand_terms import free_body_terms
from resmat_lib.diagram import Diagram, Side
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.beams import draw_beam, draw_free_body
from resmat_lib.units import Quantity, kN, m
from resmat_lib.widgets import Choice, Explorer, Slider, Switch

LENGTH = 6 * m
SIMPLE = (Pin(0), Roller(LENGTH))
BEAMS = {
    "Point load": Beam(LENGTH, supports=SIMPLE, loads=[Force(-18 * kN, at=2 * m)]),
    "Uniform load": Beam(LENGTH, supports=SIMPLE, loads=[Distributed(-4 * kN / m)]),
    "Couple": Beam(LENGTH, supports=SIMPLE, loads=[Couple(36 * kN * m, at=2 * m)]),
    "Cantilever": Beam(LENGTH, supports=[Fixed(0)], loads=[Force(-4 * kN, at=LENGTH)]),
    "Overhang": Beam(
        LENGTH,
        supports=[Pin(0), Roller(4 * m)],
        loads=[Distributed(-6 * kN / m, 0, 4 * m), Force(-6 * kN, at=LENGTH)],
    ),
    "Hinge": Beam(
        LENGTH,
        supports=[Fixed(0), Roller(LENGTH)],
        hinges=[2 * m],
        loads=[Distributed(-4 * kN / m)],
    ),
}
X, V, M = Axis("$x$", 0, 6, m), Axis("$V$", -21, 21, kN), Axis("$M$", -32, 32, kN * m)
V_Y = Axis("$V_y$", -21, 21, kN)


@cache
def _solved(name: str) -> BeamResult:
    return solve_beam(BEAMS[name])


def draw(x: Quantity, beam: str, part: Side, vy: bool) -> Drawing:
    result, cut, sign = _solved(beam), x.magnitude, -1 if vy else 1
    drawing = Drawing(800, 510, description="A beam, a free body cut from it, and its diagrams")
    whole, free, shear, moment = drawing.stack(
        X,
        [None, None, V_Y if vy else V, M],
        drawing.box.inset(left=20, right=56),
        heights=[116, 152, 103, 103],
    )
    for panel in (whole, free):
        panel.box = panel.box._replace(left=0, right=drawing.width)
    draw_beam(whole, result.beam, y=-20)
    whole.line(cut, [-50, 8], width=1.5, dash="centre")
    whole.handle("x", at=lambda x: (x, [-50, 8]))
    draw_free_body(free, result, x, part=part, vy=vy)
    _trace(shear, -result.shear if vy else result.shear, cut, part, Colour.SHEAR)
    _trace(moment, result.moment, cut, part, Colour.MOMENT)

    forces, couples = free_body_terms(result, cut, part)
    up = sign if part == "left" else -sign
    pushes = [write(up * force / 1e3, digits=4) for force, _ in forces]
    turns = [write(couple / 1e3, digits=4) for couple in couples]
    turns += [f"{write(force / 1e3, digits=4)} × {write(arm, digits=4)}" for force, arm in forces]
    value = result.moment(x, part)
    bend = {1: ", sagging", 0: "", -1: ", hogging"}[int(np.sign(value.magnitude))]
    drawing.caption = (
        f"Forces:  {'$V_y$' if vy else '$V$'} = {_sum(pushes, len(pushes) > 1)}"
        f"{write(sign * result.shear(x, part), kN)}\n"
        f"Moments about the cut:  $M$ = {_sum(turns, bool(turns))}{write(value, kN * m)}{bend}"
    )
    return drawing


def _sum(terms: list[str], shown: bool) -> str:
    return " + ".join(terms).replace("+ −", "− ") + " = " if shown else ""


def _trace(panel: Panel, diagram: Diagram, cut: float, part: Side, colour: str) -> None:
    """The diagram along the part that is kept."""
    x, y = diagram.outline(80)
    here = float(diagram.values(cut, part))
    kept, order = (x < cut, 1) if part == "left" else (x > cut, -1)
    x, y = np.append(x[kept][::order], cut), np.append(y[kept][::order], here) / 1e3
    panel.fill(x, y, colour)
    panel.line(np.append(x[0], x), np.append(0, y), colour)
    panel.vline(cut)
    panel.handle("x", at=lambda x: (x, None))
    panel.marker((cut, here / 1e3), colour)


def explorer() -> Explorer:
    controls = {
        "x": Slider("Position of the cut $x$", 0, LENGTH, 1.5, m, step=0.05),
        "beam": Choice("Beam", list(BEAMS)),
        "part": Choice("Keep", {"The left part": "left", "The right part": "right"}),
        "vy": Switch("Use the other shear sign, $V_y$ = −$V$"),
    }
    presets = {
        "Past the load": {"x": 4 * m},
        "From the other side": {"x": 4 * m, "part": "right"},
        "A balcony": {"beam": "Cantilever", "x": 1 * m, "part": "right"},
        "Past a couple": {"beam": "Couple", "x": 3 * m},
        "Through a hinge": {"beam": "Hinge", "x": 2 * m},
    }
    return Explorer("The method of sections", draw, controls, presets)
