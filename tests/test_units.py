import math

import numpy as np
import pytest
from pytest import approx

from resmat_lib.errors import DimensionError
from resmat_lib.units import (
    CV,
    GPa,
    Hz,
    MPa,
    N,
    deg,
    degC,
    degF,
    ft,
    kg,
    kN,
    kW,
    lb,
    m,
    rad,
    rpm,
    to_si,
    tonf,
)


def test_a_hertz_is_a_turn_per_second():
    assert (15 * Hz).m_as(rpm) == approx(900)
    assert (1 * kN * m * 15 * Hz).m_as(kW) == approx(30 * math.pi)


def test_metric_horsepower():
    assert (400 * CV).m_as(kW) == approx(294.1995)


def test_rounding_in_the_exponents_of_a_cube_root_is_no_dimension():
    radius = (2 * kN * m / (3 * MPa)) ** (1 / 3)
    twist = 10 * kN * m**2 / (80 * GPa * radius**4)
    assert to_si(twist, rad, "the twist") == approx(1e4 / (80e9 * (2e3 / 3e6) ** (4 / 3)))


def test_a_pound_is_a_force_and_a_mass_argument_says_so():
    assert to_si(100 * lb / ft, N / m, "the load") == approx(1459.39)
    assert to_si(2 * tonf, N, "the load") == approx(19613.3)
    with pytest.raises(DimensionError, match="ureg.pound is a pound of mass"):
        to_si(3 * lb, kg, "the mass")
    with pytest.raises(DimensionError, match=r"is a force\.$"):
        to_si(3 * lb, m, "the span")


def test_degrees_are_changes_of_temperature():
    assert (12e-6 / degC * 54 * degF * 2 * m).m_as(m) == approx(0.72e-3)


def test_a_quantity_prints_as_the_course_writes_it_unless_a_format_is_given():
    force = 10.125 * kN
    assert str(force) == f"{force}" == force._repr_html_() == "10.13 kN"
    assert force._repr_latex_() == r"$10.13\ \mathrm{kN}$"
    assert str(30 * deg) == "30°"
    assert f"{force:.1f~P}" == "10.1 kN"
    assert f"{force:.2e~P}" == "1.01×10¹ kN"
    assert str([1.5, 2] * m) == "[1.5 2] m"


def test_a_list_of_whole_angles_keeps_its_fractions_of_a_radian():
    assert np.array([0 * deg, 45 * deg]) == pytest.approx([0, np.pi / 4])


def test_an_array_is_written_as_its_numbers_are():
    assert str([10.125, 12345.0] * m) == "[10.13 12345] m"


@pytest.mark.filterwarnings("error")
def test_a_format_for_the_number_alone_keeps_the_short_unit():
    assert f"{2 * kN * m:.1f} {30 * deg:d}" == "2.0 kN·m 30°"
