"""Turns a formula's tokens into a tree, by one rule that knows nothing of the right answer."""

from __future__ import annotations

from functools import lru_cache

from resmat_lib.answers.parsing.text import Unreadable, quoted
from resmat_lib.answers.parsing.tokens import Token, tokens
from resmat_lib.answers.parsing.trees import FUNCTIONS, Node, constant, value_of, walk

MAX_DEPTH = 24
"""Brackets, functions and powers inside one another."""
MAX_EXPONENT = 99

DIVISOR_ENDS = ("at a space", "at a bracket", "at once", "never")
"""Where a writer may have meant a divisor with no brackets to end."""
PAST_SIGNS = "past signs"
"""``P/3*E*I`` as ``P/(3*E*I)``: not what it says, but often what was meant."""
A_TIMES = "a times"
"""``asin`` as a times sin."""

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "|": "|"}
_ARGUMENTS = {"max": 2, "min": 2, "SingularityFunction": 3}
_DEGREE = Node("named", (constant(0.017453292519943295),), "(pi/180)")


@lru_cache(maxsize=4096)
def parsed(text: str, symbols: tuple[str, ...], way: str = "") -> Node:
    """The meaning of a tidy formula whose marks are settled.

    A product with no sign stays under the bar, but a number over a number is a coefficient, and a
    divisor in brackets ends with them. Another ``way``, one of those above, serves only to explain
    a mistake.
    """
    return _Parser(tokens(text, symbols), way).formula()


class _Parser:
    """Recursive descent."""

    def __init__(self, stream: tuple[Token, ...], way: str) -> None:
        self.stream, self.way = list(stream), way
        self.at = self.depth = 0
        self.open: list[str] = []

    @property
    def next(self) -> Token:
        return self.stream[self.at]

    def take(self, *kinds: str) -> str:
        kind = self.next.kind
        if kind not in kinds:
            return ""
        self.at += 1
        return kind

    def formula(self) -> Node:
        tree = self.sum()
        if self.next.kind != "end":
            raise self.stuck()
        return tree

    def stuck(self) -> Unreadable:
        if self.next.kind in _CLOSERS.values() and self.next.kind not in self.open[-1:]:
            return Unreadable("The brackets do not pair up.")
        if self.next.kind == "end":
            return Unreadable("A bracket is left open." if self.open else "It stops too soon.")
        return Unreadable(f"Something is missing or out of place at {quoted(self.next.text)}.")

    def sum(self) -> Node:
        terms = [self.term()]
        while self.next.kind in ("+", "-"):
            terms.append(self.term())
        return _joined("sum", terms)

    def negated(self) -> bool:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        return negative

    def term(self) -> Node:
        negative = self.negated()
        factors = [node for node, _ in self.run()]
        while mark := self.take("*", "/"):
            negative ^= self.negated()
            run = self.run()
            nodes = [node for node, _ in run]
            if mark == "*":
                factors += nodes
                continue
            while self.way == PAST_SIGNS and self.take("*"):
                nodes += [node for node, _ in self.run()]
            whole = self.way in (PAST_SIGNS, "never")
            cut = len(nodes) if whole else _divisor_length(factors, run, self.way)
            factors += [Node("over", (_joined("product", nodes[:cut]),)), *nodes[cut:]]
        term = _joined("product", factors)
        return Node("minus", (term,)) if negative else term

    def run(self, argument: bool = False) -> list[tuple[Node, Token]]:
        """Factors side by side with no sign between them, each with its first token."""
        factors: list[tuple[Node, Token]] = []
        while not factors or self.starts_factor(argument):
            first = self.next
            if first.kind == "function" and first.node and self.way == A_TIMES:
                factors.append((first.node, first._replace(kind="value")))
                first = self.stream[self.at] = Token("function", first.text.removeprefix("a"))
            factors.append((self.power(), first))
            if len(factors) > 1 and factors[-2][0].op == factors[-1][0].op == "number":
                raise Unreadable("Two numbers stand side by side, with no sign between them.")
        return factors

    def starts_factor(self, argument: bool) -> bool:
        kind = self.next.kind
        if argument or kind in ("number", "value"):
            return kind in ("number", "value")
        return kind == "function" or (kind in _CLOSERS and self.open[-1:] != [kind])

    def power(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise Unreadable("There are too many brackets or powers inside one another.")
        macaulay = self.next.kind == "<"
        node = self.atom()
        if macaulay:
            lost_caret = self.next.kind == "number" and not self.next.spaced
            order = self.exponent() if lost_caret or self.take("^") else constant(1)
            node = Node("macaulay", (node, order))
        elif self.take("^"):
            node = Node("power", (node, self.exponent()))
        if self.take("°"):
            node = Node("product", (node, _DEGREE))
        self.depth -= 1
        return node

    def exponent(self) -> Node:
        negative = self.negated()
        node = self.power()
        fixed = not any(part.op in ("symbol", "named") for part in walk(node))
        if fixed and not abs(value_of(node, {})) <= MAX_EXPONENT:
            raise Unreadable("That exponent is too large.")
        return Node("minus", (node,)) if negative else node

    def atom(self) -> Node:
        token = self.next
        if token.node and self.take("number", "value"):
            return token.node
        if self.take("function"):
            return self.call(token.text)
        (inside,) = self.bracket(1)
        return Node("abs", (inside,)) if token.kind == "|" else inside

    def bracket(self, count: int) -> tuple[Node, ...]:
        opener = self.take(*_CLOSERS)
        if not opener:
            raise self.stuck()
        self.open.append(_CLOSERS[opener])
        parts = [self.sum()]
        while len(parts) < count and self.take(","):
            parts.append(self.sum())
        if len(parts) < count or not self.take(self.open[-1]):
            raise self.stuck()
        self.open.pop()
        return tuple(parts)

    def call(self, name: str) -> Node:
        if name == "frac":
            (above,), (below,) = self.bracket(1), self.bracket(1)
            return Node("product", (above, Node("over", (below,))))
        if name in _ARGUMENTS:
            parts = self.bracket(_ARGUMENTS[name])
            if len(parts) == 2:
                return Node(name, parts)
            x, at, order = parts
            return Node("macaulay", (Node("sum", (x, Node("minus", (at,)))), order))
        exponent = self.exponent() if self.take("^") else None
        if exponent == Node("minus", (constant(1),)) and f"a{name}" in FUNCTIONS:
            name, exponent = f"a{name}", None
        if self.next.kind in ("(", "[", "{"):
            (argument,) = self.bracket(1)
        elif name in ("sqrt", "cbrt"):
            argument = self.power()
        else:
            argument = _joined("product", [node for node, _ in self.run(argument=True)])
        node = Node(name, (argument,))
        return Node("power", (node, exponent)) if exponent else node


def _divisor_length(above: list[Node], run: list[tuple[Node, Token]], way: str) -> int:
    """How many of the factors after a slash are under it."""
    below, opening = run[0]
    if way == "at once" or opening.kind in _CLOSERS or above[-1].op == below.op == "number":
        return 1
    if all(map(_is_number, [*above, below])):  # pi/4 R^2, but not EI pi^2/4l^2
        return 1
    for length, (_, token) in enumerate(run[1:], 1):
        if token.kind == "<":  # nothing is divided by a Macaulay bracket, which may be zero
            return length
        bracket = token.kind not in ("number", "value")
        if (way == "at a space" and token.spaced) or (way == "at a bracket" and bracket):
            return length
    return len(run)


def _is_number(node: Node) -> bool:
    return all(part.name in ("", "pi") for part in walk(node))


def _joined(op: str, parts: list[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Node(op, tuple(parts))
