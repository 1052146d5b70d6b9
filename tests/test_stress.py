import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from resmat_lib.errors import BareNumberWarning, ModelError
from resmat_lib.sections import Tube
from resmat_lib.stress import StrainState, StressState, equivalent_moment
from resmat_lib.units import GPa, MPa, deg, kN, microstrain, mm

# These tests mix quantities and bare SI numbers on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")

components = st.lists(st.integers(-200, 200), min_size=4, max_size=4)


def numbers(state):
    return [state.sigma_x.m, state.sigma_y.m, state.tau_xy.m, state.sigma_z.m]


@given(components, st.floats(-4, 4))
def test_turning_the_element_turns_the_tensor(parts, angle):
    x, y, xy, z = parts
    axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    (a, c), (_, b) = axes @ [[x, xy], [xy, y]] @ axes.T
    state = StressState(*parts)
    assert numbers(state.rotated(angle)) == pytest.approx([a, b, c, z], abs=1e-9)
    on_plane = state.normal_stress([angle]).m[0], state.shear_stress(angle).m
    assert on_plane == pytest.approx((a, c), abs=1e-9)


@given(components)
def test_principal_values_and_criteria_follow_from_the_eigenvalues(parts):
    x, y, xy, z = parts
    state = StressState(*parts)
    low, high = np.linalg.eigvalsh([[x, xy], [xy, y]])
    assert [s.m for s in state.principal_stresses] == pytest.approx([high, low], abs=1e-9)
    principal = state.rotated(state.principal_angle)
    assert numbers(principal) == pytest.approx([high, low, 0, z], abs=1e-9)
    assert state.shear_stress(state.max_shear_angle).m == pytest.approx((high - low) / 2, abs=1e-9)
    gaps = np.array([high - low, low - z, z - high])
    assert state.tresca.m == pytest.approx(abs(gaps).max(), abs=1e-9)
    assert state.von_mises.m == pytest.approx(np.sqrt(gaps @ gaps / 2), abs=1e-9)


@given(components, st.floats(-0.5, 0.49))
def test_hookes_law_goes_there_and_back(parts, nu):
    back = StressState(*parts).strain(1000, nu).stress(1000, nu)
    assert numbers(back) == pytest.approx(parts, abs=1e-8)


def test_pure_shear_stretches_a_gauge_at_45_degrees():
    state = StressState(tau_xy=80 * MPa)
    assert state.principal_angle.m_as(deg) == pytest.approx(45)
    assert state.rotated(45 * deg).tau_xy.m == 0
    strain = state.strain(200 * GPa, 0.25)
    assert strain.gauge(45 * deg).m_as(microstrain) == pytest.approx(500)
    assert strain.max_in_plane_shear.m_as(microstrain) == pytest.approx(1000)
    assert strain.rotated(90 * deg).gamma_xy.m == pytest.approx(-1e-3)


def test_a_free_surface_and_plane_strain_need_different_stresses():
    free = StrainState(1e-3).stress(910, 0.3)
    held = StrainState(1e-3, epsilon_z=0).stress(520, 0.3)
    assert numbers(free) == pytest.approx([1, 0.3, 0, 0])
    assert numbers(held) == pytest.approx([0.7, 0.3, 0, 0.3])


def test_a_rectangular_rosette_gives_the_textbook_formulas():
    state = StrainState.from_rosette([400, 300, -200] * microstrain, [0, 45, 90] * deg)
    assert state.gamma_xy.m_as(microstrain) == pytest.approx(2 * 300 - 400 + 200)
    radius = np.hypot(300, 200)
    principal = [e.m_as(microstrain) for e in state.principal_strains]
    assert principal == pytest.approx([100 + radius, 100 - radius])


def test_the_greatest_shear_in_a_vessel_is_out_of_the_plane():
    wall = StressState.cylinder(6 * MPa, 75 * mm, 5 * mm)
    assert numbers(wall) == pytest.approx([45e6, 90e6, 0, 0])
    assert wall.max_in_plane_shear.m_as(MPa) == pytest.approx(22.5)
    assert wall.absolute_max_shear.m_as(MPa) == pytest.approx(45)
    assert wall.strain(200 * GPa, 0.25).absolute_max_shear.m == pytest.approx(45e6 / 80e9)
    assert StressState.sphere(6 * MPa, 75 * mm, 5 * mm).von_mises.m_as(MPa) == pytest.approx(45)
    twisted = wall + StressState(tau_xy=30 * MPa)
    assert twisted.principal_stresses[0].m_as(MPa) == pytest.approx(105)


def test_equivalent_moments_give_the_equivalent_stresses_of_a_shaft():
    shaft = Tube(2, 1)
    state = StressState(shaft.peak_tension(-3), 0, shaft.peak_torsion_stress(4))
    stresses = {"tresca": state.tresca, "von_mises": state.von_mises}
    stresses["rankine"] = state.principal_stresses[0]
    for criterion, stress in stresses.items():
        moment = equivalent_moment(-3, 4, criterion)
        assert (moment / shaft.section_modulus).m == pytest.approx(stress.m)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: StressState(5 * kN), "must be a stress"),
        (lambda: StressState(1).strain(1, 0.6), "Poisson"),
        (lambda: StrainState(1e-3, epsilon_z=0).stress(1, 0.5), "volume"),
        (lambda: StrainState(1e-3).absolute_max_shear, "out of the plane"),
        (lambda: StrainState.from_rosette([1, 2, 1], [0, 90, 180] * deg), "three different"),
        (lambda: StrainState.from_rosette([1, 2, 1], [0, 1]), "one angle for each"),
        (lambda: StressState.cylinder(1, 5 * mm, 75 * mm), "not thin"),
        (lambda: equivalent_moment(1, 1, "mohr"), "tresca"),
    ],
)
def test_bad_input_gets_a_sentence(attempt, words):
    with pytest.raises(ModelError, match=words):
        attempt()


def test_a_bare_strain_above_one_is_warned_of():
    with pytest.warns(BareNumberWarning, match="400.*microstrain"):
        StrainState.from_rosette([400, 300, -100], [0, 1, 2])
    with pytest.warns(BareNumberWarning, match="-250.*microstrain"):
        StrainState(gamma_xy=-250)
