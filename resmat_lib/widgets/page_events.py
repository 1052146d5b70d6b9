"""What happens in the text of a widget, told to the kernel."""

from __future__ import annotations

import html
from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget


class PageEvents(anywidget.AnyWidget):
    """An unseen widget that watches the box that holds it, and calls ``act(action, value)``.

    The actions are those that :func:`button` names, and three more. "idle" comes when the page has
    been drawn. "fragment" comes under Voilà, with what follows the # in the page's address.
    "solution" comes when a fold is opened in a widget of the class ``resmat-solution``.
    """

    _esm = Path(__file__).with_suffix(".js")

    def __init__(self, act: Callable[[str, str], None]) -> None:
        super().__init__()
        self._act = act
        self.on_msg(self._receive)

    def turned(self) -> None:
        """Say that the box has new contents, so that their top is brought into view."""
        self.send({})

    def _receive(self, _: object, content: dict[str, Any], __: object) -> None:
        self._act(content["action"], content["value"])


def button(label: str, action: str, value: str = "", **attributes: str) -> str:
    """The HTML of a button that asks for an action. Its label is HTML already."""
    given = {"data-action": action, "value": value, **attributes}
    listed = "".join(f' {k.replace("_", "-")}="{html.escape(v)}"' for k, v in given.items())
    return f'<button type="button"{listed}>{label}</button>'
