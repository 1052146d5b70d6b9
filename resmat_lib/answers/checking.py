"""Checks a student's answer, and says what may be wrong with it without giving the right one.

>>> from resmat_lib.answers.expected import Expected, Shape
>>> radius = Expected(Shape("R", "number", "mm"), "20.87 mm", si=0.02087)
>>> check(radius, "R = 2,1 cm").correct
True
>>> check(radius, "41.7 mm").diagnosis
'radius_diameter'
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pint

from resmat_lib.answers.asked_units import base_units, fitting, in_words, measure_in, measure_of
from resmat_lib.answers.diagrams import marking as drawings
from resmat_lib.answers.expected import VERDICTS, Expected, Shape
from resmat_lib.answers.feedback import DIAGNOSES, MAGNITUDE, Feedback, told
from resmat_lib.answers.formula_checks import check_formula, is_right
from resmat_lib.answers.number_checks import check_number
from resmat_lib.answers.number_reading import Number
from resmat_lib.answers.parsing.choices import choice
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.answers.parsing.measures import measures
from resmat_lib.answers.parsing.text import Unreadable, tidy
from resmat_lib.answers.parsing.unit_names import PLAIN, SPEED, Measure
from resmat_lib.answers.readings import Reading, readings
from resmat_lib.answers.shear_sign import OTHER_CONVENTION, check_in_either_sign
from resmat_lib.errors import ExerciseError, ResmatError

__all__ = ["DIAGNOSES", "Feedback", "as_text", "check", "inspect", "prompt"]


def check(
    expected: Expected,
    typed: object,
    decimal: str | None = None,
    *,
    own: Mapping[str, object] | None = None,
) -> Feedback:
    """Whether an answer is right and, if not, the likely reason. No answer makes it raise.

    ``typed`` is text, a quantity, a number, a bool or a sympy expression. ``decimal`` is the
    writer's decimal mark, "point" or "comma", if they have declared one.

    A diagram is text, pieces in SI or a ``Diagram``. ``own`` holds the student's other answers by
    name, in any of these forms: an M that follows from their own wrong V earns credit. It is safe
    to pass all their answers, for an answer of any kind.
    """
    mark = _mark(decimal)
    if expected.shape.kind == "diagram":
        return _guarded(
            expected.shape, typed, lambda text: check_in_either_sign(expected, text, own or {})
        )
    judge = _check_choice if expected.shape.kind == "choice" else _check_value
    return _guarded(expected.shape, typed, lambda text: judge(expected, text, mark))


def inspect(shape: Shape, typed: object, decimal: str | None = None) -> Feedback:
    """Like :func:`check`, knowing no answer: ``correct`` means readable and of the right sort."""
    mark = _mark(decimal)
    if shape.kind == "diagram":
        return _guarded(shape, typed, lambda text: drawings.inspect_drawing(shape, text))
    judge = _inspect_choice if shape.kind == "choice" else _inspect_value
    return _guarded(shape, typed, lambda text: judge(shape, text, mark))


def prompt(shape: Shape) -> str:
    """A few words for beside the input box, such as "a length, with its unit"."""
    if shape.kind == "diagram":
        return drawings.drawing_prompt(shape)
    if shape.kind == "choice":
        *others, last = _options(shape)
        return f"{', '.join(others)} or {last}" if others else last
    if shape.kind == "expression":
        formula = f"a formula in {', '.join(shape.symbols)}" if shape.symbols else "a number"
        return f"magnitude, as {formula}" if shape.magnitude else formula
    asked = measure_of(shape.unit)
    if asked.dimension == PLAIN:
        words = "a percentage" if asked.symbol == "%" else "a plain number"
        return f"magnitude, as {words}" if shape.magnitude else words
    words = f"{in_words(asked.dimension)}, with its unit"
    return f"magnitude of {words}" if shape.magnitude else words


def as_text(shape: Shape, typed: object) -> str:
    """An answer as text that checks just as the answer itself does: the form to save it in.

    A computed value reads the same under either decimal mark.
    Raises a ``ResmatError`` for what is not one answer, such as an array.
    """
    if shape.kind == "diagram":
        return drawings.drawing_text(shape, typed)
    if typed is None or typed is Ellipsis:
        return ""
    if isinstance(typed, str):
        return typed
    if isinstance(typed, pint.Quantity):
        return beyond_doubt(_quantity_text(shape, typed))
    if isinstance(typed, np.ndarray) and typed.size == 1:
        typed = typed.item()
    if isinstance(typed, list | tuple | set | dict | np.ndarray):
        raise Unreadable("Give one value, not several.")
    if isinstance(typed, complex):
        raise Unreadable("That is a complex number. Was a root of a negative number taken?")
    try:
        return str(typed) if shape.kind == "choice" else beyond_doubt(str(typed))
    except Exception as error:  # any object at all may be passed, and huge integers refuse
        raise Unreadable("That value cannot be written as text.") from error


def _mark(decimal: object) -> str:
    if not isinstance(decimal, str | None) or decimal not in (None, "point", "comma"):
        raise ResmatError(f'The decimal mark is "point" or "comma", not {decimal!r}.')
    return {"point": ".", "comma": ","}.get(str(decimal), "")


def _guarded(shape: Shape, typed: object, judge: Callable[[str], Feedback]) -> Feedback:
    try:
        text = as_text(shape, typed)
        if len(text) < 100 and not tidy(text):
            return told("blank", "", "There is no answer yet.")
        return judge(text)
    except Unreadable as error:
        return told(error.diagnosis, "", str(error))
    except Exception as error:  # one answer must never stop the grading of a class
        cause = type(error).__name__
        return told("unchecked", "", f"This could not be checked ({cause}). Please report it.")


def _inspect_value(shape: Shape, text: str, mark: str) -> Feedback:
    taken, others = readings(shape, text, mark)
    other = next((other for other in others if other.fair), None)
    doubt, second = (f"{other.rule} {other.how}".strip(), other.reading.echo) if other else ("", "")
    if isinstance(taken, Unreadable):
        return told(taken.diagnosis, taken.reading, str(taken), doubt, other=second)
    sign = MAGNITUDE if shape.magnitude and isinstance(taken, Number) and taken.value < 0 else ""
    said = (f"Read as {taken.echo}.", doubt, taken.note, sign)
    return told("correct", taken.echo, *said, other=second)


def _check_value(expected: Expected, text: str, mark: str) -> Feedback:
    taken, others = readings(expected.shape, text, mark)
    if isinstance(taken, Unreadable):
        code, advice, echo, note = taken.diagnosis, str(taken), taken.reading, ""
    elif isinstance(taken, Number):
        code, advice = check_number(expected, taken.value, taken.unit)
        echo, note = taken.echo, taken.note
    else:
        (code, advice), echo, note = check_formula(expected, taken.tree), taken.echo, taken.note
    if code == "wrong_sign" and expected.shear_sign:
        advice = OTHER_CONVENTION[expected.shear_sign]
    shown = next((other for other in others if other.fair), None)
    if code != "correct":
        # The other readings never earn the mark. They only explain why it is lost.
        for other in others:
            if other.diagnosis and _would_be_right(expected, other.reading):
                code, shown = other.diagnosis, other
                advice = "That is not right as it is read. Did you mean something else?"
                break
    if shown is None:
        return told(code, echo, advice, note)
    rule = shown.rule if code != "correct" or shown.diagnosis == "separator" else ""
    return told(code, echo, advice, rule, note, other=shown.reading.echo if shown.fair else "")


def _would_be_right(expected: Expected, reading: Reading) -> bool:
    if isinstance(reading, Number):
        return check_number(expected, reading.value, reading.unit)[0] == "correct"
    return is_right(expected, reading.tree)


def _quantity_text(shape: Shape, value: Any) -> str:
    number = as_text(shape, value.magnitude)
    if hasattr(value.magnitude, "free_symbols"):
        number = f"({number})"
    unit, asked = measure_in(value), measure_of(shape.unit)
    if unit.symbol == "Hz" and asked.dimension == SPEED:  # in plain pint, a hertz has no angle
        return f"{number} Hz"
    if unit.symbol and _reads_back(unit, asked):
        return f"{number} {unit.symbol}"
    dimension = unit.dimension
    if dimension[:4] == asked.dimension[:4] and asked.dimension != SPEED:
        dimension = asked.dimension  # in pint's arithmetic, radians come and go
    if any(power % 1 for power in dimension):
        raise Unreadable(
            f"Its unit comes to {base_units(dimension)}, but the answer is "
            f"{in_words(asked.dimension)}. Check the formula, and write a root as ** (1 / 3).",
            "wrong_dimension",
        )
    if unit.factor != 1:
        number = f"{number}*{unit.factor!r}"
    return f"{number} {base_units(dimension) or ('dimensionless' if asked.symbol else '')}".strip()


def _reads_back(unit: Measure, asked: Measure) -> bool:
    try:
        fit = fitting(measures(tidy(unit.symbol)), asked)
    except Unreadable:
        return False
    same_kind = fit is not None and fit[0].dimension == unit.dimension
    return fit is not None and same_kind and abs(fit[0].factor / unit.factor - 1) < 1e-9


def _options(shape: Shape) -> tuple[str, ...]:
    return tuple(shape.options) or VERDICTS


def _inspect_choice(shape: Shape, text: str, _: str) -> Feedback:
    chosen = choice(text, _options(shape))
    return told("correct", chosen, f"Read as {chosen}.")


def _check_choice(expected: Expected, text: str, _: str) -> Feedback:
    options = _options(expected.shape)
    chosen = choice(text, options)
    if expected.text not in options:
        raise ExerciseError(f"The answer {expected.shape.name} is not among its options.")
    if chosen == expected.text:
        return told("correct", chosen, "Correct.")
    return told("wrong", chosen, "That is not the answer. Try the question on a simple case.")
