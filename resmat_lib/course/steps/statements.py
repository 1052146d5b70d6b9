"""Follows assignments and a cell's own functions. Each number that gets a name is a step."""

from __future__ import annotations

import ast
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from resmat_lib.course.steps.calls import Calls
from resmat_lib.course.steps.expressions import UNKNOWN, NotArithmetic, Scope
from resmat_lib.course.steps.measures import in_si, is_number
from resmat_lib.course.steps.sheet import Sheet
from resmat_lib.course.steps.source import Source, pairs
from resmat_lib.notation.arithmetic import Term
from resmat_lib.notation.names import name_latex
from resmat_lib.units import Unit, quantity

Function = ast.FunctionDef | ast.Lambda

_DEEPEST = 4


class Statements(Calls):
    """Writes the steps of assignments."""

    def __init__(self, sheet: Sheet, given: dict[str, Any], source: Source) -> None:
        super().__init__(sheet, given)
        self.source = source
        self.top: Scope = {}
        self.functions: dict[str, tuple[Function, Source]] = {}
        self.asked: dict[str, tuple[str, Unit]] = {}
        """For a variable that is an answer, the answer's name and unit."""
        self.finding: tuple[ast.expr | None, str, Unit] = None, "", None
        """The current line's expression, and the name and the unit of what it finds."""
        self.returned = ""
        """The words of the ``return`` line that was followed last."""
        self._depth = 0

    def found(self, name: str, unit: Unit, node: ast.expr, scope: Scope, known: Any) -> Term:
        """Show how an expression gives a named result."""
        return self.result(name, self._checked(name, unit, node, scope, known), unit)

    def result(self, name: str, term: Term, unit: Unit = None) -> Term:
        """Show a term as a step, or a list as a step for each item."""
        if term.op == "list":
            keys = term.value if isinstance(term.value, dict) else range(1, len(term.parts) + 1)
            parts = [
                part
                if part.op in ("name", "number")
                else self.result(f"{name}_{key}".replace(" ", "_"), part, unit)
                for key, part in zip(keys, term.parts, strict=True)
            ]
            return replace(term, parts=tuple(parts))
        if term.op == "other" and isinstance(term.value, list | tuple) and len(term.value) <= 12:
            items = (Term("other", value) for value in term.value)
            return self.result(name, Term("list", term.value, tuple(items)), unit)
        if not is_number(term.value):
            return term
        if term.op == "other":
            return self.sheet.read(name, term.value, unit)
        last = self.sheet.steps[-1].symbol if self.sheet.steps else None
        if term.symbol == last == name_latex(name) and unit in (None, term.unit):
            return term  # a function or a trial has just found it by this name
        return self.sheet.calculate(name, term, unit)

    def inlined(self, node: ast.Call, scope: Scope) -> Term | None:
        """The term of a call to a function of the same cell, or None for any other call."""
        name = getattr(node.func, "id", "")
        if name not in self.functions:
            return None
        named = {str(word.arg): self.term(word.value, scope) for word in node.keywords}
        return self.called(*self.functions[name], self._each(node.args, scope), named, self.top)

    def called(
        self, function: Function, source: Source, terms: Sequence[Term], named: Scope, outer: Scope
    ) -> Term:
        """Follow a function with terms for its arguments."""
        takes = function.args
        if self._depth == _DEEPEST or takes.vararg or takes.kwarg or takes.kwonlyargs:
            raise NotArithmetic
        names = [argument.arg for argument in takes.args]
        defaults = zip(names[::-1], takes.defaults[::-1], strict=False)
        scope = outer | {name: self.term(node, outer) for name, node in defaults}
        scope |= dict(zip(names, terms, strict=False)) | named
        before = self.source, self.sheet.words, self.finding
        self.source, self._depth = source, self._depth + 1
        try:
            if isinstance(function, ast.Lambda):
                return self.term(function.body, scope)
            return self._body(function.body, scope) or Term("other", None)
        finally:
            self.source, self.sheet.words, self.finding = before
            self._depth -= 1

    def _body(self, body: Sequence[ast.stmt], scope: Scope) -> Term | None:
        for line in body:
            self.sheet.words = self.source.words(line) or self.sheet.words
            if isinstance(line, ast.Return) and line.value:
                term = self.term(line.value, scope)
                self.returned = self.source.words(line)
                return term
            if isinstance(line, ast.Assign):
                before = dict(scope)
                for target, node in pairs(line):
                    self.assign(target, node, before, scope)
            elif isinstance(line, ast.If):
                branch = line.body if self.term(line.test, scope).value else line.orelse
                if returned := self._body(branch, scope):
                    return returned
            elif not (isinstance(line, ast.Expr) and _is_aside(line.value)):
                raise NotArithmetic
        return None

    def assign(
        self, target: ast.expr, node: ast.expr, scope: Scope, into: Scope, known: Any = UNKNOWN
    ) -> None:
        """Show what an assignment works out, and let its names stand for the results."""
        unit = None
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("to", "m_as"):
            unit = quantity(1, self.value(node.args[0], scope)).units if _has_unit(node) else None
        if isinstance(target, ast.Name) and unit is not None and _is_bare(node):
            name = self._shown(target.id, unit)[0]
            term = self.found(name, unit, node.func.value, scope, UNKNOWN)  # type: ignore[attr-defined]
            into[target.id] = self._bare(term, unit)
            return
        name, unit = self._shown(getattr(target, "id", ""), unit)
        self._store(target, self._checked(name, unit, node, scope, known), into, unit)

    def _store(self, target: ast.expr, term: Term, into: Scope, unit: Unit) -> None:
        if isinstance(target, ast.Name):
            name, unit = self._shown(target.id, unit)
            into[target.id] = term if target.id == "_" else self.result(name, term, unit)
        elif isinstance(target, ast.Tuple | ast.List):
            for part, item in zip(target.elts, self.items(term), strict=True):
                self._store(part, item, into, unit)
        else:
            raise NotArithmetic

    def _shown(self, name: str, unit: Unit) -> tuple[str, Unit]:
        return (name, unit) if self._depth else self.asked.get(name, (name, unit))

    def _checked(self, name: str, unit: Unit, node: ast.expr, scope: Scope, known: Any) -> Term:
        """An expression's term, but only if it comes to what the cell itself found."""
        self.finding, count = (node, name, unit), len(self.sheet.steps)
        if known is not UNKNOWN and not _is_shown(known):
            return Term("other", known)
        term = self.term(node, scope, known)
        if known is UNKNOWN or _same(term.value, known):
            return term
        del self.sheet.steps[count:]
        return Term("other", known)


def _has_unit(call: ast.Call) -> bool:
    return len(call.args) == 1 and not isinstance(call.args[0], ast.Constant)


def _is_bare(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "m_as"


def _is_aside(node: ast.expr) -> bool:
    """Whether this is a docstring, or a call that changes no value."""
    called = getattr(getattr(node, "func", None), "id", "")
    return isinstance(node, ast.Constant) or called in ("require", "print")


def _is_shown(value: Any) -> bool:
    truth = type(value).__name__ in ("bool", "bool_")
    return truth or is_number(value) or isinstance(value, str | list | tuple | dict)


def _same(ours: Any, theirs: Any) -> bool:
    if is_number(ours) and is_number(theirs):
        noise = 0 if in_si(ours) else 1e-6  # we make rounding noise zero, and the cell does not
        return math.isclose(in_si(ours), in_si(theirs), rel_tol=1e-9, abs_tol=noise)
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return _same([*ours.values()], [*theirs.values()])
    if isinstance(ours, list | tuple) and isinstance(theirs, list | tuple):
        return len(ours) == len(theirs) and all(map(_same, ours, theirs))
    return not _is_shown(theirs) or bool(ours == theirs)
