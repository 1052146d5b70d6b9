"""The stability explorers show what their lessons say, and the lessons' formulas hold."""

from math import cos, cosh, pi, tan, tanh

import numpy as np
import pytest

from resmat_lib import (
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Pin,
    Roller,
    Spring,
    beam_column,
    buckle,
    explore,
)
from resmat_lib.content.stability import columns as columns
from resmat_lib.content.stability import rigid_bars as bars
from resmat_lib.stability import AISC360, SteelASD
from resmat_lib.units import GPa, MPa, kN, mm

SIMPLE = [Pin(0), Roller(1)]


def caption(name, preset=None, **values):
    explorer = explore(name)
    explorer.reset(preset)
    explorer.render(**values)
    return explorer.message or explorer.drawing.caption


@pytest.mark.parametrize(
    ("name", "preset", "values", "shown"),
    [
        ("energy_well", None, {}, "0.4 $P_cr$. Upright is the bottom of a well"),
        ("energy_well", "Critical", {}, "neutral"),
        ("energy_well", "Past critical", {}, "lean of 58.8°"),
        ("energy_well", "Past critical", {"coil": False}, "falls over"),
        ("energy_well", "On the brink", {}, "rests"),
        ("energy_well", "On the brink", {"P": 8.1 * kN}, "falls over"),
        ("buckling_modes", "Braced at mid-height", {}, "= 4 $π"),
        ("end_spring", None, {"rate": 5}, "52% of the way"),
        ("end_spring", None, {"rate": 50}, "93% of the way"),
        ("amplifier", "Half of critical", {}, "deflection is multiplied by 2,"),
        ("amplifier", None, {"share": -0.5}, "deflection is multiplied by 0.666,"),
        ("amplifier", "The peak moves in", {"share": 0.25}, "moment by 1."),
        ("secant_curves", "Stocky", {}, "79% of what"),
        ("secant_curves", "In between", {}, "59% of what"),
        ("secant_curves", "Slender", {}, "93% of what"),
        ("secant_curves", "Slender", {}, "14% of $σ_Y$"),
        ("crooked_column", None, {}, "8.09 mm off the chord, and the peak stress is 103 MPa"),
        ("crooked_column", "Eccentric", {}, "5.13 mm off the chord, and the peak stress is 109"),
        ("crooked_column", "They cancel", {"bow": -3 * mm}, "has yielded"),
        ("tangent_modulus", None, {"s": 50}, "at 194 MPa"),
        ("tangent_modulus", "Stocky", {}, "at 237 MPa"),
        ("design_curves", "Strong steel, slender", {}, "45.8 MPa, and AISC 360 allows 46.1"),
        ("design_curves", None, {"s": 150}, "45.8 MPa, and AISC 360 allows 46.1"),
        ("design_curves", "Timber", {"s": 174}, "limit of 173"),
        ("first_to_buckle", None, {}, "BC goes first, at $F$ = 103 kN"),
        ("first_to_buckle", "Best direction", {}, "together, at $F$ = 126 kN"),
        ("first_to_buckle", "Balanced bars", {}, "together, at $F$ = 137 kN"),
        ("first_to_buckle", "Pushed to the left", {}, "BC is in tension"),
    ],
)
def test_an_explorer_shows_what_its_lesson_says(name, preset, values, shown):
    assert shown in caption(name, preset, **values)


def test_the_best_brace_is_where_the_second_mode_crosses_the_axis():
    ends = columns.ENDS["Fixed, pinned"]
    found = buckle(Beam(1, EI=1, supports=ends), modes=2)
    (node,) = found.modes[1].zeros()
    assert 0.6 < node.magnitude < 2 / 3
    braced = buckle(Beam(1, EI=1, supports=[*ends, Roller(node)]))
    assert braced.load.magnitude == pytest.approx(found.loads[1].magnitude)


@pytest.mark.parametrize(
    ("supports", "residual"),
    [
        ([Pin(0), Spring(0, k_rot=3)], lambda k: k * tan(k) - 3),
        ([*SIMPLE, Spring(0, k_rot=3), Spring(1, k_rot=3)], lambda k: tan(k / 2) + k / 3),
        ([Fixed(0), Spring(1, k=7)], lambda k: tan(k) - k * (1 - k**2 / 7)),
    ],
)
def test_the_equations_for_springs_have_the_critical_load_as_a_root(supports, residual):
    load = buckle(Beam(1, EI=1, supports=supports)).load.magnitude
    assert residual(load**0.5) == pytest.approx(0, abs=1e-8)


def test_the_table_of_greatest_moments_agrees_with_the_solver():
    k, u = 0.4 * pi, 0.2 * pi
    rows = [
        (SIMPLE, [Distributed(-1)], (1 / cos(u) - 1) / k**2, (1 - 1 / cosh(u)) / k**2),
        (SIMPLE, [Force(-1, at=0.5)], tan(u) / (2 * k), tanh(u) / (2 * k)),
        (SIMPLE, [Couple(-1, at=0), Couple(1, at=1)], 1 / cos(u), 1),
        ([Fixed(0)], [Force(-1, at=1)], tan(k) / k, tanh(k) / k),
        (
            [Fixed(0), Fixed(1)],
            [Distributed(-1)],
            (1 - u / tan(u)) / k**2,
            (u / tanh(u) - 1) / k**2,
        ),
    ]
    for supports, loads, pushed, pulled in rows:
        beam = Beam(1, EI=1, supports=supports, loads=loads)
        peaks = [abs(beam_column(beam, P).moment.peak().value.magnitude) for P in (k**2, -(k**2))]
        assert peaks == pytest.approx([pushed, pulled])


def test_the_old_steel_rule_is_within_a_few_per_cent_of_todays():
    s = np.linspace(0, 200, 201)
    old, new = (rule(200 * GPa, 250 * MPa)(s).magnitude for rule in (SteelASD, AISC360))
    assert old == pytest.approx(new, rel=0.04)


def test_the_lessons_drawings_are_clean():
    bodies = [columns.bent_free_body(*each) for each in ((), (True,), (False, True))]
    for drawing in (bars.balls(), bars.tilted_bars(), columns.end_conditions(), *bodies):
        assert drawing.problems() == []
