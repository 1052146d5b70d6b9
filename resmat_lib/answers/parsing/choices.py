"""Reads a choice: a verdict in English or Spanish, or one of a question's own options."""

from __future__ import annotations

import re
from functools import lru_cache

from resmat_lib.answers.parsing.text import Unreadable, tidy, without_accents

_SYNONYMS = {
    "true": "true, yes, correct, cierto, cierta, verdadero, verdadera, verdad, si, correcto",
    "false": "false, no, incorrect, not true, untrue, falso, falsa, incorrecto, no es cierto",
    "depends": "depends, depend, depende, sometimes, a veces, segun",
}
_VERDICTS = {word: verdict for verdict, words in _SYNONYMS.items() for word in words.split(", ")}
_INITIALS = dict.fromkeys("tvycs", "true") | dict.fromkeys("fn", "false") | {"d": "depends"}
_NEGATION = re.compile(r"\b(?:not?|non|never|neither|cannot|without|than)\b|n't")
_NAME = re.compile(r"^\w+(?: \w+)? ?[=:] ?")
_OPENING = re.compile(r"^(?:(?:answer|verdict|respuesta|r) ?[=:] ?)?(?:(?:it is|it's|it|es|the) )?")


@lru_cache(maxsize=4096)
def choice(text: str, options: tuple[str, ...]) -> str:
    """The one option that the text names. Raises ``Unreadable``."""
    if text.strip() in options:
        return text.strip()
    key = _key(text)
    if not re.search("[=:]", "".join(options)):
        key = _key(_NAME.sub("", key))
    keys = {option: _key(option) for option in options}
    verdict = _VERDICTS.get(key) or _INITIALS.get(key)
    for fits in (
        [option for option in options if keys[option] == key],
        [option for option in options if verdict and _VERDICTS.get(keys[option]) == verdict],
        [option for option in options if not verdict and _shortens(key, keys[option])],
    ):
        if len(fits) == 1:
            return fits[0]
        if fits:
            break
    raise Unreadable(f"Answer with one of: {', '.join(options)}.")


def _key(text: str) -> str:
    text = without_accents(tidy(text)).casefold().strip(" .,;!¡'\"")
    text = re.sub(r"^\((\w+)\)$|^(\w)\)$", r"\1\2", text)
    return _OPENING.sub("", re.sub(r"(?<=[a-z])[-_](?=[a-z])", " ", text))


def _shortens(key: str, option: str) -> bool:
    """Whether the key opens or closes the option: "hollow" for "hollow shaft", "B" for "bar B"."""
    if not key or _NEGATION.search(option):
        return False
    return option.endswith(" " + key) or (len(key) >= 3 and option.startswith(key + " "))
