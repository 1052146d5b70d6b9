"""Finds each label a place: clear of other text, inside its frame, and off the ink if it can."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.marks import Label, Mark, Shape, Text, beside, joined

_LEADER_FROM = 24
# (cost, turn from the preferred side, extra distance). A cost of 1 is as bad as a third of a pixel
# of ink under the text, so a label moves a little to clear a line, but not far.
_TRIES = sorted(
    (abs(turn) * 0.5 + extra * 3.0, math.radians(turn), extra)
    for turn in (0, -45, 45, -90, 90, -135, 135, 180)
    for extra in (0, 8, 17, 30, 48, 70, 100)
)


def place_labels(marks: Sequence[Mark], paper: Any, top: float) -> tuple[list[Text], list[Shape]]:
    """Every text in its place, and leader lines to the labels that had to go far.

    ``paper`` holds the RGBA pixels painted so far; its first row is at height ``top``.
    """
    texts = [mark for mark in marks if isinstance(mark, Text)]
    labels = [mark for mark in marks if isinstance(mark, Label)]
    leaders = []
    for label in sorted(labels, key=lambda label: label.optional):
        near = [text.box for text in texts if text.box.overlaps(label.frame)]
        best: tuple[float, Box, int] | None = None
        for cost, box in _candidates(label):
            if best and cost >= best[0]:
                break
            padded = box.inset(-4, -1, -4, -1)
            if not any(map(padded.overlaps, near)):
                ink = _ink(paper, top, box)
                if best is None or cost + ink < best[0]:
                    best = (cost + ink, box, ink)
        if label.optional and (best is None or best[2] > 30):
            continue
        _, box, ink = best or (*next(_candidates(label)), 1)
        texts.append(Text(label.text, label.setting, box, label.colour, halo=ink > 0))
        x, y = label.anchor
        nearest = (min(max(x, box.left - 2), box.right + 2), min(max(y, box.bottom), box.top))
        if math.dist(nearest, (x, y)) > label.gap + _LEADER_FROM and label.frame.holds(
            Box(x, y, x, y)
        ):
            leaders.append(Shape(joined([[nearest, (x, y)]]), Colour.GHOST))
    return texts, leaders


def _candidates(label: Label) -> Iterator[tuple[float, Box]]:
    width, height, frame = label.setting.width, label.setting.height, label.frame
    centred = label.towards == (0, 0)
    heading = math.pi / 2 if centred else math.atan2(label.towards[1], label.towards[0])
    for cost, turn, extra in _TRIES:
        if label.optional and extra > 8:
            continue
        towards = (math.cos(heading + turn), math.sin(heading + turn))
        if centred and cost == 0:
            towards = (0, 0)
        box = beside(label.anchor, towards, label.gap + extra, width, height)
        dx = max(frame.left + 2 - box.left, 0) + min(frame.right - 2 - box.right, 0)
        dy = max(frame.bottom + 1 - box.bottom, 0) + min(frame.top - 1 - box.top, 0)
        yield cost, box.moved(round(dx), round(dy)) if dx or dy else box


def _ink(paper: Any, top: float, box: Box) -> int:
    rows = slice(max(int(top - box.top) - 1, 0), max(int(top - box.bottom) + 1, 0))
    columns = slice(max(int(box.left) - 2, 0), max(int(box.right) + 2, 0))
    return 2 * int(np.count_nonzero(paper[rows, columns] < 170))
