"""Finding exercises: in the course's bank, and in a lecturer's own notebooks."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from resmat_lib.answers.parsing.text import without_accents
from resmat_lib.course.cells import Cells, read_exercises
from resmat_lib.course.faults.layout import missing_heading
from resmat_lib.course.folders import notebooks_in, shipped_course
from resmat_lib.course.variants import Exercise
from resmat_lib.errors import ExerciseError

Places = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def exercises(notebooks: Places = ()) -> list[Exercise]:
    """Every exercise, notebook by notebook, after those in any private notebooks or folders.

    An assignment draws in this order, so it stays as it is. ``resmat list`` has the teaching order.

    Args:
        notebooks: A private notebook or a folder of them, or a list of these. A private exercise
            hides one of the bank's that has the same id.

    Example:
        >>> "G10.3-13" in [found.id for found in exercises() if found.chapter == "torsion"]
        True
    """
    private = _unique(_read(notebooks), _is_duplicate)
    bank = _unique(_read(shipped_course() / "exercises"), _is_saved_as)
    hidden = {cells.id for cells in private}
    return [_exercise(cells) for cells in private + [c for c in bank if c.id not in hidden]]


def exercise(id: str, notebooks: Places = ()) -> Exercise:
    """One exercise, by its id.

    Args:
        id: As in its heading, such as ``"G11.6-14"``.
        notebooks: Private notebooks to look in first, as for :func:`exercises`.

    Example:
        >>> exercise("G11.6-14").check("M_max", "p0 L^2 / 8").correct
        True
    """
    paths = _paths(notebooks)
    known = {found.id: found for found in exercises(paths)}
    if id in known:
        return known[id]
    for path in paths:
        if fault := missing_heading(str(id), path):
            raise ExerciseError(fault)
    folded = {_folded(one): one for one in known}
    near = [folded[one] for one in difflib.get_close_matches(_folded(str(id)), folded)]
    advice = f"Did you mean {' or '.join(near)}?" if near else "`resmat list` shows them all."
    raise ExerciseError(f"There is no exercise {id}. {advice}")


def exercise_at_hand(id: str) -> Exercise:
    """The exercise as it is saved in the notebook that is running, or else in one beside it."""
    here = Path.cwd()
    running = here / Path(os.environ.get("JPY_SESSION_NAME", "")).name
    # The shortest name first, so that an original comes before its "-Copy1".
    for path in [running, *sorted(here.glob("*.ipynb"), key=lambda path: len(path.name))]:
        try:
            saved = read_exercises(path) if path.is_file() else ()
        except ExerciseError:
            if path == running:
                raise
            continue
        for cells in saved:
            if cells.id == id:
                return _exercise(cells)
    try:
        return exercise(id)
    except ExerciseError:
        raise ExerciseError(
            (running.is_file() and missing_heading(id, running))
            or f'No saved notebook here has a cell that opens "### {id} · A title". '
            "If the exercise is new, save the notebook and run this cell again."
        ) from None


def search(
    among: Iterable[Exercise],
    chapter: str | None = None,
    topic: str | None = None,
    kind: str | None = None,
    words: Iterable[str] = (),
    *,
    lesson: str | None = None,
    level: int | None = None,
    core: bool | None = None,
) -> list[Exercise]:
    """The exercises that match every filter, found without running any."""

    def holds(part: str | None, *texts: str) -> bool:
        return part is None or any(_folded(part) in _folded(text) for text in texts)

    words = list(words)
    chapter = chapter and _folded(chapter).replace(" and ", " ")
    return [
        found
        for found in among
        if holds(chapter, found.notebook.parent.name)
        and holds(topic, found.notebook.stem, found.cells.topic_title)
        and (lesson is None or (found.lesson is not None and holds(lesson, found.lesson)))
        and (level is None or found.level == level)
        and (core is None or found.core == core)
        and (kind is None or kind in found.cells.kinds)
        and all(holds(word, found.id, found.title, found.statement) for word in words)
    ]


@lru_cache(maxsize=8192)
def _folded(text: str) -> str:
    return " ".join(without_accents(text).casefold().replace("_", " ").replace("-", " ").split())


def _paths(notebooks: Places) -> list[Path]:
    places = map(Path, [notebooks] if isinstance(notebooks, str | os.PathLike) else notebooks)
    return [
        path for place in places for path in (notebooks_in(place) if place.is_dir() else [place])
    ]


def _read(notebooks: Places) -> list[Cells]:
    return [cells for path in _paths(notebooks) for cells in read_exercises(path)]


def _is_duplicate(one: Cells, original: Cells) -> bool:
    """Whether an exercise says just the same as another, or JupyterLab's "Duplicate" made it."""
    place = {name: getattr(original, name) for name in ("notebook", "topic_title", "numbers")}
    moved = replace(one, **place)
    return "-Copy" in one.notebook.stem or moved == original


def _is_saved_as(one: Cells, original: Cells) -> bool:
    """Whether an exercise is in someone's own copy of a bank notebook, saved among the bank's."""
    return not _is_numbered(one) or one.notebook.stem.startswith(original.notebook.stem)


def _is_numbered(cells: Cells) -> bool:
    return bool(re.match(r"\d+_", cells.notebook.name))


def _unique(found: Iterable[Cells], is_copy: Callable[[Cells, Cells], bool]) -> list[Cells]:
    """One exercise for each id: the original, if the others are in copies of its notebook."""
    by_id: dict[str, list[Cells]] = {}
    for cells in dict.fromkeys(found):
        by_id.setdefault(cells.id, []).append(cells)
    for original, *others in map(_original_first, by_id.values()):
        for other in others:
            if other.notebook == original.notebook or not is_copy(other, original):
                raise ExerciseError(
                    f"Two exercises have the id {other.id}, in cell {original.numbers.heading} of "
                    f"{original.notebook} and in cell {other.numbers.heading} of {other.notebook}. "
                    "Give one of them another, in its heading and in ask()."
                )
    return [_original_first(group)[0] for group in by_id.values()]


def _original_first(group: list[Cells]) -> list[Cells]:
    return sorted(group, key=lambda one: (not _is_numbered(one), len(one.notebook.name)))


@lru_cache(maxsize=4096)
def _exercise(cells: Cells) -> Exercise:
    return Exercise(cells)
