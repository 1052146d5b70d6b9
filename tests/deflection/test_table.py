"""The table of cases, against the exact solver and against what Salazar's table 2.1 prints."""

from pathlib import Path

import pytest
import sympy

from resmat_lib import symbols
from resmat_lib.deflection import CASES
from resmat_lib.deflection.equation_writer import latex

NAMES = {name: symbols(name) for name in ["L", "a", "P", "q", "M", "M_1", "M_2", "EI", "x"]}
L, a, x = NAMES["L"], NAMES["a"], NAMES["x"]
DOCS = Path(__file__).parents[2] / "docs" / "deflection.md"

# Case, the book's name for the entry, where it holds, and its formula. An int is a stretch by
# number; "overhang" is the last stretch with x from the support; anything else is a position.
MISPRINTS = [
    (3, "y_C", a, "-P*a/(6*EI)*(3*L - 4*a)"),
    (3, "θ_DB", 2, "-P/(2*EI)*(a*L - a**2 - (L - x)**2)"),
    (6, "θ_AC", 0, "-q/(24*EI*L)*(a**4-4*a**3*L+4*a**2*L**2+2*a**2*x**2-4*a*L*x**2+L*x**3)"),
    (6, "θ_CB", 1, "-q*a**2/(24*EI*L)*(4*L**2 + a**2 - 12*L*x + 6*L*x**2 - 2*x**3)"),
    (6, "θ_B", L, "q*a**2/(24*EI*L)*(2*L - a)**2"),
    (7, "θ_AB", 0, "-q*x/(360*EI*L)*(7*L**4 - 30*L**2*x**2 + 15*x**4)"),
    (7, "θ_B", L, "7*q*L**3/(360*EI)"),
    (8, "θ_CB", 1, "-q/(192*EI*L)*(5*L**2 - 4*(L - x)**2)*(L - x)"),
    (11, "θ_AC", 0, "-M/(24*EI*L)*(L**2 - 12*x**2)"),
    (11, "θ_CB", 1, "M/(24*EI*L)*(L**2 - 12*x**2)"),
    (11, "y_CB", 1, "M*(L - x)/(24*EI*L)*(L**2 - 4*(L - x)**2)"),
    (12, "θ_CB", 1, "-M/(6*EI*L)*(L**2 - 3*a**2 - 3*(L - x)**2)"),
    (13, "y_max", L / sympy.sqrt(3), "-M*L**2/(9*sqrt(3)*EI)"),
    (14, "θ_AB", 0, "((M_1 - M_2)*(3*x**2 - 2*L*x) - (2*M_1 + M_2)*L*x)/(6*EI*L)"),
    (15, "θ_AB", 0, "-1/(6*EI*L)*((M_1 + M_2)*(3*x**2 - 2*L*x) - (2*M_1 - M_2)*L*x)"),
    (17, "y_mid", a + L / 2, "-P*L**2*a/(8*EI)"),
    (20, "y_BC", "overhang", "P*x/(6*EI)*(2*a*L - 3*a*x - x**2)"),
    (21, "θ_AB", 0, "-q/(24*EI*L)*(L**4 - 6*L**2*x**2 + 4*L*x**3 - 4*a**2*L + 4*a**2*x)"),
    (23, "y_AB", 0, "q*a**2*x/(12*EI)*(L**2 - x**2)"),
    (23, "θ_AB", 0, "q*a**2/(12*EI)*(L**2 - 3*x**2)"),
    (25, "θ_B", L, "-P*L**2/(2*EI)"),
    (32, "y_AB", 0, "-q*x**2/(120*EI)*(20*L**3 - 10*L**2*x + x**3)"),
    (32, "θ_AB", 0, "-q*x/(24*EI)*(8*L**3 - 6*L**2*x + x**3)"),
    (33, "y_AB", 0, "-q*x**2/(120*EI)*(10*L**3 - 10*L**2*x + 5*L*x**2 - x**3)"),
    (33, "θ_AB", 0, "-q*x/(24*EI)*(4*L**3 - 6*L**2*x + 4*L*x**2 - x**3)"),
]
# A sound entry of every case: it shows that our beam is the book's, whose drawings are lost.
SOUND = [
    (1, "y", 0, "-P*x/(48*EI)*(3*L**2 - 4*x**2)"),
    (2, "y", 1, "-P*a*(L - x)/(6*EI*L)*(2*L*x - a**2 - x**2)"),
    (3, "y", 1, "-P*a/(6*EI)*(3*L*x - a**2 - 3*x**2)"),
    (4, "y", L / 2, "-5*q*L**4/(384*EI)"),
    (5, "y", 1, "-q*L/(384*EI)*(8*x**3 - 24*L*x**2 + 17*L**2*x - L**3)"),
    (6, "y", 1, "-q*a**2/(24*EI*L)*(-a**2*L + 4*L**2*x + a**2*x - 6*L*x**2 + 2*x**3)"),
    (7, "y", 0, "-q*x/(360*EI*L)*(7*L**4 - 10*L**2*x**2 + 3*x**4)"),
    (8, "y", 1, "-q*(L - x)/(960*EI*L)*(5*L**2 - 4*(L - x)**2)**2"),
    (9, "y", 0, "-q*L**4/(pi**4*EI)*sin(pi*x/L)"),
    (10, "y", 0, "-M*x/(6*EI*L)*(2*L**2 - 3*L*x + x**2)"),
    (11, "y", 0, "M*x/(24*EI*L)*(L**2 - 4*x**2)"),
    (12, "y", 1, "M/(6*EI*L)*(3*a**2*L - 3*a**2*x - 2*L**2*x + 3*L*x**2 - x**3)"),
    (13, "y", 0, "-M*x/(6*EI*L)*(x**2 - L**2)"),
    (14, "y", 0, "-x*(L - x)/(6*EI*L)*((M_1 - M_2)*x - (2*M_1 + M_2)*L)"),
    (15, "y", 0, "-x*(L - x)/(6*EI*L)*((M_1 + M_2)*x - (2*M_1 - M_2)*L)"),
    (16, "y", 0, "-M*x/(2*EI)*(L - x)"),
    (17, "y", L + 2 * a, "-P*a**2/(3*EI)*(a + 3*L/2)"),
    (18, "y", L / 2, "-q*L*(L - 2*a)**3/(384*EI)*(5/L*(L - 2*a) - 24/L*a**2/(L - 2*a))"),
    (19, "y", "overhang", "P*a*(L - a)*x/(6*EI*L)*(L + a)"),
    (20, "θ", "overhang", "-P/(6*EI)*(2*a*L + 6*a*x - 3*x**2)"),
    (21, "y", 0, "-q*x/(24*EI*L)*(L**4 - 2*L**2*x**2 + L*x**3 - 2*a**2*L**2 + 2*a**2*x**2)"),
    (22, "y", L + a, "q*L**3*a/(24*EI)"),
    (23, "y", "overhang", "-q*x/(24*EI)*(4*a**2*L + 6*a**2*x - 4*a*x**2 + x**3)"),
    (24, "y", 0, "-P*x**2/(6*EI)*(3*L - x)"),
    (25, "y", 1, "-P*L**2/(48*EI)*(6*x - L)"),
    (26, "y", 1, "-P*a**2/(6*EI)*(3*x - a)"),
    (27, "y", 0, "-q*x**2/(24*EI)*(6*L**2 - 4*L*x + x**2)"),
    (28, "y", 1, "-q*L**3/(384*EI)*(8*x - L)"),
    (29, "y", 1, "-q*a**3/(24*EI)*(4*x - a)"),
    (30, "y", L, "-q/(24*EI)*(3*L**4 - 4*a**3*L + a**4)"),
    (31, "θ", 2, "-q/(6*EI)*((a + b)**3 - a**3)"),
    (32, "y", L, "-11*q*L**4/(120*EI)"),
    (33, "y", L, "-q*L**4/(30*EI)"),
    (34, "y", 0, "-q/(12*EI)*((L - x)**6/(30*L**2) - L**3*(L - x)/5 + L**4/6)"),
    (35, "y", 0, "-M*x**2/(2*EI)"),
    (36, "y", 1, "-M*a/(2*EI)*(2*x - a)"),
    (37, "y", L, "-2*q*L**4/(3*pi**4*EI)*(pi**3 - 24)"),
]


def printed(text):
    return sympy.parse_expr(text, NAMES | {"b": symbols("b")})


def derived(number, name, where):
    case, is_slope = CASES[number], name[0] == "θ"
    stretches = case.slope_formulas if is_slope else case.deflection_formulas
    if isinstance(where, int):
        return stretches[where].formula
    if isinstance(where, str):
        return sympy.factor(stretches[-1].formula.subs(x, x + L))
    return case.slope(where) if is_slope else case.deflection(where)


def row(number, name, where, text):
    letter, index = name.replace("θ", r"\theta").split("_")
    wrong, right = latex(printed(text)), latex(derived(number, name, where))
    return rf"| {number} | ${letter}_{{\mathrm{{{index}}}}}$ | ${wrong}$ | ${right}$ |"


def test_each_of_the_37_cases_is_the_beam_that_the_book_means():
    assert [entry[0] for entry in SOUND] == list(CASES) == list(range(1, 38))
    for *entry, text in SOUND:
        assert sympy.cancel(derived(*entry) - printed(text)) == 0, entry


def test_each_listed_misprint_differs_from_the_derived_formula():
    for *entry, text in MISPRINTS:
        assert sympy.cancel(derived(*entry) - printed(text)) != 0, entry


def test_the_manual_lists_exactly_these_misprints():
    section = DOCS.read_text(encoding="utf-8").split("## Misprints in Salazar's table 2.1")[1]
    rows = [line for line in section.splitlines() if line.startswith("| ") and line[2].isdigit()]
    assert rows == [row(*entry) for entry in MISPRINTS]


def test_every_formula_agrees_with_the_numeric_solver():
    for case in CASES.values():
        solved = case.beam.sampled().solve()
        pairs = (case.slope_formulas, solved.slope), (case.deflection_formulas, solved.deflection)
        for stretches, diagram in pairs:
            for part in stretches:
                values = dict.fromkeys(NAMES.values(), 1) | dict(case.beam.sample)
                values[x] = float(((part.start + 2 * part.end) / 3).xreplace(values))
                found = float(part.formula.xreplace(values))
                assert found == pytest.approx(diagram.values(values[x]), abs=1e-10), case
