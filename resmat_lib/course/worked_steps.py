"""``working``: computed steps and pictures that go with an exercise's answers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from resmat_lib.course.current_run import current


def working(*steps: Any, picture: Callable[[], Any] | None = None) -> None:
    """Add computed working to a solution.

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
        run.steps += steps
        run.pictures += [picture] if picture else []
    elif steps:
        from IPython.display import publish_display_data

        folded = f"<details><summary>Working</summary>\n\n{as_markdown(steps)}\n\n</details>"
        publish_display_data({"text/markdown": folded, "text/plain": "Working"})  # type: ignore[no-untyped-call]


def as_markdown(steps: Any) -> str:
    """Steps as one text."""
    return "\n\n".join(step if isinstance(step, str) else step._repr_markdown_() for step in steps)
