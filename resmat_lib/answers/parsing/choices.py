"""Reads a choice: a verdict in English or Spanish, or one of a question's own options."""

from __future__ import annotations

import re
from functools import lru_cache

from resmat_lib.answers.parsing.text import Unreadable, tidy, without_accents
from resmat_lib.answers.parsing.words import CHANGES_MEANING, REASON, remark

_SYNONYMS = {
    "true": "true, yes, correct, cierto, cierta, verdadero, verdadera, verdad, si, correcto, "
    "correcta",
    "false": "false, no, incorrect, not true, untrue, falso, falsa, incorrecto, no es cierto, "
    "not correct, no es verdad, no es verdadero, no es correcto, incorrecta",
    "depends": "depends, depend, depende, sometimes, a veces, segun",
}
_VERDICTS = {word: verdict for verdict, words in _SYNONYMS.items() for word in words.split(", ")}
_INITIALS = dict.fromkeys("tvycs", "true") | dict.fromkeys("fn", "false") | {"d": "depends"}
_NAME = re.compile(r"^(?:r(?:ta|pta)? ?/+\.?|\w+(?: \w+)? ?[=:]) ?")
_OPENING = re.compile(r"^(?:(?:it is|it's|it|es|the) )?")
# Besides those of any remark, the words that may stand round an option and leave it chosen.
_CHOOSING = re.compile(
    r"\b(?:(?:fails|yields|breaks|buckles|falla|fluye|rompe) (?:first|primero)|governs?|governing"
    r"|controls?|limits?|gobierna|rige|manda|controla|option|opcion|choice|claim|statement|verdict"
    r"|afirmacion|enunciado|one|axis|plane|plano|face|cara|point|punto|side|shape|mode|equilibrium"
    r"|at|in|on|by|en|always|siempre|i (?:choose|pick|say))\b"
)
_DEPENDS_ON = re.compile(r"\b(depends?|depende) (?:on|upon|del?)\b")
_MAX_WORDS = 16


@lru_cache(maxsize=4096)
def choice(text: str, options: tuple[str, ...]) -> str:
    """The one option that the text names, alone or in a sentence. Raises ``Unreadable``."""
    if text.strip() in options:
        return text.strip()
    key = _key(text)
    name = _NAME.match(key)
    if name and not re.search("[=:]", "".join(options)) and not CHANGES_MEANING.search(name[0]):
        key = _key(key[name.end() :])
    fits = _fits(key, options, _VERDICTS | _INITIALS) or _in_sentence(key, options)
    if len(fits) != 1:
        raise Unreadable(f"Answer with just one of: {', '.join(options)}.")
    return fits.pop()


def _fits(key: str, options: tuple[str, ...], verdicts: dict[str, str]) -> set[str]:
    keys = {option: _key(option) for option in options}
    verdict = verdicts.get(key)
    return (
        {option for option in options if key in (keys[option], keys[option] + "s")}
        or {option for option in options if verdict and _VERDICTS.get(keys[option]) == verdict}
        or {option for option in options if not verdict and _shortens(key, keys[option])}
    )


def _in_sentence(key: str, options: tuple[str, ...]) -> set[str]:
    """The options that some run of words names, where the other words change nothing."""
    key, *reason = REASON.split(_DEPENDS_ON.sub(r"\1 because", key), maxsplit=1)
    if re.search(r"\b(?:but|pero|true|false|verdader[oa]|fals[oa]|ciert[oa])\b", "".join(reason)):
        return set()
    words = re.findall(r"[^ ,.;!?¿()]+", key)
    if len(words) > _MAX_WORDS:
        return set()
    own = {word for option in options for word in _key(option).split()} - {"the", "of", "a", "i"}

    def idle(some: list[str]) -> bool:
        return not own & {*some} and remark(_CHOOSING.sub("", " ".join(some))) == frozenset()

    found: set[str] = set()
    for start in range(len(words)):
        for end in range(start + 1, len(words) + 1):
            run = " ".join(words[start:end])
            # Inside a sentence these are an article, a negation and an "if".
            if run in ("a", "no", "si") and (end < len(words) or (start and run != "a")):
                continue
            if idle(words[:start]) and idle(words[end:]):
                found |= _fits(run, options, _VERDICTS)
    return found


def _key(text: str) -> str:
    text = without_accents(tidy(text)).casefold().strip(" .,;!¡'\"")
    text = re.sub(r"^\((\w+)\)$|^(\w)\)$", r"\1\2", text)
    return _OPENING.sub("", re.sub(r"(?<=[a-z])[-_](?=[a-z])", " ", text))


def _shortens(key: str, option: str) -> bool:
    """Whether the key opens or closes the option: "hollow" for "hollow shaft", "B" for "bar B"."""
    if not key or CHANGES_MEANING.search(option):
        return False
    return option.endswith(" " + key) or (len(key) >= 3 and option.startswith(key + " "))
