"""The frozen key: everything that grading needs, with no exercise notebook at hand."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.assignments.ids import normal_id, pick
from resmat_lib.assignments.stored import FORMAT, AssignmentError, check_format, unpack
from resmat_lib.assignments.user_files import MB, decoded, read_file
from resmat_lib.course.answer_record import key_entry

KEY_FILE = "key.json"


@dataclass(frozen=True)
class Part:
    """How one answer is marked. ``partial`` gives the share of the points for a diagnosis."""

    name: str
    points: float
    partial: dict[str, float]


@dataclass(frozen=True)
class Case:
    """One variant of a question. Each datum is ``{"value", "unit"}``, or a list of them."""

    data: dict[str, Any]
    data_html: str
    verdict: str | None
    answers: tuple[Expected, ...]
    ends: list[float] | None = None
    """The pixels from the sketch's left edge to the ends of its bar, to line up a drawn answer."""


@dataclass(frozen=True)
class Question:
    """A question and its pool of variants."""

    label: str
    heading: str
    """The lecturer's own title. An exercise's title may give its answer away."""
    exercise: dict[str, Any]
    """The exercise's entry in ``resmat key``, without its verdict and answers."""
    statement: str
    parts: tuple[Part, ...]
    cases: tuple[Case, ...]
    packed_sketches: str
    data_digest: str = ""
    """Of a private exercise's data cell, to tell its author's edits from changes in resmat."""
    packed_workings: str = ""

    @property
    def points(self) -> float:
        """What the whole question is worth."""
        return round(sum(part.points for part in self.parts), 9)

    @property
    def has_drawings(self) -> bool:
        """Whether any of its answers is a diagram."""
        return any(expected.shape.kind == "diagram" for expected in self.cases[0].answers)

    def sketches(self) -> list[str]:
        """Each variant's picture in base64 (PNG) or as it stands (SVG); empty if it has none."""
        return list(unpack(self.packed_sketches))

    def workings(self) -> list[str]:
        """Each variant's working in numbers, as HTML. A key of format 1 has none."""
        packed = self.packed_workings
        return list(unpack(packed)) if packed else [""] * len(self.cases)


@dataclass(frozen=True)
class Key:
    """A frozen assignment. Its ``fingerprint`` depends on the students' data, not on the marks."""

    title: str
    fingerprint: str
    instructions: str
    questions: tuple[Question, ...]
    decimal: str | None = None
    """The decimal mark, "point" or "comma", of a student who declares none."""
    both_readings: bool = False
    """Whether a hand-out of format 1 was issued, which promised to try both readings of 1,250."""
    scale: float | None = None
    """The grade that full marks earn, where the roster states no maximum."""
    late_penalty: float = 0.0
    """The share of the greatest score that each day of lateness, whole or begun, costs."""
    variants: int | None = None
    """The most variants that the assignment file allowed. Format 1 did not record it."""

    @property
    def points(self) -> float:
        """The greatest score."""
        return round(sum(question.points for question in self.questions), 9)

    def case(self, question: Question, student_id: str) -> Case:
        """A student's variant of a question."""
        return question.cases[
            pick(self.fingerprint, question.label, student_id, len(question.cases))
        ]

    def to_json(self) -> bytes:
        """The content of key.json."""
        content = {"format": FORMAT, **asdict(self)}
        return json.dumps(content, indent=1, ensure_ascii=False).encode() + b"\n"


def read_key(folder: Path) -> Key:
    """The key in a folder that ``resmat assign`` wrote."""
    path = folder if folder.name == KEY_FILE else folder / KEY_FILE
    if not path.is_file():
        raise AssignmentError(
            f"{folder} has no {KEY_FILE}: give the folder that `resmat assign` wrote."
        )
    text = decoded(read_file(path, 200 * MB))
    try:
        content = json.loads(text)
        check_format(content["format"], str(path))
        questions = tuple(map(_question, content["questions"]))
        version = content.pop("format")
        return Key(**{"both_readings": version == 1} | content | {"questions": questions})
    except AssignmentError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise AssignmentError(
            f"{path} is damaged ({type(error).__name__}: {error}). Restore it from a copy."
        ) from None


def student_key(folder: str | os.PathLike[str], student_id: str) -> list[dict[str, Any]]:
    """One student's data and right answers, as ``resmat key --assignment --json`` prints them.

    Args:
        folder: The folder that ``resmat assign`` wrote.
        student_id: The id that picks the student's data.

    Returns:
        An entry for each question, with the keys of ``resmat key --json`` and also ``question``
        (its label), ``points`` and ``data``. Each answer's ``si`` is in SI base units.

    Example:
        >>> import pathlib, tempfile
        >>> from resmat_lib.cli import app
        >>> scratch = tempfile.TemporaryDirectory()
        >>> file, hw = pathlib.Path(scratch.name, "hw.toml"), f"{scratch.name}/hw"
        >>> _ = file.write_text('[[question]]\\nexercise = "G11.6-14"')
        >>> app(["assign", str(file), "--out", hw], standalone_mode=False)  # doctest: +ELLIPSIS
        hw: 1 point...
        >>> [(entry["question"], entry["id"]) for entry in student_key(hw, "001001")]
        [('Q1', 'G11.6-14')]
        >>> scratch.cleanup()
    """
    if not normal_id(student_id):
        raise AssignmentError("Give the student's id: it picks their data.")
    key = read_key(Path(folder))
    cases = [(question, key.case(question, student_id)) for question in key.questions]

    def entry(expected: Expected) -> dict[str, Any]:
        """Where the comma is the decimal mark, 2.087 would be read as 2087."""
        doubtful = key.decimal == "comma" and expected.shape.kind in ("number", "expression")
        return key_entry(expected) | ({"text": beyond_doubt(expected.text)} if doubtful else {})

    return [
        {
            "question": question.label,
            **question.exercise,
            "verdict": case.verdict,
            "points": question.points,
            "data": case.data,
            "answers": [entry(expected) for expected in case.answers],
        }
        for question, case in cases
    ]


def shape_from(stored: dict[str, Any]) -> Shape:
    """A shape from its JSON."""
    lists: dict[str, Any] = {name: tuple(stored[name]) for name in ("symbols", "options")}
    return Shape(**stored | lists)


def expected_from(stored: dict[str, Any]) -> Expected:
    """A right answer from its JSON."""
    ranges = {name: tuple(ends) for name, ends in stored["ranges"].items()}
    return replace(Expected(**stored), shape=shape_from(stored["shape"]), ranges=ranges)


def _question(stored: dict[str, Any]) -> Question:
    parts = tuple(Part(**part) for part in stored["parts"])
    cases = tuple(
        Case(**case | {"answers": tuple(map(expected_from, case["answers"]))})
        for case in stored["cases"]
    )
    if not cases or any(len(case.answers) != len(parts) for case in cases):
        raise ValueError(f"{stored['label']} lacks answers")
    return replace(Question(**stored), parts=parts, cases=cases)
