"""Moodle's assignments: the names in its zips, its grading worksheet, and its grade import."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from resmat_lib.assignments.grading.rows import Row, number
from resmat_lib.assignments.grading.students import Roster, Sender, Student
from resmat_lib.assignments.grading.tables import Cells, Table, folded, stated_number
from resmat_lib.assignments.key import Key

NAME = "Moodle"
TITLES = {
    "participant": "identifier, identificador",
    "status": "status, estado, estatus, estat",
    "grade": "grade, calificación, qualificació",
    "maximum": "maximum grade, calificación máxima, qualificació màxima",
    "changeable": "grade can be changed, la calificación puede ser cambiada, "
    "la calificación puede cambiarse",
    "submitted": "last modified (submission), última modificación (entrega), "
    "última modificación (envío), darrera modificació (tramesa)",
    "graded": "last modified (grade), última modificación (calificación), "
    "darrera modificació (qualificació)",
    "comment": "feedback comments, comentarios de retroalimentación, comentarios de retroacción, "
    "comentaris de retroacció",
    "groups": "groups, grupos, grups",
}

_FILE = re.compile(r"(?:^|/)([^/]+)_(\d+)_assignsubmission_")
_NUMBER = re.compile(r"\D+(\d+)")
_PARTICIPANT = re.compile(r"(?:Part[ie]cipant|Teilnehmer|Deelnemer)\D*\d+")
_LATE = re.compile(r"((?:\d+ \w+,? (?:y |i |and )?)+)(?:late|después|tarde?|de retraso)\b")
_DAYS = {"y": 365, "a": 365, "d": 1, "h": 1 / 24, "m": 1 / 1440, "s": 1 / 86400}
"""By the first letter of the unit, in each of the languages."""
_NOTHING_SENT = re.compile("no submission|sin entrega|sin envío|no entregado|(?:sense|cap) tramesa")
_EXTENSION = re.compile("extensi[oó]n|pr[oó]rroga|ampliaci|pròrroga")
_DRAFT = re.compile("draft|borrador|esborrany")
_OWN_COMMENT = re.compile(r"(?:<p>)?resmat: ")


def sender(file: str) -> Sender | None:
    """Who sent a file of Moodle's zip. The number is the participant's, not an ID number."""
    found = _FILE.search(file)
    return Sender(NAME, found[2], found[1]) if found else None


def is_worksheet(table: Table) -> bool:
    """Whether a table is the grading worksheet of an assignment."""
    marks = table.columns["maximum"] + table.columns["graded"] + table.columns["status"]
    numbered = all(_NUMBER.fullmatch(table.cell(row, "participant")) for _, row in table.rows[:1])
    return bool(table.columns["participant"] and table.columns["grade"] and marks and numbered)


def lists_participants(table: Table) -> bool:
    """Whether the rows start as a worksheet's do, whatever its language."""
    return any(_PARTICIPANT.fullmatch(row[0]) for _, row in table.rows[:1])


def is_participants_list(table: Table) -> bool:
    """Whether a table is the download of a course's participants, which lists teachers too."""
    return bool(table.columns["groups"] and table.columns["first"] and not table.columns["role"])


def from_worksheet(table: Table, students: Sequence[tuple[Student, list[str]]]) -> Roster:
    """The roster, with each student's participant number, lateness and grade so far."""
    listed = [_participant(table, student, row) for student, row in students]
    stated = (stated_number(table.cell(row, "maximum")) for _, row in students)
    maximum = next(filter(None, stated), None)
    notices = []
    if not maximum:
        notices.append(
            f"{table.name} states no maximum grade. Moodle takes these grades only if the "
            "assignment is graded in points."
        )
    if not table.columns["graded"]:
        notices.append(
            f"{table.name} has no column Last modified (grade), and Moodle refuses a worksheet "
            "without it. Download it again, and leave it as it is."
        )
    columns = {meaning: places[0] for meaning in TITLES if (places := table.columns[meaning])}
    return Roster(tuple(listed), NAME, tuple(table.header), columns, maximum, "", tuple(notices))


def worksheet(key: Key, rows: Sequence[Row], roster: Roster) -> Iterator[Cells]:
    """The worksheet filled in. A row with no grade to give is left as Moodle wrote it."""
    yield roster.header
    columns = roster.columns
    for row in (row for row in rows if row.counted and row.student.cells):
        cells = list(row.student.cells)
        if row.graded:
            comma = "maximum" in columns and re.search(r",\d\d?$", cells[columns["maximum"]])
            cells[columns["grade"]] = number(row.grade).replace(".", "," if comma else ".")
            place = columns.get("comment")
            if place is not None and (not cells[place] or _OWN_COMMENT.match(cells[place])):
                cells[place] = f"resmat: {_comment(key, row)}"
        yield cells


def gradebook_import(key: Key, rows: Sequence[Row]) -> Iterator[Cells]:
    """For the gradebook's import. Every row has a grade, since feedback alone would erase one."""
    yield ["ID number", "Email address", "Full name", key.title, f"{key.title} (feedback)"]
    for row in rows:
        student = row.student
        if row.graded and (student.id_number or student.email):
            yield [student.id_number, student.email, student.name, row.grade, _comment(key, row)]


def feedback_name(row: Row, roster: Roster) -> str:
    """Where a page goes in the zip of feedback files; empty if Moodle does not know the student."""
    sent = filter(None, map(sender, (row.file, *row.other_files)))
    own = (one for one in sent if row.student in (roster.named(one.name) or [row.student]))
    account = row.student.account if roster.platform == NAME else next(own, None)
    if not account:
        return ""
    # Moodle takes the number from between the first two underscores.
    name = " ".join(re.sub(r"[\W_]", " ", row.student.name).split())[:60] or "Participant"
    return f"{name}_{account.number}_assignsubmission_file/feedback.html"


def _participant(table: Table, student: Student, row: list[str]) -> Student:
    found = _NUMBER.fullmatch(table.cell(row, "participant"))
    if not found:
        return student
    status, awaited, remarks = table.cell(row, "status").casefold(), "", []
    if _EXTENSION.search(status):
        awaited = "Moodle shows an extension"
    unsent = bool(_NOTHING_SENT.search(status))
    if table.cell(row, "submitted").strip("-'") and not unsent:
        awaited = "Moodle has a submission, so download the submissions again"
    if _DRAFT.search(status):
        remarks.append("still a draft in Moodle")
    if folded(table.cell(row, "changeable")) == "no":
        remarks.append("Moodle will not change this grade, which is locked or overridden there")
    late = _LATE.search(status)
    spans = re.findall(r"(\d{1,6}) (\w)", late[1]) if late else []
    return replace(
        student,
        account=Sender(NAME, found[1], student.name),
        cells=tuple((row + [""] * len(table.header))[: len(table.header)]),
        grade=table.cell(row, "grade").strip("-"),
        late_days=math.ceil(sum(int(count) * _DAYS.get(unit, 0) for count, unit in spans)),
        awaited=awaited,
        unsent=unsent,
        remarks=tuple(remarks),
    )


def _comment(key: Key, row: Row) -> str:
    """The points of each question, as HTML, which is how Moodle shows a comment."""
    scores = [f"{q.label}: {number(row.earned(q.label))}/{number(q.points)}" for q in key.questions]
    told = [", ".join(scores) if row.marks else "".join(row.notes[:1]), row.lateness]
    return html.escape(". ".join(filter(None, [*told, *row.comments.values()])), quote=False)
