"""Marks each file against the data that its student had, which the typed id may not tell."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from resmat_lib.assignments.grading.fitting import Classmates, Fitting
from resmat_lib.assignments.grading.marking import mark_all
from resmat_lib.assignments.grading.owners import BY_LECTURER
from resmat_lib.assignments.grading.rows import Row
from resmat_lib.assignments.grading.students import Roster, Student, loose_id
from resmat_lib.assignments.ids import pick
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.progress_bar import Track


class Marker:
    """Marks a class. A file that carries a classmate's id earns nothing by the classmate's data."""

    def __init__(self, key: Key, roster: Roster, rows: Sequence[Row]) -> None:
        self._key, self._roster, self._fitting = key, roster, Fitting(key)
        self._rows = [row for row in rows if row.submission and row.submission.readable]
        self._users: dict[str, list[Row]] = defaultdict(list)
        for row in self._rows:
            self._users[loose_id(_typed(row))].append(row)
        self._users.pop("", None)
        known = sum(roster.with_id(id) is not None for id in self._users)
        numbered = any(student.id_number for student in roster.students)
        self._by_logins = not numbered and 2 * known > len(self._users)

    def mark_class(self, track: Track) -> None:
        """Give every readable row its marks, and the notes that they rest on."""
        for row in track(self._rows, "Marking"):
            self._mark_row(row)
        for rows in self._users.values():
            claims = [row for row in rows if row.counted and row.data_id == _typed(row)]
            if claims[1:] and not self._roster.with_id(_typed(rows[0])) and self._fitting.varying:
                self._share_out(claims)
            for row in rows if rows[1:] else ():
                row.notes.insert(0, f"duplicate id: {_typed(row)} is in {len(rows)} files")
        self._compare()

    def mark(self, row: Row, id: str) -> None:
        """Mark a row against the data that an id picks."""
        assert row.submission
        row.data_id, row.variants = id, self._variants(id)
        row.marks = mark_all(self._key, id, row.submission.answers, row.submission.decimal)

    def _mark_row(self, row: Row) -> None:
        typed, student = _typed(row), row.student
        holder = self._roster.with_id(typed)
        if holder and holder is not student and row.matched_by:
            self._by_own_ids(row)
            against = f", marked against {row.data_id}" if row.data_id and not row.withheld else ""
            row.notes.insert(0, f"another student's id: {typed}{against}")
        elif not typed:
            row.notes.insert(0, "missing id")
            if row.counted or student.id:
                self._by_own_ids(row)
        else:
            self.mark(row, typed)
            if holder is student:
                if loose_id(typed) != loose_id(student.id):
                    row.notes.insert(0, f"matched by a login, an address or a second id: {typed}")
            elif self._roster.students and not holder and self._has_id(student):
                row.notes.insert(0, f"unknown id: {typed} is not in the roster")
            if row.matched_by and typed != student.id:
                self._try(row, _ids(student))

    def _has_id(self, student: Student) -> bool:
        """Whether the roster holds the id that this student was meant to type."""
        return bool(student.id_number or (student.id and self._by_logins))

    def _by_own_ids(self, row: Row) -> None:
        """Mark a row whose typed id is of no use."""
        self.mark(row, row.student.id or "?")
        self._try(row, _ids(row.student))
        answered = any(mark.typed.strip() for marks in row.marks.values() for mark in marks)
        if self._has_id(row.student) or not self._fitting.varying or not answered:
            return
        if self._suits(row, row.data_id) and row.student.id:
            return
        if variants := self._fitting.told_by_answers(row):
            self._mark_by_variants(row, variants)
            row.notes.append("own id not known, so marked by the data that the answers fit")
        else:
            row.withheld = "nothing tells which data this student had"

    def _try(self, row: Row, ids: list[str]) -> None:
        """Mark by another id of the same student, if the answers plainly come from its data."""
        best = max([row.data_id, *ids], key=lambda id: self._share(row, id))
        if best != row.data_id and self._suits(row, best):
            self.mark(row, best)
            row.notes.append(f"marked by the data of {best}, which the answers fit")

    def _share(self, row: Row, id: str) -> float:
        """The share of the questions answered with numbers whose numbers fit an id's data."""
        fits, variants = self._fitting.fits(row), self._variants(id)
        return sum(variants[n] in fit.variants for n, fit in fits.items()) / max(1, len(fits))

    def _suits(self, row: Row, id: str) -> bool:
        return self._share(row, id) > 0.5

    def _share_out(self, claims: list[Row]) -> None:
        """Several students typed one id, and the roster does not say whose it is."""
        suited = [row for row in claims if row.matched_by == BY_LECTURER]
        told = bool(suited)
        suited = suited or [row for row in claims if self._suits(row, row.data_id)]
        for row in claims:
            typed = row.data_id
            if not suited or (row in suited and suited[1:] and not told):
                row.withheld = (
                    f"{len(claims)} students typed {typed}, and nothing tells whose it is"
                )
            elif row not in suited:
                if not row.matched_by:
                    row.student = replace(row.student, id="", id_number="", email="")
                self._by_own_ids(row)
            elif not told:
                row.notes.append("the id is taken as theirs, since only their answers fit its data")

    def _compare(self) -> None:
        """Note the answers that fit a classmate's data and not the sender's."""
        sent = [row for row in self._rows if row.counted and row.marks]
        known = [(r.student, r.data_id, r.variants) for r in sent if r.data_id]
        used = {(student, id) for student, id, _ in known}
        known += [
            (student, student.id, self._variants(student.id))
            for student in self._roster.students
            if self._has_id(student) and (student, student.id) not in used
        ]
        classmates = Classmates(self._fitting, [variants for *_, variants in known], self._key)

        def names(row: Row, places: list[int]) -> str:
            others = [known[place] for place in places if known[place][0] is not row.student]
            told = [f"{one.name} ({id})" if one.name else id for one, id, _ in others]
            return " or ".join(told[:3]) + (" or others" if told[3:] else "")

        for row in sent:
            if not row.data_id:
                if who := names(row, classmates.sharing(row.variants)):
                    row.private.append(f"the answers fit another student's data, those of {who}")
                    row.withheld = "nothing tells which data this student had"
            elif not all(mark.feedback.correct for marks in row.marks.values() for mark in marks):
                places, questions = classmates.fitted(row)
                if who := names(row, places):
                    labels = ", ".join(self._key.questions[n].label for n in questions)
                    row.private.append(
                        f"the answers to {labels} fit another student's data, those of {who}, "
                        "and not the sender's"
                    )

    def _variants(self, id: str) -> tuple[int, ...]:
        key = self._key
        return tuple(pick(key.fingerprint, q.label, id, len(q.cases)) for q in key.questions)

    def _mark_by_variants(self, row: Row, variants: tuple[int, ...]) -> None:
        assert row.submission
        pairs = zip(self._key.questions, variants, strict=True)
        only = replace(
            self._key, questions=tuple(replace(q, cases=(q.cases[n],)) for q, n in pairs)
        )
        row.data_id, row.variants = "", variants
        row.marks = mark_all(only, "?", row.submission.answers, row.submission.decimal)


def _typed(row: Row) -> str:
    return row.submission.student_id if row.submission else ""


def _ids(student: Student) -> list[str]:
    """What a student may have typed for their id, in every spelling that picks other data."""
    return list(filter(None, [student.id, *student.aliases, loose_id(student.id)]))
