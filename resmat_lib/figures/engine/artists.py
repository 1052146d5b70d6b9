"""A drawing as ordinary matplotlib artists, with an Axes for each panel that has coordinates."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.image import BboxImage
from matplotlib.patches import PathPatch
from matplotlib.transforms import Affine2D, Bbox, ScaledTranslation, TransformedBbox

from resmat_lib.figures.engine import painting
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.frame import TICK_SIZE, TITLE_SIZE, ticks_of
from resmat_lib.figures.engine.marks import Mark, Mesh, Raster, Shape, Text
from resmat_lib.figures.engine.markup import letters
from resmat_lib.figures.engine.pen import Pen
from resmat_lib.quantities.plotting import BASE_UNITS

DPI = 100
"""A drawing's pixels in an inch. At this size, matplotlib's own text matches the drawing's."""
_POINT = 72 / DPI
_FIRST, _TEXT = -1, 3
"""Layers: whatever a user adds lies over the shapes, and under the text."""


def fill_figure(figure: Any, panels: Sequence[Pen], marks: Sequence[Mark], page: Box) -> None:
    """Draw ``marks``, which include those of ``panels``, on an empty figure."""
    figure.set(dpi=DPI, facecolor=Colour.PAPER, layout_engine="none")
    figure.set_size_inches(page.width / DPI, page.height / DPI)
    # As shares of the figure, so that a drawing follows when the figure is resized or cropped.
    shares = Affine2D().translate(-page.left, -page.bottom).scale(1 / page.width, 1 / page.height)
    sheet = shares + figure.transFigure
    homes: list[tuple[Pen, Any]] = []
    for order, panel in enumerate(panels):
        ax = None
        if panel.x.limits != (0, panel.area.width) or panel.y.limits[0] or panel.framed:
            beside = (other for pen, other in homes if pen.x is panel.x and other is not None)
            place = Bbox(shares.transform(np.reshape(panel.area, (2, 2))))
            ax = figure.add_axes(place.bounds, zorder=order, sharex=next(beside, None))
            _set_up(ax, panel)
        homes.append((panel, ax))
        for mark in panel.marks[panel.framed :]:
            _paint(mark, sheet, ax, figure, _FIRST if ax else order)
    _, texts, leaders = painting.screen_image(marks, page)
    frames = {id(mark) for panel in panels for mark in panel.marks[: panel.framed]}
    writing: list[Any] = [*leaders, *(t for t in texts if t.setting.glyphs and id(t) not in frames)]
    for words in writing:
        ends: Any = words.path.vertices if isinstance(words, Shape) else _ends(words.box)
        middle = ends.mean(axis=0)
        spot = Box(*middle, *middle)
        room, ax = next(
            ((pen.box, ax) for pen, ax in reversed(homes) if ax and pen.box.holds(spot)),
            (page, None),
        )
        for artist in _written(words, middle, sheet, ax, figure):
            (ax or figure).add_artist(artist).set_zorder(_TEXT if ax else len(panels))
            artist.set_clip_box(TransformedBbox(Bbox(_ends(room.inset(-60, -20, -60, -20))), sheet))


def _set_up(ax: Any, panel: Pen) -> None:
    numbered = panel.box.bottom == panel.area.bottom
    across, up = ticks_of(panel.area, panel.x, panel.y)
    ax.set(xscale="log" if panel.x.log else "linear", yscale="log" if panel.y.log else "linear")
    ax.set(xlim=panel.x.limits, ylim=panel.y.limits, facecolor="none", axisbelow=True)
    for side, axis, ticks in (ax.xaxis, panel.x, across), (ax.yaxis, panel.y, up):
        side.set_units(BASE_UNITS if axis.unit is None else axis.unit)
        if panel.framed:
            side.set_ticks([axis.value(share) for share, _ in ticks], [_tex(t) for _, t in ticks])
            side.set_ticks([], minor=True)
            side.set_label_text(_tex(axis.title), size=TITLE_SIZE * _POINT, color=Colour.INK)
            side.label.set_math_fontfamily("stix")
            side.set_zorder(_FIRST - 1)
    if not panel.framed:
        ax.set_axis_off()
        return
    ax.grid(True, color=Colour.GRID, linewidth=_POINT)
    ax.tick_params(labelsize=TICK_SIZE * _POINT, labelcolor=Colour.INK, labelbottom=numbered)
    ax.tick_params(color=Colour.GUIDE, length=4 * _POINT, width=_POINT, pad=2, bottom=numbered)
    ax.spines[:].set(color=Colour.GUIDE, linewidth=_POINT, visible=False)
    ax.spines[["left", "bottom"] if numbered else ["left"]].set_visible(True)
    ax.xaxis.label.set_visible(numbered)
    ax.xaxis.labelpad = 2
    ax.yaxis.set_label_coords((panel.box.left + 22 - panel.area.left) / panel.area.width, 0.5)
    zero = {"color": Colour.GUIDE, "linewidth": _POINT, "zorder": _FIRST}
    if not panel.y.log:
        ax.axhline(0, **zero)
    if numbered and not panel.x.log:
        ax.axvline(0, **zero)


def _paint(mark: Mark, sheet: Any, ax: Any, figure: Any, layer: int) -> None:
    """Add a shape, a mesh or a raster, in the data coordinates of ``ax`` if there is one."""
    frame = sheet if ax is None else ax.transData
    convert = Affine2D() if ax is None else sheet + ax.transData.inverted()
    artist: Any
    if isinstance(mark, Shape) and len(mark.path):
        artist = _patch(mark._replace(path=convert.transform_path(mark.path)), frame)
    elif isinstance(mark, Mesh):
        corners = convert.transform(mark.corners.reshape(-1, 2)).reshape(mark.corners.shape)
        artist = PolyCollection(list(corners), transform=frame, snap=False)
        artist.set(facecolor=mark.colours, edgecolor=mark.stroke or mark.colours)
        artist.set_linewidth(_POINT * (mark.width if mark.stroke else 0.8))
    elif isinstance(mark, Raster):
        box = TransformedBbox(Bbox(np.sort(convert.transform(_ends(mark.box)), 0)), frame)
        artist = BboxImage(box, origin="lower", interpolation="nearest")
        artist.set_data(mark.colours(round(3 * mark.box.width), round(3 * mark.box.height)))
        if mark.outline is not None:
            artist.set_clip_path(convert.transform_path(mark.outline), frame)
    else:
        return
    (ax or figure).add_artist(artist).set_zorder(layer)
    clip = getattr(mark, "clip", None)
    artist.set_clip_box(TransformedBbox(Bbox(_ends(clip)), sheet) if clip else figure.bbox)


def _written(words: Shape | Text, middle: Any, sheet: Any, ax: Any, figure: Any) -> Iterator[Any]:
    """Text or a leader line, which keeps its size and stays with its place in the data."""
    at, frame = (middle, sheet)
    if ax is not None:
        at, frame = (sheet + ax.transData.inverted()).transform(middle), ax.transData
    place = Affine2D().translate(*-middle).scale(1 / DPI) + figure.dpi_scale_trans
    for shape in [words] if isinstance(words, Shape) else painting.lettered(words):
        yield _patch(shape, place + ScaledTranslation(at[0], at[1], frame), snap=False)


def _patch(shape: Shape, frame: Any, snap: bool | None = None) -> Any:
    dashes = painting.DASHES[shape.dash]
    edge = shape.stroke or (shape.hatch and (shape.fill or Colour.GUIDE))
    return PathPatch(
        shape.path,
        transform=frame,
        snap=snap,
        facecolor=to_rgba(shape.fill, shape.alpha) if shape.fill else "none",
        edgecolor=to_rgba(edge, 1 if shape.fill else shape.alpha) if edge else "none",
        linewidth=shape.width * _POINT if shape.stroke else 0,
        linestyle=(0, [dash / shape.width for dash in dashes]) if dashes else "solid",
        joinstyle="round",
        hatch=shape.hatch and shape.hatch * 2,
        hatch_linewidth=0.7 * _POINT,
    )


def _ends(box: Box) -> Any:
    return np.reshape(box, (2, 2))


def _tex(markup: str) -> str:
    """A figure's markup in matplotlib's own."""
    lines = []
    for line in markup.split("\n"):
        parts = []
        for (face, rise), run in groupby(letters(line), lambda each: (each.face, each.rise)):
            text = "".join(letter.character for letter in run)
            if face == "text" and not rise:
                parts.append(text.replace("$", r"\$"))
                continue
            text = re.sub(r"([ %#${}_])", r"\\\1", re.sub(r"[\\^~]", "", text))
            script = "" if not rise else "{}^" if rise > 0 else "{}_"
            parts.append(rf"${script}{{\math{'it' if face == 'italic' else 'rm'}{{{text}}}}}$")
        lines.append("".join(parts))
    return "\n".join(lines)
