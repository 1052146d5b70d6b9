"""A bar with a tube folded back round it, which a Shaft cannot describe."""

from __future__ import annotations

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing

_WALL, _MOUTH, _PLATE = 0, 250, 440
_BAR, _BORE, _OUTSIDE = 16, 34, 43


def sleeved_bar() -> Drawing:
    """A lengthwise section, in symbols: bar AB, fixed at A, joined by a plate to tube BC."""
    drawing = Drawing(620, 230, description="Section of a bar inside a sleeve")
    pen = drawing.canvas().in_pixels((64, 125))
    pen.rectangle((_WALL, -_BAR), (_PLATE, _BAR))
    for side in (1, -1):
        pen.rectangle((_MOUTH, side * _BORE), (_PLATE, side * _OUTSIDE))
    pen.rectangle((_PLATE, -_OUTSIDE), (_PLATE + 14, _OUTSIDE), Colour.GUIDE)
    pen.clamp((_WALL, 0), "left", size=90)
    pen.line([_WALL, _PLATE], [0, 0], Colour.GUIDE, width=1, dash="centre")

    pen.line(_MOUTH, [_OUTSIDE, 72], Colour.LOAD, width=1, dash="dotted")
    pen.arrow((_MOUTH - 20, 72), (_MOUTH + 20, 72), width=1.8, heads=2)
    pen.text((_MOUTH, 90), "$T$", Colour.LOAD)
    for x, letter in ((_WALL + 12, "A"), (_MOUTH - 12, "C"), (_PLATE + 26, "B")):
        pen.text((x, -_BORE - 4), letter)
    pen.text((_MOUTH / 2, _BAR), "bar: $R_1$", Colour.GUIDE, side="above")
    pen.text(((_MOUTH + _PLATE) / 2, _OUTSIDE), "tube: $R_o$, $R_i$", Colour.GUIDE, side="above")
    pen.text((_PLATE + 18, 0), "rigid plate", Colour.GUIDE, side="right")
    pen.dimension((_MOUTH, -_OUTSIDE), (_PLATE, -_OUTSIDE), "$l_2$", offset=-16)
    pen.dimension((_WALL, -_OUTSIDE), (_PLATE, -_OUTSIDE), "$l_1$", offset=-40)
    return drawing
