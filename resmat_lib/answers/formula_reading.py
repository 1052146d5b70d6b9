"""Reads an answer as one formula in the question's symbols."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.answers.expected import TOLERANCE, Shape
from resmat_lib.answers.parsing.formulas import POINTS, Domain, gap, grid, over
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.answers.parsing.parser import parsed
from resmat_lib.answers.parsing.sentences import (
    ALONE,
    TWO_ANSWERS,
    endings,
    passed_over,
    sentence,
    spelled,
)
from resmat_lib.answers.parsing.text import Unreadable, quoted
from resmat_lib.answers.parsing.tokens import tokens
from resmat_lib.answers.parsing.trees import Node, written
from resmat_lib.answers.parsing.words import CHANGES_MEANING, CONDITION
from resmat_lib.answers.senses import sign_from

# Operands of at most two letters, with a sign between each two, have no room for a word.
_OPERAND = r"[(<]*(?:[A-Za-z]{1,2}(?:_\w+|\d)?|\d+(?:\.\d+)?)[)>]*"
_PLAIN = re.compile(rf"-?{_OPERAND}(?:(?:[*/^]| ?[-+] ?){_OPERAND})+")


class Formula(NamedTuple):
    """A typed formula."""

    tree: Node
    note: str = ""
    """What to tell the writer of how it was read."""

    @property
    def echo(self) -> str:
        """As text that reads back as the same formula, under either decimal mark."""
        return beyond_doubt(written(self.tree))


def read_formula(shape: Shape, text: str, way: str = "") -> Formula:
    """The one formula in a tidy answer whose marks are settled. Raises ``Unreadable``."""
    symbols = shape.symbols
    if _PLAIN.fullmatch(text):
        return Formula(parsed(text, symbols, way))
    pieces, senses = sentence(text, symbols)
    given = []
    for place, piece in enumerate(pieces):
        first = place == 0 and "=" not in text.partition(piece.text)[0]
        try:
            *_, (value, said) = endings(piece.text, symbols)
            tree = _formula(value, symbols, way)
            if piece.leads and _is_name(value, shape, first):
                continue
            given.append((piece, tree))
        except Unreadable:
            if not piece.leads:
                raise
            said = passed_over(piece, first)
        senses |= said
    signed = []
    for piece, tree in given:
        factor, note = sign_from(senses, shape, _sign(piece.text, tree, symbols) if senses else "")
        signed.append(Formula(tree if factor > 0 else Node("minus", (tree,)), note))
    main = next(one for (piece, _), one in zip(given, signed, strict=True) if not piece.leads)
    for other in signed:
        if other is not main and not _agree(main.tree, other.tree, symbols):
            raise Unreadable(TWO_ANSWERS)
    return main


def _formula(text: str, symbols: tuple[str, ...], way: str) -> Node:
    for words in (CHANGES_MEANING, CONDITION):
        for word in words.finditer(text):
            if not spelled(word[0], symbols) and word[0] != "sin":
                rest = quoted(text[word.start() :])
                raise Unreadable(f"The remark {rest} cannot be marked. {ALONE}")
    return parsed(text, symbols, way)


def _is_name(text: str, shape: Shape, first: bool) -> bool:
    """Whether something before an equals sign is a name, although it could be a formula."""
    name = re.fullmatch(r"\|?(\w+)(?: ?\(([^()]*)\))?\|?", text)
    if not name or name[1][0].isdigit():
        return False
    own = re.split(r"[_\d]", shape.name)[0]
    if name[2] is not None:
        return name[1].startswith(own) or (first and name[2] in ("x", "z"))
    return first and (name[1].startswith(own) or len(tokens(name[1], shape.symbols)) == 2)


def _values(tree: Node, symbols: tuple[str, ...]) -> Any:
    return over(tree, grid(Domain.of(symbols, None), POINTS), POINTS)


def _sign(text: str, tree: Node, symbols: tuple[str, ...]) -> str:
    values = _values(tree, symbols)
    if (values >= 0).all():
        return "+" if text[0] == "+" else ""
    return "-" if (values <= 0).all() else "?"


def _agree(first: Node, second: Node, symbols: tuple[str, ...]) -> bool:
    a, b = _values(first, symbols), _values(second, symbols)
    defined = np.isfinite(a) | np.isfinite(b)
    return bool(defined.any()) and gap(a[defined], b[defined]) <= TOLERANCE
