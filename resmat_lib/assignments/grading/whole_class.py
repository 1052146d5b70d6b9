"""From a class's files to its grades, feedback pages and report."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resmat_lib.assignments.grading import spreadsheets
from resmat_lib.assignments.grading.gradebook import Row, apply, gradebook
from resmat_lib.assignments.grading.marking import mark_all
from resmat_lib.assignments.grading.overrides import HEADER, OVERRIDES_FILE, read_overrides
from resmat_lib.assignments.grading.pages import FEEDBACK_FOLDER, Pages, name_pages
from resmat_lib.assignments.grading.roster import Roster, read_roster
from resmat_lib.assignments.grading.submission import Submission, read_submission
from resmat_lib.assignments.grading.uploads import Refused, Upload, inside, is_zip, uploads
from resmat_lib.assignments.key import KEY_FILE, Key, read_key
from resmat_lib.assignments.progress_bar import Track, quietly
from resmat_lib.assignments.setting.handout_notebook import HANDOUT_FILE, write_file
from resmat_lib.assignments.stored import FORMAT, AssignmentError, check_format
from resmat_lib.assignments.user_files import read_file

_RECEIPT = ".resmat-graded.json"


@dataclass(frozen=True)
class Graded:
    """The outcome of a run. ``set_aside`` names any table that had been edited by hand."""

    key: Key
    rows: list[Row]
    set_aside: list[Path]


def grade(
    folder: Path,
    submissions: Path,
    out: Path,
    roster_file: Path | None = None,
    show_answers: bool = True,
    track: Track = quietly,
) -> Graded:
    """Grade a folder or a zip. Nothing is written until all the lecturer's files have been read."""
    key = read_key(folder)
    if out.resolve() == submissions.resolve():
        raise AssignmentError("Give --out a folder of its own, apart from the submissions.")
    receipt = _receipt(out, key)
    roster = read_roster(roster_file) if roster_file else Roster()
    overrides = read_overrides(_overrides_file(out), key)
    own = [out, folder, folder / KEY_FILE, folder / HANDOUT_FILE, *filter(None, [roster_file])]
    with ExitStack() as opened:
        files = uploads(submissions, opened, skip=own)
        read = [one for upload in track(files, "Reading") for one in _read(upload, key)]
    if not read and not roster.students:
        raise AssignmentError(f"{submissions} holds no files.")
    rows = gradebook(read, roster, overrides)
    for row in track(rows, "Marking"):
        if row.submission and row.submission.readable and row.data_id:
            row.marks = mark_all(key, row.data_id, row.submission.answers)
            row.notes += _remarks(row)
    apply(overrides, rows, roster)
    name_pages(rows)
    set_aside = _write_tables(out, key, rows, roster, receipt)
    _write_pages(out, Pages(key, show_answers), rows, receipt, track)
    return Graded(key, rows, set_aside)


def _read(upload: Upload, key: Key) -> Iterator[Submission]:
    try:
        members = inside(upload) if is_zip(upload) else [upload]
    except Refused as error:
        yield Submission(upload.name, notes=[str(error)])
    else:
        yield from (read_submission(member, key) for member in members)


def _remarks(row: Row) -> list[str]:
    """What a lecturer may want to judge in person."""
    found = {
        label: {mark.feedback.diagnosis for mark in marks} for label, marks in row.marks.items()
    }
    if all(codes == {"blank"} for codes in found.values()):
        return ["no answers"]
    doubts = {"unreadable", "unchecked", "unknown_unit", "unknown_symbol"}
    labels = [label for label, codes in found.items() if codes & doubts]
    return [f"unreadable answer: {', '.join(labels)}"] if labels else []


def _overrides_file(out: Path) -> Path:
    """The CSV file, unless a spreadsheet has saved it as a workbook."""
    plain, workbook = out / OVERRIDES_FILE, (out / OVERRIDES_FILE).with_suffix(".xlsx")
    if not workbook.exists():
        return plain
    if plain.exists() and len(read_file(plain).strip().splitlines()) > 1:
        raise AssignmentError(f"Both {plain} and {workbook.name} hold overrides: keep one of them.")
    return workbook


def _receipt(out: Path, key: Key) -> dict[str, Any]:
    """What the last run wrote here: each table's digest, and the names of the pages."""
    try:
        stored = json.loads((out / _RECEIPT).read_bytes())
        version, fingerprint = stored["format"], stored["fingerprint"]
        receipt = {"tables": dict(stored["tables"]), "pages": list(map(str, stored["pages"]))}
    except (OSError, ValueError, LookupError, TypeError):
        return {"tables": {}, "pages": []}
    check_format(version, f"The grading in {out}")
    if fingerprint != key.fingerprint:
        raise AssignmentError(
            f"{out} holds the grades of another assignment: choose another --out."
        )
    return receipt


def _write_tables(
    out: Path, key: Key, rows: list[Row], roster: Roster, receipt: dict[str, Any]
) -> list[Path]:
    tables = {
        "grades.csv": spreadsheets.csv_bytes(spreadsheets.grades(key, rows)),
        "grades.xlsx": spreadsheets.xlsx_bytes(spreadsheets.grades(key, rows)),
        "answers.csv": spreadsheets.csv_bytes(spreadsheets.answers(key, rows)),
        "moodle.csv": spreadsheets.csv_bytes(spreadsheets.for_moodle(key, rows, roster)),
        "canvas.csv": spreadsheets.csv_bytes(spreadsheets.for_canvas(key, rows, roster)),
    }
    set_aside = []
    for name, content in tables.items():
        path = out / name
        old = path.read_bytes() if path.is_file() else content
        if old != content and _digest(old) != receipt["tables"].get(name):
            set_aside.append(path.with_stem(f"{path.stem}-edited-{_digest(old)[:6]}"))
            write_file(set_aside[-1], old)
        write_file(path, content)
    if not _overrides_file(out).exists():
        write_file(out / OVERRIDES_FILE, spreadsheets.csv_bytes([HEADER]))
    written = {
        "format": FORMAT,
        "fingerprint": key.fingerprint,
        "tables": {name: _digest(content) for name, content in tables.items()},
        "pages": [row.page for row in rows],
    }
    write_file(out / _RECEIPT, json.dumps(written, indent=1).encode())
    return set_aside


def _write_pages(
    out: Path, pages: Pages, rows: list[Row], receipt: dict[str, Any], track: Track
) -> None:
    try:
        (out / FEEDBACK_FOLDER).mkdir(exist_ok=True)
        for gone in set(receipt["pages"]) - {row.page for row in rows}:
            (out / FEEDBACK_FOLDER / Path(gone).name).unlink(missing_ok=True)
        for row in track(rows, "Writing"):
            (out / row.page).write_bytes(pages.feedback(row))
    except OSError as error:
        raise AssignmentError(f"Cannot write {error.filename}: {error.strerror}.") from None
    write_file(out / "report.html", pages.report(rows))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
