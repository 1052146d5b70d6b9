"""What the hidden tests of an exported nbgrader notebook call."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from resmat_lib.assignments.drawings.stamps import for_other_data, stamp_of, unstamped
from resmat_lib.assignments.grading.marking import mark
from resmat_lib.assignments.ids import normal_id, pick
from resmat_lib.assignments.key import Key, Part, Question, expected_from
from resmat_lib.assignments.stored import FORMAT, check_format, pack, unpack
from resmat_lib.assignments.typed_text import answer_text, declared_mark


class _Points(float):
    """nbgrader reads a score from the text that IPython shows, which ``%precision`` would round."""

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(float.__repr__(self))


def packed_test(key: Key, question: Question, place: int) -> str:
    """All that is needed to mark one answer of a question, for any student."""
    return pack(
        {
            "format": FORMAT,
            "fingerprint": key.fingerprint,
            "decimal": key.decimal,
            "both_readings": key.both_readings,
            "question": question.label,
            "part": asdict(question.parts[place]),
            "answers": [asdict(case.answers[place]) for case in question.cases],
            "stamps": [stamp_of(case.data) for case in question.cases if question.has_drawings],
        }
    )


def nbgrader_marks(
    student_id: object,
    answer: object,
    test: str,
    decimal: object = None,
    *,
    own: Mapping[str, object] | None = None,
) -> float:
    """Mark one answer in a hidden test that ``resmat export nbgrader`` wrote.

    It prints the feedback and returns the points, which nbgrader reads from the cell's result.

    Args:
        student_id: The id that picks the student's data.
        answer: Text with its unit, a quantity, a number, a bool, a sympy expression or a diagram.
        test: The packed key of this answer, as the export wrote it.
        decimal: The student's decimal mark, such as ``"comma"``. If it is empty or unknown, the
            lecturer's default applies.
        own: The student's other answers by name, so that an M can follow from their own V.

    Raises:
        AssertionError: If the answer earns no points, which is how nbgrader hears of it.

    Example:
        >>> from resmat_lib.answers.expected import Expected, Shape
        >>> radius = Expected(Shape("R", "number", "mm"), "20.87 mm", si=0.02087)
        >>> part = {"name": "R", "points": 2.0, "partial": {}}
        >>> where = {"format": 2, "fingerprint": "0" * 12, "question": "Q1"}
        >>> test = pack({**where, "part": part, "answers": [asdict(radius)]})
        >>> nbgrader_marks("001001", "20,9 mm", test, "comma")  # doctest: +ELLIPSIS
        Correct...
        2.0
    """
    stored = unpack(test)
    check_format(stored["format"], "This test")
    if not normal_id(student_id):
        raise AssertionError("The student id is empty, so there are no data to mark against.")
    place = pick(stored["fingerprint"], stored["question"], student_id, len(stored["answers"]))
    expected = expected_from(stored["answers"][place])
    with warnings.catch_warnings(action="ignore"):  # to nbgrader, a warning is a failed test
        text, note = answer_text(expected.shape, answer), ""
        if expected.diagram:
            if for_other_data(text, stored["stamps"][place]):
                note = "This drawing was made for the data of another id."
            text = unstamped(text)
        earned = mark(
            Part(**stored["part"]),
            expected,
            text,
            declared_mark(decimal) or stored.get("decimal"),
            stored.get("both_readings", stored["format"] == 1),
            {k: unstamped(v) if isinstance(v, str) else v for k, v in (own or {}).items()},
        )
    message = f"{earned.feedback.message} {earned.doubt or note}".strip()
    if not (earned.score or earned.feedback.correct):
        raise AssertionError(message)
    print(message)
    points = _Points(earned.score)
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell and shell.ast_node_interactivity == "none":  # no result would mean full marks
        shell.displayhook(points)
    return points
