"""Reads the unit of an answer, such as ``kN-m`` or ``kg por cm2``, from the table of names."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import islice, product

from resmat_lib.answers.parsing.text import Unreadable, quoted, without_accents
from resmat_lib.answers.parsing.unit_names import (
    FORCE,
    LENGTH,
    NAMES,
    PLAIN,
    SMALL_PREFIX,
    Measure,
)
from resmat_lib.notation.numbers import raised

MAX_NAMES = 8
"""Names in one unit."""

_Part = tuple[Measure, int]
"""A named unit and its power."""

_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in [
        (r"_", " "),
        (r"''", '"'),
        (r"(?<=[a-z])\.(?=\^|[234]$)", ""),
        (r"\b(?:per|por) mil(?:le)?\b", "‰"),
        (r"\bdelta |Δ|(?<=\b[CF]) ?°$|^o(?=[CF]$)", ""),
        (r"\b(r)\. ?(p)\. ?([ms])\b\.?|\b([ch])\. ?([vp])\b\.?", r"\1\2\3\4\5"),
        (r"\b(?:per|por) (?:cent|ciento)\b", "%"),
        (r"\bmetric horse ?power\b|\bcaballos? de vapor\b", "CV"),
        (r"\bhorse power\b|\bcaballos? de (?:fuerza|potencia)\b", "hp"),
        (r"\bmetric (?=ton)|(?<=[as]) metricas?\b| sexagesimal(?:es)?\b", ""),
        (r"\bforce (?=\w)|[ *-](?:force|(?:de )?fuerza)\b|(?<=kg|lb)[ *-]f\b", ""),
        (
            r"(?:°|\bdeg(?:ree)?s?|\bgrados?) ?(?=(?:[CFK]|celsius|centigrad\w+|fahr\w+|kelvin)\b)",
            "",
        ),
        (r"\b(kilo|mega|giga|mill?i|centi|micro)[ -](?=newton|pascal|met|watt|rad|strain)", r"\1"),
        (r"\b(?:square|sq)\b\.? ?([a-z]+)", r"\1^2"),
        (r"\b(?:cubic|cu)\b\.? ?([a-z]+)", r"\1^3"),
        (r" (?:squared|cuadrad[oa]s?|al cuadrado)\b", "^2"),
        (r" (?:cubed|cubic[oa]s?|al cubo)\b", "^3"),
        (r" (?:to the fourth|a la cuarta)\b", "^4"),
        (r"\b(?-i:([kKMG])) (?=(?:Nm?|Pa|W)\b)", r"\1"),
        (r"(?<=[a-z]) (?=[234]$)", ""),
        (r"\bper\b", "/"),
        (r" x ", "*"),
    ]
]
_POWER = r"(?: ?\^ ?(?:[({] ?([-+]?\d) ?[)}]|([-+]?\d))|(-?\d))?"
_PIECE = re.compile(rf"([^\W\d]+|[°%‰'\"]|[)\]}}]){_POWER}|1 ?(?=/)|[-*./ (\[{{]")
_FOLDED: dict[str, list[Measure]] = {}
for _name, _meanings in NAMES.items():
    if _name not in SMALL_PREFIX:
        _FOLDED.setdefault(_name.lower(), []).extend(_meanings)


@lru_cache(maxsize=4096)
def measures(text: str) -> tuple[Measure, ...]:
    """Everything that the tidy text of a unit can mean, the likeliest first."""
    plain = without_accents(text)
    for pattern, replacement in _PHRASES:
        plain = pattern.sub(replacement, plain)
    # Spanish says "por" for both "per" and "times".
    spellings = dict.fromkeys(re.sub(r"(?i)\bpor\b", mark, plain) for mark in "/*")
    found = []
    for spelling, long_divisor in product(spellings, (False, True)):
        words = _words(spelling, long_divisor, text)
        for picks in islice(product(*(_meanings_of(word) for word, _ in words)), 64):
            parts: list[_Part] = []
            for pick, (_, (own, outer)) in zip(picks, words, strict=True):
                parts += [(measure, outer) for measure in pick[:-1]] + [(pick[-1], own * outer)]
            # Beside another name, min and sec are never arcs, and "times" is no unit.
            lone = any(unit.symbol[:3] in ("arc", "") for unit, _ in parts)
            if not lone or (len(parts) == 1 and parts[0][1] == 1):
                found.append(_combined(parts))
    if not found:
        raise Unreadable(f"{quoted(text)} is not one unit. Type the number and its unit alone.")
    return tuple(dict.fromkeys(found))


def _words(text: str, long_divisor: bool, typed: str) -> list[tuple[str, tuple[int, int]]]:
    """Each name, with the power written on it and the power that its place gives it.

    With ``long_divisor``, all that follows a slash is under it: ``W/m K``.
    """
    words: list[tuple[str, tuple[int, int]]] = []
    groups: list[tuple[int, int]] = []
    sign, at, waiting = 1, 0, False
    unreadable = Unreadable(
        f"The unit {quoted(typed)} cannot be read. Write it like kN*m or N/mm^2."
    )
    while at < len(text):
        piece = _PIECE.match(text, at)
        if not piece or len(words) > MAX_NAMES or len(groups) > 3:
            raise unreadable
        at = piece.end()
        power = int(piece[2] or piece[3] or piece[4] or 1)
        if piece[0] == "/":
            sign, waiting = -1, True
        elif piece[0] in "([{":
            groups.append((len(words), sign))
            sign = 1
        elif piece[1]:
            if piece[1] not in ")]}":
                words.append((piece[1], (power, sign)))
            elif groups:
                start, sign = groups.pop()
                words[start:] = [(w, (own, by * sign * power)) for w, (own, by) in words[start:]]
            else:
                raise unreadable
            sign, waiting = sign if long_divisor else 1, False
    if groups or waiting or not words or any(not 0 < abs(a * b) <= 9 for _, (a, b) in words):
        raise unreadable
    return words


@lru_cache(maxsize=4096)
def _meanings_of(word: str) -> tuple[tuple[Measure, ...], ...]:
    """One name, or a force and a length run together (``kNm``, ``ftlb``, ``kNxm``)."""
    found: list[tuple[Measure, ...]] = []
    singulars = [word[:-n] for n in (1, 2) if word.lower()[-n:] == "es"[-n:] and len(word) > n + 1]
    for spelling, any_case in product([word, *singulars], (False, True)):
        found += [(measure,) for measure in _named(spelling, any_case)]
        for cut in range(1, min(len(spelling), 16)):
            left, right = spelling[:cut], re.sub("^[xX]", "", spelling[cut:])
            for pair in product(_named(left, any_case), _named(right, any_case)):
                # The k of km is no kip.
                lone_kip = "k" in (left.lower(), right.lower()) and "m" in spelling.lower()
                if {pair[0].dimension, pair[1].dimension} == {FORCE, LENGTH} and not lone_kip:
                    found.append(pair)
        if found and not word.islower():
            break  # capitals that make sense are meant: MN is not m·N, and Nm is no nanometre
    if not found:
        raise Unreadable(
            f"{quoted(word)} is not a known unit or remark. Type the number and its unit alone.",
            "unknown_unit",
        )
    return tuple(dict.fromkeys(found))


def _named(name: str, any_case: bool) -> list[Measure]:
    return _FOLDED.get(name.lower(), []) if any_case else NAMES.get(name, [])


def _combined(parts: list[_Part]) -> Measure:
    factor, dimension = 1.0, PLAIN
    above: list[str] = []
    below: list[str] = []
    for measure, power in parts:
        factor *= measure.factor**power
        dimension = tuple(a + b * power for a, b in zip(dimension, measure.dimension, strict=True))
        exponent = raised(abs(power)) if abs(power) != 1 else ""
        if measure.symbol:
            (above if power > 0 else below).append(measure.symbol + exponent)
    symbol = "/".join(["·".join(above) or "1", *below]) if above or below else ""
    return Measure(symbol, factor, dimension)
