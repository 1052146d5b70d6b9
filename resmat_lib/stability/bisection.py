"""Where a condition stops holding. Bisection copes with the jumps and limits of design rules."""

from __future__ import annotations

from collections.abc import Callable


def boundary(holds: Callable[[float], bool], good: float, bad: float) -> float:
    """The last value, on the way from `good` to `bad`, at which the condition holds."""
    for _ in range(200):
        if abs(good - bad) <= 1e-13 * abs(good):
            break
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
