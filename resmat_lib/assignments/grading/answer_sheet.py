"""Which text is marked for each answer, from a notebook's code and its saved outputs.

Text that is typed in a plain call of ``submit`` is marked as it stands in the file. Every other
answer is what ``submit`` saved. Of several, the last that is not blank counts. Wherever the code
and the outputs disagree, the question gets a fault.
"""

from __future__ import annotations

import re
from collections import defaultdict
from functools import cached_property, lru_cache
from typing import NamedTuple

from resmat_lib.answers.checking import inspect
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.assignments.drawings.stamps import for_other_data, stamp_of, unstamped
from resmat_lib.assignments.grading import cell_code
from resmat_lib.assignments.grading.cell_code import LONGEST_CELL, MAY_SUBMIT, Call
from resmat_lib.assignments.grading.saved_cells import Cell, Record
from resmat_lib.assignments.grading.working import basis, digests, steps
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.key import Key, Question
from resmat_lib.assignments.typed_text import clipped, with_backslashes

MOST_CODE = 1_000_000
"""Characters in all the cells that hold the id or an answer, and in all the working."""

_normal_id = lru_cache(maxsize=8)(normal_id)

_EDITED = "stale output (edited after it was run)"
_RETYPED = "edited after it was run, typed answer taken"


class _Place(NamedTuple):
    """What one cell holds for one question."""

    number: int
    calls: list[Call]
    records: list[Record]


class _Found(NamedTuple):
    text: str
    number: int
    """Of its cell."""
    record: Record | None
    """The last output for it in that cell."""
    typed: bool
    fault: str = ""


class AnswerSheet:
    """A notebook's answers, given the id and the decimal mark that it is to be marked with."""

    def __init__(self, cells: list[Cell], key: Key, student_id: str, decimal: str | None) -> None:
        self._cells, self._id, self._decimal = cells, normal_id(student_id), decimal or None
        self._key = key
        self._places: dict[str, list[_Place]] = defaultdict(list)
        self._broken: set[str] = set()
        names = {q.label: {part.name for part in q.parts} for q in key.questions}
        for number, cell in enumerate(cells):
            may_submit = cell_code.search(MAY_SUBMIT, cell.source)
            if not (may_submit or cell.records):
                continue
            calls = [
                call
                for call in (self._calls(cell, key) if may_submit else ())
                if call.direct or call.arguments.keys() & names.get(call.label, ())
            ]
            records = [one for one in cell.records if one.fingerprint == key.fingerprint]
            for label in {call.label for call in calls} | {record.label for record in records}:
                own = [call for call in calls if call.label == label]
                saved = [record for record in records if record.label == label]
                self._places[label].append(_Place(number, own, saved))

    def read(self, question: Question) -> tuple[dict[str, str], list[str]]:
        """A question's answers that are not blank, and its faults."""
        places = self._places[question.label]
        faults = ["syntax error"] if question.label in self._broken else []
        names = {part.name for part in question.parts}
        for place in places:
            calls = place.calls if self._cells[place.number].is_code else []
            ran = place.records if self._unchanged(place) else []
            if any(call.arguments.keys() - names for call in calls) or any(r.unknown for r in ran):
                faults.append("unknown answer name")
            if any(call.nameless for call in calls) or any(record.nameless for record in ran):
                faults.append("answer without its name")
        answers = {}
        for expected in question.cases[0].answers:
            text, amiss = self._answer(question, expected.shape, places)
            faults += amiss
            if expected.shape.kind == "diagram":
                stamp = stamp_of(self._key.case(question, self._id).data) if self._id else ""
                if stamp and for_other_data(text, stamp):
                    faults.append("drawn for other data")
                text = unstamped(text)
            if text:
                answers[expected.shape.name] = text
        if not (places or any(faults)):
            faults.append("deleted cell")
        return answers, list(dict.fromkeys(filter(None, faults)))

    def _calls(self, cell: Cell, key: Key) -> list[Call]:
        if cell.is_code:
            calls, broken = cell_code.submit_calls(cell.source)
            self._broken |= broken
            return calls
        # The lecturer's own text may show ``submit`` in use.
        text = "" if "Type your student id" in cell.source else cell.source
        for question in key.questions:
            text = text.replace(question.statement, "")
        return cell_code.submit_calls(text.replace("`", ""))[0]

    def _rejoined(self, places: list[_Place], name: str) -> list[_Place]:
        """The cells as they bear on one answer.

        An output that its call has left, as when a cell is split, goes back to that call. If the
        call is gone, the output goes first, so that any other answer outranks it.
        """
        kept, parted = [], []
        for place in places:
            calls = [call for call in place.calls if call.gives(name)]
            if not calls and not self._unchanged(place) and _gave(place.records, name):
                parted.append(place._replace(calls=[]))
            else:
                kept.append(place._replace(calls=calls))
        for place in list(parted):
            bare = [
                (abs(other.number - place.number), order)
                for order, other in enumerate(kept)
                if other.calls and not _told(other, name) and self._cells[other.number].is_code
            ]
            if bare:
                order = min(bare)[1]
                kept[order] = kept[order]._replace(records=place.records)
                parted.remove(place)
        return parted + kept

    def _answer(
        self, question: Question, shape: Shape, places: list[_Place]
    ) -> tuple[str, list[str]]:
        name = shape.name
        places = self._rejoined(places, name)
        code = [place for place in places if self._cells[place.number].is_code]
        found = [one for place in code for one in self._in_cell(place, name)]
        found = found or self._never_run(places, name)
        unsaved = [
            place
            for place in places
            if (self._cells[place.number].is_code or not found)
            and self._lacks_output(place, name, found)
        ]
        faults = [self._missing(place) for place in unsaved]
        if not found:
            for place in self._places[""]:  # its question is computed, so it may be this one
                cell = self._cells[place.number]
                if (cell.failed or not cell.records) and any(c.gives(name) for c in place.calls):
                    faults.append(self._missing(place))
            return "", faults
        last = found[-1]
        if any(not _same(one.text, last.text) for one in found):
            faults.append("duplicated cell, last answer taken")
        faults += [last.fault, self._staleness(question, shape, last)]
        return clipped(shape, last.text), faults

    def _in_cell(self, place: _Place, name: str) -> list[_Found]:
        """The answers that one cell gives, in order."""
        record = place.records[-1] if place.records else None
        told = [
            _Found(_saved_text(one, name), place.number, one, False) for one in _told(place, name)
        ]
        calls = place.calls
        typed = [
            _Found(call.texts[name], place.number, record, True)
            for call in calls
            if call.plain and name in call.texts
        ]
        if not (told and typed):
            return told or typed
        unchanged = self._unchanged(place)
        if unchanged and not self._cells[place.number].failed:
            return [
                next((same for same in typed if same.text == _raw(one, name)), one) for one in told
            ]
        if not (calls[-1].plain and name in calls[-1].texts):
            return typed + told
        if unchanged:
            return told + typed
        agree = _same(typed[-1].text, told[-1].text)
        return [*typed[:-1], typed[-1]._replace(fault="" if agree else _RETYPED)]

    def _never_run(self, places: list[_Place], name: str) -> list[_Found]:
        """Failing all else, text in a call that is inside a block, or in a cell of text."""
        found = [
            _Found(call.texts[name], place.number, None, True)
            for place in places
            for call in place.calls
            if call.texts.get(name, "").strip()
        ]
        in_code = [one for one in found if self._cells[one.number].is_code]
        fault = "answer in a call that was not run" if in_code else "answer in a text cell"
        return [one._replace(fault=fault) for one in in_code or found]

    def _lacks_output(self, place: _Place, name: str, found: list[_Found]) -> bool:
        """Whether a cell computes an answer, and nothing shows what it came to."""
        computed = [call for call in place.calls if name not in call.texts]
        if not computed:
            return False
        if self._unchanged(place) and not self._cells[place.number].failed:
            return False
        if not found:
            return not place.records or any(not call.unpacks for call in computed)
        explicit = sum(call.plain and name in call.arguments for call in place.calls)
        if not computed[-1].plain or explicit <= len(_told(place, name)):
            return False
        if found[-1].number == place.number:
            return computed[-1] is place.calls[-1]
        return not self._repeats(place, name, found[-1])

    def _repeats(self, place: _Place, name: str, found: _Found) -> bool:
        """Whether a cell would compute the answer just as the saved one was computed."""
        if found.typed or not found.record:
            return found.number > place.number
        saved = (found.record.working or {}).get(name)
        cell = steps(self._cells[place.number].source)
        alone = basis([], cell, found.record.label, name).possible
        return found.number > place.number or bool(saved and alone and alone <= saved.possible)

    def _missing(self, place: _Place) -> str:
        failed = self._cells[place.number].failed
        cause = "the cell raised an error" if failed else "cleared or never run"
        return f"missing output for a computed answer ({cause})"

    def _unchanged(self, place: _Place) -> bool:
        source = self._cells[place.number].source.strip()
        return bool(place.records) and place.records[-1].source.strip() == source

    def _staleness(self, question: Question, shape: Shape, found: _Found) -> str:
        record = found.record
        if not record:
            return ""
        ids = set(map(_normal_id, {record.student_id, record.shown_to}))
        if question.cases[1:] and ids - {self._id, *([""] if found.typed else [])}:
            return "stale output (run with another id)"
        if record.decimal is not None and record.answers.get(shape.name, "").strip():
            marks = {record.decimal or None, self._decimal}
            readings = {
                inspect(shape, found.text, mark).reading for mark in marks if len(marks) > 1
            }
            if len(readings) > 1:
                return "stale output (run with another decimal mark)"
        return "" if found.typed else self._change(record, shape.name, found.number)

    def _change(self, record: Record, name: str, number: int) -> str:
        """How the working of a saved value differs from the notebook's, if it does."""
        if self._too_long:
            return "stale output (too much code to tell)"
        cell = self._cells[number]
        saved = (record.working or {}).get(name)
        above = [other for other in self._cells[:number] if other.is_code]
        earlier = [step for other in above for step in steps(other.source)] if saved else []
        now = basis(earlier, steps(cell.source), record.label, name)
        ran = saved or basis([], steps(record.source), record.label, name)
        if (saved or record.source) and not ran.holds(now, self._all):
            alone = basis([], steps(cell.source), record.label, name)
            then = basis([], steps(record.source), record.label, name)
            return _EDITED if alone != then else "stale output (its working was changed)"
        # Format 1 saved no working, so only the execution counts can tell.
        for other in () if record.working is not None else reversed(above[-20:]):
            if MAY_SUBMIT.search(other.source):
                break
            sets = (step.flow.alters for step in steps(other.source))
            if other.run > cell.run > 0 and any(now.inputs & names for names in sets):
                return "stale output (its working was run again later)"
        return ""

    @cached_property
    def _too_long(self) -> bool:
        sizes = (len(cell.source) for cell in self._cells if cell.is_code)
        return sum(size for size in sizes if size <= LONGEST_CELL) > MOST_CODE

    @cached_property
    def _all(self) -> set[str]:
        """The digests of all the notebook's code."""
        return digests(step for cell in self._cells if cell.is_code for step in steps(cell.source))


def _told(place: _Place, name: str) -> list[Record]:
    return [record for record in place.records if record.answers.get(name, "").strip()]


def _gave(records: list[Record], name: str) -> bool:
    """Whether a call for an answer stood in the cell when these outputs were made."""
    return any(
        call.label == record.label and call.gives(name)
        for record in records[-20:]
        if record.answers.get(name, "").strip()
        for step in steps(record.source)
        for call in step.calls
    )


def _raw(found: _Found, name: str) -> str:
    return with_backslashes(found.record.answers[name]) if found.record else ""


def _saved_text(record: Record, name: str) -> str:
    text = record.answers[name]
    if record.working is not None:
        return text
    # Format 1 did not say which texts Python had written. It ends no such number with a zero.
    return with_backslashes(text if re.search(r"\.\d\d0\b", text) else beyond_doubt(text))


def _same(one: str, other: str) -> bool:
    return one == other or beyond_doubt(one).split() == beyond_doubt(other).split()
