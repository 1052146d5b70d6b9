"""Every constant and limit of the design rules, as their sources print them.

Gaviria, section 15.1, gives (15.29) to (15.41); 351 000 MPa, 66, 38 and 2.74 are from the working
in his section 15.11. Timber's limit is l / d = 50. AISC 360-22 has them in sections E1 and E3.
"""

from math import pi, sqrt

import pytest

from resmat_lib import TSection
from resmat_lib.errors import ModelError
from resmat_lib.stability import AISC360, Aluminium, Column, SteelASD, Timber
from resmat_lib.units import MPa

HAIR = 1e-6


def follows(curve, formula, start, end):
    """Whether a curve has this formula, in MPa, just inside both ends of a range."""
    places = [start + HAIR, (start + end) / 2, end - HAIR]
    return curve(places).m_as(MPa) == pytest.approx([formula(s) for s in places], rel=1e-12)


@pytest.mark.parametrize(
    ("alloy", "plateau", "short", "line", "long", "euler"),
    [
        ("6061-T6", 131, 9.5, lambda s: 139 - 0.868 * s, 66, 351_000),
        ("2014-T6", 193, 12, lambda s: 212 - 1.585 * s, 55, 372_000),
    ],
)
def test_aluminium_has_the_associations_three_ranges(alloy, plateau, short, line, long, euler):
    rule = Aluminium(alloy)
    assert (rule.short, rule.transition) == (short, long)
    assert follows(rule, lambda s: plateau, 0, short)
    assert follows(rule, line, short, long)
    assert follows(rule, lambda s: euler / s**2, long, 1000)
    assert rule([short, long]).m_as(MPa) == pytest.approx([plateau, euler / long**2], rel=1e-12)


def test_timber_has_three_ranges_and_ends_at_fifty_widths():
    rule, K = Timber(12e9, 8e6), 2.324 * sqrt(12e3 / 8)
    assert follows(rule, lambda s: 8, 0, 38)
    assert follows(rule, lambda s: 8 * (1 - (s / K) ** 4 / 3), 38, K)
    assert follows(rule, lambda s: pi**2 * 12e3 / (2.74 * s**2), K, 173)
    assert rule(38).m_as(MPa) == pytest.approx(8)
    with pytest.raises(ModelError, match=f"limit of {round(50 * sqrt(12))}:"):
        rule(173 + HAIR)


def test_steel_by_allowable_stress_has_two_ranges_and_ends_at_200():
    rule, C = SteelASD(200e9, 250e6), sqrt(2 * pi**2 * 200e3 / 250)

    def stocky(s):
        return 250 * (1 - s**2 / (2 * C**2)) / (5 / 3 + 3 * s / (8 * C) - s**3 / (8 * C**3))

    assert follows(rule, stocky, 0, C)
    assert follows(rule, lambda s: 12 * pi**2 * 200e3 / (23 * s**2), C, 200)
    with pytest.raises(ModelError, match="limit of 200:"):
        rule(200 + HAIR)


@pytest.mark.parametrize(("method", "factor"), [("ASD", 1 / 1.67), ("LRFD", 0.9), ("nominal", 1)])
def test_aisc_360_has_two_ranges(method, factor):
    rule, turn = AISC360(200e9, 345e6, method), 4.71 * sqrt(200e3 / 345)
    assert follows(rule, lambda s: factor * 345 * 0.658 ** (345 * s**2 / pi**2 / 200e3), 0, turn)
    assert follows(rule, lambda s: factor * 0.877 * pi**2 * 200e3 / s**2, turn, 1000)
    assert AISC360(200e9, 345e6).method == "ASD"


@pytest.mark.parametrize(("e", "c"), [(0.5, 3), (-0.5, 5)])
def test_an_eccentric_load_crushes_the_fibre_on_its_own_side(e, c):
    # A = 24 and I = 136, with the centroid 3 below the top and 5 above the bottom.
    post = Column(1, TSection(6, 8, 2, 2), E=1e15, eccentricity=e)
    assert post.peak_stress(24).m == pytest.approx(1 + 24 * abs(e) * c / 136)
