"""What every reader does first: tidy pasted characters, drop a leading "R =", and read digits."""

from __future__ import annotations

import re
import unicodedata

from resmat_lib.errors import ResmatError

MAX_LENGTH = 1000
"""Characters in one answer."""


class Unreadable(ResmatError):
    """Text that cannot be read. ``diagnosis`` is the code that the feedback carries."""

    def __init__(self, message: str, diagnosis: str = "unreadable") -> None:
        super().__init__(message)
        self.diagnosis = diagnosis


_LOOKALIKES = {
    "-": "−–—‐‑‒﹣",
    "*": "·⋅∙•×✕∗",
    "/": "÷⁄∕",
    "<": "⟨〈〈‹",
    ">": "⟩〉〉›",
    "°": "º˚",
    "'": "′’‘´`",
    '"': "″”“",
    "^": "ˆ",
    "=": "≈≃≅≥≤",
    " sqrt ": "√",
    " cbrt ": "∛",
    "": "\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad$",
}
_PLAIN = {ord(odd): plain for plain, odds in _LOOKALIKES.items() for odd in odds}
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹ⁿ]+")
_VULGAR = re.compile(r"(?:(?<![\w.,^])(\d+) ?)?([¼-¾⅐-⅞])")
_LATEX = [
    (re.compile(r"\\(?:left|right|[bB]igg?[lr]?|displaystyle)(?![a-z])|\\[,;:! ()\[\]]"), " "),
    (re.compile(r"\\(?:text|mathrm|mathit|operatorname|rm)\s*\{([^{}]*)\}"), r"\1"),
    (re.compile(r"\^\s*\{?\\circ\}?"), "°"),
    (re.compile(r"\\(?:cdot|times)"), "*"),
    (re.compile(r"\\langle"), "<"),
    (re.compile(r"\\rangle"), ">"),
    (re.compile(r"\\approx"), "="),
    (re.compile(r"\\[dt]frac"), r"\\frac"),
    (re.compile(r"\\sqrt\s*\[3\]"), " cbrt"),
    (re.compile(r"\\(?:var)?(?=[A-Za-z])"), " "),
    (re.compile(r"\\(?=[%{}])"), ""),
]
_NAME = re.compile(r"[|(]?[^\W\d](?:[\w '\",./*|{}^\u0300-\u036f]|\([^()]*\)|\))*[<>]?")
_ABOUT = re.compile(r"^(?:~|about\b|appr?ox\w*\.?|aprox\w*\.?)|\bapp?rox\w*$", re.IGNORECASE)


def tidy(text: str) -> str:
    """The same answer in plain characters and single spaces."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"That is too long: an answer has at most {MAX_LENGTH} characters.")
    if not text.isascii():
        text = _RAISED.sub(lambda found: f"^({_compatible(found[0])})", text.translate(_PLAIN))
        text = _VULGAR.sub(_fraction, text)
        text = _compatible(text).translate(_PLAIN)
    text = text.replace("$", "").replace("**", "^").replace("{,}", ",")
    if "\\" in text:
        for pattern, plain in _LATEX:
            text = pattern.sub(plain, text)
    return " ".join(text.split())


def right_side(text: str) -> str:
    """A tidy answer without its name ("M(x) ="), its working, or a closing full stop."""
    text = tidy(text).rstrip(" .,;")
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1]
    text = re.sub(r"^([^=()]*\([^=()]*)=(?=[^=()]*\) ?=)", r"\1,", text)  # M(x = 0) = ...
    name, *rest = re.split(r"=+|:(?! ?\d)|(?<=[^\d ]) ?:", text)
    if rest:
        if name.strip() and not (_NAME.fullmatch(name.strip()) or _is_working(name)):
            raise Unreadable("Type the answer alone, or after its name and one equals sign.")
        if any(re.search(r";|, |\b(?:or|and)\b", middle) for middle in rest[:-1]):
            raise Unreadable("Type one answer in each box.")
        text = rest[-1]
    text = _ABOUT.sub("", text.strip()).strip()
    if not text:
        raise Unreadable("There is no answer yet.", "blank")
    return text


def without_accents(text: str) -> str:
    """``tonelada métrica`` as ``tonelada metrica``."""
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def quoted(text: str) -> str:
    """A piece of the answer, fit to be shown in a message."""
    shown = "".join(c if c.isprintable() else "?" for c in text[:24])
    return f"“{shown}{'…' if len(text) > 24 else ''}”"


DIGITS = r"(?:[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*\.?"
"""A number with any decimal and thousands marks, and no exponent."""

_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d+))?")
_EITHER = re.compile(r"[1-9]\d{0,2}(?:,\d{3}|\.\d\d0)")


def digit_values(digits: str) -> tuple[float, ...]:
    """What the digits may mean: one value, or the decimal reading and then the thousands one.

    ``1,250`` has both. A lone point marks thousands only before a final zero (``1.250``), or else
    every result to four figures that is a thousand times too small would pass.
    """
    digits = digits.replace(" ", "").removesuffix(".")
    if digits.count(".") + digits.count(",") <= 1:
        decimal = float(digits.replace(",", "."))
        if _EITHER.fullmatch(digits):
            return decimal, float(digits[:-4] + digits[-3:])
        return (decimal,)
    grouped = _GROUPED.fullmatch(digits)
    if not grouped:
        raise Unreadable(f"The points and commas in {quoted(digits)} do not make a number.")
    return (float(digits.replace(grouped[1], "").replace(",", ".")),)


def _is_working(text: str) -> bool:
    return not re.search(r"[^\W\d]", re.sub("pi|π|sqrt|cbrt", "", text))


def _compatible(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _fraction(found: re.Match[str]) -> str:
    part = _compatible(found[2])
    return f"({found[1]}+{part})" if found[1] else f"({part})"
