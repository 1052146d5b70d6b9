"""The cells of a handed-in notebook, and what ``submit`` saved in their outputs."""

from __future__ import annotations

import html
import json
import re
from typing import Any, NamedTuple

from resmat_lib.assignments.grading.working import Basis
from resmat_lib.assignments.stored import FORMAT

_RECORD = re.compile(r'data-resmat="([^"]*)"')


class Record(NamedTuple):
    """What one ``submit`` told the student that it had read."""

    fingerprint: str
    label: str
    student_id: str
    answers: dict[str, str]
    source: str
    """The code of its cell when it ran."""
    shown_to: str
    """The id whose data ``given`` had shown."""
    decimal: str | None
    """The mark that it read with, or "" for none. Format 1 has None here and below."""
    default: str | None
    """The lecturer's mark in the hand-out, or ""."""
    working: dict[str, Basis] | None
    unknown: bool
    """Whether it was passed a name that the question does not ask for."""
    nameless: bool


class Cell(NamedTuple):
    """A cell of any type."""

    source: str
    is_code: bool
    run: int
    """Its execution count, or 0."""
    records: list[Record]
    failed: bool


def read_cell(saved: Any) -> Cell:
    """As much of a cell as is whole."""
    cell = mapping(saved)
    count, outputs = cell.get("execution_count"), list(map(mapping, _list(cell.get("outputs"))))
    pages = (_text(mapping(output.get("data")).get("text/html")) for output in outputs)
    records = (_record(saved) for page in pages for saved in _RECORD.findall(page))
    return Cell(
        _text(cell.get("source")).replace("\r\n", "\n"),
        cell.get("cell_type") not in ("markdown", "raw") or bool(outputs),
        count if isinstance(count, int) else 0,
        list(filter(None, records)),
        any(output.get("output_type") == "error" for output in outputs),
    )


def mapping(value: Any) -> dict[str, Any]:
    """A JSON object, or an empty one for anything else."""
    return value if isinstance(value, dict) else {}


def _record(saved: str) -> Record | None:
    try:
        # Nearly every entity is a quote, and unescape is slow at them.
        record = mapping(json.loads(html.unescape(saved.replace("&quot;", '"'))))
    except (ValueError, RecursionError):
        return None
    answers, source = mapping(record.get("answers")), record.get("source") or ""
    texts = [record.get(name) for name in ("fingerprint", "question", "student_id")]
    whole = all(isinstance(text, str) for text in (*texts, source, *answers.values()))
    if not (whole and answers and record.get("format") in range(1, FORMAT + 1)):
        return None
    decimal, default = (record.get(name) for name in ("decimal", "default"))
    working = {name: _basis(mapping(one)) for name, one in mapping(record.get("working")).items()}
    return Record(
        record["fingerprint"],
        record["question"],
        record["student_id"],
        answers,
        source.replace("\r\n", "\n"),
        _text(record.get("shown_to", record["student_id"])),
        decimal if decimal in ("", "point", "comma") else None,
        default if default in ("", "point", "comma") else None,
        working if "working" in record else None,
        bool(record.get("unknown")),
        bool(record.get("nameless")),
    )


def _basis(saved: dict[str, Any]) -> Basis:
    sure, also = (frozenset(_text(saved.get(name)).split()) for name in ("sure", "also"))
    return Basis(sure, sure | also)


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return "".join([piece for piece in _list(value) if isinstance(piece, str)])
