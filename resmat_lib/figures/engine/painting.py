"""Paints marks straight on a matplotlib renderer, with no figure and no artists."""

from __future__ import annotations

import io
import threading
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, cast

import matplotlib
import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, TransformedPath
from PIL import Image

from resmat_lib.figures.engine import lettering
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.marks import Mark, Mesh, Raster, Shape, Text, joined
from resmat_lib.figures.engine.placing import place_labels

DASHES = {"solid": None, "dashed": (6, 4), "dotted": (2, 3), "centre": (14, 4, 3, 4)}
_rgba = lru_cache(maxsize=512)(to_rgba)
# A kernel may serve widgets on a second thread, and the renderers are shared.
_LOCK = threading.Lock()
_kept_renderer = lru_cache(maxsize=4)(lettering.agg_renderer)


def screen_image(marks: Sequence[Mark], page: Box) -> tuple[Image.Image, list[Text], list[Shape]]:
    """The marks at one pixel per pixel, with the texts as placed and their leader lines."""
    with _LOCK:
        size = (int(page.width), int(page.height))
        renderer = _kept_renderer(*size)
        paper = np.asarray(renderer.buffer_rgba())
        paper.fill(255)
        painter = _Painter(renderer, page, 1)
        painter.paint(marks)
        texts, leaders = place_labels(marks, paper, page.top)
        painter.paint(leaders)
        image = Image.frombytes("RGB", size, paper, "raw", "RGBX")
    for text in texts:
        corner = (int(text.box.left), int(page.top - text.box.top))
        corner = (corner[0] - lettering.MARGIN, corner[1] - lettering.MARGIN)
        if text.halo:
            image.paste(Colour.PAPER, corner, lettering.halo(text.setting, text.upright))
        colour = tuple(round(255 * part) for part in _rgba(text.colour)[:3])
        image.paste(colour, corner, lettering.bitmap(text.setting, text.upright))
    return image, texts, leaders


def large_image(marks: Sequence[Mark], page: Box, scale: int) -> Image.Image:
    """The marks at ``scale`` pixels per pixel."""
    renderer = lettering.agg_renderer(page.width, page.height, scale)
    _export(renderer, marks, page, scale)
    return Image.fromarray(np.asarray(renderer.buffer_rgba())).convert("RGB")


def svg_text(marks: Sequence[Mark], page: Box) -> str:
    """The marks as vectors. Text becomes outlines, so it needs no font."""
    from matplotlib.backends.backend_svg import RendererSVG

    stream = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "resmat", "svg.image_inline": True}):
        unsigned = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        renderer = cast(Any, RendererSVG)(page.width, page.height, stream, metadata=unsigned)
        _export(renderer, marks, page, 1)
        renderer.finalize()
    return stream.getvalue()


def _export(renderer: Any, marks: Sequence[Mark], page: Box, scale: int) -> None:
    _, texts, leaders = screen_image(marks, page)
    left, bottom, right, top = page.inset(-1, -1, -1, -1)
    sheet = joined([[(left, bottom), (right, bottom), (right, top), (left, top)]], closed=True)
    painter = _Painter(renderer, page, scale)
    painter.paint([Shape(sheet, None, fill=Colour.PAPER), *marks, *leaders])
    for text in texts:
        for shape in lettered(text) if text.setting.glyphs else ():
            painter.shape(shape, snap=False)


def lettered(text: Text) -> list[Shape]:
    """A text as outlines, over its halo if it has one."""
    place = Affine2D().rotate_deg(0 if text.upright else 90)
    place.translate(text.box.left if text.upright else text.box.right, text.box.bottom)
    path = lettering.outline(text.setting).transformed(place)
    return [Shape(path, Colour.PAPER, 4)] * text.halo + [Shape(path, None, fill=text.colour)]


class _Painter:
    def __init__(self, renderer: Any, page: Box, scale: int) -> None:
        self.renderer, self.scale = renderer, scale
        self.transform = Affine2D().translate(-page.left, -page.bottom).scale(scale)

    def paint(self, marks: Iterable[Mark]) -> None:
        for mark in marks:
            if isinstance(mark, Shape):
                self.shape(mark)
            elif isinstance(mark, Mesh):
                self.mesh(mark)
            elif isinstance(mark, Raster):
                self.raster(mark)

    def pen(self, clip: Box | None) -> Any:
        pen = self.renderer.new_gc()
        if clip:
            pen.set_clip_rectangle(Bbox(self.transform.transform_affine(np.reshape(clip, (2, 2)))))
        return pen

    def shape(self, shape: Shape, snap: bool | None = None) -> None:
        if not len(shape.path):
            return
        pen = self.pen(shape.clip)
        pen.set_snap(snap)
        pen.set_linewidth(shape.width if shape.stroke else 0)
        if shape.stroke:
            # With a fill, the transparency is the fill's alone.
            alpha = 1 if shape.fill else shape.alpha
            pen.set_foreground(_rgba(shape.stroke, alpha), isRGBA=True)
        if shape.dash != "solid":
            pen.set_dashes(0, DASHES[shape.dash])
        if shape.hatch:
            pen.set_hatch(shape.hatch)
            pen.set_hatch_color(_rgba(shape.stroke or shape.fill or Colour.GUIDE))
            pen.set_hatch_linewidth(0.7)
        fill = _rgba(shape.fill, shape.alpha) if shape.fill else None
        self.renderer.draw_path(pen, shape.path, self.transform, fill)

    def mesh(self, mesh: Mesh) -> None:
        pen = self.pen(mesh.clip)
        pen.set_snap(False)
        rings = np.concatenate([mesh.corners, mesh.corners[:, :1]], axis=1)
        # Without an edge, each face is outlined in its own colour to close the seams.
        edges = np.array([_rgba(mesh.stroke)]) if mesh.stroke else mesh.colours
        paths = [Path(ring) for ring in rings]
        self.renderer.draw_path_collection(
            *(pen, self.transform, paths, np.empty((0, 3, 3)), np.zeros((1, 2))),
            *(IdentityTransform(), mesh.colours, edges, [mesh.width if mesh.stroke else 0.8]),
            *([(0, None)], [True], [None], "screen"),
            **_NO_HATCH,
        )

    def raster(self, raster: Raster) -> None:
        corners = self.transform.transform_affine(np.reshape(raster.box, (2, 2)))
        (left, bottom), (right, top) = np.round(corners).astype(int).tolist()
        pen = self.pen(None)
        if raster.outline is not None:
            pen.set_clip_path(TransformedPath(raster.outline, self.transform))
        self.renderer.draw_image(pen, left, bottom, raster.colours(right - left, top - bottom))


_NO_HATCH = {"hatchcolors": np.empty((0, 4))} if matplotlib.__version_info__ >= (3, 11) else {}
