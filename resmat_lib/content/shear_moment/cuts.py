"""Drawings for the method of sections: supports, resultants, signs and the element of a beam."""

import numpy as np

from resmat_lib.figures import Colour, Drawing, Panel


def supports() -> Drawing:
    """Each kind of support, over the reactions that replace it."""
    drawing = Drawing(800, 270, description="Supports and their reactions")
    titles = ["Roller", "Pin", "Fixed", "Internal hinge"]
    boxes = drawing.box.columns(1, 1, 1, 1)
    roller, pin, fixed, hinge = (
        drawing.canvas(box=box, title=title).in_pixels((80, 80))
        for box, title in zip(boxes, titles, strict=True)
    )
    for panel in (roller, pin, fixed):
        _bar(panel, 0, 90, 125)
        _bar(panel, 0, 90, 0)
        panel.force((0, -5), "above", Colour.REACTION, label="$R$", length=42)
    roller.roller((0, 120))
    pin.pin((0, 120))
    fixed.clamp((0, 125))
    for panel in (pin, fixed):
        panel.force((0, 0), "right", Colour.REACTION, label="$H$", length=48)
    fixed.couple((0, 0), True, Colour.REACTION, label="$M_R$", sweep=150, radius=26)
    _bar(hinge, -60, 100, 125)
    hinge.hinge((20, 125))
    for start, end, face, down in ((-60, -4, 4, 1), (44, 100, 36, -1)):
        _bar(hinge, start, end, 0)
        hinge.arrow((face, 22 * down), (face, -22 * down), Colour.SHEAR, label="$V$")
    hinge.text((20, -60), "$M$ = 0", Colour.MOMENT)
    return drawing


def resultants() -> Drawing:
    """A uniform and a triangular load, each with its resultant."""
    drawing = Drawing(800, 210, description="Resultants of distributed loads")
    cases = [
        ("Uniform", 1.0, 1 / 2, "$q_0b$", "$b$/2"),
        ("Triangular", 0.0, 2 / 3, "$q_0b$/2", "2$b$/3"),
    ]
    for box, (title, first, share, size, arm) in zip(drawing.box.columns(1, 1), cases, strict=True):
        panel = drawing.canvas(box=box, title=title).in_pixels((60, 80))
        x = np.linspace(0, 270, 13)
        top = 6 + 42 * np.linspace(first, 1, 13)
        _bar(panel, 0, 270, 0)
        panel.fill(x, top, Colour.LOAD, to=6, alpha=0.1)
        panel.line(x, top, Colour.LOAD, width=1.5)
        panel.arrows(x, top, x, 6, Colour.LOAD, width=1)
        panel.text((270, 44), "$q_0$", Colour.LOAD, side="right", gap=8)
        panel.force((270 * share, 6), "below", Colour.INK, label=size, length=68)
        panel.dimension((0, -5), (270 * share, -5), arm, offset=-16)
        panel.dimension((0, -5), (270, -5), "$b$", offset=-48)
    return drawing


def signs() -> Drawing:
    """Positive shear and moment on both faces of a cut, and what each sign of moment does."""
    drawing = Drawing(800, 300, description="Positive shear and moment, sagging and hogging")
    upper, lower = drawing.box.rows(1, 1)
    cut = drawing.canvas(box=upper, title="Positive on both faces of a cut").in_pixels((400, 66))
    for out, name in ((1, "left part"), (-1, "right part")):
        cut.rectangle((-300 * out, -18), (-95 * out, 18), width=1)
        cut.text((-200 * out, 0), name, Colour.GUIDE)
        _face(cut, -95 * out, out, "$V$", "$M$")
    titles = ["Sagging: $M$ > 0", "Hogging: $M$ < 0"]
    for box, title, sag in zip(lower.columns(1, 1), titles, (1, -1), strict=True):
        panel = drawing.canvas(box=box, title=title).in_pixels((200, 62))
        angle = np.radians(np.linspace(-17, 17, 40))
        (x_in, y_in), (x_out, y_out) = (
            (r * np.sin(angle), sag * (372 - r * np.cos(angle))) for r in (364, 396)
        )
        panel.polygon([*x_in, *x_out[::-1]], [*y_in, *y_out[::-1]], width=1)
        panel.line(x_in, y_in, Colour.COMPRESSION, width=3)
        panel.line(x_out, y_out, Colour.TENSION, width=3)
        panel.text((0, 26 * sag), "compression", Colour.COMPRESSION)
        panel.text((0, -38 * sag), "tension", Colour.TENSION)
        for out in (1, -1):
            at = (112 * out, 9 * sag)
            panel.couple(at, out == sag, Colour.MOMENT, radius=28, side=(out, 0.3 * sag), sweep=120)
    return drawing


def element() -> Drawing:
    """A short slice under a distributed load, and a point under a force and a couple."""
    drawing = Drawing(800, 230, description="Free bodies of a slice and of a point of a beam")
    left, right = drawing.box.columns(1, 1)
    piece = drawing.canvas(box=left, title="Inside a segment").in_pixels((185, 100))
    piece.rectangle((-45, -28), (45, 28), width=1)
    x = np.linspace(-45, 45, 5)
    piece.arrows(x, 28, x, 62, Colour.LOAD)
    piece.text((0, 62), "$q$", Colour.LOAD, side="above")
    _face(piece, -45, -1, "$V$", "$M$")
    _face(piece, 45, 1, "$V$ + d$V$", "$M$ + d$M$")
    piece.dimension((-45, -62), (45, -62), "d$x$", offset=-6)
    point = drawing.canvas(box=right, title="At a point load").in_pixels((200, 100))
    point.rectangle((-26, -28), (26, 28), width=1)
    point.force((0, 28), "above", label="$F$", pull=True, length=44)
    point.couple((0, 0), True, radius=17, sweep=270)
    point.text((0, 0), "$C$", Colour.LOAD)
    _face(point, -26, -1, "$V^−$", "$M^−$")
    _face(point, 26, 1, "$V^+$", "$M^+$")
    return drawing


def _bar(panel: Panel, start: float, end: float, y: float) -> None:
    panel.rectangle((start, y - 5), (end, y + 5), width=1)


def _face(panel: Panel, x: float, out: int, shear: str, moment: str) -> None:
    """Positive V and M on a face that looks right (``out`` = 1) or left (−1)."""
    panel.arrow((x + 10 * out, 30 * out), (x + 10 * out, -30 * out), Colour.SHEAR, width=2.4)
    panel.text((x + 6 * out, -34), shear, Colour.SHEAR, side=(out, -1))
    at = (x + 12 * out, 0)
    panel.couple(at, out > 0, Colour.MOMENT, label=moment, radius=30, side=(out, 0), sweep=115)
