import random

import pytest
import sympy

from resmat_lib import bracket, symbols
from resmat_lib.answers.parsing.formulas import evaluate
from resmat_lib.notation.formulas import formula_label, formula_latex, formula_text
from resmat_lib.notation.names import name_html, name_label, name_latex
from resmat_lib.notation.numbers import number_label, number_latex, number_text
from resmat_lib.notation.quantities import datum_html, quantity_text
from resmat_lib.notation.systems import units_of
from resmat_lib.units import N, Pa, cm, deg, ft, inch, kgf, kip, kN, m, mm, psi, rad

q, L, a, EI, lam, x = symbols("q L a EI lam x")


@pytest.mark.parametrize(
    ("number", "text"),
    [(10.125, "10.13"), (-10.125, "-10.13"), (0.1 + 0.2, "0.3"), (12345.6, "12346"), (-0.0, "0")],
)
def test_every_form_of_a_number_has_the_same_digits(number, text):
    assert number_text(number) == number_latex(number) == text
    assert number_label(number) == text.replace("-", "−")


def test_very_large_and_small_numbers_take_a_power_of_ten():
    assert [number_text(n) for n in (1.23456e-7, 2e9, 999_999.6)] == ["1.235e-7", "2e9", "1e6"]
    assert number_latex(1.23456e-7) == r"1.235 \times 10^{-7}"
    assert datum_html([-30 * deg, 2.5e8 * mm**4]) == "−30°, 2.5×10⁸&nbsp;mm⁴"
    assert quantity_text(2, deg / m) == "2 °/m"


def test_names_read_like_the_statement():
    assert name_html("tau_w1") == "<i>τ</i><sub>w1</sub>"
    assert name_html("Delta_T_g") == "Δ<i>T</i><sub>g</sub>"
    assert name_html("p0") == "<i>p</i><sub>0</sub>"
    assert name_html("safety_factor") == "safety factor"
    assert [name_label(name) for name in ("lam_1", "sigma_x_max")] == ["λ_{1}", "σ_{x,max}"]


@pytest.mark.parametrize(
    ("formula", "text", "latex", "label"),
    [
        (
            5 * q * L**4 / (384 * EI),
            "5*q*L^4/(384*EI)",
            r"\frac{5 q L^{4}}{384 EI}",
            "5qL^{4}/(384EI)",
        ),
        (L - a, "L - a", "L - a", "L − a"),
        (
            -q * bracket(a, 2) / 2,
            "-q*<x - a>^2/2",
            r"-\frac{q}{2} \left\langle x - a \right\rangle^{2}",
            "−q⟨x − a⟩^{2}/2",
        ),
        (q * (-L - a), "-q*(L + a)", r"-q \left(L + a\right)", "−q(L + a)"),
        (sympy.tan(lam * L), "tan(L*lam)", r"\tan\left(L \lambda\right)", "tan(Lλ)"),
    ],
)
def test_every_form_of_a_formula_has_the_same_order(formula, text, latex, label):
    assert (formula_text(formula), formula_latex(formula)) == (text, latex)
    assert formula_label(formula) == label


def tangle(draw, depth):
    if not depth:
        numbers = [sympy.Rational(draw.randint(-5, 5) or 1, draw.randint(1, 4)), sympy.Float(0.37)]
        return draw.choice([q, L, a, x, sympy.pi, *numbers])
    one, other = tangle(draw, depth - 1), tangle(draw, draw.randrange(depth))
    power = draw.choice([2, -1, -3, sympy.S.Half, -sympy.S.Half, sympy.Rational(2, 3), a, -a])
    forms = [one + other, one - other, one * other, -one * other, one / other, one**power]
    return draw.choice([*forms, sympy.sin(one) * other, abs(one), sympy.exp(-a) * one])


def test_a_formulas_text_reads_back_with_the_same_value():
    draw, values, compared = random.Random(1), {q: 1.3, L: 2.1, a: 0.7, x: 1.1}, 0
    for _ in range(300):
        formula = tangle(draw, 3)
        value = formula.xreplace(values).evalf()
        if value.is_real and not formula.has(sympy.I, sympy.re, sympy.im):
            read = evaluate(formula_text(formula), {s.name: v for s, v in values.items()})
            assert read == pytest.approx(float(value), rel=1e-8, abs=1e-10), formula
            compared += 1
    assert compared > 200


def test_a_model_is_written_in_the_units_that_it_was_given_in():
    us, technical = units_of([20 * ft, (-8 * kip,)]), units_of(5 * m, 300 * kgf)
    assert us.text((12 * kip * ft).m_as(N * m), N * m) == "12 kip·ft"
    assert us.text(0.0254, m, small=True) == "1 in"
    assert technical.unit(Pa) == kgf / cm**2
    assert units_of(2 * inch, 900 * psi).unit(Pa) == psi
    assert units_of(3.0).unit(N * m / rad) == kN * m / rad


def test_a_prime_belongs_to_what_stands_before_it():
    assert (name_label("K_prime"), name_html("K_prime")) == ("K′", "<i>K′</i>")
    names = "K_prime", "EI_prime_1", "sigma_x_prime", "v_prime_prime"
    assert [*map(name_latex, names)] == ["K'", "EI'_{1}", r"\sigma_{x'}", "v''"]
