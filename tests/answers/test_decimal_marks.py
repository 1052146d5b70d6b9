import pytest
import sympy

from resmat_lib.answers.checking import as_text, check, inspect
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.errors import ResmatError
from resmat_lib.units import N

FORCE = Shape("P", "number", "N")
FORMULA = Shape("M", "expression", symbols=("P", "l"))
MARKS = (None, "point", "comma")


@pytest.mark.parametrize(
    ("typed", "undeclared", "point", "comma"),
    [
        ("1,250", 1.25, 1250, 1.25),
        ("2.087", 2.087, 2.087, 2087),
        ("-999,999", -999.999, -999999, -999.999),
        ("2*1,250 + 1,000", 3.5, 3500, 3.5),
    ],
)
def test_a_doubtful_mark_is_decimal_unless_the_other_is_declared(typed, undeclared, point, comma):
    for mark, value in zip(MARKS, (undeclared, point, comma), strict=True):
        for key in (point, comma):
            feedback = check(Expected(FORCE, "", key), f"{typed} N", mark)
            assert feedback.diagnosis == ("correct" if key == value else "separator")
            assert feedback.other_reading and "If you mean" in feedback.message


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *[("0,125", 0.125), ("1,25", 1.25), ("1.2500", 1.25), ("1250,500", 1250.5)],
        *[("1 250,500", 1250.5), ("1.250,5", 1250.5), ("1,250,000", 1.25e6), (",125", 0.125)],
        *[("2,087e3", 2087), ("2.087 x 10^3", 2087), ("2,087×10⁻³", 2.087e-3)],
        *[("1,250*0.5", 625), ("1,250*0,5", 0.625), ("1.250/2,000e0", 625), ("1.250 500", 1.2505)],
    ],
)
def test_any_other_number_reads_the_same_whatever_is_declared(typed, value):
    for mark in MARKS:
        feedback = check(Expected(FORCE, "", value, 1e-6), f"{typed} N", mark)
        assert feedback.correct and feedback.other_reading == ""
        assert check(Expected(FORCE, "", 1000 * value), f"{typed} N", mark).diagnosis != "separator"


def test_two_decimal_marks_in_one_answer_are_unreadable():
    for mark in MARKS:
        assert inspect(FORCE, "1.5*2,5 N", mark).diagnosis == "unreadable"
        assert inspect(FORMULA, "1.5 P + 2,5 P", mark).diagnosis == "unreadable"
    assert inspect(FORCE, "1,250*2.000 N").diagnosis == "unreadable"
    assert inspect(FORCE, "1,250*2.000 N", "point").reading == "2500 N"


def test_a_chain_that_agrees_only_under_the_other_mark_gets_separator():
    assert check(Expected(FORCE, "", 29000), "29,000 N = 29 kN").diagnosis == "separator"
    assert check(Expected(FORCE, "", 29000), "29,000 N = 29 kN", "point").correct


@pytest.mark.parametrize(("shape", "typed"), [(FORCE, "29,154 N"), (FORMULA, "28.554 P l")])
def test_neither_reading_is_echoed_in_a_form_that_can_be_misread(shape, typed):
    for declared in MARKS:
        feedback = inspect(shape, typed, declared)
        assert feedback.reading != feedback.other_reading
        for echo in (feedback.reading, feedback.other_reading):
            for mark in MARKS:
                again = inspect(shape, echo, mark)
                assert (again.reading, again.other_reading) == (echo, "")


def test_the_echo_says_how_to_type_the_other_number():
    assert "mean 29154, type it with no mark" in inspect(FORCE, "29.154 N").message
    assert "type 29,1540." in inspect(FORCE, "29.154 N", "comma").message


def test_a_computed_value_is_never_in_doubt():
    for expected, value in [
        (Expected(FORCE, "", 2.087), 2.087 * N),
        (Expected(Shape("n", "number"), "", 2.087), 2.087),
        (Expected(FORMULA, "2.087*P"), sympy.Float(2.087, 4) * sympy.Symbol("P")),
    ]:
        for mark in MARKS:
            feedback = check(expected, as_text(expected.shape, value), mark)
            assert feedback.correct and feedback.other_reading == ""


@pytest.mark.parametrize("mark", [",", "", "Comma", True, ["point"]])
def test_an_unknown_decimal_mark_is_refused(mark):
    with pytest.raises(ResmatError, match='"point" or "comma"'):
        inspect(FORCE, "1 N", mark)
