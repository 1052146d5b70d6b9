"""Printed values are from Gaviria's sections 15.6 and 15.11, whose working keeps three digits."""

from math import pi

import numpy as np
import pytest

from resmat_lib import Beam, Circle, Fixed, Rectangle, Tube, beam_column
from resmat_lib.errors import ModelError
from resmat_lib.stability import (
    AISC360,
    Aluminium,
    BucklingError,
    Column,
    Euler,
    Johnson,
    Profile,
    RambergOsgood,
    RankineGordon,
    Secant,
    SteelASD,
    StraightLine,
    TangentModulus,
    Timber,
    smallest_size,
)
from resmat_lib.units import GPa, MPa, kN, ksi, m, mm

# These tests mix quantities and bare SI numbers on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")

E, YIELD = 200 * GPa, 249 * MPa
STEEL = SteelASD(E, YIELD)


def printed(value):
    """The course's tolerance for a printed number, which carries the rounding of each step."""
    return pytest.approx(value, rel=0.01)


def test_the_secant_formula_agrees_with_the_beam_column():
    post = Column(2.5, Profile(2.5e-3, 0.04, c=0.05), E, K=2, eccentricity=0.015)
    result = beam_column(Beam(2.5, 8e5, [Fixed(0)]), 150e3, eccentricity=0.015)
    assert post.peak_moment(150e3).magnitude == pytest.approx(result.moment.values(0))
    assert post.peak_deflection(150e3).magnitude == pytest.approx(result.deflection.values(2.5))
    assert post.peak_stress(150 * kN).m_as(MPa) == printed(120)
    with pytest.raises(BucklingError):
        post.peak_stress(9 * post.euler_load)


def test_the_secant_formula_solved_for_load_length_and_size():
    bar = Column(0.6, Rectangle(0.03, 0.03), 100 * GPa, eccentricity=0.01)
    load = bar.capacity(150 * MPa)
    assert load.m_as(kN) == printed(37.2)
    assert bar.peak_stress(load).m_as(MPa) == pytest.approx(150, rel=1e-12)
    assert bar.longest(load, 150 * MPa).m_as(m) == pytest.approx(0.6, rel=1e-10)
    R = smallest_size(lambda R: Column(1.2, Circle(R), E, K=2, eccentricity=0.01), 50e3, 120e6)
    assert R.m_as(mm) == printed(24.75)
    with pytest.raises(ModelError, match="However short"):
        bar.longest(100 * kN, 150 * MPa)


def test_an_eccentric_column_may_buckle_sideways_first():
    plank = Column(2, Rectangle(0.01, 0.1), E, eccentricity=0.001)
    assert plank.capacity(YIELD).magnitude == pytest.approx(pi**2 * 200e9 * 1e-7 / 12 / 4)


def test_secant_curves_stay_under_the_ideal_one_and_tend_to_it():
    s = np.linspace(0, 400, 81)
    ideal = Euler(E, YIELD)(s).magnitude
    assert (Secant(E, YIELD, 0.25)(s).magnitude < ideal).all()
    assert Secant(E, YIELD, 0)(s).magnitude == pytest.approx(ideal)
    assert Secant(E, YIELD, 1)(0).m_as(MPa) == pytest.approx(249 / 2)


@pytest.mark.parametrize("kind", [StraightLine, Johnson])
def test_the_line_and_the_parabola_touch_eulers_curve(kind):
    curve = kind(E, YIELD)
    s = curve.transition * (1 - 1e-4)
    assert curve(s).magnitude == pytest.approx(pi**2 * 200e9 / s**2, rel=1e-7)
    assert curve(0).m_as(MPa) == pytest.approx(249)


def test_rankine_adds_the_reciprocals_of_crushing_and_buckling():
    expected = 1 / (1 / 249e6 + 80**2 / (pi**2 * 200e9))
    assert RankineGordon(E, YIELD)(80).magnitude == pytest.approx(expected)


def test_a_bilinear_column_buckles_on_a_line_or_at_the_corner():
    curve = TangentModulus([(0.001, 250 * MPa), (0.007, 1150 * MPa)])
    expected = [1150, pi**2 * 150e3 / 75**2, 250, pi**2 * 250e3 / 120**2]
    assert curve([10, 75, 90, 120]).m_as(MPa) == pytest.approx(expected)


def test_a_rounded_material_buckles_at_its_tangent_modulus():
    curve = RambergOsgood(70 * GPa, 240 * MPa, n=15)
    stress = curve(40).magnitude
    strain = [s / 70e9 + 0.002 * (s / 240e6) ** 15 for s in (stress - 1e3, stress + 1e3)]
    assert stress == pytest.approx(pi**2 * 2e3 / (strain[1] - strain[0]) / 40**2)


def test_steel_by_allowable_stress():
    assert STEEL.transition == printed(126)
    half = STEEL(STEEL.transition / 2).m_as(MPa)
    assert half == pytest.approx(249 * 7 / 8 / (5 / 3 + 3 / 16 - 1 / 64))
    assert STEEL.safety_factor([0, 150]) == pytest.approx([5 / 3, 23 / 12])
    assert Column(6.1, Profile(0.0113, 0.065)).capacity(STEEL).m_as(kN) == printed(1080)
    assert Column(5.4, Tube(0.057, 0.051)).capacity(STEEL).m_as(kN) == printed(105)
    assert STEEL.slenderness_for(78.85 * MPa) == printed(112)
    with pytest.raises(ModelError, match="limit of 200"):
        Column(5, Circle(0.02)).capacity(STEEL)


def test_todays_steel_curve():
    curve = AISC360(29000 * ksi, 50 * ksi)
    # The AISC Manual's Table 4-22 gives 29.9 and 28.7 ksi (ASD), and 43.1 ksi (LRFD).
    assert curve([1, 24]).m_as(ksi) == pytest.approx([29.9, 28.7], abs=0.05)
    assert AISC360(29000 * ksi, 50 * ksi, "LRFD")(24).m_as(ksi) == pytest.approx(43.1, abs=0.05)
    below, above = curve(curve.transition * np.array([1 - 1e-9, 1 + 1e-9])).magnitude
    assert below == pytest.approx(above, rel=1e-3)


def test_aluminium_matches_the_rules_in_ksi():
    soft, hard = Aluminium("6061-T6"), Aluminium("2014-T6")
    assert soft([5, 40, 100]).m_as(ksi) == printed([19, 20.2 - 0.126 * 40, 5.1])
    assert hard([5, 40, 100]).m_as(ksi) == printed([28, 30.7 - 0.23 * 40, 5.4])
    assert Column(1, Circle(0.015)).longest(60 * kN, soft).m_as(m) == printed(0.469)
    assert soft.slenderness_for(81 * MPa) == pytest.approx(66)  # within the rule's small jump
    b = smallest_size(lambda b: Column(0.8, Rectangle(b, 2 * b)), 53 * kN, hard)
    assert b.m_as(mm) == printed(27.2)


def test_timber_in_each_range():
    wood = Timber(10 * GPa, 12 * MPa)
    assert wood([20, wood.transition]).m_as(MPa) == printed([12, 8])
    assert Column(1, Rectangle(0.14, 0.14)).longest(178 * kN, wood).m_as(m) == printed(2.51)
    long = Column(5.5, Rectangle(0.125, 0.15))
    assert long.capacity(Timber(12 * GPa, 8 * MPa)).m_as(kN) == printed(35.1)


def test_eccentric_columns_by_both_methods():
    post = Column(2, Rectangle(0.05, 0.1), K=2, eccentricity=0.025)
    assert post.capacity(Aluminium("2014-T6")).m_as(kN) == pytest.approx(372e6 / 76800 / 500)
    wood = Timber(12 * GPa, 10 * MPa)
    pole = Column(4.5, Circle(0.125), K=2, eccentricity=0.3)
    assert pole.capacity(wood, bending_stress=10 * MPa).m_as(kN) == printed(34.1)
    stout = Column(1, Rectangle(0.2, 0.4), eccentricity=0.03)
    assert stout.longest(60 * kN, wood).m_as(m) == pytest.approx(173 * 0.2 / 12**0.5)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Aluminium("7075"),
        lambda: Johnson(YIELD, E),
        lambda: TangentModulus([(0.002, 2e8), (0.001, 3e8)]),
        lambda: STEEL(-1),
        lambda: Column(1, Circle(0.1)).euler_load,
        lambda: Column(1, Profile(1e-3, 0.02), E, eccentricity=0.01),
    ],
)
def test_bad_data_are_refused(make):
    with pytest.raises(ModelError):
        make()
