import numpy as np
import pytest

from resmat_lib.errors import ModelError
from resmat_lib.figures import Axis, Colour, Drawing, sketch
from resmat_lib.figures.sections import draw_shear_flow, profile_panels, section_canvas
from resmat_lib.sections import (
    ArcWall,
    Box,
    BuiltUp,
    Channel,
    Circle,
    ClosedSection,
    Ellipse,
    Hexagon,
    ISection,
    Layer,
    Layered,
    OpenSection,
    Plate,
    Rectangle,
    StraightWall,
    Triangle,
    TSection,
    Tube,
    Wall,
    walls_through,
)
from resmat_lib.units import GPa, MPa, N, cm, deg, kN, m, mm

RECTANGLE = Rectangle(40 * mm, 9 * cm)
TEE = TSection(80 * mm, 100 * mm, 20 * mm, 15 * mm)
LAYERS = Layered(
    [Layer(Circle(20 * mm), 80 * GPa, "steel"), Layer(Tube(30 * mm, 20 * mm), 26 * GPa)]
)
TUBE = ClosedSection.rectangle(120 * mm, 80 * mm, 4 * mm)
CORNERS = [(0, 0), (60, 0), (160, 0), (160, 60), (60, 60), (0, 60)] * mm
CELLS = ClosedSection(
    [
        *walls_through(CORNERS, [2, 3, 3, 3, 2, 2] * mm, closed=True),
        StraightWall(CORNERS[1], CORNERS[4], 1 * mm, name="web"),
    ]
)
CHANNEL = OpenSection(walls_through([(10, 19), (0, 19), (0, 0), (10, 0)] * cm, [10, 5, 10] * mm))
SECTIONS = [
    Circle(20 * mm),
    Tube(0.03, 0.02),
    RECTANGLE,
    Ellipse(50 * mm, 25 * mm),
    Triangle(30 * mm),
    Hexagon(30 * mm),
    Box(100 * mm, 150 * mm, 12 * mm, 8 * mm),
    ISection(150 * mm, 300 * mm, 12 * mm, 7 * mm),
    TEE,
    TSection(80 * mm, 100 * mm, 20 * mm, 15 * mm, inverted=True),
    Channel(75 * mm, 200 * mm, 12 * mm, 8 * mm),
    BuiltUp(
        [Plate(12 * cm, 2 * cm), Plate(6 * cm, 10 * cm, 2 * cm)], [Plate(2 * cm, 4 * cm, 5 * cm)]
    ),
    LAYERS,
    TUBE,
    TUBE.slit(),
    ClosedSection.circle(50 * mm, 3 * mm),
    ClosedSection.circle((75 * mm, 40 * mm), 3 * mm),
    ClosedSection.regular(6, 0.1 * m, 4 * mm),
    ClosedSection.polygon([(0, 0), (10, 0), (5, 12)] * cm, [1, 0.8, 0.8] * cm),
    ClosedSection(
        [
            ArcWall((0, 0), 125 * mm, 3 * mm, 0, 180 * deg, G=27 * GPa),
            StraightWall((-125 * mm, 0), (125 * mm, 0), 5 * mm, G=79 * GPa),
        ]
    ),
    CHANNEL,
    ClosedSection.circle(50 * mm, lambda u: (4 + 2 * np.cos(2 * np.pi * u)) * mm).slit(),
    CELLS,
    ClosedSection(
        [Wall(0.3, 0.002), Wall(0.2, (0.002, 0.004), cells=2), Wall(0.1, 0.001, cells=(1, 2))],
        enclosed=[0.01, 0.005],
    ),
    OpenSection([Wall(100 * mm, 10 * mm, name="flange"), Wall(190 * mm, 5 * mm, name="web")]),
]
RESULTS = [
    (TEE, {"moment": 5 * kN * m, "shear": 20 * kN}),
    (Rectangle(0.3, 0.05), {"shear": -20 * kN}),
    (Circle(20 * mm), {"moment": 0}),
    (LAYERS, {"torque": 2 * kN * m}),
    (RECTANGLE, {"torque": 2 * kN * m}),
    (Triangle(30 * mm), {"torque": 50}),
    (Hexagon(30 * mm), {"torque": -500}),
    (CELLS, {"torque": 2 * kN * m}),
    (CHANNEL, {"torque": 600 * N * m}),
    (TEE, {"centroid": True}),
]


@pytest.mark.parametrize(("section", "options"), [(each, {}) for each in SECTIONS] + RESULTS)
def test_every_sketch_has_clear_labels(section, options):
    drawing = sketch(section, **options)
    assert drawing.texts()
    assert drawing.problems() == []


def test_a_sketch_shows_the_sizes_as_given_and_no_results():
    assert sorted(sketch(RECTANGLE).texts()) == ["40 mm", "9 cm"]
    assert sorted(sketch(TEE).texts()) == ["100 mm", "15 mm", "20 mm", "80 mm"]
    assert sorted(sketch(TUBE).texts()) == ["$t$ = 4 mm", "120 mm", "80 mm"]
    assert {"1", "2", "web\n1 mm thick"} <= set(sketch(CELLS).texts())


def test_symbols_take_the_place_of_numbers():
    assert sketch(RECTANGLE, labels={"width": "b", "height": ""}).texts() == ["$b$"]
    assert sketch(TEE, labels={"height": "h"}, dimensions=False).texts() == ["$h$"]
    labels = {"width": "2a", "height": "a", "thickness": "t"}
    assert sorted(sketch(TUBE, labels=labels).texts()) == ["$2a$", "$a$", "$t$"]


def test_stresses_are_written_when_asked_for():
    texts = sketch(Rectangle(0.1, 0.3), moment=15 * kN * m, shear=40 * kN).texts()
    assert {"−10 MPa", "10 MPa", "2 MPa"} <= set(texts)


def test_profiles_are_level_with_their_section():
    axes = Axis("$y$", -60, 40, mm), [Axis("$σ$", -1, 1, MPa)]
    canvas, plot = profile_panels(Drawing(), *axes)
    assert canvas.pixel((0, 30 * mm))[1] == pytest.approx(plot.pixel((0, 30))[1])
    across, up = np.subtract(canvas.pixel((0.01, 0.01)), canvas.pixel((0, 0)))
    assert across == pytest.approx(up)


@pytest.mark.parametrize("section", [CELLS, CHANNEL, ClosedSection.polygon(CORNERS[::-1], 1 * mm)])
@pytest.mark.parametrize("torque", [1, -1])
def test_flow_arrows_turn_the_way_of_the_torque(section, torque):
    panel = section_canvas(Drawing(), section)
    draw_shear_flow(panel, section, torque)
    shafts = next(mark for mark in panel.marks if mark.stroke == Colour.SHEAR_STRESS)
    tails, heads = (shafts.path.vertices @ [1, 1j]).reshape(-1, 2).T
    middle = (tails + heads).mean() / 2
    assert np.sign(((tails - middle).conj() * (heads - tails)).imag.sum()) == torque


@pytest.mark.parametrize(
    ("section", "options", "words"),
    [
        (RECTANGLE, {"labels": {"depth": "d"}}, "Its labels are width, height"),
        (TEE, {"torque": 1}, "too thick"),
        (BuiltUp([Plate(1, 2)]), {"torque": 1}, "for bending"),
        (RECTANGLE, {"moment": [1, 2]}, "load in a sketch"),
        (TUBE, {"moment": 1}, "for torsion"),
        (RECTANGLE, {"moment": 1, "torque": 1}, "separate sketches"),
        (SECTIONS[-1], {"torque": 1}, "no shape to draw"),
        (Wall(1, 0.1), {}, "only a part"),
    ],
)
def test_bad_input_gets_a_sentence(section, options, words):
    with pytest.raises(ModelError, match=words):
        sketch(section, **options)
