"""What a drawing is made of: shapes, meshes, rasters and text, all in pixels with y upwards."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.path import Path
from PIL import Image

from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.lettering import Setting, typeset

Pixel: TypeAlias = tuple[float, float]
Side: TypeAlias = str | tuple[float, float]
"""A direction: a vector, or "above", "below", "left", "right", a pair of those, or "centre"."""

_SIDES = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0), "centre": (0, 0)}


def direction(side: Side) -> Pixel:
    """The unit vector towards a side; zero for the centre."""
    if isinstance(side, str):
        steps = [_SIDES[word] for word in side.split()]
        side = (sum(dx for dx, _ in steps), sum(dy for _, dy in steps))
    length = float(side[0] ** 2 + side[1] ** 2) ** 0.5 or 1.0
    return float(side[0]) / length, float(side[1]) / length


def _moved(path: Path, dx: float, dy: float) -> Path:
    return Path(np.add(path.vertices, (dx, dy)), path.codes)


def joined(pieces: Iterable[Any], closed: bool = False) -> Path:
    """Several runs of points as one path."""
    runs = [np.asarray(piece, dtype=float) for piece in pieces if len(piece)]
    if closed:
        runs = [np.concatenate([run, run[:1]]) for run in runs]
    if not runs:
        return Path(np.empty((0, 2)))
    ends = np.cumsum([len(run) for run in runs])
    codes = np.full(ends[-1], Path.LINETO)
    if closed:
        codes[ends - 1] = Path.CLOSEPOLY
    codes[0] = codes[ends[:-1]] = Path.MOVETO
    return Path(np.concatenate(runs), codes)


class Shape(NamedTuple):
    """A path, stroked, filled or both."""

    path: Path
    stroke: str | None
    width: float = 1.0
    fill: str | None = None
    dash: str = "solid"
    alpha: float = 1.0
    hatch: str | None = None
    clip: Box | None = None

    def moved(self, dx: float, dy: float) -> Shape:
        clip = self.clip and self.clip.moved(dx, dy)
        return self._replace(path=_moved(self.path, dx, dy), clip=clip)


class Mesh(NamedTuple):
    """Many polygons, painted in order, with one RGBA colour each."""

    corners: Any
    colours: Any
    stroke: str | None
    width: float
    clip: Box | None

    def moved(self, dx: float, dy: float) -> Mesh:
        clip = self.clip and self.clip.moved(dx, dy)
        return self._replace(corners=self.corners + (dx, dy), clip=clip)


class Raster(NamedTuple):
    """A grid of values, bottom row first, stretched over a box and cut to an outline."""

    values: Any
    box: Box
    scale: Any
    outline: Path | None = None

    def moved(self, dx: float, dy: float) -> Raster:
        outline = None if self.outline is None else _moved(self.outline, dx, dy)
        return self._replace(box=self.box.moved(dx, dy), outline=outline)

    def colours(self, width: int, height: int) -> Any:
        """RGBA bytes for an image of this size."""
        rows, columns = self.values.shape
        # The values sit on the box's edges, half a cell in from the edges of their image.
        grid = Image.fromarray(np.ascontiguousarray(self.values)).resize(
            (max(width, 1), max(height, 1)),
            Image.Resampling.BILINEAR,
            (0.5, 0.5, columns - 0.5, rows - 0.5),
        )
        return self.scale.colours(np.asarray(grid))


class Text(NamedTuple):
    """Text in its final place."""

    text: str
    setting: Setting
    box: Box
    colour: str
    upright: bool = True
    halo: bool = False

    def moved(self, dx: float, dy: float) -> Text:
        return self._replace(box=self.box.moved(dx, dy))


class Label(NamedTuple):
    """Text that has still to find a place near its anchor, inside ``frame``."""

    text: str
    setting: Setting
    anchor: Pixel
    towards: Pixel
    gap: float
    colour: str
    frame: Box
    optional: bool

    @property
    def box(self) -> Box:
        """Where it goes if nothing is in its way."""
        return beside(self.anchor, self.towards, self.gap, self.setting.width, self.setting.height)

    def moved(self, dx: float, dy: float) -> Label:
        anchor = (self.anchor[0] + dx, self.anchor[1] + dy)
        return self._replace(anchor=anchor, frame=self.frame.moved(dx, dy))


Mark: TypeAlias = Shape | Mesh | Raster | Text | Label


def beside(anchor: Pixel, towards: Pixel, gap: float, width: int, height: int) -> Box:
    """The box of this size that lies ``gap`` from the anchor in a direction."""
    reach = max(abs(towards[0]), abs(towards[1])) or 1.0
    left = round(anchor[0] + gap * towards[0] + (towards[0] / reach - 1) * width / 2)
    bottom = round(anchor[1] + gap * towards[1] + (towards[1] / reach - 1) * height / 2)
    return Box(left, bottom, left + width, bottom + height)


def text_at(
    anchor: Pixel,
    text: str,
    side: Side,
    colour: str,
    size: float,
    gap: float = 0,
    bold: bool = False,
    upright: bool = True,
) -> Text:
    """Text fixed on one side of a pixel."""
    towards = direction(side)
    setting = typeset(text, size, bold, 0.5 - 0.5 * round(towards[0]))
    width, height = (setting.width, setting.height)[:: 1 if upright else -1]
    return Text(text, setting, beside(anchor, towards, gap, width, height), colour, upright)
