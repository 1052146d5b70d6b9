"""However an answer of the bank is spelled, it has one reading. Each draw is seeded by its id."""

import random
from dataclasses import replace

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.checking import check
from resmat_lib.answers.parsing.marks import beyond_doubt

_LEADS = ("", "", "R/ ", "x = ", "The answer is ", "approx. ")
_TAILS = ("", "", ".", " (rounded)", ", I think")
_COMMA = str.maketrans(".,", ",.")


def has_one_reading_for_each_spelling(exercise):
    draw = random.Random(exercise.id)
    for answer in exercise.variant().answers:
        expected = answer.expected
        if expected.shape.kind == "number" and expected.si:
            _number(expected, draw)
        elif expected.shape.kind == "expression" and expected.text != "0":
            _formula(expected, draw)


def _spellings(value, unit, draw):
    """Four texts of a value, each with the decimal mark that its writer uses."""
    places = max(0, 4 - int(f"{value:e}".partition("e")[2]))
    forms = [f"{value:.4g}", f"{value:.3e}", f"{value:.3e}".replace("e", "×10^")]
    for digits in (f"{value:,.{places}f}", draw.choice(forms)):
        for mark, text in (("point", digits), ("comma", digits.translate(_COMMA))):
            yield f"{draw.choice(_LEADS)}{text} {unit}{draw.choice(_TAILS)}", mark


def _number(expected, draw):
    unit = measure_of(expected.shape.unit)
    right = expected.si / unit.factor
    for text, mark in _spellings(right, unit.symbol, draw):
        assert check(expected, text, mark).correct, (text, mark)
        assert check(expected, text).diagnosis in ("correct", "separator"), text
        declared = draw.choice([None, "point", "comma"])
        keys = [
            replace(expected, si=expected.si * f) for f in (1e-3, 1, 1e3, 1 + 3 * _band(expected))
        ]
        assert sum(check(key, text, declared).correct for key in keys) <= 1, (text, declared)
    for factor in (1e-3, 1e3, -1):
        for text, mark in _spellings(factor * right, unit.symbol, draw):
            assert not check(expected, text, mark).correct, (text, mark)
            # Undeclared, 29,154 from a writer of points is by rule the decimal 29,154.
            feedback = check(expected, text)
            assert not feedback.correct or (factor == 1e3 and feedback.other_reading), text


def _band(expected):
    return max(expected.tolerance, 0.01)


def _formula(expected, draw):
    mark = draw.choice(["point", "comma"])

    def spelled(text):
        return beyond_doubt(text).replace(".", ",") if mark == "comma" else text

    assert check(expected, spelled(expected.text), mark).correct
    thousand = "1,000" if mark == "point" else "1.000"
    for wrong in ("-({})", "({})/" + thousand, thousand + "*({})"):
        text = wrong.format(spelled(expected.text))
        assert not check(expected, text, mark).correct, (text, mark)
    # With its signs left out, a formula is read the same way whichever reading is the key.
    loose = expected.text.replace("*", " ").replace("/(", "/1(")
    feedback = check(expected, loose)
    if feedback.other_reading:
        keys = [replace(expected, text=key) for key in (feedback.reading, feedback.other_reading)]
        first, second = (check(key, loose) for key in keys)
        assert first.correct and first.reading == second.reading, loose
        assert not second.correct or check(keys[1], feedback.reading).correct, loose
