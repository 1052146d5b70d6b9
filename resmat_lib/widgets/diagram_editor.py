"""The editor in which a student draws a diagram, under the sketch and on the same x axis.

The page sends each finished change as a message. It is told nothing of the right diagram until
``overlay`` is called.
"""

from __future__ import annotations

import base64
import re
import struct
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from resmat_lib.answers.diagrams.axes import tidied
from resmat_lib.answers.diagrams.marking import axes_of
from resmat_lib.answers.diagrams.ordinates import Ordinate
from resmat_lib.answers.diagrams.pieces import MOST_PIECES
from resmat_lib.answers.diagrams.text import from_text, to_text
from resmat_lib.answers.expected import Shape
from resmat_lib.errors import ResmatError
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.units import m

_SCRIPTS = ("pieces", "numbers", "handles", "session", "plot", "sheet", "editor")
_COLOURS = ("ink", "guide", "grid", "ghost", "paper", "safe", "unsafe", "plastic")
_WIDTH, _LEFT, _RIGHT = 620, 72, 48
"""Pixels: the width with no sketch, and the least room for the y axis and for the zoom buttons."""


def _source(name: str) -> str:
    return Path(__file__).with_name(f"diagram_{name}").read_text(encoding="utf-8")


def _script() -> str:
    """The modules as one, since a widget's script cannot import the files beside it."""
    return re.sub(r"(?m)^import .*\n", "", "".join(_source(f"{name}.js") for name in _SCRIPTS))


def _style() -> str:
    colours = "".join(f"--rd-{name}: {getattr(Colour, name.upper())}; " for name in _COLOURS)
    return f".resmat-diagram {{ {colours}}}\n{_source('editor.css')}"


class DiagramEditor(anywidget.AnyWidget):
    """An editor for one answer of the kind "diagram".

    Args:
        shape: What is asked for.
        picture: The sketch to show above it: the bytes of a PNG, or the text of an SVG.
        ends: The pixels from the picture's left edge to the bar's ends: see :func:`bar_ends`.
        text: The drawing to start from. A text that cannot be read raises ``Unreadable``.
        shown: False lines the editor up with the picture but leaves it out, for a second diagram.
        description: What a screen reader says of the picture.

    Attributes:
        text: The drawing, or "" while it is untouched. It can be observed and set.
    """

    _esm = _script()
    _css = _style()
    text: Any = traitlets.Unicode()
    _frame: Any = traitlets.Dict().tag(sync=True)
    _drawn: Any = traitlets.Dict().tag(sync=True)
    _fault: Any = traitlets.List().tag(sync=True)
    _right: Any = traitlets.List().tag(sync=True)
    _right_values: Any = traitlets.List().tag(sync=True)

    def __init__(
        self,
        shape: Shape,
        picture: bytes | str | None = None,
        ends: Sequence[float] | None = None,
        text: str = "",
        *,
        shown: bool = True,
        description: str = "Sketch",
    ) -> None:
        self._axes, self._round, self._received = axes_of(shape), 0, ""
        super().__init__()
        self.pose(shape, picture, ends, shown=shown, description=description)
        self.text = text
        self.on_msg(self._receive)

    def pose(
        self,
        shape: Shape,
        picture: bytes | str | None = None,
        ends: Sequence[float] | None = None,
        *,
        shown: bool = True,
        description: str = "Sketch",
    ) -> None:
        """Start afresh on another question, with nothing drawn and nothing to undo."""
        axes = self._axes = axes_of(shape)
        source, width, height = _described(picture) if picture else ("", _WIDTH, 0)
        left, right = ends or (_LEFT, width - _RIGHT)
        pad, across, numbers = max(_LEFT - left, 0), axes["x_factor"], axes["drawn"] != "deflection"
        sketch = {"source": source, "left": pad, "width": width, "height": height}
        places = {at: letter for letter, at in axes["points"].items()}
        self._round += 1
        with self.hold_sync():
            self.text = ""
            self._drawn, self._fault, self._right = {"pieces": []}, [], []
            self._right_values = []
            self._frame = {
                "round": self._round,
                "name": shape.name.replace("_", " "),
                "colour": getattr(Colour, axes["drawn"].upper()),
                "numbers": numbers,
                "steps": axes["drawn"] in ("shear", "torque"),
                "unit": axes["y_unit"] if numbers else "",
                "scale": tidied(axes["y_range"] / axes["y_factor"]),
                "step": tidied(axes["y_step"] / axes["y_factor"]),
                "length": tidied(axes["length"] / across),
                "x_unit": axes["x_unit"],
                "x_step": tidied(axes["x_step"] / across),
                "x_snaps": [tidied(at / across) for at in axes["x_snaps"]],
                "stations": [[letter, tidied(at / across)] for at, letter in places.items()],
                "most_pieces": MOST_PIECES,
                "page": pad + max(width, right + _RIGHT),
                "ends": [pad + left, pad + right],
                "picture": sketch | {"description": description} if picture and shown else None,
            }

    def pose_under(self, shape: Shape, sketch: Drawing | None, *, shown: bool = True) -> None:
        """Like :meth:`pose`, for a sketch that is still a drawing."""
        if sketch is None:
            return self.pose(shape)
        ends = bar_ends(sketch, axes_of(shape)["length"])
        return self.pose(shape, sketch.svg(), ends, shown=shown, description=sketch.description)

    @property
    def flat(self) -> bool:
        """Whether nothing has been moved off the axis, though there may be breaks."""
        return not any(value for piece in self._drawn["pieces"] for value in piece[2:])

    def highlight(self, where: Sequence[float] | None) -> None:
        """Shade the plot between two positions in metres (a ``Feedback.where``), or nowhere."""
        self._fault = [x / self._axes["x_factor"] for x in where or ()]

    def overlay(self, pieces: Sequence[Sequence[float]], values: Iterable[Ordinate] = ()) -> None:
        """Lay the right diagram over the student's: its pieces and the values to write, in SI."""
        across, up = self._axes["x_factor"], self._axes["y_factor"]
        with self.hold_sync():
            self._right_values = [[tidied(x / across), tidied(y / up), s] for x, y, s in values]
            self._right = self._converted(pieces, -1)

    def _converted(self, pieces: Sequence[Sequence[float]], power: int) -> list[list[float]]:
        """Pieces from the units of the axes to SI (1), or back (−1)."""
        factors = [self._axes["x_factor"]] * 2 + [self._axes["y_factor"]] * 3
        return [
            [tidied(number * factor**power) for number, factor in zip(row, factors, strict=True)]
            for row in pieces
        ]

    def _receive(self, _: object, content: dict[str, Any], __: object) -> None:
        if content["round"] == self._round:
            pieces = content["pieces"]
            self._drawn = {"pieces": pieces, "by": content["by"]}
            self._received = to_text(self._axes, self._converted(pieces, 1)) if pieces else ""
            self.text = self._received

    @traitlets.validate("text")
    def _load(self, proposal: Any) -> Any:
        if proposal.value != self._received:
            pieces = from_text(self._axes, proposal.value) if proposal.value.strip() else []
            self._drawn, self._received = {"pieces": self._converted(pieces, -1)}, proposal.value
        return proposal.value


def _described(picture: bytes | str) -> tuple[str, float, float]:
    """A picture's address, width and height."""
    content = picture.encode() if isinstance(picture, str) else picture
    if content.startswith(b"\x89PNG"):
        kind, (width, height) = "png", struct.unpack(">II", content[16:24])
    elif box := re.search(rb'<svg[^>]*viewBox="0 0 ([\d.]+) ([\d.]+)"', content):
        kind, (width, height) = "svg+xml", map(float, box.groups())
    else:
        raise ResmatError("The sketch above a diagram must be a PNG, or an SVG with a viewBox.")
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}", width, height


def bar_ends(drawing: Drawing, length: float) -> tuple[float, float] | None:
    """The pixels from a drawing's left edge to the ends of its bar, ``length`` metres long.

    It is None if no panel has the bar along its x axis.
    """
    for panel in drawing._combined + drawing.panels:
        if panel.x.unit is None or (1 * m).is_compatible_with(panel.x.unit):
            first, last = (float(panel.x.share(x * m)) for x in (0, length))
            if first > -1e-6 and first + 0.5 < last < 1 + 1e-6:
                left, width = panel.area.left, panel.area.width
                return left + first * width, left + last * width
    return None
