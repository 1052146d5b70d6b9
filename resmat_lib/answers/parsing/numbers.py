"""Reads a number with its unit: ``20,9 mm``, ``3.5×10^3 N``, ``6 ft 9 1/2 in``, ``pi/4 rad``."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.answers.parsing.measures import measures
from resmat_lib.answers.parsing.parser import parsed
from resmat_lib.answers.parsing.text import DIGITS, Unreadable
from resmat_lib.answers.parsing.tokens import FUNCTION_NAMES
from resmat_lib.answers.parsing.trees import value_of
from resmat_lib.answers.parsing.unit_names import Measure


class Amount(NamedTuple):
    """A typed number, before the question's dimension has settled what its unit means."""

    value: float
    units: tuple[Measure, ...]
    """What the unit can mean, the likeliest first. Empty for a bare number."""
    rounding: float | None
    """Half a unit in the last place that was typed. None for arithmetic."""


_WORDS = "|".join(sorted([*FUNCTION_NAMES, "pi"], key=len, reverse=True))
_ARITHMETIC = re.compile(
    rf"(?:[-+*/^(){{}} .,0-9π]|(?<=[0-9.])e[-+]?[0-9]|°(?=\))"
    rf"|(?!(?:min|sec|max) ?(?:$|[^( ]))(?:{_WORDS})(?![a-z]))*",
    re.IGNORECASE,
)
_UNIT_OPENING = re.compile(r"(?:(?<=[ (*])1 ?/|[ (*/{-])*$")
_PLAIN_NUMBER = re.compile(rf"([-+]?) ?({DIGITS})(?:(?:e| ?\* ?10 ?\^ ?)\(?([-+]?\d\d?)\)?)?")
_REWRITES = [
    (re.compile(r"(?<=\d) ?(?:[xX*]|\[-\])$"), ""),  # 2×, and 2 [-] for no unit
    (re.compile(r"(?<=\d) ?[xX*] ?10(-\d\d?)(?![\d.,/])"), r"*10^\1"),
    (re.compile(r"(?<=[\d.]) ?[xX] ?(?=[\d(])| (?=10 ?\^)(?<=\d )"), "*"),
    (re.compile(r"(?<=\d) ?[eE] ?([-+]?) ?(?=\d)"), r"e\1"),
    (re.compile(r"(?<=\d) ?: ?(?=\d)"), "/"),
]
APOSTROPHE = re.compile(r"(?<=\d)'(?=\d)(?![-+\d .,/()]*(?:\"|''|in|pul|plg))", re.IGNORECASE)
"""20'9 mm has a decimal mark, but 6'9" has feet."""
_MIXED = re.compile(r"^([-+]? ?)(\d+) (\d\d?) ?/ ?(\d+)$")
_HYPHENATED_INCHES = re.compile(r"(?<![\d.,/])(\d+)-(\d\d?/\d+)(?= ?(?:\"|in|pul|plg))", re.I)
_NEXT_PART = re.compile(r"([^\W\d]+\.?|[°'\"])(?: |-|(?<=[°'\"t]))(?=\(?\d)")
_SMALLER = {"ft": "in", "yd": "ft", "°": "arcmin", "arcmin": "arcsec", "m": "cm", "cm": "mm"}
_COUNTING = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty",
    "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince "
    "dieciseis diecisiete dieciocho diecinueve veinte",
)
_COUNTS = {word: str(i) for words in _COUNTING for i, word in enumerate(words.split())}
_COUNTS |= dict.fromkeys(("none", "nil", "ninguno", "ninguna", "nulo", "nula"), "0")


@lru_cache(maxsize=4096)
def amount(text: str, way: str = "") -> Amount:
    """The number and the unit in a tidy text whose marks are settled. Raises ``Unreadable``."""
    text = with_signs(_HYPHENATED_INCHES.sub(r"\1 \2", _COUNTS.get(text.lower(), text)))
    if text[:1] + text[-1:] in ("()", "[]") and not re.search(r"[()\[\]]", text[1:-1]):
        text = text[1:-1].strip()
    return _amount(text, way)


def with_signs(text: str) -> str:
    """Arithmetic with ``*`` for its x and ``/`` for its colon, and its exponents closed up."""
    for pattern, plain in _REWRITES:
        text = pattern.sub(plain, text)
    return text


def sensible(value: float) -> float:
    """The value, if it is finite. Raises ``Unreadable``."""
    if not abs(value) < 1e100:
        raise Unreadable("That does not work out to a finite number of a sensible size.")
    return value


def _amount(text: str, way: str, part: str = "") -> Amount:
    """``part`` is the unit that the text should open with, as the 9 in of 6 ft 9 in."""
    arithmetic = _ARITHMETIC.match(text)
    number = arithmetic[0] if arithmetic else ""
    if number != text:
        number = _UNIT_OPENING.sub("", number, count=1)
    if not number.strip():
        raise Unreadable("Start with the number, and put its unit after it.")
    unit = text[len(number) :].strip()
    value, rounding = _value(number.strip(), way)
    first = _NEXT_PART.match(unit)
    if first and not re.fullmatch(r"[\d()]+", unit[first.end() :]):
        for large in measures(first[1]):
            if large.symbol not in _SMALLER or part not in ("", large.symbol):
                continue
            rest = _amount(unit[first.end() :], way, _SMALLER[large.symbol])
            for small in rest.units:
                extra = rest.value * small.factor / large.factor
                # Anything else, such as 0.5 m 50 cm, may be one value given twice.
                within = value % 1 == 0 and (extra < 1 or (extra < 1.001 and large.dimension[4]))
                if small.symbol == _SMALLER[large.symbol] and within:
                    return Amount(value + math.copysign(extra, value), (large,), None)
    return Amount(value, measures(unit) if unit else (), rounding)


def _value(number: str, way: str) -> tuple[float, float | None]:
    plain = _PLAIN_NUMBER.fullmatch(number)
    if not plain or number.count("(") != number.count(")"):
        tree = parsed(_MIXED.sub(r"\1(\2+\3/\4)", number), (), way)
        return sensible(float(value_of(tree, {}))), None
    sign, digits, exponent = plain.groups("0")
    whole, point, decimals = digits.partition(".")
    # The closing zeros of 16200 may be rounding, but two figures are always meant.
    zeros = min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 2, 0))
    place = int(exponent) + (-len(decimals) if point else zeros)
    return sensible(float(f"{sign}{digits}e{exponent}")), float(f"0.5e{place}")
