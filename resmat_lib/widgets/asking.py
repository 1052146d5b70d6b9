"""``ask``: the last line of an exercise's data cell."""

from __future__ import annotations

import difflib
from typing import Any

from resmat_lib.course.bank import exercise_at_hand
from resmat_lib.course.current_run import current
from resmat_lib.course.lessons import Place, checked_place
from resmat_lib.course.variants import ORIGINS
from resmat_lib.errors import ExerciseError


def ask(
    id: str,
    sketch: Any = None,
    origin: str | None = None,
    *,
    lesson: str | None = None,
    level: int | None = None,
    core: bool = False,
    **options: Any,
) -> None:
    """Show an exercise's data, its sketch and the form that checks the answers.

    The form reads the exercise from the saved notebook, because new numbers mean running its cells
    again. So save the notebook after an edit.

    Args:
        id: The id in the exercise's heading.
        sketch: A model, or a function with no arguments that returns a model or a drawing.
        origin: ``"restated"``, ``"reconstructed"``, ``"supplied"`` or ``"original"``. By default,
            restated for a source's id, and original for any other.
        lesson: The first lesson after which a student can do it: the name of that notebook
            without its number, such as ``"circular_shafts"``.
        level: 1 for one step, 2 for a standard problem, 3 for a hard or long one.
        core: Whether it is one of the few exercises of that lesson that every student does.
        **options: Passed on to :func:`resmat_lib.figures.sketch`.

    Example:
        >>> ask("G10.3-13")
        Run this cell to answer G10.3-13.
    """
    for option in options:
        if near := difflib.get_close_matches(
            option, ("sketch", "origin", *Place._fields), cutoff=0.8
        ):
            raise ExerciseError(f"ask() has no option {option}. Did you mean {near[0]}?")
    if origin is not None and origin not in ORIGINS:
        raise ExerciseError(f"The origin must be one of {', '.join(ORIGINS)}, not {origin!r}.")
    checked_place(lesson, level, core)
    run = current.get()
    if run is not None:
        run.asked, run.sketch, run.sketch_options = id, sketch, options
        return
    from resmat_lib.widgets.answer_form import AnswerForm

    try:
        AnswerForm(exercise_at_hand(id)).show()
    except ExerciseError as error:
        # IPython shows these lines in place of a traceback through the library.
        lines = [str(error), "The form runs the saved notebook: save it, then run this cell again."]
        vars(error)["_render_traceback_"] = lambda: lines
        raise
