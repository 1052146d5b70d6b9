"""What every exercise of the bank must satisfy. Each rule takes one exercise, and asserts."""

import ast
import csv
import math
import re
from dataclasses import replace
from pathlib import Path

from resmat_lib.answers.checking import check
from resmat_lib.course.cells import calls
from resmat_lib.units import ureg
from tests.bank import drawn as variants
from tests.bank.spellings import has_one_reading_for_each_spelling

with Path(__file__).with_name("inventory.csv").open(encoding="utf-8") as file:
    INVENTORY = {row["id"]: row for row in csv.DictReader(file)}


def is_complete(exercise):
    assert exercise.title and exercise.statement, "no title or statement"
    assert len(exercise.hint) > 20, "no hint"
    assert len(exercise.reasoning) > 80, "no worked solution"
    for text in (exercise.statement, exercise.hint, exercise.reasoning):
        assert text.count("$") % 2 == 0, "a dollar sign has no partner"
        assert not re.search(r"[\x00-\x08\x0b-\x1f\t]", text), "a backslash became a control code"
    leaning = re.search(r"(previous|last|preceding) (case|exercise|problem)", exercise.statement)
    assert not leaning, "the statement leans on another exercise"
    assert (exercise.origin == "original") == (exercise.id not in INVENTORY)


def accepts_its_answer_and_refuses_a_near_miss(exercise):
    for answer in exercise.variant().answers:
        expected, shape = answer.expected, answer.expected.shape
        feedback = check(expected, expected.text)
        assert feedback.correct, f"{expected.text!r}: {feedback.message}"
        if shape.kind == "choice":
            misses = [option for option in shape.options if option != expected.text]
        elif shape.kind == "diagram":
            pieces = answer.key()["pieces"]
            assert check(expected, pieces).correct
            # An elastic curve may be drawn to any scale.
            factors = (-1, 0) if shape.axes["drawn"] == "deflection" else (-1, 0, 0.85, 1.15)
            misses = [[[*p[:2], *(f * y for y in p[2:])] for p in pieces] for f in factors]
        elif shape.kind == "expression":
            off = [f"{factor}*({expected.text})" for factor in (0.95, 1.05)]
            misses = [f"{shape.symbols[0]}/100"] if expected.text == "0" else off
        else:
            right = ureg.Quantity(float(re.match(r"[-+.\de]+", expected.text)[0]), shape.unit)
            misses = [0.95 * right, 1.05 * right] if right.m else [ureg.Quantity(0.01, shape.unit)]
        for miss in misses:
            assert not check(expected, miss).correct, f"{answer.name} accepts {miss}"


def has_the_printed_verdict_or_an_erratum(exercise):
    printed = INVENTORY.get(exercise.id, {}).get("printed_verdict")
    verdict = exercise.variant().verdict
    if printed:
        assert verdict is not None, "the book's claim has no verdict: give claimed="
        assert verdict == printed or exercise.erratum, f"{verdict}, but the book says {printed}"


def has_evidence_that_can_fail(exercise):
    for call in calls(exercise.cells.solution, "answer"):
        given = {keyword.arg: keyword.value for keyword in call.keywords}
        value = ast.dump(call.args[1])
        for route in {"independent", "printed"} & set(given):
            assert ast.dump(given[route]) != value, f"{route}= repeats the answer"
        assert not isinstance(given.get("independent"), ast.Constant), "independent= is typed in"
    if exercise.origin in ("original", "supplied"):
        assert "printed=" not in exercise.cells.solution, "no source prints a result for our data"
    for answer in exercise.variant().answers:
        counted = answer.expected.shape.kind == "choice" or answer.expected.tolerance == 0
        assert answer.evidence != "reasoned" or counted, f"{answer.name} can be calculated"


def has_a_legible_sketch(exercise):
    drawing = exercise.variant().sketch()
    if drawing is not None:
        assert drawing.problems() == []


def has_legible_working(exercise):
    for drawing in exercise.variant().working()[1]:
        assert drawing.problems() == []


def _questions(variant):
    """A diagram's axes follow the data."""
    return [replace(answer.expected.shape, axes=None) for answer in variant.answers]


def has_sensible_variants(exercise):
    if not exercise.varies:
        return
    book = exercise.variant()
    drawn = variants.drawn(exercise)
    for variant in drawn:
        assert variant.data_html() != book.data_html(), "the data that are shown do not change"
        assert _questions(variant) == _questions(book), "the questions change with the data"
        for ours, theirs in zip(variant.answers, book.answers, strict=True):
            assert check(ours.expected, ours.expected.text).correct
            if theirs.expected.si and ours.expected.si != 0:
                ratio = abs(ours.expected.si / theirs.expected.si)
                assert math.isfinite(ratio) and 1 / 50 < ratio < 50, (
                    f"{ours.name} = {ours.expected.text} is far from {theirs.expected.text}"
                )
    stale = [
        all(variant.check(answer.name, answer.expected.text).correct for answer in book.answers)
        for variant in drawn
    ]
    assert sum(stale) <= len(drawn) // 2, "the book's answer still passes in most variants"
    for variant in drawn[:2]:
        drawing = variant.sketch()
        assert drawing is None or drawing.problems() == []


def asks_in_the_sign_of_the_course(exercise):
    cells = exercise.cells
    for text in (exercise.statement, exercise.hint, exercise.reasoning, cells.data):
        assert not re.search(r"V_\{?y|-\s*dM/dx", text), "the shear is written as V_y"
    assert "vy=True" not in cells.data + cells.solution, "a picture has the other sign"
    for call in calls(cells.solution, "answer"):
        for given in (*call.args[1:2], *(k.value for k in call.keywords if k.arg == "independent")):
            negated = re.match(r"\(?-[\w.()]*\.shear\b", ast.unparse(given))
            assert not (negated and call.args[0].value.startswith("V")), "it asks for -V"
    for answer in exercise.variant().answers:
        assert "V_y" not in (answer.name, *answer.expected.shape.symbols), "it asks with V_y"


RULES = [
    asks_in_the_sign_of_the_course,
    is_complete,
    accepts_its_answer_and_refuses_a_near_miss,
    has_one_reading_for_each_spelling,
    has_the_printed_verdict_or_an_erratum,
    has_evidence_that_can_fail,
    has_a_legible_sketch,
    has_legible_working,
    has_sensible_variants,
]
