"""The steps that all methods share: the statement, the release of redundants, and the result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from resmat_lib.beams.exact import Restraint
from resmat_lib.deflection.algebra import neat
from resmat_lib.deflection.determinate_beam import DeterminateBeam
from resmat_lib.deflection.equation_writer import chain, listed, side_by_side
from resmat_lib.deflection.lettered_beam import LetteredBeam
from resmat_lib.deflection.steps import Picture, Step
from resmat_lib.diagram import Side
from resmat_lib.notation.numbers import number_latex
from resmat_lib.notation.quantities import unit_text
from resmat_lib.notation.systems import units_of
from resmat_lib.symbolic import Expr
from resmat_lib.units import m, quantity, rad


def opening(problem: LetteredBeam, asked: Sequence[Expr]) -> Step:
    """The points, the signs, the units and EI."""
    write = problem.write
    places = problem.reader.in_order([*problem.breaks, *asked])
    points = [f"{problem.letter(place)} ($x = {write(place)}$)" for place in places]
    words = [
        f"The points are {listed(points)}.",
        r"Forces and the deflection $v$ are positive upwards, couples and the slope $\theta$ "
        "counter-clockwise, and the bending moment $M$ when the beam sags.",
    ]
    if problem.has_units:
        force, length = map(unit_text, problem.units)
        words.append(
            f"Forces are in {force} and lengths in {length}. Numbers are rounded only for "
            "writing down."
        )
    if len(problem.steps) > 1:
        parts = [
            f"${write.times(ratio, write.EI)}$ on {problem.span(start, end)}"
            for start, end, ratio in problem.steps
        ]
        words.append(f"The rigidity is {listed(parts)}.")
    if problem.EI.is_number:
        words.append(f"$EI = {problem.with_unit(problem.EI, 1, 2)}$ stays a symbol until the end.")
        if any(r.imposed != 0 or r.give != 0 for r in problem.restraints):
            words[-1] = words[-1][:-1] + ", except where a support moves."
    elif problem.beam.EI is None:
        words.append("$EI$ is taken as constant.")
    return Step(
        "The beam",
        " ".join(words),
        picture=Picture("beam", (problem.beam,), tuple(map(problem.metres, places))),
    )


def release(released: DeterminateBeam, redundants: Sequence[Restraint]) -> Step:
    """Which reactions are redundant, and what is left without them."""
    problem = released.problem
    count, equations = len(problem.restraints), len(released.restraints)
    names = listed([f"${problem.write(r.symbol)}$" for r in redundants])
    kept = listed([f"${problem.write(r.symbol)}$" for r in released.restraints])
    role = "the redundant: remove its restraint and treat it as an unknown load"
    if len(redundants) > 1:
        role = "the redundants: remove their restraints and treat them as unknown loads"
    sentence = (
        f"There are {count} reactions and only {equations} equations of statics, so the beam is "
        f"indeterminate to degree {len(redundants)}. Take {names} as {role}. "
        f"The released beam stands on {kept}, and is determinate."
    )
    places, turns = (
        tuple(problem.metres(r.at) for r in redundants if r.couple == couple)
        for couple in (False, True)
    )
    return Step(
        "Release the beam", sentence, picture=Picture("gap", (released.beam,), places, turns)
    )


def reaction_values(problem: LetteredBeam, values: Mapping[Restraint, Expr]) -> tuple[str, ...]:
    """Reactions with their units, from left to right."""
    return side_by_side(
        [
            f"{problem.write(r.symbol)} = {problem.with_unit(values[r], 1, int(r.couple))}"
            for r in problem.restraints
            if r in values
        ]
    )


def allowed(problem: LetteredBeam, restraint: Restraint) -> str:
    """The deflection or slope that a restraint allows, as the problem gives it."""
    write = problem.write
    if restraint.give != 0:
        return rf"-\frac{{{write(restraint.symbol)}}}{{{write(problem.EI / restraint.give)}}}"
    return write(restraint.imposed / problem.EI)


def movements(structure: DeterminateBeam) -> list[Step]:
    """How far the supports of a determinate beam move, if any does."""
    problem = structure.problem
    equations = [
        chain(moved(problem, r), allowed(problem, r), problem.write.over_EI(structure.movement(r)))
        for r in structure.restraints
        if structure.movement(r) != 0
    ]
    sentence = "These are known before any bending is worked out."
    if any(r.give != 0 for r in structure.restraints):
        sentence += " A spring yields by its reaction over its stiffness."
    if problem.EI.is_number:
        sentence += " Write each over $EI$, to match the other terms."
    return [Step("Movements of the supports", sentence, tuple(equations))] if equations else []


def moved(problem: LetteredBeam, restraint: Restraint) -> str:
    """The name of what a restraint holds."""
    return problem.symbol(restraint.at, "left" if restraint.couple else None)


def closing(
    problem: LetteredBeam, found: Mapping[tuple[Expr, Side | None], Expr], picture: Picture
) -> Step:
    """The slopes (by side) and deflections (None) that were asked for, with EI put in."""
    equations = [
        _answer(problem, problem.symbol(place, side), value, is_slope=side is not None)
        for (place, side), value in found.items()
    ]
    sentence = ""
    if problem.EI.is_number:
        sentence = f"Put in $EI = {problem.with_unit(problem.EI, 1, 2)}$."
    elif problem.has_units:
        sentence = (
            f"With $EI$ in ${problem.unit(1, 2)}$, slopes are in radians and deflections in "
            f"{unit_text(problem.units[1])}."
        )
    return Step("Result", sentence, tuple(equations), picture=picture)


def _answer(problem: LetteredBeam, name: str, value: Expr, is_slope: bool) -> str:
    actual = neat(value / problem.EI)
    sides = [problem.write.over_EI(value)]
    if problem.EI.is_number and not actual.is_number:
        sides.append(problem.write(actual))
    elif problem.EI.is_number and actual != 0 and not problem.has_units:
        sides.append(number_latex(float(actual)))
    elif problem.EI.is_number and actual != 0:
        size = quantity(float(actual), rad if is_slope else problem.units[1])
        if not is_slope and abs(size.m_as(m)) < 1:
            size = size.to(units_of([1 * unit for unit in problem.units]).size)
        sides.append(rf"{number_latex(size.magnitude)}\ \text{{{unit_text(size.units)}}}")
    if actual.is_positive or actual.is_negative:
        words = ("clockwise", "counter-clockwise") if is_slope else ("down", "up")
        sides[-1] += rf" \quad \text{{({words[bool(actual.is_positive)]})}}"
    return chain(name, *sides)
