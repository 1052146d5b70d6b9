"""A formula as a tree: its value, and how it is written back to the student."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.notation.numbers import number_text

FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "exp": np.exp,
    "ln": np.log,
    "abs": np.abs,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "sec": lambda u: 1 / np.cos(u),
    "csc": lambda u: 1 / np.sin(u),
    "cot": lambda u: 1 / np.tan(u),
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "sech": lambda u: 1 / np.cosh(u),
    "csch": lambda u: 1 / np.sinh(u),
    "coth": lambda u: 1 / np.tanh(u),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "asec": lambda u: np.arccos(1 / u),
    "acsc": lambda u: np.arcsin(1 / u),
    "acot": lambda u: np.arctan(1 / u),
    "asinh": np.arcsinh,
    "acosh": np.arccosh,
    "atanh": np.arctanh,
}


class Node(NamedTuple):
    """One operation. Sums and products hold all their terms, so a long one is not deep.

    ``op`` is ``number``, ``symbol``, ``named`` (shown as ``name``, worth its one part), ``sum``,
    ``minus``, ``product``, ``over`` (a divisor within a product), ``power``, ``macaulay`` (base and
    exponent), ``max``, ``min``, or one of ``FUNCTIONS``.
    """

    op: str
    parts: tuple[Node, ...] = ()
    name: str = ""
    number: float = 0.0


def constant(number: float) -> Node:
    """A number as a tree."""
    return Node("number", number=number)


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, apart from the insides of named values."""
    yield node
    if node.op != "named":
        for part in node.parts:
            yield from walk(part)


def rewritten(node: Node, change: Callable[[Node], Node]) -> Node:
    """A copy of the tree with ``change`` applied to each node that ``walk`` gives."""
    if node.parts and node.op != "named":
        node = node._replace(parts=tuple(rewritten(part, change) for part in node.parts))
    return change(node)


def value_of(node: Node, values: Mapping[str, Any]) -> Any:
    """The value for numbers or arrays of them: nan or inf where it is undefined."""
    with np.errstate(all="ignore"):
        return _value(node, values)


def _value(node: Node, values: Mapping[str, Any]) -> Any:
    op = node.op
    if op == "number":
        return np.float64(node.number)
    if op == "symbol":
        return values[node.name]
    first, *rest = [_value(part, values) for part in node.parts]
    if op == "sum":
        return sum(rest, first)
    if op == "product":
        for factor in rest:
            first = first * factor
        return first
    if op == "minus":
        return -first
    if op == "over":
        return 1 / first
    if op == "power":
        return first ** rest[0]
    if op == "macaulay":
        return _macaulay(first, rest[0])
    if op in ("max", "min"):
        return (np.maximum if op == "max" else np.minimum)(first, rest[0])
    return first if op == "named" else FUNCTIONS[op](first)


def _macaulay(u: Any, n: Any) -> Any:
    # A singularity function is zero almost everywhere. A smooth stand-in, lopsided and different
    # for each n, lets its coefficient and its position be compared by value.
    stand_in = np.exp(np.sin((1.5 - 0.8 * n) * u - 0.7 * n))
    return np.where(n < 0, stand_in, (u >= 0) * np.abs(u) ** n)


def written(node: Node) -> str:
    """The formula with every product and bracket explicit. It reads back as the same formula."""
    op, parts = node.op, node.parts
    if op == "number":
        return number_text(node.number, 12)
    if op in ("symbol", "named"):
        return node.name
    if op == "sum":
        return written(parts[0]) + "".join(
            f" - {_wrapped(part.parts[0], 'sum', 'minus')}"
            if part.op == "minus"
            else f" + {_wrapped(part, 'sum')}"
            for part in parts[1:]
        )
    if op == "minus":
        return "-" + _wrapped(parts[0], "sum", "minus")
    if op == "product":
        return _written_product(parts)
    if op in ("power", "macaulay"):
        compound = ("sum", "minus", "product", "power", "macaulay")
        base = f"<{written(parts[0])}>" if op == "macaulay" else _wrapped(parts[0], *compound)
        return f"{base}^{_wrapped(parts[1], *compound)}"
    return f"{op}({', '.join(written(part) for part in parts)})"


def _written_product(parts: tuple[Node, ...]) -> str:
    text, divided = "", False
    for part in parts:
        if part.op == "over":
            text += "/" + _wrapped(part.parts[0], "sum", "minus", "product")
        else:
            factor = _wrapped(part, "sum", "minus", "product")
            text = f"({text})*{factor}" if divided else f"{text}*{factor}" if text else factor
        divided = part.op == "over"
    return text


def _wrapped(node: Node, *loose: str) -> str:
    return f"({written(node)})" if node.op in loose else written(node)
