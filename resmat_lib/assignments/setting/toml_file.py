"""A TOML file written by someone who does not program: each fault gets its line and a remedy."""

from __future__ import annotations

import bisect
import difflib
import re
import tomllib
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resmat_lib.answers.parsing.text import without_accents
from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.assignments.user_files import MB, lecturers_text, one_line, read_file

Keys = tuple[str | int, ...]

_LONGEST_VALUE = 300
"""In lines. Past this, a fault's line may be given late, so that the search for it stays quick."""

_OTHER_WORDS = {
    "title": "titulo nombre name",
    "instructions": "instrucciones",
    "seed": "semilla",
    "variants": "variantes versiones",
    "notebooks": "cuadernos cuaderno",
    "question": "pregunta preguntas",
    "exercise": "ejercicio problema problem id",
    "topic": "tema",
    "chapter": "capitulo",
    "kind": "tipo type",
    "draw": "cantidad sortear count",
    "points": "puntos puntaje puntuacion valor marks score weight",
    "answers": "respuestas respuesta",
    "scale": "escala",
    "late_penalty": "penalizacion retraso late penalty",
    "wrong_sign": "signo sign",
}
_MEANT = {word: key for key, words in _OTHER_WORDS.items() for word in words.split()}
_KEY = r"^(\s*[\w.]+\s*=\s*)"


def _in_english(found: re.Match[str]) -> str:
    word = without_accents(found[1]).lower().replace(" ", "_")
    return _MEANT.get(word, word)


def _quoted(found: re.Match[str]) -> str:
    text = found[2].strip("\"' ")
    return f"{found[1]}'{text}'" if '"' in text else f'{found[1]}"{text}"'


def _listed(found: re.Match[str]) -> str:
    names = (name.strip("\"' ") for name in re.split(r'[,;]|" +"', found[2].strip("[] ")))
    return found[1] + "[" + ", ".join(f'"{name}"' for name in names) + "]"


# Each is a pattern, its replacement and the rule. They are applied in turn until the line is TOML.
_REPAIRS: list[tuple[str, str | Callable[[re.Match[str]], str], str]] = [
    ("[“”„«»‘’]", '"', "Use straight quotes."),
    (r"[\xa0\u200b\u202f\ufeff]", " ", "The line holds an invisible character."),
    (r"^\s*(?://|;|%)", "#", "Start a remark with #."),
    (
        r"(?i)^\s*\[*\s*(?:question|pregunta)s?\s*\d*\s*\]*:?\s*$",
        "[[question]]",
        "This starts a question.",
    ),
    (r"^(\s*[\w.]+)\s*(?:==|:=?|\s(?=[\"\d]))\s*", r"\1 = ", "Put one = after the key."),
    (r"^\s*(\w[\w ]*?)(?=\s*=)", _in_english, "A key is one English word."),
    (r"\\+(?=.*(?:ipynb|[\"'] *\]))", "/", "Write a path with / in place of \\."),
    (r"\b[A-Za-z]:\\[^\"']*", lambda path: re.sub(r"\\+", "/", path[0]), "Write a path with /."),
    (_KEY + r'"(?!"")(.*\\.*)"\s*$', r"\1'\2'", "Put text that holds \\ in single quotes."),
    (r"(=\s*\d+),(\d)", r"\1.\2", "Write a decimal with a point."),
    (r"(=\s*)([.,])(?=\d)", r"\g<1>0.", "Put 0 before the point."),
    (r"(=\s*)([\d.]+) *%", r'\1"\2%"', "Put a percentage in quotes."),
    (r"(=\s*)(\d+)/([1-9]\d*)", lambda n: f"{n[1]}{int(n[2]) / int(n[3]):.4g}", "Use a decimal."),
    (r"[;,.]\s*$", "", "Put nothing after the value."),
    (r"^(\s*(?:points|variants|draw|scale)\s*=\s*)0*(\d[\d.]*).*", r"\1\2", "Give only a number."),
    (r"(?<=[{,;])\s*\"?(\w+)\"?\s*:", r" \1 =", "Put = after each key."),
    (r"(?<=[\d\"])[; ] *(?=\w+ *=.*\})", ", ", "Put commas between the settings."),
    (r"(=\s*\{[^}]*?),? *\}?\s*$", r"\1 }", "Close { } on the same line, with no last comma."),
    (r"^(\s*notebooks\s*=\s*)(.*\w.*)", _listed, "List the files, each in quotes."),
    (_KEY + r'(?!""")([^\s{\[][^=]*)$', _quoted, "Put text between two quotes, on one line."),
]


@dataclass(frozen=True)
class Place:
    """A table or a value of the file, by the keys that lead to it."""

    name: str
    lines: tuple[str, ...]
    keys: Keys = ()

    def at(self, *keys: str | int) -> Place:
        """A place inside this one."""
        return Place(self.name, self.lines, (*self.keys, *keys))

    def fault(self, remedy: str) -> AssignmentError:
        """An error that shows this place's line."""
        counts = range(len(self.lines) + 1)
        line = bisect.bisect_left(counts, True, key=self._is_within)
        if line > len(self.lines):
            return Place(self.name, self.lines, self.keys[:-1]).fault(remedy)
        return _shown(self, line, remedy) if line else AssignmentError(f"{self.name}: {remedy}")

    def _is_within(self, count: int) -> bool:
        """Whether this place begins in the first so many lines."""
        for end in range(count, min(count + _LONGEST_VALUE, len(self.lines)) + 1):
            if (value := _parsed("\n".join(self.lines[:end]))) is not None:
                with suppress(LookupError, TypeError):
                    for key in self.keys:
                        value = value[key]
                    return True
                break
        return False


def read_toml(path: Path) -> tuple[dict[str, Any], Place]:
    """The file's content, and the place of its top."""
    if not path.exists() and (hidden := path.with_name(f"{path.name}.txt")).exists():
        raise AssignmentError(f"The editor saved {path.name} as {hidden.name}: rename it.")
    content = read_file(path, MB)
    if content.startswith((b"PK", b"{", b"\xd0\xcf", b"%PDF")):
        raise AssignmentError(
            f"{path.name} is not an assignment file. Write one in a plain text editor, such as "
            "Notepad or JupyterLab's, and save it as plain text."
        )
    text = re.sub(r"\r\n?", "\n", lecturers_text(path, content))
    text = re.sub(r"(?m)^[\w. \xa0]*=[ \xa0]*", lambda key: key[0].replace("\xa0", " "), text)
    top = Place(path.name, tuple(text.split("\n")))
    try:
        return tomllib.loads(text), top
    except (ValueError, RecursionError) as error:
        found = re.search(r"at line (\d+)", str(error))
        last = int(found[1]) if found else len(top.lines)
        # The parser may notice an open quote or bracket only many lines later.
        starts = range(last, max(last - _LONGEST_VALUE, 0), -1)
        first = next(
            (n for n in starts if _parsed("\n".join(top.lines[: n - 1])) is not None), last
        )
        raise _shown(top, *_syntax_remedy(top.lines, first, last)) from None


def nearest(word: str, known: Collection[str]) -> str:
    """A question that offers the known word which was probably meant; empty if there is none."""
    word = without_accents(word).lower()
    lowered = {one.lower(): one for one in known}
    near = [_MEANT[word]] if _MEANT.get(word) in known else difflib.get_close_matches(word, lowered)
    return f"Did you mean {lowered[near[0]]}?" if near else ""


def _syntax_remedy(lines: tuple[str, ...], first: int, last: int) -> tuple[int, str]:
    line = lines[first - 1]
    if '"""' in line:
        if "\\" in lines[last - 1]:
            return last, "This text holds \\, so start and end it with ''' in place of \"\"\"."
        return first, 'End this text with """, as it starts.'
    if re.fullmatch(r"\s*\[\[?question\]\]?\s*", line) and _parsed(line):
        return first, "Start every question with [[question]], in double brackets."
    if _parsed(line):
        return first, (
            "This is set twice. Delete one of the two, or, if a new question starts here, put "
            "[[question]] above it."
        )
    for rules, mended in _repairs(line):
        if _parsed(mended) is not None:
            return first, f"{rules} Write:\n    {mended.strip()}"
    if re.search(r"=\s*\[\s*$", line):
        return last, "Put each file in quotes, with / in its path and a comma after it. End with ]."
    return first, (
        'A line is either [[question]] or one setting, such as points = 2 or title = "Shafts". '
        'Start a remark with #. Put a text of several lines between """ and """.'
    )


def _repairs(line: str) -> Iterator[tuple[str, str]]:
    rules = []
    line = re.sub(r"\s+#[^\"']*$", "", line[:1000])
    for pattern, replacement, rule in _REPAIRS:
        if (mended := re.sub(pattern, replacement, line)).strip() != line.strip():
            line = mended
            rules.append(rule)
            yield " ".join(rules), line


def _parsed(text: str) -> Any:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError):
        return None


def _shown(place: Place, line: int, remedy: str) -> AssignmentError:
    text = one_line(place.lines[line - 1])
    return AssignmentError(f"{place.name}, line {line}:\n    {text}\n{remedy}")
