"""Sketches and diagrams of torsion models."""

from math import exp, pi, sin

import numpy as np
import pytest

from resmat_lib import (
    Circle,
    ClosedSection,
    Layer,
    Layered,
    Rectangle,
    Segment,
    Shaft,
    Torque,
    Tube,
    walls_through,
)
from resmat_lib.errors import ModelError
from resmat_lib.figures import Colour, Drawing, sketch
from resmat_lib.figures.torsion import diagrams, draw_plastic_zone, draw_shaft
from resmat_lib.torsion import (
    BoltCircle,
    DistributedTorque,
    ElasticPlastic,
    Flange,
    Gear,
    GearTrain,
    HelicalSpring,
    Misfit,
    NonlinearBar,
    Restraint,
)
from resmat_lib.units import GPa, N, cm, deg, kN, m, mm

# These tests mix quantities and bare SI numbers on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")

G = 80 * GPa
BAR = Segment(2 * m, Circle(20 * mm), G)
SLEEVED = Layered([Layer(Circle(40 * mm), G), Layer(Tube(60 * mm, 40 * mm), 40 * GPa)])
BOX = ClosedSection(walls_through([(0, 0), (0.1, 0), (0.1, 0.08), (0, 0.08)], 0.004, closed=True))
SHAFTS = {
    "stepped": Shaft(
        [Segment(85 * cm, Circle(7.5 * cm), 60 * GPa), Segment(125 * cm, Tube(6 * cm, 4 * cm), G)],
        [0, 210 * cm],
        [Torque(95 * kN * cm, at=85 * cm)],
    ),
    "sleeved": Shaft(
        [Segment(2 * m, SLEEVED), Segment(1 * m, Circle(40 * mm), G)],
        [0],
        [Torque(100 * kN * m, at=2 * m), Torque(-25 * kN * m, at=3 * m)],
    ),
    "tapered": Shaft(
        [Segment(2 * m, (Circle(40 * mm), Tube(25 * mm, 15 * mm)), G)],
        [0],
        [DistributedTorque((0, 2 * kN * m / m)), Torque(-1 * kN * m, at=2 * m)],
    ),
    "horn": Shaft(
        [Segment(1 * m, lambda x: Circle(0.01 * exp(x)), G)],
        [1],
        [DistributedTorque(lambda x: 90 * sin(2 * pi * x)), DistributedTorque(-40, 0.2, 0.5)],
    ),
    "fitted": Shaft(
        [BAR, Segment(1 * m, Circle(12 * mm), G), BAR],
        [Restraint(0, rotation=1 * deg), 4 * m, Restraint(5 * m, k=3 * kN * m)],
        [Torque(300 * N * m, at=4.5)],
        [Misfit(5 * deg, at=2 * m)],
    ),
    "crowded": Shaft(
        [BAR, Segment(0.1, Tube(0.03, 0.01), G), Segment(0.1, Circle(0.005), G)],
        torques=[Torque(T * N * m, x) for T, x in ((-900, 0), (1250, 2), (-300, 2.1), (-50, 2.2))],
    ),
    "not round": Shaft(
        [Segment(1 * m, BOX, G), Segment(1 * m, Rectangle(30 * mm, 40 * mm), G)],
        [0],
        [Torque(400, 2)],
    ),
    "unloaded": Shaft([BAR]),
}
DRIVER = Shaft([BAR], torques=[Torque(500 * N * m, at=0)])
DRIVEN = Shaft([Segment(1.3 * m, Circle(30 * mm), G)], [1.3 * m])
FIRST, SECOND = Shaft([BAR], [0], [Torque(200, at=2)]), Shaft([BAR], [0])
MIDDLE = Shaft([Segment(1 * m, Circle(25 * mm), G)])
OTHERS = {
    "pair": GearTrain([(Gear(DRIVER, 2 * m, 100 * mm), Gear(DRIVEN, 0, 300 * mm))]),
    "both fixed": GearTrain([(Gear(FIRST, 2, 0.1), Gear(SECOND, 2, 0.06))]),
    "reducer": GearTrain(
        [
            (Gear(DRIVER, 2, 0.05), Gear(MIDDLE, 0, 0.12)),
            (Gear(MIDDLE, 1, 0.06), Gear(DRIVEN, 0, 0.14)),
        ]
    ),
    "flange": Flange([BoltCircle(6, 150 * mm, 8 * mm, G), BoltCircle(4, 0.1, 0.01, 28e9)]),
    "spring": HelicalSpring(30 * mm, 4 * mm, 8, G),
    "fine spring": HelicalSpring(10 * mm, 0.5 * mm, 20.5, G),
}
MODELS = SHAFTS | OTHERS


@pytest.mark.parametrize("name", MODELS)
def test_sketch_is_legible_and_in_symbols_gives_no_value_away(name):
    assert sketch(MODELS[name]).problems() == []
    symbolic = sketch(MODELS[name], symbols=True)
    assert symbolic.problems() == []
    assert not [text for text in symbolic.texts() if "=" in text or text[0].isdigit()]


@pytest.mark.parametrize("name", SHAFTS)
def test_diagrams_are_legible(name):
    assert diagrams(SHAFTS[name].solve()).problems() == []
    assert diagrams(SHAFTS[name], height=560).problems() == []


def test_sketch_shows_the_data_in_their_own_units_and_no_result():
    assert sorted(sketch(SHAFTS["stepped"].solve()).texts()) == sorted(
        ["A", "B", "C", "95 kN·cm", "85 cm", "125 cm", "$R_{1}$ = 7.5 cm", "$G_{1}$ = 60 GPa"]
        + ["$R_{o2}$ = 6 cm", "$R_{i2}$ = 4 cm", "$G_{2}$ = 80 GPa"]
    )
    assert "2 kN·m/m" in sketch(SHAFTS["tapered"]).texts()


def test_labels_can_be_replaced_or_hidden():
    drawing = sketch(
        SHAFTS["sleeved"], labels={1: "$T_0$"}, lengths=["$a$", "$b$"], sections=False, points="PQR"
    )
    assert sorted(drawing.texts()) == ["$T_0$", "$a$", "$b$", "100 kN·m", "P", "Q", "R"]


def test_diagrams_show_reactions_and_the_torque_of_a_gear():
    left = SHAFTS["stepped"].solve().reactions[0].torque.m_as(kN * cm)
    assert f"{-left:.1f} kN·cm" in diagrams(SHAFTS["stepped"]).texts()
    assert diagrams(OTHERS["pair"].solve()[DRIVEN]).texts().count("1500 N·m") == 2


@pytest.mark.parametrize("sign", [1, -1])
def test_arrows_follow_the_right_hand_rule(sign):
    shaft = Shaft([BAR], [0], [Torque(sign * 500, at=2)])
    panel = Drawing(400, 200).canvas((0, 2), (-100, 100), equal=False, margin=(50, 0, 50, 0))
    draw_shaft(panel, shaft)
    heads = [mark for mark in panel.marks if getattr(mark, "fill", None) == Colour.LOAD]
    ring, vector = (head.path.vertices for head in heads)
    assert np.sign(ring[0, 1] - 100) == -sign
    assert np.sign(vector[0, 0] - 350) == sign


def test_tapered_layers_and_an_idler_can_be_drawn():
    cone = Segment(1, (SLEEVED, Layered([Layer(Circle(0.02), G), Layer(Tube(0.03, 0.02), 40e9)])))
    assert sketch(Shaft([cone])).problems() == []
    idler = Gear(MIDDLE, 0.5, 0.05)
    train = GearTrain([(Gear(DRIVER, 2, 0.1), idler), (idler, Gear(DRIVEN, 0, 0.1))])
    assert sketch(train).texts().count("$R_{D}$ = 50 mm") == 1


def test_plastic_zone_is_drawn_only_after_yield():
    bar = NonlinearBar(1, Circle(0.02), ElasticPlastic(80e9, 150e6))
    for share, shapes in ((0.9, 1), (1.2, 2)):
        panel = Drawing().canvas((-0.02, 0.02), (-0.02, 0.02))
        draw_plastic_zone(panel, bar.load(torque=share * bar.yield_torque))
        assert len(panel.marks) == shapes


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda: sketch(BAR), "Only a Shaft"),
        (lambda: sketch(DRIVER, labels=["a", "b"]), "this sketch has 1"),
        (lambda: sketch(DRIVER, points="ABC"), "2 points"),
        (lambda: diagrams(SHAFTS["stepped"], "moment"), "Choose the diagrams"),
        (lambda: diagrams(OTHERS["pair"].solve()), "one shaft"),
    ],
)
def test_bad_request_is_refused_with_its_cause(draw, words):
    with pytest.raises(ModelError, match=words):
        draw()
