import linecache
import warnings

import pytest

from resmat_lib import by_trial, show_working
from resmat_lib.answers.checking import check
from resmat_lib.course import exercise
from resmat_lib.course.cells import read_exercises
from resmat_lib.course.variants import Exercise, first_variant, solved_again, steps_of, with_vy
from resmat_lib.errors import ExerciseError
from resmat_lib.notation.names import name_latex
from resmat_lib.units import kN, m, mm
from tests.bank import slips, working
from tests.bank.working import keyed_in, plain
from tests.course.private import write_exercise

IMPORTS = "from math import *\nfrom resmat_lib.units import *\n"
SHAFT = "T = vary(1 * kN * m)\nR = 20 * mm\ntau_w = 70 * MPa"


@pytest.fixture
def made(tmp_path):
    def make(data, solution):
        path = write_exercise(tmp_path, f'{IMPORTS}{data}\nask("X-1")', solution)
        return Exercise(*read_exercises(path))

    return make


def text(variant):
    return " ".join(plain(variant.working()[0]).replace("$", "").split())


def test_a_step_has_words_formula_substitution_and_result(made):
    found = made(SHAFT, 'tau = 2 * T / (pi * R**3)  # at the surface\nanswer("tau", tau, MPa)')
    assert text(found.variant()) == (
        "At the surface. T = 1 [kN·m] = 1 × 10^6 [N·mm] tau = ((2 T)/(pi R^3)) "
        "= ((2 (1 × 10^6 [N·mm]))/(pi (20 [mm])^3)) = 79.58 [MPa]"
    )


def test_lines_that_serve_only_evidence_and_slips_are_left_out(made):
    solution = """J, wrong = pi * R**4 / 2, pi * R**4 / 4
other = T / Circle(R).torsion_modulus
answer("tau", T * R / J, MPa, independent=other, slips={"I": T * R / wrong})"""
    steps = steps_of(made(SHAFT, solution).variant(3))
    assert [step.symbol for step in steps] == ["J", r"\tau"]
    assert check(steps[0].expected, "25.13 cm^4").correct
    assert not check(steps[0].expected, "12.57 cm^4").correct


@pytest.mark.parametrize(
    ("data", "value", "unit", "shown"),
    [
        ("P = vary(20 * kW)\nn = 900 * rpm", "P / n", "N * m", "(60 P)/(2 pi n)"),
        ("P = vary(20 * kW)\nomega = 900 * rpm", "P / omega", "N * m", "900 × (2pi/60) [rad/s]"),
        ("P = vary(20 * kW)\nT = 90 * N * m", "P / T", "Hz", "P/(2 pi T)"),
        ("P = vary(20 * hp)\nf = 5 * Hz\nd = 2 * inch", "P / (f * d**3)", "psi", "[in]"),
        ("phi = vary(3 * deg)\nk = 0.01", "phi / k", "None", "3 × (pi/180) [rad]"),
        ("F = vary(2 * kN)\nt = 30 * deg", "F * sin(2 * t) ** 2", "kN", "sin2(2 (30°))"),
        ("F = vary(2 * kip)\na = 3 * ft\nd = 2 * inch", "F * a / d**3", "ksi", "= 36 [in]"),
        ("F = vary(900 * kgf)\na = 3 * m\nd = 5 * cm", "F * a / d**3", "kgf / cm**2", "300 [cm]"),
        ("a = vary(2 * m)\nb = -3 * m", "abs(a - b) + -b - (a + b)", "m", "2 [m] - (-3 [m])"),
        ("a = vary(2 * m)\nb = 300 * mm", "max(a / 4, b) + hypot(3, 4) * b", "mm", "max("),
        ("a = [vary(2 * m), 3 * m]", "sum(x**2 for x in a)", "m**2", "a_1^2 + a_2^2"),
        ("a = vary(7.0)", "ceil(a / 2)", "None", "ceil( 3.5) = 4"),
        ("a = vary(7.0)", "a / 2 if a > 5 else a", "None", "a = 7 > 5"),
        ("s = vary(50.0)", "(139 - 0.868 * s) * MPa", "MPa", "95.6 [MPa]"),
        ("a = vary(3.0)", "sqrt(a + 1e-4) - sqrt(a)", "None", "2.887 × 10^(-5)"),
    ],
)
def test_the_printed_numbers_give_the_printed_result(made, data, value, unit, shown):
    found = made(data, f'answer("y", {value}, {unit})')
    assert shown in text(found.variant())
    assert steps_of(found.variant())[-1].kind == "calculated"
    for rule in working.WORKING_RULES:
        rule(found)


def test_a_small_difference_gets_more_figures(made):
    found = made("a = vary(3.0)", 'b = sqrt(a + 1e-3)\nc = sqrt(a)\nanswer("y", b - c)')
    step = steps_of(found.variant())[-1]
    assert keyed_in(step.substitution) == pytest.approx(3.001**0.5 - 3**0.5, rel=5e-4)


def test_a_verdict_shows_the_relation_that_holds(made):
    found = made(SHAFT, 'tau = 2 * T / (pi * R**3)\nanswer("safe", tau <= tau_w)')
    assert "tau = 79.58 [MPa] > tau_w = 70 [MPa] So the answer for “safe” is **false**" in text(
        found.variant()
    )


def test_added_steps_come_in_their_place(made):
    solution = 'a = 2 * R\nworking("Between.")\nanswer("b", 2 * a, mm)\nworking("Last.")'
    steps = steps_of(made(SHAFT, solution).variant())
    assert [step.symbol or step.markdown for step in steps] == ["a", "Between.", "b", "Last."]


@pytest.mark.parametrize(
    "solution",
    [
        "y = R\nfor _ in range(2):\n    y = y * 2",
        "ys = []\nys.append(4 * R)\ny = sum(ys, 0 * mm)",
        "y = R\ny = 2 * y\ny += y",
        "def f(x, n):\n    return x if n == 0 else f(2 * x, n - 1)\ny = f(R, 6) / 16",
        "y = (z := 2 * R) + z",
        "it = iter([R, 3 * R])\ny = next(it) + next(it)",
        "try:\n    y = 4 * R\nfinally:\n    pass",
    ],
)
def test_any_code_ends_in_the_true_answer(made, solution):
    steps = steps_of(made(SHAFT, f'{solution}\nanswer("y", y, mm)').variant())
    assert plain(steps[-1].markdown).rstrip("$\n").endswith("= 80 [mm]")
    assert steps[-1].answers == ("y",)


def test_the_rules_refuse_a_value_that_is_read_off_the_library(made):
    found = made(SHAFT, 'answer("tau", T / Circle(R).torsion_modulus, MPa)')
    with pytest.raises(AssertionError, match="torsion modulus"):
        working.works_out_every_number(found)
    with pytest.raises(AssertionError, match="no slip"):
        slips.names_a_slip(found)


def test_trials_close_in_on_the_root():
    variant = exercise("G15.6-8").variant()
    table = next(step.markdown for step in steps_of(variant) if step.kind == "trials")
    rows = [plain(row).split("$")[1::2] for row in table.splitlines() if row.startswith("|")][2:]
    gaps = [abs(keyed_in(row[-1]) - 120) for row in rows]
    assert 3 <= len(rows) <= 6 and gaps[-1] == 0 and gaps[1:] == sorted(gaps[1:], reverse=True)
    assert rows[-1][0] == "24.73 [mm]"


def test_trials_of_sizes_end_at_the_first_that_passes(made):
    solution = """sizes = [n * mm for n in range(10, 40, 5)]
r = by_trial(lambda r: 2 * T / (pi * r**3) <= tau_w, among=sizes)
answer("r", r, mm)"""
    found = made(SHAFT, solution)
    assert "| 20 [mm] | 79.58 [MPa] | no | | 25 [mm] | 40.74 [MPa] | yes |" in text(found.variant())
    working.works_out_every_number(found)


def test_the_last_trial_has_the_words_of_its_return_line(made):
    solution = """def tau(r):
    return 2 * T / (pi * r**3)  # the torsion formula
r = by_trial(tau, tau_w, between=(1 * mm, 90 * mm))
answer("r", r, mm)"""
    assert text(made(SHAFT, solution).variant()).count("The torsion formula.") == 1


def test_a_trial_with_no_root_says_so():
    with pytest.raises(ExerciseError, match="no root between 1 mm and 2 mm"):
        by_trial(lambda x: x, 5 * mm, between=(1 * mm, 2 * mm))


def test_the_other_sign_of_shear_is_a_last_step():
    assert text(with_vy(exercise("G11.2-6").variant())).endswith("V_y = -V = -12 [kN].")


def test_a_cell_of_a_lesson_shows_its_own_lines(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.publish_display_data", shown.append)
    source = "F, a = 5 * kN, 2 * m\nM = F * (a + b)  # the moment\nshow_working()\n"
    monkeypatch.setitem(linecache.cache, "cell", (0, None, source.splitlines(True), "cell"))
    names = {"kN": kN, "m": m, "b": 1 * m, "show_working": show_working}
    exec(compile(source, "cell", "exec"), names)  # noqa: S102
    page = plain(shown[0]["text/markdown"])
    assert "$F = 5 [kN]$" in page
    assert "M = F (a + b) = (5 [kN]) (2 [m] + 1 [m]) = 15 [kN·m]" in page


def test_names_are_written_as_a_statement_writes_them():
    names = ["sigma_max", "R_i1", "epsilon", "Delta_T", "safety_factor"]
    written = [
        r"\sigma_{\text{max}}",
        "R_{i1}",
        r"\varepsilon",
        r"\Delta T",
        r"\text{safety factor}",
    ]
    assert [*map(name_latex, names)] == written


CLOSE = 'answer("y", 1 + k, slips={"You left out k.": 1})'


def test_a_variant_is_drawn_again_until_its_slips_miss(made):
    found = made("k = vary(0.02, among=[0.005, 0.01, 0.02, 0.025, 0.2])", CLOSE)
    assert {found.variant(seed).data["k"] for seed in range(8)} == {0.2}
    assert found.variant().data["k"] == 0.02
    assert first_variant(found).data["k"] == 0.2
    assert first_variant(found).check("y", "1").diagnosis == "slip"
    assert found.check("y", "1").diagnosis == "slip"


def test_a_student_starts_on_the_books_data_if_they_separate_the_slips(made):
    found = made("k = vary(0.2)", CLOSE)
    with warnings.catch_warnings(action="error"):
        assert first_variant(found) is found.variant()


def test_data_that_cannot_separate_a_slip_still_run_with_a_warning(made):
    found = made("k = vary(0.02, among=[0.01, 0.02])", CLOSE)
    with pytest.warns(UserWarning, match="You left out k"):
        assert found.variant(1).data["k"] == 0.01
    with pytest.warns(UserWarning, match="You left out k"):
        again = solved_again(found, {"k"}, lambda name, value: 0.015 if name == "k" else value)
    assert "1 + 0.015" in text(again)


def test_a_long_sum_is_broken_between_its_terms(made):
    terms = " + ".join(f"{n} * (a - b) ** 2" for n in range(2, 8))
    found = made("a = vary(123.5 * mm)\nb = 21.5 * mm", f'answer("y", {terms}, mm**2)')
    lines = found.variant().working()[0].splitlines()
    assert "In mm:" in lines and any(line.startswith(r"&\quad + ") for line in lines)
    assert all(line.count(r"\left") == line.count(r"\right") for line in lines)


@pytest.mark.parametrize(
    "line", ["F * cos(t)", "F * sin(2 * t)", "2 * (0.1 * F + 0.2 * F - 0.3 * F)"]
)
def test_rounding_noise_is_zero_in_a_result_and_in_the_next_substitution(made, line):
    solution = f'H = {line}\nG = 3 * H\nanswer("R", F + G, kN)'
    found = made("F = vary(1 * kN)\nt = 90 * deg", solution).variant()
    assert [step.kind for step in steps_of(found)] == ["calculated"] * 3
    assert "10^" not in text(found) and "3 (0 [kN]) = 0 [kN]" in text(found)


def test_a_result_has_the_digits_of_its_next_substitution_or_the_step_says_why(made):
    exact = text(made("a = vary(55.92)", 'b = 2 * a\nanswer("c", b / 7)').variant())
    assert exact.count("111.84") == 2 and "more figures" not in exact
    close = text(made("a = vary(2.0)", 'b = sqrt(a)\nanswer("c", b - 1.4)').variant())
    assert "1.41421" in close and "more figures" in close


def test_a_drawn_answer_shows_its_reactions_and_ordinates_from_its_evidence(made):
    data = "from resmat_lib import *\nF = vary(9 * kN)\na, l = 2 * m, 6 * m"
    solution = """A, B, C = 0 * m, a, l
points = {"A": A, "B": B, "C": C}
result = Beam(l, supports=[Pin(A), Roller(C)], loads=[Force(-F, at=a)]).solve()
R_A = F * (l - a) / l
answer("V", result.shear, kN, points=points, independent=[(A, B, R_A), (B, C, -F * a / l)])
moment = {A: 0, B: R_A * (B - A), C: 0}
answer("M", result.moment, kN * m, points=points, independent=moment)"""
    found = made(data, solution).variant()
    assert [step.symbol for step in steps_of(found)] == ["R_{A}", "V_{AB}", "V_{BC}", "M_{B}"]
    assert "M_B = R_A (x_B - x_A) = (6 [kN]) (2 [m] - 0 [m]) = 12 [kN·m]" in text(found)


def test_a_reaction_that_the_cell_does_not_name_is_the_jump_in_the_shear_force():
    steps = steps_of(exercise("R2.2-1").variant())
    results = {step.symbol: step.expected.si for step in steps if step.kind == "calculated"}
    assert (results["R_{A}"], results["R_{B}"]) == pytest.approx((-1400, 2100))
