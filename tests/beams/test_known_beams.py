import math

import numpy as np
import pint
import pytest
from pytest import approx

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Guided, Pin, Roller, Spring
from resmat_lib.errors import MechanismError
from resmat_lib.units import N, ft, kip, kN, m, mm


def forces(result):
    return [reaction.force.magnitude for reaction in result.reactions]


def simple(length, *loads, EI=None):
    return Beam(length, EI, [Pin(0), Roller(length)], loads).solve()


def test_load_on_a_hinge_is_counted_once():
    beam = Beam(6, supports=[Pin(0), Pin(2), Pin(6)], loads=[Force(-10, at=4)], hinges=[4])
    assert forces(beam.solve()) == approx([-10, 20, 0])


def test_a_stretch_with_no_moment_has_extremes():
    loads = [Force(-10, at=5), Distributed(-5, 10, 15)]
    moment = Beam(15, None, [Pin(0), Pin(10), Fixed(15)], loads, [5, 12]).solve().moment
    assert not moment(np.linspace(0, 5, 11)).magnitude.any()
    assert moment([10, 15]).magnitude == approx([-50, 37.5])
    assert (moment.min().value.m, moment.min().at.m) == approx((-50, 10))
    assert moment.peak(0, 5).value.m == 0
    assert [zero.m for zero in moment.zeros()] == approx([12])


def test_a_hinge_between_two_pins_is_a_mechanism():
    with pytest.raises(MechanismError, match="swing about the hinge at x = 1 m"):
        Beam(2, supports=[Pin(0), Pin(2)], hinges=[1]).solve()


def test_slope_jumps_at_a_hinge():
    slope = Beam(10, 8000, [Fixed(0), Fixed(10)], [Distributed(-9)], [5]).solve().slope
    assert (slope.left(5).m, slope.right(5).m) == approx((-0.0234375, 0.0234375))
    assert [jump.at.m for jump in slope.jumps()] == [5]


def test_couples_on_the_ends_show_inside_the_beam():
    moment = simple(12, Distributed(-5), Couple(20, at=0), Couple(-20, at=12)).moment
    assert moment([0, 6, 12]).m == approx([-20, 70, -20])


def test_a_step_in_EI_changes_the_reactions():
    beam = Beam(4, [(0, 2, 2), (2, 4, 1)], [Fixed(0), Roller(4)], [Force(-18, at=2)])
    assert forces(beam.solve()) == approx([13, 5])
    assert beam.equations().reactions[1].force == 5


def test_ramp_load_peaks_at_length_over_root_three():
    peak = simple(9, Distributed((0, -4))).moment.max()
    assert (peak.at.m, peak.value.m) == approx((9 / 3**0.5, 4 * 81 / (9 * 3**0.5)), rel=1e-12)


@pytest.mark.parametrize(
    "load",
    [
        Distributed(lambda x: -3000 * math.sin(math.pi * x / 6)),
        Distributed(lambda x: -3000 * math.sin(math.pi * x / 6), 0 * m, 6 * m),
        Distributed(lambda x: -3 * kN / m * np.sin(np.pi * x / (6 * m)), 0 * m, 6000 * mm),
        Distributed(lambda x: -3 * kN / m * np.sin(np.pi * x / (6 * m))),
    ],
)
@pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")
def test_sine_load_with_or_without_units(load):
    result = simple(6, load, EI=5e6)
    assert result.moment.max().value.m == approx(3000 * 36 / math.pi**2, rel=1e-10)
    assert result.moment.max().at.m == approx(3, rel=1e-8)
    assert result.deflection(3).m == approx(-3000 * 6**4 / (math.pi**4 * 5e6), rel=1e-10)


def test_function_load_may_jump_or_have_a_vertical_tangent():
    step = simple(4, Distributed(lambda x: -2.0 if x > 1.3 else 0.0))
    assert forces(step) == approx(forces(simple(4, Distributed(-2, 1.3, 4))), rel=1e-8)
    half_disc = simple(2, Distributed(lambda x: -math.sqrt(x * (2 - x))))
    assert forces(half_disc) == approx([math.pi / 4] * 2, rel=1e-9)


def test_settlement_of_a_propped_cantilever():
    result = Beam(5, 700, [Fixed(0), Roller(5, settlement=-0.02)]).solve()
    assert forces(result)[1] == approx(-3 * 700 * 0.02 / 125)


def test_settlement_of_a_determinate_beam_bends_nothing():
    result = Beam(7, 8e9, [Pin(1), Roller(5, settlement=-0.02)]).solve()
    assert result.moment.peak().value.m == 0
    assert forces(result) == [0, 0]
    assert result.deflection(7).m == approx(-0.03)


def test_guided_end_is_half_of_a_simple_span():
    result = Beam(3, 10, [Pin(0), Guided(3)], [Distributed(-2)]).solve()
    assert result.reactions[1].moment.m == approx(2 * 36 / 8)
    assert result.deflection(3).m == approx(-5 * 2 * 6**4 / 3840)


def test_spring_shares_the_load_with_the_beam():
    beam = Beam(4, 100, [Pin(0), Roller(4), Spring(2, k=75)], [Force(-10, at=2)])
    assert forces(beam.solve()) == approx([2.5, 2.5, 5])  # the beam's own 48 EI / L³ is 75 too


def test_rotational_spring_on_a_pin_holds_a_cantilever():
    result = Beam(2, 50, [Pin(0), Spring(0, k_rot=40)], [Force(-3, at=2)]).solve()
    assert [r.moment.m for r in result.reactions] == approx([0, 6])
    assert result.deflection(2).m == approx(-3 * 8 / 150 - 6 / 40 * 2)


def test_a_thousand_spans_bend_like_a_fixed_ended_one():
    beam = Beam(5000, 1e7, [Pin(5 * i) for i in range(1001)], [Distributed(-12)])
    assert beam.solve().moment([2500, 2502.5]).m == approx([-25, 12.5], rel=1e-10)


def test_results_convert_to_any_unit():
    result = simple(20 * ft, Distributed(-2 * kip / ft))
    assert result.moment(120 * ft / 12).m_as(kip * ft) == approx(100)
    assert result.shear.area(0, 10 * ft).m_as(kip * ft) == approx(100)


def test_jump_is_found_at_a_position_that_rounds_differently():
    shear = simple(1, Force(-10, at=0.1 + 0.2)).shear
    assert (shear.left(300 * mm).m, shear.right(0.3).m) == approx((7, -3))
    assert [zero.m for zero in shear.zeros()] == approx([0.3])


def test_diagram_converts_to_a_scipy_polynomial():
    moment = simple(6, Distributed(-2), Force(-5, at=1)).moment
    assert moment.ppoly(2.5) == approx(moment(2.5).m_as(N * m))


def test_outline_has_both_sides_of_a_jump_in_order():
    x, y = simple(2, Force(-10, at=1)).shear.outline(5)
    assert x.tolist() == [0, 0.5, 1, 1, 1.5, 2]
    assert y == approx([5, 5, 5, -5, -5, -5])


@pytest.mark.parametrize(
    ("supports", "hinges", "degree"),
    [
        ([Fixed(0)], [], 0),
        ([Fixed(0), Roller(6)], [], 1),
        ([Fixed(0), Roller(6)], [3], 0),
        ([Fixed(0), Fixed(6)], [], 2),
        ([Pin(0), Spring(0, k_rot=1), Spring(3, k=1), Roller(6)], [], 2),
    ],
)
def test_degree_of_indeterminacy(supports, hinges, degree):
    assert Beam(6, supports=supports, hinges=hinges).indeterminacy == degree


@pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")
def test_loads_may_come_as_arrays_or_from_another_registry():
    own = pint.UnitRegistry()
    ramp = Distributed(lambda x: -6 * own.kN / own.m * x / (3 * own.m), 0 * own.m, 3 * own.m)
    for load in (ramp, Distributed([0, -6] * own.kN / own.m), Distributed(np.array([0, -6e3]))):
        (wall,) = Beam(3, supports=[Fixed(0)], loads=[load]).solve().reactions
        assert (wall.force.magnitude, wall.moment.magnitude) == pytest.approx((9e3, 18e3))
