"""Which cells the walls of a closed section enclose."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.walls import PlacedWall, Wall

_SAME_POINT = 1e-6  # of the longest wall


class Cells(NamedTuple):
    """Enclosed areas, and `sense[cell, wall]`: +1 where the wall runs counter-clockwise round
    the cell, −1 where it runs clockwise, and 0 where it is no part of it."""

    areas: Any
    sense: Any
    centres: Sequence[complex] = ()


def listed_cells(walls: Sequence[Wall], areas: Any) -> Cells:
    """The cells of walls that name their own."""
    sense = np.zeros((len(areas), len(walls)))
    for index, wall in enumerate(walls):
        numbers = wall.cells if isinstance(wall.cells, list | tuple) else (wall.cells,)
        known = all(number in range(1, len(areas) + 1) for number in numbers)
        if not known or len(numbers) not in (1, 2) or len(set(numbers)) < len(numbers):
            raise ModelError(
                f"Wall {index + 1} has cells={wall.cells!r}, but it must name one cell or two "
                f"different ones, numbered from 1 to {len(areas)} like the enclosed areas."
            )
        for number, sign in zip(numbers, (1, -1), strict=False):
            sense[int(number) - 1, index] = sign
    perimeters = abs(sense) @ [wall._length for wall in walls]
    for number, (area, perimeter) in enumerate(zip(areas, perimeters, strict=True), start=1):
        # A circle encloses most; 2 % allows for rounded data.
        if 4 * math.pi * area > 1.02 * perimeter**2:
            raise ModelError(
                f"The walls of cell {number} are too short to go round its area: "
                "a wall is missing, or a unit is wrong."
            )
    if np.linalg.matrix_rank(sense) < len(areas):
        raise ModelError("Some cells have no way to the outside: an outer wall is missing.")
    return Cells(areas, sense)


def joints(walls: Sequence[PlacedWall]) -> list[int]:
    """A number for the start and the end of each wall, shared by the ends that meet."""
    ends = np.array([wall._point(end) for wall in walls for end in (0, 1)])
    near = abs(ends[:, None] - ends) <= _SAME_POINT * max(wall._length for wall in walls)
    return list(near.argmax(axis=1).tolist())


def traced_cells(walls: Sequence[PlacedWall]) -> Cells:
    """The cells of walls that meet at their ends, from left to right and then upwards."""
    lines = [wall._point(np.linspace(0, 1, wall._pieces() + 1)) for wall in walls]
    size = max(wall._length for wall in walls)
    middles = np.array([wall._point(0.5) for wall in walls])
    twins = np.argwhere(np.triu(abs(middles[:, None] - middles) <= _SAME_POINT * size, 1)) + 1
    if twins.size:
        raise ModelError(
            f"Walls {twins[0, 0]} and {twins[0, 1]} cross or lie on top of each other. "
            "Check the order of the points, and list a shared wall only once."
        )
    loops = _loops(walls)
    sense = np.zeros((len(loops), len(walls)))
    for row, loop in zip(sense, loops, strict=True):
        for way in loop:
            row[way // 2] += -1 if way % 2 else 1
    loose = np.flatnonzero(~sense.any(axis=0))
    if loose.size:
        raise ModelError(
            f"Wall {loose[0] + 1} is not part of any closed cell. Walls join only at their ends, "
            "so close any gap, and split a wall in two where another meets it."
        )
    _refuse_crossings(lines)
    areas = sense @ [wall._swept_area() for wall in walls]
    if (abs(areas) < _SAME_POINT * size**2).any():
        raise ModelError("A cell encloses no area: its walls lie on top of each other.")
    if (areas < 0).sum() != 1 or len(set(joints(walls))) - len(walls) + len(loops) != 2:
        raise ModelError("The walls must form one connected section, joined at their ends.")
    sense, areas = sense[areas > 0], areas[areas > 0]
    fans = [(line[:-1].conj() * line[1:]).imag / 2 for line in lines]
    moments = [fan @ (line[:-1] + line[1:]) / 3 for fan, line in zip(fans, lines, strict=True)]
    centres = sense @ moments / (sense @ [fan.sum() for fan in fans])
    order = np.lexsort((centres.imag, np.round(centres.real / size, 6)))
    return Cells(areas[order], sense[order], centres[order].tolist())


def _loops(walls: Sequence[PlacedWall]) -> list[list[int]]:
    """Walk the walls, always turning left. Way 2i runs along wall i, and way 2i + 1 back."""
    starts = joints(walls)
    headings = [
        cmath.phase(wall._point(abs(end - 1e-4)) - wall._point(end))
        for wall in walls
        for end in (0, 1)
    ]
    leaving: dict[int, list[int]] = {}
    for way in sorted(range(len(starts)), key=headings.__getitem__):
        leaving.setdefault(starts[way], []).append(way)
    loops, walked = [], set()
    for way in range(len(starts)):
        loop = []
        while way not in walked:
            walked.add(way)
            loop.append(way)
            choices = leaving[starts[way ^ 1]]
            way = choices[choices.index(way ^ 1) - 1]
        if loop:
            loops.append(loop)
    return loops


def _refuse_crossings(lines: Sequence[Any]) -> None:
    starts = np.concatenate([line[:-1] for line in lines])
    ends = np.concatenate([line[1:] for line in lines])
    owners = np.repeat(np.arange(len(lines)), [len(line) - 1 for line in lines])
    along = ((ends - starts) / abs(ends - starts)).conj()[:, None]
    before, after = ((along * (points - starts[:, None])).imag for points in (starts, ends))
    slack = 2 * _SAME_POINT * abs(ends - starts).sum()
    straddles = (np.minimum(before, after) < -slack) & (np.maximum(before, after) > slack)
    crossings = np.argwhere(straddles & straddles.T)
    if crossings.size:
        first, second = owners[crossings[0]] + 1
        raise ModelError(
            f"Walls {first} and {second} cross. Check the order of the points, "
            "or split both walls where they meet."
        )
