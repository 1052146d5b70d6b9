"""A user's function of position, such as a taper or a bow, read with units or without."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from resmat_lib.errors import ModelError
from resmat_lib.units import m, quantity

T = TypeVar("T")


def in_metres(
    function: Callable[[Any], Any], read: Callable[[Any], T], somewhere: float, what: str
) -> Callable[[float], T]:
    """A user's function of x, whether it was written for bare metres or for a quantity."""

    def bare(x: float) -> T:
        return read(function(x))

    def with_units(x: float) -> T:
        return read(function(quantity(x, m)))

    failures = []
    for candidate in (bare, with_units):
        try:
            candidate(somewhere)
        except (TypeError, ValueError, AttributeError, ArithmeticError) as error:
            failures.append(error)
        else:
            return candidate
    # A fault other than one of units is the one to report, whichever way it was met.
    faults = [e for e in failures if type(e) is ModelError]
    cause = faults[0] if faults else failures[-1]
    raise ModelError(f"The function for {what} fails at x = {somewhere:g} m: {cause}") from cause
