"""What runs in a student's hand-out: ``given`` shows their data, ``submit`` takes an answer."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from html import escape
from typing import Any

from resmat_lib.answers.checking import as_text, inspect
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.text import MAX_LENGTH
from resmat_lib.assignments.ids import normal_id, pick
from resmat_lib.assignments.key import shape_from
from resmat_lib.assignments.statements import sketch_html
from resmat_lib.assignments.stored import FORMAT, AssignmentError, check_format, unpack
from resmat_lib.errors import ResmatError
from resmat_lib.notation.names import name_html
from resmat_lib.units import quantity

NO_ID = "Your student id is empty. Type it in the first cell, then run all the cells again."

_BLUE, _AMBER, _GREY = "#0072b2", "#e69f00", "#a8aeb7"


class Handout:
    """The pool of a hand-out. It reads ``student_id`` from ``names`` each time that it is used."""

    def __init__(self, fingerprint: str, names: dict[str, Any], pool: str) -> None:
        content = unpack(pool)
        check_format(content["format"], "This hand-out")
        self._fingerprint, self._names, self._pools = fingerprint, names, content["questions"]
        self._shown_to: dict[str, str] = {}
        self._bound_by: dict[str, str] = {}

    def start(self) -> tuple[Callable[..., Any], Callable[..., None]]:
        """Say whose data these are, and return ``given`` and ``submit``."""
        if self._student:
            greeting = f"These data are for the student id {self._student}. Check that it is yours."
            _show([_line(greeting, _BLUE)])
        else:
            _show([_line(NO_ID, _AMBER)])
        return self.given, self.submit

    def given(self, label: str, /) -> Any:
        """Show a question's data and sketch, and return the data. With no id they are all nan."""
        case = self._case(label)
        values = [_value(datum) for datum in case["data"].values()]
        self._shown_to[label] = normal_id(self._student)
        self._bound_by |= dict.fromkeys(case["data"], label)
        if self._student or not self._pools[label][1:]:
            data = f"<p><b>Your data:</b>&ensp;{case['html']}</p>" if values else ""
            text = ", ".join(f"{k} = {_text(v)}" for k, v in zip(case["data"], values, strict=True))
            _show([(data + sketch_html(case["sketch"]), text or "Sketch")])
        else:
            _show([_line(NO_ID, _AMBER)])
        return tuple(values) if values[1:] else next(iter(values), None)

    def submit(self, label: str, /, *nameless: Any, **answers: Any) -> None:
        """Say how each answer is read, and leave it in the cell's output for the grader."""
        case = self._case(label)
        shapes = {shape["name"]: shape_from(shape) for shape in case["shapes"]}
        lines, saved = [], {}
        for name, shape in shapes.items():
            saved[name], message, colour = _taken(shape, answers.get(name))
            lines.append(_line(message, colour, name))
        warnings = [
            f"{label} asks for {', '.join(shapes)}, not for {name}."
            for name in answers
            if name not in shapes
        ]
        if nameless:
            example = f'submit("{label}", {next(iter(shapes))}="…")'
            warnings.append(f"An answer counts only with its name before it, as in {example}.")
        student = normal_id(self._student)
        computed = any(not isinstance(value, str) for value in answers.values())
        taken = [name for name in case["data"] if self._bound_by.get(name, label) != label]
        if not student:
            warnings.append(NO_ID)
        elif self._shown_to.get(label, student) != student:
            warnings.append("Your id has changed since these data were shown: run all cells again.")
        elif computed and taken:
            warnings.append(
                f"{taken[0]} now holds the value from {self._bound_by[taken[0]]}. "
                f'Run given("{label}") and your working again.'
            )
        record = {
            "format": FORMAT,
            "fingerprint": self._fingerprint,
            "question": label,
            "student_id": self._student,
            "answers": saved,
            "source": _running_source(),
        }
        _show(lines + [_line(warning, _AMBER) for warning in warnings], record)

    @property
    def _student(self) -> str:
        written = self._names.get("student_id")
        return str(written).strip() if normal_id(written) else ""

    def _case(self, label: str) -> Any:
        if label not in self._pools:
            raise AssignmentError(f"The questions are {', '.join(self._pools)}, not {label!r}.")
        pool = self._pools[label]
        if not self._student:
            return pool[0] if not pool[1:] else pool[0] | {"data": _blanked(pool[0]["data"])}
        return pool[pick(self._fingerprint, label, self._student, len(pool))]


def _taken(shape: Shape, answer: Any) -> tuple[str, str, str]:
    """An answer as text, what to tell the student of it, and in which colour."""
    feedback = inspect(shape, answer)
    try:
        text = as_text(shape, answer)[: MAX_LENGTH + 1]
    except ResmatError:
        text = f"a value of type {type(answer).__name__}"
    if feedback.correct or feedback.diagnosis == "blank":
        return text, feedback.message, _BLUE if feedback.correct else _GREY
    return text, f"⚠ {feedback.message}", _AMBER


def _blanked(data: dict[str, Any]) -> dict[str, Any]:
    def blank(datum: Any) -> Any:
        return list(map(blank, datum)) if isinstance(datum, list) else datum | {"value": math.nan}

    return {name: blank(datum) for name, datum in data.items()}


def _value(datum: Any) -> Any:
    if isinstance(datum, list):
        return list(map(_value, datum))
    return quantity(datum["value"], datum["unit"]) if datum["unit"] else datum["value"]


def _text(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    return f"{value:.6g~P}" if hasattr(value, "units") else f"{value:.6g}"


def _line(message: str, colour: str, name: str = "") -> tuple[str, str]:
    style = f"border-left:4px solid {colour};padding:3px 10px;margin:3px 0"
    lead = f"{name_html(name)}:&ensp;" if name else ""
    return (
        f'<div style="{style}">{lead}{escape(message)}</div>',
        f"{name}: {message}" if name else message,
    )


def _show(lines: list[tuple[str, str]], record: dict[str, Any] | None = None) -> None:
    from IPython.display import publish_display_data

    # The record rides in the HTML, the one part of an output that every notebook program saves.
    saved = f' data-resmat="{escape(json.dumps(record))}"' if record else ""
    publish_display_data(  # type: ignore[no-untyped-call]
        {
            "text/html": f"<div{saved}>{''.join(page for page, _ in lines)}</div>",
            "text/plain": "\n".join(text for _, text in lines),
        }
    )


def _running_source() -> str | None:
    """The code of the cell that is running, by which the grader knows a stale output."""
    from IPython.core.getipython import get_ipython

    history = getattr(get_ipython(), "history_manager", None)
    source = history.input_hist_raw[-1] if history else ""
    return source if "submit" in source else None
