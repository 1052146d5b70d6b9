"""Showing a worked solution, or cases of the table, in a notebook."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from resmat_lib.deflection.steps import as_markdown
from resmat_lib.deflection.table import CASES, Case
from resmat_lib.deflection.worked import Worked
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams import sketch
from resmat_lib.figures.deflection.pictures import bent, overlay, step_picture
from resmat_lib.figures.engine.drawing import Drawing, combine


class Words:
    """Markdown whose plain form is short and stable."""

    def __init__(self, blocks: list[str]) -> None:
        self.text = "\n\n".join(filter(None, blocks))

    def _repr_markdown_(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return "<Working>"


def show_steps(worked: Worked) -> None:
    """Show a worked solution in a notebook, with each step's drawing in its place.

    Args:
        worked: What one of the five methods gave.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.deflection import macaulay
        >>> show_steps(macaulay(beam))  # doctest: +ELLIPSIS
        <Working>...
    """
    if not isinstance(worked, Worked):
        raise ModelError("Give a worked solution, as in show_steps(moment_area(beam)).")
    shown: list[object] = []
    blocks: list[str] = []
    for step, (words, working) in zip(worked.steps, as_markdown(worked.steps), strict=True):
        blocks.append(words)
        if step.picture is not None:
            shown += [Words(blocks)] * any(blocks) + [step_picture(worked, step.picture)]
            blocks = []
        blocks.append(working)
    display_all(*shown, *[Words(blocks)] * any(blocks))


def show_case(number: int) -> None:
    """Show a case of the table in a notebook: its sketch, and its formulas.

    Args:
        number: From 1 to 37.

    Example:
        >>> show_case(24)  # doctest: +ELLIPSIS
        Drawing...<Case 24: Cantilever, force at the tip>
    """
    case = _case(number)
    display_all(_case_sketch(case, 460), case)


def case_sketches(numbers: Iterable[int] = CASES, columns: int = 3) -> Drawing:
    """Cases of the table side by side, each under its number.

    Args:
        numbers: From 1 to 37. By default, all.
        columns: How many to a row.

    Example:
        >>> drawing = case_sketches([1, 24], columns=2)
    """
    cases = [_case(number) for number in numbers]
    drawings = [_case_sketch(case, 300) for case in cases]
    return combine(drawings, titles=[f"Case {case.number}" for case in cases], columns=columns)


def _case(number: int) -> Case:
    if number not in CASES:
        raise ModelError(f"The table has cases 1 to {len(CASES)}, and no case {number!r}.")
    return CASES[number]


def _case_sketch(case: Case, width: int) -> Drawing:
    # The two ramps of case 8 share their peak, and so their label.
    drawing: Drawing = sketch(case.beam, width=width, labels={1: ""} if case.number == 8 else True)
    overlay(drawing.panels[0], bent(case.beam))
    return drawing


def display_all(*things: object) -> None:
    from IPython import display

    show: Any = display.display
    show(*things)
