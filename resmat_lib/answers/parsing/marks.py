"""Decimal and thousands marks. One answer uses one decimal mark, and the key never chooses it."""

from __future__ import annotations

import re
from typing import NamedTuple

from resmat_lib.answers.parsing.text import Unreadable, quoted

_NUMBER = re.compile(
    r"_\{[^{}]*\}"  # a subscript, which is left alone
    r"|(?P<digits>(?:(?<![\w.,^])[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])|[0-9]+"
    r"|(?<![\w.,)])(?=[.,][0-9]))"
    r"(?:[.,](?:[0-9]{3} )+[0-9]{1,3}(?![0-9.,]| ?[/^])|(?:[.,][0-9]+)*))"
)
_SCALED = re.compile(r" ?(?:[eE] ?[-+]? ?[0-9]|[*xX]? ?10 ?\^|[*xX] ?10-[0-9])")
_DOUBTFUL = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}


class Settled(NamedTuple):
    """An answer with decimal points and no thousands marks."""

    text: str
    other: str = ""
    """The same under the other decimal mark, if a number such as ``1,250`` leaves that open."""
    doubt: str = ""
    """How that number was read, and how to type the other."""


def settled(text: str, declared: str = "") -> Settled:
    """Read the marks of a tidy answer. ``declared`` is the writer's decimal mark, or empty.

    >>> settled("1,250 N")[:2], settled("1,250 N", ".").text, settled("1,250 N/0.5").text
    (('1.250 N', '1250 N'), '1250 N', '1250 N/0.5')
    """
    shown: dict[str, str] = {}
    doubtful: dict[str, str] = {}
    for found in _NUMBER.finditer(text):
        if _in_doubt(found):
            doubtful.setdefault(found[0][-4], found[0])
        elif mark := _decimal_mark(found["digits"] or ""):
            shown.setdefault(mark, found[0])
    marks = shown or ({} if declared else doubtful)
    if len(marks) > 1:
        raise Unreadable(
            f"{quoted(marks['.'])} and {quoted(marks[','])} do not use the same decimal mark. "
            "Use one decimal mark, and no mark for thousands."
        )
    mark = next(iter(marks), declared or ".")
    if shown or not doubtful:
        return Settled(_with_points(text, mark))
    number = next(iter(doubtful.values()))
    whole = number[:-4] + number[-3:]
    decimal = beyond_doubt(f"{float(number.replace(',', '.')):g}").replace(".", mark)
    if number[-4] == mark:
        doubt = f"is read as a decimal mark. If you mean {whole}, type it with no mark."
    else:
        doubt = (
            f"is read as a thousands mark, because your decimal mark is the {_NAMES[mark]}. "
            f"If you mean a decimal, type {decimal}."
        )
    doubt = f"The {_NAMES[number[-4]]} in {quoted(number)} {doubt}"
    return Settled(_with_points(text, mark), _with_points(text, _OTHER[mark]), doubt)


def beyond_doubt(text: str) -> str:
    """Text with decimal points, so written that no reader can take one for a thousands mark.

    >>> beyond_doubt("2.087 mm"), beyond_doubt("0.125*l + 2.087e-5")
    ('2.0870 mm', '0.125*l + 2.087e-5')
    """
    return _NUMBER.sub(lambda found: found[0] + "0" * _in_doubt(found), text)


def _in_doubt(found: re.Match[str]) -> bool:
    return bool(_DOUBTFUL.fullmatch(found[0])) and not _SCALED.match(found.string, found.end())


def _decimal_mark(digits: str) -> str:
    """The decimal mark that a number beyond doubt shows its writer to use, if it shows one."""
    marks = re.findall("[.,]", digits)
    if len(marks) < 2:
        return "".join(marks)
    if not _GROUPED.fullmatch(digits):
        raise Unreadable(f"The points and commas in {quoted(digits)} do not make a number.")
    return _OTHER[marks[0]]


def _with_points(text: str, mark: str) -> str:
    plain = str.maketrans({" ": None, _OTHER[mark]: None, mark: "."})
    return _NUMBER.sub(lambda n: n[0].translate(plain) if n["digits"] else n[0], text)
