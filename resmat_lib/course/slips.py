"""Whether a variant's data tell the right method from the wrong ones that its exercise names."""

from __future__ import annotations

import warnings
from collections.abc import Iterable

from resmat_lib.course.answer_record import Answer

MARGIN = 3
"""A slip must miss the answer by this many tolerances."""


def close_slips(answers: Iterable[Answer]) -> list[tuple[str, str]]:
    """The answer's name and the advice, for each slip that comes too close to its answer."""
    found = []
    for answer in answers:
        expected = answer.expected
        right = expected.si or 0.0
        for advice, slip in expected.slips.items():
            gap = abs((abs(slip) if expected.shape.magnitude else slip) - right)
            if gap <= max(MARGIN * expected.tolerance * abs(right), 0.0 if right else 1e-12):
                found.append((answer.name, advice))
    return found


def warn_of_close_slips(id: str, answers: Iterable[Answer]) -> None:
    """Say so, if data that must be used all the same cannot tell a slip from the answer."""
    for name, advice in close_slips(answers):
        text = (
            f"In {id}, the slip “{advice}” comes within {MARGIN} tolerances of {name}, so that "
            "wrong method may be marked right. Change the ranges of the data, or drop the slip."
        )
        warnings.warn(text, stacklevel=1)
