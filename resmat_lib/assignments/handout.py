"""What runs in a student's hand-out: ``given`` shows their data, ``submit`` takes an answer."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from html import escape
from typing import Any

from resmat_lib.answers.checking import inspect
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.text import quoted
from resmat_lib.assignments import kernel
from resmat_lib.assignments.drawings.stamps import for_other_data, stamp_of, unstamped
from resmat_lib.assignments.ids import normal_id, pick
from resmat_lib.assignments.key import shape_from
from resmat_lib.assignments.statements import sketch_html
from resmat_lib.assignments.stored import FORMAT, AssignmentError, check_format, unpack
from resmat_lib.assignments.typed_text import answer_text, clipped, declared_mark
from resmat_lib.errors import ResmatError
from resmat_lib.notation.names import name_html
from resmat_lib.units import quantity

NO_ID = "Your student id is empty. Type it in the first cell, then run all the cells again."

_OTHER_DATA = (
    "This drawing was made for other data: the student id has changed since. Check the id in the "
    "first cell. If it is right, draw the diagram again."
)
_IN_CELL = (
    "Draw below. Each drawing is kept as text in this cell, and that text is marked. "
    "If you see no editor, run all the cells."
)
_MARKS = {
    "point": "Your decimal mark is the point: 1.250 is one and a quarter, and 1,250 is 1250.",
    "comma": "Your decimal mark is the comma: 1,250 is one and a quarter, and 1.250 is 1250.",
}
_BLUE, _AMBER, _GREY = "#0072b2", "#e69f00", "#a8aeb7"


class Handout:
    """The questions of a hand-out, with every student's data and no answers.

    ``resmat assign`` writes the cell that makes one. A student only calls :meth:`given` and
    :meth:`submit`, which that cell defines.

    Args:
        fingerprint: The assignment's fingerprint, which picks a variant together with the id.
        names: The notebook's ``globals()``. Its ``student_id`` and ``decimal_mark`` are read each
            time that they are needed.
        pool: The packed questions, as the hand-out holds them.

    Example:
        In a hand-out whose first question gives a torque and a stress, and asks for a radius::

            given, submit = Handout("0123456789ab", globals(), "/Td6WFoAAATm…").start()
            T, tau_w = given("Q1")
            submit("Q1", R="21.5 mm")
    """

    def __init__(self, fingerprint: str, names: dict[str, Any], pool: str) -> None:
        content = unpack(pool)
        check_format(content["format"], "This hand-out")
        self._fingerprint, self._names, self._pools = fingerprint, names, content["questions"]
        self._default: str = content.get("decimal") or ""
        self._both_readings: bool = content.get("both_readings", content["format"] == 1)
        self._shown_to: dict[str, str] = {}
        self._bound_by: dict[str, str] = {}
        self._editors: dict[tuple[str, str], Any] = {}

    def start(self) -> tuple[Callable[..., Any], Callable[..., None]]:
        """Say whose data these are, and return ``given`` and ``submit``."""
        kernel.watch()
        if self._student:
            greeting = f"These data are for the student id {self._student}. Check that it is yours."
            lines = [_line(greeting, _BLUE)]
        else:
            lines = [_line(NO_ID, _AMBER)]
        if self._decimal:
            lines.append(_line(_MARKS[self._decimal], _BLUE))
        _show(lines + [_line(warning, _AMBER) for warning in self._unknown_mark()])
        return self.given, self.submit

    def given(self, label: str, /) -> Any:
        """Show a question's data and sketch, and return the data. With no id they are all nan.

        Args:
            label: The question, such as ``"Q1"``.

        Returns:
            The quantities in the order shown: a tuple, or the one quantity, or None.
        """
        label = str(label).strip().upper()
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
        """Say how each answer is read, and leave it in the cell's output for the grader.

        Args:
            label: The question, such as ``"Q1"``.
            *nameless: Answers with no name. They are not marked, and the student is told.
            **answers: Each answer by its name: text with its unit, or a computed value. For a
                diagram that is passed as text, an editor appears and writes that text.
        """
        label = str(label).strip().upper()
        case = self._case(label)
        shapes = {shape["name"]: shape_from(shape) for shape in case["shapes"]}
        lines, saved = [], {}
        to_edit = []
        for name, shape in shapes.items():
            answer = answers.get(name)
            if shape.kind != "diagram":
                saved[name], message, colour = self._taken(shape, answer)
                lines.append(_line(message, colour, name))
            elif kernel.stands_in_cell(label, name, answer):
                # The text changes as the student draws, so a copy here would soon be out of date.
                saved[name] = ""
                if self._student or not self._pools[label][1:]:
                    to_edit.append(shape)
            else:
                saved[name], message, colour = self._drawing_taken(shape, answer, case)
                lines += [_line(message, colour, name), *_picture(shape, saved[name], case)]
        if to_edit:
            lines.append(_line(_IN_CELL, _GREY))
        warnings = [
            f"{label} asks for {', '.join(shapes)}, not for {name}."
            for name in answers
            if name not in shapes
        ]
        unknown = bool(warnings)
        warnings += self._unknown_mark()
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
            "shown_to": self._shown_to.get(label, student),
            "decimal": self._decimal,
            "default": self._default,
            "unknown": unknown,
            "nameless": bool(nameless),
            "source": kernel.running_source(),
            "working": kernel.working(label, [name for name, text in saved.items() if text]),
        }
        _show(lines + [_line(warning, _AMBER) for warning in warnings], record)
        for shape in to_edit:
            self._edit(label, case, shape, answers[shape.name], shape is to_edit[0])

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

    @property
    def _decimal(self) -> str:
        return declared_mark(self._names.get("decimal_mark")) or self._default

    def _unknown_mark(self) -> list[str]:
        written = self._names.get("decimal_mark")
        if declared_mark(written) is not None:
            return []
        return [
            f'decimal_mark must be "point" or "comma", not {quoted(str(written))}. '
            "Correct it in the first cell, then run all the cells again."
        ]

    def _taken(self, shape: Shape, answer: Any) -> tuple[str, str, str]:
        """An answer as text, what to tell the student of it, and in which colour."""
        try:
            answer = text = clipped(shape, answer_text(shape, answer))
        except ResmatError:
            text = f"a value of type {type(answer).__name__}"
        feedback = inspect(shape, answer, self._decimal or None)
        if feedback.diagnosis == "blank":
            return text, feedback.message, _GREY
        if not feedback.correct:
            return text, f"⚠ {feedback.message}", _AMBER
        if feedback.other_reading and self._both_readings:
            either = f"Read as {feedback.reading} or as {feedback.other_reading}."
            return text, f"{either} In this assignment, it counts if either is right.", _BLUE
        return text, feedback.message, _BLUE

    def _drawing_taken(self, shape: Shape, answer: Any, case: Any) -> tuple[str, str, str]:
        """Like :meth:`_taken`, for a diagram, whose text may end with a stamp."""
        if not isinstance(answer, str):
            return self._taken(shape, answer)
        _, message, colour = self._taken(shape, unstamped(answer))
        if for_other_data(answer, stamp_of(case["data"])):
            message, colour = f"⚠ {_OTHER_DATA}", _AMBER
        return clipped(shape, answer), message, colour

    def _edit(self, label: str, case: Any, shape: Shape, text: str, with_sketch: bool) -> None:
        """Show an editor for a drawing, in place of any earlier one for the same answer."""
        from IPython.display import publish_display_data

        from resmat_lib.assignments.drawings.cell_editor import CellEditor

        if earlier := self._editors.pop((label, shape.name), None):
            earlier.close()
        _, message, colour = self._drawing_taken(shape, text, case)
        editor = self._editors[label, shape.name] = CellEditor(
            shape,
            case["sketch"],
            case["ends"],
            shown=with_sketch,
            label=label,
            text=text,
            stamp=stamp_of(case["data"]),
            warning=message if colour == _AMBER else "",
        )
        plain = {"text/plain": f"{shape.name}, when this cell was last run: {message}"}
        view, _ = editor._repr_mimebundle_() or ({}, {})
        publish_display_data(view | plain)  # type: ignore[no-untyped-call]


def _picture(shape: Shape, text: str, case: Any) -> list[tuple[str, str]]:
    """A drawing as it is read, under the sketch; nothing if it cannot be read."""
    from resmat_lib.assignments.drawings.picture import drawing_html

    reading = inspect(shape, unstamped(text)).reading
    picture = drawing_html(shape, reading, case["sketch"], case["ends"])
    return [(sketch_html(case["sketch"]) + picture, reading)] if reading else []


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
