"""Checks a drawing. ``answers.checking`` hands every answer of the kind "diagram" to this."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from resmat_lib.answers.asked_units import in_words, measure_of
from resmat_lib.answers.diagrams.axes import Axes
from resmat_lib.answers.diagrams.coaching import Coach
from resmat_lib.answers.diagrams.elastic import ElasticCurve
from resmat_lib.answers.diagrams.exact import NOISE, Exact, Segment, close_fit, needed, segments
from resmat_lib.answers.diagrams.following import follows
from resmat_lib.answers.diagrams.limits import MOST_FOR_A_PART, NEAR, SHARES
from resmat_lib.answers.diagrams.pieces import Piece, peak_of, value_at
from resmat_lib.answers.diagrams.stages import Stages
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
_MIRRORED = {
    "shear": "The diagram is upside down. You drew the other convention, V_y = −V. Here V = dM/dx, "
    "so from left to right an upward force makes V jump up.",
    "moment": "The diagram is upside down. You may have drawn M on the tension side, as some books "
    "do. Here a sagging moment is positive, and is drawn above the axis.",
    "torque": "The diagram is upside down. T is positive if its vector points out of the cut face.",
    "deflection": "The curve is upside down. Draw the beam as it moves: v is positive upwards.",
}
_FOLLOWS = (
    "This M follows from your own V, so it earns most of the marks. But your V is not right: "
    "correct V first, and then M."
)
_SCALED = (
    "The shape is right, but all the values are off by the same factor. Check the units, the "
    "reactions and the areas."
)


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
        peak = abs(typed.peak().value.magnitude)
        typed = right_drawing(axes, needed(parts, peak), peak)
    return to_text(axes, typed)


def right_drawing(axes: Axes, parts: Sequence[Segment], peak: float) -> list[Piece]:
    """The pieces that stand for an exact curve: one for each segment, or more for a deflection."""
    if axes["drawn"] == "deflection":
        return close_fit(parts, peak)
    return [part.piece() for part in parts]


def inspect_drawing(shape: Shape, text: str) -> Feedback:
    """Whether a text is a whole drawing. It knows no answer."""
    axes = axes_of(shape)
    pieces = from_text(axes, text)
    count = f"{len(pieces)} piece{'s' * (len(pieces) > 1)}"
    return told("correct", to_text(axes, pieces), f"Read as a diagram of {count}.")


def check_drawing(expected: Expected, text: str, own: Mapping[str, object]) -> Feedback:
    """Mark a drawing. ``own`` holds the student's other answers, by name."""
    axes, exact = axes_of(expected.shape), _exact_of(expected)
    drawn, marker = from_text(axes, text), _marker(axes, exact, expected.tolerance)
    reading, fault = to_text(axes, drawn), marker.first_fault(drawn)
    if fault is None:
        return told("correct", reading, "Correct.")
    diagnosis, advice, start, end = fault
    whole, peak = (0.0, axes["length"]), peak_of(drawn)
    if not peak:
        return Feedback(
            False,
            f"The drawing is zero everywhere. {advice}",
            reading,
            diagnosis,
            where=(start, end),
        )
    turned = marker.first_fault([piece.scaled(-1) for piece in drawn])
    scale = peak_of(_pieces(exact, drawn)) / peak
    if _follows_own_shear(expected, drawn, own):
        diagnosis, advice = "follows_own_shear", _FOLLOWS
    elif turned is None:
        diagnosis, advice, (start, end) = "mirrored", _MIRRORED[axes["drawn"]], whole
    elif not 0.8 < scale < 1.25 and not marker.first_fault([p.scaled(scale) for p in drawn]):
        diagnosis, advice, (start, end) = "diagram_values", _SCALED, whole
    elif SHARES[turned.diagnosis] > max(SHARES[diagnosis], SHARES["mirrored"]):
        advice += " The whole drawing may be upside down: check the sign convention."
    share = _share(expected, drawn, diagnosis)
    return Feedback(False, advice, reading, diagnosis, share=share, where=(start, end))


def small_feature(expected: Expected) -> str | None:
    """A feature of the right diagram that is too small to mark fairly, in words."""
    axes = axes_of(expected.shape)
    return _marker(axes, _exact_of(expected), expected.tolerance).small_feature()


def _exact_of(expected: Expected) -> Exact:
    if expected.diagram is None:
        raise ExerciseError(f"{expected.shape.name} is not a diagram.")
    return expected.diagram


def _marker(axes: Axes, exact: Exact, tolerance: float) -> Stages | ElasticCurve:
    if axes["drawn"] == "deflection":
        return ElasticCurve(axes, exact)
    parts = segments(exact["breaks"], exact["coefficients"])
    return Stages(parts, exact["peak"], tolerance, Coach(axes, exact))


def _pieces(exact: Exact, like: Sequence[Piece]) -> list[Piece]:
    """The right diagram, with the breaks of a drawing as well as its own."""
    parts = segments(exact["breaks"], exact["coefficients"])
    return [cut.piece() for part in parts for cut in part.cut([piece.end for piece in like])]


def _share(expected: Expected, drawn: Sequence[Piece], diagnosis: str) -> float:
    """What a wrong drawing earns: by its first fault, or by how much of it is right."""
    exact, by_stage = _exact_of(expected), SHARES[diagnosis]
    if diagnosis != "follows_own_shear" and _is_scribble(drawn, exact):
        return 0.0
    if axes_of(expected.shape)["drawn"] == "deflection":  # which has no scale to compare by
        level = len({value for piece in drawn for value in piece[2:]}) == 1
        return 0.0 if level else by_stage
    tenths = int(10 * SHARES["diagram_values"] * _right_part(drawn, exact, expected.tolerance))
    return max(by_stage, min(tenths / 10, MOST_FOR_A_PART))


def _right_part(drawn: Sequence[Piece], exact: Exact, tolerance: float) -> float:
    """The share of the length that is drawn within the tolerance.

    Where both diagrams are zero the length is not counted, since a blank is right there too.
    """
    right, allowed = [Piece(*row) for row in exact["pieces"]], tolerance * exact["peak"]
    places = (right[-1].end * (step + 0.5) / 200 for step in range(200))
    pairs = [(value_at(drawn, x), value_at(right, x)) for x in places]
    fits = [abs(a - b) <= allowed for a, b in pairs if max(abs(a), abs(b)) > allowed]
    return sum(fits) / max(len(fits), 1)


def _is_scribble(drawn: Sequence[Piece], exact: Exact) -> bool:
    """Whether a drawing goes up and down more often than an attempt at this diagram would."""
    right = [Piece(*row) for row in exact["pieces"]]
    return _turns(drawn) > _turns(right) + (1 if len(drawn) > len(right) + 1 else 3)


def _turns(pieces: Sequence[Piece]) -> int:
    values = [0.0, *(value for piece in pieces for value in piece[2:]), 0.0]
    least, turns, way, last = 0.1 * peak_of(pieces), 0, 0.0, 0.0
    for value in values:
        if (value - last) * way > 0:
            last = value
        elif abs(value - last) > least:
            turns, way, last = turns + 1, value - last, value
    return turns


def _follows_own_shear(
    expected: Expected, drawn: Sequence[Piece], own: Mapping[str, object]
) -> bool:
    """Whether this is a moment diagram that follows from a real, but wrong, attempt at V."""
    name, axes, exact = expected.shape.name, axes_of(expected.shape), _exact_of(expected)
    if axes["drawn"] != "moment":
        return False
    shear_axes: Axes = {**axes, "drawn": "shear", "y_unit": "N", "y_factor": 1.0}
    try:
        text = drawing_text(Shape("V", "diagram", axes=shear_axes), own.get(f"V{name[1:]}"))
        shear = from_text(shear_axes, text)
    except Unreadable:
        return False
    moment = segments(exact["breaks"], exact["coefficients"])
    slopes = [part.derivative() for part in moment]
    peak = peak_of([part.piece() for part in slopes])
    if peak * axes["length"] <= NOISE * exact["peak"]:
        return False
    parts = needed(slopes, peak)
    right: Exact = {
        **exact,
        "pieces": [list(part.piece()) for part in parts],
        "breaks": [0.0, *(part.end for part in parts)],
        "coefficients": [list(part.row) for part in parts],
        "peak": peak,
    }
    near, inner = NEAR * axes["length"], right["breaks"][1:-1]
    found = sum(any(abs(piece.end - x) <= near for piece in shear) for x in inner)
    return (
        2 * found >= len(inner)
        and peak_of(shear) > 0
        and not _is_scribble(shear, right)
        and _marker(shear_axes, right, expected.tolerance).first_fault(shear) is not None
        and follows(drawn, shear, moment, expected.tolerance)
    )
