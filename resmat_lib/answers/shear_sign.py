"""The two signs of shear in answers: the course's V, and Gaviria's V_y = −V.

A drawing of V_y is turned over and marked as V, so that the marker knows only one convention.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from resmat_lib.answers.diagrams.marking import axes_of, check_drawing, drawing_text
from resmat_lib.answers.diagrams.pieces import Piece
from resmat_lib.answers.diagrams.text import from_text, to_text
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.feedback import Feedback
from resmat_lib.answers.parsing.text import Unreadable

OTHER_CONVENTION = {
    "V": "That is right in the other sign convention for shear, V_y = −V. This question uses V, "
    "the sum of the upward forces to the left of the section.",
    "V_y": "That is right in the other sign convention for shear, V. This question uses V_y = −V, "
    "the sum of the downward forces to the left of the section.",
}
"""What to say of an answer in the other convention, by the sign that is asked for."""

_ADVICE_IS_FOR_V = "This advice speaks of V = −V_y: for your diagram, swap up and down."


def turned_over(expected: Expected) -> Expected:
    """The right drawing of V as that of V_y, or the other way round. V_2 becomes V_y_2."""
    shape, exact = expected.shape, expected.diagram
    assert exact is not None
    turned = exact.copy()
    turned["pieces"] = [[n + 0.0 for n in Piece(*row).scaled(-1)] for row in exact["pieces"]]
    turned["coefficients"] = [[-c for c in row] for row in exact["coefficients"]]
    was_vy = expected.shear_sign == "V_y"
    name = shape.name.replace("V_y", "V", 1) if was_vy else shape.name.replace("V", "V_y", 1)
    return replace(
        expected,
        shape=replace(shape, name=name),
        text=to_text(axes_of(shape), turned["pieces"]),
        diagram=turned,
        shear_sign="V" if was_vy else "V_y",
    )


def check_in_either_sign(expected: Expected, text: str, own: Mapping[str, object]) -> Feedback:
    """Mark a drawing, where it or the student's ``own`` shear diagram may be of V_y."""
    own = _with_v(expected.shape, own)
    if expected.shear_sign != "V_y":
        return check_drawing(expected, text, own)
    feedback = check_drawing(turned_over(expected), _negated(expected.shape, text), own)
    message = feedback.message
    if feedback.diagnosis == "mirrored":
        message = OTHER_CONVENTION["V_y"]
    elif not feedback.correct:
        message += f" {_ADVICE_IS_FOR_V}"
    axes = axes_of(expected.shape)
    return replace(feedback, message=message, reading=to_text(axes, from_text(axes, text)))


def _with_v(shape: Shape, own: Mapping[str, object]) -> dict[str, object]:
    """The student's answers, with a V for each V_y that is drawn along the same bar."""
    axes = axes_of(shape).copy()
    axes["drawn"], axes["y_unit"], axes["y_factor"] = "shear", "N", 1.0
    found = dict(own)
    for name, typed in own.items():
        if name.startswith("V_y"):
            with suppress(Unreadable):
                turned = _negated(Shape(name, "diagram", axes=axes), typed)
                found.setdefault(name.replace("V_y", "V", 1), turned)
    return found


def _negated(shape: Shape, typed: object) -> str:
    """A student's drawing with every value negated. Raises ``Unreadable`` if it is not whole."""
    axes = axes_of(shape)
    pieces = from_text(axes, drawing_text(shape, typed))
    return to_text(axes, [piece.scaled(-1) for piece in pieces])
