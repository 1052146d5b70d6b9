"""``by_trial``: an answer that a student can find only by trying values."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from resmat_lib.course.current_run import Unsuitable
from resmat_lib.errors import ExerciseError
from resmat_lib.units import Value, is_quantity


def by_trial(
    function: Callable[[Any], Any],
    target: Value = 0,
    *,
    between: tuple[Value, Value] | None = None,
    among: Iterable[Value] | None = None,
) -> Value:
    """Find a value by trial. The working shows a short table of trials that close in on it.

    A variant that has no such value is drawn again.

    Args:
        function: A function of the unknown. With ``between`` it returns a quantity or a number.
            With ``among`` it returns a comparison, such as ``stress <= sigma_w``.
        target: What the function must come to, with ``between``.
        between: Two values of the unknown, with their units, on either side of the root.
        among: The values to try, in order.

    Returns:
        The root, or the first of the listed values that passes.

    Example:
        >>> from resmat_lib.units import mm
        >>> print(by_trial(lambda a: a**2 + a * 5 * mm, 500 * mm**2, between=(1 * mm, 50 * mm)))
        20 mm
        >>> by_trial(lambda n: n**2 >= 40, among=range(1, 20))
        7
    """
    if among is not None and between is None:
        for value in among:
            passes = function(value)
            if type(passes).__name__ not in ("bool", "bool_"):
                raise ExerciseError("With among=, the function returns a comparison: tau <= tau_w.")
            if passes:
                return value
        raise Unsuitable("None of the values that by_trial() was given passes. List more of them.")
    if between is None or among is not None:
        raise ExerciseError("Give by_trial() either between=(low, high) or among=[...].")
    from scipy.optimize import brentq

    low, high = between
    if is_quantity(low) != is_quantity(high):
        raise ExerciseError("Give both ends their unit: between=(0 * mm, 50 * mm).")

    def excess(share: float) -> float:
        gap = function(low + share * (high - low)) - target
        return float(gap.to_base_units().magnitude if is_quantity(gap) else gap)

    if not excess(0) * excess(1) <= 0:
        raise Unsuitable(f"by_trial() finds no root between {low} and {high}. Move these ends.")
    return low + brentq(excess, 0, 1, xtol=1e-14) * (high - low)
