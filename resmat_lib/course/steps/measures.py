"""Units for working by hand: sets of consistent ones, and the one that suits a result."""

from __future__ import annotations

import math
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

from resmat_lib import units as u
from resmat_lib.notation.systems import UnitSystem
from resmat_lib.units import Unit, is_quantity, one, quantity

Powers = tuple[float, float, float, float]
"""Of force, length, time and temperature."""

PLAIN, FORCE, LENGTH, MOMENT = (0, 0, 0, 0), (1, 0, 0, 0), (0, 1, 0, 0), (1, 1, 0, 0)
STRESS, SPEED, POWER = (1, -2, 0, 0), (0, 0, -1, 0), (1, 1, -1, 0)

_STRESSES = {
    (u.N, u.mm): u.MPa,
    (u.N, u.m): u.Pa,
    (u.kN, u.m): u.kPa,
    (u.kip, u.inch): u.ksi,
    (u.lbf, u.inch): u.psi,
}


class Measure(NamedTuple):
    """What a unit measures, and how large it is."""

    factor: float
    powers: Powers
    turns: float
    """The power of the angle in it."""
    parts: tuple[tuple[str, Powers], ...]


def _powers(unit: Unit) -> Powers:
    of = unit.dimensionality
    mass = of["[mass]"]
    found = mass, of["[length]"] - mass, of["[time]"] + 2 * mass, of["[temperature]"]
    force, length, time, heat = (round(p) if abs(p - round(p)) < 1e-9 else p for p in found)
    return force, length, time, heat


@lru_cache(maxsize=2048)
def measure(unit: Unit) -> Measure:
    """The measure of a unit."""
    given = quantity(1.0, unit)
    base = given.to_base_units()
    parts = tuple((name, _powers(u.ureg.Unit(name))) for name, _ in given.unit_items())
    return Measure(base.magnitude, _powers(unit), dict(base.unit_items()).get("radian", 0), parts)


def is_number(value: Any) -> bool:
    """Whether this is one real number, with or without a unit."""
    number = value.magnitude if is_quantity(value) else value
    if getattr(number, "shape", None) == () and number.dtype.kind in "fiu":
        number = float(number)
    return isinstance(number, Real) and not isinstance(number, bool) and math.isfinite(number)


def unit_of(value: Any) -> Unit:
    """The unit that a number has."""
    return value.units if is_quantity(value) else one


def in_si(value: Any) -> float:
    """A number in SI, with angles in radians."""
    if is_quantity(value):
        return float(value.magnitude) * measure(value.units).factor
    return float(value)


def number_in(value: Any, unit: Unit) -> float:
    """How many of a unit there are in a value."""
    return in_si(value) / measure(unit).factor


def are_consistent(units: set[Unit]) -> bool:
    """Whether these are made of one unit at most for each kind of quantity."""
    parts = {part for unit in units for part in measure(unit).parts}
    return len(parts) == len({powers for _, powers in parts})


@lru_cache(maxsize=2048)
def is_tidy(unit: Unit) -> bool:
    """Whether someone might write this unit, which is not so of kN·m/mm³ or of MPa·mm²."""
    kinds = [powers for _, powers in measure(unit).parts]
    whole = all(power == round(power) for _, power in quantity(1, unit).unit_items())
    alone = len(kinds) == 1 or not {STRESS, POWER, SPEED} & set(kinds)
    angle = PLAIN not in kinds or measure(unit).powers in (PLAIN, SPEED, (0, -1, 0, 0))
    stiffness = measure(unit).powers == MOMENT and measure(unit).turns == -1
    return whole and alone and (angle or stiffness) and are_consistent({unit})


class Consistent(NamedTuple):
    """A unit of force and one of length, from which all the others follow."""

    force: Unit
    length: Unit

    @lru_cache(maxsize=2048)  # noqa: B019
    def unit(self, powers: Powers, turns: float = 0) -> Unit:
        """Its unit for a kind of quantity."""
        force, length, time, heat = powers
        if powers == STRESS and self in _STRESSES:
            return _STRESSES[self.force, self.length]
        if self == (u.N, u.m) and powers == POWER:
            return u.W
        degree = u.degF if self.length in (u.inch, u.ft) else u.degC
        parts = [(self.force, force), (self.length, length), (u.rad, turns), (u.s, time)]
        if self == (u.N, u.m) and force and time == 2 * force:
            parts = [(u.kg, force), (u.m, length + force)]
        return math.prod(
            (unit**power for unit, power in [*parts, (degree, heat)] if power), start=one
        )


def consistent_sets(system: UnitSystem, units: set[Unit]) -> list[Consistent]:
    """The sets in which quantities with these units may be worked, the most usual first."""
    if not system.is_si:
        pairs = [(system.force, system.size), (system.force, system.length)]
        pairs += [(u.lbf, u.inch)] if system.size == u.inch else [(u.kgf, u.cm)]
    elif any(measure(unit).powers[2] for unit in units):
        pairs = [(u.N, u.m)]
    else:
        pairs = [(u.N, u.mm), (u.kN, u.m), (u.N, u.m)]
        if any(name == "centimeter" for unit in units for name, _ in measure(unit).parts):
            pairs.append((system.force, u.cm))
    return [Consistent(*pair) for pair in pairs]


def turns_of(value: Any, angle: bool) -> float:
    """The power of the radian to show in a result. In pint's arithmetic, radians come and go."""
    _, powers, turns, _ = measure(unit_of(value))
    if powers == SPEED or (angle and powers in (PLAIN, (0, -1, 0, 0))):
        return 1
    return 1 if (powers, turns) == ((0, -1, 0, 0), 1) else 0


def sensible(value: Any, system: UnitSystem, angle: bool, found: Unit = None) -> Unit:
    """The unit to leave a result in, which is the one it was found in unless that is awkward."""
    powers, size = measure(unit_of(value)).powers, abs(in_si(value))
    usual = found is not None and found not in (u.kPa, u.N * u.mm)
    if usual and (not size or 0.1 <= size / measure(found).factor < 10_000):
        return found
    if powers in (STRESS, POWER):
        return system.stress if powers == STRESS else system.power
    if powers == LENGTH:
        return system.size if size < 1 else u.m if system.is_si else system.length
    if system.is_si and powers in (FORCE, MOMENT, (1, -1, 0, 0), (1, 2, 0, 0)):
        return Consistent(u.kN if size >= 1000 else u.N, u.m).unit(powers, turns_of(value, angle))
    if found is not None:
        return found
    return consistent_sets(system, {unit_of(value)})[0].unit(powers, turns_of(value, angle))
