"""The unit that a question asks for: its measure, its name in words, and which units can serve."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

from resmat_lib.answers.parsing.text import Unreadable
from resmat_lib.answers.parsing.unit_names import (
    ANGLE,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOMENT,
    PLAIN,
    POWER,
    SMALL_PREFIX,
    SPEED,
    STRESS,
    TEMPERATURE,
    TIME,
    Dimension,
    Measure,
)
from resmat_lib.units import ureg

_BASES = {"meter": "m", "kilogram": "kg", "second": "s", "kelvin": "K", "radian": "rad"}
_KINDS: dict[Dimension, str] = {
    PLAIN: "a plain number",
    LENGTH: "a length",
    (2, 0, 0, 0, 0): "an area",
    (3, 0, 0, 0, 0): "a length cubed",
    (4, 0, 0, 0, 0): "a length to the fourth power",
    (-1, 0, 0, 0, 0): "one over a length",
    MASS: "a mass",
    (-1, 1, 0, 0, 0): "a mass per length",
    (-3, 1, 0, 0, 0): "a density",
    TIME: "a time",
    (0, 0, -1, 0, 0): "one over a time",
    (1, 0, -1, 0, 0): "a velocity",
    TEMPERATURE: "a change of temperature",
    (0, 0, 0, -1, 0): "a strain per degree of temperature",
    ANGLE: "an angle",
    (-1, 0, 0, 0, 1): "an angle per length",
    SPEED: "a speed of rotation",
    FORCE: "a force",
    LINE_LOAD: "a force per length",
    (-2, 1, -2, 0, 0): "a force per volume",
    (-1, -1, 2, 0, 0): "one over a force",
    (0, -1, 2, 0, 0): "a length per force",
    STRESS: "a stress",
    MOMENT: "a force times a length",
    (2, 1, -2, 0, -1): "a moment per angle",
    (-2, -1, 2, 0, 1): "an angle per moment",
    (3, 1, -2, 0, 0): "a force times a length squared",
    (4, 1, -2, 0, 0): "a force times a length cubed",
    POWER: "a power",
}


@lru_cache(maxsize=1024)
def measure_of(unit: Any) -> Measure:
    """A pint unit, or an exercise's spelling of one, as a measure. Never given typed text."""
    return measure_in(ureg.Quantity(1.0, unit))


def measure_in(value: Any) -> Measure:
    """A quantity's unit as its own registry defines it, which need not be the course's."""
    unit = value.units
    one, zero = (type(value)(number, unit).to_base_units() for number in (1.0, 0.0))
    powers = dict(one.unit_items())
    if powers.keys() - _BASES.keys():
        raise Unreadable(f"The unit {unit:~P} is not one of mechanics.", "wrong_dimension")
    # A cube root leaves powers such as 1e-16 and 0.9999999.
    exact = (float(powers.get(base, 0)) for base in _BASES)
    dimension = tuple(round(p) if abs(p - round(p)) < 1e-5 else p for p in exact)
    return Measure(f"{unit:~P}", float(one.magnitude - zero.magnitude), dimension)


def in_words(dimension: Dimension) -> str:
    """Such as "a force per length"."""
    return _KINDS.get(dimension) or f"a quantity that reduces to {base_units(dimension)}"


def base_units(dimension: Dimension) -> str:
    """Such as ``m^2*kg*s^-2``."""
    powers = zip(_BASES.values(), dimension, strict=True)
    return "*".join(name + (f"^{power:g}" if power != 1 else "") for name, power in powers if power)


def fitting(units: tuple[Measure, ...], asked: Measure) -> tuple[Measure, str] | None:
    """The first meaning of a typed unit that can answer the question, with any remark on it."""
    for unit in units:
        if unit.dimension == asked.dimension:
            for small, large in SMALL_PREFIX.items():
                if small in unit.symbol:
                    return unit, f"The m of {small} means milli; mega is {large}."
            return unit, ""
    for unit in units:
        if unit.symbol == "°" and asked.dimension == TEMPERATURE and asked.factor == 1:
            return Measure("°C", 1.0, TEMPERATURE), "The degrees are read as Celsius."
        if unit.dimension[:4] != asked.dimension[:4]:
            continue
        if asked.dimension == SPEED:
            if unit.symbol == "1/min":
                return Measure("rpm", 2 * math.pi / 60, SPEED), ""
        elif not unit.dimension[4]:
            if unit.symbol:
                return unit, "With no angle in the unit, radians were taken."
        elif not asked.dimension[4] and _radian_may_stay(unit, asked):
            return unit, ""
    return None


def _radian_may_stay(unit: Measure, asked: Measure) -> bool:
    """A curvature may be in rad/m and a shear strain in μrad, but a stiffness is no torque."""
    if asked.dimension == PLAIN:
        return asked.factor < 0.01 and unit.symbol.endswith("rad")
    if asked.dimension in (STRESS, FORCE, TEMPERATURE):
        return False
    return unit.dimension[4] == 1 or "W" in unit.symbol
