"""A lecturer's own marks, in a table that grading reads and never rewrites."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from resmat_lib.assignments.grading.roster import ID_TITLES
from resmat_lib.assignments.grading.rows import EXCUSED, UNDATED, Row
from resmat_lib.assignments.grading.students import Roster, Student, loose_id
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.grading.tables import Table, read_table
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.stored import AssignmentError

OVERRIDES_FILE = "overrides.csv"
HEADER = ("student_id", "question", "score", "comment", "file")
EVERYONE = "*"
_LATE = "LATE"
"""In place of a question: the score is then the number of days late."""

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


def declared(
    overrides: Sequence[Override], submissions: Sequence[Submission], roster: Roster
) -> dict[str, Student]:
    """The files whose owner the lecturer has named."""
    found, outsiders = {}, dict[str, Student]()
    for override in (override for override in overrides if override.file):
        name, id = override.file.replace("\\", "/"), override.student_id
        files = [one for one in submissions if one.file == name]
        files = files or [one for one in submissions if one.file.endswith(f"/{name}")]
        if len(files) != 1:
            raise AssignmentError(
                f"{override.where} names the file {name}, which fits {len(files)} submissions. "
                "Copy its name from the file column of grades.csv."
            )
        found[files[0].file] = _listed(id, roster) or outsiders.setdefault(
            loose_id(id), Student.unlisted(id, files[0].name)
        )
    return found


def apply(overrides: Sequence[Override], rows: Sequence[Row], roster: Roster) -> None:
    """Put the lecturer's marks in place. A student's own override outranks the whole class's."""
    by_student = {row.student: row for row in rows if row.counted}
    by_id = defaultdict(list)
    for row in by_student.values():
        by_id[loose_id(row.data_id if row.matched_by else row.student.id)].append(row)
        if row.matched_by and not roster.with_id(row.student.id) and row.data_id != row.student.id:
            by_id[loose_id(row.student.id)].append(row)
    for override in sorted(overrides, key=lambda override: override.student_id != EVERYONE):
        id, own = override.student_id, override.student_id != EVERYONE
        if not own:
            targets = [row for row in rows if row.marks]
        elif student := _listed(id, roster):
            targets = [by_student[student]]
        else:
            targets = [row for row in by_id[loose_id(id)] if row.file.endswith(override.file)]
            targets = list(dict.fromkeys(targets))
        if own and len(targets) != 1:
            raise AssignmentError(
                f"{override.where} names the id {id}, which "
                + (
                    f"{len(targets)} students typed. Name the file too, or use the roster's id."
                    if targets
                    else "is neither in the roster nor in any submission."
                )
            )
        for row in targets:
            _apply(override, row, own)


def _apply(override: Override, row: Row, own: bool) -> None:
    question = "" if override.question == _LATE else override.question
    if override.comment:
        row.comments[question] = override.comment
    if override.score is None:
        return
    if override.question == _LATE:
        row.late_days = int(override.score)
        row.private = [note for note in row.private if not note.startswith(UNDATED)]
        return
    row.overridden[question] = override.score
    if own and row.withheld != EXCUSED and not (question and row.file):
        row.withheld = ""


def _listed(id: str, roster: Roster) -> Student | None:
    return roster.with_id(id) or roster.with_canvas_id(id)


def _override(table: Table, line: int, row: list[str], key: Key) -> Override:
    where = f"Line {line} of {table.name}"
    student_id = table.whole_id(line, table.cell(row, "id"))
    if not normal_id(student_id):
        raise AssignmentError(f"{where} has no student_id. For the whole class, write {EVERYONE}.")
    if any(row[len(table.header) :]):
        raise AssignmentError(f"{where} has too many cells: put quotes round any that has a comma.")
    label = table.cell(row, "question").upper().replace(" ", "")
    label = "" if label == "TOTAL" else f"Q{label}" if label.isdigit() else label
    most = {"": key.points, _LATE: 9999} | {one.label: one.points for one in key.questions}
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
    if label == _LATE and (score is None or score % 1):
        raise AssignmentError(f"{where} needs a whole number of days late as its score.")
    if score is None and not comment and not file:
        raise AssignmentError(f"{where} has no score, comment or file.")
    if file and student_id == EVERYONE:
        raise AssignmentError(f"{where} gives a file to the whole class: name one student.")
    return Override(where, student_id, label, score, comment, file.removeprefix("'"))
