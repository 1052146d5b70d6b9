"""A state of stress is drawn, printed and refused in the units that it was given in."""

import numpy as np
import pytest
from pytest import approx

from resmat_lib import StrainState, StressState, equivalent_moment
from resmat_lib.errors import BareNumberWarning, ModelError
from resmat_lib.figures import sketch
from resmat_lib.figures.stress import mohr_circle
from resmat_lib.units import MPa, Pa, cm, deg, ft, inch, kgf, kip, kN, ksi, m, mm, psi

US = StressState(0, 0, 9 * ksi)


@pytest.mark.parametrize(
    ("state", "unit"),
    [
        (US, "ksi"),
        (US.rotated(30 * deg), "ksi"),
        (sum([StressState(), US, US]), "ksi"),
        (StressState(4 * kip * ft / inch**3), "ksi"),
        (StressState(4 * kip / inch**2), "ksi"),
        (StressState.cylinder(200 * psi, diameter=3 * ft, thickness=0.5 * inch), "psi"),
        (StrainState(4e-4).stress(29000 * ksi, 0.3), "ksi"),
        (StressState(800 * kgf / cm**2, 0, 300 * kgf / cm**2), "kgf/cm²"),
        (StressState(8 * kgf / mm**2).rotated(30 * deg), "kgf/mm²"),
        (StressState(0.08 * kN / mm**2), "MPa"),
        (StressState(5e5), "kPa"),
    ],
)
def test_a_state_is_drawn_and_printed_in_its_own_unit(state, unit):
    assert f"$σ$ ({unit})" in mohr_circle(state).texts()
    assert any(text.endswith(f" {unit}") for text in sketch(state).texts())
    assert repr(state).count(f" {unit}") == 4


def test_a_derived_state_holds_si_quantities():
    turned = US.rotated(45 * deg)
    assert turned.sigma_x.units == Pa and turned.sigma_x.m_as(ksi) == approx(9)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: StressState(80 * MPa, 20), "sigma_y, 20, is read as 20 Pa"),
        (lambda: US.rotated(30), "read as 30 rad"),
        (lambda: US.strain(29000, 0.3), "read as 29000 Pa"),
        (lambda: StrainState.from_rosette([1e-4, 0, 0], [0, 45, 90]), "read as 90 rad"),
        (lambda: StressState.sphere(2, 500 * mm, 5 * mm), "read as 2 Pa"),
        (lambda: equivalent_moment(3 * kN * m, 4, "tresca"), "read as 4 N·m"),
    ],
)
def test_a_bare_number_beside_other_units_gives_a_warning(build, words):
    with pytest.warns(BareNumberWarning, match=words):
        build()


def test_equivalent_moment_takes_arrays():
    assert equivalent_moment(np.array([3, -8]), [4, 6], "tresca").m == approx([5, 10])
    with pytest.raises(ModelError, match="as many"):
        equivalent_moment([1, 2], [1, 2, 3], "tresca")


def test_refusals_name_what_was_given():
    with pytest.raises(ModelError, match="2 in thick is not thin on a radius of 1 in"):
        StressState.sphere(1 * psi, diameter=2 * inch, thickness=2 * inch)
    with pytest.raises(ModelError, match="needs a StressState"):
        mohr_circle((80, 0, 30))
