"""From an assignment file to its key: the only step that runs the exercises."""

from __future__ import annotations

import base64
import html
import json
import math
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.diagrams.limits import TOLERANCE
from resmat_lib.answers.expected import Expected
from resmat_lib.assignments.key import Case, Key, Part, Question
from resmat_lib.assignments.progress_bar import Track, quietly
from resmat_lib.assignments.setting.pool import draw_pool
from resmat_lib.assignments.setting.spec import Request, Rules, Spec
from resmat_lib.assignments.setting.toml_file import nearest
from resmat_lib.assignments.statements import standalone, statement_html
from resmat_lib.assignments.stored import pack
from resmat_lib.course import bank
from resmat_lib.course.folders import shipped_course
from resmat_lib.course.variants import Exercise, Variant, steps_of, vy_names, with_vy
from resmat_lib.errors import ExerciseError
from resmat_lib.files import digest
from resmat_lib.notation.mathml import mathml
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import is_quantity, ureg

_UNSET = Rules(None, None, {})
_WIDEST_FOR_DRAWINGS = 0.04


def freeze(spec: Spec, track: Track = quietly, png: bool = False) -> Key:
    """Draw every question's variants and solve them. The same file always gives the same key."""
    questions = []
    for number, (exercise, request) in track(list(enumerate(_chosen(spec), 1)), "Solving"):
        label, vy = f"Q{number}", names_vy(exercise, request.answers)
        asked = [answer.expected for answer in with_vy(exercise.variant(), vy).answers]
        parts, tolerances = marking(spec, request, exercise.id, asked)
        variants = [with_vy(one, vy) for one in pool(exercise, spec, label, spec.variants)]
        cases = [_case(variant, tolerances) for variant in variants]
        sketches = pack([sketch_of(variant, png) for variant in variants])
        asked_of_all = question(label, request, exercise, parts, cases, sketches)
        questions.append(replace(asked_of_all, packed_workings=pack([*map(working_of, variants)])))
    return keyed(spec, tuple(questions))


def keyed(spec: Spec, questions: tuple[Question, ...]) -> Key:
    """The key of these questions, with the file's settings."""
    if not any(one.points for one in questions):
        remedy = "The assignment is worth no points: give some to a question."
        raise spec.requests[0].place.at("points").fault(remedy)
    return Key(
        spec.title,
        fingerprint(spec.seed, questions),
        spec.instructions,
        questions,
        decimal=spec.decimal,
        scale=spec.scale,
        late_penalty=spec.late_penalty,
        variants=spec.variants,
    )


def fingerprint(seed: str, questions: tuple[Question, ...]) -> str:
    """What picks each student's variants. It is part of format 1, so its recipe never changes."""
    given = [
        [q.exercise["id"], [part.name for part in q.parts], [case.data for case in q.cases]]
        for q in questions
    ]
    return digest(json.dumps([seed, given]))[:12]


def names_vy(exercise: Exercise, names: Iterable[str]) -> bool:
    """Whether any of these answers is in Gaviria's sign. The whole question is then asked in it."""
    return not set(vy_names(exercise.variant()).values()).isdisjoint(names)


def named(spec: Spec, request: Request) -> Exercise:
    """The exercise that a question names."""
    bank.exercises(spec.notebooks)  # a notebook that cannot be read is no fault of this line
    try:
        return bank.exercise(request.exercise, spec.notebooks)
    except ExerciseError as error:
        private = ' For one of your own, put notebooks = ["mine.ipynb"] at the top.'
        raise request.place.at("exercise").fault(
            f"{error}{private * (not spec.notebooks)}"
        ) from None


def fitting(spec: Spec, request: Request) -> list[Exercise]:
    """The exercises that a question may draw."""
    # An exercise that a private copy hides still belongs to its topic in the bank.
    known = bank.exercises(spec.notebooks)
    ids = {found.id for found in _topic(known + bank.exercises(), request.filters)}
    return [found for found in known if found.id in ids]


def _chosen(spec: Spec) -> list[tuple[Exercise, Request]]:
    taken = {request.exercise for request in spec.requests}
    chosen = []
    for request in spec.requests:
        if request.exercise:
            chosen.append((named(spec, request), request))
            continue
        free = [found for found in fitting(spec, request) if found.id not in taken]
        if len(free) < request.draw:
            name, wanted = next(iter(request.filters.items()))
            names = {getattr(found, name, "") for found in bank.exercises(spec.notebooks)}
            near = "" if free else nearest(wanted, names)
            raise request.place.at("draw" if free else name).fault(
                f"This draws {request.draw} from “{', '.join(request.filters.values())}”, which "
                f"has {len(free)} to offer. {near or '`resmat list` shows the topics.'}"
            )
        order = sorted(free, key=lambda one: (not one.varies, digest(f"{spec.seed}/{one.id}")))
        drawn = {found.id for found in order[: request.draw]}
        taken |= drawn
        chosen += [(found, request) for found in free if found.id in drawn]
    return chosen


def _topic(among: list[Exercise], filters: dict[str, str]) -> list[Exercise]:
    """The exercises that match. A notebook with the topic's very name hides looser matches."""
    found = bank.search(among, filters.get("chapter"), filters.get("topic"), filters.get("kind"))
    name = filters.get("topic", "").casefold().replace(" ", "_")
    exact = [one for one in found if name in (one.topic.casefold(), one.notebook.stem.casefold())]
    return exact or found


def marking(
    spec: Spec, request: Request, id: str, asked: list[Expected]
) -> tuple[tuple[Part, ...], dict[str, float]]:
    """How each answer of a question is marked, and its tolerance."""
    names = [expected.shape.name for expected in asked]
    if unknown := min(request.answers.keys() - names, default=None):
        remedy = f"{id} asks for {', '.join(names)}, not for {unknown}."
        raise request.place.at("answers", unknown).fault(remedy)
    tolerances, parts = {}, []
    for name, expected, points in zip(names, asked, _points(request, names), strict=True):
        own = request.answers.get(name, _UNSET)
        # Only its own table changes the tolerance of a count, which is exact, or of a drawing.
        drawn = expected.shape.kind == "diagram"
        wider = (request.rules, spec.rules) if expected.tolerance and not drawn else ()
        stated = (rules.tolerance for rules in (own, *wider) if rules.tolerance is not None)
        tolerances[name] = next(stated, expected.tolerance)
        if drawn and not TOLERANCE <= tolerances[name] <= _WIDEST_FOR_DRAWINGS:
            raise request.place.at("answers", name).fault(
                f"{name} is drawn, so its tolerance is a share of the diagram's peak, from "
                f"{TOLERANCE:.1%} to {_WIDEST_FOR_DRAWINGS:.0%}."
            )
        parts.append(Part(name, points, spec.rules.partial | request.rules.partial | own.partial))
    return tuple(parts), tolerances


def pool(exercise: Exercise, spec: Spec, label: str, size: int) -> list[Variant]:
    """A question's variants. They do not depend on the lecturer's tolerance, which may change."""
    apart = {answer.name: answer.expected.tolerance for answer in exercise.variant().answers}
    return draw_pool(exercise, f"{spec.seed}/{label}", size, apart)


def question(
    label: str,
    request: Request,
    exercise: Exercise,
    parts: tuple[Part, ...],
    cases: list[Case],
    sketches: str,
) -> Question:
    """A question, worded as its exercise is today."""
    entry = exercise.variant().key()
    del entry["verdict"], entry["answers"]
    if mark := data_digest(exercise):
        entry["notebook"] = exercise.notebook.name
    statement = standalone(exercise)
    if names_vy(exercise, (part.name for part in parts)):
        swaps = (f"`{vy}` in place of `{v}`" for v, vy in vy_names(exercise.variant()).items())
        statement += f"\n\n**Use the other sign of shear, $V_y = -V$:** give {' and '.join(swaps)}."
    return Question(label, request.title, entry, statement, parts, tuple(cases), sketches, mark)


def data_digest(exercise: Exercise) -> str:
    """The digest of a private exercise's data cell; empty for an exercise of the bank."""
    shipped = exercise.notebook.is_relative_to(shipped_course() / "exercises")
    return "" if shipped else digest(exercise.cells.data)[:12]


def _points(request: Request, names: list[str]) -> list[float]:
    """Each answer's points: its own, or an even share of what is left of the question's."""
    stated = [request.answers.get(name, _UNSET).points for name in names]
    given, rest = sum(points or 0 for points in stated), stated.count(None)
    total = request.rules.points
    if total is None:
        total = given + rest if rest < len(names) else 1.0
    if given > total + 1e-9 or not (rest or math.isclose(given, total)):
        raise request.place.at("points").fault(
            f"The points of its answers add up to {given:g}. Make them agree, or delete this line."
        )
    return [max(total - given, 0) / rest if points is None else points for points in stated]


def _case(variant: Variant, tolerances: dict[str, float]) -> Case:
    answers = tuple(held_to(a.expected, tolerances[a.name]) for a in variant.answers)
    return Case(data_of(variant), variant.data_html(), variant.verdict, answers, ends_of(variant))


def data_of(variant: Variant) -> dict[str, Any]:
    """A variant's data as the key stores them."""
    return {name: datum(value) for name, value in variant.data.items()}


def held_to(expected: Expected, tolerance: float) -> Expected:
    """An answer with the lecturer's tolerance."""
    if expected.si is not None and tolerance < min(0.001, expected.tolerance):
        # Four figures would not pass.
        unit = expected.shape.unit
        text = quantity_text(expected.si / measure_of(unit).factor, ureg.Unit(unit), figures=11)
        expected = replace(expected, text=text)
    return replace(expected, tolerance=tolerance)


def datum(value: Any) -> Any:
    """One datum as the key stores it."""
    if isinstance(value, list | tuple):
        return [datum(each) for each in value]
    number, unit = (value.magnitude, f"{value.units:D}") if is_quantity(value) else (value, "")
    return {
        "value": number if type(number) is int else float(f"{float(number):.12g}"),
        "unit": unit,
    }


def sketch_of(variant: Variant, png: bool = False) -> str:
    """A variant's picture as the key stores it."""
    drawing = variant.sketch()
    if drawing is None:
        return ""
    if png:
        return base64.b64encode(drawing.png()).decode()
    svg = drawing.svg()
    svg = re.sub(r'(width|height)="([\d.]+)pt"', r'\1="\2"', svg[svg.index("<svg") :], count=2)
    svg = re.sub(r'(?<= d=")[^"]*', _shorter_path, svg)
    return svg.replace("</svg>", f"<desc>{html.escape(drawing.description)}</desc></svg>")


def working_of(variant: Variant) -> str:
    """A variant's steps for its feedback pages. They are typeset here, to keep grading quick."""
    return statement_html("\n\n".join(step.markdown for step in steps_of(variant)), mathml)


def ends_of(variant: Variant) -> list[float] | None:
    """Where the bar lies in a variant's picture, if a diagram is to be drawn under it."""
    axes = next((found for one in variant.answers if (found := one.expected.shape.axes)), None)
    if axes is None or (drawing := variant.sketch()) is None:
        return None
    from resmat_lib.widgets.diagram_editor import bar_ends

    ends = bar_ends(drawing, axes["length"])
    return [round(end, 2) for end in ends] if ends else None


def _shorter_path(path: re.Match[str]) -> str:
    return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", path[0]).split())
