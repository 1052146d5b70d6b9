"""The units that a model was given in, so that it is drawn, printed and refused in them."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import (
    CV,
    MPa,
    Unit,
    cm,
    ft,
    hp,
    inch,
    is_quantity,
    kgf,
    kip,
    kN,
    ksi,
    kW,
    lbf,
    m,
    mm,
    one,
    psi,
    quantity,
    rad,
    ureg,
)


@dataclasses.dataclass(frozen=True, eq=False)  # hashing five units would slow every diagram
class UnitSystem:
    """``length`` is for spans and lever arms; ``size`` for sections and deflections."""

    force: Unit
    length: Unit
    size: Unit
    stress: Unit
    power: Unit

    @lru_cache(maxsize=256)  # noqa: B019
    def unit(self, si: Unit, small: bool = False) -> Unit:
        """This system's unit for an SI one. With ``small``, its lengths are in ``size``."""
        for own in (self.stress, self.power):
            if own.dimensionality == si.dimensionality:
                return own
        forces = si.dimensionality["[mass]"]
        lengths = si.dimensionality["[length]"] - forces
        turns = dict(quantity(1, si).unit_items()).get("radian", 0)
        powers = {self.force: forces, self.size if small else self.length: lengths, rad: turns}
        unit = math.prod((part**power for part, power in powers.items() if power), start=one)
        return unit if unit.dimensionality == si.dimensionality and not si.dimensionless else si

    def text(self, number: float, si: Unit, small: bool = False, figures: int = 4) -> str:
        """A number of an SI unit, written in this system."""
        return text_in(self.unit(si, small), number, si, figures)

    @property
    def is_si(self) -> bool:
        """Whether the loads are in newtons, with any prefix."""
        return bool(self.stress == MPa)


SI = UnitSystem(kN, m, mm, MPa, kW)
_KIPS = UnitSystem(kip, ft, inch, ksi, hp)
_POUNDS = UnitSystem(lbf, ft, inch, psi, hp)
_TECHNICAL = UnitSystem(kgf, m, cm, kgf / cm**2, CV)
# Each key is a part of a unit's name, so that a prefix, as in Mpsi, makes no difference.
_SYSTEMS = {"kip": _KIPS, "pound": _POUNDS, "gram": _TECHNICAL, "metric_ton": _TECHNICAL}

_Powers = tuple[tuple[str, float], ...]
"""A unit as names and exponents, which belong to no registry."""


def units_of(*given: Any) -> UnitSystem:
    """The system of some values, which may be in lists and dataclasses. The first unit decides."""
    return _system(tuple(dict.fromkeys(_units_in(given))))


def units_given(si: Unit, *given: Any) -> list[Unit]:
    """The very units, in order, of those values that measure what an SI unit does."""
    units = map(_unit, dict.fromkeys(_units_in(given)))
    return [unit for unit in units if unit.dimensionality == si.dimensionality]


def text_in(unit: Unit, number: float, si: Unit, figures: int = 4) -> str:
    """A number of an SI unit, written in another unit."""
    return quantity_text(quantity(number, si).m_as(unit), unit, figures)


def text_like(given: Any, number: float, si: Unit, figures: int = 6) -> str:
    """A number of an SI unit, written in the unit of a given value, or in SI if that is bare."""
    return text_in([*units_given(si, given), si][0], number, si, figures)


@lru_cache(maxsize=256)
def _unit(powers: _Powers) -> Unit:
    return math.prod((ureg.Unit(name) ** power for name, power in powers), start=one)


@lru_cache(maxsize=256)
def _system(units: tuple[_Powers, ...]) -> UnitSystem:
    parts = {name: ureg.Unit(name).dimensionality for unit in units for name, _ in unit}

    def first(*kinds: Unit) -> str:
        return next((n for n in parts if any(parts[n] == k.dimensionality for k in kinds)), "")

    force, length, loading = first(kN), first(m), first(kN, MPa)
    usual = _KIPS if not loading and length in ("inch", "foot", "yard") else SI
    usual = next((system for word, system in _SYSTEMS.items() if word in loading), usual)
    own = {"force": force, "length": length}
    # The metre stays the same object, which a diagram tells at a glance.
    changes = {key: m if name == "meter" else ureg.Unit(name) for key, name in own.items() if name}
    return dataclasses.replace(usual, **changes)


def _units_in(value: Any) -> Iterator[_Powers]:
    if isinstance(value, list | tuple):
        for part in value:
            yield from _units_in(part)
    elif is_quantity(value):
        yield tuple(value.unit_items())
    elif dataclasses.is_dataclass(value):
        yield from _units_in([getattr(value, f.name, None) for f in dataclasses.fields(value)])
