"""One handed-in notebook: whose it is, what it answers, and what is amiss with it."""

from __future__ import annotations

import ast
import html
import json
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from resmat_lib.answers.parsing.text import MAX_LENGTH
from resmat_lib.assignments.grading import cell_code as reading
from resmat_lib.assignments.grading.cell_code import Call
from resmat_lib.assignments.grading.uploads import Refused, Upload
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.stored import FORMAT
from resmat_lib.assignments.user_files import decoded, one_line

MOST_CELLS = 2000
MOST_CODE = 1_000_000
"""Characters in all the cells that hold the id or an answer."""

_RECORD = re.compile(r'data-resmat="([^"]*)"')
_SETUP = re.compile(r"""\bHandout\(\s*["']([0-9a-f]{12})["']""")
_SUBMIT = re.compile(r"submit\s*\(")
_PARSED = re.compile(r"submit\s*\(|student_")
_RAW_ID = re.compile(r"""student_id ?= ?(?:\\"|')([^"'\\]{1,100})""")


@dataclass
class Submission:
    """What was read from one file. ``notes`` become its status."""

    file: str
    student_id: str = ""
    name: str = ""
    answers: dict[str, dict[str, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    readable: bool = False
    """Whether it is a notebook of this assignment."""
    decimal: str | None = None
    """The decimal mark that the student declared, "point" or "comma"."""


class _Cell(NamedTuple):
    source: str
    run: int
    """Its execution count, or 0."""
    records: list[dict[str, Any]]
    failed: bool


def read_submission(upload: Upload, key: Key) -> Submission:
    """Read a file. Whatever is wrong with it is put in the notes; nothing is raised."""
    submission = Submission(upload.name)
    try:
        _read(submission, upload.read(), key)
    except Refused as error:
        submission.notes.append(str(error))
    except Exception as error:  # one file must never stop the grading of a class
        submission.notes.append(f"damaged notebook: {type(error).__name__} while reading it")
    submission.student_id = one_line(submission.student_id, 100)
    return submission


def _read(submission: Submission, content: bytes, key: Key) -> None:
    notebook = _notebook(submission, content)
    cells = [_cell(cell) for cell in notebook["cells"] if _mapping(cell).get("cell_type") == "code"]
    records = [record for cell in cells for record in cell.records]
    if sum(len(cell.source) for cell in cells if _PARSED.search(cell.source)) > MOST_CODE:
        raise Refused(f"too large: more than {MOST_CODE} characters of code")
    ran_with = [record["student_id"] for record in records if normal_id(record["student_id"])]
    typed_id = _assigned(cells, "student_id")
    submission.student_id = typed_id or "".join(ran_with[-1:])
    submission.name = one_line(_assigned(cells, "student_name"), 100)

    # The setup cell made the data that the student saw, so it outranks the other two marks.
    stamp = _mapping(_mapping(notebook.get("metadata")).get("resmat_assignment"))
    marks = [found[1] for cell in cells if (found := _SETUP.search(cell.source))]
    marks = marks or [record["fingerprint"] for record in records]
    marks = marks or ([stamp["fingerprint"]] if "fingerprint" in stamp else [])
    if marks and key.fingerprint not in marks:
        raise Refused("wrong assignment")
    if not marks and not any(_SUBMIT.search(cell.source) for cell in cells):
        raise Refused("wrong assignment: the notebook is not a hand-out")
    faults = _answers(submission, cells, key)
    if submission.student_id and not typed_id:
        submission.notes.append("missing id, taken from the saved outputs")
    if not marks:
        submission.notes.append("setup cell deleted, so the assignment is not confirmed")
    submission.notes += [f"{fault}: {', '.join(labels)}" for fault, labels in faults.items()]
    submission.readable = True


def _notebook(submission: Submission, content: bytes) -> dict[str, Any]:
    if not content.strip():
        raise Refused("empty file")
    text = decoded(content) if b"{" in content[:1000] else ""
    if not text.lstrip().startswith("{"):
        raise Refused("not a notebook")
    try:
        notebook = json.loads(text)
    except (ValueError, RecursionError) as error:
        submission.student_id = "".join(_RAW_ID.findall(text)[:1])
        cause = "nested too deeply" if type(error) is RecursionError else "truncated or invalid"
        raise Refused(f"damaged notebook: its JSON is {cause}") from None
    if not isinstance(notebook.get("cells"), list):
        raise Refused("not a notebook: it has no cells")
    if len(notebook["cells"]) > MOST_CELLS:
        raise Refused(f"too large: more than {MOST_CELLS} cells")
    return dict(notebook)


def _cell(cell: dict[str, Any]) -> _Cell:
    listed, count = cell.get("outputs"), cell.get("execution_count")
    outputs = list(map(_mapping, listed)) if isinstance(listed, list) else []
    pages = (_text(_mapping(output.get("data")).get("text/html")) for output in outputs)
    records = (_record(saved) for page in pages for saved in _RECORD.findall(page))
    return _Cell(
        _text(cell.get("source")).replace("\r\n", "\n"),
        count if isinstance(count, int) else 0,
        list(filter(None, records)),
        any(output.get("output_type") == "error" for output in outputs),
    )


def _record(saved: str) -> dict[str, Any]:
    """What ``submit`` saved, or nothing if it is not whole."""
    try:
        record = _mapping(json.loads(html.unescape(saved)))
    except (ValueError, RecursionError):
        return {}
    texts = [record.get(name) for name in ("fingerprint", "question", "student_id")]
    texts += [record.get("source") or "", *_mapping(record.get("answers")).values()]
    known = record.get("format") in range(1, FORMAT + 1) and _mapping(record.get("answers"))
    return record if known and all(isinstance(text, str) for text in texts) else {}


def _assigned(cells: list[_Cell], name: str) -> str:
    sources = (cell.source for cell in reversed(cells) if name in cell.source)
    texts = (reading.assigned_text(source, name) for source in sources)
    return next((text for text in texts if text and normal_id(text)), "")


def _answers(submission: Submission, cells: list[_Cell], key: Key) -> dict[str, list[str]]:
    """Fill in the answers, and return the questions that have each fault."""
    calls: dict[str, list[tuple[Call, _Cell, list[_Cell]]]] = defaultdict(list)
    broken: set[str] = set()
    working: list[_Cell] = []
    for cell in cells:
        found, unread = (
            reading.submit_calls(cell.source) if _SUBMIT.search(cell.source) else ([], set())
        )
        broken |= unread
        for call in found:
            calls[call.label].append((call, cell, working))
        working = [] if found else [*working[-20:], cell]
    faults: dict[str, list[str]] = defaultdict(list)
    for question in key.questions:
        label, names = question.label, [part.name for part in question.parts]
        answers: dict[str, str] = {}
        amiss = ["syntax error"] if label in broken else []
        if label not in calls and label not in broken:
            amiss.append("deleted cell")
        if calls[label][1:]:
            amiss.append("duplicated cell, last answer taken")
        for call, cell, above in calls[label][-20:]:
            if call.arguments.keys() - names:
                amiss.append("unknown answer name")
            if call.nameless:
                amiss.append("answer without its name")
            for name in names:
                text, fault = _answer(call, name, cell, above, submission.student_id)
                amiss += [fault] if fault else []
                if text.strip():
                    answers[name] = text[: MAX_LENGTH + 1]
        submission.answers[label] = answers
        for fault in dict.fromkeys(amiss):
            faults[fault].append(label)
    return faults


def _answer(
    call: Call, name: str, cell: _Cell, above: list[_Cell], student: str
) -> tuple[str, str]:
    """One answer's text and any fault: what was typed, or else the value that was saved."""
    expression = call.arguments.get(name)
    if expression is None and not call.unpacks:
        return "", ""
    if expression is not None and (text := reading.typed(expression)) is not None:
        return text, ""
    records = [record for record in cell.records if record["question"] == call.label]
    if not records:
        cause = "the cell raised an error" if cell.failed else "cleared or never run"
        return "", f"missing output for a computed answer ({cause})"
    record = records[-1]
    cause = _staleness(record, call, name, cell, above, student)
    return record["answers"].get(name, ""), f"stale output ({cause})" if cause else ""


def _staleness(
    record: dict[str, Any], call: Call, name: str, cell: _Cell, above: list[_Cell], student: str
) -> str:
    if normal_id(record["student_id"]) != normal_id(student):
        return "run with another id"
    if record.get("source") and record["source"].strip() != cell.source.strip():
        ran = [one for one in reading.submit_calls(record["source"])[0] if one.label == call.label]
        if not any(
            reading.same_code(one.arguments.get(name), call.arguments.get(name))
            and reading.same_code(one.before, call.before)
            for one in ran
        ):
            return "edited after it was run"
    later = [other for other in above if other.run > cell.run > 0]
    if later:
        used = reading.names_in(list(call.arguments.values()), ast.Load)
        used |= reading.names_in(call.before, ast.Load)
        if any(used & reading.names_set(other.source) for other in later):
            return "its working was run again later"
    return ""


def _mapping(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _text(value: Any) -> str:
    pieces = value if isinstance(value, list) else [value]
    return "".join(piece for piece in pieces if isinstance(piece, str))
