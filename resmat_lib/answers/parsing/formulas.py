"""Formulas by value: what one is worth, where to try it, and how far apart two of them are."""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.answers.parsing.marks import settled
from resmat_lib.answers.parsing.parser import parsed
from resmat_lib.answers.parsing.text import tidy
from resmat_lib.answers.parsing.trees import Node, value_of, walk
from resmat_lib.errors import ExerciseError

POINTS = 24
Ranges = Mapping[str, tuple[str, str]]


class Domain(NamedTuple):
    """A formula's symbols and their ranges, in a form that can key a cache."""

    symbols: tuple[str, ...]
    ranges: tuple[tuple[str, str, str], ...]

    @classmethod
    def of(cls, symbols: Iterable[str], ranges: Ranges | None) -> Domain:
        """The domain in which each symbol without a range is any positive number."""
        ends = tuple((name, low, high) for name, (low, high) in (ranges or {}).items())
        return cls(tuple(dict.fromkeys([*symbols, *(ranges or {})])), ends)


@lru_cache(maxsize=4096)
def tree_of(text: str, symbols: tuple[str, ...]) -> Node:
    """A formula alone, such as an exercise's own. Raises ``Unreadable``, a ``ResmatError``."""
    return parsed(settled(tidy(text)).text, symbols)


def evaluate(text: str, values: Mapping[str, float]) -> float:
    """The value of a formula in the symbols of ``values``; nan or inf where it is undefined.

    >>> evaluate("p0 L²/8", {"p0": 2.0, "l": 4.0})
    4.0
    """
    numbers = {name: np.float64(value) for name, value in values.items()}
    return float(value_of(tree_of(text, tuple(values)), numbers))


def sample_points(symbols: Iterable[str], ranges: Ranges | None = None) -> list[dict[str, float]]:
    """Values at which to compare formulas, the same on every call.

    A symbol with a range takes values spread strictly inside it, and any other between 0.6 and 1.9.
    """
    columns = grid(Domain.of(symbols, ranges), POINTS)
    return [{name: float(column[i]) for name, column in columns.items()} for i in range(POINTS)]


def difference(
    text_a: str, text_b: str, symbols: Iterable[str], ranges: Ranges | None = None
) -> float:
    """The greatest scaled difference between two formulas over the sample points.

    It is 0 for equal formulas, about 0.05 if one is 5 % off, and inf if one is undefined.
    """
    domain = Domain.of(symbols, ranges)
    columns = grid(domain, POINTS)
    a, b = (over(tree_of(text, domain.symbols), columns, POINTS) for text in (text_a, text_b))
    return gap(a, b)


def over(tree: Node, columns: Mapping[str, Any], count: int) -> Any:
    """A tree's value at each of the ``count`` points of a grid."""
    return value_of(tree, columns) + np.zeros(count)


def gap(a: Any, b: Any) -> float:
    """The greatest difference between two arrays of values, as a fraction of ``scale``."""
    if not (np.isfinite(a).all() and np.isfinite(b).all()):
        return float("inf")
    if not (a.any() and b.any()):  # against an exact zero, only the noise of cancelling is nothing
        return float(max(np.abs(a).max(), np.abs(b).max()) > 1e-12)
    size = scale(np.maximum(np.abs(a), np.abs(b)))
    return float(np.abs(a / size - b / size).max())


def scale(values: Any) -> Any:
    """The size of each value, or the typical size where a formula passes near zero."""
    sizes = np.abs(values)
    real = np.sort(sizes[sizes > 1e-11 * sizes.max()])
    return np.maximum(sizes, real[len(real) // 2] if len(real) else 1.0)


@lru_cache(maxsize=2048)
def grid(domain: Domain, count: int, moved: str = "", move: int = 0) -> dict[str, Any]:
    """An array of values for each symbol. Another ``move`` draws the symbol ``moved`` afresh."""
    ends = {
        name: (tree_of(low, domain.symbols), tree_of(high, domain.symbols))
        for name, low, high in domain.ranges
    }
    shares = {name: _shares(name, count, move if name == moved else 0) for name in domain.symbols}
    columns = {name: 0.6 + 1.3 * shares[name] for name in domain.symbols if name not in ends}
    while ends:
        ready = [name for name, pair in ends.items() if _symbols_in(pair) <= columns.keys()]
        if not ready:
            raise ExerciseError(f"The ranges of {', '.join(ends)} depend on one another.")
        for name in ready:
            low, high = (over(end, columns, count) for end in ends.pop(name))
            if not (np.isfinite(low).all() and np.isfinite(high).all()):
                raise ExerciseError(f"The range of {name} has an end that is not a finite number.")
            columns[name] = low + (high - low) * shares[name]
    return {name: columns[name] for name in domain.symbols}


def _symbols_in(trees: Iterable[Node]) -> set[str]:
    return {node.name for tree in trees for node in walk(tree) if node.op == "symbol"}


@lru_cache(maxsize=1024)
def _shares(name: str, count: int, move: int) -> Any:
    """One number from each of ``count`` equal parts of (0, 1), in an order that the name fixes."""
    # Only random() itself is promised to give the same numbers in every version of Python.
    draw = random.Random(f"{name} {move}").random
    order = sorted(range(count), key=lambda _: draw())
    return np.array([(part + 0.1 + 0.8 * draw()) / count for part in order])
