"""Puts files and students together, so that every file and every student has a row."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from resmat_lib.assignments.grading import overrides as lecturers
from resmat_lib.assignments.grading.overrides import Override
from resmat_lib.assignments.grading.own_data import Marker
from resmat_lib.assignments.grading.owners import BY_LECTURER, Owner, owners, sender_of
from resmat_lib.assignments.grading.record import Received
from resmat_lib.assignments.grading.rows import EXCUSED, UNDATED, Row, number
from resmat_lib.assignments.grading.students import Roster, Student, loose_id, name_words
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.grading.tables import folded, stated_number
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.platforms import canvas, moodle
from resmat_lib.assignments.progress_bar import Track

_ID_NOTES = ("missing id", "unknown id")
_UNREADABLE = {"unreadable", "unchecked", "unknown_unit", "unknown_symbol"}


def greatest_grade(key: Key, roster: Roster) -> float:
    """The grade that full marks earn."""
    return roster.maximum or key.scale or key.points


def gradebook(
    key: Key,
    received: Sequence[Received],
    roster: Roster,
    overrides: Sequence[Override],
    track: Track,
) -> list[Row]:
    """The marked rows: the roster's in its order, and then everyone else's."""
    submissions = [one.submission for one in received]
    owner = owners(submissions, roster, lecturers.declared(overrides, submissions, roster))
    groups: dict[Student, list[Received]] = {student: [] for student in roster.students}
    for one in _without_mended(received, owner, roster):
        groups.setdefault(owner[one.submission.file].student, []).append(one)
    rows: list[Row] = []
    replaced: dict[Row, Submission] = {}
    listed = set(roster.students)
    for student, files in groups.items():
        if not files:
            rows.append(
                Row(student, ["no submission", *["no id in the roster"] * (not student.id)])
            )
            continue
        own, older = _rows(student, files, owner, enrolled=student in listed or not listed)
        rows += own
        if older:
            replaced[own[0]] = older
    marker = Marker(key, roster, rows)
    marker.mark_class(track)
    for row in rows:
        _remark(key, row, owner.get(row.file))
    for row, older in replaced.items():
        before = Row(row.student, [], older)
        marker.mark(before, older.student_id or row.data_id or "?")
        if before.score > row.score:
            row.private.append(f"replaces {older.file}, which scored {number(before.score)}")
    best = {row.student: row for row in rows if row.counted}
    for row in rows:
        if (taken := best.get(row.student)) and row.score > taken.score:
            taken.private.append(f"their other file scores {number(row.score)}: {row.file}")
    if key.late_penalty and any(sender_of(one.name) for one in received):
        for row in best.values():
            if row.marks and not sender_of(row.file):
                row.private.append(f"{UNDATED}, since this file did not come through the platform")
    _withhold(rows, owner, roster)
    lecturers.apply(overrides, rows, roster)
    for row in rows:
        if "" not in row.overridden:
            row.penalty = min(row.total, row.late_days * key.late_penalty * key.points)
        share = min(1.0, row.total / key.points) if key.points else 0.0
        row.grade = round(share * greatest_grade(key, roster), 2)
        if row.graded and (stated_number(row.student.grade) or row.grade) != row.grade:
            row.private.append(f"replaces the {row.student.grade} that {roster.platform} has")
    return rows


def _answered(submission: Submission) -> int:
    return sum(map(len, submission.answers.values())) if submission.readable else 0


def _without_mended(
    received: Sequence[Received], owner: Mapping[str, Owner], roster: Roster
) -> Iterable[Received]:
    """Leaves out a file that has come again with only its id, or its damage, mended."""
    latest = {one.name: one for one in received}
    for one in received:
        old, new, whose = one.submission, latest[one.name], owner[one.submission.file]
        nobodys = not whose.how and (roster.students or not whose.student.id)
        same_work = old.answers == new.submission.answers
        in_place = one.source and one.source == new.source and _answered(old)
        mended = (nobodys and not _answered(old)) or ((nobodys or in_place) and same_work)
        if not (mended and new.batch > one.batch):
            yield one


def _rows(
    student: Student, files: list[Received], owner: Mapping[str, Owner], enrolled: bool
) -> tuple[list[Row], Submission | None]:
    """One student's rows, the one that counts first; and the best of the files that it replaces."""
    numbered = all(canvas.attachment(one.name) for one in files if _answered(one.submission))

    def claim(one: Received) -> tuple[object, ...]:
        """How strong a file's claim is to be the student's grade. Its score plays no part."""
        file, answered = one.submission, _answered(one.submission)
        own = loose_id(file.student_id) == loose_id(student.id)
        stale = numbered and any(
            other.batch != one.batch and canvas.attachment(other.name) > canvas.attachment(one.name)
            for other in files
            if other.batch < one.batch and _answered(other.submission)
        )
        chosen = file.file in declared
        stem = one.name.removesuffix(".ipynb")
        return chosen, answered > 0, not stale, one.batch, file.readable, own, answered, stem

    declared = {f.submission.file for f in files if owner[f.submission.file].how == BY_LECTURER}
    best, *others = sorted(files, key=claim, reverse=True)
    notebooks = [one for one in others if one.name.endswith(".ipynb") or one.submission.readable]
    older = [one for one in notebooks if one.batch < best.batch]
    rows = []
    for one in [best, *(one for one in others if one not in older)]:
        how = owner[one.submission.file].how
        row = Row(student, list(one.submission.notes), one.submission, how, enrolled, one is best)
        if one is not best:
            row.notes.append(f"not counted: the grade comes from {best.submission.file}")
        rows.append(row)
    first, sender = rows[0], sender_of(best.name)
    first.other_files = tuple(one.name for one in others)
    first.counted = bool(student.id or first.matched_by or (sender and best.submission.readable))
    if sender and canvas.is_test_student(sender.name) and not first.matched_by:
        first.counted = False
        first.notes.append("not counted: Canvas's Test Student")
    newer = [one for one in notebooks if one.batch > best.batch]
    if newer:
        first.notes.append(f"a file that came later is not counted: {newer[0].submission.file}")
    # The worksheet tells of the latest upload, which is not always the one that counts.
    if not any(sender_of(one.name) and not _answered(one.submission) for one in newer):
        first.late_days = student.late_days
    if student.unsent and moodle.sender(best.name):
        first.private.append(f"{UNDATED}, since the worksheet is older than this file")
    if any(canvas.is_late(one.name) for one in ([best] if sender else [best, *older])):
        first.late_days = max(1, first.late_days)
    return rows, next((one.submission for one in older if _answered(one.submission)), None)


def _remark(key: Key, row: Row, owner: Owner | None) -> None:
    """Add what a lecturer may want to judge in person."""
    if owner and owner.how == BY_LECTURER:
        row.notes.append("file assigned by the lecturer")
    elif owner and owner.doubt and (row.counted or row.marks):
        about_id = [n for n, note in enumerate(row.notes) if note.startswith(_ID_NOTES)]
        if about_id and owner.doubt.startswith("matched"):
            row.notes[about_id[0]] += f", {owner.doubt}"
        else:
            row.private.append(owner.doubt)
    if row.counted:
        row.private += row.student.remarks
    found = {
        label: {mark.feedback.diagnosis for mark in marks} for label, marks in row.marks.items()
    }
    if found and all(codes == {"blank"} for codes in found.values()):
        row.notes.append("no answers")
    if labels := [label for label, codes in found.items() if codes & _UNREADABLE]:
        row.notes.append(f"unreadable answer: {', '.join(labels)}")
    for question in key.questions if row.marks else ():
        for part, mark in zip(question.parts, row.marks[question.label], strict=True):
            if mark.doubt:
                doubt = mark.doubt.rstrip(".")
                row.private.append(f"two readings of {question.label} {part.name}: {doubt}")


def _withhold(rows: Sequence[Row], owner: Mapping[str, Owner], roster: Roster) -> None:
    """Keep out of the upload files every 0 that may be undeserved."""
    possible: dict[Student, list[str]] = defaultdict(list)
    names, nameless = [], 0
    for row in rows:
        if not row.submission or row.matched_by or not _answered(row.submission):
            continue
        sender = sender_of(row.file)
        for student in owner[row.file].candidates:
            possible[student].append(row.file)
        if owner[row.file].candidates or (sender and canvas.is_test_student(sender.name)):
            continue
        names.append(folded(sender.name) if sender else "")
        nameless += not sender
    strangers = " ".join(names)
    for row in (row for row in rows if row.counted):
        student, words = row.student, name_words(row.student.name)
        if student.excused:
            row.withheld = EXCUSED
        elif row.marks or not row.enrolled:
            continue
        elif student in possible:
            row.withheld = f"this may be the sender of {' or '.join(possible[student][:3])}"
        elif student.grade.strip("0.,"):
            row.withheld = f"{roster.platform} already has {student.grade}, which is left as it is"
        elif row.file:
            continue
        elif student.awaited:
            row.withheld = student.awaited
        elif names and (nameless or not words or any(w in strangers for w in words if w[3:])):
            row.withheld = "a file that matches nobody on the roster may be theirs"
