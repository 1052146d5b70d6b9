"""The one reading that an answer is marked by, and the others that its writer may have meant.

Nothing here sees the right answer, so the key cannot choose a reading.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.formula_reading import Formula, read_formula
from resmat_lib.answers.number_reading import AS_FRACTION, Number, read_number
from resmat_lib.answers.parsing.marks import settled
from resmat_lib.answers.parsing.numbers import APOSTROPHE
from resmat_lib.answers.parsing.parser import A_TIMES, DIVISOR_ENDS, PAST_SIGNS
from resmat_lib.answers.parsing.text import Unreadable, tidy, without_accents

Reading = Number | Formula

_UNDER_THE_BAR = (
    "A product with no sign stays under the bar, but a number over a number is a coefficient, and "
    "a divisor in brackets ends with them. Put one pair of brackets round all that divides."
)
_SIGNS = "Put brackets round all that divides: a/b*c means (a/b)*c."
_INVERSE = "A name such as asin is the inverse function. For a product, type a*sin."
# Quick tests of whether a divisor can have a second factor at all.
_LOOSE = {
    "number": re.compile(r"/.*(?:pi|π|[\w)] ?\(|\) ?\d|rt|sin|sen|cos|tan)", re.IGNORECASE),
    "expression": re.compile(r"/(?! ?(?:\d+|\([^()]*\)) ?(?:$|[-+*/)]))"),
}


class Other(NamedTuple):
    """A reading that was not taken."""

    reading: Reading
    diagnosis: str
    """The code for an answer that is right only when it is read so. Empty if there is none."""
    rule: str
    """Why it was not taken."""
    how: str = ""
    """How to type it."""
    fair: bool = True
    """The text really can mean it."""


def readings(shape: Shape, text: str, mark: str) -> tuple[Reading | Unreadable, tuple[Other, ...]]:
    """What a number or a formula is read as, or why it is not; and its other readings.

    ``mark`` is the writer's decimal mark, or empty. Raises ``Unreadable`` if the marks clash.
    """
    if not (isinstance(shape.symbols, tuple) and isinstance(shape.options, tuple)):
        shape = replace(shape, symbols=tuple(shape.symbols), options=())
    return _readings(shape, text, mark)


@lru_cache(maxsize=4096)
def _readings(shape: Shape, text: str, mark: str) -> tuple[Reading | Unreadable, tuple[Other, ...]]:
    text = without_accents(tidy(text))
    if shape.kind == "number":
        text = APOSTROPHE.sub(",", text)
    text, other_text, doubt = settled(text, mark)
    taken = _read(shape, text, "")
    others = []
    other = _read(shape, other_text, "") if other_text else taken
    if not isinstance(other, Unreadable) and other != taken:
        others.append(Other(other, "separator", doubt))
    if not isinstance(taken, Unreadable):
        seen = [taken]
        for way, diagnosis, rule in _ways(shape, text):
            other = _read(shape, text, way)
            if not isinstance(other, Unreadable) and other not in seen:
                seen.append(other)
                how = f"If you mean {other.echo}, type that."
                others.append(Other(other, diagnosis, rule, how, way != PAST_SIGNS))
    return taken, tuple(others)


def _read(shape: Shape, text: str, way: str) -> Reading | Unreadable:
    try:
        return (read_number if shape.kind == "number" else read_formula)(shape, text, way)
    except Unreadable as error:
        return Unreadable(str(error), error.diagnosis, error.reading)  # with no frames to keep


def _ways(shape: Shape, text: str) -> Iterator[tuple[str, str, str]]:
    """Each other way to read the whole text, with its diagnosis and the rule against it."""
    if _LOOSE[shape.kind].search(text):
        yield from ((end, "divisor_brackets", _UNDER_THE_BAR) for end in DIVISOR_ENDS)
    if shape.kind == "number":
        if measure_of(shape.unit).symbol == "%":
            yield AS_FRACTION, "missing_unit", "Add the % sign."
        return
    if "*" in text.partition("/")[2]:
        yield PAST_SIGNS, "divisor_brackets", _SIGNS
    if "a" in shape.symbols and re.search("a(?:s[ie]|co|cs|t[ag])", text):
        yield A_TIMES, "", _INVERSE
