"""The errata page, written from the exercises' own ``erratum=`` notes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from resmat_lib.course.folders import chapter_title
from resmat_lib.course.variants import Exercise

_OPENING = """\
# Errata of the sources

Where an exercise's answer differs from its [source](sources.md), and why. Each was solved by two
routes, or argued in its worked solution. The findings are model-written and made from the sources'
extracted text, without their figures: the authors have not confirmed them. The misprints of
Salazar's table of cases are in [deflection.md](deflection.md).

`make refresh` writes this page from the notebooks.
"""


def errata_page(bank: Iterable[Exercise]) -> str:
    """The page, in Markdown."""
    parts = [_OPENING]
    corrected = (exercise for exercise in bank if exercise.erratum)
    for chapter, group in groupby(corrected, key=lambda exercise: exercise.chapter):
        lines = [f"## {chapter_title(chapter)}", ""]
        for exercise in group:
            link = f"../exercises/{exercise.notebook.parent.name}/{exercise.notebook.name}"
            lines.append(f"- [{exercise.id} · {exercise.title}]({link}): {exercise.erratum}")
        parts.append("\n".join(lines) + "\n")
    return "\n".join(parts)
