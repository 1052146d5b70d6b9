"""Text set from cached glyphs: bitmaps for the screen, outlines for export.

The fonts are matplotlib's own, so a label has the same size on every machine.
"""

from __future__ import annotations

import math
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image, ImageFilter

from resmat_lib.figures.engine.markup import letters

# Each face's file, and the enlargement that makes its letters as tall as the others'.
_FACES = {
    "text": ("DejaVuSans", 1.0),
    "bold": ("DejaVuSans-Bold", 1.0),
    "roman": ("STIXGeneral", 1.22),
    "italic": ("STIXGeneralItalic", 1.22),
}
_EM = 100.0
_LEADING = 1.35
MARGIN = 3
"""Blank pixels round a text's bitmap, for its halo."""


class _Glyph(NamedTuple):
    outline: Path
    advance: float
    low: float
    high: float
    found: bool


class Setting(NamedTuple):
    """A text laid out: each glyph's character, face, size and place in a box of pixels."""

    glyphs: tuple[tuple[str, str, float, float, int], ...]
    width: int
    height: int
    baseline: int
    legible: bool


def agg_renderer(width: float, height: float, scale: int = 1) -> Any:
    """A transparent sheet on which a point of line width is ``scale`` pixels."""
    from matplotlib.backends.backend_agg import RendererAgg

    return RendererAgg(width * scale, height * scale, 72 * scale)  # type: ignore[no-untyped-call]


@cache
def _font(face: str) -> FT2Font:
    font = FT2Font(f"{get_data_path()}/fonts/ttf/{_FACES[face][0]}.ttf")
    font.set_size(_EM, 72)
    return font


@lru_cache(maxsize=2048)
def _glyph(character: str, face: str) -> _Glyph:
    """A glyph for text of size 1, from the first font that has it."""
    faces = (each for each in (face, "roman", "text") if _font(each).get_char_index(ord(character)))
    source = next(faces, None)
    font, scale = _font(source or "text"), _FACES[source or "text"][1] / _EM
    metrics = font.load_char(ord(character if source else "?"), flags=LoadFlags.NO_HINTING)
    points, codes = font.get_path()
    points = points * scale
    inked = points[codes != Path.CLOSEPOLY] if len(points) else np.zeros((1, 2))
    advance = metrics.linearHoriAdvance / 65536 * scale
    if face == "italic":
        advance = max(advance, inked[:, 0].max())
    found = source is not None and character != "\\"
    return _Glyph(Path(points, codes), advance, inked[:, 1].min(), inked[:, 1].max(), found)


@lru_cache(maxsize=1024)
def typeset(text: str, size: float, bold: bool = False, align: float = 0.5) -> Setting:
    """Lay out markup. ``align`` places shorter lines: 0 at the left, 1 at the right."""
    lines = []
    low, high, legible = 0.0, 0.8 * size, True
    for row, line in enumerate(text.split("\n")):
        x, baseline, placed = 0.0, -round(row * _LEADING * size), []
        low = min(low, baseline - 0.2 * size)
        for character, face, share, rise in letters(line):
            face = "bold" if bold and face == "text" else face
            glyph, height, y = _glyph(character, face), share * size, baseline + round(rise * size)
            placed.append((character, face, height, x, y))
            x += glyph.advance * height
            low, high = min(low, y + glyph.low * height), max(high, y + glyph.high * height)
            legible &= glyph.found
        lines.append((x, placed))
    width, depth = max(length for length, _ in lines), round(-low)
    glyphs = tuple(
        (character, face, height, x + align * (width - length), y + depth)
        for length, placed in lines
        for character, face, height, x, y in placed
        if character != " "
    )
    return Setting(glyphs, math.ceil(width), round(high) + depth, depth, legible)


@lru_cache(maxsize=4096)
def _glyph_bitmap(character: str, face: str, size: float, shift: float) -> tuple[Any, int, int]:
    """A glyph's coverage, and its top left corner measured from its origin."""
    side = math.ceil(size) + 2
    renderer = agg_renderer(3 * side, 3 * side)
    pen = renderer.new_gc()
    pen.set_linewidth(0.0 if face in ("text", "bold") else 0.2)  # thin serifs fade unless widened
    pen.set_snap(False)
    place = Affine2D().scale(size).translate(side + shift, side)
    renderer.draw_path(pen, _glyph(character, face).outline, place, (0, 0, 0))
    image = Image.fromarray(np.asarray(renderer.buffer_rgba())[..., 3].copy())
    extent = image.getbbox() or (0, 0, 1, 1)
    return image.crop(extent), extent[0] - side, 2 * side - extent[1]


@lru_cache(maxsize=512)
def bitmap(setting: Setting, upright: bool) -> Image.Image:
    """The coverage of a text, with a margin."""
    image = Image.new("L", (setting.width + 2 * MARGIN, setting.height + 2 * MARGIN))
    for character, face, size, x, y in setting.glyphs:
        column, half = divmod(round(2 * x), 2)
        glyph, left, top = _glyph_bitmap(character, face, size, half / 2)
        image.paste(255, (MARGIN + column + left, MARGIN + setting.height - y - top), glyph)
    return image if upright else image.transpose(Image.Transpose.ROTATE_90)


@lru_cache(maxsize=128)
def halo(setting: Setting, upright: bool) -> Image.Image:
    """The patch of paper that keeps a text readable over lines."""
    return bitmap(setting, upright).filter(ImageFilter.BoxBlur(2)).point(_HALO)


_HALO = [min(12 * level, 235) for level in range(256)]


def outline(setting: Setting) -> Path:
    """A text as one path, from the bottom left corner of its box."""
    paths = [
        _glyph(character, face).outline.transformed(Affine2D().scale(size).translate(x, y))
        for character, face, size, x, y in setting.glyphs
    ]
    return Path.make_compound_path(*paths)
