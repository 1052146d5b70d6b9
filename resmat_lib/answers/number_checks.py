"""Checks a typed number, and finds the likely cause when it is wrong."""

from __future__ import annotations

import math

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.expected import Expected
from resmat_lib.answers.feedback import CLOSE, MAGNITUDE, SIGN
from resmat_lib.answers.number_reading import BARE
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


def check_number(expected: Expected, number: float, unit: Measure) -> tuple[str, str]:
    """The diagnosis of a number in a unit that suits the question, and the advice for it."""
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
    if code == "power_of_ten" and unit is BARE and near(right / asked.factor):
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
