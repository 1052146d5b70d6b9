"""Text inside a widget, with formulas and links that work as they do in a notebook's own cells."""

from __future__ import annotations

import html
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

import ipywidgets

from resmat_lib.course.folders import START, shipped_course, student_folder

if TYPE_CHECKING:
    from resmat_lib.figures import Drawing


class Page(ipywidgets.Output):  # type: ignore[misc]
    """An Output, because JupyterLab opens links to notebooks from there and not from HTML."""

    def write(self, *parts: str | Mapping[str, Any]) -> None:
        """Replace what is shown. A part is Markdown, or data by MIME type. Empty ones are left."""
        bundles = ({"text/markdown": p} if isinstance(p, str) else p for p in parts if p)
        self.outputs = tuple(
            {"output_type": "display_data", "data": bundle, "metadata": {}} for bundle in bundles
        )

    def write_html(self, text: str) -> None:
        """Replace what is shown by HTML."""
        self.write({"text/html": text} if text else "")


def fold(summary: str, markdown: str) -> str:
    """Markdown that opens at a click, or nothing if there is nothing to fold."""
    return markdown and f"<details><summary>{summary}</summary>\n\n{markdown}\n\n</details>"


def described(drawing: Drawing) -> dict[str, str]:
    """A drawing's output, also as HTML, since JupyterLab gives a plain PNG no alternative text."""
    bundle, text = drawing._repr_mimebundle_(), html.escape(drawing.description)
    source = f"data:image/png;base64,{bundle['image/png']}"
    return bundle | {"text/html": f'<img alt="{text}" src="{source}">'}


def address_of(target: Path) -> str:
    """The link from the running notebook to a file of the course, in the student's own copy."""
    root = student_folder()
    if (root / START).is_file() and target.is_relative_to(shipped_course()):
        target = root / target.relative_to(shipped_course())
    try:
        return quote(Path(os.path.relpath(target)).as_posix())
    except ValueError:  # on another Windows drive
        return quote(target.as_posix())


def set_visible(widget: Any, visible: object) -> None:
    """Show a widget or hide it, leaving it in its box."""
    widget.layout.display = None if visible else "none"


def discard(widget: Any) -> None:
    """Close a widget and all that it holds. The kernel keeps a widget until it is closed."""
    parts = (getattr(widget, name, None) for name in ("layout", "style"))
    for part in [*getattr(widget, "children", ()), *filter(None, parts)]:
        discard(part)
    widget.close()
