"""What every reader does first: tidy pasted characters and LaTeX."""

from __future__ import annotations

import re
import unicodedata

from resmat_lib.errors import ResmatError

MAX_LENGTH = 1000
"""Characters in one answer."""


class Unreadable(ResmatError):
    """Text that cannot be read. ``diagnosis`` is the code that the feedback carries."""

    def __init__(self, message: str, diagnosis: str = "unreadable", reading: str = "") -> None:
        super().__init__(message)
        self.diagnosis, self.reading = diagnosis, reading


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
    " diameter ": "Ø⌀",
    "": "\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad$",
}
_PLAIN = {ord(odd): plain for plain, odds in _LOOKALIKES.items() for odd in odds}
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹ⁿ]+")
_VULGAR = re.compile(r"(?:(?<![\w.,^])(\d+) ?)?([¼-¾⅐-⅞])")
_AS_CODE = re.compile(r"(?<=pi|PI|Pi)\(\)|\b(?:math|np|numpy|sp|sympy)\.(?=[a-z])")
_LATEX = [
    (re.compile(r"\\(?:left|right|[bB]igg?[lr]?|displaystyle)(?![a-z])|\\[,;:! ()\[\]]"), " "),
    (re.compile(r"\\(?:text|mathrm|mathit|operatorname|rm)\s*\{([^{}]*)\}"), r"\1"),
    (re.compile(r"\^\s*\{?\\circ\}?"), "°"),
    (re.compile(r"\\(?:cdot|times)"), "*"),
    (re.compile(r"\\langle"), "<"),
    (re.compile(r"\\rangle"), ">"),
    (re.compile(r"\\approx"), "="),
    (re.compile(r"\\(?:pm|mp)(?![a-z])"), "±"),
    (re.compile(r"\\[dt]frac"), r"\\frac"),
    (re.compile(r"\\sqrt\s*\[3\]"), " cbrt"),
    (re.compile(r"\\(?:var)?(?=[A-Za-z])"), " "),
    (re.compile(r"\\(?=[%{}])"), ""),
]
# In Python's plain quotes, the \f of \frac becomes a control code.
_ESCAPED = re.compile(
    r"\f(?=rac)|\t(?=au|heta|imes|ext|frac)|\r(?=ight|angle|ho)|\x08(?=eta|ig)|\a(?=lpha|pprox)"
    r"|\v(?=ar)"
)
_ESCAPES = dict(zip("\f\t\r\b\a\v", "ftrbav", strict=True))

DIGITS = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
"""A number with no exponent, once its marks are settled."""


def tidy(text: str) -> str:
    """The same answer in plain characters and single spaces."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"That is too long: an answer has at most {MAX_LENGTH} characters.")
    if not text.isprintable():
        text = _ESCAPED.sub(lambda found: "\\" + _ESCAPES[found[0]], text)
    if not text.isascii():
        text = _RAISED.sub(lambda found: f"^({_compatible(found[0])})", text.translate(_PLAIN))
        text = _VULGAR.sub(_fraction, text)
        text = _compatible(text).translate(_PLAIN)
    text = text.replace("$", "").replace("**", "^").replace("{,}", ",")
    text = _AS_CODE.sub(" ", text)
    if "\\" in text:
        for pattern, plain in _LATEX:
            text = pattern.sub(plain, text)
    return " ".join(text.split())


def without_accents(text: str) -> str:
    """``tonelada métrica`` as ``tonelada metrica``."""
    if text.isascii():
        return text
    # Only letters are taken apart: ≠ would become =.
    apart = "".join(unicodedata.normalize("NFD", c) if c.isalpha() else c for c in text)
    return "".join(c for c in apart if not unicodedata.combining(c))


def quoted(text: str) -> str:
    """A piece of the answer, fit to be shown in a message."""
    shown = "".join(c if c.isprintable() else "?" for c in text[:24])
    return f"“{shown}{'…' if len(text) > 24 else ''}”"


def _compatible(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _fraction(found: re.Match[str]) -> str:
    part = _compatible(found[2])
    return f"({found[1]}+{part})" if found[1] else f"({part})"
