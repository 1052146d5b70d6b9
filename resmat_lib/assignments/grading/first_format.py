"""Opens a graded folder of format 1, which kept no submissions, from the tables that it wrote."""

from __future__ import annotations

import re
from collections import defaultdict
from pathlib import Path

from resmat_lib.assignments.grading.record import Received, Record
from resmat_lib.assignments.grading.spreadsheets import csv_bytes, unguarded
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.grading.tables import read_table
from resmat_lib.assignments.stored import AssignmentError

RECOVERED = "the earlier "
"""How the name of a roster starts, if it was made from such tables."""

_TYPED = re.compile(
    r"(?:duplicate id|unknown id): (.+?) is (?:in \d+ files|not in the roster)"
    r"|another student's id: (.+), marked against|matched by a login.*?: (.+)"
)
_NO_ID = re.compile(r"missing id(?:, matched.*)?")
# Every run works these out again.
_NOT_OF_THE_FILE = re.compile(
    r"ok$|no answers|unreadable answer|not counted|overridden|file assigned|no submission"
)


def recover(record: Record, out: Path, title: str) -> None:
    """Fill a record with the answers, and the roster, that a folder's tables hold."""
    try:
        grades, answers = _lines(out, "grades", "status"), _lines(out, "answers", "typed")
        if not record.tables:  # with the record lost, only the tables can say what they are
            heading = read_table(out / "moodle.csv", {"id": "ID number"}, bool, "").header
            if title not in heading or any("data_id" in line for line in grades):
                raise LookupError
        given: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
        for line in answers:
            texts = given[line["row"]][line["question"]]
            if line["typed"]:
                texts[line["answer"]] = line["typed"]
        if given.keys() - {line["row"] for line in grades}:
            raise LookupError
        for line in (line for line in grades if line["file"]):
            submission = _submission(line, dict(given.get(line["row"], {})))
            record.received.append(Received(submission, submission.file))
        record.rosters = _roster(out, grades)
        for line in (line for line in grades if line["counted"] == "yes"):
            record.results[line["student_id"] or line["name"]] = line["score"]
    except (AssignmentError, LookupError):
        raise AssignmentError(
            f"The earlier submissions cannot be read back from grades.csv and answers.csv in {out}."
            " Give them all again, with the roster and --fresh."
        ) from None


def _lines(out: Path, stem: str, title: str) -> list[dict[str, str]]:
    """A table's rows. The workbook stands in for a CSV file that is lost or spoilt."""
    try:
        table = read_table(out / f"{stem}.csv", {title: title}, bool, title)
    except AssignmentError:
        table = read_table(out / f"{stem}.xlsx", {title: title}, bool, title)
    blank = dict.fromkeys(table.header, "")
    return [
        blank | dict(zip(table.header, map(unguarded, row), strict=False)) for _, row in table.rows
    ]


def _submission(line: dict[str, str], answers: dict[str, dict[str, str]]) -> Submission:
    """The status tells which id was typed wherever that is not the student's own."""
    typed, notes = line["student_id"], []
    for note in line["status"].split("; "):
        if found := _TYPED.match(note):
            typed = next(filter(None, found.groups()))
        elif _NO_ID.fullmatch(note):
            typed = ""
        elif not _NOT_OF_THE_FILE.match(note):
            notes.append(note)
    if not answers and not notes:
        notes.append("its answers were not kept, so give this file again")
    return Submission(line["file"], typed, line["name"], answers, notes, readable=bool(answers))


def _roster(out: Path, grades: list[dict[str, str]]) -> dict[str, tuple[str, bytes]]:
    """The class as the two import files list it, if anything shows that there was a roster."""
    listed = _lines(out, "moodle", "ID number")
    for_canvas = _lines(out, "canvas", "SIS User ID")[1:]
    rosters = {}
    if any(line["ID"] for line in for_canvas):
        # The last column holds resmat's own grades, and says nothing of Canvas's.
        rows = [list(for_canvas[0]), *([*list(line.values())[:-1], ""] for line in for_canvas)]
        rosters["platform"] = f"{RECOVERED}canvas.csv", csv_bytes(rows)
    signs = ("no submission", "in the roster", "matched by", "another student's id")
    statuses = " ".join(line["status"] for line in grades)
    if any(sign in statuses for sign in signs) or any(line["Email address"] for line in listed):
        titles = ["ID number", "Email address", "Full name"]
        rows = [titles, *([line[title] for title in titles] for line in listed)]
        if not rosters:
            rosters["list"] = f"{RECOVERED}moodle.csv", csv_bytes(rows)
    return rosters
