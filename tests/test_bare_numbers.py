import warnings

import pytest

from resmat_lib.errors import BareNumberWarning
from resmat_lib.quantities.bare_numbers import warn_of_bare_numbers
from resmat_lib.units import N, deg, ft, kip, kN, m, rad


def entries(length, at, force, turn=0):
    return [("length", length, m), ("place", at, m), ("force", force, N), ("turn", turn, rad)]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ((20 * ft, 5, -8 * kip), "place, 5, is read as 5 m"),
        ((6 * m, 2 * ft, -8.5), "force, -8.5, is read as -8.5 N"),
        ((6, 2, -8 * kN), "length, 6, is read as 6 m; place, 2, is read as 2 m"),
    ],
)
def test_a_bare_number_among_other_units_is_reported_once_at_the_users_line(values, words):
    with pytest.warns(BareNumberWarning, match=words) as caught:
        warn_of_bare_numbers(entries(*values))
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "values",
    [
        (6, 2, -8000),
        (6 * m, 2, -8000 * N),
        (6 * m, 2, -8 * kN),
        (20 * ft, 0, -8 * kip),
        (20 * ft, None, abs),
        (20 * ft, 5 * ft, -8 * kip, 0.01),
        (6, 2, -8000, 2 * deg),
    ],
)
def test_numbers_that_can_mean_only_one_thing_pass(values):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        warn_of_bare_numbers(entries(*values))
    assert caught == []
