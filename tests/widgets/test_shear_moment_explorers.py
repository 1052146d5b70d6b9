"""The shear and moment explorers show what their lessons say that they show."""

import pytest

from resmat_lib import explore
from resmat_lib.content.shear_moment import brackets as brackets
from resmat_lib.content.shear_moment import cuts as sections
from resmat_lib.content.shear_moment import design as design


def caption(name, preset=None, **values):
    explorer = explore(name)
    explorer.reset(preset)
    explorer.render(**values)
    return explorer.drawing.caption


def test_the_cut_shows_its_sums_in_either_shear_sign():
    assert "$V$ = 12 − 18 = −6 kN" in caption("sliding_cut", x=4)
    assert "$V_y$ = −12 + 18 = 6 kN" in caption("sliding_cut", x=4, vy=True)
    assert "$M$ = 6 × 2 = 12 kN·m" in caption("sliding_cut", x=4, part="right")


def test_the_builder_counts_redundants():
    assert "3 − 2 − 0 = 1: statically indeterminate" in caption("beam_builder", support_A="Fixed")
    assert "3 − 2 − 1 = 0: statically determinate" in caption(
        "beam_builder", support_A="Fixed", hinge_1=True
    )


def test_a_mechanism_keeps_its_sketch_beside_a_sentence():
    texts = explore("beam_builder", hinge_1=True).drawing.texts()
    assert "10 kN" in texts
    assert any("swing about the hinge at x = 4 m" in text for text in texts)


def test_the_sum_of_terms_is_right_up_to_the_first_one_missing():
    assert caption("bracket_terms", "The load never stops").endswith("at $x$ = 4 m.")
    assert "add up to 0 kN·m" in caption("bracket_terms", "Every term", x=8)


@pytest.mark.parametrize(
    ("values", "worst"),
    [
        ({}, "243 kN·m at $x$ = 4.5 m"),
        ({"b": 6}, "200 kN·m at $x$ = 5 m"),
        ({"bridge": "With an overhang", "front": 0}, "160 kN·m at $x$ = 4 m"),
    ],
)
def test_the_truck_marks_the_worst_of_its_crossing(values, worst):
    text = caption("rolling_truck", **values)
    assert text.endswith(f"{worst}.")


@pytest.mark.parametrize(("both", "best"), [(True, (2**0.5 - 1) / 2), (False, 1 - 2**-0.5)])
def test_the_peaks_balance_at_the_textbook_overhang(both, best):
    a = round(10 * best, 2)
    assert "best place" in caption("best_supports", a=a, both=both)
    assert "Lengthen" in caption("best_supports", a=a - 0.05, both=both)
    assert "Shorten" in caption("best_supports", a=a + 0.05, both=both)


def test_cast_iron_needs_its_flange_on_the_tension_side():
    assert "Within" in caption("beam_stresses", "Cast iron, flange below")
    assert "in tension" in caption("beam_stresses", "Cast iron, flange below", M=-15)
    assert "in tension" in caption("beam_stresses", "Cast iron, flange on top")


def test_a_rectangle_passes_where_a_thin_web_fails_in_shear():
    assert "in shear" in caption("beam_stresses", "Shear governs")
    assert "Within" in caption("beam_stresses", "Shear governs", shape="Rectangle")


@pytest.mark.parametrize(
    "figure",
    [
        sections.supports,
        sections.resultants,
        sections.signs,
        sections.element,
        brackets.brackets,
        brackets.stopping,
        design.two_axles,
        design.bent_slice,
        design.shear_block,
    ],
)
def test_the_lessons_drawings_are_legible(figure):
    assert figure().problems() == []
