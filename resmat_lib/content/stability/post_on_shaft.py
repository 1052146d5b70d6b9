"""A rigid post that a shaft in torsion holds upright, seen from the side."""

from __future__ import annotations

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing


def post_on_shaft() -> Drawing:
    """The post AB under the load P, on the shaft BC with a bearing at B and a clamp at C."""
    drawing = Drawing(430, 330, description="Sketch of a post on the end of a shaft")
    pen = drawing.canvas().in_pixels((110, 85))
    pen.rectangle((0, -5), (250, 5), Colour.BODY, width=1)
    pen.rectangle((-6, 0), (6, 170), Colour.GHOST, width=1)
    pen.clamp((250, 0), "right")
    pen.pin((0, -5), "below")
    pen.force((0, 170), (0, -1), label="$P$", length=44, gap=2)
    pen.dimension((0, 0), (0, 170), "$l_1$", offset=55)
    pen.dimension((250, 0), (0, 0), "$l_2$", offset=52)
    for name, at in (("A", (6, 165)), ("B", (6, 5)), ("C", (225, 5))):
        pen.label(at, name, side="above right", gap=5)
    pen.label((125, 5), "$G$, $R$", side="above", gap=5)
    pen.text((150, 110), "AB tips out of the page", Colour.GUIDE)
    return drawing
