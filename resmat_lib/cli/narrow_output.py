"""Printing where the encoding lacks Greek or signs, as when Windows redirects to a file."""

from __future__ import annotations

import codecs
import io
import re
import sys
import unicodedata

_SIGNS = dict(zip("⟨⟩−–—·×“”‘’′", "<>---**\"\"'''", strict=True))
_SIGNS |= {"√": "sqrt", "≈": "~", "≤": "<=", "≥": ">=", "→": "->", "°": "deg", "µ": "u"}
_RAISED = re.compile("[⁺⁻⁰¹²³⁴-⁹ⁿ]+")


def survive_narrow_output() -> None:
    """Have the output spell what it cannot encode: τ as tau, ⟨x⟩ as <x> and mm⁴ as mm^4."""
    codecs.register_error("resmat-spell", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="resmat-spell")


def _spelt(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    power = _RAISED.match(error.object, error.start)
    if power:
        return "^" + "".join(map(_plain, power[0])), power.end()
    if error.object.startswith(("µε", "με"), error.start - 1):
        return "strain", error.start + 1
    return _plain(error.object[error.start]), error.start + 1


def _plain(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    base = unicodedata.normalize("NFKD", character)
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(base[0], "")):
        name = greek[2].lower().replace("lamda", "lambda")
        return name if greek[1] == "SMALL" else name.capitalize()
    return "".join(_SIGNS.get(c, c) for c in base).encode("ascii", "ignore").decode() or "?"
