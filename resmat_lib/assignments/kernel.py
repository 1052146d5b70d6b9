"""What a hand-out learns from the student's IPython session: which code has run, and how far."""

from __future__ import annotations

import traceback
from typing import Any

from resmat_lib.assignments.grading.cell_code import submit_calls
from resmat_lib.assignments.grading.working import Step, basis, steps
from resmat_lib.assignments.typed_text import mended, with_backslashes

_STOPPED: dict[tuple[int, str], int] = {}
"""The line at which a cell raised an error, by its place in the history and its code."""


def watch() -> None:
    r"""Note where cells fail, and let an answer hold LaTeX that Python refuses, such as ``\xi``."""
    shell = _shell()
    if shell and _mend not in shell.input_transformers_post:
        shell.input_transformers_post.append(_mend)
        shell.events.register("post_run_cell", _note_failure)


def running_source() -> str:
    """The code of the cell that is running."""
    return "".join(_history()[-1:])


def stands_in_cell(label: str, name: str, answer: object) -> bool:
    """Whether an answer is text that the grader will read from the running cell's own code."""
    calls = [
        call
        for call in submit_calls(running_source())[0]
        if call.label == label and name in call.arguments
    ]
    text = with_backslashes(answer) if isinstance(answer, str) else None
    return len(calls) == 1 and calls[0].plain and calls[0].texts.get(name, ...) == text


def working(label: str, names: list[str]) -> dict[str, dict[str, str]]:
    """The digests of the statements that each answer was computed from, as they are saved."""
    earlier: list[Step] = []
    for place, source in enumerate(_history()[:-1] if names else []):
        stop = _STOPPED.get((place, source))
        earlier += [step for step in steps(source) if stop is None or step.last_line < stop]
    found = {name: basis(earlier, steps(running_source()), label, name) for name in names}
    return {
        name: {
            "sure": " ".join(sorted(one.sure)),
            "also": " ".join(sorted(one.possible - one.sure)),
        }
        for name, one in found.items()
        if one.inputs or len(one.possible) > 1  # else the cell's own code says it all
    }


def _shell() -> Any:
    from IPython.core.getipython import get_ipython

    return get_ipython()


def _history() -> list[str]:
    return list(getattr(getattr(_shell(), "history_manager", None), "input_hist_raw", []))


def _mend(lines: list[str]) -> list[str]:
    return list(map(mended, lines)) if any("submit" in line for line in lines) else lines


def _note_failure(result: Any) -> None:
    history = _history()
    if not (result and result.info.store_history and history):
        return
    error, source = result.error_in_exec, history[-1]
    _STOPPED.pop((len(history) - 1, source), None)
    if error and not source.lstrip().startswith("%%"):  # a cell magic numbers its lines afresh
        frames = traceback.walk_tb(error.__traceback__)
        line = next((line for frame, line in frames if frame.f_code.co_name == "<module>"), 0)
        blank = source[: len(source) - len(source.lstrip())].count("\n")  # IPython drops these
        _STOPPED[len(history) - 1, source] = line + blank
