"""Turns a formula's tokens into trees: one for each way in which it can fairly be read."""

from __future__ import annotations

from functools import lru_cache
from itertools import chain, islice, product

from resmat_lib.answers.parsing.text import Unreadable, quoted
from resmat_lib.answers.parsing.tokens import Token, tokens
from resmat_lib.answers.parsing.trees import FUNCTIONS, Node, constant, value_of, walk

MAX_DEPTH = 24
"""Brackets, functions and powers inside one another."""
MAX_EXPONENT = 99
MAX_READINGS = 32

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "|": "|"}
_ARGUMENTS = {"max": 2, "min": 2, "SingularityFunction": 3}
_DEGREE = Node("named", (constant(0.017453292519943295),), "(pi/180)")


@lru_cache(maxsize=4096)
def readings(text: str, symbols: tuple[str, ...]) -> tuple[Node, ...]:
    """Each meaning of a tidy formula, the likeliest first. ``PL/3EI`` and ``1,250`` have two."""
    stream = tokens(text, symbols)
    first = _Parser(stream, ())
    trees = [first.formula()]
    if first.doubts:
        alike = [(pick,) * len(first.doubts) for pick in range(1, max(first.doubts))]
        mixed = product(*(range(count) for count in first.doubts))
        budget = max(2, min(MAX_READINGS, 2000 // len(stream)))
        trees += [_Parser(stream, picks).formula() for picks in islice(chain(alike, mixed), budget)]
    return tuple(dict.fromkeys(trees))


def with_long_divisors(text: str, symbols: tuple[str, ...]) -> Node:
    """``P/3*E*I`` as ``P/(3*E*I)``: not what it says, but often what was meant."""
    return _Parser(tokens(text, symbols), (), long_divisors=True).formula()


class _Parser:
    """Recursive descent. ``picks`` settles the doubts in the order in which they are met."""

    def __init__(
        self, stream: tuple[Token, ...], picks: tuple[int, ...], long_divisors: bool = False
    ) -> None:
        self.stream, self.picks, self.long_divisors = list(stream), picks, long_divisors
        self.at = self.depth = 0
        self.doubts: list[int] = []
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

    def pick(self, count: int) -> int:
        if count == 1:
            return 0
        self.doubts.append(count)
        met = len(self.doubts)
        return min(self.picks[met - 1], count - 1) if met <= len(self.picks) else 0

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
            while self.long_divisors and self.take("*"):
                nodes += [node for node, _ in self.run()]
            cuts = _divisor_lengths(factors, run)
            cut = len(nodes) if self.long_divisors else cuts[self.pick(len(cuts))]
            factors += [Node("over", (_joined("product", nodes[:cut]),)), *nodes[cut:]]
        term = _joined("product", factors)
        return Node("minus", (term,)) if negative else term

    def run(self, argument: bool = False) -> list[tuple[Node, Token]]:
        """Factors side by side with no sign between them, each with its first token."""
        factors: list[tuple[Node, Token]] = []
        while not factors or self.starts_factor(argument):
            first = self.next
            if first.kind == "function" and first.nodes and self.pick(2):
                factors.append((first.nodes[0], first._replace(kind="value")))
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
        if self.take("number", "value"):
            return token.nodes[self.pick(len(token.nodes))]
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


def _divisor_lengths(above: list[Node], run: list[tuple[Node, Token]]) -> list[int]:
    """How many of the factors after a slash may be under it, the likeliest first."""
    rest = list(enumerate(token for _, token in run))[1:]
    to_bracket = next((i for i, token in rest if token.kind not in ("number", "value")), len(run))
    to_space = next((i for i, token in rest if token.spaced), len(run))
    lengths = [to_bracket, 1, len(run), to_space]
    fraction = above[-1].op == run[0][0].op == "number" and (to_space == 1 or len(above) == 1)
    if fraction or run[0][1].kind in _CLOSERS:
        lengths.insert(0, 1)
    return list(dict.fromkeys(lengths))


def _joined(op: str, parts: list[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Node(op, tuple(parts))
