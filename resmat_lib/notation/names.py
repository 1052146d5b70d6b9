"""The names of quantities: ``tau_w`` is τ with a subscript w, and ``K_prime`` is K′."""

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

_SHORT_WORDS = ("at", "by", "in", "no", "of", "on", "to", "up")
_COMMANDS = {
    letter: rf"\{name} " for name, letter in GREEK.items() if letter not in "ΑΒΕΖΗΙΚΜΝΟΡΤΧο"
}
_COMMANDS |= {"ε": r"\varepsilon ", "′": "'"}

_NAME = re.compile(r"\\?([^\W\d_]+)(\d*)(?:_\{?([\w,]+)\}?)?")


def name_label(name: str) -> str:
    """In a figure's markup, to stand between dollar signs."""
    stem, index = _parts(name)
    return f"{stem}_{{{index}}}" if index else stem


def name_html(name: str) -> str:
    """In HTML. A name that is a word, such as ``safety_factor``, stays upright."""
    stem, index = _parts(name)
    if _is_word(stem):
        return html.escape(name.replace("_", " "))
    change = "Δ" if stem[1:] and stem[0] == "Δ" else ""
    letters = html.escape(stem.removeprefix(change))
    return f"{change}<i>{letters}</i>" + (f"<sub>{html.escape(index)}</sub>" if index else "")


def name_latex(name: str) -> str:
    r"""In LaTeX, as a statement writes it: ``sigma_max`` is ``\sigma_{\text{max}}``."""
    stem, index = _parts(name.strip("_"))
    if _is_word(stem) or stem in _SHORT_WORDS:
        return words_latex(name.replace("_", " ").strip())
    parts = (
        words_latex(part) if re.fullmatch("[a-z]{3,}|[a-z]{4,}[0-9]", part) else _letters(part)
        for part in index.split(",")
    )
    return _letters(stem) + (f"_{{{','.join(parts)}}}" if index else "")


def words_latex(words: str) -> str:
    """Upright words in a formula. Signs that LaTeX would act on are left out."""
    return r"\text{" + re.sub(r"[^\w .,'-]|_", " ", words) + "}"


def _is_word(stem: str) -> bool:
    return len(stem.removeprefix("Δ").rstrip("′")) > 2


def _letters(text: str) -> str:
    return "".join(_COMMANDS.get(letter, letter) for letter in text).strip()


def _parts(name: str) -> tuple[str, str]:
    if re.match(r"Delta_[A-Za-z]", name):  # a change in something, not a subscript
        stem, index = _parts(name.removeprefix("Delta_"))
        return f"Δ{stem}", index
    match = _NAME.fullmatch(name)
    if match is None:
        return name, ""
    stem, digits, rest = match.groups("")
    words = [GREEK.get(SHORT.get(w, w), w) for w in (stem, digits, *rest.split("_")) if w]
    # A prime belongs to what stands before it: K_prime_1 is K′₁, and sigma_x_prime has x′.
    stem, _, index = re.sub(r",prime\b", "′", ",".join(words)).partition(",")
    return stem, index
