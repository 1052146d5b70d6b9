"""The assignment file: a lecturer's TOML, checked line by line."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resmat_lib.answers.feedback import DIAGNOSES
from resmat_lib.assignments.setting.toml_file import Place, nearest, read_toml
from resmat_lib.assignments.stored import FORMAT, AssignmentError, check_format

VARIANTS = 40
MOST_VARIANTS = 500
MOST_QUESTIONS = 200

# These diagnoses say nothing of how near an answer came, so they cannot earn a share.
_WORTHLESS = "correct blank unreadable unchecked unknown_unit unknown_symbol wrong_dimension wrong"
NEAR_MISSES = tuple(code for code in DIAGNOSES if code not in _WORTHLESS.split())

_RULES = ("tolerance", "partial")
_SETTINGS = ("format", "instructions", "seed", "variants", "decimal", "scale", "late_penalty")
_TOP = ("title", "notebooks", "question", *_SETTINGS, *_RULES)
_FILTERS = ("topic", "chapter", "kind")
_QUESTION = ("exercise", *_FILTERS, "draw", "title", "points", "answers", *_RULES)
_KINDS = ("number", "expression", "choice", "diagram")
_MARKS = {
    "point": "point",
    "punto": "point",
    ".": "point",
    "comma": "comma",
    "coma": "comma",
    ",": "comma",
}
# What a backslash between double quotes makes of C:\temp, \tau, \frac or \nu.
_SWALLOWED = re.compile(r"[\b\f\r]|\t[a-z]|\$[^$\n]*\n(?:u|eq?)\b")


@dataclass(frozen=True)
class Rules:
    """What one level of the file says about marks. None leaves it to the level above."""

    points: float | None
    tolerance: float | None
    partial: dict[str, float]


@dataclass(frozen=True)
class Request:
    """One ``[[question]]``: an exercise, or a number of them to draw from a topic."""

    place: Place
    exercise: str
    filters: dict[str, str]
    draw: int
    title: str
    rules: Rules
    answers: dict[str, Rules]


@dataclass(frozen=True)
class Spec:
    """An assignment as its lecturer wrote it."""

    place: Place
    title: str
    instructions: str
    seed: str
    variants: int
    notebooks: tuple[Path, ...]
    rules: Rules
    requests: tuple[Request, ...]
    decimal: str | None
    scale: float | None
    late_penalty: float


def read_spec(path: Path) -> Spec:
    """Read an assignment file. A key that is not known is an error, so no typo is passed over."""
    content, place = read_toml(path)
    try:
        check_format(content.get("format", FORMAT), "The file")
    except AssignmentError as error:
        raise place.at("format").fault(f"{error} This line may be left out.") from None
    top = _Table(content, place, _TOP)
    questions = content.get("question")
    if not isinstance(questions, list) or not questions:
        remedy = "It has no question. Start each with [[question]], in double brackets."
        raise place.at("question").fault(remedy)
    requests = tuple(
        _request(_Table(question, place.at("question", index), _QUESTION))
        for index, question in enumerate(questions)
    )
    if sum(request.draw for request in requests) > MOST_QUESTIONS:
        raise place.fault(f"It has more than {MOST_QUESTIONS} questions. Divide it in two.")
    title = " ".join(top.text("title").split()) or path.stem
    decimal = _MARKS.get(str(content.get("decimal")).strip().lower())
    if "decimal" in content and not decimal:
        raise top.wrong("decimal", '"point" or "comma"')
    return Spec(
        place=place,
        title=title,
        instructions=top.text("instructions"),
        seed=str(content.get("seed", title)),
        variants=top.count("variants", VARIANTS, MOST_VARIANTS),
        notebooks=_notebooks(top, path.parent),
        rules=top.rules(),
        requests=requests,
        decimal=decimal,
        scale=top.number("scale", 10_000, "the grade for full marks, such as 5, 10 or 100", 1),
        late_penalty=top.number("late_penalty", 1, 'a share for each day: 0.1 or "10%"') or 0.0,
    )


def _notebooks(top: _Table, folder: Path) -> tuple[Path, ...]:
    names = top.content.get("notebooks", [])
    names = [names] if isinstance(names, str) else names
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise top.wrong("notebooks", 'a list of files, such as ["exam.ipynb"]')
    paths = tuple(folder / name.replace("\\", "/") for name in names)
    for name, path in zip(names, paths, strict=True):
        if re.search(r"[\x00-\x1f]", name):
            raise top.place.at("notebooks").fault("Write a path with / in place of \\.")
        if not os.path.exists(path):
            near = nearest(path.name, [one.name for one in folder.glob("*.ipynb")])
            remedy = near or f"Put it in the folder of {top.place.name}, and give only its name."
            raise top.place.at("notebooks").fault(f"There is no {path}. {remedy}")
    return paths


def _request(table: _Table) -> Request:
    place, exercise = table.place, table.text("exercise")
    filters = {name: table.text(name).lower() for name in _FILTERS if table.text(name)}
    if bool(exercise) == bool(filters) or (exercise and "draw" in table.content):
        raise place.at(next(iter(filters), "draw")).fault(
            'A question needs either exercise = "an id", or topic = "a topic" with draw = n. '
            "Each question starts with its own [[question]]."
        )
    if filters.get("kind", _KINDS[0]) not in _KINDS:
        raise table.wrong("kind", '"number", "expression", "choice" or "diagram"')
    answers = {
        name: _Table(rules, place.at("answers", name), ("points", *_RULES)).rules()
        for name, rules in table.table("answers", "answers.M = { points = 2 }").items()
    }
    if answers and not exercise:
        raise place.at("answers").fault("A question drawn from a topic cannot name its answers.")
    draw, title = table.count("draw", 1, MOST_QUESTIONS), " ".join(table.text("title").split())
    return Request(place, exercise, filters, draw, title, table.rules(), answers)


class _Table:
    def __init__(self, content: Any, place: Place, known: tuple[str, ...]) -> None:
        if not isinstance(content, dict):
            raise place.fault(f"Give settings here, such as {{ points = 2 }}: {', '.join(known)}.")
        self.content: dict[str, Any] = content
        self.place = place
        for name in content:
            if name in known:
                continue
            advice = nearest(name, known) or f"The keys here are {', '.join(known)}."
            if name in NEAR_MISSES:
                advice = f"Write partial = {{ {name} = 0.5 }}."
            elif name in _QUESTION:
                advice = "It belongs in a question, just under its [[question]]."
            elif name in _TOP:
                advice = "It belongs at the top, before the first [[question]]."
            raise place.at(name).fault(f"There is an unknown key {name!r}. {advice}")

    def wrong(self, name: str, wanted: str) -> AssignmentError:
        return self.place.at(name).fault(f"{name} must be {wanted}.")

    def text(self, name: str) -> str:
        value = self.content.get(name, "")
        if not isinstance(value, str):
            raise self.wrong(name, "one text in quotes")
        if _SWALLOWED.search(value) and re.search(r"\\[bfnrt]", "".join(self.place.lines)):
            raise self.wrong(name, "in single quotes, since it holds \\: '$\\tau$'")
        return value.strip()

    def table(self, name: str, example: str) -> dict[str, Any]:
        value = self.content.get(name, {})
        if not isinstance(value, dict):
            raise self.wrong(name, f"written like this: {example}")
        return value

    def count(self, name: str, default: int, most: int) -> int:
        wanted = f"a whole number from 1 to {most}"
        value = self.number(name, most, wanted, 1) or default
        if value % 1:
            raise self.wrong(name, wanted)
        return int(value)

    def number(self, name: str, most: float, wanted: str, least: float = 0) -> float | None:
        if name not in self.content:
            return None
        value = self.content[name]
        quoted = isinstance(value, str) and re.fullmatch(r" *(\d+(?:[.,]\d+)?)\s*(%?) *", value)
        if quoted and (most <= 1 if quoted[2] else "," not in value):
            value = float(quoted[1].replace(",", ".")) / (100 if quoted[2] else 1)
        if type(value) not in (int, float) or not least <= value <= most:
            raise self.wrong(name, wanted)
        return float(value)

    def rules(self) -> Rules:
        shares = self.table("partial", "partial = { wrong_sign = 0.5 }")
        partial = _Table(shares, self.place.at("partial"), NEAR_MISSES)
        share = 'a share of the points, such as 0.5 or "50%"'
        return Rules(
            self.number("points", 10_000, "a number from 0 to 10000, such as 1.5"),
            self.number("tolerance", 0.25, 'a share up to 0.25, such as 0.02 or "2%"'),
            {code: partial.number(code, 1, share) or 0.0 for code in partial.content},
        )
