"""New numbers for an exercise."""

from __future__ import annotations

import math
from collections.abc import Sequence

from resmat_lib.course.current_run import current
from resmat_lib.errors import ExerciseError
from resmat_lib.units import Value, is_quantity, quantity


class Unsuitable(ExerciseError):
    """The data break a condition of the exercise. A variant that does is drawn again."""


def vary(
    value: Value,
    between: tuple[Value, Value] | None = None,
    step: Value = None,
    among: Sequence[Value] | None = None,
) -> Value:
    """The book's value in the notebook, and a fresh round number in a variant.

    It is drawn from ``among``, or is a multiple of ``step`` in the range ``between`` (by default,
    0.7 to 1.4 times the value). Bare numbers in all three are in the value's own unit. A whole
    number with no unit is a count, and stays whole.
    """
    unit = value.units if is_quantity(value) else None

    def size(given: Value) -> float:
        return given.m_as(unit or "") if is_quantity(given) else given  # type: ignore[no-any-return]

    book = size(value)
    if among is not None:
        choices = [size(choice) for choice in among]
    else:
        low, high = sorted(map(size, between) if between else (0.7 * book, 1.4 * book))
        whole = unit is None and isinstance(book, int)
        choices = _multiples(low, high, None if step is None else size(step), whole)
    if not any(choice != book for choice in choices):
        raise ExerciseError(f"vary({value}) has no other value to draw: widen between=(low, high).")
    run = current.get()
    if run is None or run.draw is None:
        return value
    # random() is the one method whose sequence Python promises to keep.
    drawn = choices[int(run.draw.random() * len(choices))]
    run.changed |= drawn != book
    return drawn if unit is None else quantity(drawn, unit)


def require(condition: object, what: str) -> None:
    """State what the solution takes for granted: ``require(tau < tau_Y, "it stays elastic")``."""
    if not condition:
        raise Unsuitable(f"The exercise requires that {what}, and these data break that.")


def _multiples(low: float, high: float, step: float | None, whole: bool) -> list[float]:
    if low == high:
        return []
    if step is None:
        decade = 10.0 ** math.floor(math.log10((high - low) / 12))
        step = max(f * decade for f in (1, 2, 5) if f * decade <= (high - low) / 11.99)
        step = max(1, step) if whole else step
    if step <= 0 or (high - low) / step > 10_000:
        raise ExerciseError("The step of vary() must be positive, and give 10 000 values at most.")
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    values = [round(count * step, 12 - math.floor(math.log10(step))) for count in counts]
    return [int(value) if whole and value == int(value) else value for value in values]
