"""Several sections at one scale, so that their sizes can be compared by eye."""

from __future__ import annotations

import math
from collections.abc import Mapping

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.sections.outlines import draw_section, extent
from resmat_lib.sections.base import Section

_PER_ROW = 4


def to_one_scale(sections: Mapping[str, Section]) -> Drawing:
    """Sections side by side at one scale, with no sizes.

    Args:
        sections: The sections by their titles. Four go in a row.

    Example:
        >>> from resmat_lib import Circle, Tube
        >>> from resmat_lib.units import cm
        >>> to_one_scale({"Solid": Circle(2 * cm), "Hollow": Tube(3 * cm, 2 * cm)}).size
        (560, 200)
    """
    if not sections:
        raise ModelError("Give at least one section to draw, with its title.")
    columns, rows = min(len(sections), _PER_ROW), math.ceil(len(sections) / _PER_ROW)
    width = 280 if columns <= 2 else 200
    drawing = Drawing(width * columns, 200 * rows, description="Cross-sections to one scale")
    outlines = [extent(section) for section in sections.values()]
    lows = [complex(points.real.min(), points.imag.min()) for points in outlines]
    highs = [complex(points.real.max(), points.imag.max()) for points in outlines]
    sizes = [high - low for low, high in zip(lows, highs, strict=True)]
    reach = complex(max(size.real for size in sizes), max(size.imag for size in sizes)) / 2
    boxes = drawing.box.grid(rows, columns)
    for (title, section), low, high, box in zip(sections.items(), lows, highs, boxes, strict=False):
        start, end = (low + high) / 2 - reach, (low + high) / 2 + reach
        x, y = (start.real, end.real), (start.imag, end.imag)
        draw_section(drawing.canvas(x, y, box, title=title, margin=14), section)
    return drawing
