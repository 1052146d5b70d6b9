"""``ask``: the last line of an exercise's data cell."""

from __future__ import annotations

from typing import Any

from resmat_lib.course.bank import exercise_at_hand
from resmat_lib.course.current_run import current
from resmat_lib.course.variants import ORIGINS
from resmat_lib.errors import ExerciseError


def ask(id: str, sketch: Any = None, origin: str | None = None, **options: Any) -> None:
    """Show an exercise's data, its sketch and the form that checks the answers.

    ``sketch`` is a model, or a function with no arguments that returns a model or a drawing;
    ``options`` go to :func:`resmat_lib.figures.sketch`. The form reads the exercise from the saved
    notebook, because new numbers mean running its cells again.
    """
    if origin is not None and origin not in ORIGINS:
        raise ExerciseError(f"The origin must be one of {', '.join(ORIGINS)}, not {origin!r}.")
    run = current.get()
    if run is not None:
        run.asked, run.sketch, run.sketch_options = id, sketch, options
        return
    from resmat_lib.widgets.answer_form import AnswerForm

    AnswerForm(exercise_at_hand(id)).show()
