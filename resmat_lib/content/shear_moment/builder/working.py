"""The worked steps for a beam of the builder. It loads sympy, so it is imported on request."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator
from itertools import pairwise

from resmat_lib.beams.brackets import Term
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.shear_moment.builder.plan import Reading
from resmat_lib.content.shear_moment.builder.typed import read
from resmat_lib.deflection import METHODS, Step, Worked, common_steps, macaulay
from resmat_lib.deflection.algebra import put
from resmat_lib.deflection.equation_writer import EquationWriter, chain, side_by_side
from resmat_lib.deflection.steps import as_markdown
from resmat_lib.errors import ResmatError
from resmat_lib.figures.deflection.pictures import step_picture
from resmat_lib.notation.formulas import added, bracketed
from resmat_lib.notation.numbers import number_latex
from resmat_lib.symbolic import x
from resmat_lib.units import Value, m


def working(reading: Reading, method: str, points: str, vy: bool) -> str:
    """Markdown, with its drawings. A ``method`` that is not in ``METHODS`` is that of sections."""
    if reading.faults:
        raise ResmatError(reading.fault)
    force, length = map(reading.system.unit, ("force", "length"))
    notes = list(reading.notes)
    if method in METHODS:
        at = list(_points(reading, points, notes)) or None
        worked = METHODS[method](reading.beam, at, force=force, length=length)
        steps = list(worked.steps)
    else:
        worked = macaulay(reading.beam, [], force=force, length=length)
        steps = [*_statics(worked), *_segments(worked, vy)]
    blocks = [f"### {method}", *notes]
    for step, (words, equations) in zip(steps, as_markdown(steps), strict=True):
        blocks.append(words)
        if step.picture is not None:
            drawing = step_picture(worked, step.picture)
            png = base64.b64encode(drawing.png()).decode()
            blocks.append(f"![{drawing.description}](data:image/png;base64,{png})")
        blocks.append(equations)
    return "\n\n".join(filter(None, blocks))


def _points(reading: Reading, text: str, notes: list[str]) -> Iterator[Value]:
    """Positions, letters and "max". A comma separates two of them unless it is between digits."""
    for item in filter(None, map(str.strip, re.split(r";|,(?!\d)|(?<=[a-zA-Z]),|\band\b", text))):
        if item.lower() == "max":
            yield "max"
        elif re.fullmatch(r"[A-Za-z]\d?", item):
            yield item.upper()
        else:
            try:
                number, note = read(item, reading.system.unit("length"))
            except ResmatError as error:
                raise ResmatError(f"Points: {error} Put a semicolon between two points.") from None
            if "," in item:
                note = f"The comma is read as a decimal mark: $x = {number_latex(number, 10)}$."
            notes += [note] * bool(note)
            yield reading.given("at", number)


def _statics(worked: Worked) -> Iterator[Step]:
    problem = worked._problem
    yield common_steps.opening(problem, [])
    if worked._found:
        sentence = (
            f"The beam is statically indeterminate to degree {problem.degree}, so statics alone "
            "cannot find its reactions. These come from its deflections: choose one of the other "
            "methods to see how. From here on they count as known loads."
        )
        yield Step("Redundants", sentence, common_steps.reaction_values(problem, worked._found))
    yield worked._structure.step()


def _sum(write: EquationWriter, terms: list[Term]) -> str:
    """Each term as it comes from its load, such as 5(x − 2)."""
    parts = []
    for term in terms:
        arm = f"x - {write(term.at)}" if term.at else "x"
        arm = (bracketed(arm) if term.at else arm) + f"^{{{term.power}}}" * (term.power > 1)
        parts.append(write.times(term.factor, arm) if term.power else write(term.factor))
    return added(parts) if parts else "0"


def _segments(worked: Worked, vy: bool) -> Iterator[Step]:
    problem, structure, result = worked._problem, worked._structure, solve_beam(worked.beam)
    write, (force, length) = problem.write, problem.units
    V, sign, way = ("V_y", -1, "downward") if vy else ("V", 1, "upward")
    sentence = (
        f"Cut each segment at $x$, and keep the part to the left. ${V}$ is the sum of the {way} "
        "forces on that part, and $M$ is the sum of their clockwise moments about the cut, with "
        "the couples."
    )
    if any(load.end is not None and load.end != problem.length for load in problem.loads):
        sentence += (
            " A distributed load that ends before the cut is continued to it, and an opposite "
            "load cancels the extra part."
        )
    yield Step("Shear and moment", sentence)
    for start, end in pairwise(problem.breaks):
        terms = [term for term in structure.moment_terms if problem.before(term.at, end)]
        terms.sort(key=lambda term: problem.reader.number(term.at))
        forces = [Term(sign * t.factor * t.power, t.at, t.power - 1) for t in terms if t.power]
        moment = structure.moment(end).expand()
        shear = sign * moment.diff(x)
        equations = [
            chain(V, _sum(write, forces), write.function(shear)),
            chain("M", _sum(write, terms), write.function(moment)),
        ]
        for name, formula, lengths in ((V, shear, 0), ("M", moment, 1)):
            ends = [
                f"{name}({write(at)}^{side}) = {problem.with_unit(put(formula, at), 1, lengths)}"
                for at, side in ((start, "+"), (end, "-"))
            ]
            equations += side_by_side(ends)
        area = write(put(moment, end) - put(moment, start))
        sentence = (
            f"${write(start)} < x < {write(end)}$. $M$ changes by the area under "
            f"${'-' * vy}{V}$, which is ${area}$."
        )
        first, last = problem.metres(start), problem.metres(end)
        for zero in result.shear.crossings:
            if first + 1e-9 * last < zero < last * (1 - 1e-9):
                at, peak = (zero * m).m_as(length), result.moment(zero * m).m_as(force * length)
                sentence += (
                    rf" ${V}$ is zero at $x = {number_latex(at)}\ {problem.unit(0, 1)}$, where "
                    rf"$M = {number_latex(peak)}\ {problem.unit(1, 1)}$ is a local extreme."
                )
        yield Step(f"Segment {problem.span(start, end)}", sentence, tuple(equations), minor=True)
