"""Shafts against closed forms."""

from math import exp, pi, sin

import numpy as np
import pytest
from pytest import approx

from resmat_lib import Circle, Layer, Layered, Rectangle, Segment, Shaft, Torque, Tube
from resmat_lib.errors import DimensionError, MechanismError, ModelError
from resmat_lib.torsion import DistributedTorque, Misfit, Restraint
from resmat_lib.units import CV, GPa, Hz, MPa, N, cm, deg, kgf, kN, kW, m, mm, rpm

# These tests mix quantities and bare SI numbers on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")

G, R, L = 80e9, 0.02, 2.0
GJ = G * pi * R**4 / 2
BAR = Segment(L, Circle(R), G)


def reactions(result):
    return [reaction.torque.m for reaction in result.reactions]


def test_end_torque_gives_the_textbook_twist_stress_and_energy():
    bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
    result = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)]).solve()
    assert result.torque(0.4 * m).m_as(kN * m) == approx(1)
    assert result.twist(1 * m).m == approx(1000 / GJ, rel=1e-12)
    assert result.twist_rate(0).m == approx(1000 / GJ, rel=1e-12)
    assert result.max_stress.m == approx(2000 / (pi * R**3), rel=1e-12)
    assert result.strain_energy.m == approx(1000**2 / (2 * GJ), rel=1e-12)
    assert reactions(result) == approx([-1000])


def test_wall_on_the_right_makes_the_internal_torque_negative():
    result = Shaft([BAR], [L], [Torque(100, at=0)]).solve()
    assert result.torque(1).m == approx(-100)
    assert result.stress(1).m < 0 < result.twist(0).m
    assert result.twist(L).m == 0


def test_two_walls_share_a_torque_as_in_the_slides():
    solid = Segment(85 * cm, Circle(7.5 * cm), G=6000 * kN / cm**2)
    hollow = Segment(125 * cm, Tube(7.5 * cm, 2.5 * cm), G=8000 * kN / cm**2)
    result = Shaft([solid, hollow], [0, 210 * cm], [Torque(95 * kN * cm, at=85 * cm)]).solve()
    assert reactions(result) == approx([-501.194, -448.806], rel=1e-5)
    assert result.segment_stresses.m_as(kN / cm**2) == approx([0.07563, 0.06857], rel=1e-4)
    (jump,) = result.torque.jumps()
    assert (jump.left - jump.right).m == approx(950)


@pytest.mark.parametrize(
    ("intensity", "share"),
    [
        (300, 1 / 2),
        ((0, 300), 1 / 3),
        ((300 * N, 0), 1 / 6),
        (lambda x: 300 * (x / L) ** (2 / 3), 3 / 8),
        (lambda x: 300 * N * np.sin(pi * x / (200 * cm)), 1 / pi),
    ],
)
def test_distributed_torque_twists_a_cantilever_by_its_first_moment(intensity, share):
    result = Shaft([BAR], [0], [DistributedTorque(intensity)]).solve()
    assert result.twist(L).m == approx(share * 300 * L**2 / GJ, rel=1e-9)
    assert result.torque(L).m == 0


def test_ramp_between_walls_peaks_in_twist_where_the_torque_vanishes():
    result = Shaft([BAR], [0, L], [DistributedTorque((0, 600))]).solve()
    assert reactions(result) == approx([-600 * L / 6, -600 * L / 3])
    assert result.twist.peak().at.m == approx(L / 3**0.5)
    assert [x.m for x in result.torque.zeros()] == approx([L / 3**0.5])


def test_function_of_x_is_measured_from_the_left_end_of_the_shaft():
    load = DistributedTorque(lambda x: 100 * x, start=1, end=2)
    assert reactions(Shaft([BAR], [0], [load]).solve()) == approx([-150])
    cone = Segment(1, lambda x: Circle(R * x), G)
    assert Shaft([Segment(1, Circle(R), G), cone]).section_at(2).radius == approx(2 * R)


@pytest.mark.parametrize("ratio", [0.3, 1.45, 6])
def test_cone_twists_as_its_closed_form(ratio):
    cone = Segment(L, (Circle(R), Circle(R * ratio)), G)
    result = Shaft([cone], [0], [Torque(50, at=L)]).solve()
    exact = 50 * L / GJ * (1 + ratio + ratio**2) / (3 * ratio**3)
    assert result.twist(L).m == approx(exact, rel=1e-9)
    assert result.max_stress.m == approx(100 / (pi * (R * min(1, ratio)) ** 3), rel=1e-9)


def test_cone_between_walls_sends_37_189ths_to_its_thin_end():
    cone = Segment(L, (Circle(R), Circle(2 * R)), G)
    assert reactions(Shaft([cone], [0, L], [Torque(189, at=1)]).solve()) == approx([-37, -152])


def test_exponential_horn_written_with_units():
    horn = Segment(2 * m, lambda x: Circle(20 * mm * exp(x / (2 * m))), G=80 * GPa)
    result = Shaft([horn], [2 * m], [Torque(10, at=0)]).solve()
    assert result.twist(0).m == approx(10 * L / GJ * (1 - exp(-4)) / 4, rel=1e-9)


def test_taper_of_any_section_scales_with_the_fourth_power():
    small = Rectangle(10 * mm, 3 * cm)
    taper = Segment(L, (small, Rectangle(0.02, 60 * mm)), G)
    twist = Shaft([taper], [0], [Torque(5, at=L)]).solve().twist(L).m
    assert twist == approx(5 * L / (G * small.torsion_constant.m) * 7 / 24, rel=1e-9)


def test_sleeved_length_shares_its_torque_by_rigidity():
    layers = [Layer(Circle(40 * mm), 80 * GPa), Layer(Tube(60 * mm, 40 * mm), 40 * GPa)]
    parts = [Segment(2, Layered(layers)), Segment(1, Circle(40 * mm), 80 * GPa)]
    result = Shaft(parts, [0], [Torque(100e3, at=2), Torque(-25e3, at=3)]).solve()
    assert result.segment_stresses.m_as(MPa) == approx([246, 249], abs=0.5)
    core, sleeve = 80e9 * pi * 0.04**4 / 2, 40e9 * pi * (0.06**4 - 0.04**4) / 2
    assert result.twist(3).m == approx(150e3 / (core + sleeve) - 25e3 / core)


def test_layers_can_taper():
    def layered(k):
        return Layered([Layer(Circle(k * R), G), Layer(Tube(2 * k * R, k * R), G / 15)])

    result = Shaft([Segment(L, (layered(1), layered(2)))], [0], [Torque(5, at=L)]).solve()
    assert result.twist(L).m == approx(5 * L / (2 * GJ) * 7 / 24, rel=1e-9)


def test_stress_can_peak_inside_a_taper():
    cone = Segment(L, (Circle(R), Circle(3 * R)), G)
    peak = Shaft([cone], [L], [DistributedTorque(100)]).solve().stress.peak()
    assert peak.at.m == approx(0.5, rel=1e-6)
    assert peak.value.m == approx(-100 / (pi * (1.5 * R) ** 3), rel=1e-9)


def test_free_shaft_measures_twist_from_its_left_end():
    loads = [Torque(100, at=0), Torque(-400, at=1), Torque(300, at=2)]
    result = Shaft([BAR], torques=loads).solve()
    assert result.reactions == ()
    assert result.twist([0, 1, 2]).m == approx(np.array([0, -100, 200]) / GJ)
    assert result.max_twist.m == approx(300 / GJ)


def test_self_balanced_distributed_torque_needs_no_wall():
    result = Shaft([BAR], torques=[DistributedTorque(lambda x: sin(pi * x))]).solve()
    assert result.torque(1).m == approx(-2 / pi)


def test_misfit_between_walls_locks_in_a_torque():
    parts = [Segment(2, Circle(0.03), 83 * GPa), Segment(1, Circle(0.02), 83 * GPa)]
    result = Shaft(parts, [0, 3], misfits=[Misfit(5 * deg, at=2)]).solve()
    locked = np.radians(5) * 83e9 * pi / 2 / (2 / 0.03**4 + 1 / 0.02**4)
    assert result.torque([1, 2.5]).m == approx([-locked, -locked])
    assert (result.twist.right(2) - result.twist.left(2)).m_as(deg) == approx(5)
    assert result.segment_stresses[0].m == approx(2 * locked / (pi * 0.03**3))


def test_misfit_in_a_determinate_shaft_stresses_nothing():
    result = Shaft([BAR], [Restraint(0, rotation=0.03)], misfits=[Misfit(0.1, at=0.7)]).solve()
    assert (result.max_stress.m, result.strain_energy.m, reactions(result)) == (0, 0, [0])
    assert result.twist(L).m == approx(0.13)


def test_turned_wall_and_elastic_support():
    turned = Shaft([BAR], [0, Restraint(L, rotation=0.01)]).solve()
    assert turned.torque(1).m == approx(0.01 * GJ / L)
    sprung = Shaft([BAR], [0, Restraint(L, k=3 * GJ / L)], [Torque(400, at=L)]).solve()
    assert reactions(sprung) == approx([-100, -300])


def test_torque_on_a_wall_goes_straight_into_it():
    result = Shaft([BAR], [0, L], [Torque(70, at=L)]).solve()
    assert reactions(result) == [0, approx(-70)]
    assert result.max_twist.m == result.max_stress.m == 0


def test_positions_that_differ_by_rounding_are_one_place():
    parts = [Segment(0.1, Circle(R), G), Segment(0.2, Circle(R), G)]
    result = Shaft(parts, [0], [Torque(10, at=300 * mm)]).solve()
    assert result.torque(0.3).m == approx(10)


def test_nearly_rigid_bay_keeps_its_accuracy():
    parts = [BAR, Segment(L, Circle(1000 * R), G)]
    result = Shaft(parts, [0, L, 2 * L], [Torque(8, at=1), Torque(8, at=2.5)]).solve()
    assert reactions(result) == approx([-4, -10, -2], rel=1e-10)


def test_power_becomes_torque_in_any_unit_of_speed():
    for speed in (15 * Hz, 900 * rpm, 30 * pi):
        assert Torque.from_power(60 * kW, speed, at=0).value.m == approx(2000 / pi)
    assert Torque.from_power(1 * CV, 1 * rpm, at=0).value.m_as(kgf * cm) == approx(71620, rel=1e-5)


@pytest.mark.parametrize(
    ("build", "error", "words"),
    [
        (lambda: Shaft([]), ModelError, "at least one segment"),
        (lambda: Shaft([BAR], fixed=0 * m), ModelError, "as a list"),
        (lambda: Shaft([BAR], torques=[5]), ModelError, "list of Torque"),
        (lambda: Shaft([BAR], torques=[Torque(5, 1)]).solve(), MechanismError, "5 N·m is left"),
        (lambda: Shaft([BAR], [0], [Torque(5, at=3)]), ModelError, "off the shaft"),
        (lambda: Shaft([BAR], [1, 100 * cm]), ModelError, "fixed twice"),
        (lambda: Shaft([BAR], [0], misfits=[Misfit(1, at=L)]), ModelError, "rotation="),
        (lambda: Shaft([BAR], [0], [DistributedTorque(1, 2, 1)]), ModelError, "end after"),
        (lambda: Shaft([BAR], [0], [DistributedTorque(lambda x: 1 * MPa)]), ModelError, "per len"),
        (lambda: Shaft([Segment(1, lambda x: Circle(x), G)]), ModelError, "At x = 0 m"),
        (lambda: Shaft([Segment(1, lambda x: x, G)]), ModelError, "needs a section"),
        (lambda: Torque(5 * kN, at=1), DimensionError, "force times a length"),
        (lambda: Torque.from_power(1 * kW, 0, at=1), ModelError, "does not turn"),
        (lambda: DistributedTorque(5 * kN * m), DimensionError, "per length"),
        (lambda: Segment(1, Circle(R)), ModelError, "shear modulus"),
        (lambda: Segment(0, Circle(R), G), ModelError, "greater than zero"),
        (lambda: Segment(1, 20 * mm, G), ModelError, "needs a section"),
        (lambda: Segment(1, (Circle(R), Rectangle(R, R)), G), ModelError, "same kind"),
        (lambda: Restraint(0, k=0), ModelError, "greater than zero"),
    ],
)
def test_bad_shaft_is_refused_with_its_cause(build, error, words):
    with pytest.raises(error, match=words):
        build()
