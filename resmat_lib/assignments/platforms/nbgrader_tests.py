"""What the hidden tests of an exported nbgrader notebook call."""

from __future__ import annotations

from dataclasses import asdict

from resmat_lib.answers.checking import as_text
from resmat_lib.assignments.grading.marking import mark
from resmat_lib.assignments.ids import normal_id, pick
from resmat_lib.assignments.key import Key, Part, Question, expected_from
from resmat_lib.assignments.stored import FORMAT, check_format, pack, unpack


def packed_test(key: Key, question: Question, place: int) -> str:
    """All that is needed to mark one answer of a question, for any student."""
    return pack(
        {
            "format": FORMAT,
            "fingerprint": key.fingerprint,
            "question": question.label,
            "part": asdict(question.parts[place]),
            "answers": [asdict(case.answers[place]) for case in question.cases],
        }
    )


def nbgrader_marks(student_id: object, answer: object, test: str) -> float:
    """The points that an answer earns. With none it raises, which is how nbgrader hears of it."""
    stored = unpack(test)
    check_format(stored["format"], "This test")
    if not normal_id(student_id):
        raise AssertionError("The student id is empty, so there are no data to mark against.")
    place = pick(stored["fingerprint"], stored["question"], student_id, len(stored["answers"]))
    expected = expected_from(stored["answers"][place])
    earned = mark(Part(**stored["part"]), expected, as_text(expected.shape, answer))
    if not (earned.score or earned.feedback.correct):
        raise AssertionError(earned.feedback.message)
    print(earned.feedback.message)
    return earned.score
