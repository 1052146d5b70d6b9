"""A page's formulas, set as MathML."""

from __future__ import annotations

import html
import re

from resmat_lib.notation.mathml import mathml

_FORMULA = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$((?:\\.|[^$\\])+)\$", re.DOTALL)
_NOT_PROSE = re.compile(
    r"(<(?:pre|code|script|style)\b.*?</(?:pre|code|script|style)>|<[^>]*>)", re.S
)


def typeset(page: str) -> str:
    """HTML with what stands between dollars set as maths, except in code."""
    parts = _NOT_PROSE.split(page)
    parts[::2] = [
        _FORMULA.sub(
            lambda found: mathml(html.unescape(found[1] or found[2]), bool(found[1])), text
        )
        for text in parts[::2]
    ]
    return "".join(parts)
