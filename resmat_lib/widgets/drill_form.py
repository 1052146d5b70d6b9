"""``drill``: endless practice in drawing shear and moment diagrams."""

from __future__ import annotations

import html
import secrets
from importlib import import_module
from typing import Any

import ipywidgets

from resmat_lib.course.progress import Outcome
from resmat_lib.widgets.answer_form import AnswerForm


def drill(level: int = 1) -> None:
    """Show a new beam, with editors for its shear and moment diagrams, as often as you like.

    A wrong drawing is coached. Once both are right, or on request, the reactions and the area
    method are worked for that beam. The drill is not kept in your progress.

    Args:
        level: Where to start; the form has a switch. 1 has simple spans and cantilevers, 2 adds
            overhangs, partial loads and couples, and 3 adds triangular loads and hinges.

    Example:
        >>> drill(2)
        Run this cell to practise shear and moment diagrams.
    """
    DrillForm(level).show()


class DrillForm(AnswerForm):
    """The answer form over the drill's beams. It counts them itself, and saves no progress."""

    _AGAIN = "New beam"
    _STUCK = "If you are stuck, Show the answer works this beam step by step."
    _SHOWN = "Follow the working below."
    _RETRY = "Then try a new beam."
    _OTHER_DATA = ""
    _FOLD = "{}"

    def __init__(self, level: int) -> None:
        self._content = import_module("resmat_lib.content.shear_moment.drill")
        first = self._content.Drill(level)
        levels = [(f"Level {number}", number) for number in self._content.LEVELS]
        self.level = ipywidgets.ToggleButtons(options=levels, value=level)
        self.level.observe(self._switch, "value")
        self.task = ipywidgets.HTML()
        self._outcomes: list[Outcome] = []
        super().__init__(first, secrets.randbits(32))
        self._names.give(self.level, "Level")
        self._describe()

    def show(self) -> None:
        """Display the drill. A saved notebook keeps the same sketch every time."""
        sketch = self.exercise.variant().sketch()
        assert sketch is not None
        self._publish("Run this cell to practise shear and moment diagrams.", sketch.png())

    def _heading(self) -> list[Any]:
        return [self.level, self.task]

    def _describe(self) -> None:
        title, statement = map(html.escape, (self.exercise.title, self.exercise.statement))
        self.task.value = f"<b>{title}.</b> {statement}"

    def _switch(self, change: Any) -> None:
        self.exercise = self._content.Drill(change.new)
        self._describe()
        self.new_numbers()

    def _say(self, text: str, outcome: Outcome | None = None) -> None:
        if outcome in ("right", "helped"):
            self._outcomes.append(outcome)
            solved, unaided = len(self._outcomes), self._outcomes.count("right")
            text += f" Beams so far: {solved} solved, {unaided} at the first try."
        super()._say(text)
