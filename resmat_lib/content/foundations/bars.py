"""Sketches of bars under axial loads. They are labelled in symbols, and are not to scale."""

from collections.abc import Sequence

import numpy as np

from resmat_lib.figures import Colour, Drawing, Panel


def _page(height: int, axis: float, description: str) -> tuple[Drawing, Panel]:
    drawing = Drawing(600, height, description=description)
    return drawing, drawing.canvas(box=drawing.box).in_pixels((90, axis))


def _pull(pen: Panel, left: float, right: float) -> None:
    pen.force((left, 0), "left", label="$P$", pull=True)
    pen.force((right, 0), "right", label="$P$", pull=True)


def tie(*, gauge_length: bool = False) -> Drawing:
    """A bar pulled at both ends. L is its length or, with `gauge_length`, that between marks."""
    drawing, pen = _page(130, 75, "A round bar in tension")
    pen.rectangle((0, -13), (420, 13))
    start, end = (110, 310) if gauge_length else (0, 420)
    if gauge_length:
        for grip, mark in ((0, start), (360, end)):
            pen.rectangle((grip, -23), (grip + 60, 23))
            pen.line([mark, mark], [-13, 13], width=1)
    pen.dimension((start, -13), (end, -13), "$L$", offset=-26)
    pen.arrow((210, -13), (210, 13), Colour.GUIDE, width=1)
    pen.arrow((210, 13), (210, -13), Colour.GUIDE, width=1)
    pen.text((210, 14), "diameter $d$", side="above")
    _pull(pen, 0, 420)
    return drawing


def clevis() -> Drawing:
    """A rod whose eye is held between the two cheeks of a fork by a pin."""
    drawing, pen = _page(180, 80, "A rod pinned into a fork")
    x = [0, 70, 70, 220, 220, 100]
    y = [15, 15, 40, 40, 19, 19]
    pen.polygon([*x, *x[::-1]], [*y, *(-each for each in y[::-1])], Colour.GHOST)
    pen.polygon([125, 230, 250, 420, 420, 250, 230, 125], [17, 17, 11, 11, -11, -11, -17, -17])
    pen.rectangle((160, -54), (182, 54), Colour.PAPER)
    pen.text((171, 56), "pin, diameter $d_p$", side="above")
    pen.text((335, 13), "rod, diameter $d$", side="above")
    pen.text((95, -42), "fork", side="below")
    _pull(pen, 0, 420)
    return drawing


def two_segments(
    *, forces: Sequence[tuple[str, str, str]] = (), end: str = "free", stepped: bool = True
) -> Drawing:
    """A bar ABC with a fixed support at A, labelled in symbols.

    Args:
        forces: For each force, its point's letter, "left" or "right", and its label.
        end: What is at C: "free", a fixed support ("wall"), or a "gap" before one.
        stepped: Whether the two segments are drawn with different thicknesses.
    """
    drawing, pen = _page(180, 95, "A bar of two segments")
    at = {"A": 0, "B": 170, "C": 410}
    thick, thin = (28, 17) if stepped else (22, 22)
    pen.rectangle((0, -thick), (at["B"], thick))
    pen.rectangle((at["B"], -thin), (at["C"], thin))
    pen.clamp((0, 0), "left", size=100)
    if end != "free":
        pen.clamp((at["C"] + 24 * (end == "gap"), 0), "right", size=100)
    if end == "gap":
        pen.dimension((at["C"], thin), (at["C"] + 24, thin), "$g$", offset=42)
    for name, x in (("A", 12), ("B", at["B"]), ("C", at["C"] - 12)):
        pen.text((x, thin if name == "C" else thick), name, side="above", bold=True)
    for number, start, stop in ((1, 0, at["B"]), (2, at["B"], at["C"])):
        pen.dimension((start, -thick), (stop, -thick), f"$L_{number}$", offset=-34)
        if stepped:
            pen.text(((start + stop) / 2, thin if start else thick), f"$A_{number}$", side="above")
    for point, towards, label in forces:
        pen.force((at[point], 0), towards, label=label, pull=True)
        pen.marker((at[point], 0), Colour.LOAD, size=3)
    return drawing


def hung_beam() -> Drawing:
    """A rigid beam, pinned at one end, hung from two rods and loaded at the other end."""
    drawing, pen = _page(270, 110, "A rigid beam hung from two rods")
    pen.rectangle((0, -8), (420, 8))
    pen.pin((0, 0), "left")
    pen.wall((90, 140), (340, 140), "above")
    for number, x in ((1, 140), (2, 290)):
        pen.line([x, x], [0, 140], width=3)
        pen.hinge((x, 0))
        pen.text((x, 75), f"rod {number}", side="left", gap=8)
    pen.dimension((300, 0), (300, 140), "$h$", offset=-26)
    for x, label, offset in ((140, "$a$", -22), (290, "$b$", -50), (420, "$L$", -78)):
        pen.dimension((0, -8), (x, -8), label, offset=offset)
    pen.force((420, 8), "below", label="$P$")
    pen.text((4, 14), "O", side="above", bold=True)
    pen.text((422, 0), "D", side="right", bold=True)
    return drawing


def scarf() -> Drawing:
    """A bar in tension with a slanting joint at the angle β to its axis."""
    drawing, pen = _page(130, 65, "A bar with a slanting glued joint")
    pen.rectangle((0, -36), (420, 36), Colour.tint(Colour.NORMAL_STRESS, 0.25))
    reach = 36 / np.tan(np.radians(25))
    pen.line([210 - reach, 210 + reach], [-36, 36], width=3)
    pen.line([0, 420], [0, 0], Colour.GUIDE, width=1, dash="centre")
    pen.arc((210, 0), 62, 0, 25, Colour.GUIDE, width=1)
    pen.text((284, 15), "$β$")
    _pull(pen, 0, 420)
    return drawing
