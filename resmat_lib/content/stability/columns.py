"""Drawings for elastic columns: the bent free body, buckled shapes and column curves."""

from collections.abc import Mapping

import numpy as np

from resmat_lib.beams import Beam, Fixed, Guided, Pin, Roller
from resmat_lib.beams.supports import Support
from resmat_lib.diagram import Diagram
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.stability import draw_column
from resmat_lib.stability import ColumnCurve, buckle
from resmat_lib.units import MPa

ENDS: dict[str, list[Support]] = {
    "Fixed, free": [Fixed(0)],
    "Pinned, pinned": [Pin(0), Roller(1)],
    "Fixed, guided": [Fixed(0), Guided(1)],
    "Fixed, pinned": [Fixed(0), Roller(1)],
    "Fixed, fixed": [Fixed(0), Fixed(1)],
}
"""The classical supports of a column of unit length, named from the foot."""


def bent_free_body(side_loads: bool = False, eccentric: bool = False) -> Drawing:
    """The free body of the left part of a compressed member, in its bent position.

    Args:
        side_loads: True adds a side load F, the reaction R and the shear force V.
        eccentric: True puts the compression P at a distance e from the axis.
    """
    drawing = Drawing(720, 230, description="A free body of a bent, compressed member")
    panel = drawing.canvas().in_pixels((120, 135 if eccentric else 90))
    x = np.linspace(0, 540, 91)
    v = (-70 if eccentric else 70) * np.sin(np.pi * x / 540)
    kept, cut = x <= 300, (300.0, float(v[50]))
    panel.line([-40, 560], 0, Colour.GUIDE, width=1, dash="centre")
    panel.line(x[~kept], v[~kept], Colour.GRID, width=10)
    panel.polygon([*x[kept], *x[kept][::-1]], [*v[kept] + 5, *v[kept][::-1] - 5], width=1)
    if eccentric:
        panel.rectangle((-6, -5), (0, 50), width=1)
        panel.line([0, 250], 44, Colour.GUIDE, width=1, dash="dotted")
        panel.dimension((240, 0), (240, 44), "$e$")
    panel.force((-6, 44) if eccentric else (0, 0), "right", label="$P$", length=64, gap=2)
    panel.force(cut, "left", label="$P$", length=90, gap=4)
    panel.couple(cut, True, Colour.MOMENT, side="right", radius=36, sweep=130)
    panel.text((338, cut[1] + 28), "$M$", Colour.MOMENT, side="right")
    lever = "−$v$" if eccentric else "$v$"
    panel.dimension((280, 0), (280, cut[1] - 5 * np.sign(cut[1])), lever, colour=Colour.DEFLECTION)
    level = 70 if eccentric else -68
    panel.dimension((0, level), (300, level), "$x$")
    if side_loads:
        panel.force((0, -5), "above", Colour.REACTION, length=44)
        panel.text((4, -36), "$R$", Colour.REACTION, side="right")
        panel.force((140, 56), "below", label="$F$", length=48)
        panel.arrow((310, cut[1] + 20), (310, cut[1] - 46), Colour.SHEAR, label="")
        panel.text((312, cut[1] - 52), "$V$", Colour.SHEAR, side="right")
    return drawing


def draw_mode(panel: Panel, beam: Beam, mode: Diagram, height: float, sway: float = 30) -> None:
    """A buckled column of unit length standing on (0, 0) in pixels, with its inflections marked."""
    # At unit size, the values of its springs in newtons and metres would mislead.
    draw_column(
        panel, beam, start=(0, 0), end=(0, height), shape=mode, amplitude=sway, spring_values=False
    )
    x = np.linspace(0, 1, 400)
    sagging = np.diff(mode.values(x), 2) > 0
    for at in (x[1:-2] + x[1] / 2)[sagging[1:] != sagging[:-1]]:
        panel.marker((-sway * mode.values(at), height * at), Colour.MOMENT, size=5, hollow=True)


def end_conditions() -> Drawing:
    """The five classical columns, buckled, with their effective length factors."""
    drawing = Drawing(850, 430, description="Five ways to hold a column")
    for box, (name, supports) in zip(drawing.box.grid(1, 5), ENDS.items(), strict=True):
        panel = drawing.canvas(box=box, title=name).in_pixels((85, 70))
        beam = Beam(1, EI=1, supports=supports)
        found = buckle(beam)
        draw_mode(panel, beam, found.mode, 230)
        panel.text((0, -52), f"$K$ = {write(found.effective_length_factor)}")
    return drawing


def column_curves(curves: Mapping[str, ColumnCurve], top: float, stress: str = "$P/A$") -> Drawing:
    """A plot of column curves against slenderness, from 0 to 200.

    Args:
        curves: The curves, by their names in the legend.
        top: The top of the stress axis, as a number of MPa.
        stress: The name of the stress axis.
    """
    reach = 200
    drawing = Drawing(760, 380, description="Column curves")
    plot = drawing.axes(Axis("Slenderness $s$", 0, reach), Axis(stress, 0, top, MPa))
    key = []
    for (name, curve), colour, dash in zip(
        curves.items(), Colour.SERIES, ("solid", "dashed") * 3, strict=False
    ):
        s = np.linspace(0, min(reach, curve.limit), 401)
        plot.line(s, curve(s), colour, dash="solid" if dash == "solid" else "dashed")
        key.append((name, colour, dash))
    plot.legend(key)
    return drawing
