"""A lecturer's own marks, in a table that grading reads and never rewrites."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from resmat_lib.assignments.grading.roster import ID_TITLES
from resmat_lib.assignments.grading.tables import Table, read_table
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.stored import AssignmentError

OVERRIDES_FILE = "overrides.csv"
HEADER = ("student_id", "question", "score", "comment", "file")
EVERYONE = "*"

_TITLES = {
    "id": ID_TITLES,
    "question": "question, pregunta",
    "score": "score, points, nota, puntos",
    "comment": "comment, comentario",
    "file": "file, archivo",
}


@dataclass(frozen=True)
class Override:
    """One row. With no ``question`` it is about the total; a ``file`` is declared the student's."""

    where: str
    student_id: str
    question: str
    score: float | None
    comment: str
    file: str


def read_overrides(path: Path, key: Key) -> list[Override]:
    """Every row, in order. One that cannot be applied is an error, never passed over."""
    if not path.exists() or not path.stat().st_size:
        return []
    wanted = f"the columns {', '.join(HEADER)}"
    table = read_table(path, _TITLES, lambda found: {"id", "question", "score"} <= found, wanted)
    rows = [(line, row) for line, row in table.rows if not row[0].startswith("#")]
    return [_override(table, line, row, key) for line, row in rows]


def _override(table: Table, line: int, row: list[str], key: Key) -> Override:
    where = f"Line {line} of {table.name}"
    student_id = table.whole_id(line, table.cell(row, "id"))
    if not normal_id(student_id):
        raise AssignmentError(f"{where} has no student_id. For the whole class, write {EVERYONE}.")
    if any(row[len(table.header) :]):
        raise AssignmentError(f"{where} has too many cells: put quotes round any that has a comma.")
    label = table.cell(row, "question").upper().replace(" ", "")
    label = "" if label == "TOTAL" else f"Q{label}" if label.isdigit() else label
    most = {"": key.points} | {question.label: question.points for question in key.questions}
    if label not in most:
        raise AssignmentError(
            f"{where} names the question {label}, but they go from Q1 to Q{len(key.questions)}."
        )
    written, comment, file = (table.cell(row, name) for name in ("score", "comment", "file"))
    if written and not re.fullmatch(r"(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?", written):
        raise AssignmentError(f"{where} has the score “{written}”: write the new points, as 2.5.")
    if written.isdigit() and comment.isdigit():
        raise AssignmentError(f"{where} has a comma inside its score: write {written}.{comment}.")
    score = float(written.replace(",", ".")) if written else None
    if score is not None and score > most[label] + 0.005:
        raise AssignmentError(
            f"{where} gives {written}, but {label or 'the assignment'} is worth {most[label]:g}."
        )
    if score is None and not comment and not file:
        raise AssignmentError(f"{where} has no score, comment or file.")
    if file and student_id == EVERYONE:
        raise AssignmentError(f"{where} gives a file to the whole class: name one student.")
    return Override(where, student_id, label, score, comment, file.removeprefix("'"))
