"""One handed-in notebook: whose it is, what it answers, and what is amiss with it."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from resmat_lib.assignments.grading.answer_sheet import MOST_CODE, AnswerSheet
from resmat_lib.assignments.grading.cell_code import MAY_SUBMIT, assigned_text, search
from resmat_lib.assignments.grading.saved_cells import Cell, Record, mapping, read_cell
from resmat_lib.assignments.grading.uploads import Refused, Upload
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.typed_text import declared_mark
from resmat_lib.assignments.user_files import decoded, one_line

MOST_CELLS = 2000

_SETUP = re.compile(r"""\bHandout\(\s*["']([0-9a-f]{12})["']""")
_SUBMIT = re.compile(r"submit\s*\(")
_PARSED = re.compile(f"{MAY_SUBMIT.pattern}|student_|decimal_mark")
_OWN = ("student_", "decimal_mark")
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
    """The student's decimal mark, "point" or "comma". If they declared none, it is the one that
    ``submit`` read with ("" for neither), or None if nothing was run."""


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
    cells = list(map(read_cell, notebook["cells"]))
    records = [record for cell in cells for record in cell.records]
    if sum(len(cell.source) for cell in cells if search(_PARSED, cell.source)) > MOST_CODE:
        raise Refused(f"too large: more than {MOST_CODE} characters of code")
    ran_with = (record.student_id for record in records[::-1] if normal_id(record.student_id))
    typed_id = _assigned(cells, "student_id")
    submission.student_id = typed_id or next(ran_with, "")
    submission.name = one_line(_assigned(cells, "student_name"), 100)

    # The setup cell made the data that the student saw, so it outranks the other two marks.
    stamp = mapping(mapping(notebook.get("metadata")).get("resmat_assignment"))
    marks = [found[1] for cell in cells if (found := search(_SETUP, cell.source))]
    marks = marks or [record.fingerprint for record in records]
    marks = marks or ([stamp["fingerprint"]] if "fingerprint" in stamp else [])
    if marks and key.fingerprint not in marks:
        raise Refused("wrong assignment")
    if not marks and not any(cell.is_code and _SUBMIT.search(cell.source) for cell in cells):
        raise Refused("wrong assignment: the notebook is not a hand-out")
    _decimal(submission, cells, records)
    decimal = key.decimal if submission.decimal is None else submission.decimal
    sheet = AnswerSheet(cells, key, submission.student_id, decimal)
    faults = defaultdict(list)
    for question in key.questions:
        submission.answers[question.label], amiss = sheet.read(question)
        for fault in amiss:
            faults[fault].append(question.label)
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


def _assigned(cells: list[Cell], name: str) -> str:
    """The last text that is given to a name. A cell of text counts only if no code has one."""
    ranked = sorted((cell for cell in cells if name in cell.source), key=lambda cell: cell.is_code)
    sources = (cell.source for cell in ranked[::-1] if cell.is_code or cell.source.startswith(_OWN))
    texts = (assigned_text(source, name) for source in sources)
    return next((text for text in texts if text and normal_id(text)), "")


def _decimal(submission: Submission, cells: list[Cell], records: list[Record]) -> None:
    written = _assigned(cells, "decimal_mark")
    declared = declared_mark(written)
    if declared is None:
        submission.notes.append(f"unknown decimal mark “{one_line(written, 20)}”, default used")
    # With none typed, it may have been computed, or its line deleted since.
    told = [record.default if declared is None else record.decimal for record in records]
    submission.decimal = declared or next((mark for mark in told[::-1] if mark is not None), None)
