"""The form under an exercise: data, sketch, a box or an editor for each answer, and coaching."""

from __future__ import annotations

import base64
import html
import secrets
from typing import Any
from weakref import WeakSet

import ipywidgets

from resmat_lib.answers.checking import inspect, prompt
from resmat_lib.answers.expected import Shape
from resmat_lib.course.progress import Outcome, Progress, ProgressError
from resmat_lib.course.variants import (
    SUPPLIED_NOTE,
    Exercise,
    Variant,
    first_variant,
    steps_of,
    vy_names,
    with_vy,
)
from resmat_lib.errors import ExerciseError
from resmat_lib.widgets.answer_fields import FORM_STYLE, DrawnField, TypedField
from resmat_lib.widgets.bundle import live_bundle, show_live
from resmat_lib.widgets.decimal_choice import DecimalChoice
from resmat_lib.widgets.input_names import InputNames
from resmat_lib.widgets.pages import Page, described, discard, set_visible
from resmat_lib.widgets.progress_board import WATCHERS, damage_note
from resmat_lib.widgets.sign_choice import SETTING, SignChoice
from resmat_lib.widgets.step_by_step import StepByStep

_MISREAD = ("separator", "divisor_brackets")

_offering_signs: WeakSet[AnswerForm] = WeakSet()


class AnswerForm:
    """One exercise's form. A round is one set of numbers, and ends when all of it is right."""

    _AGAIN = "New numbers"
    _STEPS = "Step by step"
    _STUCK = "The worked solution below shows the way."
    _SHOWN = "Follow the worked solution below."
    _RETRY = "Then try it with new numbers."
    _OTHER_DATA = "The answers under the solution cell below are for other numbers than these."
    _FOLD = "<details><summary>Working for these data</summary>\n\n{}\n\n</details>"

    _misses: set[tuple[str, str]]
    _solved: bool
    _peeked: bool
    """Whether the answers or the steps were asked for."""
    _revealed: bool
    _tipped: set[tuple[str, str, str]]
    """The answers that were said to be right under another reading, which is a hint."""

    def __init__(
        self, exercise: Exercise, seed: int | None = None, *, variant: Variant | None = None
    ) -> None:
        self.exercise = exercise
        self.progress = Progress()
        self.fields: dict[str, TypedField | DrawnField] = {}
        self.picture = ipywidgets.Image(format="png")
        self.data, self.status = ipywidgets.HTML(), ipywidgets.HTML()
        self.revealed = Page()
        self.steps: StepByStep | None = None
        self._names = InputNames()
        self.decimal = DecimalChoice(self.progress)
        self._names.give(self.decimal.buttons, "My decimal mark")
        self.decimal.buttons.observe(self._declare, "value")
        self.sign = SignChoice(self.progress)
        self._names.give(self.sign.buttons, "My sign of shear")
        self.sign.buttons.observe(self._choose_sign, "value")
        actions = {
            "Check": self.check,
            self._STEPS: self.open_steps,
            "Show the answer": self.reveal,
            self._AGAIN: self.new_numbers,
        }
        self.buttons = {label: ipywidgets.Button(description=label) for label in actions}
        self.buttons["Check"].button_style = "primary"
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: action())
        self._actions = ipywidgets.HBox([*self.buttons.values(), self.status])
        self.widget = ipywidgets.VBox().add_class("resmat-form")
        self.take_up(
            variant or (first_variant(exercise) if seed is None else exercise.variant(seed))
        )

    def take_up(self, variant: Variant) -> None:
        """Begin a round of any exercise."""
        if variant.exercise is not self.exercise:
            self.sign.follow(self.progress)
            self.exercise = variant.exercise
            _offering_signs.discard(self)
        self._misses, self._tipped = set(), set()
        self._solved = self._peeked = self._revealed = False
        self._pose(variant)
        self._offer_buttons(True)
        other = self._OTHER_DATA and variant is not self.exercise.variant()
        self._say(self._OTHER_DATA if other else "")

    def show(self) -> None:
        """Display the form. A saved notebook keeps the sketch, or one line of text."""
        self._publish(f"Run this cell to answer {self.exercise.id}.", self.picture.value)

    def _publish(self, text: str, png: bytes) -> None:
        still = {"text/plain": text}
        if png:
            still["image/png"] = base64.b64encode(png).decode()
        show_live(live_bundle(self.widget, still), "to bring up the answer form")

    def check(self) -> None:
        """Mark the answers that are filled in, and save the outcome."""
        filled = [field for field in self.fields.values() if field.typed.strip()]
        decimal = self.decimal.mark_for(filled)
        own = {field.shape.name: field.typed for field in filled}
        marks = [self.variant.check(name, typed, decimal, own=own) for name, typed in own.items()]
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
            advice = f"{hint}, then try again." if len(self._misses) < 3 else self._STUCK
            if len(self._misses) > 1 and any(f.shape.kind == "number" for f in filled):
                advice += f" <b>{self._STEPS}</b> finds where your numbers go wrong."
            self._say(f"Not yet. {advice}", "wrong" if fresh and not self._solved else None)
        elif len(filled) == len(self.fields) and all(feedback.correct for feedback in marks):
            helped = self._misses or self._peeked or self._tipped
            outcome: Outcome = "helped" if helped else "right"
            again, self._solved = self._solved, True
            self._say("<b>Solved.</b>", None if again else outcome)
            self._show_answers()
        elif all(feedback.correct for feedback in marks):
            self._say("So far so good: fill in the rest." if filled else "Give an answer first.")
        else:
            self._say("That does not count as a try. See the note beside your answer.")

    def reveal(self) -> None:
        """Show the answers for these numbers."""
        again = f" {self._RETRY}" if self.exercise.varies else ""
        self._revealed = True
        self._help(self._SHOWN + again)
        self._show_answers()

    def open_steps(self) -> None:
        """Offer the working for these numbers, a step at a time. That counts as help."""
        if self.steps and self.steps.widget in self.widget.children:
            return
        if not (steps := steps_of(self.variant)):
            self._say(f"This exercise has no steps in numbers. {self._STUCK}")
            return
        self.steps = self.steps or StepByStep(self.decimal.mark_for)
        self.steps.begin(steps)
        parts = list(self.widget.children)
        parts.insert(parts.index(self.revealed), self.steps.widget)
        self.widget.children = parts
        self._help("")

    def _help(self, text: str) -> None:
        first_look, self._peeked = not (self._solved or self._peeked), True
        self._say(text, "revealed" if first_look else None)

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
        self.take_up(drawn)

    def _echo(self, field: TypedField) -> None:
        field.echo(self.decimal.mark_for([field]))

    def _declare(self, change: Any) -> None:
        try:
            kept = self.progress.settings().get("decimal")
            if kept is None:
                # A first declaration tells what the student meant by the text that still stands.
                self._tipped -= {(name, f.typed, "separator") for name, f in self.fields.items()}
            if kept != change.new:
                self.decimal.keep(change.new)
                self._say("Your decimal mark is kept for every exercise.")
        except ProgressError as error:
            self._say(html.escape(str(error)))
        for field in [*self.fields.values(), *([self.steps.field] if self.steps else [])]:
            if isinstance(field, TypedField) and field.in_doubt:
                field.echo(change.new)

    def _choose_sign(self, change: Any) -> None:
        """Go on with this round in the other sign. Drawings stay, and answers with no such sign."""
        typed = [(name, field.typed) for name, field in self.fields.items()]
        self._pose(self.variant)
        for (name, text), field in zip(typed, self.fields.values(), strict=True):
            if isinstance(field, DrawnField):
                field.input.text = text
            elif text and name == field.shape.name:
                field.input.value = text
        try:
            if self.progress.settings().get(SETTING, "V") == change.new:
                return
            self.progress.choose(SETTING, change.new)
        except ProgressError as error:
            self._say(html.escape(str(error)))
            return
        self._say("Your sign of shear is kept for every exercise.")
        for form in list(_offering_signs):
            begun = any(field.typed for field in form.fields.values())
            if form.progress.path == self.progress.path and not begun:
                form.sign.buttons.value = change.new

    def _offer_buttons(self, offered: bool) -> None:
        """Show the steps' button and that for new numbers, where the exercise has them."""
        numbers = any(field.shape.kind == "number" for field in self.fields.values())
        set_visible(self.buttons[self._STEPS], offered and (numbers or self.exercise.varies))
        set_visible(self.buttons[self._AGAIN], offered and self.exercise.varies)

    def _pose(self, variant: Variant) -> None:
        """Ask in the student's sign of shear. This is the one place where a variant is taken up."""
        self.variant = variant = with_vy(variant, self.sign.vy)
        shapes = [answer.expected.shape for answer in variant.answers]
        earlier = self.fields.values()
        self.fields = {shape.name: self._field(shape) for shape in shapes}
        if (sketch := variant.sketch()) is not None:
            self.picture.value = sketch.png()
            self._names.give(self.picture, sketch.description)
        supplied = self.exercise.origin == "supplied"
        note = f' <span class="resmat-aside">{SUPPLIED_NOTE}</span>' if supplied else ""
        self.data.value = FORM_STYLE + variant.data_html() + note
        self.sign.explain(names := vy_names(variant))
        if names or (self.sign.vy and sketch is not None and "$V_y$" in sketch.texts()):
            _offering_signs.add(self)
        editors = 0
        for shape, field in zip(shapes, self.fields.values(), strict=True):
            if isinstance(field, DrawnField):
                field.pose(shape, sketch, shown=not editors)
                editors += 1
            else:
                field.clear()
        self.revealed.outputs = ()
        self.widget.children = [
            *self._heading(),
            *([self.picture] if sketch is not None and not editors else []),
            self.data,
            *self._rows(),
            *([self.sign.row] if self in _offering_signs else []),
            self.decimal.row,
            self._actions,
            self.revealed,
            self._names,
        ]
        for field in earlier:
            if field not in self.fields.values():
                self._names.forget(field.input)
                discard(field.row)

    def _heading(self) -> list[Any]:
        """What stands above the sketch. An exercise has its statement in the cell above."""
        return []

    def _field(self, shape: Shape) -> TypedField | DrawnField:
        """The field of the last round, if it serves, so that the page does not jump."""
        old = self.fields.get(shape.name)
        if shape.kind == "diagram":
            return old if isinstance(old, DrawnField) else DrawnField(shape)
        if old is not None and old.shape == shape:
            return old
        field, name = TypedField(shape, self._echo, self.check), shape.name.replace("_", " ")
        self._names.give(field.input, f"{name}: {prompt(shape)}")
        return field

    def _rows(self) -> list[Any]:
        """The fields in the order asked, except that the diagrams stay together."""
        fields = list(self.fields.values())
        drawn = [field for field in fields if isinstance(field, DrawnField)]
        before = fields[: fields.index(drawn[0])] if drawn else []
        return [field.row for field in dict.fromkeys([*before, *drawn, *fields])]

    def _show_answers(self) -> None:
        for answer in self.variant.answers:
            if isinstance(field := self.fields[answer.name], DrawnField):
                field.overlay(answer.expected)
        steps, drawings = self.variant.working()
        self.revealed.write(
            {"text/html": "".join(answer.html for answer in self.variant.answers)},
            *map(described, drawings),
            steps and self._FOLD.format(steps),
        )

    def _record(self, outcome: Outcome) -> None:
        self.progress.record(self.exercise.id, outcome)

    def _say(self, text: str, outcome: Outcome | None = None) -> None:
        try:
            if outcome is not None:
                self._record(outcome)
        except ProgressError as error:
            text += " " + html.escape(str(error))
        text = f"{text} {damage_note(self.progress)}".strip()
        self.status.value = text and f'<span role="alert" class="resmat-right">{text}</span>'
        for watcher in list(WATCHERS) if outcome else ():
            watcher.update()
