"""A beam beside its conjugate, whose shear and moment are the real slope and deflection."""

from functools import cache
from itertools import pairwise

import numpy as np

from resmat_lib.beams import Beam, BeamResult, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.beams.supports import Support
from resmat_lib.content.deflection.explorers._shared import MILLIRADIAN, RIGIDITY, framing, page
from resmat_lib.deflection import conjugate_supports, curvature
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.beams.loading import force_tail
from resmat_lib.figures.deflection import draw_conjugate
from resmat_lib.units import Quantity, kN, m, mm, rad
from resmat_lib.widgets import Choice, Explorer, Slider

BEAMS: dict[str, tuple[list[Support], list[float]]] = {
    "Simple span": ([Pin(0), Roller(6)], []),
    "Cantilever": ([Fixed(0)], []),
    "Overhang": ([Pin(0), Roller(4)], []),
    "Hinge": ([Fixed(0), Roller(6)], [3]),
}
X = Axis("$x$", 0, 6, m)


def _real(name: str, at: float, EI: float, ratio: float) -> BeamResult:
    supports, hinges = BEAMS[name]
    rigidity = EI if ratio == 1 else [(0, 3, ratio * EI), (3, 6, EI)]
    return solve_beam(Beam(6, rigidity, supports, [Force(-6 * kN, at)], hinges=hinges))


def _conjugate(real: BeamResult) -> BeamResult:
    """The conjugate beam, solved by its own statics. A newton on it stands for a radian."""
    load, joints = curvature(real), conjugate_supports(real.beam)
    kinds = {"fixed end": Fixed, "simple support": Pin, "interior support": Pin}
    supports = [kinds[joint.conjugate](joint.at) for joint in joints if joint.conjugate in kinds]
    loads = [
        Distributed((float(load.values(start)), float(load.values(end, "left"))), start, end)
        for start, end in pairwise(load.breaks.tolist())
    ]
    hinges = [joint.at for joint in joints if joint.conjugate == "hinge"]
    return solve_beam(Beam(6, supports=supports, loads=loads, hinges=hinges))


@cache
def _ranges(name: str) -> list[tuple[float, float]]:
    """The least and greatest M, EI·θ and EI·v, wherever the load stands."""
    results = [_real(name, at, 1, 1) for at in (2, 3, 4, 6)]
    rows = zip(*[(r.moment, r.slope, r.deflection) for r in results], strict=True)
    values = [np.concatenate([diagram.key_points[1] for diagram in row]) for row in rows]
    return [(float(row.min()), float(row.max())) for row in values]


def draw(beam: str, a: Quantity, x: Quantity, ratio: float, EI: Quantity) -> Drawing:
    rigidity, section = 1000 * EI.magnitude, x.magnitude
    real = _real(beam, a.magnitude, rigidity, ratio)
    conjugate = _conjugate(real)
    framed, zoom = framing(EI)
    moments, slopes, heights = np.array(_ranges(beam)) / (1000 * framed.magnitude)
    turn, sag = (
        1000 * (ends + np.ptp(ends) * np.array([-0.15, 0.15])) for ends in (slopes, heights)
    )
    drawing, room = page(500, "A beam and its conjugate", real, zoom)
    head, body = room.rows(26, 450)
    tops = []
    for title_box, box, title, names, diagrams in zip(
        head.columns(1, 1),
        body.columns(1, 1),
        ("Real beam", "Conjugate beam, loaded with $M/EI$"),
        (("Slope", "Deflection"), ("Shear", "Moment")),
        ((real.slope, real.deflection), (conjugate.shear, conjugate.moment)),
        strict=True,
    ):
        drawing.canvas(box=title_box).text((230, 11), title, size=16)
        axes = Axis(names[0], turn[0], turn[1], MILLIRADIAN), Axis(names[1], sag[0], sag[1], mm)
        top, *plots = drawing.stack(
            X, [None, *axes], box.inset(left=8, right=12), heights=[150, 130, 130]
        )
        top.box = top.box._replace(left=box.left, right=box.right)
        tops.append(top)
        colours = Colour.SLOPE, Colour.DEFLECTION
        for plot, diagram, colour in zip(plots, diagrams, colours, strict=True):
            places, values = diagram.outline(80)
            plot.fill(places, 1000 * values, colour)
            plot.line(places, 1000 * values, colour)
            plot.vline(section)
            plot.handle("x", at=lambda x: (x, None))
            plot.marker((section, 1000 * float(diagram.values(section))), colour)
    draw_beam(tops[0], real.beam)
    tops[0].handle("a", at=lambda a: (a, [0, force_tail()]))
    draw_conjugate(tops[1], real, full=float(np.abs(moments).max()))
    drawing.caption = (
        f"At $x$ = {write(x)} the real beam has $θ$ = {write(real.slope(x), rad)} "
        f"and $v$ = {write(real.deflection(x), mm)}.\n"
        f"Statics gives the conjugate beam a shear of {write(conjugate.shear(x).magnitude, rad)} "
        f"and a moment of {write(1000 * conjugate.moment(x).magnitude, mm)}."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "beam": Choice("Real beam", list(BEAMS)),
        "a": Slider("Position of the load", 0, 6, 2, m, step=0.1),
        "x": Slider("Section $x$", 0, 6, 2, m, step=0.1),
        "ratio": Slider("Left half's $EI$, times", 1, 4, 1, step=0.25),
        "EI": RIGIDITY,
    }
    tip = {"a": 6 * m, "x": 6 * m}
    presets = {
        "Cantilever": {"beam": "Cantilever", **tip},
        "Stepped": {"beam": "Cantilever", "ratio": 2, **tip},
        "Overhang": {"beam": "Overhang", "a": 6 * m, "x": 4 * m},
        "Hinge": {"beam": "Hinge", "a": 4 * m, "x": 3 * m},
    }
    return Explorer("A beam and its conjugate", draw, controls, presets)
