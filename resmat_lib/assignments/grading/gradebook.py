"""Puts files and students together, so that every file and every student has a row."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from resmat_lib.assignments.grading.marking import Mark
from resmat_lib.assignments.grading.overrides import EVERYONE, Override
from resmat_lib.assignments.grading.roster import Roster, Student, sender_name
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.stored import AssignmentError


@dataclass(eq=False)
class Row:
    """One file, or one student who sent none."""

    student: Student
    notes: list[str]
    submission: Submission | None = None
    data_id: str = ""
    """The id whose variants it is marked against."""
    counted: bool = True
    """Whether this is the student's grade. Of several files, one is."""
    marks: dict[str, tuple[Mark, ...]] = field(default_factory=dict)
    overridden: dict[str, float] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    """Like ``overridden``, by question label; the empty label stands for the total."""
    page: str = ""

    @property
    def file(self) -> str:
        """The file's name within the submissions."""
        return self.submission.file if self.submission else ""

    @property
    def status(self) -> str:
        """Everything that a lecturer should know, or "ok"."""
        changed = ", ".join(label or "total" for label in sorted(self.overridden))
        return "; ".join(self.notes + ([f"overridden: {changed}"] if changed else [])) or "ok"

    def earned(self, label: str) -> float:
        """The score on one question."""
        return self.overridden.get(label, sum(mark.score for mark in self.marks.get(label, ())))

    @property
    def score(self) -> float:
        """The total, to two decimals."""
        labels = sorted(self.marks.keys() | self.overridden.keys())
        return round(self.overridden.get("", sum(map(self.earned, labels))), 2)


def gradebook(
    submissions: Sequence[Submission], roster: Roster, overrides: Sequence[Override]
) -> list[Row]:
    """The rows, not yet marked: the roster's in its order, and then everyone else's."""
    declared = _declared(submissions, overrides)
    uses = Counter(normal_id(one.student_id) for one in submissions if one.readable)
    groups: dict[object, list[Row]] = {student: [] for student in roster.students}
    others: dict[object, list[Row]] = defaultdict(list)
    for submission in submissions:
        row = _row(submission, roster, declared.get(submission.file, ""))
        typed = normal_id(submission.student_id)
        if typed and uses[typed] > 1 and submission.readable:
            row.notes.insert(0, f"duplicate id: {submission.student_id} is in {uses[typed]} files")
        if row.student in groups:
            groups[row.student].append(row)
        else:
            row.counted = bool(row.student.id)
            others[normal_id(row.student.id) or row].append(row)
    rows = []
    for student, group in [*groups.items(), *others.items()]:
        if isinstance(student, Student) and not group:
            lacks = [] if student.id else ["no id in the roster"]
            rows.append(Row(student, ["no submission", *lacks]))
            continue
        group.sort(key=lambda row: _claim(row, declared), reverse=True)
        for extra in group[1:]:
            extra.counted = False
            extra.notes.append(f"not counted: the grade comes from {group[0].file}")
        rows += group
    return rows


def apply(overrides: Sequence[Override], rows: Sequence[Row], roster: Roster) -> None:
    """Put the lecturer's marks in place. A student's own override outranks the whole class's."""
    by_id = {normal_id(row.student.id): row for row in rows if row.counted}
    by_student = {row.student: row for row in rows if row.counted}
    for override in sorted(overrides, key=lambda override: override.student_id != EVERYONE):
        if override.student_id == EVERYONE:
            targets = [row for row in rows if row.marks]
        elif (student := roster.with_id(override.student_id)) is not None:
            targets = [by_student[student]]
        elif normal_id(override.student_id) in by_id:
            targets = [by_id[normal_id(override.student_id)]]
        else:
            raise AssignmentError(
                f"{override.where} names the id {override.student_id}, which is neither in the "
                "roster nor in any submission."
            )
        for row in targets:
            if override.score is not None:
                row.overridden[override.question] = override.score
            if override.comment:
                row.comments[override.question] = override.comment


def _declared(submissions: Sequence[Submission], overrides: Sequence[Override]) -> dict[str, str]:
    """The files whose owner the lecturer has named."""
    declared = {}
    for override in (override for override in overrides if override.file):
        name = override.file.replace("\\", "/")
        files = [one.file for one in submissions if one.file == name]
        files = files or [one.file for one in submissions if one.file.endswith(f"/{name}")]
        if len(files) != 1:
            raise AssignmentError(
                f"{override.where} names the file {name}, which fits {len(files)} submissions. "
                "Copy its name from the file column of grades.csv."
            )
        declared[files[0]] = override.student_id
    return declared


def _row(submission: Submission, roster: Roster, declared: str) -> Row:
    typed, file, notes = submission.student_id, submission.file, list(submission.notes)
    name = sender_name(file, submission.name)
    holder, sender = roster.with_id(typed), roster.uploader(file)
    if declared:
        owner = roster.with_id(declared) or Student(declared, name)
        notes.append("file assigned by the lecturer")
    else:
        owner = sender or holder or roster.named_in(file) or Student(typed, name)
    known = owner is roster.with_id(owner.id) or owner is sender
    matched = ", matched by the file's name" if known and not declared else ""
    if holder is not None and holder is not owner:
        # A copied notebook earns nothing by the data of the student that it was copied from.
        notes.insert(0, f"another student's id: {typed}, marked against {owner.id}")
        return Row(owner, notes, submission, owner.id)
    if not typed and submission.readable:
        notes.insert(0, f"missing id{matched}")
    elif typed and roster.students and holder is None and (owner.id or not known):
        notes.insert(0, f"unknown id: {typed} is not in the roster{matched}")
    elif holder is not None and normal_id(typed) != normal_id(holder.id):
        notes.insert(0, f"matched by a login, an address or a second id: {typed}")
    return Row(owner, notes, submission, typed or owner.id)


def _claim(row: Row, declared: dict[str, str]) -> tuple[object, ...]:
    """How strong a file's claim is to be the student's grade. Its score plays no part."""
    submission = row.submission or Submission("")
    own = normal_id(submission.student_id) == normal_id(row.student.id)
    answered = sum(map(len, submission.answers.values()))
    stem = row.file.removesuffix(".ipynb")
    return row.file in declared, submission.readable, own, answered, stem
