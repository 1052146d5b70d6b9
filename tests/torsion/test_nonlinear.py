"""Bars beyond Hooke's law."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from resmat_lib import Circle, Rectangle, Tube
from resmat_lib.errors import ModelError
from resmat_lib.torsion import ElasticPlastic, NonlinearBar, PowerLaw
from resmat_lib.units import GPa, MPa, deg, kN, m, mm

# These tests mix quantities and bare SI numbers on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")

R, TAU = 0.05, 140e6
STEEL = ElasticPlastic(80e9, TAU)
SOLID = NonlinearBar(1, Circle(R), STEEL)
TUBE = NonlinearBar(1, Tube(R, 0.03), STEEL)
POWER = NonlinearBar(2, Circle(R), PowerLaw(1.68e9, 0.4))


def resultant(state):
    r, stress = (values.m for values in state.profile(4000))
    return np.trapezoid(2 * pi * stress * r**2, r)


def test_solid_bar_follows_the_cubic_law_past_yield():
    assert SOLID.yield_torque.m == approx(pi * R**3 * TAU / 2)
    assert SOLID.plastic_torque.m == approx(4 / 3 * SOLID.yield_torque.m)
    twists = np.array([0, 0.5, 1, 2, -2]) * SOLID.yield_twist
    assert (SOLID.torque(twists) / SOLID.yield_torque).m == approx([0, 0.5, 1, 31 / 24, -31 / 24])
    state = SOLID.load(torque=1.25 * SOLID.yield_torque)
    assert state.twist.m == approx(4 ** (1 / 3) * SOLID.yield_twist.m, rel=1e-12)
    assert state.core_radius.m == approx(R / 4 ** (1 / 3), rel=1e-12)


def test_unloading_leaves_the_textbook_residual_stresses():
    after = SOLID.load(core_radius=0.75 * R).unload()
    assert after.torque.m == 0
    assert after.stress([R, 0.75 * R]).m / TAU == approx([-37 / 192, 27 / 256])
    assert after.max_stress.m == approx(37 / 192 * TAU)
    limit = SOLID.load(core_radius=1e-4 * R).unload()
    assert limit.stress([R, 0.75 * R]).m / TAU == approx([-1 / 3, 0], abs=1e-9)


def test_elastic_loading_leaves_nothing_behind():
    state = SOLID.load(torque=0.9 * SOLID.yield_torque)
    assert state.core_radius.m == R
    assert state.unload().twist.m == state.unload().max_stress.m == 0


def test_tube_is_fully_plastic_once_its_bore_yields():
    state = TUBE.load(torque=TUBE.plastic_torque)
    assert state.twist.m_as(deg) == approx(3.34, abs=0.005)
    assert state.core_radius.m == approx(0.03)
    assert state.unload().twist.m_as(deg) == approx(0.93, abs=0.005)
    assert TUBE.torque(1.0).m == approx(2 * pi * TAU * (R**3 - 0.03**3) / 3)


def test_sleeved_bar_yields_first_where_its_strain_allows_least():
    core, sleeve = ElasticPlastic(45 * GPa, 80 * MPa), ElasticPlastic(35 * GPa, 60 * MPa)
    bar = NonlinearBar(1 * m, Circle(30 * mm), core, sleeves=[(50 * mm, sleeve)])
    assert bar.yield_torque.m_as(kN * m) == approx(12.2, abs=0.05)
    assert bar.plastic_torque.m_as(kN * m) == approx(16.8, abs=0.05)
    state = bar.load(twist=bar.yield_twist)
    assert (state.stress(30 * mm) / state.stress(30 * mm, "outer")).m == approx(45 / 35)


def test_power_law_matches_its_closed_form():
    state = POWER.load(torque=5000)
    assert state.max_stress.m == approx(3.4 * 5000 / (2 * pi * R**3))
    assert state.twist.m == approx(2 * (3.4 * 5000 / (2 * pi * 1.68e9 * R**3.4)) ** 2.5)
    sleeved = NonlinearBar(1, Circle(1), PowerLaw(1, 0.5), [(2, PowerLaw(2, 0.5))])
    assert sleeved.twist(1).m == approx((7 / (4 * pi * (2**4.5 - 1))) ** 2)


def test_weak_skin_yields_again_on_unloading():
    bar = NonlinearBar(1, Circle(0.04), PowerLaw(80e9, 1), [(R, ElasticPlastic(80e9, 20e6))])
    assert bar.load(twist=20 * bar.yield_twist).unload().stress(R).m == approx(-20e6)


@pytest.mark.parametrize("seed", range(12))
def test_stresses_add_up_to_the_torque_and_twist_inverts_it(seed):
    rng = np.random.default_rng(seed)

    def material():
        return ElasticPlastic(rng.uniform(2e10, 8e10), rng.uniform(2e7, 2e8), rng.choice([0, 5e9]))

    sleeves = [(0.04 + 0.01 * i, material()) for i in range(rng.integers(3))]
    bar = NonlinearBar(1.5, Tube(0.03, rng.choice([0, 0.005])), material(), sleeves)
    state = bar.load(twist=rng.choice([-1, 1]) * rng.uniform(0.5, 5) * bar.yield_twist)
    T = state.torque.m
    assert resultant(state) == approx(T, rel=1e-6)
    assert bar.twist(T).m == approx(state.twist.m, rel=1e-9)
    for left in (0.5 * T, 0, -T):
        assert resultant(state.unload(to=left)) == approx(left, abs=1e-6 * abs(T))
    assert state.unload().max_stress.m == approx(abs(state.unload().profile(999)[1].m).max())


def test_an_elastic_profile_has_sixty_points_or_as_many_as_asked():
    state = SOLID.load(torque=0.5 * SOLID.yield_torque)
    assert [len(state.profile()[0]), len(state.profile(7)[1])] == [60, 7]


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: SOLID.twist(1.42 * SOLID.yield_torque), "collapses"),
        (lambda: SOLID.twist(SOLID.plastic_torque), "endless twist"),
        (lambda: SOLID.load(torque=1, twist=1), "exactly one"),
        (lambda: SOLID.load(torque=1).unload(to=2), "loaded to only"),
        (lambda: SOLID.load(torque=1).unload().unload(to=0.5), "already been unloaded"),
        (lambda: TUBE.load(core_radius=0.01), "no material"),
        (lambda: POWER.yield_torque, "no yield point"),
        (lambda: POWER.plastic_torque, "keeps hardening"),
        (lambda: POWER.load(torque=1).unload(), "loading only"),
        (lambda: NonlinearBar(1, Rectangle(1, 1), STEEL), "Circle or a Tube"),
        (lambda: NonlinearBar(1, Circle(R), STEEL, [(R / 2, STEEL)]), "larger than"),
        (lambda: NonlinearBar(1, Circle(R), 80 * GPa), "A material is"),
        (lambda: ElasticPlastic(140 * MPa, 80 * GPa), "G is first"),
    ],
)
def test_bad_input_is_refused_with_its_cause(build, words):
    with pytest.raises(ModelError, match=words):
        build()
