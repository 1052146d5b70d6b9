"""The run of an exercise that is under way: what ``vary``, ``ask`` and ``answer`` report to.

In a notebook there is no run: ``vary`` gives the book's value, and the others show themselves.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from resmat_lib.course.answer_record import Answer
from resmat_lib.errors import ExerciseError


class Unsuitable(ExerciseError):
    """The data break a condition of the exercise. A variant that does is drawn again."""


@dataclass
class Run:
    """What an exercise's cells have said so far."""

    draw: random.Random | None
    """The source of new numbers, or None for the book's data."""
    changed: bool = False
    """Whether any number differs from the book's."""
    posed: bool = False
    """Whether the data cell has ended, so that the data may not change any more."""
    asked: str = ""
    sketch: Any = None
    sketch_options: dict[str, Any] = field(default_factory=dict)
    symbols: tuple[str, ...] = ()
    answers: list[Answer] = field(default_factory=list)
    steps: list[Any] = field(default_factory=list)
    pictures: list[Callable[[], Any]] = field(default_factory=list)
    step_lines: dict[int, int] = field(default_factory=dict)
    """The line of the solution that added each of the steps, by the step's index."""
    results: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    """The value and the unit that ``answer`` was given, for each number and choice."""
    given: dict[str, Any] = field(default_factory=dict, repr=False)
    """The names that the solution started with."""
    final: dict[str, Any] = field(default_factory=dict, repr=False)
    """The names that it ended with. Its steps are written from these, if they are asked for."""


current: ContextVar[Run | None] = ContextVar("run", default=None)
