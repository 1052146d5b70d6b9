"""Follows an expression of Python, and gives its formula with the value of every part."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import pint

from resmat_lib.course.cell_runner import evaluated
from resmat_lib.course.steps.calculator import formula
from resmat_lib.course.steps.measures import PLAIN, in_si, is_number, measure, unit_of
from resmat_lib.course.steps.sheet import Sheet
from resmat_lib.notation.arithmetic import OPERATIONS, Term, is_noise
from resmat_lib.units import Unit, is_quantity, one, quantity, rad

Scope = dict[str, Term]
"""What the names that the code has set stand for."""

UNKNOWN: Any = object()

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_RELATIONS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


class NotArithmetic(Exception):
    """This code cannot be shown as a formula, so only its value is."""


class Expressions:
    """Turns expressions into terms. What must be shown on the way goes on the sheet."""

    def __init__(self, sheet: Sheet, given: dict[str, Any]) -> None:
        self.sheet, self.given = sheet, given

    def term(self, node: ast.expr, scope: Scope, known: Any = UNKNOWN) -> Term:
        """The term of an expression. ``known`` is its value, which saves calling a solver again."""
        count = len(self.sheet.steps)
        try:
            follow = getattr(self, f"_{type(node).__name__.lower()}", None)
            if follow is not None:
                return follow(node, scope)  # type: ignore[no-any-return]
        except NotArithmetic:
            del self.sheet.steps[count:]
        return self.unfollowed(node, self.value(node, scope) if known is UNKNOWN else known)

    def unfollowed(self, node: ast.expr, value: Any) -> Term:
        """The value of a call that is not followed. Its symbol is what the library calls it."""
        while isinstance(node, ast.Call | ast.Subscript):
            node = node.func if isinstance(node, ast.Call) else node.value
        return Term("other", value, symbol=getattr(node, "attr", getattr(node, "id", "value")))

    def value(self, node: ast.expr, scope: Scope) -> Any:
        """What Python makes of an expression."""
        return evaluated(node, self.given | {name: term.value for name, term in scope.items()})

    def named(self, name: str, value: Any) -> Term:
        """A value that the reader knows by name already."""
        if isinstance(value, pint.Unit):
            return Term("other", value)
        if name == "pi" and isinstance(value, float) and value == math.pi:
            return Term("pi", value)
        if isinstance(value, list | tuple):
            parts = (self.named(f"{name}_{index}", one) for index, one in enumerate(value, 1))
            return Term("list", value, tuple(parts))
        if isinstance(value, dict):
            return Term("list", value, tuple(self.named(f"{name}_{k}", value[k]) for k in value))
        return self.sheet.leaf(name, value) if is_number(value) else Term("other", value)

    def number(self, term: Term) -> Term:
        """A term that is to be calculated with. A library's value is shown first."""
        if isinstance(term.value, pint.Unit):
            return Term("unit", quantity(1, term.value), unit=term.value)
        if not is_number(term.value):
            raise NotArithmetic
        return self.sheet.read(term.symbol or "value", term.value) if term.op == "other" else term

    def items(self, term: Term) -> Sequence[Term]:
        """What a loop over a term goes through."""
        if isinstance(term.value, dict | range):
            return [literal(value) for value in term.value]
        if term.op == "list":
            return term.parts
        if not hasattr(term.value, "__len__"):  # a generator, which may have no end
            raise NotArithmetic
        return [Term("other", value, symbol=term.symbol) for value in term.value]

    def bind(self, target: ast.expr, term: Term, scope: Scope) -> None:
        """Let the names of a loop stand for a term."""
        if isinstance(target, ast.Name):
            scope[target.id] = term
        elif isinstance(target, ast.Tuple | ast.List):
            for part, item in zip(target.elts, self.items(term), strict=True):
                self.bind(part, item, scope)
        else:
            raise NotArithmetic

    def _constant(self, node: ast.Constant, scope: Scope) -> Term:
        return literal(node.value)

    def _name(self, node: ast.Name, scope: Scope) -> Term:
        return scope.get(node.id) or self.named(node.id, self.value(node, {}))

    def _attribute(self, node: ast.Attribute, scope: Scope) -> Term:
        if node.attr == "pi":
            return self.named("pi", self.value(node, scope))
        if node.attr not in ("m", "magnitude"):
            raise NotArithmetic
        term = self.term(node.value, scope)
        return self._bare(term, unit_of(term.value))

    def _tuple(self, node: ast.Tuple | ast.List, scope: Scope) -> Term:
        return listed(self._each(node.elts, scope), tuple if isinstance(node, ast.Tuple) else list)

    _list = _tuple

    def _dict(self, node: ast.Dict, scope: Scope) -> Term:
        if None in node.keys:
            raise NotArithmetic
        keys = [self.value(key, scope) for key in node.keys if key]
        return _keyed(keys, self._each(node.values, scope))

    def _listcomp(self, node: ast.ListComp | ast.GeneratorExp, scope: Scope) -> Term:
        return listed([self.term(node.elt, inner) for inner in self._loops(node.generators, scope)])

    _generatorexp = _listcomp

    def _dictcomp(self, node: ast.DictComp, scope: Scope) -> Term:
        scopes = list(self._loops(node.generators, scope))
        keys = [self.value(node.key, inner) for inner in scopes]
        return _keyed(keys, [self.term(node.value, inner) for inner in scopes])

    def _subscript(self, node: ast.Subscript, scope: Scope) -> Term:
        whole = self.term(node.value, scope) if isinstance(node.value, ast.Name) else None
        if whole is None or whole.op != "list":
            raise NotArithmetic
        index = self.value(node.slice, scope)
        found = whole.parts[[*whole.value].index(index) if isinstance(whole.value, dict) else index]
        return listed(found) if isinstance(found, tuple) else found

    def _unaryop(self, node: ast.UnaryOp, scope: Scope) -> Term:
        term = self.term(node.operand, scope)
        if isinstance(node.op, ast.Not):
            return Term("other", not term.value)
        if not isinstance(node.op, ast.USub):
            raise NotArithmetic
        term = self.number(term)
        return literal(-term.value) if term.op == "number" else Term("neg", -term.value, (term,))

    def _binop(self, node: ast.BinOp, scope: Scope) -> Term:
        if type(node.op) not in _SIGNS:
            raise NotArithmetic
        left, right = self.term(node.left, scope), self.term(node.right, scope)
        return self._operation(_SIGNS[type(node.op)], left, right)

    def _operation(self, sign: str, left: Term, right: Term) -> Term:
        value = (operator.pow if sign == "**" else OPERATIONS[sign])(left.value, right.value)
        if isinstance(value, pint.Unit):
            return Term("other", value)
        if not is_number(value):
            raise NotArithmetic
        if isinstance(right.value, pint.Unit):
            if left.op in ("number", "other"):
                return literal(value) if left.op == "number" else replace(left, value=value)
            if right.value == rad and left.parts:
                return replace(left, value=value)
        parts = self.number(left), self.number(right)
        if is_noise(sign, in_si(value), in_si(parts[0].value)):
            value = 0 * abs(value)
        return Term(sign, value, parts)

    def _compare(self, node: ast.Compare, scope: Scope) -> Term:
        terms = self._each([node.left, *node.comparators], scope)
        if any(type(op) not in _RELATIONS for op in node.ops):
            raise NotArithmetic
        pairs = zip(node.ops, terms, terms[1:], strict=False)
        holds = all(_RELATIONS[type(op)](a.value, b.value) for op, a, b in pairs)
        self.sheet.compare(self._settled(terms))
        return Term("other", holds)

    def _boolop(self, node: ast.BoolOp, scope: Scope) -> Term:
        for part in node.values:
            term = self.term(part, scope)
            if bool(term.value) == isinstance(node.op, ast.Or):
                break
        return term

    def _ifexp(self, node: ast.IfExp, scope: Scope) -> Term:
        return self.term(node.body if self.term(node.test, scope).value else node.orelse, scope)

    def _bare(self, term: Term, unit: Unit) -> Term:
        """The number of some unit in a term, as an empirical formula takes it."""
        if not (is_quantity(term.value) and is_number(term.value)):
            raise NotArithmetic
        number = term.value.m_as(unit)
        if term.op == "other" or (measure(unit).powers, measure(unit).factor) == (PLAIN, 1):
            return replace(term, value=number)
        if term.op == "number":
            return literal(number)
        if term.parts or term.unit != unit:
            term = self.sheet.calculate("", term, unit)
        symbol, binding = formula(term)
        return Term("name", number, (), symbol, binding, one)

    def _settled(self, terms: Sequence[Term]) -> list[Term]:
        return [self.sheet.settled(self.number(term)) for term in terms]

    def _each(self, nodes: Sequence[ast.expr], scope: Scope) -> list[Term]:
        terms: list[Term] = []
        for node in nodes:
            if isinstance(node, ast.Starred):
                terms += self.items(self.term(node.value, scope))
            else:
                terms.append(self.term(node, scope))
        return terms

    def _loops(self, loops: Sequence[ast.comprehension], scope: Scope) -> Iterator[Scope]:
        if not loops:
            yield scope
            return
        items = self.items(self.term(loops[0].iter, scope))
        if len(items) > 12:
            raise NotArithmetic
        for item in items:
            inner = dict(scope)
            self.bind(loops[0].target, item, inner)
            if all(self.value(test, inner) for test in loops[0].ifs):
                yield from self._loops(loops[1:], inner)


def literal(value: Any) -> Term:
    """A value that is written out in the code."""
    return Term("number", value, unit=unit_of(value)) if is_number(value) else Term("other", value)


def listed(parts: Sequence[Term], kind: Callable[[Any], Any] = list) -> Term:
    """Terms in a list or a tuple."""
    return Term("list", kind(part.value for part in parts), tuple(parts))


def _keyed(keys: Sequence[Any], parts: Sequence[Term]) -> Term:
    found = dict(zip(keys, parts, strict=True))
    return Term("list", {key: part.value for key, part in found.items()}, tuple(found.values()))
