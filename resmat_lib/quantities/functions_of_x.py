"""A user's function of position, such as a load, a taper or a bow, read with units or without."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_like
from resmat_lib.units import Unit, Value, is_quantity, m, quantity, to_si

T = TypeVar("T")


def in_metres(
    function: Callable[[Any], Any],
    read: Callable[[Any], T],
    somewhere: float,
    what: str,
    like: Value = None,
) -> Callable[[float], T]:
    """A user's function of x, whether it was written for bare metres or for a quantity.

    ``like`` is a position as the user gave it. If it has a unit, a quantity is tried first, from
    its registry, since pint will not mix two. A fault is placed in that unit.
    """

    def value_at(metre: Value, x: float) -> T:
        try:
            return read(function(x * metre))
        except (TypeError, ValueError, AttributeError, ArithmeticError) as error:
            where = text_like(like, x, m)
            raise ModelError(f"The function for {what} fails at x = {where}: {error}") from error

    failures = []
    for metre in (type(like)(1.0, "m"), 1.0) if is_quantity(like) else (1.0, quantity(1.0, m)):
        try:
            value_at(metre, somewhere)
            return partial(value_at, metre)
        except ModelError as error:
            failures.append(error)
    # A fault other than one of units is the one to report, whichever way it was met.
    faults = [error for error in failures if type(error.__cause__) is ModelError]
    raise (faults or failures[: 2 - is_quantity(like)])[-1]


def value_si(unit: Unit, value: Value) -> float:
    """What such a function returns, in SI. A pure number, such as a sine, counts as bare."""
    plain = is_quantity(value) and value.dimensionless
    return to_si(float(value) if plain else value, unit, "its value")
