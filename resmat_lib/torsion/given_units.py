"""The units that a torsion model was given in: those to show it in, and those left out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from resmat_lib.notation.systems import units_given, units_of
from resmat_lib.quantities.bare_numbers import values_in, warn_of_bare_numbers
from resmat_lib.sections.base import MOMENT, TWIST_RATE
from resmat_lib.units import (
    J,
    N,
    Pa,
    Unit,
    Value,
    W,
    ft,
    inch,
    is_quantity,
    m,
    mm,
    quantity,
    rad,
    s,
)

_SIZE = m**1
"""A metre across a section. It is told from one along a shaft by its identity."""
_SI = {
    **dict.fromkeys(["radius", "width", "height", "side", "thickness", "sleeves"], _SIZE),
    **dict.fromkeys(["D", "d", "r"], _SIZE),
    **dict.fromkeys(["G", "C", "stress", "hardening"], Pa),
    **dict.fromkeys(["value", "torque", "k"], MOMENT),
    **dict.fromkeys(["rotation", "angle", "twist"], rad),
    **{"intensity": N, "force": N, "energy": J, "power": W, "speed": rad / s, "rate": TWIST_RATE},
    **dict.fromkeys(["count", "turns", "teeth", "n", "walls", "enclosed"]),
}
"""The SI unit of an argument, by the last word of its name. Any other is a position."""


def warn_if_bare(model: object = None, **arguments: Value) -> None:
    """Warn of bare numbers beside other units: a call's checked arguments, or else the model's.

    Among SI units, three kinds pass: a size under a metre, a position when the others are in
    metres, and a load when no other has a unit.
    """
    if model is None and not any(map(is_quantity, arguments.values())):
        return
    given = [] if arguments else list(values_in(model, **_SI))
    for name, value in arguments.items():
        given += values_in(value, f"`{name}`", _SI.get(name.rpartition("_")[2], m))
    if not (bare := [entry for entry in given if isinstance(entry[1], int | float) and entry[1]]):
        return
    known = [e for e in (*given, *values_in(arguments and model, **_SI)) if is_quantity(e[1])]

    def passes(_: str, number: float, si: Unit) -> bool:
        alike = units_given(si, [value for _, value, kind in known if kind is si])
        return number < 1 if si is _SIZE else alike == [m] or si in (MOMENT, N, J) and not alike

    if known and units_of(known).is_si:
        bare = [entry for entry in bare if not passes(*entry)]
        known += [("", 1 * mm, m) for *_, si in bare if si is _SIZE]
    warn_of_bare_numbers([*bare, *known])


class ShaftUnits(NamedTuple):
    """What a shaft is shown in. `bare_torque` is for a torque that was given no unit of its own."""

    position: Unit
    torque: Unit
    bare_torque: Unit
    twist_rate: Unit
    stress: Unit
    force: Unit


def shaft_units(segments: Sequence[Any], loads: Sequence[Any], geared: Any = ()) -> ShaftUnits:
    """The units of a shaft, given its loads and those of the shafts that are `geared` to it."""
    stated = list(map(stated_value, (*loads, *geared)))
    system = units_of(stated, segments)
    position = [*units_given(m, [segment.length for segment in segments]), m][0]
    if system.is_si:
        torque = torque_unit([getattr(load, "value", None) for load in loads])
        return ShaftUnits(position, torque, MOMENT, TWIST_RATE, system.stress, system.force)
    torque = torque_unit(stated, segments)
    rate = rad / ft if system.size == inch else TWIST_RATE
    return ShaftUnits(position, torque, torque, rate, system.stress, system.force)


def stated_value(load: Any) -> Any:
    """A load's size as the user wrote it. One that the library worked out in N·m is left bare."""
    if not hasattr(load, "value"):
        return load.intensity
    return load.value.magnitude if load._is_computed else load.value


def torque_unit(*given: Any) -> Unit:
    """The first unit of torque among some values, or else their system's, which in SI is N·m."""
    for unit in units_given(MOMENT, *given):
        if len(quantity(1, unit).unit_items()) == 2:
            return unit
    system = units_of(*given)
    return MOMENT if system.is_si else system.unit(MOMENT)
