"""Marks: each answer against the student's own variant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from resmat_lib.answers.asked_units import base_units, measure_of
from resmat_lib.answers.checking import Feedback, check
from resmat_lib.answers.diagrams.limits import SHARES
from resmat_lib.answers.diagrams.marking import axes_of
from resmat_lib.answers.diagrams.pieces import peak_of
from resmat_lib.answers.diagrams.text import from_text
from resmat_lib.answers.expected import Expected
from resmat_lib.assignments.key import Key, Part
from resmat_lib.assignments.user_files import one_line


class Mark(NamedTuple):
    """What one answer earned, and why."""

    typed: str
    score: float
    feedback: Feedback
    doubt: str = ""
    """A sentence for the lecturer, if another reading of the text would change the score."""


def mark(
    part: Part,
    expected: Expected,
    typed: str,
    decimal: str | None = None,
    both_readings: bool = False,
    own: Mapping[str, object] | None = None,
) -> Mark:
    """Full points for a right answer, and the lecturer's share of them for a near miss.

    With ``both_readings``, text that is right only in its other reading earns full points too.
    ``own`` holds the student's other answers to the question, for an M that follows from their V.
    """
    feedback = check(expected, typed, decimal, own=own)
    share, doubt = _share(part, expected, feedback), ""
    if feedback.other_reading and not feedback.correct:
        doubt = f"“{one_line(typed, 60)}” was read as {feedback.reading}."
        other = f"Read as {feedback.other_reading}, it"
        if not _right_otherwise(expected, feedback):
            marks = {"point", "comma"} - {decimal}
            best = max(_share(part, expected, check(expected, typed, one)) for one in marks)
            doubt = f"{doubt} {other} would earn part of the points." if best > share else ""
            if doubt and both_readings:
                share, doubt = best, doubt.replace("would earn", "earns")
        elif both_readings:
            share, doubt = 1.0, f"{doubt} {other} is right, and the hand-out accepted either."
            feedback = replace(feedback, message=f"Correct, read as {feedback.other_reading}.")
        else:
            doubt = f"{doubt} {other} would be right."
    elif feedback.other_reading:  # how to type the other number is no help once it is marked
        feedback = replace(feedback, message="Correct.")
    return Mark(typed, share * part.points, feedback, doubt)


def mark_all(
    key: Key,
    student_id: str,
    answers: Mapping[str, Mapping[str, str]],
    decimal: str | None = None,
) -> dict[str, tuple[Mark, ...]]:
    """The marks of every question, by its label. ``decimal`` is the student's decimal mark.

    With None the lecturer's default applies, and with "" neither mark does.
    """
    decimal = key.decimal if decimal is None else decimal or None
    return {
        question.label: tuple(
            mark(
                part,
                expected,
                answers.get(question.label, {}).get(part.name, ""),
                decimal,
                key.both_readings,
                answers.get(question.label),
            )
            for part, expected in zip(
                question.parts, key.case(question, student_id).answers, strict=True
            )
        )
        for question in key.questions
    }


def _right_otherwise(expected: Expected, feedback: Feedback) -> bool:
    """Whether the reading that was not taken is right."""
    if feedback.diagnosis == "missing_unit":  # such as 0.25 for 25 %
        return check(expected, feedback.other_reading).correct
    return feedback.diagnosis in ("separator", "divisor_brackets")


def _share(part: Part, expected: Expected, feedback: Feedback) -> float:
    if expected.shape.kind == "diagram" and not feedback.correct:
        attempt = _is_an_attempt(expected, feedback)
        return part.partial.get(feedback.diagnosis, feedback.share) if attempt else 0.0
    share = 1.0 if feedback.correct else part.partial.get(feedback.diagnosis, 0.0)
    guessed = (
        share and feedback.diagnosis == "missing_unit" and not _right_digits(expected, feedback)
    )
    return 0.0 if guessed else share


def _is_an_attempt(expected: Expected, feedback: Feedback) -> bool:
    """Whether a wrong drawing can be read, and was not denied its share as flat or a scribble."""
    if feedback.share or SHARES.get(feedback.diagnosis) != 0:
        return bool(feedback.share)
    return peak_of(from_text(axes_of(expected.shape), feedback.reading)) > 0


def _right_digits(expected: Expected, feedback: Feedback) -> bool:
    """Whether some usual unit would have made a bare number right."""
    asked, number = measure_of(expected.shape.unit), feedback.reading.partition(" ")[0]
    units = (asked.symbol, base_units(asked.dimension))
    outcomes = (check(expected, f"{number} {unit}").diagnosis for unit in units)
    right_sign = expected.shape.magnitude or number.startswith("-") == ((expected.si or 0) < 0)
    return right_sign and any(outcome in ("correct", "power_of_ten") for outcome in outcomes)
