"""An element under its stresses, or deformed by its strains."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from typing import Any

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.engine.pen import Point
from resmat_lib.figures.sections.labels import Labels
from resmat_lib.stress import StrainState, StressState, components, shown_unit
from resmat_lib.units import Pa, Unit, Value, deg, one, quantity, rad, to_si

State = StressState | StrainState


def sketch(
    state: State,
    *,
    angle: Value = 0.0,
    labels: Mapping[str, Any] | None = None,
    unit: Unit = None,
    width: int = 400,
    height: int = 290,
) -> Drawing:
    """An element with its stresses, or deformed by its strains.

    Args:
        state: A `StressState` or a `StrainState`.
        angle: How far the element is turned, counter-clockwise.
        labels: By field name, a text in place of a value, such as ``{"tau_xy": "τ"}``; "" hides it.
        unit: The unit of the values. By default, the one that the state was given in.
        width: In pixels.
        height: In pixels.

    Example:
        >>> from resmat_lib import StressState
        >>> from resmat_lib.units import MPa, deg
        >>> state = StressState(80 * MPa, -40 * MPa, 25 * MPa)
        >>> "25 MPa" in sketch(state, angle=90 * deg).texts()
        True
    """
    drawing = Drawing(width, height, description="Sketch of the element")
    panel = drawing.canvas(box=drawing.box)
    draw_element(panel, state, (width / 2, height / 2), angle=angle, labels=labels, unit=unit)
    panel.coordinates((16, 16))
    return drawing


def draw_element(
    panel: Panel,
    state: State,
    at: Point,
    *,
    angle: Value = 0.0,
    size: float = 96,
    labels: Mapping[str, Any] | None = None,
    unit: Unit = None,
    full: Value | None = None,
) -> None:
    """Draw an element, with arrows that point the way that the stresses act.

    Args:
        panel: The panel to draw on.
        state: A `StressState` or a `StrainState`.
        at: The element's centre, in the panel's coordinates.
        angle: How far the element is turned, counter-clockwise.
        size: Its side, in pixels.
        labels: By field name, a text in place of a value, such as ``{"tau_xy": "τ"}``; "" hides it.
        unit: The unit of the values. By default, the one that the state was given in.
        full: The stress of a full-length arrow. By default all arrows have one length.

    Example:
        >>> from resmat_lib import StressState
        >>> from resmat_lib.units import MPa, deg
        >>> state = StressState(80 * MPa, -40 * MPa, 25 * MPa)
        >>> from resmat_lib.figures import Drawing
        >>> draw_element(Drawing().canvas(), state, (200, 150), angle=30 * deg, full=100 * MPa)
    """
    plane, z = components(state)
    turn, texts = to_si(angle, rad, "the angle"), Labels(labels)
    unit = unit or shown_unit(state)
    heading, half = cmath.rect(1, turn), size / 2

    def place(local: complex) -> tuple[float, float]:
        return panel.shift(at, (local * heading).real, (local * heading).imag)

    def outline(corners: list[complex], fill: str | None, **style: Any) -> None:
        x, y = zip(*map(place, corners), strict=True)
        panel.polygon(x, y, fill, **style)

    def label(local: complex, out: complex, text: str, colour: str) -> None:
        panel.label(place(local), text, colour, side=((out * heading).real, (out * heading).imag))

    x, y, xy = plane.turned(turn)
    square = [half * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]
    if isinstance(state, StrainState):
        gain = 0.25 / (max(abs(x), abs(y), abs(2 * xy)) or 1)
        moves = [complex(x * c.real + xy * c.imag, xy * c.real + y * c.imag) for c in square]
        outline([c + gain * move for c, move in zip(square, moves, strict=True)], Colour.BODY)
        outline(square, None, edge=Colour.GUIDE, width=1, dash="dashed")
        a, b = ("x′", "y′") if turn else ("x", "y")
        for key, symbol, value, out in (
            ("epsilon_x", f"ε_{{{a}}}", x, 1),
            ("epsilon_y", f"ε_{{{b}}}", y, 1j),
            ("gamma_xy", f"γ_{{{a}{b}}}", 2 * xy, -1j),
        ):
            text = texts.text(key, write(quantity(value, one), unit), symbol)
            label(1.35 * half * out, out, text, Colour.INK)
    else:
        outline(square, Colour.BODY)
        longest = None if full is None else to_si(full, Pa, "the stress of a full arrow")

        def share(stress: float) -> float:
            return min(0.25 + 0.75 * abs(stress) / longest, 1.3) if longest else 1.0

        def text_of(key: str, stress: float) -> str:
            return texts.text(key, write(quantity(abs(stress), Pa), unit) if stress else "")

        for key, stress, out in (("sigma_x", x, 1), ("sigma_y", y, 1j)):
            colour = Colour.TENSION if stress > 0 else Colour.COMPRESSION
            near, far = half + 15, half + 15 + 42 * share(stress)
            tail, head = (near, far) if stress > 0 else (far, near)
            for face in (out, -out) if stress else ():
                panel.arrow(place(face * tail), place(face * head), colour, width=2.2)
            label(out * far, out, text_of(key, stress), colour)
        reach = math.copysign(0.8 * half * share(xy), xy)
        for face, along in ((1, 1j), (1j, 1), (-1, -1j), (-1j, -1)) if xy else ():
            tail_at, head_at = (place(face * (half + 8) + way * along * reach) for way in (-1, 1))
            panel.arrow(tail_at, head_at, Colour.INK, width=1.6)
        label((half + 8) * (1 + 1j), 1 + 1j, text_of("tau_xy", xy), Colour.INK)
        if z:
            across = texts.text("sigma_z", write(state.sigma_z, unit), "σ_z")
            panel.note(across, corner="below right")
    if turn:
        for local in (half, half / heading):
            across_to, up_to = zip(place(0), place(0.9 * local), strict=True)
            panel.line(across_to, up_to, Colour.GUIDE, width=1)
        text = texts.text("angle", write(quantity(turn, rad), deg))
        panel.label(at, text, side="below" if math.sin(turn) > 0 else "above", size=13)
    texts.check()
