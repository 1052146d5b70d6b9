"""Canvas's assignments: the names in its zips, and its gradebook's export and import."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from resmat_lib.assignments.grading.rows import Row
from resmat_lib.assignments.grading.students import Roster, Sender, Student, name_orders
from resmat_lib.assignments.grading.tables import Cells, Table, folded, stated_number
from resmat_lib.assignments.key import Key

NAME = "Canvas"
TITLES = {
    "canvas id": "id",
    "sis id": "sis user id, id de usuario sis, id de usuario de sis, id de usuario del sis",
    "sis login": "sis login id, id de inicio de sesión de sis, id de inicio de sesión del sis",
    "integration": "integration id",
    "root": "root account",
    "section": "section, sección",
}

# The import wants these titles, in English and in this order. It takes LastName and FirstName
# only where the site allows them, and Student everywhere.
_COLUMNS = {
    "canvas id": "ID",
    "sis id": "SIS User ID",
    "sis login": "SIS Login ID",
    "integration": "Integration ID",
    "root": "Root Account",
    "section": "Section",
}
_PLAIN_HEADER = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_FILE = re.compile(r"(?:^|/)([^/_]+)(_LATE)?_(\d+)_(?:(\d+)_[^/]|text\.html|link\.html)", re.I)
_POINTS = {"pointspossible", "puntosposibles"}
_TEST_STUDENT = {*name_orders("Test Student"), *name_orders("Estudiante de prueba")}


def sender(file: str) -> Sender | None:
    """Who sent a file of Canvas's zip. The name is run together, surname first."""
    found = _FILE.search(file)
    return Sender(NAME, found[3], found[1]) if found else None


def is_late(file: str) -> bool:
    """Whether Canvas calls a file late. It does not say by how much."""
    found = _FILE.search(file)
    return bool(found and found[2])


def attachment(file: str) -> int:
    """The number that Canvas gave a file, which grows with each upload; 0 if it has none."""
    found = _FILE.search(file)
    return int((found[4] or "0")[:30]) if found else 0


def is_test_student(name: str) -> bool:
    """Whether this is the name of the student that Canvas makes for a teacher's own trials."""
    return folded(name) in _TEST_STUDENT


def is_not_a_student(table: Table, row: list[str]) -> bool:
    """Whether a row of the export tells of the assignments, as Points Possible does."""
    return not table.cell(row, "canvas id")


def is_gradebook(table: Table) -> bool:
    """Whether a table is the gradebook's export, in which ID is Canvas's own number."""
    sis = table.columns["sis id"] + table.columns["sis login"]
    # A teacher who may not see SIS data gets neither of those columns.
    bare = table.columns["section"] and any(folded(row[0]) in _POINTS for _, row in table.rows[:3])
    return any(table.cell(row, "canvas id") for _, row in table.rows) and bool(sis or bare)


def from_gradebook(
    table: Table, students: Sequence[tuple[Student, list[str]]], title: str
) -> Roster:
    """The roster, with each student's Canvas id and their grade so far for this title."""
    meanings = [m for m, name in _COLUMNS.items() if name in _PLAIN_HEADER or table.columns[m]]
    items = {
        place: found[1]
        for place, text in enumerate(table.header)
        if (found := re.fullmatch(r"(.+?) ?[(（]\d+[)）]", text))
    }
    places = [place for place, name in items.items() if folded(name) == folded(title)][:1]

    def in_column(row: list[str]) -> str:
        return "".join(row[place] for place in places if place < len(row))

    listed = []
    for student, row in students:
        parts = [table.cell(row, "last"), table.cell(row, "first")]
        name = table.cell(row, "whole") or ", ".join(filter(None, parts))
        number, grade = table.whole_id(0, table.cell(row, "canvas id")), in_column(row)
        listed.append(
            replace(
                student,
                account=Sender(NAME, number, name),
                cells=(name, number, *(table.cell(row, meaning) for meaning in meanings[1:])),
                grade=grade,
                excused=grade.upper() == "EX",
                awaited="Canvas has not assigned this to them" if grade == "N/A" else "",
            )
        )
    stated = (
        stated_number(in_column(row)) for _, row in table.rows[:3] if is_not_a_student(table, row)
    )
    column = table.header[places[0]] if places else title
    header = ("Student", *(_COLUMNS[meaning] for meaning in meanings), column)
    notice = (
        f"{table.name} has no column for “{title}”, so its maximum and who is excused are not "
        "known, and canvas.csv makes a new assignment. To fill in an existing one, give it this "
        "name in Canvas and export again."
    )
    return Roster(
        tuple(listed),
        NAME,
        header,
        {},
        next(filter(None, stated), None),
        "",
        () if places else (notice,),
    )


def gradebook_import(key: Key, rows: Sequence[Row], roster: Roster, top: float) -> Iterator[Cells]:
    """For the gradebook's import. A student with no grade has no row: a blank would erase one."""
    own = roster.platform == NAME
    header = roster.header if own else (*_PLAIN_HEADER, key.title)
    yield header
    yield ["Points Possible", *[""] * (len(header) - 2), top]
    for row in rows:
        student, sent = row.student, sender(row.file)
        number = sent.number if sent and student in roster.named(sent.name) else ""
        cells = student.cells if own else (student.name, number, student.id_number, "", "")
        if not own and not student.id_number:
            cells = (*cells[:3], student.id, "")
        if row.counted and student.excused:
            yield [*cells, "EX"]
        elif row.graded and any(cells[1:]):
            yield [*cells, row.grade]


def feedback_name(row: Row, roster: Roster) -> str:
    """A page's name in the zip to re-upload; empty if its student sent no file through Canvas."""
    sent = (found for file in (row.file, *row.other_files) if (found := _FILE.search(file)))
    account = row.student.account if roster.platform == NAME else None
    own = (found for found in sent if not account or found[3] == account.number)
    found = next((found for found in own if found[4]), None)
    if not found:
        return ""
    name = re.sub(r"\W", "", found[1])[:100]
    return f"{name}{found[2] or ''}_{found[3]}_{found[4]}_feedback.html"
