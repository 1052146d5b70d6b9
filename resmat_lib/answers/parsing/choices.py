"""Reads a choice: a verdict in English or Spanish, or one of a question's own options."""

from __future__ import annotations

import re
from functools import lru_cache

from resmat_lib.answers.expected import VERDICTS
from resmat_lib.answers.parsing.text import Unreadable, tidy, without_accents
from resmat_lib.answers.parsing.words import CHANGES_MEANING, JUDGING, REASON, remark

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
    r"\b(?:(?:fails?|yields?|breaks?|buckles?|falla|fluye|rompe) (?:first|primero)|fails"
    r"|(?:govern|controll?|limit)(?:s|ed|ing)?|weake(?:r|st)|gobierna|rige|manda|controla|por"
    r"|option|opcion|choice|claim|statement|verdict|parallel to"
    r"|afirmacion|enunciado|one|axis|plane|plano|face|cara|point|punto|side|shape|mode|equilibrium"
    r"|at|in|on|by|en|always|siempre|i (?:choose|pick|say))\b"
)
_DEPENDS_ON = re.compile(r"\b(depends?|depende) (?:on|upon|del?)\b")
_EXPLAINED = re.compile(r"(true|false|yes|no|si|verdadero|falso|cierto)(?:[,.:;] | - | ?\()(?=.)")
_TAKES_BACK = re.compile(
    r"\b(?:but|pero|unless|except|salvo|true|false|verdader[oa]|fals[oa]|ciert[oa])\b"
)
# After a mere comma, these may also be a condition, a doubt or a second verdict.
_WAVERS = re.compile(
    r"\b(?:if|when|or|yes|si|cuando|o|maybe|quizas?|sure|know|idea|se$|(?:in)?correct[oa]?|verdad"
    r"|depend[es]?|sometimes|veces|segun|i mean|wait|really|digo)\b|\b(?:no|[tfv])\)?$|^not\)?$|\?"
)
_MAX_WORDS = 16


@lru_cache(maxsize=4096)
def choice(text: str, options: tuple[str, ...]) -> str:
    """The one option that the text names, alone or in a sentence. Raises ``Unreadable``."""
    if text.strip() in options:
        return text.strip()
    key = _key(text)
    name = _NAME.match(key)
    if options[0] in VERDICTS and (explained := _explained(key)):
        key = explained
    elif name and not re.search("[=:]", "".join(options)) and _only_names(name[0], options):
        key = _key(key[name.end() :])
    fits = _fits(key, options, _VERDICTS | _INITIALS) or _in_sentence(key, options)
    if len(fits) != 1:
        raise Unreadable(f"Answer with just one of: {', '.join(options)}.")
    return fits.pop()


def _only_names(name: str, options: tuple[str, ...]) -> bool:
    """Whether the words before a colon or an equals sign are no choice themselves."""
    bare = name.strip(" =:")
    return not (CHANGES_MEANING.search(name) or bare in _VERDICTS or bare in map(_key, options))


def _explained(key: str) -> str:
    """The verdict of "false, the bar warps". Empty if what follows it may take it back."""
    verdict = _EXPLAINED.match(key)
    rest = key[verdict.end() :] if verdict else ""
    if not verdict or _TAKES_BACK.search(rest) or _WAVERS.search(rest):
        return ""
    if re.search("safe|segur", rest):  # "yes, it is not safe" answers another question
        denied = bool(re.search(r"unsafe|insegur|\bnot?\b|n't", rest))
        if denied == (_VERDICTS[verdict[1]] == "true"):
            return ""
    return verdict[1]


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
    if _TAKES_BACK.search("".join(reason)):
        return set()
    words = re.findall(r"[^ ,.;!?¿()]+", key)
    if len(words) > _MAX_WORDS:
        return set()
    own = {word for option in options for word in _key(option).split()} - {"the", "of", "a", "i"}

    def idle(some: list[str]) -> bool:
        rest = _CHOOSING.sub("", " ".join(some))
        return not (own & {*some} or JUDGING.search(rest)) and remark(rest) == frozenset()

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
