"""Assigning again into a folder that students may already have: their data stay as they are."""

from __future__ import annotations

import warnings
from collections import Counter
from dataclasses import replace
from typing import Any

from resmat_lib.answers.expected import Expected
from resmat_lib.answers.parsing.formulas import difference
from resmat_lib.assignments.key import Case, Key, Question
from resmat_lib.assignments.progress_bar import Track, quietly
from resmat_lib.assignments.setting import freezing
from resmat_lib.assignments.setting.spec import Request, Spec
from resmat_lib.assignments.setting.toml_file import Place
from resmat_lib.assignments.stored import AssignmentError, counted, pack
from resmat_lib.course import bank
from resmat_lib.course.slips import MARGIN, close_slips
from resmat_lib.course.variants import Exercise, Variant, solved_again, with_vy
from resmat_lib.errors import ExerciseError
from resmat_lib.units import quantity

_REPLACE = (
    "The folder holds an assignment with other questions or data, and its key is needed to grade "
    "it. Undo the change, choose another folder, or add --replace if nobody has it yet."
)


def reissue(spec: Spec, earlier: Key, track: Track = quietly) -> tuple[Key, list[str]]:
    """The earlier key with today's marks, wording and answers, and what to tell the lecturer."""
    asked = [request for request in spec.requests for _ in range(request.draw)]
    if len(asked) != len(earlier.questions):
        raise _refusal(
            spec.place, f"The hand-out has {counted(len(earlier.questions), 'question')}."
        )
    if freezing.fingerprint(spec.seed, earlier.questions) != earlier.fingerprint:
        if freezing.fingerprint(earlier.title, earlier.questions) == earlier.fingerprint:
            remedy = f'To keep the data, put seed = "{earlier.title}" at the top.'
            raise _refusal(spec.place.at("seed" if spec.seed != spec.title else "title"), remedy)
        raise _refusal(spec.place.at("seed"), "The seed has changed.")
    pairs = list(zip(asked, earlier.questions, strict=True))
    exercises = [_same_exercise(spec, request, old) for request, old in pairs]
    notes = _check_variants(spec, earlier, exercises)
    questions = []
    for exercise, (request, old) in track(list(zip(exercises, pairs, strict=True)), "Solving"):
        question, changes = _question(spec, request, exercise, old)
        questions.append(question)
        notes += [f"{old.label} ({exercise.id}): {change}" for change in changes]
    key = freezing.keyed(spec, tuple(questions))
    return replace(key, both_readings=earlier.both_readings), notes


def _same_exercise(spec: Spec, request: Request, old: Question) -> Exercise:
    id = old.exercise["id"]
    if request.exercise:
        if (found := freezing.named(spec, request)).id == id:
            return found
    else:
        found = bank.exercise(id, spec.notebooks)
        moved = not old.exercise["notebook"].endswith(found.notebook.name)
        if moved or found in freezing.fitting(spec, request):
            return found
    place = request.place.at(next(iter(request.filters), "exercise"))
    raise _refusal(place, f"In the hand-out, {old.label} is {id}.")


def _check_variants(spec: Spec, earlier: Key, exercises: list[Exercise]) -> list[str]:
    """Refuse another number of variants. A key of format 1 does not say what it was."""
    pairs = zip(earlier.questions, exercises, strict=True)
    old, exercise = max(pairs, key=lambda pair: len(pair[0].cases))
    most = len(old.cases)
    if spec.variants in (most, earlier.variants) or not any(one.varies for one in exercises):
        return []
    if spec.variants > most and earlier.variants is None:
        same, more = (freezing.pool(exercise, spec, old.label, n) for n in (most, spec.variants))
        if len(more) == most:
            return []
        if list(map(freezing.data_of, same)) != [case.data for case in old.cases]:
            return [f"No question has more than the {counted(most, 'variant')} handed out."]
    raise _refusal(
        spec.place.at("variants"), f"The hand-out has variants = {earlier.variants or most}."
    )


def _question(
    spec: Spec, request: Request, exercise: Exercise, old: Question
) -> tuple[Question, list[str]]:
    names = [part.name for part in old.parts]
    vy = freezing.names_vy(exercise, names)
    book = with_vy(exercise.variant(), vy)
    drawn = freezing.pool(exercise, spec, old.label, spec.variants)
    data = list(map(freezing.data_of, drawn))
    other_data = data != [case.data for case in old.cases]
    other_answers = names != [answer.name for answer in book.answers]
    edited = old.data_digest not in ("", freezing.data_digest(exercise))
    if (other_data and edited) or (other_answers and freezing.data_digest(exercise)):
        cause = f"You have changed the {'answers' if other_answers else 'data'} of {exercise.id}."
        raise _refusal(request.place.at("exercise"), cause)

    variants = []
    for case in old.cases:
        again = drawn[data.index(case.data)] if case.data in data else _with_data(exercise, case)
        again = again and with_vy(again, vy)
        variants.append(again if _fits(again, case) else None)
    today = {answer.name: answer.expected for answer in book.answers}
    asked = [today.get(one.shape.name, one) for one in old.cases[0].answers]
    parts, tolerances = freezing.marking(spec, request, exercise.id, asked)
    cases, sketches, corrected = [], [], set()
    for case, sketch, variant in zip(old.cases, old.sketches(), variants, strict=True):
        answers, verdict, ends = list(case.answers), case.verdict, case.ends
        if variant:
            found = {answer.name: answer.expected for answer in variant.answers}
            answers, sketch = [found[name] for name in names], freezing.sketch_of(variant)
            verdict, ends = variant.verdict or verdict, freezing.ends_of(variant)
            pairs = zip(case.answers, answers, strict=True)
            corrected |= {one.shape.name for one, other in pairs if _differ(one, other)}
        held = tuple(freezing.held_to(one, tolerances[one.shape.name]) for one in answers)
        cases.append(replace(case, answers=held, verdict=verdict, ends=ends))
        sketches.append(sketch)
    question = freezing.question(old.label, request, exercise, parts, cases, pack(sketches))
    pairs_of_working = zip(variants, old.workings(), strict=True)
    workings = [freezing.working_of(one) if one else kept for one, kept in pairs_of_working]
    question = replace(question, packed_workings=pack(workings))
    # An exercise of the bank may have been worded for V_y when it was handed out.
    if other_answers or not all(variants) or (vy and not question.data_digest):
        question = replace(question, statement=old.statement)
    changes = {
        "the exercise has other data today. Students keep the data that they were given. "
        "If nobody has the hand-out yet, --replace uses the new data.": other_data,
        f"the exercise has other answers today. Students are still asked for {', '.join(names)}.": (
            other_answers
        ),
        f"the right answer for {', '.join(sorted(corrected))} has changed. Grade again.": corrected,
        f"the key of {counted(variants.count(None), 'variant')} stays as it was, because the "
        "exercise cannot be solved again with those data.": not all(variants),
    }
    notes = [change for change, happened in changes.items() if happened]
    return question, notes + _close_slips(variants, names)


def _close_slips(variants: list[Variant | None], names: list[str]) -> list[str]:
    """A note for each wrong method that the data handed out cannot tell from the right one."""
    close = Counter(slip for one in variants if one for slip in close_slips(one.answers))
    return [
        f"in {counted(count, 'variant')}, the slip “{advice}” comes within {MARGIN} tolerances of "
        f"{name}, so that wrong method may be marked right."
        for (name, advice), count in close.items()
        if name in names
    ]


def _with_data(exercise: Exercise, case: Case) -> Variant | None:
    def pin(name: str, value: Any) -> Any:
        return _restored(case.data[name], value) if name in case.data else value

    try:
        with warnings.catch_warnings():  # `_close_slips` tells of these, for the answers asked
            warnings.filterwarnings("ignore", "In .*, the slip “")
            return solved_again(exercise, set(case.data), pin)
    except ExerciseError:
        return None


def _restored(stored: Any, value: Any) -> Any:
    """A stored datum. The cell's own value stays if it is the same, since it has all its digits."""
    if value is not None and freezing.datum(value) == stored:
        return value
    if isinstance(stored, list):
        return (tuple if isinstance(value, tuple) else list)(_restored(one, None) for one in stored)
    return quantity(stored["value"], stored["unit"]) if stored["unit"] else stored["value"]


def _fits(variant: Variant | None, case: Case) -> bool:
    """Whether a variant has a case's data, and can mark what the hand-out asked."""
    if variant is None or freezing.data_of(variant) != case.data:
        return False
    shapes = {answer.name: answer.expected.shape for answer in variant.answers}
    return all(
        (new := shapes.get(old.name))
        and (old.kind, old.magnitude) == (new.kind, new.magnitude)
        and {*old.symbols} <= {*new.symbols}
        and {*old.options} == {*new.options}
        for old in (one.shape for one in case.answers)
    )


def _differ(old: Expected, new: Expected) -> bool:
    if old.si is not None and new.si is not None:
        return abs(old.si - new.si) > 1e-6 * abs(old.si)
    if new.shape.kind == "expression":
        return difference(old.text, new.text, new.shape.symbols, new.ranges) > 1e-6
    return old.text != new.text


def _refusal(place: Place, cause: str) -> AssignmentError:
    return place.fault(f"{cause}\n{_REPLACE}")
