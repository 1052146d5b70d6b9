"""PNG files for two purposes: quick to make for a slider, and small to keep in a notebook."""

from __future__ import annotations

import io
import struct
import zlib

import numpy as np
from PIL import Image

_EXACT = 24


def quick_png(image: Image.Image) -> bytes:
    """Full colour, lightly compressed.

    Pillow tries every row filter, which takes twice as long as compressing; line art needs none.
    """
    width, height = image.size
    rows = np.zeros((height, 1 + 3 * width), np.uint8)
    rows[:, 1:] = np.frombuffer(image.tobytes(), np.uint8).reshape(height, -1)
    stream = io.BytesIO()
    stream.write(b"\x89PNG\r\n\x1a\n")
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    for kind, data in (b"IHDR", header), (b"IDAT", zlib.compress(rows.data, 1)), (b"IEND", b""):
        check = zlib.crc32(data, zlib.crc32(kind))
        stream.writelines([struct.pack(">I", len(data)), kind, data, struct.pack(">I", check)])
    return stream.getvalue()


def small_png(image: Image.Image) -> bytes:
    """Reduced to a palette. The commonest colours stay exact, or pale fills would merge."""
    rough = image.quantize(256 - _EXACT, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    packed = np.frombuffer(image.tobytes("raw", "RGBX"), "<u4")
    colours, counts = np.unique(packed, return_counts=True)
    exact = colours[np.argsort(-counts, kind="stable")[:_EXACT]].tolist()
    indices = np.asarray(rough).ravel() + np.uint8(len(exact))
    for index, colour in enumerate(exact):
        indices[packed == colour] = index
    palette = [part for colour in exact for part in colour.to_bytes(4, "little")[:3]]
    palette += rough.getpalette() or []
    reduced = Image.frombytes("P", image.size, indices.tobytes())
    reduced.putpalette(palette[: 3 * int(indices.max()) + 3])
    stream = io.BytesIO()
    reduced.save(stream, "PNG", compress_level=9)
    return stream.getvalue()
