"""Marks: each answer against the student's own variant."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from resmat_lib.answers.asked_units import base_units, measure_of
from resmat_lib.answers.checking import Feedback, check
from resmat_lib.answers.expected import Expected
from resmat_lib.assignments.key import Key, Part


class Mark(NamedTuple):
    """What one answer earned, and why."""

    typed: str
    score: float
    feedback: Feedback
    doubt: str = ""
    """A sentence for the lecturer, if another reading of the text would change the score."""


def mark(part: Part, expected: Expected, typed: str) -> Mark:
    """Full points for a right answer, and the lecturer's share of them for a near miss."""
    feedback = check(expected, typed)
    share = 1.0 if feedback.correct else part.partial.get(feedback.diagnosis, 0.0)
    if share and feedback.diagnosis == "missing_unit" and not _right_digits(expected, feedback):
        share = 0.0
    return Mark(typed, share * part.points, feedback)


def mark_all(
    key: Key,
    student_id: str,
    answers: Mapping[str, Mapping[str, str]],
    decimal: str | None = None,
) -> dict[str, tuple[Mark, ...]]:
    """The marks of every question, by its label. ``decimal`` is the student's decimal mark."""
    return {
        question.label: tuple(
            mark(part, expected, answers.get(question.label, {}).get(part.name, ""))
            for part, expected in zip(
                question.parts, key.case(question, student_id).answers, strict=True
            )
        )
        for question in key.questions
    }


def _right_digits(expected: Expected, feedback: Feedback) -> bool:
    """Whether some usual unit would have made a bare number right."""
    asked, number = measure_of(expected.shape.unit), feedback.reading.partition(" ")[0]
    units = (asked.symbol, base_units(asked.dimension))
    outcomes = (check(expected, f"{number} {unit}").diagnosis for unit in units)
    right_sign = expected.shape.magnitude or number.startswith("-") == ((expected.si or 0) < 0)
    return right_sign and any(outcome in ("correct", "power_of_ten") for outcome in outcomes)
