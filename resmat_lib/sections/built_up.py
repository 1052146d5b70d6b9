"""Sections made of rectangles: any arrangement, and the usual profiles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import TorsionSection, items_of, lacks
from resmat_lib.sections.bending import ROUNDING, BendingSection, Geometry
from resmat_lib.units import Value, m, positive_si, to_si

Bounds = tuple[float, float, float, float]
"""Left, right, bottom and top of a rectangle, in metres."""


@dataclass(frozen=True)
class Plate:
    """A rectangle that is one part of a `BuiltUp` section, or a hole in it.

    Args:
        width: The horizontal side.
        height: The vertical side.
        bottom: The height of its bottom edge, from any origin that all the plates share.
        left: The position of its left edge. By default, the plate is centred on zero.

    Example:
        >>> from resmat_lib.units import mm
        >>> print(Plate(20 * mm, 60 * mm, bottom=10 * mm).bottom)
        10 mm
    """

    width: Value
    height: Value
    bottom: Value = 0.0
    left: Value | None = None
    _bounds: Bounds = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        b = positive_si(self.width, m, "a plate's width")
        h = positive_si(self.height, m, "a plate's height")
        y = to_si(self.bottom, m, "a plate's bottom edge")
        z = -b / 2 if self.left is None else to_si(self.left, m, "a plate's left edge")
        object.__setattr__(self, "_bounds", (z, z + b, y, y + h))


class Rectilinear(BendingSection):
    """Rectangles less holes, kept as the filled cells of the grid that their edges make."""

    _columns: Any  # grid lines, from the centroid
    _rows: Any
    _filled: Any  # by row and column

    def _assemble(self, plates: Sequence[Bounds], holes: Sequence[Bounds] = ()) -> None:
        bounds = np.array([*plates, *holes])
        columns, across = _grid_lines(bounds[:, :2])
        rows, up = _grid_lines(bounds[:, 2:])
        owner = np.zeros((len(rows) - 1, len(columns) - 1), dtype=int)
        for index, ((left, right), (bottom, top)) in enumerate(zip(across, up, strict=True)):
            cells = owner[bottom:top, left:right]
            if index < len(plates) and cells.any():
                raise ModelError(
                    f"Plates {cells.max()} and {index + 1} overlap, so some area would count "
                    "twice: move or shorten one of them."
                )
            if index >= len(plates) and not cells.all():
                raise ModelError(
                    f"Hole {index - len(plates) + 1} must lie within the plates, "
                    "and clear of the other holes."
                )
            cells[...] = index + 1 if index < len(plates) else 0
        used_rows, used_columns = np.nonzero(owner)
        if not used_rows.size:
            raise ModelError("The holes take away the whole section.")
        bottom, top = used_rows.min(), used_rows.max() + 1
        left, right = used_columns.min(), used_columns.max() + 1
        filled = owner[bottom:top, left:right] > 0
        self._measure(columns[left : right + 1], rows[bottom : top + 1], filled)

    def _measure(self, columns: Any, rows: Any, filled: Any) -> None:
        widths, heights = np.diff(columns), np.diff(rows)
        area = float(heights @ filled @ widths)
        z = float(heights @ filled @ np.diff(columns**2)) / 2 / area
        y = float(np.diff(rows**2) @ filled @ widths) / 2 / area
        columns, rows = columns - z, rows - y
        horizontal = float(np.diff(rows**3) @ filled @ widths) / 3
        vertical = float(heights @ filled @ np.diff(columns**3)) / 3
        product = float(np.diff(rows**2) @ filled @ np.diff(columns**2)) / 4
        if product**2 < ROUNDING**2 * horizontal * vertical:
            product = 0.0
        reach = map(float, (-columns[0], columns[-1], -rows[0], rows[-1]))
        geometry = Geometry._make([*reach, horizontal, vertical, product])
        self._keep(_area=area, _columns=columns, _rows=rows, _filled=filled, _geometry=geometry)

    def _joints(self) -> Any:
        """Width in contact across each grid line; at the top and bottom, the width there."""
        padded = np.vstack([self._filled[:1], self._filled, self._filled[-1:]])
        return (padded[:-1] & padded[1:]) @ np.diff(self._columns)

    def _width(self, y: Any) -> Any:
        rows = self._rows
        bands = self._filled @ np.diff(self._columns)
        band = np.clip(np.searchsorted(rows, y) - 1, 0, len(bands) - 1)
        line = abs(y[..., None] - rows).argmin(axis=-1)
        on_line = abs(y - rows[line]) <= ROUNDING * (rows[-1] - rows[0])
        return np.where(on_line, self._joints()[line], bands[band])

    def _first_moment(self, y: Any) -> Any:
        bands = self._filled @ np.diff(self._columns)
        above = np.diff(np.maximum(self._rows, y[..., None]) ** 2) @ bands / 2
        below = np.diff(np.minimum(self._rows, y[..., None]) ** 2) @ bands / 2
        return np.where(y >= 0, above, 0.0 - below)  # equal, but each is exactly 0 at its own edge

    def _critical_heights(self) -> list[float]:
        return [0.0, *self._rows[::-1]]

    def _unit_shear_stress(self, y: Any) -> Any:
        if not self._joints().all():
            raise ModelError(
                "The upper and lower parts of this section do not touch, so no shear stress can "
                "pass between them. Add the web that joins them."
            )
        return super()._unit_shear_stress(y)

    def _outline(self) -> list[Any]:
        padded = np.pad(self._filled, 1)
        onward: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for i, j in np.argwhere(self._filled).tolist():
            corners = [(i, j), (i, j + 1), (i + 1, j + 1), (i + 1, j), (i, j)]
            beyond = [(i, j + 1), (i + 1, j + 2), (i + 2, j + 1), (i + 1, j)]
            for side, neighbour in enumerate(beyond):
                if not padded[neighbour]:
                    onward.setdefault(corners[side], []).append(corners[side + 1])
        loops = []
        for corner in onward:
            loop = []
            while onward[corner]:
                loop.append(complex(self._columns[corner[1]], self._rows[corner[0]]))
                corner = onward[corner].pop()
            if loop:
                loops.append(np.array(loop))
        return loops


@lacks(TorsionSection, "For torsion, give its walls to ClosedSection or OpenSection.")
@dataclass(frozen=True)
class BuiltUp(Rectilinear):
    """Plates that bend as one section. For torsion, use `ClosedSection` or `OpenSection`.

    Args:
        plates: A list of `Plate`. They may touch, but not overlap.
        holes: A list of `Plate` to cut out of them.

    Example:
        >>> from resmat_lib import Plate
        >>> from resmat_lib.units import cm
        >>> tee = BuiltUp([Plate(6 * cm, 2 * cm), Plate(2 * cm, 6 * cm, bottom=2 * cm)])
        >>> print(tee.c_bottom.to(cm))
        3 cm
    """

    plates: Sequence[Plate]
    holes: Sequence[Plate] = ()

    def _build(self) -> None:
        self._keep(plates=items_of(self.plates, Plate, "the plates"))
        self._keep(holes=items_of(self.holes, Plate, "the holes", empty=True))
        self._assemble([p._bounds for p in self.plates], [p._bounds for p in self.holes])


def _grid_lines(edges: Any) -> tuple[Any, Any]:
    """The distinct values among `edges`, up to rounding, and the index of each edge in them."""
    ordered = np.sort(edges, axis=None)
    slack = ROUNDING * (ordered[-1] - ordered[0])
    lines = ordered[np.concatenate([[True], np.diff(ordered) > slack])]
    return lines, np.searchsorted(lines, edges, side="right") - 1
