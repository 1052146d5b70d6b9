"""A diagram that a problem gives, drawn without the beam and loads that produce it."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.shear_sign import vy_is_chosen
from resmat_lib.symbolic import Expr, exact


def given_diagram(
    name: str, corners: Sequence[tuple[Expr, Expr]], colour: str = Colour.SHEAR
) -> Drawing:
    """Straight lines through ``corners``, each a pair of formulas (x, value).

    Two corners at one x make a jump. The proportions are those with every symbol equal to 1.
    """
    if name == "$V$" and vy_is_chosen():
        name, corners = "$V_y$", [(place, -value) for place, value in corners]
    places, values = zip(*corners, strict=True)
    x, y = [_size(place) for place in places], [_size(value) for value in values]
    x, y = [x[0], *x, x[-1]], [0.0, *y, 0.0]
    room = 0.15 * (max(y) - min(y) or 1.0)
    drawing = Drawing(620, 240, description="A given diagram")
    panel = drawing.axes(
        Axis("$x$", x[0], x[-1], ticks=_ticks(places)),
        Axis(name, min(y) - room, max(y) + room, ticks=_ticks([0, *values])),
        drawing.box.inset(left=16, right=16),
    )
    panel.fill(x, y, colour)
    panel.line(x, y, colour)
    return drawing


def _size(formula: Expr) -> float:
    formula = exact(formula)
    return float(formula.xreplace(dict.fromkeys(formula.free_symbols, sympy.S.One)))


def _ticks(formulas: Sequence[Expr]) -> dict[float, str]:
    return {_size(formula): write(exact(formula)) for formula in formulas}
