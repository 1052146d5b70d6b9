"""The assignment file: a lecturer's TOML, checked line by line."""

from __future__ import annotations

import difflib
import math
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resmat_lib.answers.feedback import DIAGNOSES
from resmat_lib.assignments.stored import FORMAT, AssignmentError, check_format
from resmat_lib.assignments.user_files import MB, lecturers_text, read_file

VARIANTS = 40
MOST_VARIANTS = 500
MOST_QUESTIONS = 200

# These diagnoses say nothing of how near an answer came, so they cannot earn a share.
_WORTHLESS = "correct blank unreadable unchecked unknown_unit unknown_symbol wrong_dimension wrong"
NEAR_MISSES = tuple(code for code in DIAGNOSES if code not in _WORTHLESS.split())

_RULES = ("tolerance", "partial")
_TOP = ("format", "title", "instructions", "seed", "variants", "notebooks", "question", *_RULES)
_FILTERS = ("topic", "chapter", "kind")
_QUESTION = ("exercise", *_FILTERS, "draw", "title", "points", "answers", *_RULES)


@dataclass(frozen=True)
class Rules:
    """What one level of the file says about marks. None leaves it to the level above."""

    points: float | None
    tolerance: float | None
    partial: dict[str, float]


@dataclass(frozen=True)
class Request:
    """One ``[[question]]``: an exercise, or a number of them to draw from a topic."""

    where: str
    exercise: str
    filters: dict[str, str]
    draw: int
    title: str
    rules: Rules
    answers: dict[str, Rules]


@dataclass(frozen=True)
class Spec:
    """An assignment as its lecturer wrote it."""

    folder: Path
    title: str
    instructions: str
    seed: str
    variants: int
    notebooks: tuple[Path, ...]
    rules: Rules
    requests: tuple[Request, ...]


def read_spec(path: Path) -> Spec:
    """Read an assignment file. A key that is not known is an error, so no typo is passed over."""
    text = re.sub(r"\r\n?", "\n", lecturers_text(path, read_file(path, MB)))
    text = re.sub(r"(?m)^[\w. \xa0]*=[ \xa0]*", lambda key: key[0].replace("\xa0", " "), text)
    try:
        content = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        advice = ' Use straight quotes: "…".' if re.search("= *[“”‘’]", text) else ""
        raise AssignmentError(f"{path.name} is not valid TOML: {error}.{advice}") from None
    check_format(content.get("format", FORMAT), path.name)
    top = _Table(content, path.name, _TOP)
    questions, notebooks = content.get("question"), content.get("notebooks", [])
    if not isinstance(questions, list) or not questions:
        raise AssignmentError(f"{path.name} has no question: start each with [[question]].")
    notebooks = [notebooks] if isinstance(notebooks, str) else notebooks
    if not isinstance(notebooks, list) or not all(isinstance(name, str) for name in notebooks):
        raise top.wrong("notebooks", 'a list of files, such as ["exam.ipynb"]')
    requests = tuple(
        _request(_Table(question, f"Question {number} of {path.name}", _QUESTION))
        for number, question in enumerate(questions, 1)
    )
    if sum(request.draw for request in requests) > MOST_QUESTIONS:
        raise AssignmentError(f"{path.name} has more than {MOST_QUESTIONS} questions.")
    title = " ".join(top.text("title").split()) or path.stem
    return Spec(
        folder=path.parent,
        title=title,
        instructions=top.text("instructions"),
        seed=str(content.get("seed", title)),
        variants=top.count("variants", VARIANTS, MOST_VARIANTS),
        notebooks=tuple(path.parent / name.replace("\\", "/") for name in notebooks),
        rules=top.rules(),
        requests=requests,
    )


def _request(table: _Table) -> Request:
    exercise = table.text("exercise")
    filters = {name: table.text(name).lower() for name in _FILTERS if table.text(name)}
    if bool(exercise) == bool(filters) or (exercise and "draw" in table.content):
        raise AssignmentError(
            f'{table.where} needs either exercise = "an id", or topic = "a topic" with draw = n.'
        )
    answers = {
        name: _Table(rules, f"{table.where}, answer {name}", ("points", *_RULES)).rules()
        for name, rules in table.table("answers").items()
    }
    if answers and not exercise:
        raise AssignmentError(f"{table.where} is drawn from a topic, so it cannot name answers.")
    draw, title = table.count("draw", 1, MOST_QUESTIONS), " ".join(table.text("title").split())
    return Request(table.where, exercise, filters, draw, title, table.rules(), answers)


class _Table:
    def __init__(self, content: Any, where: str, known: tuple[str, ...]) -> None:
        if not isinstance(content, dict):
            raise AssignmentError(f"{where} must be a table with keys among {', '.join(known)}.")
        self.content: dict[str, Any] = content
        self.where = where
        for name in content:
            if name in known:
                continue
            advice = f"Its keys are {', '.join(known)}."
            if near := difflib.get_close_matches(name.lower(), known, n=1):
                advice = f"Did you mean {near[0]}?"
            if name in _TOP and known is not _TOP:
                advice = "It belongs at the top, before the first table."
            raise AssignmentError(f"{where} has the unknown key {name!r}. {advice}")

    def wrong(self, name: str, wanted: str) -> AssignmentError:
        return AssignmentError(
            f"{self.where}: {name} must be {wanted}, not {self.content[name]!r}."
        )

    def text(self, name: str) -> str:
        value = self.content.get(name, "")
        if not isinstance(value, str):
            raise self.wrong(name, "text in quotes")
        return value.strip()

    def table(self, name: str) -> dict[str, Any]:
        value = self.content.get(name, {})
        if not isinstance(value, dict):
            raise self.wrong(name, "a table")
        return value

    def count(self, name: str, default: int, most: int) -> int:
        value = self.content.get(name, default)
        if type(value) is not int or not 1 <= value <= most:
            raise self.wrong(name, f"a whole number from 1 to {most}")
        return value

    def number(self, name: str, most: float, wanted: str) -> float | None:
        if name not in self.content:
            return None
        value = self.content[name]
        share = re.fullmatch(r" *(\d+(?:[.,]\d+)?)\s*% *", value) if type(value) is str else None
        if share and most <= 1:
            value = float(share[1].replace(",", ".")) / 100
        if type(value) not in (int, float) or not (math.isfinite(value) and 0 <= value <= most):
            raise self.wrong(name, wanted)
        return float(value)

    def rules(self) -> Rules:
        partial = _Table(self.table("partial"), f"{self.where}, in partial,", NEAR_MISSES)
        share = 'a share of the points, such as 0.5 or "50%"'
        return Rules(
            self.number("points", 10_000, "a number from 0 to 10000"),
            self.number("tolerance", 0.25, 'a share up to 0.25, such as 0.02 or "2%"'),
            {code: partial.number(code, 1, share) or 0.0 for code in partial.content},
        )
