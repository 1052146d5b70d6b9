"""A worked solution's steps as plain data: words, equations and what to draw."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from resmat_lib.beams.model import Beam
from resmat_lib.polynomials import Floats


@dataclass(frozen=True, eq=False)
class Patch:
    """A piece of an M/EI diagram: it lies between ``low`` and ``high``, at ``x`` in metres."""

    label: str
    x: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True, eq=False)
class Picture:
    """What to draw beside a step. Positions are in metres, at the sample values of any symbols.

    Args:
        kind: ``"beam"``, with the letters of ``places``; ``"curve"``, its elastic curve;
            ``"parts"``, the curve of each of ``beams``; ``"diagram"``, M/EI; ``"tangent"``, the
            tangent at ``places[0]`` and the deviation of ``places[1]``; ``"conjugate"``, the
            conjugate beam, with its shear and moment if there are ``places``; or ``"gap"``, the
            released beam and how far it moves at ``places``.
        beams: The beam, or the parts of a superposition.
        places: The positions to mark.
        turns: Where a released beam turns.
        titles: One for each part.
        patches: The pieces of the M/EI diagram.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.deflection import macaulay
        >>> macaulay(beam).steps[-1].picture.kind
        'curve'
    """

    kind: Literal["beam", "curve", "parts", "diagram", "tangent", "conjugate", "gap"]
    beams: tuple[Beam, ...]
    places: tuple[float, ...] = ()
    turns: tuple[float, ...] = ()
    titles: tuple[str, ...] = ()
    patches: tuple[Patch, ...] = ()


@dataclass(frozen=True)
class Step:
    """One step of a worked solution.

    Args:
        title: Its heading.
        sentence: What is done and why, in Markdown.
        equations: Its equations, in LaTeX.
        table: Rows of cells. The first row is the head.
        picture: What to draw beside it.
        minor: Whether it belongs to the step before it, and so takes no number.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.deflection import macaulay
        >>> [step.title for step in macaulay(beam).steps[:3]]
        ['The beam', 'Reactions', 'The bending moment']
    """

    title: str
    sentence: str = ""
    equations: tuple[str, ...] = ()
    table: tuple[tuple[str, ...], ...] = ()
    picture: Picture | None = None
    minor: bool = False


def as_markdown(steps: Iterable[Step]) -> Iterator[tuple[str, str]]:
    """For each step, its numbered opening words and then its table and equations."""
    number = 0
    for step in steps:
        number += not step.minor
        title = f"**{number}. {step.title}.**"
        if step.minor:
            title = f"*{step.title}.*" if step.title else ""
        blocks = [table_markdown(step.table)] if step.table else []
        blocks += [f"$$\n{equation}\n$$" for equation in step.equations]
        yield f"{title} {_unbroken(step.sentence)}".strip(), "\n\n".join(blocks)


def table_markdown(rows: tuple[tuple[str, ...], ...]) -> str:
    """A Markdown table whose first row is the head."""
    head, *body = ("| " + " | ".join(_spaced(row)) + " |" for row in rows)
    return "\n".join([head, "|" + "---|" * len(rows[0]), *body])


def _spaced(row: tuple[str, ...]) -> list[str]:
    """Jupyter sets columns so close that two fractions side by side read as one formula."""
    return [cell + "&emsp;&emsp;" * ("frac" in cell) for cell in row[:-1]] + [row[-1]]


def _unbroken(sentence: str) -> str:
    """MathJax ends a line inside an inline equation, even inside its unit, unless it is braced."""
    return re.sub(r"\$([^$]+)\$", lambda m: f"${{{m[1]}}}$" if "=" in m[1] else m[0], sentence)
