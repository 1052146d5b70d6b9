import pickle

import numpy as np
import pytest
import sympy
from sympy import pi, sin, sqrt

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Pin, Roller, bracket, symbols
from resmat_lib.errors import ModelError
from resmat_lib.units import N, kN, m, mm

q, P, l, a, EI, x = symbols("q P l a EI x")


def simple(*loads, **more):
    return Beam(l, supports=[Pin(0), Roller(l)], loads=loads, **more).solve()


def equal(one, other):
    return sympy.simplify(one - other) == 0


def test_each_stretch_has_its_formula():
    first, second = simple(Force(-P, at=a), sample={l: 3, a: 1}).moment.stretches
    assert (first.start, first.end, second.end) == (0, a, l)
    assert equal(first.formula, P * (l - a) * x / l)
    assert equal(second.formula, P * a * (l - x) / l)


def test_macaulay_load_holds_reactions_and_couples():
    result = simple(Couple(P * l, at=l / 3), Distributed(-q, l / 2, l))
    R = P + q * l / 8
    assert equal(
        result.load.macaulay,
        R * bracket(0, -1) - P * l * bracket(l / 3, -2) - q * bracket(l / 2, 0),
    )
    assert equal(
        result.moment.macaulay,
        R * bracket(0, 1) - P * l * bracket(l / 3, 0) - q * bracket(l / 2, 2) / 2,
    )


def test_extremes_and_zeros_are_exact():
    ramp = simple(Distributed((0, -q)))
    assert (ramp.moment.max().at, ramp.moment.max().value) == (l / sqrt(3), sqrt(3) * q * l**2 / 27)
    assert ramp.shear.zeros() == [l / sqrt(3)]
    assert ramp.moment.max(0, l / 2).value == q * l**2 / 16


def test_extreme_at_a_jump_takes_the_right_side():
    moment = simple(Couple(P * l, at=l / 4)).moment
    assert (moment.max().value, moment.min().value) == (P * l / 4, -3 * P * l / 4)


def test_root_with_no_simple_formula_is_a_decimal_share_of_the_length():
    beam = Beam(l, supports=[Pin(0), Roller(l)], loads=[Distributed(-q * sympy.exp(x / l) * x / l)])
    assert float(beam.solve().moment.max().at / l) == pytest.approx(
        beam.sampled().solve().moment.max().at.m
    )


@pytest.mark.parametrize("load", [-q * sin(pi * x / l), lambda s: -q * sin(pi * s / l)])
def test_sine_load_integrates_exactly(load):
    result = simple(Distributed(load), EI=EI)
    assert equal(result.moment.stretches[0].formula, q * l**2 * sin(pi * x / l) / pi**2)
    assert result.deflection.min().value == -q * l**4 / (pi**4 * EI)


def test_indeterminate_beam_in_symbols():
    result = Beam(l, EI, [Fixed(0), Roller(l)], [Distributed(-q)]).solve()
    assert [r.force for r in result.reactions] == [5 * q * l / 8, 3 * q * l / 8]
    assert result.reactions[0].moment == q * l**2 / 8
    assert result.moment.zeros() == [l / 4]
    assert (-result.shear)(0) == -5 * q * l / 8


def test_plain_sympy_symbols_work_too():
    L, w, s = sympy.symbols("L w x")
    beam = Beam(L, supports=[Fixed(0)], loads=[Distributed(-w * s / L, 0, L), Force(-w, 0.5 * L)])
    assert equal(beam.solve().moment(0), -w * L**2 / 3 - w * L / 2)


def test_numbers_come_in_the_units_given_or_asked():
    beam = Beam(6 * m, None, [Pin(0), Roller(6 * m)], [Distributed(-1.5 * kN / m)])
    assert beam.equations().moment.stretches[0].formula == 9 * x / 2 - 3 * x**2 / 4
    assert beam.equations(N, mm).moment(3 * m) == 6_750_000
    assert beam.equations(N, mm).moment.max().at == 3000
    assert "Forces in kN, lengths in m" in beam.equations()._repr_markdown_()


def test_polynomial_function_with_units_has_equations():
    load = Distributed(lambda s: -3 * kN / m * (s / (2 * m)) ** 2, 0 * m, 2 * m)
    assert Beam(2 * m, supports=[Fixed(0)], loads=[load]).equations(kN).reactions[0].force == 2


def test_brackets_are_typeset_from_left_to_right():
    typeset = simple(Force(-P, at=l / 2)).moment.in_brackets()
    assert typeset.latex == (
        r"M(x) = \frac{P}{2} \left\langle x \right\rangle^{1} "
        r"- P \left\langle x - \frac{l}{2} \right\rangle^{1}"
    )


def test_positions_in_two_symbols_need_samples_unless_their_order_is_plain():
    with pytest.raises(ModelError, match="Which comes first"):
        simple(Force(-P, at=a))
    overhang = Beam(a + l, supports=[Pin(a), Roller(a + l)], loads=[Force(-P, at=0)])
    assert overhang.solve().moment(a) == -P * a


def test_a_function_that_needs_numbers_says_so():
    beam = Beam(2, supports=[Fixed(0)], loads=[Distributed(lambda s: np.sin(s))])
    with pytest.raises(ModelError, match="write it with sympy"):
        beam.equations()


def test_plain_symbols_give_formulas_with_no_special_cases():
    w, L, z = sympy.symbols("w L x")
    wave = Distributed(-w * sin(2 * pi * z / L))
    moment = Beam(L, supports=[Pin(0), Roller(L)], loads=[wave]).solve().moment
    assert moment.stretches[0].formula == w * L**2 * sin(2 * pi * x / L) / (4 * pi**2)
    assert moment.max().at == L / 4


def test_a_symbolic_beam_and_its_formulas_can_be_pickled():
    result = simple(Distributed(-q * sin(pi * x / l)))
    peak = result.moment.max()
    beam, again, negated = pickle.loads(pickle.dumps((result.beam, result, -result.moment)))
    assert beam == result.beam and hash(beam) == hash(result.beam)
    assert again.moment.max() == peak and negated.min().value == -peak.value


def test_a_bad_sample_or_side_is_named():
    with pytest.raises(ModelError, match="sample value of l must be a finite number"):
        simple(Force(-P, at=a), sample={l: float("nan"), a: 1})
    with pytest.raises(ModelError, match="side must be"):
        simple(Force(-P, at=l / 2)).shear(l / 2, "Left")
