"""Drawings for thin walls: why the flow is constant, its moment, several cells and open strips."""

from typing import Any

import numpy as np

from resmat_lib.content.foundations.panels import side_by_side
from resmat_lib.figures import Colour, Drawing, Panel

_FLOW = Colour.SHEAR_STRESS


def patch_of_wall() -> Drawing:
    """A patch cut from a wall of varying thickness, with the forces along the tube."""
    drawing = Drawing(680, 250, description="A patch of a thin wall, and the forces on its edges")
    left, right = drawing.box.columns(2, 3)
    end = drawing.canvas(box=left, title="The section").in_pixels((130, 108))
    end.polygon(*_xy(88 * _turn(0, 360)), holes=[_xy(73 * _turn(0, 360) + 8j)], fill=Colour.BODY)
    piece = np.append(88 * _turn(-90, 90), (73 * _turn(90, -90) + 8j))
    end.polygon(*_xy(piece), Colour.tint(_FLOW, 0.3))
    end.text((0, 80), "$t_1$", side="below")
    end.text((0, -64), "$t_2$", side="above")
    pen = drawing.canvas(box=right, title="Its blue part, laid flat").in_pixels((170, 108))
    pen.rectangle((-85, -58), (85, 58), Colour.tint(_FLOW, 0.3))
    pen.arrow((55, 68), (-55, 68), _FLOW, width=2.4)
    pen.arrow((-55, -68), (55, -68), _FLOW, width=2.4)
    pen.text((0, 72), "$τ_1t_1$ d$x$", _FLOW, side="above")
    pen.text((0, -72), "$τ_2t_2$ d$x$", _FLOW, side="below")
    pen.arrows([95, -95], [40, -40], [95, -95], [-40, 40], Colour.GUIDE, width=1.6)
    pen.dimension((-85, 0), (85, 0), "d$x$")
    pen.arrow((135, 0), (195, 0), Colour.GUIDE, width=1)
    pen.text((195, 0), "$x$", Colour.GUIDE, side="right")
    return drawing


def swept_area() -> Drawing:
    """The moment of the flow on a short piece of wall, and the area that its triangles fill."""
    drawing = Drawing(720, 270, description="The moment of the shear flow, and the enclosed area")
    titles = ["One piece: a triangle of area $r$ d$s$/2", "All the pieces: the area $A_m$"]
    one, whole = side_by_side(drawing, titles, (175, 120))
    turn = _turn(0, 360, 145)
    line = 135 * turn.real + 78j * turn.imag * (1 - 0.18 * turn.real)
    along = np.gradient(line) / abs(np.gradient(line))
    for pen in (one, whole):
        pen.polygon(*_xy(line - 6j * along), holes=[_xy(line + 6j * along)])
    one.polygon(*_xy(np.append(line[9:20], 0)), Colour.tint(_FLOW, 0.3), edge=_FLOW, width=1)
    at, way = line[14], along[14]
    foot = at - way * (at * way.conjugate()).real
    one.line(*_xy(np.array([0, foot, at])), Colour.INK, width=1, dash="dashed")
    one.text(_xy(foot / 2), "$r$", side="left", gap=7)
    one.arrow(_xy(at - 24 * way), _xy(at + 24 * way), _FLOW, width=3)
    one.text(_xy(at), "$q$ d$s$", _FLOW, side="above right", gap=14)
    one.marker((0, 0), size=3, label="O", side="below left")
    whole.polygon(*_xy(line), Colour.tint(_FLOW, 0.3), edge=_FLOW, width=1, dash="dashed")
    spokes = line[:-1:9, None] * np.array([0.3, 1])
    whole.line(*_xy(spokes), Colour.PAPER, width=1)
    at, way = (line - 16j * along)[4::18], 14 * along[4::18]
    whole.arrows(*_xy(at - way), *_xy(at + way), _FLOW, width=1.8)
    whole.text((0, 0), "$A_m$", size=17)
    return drawing


def two_cells() -> Drawing:
    """A flow round each of two cells, and their difference in the web."""
    drawing = Drawing(640, 220, description="Shear flows in a section of two cells")
    pen = drawing.canvas().in_pixels((320, 122))
    holes = [([a, b, b, a], [-75, -75, 75, 75]) for a, b in ((-235, 45), (55, 235))]
    pen.polygon([-245, 245, 245, -245], [-85, -85, 85, 85], holes=holes)
    for number, (a, b) in enumerate(((-220, 30), (70, 220)), start=1):
        _loop(pen, a, b, 60)
        pen.text(((a + b) / 2, 0), f"$q_{number}$ round $A_{number}$", _FLOW)
    pen.text((50, -88), "in the web, $q_1$ − $q_2$ upwards", _FLOW, side="below", gap=8)
    return drawing


def strips() -> Drawing:
    """The loop of stress inside a flat strip, and the stress through its thickness."""
    drawing = Drawing(720, 190, description="Shear stress in a thin strip")
    left, right = drawing.box.columns(5, 2)
    pen = drawing.canvas(box=left, title="The stress turns back inside the wall")
    pen = pen.in_pixels((265, 95))
    pen.rectangle((-215, -28), (215, 28))
    _loop(pen, -203, 203, 17)
    pen.dimension((-215, -28), (215, -28), "$a$", offset=-22)
    pen.dimension((-215, -28), (-215, 28), "$t$", offset=18)
    cut = drawing.canvas(box=right, title="Through the thickness").in_pixels((100, 95))
    y = np.linspace(-28, 28, 7)
    cut.polygon([0, 60, -60, 0], [-28, -28, 28, 28], Colour.tint(_FLOW), edge=_FLOW, width=1)
    cut.arrows(0, y, -y * 60 / 28, y, _FLOW)
    cut.text((60, -28), "$τ_max$", _FLOW, side="below")
    return drawing


def _loop(pen: Panel, left: float, right: float, half: float) -> None:
    """Counter-clockwise arrows along the four sides of a rectangle."""
    x, y = np.array([left, right, right, left]), half * np.array([-1, -1, 1, 1])
    dx, dy = 6 * np.array([1, 0, -1, 0]), 6 * np.array([0, 1, 0, -1])
    pen.arrows(x + dx, y + dy, np.roll(x, -1) - dx, np.roll(y, -1) - dy, _FLOW, width=1.8)


def _turn(start: float, end: float, count: int = 73) -> Any:
    return np.exp(1j * np.radians(np.linspace(start, end, count)))


def _xy(points: Any) -> tuple[Any, Any]:
    return np.real(points), np.imag(points)
