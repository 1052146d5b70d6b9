"""One exercise whole: its statement, hint, form and worked solution."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote

import ipywidgets

from resmat_lib.course.cells import read_notebook, source_of
from resmat_lib.course.progress import Outcome
from resmat_lib.course.variants import Variant
from resmat_lib.widgets.answer_form import AnswerForm
from resmat_lib.widgets.pages import Page, address_of, fold

_LINK = re.compile(r"(?<=\]\()[^()#:\s]+\.(?:ipynb|md)")


class Sheet(AnswerForm):
    """The answer form between the texts that a notebook has in the cells round it.

    Attributes:
        test: The chapter whose test asks this exercise, or None.
    """

    _OTHER_DATA = ""

    def __init__(self, variant: Variant, test: str | None) -> None:
        self.test = test
        self.statement, self.hint, self.solution = Page(), Page(), Page()
        self.solution.add_class("resmat-solution")
        super().__init__(variant.exercise, variant=variant)
        self.whole = ipywidgets.VBox([self.statement, self.hint, self.widget, self.solution])
        self._write()

    def turn_to(self, variant: Variant, test: str | None) -> None:
        """Show another exercise in the same widgets."""
        self.test = test
        self.take_up(variant)
        self._write()

    @property
    def finished(self) -> bool:
        """Whether the student is done with this round, so that Next is the thing to press."""
        return self._solved or self._revealed

    def solution_opened(self) -> None:
        """Count the worked solution as help, if the exercise is not yet solved."""
        if not (self._solved or self._peeked):
            self._help("The worked solution counts as help, so this comes back for review.")

    def _write(self) -> None:
        one = self.exercise
        level = f", level {one.level} of 3" if one.level else ""
        heading = f"### {one.title}\n\n<small>Exercise {one.id}{level}</small>"
        self.statement.write(self._linked(f"{heading}\n\n{one.statement}"))
        self._offer_help(self.test is None)

    def _offer_help(self, offered: bool) -> None:
        """A test keeps back all help until the first try."""
        one = self.exercise
        about = fold("About this group of exercises", _introduction(one.notebook))
        self.hint.write(self._linked(about), self._linked(fold("Hint", one.hint) * offered))
        self.solution.write(self._linked(fold("Worked solution", one.reasoning) * offered))
        self._offer_buttons(offered)

    def _record(self, outcome: Outcome) -> None:
        self._offer_help(True)
        self.progress.record(self.exercise.id, outcome, self.test)

    def _linked(self, markdown: str) -> str:
        """The text with its links leading from the running notebook, and not from its own."""
        folder = self.exercise.notebook.parent
        return _LINK.sub(lambda link: address_of((folder / unquote(link[0])).resolve()), markdown)


@lru_cache(maxsize=128)
def _introduction(notebook: Path) -> str:
    """What a notebook says of all its exercises, such as their symbols and signs."""
    first = read_notebook(notebook)["cells"][0]
    text = source_of(first) if first.get("cell_type") == "markdown" else ""
    paragraphs = text.split("\n\n")[1:] if text.startswith("# ") else []
    return "\n\n".join(one for one in paragraphs if "Run All" not in one)
