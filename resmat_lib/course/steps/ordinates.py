"""The reactions and key ordinates of a drawn answer, from the hand statics in its evidence."""

from __future__ import annotations

import ast
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from resmat_lib.answers.diagrams.axes import letter
from resmat_lib.answers.diagrams.coaching import Places
from resmat_lib.answers.expected import Expected
from resmat_lib.course.cell_runner import evaluated
from resmat_lib.course.steps.measures import in_si
from resmat_lib.course.steps.source import Source, call_of, pairs

_NOUNS = {"shear": "the shear force", "moment": "the bending moment", "torque": "the torque"}


class Ordinate(NamedTuple):
    """A value to work out: its name, its words and its expression."""

    name: str
    words: str
    node: ast.expr


def ordinates(
    line: ast.stmt, expected: Expected, source: Source, names: dict[str, Any]
) -> list[Ordinate]:
    """What to show for a call of ``answer``, given the names that its cell has left.

    A value that the cell has already under the same name has that name as its expression.
    """
    reader, evidence = _Reader(expected, names), _evidence(line, source)
    found = []
    if isinstance(evidence, ast.Dict):
        found = [*reader.of_points(evidence)]
    elif isinstance(evidence, ast.List | ast.Tuple):
        rows = [row.elts for row in evidence.elts if isinstance(row, ast.List | ast.Tuple)]
        found = [*reader.reactions(rows), *reader.of_pieces(rows)]
    unique: dict[str, Ordinate] = {}
    for one in found:
        if isinstance(one.node, ast.Constant):
            continue
        if one.name in names and reader.same(one.node, name := ast.Name(one.name, ast.Load())):
            one = one._replace(node=name)
        elif one.name in names:
            one = one._replace(name=f"{one.name}_diagram")
        unique.setdefault(one.name, one)
    return [*unique.values()]


class _Reader:
    """Names the values in a diagram's evidence by the letters of its sketch."""

    def __init__(self, expected: Expected, names: dict[str, Any]) -> None:
        assert expected.shape.axes and expected.diagram
        self.axes, self.exact, self.names = expected.shape.axes, expected.diagram, names
        self.symbol, self.places = expected.shape.name, Places(self.axes)
        self.noun = _NOUNS[self.axes["drawn"]]

    def value(self, node: ast.expr) -> float:
        return in_si(evaluated(ast.fix_missing_locations(node), self.names))

    def same(self, one: ast.expr, other: ast.expr) -> bool:
        try:
            return math.isclose(self.value(one), self.value(other), rel_tol=1e-9)
        except TypeError:  # the name is not that of a number
            return False

    def of_points(self, evidence: ast.Dict) -> Iterator[Ordinate]:
        for key, node in zip(evidence.keys, evidence.values, strict=True):
            if key and isinstance(node, ast.Tuple | ast.List):
                for side, part in zip(("left", "right"), node.elts, strict=True):
                    yield self._at(self.value(key), part, side)
            elif key:
                yield self._at(self.value(key), node)

    def of_pieces(self, rows: list[list[ast.expr]]) -> Iterator[Ordinate]:
        for index, (first, last, *values) in enumerate(rows):
            start, end = self.value(first), self.value(last)
            span, between = self._tag(start) + self._tag(end), self.places.between(start, end)
            if not values[1:]:
                yield Ordinate(
                    f"{self.symbol}_{span}", f"{self.noun} everywhere {between}", values[0]
                )
                continue
            before = index > 0 and not self.same(rows[index - 1][-1], values[0])
            after = index + 1 < len(rows) and not self.same(rows[index + 1][2], values[-1])
            yield self._at(start, values[0], "right" * before)
            yield self._at(end, values[-1], "left" * after)
            if values[2:]:
                yield Ordinate(
                    f"{self.symbol}_{span}_mid", f"{self.noun} halfway {between}", values[1]
                )

    def reactions(self, rows: list[list[ast.expr]]) -> Iterator[Ordinate]:
        """At a support with no load on it, the reaction is the jump in the shear force."""
        for x in self.exact["supports"] if self.axes["drawn"] == "shear" else ():
            if x in self.exact.get("loaded", ()):
                continue
            terms = [row[2] for row in rows if self.places.is_among(self.value(row[0]), [x])]
            ending = (row for row in rows if self.places.is_among(self.value(row[1]), [x]))
            terms += [_negated(row[-1]) for row in ending]
            if terms := [term for term in terms if self.value(term)]:
                total = ast.BinOp(terms[0], ast.Add(), terms[1]) if terms[1:] else terms[0]
                words = f"the reaction {self.places.at(x)}, positive upwards"
                yield Ordinate(f"R_{self._tag(x)}", words, ast.fix_missing_locations(total))

    def _at(self, x: float, node: ast.expr, side: str = "") -> Ordinate:
        if not side and self.axes["drawn"] == "torque":  # T_B would be the torque applied at B
            side = "left" if x else "right"
        words = f"just {side} of {self.places.name(x)}" if side else self.places.at(x)
        return Ordinate(
            f"{self.symbol}_{self._tag(x)}_{side}".rstrip("_"), f"{self.noun} {words}", node
        )

    def _tag(self, x: float) -> str:
        """A place as a subscript: its letter, or the letters on each side of it."""
        if found := letter(self.axes, x):
            return found
        points = sorted(self.axes["points"].items(), key=lambda point: point[1])
        around = [p for p in points if p[1] < x][-1:] + [p for p in points if p[1] > x][:1]
        middle = math.isclose(sum(at for _, at in around), 2 * x)
        if around[1:] and middle:
            return f"{around[0][0]}{around[1][0]}_mid"
        return f"x{round(100 * x / self.axes['length'])}"


def _evidence(line: ast.stmt, source: Source) -> ast.expr | None:
    """What a call gives as ``independent``, or what the name that it gives was set to."""
    words = getattr(call_of(line, "answer"), "keywords", ())
    node = next((word.value for word in words if word.arg == "independent"), None)
    if isinstance(node, ast.Name) and source.stores[node.id] == 1:
        lines = (one for one in source.body if isinstance(one, ast.Assign))
        values = {getattr(name, "id", ""): value for one in lines for name, value in pairs(one)}
        return values.get(node.id)
    return node


def _negated(node: ast.expr) -> ast.expr:
    """Minus an expression, with no double signs."""
    found: ast.expr = ast.UnaryOp(ast.USub(), node)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        found = node.operand
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        found = ast.BinOp(_negated(node.left), node.op, node.right)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        sign = ast.Add() if isinstance(node.op, ast.Sub) else ast.Sub()
        found = ast.BinOp(_negated(node.left), sign, node.right)
    return ast.fix_missing_locations(found)
