import math

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from resmat_lib.answers.checking import check, inspect
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.parsing.formulas import difference, evaluate, sample_points
from resmat_lib.errors import ExerciseError, ResmatError

SPAN = {"x": ("0", "l"), "a": ("0", "l")}


def formula(text, symbols):
    symbols = tuple(symbols.split())
    ranges = {name: ends for name, ends in SPAN.items() if name in symbols and "l" in symbols}
    return Expected(Shape("M", "expression", symbols=symbols), text, ranges=ranges)


# Each formula with its symbols, and the ways of typing it, with " ; " between them.
FORMS = {
    ("p0*l**2/8", "p0 l"): "p0 l^2/8 ; p_0*L**2/8 ; 0.125 p0 L² ; 0,125·p₀·ℓ² ; poL^2/8 ; p0L2/8"
    r" ; 1/8 p0 l^2 ; ⅛ P0 l² ; M(x) = p0.l.l ÷ 8 ; $M_{max} = \frac{p_{0} l^{2}}{8}$"
    " ; [p0 {l/2}^2]/2 ; V_y = p0×l^2/8.",
    ("P*l**3/(3*EI)", "P l EI"): "PL^3/3EI ; P l^3/(3*E*I) ; P l^3 / 3 I E ; Pl^3/3/E/I"
    " ; pl^3/(3ei) ; 1/3 PL^3/EI ; 0.333 PL³/EI",
    ("P*l**3/(3*E*I)", "P l E I"): "PL^3/3EI ; P l^3/(3 EI) ; 1/3 PL^3/EI ; P/3EI*L^3",
    ("P*x**2*(3*l - x)/(6*E*I)", "P l x E I"): "Px^2(3L-x)/6EI ; PLx²/2EI − Px³/6EI"
    " ; 1/2 PLx^2/EI - Px^3/6EI ; P/EI*(0.5 l x^2 - 0.167 x^3)",
    ("T*l/GJ + T*l/EI_1", "T l GJ EI_1"): "TL/GJ + TL/EI1 ; T L/(G J) + T L/(E I_1)",
    ("P/(3*E1*I1)", "P E1 I1"): "P/3E1I1",
    ("(2*T/(pi*tau_w))**(1/3)", "T tau_w"): "cbrt(2T/πτ_w) ; ∛(2T/(pi tauw)) ; 0.86 (T/τw)^(1/3)"
    r" ; \sqrt[3]{\frac{2T}{\pi \tau_w}} ; (2T/(3.1416 tau_W))^0.3333",
    ("pi**2*E/lam**2", "E lam"): "π²E/λ² ; pi^2E/lambda^2 ; 9.87 E/lamda^2 ; PI^2 E/LAM^2",
    ("E/(2*(1 + nu))", "E nu"): "E/2(1+ν) ; E/(2+2v)",
    ("R**4 - r**4", "R r"): "R⁴−r⁴ ; (R²+r²)(R+r)(R−r)",
    ("l*n", "l n"): "ln ; nL",
    ("2*e + 3*b", "e b"): "2e+3b",
    ("a*sin(k*x)**2", "a k x"): "a sin^2(kx) ; a sen² kx ; a(1 − cos 2kx)/2",
    ("sec(u/2) - 1", "u"): "1/cos(u/2) - 1 ; (1 - COS(0.5u))/cos(u/2)",
    ("atan(u)", "u"): "arctg(u) ; tan^-1(u) ; tan⁻¹ u ; acot(1/u)",
    ("exp(-u)*log(1 + u)", "u"): "e^(-u) ln(1+u) ; (cosh u - senh u) ln|−1−u|",
    ("-p0*<x - a>^2/2", "p0 l a x"): "-p0<x-a>^2/2 ; −½p₀⟨x−a⟩² ; -p0 <x-a>(x-a)/2 ; -p0<x-a>2/2"
    r" ; -\frac{p_0}{2}\left\langle x-a \right\rangle^2 ; -p0*SingularityFunction(x, a, 2)/2"
    " ; -p0 (x-a)^2 <x-a>^0 / 2 ; -p0 Max(0, x - a)^2/2",
    ("P*<x - a>^-1 + M*<x - l/2>^-2", "P M l a x"): "M⟨x−0.5L⟩⁻² + P⟨x−a⟩⁻¹",
    ("p0*l**2/(9*sqrt(3))", "p0 l"): "0.0642 p0 l^2 ; p0 l^2/15.6 ; √3 p0 l²/27 ; p0l^2/9√3",
    ("0.0806*p0*l**2 - M/3", "p0 l M"): "0.08063 p0 l^2 - 0.333M ; p0 l^2/12.4 - M/3",
}


@pytest.mark.parametrize("answer", FORMS, ids=lambda answer: answer[0])
def test_every_form_is_read_as_its_formula_and_as_no_other(answer):
    text, symbols = answer
    for typed in FORMS[answer].split(" ; "):
        feedback = check(formula(text, symbols), typed)
        assert feedback.correct, (typed, feedback)
        assert check(formula(text, symbols), feedback.reading).correct, (typed, feedback)
        for factor in ("1.05", "-1", symbols.split()[0]):
            assert not check(formula(f"{factor}*({text})", symbols), typed).correct, typed


BEAM = "P*x**3/60 - P*<x - 9*l/10>^3/6 - 33*P*l**2*x/2000"


@pytest.mark.parametrize(
    ("text", "symbols", "typed"),
    [
        (BEAM, "P l x", "P x^3/60 - 0.0165 P l^2 x"),
        (BEAM, "P l x", "0.01667 P x^3 - 0.167 P <x - 0.9l>^4/l - 0.0165 P l^2 x"),
        (BEAM, "P l x", "P x^3/60 - P <x - 0.9l>^3/5 - 0.0165 P l^2 x"),
        (BEAM, "P l x", "P x^3/60 + P <x - 0.9l>^3/6 - 0.0165 P l^2 x"),
        (BEAM, "P l x", "P x^3/60 - P <x - 0.95l>^3/6 - 0.0165 P l^2 x"),
        ("P*l + M/384", "P l M", "1.002 P l"),
        ("P*l**3/(48*EI)", "P l EI", "PL^3/49EI"),
        ("P*l**3/(48*EI)", "P l EI", "PL^3/48E"),
        ("P*l**3/(48*EI)", "P l EI", "P*L^3/48*EI"),
        ("P*<x - a>^-1", "P l a x", "0"),
        ("P*<x - a>^-1", "P l a x", "P<x-a>^-2"),
        ("P*<x - l/2>^-1", "P l x", "P<x-l/3>^-1"),
        ("P*<x - a>^0", "P l a x", "P"),
        ("P*<x - a>^0", "P l a x", "P<x-a>"),
        ("R**4 - r**4", "R r", "r^4 - R^4"),
        ("P1**2", "P1 P", "P2"),
        ("P*l", "P l", "P_l"),
        ("P*l", "P l", "P l + sqrt(-P)"),
    ],
)
def test_a_missing_or_wrong_term_is_refused_however_small(text, symbols, typed):
    assert not check(formula(text, symbols), typed).correct


@pytest.mark.parametrize(
    ("typed", "taken", "other"),
    [
        ("b^3/4t", "b^3/(4*t)", "(b^3/4)*t"),
        ("b/2 t", "b/(2*t)", "(b/2)*t"),
        ("b/2t(b - t)", "b/(2*t*(b - t))", "(b/(2*t))*(b - t)"),
        ("3/4 b", "(3/4)*b", "3/(4*b)"),
        ("3/4b", "(3/4)*b", "3/(4*b)"),
        ("pi/4 b^2", "(pi/4)*b^2", "pi/(4*b^2)"),
        ("t pi^2/4b", "t*pi^2/(4*b)", "(t*pi^2/4)*b"),
        ("t/(6b) (3b - t)", "(t/(6*b))*(3*b - t)", "t/((6*b)*(3*b - t))"),
        ("t/(6b)(3b - t)", "(t/(6*b))*(3*b - t)", "t/((6*b)*(3*b - t))"),
        ("1/[b + t]^2 t", "(1/(b + t)^2)*t", "1/((b + t)^2*t)"),
    ],
)
def test_a_divisor_has_one_reading_and_the_other_is_diagnosed(typed, taken, other):
    right, missed = (check(formula(key, "b t"), typed) for key in (taken, other))
    assert right.correct and right.other_reading
    assert (missed.diagnosis, missed.other_reading) == ("divisor_brackets", other)
    assert right.reading == missed.reading == taken


def test_a_macaulay_bracket_is_never_under_the_bar():
    for typed in ("p/2 <x - a>^2", "p/2<x-a>^2", "p a/2a<x-a>^2"):
        assert check(formula("p*<x - a>^2/2", "p x a"), typed).correct


def test_explicit_signs_leave_no_second_reading():
    feedback = check(formula("b/(4*t)", "b t"), "b/4*t")
    assert (feedback.diagnosis, feedback.other_reading) == ("divisor_brackets", "")
    assert check(formula("b/(4*t)", "b t"), "b/(4t)").other_reading == ""


def test_asin_is_the_inverse_sine_even_beside_a_symbol_a():
    assert evaluate("asin(u)", {"a": 2.0, "u": 0.5}) == pytest.approx(math.pi / 6)
    feedback = check(formula("a*sin(u)", "a u"), "asin(u)")
    assert not feedback.correct and "type a*sin" in feedback.message


def test_a_formula_need_hold_only_in_its_range():
    shape = Shape("M", "expression", symbols=("P", "l", "x"))
    right_half = Expected(shape, "P*(l - x)/2", ranges={"x": ("l/2", "l")})
    assert check(right_half, "Px/2 - P<x - l/2>").correct
    assert not check(right_half, "Px/2").correct


def test_zero_is_told_from_small_but_not_from_the_noise_of_cancelling():
    assert check(formula("0", "P l"), "P/3*l*3 - l*P").correct
    assert not check(formula("0", "P l"), "1e-6 P").correct


def test_sample_points_are_spread_inside_ranges_that_depend_on_one_another():
    ranges = {"x": ("a", "l"), "a": ("0", "l/2")}
    points = sample_points(("x", "a", "l", "P"), ranges)
    assert points == sample_points(("P", "l", "a", "x"), ranges)
    assert all(0 < p["a"] < p["l"] / 2 and p["a"] < p["x"] < p["l"] for p in points)
    assert all(0.6 < p["P"] < 1.9 for p in points)
    parts = sorted(int(24 * (p["x"] - p["a"]) / (p["l"] - p["a"])) for p in points)
    assert parts == list(range(24))
    assert {p["P"] > p["l"] for p in points} == {True, False}


def test_circular_ranges_are_refused():
    with pytest.raises(ExerciseError, match="depend on one another"):
        sample_points(("a", "b"), {"a": ("0", "b"), "b": ("a", "1")})


def test_difference_is_relative_even_where_the_formula_passes_through_zero():
    symbols, ranges = ("l", "x"), {"x": ("0", "l")}
    assert difference("(l - 2x)^2", "l^2 - 4lx + 4x^2", symbols, ranges) < 1e-12
    assert difference("l - 2x", "1.05(l - 2x)", symbols, ranges) == pytest.approx(0.05, rel=0.1)
    assert difference("l", "sqrt(l - 2x)", symbols, ranges) == math.inf


@pytest.mark.parametrize(
    "typed",
    ["9**9**9", "x^9^9^9", "(" * 5000, "(" * 400 + "x" + ")" * 400, "x^" * 400 + "x", "1e999999"]
    + ["sin " * 200 + "x", "x+" * 600 + "x", "x.__class__", "lambda: 0 if x else 1", "(x", "x)"],
    ids=lambda typed: typed[:12],
)
def test_explosive_or_meaningless_text_is_refused(typed):
    with pytest.raises(ResmatError):
        evaluate(typed, {"x": 1.0})


VALUES = {"p0": 1.3, "l": 0.7, "EI": 1.9, "tau_w": 1.1}
expressions = st.recursive(
    st.sampled_from([*sympy.symbols(list(VALUES), positive=True), sympy.pi])
    | st.fractions(-9, 9, max_denominator=9).map(sympy.Rational),
    lambda inner: st.one_of(
        st.builds(sympy.Add, inner, inner),
        st.builds(sympy.Mul, inner, inner),
        st.builds(sympy.Pow, inner, st.sampled_from([2, 3, -1, -2])),
        st.builds(lambda u: sympy.sqrt(1 + u**2), inner),
        st.builds(lambda f, u: f(u), st.sampled_from([sympy.sin, sympy.atan, sympy.Abs]), inner),
    ),
    max_leaves=8,
)


@given(expressions)
@settings(max_examples=120)
def test_values_agree_with_sympy_as_printed_and_as_echoed(expression):
    assume(not expression.has(sympy.zoo, sympy.nan, sympy.AccumBounds))
    value = float(expression.subs({s: VALUES[s.name] for s in expression.free_symbols}))
    echo = inspect(Shape("M", "expression", symbols=tuple(VALUES)), expression).reading
    for text in (str(expression), echo):
        assert evaluate(text, VALUES) == pytest.approx(value, rel=1e-8, abs=1e-10)


PIECES = "P l x EI E 2 0 1,250 . , - + / * ^ ( ) < > | { } _ = e sin sqrt \\frac max π ² ° λ"


@given(st.text(max_size=30) | st.lists(st.sampled_from([*PIECES.split(), " "])).map("".join))
@settings(max_examples=600)
def test_no_text_breaks_the_reader(typed):
    for text in (typed, "P/2" + typed):
        feedback = check(formula("P*<x - l/2>^3/(6*EI)", "P l x EI"), text)
        assert feedback.diagnosis != "unchecked"
        assert not feedback.correct


WORDY = ("a", "c", "t", "T", "C", "R", "R1", "l", "e", "n", "s", "d", "EI", "x")
factors = st.sampled_from([*WORDY, "la", "at", "en", "es", "de", "Rta", "It", "El", "2a"])
wordy_formulas = st.recursive(
    factors,
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            ["{} {}", "{} - {}", "{}/{}", "{}/ {}", "{} ({})", "({}) {}", "max({}, {})"]
        ),
        inner,
        inner,
    ),
    max_leaves=5,
)


@given(wordy_formulas)
@settings(max_examples=150)
def test_symbols_that_spell_words_are_never_dropped_as_a_remark(typed):
    reading = inspect(Shape("M", "expression", symbols=WORDY), typed).reading
    assert reading and difference(reading, typed, WORDY) < 1e-9
