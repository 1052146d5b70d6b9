"""The row of an answer form in which a reader of Gaviria's book chooses its sign of shear."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping

import ipywidgets

from resmat_lib.course.progress import Progress, ProgressError
from resmat_lib.notation.names import name_html

SETTING = "shear"

_SIGNS = {"the course’s": "V", "Gaviria’s": "V_y"}


class SignChoice:
    """Two buttons, whose ``value`` is "V" or "V_y", and a line that says what is asked."""

    def __init__(self, progress: Progress) -> None:
        self.buttons = ipywidgets.ToggleButtons(options=_SIGNS, value="V")
        self.follow(progress)
        self.said = ipywidgets.HTML().add_class("resmat-aside")
        self.row = ipywidgets.HBox(
            [ipywidgets.HTML("My sign of shear is"), self.buttons, self.said]
        )

    def follow(self, progress: Progress) -> None:
        """Take up the sign that is saved, which another notebook may have changed."""
        with contextlib.suppress(ProgressError):  # said when something is next saved
            self.buttons.value = "V_y" if progress.settings().get(SETTING) == "V_y" else "V"

    @property
    def vy(self) -> bool:
        """Whether Gaviria's sign is chosen."""
        return bool(self.buttons.value == "V_y")

    def explain(self, vy_names: Mapping[str, str]) -> None:
        """Say what the choice means for answers with these two names."""
        v, vy = name_html("V"), name_html("V_y")
        swaps = [f"{name_html(new)} in place of {name_html(old)}" for old, new in vy_names.items()]
        give = f" Give {' and '.join(swaps)}." if swaps else ""
        used = f"This form uses {vy} = −{v}; the text keeps {v}.{give}"
        self.said.value = used if self.vy else f"Gaviria’s book uses {vy} = −{v}."
