"""Tables as people save them: CSV in any usual encoding and delimiter, xlsx or ODS."""

from __future__ import annotations

import csv
import io
import itertools
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from resmat_lib.answers.parsing.text import without_accents
from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.assignments.user_files import MB, lecturers_text, one_line, read_file

MOST_ROWS = 100_000
_MOST_COLUMNS = 1000
_LARGEST_WORKBOOK = 100 * MB
_HEADER_WITHIN = 50
_MOST_CELLS = 5_000_000
_LONGEST_CELL = 100_000
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^>]*)>")
_ODS_REPEAT = re.compile(rb"number-(?:rows|columns)-repeated=.(\d{1,18})")
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)

Rows = list[tuple[int, list[str]]]
Cells = Sequence[str | float]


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
    path: Path,
    titles: Mapping[str, str],
    enough: Callable[[set[str]], bool],
    wanted: str,
    content: bytes | None = None,
    guess: Callable[[str], str] = lambda title: "",
) -> Table:
    """The table under the first row whose titles have ``enough`` meanings.

    ``titles`` gives each meaning its possible titles, between commas. ``wanted`` describes the
    header for the error message. ``guess`` may give a meaning to any other title. With
    ``content``, the path is only a name.
    """
    known = {meaning: list(map(folded, text.split(","))) for meaning, text in titles.items()}
    found = []
    for rows in _readings(path, read_file(path) if content is None else content):
        for index, (_, header) in enumerate(rows[:_HEADER_WITHIN]):
            keys = list(map(folded, header))
            columns = {
                meaning: [keys.index(name) for name in names if name in keys]
                for meaning, names in known.items()
            }
            taken = {place for places in columns.values() for place in places}
            for place, title in enumerate(header):
                if place not in taken and (meaning := guess(title)):
                    columns[meaning].append(place)
            if enough({meaning for meaning, places in columns.items() if places}):
                body = [row for row in rows[index + 1 :] if row[1] != header]
                found.append(Table(path.name, header, body, columns))
    if not found:
        raise AssignmentError(f"{path.name} has no header row that I know: it needs {wanted}.")
    return max(found, key=lambda table: (sum(map(len, table.columns.values())), len(table.header)))


@lru_cache(maxsize=8192)
def folded(text: str) -> str:
    """A title or a name with no case, accents, spaces or punctuation."""
    text = re.sub(r"\((?:e?s|as?)\)|(?<=\w)/as?\b|[º°ª]", "", text.casefold())
    return "".join(c for c in without_accents(text) if c.isalnum())


def stated_number(text: str) -> float | None:
    """A positive number that a platform wrote, in either decimal mark, such as 1.000,00."""
    if re.fullmatch(r"\d(?:\.\d+)?[eE]\+?0?\d", text):  # as a spreadsheet may save it again
        return float(text) or None
    found = re.fullmatch(r"(\d[\d., ]*?)(?:[.,](\d{1,2}|\d{4,}))?", text)
    number = float(f"{re.sub('[., ]', '', found[1])}.{found[2] or 0}") if found else 0
    return number or None


def _readings(path: Path, content: bytes) -> Iterator[Rows]:
    """Each sheet of a workbook, or the text split by each delimiter."""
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
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _LARGEST_WORKBOOK:
                raise AssignmentError(
                    f"{path.name} unpacks to more than {_LARGEST_WORKBOOK // MB} MB."
                )
            if "content.xml" in archive.namelist():
                _check_repeats(path, archive.read("content.xml"))
                return _ods_sheets(path, content)
        return _xlsx_sheets(path, content)
    except AssignmentError:
        raise
    except Exception as error:  # the libraries let through whatever their XML and zip readers raise
        raise AssignmentError(
            f"{path.name} is not an xlsx or ODS workbook, or is damaged ({type(error).__name__}). "
            "Save it as xlsx or CSV."
        ) from None


def _xlsx_sheets(path: Path, content: bytes) -> list[Rows]:
    """By openpyxl, since it tells the number format that shows an id's leading zeros."""
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs write a wrong size
        return [
            _filled(path, ((_shown(c.value, c.number_format) for c in row) for row in sheet.rows))
            for sheet in sheets
        ]


def _ods_sheets(path: Path, content: bytes) -> list[Rows]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    names = [one.name for one in book.sheets_metadata if one.visible == SheetVisibleEnum.Visible]
    sheets = (book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names)
    return [_filled(path, (map(_shown, row) for row in sheet)) for sheet in sheets]


def _check_repeats(path: Path, xml: bytes) -> None:
    """Refuse an ODS file whose few bytes repeat a cell until it would fill the memory."""
    earlier = rows = column = height = width = 0
    for tag in _ODS_TAG.finditer(xml):
        repeat = _ODS_REPEAT.search(tag[2])
        count = int(repeat[1]) if repeat else 1
        if tag[1] == b"table":
            earlier, rows, height, width = earlier + height * width, 0, 0, 0
        elif tag[1] == b"table-row":
            rows, column = rows + count, 0
        else:
            column += count
            if b"value" in tag[2] or b"formula" in tag[2]:
                height, width = rows, max(width, column)
        if earlier + height * width > _MOST_CELLS:
            raise AssignmentError(f"{path.name} has more than {_MOST_CELLS} cells.")


def _shown(value: Any, number_format: str | None = None) -> str:
    if type(value) in (int, float) and value % 1 == 0:
        zeros = re.fullmatch("0+", number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return "" if value is None else str(value)


def _filled(path: Path, rows: Any) -> Rows:
    filled = []
    for line, row in enumerate(rows, 1):
        cells = list(itertools.islice(row, _MOST_COLUMNS))
        if any(cell.count("\n") > 1 and cell.endswith("\n") for cell in cells[-1:]):
            raise AssignmentError(f"Line {line} of {path.name} opens a quote that never closes.")
        cells = [one_line(unicodedata.normalize("NFC", cell), _LONGEST_CELL) for cell in cells]
        if any(c.isalnum() for cell in cells for c in cell):
            filled.append((line, cells))
        if len(filled) > MOST_ROWS or line > 11 * MOST_ROWS:
            raise AssignmentError(f"{path.name} has more than {MOST_ROWS} rows.")
    return filled
