"""Gears, sizing, impact, flanges, springs and fillets."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from resmat_lib import Circle, Layer, Layered, Segment, Shaft, Torque, Tube
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.torsion import (
    BoltCircle,
    Flange,
    Gear,
    GearTrain,
    HelicalSpring,
    Misfit,
    castigliano,
    fillet_factor,
    fillet_radius,
    impact,
    largest,
    smallest,
)
from resmat_lib.units import GPa, Hz, MPa, N, deg, kg, kN, kW, m, mm
from tests.torsion.shoulder import shoulder_factor

# These tests mix quantities and bare SI numbers on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")

G, R = 80e9, 0.02
GJ = G * pi * R**4 / 2


def bar(fixed=(), *torques, radius=R, length=1):
    return Shaft([Segment(length, Circle(radius), G)], fixed, [Torque(*t) for t in torques])


def test_gears_multiply_the_torque_and_add_up_the_twist():
    driver, driven = bar([], (100, 0)), bar([1])
    result = GearTrain([(Gear(driver, 1, 0.1), Gear(driven, 0, 0.3))]).solve()
    assert result.tooth_forces.m == approx([1000])
    assert result[driven].reactions[0].torque.m == approx(300)
    assert result[driven].twist(0).m == approx(-300 / GJ)
    assert result[driver].twist(0).m == approx((100 + 9 * 100) / GJ)
    assert result.strain_energy.m == approx(100 * result.max_twist.m / 2)
    assert result.max_stress.m == approx(600 / (pi * R**3))


def test_two_fixed_geared_shafts_share_a_torque_by_the_square_of_the_ratio():
    first, second = bar([0], (500, 1)), bar([0])
    result = GearTrain([(Gear(first, 1, 0.1), Gear(second, 1, 0.05))]).solve()
    assert [r.reactions[0].torque.m for r in result.shafts] == approx([-100, 200])


def test_one_free_mesh_balances_two_torques_of_the_same_sign():
    def pair(output):
        return GearTrain([(Gear(bar([], (10, 0)), 1, 0.1), Gear(bar([], (output, 1)), 0, 0.3))])

    assert pair(30).solve().tooth_forces.m == approx([100])
    with pytest.raises(MechanismError, match="20 N·m is left over"):
        pair(-30).solve()


def test_free_train_balances_by_power():
    def train(output):
        first, middle, last = bar([], (10, 0)), bar(), bar([], (output, 1))
        meshes = [(Gear(first, 1, 0.1), Gear(middle, 0, 0.2))]
        return GearTrain([*meshes, (Gear(middle, 1, 0.1), Gear(last, 0, 0.3))])

    assert [r.torque(0.5).m for r in train(-60).solve().shafts] == approx([-10, 20, -60])
    with pytest.raises(MechanismError, match="20 N·m is left over on the first shaft"):
        train(60).solve()


def test_two_meshes_of_different_ratios_lock_a_train_that_has_no_wall():
    first, second = bar([], (30, 0)), bar()
    meshes = [(Gear(first, 0, 0.1), Gear(second, 0, 0.1))]
    result = GearTrain([*meshes, (Gear(first, 1, 0.05), Gear(second, 1, 0.15))]).solve()
    assert result.tooth_forces.m == approx([450, 300])


def test_smallest_radius_meets_the_stricter_limit():
    found = smallest(
        lambda radius: bar([0], (4 * kN * m, 1), radius=radius),
        (1 * mm, 1 * m),
        stress=50 * MPa,
        twist=1 * deg,
        twist_rate=2 * deg / m,
    )
    stiff = (2 * 4000 / (pi * G * np.radians(1))) ** 0.25
    assert found.each["twist"].m_as(m) == approx(stiff, rel=1e-9)
    assert found.each["twist_rate"].m_as(m) == approx(stiff / 2**0.25, rel=1e-9)
    assert found.value.m_as(m) == approx((8000 / (pi * 50e6)) ** (1 / 3), rel=1e-9)
    assert found.governs == "stress"


def test_largest_torque_respects_each_segments_own_allowable():
    parts = [Segment(3, Circle(37.5 * mm), 28 * GPa), Segment(1.5, Circle(25 * mm), 83 * GPa)]
    found = largest(
        lambda T: Shaft(parts, [0, 4.5], [Torque(T, at=3)]),
        (0, 100 * kN * m),
        stress=[60 * MPa, 80 * MPa],
        twist=1000.0,
    )
    assert found.value.m_as(kN * m) == approx(3.64, abs=0.005)
    assert found.each["twist"] is None


def test_each_layer_of_a_composite_has_its_own_allowable():
    layers = [Layer(Circle(25 * mm), 83 * GPa), Layer(Tube(37 * mm, 25 * mm), 35 * GPa)]
    found = largest(
        lambda T: Shaft([Segment(1, Layered(layers))], [0], [Torque(T, at=1)]),
        (0, 100 * kN * m),
        stress=[120 * MPa, 70 * MPa],
    )
    assert found.value.m_as(kN * m) == approx(7.16, abs=0.005)


def test_largest_bore_for_a_power():
    def tube(bore):
        load = Torque.from_power(112 * kW, 25 * Hz, at=1)
        return Shaft([Segment(1, Tube(32 * mm, bore), G)], [0], [load])

    assert largest(tube, (0, 31.9 * mm), stress=49 * MPa).value.m == approx(29.4, abs=0.05)


def test_flywheel_stopped_dead_stores_its_energy_in_the_shaft():
    energy = 91 * kg * (3.33 * Hz * 0.3 * m) ** 2 / 2
    result = impact(Shaft([Segment(1.8, Circle(38 * mm), 79 * GPa)], [0]), 1.8, energy=energy)
    assert result.strain_energy.m == approx(energy.m_as("J"))
    assert result.max_stress.m_as(MPa) == approx(263, abs=0.5)


def test_sudden_torque_doubles_the_static_one_and_energy_adds_to_its_work():
    assert impact(bar([0]), 1, torque=-50).torque(0.5).m == approx(-100)
    result = impact(bar([0, 1]), 0.3, torque=50, energy=2)
    assert result.strain_energy.m == approx(2 + 50 * result.twist(0.3).m)


def test_bolt_circles_match_the_books_couplings():
    outer = BoltCircle(6, 150 * mm, 5 * mm)
    for bolt, capacity in ((5 * mm, 5.5), (10 * mm, 9.27)):
        flange = Flange([outer, BoltCircle(4, 100 * mm, bolt)])
        assert flange.capacity(60 * MPa).m_as(kN * m) == approx(capacity, abs=0.005)


def test_bolts_of_two_materials_balance_the_torque_and_strain_with_their_radius():
    flange = Flange([BoltCircle(6, 0.15, 0.005, 80e9), BoltCircle(4, 0.1, 0.008, 28e9)])
    assert flange.forces(900).m @ [6 * 0.15, 4 * 0.1] == approx(900)
    outer, inner = flange.stresses(900).m
    assert (outer / 80e9) / (inner / 28e9) == approx(1.5)
    assert flange.stresses(flange.capacity([100e6, 10e6])).m[1] == approx(10e6)


def test_spring_acts_as_its_wire_laid_straight():
    spring = HelicalSpring(coil_radius=30 * mm, wire_radius=5 * mm, turns=8, G=G)
    length = 2 * pi * 0.03 * 8
    wire = bar([0], (500 * 0.03, length), radius=0.005, length=length).solve()
    assert spring.deflection(500 * N).m == approx(wire.max_twist.m * 0.03)
    assert spring.strain_energy(500).m == approx(wire.strain_energy.m)
    assert spring.stress(-500, "none").m == approx(wire.max_stress.m)
    assert spring.stress(500, "direct").m == approx(wire.max_stress.m + 500 / (pi * 0.005**2))
    assert spring.stress(500).m == approx(1.2525 * wire.max_stress.m)


@pytest.mark.parametrize(
    ("D", "d", "r", "chart"),
    [
        (100, 40, 6, 1.31),
        (50, 20, 1.12, 1.63),
        (200, 80, 4, 1.68),
        (200, 80, 10, 1.35),
        (75, 45, 2.025, 1.68),
    ],
)
def test_fillet_fit_is_within_four_percent_of_the_books_chart(D, d, r, chart):
    factor = fillet_factor(D=D * mm, d=d * mm, r=r * mm)
    assert factor == approx(chart, rel=0.04)
    assert fillet_radius(D=D * mm, d=d * mm, factor=factor).m_as(mm) == approx(r)
    assert factor == approx(shoulder_factor(D, d, r), rel=0.03)


@pytest.mark.parametrize(("D", "r"), [(1.03, 0.005), (1.11, 0.014), (2, 0.016)])
def test_fillet_fit_is_up_to_seven_percent_low_for_sharp_fillets(D, r):
    assert 0.93 < fillet_factor(D=D, d=1, r=r) / shoulder_factor(D, 1, r) < 0.96


@pytest.mark.parametrize("D", [1.11, 1.25, 1.67, 2.0, 2.5])
@pytest.mark.parametrize("q", [0.5, 1, 2, 4])
def test_fillet_fit_is_within_eight_percent_of_petersons(D, q):
    terms = [
        [0.905, 0.783, -0.075],
        [-0.437, -1.969, 0.553],
        [1.557, 1.073, -0.578],
        [-1.061, 0.171, 0.086],
    ]
    peterson = np.dot(terms, [1, sqrt(q), q]) @ (1 - 1 / D) ** np.arange(4)
    assert fillet_factor(D=D, d=1, r=(D - 1) / 2 / q) == approx(peterson, rel=0.08)


def loaded(radius):
    return bar([0], (1000, 1), radius=radius)


def mesh(first, second, at=1):
    return Gear(first, at, 0.1), Gear(second, at, 0.1)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: GearTrain(mesh(bar(), bar())), "list of pairs"),
        (lambda: GearTrain([mesh(*[bar()] * 2)]), "one shaft"),
        (lambda: GearTrain([mesh(bar(), bar()), mesh(bar(), bar())]), "not all geared"),
        (lambda: GearTrain([mesh(bar([1]), bar([1]))]).solve(), "both held"),
        (lambda: GearTrain([mesh(bar([0]), bar())]).solve()[bar()], "not a shaft of this"),
        (lambda: Gear(bar(), 2, 0.1), "off the shaft"),
        (lambda: smallest(loaded, (0.001, 1)), "at least one limit"),
        (lambda: smallest(loaded, (0.001, 0.002), stress=1e8), "No value between"),
        (lambda: smallest(loaded, (0.5, 1), stress=1e8), "Widen the range"),
        (lambda: smallest(loaded, (1, 100 * mm), stress=1e8), "both ends"),
        (lambda: smallest(loaded, (0.001, 1), stress=[1e8, 1e8]), "each segment"),
        (lambda: impact(bar([0]), 0, energy=1), "fixed support"),
        (lambda: impact(bar(), 0, energy=1), "held somewhere"),
        (lambda: impact(loaded(R), 1, energy=1), "without its torques"),
        (lambda: castigliano(Shaft(bar().segments, [0], [], [Misfit(1, 0.5)]), 1), "no misfit"),
        (lambda: BoltCircle(8, 0.15, 0.1), "overlap"),
        (lambda: BoltCircle(6.5, 0.15, 0.01), "whole number"),
        (lambda: Flange([BoltCircle(4, 1, 0.1), BoltCircle(4, 2, 0.1, G)]), "every bolt circle"),
        (lambda: HelicalSpring(2 * mm, 20 * mm, 5, G), "must be the larger"),
        (lambda: fillet_factor(D=2, d=1, r=0.01), "too sharp"),
        (lambda: fillet_factor(D=1.01, d=1, r=0.01), "too shallow"),
        (lambda: fillet_factor(D=1, d=2, r=0.1), "larger diameter"),
        (lambda: fillet_radius(D=2, d=1, factor=0.9), "always raises"),
        (lambda: fillet_radius(D=2, d=1, factor=4), "holds only up to"),
    ],
)
def test_bad_input_is_refused_with_its_cause(build, words):
    with pytest.raises(ModelError, match=words):
        build()
