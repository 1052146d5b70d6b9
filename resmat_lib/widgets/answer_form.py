"""The form under an exercise: data, sketch, a box for each answer, and coaching."""

from __future__ import annotations

import base64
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
</style>"""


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
        self.said = ipywidgets.HTML()
        self.row = ipywidgets.HBox([name, self.input, self.said])
        self.input.observe(self._echo, "value")

    @property
    def typed(self) -> str:
        return str(self.input.value or "")

    def tell(self, feedback: Feedback) -> None:
        mark, style = ("✓", "right") if feedback.correct else ("✗", "wrong")
        self.said.value = (
            f'<span class="resmat-{style}"><b>{mark}</b> {html.escape(feedback.message)}</span>'
            + self._reading(feedback)
        )

    def _echo(self, _: object) -> None:
        self.said.value = self._reading(inspect(self.shape, self.typed)) if self.typed else ""

    def _reading(self, feedback: Feedback) -> str:
        if not feedback.reading or self.shape.kind == "choice":
            return ""
        return f' <span class="resmat-aside">Read as {html.escape(feedback.reading)}</span>'


class AnswerForm:
    """One exercise's form. A round is one set of numbers, and ends when all of it is right."""

    _misses: set[tuple[str, str]]
    _solved: bool
    _peeked: bool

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
        self._start(self.variant)
        self.widget = ipywidgets.VBox(
            [
                *([self.picture] if self.picture.value else []),
                self.data,
                *(field.row for field in self.fields.values()),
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
        marks = [self.variant.check(field.shape.name, field.typed) for field in filled]
        for field, feedback in zip(filled, marks, strict=True):
            field.tell(feedback)
        # A slip of the keyboard is not a wrong answer.
        missed = {
            (field.shape.name, field.typed)
            for field, feedback in zip(filled, marks, strict=True)
            if not feedback.correct and inspect(field.shape, field.typed).correct
        }
        if missed:
            fresh = not missed <= self._misses
            self._misses |= missed
            hint = "Open the hint above" if self.exercise.hint else "Look over your working"
            advice = f"{hint}, then try again." if len(self._misses) < 3 else (
                "The worked solution below shows the way."
            )  # fmt: skip
            self._say(f"Not yet. {advice}", "wrong" if fresh and not self._solved else None)
        elif len(filled) == len(self.fields) and all(feedback.correct for feedback in marks):
            outcome: Outcome = "helped" if self._misses or self._peeked else "right"
            self._say("<b>Solved.</b>", None if self._solved else outcome)
            self._solved = True
            self._show_answers()
        elif all(feedback.correct for feedback in marks):
            self._say("So far so good: fill in the rest." if filled else "Give an answer first.")
        else:
            self._say("")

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

    def _start(self, variant: Variant) -> None:
        self.variant = variant
        self._misses = set()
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
        if outcome is not None and self.progress.set_aside:
            text += f" Your damaged progress file is kept as {self.progress.set_aside.name}."
        self.status.value = f'<span class="resmat-right">{text}</span>'
