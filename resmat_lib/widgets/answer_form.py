"""The form under an exercise: data, sketch, a box or an editor for each answer, and coaching."""

from __future__ import annotations

import base64
import contextlib
import html
import secrets
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any
from weakref import WeakSet

import ipywidgets
from IPython.display import publish_display_data

from resmat_lib.answers.checking import inspect, prompt
from resmat_lib.answers.expected import Shape
from resmat_lib.course.progress import Outcome, Progress, ProgressError
from resmat_lib.course.variants import SUPPLIED_NOTE, Exercise, Variant, vy_names, with_vy
from resmat_lib.errors import ExerciseError
from resmat_lib.widgets.answer_fields import DECIMAL_MARKS, ChoiceNames, TypedField
from resmat_lib.widgets.bundle import live_bundle
from resmat_lib.widgets.diagram_field import DrawnField
from resmat_lib.widgets.input_names import InputNames
from resmat_lib.widgets.sign_choice import SETTING, SignChoice

if TYPE_CHECKING:
    from resmat_lib.figures import Drawing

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
.resmat-form > *, .resmat-form .resmat-drawn > * { flex-shrink: 0; }
.resmat-form .resmat-drawn { margin: 0; }
.resmat-form .resmat-drawn .resmat-said { max-width: 700px; margin: 0; }
.resmat-form .resmat-drawn .resmat-said span { display: block; padding: 6px 2px; }
</style>"""

_MISREAD = ("separator", "divisor_brackets")

_offering_signs: WeakSet[AnswerForm] = WeakSet()


def _described(drawing: Drawing) -> dict[str, str]:
    """A drawing's output, also as HTML, since JupyterLab gives a plain PNG no alternative text."""
    bundle, text = drawing._repr_mimebundle_(), html.escape(drawing.description)
    source = f"data:image/png;base64,{bundle['image/png']}"
    return bundle | {"text/html": f'<img alt="{text}" src="{source}">'}


class AnswerForm:
    """One exercise's form. A round is one set of numbers, and ends when all of it is right."""

    _AGAIN = "New numbers"
    _STUCK = "The worked solution below shows the way."
    _SHOWN = "Follow the worked solution below."
    _RETRY = "Then try it with new numbers."
    _BEGUN = "The solution cell below keeps the first numbers."
    _FOLD = "<details><summary>Working for these data</summary>\n\n{}\n\n</details>"

    _misses: set[tuple[str, str]]
    _solved: bool
    _peeked: bool
    _tipped: set[tuple[str, str, str]]
    """The answers that were said to be right under another reading, which is a hint."""

    def __init__(self, exercise: Exercise, seed: int | None = None) -> None:
        self.exercise = exercise
        self.progress = Progress()
        self.fields: dict[str, TypedField | DrawnField] = {}
        self.picture = ipywidgets.Image(format="png")
        self.data, self.status = ipywidgets.HTML(), ipywidgets.HTML()
        self.revealed = ipywidgets.Output()
        self.mark = ipywidgets.ToggleButtons(options=DECIMAL_MARKS, value=None)
        self.mark.observe(self._declare, "value")
        self._names, self._choices = InputNames(), ChoiceNames()
        self._choices.give(self.mark, "My decimal mark")
        self.mark_row = ipywidgets.HBox([ipywidgets.HTML("My decimal mark is the"), self.mark])
        self.mark_row.layout.display = "none"
        self._kept_mark: str | None = None
        self.sign = SignChoice(self.progress)
        self._choices.give(self.sign.buttons, "My sign of shear")
        self.sign.buttons.observe(self._choose_sign, "value")
        actions = {"Check": self.check, "Show the answer": self.reveal}
        if exercise.varies:
            actions[self._AGAIN] = self.new_numbers
        self.buttons = {label: ipywidgets.Button(description=label) for label in actions}
        self.buttons["Check"].button_style = "primary"
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: action())
        self._actions = ipywidgets.HBox([*self.buttons.values(), self.status])
        self.widget = ipywidgets.VBox().add_class("resmat-form")
        self._start(exercise.variant(seed))

    def show(self) -> None:
        """Display the form. A saved notebook keeps the sketch, or one line of text."""
        self._publish(f"Run this cell to answer {self.exercise.id}.", self.picture.value)

    def _publish(self, text: str, png: bytes) -> None:
        still = {"text/plain": text}
        if png:
            still["image/png"] = base64.b64encode(png).decode()
        publish_display_data(live_bundle(self.widget, still))  # type: ignore[no-untyped-call]

    def check(self) -> None:
        """Mark the answers that are filled in, and save the outcome."""
        filled = [field for field in self.fields.values() if field.typed.strip()]
        decimal = self._decimal(filled)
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
        again = f" {self._RETRY}" if self.exercise.varies else ""
        first_look = not (self._solved or self._peeked)
        self._say(self._SHOWN + again, "revealed" if first_look else None)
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
        self._say(self._BEGUN)

    def _echo(self, field: TypedField) -> None:
        field.echo(self._decimal([field]))

    def _decimal(self, fields: Sequence[TypedField | DrawnField]) -> str | None:
        """The student's decimal mark. Where it matters, it is read afresh and offered."""
        if any(field.in_doubt for field in fields):
            self.mark_row.layout.display = None
            with contextlib.suppress(ProgressError):  # said when something is next saved
                kept = self.progress.settings().get("decimal")
                if kept in DECIMAL_MARKS.values() and kept != self._kept_mark:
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
            if isinstance(field, TypedField) and field.in_doubt:
                field.echo(change.new)

    def _choose_sign(self, change: Any) -> None:
        """Go on with this round in the other sign. Answers that have no such sign stay."""
        typed = {name: field.typed for name, field in self.fields.items() if field.typed}
        self._pose(self.variant)
        for name in typed.keys() & self.fields.keys():
            field = self.fields[name]
            setattr(field.input, "text" if isinstance(field, DrawnField) else "value", typed[name])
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

    def _start(self, variant: Variant) -> None:
        """Begin a round."""
        self._misses, self._tipped = set(), set()
        self._solved = self._peeked = False
        self._pose(variant)

    def _pose(self, variant: Variant) -> None:
        """Ask in the student's sign of shear. This is the one place where a variant is taken up."""
        self.variant = variant = with_vy(variant, self.sign.vy)
        shapes = [answer.expected.shape for answer in variant.answers]
        self.fields = {shape.name: self._field(shape) for shape in shapes}
        if (sketch := variant.sketch()) is not None:
            self.picture.value = sketch.png()
            self._names.give(self.picture, sketch.description)
        supplied = self.exercise.origin == "supplied"
        note = f' <span class="resmat-aside">{SUPPLIED_NOTE}</span>' if supplied else ""
        self.data.value = _STYLE + variant.data_html() + note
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
            self.mark_row,
            self._actions,
            self.revealed,
            self._names,
            self._choices,
        ]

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
        names = self._choices if shape.kind == "choice" else self._names
        names.give(field.input, f"{name}: {prompt(shape)}")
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
        bundles: list[dict[str, Any]] = [
            {"text/html": "".join(answer.html for answer in self.variant.answers)},
            *map(_described, drawings),
        ]
        if steps:
            bundles.append({"text/markdown": self._FOLD.format(steps)})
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
        self.status.value = f'<span role="alert" class="resmat-right">{text}</span>'
