"""The student's decimal mark: a switch that appears once a typed number could be read two ways."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

import ipywidgets

from resmat_lib.course.progress import Progress, ProgressError
from resmat_lib.widgets.answer_fields import DECIMAL_MARKS, DrawnField, TypedField
from resmat_lib.widgets.pages import set_visible


class DecimalChoice:
    """The switch, which follows the mark that is kept with the progress."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._kept: str | None = None
        self.buttons = ipywidgets.ToggleButtons(options=DECIMAL_MARKS, value=None)
        self.row = ipywidgets.HBox([ipywidgets.HTML("My decimal mark is the"), self.buttons])
        set_visible(self.row, False)

    def mark_for(self, fields: Sequence[TypedField | DrawnField]) -> str | None:
        """The student's mark. Where it matters to these fields, it is read afresh and offered."""
        if any(field.in_doubt for field in fields):
            set_visible(self.row, True)
            with contextlib.suppress(ProgressError):  # said when something is next saved
                kept = self._progress.settings().get("decimal")
                if kept in DECIMAL_MARKS.values() and kept != self._kept:
                    self.buttons.value = self._kept = kept
        return self.buttons.value  # type: ignore[no-any-return]

    def keep(self, mark: str) -> None:
        """Save a mark for every exercise."""
        self._progress.choose("decimal", mark)
        self._kept = mark
