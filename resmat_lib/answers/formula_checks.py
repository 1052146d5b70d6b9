"""Checks a typed formula by value, and finds the likely cause when it is wrong."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np

from resmat_lib.answers.expected import Expected
from resmat_lib.answers.feedback import CLOSE, MAGNITUDE, SIGN
from resmat_lib.answers.parsing.formulas import Domain, gap, grid, over, scale, tree_of
from resmat_lib.answers.parsing.text import Unreadable
from resmat_lib.answers.parsing.trees import Node, constant, rewritten, walk
from resmat_lib.errors import ExerciseError

_POINTS = 96
_SAME = 1e-8
_MAX_ROUNDED = 24
_ADVICE = {
    "correct": "Correct.",
    "wrong_sign": SIGN,
    "rounding": "Close, but a coefficient is not close enough. Keep fractions, or four figures.",
    "macaulay_brackets": "Check which brackets are Macaulay's. <x - a> is zero until x reaches a; "
    "(x - a) is not.",
    "constant_factor": "The form is right, but the number that multiplies it is not.",
    "wrong_power": "Check the dimensions: the power of {} is not right.",
    "integration_constant": "The difference lies in {}. Is a constant of integration, or a term "
    "from an end, missing or wrong?",
    "wrong_term": "The values are close, but a term is missing or wrong.",
    "wrong": "That is not the answer. Check its dimensions, and try it on a case that you know.",
}


def check_formula(expected: Expected, tree: Node) -> tuple[str, str]:
    """The diagnosis of a formula, and the advice for it."""
    domain = Domain.of(expected.shape.symbols, expected.ranges)
    return _check(expected.text, domain, expected.tolerance, expected.shape.magnitude, tree)


def is_right(expected: Expected, tree: Node) -> bool:
    """Whether it is the expected formula, which is quicker to tell than why it is not."""
    domain = Domain.of(expected.shape.symbols, expected.ranges)
    with np.errstate(all="ignore"):
        return _key(expected.text, domain, expected.tolerance).accepts(tree)


@lru_cache(maxsize=4096)
def _check(
    right: str, domain: Domain, tolerance: float, magnitude: bool, tree: Node
) -> tuple[str, str]:
    with np.errstate(all="ignore"):
        key = _key(right, domain, tolerance)
        if key.accepts(tree):
            return "correct", _ADVICE["correct"]
        code, detail = key.fault(tree)
        negative = magnitude and (key.values(tree) < 0).all()
    return code, MAGNITUDE if negative else _ADVICE[code].format(detail)


@lru_cache(maxsize=1024)
def _key(text: str, domain: Domain, tolerance: float) -> _Key:
    try:
        return _Key(tree_of(text, domain.symbols), domain, tolerance)
    except Unreadable as error:  # its message quotes the answer, and would blame the student
        raise ExerciseError("The exercise's own formula cannot be read.") from error


class _Key:
    """The right formula, with its values at those points of the domain where it is defined."""

    def __init__(self, tree: Node, domain: Domain, tolerance: float) -> None:
        self.tree, self.domain, self.tolerance = tree, domain, tolerance
        self.defined = np.isfinite(over(tree, grid(domain, _POINTS), _POINTS))
        self.count = int(self.defined.sum())
        self.columns = self.points()
        self.right = self.values(tree)
        self.scale = scale(self.right)

    def points(self, moved: str = "", move: int = 0) -> dict[str, Any]:
        columns = grid(self.domain, _POINTS, moved, move)
        return {name: column[self.defined] for name, column in columns.items()}

    def values(self, tree: Node, columns: dict[str, Any] | None = None) -> Any:
        return over(tree, columns or self.columns, self.count)

    def accepts(self, tree: Node, tolerance: float | None = None) -> bool:
        """Whether the formula is the right one, but for the rounding of its coefficients.

        Being near in value is not enough: a missing term can be small all along a beam.
        """
        tolerance = (self.tolerance if tolerance is None else tolerance) + _SAME
        values = self.values(tree)
        apart = gap(values, self.right)
        if apart <= _SAME or apart > 10 * tolerance:
            return apart <= _SAME
        if (factor := self.multiple(values)) is not None:
            return abs(factor - 1) <= tolerance
        return apart <= 4 * tolerance and self.rounding(tree) <= tolerance

    def multiple(self, values: Any) -> float | None:
        """The constant that the right formula must be multiplied by to give these values."""
        right = self.right / self.scale
        factor = float((values / self.scale) @ right / (right @ right))
        return factor if factor and gap(values, factor * self.right) <= _SAME else None

    def rounding(self, tree: Node) -> float:
        """By how much the decimals of the two formulas must shift to make them equal, or inf."""
        names: list[str] = []

        def loosened(node: Node) -> Node:
            if node.op != "number" or (node.number % 1 == 0 and node.number < 100):
                return node
            names.append(f"#{len(names)}")
            return Node("product", (node, Node("symbol", name=names[-1])))

        error = rewritten(Node("sum", (tree, Node("minus", (self.tree,)))), loosened)
        if not 0 < len(names) <= _MAX_ROUNDED:
            return np.inf
        # Gauss-Newton. Row 0 has the present factors, and each later row has one of them nudged.
        factors, step = np.ones(len(names)), 1e-7
        nudges = np.vstack([np.zeros(len(names)), step * np.eye(len(names))])
        for _ in range(5):
            trial = {name: (factors + nudges)[:, [i]] for i, name in enumerate(names)}
            errors = self.values(error, self.columns | trial) / self.scale
            if not np.isfinite(errors).all():
                break
            if np.abs(errors[0]).max() <= _SAME:
                # Two decimals that multiply share a shift between them, so it counts double.
                shared = np.linalg.matrix_rank(errors[1:] - errors[0], 1e-13) < len(names)
                return float(np.abs(1 / factors - 1).max()) * (2 if shared else 1)
            slopes = (errors[1:] - errors[0]).T / step
            factors = factors - np.linalg.lstsq(slopes, errors[0], rcond=1e-6)[0]
        return np.inf

    def fault(self, tree: Node) -> tuple[str, str]:
        """The diagnosis of a wrong formula, and a word for its advice."""
        values = self.values(tree)
        if not (np.isfinite(values).all() and values.any() and self.right.any()):
            return "wrong", ""
        if self.accepts(Node("minus", (tree,))):
            return "wrong_sign", ""
        if self.accepts(tree, CLOSE + self.tolerance - 0.01):
            return "rounding", ""
        if self.multiple(values) is not None:
            return "constant_factor", ""
        if any(node.op == "macaulay" for root in (tree, self.tree) for node in walk(root)):
            typed, right = (self.values(rewritten(root, _round)) for root in (tree, self.tree))
            if gap(typed, right) <= _SAME:
                return "macaulay_brackets", ""
        if symbol := self.wrong_power(values):
            return "wrong_power", symbol
        if terms := self.low_terms(tree):
            return "integration_constant", terms
        return "wrong_term" if gap(values, self.right) <= CLOSE else "wrong", ""

    def wrong_power(self, values: Any) -> str:
        """The symbol by a power of which the values differ from the right ones, if there is one."""
        clear = np.abs(self.right) > 1e-6 * self.scale
        logs = np.log(np.abs(values[clear] / self.right[clear]))
        logs -= logs.mean()
        for name, column in self.columns.items():
            own = np.log(np.abs(column[clear]))
            own -= own.mean()
            power = own @ logs / (own @ own)
            if len(own) > 3 and abs(power) > 0.1 and np.abs(logs - power * own).max() < 1e-6:
                return name
        return ""

    def low_terms(self, tree: Node) -> str:
        """Words for the error, if it is constant or linear along a member and the answer is not."""
        x = next((name for name in ("x", "z") if name in self.columns), None)
        if x is None:
            return ""
        moves = [self.points(x, move) for move in range(3)]
        x0, x1, x2 = (columns[x] for columns in moves)
        right = [self.values(self.tree, columns) for columns in moves]
        errors = [self.values(tree, columns) - r for columns, r in zip(moves, right, strict=True)]

        def degree(y: list[Any]) -> int:
            rise = y[1] - y[0]
            bend = rise * (x2 - x0) - (y[2] - y[0]) * (x1 - x0)
            flat, straight = ((np.abs(part) <= _SAME * self.scale).all() for part in (rise, bend))
            return 0 if flat else 1 if straight else 2

        if degree(errors) >= degree(right):
            return ""
        return (
            f"the terms up to the first power of {x}" if degree(errors) else f"a term with no {x}"
        )


def _round(node: Node) -> Node:
    """A Macaulay bracket as an ordinary one."""
    if node.op != "macaulay":
        return node
    return constant(1) if node.parts[1] == constant(0) else node._replace(op="power")
