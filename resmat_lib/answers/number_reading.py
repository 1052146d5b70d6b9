"""Reads an answer as one number, in a unit that suits the question."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from resmat_lib.answers.asked_units import fitting, in_words, measure_of
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.arithmetic import is_arithmetic, worked_out
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.answers.parsing.numbers import amount
from resmat_lib.answers.parsing.sentences import (
    ALONE,
    TWO_ANSWERS,
    Piece,
    endings,
    passed_over,
    sentence,
)
from resmat_lib.answers.parsing.text import DIGITS, Unreadable, quoted
from resmat_lib.answers.parsing.unit_names import ANGLE, NAMES, PLAIN, SPEED, Measure
from resmat_lib.answers.parsing.words import CHANGES_MEANING, CONDITION, remark
from resmat_lib.answers.senses import sign_from
from resmat_lib.notation.numbers import number_text

BARE = Measure("", 1.0, PLAIN)
AS_FRACTION = "as a fraction"
"""The way of reading in which a bare 0.25 is 25 %."""

_WORKING = 0.005
"""How far arithmetic may be from its result, since its own numbers are rounded."""
_CONVERSION = 0.0005
"""The same for the factor between two units, such as 9.81."""
_PLAIN = re.compile(rf"-?{DIGITS}(?:e[-+]?\d+)?(?: ?[^\W\d][\w*/^]*)?")
_FEET_AND_INCHES = re.compile(
    r"(?<![\d.])(\d+ ?(?:ft|feet|foot|pies?|'|m|met(?:er|re|ro)s?|°|grados|degrees))"
    r"(?:,? (?:and|y)|,) (?=\d[\d ./]*(?:in|pul|plg|\"|cm|cent|'|min))"
)
_UNIT_IN_NAME = re.compile(r"^(\w+) ?[(\[]([^\W\d][^()\[\]=]*)[)\]] ?[=:] ?([-+]?[\d.]+)$")
_ROUNDED_UP = re.compile(
    r"^(?:\w+ ?= ?)?(\d+\.\d+)(?: ?(?:[-=]>|[→⇒])|,? (?:so|use|luego|entonces)) ?"
    r"(?=\D*(\d+)(?![\d.])\D*$)"
)
_NEVER_A_UNIT = re.compile(r"\([-+TCtc]\)$(?<!\d \(t\))")
_AGAIN = re.compile(
    rf"(?<=[\w%°'\")])(?<!\bpi)(?<!π)(?<!sqrt|cbrt)(?<!\b(?:sin|sen|cos|tan|exp))(?<!\bln)"
    rf"(?: |(?<=[^\W\d])|(?<=[%°]))[(\[](?:= ?|~|or |o )?(?!1 ?/ ?[^\W\d])"
    rf"([-+]?{DIGITS}(?:[^()\[\]]|\^\(-?\d+\))*)[)\]](?! ?[-+*/^(\d])"
)


class Number(NamedTuple):
    """A typed value, in a unit of the dimension that is asked."""

    value: float
    unit: Measure
    note: str = ""
    """What to tell the writer of how it was read."""
    rounding: float | None = None
    """Half a unit in the last place that was typed. None for arithmetic."""

    @property
    def echo(self) -> str:
        """As text that reads back as the same value, under either decimal mark."""
        gap = "" if self.unit.symbol.split("/")[0] == "°" else " "
        return f"{beyond_doubt(number_text(self.value, 10))}{gap}{self.unit.symbol}".strip()


def read_number(shape: Shape, text: str, way: str = "") -> Number:
    """The one value in a tidy answer whose marks are settled. Raises ``Unreadable``."""
    asked = measure_of(shape.unit)
    if _PLAIN.fullmatch(text) and remark(text.rpartition(" ")[2]) is None:
        return _complete(_number(text, asked, way), asked, way)
    pieces, senses = sentence(_plainer(text, asked))
    given: list[tuple[Piece, Number]] = []
    for place, piece in enumerate(_with_repeats(pieces)):
        try:
            number, said = _before_remark(piece.text, asked, way)
            given.append((piece, number))
        except Unreadable as error:
            if not piece.leads and not given:
                raise
            if not piece.leads or _holds_value(piece.text, error):
                raise Unreadable(f"{quoted(piece.text)} cannot be part of it. {ALONE}") from None
            said = passed_over(piece, first=place == 0 and "=" not in text.partition(piece.text)[0])
        senses |= said
    signed = []
    for piece, number in given:
        typed = "-" if number.value < 0 else "+" if piece.text[0] == "+" else ""
        factor, note = sign_from(senses, shape, typed)
        note = f"{number.note} {note}".strip()
        signed.append((piece, number._replace(value=factor * number.value, note=note)))
    return _complete(_the_one(signed), asked, way)


def _plainer(text: str, asked: Measure) -> str:
    """``F (kN) = 5`` as ``5 kN``, ``×7`` and ``6.4 → 7`` as ``7``, and ``6 ft, 9 in`` as one."""
    if asked.dimension != PLAIN:
        named = _UNIT_IN_NAME.match(text)
        if named and named[2].split("/")[0] in NAMES and named[2] not in "CFKT":
            return f"{named[1]} = {named[3]} {named[2]}"
    elif factor := re.fullmatch(rf"[xX*] ?({DIGITS})", text):
        return factor[1]
    elif (count := _ROUNDED_UP.match(text)) and math.ceil(float(count[1][:15])) == int(count[2]):
        return text[count.end() :]
    return _FEET_AND_INCHES.sub(r"\1 ", text)


def _with_repeats(pieces: tuple[Piece, ...]) -> list[Piece]:
    """The pieces, with the bracket of ``2° (0.0349 rad)`` as a piece of its own."""
    found = []
    for piece in pieces:
        again = _AGAIN.search(piece.text) if re.match(r"[-+]? ?[\d.]", piece.text) else None
        if again and remark(again[1]) is None:
            rest = piece.text[again.end() :]
            if remark(rest) is not None:
                found += [piece._replace(text=piece.text[: again.start()] + rest)]
                piece = piece._replace(text=again[1].strip())
        found.append(piece)
    return found


def _holds_value(text: str, error: Unreadable) -> bool:
    """Whether what stands before an equals sign is a value of its own, and no name or formula."""
    if error.reading:
        return bool(re.search(r"\d [^\W\d]", text)) or not re.search("[*/^(]", text)
    words = re.findall(r"(?<![\w^.])[\d.]+ ?([^\W\d]+)", re.sub(r"(?<=\w)\([^()]*\)", "", text))
    factors = re.findall(r"[*/] ?\(?([^\W\d]+)", text)
    return any(word in NAMES for word in words) and all(word in NAMES for word in factors)


def _before_remark(text: str, asked: Measure, way: str) -> tuple[Number, frozenset[str]]:
    """The value, and the senses in any remark after it. A word is a unit only if that fits."""
    errors = []
    for value, senses in endings(text):
        if _NEVER_A_UNIT.search(value) and not (asked.dimension[3] and value[-2] in "Cc"):
            continue
        try:
            number = _number(value, asked, way)
        except Unreadable as error:
            errors.append(error)
            continue
        if number.unit is BARE and asked.dimension != PLAIN and not senses:
            # In "20 bar" for a length, the bar is a unit after all.
            errors = [error for error in errors if error.reading]
            if errors:
                break
        return number, senses
    if not errors or (not errors[-1].reading and re.search(r"[\d)] ?\S* [^\W\d]", text)):
        words = CHANGES_MEANING.search(text) or CONDITION.search(text)
        if words or not errors:
            rest = text[words.start() :] if words else text
            raise Unreadable(f"The remark {quoted(rest)} cannot be marked. {ALONE}")
    raise next((error for error in reversed(errors) if error.reading), errors[-1])


def _number(text: str, asked: Measure, way: str) -> Number:
    """One value with no words round it. It may still lack its unit."""
    try:
        value, units, rounding = amount(text, way)
    except Unreadable:
        if not is_arithmetic(text):
            raise
        return _worked_out(text, asked)
    if not units:
        return Number(value, BARE, "", rounding)
    if not units[0].symbol and (asked.dimension == PLAIN or not value):
        return Number(value, units[0], "", rounding)
    if fit := fitting(units, asked):
        return Number(value, *fit, rounding)
    if not units[0].symbol:
        return Number(value, BARE, "", rounding)
    echo = Number(value, units[0]).echo
    if asked.dimension == SPEED and units[0].dimension[:4] == SPEED[:4]:
        raise Unreadable("Turns or radians? Give it in rpm, Hz or rad/s.", "missing_unit", echo)
    given, wanted = in_words(units[0].dimension), in_words(asked.dimension)
    raise Unreadable(f"That is {given}, but the answer is {wanted}.", "wrong_dimension", echo)


def _worked_out(text: str, asked: Measure) -> Number:
    results = worked_out(text)
    for value, dimension in results:
        # In arithmetic, radians come and go.
        if dimension == asked.dimension or (dimension[:4] == asked.dimension[:4] != SPEED[:4]):
            return Number(float(f"{value / asked.factor:.7g}"), asked)
    given, wanted = in_words(results[0][1]), in_words(asked.dimension)
    raise Unreadable(f"That comes to {given}, but the answer is {wanted}.", "wrong_dimension", text)


def _the_one(given: list[tuple[Piece, Number]]) -> Number:
    """The value that ends the first chain of equals signs, if all the others are the same."""
    ends = [number for piece, number in given if not piece.leads]
    main = ends[0]
    if main.unit is BARE and main.value:
        main = next((number for _, number in reversed(given) if number.unit is not BARE), main)
    for number in ends[1:]:
        # "111 MPa or 111.4 MPa" is two answers, however near they are.
        worked = number.rounding is None or ends[0].rounding is None
        if number.unit == ends[0].unit and number.value != ends[0].value and not worked:
            raise Unreadable(TWO_ANSWERS)
    for _, number in given:
        # Working with no units may be in the result's own unit, or in SI.
        units = (main.unit, BARE) if number.unit is BARE else (number.unit,)
        if not any(_agree(main, number._replace(unit=unit)) for unit in units):
            raise Unreadable(TWO_ANSWERS)
    return main


def _agree(*pair: Number) -> bool:
    first, second = (number.value * number.unit.factor for number in pair)
    slack = _CONVERSION * abs(first) * (pair[0].unit != pair[1].unit)
    for value, unit, _, rounding in pair:
        slack += unit.factor * (_WORKING * abs(value) if rounding is None else rounding)
    return first == second or (first * second > 0 and abs(first - second) < slack * (1 - 1e-9))


def _complete(number: Number, asked: Measure, way: str) -> Number:
    """The number, if it has a unit or needs none."""
    if number.unit is not BARE:
        return number
    if asked.symbol == "%":
        value = number.value * (100 if way == AS_FRACTION and abs(number.value) <= 1 else 1)
        return Number(value, asked, "A bare number is read as a percentage here.")
    if asked.dimension == PLAIN or not number.value:
        return number
    how = " Is it in degrees or in radians?" if asked.dimension == ANGLE else ""
    advice = f"Add the unit: the answer is {in_words(asked.dimension)}.{how}"
    raise Unreadable(advice, "missing_unit", number.echo)
