"""Checks a typed number, and finds the likely cause when it is wrong."""

from __future__ import annotations

import math
from typing import NamedTuple

from resmat_lib.answers.asked_units import fitting, in_words, measure_of
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.feedback import CLOSE, MAGNITUDE, SIGN, Feedback, told
from resmat_lib.answers.parsing.numbers import amount
from resmat_lib.answers.parsing.unit_names import (
    ANGLE,
    FORCE,
    GRAVITY,
    LENGTH,
    MOMENT,
    PLAIN,
    POWER,
    SPEED,
    STRESS,
    Dimension,
    Measure,
)
from resmat_lib.errors import ExerciseError

_BARE = Measure("", 1.0, PLAIN)
_NOISE = 1e-12
# What taking a diameter for a radius multiplies or divides each kind of result by.
_DIAMETER_FACTORS: dict[Dimension, tuple[int, ...]] = {
    LENGTH: (2, 16),
    (2, 0, 0, 0, 0): (4,),
    (3, 0, 0, 0, 0): (8,),
    (4, 0, 0, 0, 0): (16,),
    (3, 1, -2, 0, 0): (16,),
    (2, 1, -2, 0, -1): (16,),
    (-1, 0, 0, 0, 1): (16,),
    ANGLE: (16,),
    FORCE: (4, 16),
    STRESS: (4, 8, 16),
    MOMENT: (8, 16),
    POWER: (8, 16),
    SPEED: (8,),
}
_ADVICE = {
    "degrees_radians": "Have degrees and radians been mixed up? The formulas work in radians.",
    "power_of_ten": "The digits look right, but a power of ten is off. Check the units' prefixes.",
    "speed_units": "Check the speed: are rpm, turns per second and rad/s each converted?",
    "mass_weight": "Have kilograms and newtons been mixed up? A kilogram weighs 9.81 N.",
    "radius_diameter": "Has a diameter been taken for a radius, or a radius for a diameter?",
    "rounding": "Close, but not close enough. Did you round too early? Keep four figures.",
    "not_whole": "The question asks for a whole number.",
    "wrong": "That is not the answer. Go over the steps again.",
}
# Of two readings of 1,250, the one whose diagnosis comes first here is the likelier.
_NEAREST = ["correct", "slip", "wrong_sign", "rounding", "degrees_radians", "radius_diameter"]


class _Read(NamedTuple):
    values: tuple[float, ...]
    unit: Measure
    remark: str

    def echo(self, value: float) -> str:
        gap = "" if self.unit.symbol.split("/")[0] == "°" else " "
        return f"{value + 0.0:.10g}{gap}{self.unit.symbol}".strip()


def inspect_number(shape: Shape, text: str) -> Feedback:
    """Whether the text is a number of the right dimension."""
    read = _read(shape, text)
    if isinstance(read, Feedback):
        return read
    echo = " or ".join(read.echo(value) for value in read.values)
    doubt = "Both readings will be tried." if len(read.values) > 1 else ""
    sign = MAGNITUDE if shape.magnitude and read.values[0] < 0 else ""
    return told("correct", echo, f"Read as {echo}.", doubt, read.remark, sign)


def check_number(expected: Expected, text: str) -> Feedback:
    """Whether the text is the expected number and, if not, why it may differ."""
    read = _read(expected.shape, text)
    if isinstance(read, Feedback):
        return read
    outcomes = [(*_diagnosis(expected, value, read.unit), value) for value in read.values]
    code, advice, value = min(outcomes, key=lambda outcome: _rank(outcome[0]))
    echo, doubt = read.echo(value), ""
    if len(read.values) > 1:
        either = " or ".join(read.echo(other) for other in read.values)
        doubt = f"That could mean {either}; it was taken as {echo}."
    return told(code, echo, advice, doubt, read.remark)


def _rank(code: str) -> int:
    return _NEAREST.index(code) if code in _NEAREST else len(_NEAREST) + (code == "wrong")


def _read(shape: Shape, text: str) -> _Read | Feedback:
    """The number in a unit that suits the question, or else what is wrong with its unit."""
    asked = measure_of(shape.unit)
    values, units = amount(text)
    wanted = in_words(asked.dimension)
    if not units or not units[0].symbol:
        bare = _Read(values, _BARE, "")
        if asked.symbol == "%" and not units:
            if 0 < abs(values[0]) <= 1:  # 0.25 may be the fraction that is 25 %
                return _Read((values[0], 100 * values[0]), asked, "")
            return _Read(values, asked, "A bare number is read as a percentage here.")
        if asked.dimension == PLAIN or not any(values):
            return bare
        how = "Is it in degrees or in radians?" if asked.dimension == ANGLE else ""
        advice = f"Add the unit: the answer is {wanted}."
        return told("missing_unit", bare.echo(values[0]), advice, how)
    if fit := fitting(units, asked):
        return _Read(values, *fit)
    echo = _Read(values, units[0], "").echo(values[0])
    if asked.dimension == SPEED and units[0].dimension[:4] == SPEED[:4]:
        return told("missing_unit", echo, "Turns or radians? Give it in rpm, Hz or rad/s.")
    given = in_words(units[0].dimension)
    return told("wrong_dimension", echo, f"That is {given}, but the answer is {wanted}.")


def _diagnosis(expected: Expected, number: float, unit: Measure) -> tuple[str, str]:
    asked = measure_of(expected.shape.unit)
    value, right = number * unit.factor, expected.si
    if right is None:
        raise ExerciseError(f"The answer {expected.shape.name} has no value to compare with.")
    if expected.shape.magnitude:
        right = abs(right)
    tolerance = expected.tolerance + 1e-9

    def near(target: float) -> bool:
        return abs(value - target) <= (tolerance * abs(target) or _NOISE * asked.factor)

    if near(right):
        return "correct", "Correct."
    if expected.shape.magnitude and value < 0:
        return "wrong_sign" if near(-right) else "wrong", MAGNITUDE
    for advice, slip in expected.slips.items():
        if near(abs(slip) if expected.shape.magnitude else slip):
            return "slip", advice
    if near(-right):
        return "wrong_sign", SIGN
    if not expected.tolerance and asked.dimension == PLAIN:
        code = "not_whole" if right % 1 == 0 and value % 1 else "wrong"
    elif right and value:
        code = _cause(value / right, expected.tolerance, asked.dimension)
    else:
        code = "wrong"
    if code == "power_of_ten" and unit is _BARE and near(right / asked.factor):
        return "missing_unit", "Add the unit: a bare number is read as it stands."
    if code == "rounding" and unit.symbol in ("hp", "CV"):
        return code, _ADVICE[code] + " Note that 1 hp is 745.7 W, and 1 CV is 735.5 W."
    also = "Check the sign as well." if code != "wrong" and value * right < 0 else ""
    return code, f"{_ADVICE[code]} {also}".strip()


def _cause(signed_ratio: float, tolerance: float, dimension: Dimension) -> str:
    """The usual mistake that gives this ratio of the typed value to the right one."""
    ratio = abs(signed_ratio)
    if not 1e-30 < ratio < 1e30:
        return "wrong"
    band = min(max(tolerance, 0.005), 0.03)

    def by(*factors: float) -> bool:
        return any(min(abs(ratio / f - 1), abs(ratio * f - 1)) <= band for f in factors)

    decades = round(math.log10(ratio))
    if decades and by(10.0**decades):
        return "power_of_ten"
    if dimension in (SPEED, POWER, MOMENT) and by(2 * math.pi, 60, 30 / math.pi):
        return "speed_units"
    if by(180 / math.pi):
        return "degrees_radians"
    if by(*_DIAMETER_FACTORS.get(dimension, ())):
        return "radius_diameter"
    if dimension[1] and by(GRAVITY):
        return "mass_weight"
    return "rounding" if abs(signed_ratio - 1) <= CLOSE + tolerance - 0.01 else "wrong"
