"""Whose each file is: by the platform's word where there is one, and otherwise by its content."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from resmat_lib.assignments.grading.students import Roster, Sender, Student, loose_id
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.platforms import canvas, moodle

BY_LECTURER = "your overrides"
BY_TYPED_ID = "the typed id"
BY_NAME_AND_ID = "name and typed id"
BY_NAME = "name alone"
BY_FILE_NAME = "the file's name"
BY_EARLIER_ID = "the id typed in another of their files"
_BY_ACCOUNT = {moodle.NAME: "Moodle's participant number", canvas.NAME: "Canvas's id"}


class Owner(NamedTuple):
    """A file's student. With no ``how``, they are not on the roster."""

    student: Student
    how: str = ""
    doubt: str = ""
    candidates: tuple[Student, ...] = ()
    """Those on the roster whose file it may be."""


def sender_of(file: str) -> Sender | None:
    """Who Moodle or Canvas says sent a file."""
    return moodle.sender(file) or canvas.sender(file)


def owners(
    submissions: Sequence[Submission], roster: Roster, declared: Mapping[str, Student]
) -> dict[str, Owner]:
    """Each file's owner, by the file's name. The submissions come oldest first."""
    sent = _by_sender(submissions, roster)
    typed = {sender: _newest_id(files) for sender, files in sent.items()}
    told = {
        sender: declared[one.file]
        for sender, files in sent.items()
        for one in files
        if one.file in declared
    }
    senders = _match_senders(typed, roster, told)
    users: dict[str, list[Sender]] = defaultdict(list)
    for sender, id in typed.items():
        if not canvas.is_test_student(sender.name):
            users[loose_id(id)].append(sender)
    for sender, files in sent.items():
        if sender not in senders or not senders[sender].how:
            written = next((one.name for one in files if one.name), sender.name)
            student = Student.unlisted(
                typed[sender], sender.name if sender.platform == moodle.NAME else written
            )
            senders[sender] = senders.get(sender, Owner(student))._replace(student=student)
    found = {one.file: senders[sender] for sender, files in sent.items() for one in files}
    strangers: dict[str, Owner] = {}
    for one in submissions:
        id = loose_id(one.student_id)
        if one.file in declared:
            found[one.file] = Owner(declared[one.file], BY_LECTURER)
        elif one.file in found:
            continue
        elif holder := _holder(one.student_id, roster):
            found[one.file] = Owner(holder, BY_TYPED_ID)
        elif id and len(users[id]) == 1:
            owner = senders[users[id][0]]
            doubt = f"matched by {BY_EARLIER_ID}"
            found[one.file] = Owner(owner.student, BY_EARLIER_ID, doubt) if owner.how else owner
        elif in_name := _named_in(one.file, roster):
            found[one.file] = Owner(in_name, BY_FILE_NAME, f"matched by {BY_FILE_NAME}")
        elif len(named := roster.named(one.name)) == 1:
            found[one.file] = Owner(named[0], BY_NAME, "matched by the name in the notebook")
        else:
            stranger = Owner(Student.unlisted(one.student_id, one.name), candidates=tuple(named))
            found[one.file] = strangers.setdefault(id, stranger) if id else stranger
    # Someone whom the lecturer names outside the roster is the same person in their other files.
    named_outside = {loose_id(one.id): one for one in declared.values()}
    for file, owner in found.items():
        if not owner.how and (same := named_outside.get(loose_id(owner.student.id))):
            found[file] = owner._replace(student=same)
    return found


def _by_sender(submissions: Sequence[Submission], roster: Roster) -> dict[Sender, list[Submission]]:
    sent = defaultdict(list)
    for one in submissions:
        if sender := sender_of(one.file):
            sent[sender].append(one)

    def real(sender: Sender) -> bool:
        # Many students may call a file hw_3_2026_final.ipynb, which only looks like Canvas's.
        if sender.platform == moodle.NAME or roster.named(sender.name):
            return True
        if roster.with_canvas_id(sender.number) or canvas.is_test_student(sender.name):
            return True
        return len({loose_id(one.student_id) for one in sent[sender]} - {""}) < 2

    return {sender: files for sender, files in sent.items() if real(sender)}


def _newest_id(files: Sequence[Submission]) -> str:
    return max(reversed(files), key=lambda one: (bool(one.student_id), one.readable)).student_id


def _match_senders(
    typed: Mapping[Sender, str], roster: Roster, told: Mapping[Sender, Student]
) -> dict[Sender, Owner]:
    """The surest evidence first. Two senders get one student only if they are plainly one."""
    found: dict[Sender, Owner] = {}
    taken: set[tuple[str, Student]] = set()

    people = [sender for sender in typed if not canvas.is_test_student(sender.name)]

    def settle(sender: Sender, student: Student, how: str, doubt: str = "") -> None:
        found[sender] = Owner(student, how, doubt)
        taken.add((sender.platform, student))

    def left() -> list[Sender]:
        return [sender for sender in people if sender not in found]

    for sender in typed:
        if sender.platform == roster.platform and (student := roster.with_account(sender.number)):
            settle(sender, student, _BY_ACCOUNT[sender.platform])
        elif sender in told:
            settle(sender, told[sender], BY_FILE_NAME)
    named = {sender: roster.named(sender.name) for sender in left()}
    holders = {sender: roster.with_id(typed[sender]) for sender in named}
    claims = Counter((s.platform, holders[s]) for s in named if holders[s] in named[s])
    for sender, holder in holders.items():
        if holder and named[sender] == [holder]:
            settle(sender, holder, BY_NAME_AND_ID)
        elif holder and holder in named[sender] and claims[sender.platform, holder] == 1:
            doubt = f"{len(named[sender])} students have this name, so the typed id told which"
            settle(sender, holder, BY_NAME_AND_ID, doubt)

    for by_name in (True, False):
        free = {}
        for sender in (sender for sender in left() if bool(named[sender]) == by_name):
            fitting = named[sender] or filter(None, [holders[sender]])
            free[sender] = [one for one in fitting if (sender.platform, one) not in taken]
        wanted = Counter((sender.platform, one) for sender in free for one in free[sender])
        for sender, students in free.items():
            if len(students) == 1 and wanted[sender.platform, students[0]] == 1:
                if by_name:
                    settle(sender, students[0], BY_NAME, f"matched by {BY_FILE_NAME}")
                else:
                    doubt = f"sent as {sender.name}, so matched by the typed id alone"
                    doubtful = students[0].name and sender.platform == moodle.NAME
                    settle(sender, students[0], BY_TYPED_ID, doubt if doubtful else "")
            elif students:
                ids = " or ".join(one.id for one in students[:5])
                doubt = f"owner not settled: it may be {ids}"
                found[sender] = Owner(students[0], "", doubt, tuple(students))
    return found


def _holder(typed: str, roster: Roster) -> Student | None:
    return roster.with_id(typed) or roster.with_canvas_id(typed)


def _named_in(file: str, roster: Roster) -> Student | None:
    """The one student whose id or name a file's own name holds."""
    pieces = [piece for piece in re.split(r"[/_ .()]+", file) if len(piece) > 3]
    pieces += [PurePosixPath(part).stem for part in file.split("/") if len(part) > 9]
    found = set(filter(None, map(roster.with_id, pieces)))
    found |= {one for part in file.split("/") for one in roster.named(PurePosixPath(part).stem)}
    return found.pop() if len(found) == 1 else None
