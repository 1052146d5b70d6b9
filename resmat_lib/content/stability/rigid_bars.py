"""Drawings for the kinds of equilibrium, and for a rigid bar on a spring."""

import math

import numpy as np

from resmat_lib.figures import Colour, Drawing, Panel

BAR = 200
"""The length of a drawn bar, in pixels."""


def balls() -> Drawing:
    """A ball in a bowl, on a table and on a dome."""
    drawing = Drawing(780, 190, description="Stable, neutral and unstable equilibrium")
    cases = [
        ("Stable", 1, "it rolls back", Colour.SAFE),
        ("Neutral", 0, "it stays where you put it", Colour.GUIDE),
        ("Unstable", -1, "it rolls away", Colour.UNSAFE),
    ]
    x = np.linspace(-100, 100, 61)
    for box, (title, bend, fate, colour) in zip(drawing.box.columns(1, 1, 1), cases, strict=True):
        panel = drawing.canvas(box=box, title=title).in_pixels((130, 85 - 25 * bend))
        ground = bend * x**2 / 200
        panel.fill(x, ground, Colour.GUIDE, to=25 * bend - 45)
        panel.line(x, ground)
        panel.circle((0, 14), 13, colour, edge=None)
        normal = complex(-0.55 * bend, 1)
        nudged = complex(55, bend * 55**2 / 200) + 14 * normal / abs(normal)
        panel.circle((nudged.real, nudged.imag), 13, None, edge=colour, dash="dashed")
        if bend:
            way = nudged + 24 * normal / abs(normal), bend * 30j * normal / abs(normal)
            tail, head = way[0], way[0] + way[1]
            panel.arrow((tail.real, tail.imag), (head.real, head.imag), colour)
        panel.text((0, 25 * bend - 65), fate, colour)
    return drawing


def draw_bar(
    panel: Panel, angle: float, coil: bool, colour: str = Colour.GHOST, arrow: float = 48
) -> tuple[float, float]:
    """A bar pinned at (0, 0) of a panel in pixels, leaning right by `angle`. Returns its top.

    It is held by a `coil` at its foot, or else by a level spring at its top.
    """
    along = complex(math.sin(angle), math.cos(angle))
    top = BAR * along.real, BAR * along.imag
    panel.line(0, [0, BAR], Colour.GUIDE, width=1, dash="centre")
    ring = along * np.array([5j, BAR + 5j, BAR - 5j, -5j])
    panel.polygon(ring.real, ring.imag, colour, width=1)
    panel.pin((0, 0))
    if coil:
        panel.spiral((0, 0), "left", radius=20)
        panel.text((-40, 22), "$k_θ$", side="above")
    else:
        panel.spring((-72, top[1]), top, coils=5)
        panel.guide((-72, top[1]), "left")
        panel.text((-45, top[1] + 12), "$k$", side="above")
    if arrow:
        panel.force(top, "below", label="$P$", gap=5, length=arrow)
    return top


def tilted_bars() -> Drawing:
    """The two simplest models of a column, each leaning a little."""
    drawing = Drawing(720, 350, description="A rigid bar held by each of two springs")
    titles, angle = ["A rotational spring at the foot", "A translational spring at the top"], 0.38
    for box, title, coil in zip(drawing.box.columns(1, 1), titles, (True, False), strict=True):
        panel = drawing.canvas(box=box, title=title).in_pixels((150, 48))
        top = draw_bar(panel, angle, coil)
        panel.arc((0, 0), 95, 93 - math.degrees(angle), 90, width=1)
        panel.text((17, 106), "$θ$")
        panel.text((top[0] / 2 + 8, top[1] / 2 - 6), "$L$", side="right")
        panel.line(top[0], [top[1] - 12, -22], Colour.GUIDE, width=1, dash="dotted")
        panel.dimension((0, -38), (top[0], -38), "")
        panel.text((top[0], -36), "$L$ sin $θ$", side="right", gap=8)
    return drawing
