"""From a class's files to its grades, feedback pages and report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from resmat_lib.assignments.grading import outputs, summary
from resmat_lib.assignments.grading.first_format import RECOVERED, recover
from resmat_lib.assignments.grading.gradebook import gradebook, greatest_grade
from resmat_lib.assignments.grading.overrides import HEADER, OVERRIDES_FILE, read_overrides
from resmat_lib.assignments.grading.pages import Pages, name_pages
from resmat_lib.assignments.grading.record import RECORD_FILE, Received, Record, read_record
from resmat_lib.assignments.grading.roster import platform_of, read_roster, roster_table, with_ids
from resmat_lib.assignments.grading.rows import Row
from resmat_lib.assignments.grading.spreadsheets import csv_bytes
from resmat_lib.assignments.grading.students import Roster
from resmat_lib.assignments.grading.submission import Submission, read_submission
from resmat_lib.assignments.grading.uploads import Refused, Upload, inside, is_zip, uploads
from resmat_lib.assignments.key import KEY_FILE, Key, read_key
from resmat_lib.assignments.platforms import canvas, moodle
from resmat_lib.assignments.progress_bar import Track, quietly
from resmat_lib.assignments.setting.handout_notebook import HANDOUT_FILE, write_file
from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.assignments.user_files import read_file
from resmat_lib.files import digest

_GRADES_FILES = {
    moodle.NAME: outputs.WORKSHEET_FILE,
    canvas.NAME: "canvas.csv",
    "moodle_feedback.zip": "moodle.csv",
    "canvas_feedback.zip": "canvas.csv",
}
"""The file that takes the grades back: by the roster's platform, or else by the feedback's zip."""


@dataclass(frozen=True)
class Graded:
    """The outcome of a run."""

    key: Key
    rows: list[Row]
    summary: list[str]
    changes: list[str] | None
    """None for the first run into a folder."""
    previous: Path | None
    """Where the tables that this run replaced are kept."""
    set_aside: list[Path]
    """The copies of any tables that had been edited by hand."""
    to_upload: list[Path]


def grade(
    folder: Path,
    sources: Sequence[Path],
    out: Path,
    rosters: Sequence[Path] = (),
    show_answers: bool = True,
    fresh: bool = False,
    track: Track = quietly,
) -> Graded:
    """Grade folders, zips and notebooks, along with those that ``out`` has had before.

    Nothing is written until all the lecturer's files have been read.
    """
    key = read_key(folder)
    if any(out.resolve() == source.resolve() for source in sources):
        raise AssignmentError("Give --out a folder of its own, apart from the submissions.")
    record = read_record(out, key, fresh)
    if not record.whole:
        recover(record, out, key.title)
    _take_rosters(record, rosters)
    overrides = read_overrides(_overrides_file(out), key)
    known = {one.submission.file for one in record.received}
    own = [out, folder, folder / KEY_FILE, folder / HANDOUT_FILE, *rosters]
    for source in sources:
        place = "" if source.suffix == ".ipynb" else digest(bytes(source.resolve()))[:16]
        with ExitStack() as opened:
            files = track(uploads(source, opened, skip=own), "Reading")
            record.add(one for upload in files for one in _read(upload, key, place))
    roster = _roster(record, key)
    if not record.received and not roster.students:
        raise AssignmentError(
            f"{sources[0]} holds no files." if sources else "Give the submissions to grade."
        )
    rows = gradebook(key, record.received, roster, overrides, track)
    name_pages(rows)

    top, first_lines = greatest_grade(key, roster), summary.summary(key, rows, roster)
    if any(name.startswith(RECOVERED) for name, _ in record.rosters.values()):
        first_lines.append(
            "The roster was read back from an earlier run's tables, which hold no maximum grade "
            "and do not say who is excused. Give it again with --roster."
        )
    sent_in = {one.batch for one in record.received if moodle.sender(one.name)}
    if key.late_penalty and roster.platform == moodle.NAME and len(sent_in) > 1 and not rosters:
        first_lines.append(
            "The worksheet is from an earlier run. If files have come since, download it again "
            "and give it with --roster: only it tells who was late."
        )
    new_files = {one.submission.file for one in record.received} - known if known else set()
    changes = summary.changes(record.results, rows, new_files) if record.results else None
    tables, old_pages = outputs.tables(key, rows, roster, top), record.pages
    previous, set_aside = outputs.write_tables(out, tables, record.tables)
    record.tables = {name: digest(content) for name, content in tables.items()}
    record.pages, record.results = [row.page for row in rows], summary.results(rows)
    write_file(out / RECORD_FILE, record.to_json(key))
    if previous and changes:
        write_file(previous / "changes.txt", "".join(f"{line}\n" for line in changes).encode())
    if not _overrides_file(out).exists():
        write_file(out / OVERRIDES_FILE, csv_bytes([HEADER]))
    pages = Pages(key, show_answers, top)
    zips = outputs.write_pages(out, pages, rows, roster, old_pages, track)
    write_file(out / "report.html", pages.report(rows, first_lines))
    sent = [_GRADES_FILES[path.name] for path in zips if roster.students]
    names = [_GRADES_FILES[roster.platform]] if roster.platform else sent
    to_upload = [*(out / name for name in names), *zips]
    return Graded(key, rows, first_lines, changes, previous, set_aside, to_upload)


def _read(upload: Upload, key: Key, source: str) -> Iterator[Received]:
    try:
        members = inside(upload) if is_zip(upload) else [upload]
    except Refused as error:
        yield _refused(upload, error, source)
        return
    for member in members:
        try:
            content = member.read()
        except Refused as error:
            yield _refused(member, error, source)
        else:
            submission = read_submission(Upload(member.name, content.__bytes__), key)
            yield Received(submission, member.name, digest(content), source)


def _refused(upload: Upload, error: Refused, source: str) -> Received:
    submission = Submission(upload.name, notes=[str(error)])
    return Received(submission, upload.name, digest(str(error)), source)


def _take_rosters(record: Record, paths: Sequence[Path]) -> None:
    """A roster replaces the remembered one of its kind."""
    given: dict[str, Path] = {}
    if paths:
        kept = record.rosters.items()
        record.rosters = {kind: one for kind, one in kept if not one[0].startswith(RECOVERED)}
    for path in paths:
        content = read_file(path)
        kind = "platform" if platform_of(roster_table(path, content)) else "list"
        if given.setdefault(kind, path) != path:
            raise AssignmentError(
                f"{given[kind].name} and {path.name} are rosters of one kind. Give at most one "
                "worksheet or Canvas export, and one other list for the ID numbers."
            )
        record.rosters[kind] = path.name, content


def _roster(record: Record, key: Key) -> Roster:
    typed = {one.submission.student_id for one in record.received}
    files = [record.rosters[kind] for kind in ("platform", "list") if kind in record.rosters]
    found = [read_roster(roster_table(Path(name), data), key.title, typed) for name, data in files]
    return with_ids(*found) if found[1:] else found[0] if found else Roster()


def _overrides_file(out: Path) -> Path:
    """The CSV file, unless a spreadsheet has saved it as a workbook."""
    plain = out / OVERRIDES_FILE
    used = [path for path in map(plain.with_suffix, (".xlsx", ".ods")) if path.exists()]
    if used and plain.exists() and len(read_file(plain).strip().splitlines()) > 1:
        used.insert(0, plain)
    if used[1:]:
        raise AssignmentError(
            f"Both {used[0]} and {used[1].name} hold overrides: keep one of them."
        )
    return used[0] if used else plain
