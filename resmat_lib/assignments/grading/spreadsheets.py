"""The tables that grading writes. A user's text stays text in all of them."""

from __future__ import annotations

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from resmat_lib.assignments.grading.gradebook import Row
from resmat_lib.assignments.grading.roster import CANVAS_COLUMNS, Roster
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.user_files import one_line

Cells = Sequence[str | float]

_DETAILS = ("typed", "read_as", "expected", "diagnosis")

# After a semicolon too, since that is where a cell starts for Excel in much of the world.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")


def csv_bytes(table: Iterable[Cells]) -> bytes:
    """CSV with the byte-order mark by which Excel knows UTF-8."""
    stream = io.StringIO()
    csv.writer(stream).writerows([_csv_cell(cell) for cell in cells] for cells in table)
    return stream.getvalue().encode("utf-8-sig")


def xlsx_bytes(table: Iterable[Cells]) -> bytes:
    """A workbook, in which ids keep their leading zeros. It holds no date, so it never differs."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    book.properties.created = book.properties.modified = datetime(2000, 1, 1)
    sheet = book.create_sheet("Grades")
    sheet.freeze_panes = "D2"
    for letter, width in {"A": 6, "B": 14, "C": 30, "E": 11, "F": 44}.items():
        sheet.column_dimensions[letter].width = width
    for line, cells in enumerate(table):
        written = [WriteOnlyCell(sheet, _plain(cell)) for cell in cells]
        for cell in (cell for cell in written if isinstance(cell.value, str)):
            cell.data_type = "s"
            if cell.value.startswith(tuple("=+-@")):
                cell.quotePrefix = True
            if not line:
                cell.font = Font(bold=True)
        sheet.append(written)
    draft, final = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as dated, zipfile.ZipFile(final, "w") as undated:
        for name in dated.namelist():
            undated.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return final.getvalue()


def grades(key: Key, rows: Sequence[Row]) -> Iterator[Cells]:
    """A row for each file, and for each student who sent none."""
    labels = [question.label for question in key.questions]
    # "row" comes first so that a script which ignores the byte-order mark still finds student_id.
    head = ["row", "student_id", "name", "score", "max_score", "status", "counted"]
    yield [*head, *labels, "file", "feedback"]
    for number, row in enumerate(rows, 1):
        who: Cells = [number, row.student.id, row.student.name]
        scores = [row.earned(label) for label in labels]
        counted = "yes" if row.counted else "no"
        yield [*who, row.score, key.points, row.status, counted, *scores, row.file, row.page]


def answers(key: Key, rows: Sequence[Row]) -> Iterator[Cells]:
    """A row for each answer. ``row`` is that of grades.csv."""
    yield ["row", "student_id", "question", "answer", *_DETAILS, "score", "points"]
    for number, row in enumerate(rows, 1):
        for question in key.questions if row.marks else ():
            right = key.case(question, row.data_id).answers
            for part, expected, mark in zip(
                question.parts, right, row.marks[question.label], strict=True
            ):
                which: Cells = [number, row.student.id, question.label, part.name]
                texts = [mark.typed, mark.feedback.reading, expected.text, mark.feedback.diagnosis]
                yield [*which, *texts, mark.score, part.points]


def for_moodle(key: Key, rows: Sequence[Row], roster: Roster) -> Iterator[Cells]:
    """For Moodle's grade import. Every row has a grade, since feedback alone would erase one."""
    yield ["ID number", "Email address", "Full name", key.title, f"{key.title} (feedback)"]
    for row in _enrolled(rows, roster):
        scores = [
            f"{q.label}: {number(row.earned(q.label))}/{number(q.points)}" for q in key.questions
        ]
        remarks = [", ".join(scores) if row.marks else row.notes[0], *row.comments.values()]
        student = row.student
        yield [student.id, student.email, student.name, row.score, ". ".join(remarks)]


def for_canvas(key: Key, rows: Sequence[Row], roster: Roster) -> Iterator[Cells]:
    """For Canvas's gradebook import: its own columns, and the assignment's if the export has it."""
    known = {title for student in roster.students for title in student.canvas}
    optional = {"Integration ID", "Root Account"} - known
    titles = [title for title in CANVAS_COLUMNS if title not in optional]
    existing = re.compile(rf"{re.escape(key.title)} \(\d+\)", re.IGNORECASE)
    yield [*titles, next(filter(existing.fullmatch, roster.header), key.title)]
    yield ["Points Possible", *[""] * (len(titles) - 1), key.points]
    for row in _enrolled(rows, roster):
        cells = row.student.canvas or {"Student": row.student.name, "SIS User ID": row.student.id}
        yield [*(cells.get(title, "") for title in titles), row.score]


def number(value: float) -> str:
    """Points, to two decimals at most."""
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _enrolled(rows: Sequence[Row], roster: Roster) -> list[Row]:
    """One row a student. A site refuses a whole file over one student that it does not know."""
    listed = set(roster.students)
    return [r for r in rows if r.counted and r.student.id and (r.student in listed or not listed)]


def _plain(cell: str | float) -> str | float:
    return one_line(cell, 2000) if isinstance(cell, str) else round(cell, 2)


def _csv_cell(cell: str | float) -> str:
    return _FORMULA.sub(r"\1'", one_line(cell, 2000)) if isinstance(cell, str) else number(cell)
