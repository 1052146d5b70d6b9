"""From what a student wrote in Python to the text that is marked.

The hand-out, the grader and nbgrader's tests all go through here, so they read alike.
"""

from __future__ import annotations

import re

from resmat_lib.answers.checking import as_text
from resmat_lib.answers.diagrams.pieces import MOST_PIECES
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.answers.parsing.text import MAX_LENGTH, without_accents

_SPELLINGS = {
    "point": r"\b(?:points?|dot|period|stop|punto|ponto)\b|^\d*\.\d*$",
    "comma": r"\b(?:comm?as?|virgula|virgule|komma)\b|^\d*,\d*$",
}

# A tab or a line break may be meant, so each needs the rest of a LaTeX command after it.
_SWALLOWED = re.compile(
    r"[\a\b\f\v]"
    r"|\t(?=au|heta|imes|ext|frac|an|hinspace|ilde)"
    r"|\r(?=ho|ight|angle|m(?![a-z]))"
    r"|\n(?=(?:u|eq?)(?![a-z])|ewton)"
)
_ESCAPES = dict(zip("\a\b\f\v\t\r\n", "abfvtrn", strict=True))
_REFUSED = re.compile(
    r"""\b[rR](?:"[^"\n]*"|'[^'\n]*')|\\\\"""
    r"|(\\)(?=x(?![0-9a-fA-F]{2})|u(?![0-9a-fA-F]{4})|U(?![0-9a-fA-F]{8})|N(?!\{))"
)


def answer_text(shape: Shape, answer: object) -> str:
    """Any answer as text. Raises a ``ResmatError`` for what is not one answer."""
    return (
        with_backslashes(answer)
        if isinstance(answer, str)
        else beyond_doubt(as_text(shape, answer))
    )


def clipped(shape: Shape, text: str) -> str:
    """No more of a text than it takes to read it, or to tell that it is too long."""
    return text[: (200 * MOST_PIECES if shape.kind == "diagram" else MAX_LENGTH) + 1]


def with_backslashes(text: str) -> str:
    r"""A string as it was typed, where Python took LaTeX for control codes.

    >>> print(with_backslashes("\frac{\tau}{\rho}"))
    \frac{\tau}{\rho}
    """
    return _SWALLOWED.sub(lambda found: f"\\{_ESCAPES[found[0]]}", text)


def mended(code: str) -> str:
    r"""Code with a second backslash where Python would refuse a string, as in ``"\xi"``."""
    return _REFUSED.sub(lambda found: r"\\" if found[1] else found[0], code)


def declared_mark(written: object) -> str | None:
    """The mark, "point" or "comma", that a student named; "" if none; None if it is not clear.

    >>> [declared_mark(text) for text in (" Coma ", ".", "2,5", "", "yes")]
    ['comma', 'point', 'comma', '', None]
    """
    if written is None or written is Ellipsis:
        return ""
    text = without_accents(str(written)[:100]).casefold().strip(" '\"‘’“”")
    named = [mark for mark, spelling in _SPELLINGS.items() if re.search(spelling, text)]
    return named[0] if len(named) == 1 else None if text else ""
