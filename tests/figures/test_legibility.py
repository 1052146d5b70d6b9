"""Labels are said once, stay clear of lines and loads, and read as a textbook's would."""

import numpy as np
import pytest

from resmat_lib import (
    ArcWall,
    Beam,
    Circle,
    ClosedSection,
    Couple,
    Distributed,
    Force,
    Layer,
    Layered,
    Pin,
    Roller,
    Spring,
    StressState,
    TSection,
    Tube,
    symbols,
)
from resmat_lib.errors import ResmatError
from resmat_lib.figures import Drawing, combine, diagrams, sketch
from resmat_lib.figures.beams.placements import StatedBeam
from resmat_lib.figures.engine.marks import Shape
from resmat_lib.figures.engine.painting import screen_image
from resmat_lib.figures.stability import column
from resmat_lib.figures.stress import mohr_circle
from resmat_lib.units import GPa, MPa, cm, deg, kN, ksi, m, mm

UNIFORM = Distributed(-2 * kN / m)


def span(*loads):
    return Beam(4 * m, EI=2000 * kN * m**2, supports=[Pin(0), Roller(4 * m)], loads=loads)


def placed(drawing, text):
    """The box of the one text that reads so."""
    (box,) = (each.box for each in screen_image(*drawing._sheet())[1] if each.text == text)
    return box


def darkest_under(drawing, text):
    """The darkest channel of the shapes under a text: 255 on clear paper."""
    (marks, page), box = drawing._sheet(), placed(drawing, text)
    paper = np.asarray(screen_image([mark for mark in marks if isinstance(mark, Shape)], page)[0])
    rows = slice(int(page.top - box.top), int(page.top - box.bottom))
    return paper[rows, int(box.left) : int(box.right)].min()


def test_two_ramps_share_the_label_of_their_peak():
    up, down = Distributed((0, -2 * kN / m), 0, 2 * m), Distributed((-2 * kN / m, 0), 2 * m, 4 * m)
    assert sketch(span(up, down)).texts().count("2 kN/m") == 1


def test_arcs_of_one_circle_share_a_radius():
    halves = [ArcWall((0, 0), 30 * mm, 3 * mm, a * deg, (a + 180) * deg) for a in (0, 180)]
    assert sketch(ClosedSection(halves)).texts().count("$R$ = 30 mm") == 1


@pytest.mark.parametrize(
    ("load", "text"),
    [(Force(4 * kN, at=3 * m), "4 kN"), (Distributed((0, 5 * kN / m), 1 * m, 3 * m), "5 kN/m")],
)
def test_no_extension_line_crosses_the_label_of_an_upward_load(load, text):
    assert darkest_under(sketch(span(load)), text) == 255


def test_the_letter_of_an_inner_support_stays_out_of_the_load():
    beam = Beam(8.5 * m, supports=[Roller(1.5 * m), Pin(8.5 * m)], loads=[UNIFORM])
    assert darkest_under(sketch(beam, points={"C": 1.5 * m}), "C") == 255


def test_a_couple_at_an_end_has_room_for_its_label():
    beam = span(Distributed((0, -30 * kN / m), 2 * m, 4 * m), Couple(-10 * kN * m, at=4 * m))
    assert darkest_under(sketch(beam), "10 kN·m") == 255


@pytest.mark.parametrize("axis", ["up", "right"])
def test_a_columns_letters_stay_out_of_a_distributed_load(axis):
    drawing = column(span(UNIFORM), axis=axis, points={"A": 0, "C": 2 * m, "B": 4 * m})
    assert [darkest_under(drawing, letter) for letter in "ABC"] == [255] * 3


def test_a_columns_springs_can_go_without_values():
    beam = Beam(1, EI=1, supports=[Pin(0), Spring(0, k_rot=3), Spring(1, k=4)])
    assert {"$k$ = 4 N/m", "$k_θ$ = 3 N·m/rad"} <= {*column(beam).texts()}
    assert {*column(beam, spring_values=False).texts()} == {"$P$", "$k$", "$k_θ$", "1 m"}


def test_brackets_in_labels_are_positive_and_keep_their_value():
    F, length, a = symbols("F l a")
    loads = [Force(-F, at=0), Force(-F, at=length), Couple(-F * a, a), Couple(-F * a, length - a)]
    supports = [Pin(a), Roller(length - a)]
    beam = Beam(length, supports=supports, loads=loads, sample={length: 1, a: 0.2})
    texts = diagrams(beam.solve(), vy=True).texts()
    assert "$Fl/(l − 2a)$" in texts
    assert not any("a − l" in text for text in texts)
    stated, short = StatedBeam(beam), 2 * a - length
    assert stated.formula(F * a / short) == "$−Fa/(l − 2a)$"
    assert stated.formula(F * a / short**2) == "$Fa/(l − 2a)^{2}$"
    assert stated.formula(F * (a - length) / short) == "$F(l − a)/(l − 2a)$"


def test_different_thicknesses_share_no_symbol_and_stay_clear_of_a_narrow_cell():
    corners = [(0, 0), (10 * cm, 0), (5 * cm, 16 * cm)]
    drawing = sketch(ClosedSection.polygon(corners, [1 * cm, 0.8 * cm, 0.6 * cm]), width=400)
    assert not any("$t$" in text for text in drawing.texts())
    assert all(darkest_under(drawing, f"{t} cm thick") == 255 for t in (1, 0.8, 0.6))
    assert "$t$ = 1 cm" in sketch(ClosedSection.polygon(corners, 1 * cm)).texts()


def test_a_word_is_upright_and_a_symbol_is_italic():
    bar = Layered([Layer(Circle(1 * m), G=3 * GPa), Layer(Tube(2 * m, 1 * m), G=1 * GPa)])
    assert {"core", "$kG$"} <= {*sketch(bar, labels={"G_1": "core", "G_2": "kG"}).texts()}


def test_a_small_sketch_is_upright_or_refused():
    tee = TSection(80 * mm, 100 * mm, 20 * mm, 15 * mm)
    drawing = sketch(tee, width=220)
    assert placed(drawing, "80 mm").bottom > placed(drawing, "15 mm").top
    with pytest.raises(ResmatError, match="greater height"):
        sketch(tee, height=90)
    with pytest.raises(ResmatError, match="greater width"):
        sketch(span(UNIFORM), width=100)


def test_combined_drawings_take_only_the_width_that_they_need():
    narrow, wide = Drawing(100, 300), Drawing(460, 100)
    wide.canvas().text((230, 50), "middle")
    whole = combine([narrow, wide])
    box = placed(whole, "middle")
    assert whole.size == (560, 300)
    assert box.left < 330 < box.right and box.bottom < 150 < box.top
    assert not combine([narrow, narrow], titles=["A title wider than its drawing"] * 2).problems()


@pytest.mark.parametrize(
    ("stress", "unit"),
    [(0.08 * kN / mm**2, "MPa"), (0.08 * GPa, "MPa"), (12 * ksi, "ksi"), (0.004 * MPa, "kPa")],
)
def test_mohrs_circle_is_in_a_handy_unit(stress, unit):
    drawing = mohr_circle(StressState(stress, -stress / 4, stress / 3))
    assert f"$σ$ ({unit})" in drawing.texts()
    assert not drawing.problems()
