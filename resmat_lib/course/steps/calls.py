"""Follows the calls in an expression: functions of numbers, of lists, and changes of unit."""

from __future__ import annotations

import ast
import math
from dataclasses import replace
from functools import reduce
from typing import Any

from resmat_lib.course.steps.calculator import in_degrees
from resmat_lib.course.steps.expressions import Expressions, NotArithmetic, Scope, listed, literal
from resmat_lib.course.steps.measures import in_si, is_number
from resmat_lib.notation.arithmetic import OPERATIONS, TRIGONOMETRY, Term, is_noise
from resmat_lib.units import is_quantity

_SPELLINGS = {"absolute": "abs", "fabs": "abs", "minimum": "min", "maximum": "max"}
_SPELLINGS |= {f"arc{name}": f"a{name}" for name in (*TRIGONOMETRY, "tan2")}


class Calls(Expressions):
    """Turns calls into terms too."""

    def inlined(self, node: ast.Call, scope: Scope) -> Term | None:
        """The term of a call to a function of the same cell, or None for any other call."""
        raise NotImplementedError

    def _call(self, node: ast.Call, scope: Scope) -> Term:
        if (term := self.inlined(node, scope)) is not None:
            return term
        callee = node.func
        if isinstance(callee, ast.Attribute):
            if callee.attr in ("to", "m_as", "values", "items"):
                return self._method(callee.attr, self.term(callee.value, scope), node, scope)
            if getattr(callee.value, "id", "") not in ("np", "numpy", "math"):
                raise NotArithmetic
        elif not isinstance(callee, ast.Name):
            raise NotArithmetic
        function = self.value(callee, scope)
        name = getattr(function, "__name__", "")
        name = _SPELLINGS.get(name, name)
        others = ("float", "int", "bool", "sum", "hypot", "isclose", "zip", "tuple", "list", "len")
        if name not in (*OPERATIONS, *others, "enumerate", "radians", "degrees"):
            raise NotArithmetic
        terms = self._each(node.args, scope)
        options = {str(word.arg): self.value(word.value, scope) for word in node.keywords}
        if name in ("zip", "enumerate", "tuple", "list", "len"):
            return self._rearranged(name, terms)
        value = function(*(term.value for term in terms), **options)
        if name in ("min", "max"):
            return self._extreme(name, terms, options, value)
        return self._function(name, terms, value)

    def _rearranged(self, name: str, terms: list[Term]) -> Term:
        if name == "enumerate":
            start = terms[1].value if terms[1:] else 0
            rows = enumerate(self.items(terms[0]), start)
            return listed([listed([literal(index), item]) for index, item in rows])
        if name == "zip":
            return listed([listed(row) for row in zip(*map(self.items, terms), strict=False)])
        return literal(len(terms[0].value)) if name == "len" else listed(self.items(terms[0]))

    def _function(self, name: str, terms: list[Term], value: Any) -> Term:
        first = terms[0]
        if name == "bool":
            return Term("other", value)
        if name == "isclose":
            self.sheet.compare(self._settled(terms), close=bool(value))
            return Term("other", value)
        if name in ("float", "int", "radians", "degrees"):
            if is_number(first.value) and math.isclose(in_si(first.value), in_si(value)):
                return replace(first, value=value)
            raise NotArithmetic
        if name == "sum":
            parts = [*(term for term in terms[1:] if term.value), *self.items(first)]
            return reduce(lambda a, b: self._operation("+", a, b), parts) if parts else literal(0)
        if name == "hypot":
            squares = (self._operation("**", term, literal(2)) for term in terms)
            return Term("sqrt", value, (reduce(lambda a, b: self._operation("+", a, b), squares),))
        if len(terms) != 1 + (name == "atan2") or not is_number(value):
            raise NotArithmetic
        terms = self._settled(terms) if name in ("ceil", "floor") else [*map(self.number, terms)]
        if is_noise(name, in_si(value), in_si(terms[0].value)):
            value = 0 * abs(value)
        if name in TRIGONOMETRY and (angle := in_degrees(terms[0])):
            return Term(f"{name}°", value, (angle,))
        return Term(name, value, tuple(terms))

    def _extreme(self, name: str, terms: list[Term], options: dict[str, Any], value: Any) -> Term:
        if options:
            if getattr(options.get("key"), "__self__", None) is not terms[0].value:
                raise NotArithmetic
            if terms[0].op != "list":
                raise NotArithmetic
            ranked = sorted(self._settled(terms[0].parts), key=lambda term: in_si(term.value))
            self.sheet.compare(ranked if name == "min" else ranked[::-1])
            return literal(value)
        parts = self._settled(self.items(terms[0]) if len(terms) == 1 else terms)
        return Term(name, value, tuple(parts)) if parts[1:] else parts[0]

    def _method(self, name: str, term: Term, node: ast.Call, scope: Scope) -> Term:
        if name in ("values", "items"):
            if term.op != "list":
                raise NotArithmetic
            pairs = zip(self.items(term), term.parts, strict=True)
            return listed(term.parts if name == "values" else [listed(pair) for pair in pairs])
        if not is_quantity(term.value) or len(node.args) != 1:
            raise NotArithmetic
        value = term.value.to(self.value(node.args[0], scope))
        return replace(term, value=value) if name == "to" else self._bare(term, value.units)
