"""Checks a drawing. ``answers.checking`` hands every answer of the kind "diagram" to this."""

from __future__ import annotations

from collections.abc import Mapping

from resmat_lib.answers.asked_units import in_words, measure_of
from resmat_lib.answers.diagrams.axes import Axes
from resmat_lib.answers.diagrams.exact import needed, segments
from resmat_lib.answers.diagrams.pieces import Piece, value_at
from resmat_lib.answers.diagrams.text import DIMENSIONS, from_text, to_text
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.feedback import Feedback, told
from resmat_lib.answers.parsing.text import Unreadable
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ExerciseError

_PROMPTS = {
    "shear": "the shear diagram",
    "moment": "the moment diagram",
    "torque": "the torque diagram",
    "deflection": "the shape of the elastic curve, to any scale",
}


def axes_of(shape: Shape) -> Axes:
    """The axes of an answer that is drawn."""
    if shape.axes is None:
        raise ExerciseError(f"{shape.name} is not a diagram.")
    return shape.axes


def drawing_prompt(shape: Shape) -> str:
    """A few words on what to draw."""
    return _PROMPTS[axes_of(shape)["drawn"]]


def drawing_text(shape: Shape, typed: object) -> str:
    """Text, pieces in SI or a computed ``Diagram``, as text. No pieces are no text."""
    axes = axes_of(shape)
    if isinstance(typed, str):
        return typed
    if typed is None or typed is Ellipsis or (isinstance(typed, list | tuple) and not typed):
        return ""
    if isinstance(typed, Diagram):
        given, asked = measure_of(typed.unit).dimension, DIMENSIONS[axes["drawn"]]
        if given != asked:
            raise Unreadable(
                f"That diagram shows {in_words(given)}, but {shape.name} is {in_words(asked)}.",
                "wrong_dimension",
            )
        parts = segments(typed.breaks.tolist(), typed.coefficients)
        typed = [part.piece() for part in needed(parts, abs(typed.peak().value.magnitude))]
    return to_text(axes, typed)


def inspect_drawing(shape: Shape, text: str) -> Feedback:
    """Whether a text is a whole drawing. It knows no answer."""
    axes = axes_of(shape)
    pieces = from_text(axes, text)
    count = f"{len(pieces)} piece{'s' * (len(pieces) > 1)}"
    return told("correct", to_text(axes, pieces), f"Read as a diagram of {count}.")


def check_drawing(expected: Expected, text: str, own: Mapping[str, object]) -> Feedback:
    """Mark a drawing. ``own`` holds the student's other answers, by name."""
    axes, exact = axes_of(expected.shape), expected.diagram
    assert exact is not None
    drawn = from_text(axes, text)
    reading, right = to_text(axes, drawn), [Piece(*row) for row in exact["pieces"]]
    for piece in right:
        places = [piece.start + piece.width * share for share in (0.02, 0.25, 0.5, 0.75, 0.98)]
        gaps = (abs(value_at(drawn, x) - piece.at(x)) for x in places)
        if max(gaps) > expected.tolerance * exact["peak"]:
            advice = "The values are not right in one part of the diagram."
            return Feedback(False, advice, reading, "diagram_values", where=piece[:2])
    return told("correct", reading, "Correct.")
