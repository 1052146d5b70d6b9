"""Tables as people save them: CSV in any usual encoding and delimiter, or xlsx."""

from __future__ import annotations

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resmat_lib.answers.parsing.text import without_accents
from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.assignments.user_files import MB, lecturers_text, one_line, read_file

MOST_ROWS = 100_000
_MOST_COLUMNS = 1000
_LARGEST_WORKBOOK = 100 * MB
_HEADER_WITHIN = 50
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)

Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class Table:
    """The rows under a header that are not blank, each with its line number."""

    name: str
    header: list[str]
    rows: Rows
    columns: dict[str, list[int]]
    """For each meaning, the columns that have it, the likeliest first."""

    def cell(self, row: list[str], meaning: str) -> str:
        """A row's text in the likeliest column with this meaning."""
        return next(iter(self.cells(row, meaning)), "")

    def cells(self, row: list[str], meaning: str) -> list[str]:
        """A row's texts in every column with this meaning."""
        return [row[place] if place < len(row) else "" for place in self.columns[meaning]]

    def whole_id(self, line: int, written: str) -> str:
        """An id without a spreadsheet's guards, unless the spreadsheet has rounded it."""
        if _ROUNDED.fullmatch(written):
            raise AssignmentError(
                f"Line {line} of {self.name} has the id {written}, which a spreadsheet has "
                "rounded. Format that column as text, put the ids in again and save."
            )
        return re.sub(r"^'|^=\"(.*)\"$|^(\d+)\.0$", r"\1\2", written)


def read_table(
    path: Path, titles: Mapping[str, str], enough: Callable[[set[str]], bool], wanted: str
) -> Table:
    """The table under the first row whose titles have ``enough`` meanings.

    ``titles`` gives each meaning its possible titles, between commas. ``wanted`` describes the
    header for the error message.
    """
    known = {meaning: list(map(folded, text.split(","))) for meaning, text in titles.items()}
    found = []
    for rows in _readings(path):
        for index, (_, header) in enumerate(rows[:_HEADER_WITHIN]):
            keys = list(map(folded, header))
            columns = {
                meaning: [keys.index(name) for name in names if name in keys]
                for meaning, names in known.items()
            }
            if enough({meaning for meaning, places in columns.items() if places}):
                body = [row for row in rows[index + 1 :] if row[1] != header]
                found.append(Table(path.name, header, body, columns))
    if not found:
        raise AssignmentError(f"{path.name} has no header row that I know: it needs {wanted}.")
    return max(found, key=lambda table: sum(map(len, table.columns.values())))


def folded(text: str) -> str:
    """A title or a name with no case, accents, spaces or punctuation."""
    text = re.sub(r"\((?:e?s)\)|[º°ª]", "", text.casefold())
    return "".join(c for c in without_accents(text) if c.isalnum())


def _readings(path: Path) -> Iterator[Rows]:
    """Each sheet of a workbook, or the text split by each delimiter."""
    content = read_file(path)
    if content.startswith(b"PK\x03\x04"):
        yield from _sheets(path, content)
        return
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise AssignmentError(f"{path.name} is an old or locked workbook: save it as xlsx or CSV.")
    text = lecturers_text(path, content).replace("\x1a", "")
    for delimiter in ",;\t|":
        if delimiter != "," and delimiter not in text:
            continue
        lines = io.StringIO(text, newline=None)
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        try:
            rows = _filled(path, reader)
        except csv.Error:
            continue
        yield rows


def _sheets(path: Path, content: bytes) -> list[Rows]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _LARGEST_WORKBOOK:
                raise AssignmentError(
                    f"{path.name} unpacks to more than {_LARGEST_WORKBOOK // MB} MB."
                )
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()  # some programs write a wrong size
            return [_filled(path, (map(_shown, row) for row in sheet.rows)) for sheet in sheets]
    except AssignmentError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip readers raise
        raise AssignmentError(
            f"{path.name} is not an xlsx workbook, or is damaged ({type(error).__name__}). "
            "Save it as xlsx or CSV."
        ) from None


def _shown(cell: Any) -> str:
    value = cell.value
    if type(value) in (int, float) and value % 1 == 0:
        zeros = re.fullmatch("0+", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return "" if value is None else str(value)


def _filled(path: Path, rows: Any) -> Rows:
    filled = []
    for line, row in enumerate(rows, 1):
        cells = list(itertools.islice(row, _MOST_COLUMNS))
        if any(cell.count("\n") > 1 and cell.endswith("\n") for cell in cells[-1:]):
            raise AssignmentError(f"Line {line} of {path.name} opens a quote that never closes.")
        cells = [one_line(cell, 2000) for cell in cells]
        if any(c.isalnum() for cell in cells for c in cell):
            filled.append((line, cells))
        if len(filled) > MOST_ROWS or line > 11 * MOST_ROWS:
            raise AssignmentError(f"{path.name} has more than {MOST_ROWS} rows.")
    return filled
