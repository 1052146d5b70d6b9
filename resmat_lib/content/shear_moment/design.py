"""Drawings for moving loads and for the stresses in a beam."""

import numpy as np

from resmat_lib.beams import Beam, influence_line
from resmat_lib.figures import Axis, Colour, Drawing, Panel, plot_diagram
from resmat_lib.figures.beams import draw_beam
from resmat_lib.units import Quantity, m


def influence_lines(beam: Beam, at: Quantity) -> Drawing:
    """A simply supported beam over the influence lines of shear and moment at one section."""
    length = beam.layout.length
    drawing = Drawing(720, 380, description="Influence lines of shear and moment")
    ys = [None, Axis("$V$/$P$", -1, 1), Axis("$M$/$P$", 0, 0.32 * length, m)]
    x = Axis("Position of the load $a$", 0, length, m)
    top, shear, moment = drawing.stack(x, ys, heights=[2, 3, 3])
    draw_beam(top, beam, cut=at, cut_label="", points={"C": at})
    plot_diagram(shear, influence_line(beam, "shear", at), Colour.SHEAR)
    plot_diagram(moment, influence_line(beam, "moment", at), Colour.MOMENT)
    return drawing


def two_axles() -> Drawing:
    """Two axles in the position that is worst under the first, with their resultant."""
    drawing = Drawing(720, 250, description="Two axles and their resultant on a span")
    pen = drawing.canvas().in_pixels((60, 110))
    first, resultant, second = 260, 340, 480
    pen.rectangle((0, -5), (600, 5), width=1)
    pen.pin((0, -5))
    pen.roller((600, -5))
    pen.line(300, [-24, 60], Colour.GUIDE, width=1, dash="centre")
    pen.text((300, -24), "midspan", Colour.GUIDE, side="below", size=14)
    pen.force((first, 5), "below", label="$P_1$", length=56)
    pen.force((second, 5), "below", label="$P_2$", length=38)
    pen.force((resultant, 5), "below", Colour.INK, label="$R$", length=56)
    pen.dimension((first, 104), (resultant, 104), "$d$")
    pen.dimension((0, -58), (first, -58), "$a$")
    pen.dimension((first, -58), (second, -58), "$b$")
    pen.dimension((0, -94), (600, -94), "$L$")
    return drawing


def bent_slice() -> Drawing:
    """A slice of a sagging beam, and the stress on its face."""
    drawing = Drawing(800, 320, description="The strain and the stress of bending")
    left, right = drawing.box.columns(1, 1)
    arc = drawing.canvas(box=left, title="Plane sections turn").in_pixels((170, 280))
    turns = np.radians(np.linspace(-112, -68, 30))
    x, y = np.cos(turns), np.sin(turns)
    arc.polygon([*160 * x, *260 * x[::-1]], [*160 * y, *260 * y[::-1]])
    for end in (0, -1):
        arc.line([0, 160 * x[end]], [0, 160 * y[end]], Colour.GUIDE, width=1, dash="dashed")
    arc.arc((0, 0), 210, -112, -68, Colour.INK, width=1, dash="centre")
    arc.arc((0, 0), 178, -112, -68, Colour.COMPRESSION, width=3)
    arc.arc((0, 0), 44, -112, -68, Colour.GUIDE, width=1)
    arc.marker((0, 0), size=2.5)
    arc.text((0, -58), "d$θ$")
    arc.dimension((210 * x[0], 210 * y[0]), (0, 0), "$ρ$", offset=22)
    arc.dimension((0, -210), (0, -178), "$y$")
    arc.text((178 * x[-1], 178 * y[-1]), "a fibre", Colour.COMPRESSION, side="right", gap=10)
    arc.text((210 * x[-1], 210 * y[-1]), "neutral surface", side="right", gap=10)

    face = drawing.canvas(box=right, title="Stress grows with $y$").in_pixels((190, 140))
    face.rectangle((-150, -90), (0, 90))
    face.line([-165, 110], 0, width=1, dash="centre")
    _stress(face, 0, 1, np.linspace(-90, 90, 11), 0.9)
    face.text((40, 92), "compression", Colour.COMPRESSION, side="above")
    face.text((40, -92), "tension", Colour.TENSION, side="below")
    face.text((124, 0), "=", size=22)
    face.couple((124, 0), True, Colour.MOMENT, label="$M$", radius=44, side="right", sweep=110)
    return drawing


def shear_block() -> Drawing:
    """The block above a level, pushed harder at one end than at the other, and its section."""
    drawing = Drawing(800, 280, description="The origin of shear stress in a beam")
    left, right = drawing.box.columns(3, 2)
    side = drawing.canvas(box=left, title="A slice, from the side").in_pixels((230, 130))
    side.rectangle((-70, -90), (70, 36), None, edge=Colour.GHOST, width=1, dash="dashed")
    side.rectangle((-70, 36), (70, 90))
    side.line([-110, 110], 0, width=1, dash="centre")
    for out, scale, name in ((-1, 0.6, "from $M$"), (1, 0.9, "from $M$ + d$M$")):
        _stress(side, 70 * out, out, np.linspace(36, 90, 4), scale)
        side.text((110 * out, 92), name, Colour.COMPRESSION, side="above")
    side.arrow((-44, 28), (44, 28), Colour.SHEAR_STRESS, width=2.4)
    side.text((0, 13), "$τ b$ d$x$", Colour.SHEAR_STRESS)
    side.dimension((-70, -90), (70, -90), "d$x$", offset=-14)

    end = drawing.canvas(box=right, title="Its section").in_pixels((130, 130))
    end.rectangle((-50, -90), (50, 90), Colour.PAPER)
    end.rectangle((-50, 36), (50, 90))
    end.line([-100, 100], 0, width=1, dash="centre")
    end.text((0, 76), "$A′$")
    end.marker((0, 63), size=2.5)
    end.line([0, 84], 63, Colour.GUIDE, width=1, dash="dotted")
    end.dimension((80, 63), (80, 0), "$y′$")
    end.dimension((-50, 0), (-50, 36), "$y$", offset=20)
    end.dimension((-50, -90), (50, -90), "$b$", offset=-14)
    return drawing


def _stress(panel: Panel, x: float, out: int, y: np.ndarray, scale: float) -> None:
    """The stress of sagging on a face at ``x`` that looks right (``out`` = 1) or left (−1)."""
    for heights, colour in ((y[y >= 0], Colour.COMPRESSION), (y[y <= 0], Colour.TENSION)):
        if len(heights):
            far = x + out * scale * np.abs(heights)
            tail, head = (far, x) if colour == Colour.COMPRESSION else (x, far)
            panel.arrows(tail, heights, head, heights, colour, width=1.4)
            panel.line(far, heights, colour, width=1)
