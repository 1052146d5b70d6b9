import subprocess
import sys
from math import pi

import numpy as np
import pint
import pytest
import sympy

from resmat_lib.answers.checking import DIAGNOSES, as_text, check, inspect, prompt
from resmat_lib.answers.expected import VERDICTS, Expected, Shape
from resmat_lib.units import GPa, Hz, MPa, N, deg, kg, kN, kW, m, mm, one, rad, rpm, ureg


def number(si, unit, magnitude=False, **more):
    return Expected(Shape("R", "number", unit, magnitude), "", si, **more)


def formula(text, magnitude=False):
    shape = Shape("M", "expression", magnitude=magnitude, symbols=("p0", "l", "x"))
    return Expected(shape, text, ranges={"x": ("0", "l")})


def choice(text, options=VERDICTS):
    return Expected(Shape("claim", "choice", options=options), text)


RADIUS = number(0.02087, "mm", slips={"Use the polar moment.": 0.0263})
SLOPE = formula("p0*l*x**2/4 - p0*x**3/6 - p0*l**3/24")


@pytest.mark.parametrize(
    ("expected", "typed", "diagnosis"),
    [
        (RADIUS, "21 mm", "correct"),
        (RADIUS, "  ", "blank"),
        (RADIUS, None, "blank"),
        (RADIUS, "R =", "blank"),
        (RADIUS, "no idea", "unreadable"),
        (RADIUS, "21 furlongs", "unknown_unit"),
        (RADIUS, "21", "missing_unit"),
        (RADIUS, "21 kN", "wrong_dimension"),
        (RADIUS, "-21 mm", "wrong_sign"),
        (RADIUS, "21 cm", "power_of_ten"),
        (RADIUS, "41.7 mm", "radius_diameter"),
        (RADIUS, "21.9 mm", "rounding"),
        (RADIUS, "26.3 mm", "slip"),
        (RADIUS, "30 mm", "wrong"),
        (RADIUS, "0", "wrong"),
        (number(5e3, "kN"), "10 kN", "wrong"),
        (number(5e3, "kN"), "509.7 N", "mass_weight"),
        (number(80e6, "MPa"), "10 MPa", "radius_diameter"),
        (number(pi / 90, "deg"), "2", "missing_unit"),
        (number(pi / 90, "deg"), "2 rad", "degrees_radians"),
        (number(pi / 90, "deg"), "0.0349°", "degrees_radians"),
        (number(30 * pi, "rpm"), "15 rad/s", "speed_units"),
        (number(30 * pi, "rpm"), "15 rpm", "speed_units"),
        (number(0.0, "kN"), "0", "correct"),
        (number(0.0, "kN"), "-0.0 lb", "correct"),
        (number(0.0, "kN"), "0 mm", "wrong_dimension"),
        (number(0.0, "kN"), "0.001 N", "wrong"),
        (number(200, "", tolerance=0), "200", "correct"),
        (number(200, "", tolerance=0), "201", "wrong"),
        (number(6, "", tolerance=0), "5.98", "not_whole"),
        (number(0.25, "percent"), "25", "correct"),
        (number(0.25, "percent"), "2.5", "power_of_ten"),
        (number(717e-6, "microstrain"), "717", "missing_unit"),
        (formula("p0*l**2/8"), "q l^2/8", "unknown_symbol"),
        (formula("p0*l**2/8"), "-0.1251 p0 l^2", "wrong_sign"),
        (formula("p0*l**2/8"), "p0 l/8", "wrong_power"),
        (formula("p0*l**2/8"), "p0 l^2/12", "constant_factor"),
        (formula("p0*l**2/8"), "0.13 p0 l^2", "rounding"),
        (formula("p0*l**2/8"), "p0 + l", "wrong"),
        (formula("p0/(8*l)"), "p0/8*l", "divisor_brackets"),
        (SLOPE, "p0 l x^2/4 - p0 x^3/6", "integration_constant"),
        (SLOPE, "0.25 p0 l x^2 - 0.17 p0 x^3 - 0.0417 p0 l^3", "rounding"),
        (formula("p0*<x - l/2>^2"), "p0 (x - l/2)^2", "macaulay_brackets"),
        (formula("p0*l*x - p0*<x - 0.9*l>^2"), "p0 l x", "wrong_term"),
        (choice("true"), "false", "wrong"),
        (choice("true"), "true or false", "unreadable"),
        (choice("true"), "", "blank"),
    ],
)
def test_each_mistake_gets_its_diagnosis(expected, typed, diagnosis):
    feedback = check(expected, typed)
    assert feedback.diagnosis == diagnosis
    assert feedback.correct == (diagnosis == "correct")
    assert diagnosis in DIAGNOSES


def test_feedback_does_not_give_the_answer_away():
    for typed in ("-30 mm", "21 cm", "41.7 mm", "21.9 mm", "30", "5 kN"):
        assert "20.8" not in check(RADIUS, typed).message
        assert "20.9" not in check(RADIUS, typed).message
    assert check(choice("false"), "T").message == check(choice("depends"), "T").message


def test_a_fault_in_the_exercise_is_neither_blamed_on_the_student_nor_quoted():
    feedback = check(formula("secret*l"), "l")
    assert feedback.diagnosis == "unchecked"
    assert "secret" not in feedback.message


def test_a_negative_answer_is_told_that_a_magnitude_is_asked():
    assert "magnitude" in check(number(80e6, "MPa", magnitude=True), "-80 MPa").message
    assert "magnitude" in check(number(80e6, "MPa", magnitude=True), "-3 MPa").message
    assert "magnitude" in check(formula("p0*l", magnitude=True), "-p0 l").message


def test_a_bare_percentage_and_an_unknown_symbol_are_explained():
    assert "percentage" in check(number(0.25, "percent"), "25").message
    assert "p0, l, x" in check(SLOPE, "w l").message


@pytest.mark.parametrize(
    ("verdict", "forms"),
    [
        ("true", ["T", "true", "cierto", "Verdadero.", "V", "Sí", "yes", True, np.True_]),
        ("false", ["F", "FALSE", "falso", "no", "Es falso", "not true", False, sympy.false]),
        ("depends", ["depends", "It depends", "depende", "D"]),
    ],
)
def test_verdicts_are_read_in_english_and_spanish(verdict, forms):
    for typed in forms:
        assert [v for v in VERDICTS if check(choice(v), typed).correct] == [verdict], typed


def test_an_option_is_matched_only_where_one_fits():
    shafts = ("solid shaft", "hollow shaft")
    assert check(choice("hollow shaft", shafts), "The HOLLOW").correct
    assert check(choice("hollow shaft", shafts), "shaft").diagnosis == "unreadable"
    assert check(choice("bar B", ("bar A", "bar B")), "b").correct
    assert check(choice("C", ("A", "B", "C")), "(c)").correct
    assert check(choice("yes", ("yes", "no")), "sí").correct
    assert not check(choice("not stable", ("not stable", "neutral")), "stable").correct


@pytest.mark.parametrize(
    ("expected", "value", "correct"),
    [
        (RADIUS, 20.87 * mm, True),
        (RADIUS, np.array([20.87]) * mm, True),
        (RADIUS, 0.02087 * ureg.Unit("nautical_mile") / 1852, True),
        (RADIUS, (2 * kN * m / (pi * 70 * MPa)) ** (1 / 3), True),
        (RADIUS, ureg.Quantity(sympy.Rational(2087, 100), "mm"), True),
        (RADIUS, 0.02087, False),
        (RADIUS, float("nan") * mm, False),
        (RADIUS, 20.87 * N, False),
        (number(pi / 90, "deg"), 2 * deg, True),
        (number(0.05, "deg"), 1 * kN * m * m / (80 * GPa * 250e3 * mm**4), True),
        (number(0.05, "deg"), 0.05 * one, True),
        (number(0.05, ""), 0.05 * rad, True),
        (number(0.25, "percent"), 0.25 * one, True),
        (number(318.3, "N*m"), 30 * kW / (900 * rpm), True),
        (number(30 * pi, "rpm"), 15 * Hz, True),
        (number(9.80665, "N"), 1 * kg, True),
        (number(0.375, ""), sympy.Rational(3, 8), True),
        (number(0.375, ""), np.float64(0.375), True),
        (number(1, ""), True, False),
        (formula("p0*l**2/8"), sympy.Symbol("p_0") * sympy.Symbol("L") ** 2 / 8, True),
    ],
)
def test_a_computed_value_checks_like_the_text_that_saves_it(expected, value, correct):
    feedback = check(expected, value)
    assert feedback.correct == correct
    assert feedback.diagnosis != "unchecked"
    assert check(expected, as_text(expected.shape, value)) == feedback


def test_what_is_not_one_answer_is_unreadable():
    for value in ([1, 2], np.ones(3) * mm, object(), 10**5000, b"21 mm", 1j):
        assert check(RADIUS, value).diagnosis == "unreadable"


def test_inspection_warns_of_the_form_and_says_nothing_of_the_value():
    assert inspect(RADIUS.shape, "999 m").correct
    assert inspect(RADIUS.shape, "999 kN").diagnosis == "wrong_dimension"
    assert inspect(RADIUS.shape, "999").diagnosis == "missing_unit"
    assert inspect(SLOPE.shape, "p0x/2").reading == "p0*x/2"
    assert inspect(SLOPE.shape, "q x").diagnosis == "unknown_symbol"
    assert inspect(choice("true").shape, "falso").reading == "false"


def test_the_prompt_names_the_sort_of_answer_and_not_its_size():
    assert prompt(RADIUS.shape) == "a length, with its unit"
    assert prompt(Shape("t", "number", "MPa", True)) == "magnitude of a stress, with its unit"
    assert prompt(Shape("t", "number", "degree")) == "an angle, with its unit"
    assert prompt(Shape("t", "number")) == "a plain number"
    assert prompt(SLOPE.shape) == "a formula in p0, l, x"
    assert prompt(choice("true").shape) == "true, false or depends"


def test_checking_does_not_import_sympy():
    code = "import sys, resmat_lib.answers.checking; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_cube_root_of_mixed_units_is_a_length():
    for speed in (900 * rpm, 15 * Hz):
        radius = (2 * 94.25 * kW / speed / (pi * 70 * N / mm**2)) ** (1 / 3)
        assert check(RADIUS, radius).correct
        assert check(RADIUS, as_text(RADIUS.shape, radius)).correct
    rough = check(RADIUS, (2 * kN * m / (pi * 70 * MPa)) ** 0.333)
    assert rough.diagnosis == "wrong_dimension" and "1 / 3" in rough.message


def test_a_quantity_of_another_registry_means_what_it_does_there():
    own = pint.UnitRegistry()
    assert check(RADIUS, 20.9 * mm).correct and check(RADIUS, 20.9 * own.mm).correct
    assert check(number(30 * pi, "rpm"), 15 * own.Hz).correct
    assert check(number(1000, "kN*m"), 94.25 * own.kW / (2 * pi * 15 * own.Hz)).correct


def test_a_choice_may_follow_its_name():
    assert check(choice("true"), "claim = T").correct
    assert check(choice("top", ("top", "bottom")), "weak_face: the top").correct
    assert not check(choice("M = 0", ("M = 0", "0")), "V = 0").correct


def test_a_bare_number_is_a_percentage_whatever_the_key():
    for share, diagnosis in ((0.25, "missing_unit"), (0.0025, "correct")):
        feedback = check(number(share, "percent"), "0.25")
        assert (feedback.reading, feedback.other_reading) == ("0.25 %", "25 %")
        assert feedback.diagnosis == diagnosis
    assert check(number(0.25, "percent"), "0.25 %").diagnosis == "power_of_ten"
