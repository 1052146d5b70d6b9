import io
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image, ImageColor

from resmat_lib import Beam, Couple, Force, Pin, ResmatError, Roller
from resmat_lib.figures import Colour, diagrams, free_body, sketch
from resmat_lib.figures.engine.marks import Shape
from resmat_lib.units import kN, m, mm
from tests.figures.awkward_beams import BEAMS, l

SIMPLE = Beam(6 * m, supports=[Pin(0), Roller(6 * m)], loads=[Force(-9 * kN, at=2 * m)])


def arrows(drawing, colour):
    """The tip of each arrow head of a colour, and the way that it points."""
    marks = [mark for panel in drawing.panels for mark in panel.marks if isinstance(mark, Shape)]
    heads = [k.path.vertices for k in marks if k.fill == colour and not k.stroke and k.alpha == 1]
    return [(head[0], np.sign(np.round(head[0] - head[1:3].mean(axis=0)))) for head in heads]


def ink_rows(drawing, colour):
    pixels = np.asarray(Image.open(io.BytesIO(drawing.frame())))
    return drawing.height - np.nonzero((pixels == ImageColor.getrgb(colour)).all(axis=2))[0]


@pytest.mark.parametrize("name", BEAMS)
def test_awkward_beams_are_drawn_cleanly(name):
    beam, options = BEAMS[name]
    drawing = sketch(beam, **options)
    assert drawing.problems() == []
    assert len(drawing.png()) < 8000
    assert arrows(drawing, Colour.REACTION) == []
    result = beam.solve()
    assert diagrams(result).problems() == []
    for part in ("left", "right"):
        assert free_body(result, beam.length / 4, part=part, values=False).problems() == []


def test_a_sketch_holds_the_data_in_their_own_units_and_nothing_else():
    beam = Beam(600 * mm, supports=[Pin(0), Roller(0.6 * m)], loads=[Force(-9 * kN, at=0.2 * m)])
    assert sorted(sketch(beam.solve()).texts()) == ["200 mm", "400 mm", "9 kN"]


def test_a_symbolic_sketch_is_labelled_with_its_symbols():
    assert set(sketch(BEAMS["lettered"][0]).texts()) == {"$P$", "$p_{0}$", "$a$", "$l − a$"}
    assert "$p_{0} sin(πx/l)$" in sketch(BEAMS["sine"][0]).texts()


def test_load_labels_can_be_hidden_or_replaced():
    assert sketch(SIMPLE, labels=False, dimensions=False).texts() == []
    assert sketch(SIMPLE, labels=["$W$"], dimensions=False).texts() == ["$W$"]
    with pytest.raises(ResmatError, match="each of the 1 loads"):
        sketch(SIMPLE, labels=["a", "b"])


@pytest.mark.parametrize("sign", [1, -1])
def test_arrows_point_the_way_of_their_loads(sign):
    pushed = Beam(6, supports=SIMPLE.supports, loads=[Force(sign, at=2)])
    drawing = diagrams(pushed.solve())
    assert [way[1] for _, way in arrows(drawing, Colour.LOAD)] == [sign]
    assert [way[1] for _, way in arrows(drawing, Colour.REACTION)] == [-sign, -sign]
    turned = sketch(Beam(6, supports=SIMPLE.supports, loads=[Couple(sign, at=3)]))
    ((tip, way),) = arrows(turned, Colour.LOAD)
    arm = tip - turned.panels[0].pixel((3, 0))
    assert np.sign(arm[0] * way[1] - arm[1] * way[0]) == sign


def test_diagrams_are_labelled_with_reactions_and_extremes():
    assert {"6 kN", "3 kN", "6", "−3", "12"} <= set(diagrams(SIMPLE.solve()).texts())
    other = diagrams(SIMPLE.solve(), ["shear"], vy=True, limits={"shear": (-100, 100)})
    assert {"$V_y$ (kN)", "−6", "3"} <= set(other.texts())


@pytest.mark.parametrize("tension_side", [False, True])
def test_sagging_is_drawn_below_the_axis_only_on_the_tension_side(tension_side):
    drawing = diagrams(SIMPLE.solve(), ["moment"], tension_side=tension_side)
    axis = drawing.panels[1].pixel((0, 0))[1]
    assert (ink_rows(drawing, Colour.MOMENT).mean() < axis) == tension_side


def test_an_extreme_beyond_fixed_limits_is_still_given():
    drawing = diagrams(SIMPLE.solve(), ["moment"], limits={"moment": (-1 * kN * m, 5 * kN * m)})
    assert "12" in drawing.texts() and drawing.problems() == []


def test_symbolic_diagrams_carry_the_formulas_of_the_propped_cantilever():
    texts = set(diagrams(BEAMS["propped"][0].solve()).texts())
    assert {"$5p_{0}l/8$", "$−p_{0}l^{2}/8$", "$9p_{0}l^{2}/128$", "$x$ = $5l/8$"} <= texts


@pytest.mark.parametrize(
    ("options", "shear", "way"),
    [
        ({}, "$V$ = 6 kN", -1),
        ({"vy": True}, "$V_y$ = −6 kN", 1),
        ({"part": "right"}, "$V$ = −3 kN", 1),
    ],
)
def test_a_free_body_cut_at_a_load_balances_without_that_load(options, shear, way):
    drawing = free_body(SIMPLE.solve(), 2 * m, **options)
    assert {shear, "$M$ = 12 kN·m"} <= set(drawing.texts())
    assert arrows(drawing, Colour.LOAD) == []
    assert arrows(drawing, Colour.SHEAR)[0][1][1] == way
    # A sagging moment curls up on either face.
    assert arrows(drawing, Colour.MOMENT)[0][0][1] > drawing.panels[0].pixel((0, 0))[1]


def test_a_general_free_body_gives_the_formula_of_its_stretch():
    texts = free_body(BEAMS["propped"][0].solve(), l / 2, general=True).texts()
    assert "$V$ = $5p_{0}l/8 − p_{0}x$" in texts


def test_bad_requests_are_explained():
    with pytest.raises(ResmatError, match="off the beam"):
        free_body(SIMPLE.solve(), 7 * m)
    with pytest.raises(ResmatError, match="no 'torque' diagram"):
        diagrams(SIMPLE.solve(), ["torque"])


def test_a_numeric_explorer_loads_neither_sympy_nor_pyplot():
    script = (
        "import sys; from resmat_lib.widgets import explore; explore('point_load');"
        "print([name for name in ('sympy', 'matplotlib.pyplot') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
