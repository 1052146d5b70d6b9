"""Reads a number with its unit: ``20,9 mm``, ``3.5×10^3 N``, ``6 ft 9 1/2 in``, ``pi/4 rad``."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.answers.parsing.measures import measures
from resmat_lib.answers.parsing.parser import readings
from resmat_lib.answers.parsing.text import DIGITS, Unreadable, digit_values, right_side
from resmat_lib.answers.parsing.tokens import FUNCTION_NAMES
from resmat_lib.answers.parsing.trees import value_of
from resmat_lib.answers.parsing.unit_names import Measure


class Amount(NamedTuple):
    """A typed number, before the question has settled what is doubtful in it."""

    values: tuple[float, ...]
    """More than one for ``1,250``."""
    units: tuple[Measure, ...]
    """What the unit can mean, the likeliest first. Empty for a bare number."""


_WORDS = "|".join(sorted([*FUNCTION_NAMES, "pi"], key=len, reverse=True))
_ARITHMETIC = re.compile(
    rf"(?:[-+*/^(){{}} .,0-9π]|(?<=[0-9.])e[-+]?[0-9]|°(?=\))"
    rf"|(?!(?:min|sec|max) ?(?:$|[^( ]))(?:{_WORDS})(?![a-z]))*",
    re.IGNORECASE,
)
_UNIT_OPENING = re.compile(r"(?:(?<=[ (*])1 ?/|[ (*/{-])*$")
_PLAIN_NUMBER = re.compile(rf"([-+]?) ?({DIGITS})")
_REWRITES = [
    (re.compile(r"(?<=\d) ?(?:[xX*]|\[-\])$"), ""),  # 2×, and 2 [-] for no unit
    (re.compile(r"(?<=\d) ?[xX*] ?10(-\d\d?)(?![\d.,/])"), r"*10^\1"),
    (re.compile(r"(?<=[\d.]) ?[xX] ?(?=[\d(])| (?=10 ?\^)(?<=\d )"), "*"),
    (re.compile(r"(?<=\d) ?[eE] ?([-+]?) ?(?=\d)"), r"e\1"),
    (re.compile(r"(?<=\d) ?: ?(?=\d)"), "/"),
    # 20'9 mm has a decimal mark, but 6'9" has feet.
    (re.compile(r"(?<=\d)'(?=\d)(?![-+\d ./()]*(?:\"|''|in|pul|plg))", re.I), ","),
]
_MIXED = re.compile(r"^([-+]? ?)(\d+) (\d\d?) ?/ ?(\d+)$")
_HYPHENATED_INCHES = re.compile(r"(?<![\d.,/])(\d+)-(\d\d?/\d+)(?= ?(?:\"|in|pul|plg))", re.I)
_NEXT_PART = re.compile(r"([^\W\d]+\.?|[°'\"])(?:,? (?:and |y )?|-|(?<=[°'\"t]))(?=\(?\d)")
_SMALLER = {"ft": "in", "yd": "ft", "°": "arcmin", "arcmin": "arcsec", "m": "cm", "cm": "mm"}
_COUNTING = (
    "zero one two three four five six seven eight nine ten eleven twelve",
    "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce",
)
_COUNTS = {word: str(i) for words in _COUNTING for i, word in enumerate(words.split())}


@lru_cache(maxsize=4096)
def amount(text: str) -> Amount:
    """The number and the unit in an answer. Raises ``Unreadable``."""
    text = right_side(text)
    text = _HYPHENATED_INCHES.sub(r"\1 \2", _COUNTS.get(text.lower(), text))
    for pattern, plain in _REWRITES:
        text = pattern.sub(plain, text)
    if text[0] + text[-1] in ("()", "[]") and not re.search(r"[()\[\]]", text[1:-1]):
        text = text[1:-1].strip()
    return _amount(text)


def _amount(text: str, part: str = "") -> Amount:
    """``part`` is the unit that the text should open with, as the 9 in of 6 ft 9 in."""
    arithmetic = _ARITHMETIC.match(text)
    number = arithmetic[0] if arithmetic else ""
    if number != text:
        number = _UNIT_OPENING.sub("", number, count=1)
    if not number.strip():
        raise Unreadable("Start with the number, and put its unit after it.")
    unit = text[len(number) :].strip()
    values = _values(number.strip())
    first = _NEXT_PART.match(unit)
    if first and not re.fullmatch(r"[\d()]+", unit[first.end() :]):
        for large in measures(first[1]):
            if large.symbol not in _SMALLER or part not in ("", large.symbol):
                continue
            rest = _amount(unit[first.end() :], _SMALLER[large.symbol])
            for small in rest.units:
                if small.symbol == _SMALLER[large.symbol]:
                    extra = rest.values[0] * small.factor / large.factor
                    return Amount((values[0] + math.copysign(extra, values[0]),), (large,))
    return Amount(values, measures(unit) if unit else ())


def _values(number: str) -> tuple[float, ...]:
    if plain := _PLAIN_NUMBER.fullmatch(number):
        values = [-value if plain[1] == "-" else value for value in digit_values(plain[2])]
    else:
        number = _MIXED.sub(r"\1(\2+\3/\4)", number)
        values = [float(value_of(tree, {})) for tree in readings(number, ())]
    if not all(math.isfinite(value) and abs(value) < 1e100 for value in values):
        raise Unreadable("That does not work out to a finite number of a sensible size.")
    return tuple(dict.fromkeys(values))
