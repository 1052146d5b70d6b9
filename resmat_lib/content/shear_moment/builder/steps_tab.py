"""The builder's tab for worked steps, and the sheet on which they appear."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets

from resmat_lib.content.shear_moment.builder.plan import Plan, Reading
from resmat_lib.errors import ResmatError

SECTIONS = "Reactions, shear and moment"
TITLES = (
    "Double integration",
    "Macaulay's method",
    "Superposition",
    "Moment-area",
    "Conjugate beam",
)
"""The keys of ``deflection.METHODS``, which cannot be imported without sympy."""


class StepsTab(anywidget.AnyWidget):
    """``current`` gives the beam, and whether the shear has the other sign.

    A request has a ``method`` and the text of its ``points``. An empty one hides the steps.
    """

    _esm = Path(__file__).with_suffix(".js")
    methods: Any = traitlets.Tuple((SECTIONS, *TITLES)).tag(sync=True)
    status: Any = traitlets.Unicode().tag(sync=True)

    def __init__(self, current: Callable[[], tuple[Reading, bool]]) -> None:
        super().__init__()
        self._current = current
        self._shown: tuple[Plan, bool] | None = None
        self.output = ipywidgets.Output()
        self.sheet = ipywidgets.VBox([self.output], layout={"display": "none"})
        self.sheet.add_class("resmat-steps")
        self.on_msg(lambda _, request, __: self._work(**request) if request else self._put("", ""))

    def keep_only_for(self, plan: Plan, vy: bool) -> None:
        """Take away steps that would pass for those of another beam."""
        if self._shown not in (None, (plan, vy)):
            self._put("", "The beam has changed. Show the steps again.")

    def _put(self, markdown: str, status: str) -> None:
        shown = {"output_type": "display_data", "data": {"text/markdown": markdown}, "metadata": {}}
        self.output.outputs = (shown,) if markdown else ()
        self.sheet.layout.display = None if markdown else "none"
        self.status, self._shown = status, None

    def _work(self, method: str, points: str) -> None:
        self._put("", "Working…")
        from resmat_lib.content.shear_moment.builder.working import working

        reading, vy = self._current()
        try:
            self._put(working(reading, method, points, vy), "The steps are shown.")
        except ResmatError as error:
            self._put("", str(error))
        except BaseException:
            self._put("", "The steps could not be worked. Try another method.")
            raise
        self._shown = reading.plan, vy
