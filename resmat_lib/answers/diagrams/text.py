"""A drawing as text, which a student can read, type and edit.

Pieces are parted by semicolons or new lines. Each says where it runs, and then gives one value if
it is level, two if it is a sloping line, or three, the middle one after "via", if it is curved::

    0 to 2 m: 6 kN; 2 to 4 m: 6 to -3 kN; 4 to 6 m: -3 via -4 to -7 kN

A unit needs to be written only once, and a lettered point may stand for its position. A point or a
comma is always a decimal mark. The text that is written has no quotes, backslashes or new lines.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from resmat_lib.answers.diagrams.axes import Axes
from resmat_lib.answers.diagrams.pieces import MOST_PIECES, Piece, peak_of, pieces_from
from resmat_lib.answers.parsing.measures import measures
from resmat_lib.answers.parsing.text import Unreadable, quoted, tidy
from resmat_lib.answers.parsing.unit_names import FORCE, LENGTH, MOMENT, Dimension
from resmat_lib.notation.numbers import number_text

DIMENSIONS = {"shear": FORCE, "moment": MOMENT, "torque": MOMENT, "deflection": LENGTH}

_AMOUNT = re.compile(r"([-+]?) ?((?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d{1,3})?) ?([^\W\d].*)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_PIECE = re.compile(r"(?:from )?(.+?) to (.+?) ?: ?(.+?)(?:(?: via (.+?))? to (.+))?", re.I)

_Amount = tuple[float, float | None]
"""A number, and the SI value of the unit written after it, if there is one."""


def to_text(axes: Axes, rows: object) -> str:
    """Pieces in SI as text in the units of the axes. Bad pieces raise ``Unreadable``."""
    pieces = pieces_from(axes, rows)
    noise = 1e-9 * peak_of(pieces)
    written = []
    for piece in pieces:
        start, end = (number_text(x / axes["x_factor"], 6) for x in piece[:2])
        left, middle, right = (
            number_text(y / axes["y_factor"] if abs(y) > noise else 0) for y in piece[2:]
        )
        if abs(piece.bulge) > 1e-3 * max(map(abs, piece[2:])) + noise:
            values = f"{left} via {middle} to {right}"
        else:
            values = left if left == right else f"{left} to {right}"
        written.append(f"{start} to {end} {axes['x_unit']}: {values} {axes['y_unit']}")
    return "; ".join(written)


def from_text(axes: Axes, text: str) -> list[Piece]:
    """The pieces, in SI, that a text describes. Any other text raises ``Unreadable``."""
    parts = [part for part in re.split(r"[;\n]", text) if part.strip()]
    if len(parts) > MOST_PIECES:
        raise Unreadable(f"That is too many pieces: a diagram has at most {MOST_PIECES}.")
    places, values = [], []
    for part in map(tidy, parts):
        found = _PIECE.fullmatch(part) if len(part) < 200 else None
        if not found:
            raise Unreadable(f"{quoted(part)} is not a piece of a diagram. {_example(axes)}")
        start, end, *ordinates = found.groups()
        places.append([_position(axes, start), _position(axes, end)])
        values.append([_amount(axes, y, DIMENSIONS[axes["drawn"]]) for y in ordinates if y])
    any_scale = axes["y_factor"] if axes["drawn"] == "deflection" else None
    rows = []
    for ends, ys in zip(
        _in_si(places, None, "positions"), _in_si(values, any_scale, "values"), strict=True
    ):
        rows.append([*ends, ys[0], ys[1] if len(ys) == 3 else (ys[0] + ys[-1]) / 2, ys[-1]])
    return pieces_from(axes, rows)


def _example(axes: Axes) -> str:
    across, up = axes["x_unit"], axes["y_unit"]
    return (
        f"Write pieces like this: 0 to 1 {across}: 0 to 4 {up}; 1 to 3 {across}: 4 via 5 to 0 {up}"
    )


class _Lettered(float):
    """A position that was given by its letter, so is in SI already."""


def _position(axes: Axes, text: str) -> _Amount:
    named = [at for name, at in axes["points"].items() if text in (name, name.lower())]
    if named:
        return _Lettered(named[0]), None
    return _amount(axes, re.sub(r"^x ?= ?", "", text), LENGTH)


def _amount(axes: Axes, text: str, dimension: Dimension) -> _Amount:
    found = _AMOUNT.fullmatch(text)
    if not found:
        raise Unreadable(f"{quoted(text)} is not a number. {_example(axes)}")
    sign, digits, unit = found.groups()
    if _THOUSANDS.fullmatch(digits):
        plain, point = digits.replace(",", ""), digits.replace(",", ".")
        raise Unreadable(f"{digits} can be read in two ways. Write {plain} or {point}.")
    number = float(sign + digits.replace(",", "."))
    if not unit:
        return number, None
    for measure in measures(unit):
        if measure.dimension == dimension:
            return number, measure.factor
    fits = axes["y_unit"] if dimension == DIMENSIONS[axes["drawn"]] else axes["x_unit"]
    raise Unreadable(
        f"The unit of {quoted(text)} does not fit there. Use one such as {fits}.", "wrong_dimension"
    )


def _in_si(rows: Sequence[list[_Amount]], default: float | None, what: str) -> list[list[float]]:
    """A number with no unit takes the next in its own piece, or else the last one written."""
    unit = next((factor for row in rows for _, factor in row if factor), default)
    converted = []
    for row in rows:
        numbers = []
        for index, (number, _) in enumerate(row):
            unit = next((factor for _, factor in row[index:] if factor), unit)
            settled = isinstance(number, _Lettered) or number == 0
            if unit is None and not settled:
                raise Unreadable(f"Give the unit of the {what}, at least once.", "missing_unit")
            numbers.append(float(number) if settled or unit is None else number * unit)
        converted.append(numbers)
    return converted
