"""The light markup of labels: italic symbols between dollars, subscripts and superscripts.

``"$τ_max$ = 40 MPa"``, ``"$p_0l^2/8$"``, ``"$σ_{x,1}$"``. A script without braces is one run of
letters or of digits. Greek letters are typed as they are or by their TeX names.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from resmat_lib.notation.names import GREEK

_COMMANDS = GREEK | {"varphi": "φ", "varepsilon": "ε", "lamda": "λ", "ell": "ℓ", "infty": "∞"}
_COMMANDS |= {"cdot": "·", "times": "×", "le": "≤", "ge": "≥", "approx": "≈", "pm": "±"}
_UPRIGHT = re.compile(r"(?:a|arc)?(?:sin|cos|tan|cot|sec)h?|max|min|log|ln|exp")
_TOKEN = re.compile(
    r"(?P<script>[_^])(?:\{(?P<group>(?:[^{}]|\{[^{}]*\})*)\}|(?P<run>[-−]?\d+|[^\W\d_]+|.))"
    r"|(?P<word>[^\W\d_]+)|\\(?P<escaped>[$_^])|."
)


class Letter(NamedTuple):
    """One character, with its size and its rise as shares of the text's size."""

    character: str
    face: str
    size: float
    rise: float


def letters(line: str) -> Iterator[Letter]:
    """The characters of one line of markup."""
    line = re.sub(r"\\([A-Za-z]+)", lambda match: _COMMANDS.get(match[1], match[0]), line)
    return _letters(line, maths=False, size=1.0, rise=0.0)


def _letters(text: str, maths: bool, size: float, rise: float) -> Iterator[Letter]:
    for token in _TOKEN.finditer(text):
        if token[0] == "$":
            maths = not maths
        elif token["script"]:
            step = 0.42 if token["script"] == "^" else -0.22
            inner = token["run"] or token["group"]
            yield from _letters(inner, maths, max(size * 0.74, 0.6), rise + step * size)
        elif not maths:
            yield from (Letter(each, "text", size, rise) for each in token["escaped"] or token[0])
        else:
            word = token["word"]
            abbreviation = word and rise < 0 and len(word) > 2 and word.islower()
            italic = word and not abbreviation and not _UPRIGHT.fullmatch(word)
            for each in token["escaped"] or token[0].replace("-", "−").replace("'", "′"):
                slanted = italic and each.isalpha() and not "Α" <= each <= "Ω"
                yield Letter(each, "italic" if slanted else "roman", size, rise)


def literal(text: str) -> str:
    """Markup that shows a text just as it is."""
    return re.sub(r"([$_^])", r"\\\1", text.replace("\\", "∖"))


def to_text(text: str) -> str:
    """Markup as plain text, to be read aloud: ``"$τ_max$ = $l^2$"`` gives ``"τ max = l^2"``."""
    line = re.sub(r"\s+", " ", re.sub(r"(?<![.,:;?])\n", ". ", text.strip()))
    runs = groupby(letters(line), key=lambda letter: letter.rise)
    parts = []
    for rise, run in runs:
        part = "".join(letter.character for letter in run)
        parts.append(part if not rise else f"^{part} " if rise > 0 else f" {part} ")
    return re.sub(r" +(?=[ .,:)/]|$)", "", "".join(parts))


def to_html(text: str) -> str:
    """Markup as HTML, in the few tags that a widget's description may hold."""
    parts = []
    for (face, size, rise), run in groupby(letters(text), key=lambda letter: letter[1:]):
        part = html.escape("".join(letter.character for letter in run))
        part = f"<i>{part}</i>" if face == "italic" else part
        if rise:
            place = f"font-size:{size:.0%};position:relative;top:{-rise / size:.2f}em"
            part = f'<span style="{place}">{part}</span>'
        parts.append(part)
    return "".join(parts)
