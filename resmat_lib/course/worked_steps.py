"""``working`` adds to an exercise's steps, and ``show_working`` shows those of any other cell."""

from __future__ import annotations

import linecache
import sys
from collections.abc import Callable
from typing import Any

from resmat_lib.course.current_run import current
from resmat_lib.errors import ExerciseError


def working(*steps: Any, picture: Callable[[], Any] | None = None) -> None:
    """Add text or a picture to the steps that are written from a solution's code.

    Args:
        *steps: Markdown text, or anything that shows as Markdown. They are folded under the
            solution cell.
        picture: A function with no arguments that returns a drawing. A picture cannot be folded,
            so only the answer form shows it, once the student has finished.

    Example:
        >>> working("By symmetry, each support carries half the load.")
        Working
    """
    run = current.get()
    if run is not None:
        frame = sys._getframe(1)
        while frame.f_back and frame.f_code.co_name != "<module>":
            frame = frame.f_back
        run.step_lines |= {len(run.steps) + index: frame.f_lineno for index in range(len(steps))}
        run.steps += steps
        run.pictures += [picture] if picture else []
    elif steps:
        from IPython.display import publish_display_data

        folded = f"<details><summary>Working</summary>\n\n{as_markdown(steps)}\n\n</details>"
        publish_display_data({"text/markdown": folded, "text/plain": "Working"})  # type: ignore[no-untyped-call]


def as_markdown(steps: Any) -> str:
    """Steps as one text."""
    return "\n\n".join(step if isinstance(step, str) else step._repr_markdown_() for step in steps)


def show_working() -> None:
    """Show the lines of this notebook cell as typeset steps: formula, substitution and result.

    Call it in the cell's last line. A comment on or above a line gives the step its words, and
    ``.to(unit)`` gives its result a unit. Lines that only build a model or draw are passed over.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> F, a = 5 * kN, 2 * m
        >>> M = F * a; show_working()
        Working
    """
    from IPython.display import publish_display_data

    from resmat_lib.course.steps.cells import lesson_steps

    if current.get() is not None:  # an exercise's steps are written anyway
        return
    frame = sys._getframe(1)
    source = "".join(linecache.getlines(frame.f_code.co_filename))
    if not source:
        raise ExerciseError("show_working() cannot read these lines. Call it in a notebook's cell.")
    steps = lesson_steps(source, frame.f_lineno, frame.f_globals)
    text = as_markdown(step.markdown for step in steps)
    publish_display_data({"text/markdown": text, "text/plain": "Working"})  # type: ignore[no-untyped-call]
