"""The explorers of the foundations show what their lessons say that they show."""

import pytest

from resmat_lib import StressState, explore
from resmat_lib.content.foundations.explorers.yield_criteria import ELLIPSE, HEXAGON, YIELD
from resmat_lib.units import MPa, deg, m, mm


def caption(name, preset=None, **values):
    explorer = explore(name)
    explorer.reset(preset)
    explorer.render(**values)
    return explorer.drawing.caption


def test_a_stronger_steel_is_no_stiffer():
    assert "200 MPa" in caption("tension_test")
    assert caption("tension_test", "Strong steel") == caption("tension_test")


def test_a_released_bar_keeps_only_its_plastic_stretch():
    assert "1.75 mm too long" in caption("tension_test", "Let go")
    assert "never yielded" in caption("tension_test", "Let go", metal="Strong steel")


def test_thermal_stress_depends_on_neither_length_nor_area():
    for preset, force in ((None, 48), ("Twice as long", 48), ("Twice the area", 96)):
        text = caption("heated_bar", preset)
        assert "−96 MPa" in text and f"{force} kN" in text


def test_a_long_bar_uses_up_its_gap_sooner():
    assert "no stress" in caption("heated_bar", "With a gap")
    assert "−36 MPa" in caption("heated_bar", gap=0.6 * mm, L=2 * m)


def test_thermal_stress_stops_at_yield():
    assert "−250 MPa. The bar yields." in caption("heated_bar", "Too hot")


def test_pure_shear_is_tension_on_the_diagonal():
    assert "= 50 MPa and $τ_θ$ = 0 MPa" in caption("turning_element", "Pure shear", theta=45 * deg)


def test_equal_pulls_shear_only_out_of_the_plane():
    text = caption("turning_element", "Equal pulls", all_three=True)
    assert "0 MPa in the plane, and 40 MPa over all planes" in text


def test_the_drawn_yield_curves_are_those_of_the_criteria():
    for curve, criterion in ((HEXAGON, "tresca"), (ELLIPSE, "von_mises")):
        for x, y in curve.T:
            equivalent = getattr(StressState(x * MPa, y * MPa), criterion)
            assert equivalent.m_as(MPa) == pytest.approx(YIELD)


def test_the_criteria_can_disagree_in_pure_shear():
    tresca, von_mises = caption("yield_criteria", "Pure shear").splitlines()
    assert "yields" in tresca and "1.07" in von_mises
