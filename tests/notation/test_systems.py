import pint
import pytest

from resmat_lib.notation.systems import text_like, units_given, units_of
from resmat_lib.units import MPa, N, Pa, cm, ft, inch, kgf, kip, ksi, m, psi, tf, ureg


@pytest.mark.parametrize(
    ("unit", "stress"),
    [(ureg.Mpsi, psi), (ureg.klbf, psi), (kip, ksi), (tf, kgf / cm**2), (ureg.bar, MPa)],
)
def test_any_unit_of_a_system_chooses_it(unit, stress):
    assert units_of(3 * unit).unit(Pa) == stress
    assert units_of(3 * unit).is_si == (stress == MPa)


def test_quantities_of_two_registries_choose_one_system():
    assert units_of(2 * kip, pint.Quantity(3, "kip"), pint.Quantity(1, "ft")).length == ft


def test_a_number_is_written_like_the_value_that_it_is_compared_with():
    assert units_given(N * m, 2 * ft, [3 * kip * inch, 5.0]) == [kip * inch]
    assert text_like(3 * inch, 0.3048, m) == "12 in"
    assert text_like(3.0, 0.3048, m) == "0.3048 m"
