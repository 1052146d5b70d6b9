"""Details that a Shaft cannot show, drawn in symbols: a bush, a fillet and a surface's axes."""

from __future__ import annotations

import math

import numpy as np

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel


def bushed_rod() -> Drawing:
    """The end view of a rod in a bush, inside a fixed block."""
    drawing = Drawing(460, 260, description="End view of a rod in a bush")
    pen = drawing.canvas().in_pixels((140, 130))
    pen.rectangle((-120, -120), (120, 120), Colour.GHOST)
    pen.circle((0, 0), 104, Colour.tint(Colour.SERIES[0], 0.25))
    pen.circle((0, 0), 46, Colour.BODY)
    pen.circle((0, 0), 76, edge=Colour.GUIDE, width=1, dash="dotted")
    pen.arrow((0, 0), (-54, -54), Colour.INK, width=1.2)
    pen.text((-51, -35), "$r$")
    turn = np.radians(np.linspace(-40, 140, 30))
    _curved_arrow(pen, 30 * np.exp(1j * turn))
    pen.text((5, 12), "$T$", Colour.LOAD)
    notes = (
        (108, 92, "fixed block"),
        (84, 30, "bush: outer radius $R_2$"),
        (26, -30, "rod: radius $R_1$"),
    )
    for x, y, note in notes:
        pen.line([x, 132], [y, y], Colour.GUIDE, width=1)
        pen.text((134, y), note, side="right")
    return drawing


def shoulder() -> Drawing:
    """A shaft that steps from diameter D down to d through a fillet of radius r."""
    drawing = Drawing(520, 190, description="A shaft's shoulder and fillet")
    pen = drawing.canvas().in_pixels((250, 95))
    large, small, fillet, half = 70, 30, 20, 170
    arc = complex(fillet, small + fillet) - fillet * np.exp(1j * np.linspace(0, math.pi / 2, 16))
    top = np.array([complex(-half, large), complex(0, large), *arc, complex(half, small)])
    outline = np.append(top, top[::-1].conj())
    pen.polygon(outline.real, outline.imag)
    pen.line([-half, half], [0, 0], Colour.GUIDE, width=1, dash="centre")
    pen.dimension((-half, -large), (-half, large), "$D$", offset=24)
    pen.dimension((half, -small), (half, small), "$d$", offset=-24)
    pen.arrow((38, small + 38), (6, small + 6), Colour.INK, width=1.2)
    pen.text((40, small + 42), "radius $r$", side="right")
    return drawing


def loaded_surface(*, force: bool = True) -> Drawing:
    """A bar under positive T and, with `force`, positive P. Its surface shows x, y and θ."""
    drawing = Drawing(600, 200, description="Axes on the surface of a twisted bar")
    pen = drawing.canvas().in_pixels((300, 92))
    half, radius = 200, 60
    pen.rectangle((-half, -radius), (half, radius))
    sweep = np.linspace(-1.3, 1.3, 30)
    for side in (1, -1):
        # A positive torque points out of its end, so at the right end the near side moves down.
        # The y axis points down too, which makes τxy positive.
        _curved_arrow(pen, side * (150 + 18 * np.cos(sweep) - 76j * np.sin(sweep)))
        pen.text((side * 155, radius + 28), "$T$", Colour.LOAD)
        if force:
            pen.arrow((side * half, 0), (side * (half + 56), 0))
            pen.text((side * (half + 70), 0), "$P$", Colour.LOAD)
    for dx, dy, name in ((110, 0, "$x$"), (0, -62, "$y$")):
        pen.arrow((-50, 36), (dx - 50, dy + 36), Colour.INK, width=1.2)
        pen.text((dx - 50, dy + 36), name, side="right" if dx else "below")
    pen.line([-50, 42], [36, -28], Colour.SERIES[0])
    turn = 48 * np.exp(-1j * np.linspace(0, math.atan2(64, 92), 12))
    pen.line(turn.real - 50, turn.imag + 36, Colour.SERIES[0], width=1)
    pen.text((10, 18), "$θ$", Colour.SERIES[0])
    return drawing


def _curved_arrow(pen: Panel, path: np.ndarray) -> None:
    """An arrow along points given as complex numbers."""
    pen.line(path.real[:-4], path.imag[:-4], Colour.LOAD)
    pen.arrow((path[-6].real, path[-6].imag), (path[-1].real, path[-1].imag))
