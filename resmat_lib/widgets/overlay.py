"""What lies over an explorer's picture in the browser: its handles, and its text for a reader."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import anywidget
import traitlets


class Overlay(anywidget.AnyWidget):
    """Goes in the same box as the picture. ``pointed`` is called with each pointer event.

    ``scene`` has the picture's ``size``, the ``height`` above its caption, its ``text``, its
    ``handles``, and whether a press ``anywhere`` is wanted. Pixels count from the page's bottom
    left, as in a drawing.

    An event has the number of its ``press``, the pointer's ``start`` and where it is ``at``, and
    whether it is ``done``. On a handle it also has a ``grip``: the handle's ``index`` and
    ``controls``, how far ``along`` its outline it is held, and where that point is pulled ``to``.
    """

    _esm = Path(__file__).with_suffix(".js")
    scene: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, pointed: Callable[[Mapping[str, Any]], None]) -> None:
        super().__init__()
        self._pointed = pointed
        self.on_msg(self._received)

    def _received(self, _: Any, event: Mapping[str, Any], __: Any) -> None:
        try:
            self._pointed(event)
        finally:
            self.send("ready")  # the browser holds its next event until then
