"""Takes an answer apart: its lead-in, its names, each value that it gives, and its remarks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from resmat_lib.answers.parsing.text import Unreadable, quoted
from resmat_lib.answers.parsing.words import (
    CHANGES_MEANING,
    CONDITION,
    LINK,
    REASON,
    remark,
    senses_in_name,
)

ALONE = "Type the answer alone, or after its name and an equals sign."
TWO_ANSWERS = "That gives different values. Type one answer in each box."
MAX_PIECES = 12

_BOTH_SIGNS = re.compile(r"[±∓]|\+ ?/ ?-|\+-|-\+|(?:^|= ?)[-+] ?[-+]|\b(?:plus or|mas o?) ?m[ie]n")
_LABEL = re.compile(
    r"\(?(?-i:[a-h])\) (?=[-+]?\d|\w+ ?=)"
    r"|(?P<word>R(?:ta|pta|esp)?)(?:[ .:]?/(?:[/:=]|\.(?!\d))?|\.(?= ))",
    re.IGNORECASE,
)
_EQUALS = r"=+>?|->|[→⇒](?= ?[-+(]?\w)|:(?! ?\d)|(?<=[^\d ]) ?:|(?<=[^\W\d]\d): "
_ALSO = r"[,;]? (?:or|o|and|y|i\.e\.,?|that is,?|es decir,?|o sea,?) |;|, "
_JOINT = re.compile(rf"(?P<equals>{_EQUALS})|{_ALSO}|(?P<bracket>[(\[{{])|(?P<close>[)\]}}])", re.I)
_NAME = re.compile(r"[|(]?[^\W\d](?:[\w '\",./*|{}^]|(?<=[a-z])-(?=[a-z]{4})|\([^()]*\)|\))*[<>]?")
_PROSE = re.compile(r"[^\W\d][\w ',.]*")
_BARE_NAME = re.compile(r"[γδεθστφω]\w* (?=[-+]?\d)|[A-BD-SU-Z] (?=[a-z]{4,}s )")
"""A symbol with no equals sign, or the point in "D drops 2 mm"."""
_WORDS = re.compile(r"(?:\(?[^\W\d]+(?:'s|\))?(?:\. ?| (?:\d (?=\w+s ))?)|[~∴¿←-⇿] ?){0,12}")
_MINUS = re.compile(r"^(?:(?:minus|negative|menos) |\(-\) ?)(?=[\d.])", re.IGNORECASE)


class Piece(NamedTuple):
    """The text between two equals signs, commas or words such as "or"."""

    text: str
    leads: bool
    """An equals sign follows, so it may be a name or working."""


class Sentence(NamedTuple):
    """An answer without the words that open it."""

    pieces: tuple[Piece, ...]
    senses: frozenset[str]
    """What its other words say of the value, such as ``compression``."""


def sentence(text: str, symbols: tuple[str, ...] = ()) -> Sentence:
    """Divide a tidy answer whose marks are settled. A formula has ``symbols``."""
    if _BOTH_SIGNS.search(text):
        raise Unreadable("That has two signs. Give one value, with one sign and no ±.")
    text = text.rstrip(" .,;")
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1]
    if label := _LABEL.match(text):
        rest = text[label.end() :]
        # Where R is a symbol, "R/ 2l" is a quotient, but "R/ 3R/4" and "R/ T/J" are answers.
        outside = re.sub(r"\(.*?\)", "", rest)
        whole = label[0] == "R/" and ("R" in rest or "/" in outside or "=" in outside)
        quotient = rest[:1] != " " or (spelled(label["word"] or "", symbols) and not whole)
        if not (symbols and quotient and re.fullmatch(r"\w+ ?[/.]", label[0])):
            text = rest
    senses: set[str] = set()
    text, *reasons = REASON.split(text, maxsplit=1)
    for reason in reasons:
        if CHANGES_MEANING.search(reason) or re.search(r"(?<![\w^])\d", reason):
            raise Unreadable(f"The remark {quoted(reason.strip())} cannot be marked. {ALONE}")
        senses |= {"reason", *(f"reason: {sense}" for sense in senses_in_name(reason))}
    pieces: list[Piece] = []
    for part, leads in _divided(text):
        said = remark(part)
        if said is not None and not spelled(part, symbols):
            senses |= senses_in_name(part) if leads else said if pieces else _before(part)
            continue
        part, said = _after_lead_in(part, symbols)
        senses |= said
        pieces.append(Piece(_MINUS.sub("-", part), leads))
    if not pieces or pieces[-1].leads:
        if text.strip()[-1:] in ("", "=", ":"):
            raise Unreadable("There is no answer yet.", "blank")
        raise Unreadable(f"There is no value in that. {ALONE}")
    if len(pieces) > MAX_PIECES:
        raise Unreadable(f"That has too many steps. {ALONE}")
    return Sentence(tuple(pieces), frozenset(senses))


def endings(text: str, symbols: tuple[str, ...] = ()) -> Iterator[tuple[str, frozenset[str]]]:
    """The text whole, and then without each longer remark that it may end in, with its senses."""
    yield text, frozenset()
    for cut in reversed([found.start() for found in re.finditer(r"[^\w.)\]]", text)][-24:]):
        value, rest = text[:cut].rstrip(" ,"), text[cut:]
        if not value or value[-1] in "-+*/^([" or not re.search(r"[^ )\]]", rest):
            continue
        senses = remark(rest)
        if senses is None or rest.count("(") != rest.count(")"):
            continue
        # In a formula, a lone letter is a symbol, even if it is an unknown one.
        opening = re.search(r"\w+|$", re.sub(r"^ [ie]n (?=\w{4})", "", rest))
        symbolic = re.fullmatch(r" \w|\(\w\)", rest) or (opening and spelled(opening[0], symbols))
        if not (symbols and symbolic):
            yield value, senses


def passed_over(piece: Piece, first: bool) -> frozenset[str]:
    """The senses in a name, or in working with symbols. Raises ``Unreadable`` if it is neither."""
    text = piece.text
    outside = re.sub(r"(?<=\w)\([^()]*\)", "", text)
    if _PROSE.fullmatch(outside):
        # In "p0 l at x = l/2", the l/2 is not the answer. In "at x = l/2", it is.
        fair = not (CONDITION.search(outside, 1) and re.search(r" [a-z]$", outside))
    else:
        worded = CONDITION.search(outside) or re.search(r"\d [a-z]{3,} \w$", outside)
        working = not first and re.search(r"[-+*/^(]|\d[^\W\d]", text)
        fair = not worded and bool(_NAME.fullmatch(text) or working)
    if not (piece.leads and fair) or CHANGES_MEANING.search(text):
        raise Unreadable(f"{quoted(text)} is not the name of the answer. {ALONE}")
    return senses_in_name(text)


def spelled(text: str, symbols: tuple[str, ...]) -> bool:
    """Whether short words, such as "a" or "la", may be products of the question's own symbols."""
    own = {symbol.lower() for symbol in symbols}
    own |= {letter for symbol in own & {"ei", "gj", "ea"} for letter in symbol}
    words = re.findall(r"\w+", text.lower())
    return bool(words) and all(w in own or (len(w) < 4 and set(w) <= own) for w in words)


def _divided(text: str) -> Iterator[tuple[str, bool]]:
    """The parts between the joints that are outside brackets."""
    start = depth = 0
    for joint in _JOINT.finditer(text):
        depth += (joint.lastgroup == "bracket") - (joint.lastgroup == "close")
        if not depth and joint.lastgroup in ("equals", None):
            yield text[start : joint.start()].strip(), joint.lastgroup == "equals"
            start = joint.end()
    yield text[start:].strip(), False


def _before(words: str) -> frozenset[str]:
    """The senses in a remark before the value, where T and "tensión" may be its name."""
    return (remark(words) or frozenset()) - {"tension", "elongation"} | senses_in_name(words)


def _after_lead_in(text: str, symbols: tuple[str, ...]) -> tuple[str, frozenset[str]]:
    """What follows a lead-in such as "The stress in the rod is about", and the senses in that."""
    start = 0
    link = LINK.search(text)
    if link and _PROSE.fullmatch(subject := text[: link.start()]) and not spelled(link[0], symbols):
        if CHANGES_MEANING.search(subject) or re.search(r"\b\d+ ?[^\W\d]", subject):
            raise Unreadable(f"{quoted(subject)} is not the name of the answer. {ALONE}")
        start = link.end()
    elif not symbols and (name := _BARE_NAME.match(text)):
        start = name.end()
    words = _WORDS.match(text[start:])
    for gap in reversed([*re.finditer(r"[ .~∴¿←-⇿]+", words[0] if words else "")]):
        lead = text[start : start + gap.end()]
        last = lead.split()[-1]
        if re.match(r"(?i)negative|m(?:in|ax) \(", text[start + gap.start() - len(last) :]):
            continue  # a sign or a function
        if symbols and (re.fullmatch(r"\w\.?", last) or "(" in lead):
            continue  # a symbol, even if an unknown one
        if remark(lead) is not None and not spelled(last.rstrip("."), symbols):
            return text[start + gap.end() :], senses_in_name(text[:start]) | _before(lead)
    return text[start:], senses_in_name(text[:start])
