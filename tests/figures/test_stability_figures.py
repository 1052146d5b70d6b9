import numpy as np
import pytest

from resmat_lib import (
    Beam,
    Circle,
    Couple,
    Distributed,
    Fixed,
    Force,
    Guided,
    Pin,
    Roller,
    Spring,
    beam_column,
    buckle,
    symbols,
)
from resmat_lib.errors import ModelError
from resmat_lib.figures import Colour, Drawing, sketch
from resmat_lib.figures.engine.marks import Shape
from resmat_lib.figures.stability import column, draw_column
from resmat_lib.stability import (
    Arm,
    Bar,
    Cable,
    Column,
    Hinge,
    Linkage,
    RigidBar,
    Truss,
    buckle_in_planes,
)
from resmat_lib.units import deg, kN, m, mm

l, d, k, K, e, P, F, EI, p0, M0, delta0 = symbols("l d k K e P F EI p0 M0 delta0")
PINNED = Beam(l, EI, [Pin(0), Roller(l)])
BRACED = Beam(
    4 * m,
    [(0, 2 * m, 900 * kN * m**2), (2 * m, 4 * m, 400 * kN * m**2)],
    [Pin(0), Spring(0, k_rot=300 * kN * m), Spring(2 * m, k=500 * kN / m), Roller(4 * m)],
)
SPAN = Beam(3 * m, 400 * kN * m**2, [Pin(0), Roller(3 * m)], [Force(-2 * kN, at=1 * m)])
ONE_BAR = Linkage(l, [Pin(0), Spring(l, k)], loads=[Force(-F, at=l)])
TWO_BARS = Linkage(2 * l, [Pin(0), Spring(0, k_rot=K)], [Hinge(l, K)])
BRACKET = Truss(
    {"A": (0, 0), "B": (4 * m, 0), "C": (0, 3 * m)},
    [Bar("AB", 50 * kN * m**2), Cable("BC")],
    {"A": "pin", "C": "pin"},
    {"B": (0, -6 * kN)},
)
TRIPOD = Truss(
    {"A": (0, 1), "B": (-(3**-0.5), 0), "C": (0, 0), "D": (3**-0.5, 0)},
    [Bar("AB"), Bar("AC"), Bar("AD")],
    {"B": "fixed", "C": "pin", "D": "fixed"},
    {"A": (0, -1)},
)
TABLE = Truss(
    {"A": (0, 2), "B": (1, 2), "C": (2, 2), "D": (1, 0), "F": (2, 0)},
    [RigidBar("ABC", couple=-1), Bar("BD"), Bar("CF")],
    {"A": "guided", "D": "pin", "F": "pin"},
)
KITE = Truss(
    {"A": (0, 0), "B": (6, -2.5), "C": (6, 2.5), "D": (12, 0)},
    [Bar("BC"), *map(Cable, ["AB", "BD", "AC", "CD"])],
    loads={"A": (-1, 0), "D": (1, 0)},
)

GALLERY = {
    "pinned": lambda: column(PINNED, points={"A": l, "B": 0}),
    "second mode": lambda: column(PINNED, mode=2),
    "built in": lambda: column(Beam(l, EI, [Fixed(0), Fixed(l)]), mode=1),
    "sway": lambda: column(Beam(l, EI, [Guided(0), Fixed(l)]), axis="down", mode=1),
    "on a spring": lambda: column(Beam(l, EI, [Fixed(0), Spring(l, k)])),
    "eccentric": lambda: column(PINNED, eccentricity=e),
    "eccentric post": lambda: sketch(
        Column(2 * m, Circle(20 * mm), K=2, eccentricity=15 * mm), compression=50 * kN
    ),
    "braced": lambda: column(BRACED, 80 * kN),
    "braced mode": lambda: sketch(buckle(BRACED), mode=1),
    "two planes": lambda: sketch(
        buckle_in_planes(Beam(2, 3, [Fixed(0)]), Beam(2, 1, [Fixed(0), Roller(2)]))
    ),
    "wind": lambda: column(Beam(l, EI, [Fixed(0)], [Distributed(-p0)])),
    "one bar": lambda: sketch(ONE_BAR),
    "tilted": lambda: sketch(
        Linkage(l, [Pin(0), Spring(0, k_rot=K)]), angle=-25 * deg, dimensions=False
    ),
    "two bars": lambda: sketch(TWO_BARS, points={"A": 2 * l, "B": l, "C": 0}),
    "two bars bent": lambda: sketch(TWO_BARS, mode=2),
    "two walls": lambda: sketch(
        Linkage(l, [Pin(0), Spring(d, k), Spring(d, k)], sample={d: 0.6, l: 1})
    ),
    "frame": lambda: sketch(Linkage(l, [Pin(0), Spring(0, k_rot=K), Arm(l, l / 2, k)])),
    "tie": lambda: column(Beam(l, EI, [Pin(0), Roller(l)], [Distributed(-p0)]), -P, axis="right"),
    "bowed": lambda: column(PINNED, bow=-delta0, axis="right"),
    "couple": lambda: column(
        Beam(l, EI, [Fixed(0)], [Couple(M0, at=l)]), axis="right", points={"A": 0, "B": l}
    ),
    "beam-column": lambda: sketch(beam_column(SPAN, 90 * kN, eccentricity=20 * mm)),
    "floating": lambda: sketch(Linkage(l, [Spring(0, k), Spring(l, 2 * k)]), axis="right"),
    "three coils": lambda: sketch(
        Linkage(
            2 * l,
            [Pin(0), Roller(2 * l), Spring(0, k_rot=K), Spring(2 * l, k_rot=K)],
            [Hinge(l, K)],
        ),
        axis="right",
    ),
    "bracket": lambda: sketch(BRACKET, angles=[("A", "B", "C", "$θ$")]),
    "bracket buckled": lambda: sketch(BRACKET, forces=True, buckled=["AB"], dimensions=False),
    "tripod": lambda: sketch(TRIPOD, labels={"A": "$F$"}, measure=(l, 1)),
    "table": lambda: sketch(TABLE, labels={"ABC": "$M$"}, dimensions=[("C", "F", "$l$")]),
    "kite": lambda: sketch(KITE, labels={"A": "$F$", "D": "$F$"}, measure=("c", 1)),
}


@pytest.mark.parametrize("name", GALLERY)
def test_no_label_overlaps_another_or_leaves_the_page(name):
    drawing = GALLERY[name]()
    assert drawing.problems() == []
    assert drawing.width <= 900


def test_a_sketch_states_the_data_and_no_result():
    assert set(sketch(BRACKET.solve()).texts()) == {"A", "B", "C", "6 kN", "4 m", "3 m"}
    assert {"−8 kN", "10 kN"} <= set(sketch(BRACKET, forces=True).texts())
    assert {"90 kN", "20 mm", "2 kN"} <= set(GALLERY["beam-column"]().texts())
    assert not painted(sketch(buckle(BRACED)), Colour.DEFLECTION)
    assert painted(sketch(buckle(BRACED), mode=1), Colour.DEFLECTION)


def painted(drawing, colour):
    marks = [mark for panel in drawing.panels for mark in panel.marks]
    return [
        each.path.vertices for each in marks if isinstance(each, Shape) and each.stroke == colour
    ]


@pytest.mark.parametrize(("compression", "down"), [(P, True), (-P, False), (-3 * kN, False)])
def test_the_axial_arrow_pushes_in_compression_and_pulls_in_tension(compression, down):
    [(tail, head)] = painted(column(PINNED, compression), Colour.LOAD)
    assert (head[1] < tail[1]) == down


def test_a_deflection_grows_in_a_panel_with_a_fixed_scale():
    def sag(compression):
        drawing, shape = Drawing(), beam_column(SPAN, compression).deflection
        panel = drawing.canvas((0, 3), (-1, 1), margin=90)
        draw_column(panel, SPAN, compression, shape=shape, full=2 * mm, amplitude=20)
        [outline] = painted(drawing, Colour.DEFLECTION)
        return panel.pixel((0, 0))[1] - np.min(outline[:, 1]) - 5, -shape.min().value.m_as(mm)

    for pixels, millimetres in map(sag, (10 * kN, 300 * kN)):
        assert pixels == pytest.approx(10 * millimetres, abs=0.2)


def test_unknown_ends_are_not_guessed():
    with pytest.raises(ModelError, match="how the ends are held"):
        sketch(Column(2, Circle(0.02), K=1.3))
