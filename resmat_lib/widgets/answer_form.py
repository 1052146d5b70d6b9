"""The form under an exercise: data, sketch, a box for each answer, and coaching."""

from __future__ import annotations

import base64
import contextlib
import html
import secrets
from typing import Any

import ipywidgets
from IPython.display import publish_display_data

from resmat_lib.answers.checking import Feedback, inspect, prompt
from resmat_lib.answers.expected import Shape
from resmat_lib.course.progress import Outcome, Progress, ProgressError
from resmat_lib.course.variants import SUPPLIED_NOTE, Exercise, Variant
from resmat_lib.errors import ExerciseError
from resmat_lib.notation.names import name_html
from resmat_lib.widgets.bundle import live_bundle

_STYLE = """<style>
.resmat-form { border-left: 3px solid var(--jp-brand-color1); padding: 4px 0 4px 12px;
  --jp-widgets-font-size: 14px; }
.resmat-form .widget-hbox { flex-flow: row wrap; align-items: center; }
.resmat-form .widget-html-content { line-height: 1.5; }
.resmat-form .widget-image { align-self: flex-start; max-width: 100%; border-radius: 4px; }
.resmat-form .widget-text { width: 340px; }
.resmat-form .widget-toggle-button { width: auto; min-width: 84px; }
.resmat-form .widget-toggle-button.mod-active { background: var(--jp-brand-color1); color: white; }
.resmat-form .widget-button { width: auto; padding: 0 14px; }
.resmat-form .resmat-name { min-width: 64px; text-align: right; font-size: 16px; }
.resmat-form .resmat-aside { color: var(--jp-content-font-color2); }
.resmat-form .resmat-right b { color: var(--jp-success-color1); }
.resmat-form .resmat-wrong b { color: var(--jp-warn-color0); }
.resmat-form .resmat-answer .resmat-said { flex: 1 1 300px; }
</style>"""

_MARKS = {"point: 2.5": "point", "comma: 2,5": "comma"}
_MISREAD = ("separator", "divisor_brackets")


class _Field:
    """The input for one answer, and what was said about it."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        if shape.kind == "choice":
            self.input = ipywidgets.ToggleButtons(options=shape.options, value=None)
        else:
            self.input = ipywidgets.Text(placeholder=prompt(shape), continuous_update=True)
        sign = "" if shape.kind == "choice" else " ="
        name = ipywidgets.HTML(name_html(shape.name) + sign).add_class("resmat-name")
        self.said = ipywidgets.HTML().add_class("resmat-said")
        self.row = ipywidgets.HBox([name, self.input, self.said]).add_class("resmat-answer")

    @property
    def typed(self) -> str:
        return str(self.input.value or "")

    @property
    def in_doubt(self) -> bool:
        """Whether the student's decimal mark would change how this is read."""
        point, comma = (inspect(self.shape, self.typed, mark) for mark in _MARKS.values())
        return point != comma

    def tell(self, feedback: Feedback, missed: bool) -> None:
        mark, style = ("✓", "right") if feedback.correct else ("✗" if missed else "?", "wrong")
        self.said.value = (
            f'<span class="resmat-{style}"><b>{mark}</b> {html.escape(feedback.message)}</span>'
            + self._reading(feedback)
        )

    def echo(self, decimal: str | None) -> None:
        """Say how the text is read, or why it is not. This knows nothing of the right answer."""
        quiet = self.shape.kind == "choice" or not self.typed.strip()
        message = "" if quiet else inspect(self.shape, self.typed, decimal).message
        self.said.value = message and f'<span class="resmat-aside">{html.escape(message)}</span>'

    def _reading(self, feedback: Feedback) -> str:
        if not feedback.reading or self.shape.kind == "choice":
            return ""
        return f' <span class="resmat-aside">Read as {html.escape(feedback.reading)}</span>'


class AnswerForm:
    """One exercise's form. A round is one set of numbers, and ends when all of it is right."""

    _misses: set[tuple[str, str]]
    _solved: bool
    _peeked: bool
    _tipped: set[tuple[str, str, str]]
    """The answers that were said to be right under another reading, which is a hint."""

    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.progress = Progress()
        self.variant = exercise.variant()
        self.fields = {
            answer.name: _Field(answer.expected.shape) for answer in self.variant.answers
        }
        self.picture = ipywidgets.Image(format="png")
        self.data, self.status = ipywidgets.HTML(), ipywidgets.HTML()
        self.revealed = ipywidgets.Output()
        self.mark = ipywidgets.ToggleButtons(options=_MARKS, value=None)
        self.mark.observe(self._declare, "value")
        self.mark_row = ipywidgets.HBox([ipywidgets.HTML("My decimal mark is the"), self.mark])
        self.mark_row.layout.display = "none"
        self._kept_mark: str | None = None
        actions = {"Check": self.check, "Show the answer": self.reveal}
        if exercise.varies:
            actions["New numbers"] = self.new_numbers
        self.buttons = {label: ipywidgets.Button(description=label) for label in actions}
        self.buttons["Check"].button_style = "primary"
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: action())
        for field in self.fields.values():
            # A text box sends this message when Enter is pressed in it.
            field.input.on_msg(lambda *_: self.check())
            field.input.observe(lambda _, field=field: self._echo(field), "value")
        self._start(self.variant)
        self.widget = ipywidgets.VBox(
            [
                *([self.picture] if self.picture.value else []),
                self.data,
                *(field.row for field in self.fields.values()),
                self.mark_row,
                ipywidgets.HBox([*self.buttons.values(), self.status]),
                self.revealed,
            ]
        ).add_class("resmat-form")

    def show(self) -> None:
        """Display the form. A saved notebook keeps the sketch, or one line of text."""
        still = {"text/plain": f"Run this cell to answer {self.exercise.id}."}
        if self.picture.value:
            still["image/png"] = base64.b64encode(self.picture.value).decode()
        publish_display_data(live_bundle(self.widget, still))  # type: ignore[no-untyped-call]

    def check(self) -> None:
        """Mark the answers that are filled in, and save the outcome."""
        filled = [field for field in self.fields.values() if field.typed.strip()]
        decimal = self._decimal(filled)
        marks = [self.variant.check(field.shape.name, field.typed, decimal) for field in filled]
        missed = set()
        for field, feedback in zip(filled, marks, strict=True):
            given = (field.shape.name, field.typed)
            # Neither a slip of the keyboard nor a misread text is a wrong answer.
            if feedback.diagnosis in _MISREAD or (
                feedback.diagnosis == "missing_unit" and feedback.other_reading
            ):
                self._tipped.add((*given, feedback.diagnosis))
            elif not feedback.correct and inspect(field.shape, field.typed, decimal).correct:
                missed.add(given)
            field.tell(feedback, given in missed)
        if missed:
            fresh = not missed <= self._misses
            self._misses |= missed
            hint = "Open the hint above" if self.exercise.hint else "Look over your working"
            advice = f"{hint}, then try again." if len(self._misses) < 3 else (
                "The worked solution below shows the way."
            )  # fmt: skip
            self._say(f"Not yet. {advice}", "wrong" if fresh and not self._solved else None)
        elif len(filled) == len(self.fields) and all(feedback.correct for feedback in marks):
            helped = self._misses or self._peeked or self._tipped
            outcome: Outcome = "helped" if helped else "right"
            self._say("<b>Solved.</b>", None if self._solved else outcome)
            self._solved = True
            self._show_answers()
        elif all(feedback.correct for feedback in marks):
            self._say("So far so good: fill in the rest." if filled else "Give an answer first.")
        else:
            self._say("That does not count as a try. See the note beside your answer.")

    def reveal(self) -> None:
        """Show the answers for these numbers."""
        again = " Then try it with new numbers." if self.exercise.varies else ""
        first_look = not (self._solved or self._peeked)
        self._say(f"Follow the worked solution below.{again}", "revealed" if first_look else None)
        self._peeked = True
        self._show_answers()

    def new_numbers(self) -> None:
        """Start a round with other data."""
        try:
            for _ in range(20):
                drawn = self.exercise.variant(secrets.randbits(32))
                if drawn.data_html() != self.variant.data_html():
                    break
        except ExerciseError as error:
            self._say(html.escape(str(error)))
            return
        self._start(drawn)
        self._say("The solution cell below keeps the first numbers.")

    def _echo(self, field: _Field) -> None:
        field.echo(self._decimal([field]))

    def _decimal(self, fields: list[_Field]) -> str | None:
        """The student's decimal mark. Where it matters, it is read afresh and offered."""
        if any(field.in_doubt for field in fields):
            self.mark_row.layout.display = None
            with contextlib.suppress(ProgressError):  # said when something is next saved
                kept = self.progress.settings().get("decimal")
                if kept in _MARKS.values() and kept != self._kept_mark:
                    self.mark.value = self._kept_mark = kept
        return self.mark.value  # type: ignore[no-any-return]

    def _declare(self, change: Any) -> None:
        try:
            kept = self.progress.settings().get("decimal")
            if kept is None:
                # A first declaration tells what the student meant by the text that still stands.
                self._tipped -= {(name, f.typed, "separator") for name, f in self.fields.items()}
            if kept != change.new:
                self.progress.choose("decimal", change.new)
                self._kept_mark = change.new
                self._say("Your decimal mark is kept for every exercise.")
        except ProgressError as error:
            self._say(html.escape(str(error)))
        for field in self.fields.values():
            if field.in_doubt:
                field.echo(change.new)

    def _start(self, variant: Variant) -> None:
        self.variant = variant
        self._misses, self._tipped = set(), set()
        self._solved = self._peeked = False
        if (drawing := variant.sketch()) is not None:
            self.picture.value = drawing.png()
        supplied = self.exercise.origin == "supplied"
        note = f' <span class="resmat-aside">{SUPPLIED_NOTE}</span>' if supplied else ""
        self.data.value = _STYLE + variant.data_html() + note
        for field in self.fields.values():
            field.input.value = None if field.shape.kind == "choice" else ""
            field.said.value = ""
        self.revealed.outputs = ()

    def _show_answers(self) -> None:
        steps, drawings = self.variant.working()
        bundles: list[dict[str, Any]] = [
            {"text/html": "".join(answer.html for answer in self.variant.answers)},
            *(drawing._repr_mimebundle_() for drawing in drawings),
        ]
        if steps:
            fold = f"<details><summary>Working for these data</summary>\n\n{steps}\n\n</details>"
            bundles.append({"text/markdown": fold})
        self.revealed.outputs = tuple(
            {"output_type": "display_data", "data": bundle, "metadata": {}} for bundle in bundles
        )

    def _say(self, text: str, outcome: Outcome | None = None) -> None:
        try:
            if outcome is not None:
                self.progress.record(self.exercise.id, outcome)
        except ProgressError as error:
            text += " " + html.escape(str(error))
        if self.progress.set_aside:
            text += f" Your damaged progress file is kept as {self.progress.set_aside.name}."
        self.status.value = f'<span class="resmat-right">{text}</span>'
