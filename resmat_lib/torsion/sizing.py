"""Design by search: the smallest or largest value of anything that keeps a shaft within limits."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import TWIST_RATE
from resmat_lib.sections.layered import Layered
from resmat_lib.torsion.gears import GearTrain, GearTrainResult
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.units import Pa, Quantity, Value, array_si, one, quantity, rad, to_si

Builder = Callable[[Any], Shaft | GearTrain]

_UNITS = {"stress": Pa, "twist": rad, "twist_rate": TWIST_RATE}
_STEPS = 16


@dataclass(frozen=True)
class Sizing:
    """The value found, the limit that `governs`, and the value that each limit alone allows.

    A limit that is never reached in the range has None in `each`.
    """

    value: Quantity
    governs: str
    each: dict[str, Quantity | None]


def smallest(
    build: Builder,
    between: tuple[Value, Value],
    *,
    stress: Value = None,
    twist: Value = None,
    twist_rate: Value = None,
) -> Sizing:
    """The least value in a range for which ``build(value)`` keeps within every limit given.

    `stress` is one allowable, or a list with one for each segment, where a Layered segment takes
    one for each layer. `twist` bounds the result's `max_twist`.

    >>> from resmat_lib import Circle, Segment, Torque
    >>> def shaft(R):
    ...     return Shaft([Segment(1, Circle(R), G=80e9)], fixed=[0], torques=[Torque(1000, at=1)])
    >>> round(smallest(shaft, (0.001, 1), stress=70e6).value, 4)
    0.0209
    """
    return _search(build, between, 1, stress=stress, twist=twist, twist_rate=twist_rate)


def largest(
    build: Builder,
    between: tuple[Value, Value],
    *,
    stress: Value = None,
    twist: Value = None,
    twist_rate: Value = None,
) -> Sizing:
    """Like :func:`smallest`, for the greatest torque, power, length or bore."""
    return _search(build, between, -1, stress=stress, twist=twist, twist_rate=twist_rate)


def _search(build: Builder, between: Any, direction: int, **given: Value) -> Sizing:
    limits = {
        name: array_si(value, _UNITS[name], f"the allowable {name.replace('_', ' ')}")
        for name, value in given.items()
        if value is not None
    }
    if not limits or any((limit <= 0).any() for limit in limits.values()):
        raise ModelError("Give at least one limit, above zero: stress=, twist= or twist_rate=.")
    grid, dressed = _range(between)
    grid = grid[::direction]

    @cache
    def solved(value: float) -> ShaftResult | GearTrainResult:
        model = build(dressed(value))
        if not isinstance(model, Shaft | GearTrain):
            raise ModelError("The function must return a Shaft or a GearTrain, not yet solved.")
        return model.solve()

    def excess(value: float, names: Iterable[str]) -> float:
        return max(_usage(solved(value), name, limits[name]) for name in names) - 1

    def boundary(names: list[str]) -> float | None:
        from scipy.optimize import brentq

        safe = next((i for i, value in enumerate(grid) if excess(value, names) <= 0), None)
        if safe is None:
            raise ModelError(
                f"No value between {between[0]} and {between[1]} keeps the "
                f"{' and the '.join(names).replace('_', ' ')} within limits. Try another range."
            )
        if safe == 0:
            return None
        low, high = sorted(grid[safe - 1 : safe + 1])
        return float(brentq(excess, low, high, args=(names,), xtol=1e-14 * high, rtol=1e-12))

    each = {name: boundary([name]) for name in limits}
    value = boundary(list(limits))
    if value is None:
        raise ModelError(
            f"The shaft is still within its limits at {dressed(grid[0])}, where the range ends. "
            "Widen the range."
        )
    governs = max(limits, key=lambda name: excess(value, [name]))
    found = {name: None if bound is None else dressed(bound) for name, bound in each.items()}
    return Sizing(dressed(value), governs, found)


def _range(between: Any) -> tuple[list[float], Callable[[float], Value]]:
    """Values to try, and a way to give them the unit that the range was written in."""
    if not isinstance(between, list | tuple) or len(between) != 2:
        raise ModelError("Give the range as a pair, such as (1 * mm, 200 * mm).")
    unit = getattr(between[1], "units", None)
    if any(hasattr(end, "units") != (unit is not None) for end in between if end != 0):
        raise ModelError("Give both ends of the range a unit, or neither.")
    low, high = (to_si(end, one if unit is None else unit, "the range") for end in between)
    if not 0 <= low < high:
        raise ModelError("The range must rise, from zero or more, as in (1 * mm, 200 * mm).")
    grid = np.union1d(np.linspace(low, high, 4), np.geomspace(low or high * 1e-6, high, _STEPS))
    return grid.tolist(), lambda value: value if unit is None else quantity(value, unit)


def _usage(result: ShaftResult | GearTrainResult, name: str, limit: Any) -> float:
    """The share of a limit that is used."""
    shafts = result.shafts if isinstance(result, GearTrainResult) else (result,)
    if name == "stress":
        used = np.concatenate([_stresses(shaft) for shaft in shafts])
    else:
        peaks = (s.max_twist if name == "twist" else s.twist_rate.peak().value for s in shafts)
        used = np.array([max(abs(peak.magnitude) for peak in peaks)])
    if limit.shape not in ((), used.shape):
        each = f", or one for each segment or layer ({len(used)})" if name == "stress" else ""
        raise ModelError(f"Give one allowable {name.replace('_', ' ')}{each}.")
    return float((used / limit).max())


def _stresses(result: ShaftResult) -> list[float]:
    """The greatest stress in each segment, or in each of its layers."""
    found = []
    for segment, peak in zip(result.shaft.segments, result.segment_stresses.m, strict=True):
        if isinstance(segment.section, Layered):
            layers = segment.section.layer_stresses(1.0).magnitude
            found += list(peak * layers / layers.max())
        else:
            found.append(peak)
    return found
