"""The names of quantities: ``tau_w`` is τ with a subscript w."""

from __future__ import annotations

import html
import re

_ALPHABET = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
GREEK = {name: chr(0x3B1 + index) for index, name in enumerate(_ALPHABET.split())}
"""Each Greek letter by its name."""
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items() if name != "varsigma"}

SHORT = {"lam": "lambda", "lamda": "lambda", "eps": "epsilon"}
"""Other spellings. Python keeps ``lambda`` for itself."""

_NAME = re.compile(r"\\?([^\W\d_]+)(\d*)(?:_\{?([\w,]+)\}?)?")


def name_label(name: str) -> str:
    """In a figure's markup, to stand between dollar signs."""
    stem, index = _parts(name)
    return f"{stem}_{{{index}}}" if index else stem


def name_html(name: str) -> str:
    """In HTML. A name that is a word, such as ``safety_factor``, stays upright."""
    stem, index = _parts(name)
    if len(stem.removeprefix("Δ")) > 2:
        return html.escape(name.replace("_", " "))
    change = "Δ" if stem[1:] and stem[0] == "Δ" else ""
    letters = html.escape(stem.removeprefix(change))
    return f"{change}<i>{letters}</i>" + (f"<sub>{html.escape(index)}</sub>" if index else "")


def _parts(name: str) -> tuple[str, str]:
    if re.match(r"Delta_[A-Za-z]", name):  # a change in something, not a subscript
        stem, index = _parts(name.removeprefix("Delta_"))
        return f"Δ{stem}", index
    match = _NAME.fullmatch(name)
    if match is None:
        return name, ""
    stem, digits, rest = match.groups("")
    words = [GREEK.get(SHORT.get(w, w), w) for w in (stem, digits, *rest.split("_")) if w]
    return words[0], ",".join(words[1:])
