"""The working for a student's own data, opened one step at a time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import ipywidgets

from resmat_lib.answers.checking import check, inspect, prompt
from resmat_lib.answers.expected import Shape
from resmat_lib.widgets.answer_fields import TypedField
from resmat_lib.widgets.input_names import InputNames
from resmat_lib.widgets.pages import Page, set_visible

if TYPE_CHECKING:
    from resmat_lib.course.steps.step import Step


class StepByStep:
    """The steps that are open, and a box for the student's own value of the next one.

    Args:
        decimal: Gives the student's decimal mark, for the text in a field.
    """

    def __init__(self, decimal: Callable[[Sequence[TypedField]], str | None]) -> None:
        self._decimal = decimal
        self.steps: Sequence[Step] = ()
        self._shown: list[str] = []
        self.opened, self.coming, self._names = Page(), Page(), InputNames()
        self.field = TypedField(Shape("value", "number"), self._echo, self.check, named=False)
        actions = {"Check my value": self.check, "Show this step": self.open_next}
        self.buttons = {label: ipywidgets.Button(description=label) for label in actions}
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: action())
        self._actions = ipywidgets.HBox(list(self.buttons.values()))
        parts = [self.opened, self.coming, self.field.row, self._actions, self._names]
        self.widget = ipywidgets.VBox(parts).add_class("resmat-steps")

    def begin(self, steps: Sequence[Step]) -> None:
        """Start on these steps, with none of them open."""
        self.steps, self._shown = steps, []
        self._ask()

    def open_next(self, praise: str = "") -> None:
        """Show the next step."""
        for step in self.steps[len(self._shown) :][:1]:
            self._shown.append(f"**Step {len(self._shown) + 1}.** {praise}\n\n{step.markdown}")
            self._ask()

    def check(self) -> None:
        """Mark the student's value for the next step, which opens if they agree."""
        for step in self.steps[len(self._shown) :][:1]:
            if step.expected is None:
                return
            typed, decimal = self.field.typed, self._decimal([self.field])
            feedback = check(step.expected, typed, decimal)
            if feedback.correct:
                self.open_next("✓ Your value agrees.")
            else:
                self.field.tell(feedback, inspect(self.field.shape, typed, decimal).correct)

    def _echo(self, field: TypedField) -> None:
        field.echo(self._decimal([field]))

    def _ask(self) -> None:
        done = len(self._shown)
        step = self.steps[done] if done < len(self.steps) else None
        expected = step.expected if step else None
        self.opened.write(*self._shown)
        self.field.clear()
        if step is None:
            self.coming.write(
                "That was the last step. Give your answers above, and press **Check**."
            )
        elif expected is None:
            self.coming.write(f"**Step {done + 1} of {len(self.steps)}** has no number to check.")
        else:
            # Without its words, a solution's own symbol would mean nothing to the student.
            about = f":** {step.words}" if step.words else ".**"
            self.coming.write(
                f"**Step {done + 1} of {len(self.steps)}{about}\n\n"
                f"What do you get for ${step.symbol}$? Check your own value, or see the step."
            )
            self.field.shape, self.field.input.placeholder = expected.shape, prompt(expected.shape)
            self._names.give(self.field.input, f"Step {done + 1}: {prompt(expected.shape)}")
        set_visible(self.field.row, expected)
        set_visible(self.buttons["Check my value"], expected)
        set_visible(self._actions, step)
