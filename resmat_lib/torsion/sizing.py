"""Design by search: the smallest or largest value of anything that keeps a shaft within limits."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.notation.systems import units_given
from resmat_lib.sections.base import TWIST_RATE
from resmat_lib.sections.layered import Layered
from resmat_lib.torsion.gears import GearTrain, GearTrainResult
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.units import (
    Pa,
    Quantity,
    Unit,
    Value,
    array_si,
    is_quantity,
    one,
    quantity,
    rad,
    to_si,
)

Builder = Callable[[Any], Shaft | GearTrain]

_UNITS = {"stress": Pa, "twist": rad, "twist_rate": TWIST_RATE}
_STEPS = 16


@dataclass(frozen=True)
class Sizing:
    """What `smallest` or `largest` found.

    Attributes:
        value: The value that meets every limit, in the unit of the range.
        governs: The limit that it just reaches: "stress", "twist" or "twist_rate".
        each: By name, the value that each limit alone allows; None if the range never reaches it.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, MPa, deg, kN, m, mm
        >>> def shaft(R):
        ...     bar = Segment(1 * m, Circle(R), G=80 * GPa)
        ...     return Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> found = smallest(shaft, (1 * mm, 200 * mm), stress=70 * MPa, twist=1 * deg)
        >>> print(found.value, found.governs, found.each["stress"])
        25.99 mm twist 20.87 mm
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
    """The least radius, speed or other value that keeps a shaft within every limit given.

    Args:
        build: A function from the unknown to a `Shaft` or a `GearTrain`, not yet solved.
        between: The range to search, as a rising pair. The answer comes in its unit.
        stress: The allowable shear stress, or a list with one for each segment, where a uniform
            `Layered` segment takes one for each layer.
        twist: The allowable `max_twist`, an angle.
        twist_rate: The allowable angle per length.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, MPa, kN, m, mm
        >>> def shaft(R):
        ...     bar = Segment(1 * m, Circle(R), G=80 * GPa)
        ...     return Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> print(smallest(shaft, (1 * mm, 200 * mm), stress=70 * MPa).value)
        20.87 mm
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
    """The greatest torque, power, length or bore that keeps a shaft within every limit given.

    Args:
        build: A function from the unknown to a `Shaft` or a `GearTrain`, not yet solved.
        between: The range to search, as a rising pair. The answer comes in its unit.
        stress: The allowable shear stress, or a list with one for each segment, where a uniform
            `Layered` segment takes one for each layer.
        twist: The allowable `max_twist`, an angle.
        twist_rate: The allowable angle per length.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, MPa, deg, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> def shaft(T):
        ...     return Shaft([bar], fixed=[0 * m], torques=[Torque(T, at=1 * m)])
        >>> print(largest(shaft, (0, 10 * kN * m), stress=70 * MPa, twist=3 * deg).value)
        0.8796 kN·m
    """
    return _search(build, between, -1, stress=stress, twist=twist, twist_rate=twist_rate)


def _search(build: Builder, between: Any, direction: int, **given: Value) -> Sizing:
    limits = {
        name: array_si(value, _UNITS[name], f"the allowable {name.replace('_', ' ')}")
        for name, value in given.items()
        if value is not None
    }
    if not limits or any((limit <= 0).any() for limit in limits.values()):
        raise ModelError("Give at least one limit, above zero: stress=, twist= or twist_rate=.")
    if not callable(build):
        raise ModelError("Give a function that makes the shaft from the unknown: build(radius).")
    grid, unit = _range(between)
    grid = grid[::direction]

    def dressed(value: float) -> Value:
        return value if unit is None else quantity(value, unit)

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
            ends = " and ".join(quantity_text(end, unit, 6) for end in sorted([grid[0], grid[-1]]))
            raise ModelError(
                f"No value between {ends} keeps the "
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
            f"The shaft is still within its limits at {quantity_text(grid[0], unit, 6)}, where "
            "the range ends. Widen the range."
        )
    warn_if_bare(build(dressed(value)), **given)
    governs = max(limits, key=lambda name: excess(value, [name]))
    found = {name: None if bound is None else dressed(bound) for name, bound in each.items()}
    return Sizing(dressed(value), governs, found)


def _range(between: Any) -> tuple[list[float], Unit]:
    """Values to try, and the unit that the range was written in, if any."""
    if not isinstance(between, list | tuple) or len(between) != 2:
        raise ModelError("Give the range as a pair, such as (1 * mm, 200 * mm).")
    start, end = between
    unit = units_given(end.units, end)[0] if is_quantity(end) else None
    if is_quantity(start) != is_quantity(end) and np.any(start != 0):
        raise ModelError("Give both ends of the range a unit, or neither.")
    low, high = (to_si(each, one if unit is None else unit, "the range") for each in between)
    if not 0 <= low < high:
        raise ModelError("The range must rise, from zero or more, as in (1 * mm, 200 * mm).")
    grid = np.union1d(np.linspace(low, high, 4), np.geomspace(low or high * 1e-6, high, _STEPS))
    return grid.tolist(), unit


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
