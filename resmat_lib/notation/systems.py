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


@dataclasses.dataclass(frozen=True)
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

    def text(self, number: float, si: Unit, small: bool = False) -> str:
        """A number of an SI unit, written in this system."""
        unit = self.unit(si, small)
        return quantity_text(quantity(number, si).m_as(unit), unit)


SI = UnitSystem(kN, m, mm, MPa, kW)
_KIPS = UnitSystem(kip, ft, inch, ksi, hp)
_POUNDS = UnitSystem(lbf, ft, inch, psi, hp)
_TECHNICAL = UnitSystem(kgf, m, cm, kgf / cm**2, CV)
_SYSTEMS = {
    **dict.fromkeys(["kip", "kip_per_square_inch"], _KIPS),
    **dict.fromkeys(["force_pound", "pound_force_per_square_inch"], _POUNDS),
    **dict.fromkeys(["force_kilogram", "force_metric_ton"], _TECHNICAL),
}


def units_of(*given: Any) -> UnitSystem:
    """The system of some values, which may be in lists and dataclasses. The first unit decides."""
    return _system(tuple(dict.fromkeys(_units_in(given))))


@lru_cache(maxsize=256)
def _system(units: tuple[Unit, ...]) -> UnitSystem:
    names = [name for unit in units for name, _ in quantity(1, unit).unit_items()]
    parts = {name: ureg.Unit(name).dimensionality for name in names}

    def first(*kinds: Unit) -> str:
        return next((n for n in names if any(parts[n] == k.dimensionality for k in kinds)), "")

    force, length, loading = first(kN), first(m), first(kN, MPa)
    imperial = not loading and length in ("inch", "foot", "yard")
    usual = _KIPS if imperial else _SYSTEMS.get(loading, SI)
    own = {"force": force, "length": length}
    return dataclasses.replace(usual, **{key: ureg.Unit(name) for key, name in own.items() if name})


def _units_in(value: Any) -> Iterator[Unit]:
    if is_quantity(value):
        yield value.units
    elif isinstance(value, list | tuple):
        for part in value:
            yield from _units_in(part)
    elif dataclasses.is_dataclass(value):
        yield from _units_in([getattr(value, field.name) for field in dataclasses.fields(value)])
