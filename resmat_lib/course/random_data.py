"""New numbers for an exercise."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence, Sized

from resmat_lib.course.current_run import Unsuitable, current
from resmat_lib.errors import ExerciseError
from resmat_lib.units import Value, is_quantity, quantity


def vary(
    value: Value,
    between: tuple[Value, Value] | None = None,
    step: Value = None,
    among: Sequence[Value] | None = None,
) -> Value:
    """Mark a datum that gets a new round value in each variant of an exercise.

    Bare numbers in the three options are in the unit of ``value``. A whole number with no unit is
    a count, and stays whole.

    Args:
        value: The datum as the notebook shows it: a quantity or a number.
        between: The lowest and highest values. By default, 0.7 and 1.4 times ``value``.
        step: New values are multiples of this. By default, a round step that gives 12 to 30 values.
        among: A list to draw from, in place of a range.

    Returns:
        ``value`` itself in the notebook, and a new value while a variant is drawn.

    Example:
        >>> from resmat_lib.units import MPa
        >>> print(vary(70 * MPa, between=(40, 120), step=5))
        70 MPa
    """
    listed = isinstance(between, Sized) and len(between) == 2
    if not (between is None or listed) or not (among is None or isinstance(among, Iterable)):
        raise ExerciseError(
            "Give vary() two ends or a list, with points in decimals: "
            "between=(1.5, 3) or among=[1.5, 2, 3]."
        )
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
    if run.posed:
        raise ExerciseError("Move vary() to the cell with ask(): students see only its data.")
    # random() is the one method whose sequence Python promises to keep.
    drawn = choices[int(run.draw.random() * len(choices))]
    run.changed |= drawn != book
    return drawn if unit is None else quantity(drawn, unit)


def require(condition: object, what: str) -> None:
    """State what a solution takes for granted. A variant that breaks it is drawn again.

    Args:
        condition: What must be true of the data.
        what: The same in words, to follow "The exercise requires that".

    Example:
        >>> from resmat_lib.units import MPa
        >>> require(70 * MPa < 150 * MPa, "the shaft stays elastic")
    """
    if not condition:
        raise Unsuitable(
            f"The exercise requires that {what}, and these data break that. "
            "Change the data or their ranges."
        )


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
