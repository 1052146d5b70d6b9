"""Values for a formula's symbols at which a wrong formula gives a wrong number."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations
from typing import Any

import numpy as np

from resmat_lib.answers.expected import Expected
from resmat_lib.answers.parsing.formulas import Domain, grid, over, tree_of

Point = tuple[dict[str, float], float]

_CANDIDATES = 2000


def telling_points(expected: Expected, count: int) -> list[Point]:
    """Up to ``count`` sets of values with three figures, each with the formula's value there.

    They are those, of many inside the formula's range, that the fewest likely mistakes pass.
    A formula that holds only point loads has none.
    """
    domain = Domain.of(expected.shape.symbols, expected.ranges)
    # The marker gives a point load's bracket a stand-in value. Away from the load, it is zero.
    text = re.sub(r"<[^<>]*>\^-\d", "0", expected.text)
    points = _points(text, domain, max(expected.tolerance, 0.01), count)
    return points if text == expected.text or any(value for _, value in points) else []


@lru_cache(maxsize=64)
def _points(text: str, domain: Domain, tolerance: float, count: int) -> list[Point]:
    def value(formula: str, columns: dict[str, Any]) -> Any:
        return over(tree_of(formula, domain.symbols), columns, _CANDIDATES)

    exact = grid(domain, _CANDIDATES)
    at = {name: np.array([float(f"{v:.3g}") for v in column]) for name, column in exact.items()}
    right = value(text, at)
    usable = np.isfinite(right)
    for name, low, high in domain.ranges:
        usable &= (value(low, at) < at[name]) & (at[name] < value(high, at))
    if not usable.any():
        return []
    # Near a zero, the student's rounding swamps the tolerance.
    usable &= abs(right) >= np.median(abs(right[usable])) / 10
    passes = np.zeros(_CANDIDATES)
    with np.errstate(all="ignore"):
        wrong = [(weight, right * factor) for weight, factor in _factors(at)]
        wrong += [(weight, value(text, at | change)) for weight, change in _mix_ups(at)]
        for weight, other in wrong:
            gap = abs(abs(other) - abs(right))
            passes += weight * (gap <= 2.5 * tolerance * abs(right))
    for one, other in permutations(at.values(), 2):
        passes += 1000 * (one == other)
    best = sorted(np.flatnonzero(usable), key=lambda index: passes[index])
    unique = {tuple(column[i] for column in at.values()): i for i in best[: 20 * count]}
    chosen = list(unique.values())[:count]
    return [({name: float(at[name][i]) for name in at}, float(right[i])) for i in chosen]


def _factors(at: dict[str, Any]) -> Iterator[tuple[int, Any]]:
    """What wrong powers multiply a formula by. Each has a weight: the likeliest have the most."""
    for one in at.values():
        yield from [(100, one), (1, one / 2), (1, one**2 / 2)]
    for one, other in permutations(at.values(), 2):
        yield from [(100, one / other), (5, one * other), (1, one**2 / other), (1, one / other / 2)]


def _mix_ups(at: dict[str, Any]) -> Iterator[tuple[int, dict[str, Any]]]:
    """Symbols that are left out, scaled, given a wrong power, or taken for one another."""
    for name, one in at.items():
        yield from ((10, {name: other}) for other in (0 * one, -one, 2 * one, one / 2, one**2))
    for one, other in permutations(at, 2):
        yield from [(100, {one: at[other]}), (50, {one: at[other], other: at[one]})]
        yield from [(5, {one: at[one] * at[other]}), (5, {one: at[one] / at[other]})]
