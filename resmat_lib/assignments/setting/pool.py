"""Choosing a question's variants so that one student's answers seldom fit another's data."""

from __future__ import annotations

from resmat_lib.answers.expected import Expected
from resmat_lib.assignments.drawings.likeness import alike, has_values
from resmat_lib.course.variants import Exercise, Variant

_DRAWS_PER_VARIANT = 3


def draw_pool(
    exercise: Exercise, seed: str, size: int, tolerances: dict[str, float]
) -> list[Variant]:
    """Up to ``size`` variants, no two of which have all their values within tolerance.

    Variants that share no number at all come first. The book's own numbers are left out, since
    their answers are published, unless there would then be nothing to tell students apart.
    """
    book = exercise.variant()
    if not exercise.varies:
        return [book]
    unique: dict[str, Variant] = {}
    for index in range(_DRAWS_PER_VARIANT * size):
        variant = exercise.variant(f"{seed}/{index}")
        if _names(variant) == _names(book):
            unique.setdefault(repr(variant.data), variant)
    draws = list(unique.values()) or [book]
    moving = [
        place
        for place, answer in enumerate(book.answers)
        if (answer.expected.si is not None or has_values(answer.expected))
        and any(draw.answers[place].expected.text != answer.expected.text for draw in draws)
    ]
    if not moving:
        return draws[:size]

    def shared(one: Variant, other: Variant) -> list[bool]:
        pairs = ((one.answers[place], other.answers[place]) for place in moving)
        return [_near(a.expected, b.expected, tolerances[a.name]) for a, b in pairs]

    kept = [book]
    for clash in (any, all):
        for draw in draws:
            if len(kept) <= size and not any(clash(shared(draw, other)) for other in kept):
                kept.append(draw)
    return kept[1:] if len(kept) > min(2, size) else kept


def _names(variant: Variant) -> list[object]:
    return [
        *variant.data,
        *((answer.name, answer.expected.shape.kind) for answer in variant.answers),
    ]


def _near(one: Expected, other: Expected, tolerance: float) -> bool:
    if one.diagram:
        return alike(one, other, tolerance)
    a, b = one.si or 0.0, other.si or 0.0
    # The margin covers a copied answer that was rounded to three figures.
    return abs(a - b) <= (tolerance and tolerance + 0.003) * max(abs(a), abs(b))
