"""Outputs that are a live widget with a kernel, and something to read without one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from IPython.display import publish_display_data

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

NOTICE = "resmat-notice"
"""The class of the line that says how to bring a widget to life."""

_HIDE = f".jp-OutputArea-child:has(.resmat-live)+:has(.{NOTICE}){{display:none}}"


def live_bundle(widget: Any, still: Mapping[str, Any]) -> dict[str, Any]:
    """The widget's view beside ``still``, the data by MIME type that a saved notebook keeps.

    ``still`` needs a "text/plain" that never changes.
    """
    widget.add_class("resmat-live")
    return {**still, WIDGET_VIEW: widget._repr_mimebundle_()[WIDGET_VIEW]}


def show_live(bundle: Mapping[str, Any], purpose: str) -> None:
    """Display a live bundle, and a line that says how to start it, for example "to answer".

    The line is an output of its own, which the live widget hides. So it shows under a saved
    picture, and also under the error that JupyterLab gives for a widget whose kernel has ended.
    """
    line = f"Choose <b>Run ▸ Run All Cells</b> {purpose}."
    notice = f'<p class="{NOTICE}"><i>{line}</i></p><style>{_HIDE}</style>'
    # With nothing to show but "Run this cell", which fails before the imports, the line is enough.
    blank = {"text/html": ""} if bundle.keys() == {"text/plain", WIDGET_VIEW} else {}
    for data in ({**bundle, **blank}, {"text/html": notice}):
        publish_display_data(data)  # type: ignore[no-untyped-call]
