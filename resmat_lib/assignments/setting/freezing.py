"""From an assignment file to its key: the only step that runs the exercises."""

from __future__ import annotations

import base64
import json
import math
import re
from dataclasses import replace
from typing import Any

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.expected import Expected
from resmat_lib.assignments.key import Case, Key, Part, Question
from resmat_lib.assignments.progress_bar import Track, quietly
from resmat_lib.assignments.setting.pool import draw_pool
from resmat_lib.assignments.setting.spec import Request, Rules, Spec
from resmat_lib.assignments.statements import standalone
from resmat_lib.assignments.stored import AssignmentError, pack
from resmat_lib.course import bank
from resmat_lib.course.variants import Exercise, Variant
from resmat_lib.files import digest
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import is_quantity, ureg

_UNSET = Rules(None, None, {})


def freeze(spec: Spec, track: Track = quietly, png: bool = False) -> Key:
    """Draw every question's variants and solve them. The same file always gives the same key."""
    chosen = list(enumerate(_chosen(spec), 1))
    questions = tuple(
        _question(f"Q{number}", exercise, request, spec, png)
        for number, (exercise, request) in track(chosen, "Solving")
    )
    if not any(question.points for question in questions):
        raise AssignmentError("The assignment is worth no points: give some to a question.")
    given = [
        [q.exercise["id"], [part.name for part in q.parts], [case.data for case in q.cases]]
        for q in questions
    ]
    fingerprint = digest(json.dumps([spec.seed, given]))[:12]
    return Key(spec.title, fingerprint, spec.instructions, questions)


def _chosen(spec: Spec) -> list[tuple[Exercise, Request]]:
    taken = {request.exercise for request in spec.requests}
    chosen = []
    for request in spec.requests:
        if request.exercise:
            chosen.append((bank.exercise(request.exercise, spec.notebooks), request))
            continue
        # An exercise that a private copy hides still belongs to its topic in the bank.
        known = bank.exercises(spec.notebooks)
        ids = {found.id for found in _topic(known + bank.exercises(), request.filters)}
        fitting = [found for found in known if found.id in ids]
        free = [found for found in fitting if found.id not in taken]
        if len(free) < request.draw:
            raise AssignmentError(
                f"{request.where} draws {request.draw} from "
                f"“{', '.join(request.filters.values())}”, which has {len(free)} to offer. "
                "`resmat list` shows the topics."
            )
        free.sort(key=lambda found: (not found.varies, digest(f"{spec.seed}/{found.id}")))
        drawn = {found.id for found in free[: request.draw]}
        taken |= drawn
        chosen += [(found, request) for found in fitting if found.id in drawn]
    return chosen


def _topic(among: list[Exercise], filters: dict[str, str]) -> list[Exercise]:
    """The exercises that match. A notebook with the topic's very name hides looser matches."""
    found = bank.search(among, filters.get("chapter"), filters.get("topic"), filters.get("kind"))
    name = filters.get("topic", "").casefold().replace(" ", "_")
    exact = [one for one in found if name in (one.topic.casefold(), one.notebook.stem.casefold())]
    return exact or found


def _question(label: str, exercise: Exercise, request: Request, spec: Spec, png: bool) -> Question:
    book = exercise.variant()
    names = [answer.name for answer in book.answers]
    if unknown := request.answers.keys() - names:
        raise AssignmentError(
            f"{request.where}: {exercise.id} asks for {', '.join(names)}, not for {min(unknown)}."
        )
    tolerances, parts = {}, []
    for answer, points in zip(book.answers, _points(request, names), strict=True):
        own = request.answers.get(answer.name, _UNSET)
        # A count stays exact unless its own table says otherwise.
        wider = (request.rules, spec.rules) if answer.expected.tolerance else ()
        stated = (rules.tolerance for rules in (own, *wider) if rules.tolerance is not None)
        tolerances[answer.name] = next(stated, answer.expected.tolerance)
        partial = spec.rules.partial | request.rules.partial | own.partial
        parts.append(Part(answer.name, points, partial))
    # The pool does not depend on the lecturer's tolerance, so that it can be changed afterwards.
    apart = {a.name: a.expected.tolerance for a in book.answers}
    pool = draw_pool(exercise, f"{spec.seed}/{label}", spec.variants, apart)
    entry = {
        name: value for name, value in book.key().items() if name not in ("verdict", "answers")
    }
    if exercise.notebook.as_posix() == entry["notebook"]:
        entry["notebook"] = exercise.notebook.name
    return Question(
        label=label,
        heading=request.title,
        exercise=entry,
        statement=standalone(exercise),
        parts=tuple(parts),
        cases=tuple(_case(variant, tolerances) for variant in pool),
        packed_sketches=pack([_sketch(variant, png) for variant in pool]),
    )


def _points(request: Request, names: list[str]) -> list[float]:
    """Each answer's points: its own, or an even share of what is left of the question's."""
    stated = [request.answers.get(name, _UNSET).points for name in names]
    given, rest = sum(points or 0 for points in stated), stated.count(None)
    total = request.rules.points
    if total is None:
        total = given + rest if rest < len(names) else 1.0
    if given > total + 1e-9 or not (rest or math.isclose(given, total)):
        raise AssignmentError(
            f"{request.where} has points = {total:g}, but its answers add up to {given:g}."
        )
    return [max(total - given, 0) / rest if points is None else points for points in stated]


def _case(variant: Variant, tolerances: dict[str, float]) -> Case:
    answers = tuple(_held_to(a.expected, tolerances[a.name]) for a in variant.answers)
    data = {name: _datum(value) for name, value in variant.data.items()}
    return Case(data, variant.data_html(), variant.verdict, answers)


def _held_to(expected: Expected, tolerance: float) -> Expected:
    if expected.si is not None and tolerance < min(0.001, expected.tolerance):
        # Four figures would not pass.
        unit = expected.shape.unit
        text = quantity_text(expected.si / measure_of(unit).factor, ureg.Unit(unit), figures=11)
        expected = replace(expected, text=text)
    return replace(expected, tolerance=tolerance)


def _datum(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_datum(each) for each in value]
    number, unit = (value.magnitude, f"{value.units:D}") if is_quantity(value) else (value, "")
    return {
        "value": number if type(number) is int else float(f"{float(number):.12g}"),
        "unit": unit,
    }


def _sketch(variant: Variant, png: bool) -> str:
    drawing = variant.sketch()
    if drawing is None:
        return ""
    if png:
        return base64.b64encode(drawing.png()).decode()
    svg = drawing.svg()
    svg = re.sub(r'(width|height)="([\d.]+)pt"', r'\1="\2"', svg[svg.index("<svg") :], count=2)
    return re.sub(r'(?<= d=")[^"]*', _shorter_path, svg)


def _shorter_path(path: re.Match[str]) -> str:
    return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", path[0]).split())
