"""The diagram editor of a hand-out, which keeps its drawing as text in the code of its cell.

The page does the writing by itself, so a busy or dead kernel cannot lose a drawing.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import traitlets

from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.text import Unreadable
from resmat_lib.assignments.drawings.stamps import unstamped
from resmat_lib.assignments.statements import sketch_words
from resmat_lib.widgets.diagram_editor import DiagramEditor


def _script() -> str:
    """The editor's script, and then ours, whose names are kept apart from its names."""
    ours = "".join(
        Path(__file__).with_name(name).read_text(encoding="utf-8")
        for name in ("cell_source.js", "cell_editor.js")
    )
    ours = re.sub(r"(?m)^import .*\n|^export ", "", ours)
    editor = DiagramEditor._esm.replace("export default", "const plainEditor =")
    return f"{editor}\nexport default (() => {{\n{ours}\nreturn inCell(plainEditor);\n}})();"


class CellEditor(DiagramEditor):
    """An editor for the text that a call of ``submit`` passes for one answer.

    Args:
        shape: What is asked for.
        sketch: The student's sketch as SVG, or "".
        ends: The pixels from its left edge to the ends of its bar.
        shown: Whether to show the sketch too.
        label: The question.
        text: What the call passed.
        stamp: What ends each text that is written.
        warning: What is amiss with ``text``, if anything.
    """

    _esm = _script()
    _cell: Any = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        shape: Shape,
        sketch: str,
        ends: Sequence[float] | None,
        *,
        shown: bool,
        label: str,
        text: str,
        stamp: str,
        warning: str,
    ) -> None:
        super().__init__(shape, sketch or None, ends, shown=shown, description=sketch_words(sketch))
        with contextlib.suppress(Unreadable):  # the warning says why
            self.text = unstamped(text)
        self._cell = {
            "label": label,
            "name": shape.name,
            "text": text,
            "stamp": stamp,
            "warning": warning,
        }
