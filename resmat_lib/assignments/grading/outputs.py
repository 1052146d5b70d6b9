"""Writes a graded folder. A table is never replaced without a copy of the old one."""

from __future__ import annotations

import zipfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from resmat_lib.assignments.grading import spreadsheets
from resmat_lib.assignments.grading.pages import FEEDBACK_FOLDER, Pages
from resmat_lib.assignments.grading.rows import Row
from resmat_lib.assignments.grading.students import Roster
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.platforms import canvas, moodle
from resmat_lib.assignments.progress_bar import Track
from resmat_lib.assignments.setting.handout_notebook import write_file
from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.files import digest

WORKSHEET_FILE = "moodle_worksheet.csv"
_ZIPS = {"moodle_feedback.zip": moodle.feedback_name, "canvas_feedback.zip": canvas.feedback_name}
_PREVIOUS = "previous"


def tables(key: Key, rows: Sequence[Row], roster: Roster, top: float) -> dict[str, bytes]:
    """The content of each table, by its file's name."""
    grades = list(spreadsheets.grades(key, rows, top))
    found = {
        "grades.csv": grades,
        "answers.csv": spreadsheets.answers(key, rows),
        "moodle.csv": moodle.gradebook_import(key, rows),
        "canvas.csv": canvas.gradebook_import(key, rows, roster, top),
    }
    if roster.platform == moodle.NAME:
        found[WORKSHEET_FILE] = moodle.worksheet(key, rows, roster)
    written = {name: spreadsheets.csv_bytes(table) for name, table in found.items()}
    return written | {"grades.xlsx": spreadsheets.xlsx_bytes(grades)}


def write_tables(
    out: Path, new: Mapping[str, bytes], digests: Mapping[str, str]
) -> tuple[Path | None, list[Path]]:
    """Return the folder that keeps the old tables, and the copies of any edited by hand."""
    names = [name for name in dict.fromkeys([*new, WORKSHEET_FILE]) if (out / name).is_file()]
    old = {name: (out / name).read_bytes() for name in names if name in new or name in digests}
    differing = [name for name, content in old.items() if content != new.get(name)]
    edited = [name for name in differing if digest(old[name]) != digests.get(name)]
    set_aside, previous = [], None
    for name in edited:
        path = out / name
        set_aside.append(path.with_stem(f"{path.stem}-edited-{digest(old[name])[:6]}"))
        write_file(set_aside[-1], old[name])
    if any(digests.get(name) not in (None, digest(new.get(name, b""))) for name in differing):
        runs = [int(path.name) for path in (out / _PREVIOUS).glob("*") if path.name.isdecimal()]
        previous = out / _PREVIOUS / str(max(runs, default=0) + 1)
        for name, content in old.items():
            write_file(previous / name, content)
    for name, content in new.items():
        if old.get(name) != content:
            write_file(out / name, content)
    for name in old.keys() - new.keys():
        (out / name).unlink()
    return previous, set_aside


def write_pages(
    out: Path, pages: Pages, rows: Sequence[Row], roster: Roster, old: Sequence[str], track: Track
) -> list[Path]:
    """Write each row's page, and return the zips in which a platform takes the pages back."""
    zips: dict[str, zipfile.ZipFile] = {}
    try:
        (out / FEEDBACK_FOLDER).mkdir(exist_ok=True)
        for gone in set(old) - {row.page for row in rows}:
            (out / FEEDBACK_FOLDER / Path(gone).name).unlink(missing_ok=True)
        with ExitStack() as opened:
            for row in track(rows, "Writing"):
                page = pages.feedback(row)
                (out / row.page).write_bytes(page)
                for file, name_of in _ZIPS.items() if row.graded and row.file else ():
                    if name := name_of(row, roster):
                        if file not in zips:
                            zips[file] = opened.enter_context(zipfile.ZipFile(out / file, "w"))
                        # An entry with no date keeps the zip the same from run to run.
                        zips[file].writestr(zipfile.ZipInfo(name), page, zipfile.ZIP_DEFLATED, 1)
        for file in _ZIPS.keys() - zips.keys():
            (out / file).unlink(missing_ok=True)
    except OSError as error:
        raise AssignmentError(f"Cannot write {error.filename}: {error.strerror}.") from None
    return [out / file for file in zips]
