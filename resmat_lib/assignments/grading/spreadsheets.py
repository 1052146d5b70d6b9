"""The tables that grading writes. A user's text stays text in all of them."""

from __future__ import annotations

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import lru_cache

from resmat_lib.assignments.grading.rows import EXCUSED, Row, number
from resmat_lib.assignments.grading.tables import Cells
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.user_files import one_line

_DETAILS = ("typed", "read_as", "expected", "diagnosis")

# After a semicolon too, since that is where a cell starts for Excel in much of the world.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])(?!-$)")
_GUARD = re.compile(r"(^|;)'(?=[\s\"]*[=+\-@＝＋－＠])")
_LONGEST_CELL = 100_000


def csv_bytes(table: Iterable[Cells]) -> bytes:
    """CSV with the byte-order mark by which Excel knows UTF-8."""
    stream = io.StringIO()
    csv.writer(stream).writerows([_csv_cell(cell) for cell in cells] for cells in table)
    return stream.getvalue().encode("utf-8-sig")


def unguarded(cell: str) -> str:
    """A text as it was before :func:`csv_bytes` kept it from being taken for a formula."""
    return _GUARD.sub(r"\1", cell)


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


def grades(key: Key, rows: Sequence[Row], top: float) -> Iterator[Cells]:
    """A row for each file, and for each student who sent none."""
    labels = [question.label for question in key.questions]
    # "row" comes first so that a script which ignores the byte-order mark still finds student_id.
    head = ["row", "student_id", "name", "score", "max_score", "status", "counted"]
    yield [*head, *labels, "file", "feedback", "grade", "max_grade", "days_late", "data_id"]
    for line, row in enumerate(rows, 1):
        who: Cells = [line, row.student.id, row.student.name]
        scores = [row.earned(label) for label in labels]
        counted = row.counted and not row.withheld
        grade = row.grade if counted else "EX" if row.withheld == EXCUSED else ""
        state: Cells = [row.score, key.points, row.status, "yes" if counted else "no"]
        yield [*who, *state, *scores, row.file, row.page, grade, top, row.late_days, row.data_id]


def answers(key: Key, rows: Sequence[Row]) -> Iterator[Cells]:
    """A row for each answer. ``row`` is that of grades.csv."""
    yield ["row", "student_id", "question", "answer", *_DETAILS, "score", "points"]
    for line, row in enumerate(rows, 1):
        for question, variant in zip(key.questions, row.variants, strict=False):
            right = question.cases[variant].answers
            for part, expected, mark in zip(
                question.parts, right, row.marks[question.label], strict=True
            ):
                which: Cells = [line, row.student.id, question.label, part.name]
                texts = [mark.typed, mark.feedback.reading, expected.text, mark.feedback.diagnosis]
                yield [*which, *texts, mark.score, part.points]


def _plain(cell: str | float) -> str | float:
    return one_line(cell, 2000) if isinstance(cell, str) else round(cell, 2)


@lru_cache(maxsize=4096)
def _csv_cell(cell: str | float) -> str:
    return (
        _FORMULA.sub(r"\1'", one_line(cell, _LONGEST_CELL))
        if isinstance(cell, str)
        else number(cell)
    )
