"""Cuts a formula into numbers, symbols, functions and marks. ``p0L`` is two symbols."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.answers.parsing.text import DIGITS, Unreadable, quoted, without_accents
from resmat_lib.answers.parsing.trees import FUNCTIONS, Node, constant
from resmat_lib.notation.names import GREEK, SHORT


class Token(NamedTuple):
    """``kind`` is ``number``, ``value``, ``function``, ``end``, or the mark itself."""

    kind: str
    text: str
    node: Node | None = None
    """What a number or a value means. ``asin`` holds the symbol a, if the question has one."""
    spaced: bool = False
    """A space comes before it."""


def _function_names() -> dict[str, str]:
    names = {name: name for name in (*FUNCTIONS, "max", "min", "frac", "SingularityFunction")}
    names |= {"log": "ln", "raiz": "sqrt", "sen": "sin", "senh": "sinh", "tg": "tan"}
    names |= {"tgh": "tanh", "cosec": "csc", "cotg": "cot", "ctg": "cot", "cotan": "cot"}
    for name, meant in list(names.items()):
        if f"a{meant}" in FUNCTIONS:
            names |= {f"a{name}": f"a{meant}", f"arc{name}": f"a{meant}"}
    return names


FUNCTION_NAMES = _function_names()
_PI = Node("named", (constant(math.pi),), "pi")
_EULER = Node("named", (constant(math.e),), "e")
_SPELLINGS = [(usual, short) for short, usual in SHORT.items()] + [("phi", "fi")]
_SPELLINGS += [("alpha", "alfa"), ("theta", "teta"), ("nu", "v"), ("omega", "w"), ("0", "o")]
_GREEK = {ord(letter): name.removeprefix("var") for name, letter in GREEK.items()}
_SUBSCRIPT = re.compile(r"_ ?\{ ?([\w, ]*)\}")
_NUMBER = re.compile(f"({DIGITS})(?:([eE])([-+]?[0-9]+))?")
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_NO_ARGUMENT = re.compile(r" ?(?:[-+*/)\]}>]|$)")
_MARKS = "+-*/^()[]{}<>|,°"
_OTHER_CASE = 3
"""What a name in the other letter case costs, where a name as it is spelled costs 1."""


@lru_cache(maxsize=4096)
def tokens(text: str, symbols: tuple[str, ...]) -> tuple[Token, ...]:
    """The tokens of a tidy formula, closed by an ``end`` token."""
    text = without_accents(text).translate(_GREEK)
    text = _SUBSCRIPT.sub(lambda found: "_" + re.sub("[, ]", "", found[1]), text)
    text = re.sub(r"(?<=[A-Za-z0-9)])\.(?=[A-Za-z(<])", "*", text)
    found: list[Token] = []
    at = 0
    while at < len(text):
        spaced = text[at] == " "
        at += spaced
        if at == len(text):
            break
        if word := _WORD.match(text, at):
            at = word.end()
            names = _names(word[0], symbols, closed=bool(_NO_ARGUMENT.match(text, at)))
            if word[0] == "e" and "e" not in symbols and re.match(r"\^[({]?-?[A-Za-z]", text[at:]):
                names = (Token("value", "e", _EULER),)
            found += [names[0]._replace(spaced=spaced), *names[1:]]
        elif number := _NUMBER.match(text, at):
            digits, letter, exponent = number.groups()
            if letter in symbols and exponent[0] in "+-" and digits.isdigit():
                exponent = None  # 2e+3a, where e is an eccentricity
            elif exponent and letter + exponent in (name.replace("_", "") for name in symbols):
                exponent = None  # 3E1, where E1 is a modulus
            at = number.end(3 if exponent else 1)
            found.append(Token("number", digits, _number(digits, exponent), spaced))
        elif text[at] in _MARKS:
            found.append(Token(text[at], text[at], spaced=spaced))
            at += 1
        else:
            raise Unreadable(f"The character {quoted(text[at])} has no meaning here.")
    return (*found, Token("end", ""))


def _number(digits: str, exponent: str | None) -> Node:
    if exponent and (len(exponent) > 5 or abs(int(exponent)) > 99):
        raise Unreadable("That exponent is too large.")
    return constant(float(f"{digits}e{exponent or 0}"))


@lru_cache(maxsize=4096)
def _names(word: str, symbols: tuple[str, ...], closed: bool) -> tuple[Token, ...]:
    """The cheapest way to cut a run of letters and digits into known names.

    A ``closed`` run has nothing after it for a function to act on, so its ``ln`` is l times n.
    """
    exact, folded = _vocabulary(symbols)
    letters = word.replace("_", "")
    # A subscript belongs to the name before it, so no name may start there.
    subscripts = {len(word[:i].replace("_", "")) for i, c in enumerate(word) if c == "_"}
    longest = max(map(len, exact))
    best: dict[int, tuple[int, tuple[Token, ...]]] = {0: (0, ())}
    for start in range(len(letters)):
        if start not in best or start in subscripts:
            continue
        cost, so_far = best[start]
        for end in range(start + 1, min(len(letters), start + longest) + 1):
            piece = letters[start:end]
            step: tuple[Token, ...]
            if piece in exact:
                price, step = 1, (exact[piece],)
            elif piece.lower() in folded:
                price, step = 1 + _OTHER_CASE, (folded[piece.lower()],)
            elif piece in "23456789" and len(piece) == 1 and _takes_digit(so_far, symbols):
                price, step = 9, (Token("number", piece, constant(float(piece))),)
                if so_far[-1].kind == "value":
                    step = (Token("^", "^"), *step)  # L2, from a superscript lost in pasting
            else:
                continue
            if closed and end == len(letters) and step[0].kind == "function":
                continue
            if end not in best or cost + price < best[end][0]:
                best[end] = (cost + price, so_far + step)
    if len(letters) in best:
        return best[len(letters)][1]
    allowed = f"Use only {', '.join(symbols)}." if symbols else "No symbols are needed."
    raise Unreadable(f"{quoted(word)} holds an unknown symbol. {allowed}", "unknown_symbol")


def _takes_digit(before: tuple[Token, ...], symbols: tuple[str, ...]) -> bool:
    if not before or before[-1].kind == "number":
        return False
    numbered = re.compile(re.escape(before[-1].text) + r"_?[1-9]", re.IGNORECASE)
    return not any(numbered.fullmatch(symbol) for symbol in symbols)


@lru_cache(maxsize=1024)
def _vocabulary(symbols: tuple[str, ...]) -> tuple[dict[str, Token], dict[str, Token]]:
    """The names that a formula may use: as spelled, and in lower case where only one fits."""
    values = _halves(symbols) | {symbol: Node("symbol", name=symbol) for symbol in symbols}
    own: dict[str, Token] = {}
    for name, node in values.items():
        for spelling in _spellings(name):
            own[spelling] = Token("value", name, node)
    own |= {name.replace("_", ""): Token("value", name, node) for name, node in values.items()}
    common = {name: Token("function", meant) for name, meant in FUNCTION_NAMES.items()}
    if "a" in symbols:
        for name, meant in FUNCTION_NAMES.items():
            if name[0] == "a" and name[1:] in FUNCTION_NAMES:
                common[name] = Token("function", meant, values["a"])
    common["pi"] = Token("value", "pi", _PI)
    fits: dict[str, set[Token]] = {}
    for spelling, token in own.items():
        fits.setdefault(spelling.lower(), set()).add(token)
    folded = {name.lower(): token for name, token in common.items()}
    folded |= {name: next(iter(found)) for name, found in fits.items() if len(found) == 1}
    if symbols and "e" not in fits:
        common["e"] = Token("value", "e", _EULER)
    return common | own, folded


def _spellings(name: str) -> set[str]:
    spellings = {name.replace("_", ""), re.sub("_o$", "0", name).replace("_", "")}
    stem = re.split(r"[_\d]", name)[0]
    for usual, other in _SPELLINGS:
        if stem == other and usual != "0":
            spellings.add(name.replace(other, usual, 1).replace("_", ""))
        spellings |= {spelling.replace(usual, other) for spelling in spellings}
    return spellings


def _halves(symbols: tuple[str, ...]) -> dict[str, Node]:
    """E and I, where the exercise has the one symbol EI: two values whose product is EI."""
    halves: dict[str, Node] = {}
    for symbol in symbols:
        if not re.fullmatch(r"[EG][IJA]\w*", symbol):
            continue
        modulus, section = symbol[0], symbol[1:]
        whole = Node("symbol", name=symbol)
        if section in symbols:
            share = Node("product", (whole, Node("over", (Node("symbol", name=section),))))
            halves.setdefault(modulus, Node("named", (share,), modulus))
            continue
        # An arbitrary modulus cancels from the product, and spoils a formula that has one half.
        arbitrary = Node("named", (constant(1.7373 if modulus == "E" else 1.4321),), modulus)
        first = Node("symbol", name=modulus) if modulus in symbols else arbitrary
        share = Node("product", (whole, Node("over", (halves.setdefault(modulus, first),))))
        halves[section] = Node("named", (share,), section)
    return halves
