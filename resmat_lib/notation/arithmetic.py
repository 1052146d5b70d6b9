"""A formula as its author wrote it, in LaTeX: in symbols, or with numbers in their place."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from resmat_lib.notation.formulas import bracketed


class Binding(IntEnum):
    """How firmly a written term holds together, which decides where it needs brackets."""

    SUM = 0
    AMOUNT = 1
    """A number with a unit, a minus sign or a power of ten."""
    PRODUCT = 2
    POWER = 3
    ATOM = 4


@dataclass(frozen=True, eq=False)
class Term:
    """A part of a formula, with its value.

    ``op`` is a key of ``OPERATIONS``, or one of the leaves: "name", "number" (which may have a
    unit), "unit" and "pi". A "list" holds terms, and "other" is whatever is not arithmetic.
    """

    op: str
    value: Any
    parts: tuple[Term, ...] = ()
    symbol: str = ""
    """The LaTeX of a name."""
    binding: Binding = Binding.ATOM
    unit: Any = None
    """The unit that a leaf was last shown in."""
    fixed: bool = False
    """Whether the formula takes this leaf in that very unit, so that it is never converted."""

    def leaves(self) -> Iterator[Term]:
        """The names, numbers and units in it, from left to right."""
        if self.op in ("name", "number", "unit"):
            yield self
        for part in self.parts:
            yield from part.leaves()


TRIGONOMETRY = ("sin", "cos", "tan")
_NAMED = {name: name for name in (*TRIGONOMETRY, "sinh", "cosh", "tanh", "exp")}
_NAMED |= {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log": "ln", "log10": "log_{10}"}
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil ", r"\rceil "), "floor": (r"\lfloor ", r"\rfloor ")}


def _of_degrees(name: str) -> Callable[[float], float]:
    return lambda angle: float(getattr(math, name)(math.radians(angle)))


OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
    "atan2": math.atan2,
    **{name: getattr(math, name) for name in (*_NAMED, "sqrt", "cbrt", "ceil", "floor")},
    **{f"{name}°": _of_degrees(name) for name in TRIGONOMETRY},
}

Written = tuple[str, Binding]


def calculated(term: Term, number: Callable[[Term], float]) -> float:
    """What a calculator makes of a term, given the number that is keyed in for each leaf."""
    if term.op == "pi":
        return math.pi
    if not term.parts:
        return number(term)
    numbers = [calculated(part, number) for part in term.parts]
    result = float(OPERATIONS[term.op](*numbers))
    return 0.0 if is_noise(term.op, result, numbers[0]) else result


def is_noise(op: str, result: float, first: float) -> bool:
    """Whether a result is only rounding error, as of cos 90°, judged by its first operand."""
    return op.rstrip("°") in ("+", "-", *TRIGONOMETRY) and abs(result) < 1e-12 * abs(first)


def term_latex(term: Term, leaf: Callable[[Term], Written]) -> Written:
    """A term in LaTeX, given how each leaf is written."""
    if term.op == "pi":
        return r"\pi", Binding.ATOM
    if not term.parts:
        return leaf(term)
    op, parts = term.op.rstrip("°"), [term_latex(part, leaf) for part in term.parts]
    first, last = parts[0], parts[-1]
    if op in ("+", "-"):
        loose = last[0].startswith("-") or (op == "-" and last[1] == Binding.SUM)
        return f"{first[0]} {op} {bracketed(last[0]) if loose else last[0]}", Binding.SUM
    if op == "neg":
        loose = first[0].startswith("-") or first[1] == Binding.SUM
        if loose or first[1] == Binding.AMOUNT:
            return "-" + bracketed(first[0]), Binding.PRODUCT
        return "-" + first[0], Binding.PRODUCT
    if op == "*":
        return _product(first, last)
    if op == "/":
        return rf"\frac{{{first[0]}}}{{{last[0]}}}", Binding.PRODUCT
    if op == "**":
        return _power(term, first, last, leaf)
    if op in ("sqrt", "cbrt"):
        return _root(first, 2 if op == "sqrt" else 3)
    if op in _FENCES:
        return rf"\left{_FENCES[op][0]}{first[0]}\right{_FENCES[op][1]}", Binding.ATOM
    name = r"operatorname{atan2}" if op == "atan2" else _NAMED.get(op, op)
    return "\\" + name + bracketed(r",\ ".join(text for text, _ in parts)), Binding.POWER


def _product(first: Written, last: Written) -> Written:
    left = bracketed(first[0]) if first[1] < Binding.PRODUCT else first[0]
    loose = last[1] < Binding.PRODUCT or last[0].startswith("-")
    right = bracketed(last[0]) if loose else last[0]
    # A number before a fraction of numbers would read as a mixed number.
    numbers = re.match(r"\d", right) or (right.startswith(r"\frac") and re.search(r"\d}*$", left))
    words = right.startswith(r"\text") or re.search(r"(?<!_\{)\\text\{[^}]*\}$", left)
    return left + (r" \times " if numbers or words else r"\,") + right, Binding.PRODUCT


def _root(base: Written, degree: int) -> Written:
    return rf"\sqrt{'' if degree == 2 else [degree]}{{{base[0]}}}", Binding.POWER


def _power(term: Term, base: Written, power: Written, leaf: Callable[[Term], Written]) -> Written:
    exponent = term.parts[1]
    if all(part.op == "number" for part in exponent.leaves()):
        for degree in (2, 3, 4):
            if exponent.value == 1 / degree:
                return _root(base, degree)
        if exponent.op == "/" and not any(part.parts for part in exponent.parts):
            power = "/".join(leaf(part)[0] for part in exponent.parts), Binding.PRODUCT
        if exponent.value == 2 and term.parts[0].op.rstrip("°") in TRIGONOMETRY:
            return base[0].replace(r"\left(", r"^{2}\left(", 1), Binding.POWER
    text = base[0] if base[1] == Binding.ATOM else bracketed(base[0])
    return f"{text}^{{{power[0]}}}", Binding.POWER
