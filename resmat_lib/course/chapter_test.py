"""The short mixed test that closes a chapter."""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from resmat_lib.course.review import Outcome

if TYPE_CHECKING:
    from resmat_lib.course.variants import Exercise

_FEWEST_QUESTIONS = 4


@dataclass(frozen=True)
class ChapterTest:
    """One sitting of a chapter's test, begun or finished."""

    chapter: str
    """As in ``Exercise.chapter``."""
    seed: int
    """Ask each question as ``exercise.variant(seed)``, so that its numbers outlast a break."""
    questions: list[str]
    """The exercises' ids, in the order in which they are asked."""
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    """The first outcome of each question that has been answered. Later ones do not count."""

    @property
    def waiting(self) -> list[str]:
        """The questions that are still to be answered. With none, the test is finished."""
        return [id for id in self.questions if id not in self.outcomes]

    @property
    def score(self) -> int:
        """How many questions were right at the first try."""
        return sum(outcome == "right" for outcome in self.outcomes.values())

    @property
    def missed(self) -> list[str]:
        """The questions that were answered, but not right at the first try."""
        return [id for id in self.questions if self.outcomes.get(id, "right") != "right"]


def draw_questions(
    lessons: Sequence[Sequence[Exercise]],
    seed: int,
    tried: Container[str] = (),
    earlier: Iterable[ChapterTest] = (),
) -> list[str]:
    """One exercise from each lesson, or more in a short chapter, shuffled.

    Args:
        lessons: The exercises of each lesson.
        seed: The same seed draws the same questions.
        tried: The ids that the student has met. One with no new numbers is avoided.
        earlier: The student's earlier tests, whose questions are avoided too.
    """
    chance = random.Random(seed)
    asked = Counter(id for test in earlier for id in test.questions)
    each = math.ceil(_FEWEST_QUESTIONS / len(lessons))
    questions = []
    for exercises in lessons:
        fit = _fit_to_ask(exercises, each)
        chance.shuffle(fit)
        fit.sort(key=lambda one: (one.id in tried and not one.varies, asked[one.id], one.level))
        questions += [one.id for one in fit[:each]]
    chance.shuffle(questions)
    return questions


def _fit_to_ask(exercises: Sequence[Exercise], count: int) -> list[Exercise]:
    """Whole problems of the core with new numbers; else standard ones that cannot be guessed."""
    renewed = [one for one in exercises if one.core and one.level != 1 and one.varies]
    if len(renewed) >= count:
        return renewed
    standard = [one for one in exercises if one.level == 2 and one.cells.kinds != ("choice",)]
    return standard or list(exercises)
