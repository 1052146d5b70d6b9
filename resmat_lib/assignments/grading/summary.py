"""What a lecturer reads first: how the class was matched, what is unsettled, and what changed."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from resmat_lib.assignments.grading.owners import sender_of
from resmat_lib.assignments.grading.rows import EXCUSED, Row, number
from resmat_lib.assignments.grading.students import Roster
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.platforms import canvas, moodle
from resmat_lib.assignments.stored import counted

_FEW = 5
_WHO_SENT = {
    moodle.NAME: "Moodle's grading worksheet, which tells who sent each file and who is a student",
    canvas.NAME: "Canvas's gradebook export, which tells who sent each file",
}
_ID_NUMBERS = {
    moodle.NAME: "Moodle's gradebook export (Grades > Export), which has the ID numbers",
    canvas.NAME: "a Canvas export with the column SIS User ID, or a list of ids and addresses",
}


def summary(key: Key, rows: Sequence[Row], roster: Roster) -> list[str]:
    """The report's first lines."""
    if not roster.students:
        lines = ["There is no roster, so each student's id is the one that they typed."]
    else:
        how = Counter(row.matched_by for row in rows if row.counted and row.matched_by)
        ways = ", ".join(f"{count} by {way}" for way, count in how.most_common()) or "none"
        lines = [f"The id is {roster.id_column}.", f"Students matched to their files: {ways}."]
    lacking = sum(not student.id_number for student in roster.students)
    if lacking and lacking == len(roster.students):
        lines[0] += " The roster has no ID numbers, so a typed one cannot be checked."
    elif lacking:
        lines[0] += f" The ID number is missing for {counted(lacking, 'student')}."
        if not roster.platform:
            lines[0] += " Map moodle.csv by address."
    withheld = sum(bool(row.withheld) and row.withheld != EXCUSED for row in rows)
    strays = sum(bool(row.marks) and not row.matched_by for row in rows) if roster.students else 0
    if strays:
        lines.append(f"{counted(strays, 'notebook')} matched nobody on the roster.")
    if withheld:
        people = "1 person" if withheld == 1 else f"{withheld} people"
        lines.append(f"The upload files give no grade to {people}: see “To look at”.")
    if advice := _advice(rows, roster):
        lines.append(advice)
    if roster.maximum:
        lines.append(f"Grades are out of {number(roster.maximum)}, as the roster states.")
    elif key.scale:
        lines.append(f"Grades are out of {number(key.scale)}, the assignment's scale.")
    else:
        lines.append(f"Grades are out of {number(key.points)}: no other maximum is stated.")
    senders = {sender.platform for row in rows if (sender := sender_of(row.file))}
    if key.late_penalty and roster.platform != moodle.NAME and canvas.NAME not in senders:
        lines.append(
            "These files do not tell who was late. For late_penalty to apply, give Moodle's "
            "worksheet as a roster, or set the days in overrides.csv."
        )
    return [*lines, *roster.notices]


def to_look_at(rows: Sequence[Row]) -> list[Row]:
    """The rows with remarks. A PDF beside a notebook is no fault.

    Those with no grade come first. Those with only remarks that many share, such as "late", come
    after the others, so as not to hide them.
    """
    marked = {row.student for row in rows if row.counted and row.marks}
    amiss = [
        row
        for row in rows
        if row.remarks
        and not (row.student in marked and not row.counted and not row.marks and _extra(row))
    ]
    kinds = {row: {re.split(r"[:\d]", remark)[0] for remark in row.remarks} for row in amiss}
    sharing = Counter(kind for own in kinds.values() for kind in own)

    def place(row: Row) -> tuple[bool, bool, int]:
        rarest = min(sharing[kind] for kind in kinds[row])
        return not row.withheld and row.enrolled, not row.file, max(rarest, _FEW)

    return sorted(amiss, key=place)


def results(rows: Sequence[Row]) -> dict[str, str]:
    """Each student's score, or that they have none, by their id."""
    return {
        row.student.id or row.student.name: "no grade" if row.withheld else number(row.score)
        for row in rows
        if row.counted
    }


def changes(before: Mapping[str, str], rows: Sequence[Row], new_files: set[str]) -> list[str]:
    """A line for each student whose score differs from the last run's, or whose file is new."""
    after, lines = results(rows), []
    for row in (row for row in rows if row.counted):
        who = row.student.id or row.student.name
        new = f", from {row.file}" if row.file in new_files else ""
        if before.get(who) != after[who] or new:
            name = " ".join(dict.fromkeys(filter(None, [who, row.student.name])))
            lines.append(f"{name}: {before.get(who, 'not listed')} -> {after[who]}{new}")
    return lines + [
        f"{who}: {old} -> not listed" for who, old in before.items() if who not in after
    ]


def _extra(row: Row) -> bool:
    return ".ipynb" not in row.file and row.notes[0].startswith("not a notebook")


def _advice(rows: Sequence[Row], roster: Roster) -> str:
    """Which export would settle what this roster could not."""
    unsettled = [
        row
        for row in rows
        if (row.marks and (row.withheld or not row.enrolled or not row.data_id))
        or (row.withheld and not row.file and not roster.platform)
    ]
    if not any(row.withheld != EXCUSED for row in unsettled):
        return ""
    sent = Counter(sender.platform for row in rows if (sender := sender_of(row.file)))
    platform = sent.most_common(1)[0][0] if sent else ""
    platform = platform or roster.platform
    exports = [_WHO_SENT[platform]] if platform and platform != roster.platform else []
    if not any(student.id_number for student in roster.students):
        exports.append(_ID_NUMBERS.get(platform, "a list with the students' ID numbers"))
    if not exports:
        return "To settle these, say in overrides.csv whose a file is, or give a total there."
    return f"To settle these, grade again with --roster and {'; and also with '.join(exports)}."
