"""Moves finished shapes and labels: into place in a panel, or on to a page that fits them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.path import Path

from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.marks import Label, Mark, Shape


def xy(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)


def trimmed(marks: Sequence[Mark], description: str) -> Drawing:
    """A drawing just large enough for these shapes and labels."""
    corners = _corners(marks)
    left, bottom = np.floor(corners.min(axis=0)) - 12
    right, top = np.ceil(corners.max(axis=0)) + 12
    drawing = Drawing(int(right - left), int(top - bottom), description=description)
    panel = drawing.canvas()
    panel.marks += [turned(mark, 1, -complex(left, bottom), panel.box) for mark in marks]
    return drawing


def _corners(marks: Sequence[Mark]) -> Any:
    found = [np.asarray(mark.path.vertices) for mark in marks if isinstance(mark, Shape)]
    found += [np.reshape(mark.box, (2, 2)) for mark in marks if isinstance(mark, Label)]
    return np.concatenate(found)


def turned(mark: Mark, turn: complex, origin: complex, frame: Box) -> Mark:
    """A mark turned about (0, 0) and moved to `origin`. Its text stays level."""
    if isinstance(mark, Label):
        anchor, towards = origin + turn * complex(*mark.anchor), turn * complex(*mark.towards)
        return mark._replace(anchor=xy(anchor), towards=xy(towards), frame=frame)
    if isinstance(mark, Shape):
        points = origin + turn * (np.asarray(mark.path.vertices) @ (1, 1j))
        return mark._replace(path=Path(points[:, None].view(float), mark.path.codes))
    return mark
