"""Choosing which reactions to release, so that statics can solve what is left."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from resmat_lib.beams.exact import Action, Restraint
from resmat_lib.beams.loads import Couple, Force
from resmat_lib.beams.supports import Fixed, Support
from resmat_lib.deflection.equation_writer import listed
from resmat_lib.deflection.lettered_beam import LetteredBeam
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.symbolic import Expr
from resmat_lib.units import Value, is_quantity


def choose(problem: LetteredBeam, wanted: Value) -> tuple[Restraint, ...]:
    """The redundants that the user names, or else a choice that leaves a simple beam."""
    default = _default(problem)
    if wanted is None:
        return default
    items = wanted if isinstance(wanted, list | tuple) else [wanted]
    named = {restraint for item in items for restraint in _named(problem, item)}
    chosen = tuple(r for r in problem.restraints if r in named)
    if chosen and not default:
        raise ModelError("The beam is statically determinate: it has no redundant to release.")
    advice = f"redundants={[r.symbol.name for r in default]} would do."
    if len(chosen) != len(default):
        raise ModelError(
            f"The beam is indeterminate to degree {len(default)}, so release {len(default)} of "
            f"its reactions, not {len(chosen)}: {advice}"
        )
    if not _independent(problem, [r for r in problem.restraints if r not in chosen]):
        names = listed([r.symbol.name for r in chosen])
        raise MechanismError(f"Without {names} the beam can move without bending: {advice}")
    return chosen


def as_load(problem: LetteredBeam, redundant: Restraint, value: Expr) -> Action:
    """A redundant as a load on the released beam."""
    known = value != redundant.symbol
    size = problem.result(value, 1, int(redundant.couple)) if known else value
    if is_quantity(size):
        force, length = problem.units
        size = size.to(force * length if redundant.couple else force)
    load = (Couple if redundant.couple else Force)(
        size, problem.beam.supports[redundant.support].at
    )
    name = f"${problem.write(redundant.symbol)}$"
    return Action(value, redundant.at, couple=redundant.couple, name=name, load=load)


def _default(problem: LetteredBeam) -> tuple[Restraint, ...]:
    """Keep any fixed support, then the outer supports; release springs and guides first."""
    supports = problem.beam.supports
    rigid = [r for r in problem.restraints if r.give == 0 and not r.couple]
    walls = [r.support for r in rigid if isinstance(supports[r.support], Fixed)]
    outer = rigid[:1] + rigid[-1:]
    kept: list[Restraint] = []
    for restraint in sorted(
        problem.restraints,
        key=lambda r: (r.support not in walls[:1], r.couple, r.give != 0, r not in outer),
    ):
        if _independent(problem, [*kept, restraint]):
            kept.append(restraint)
    return tuple(r for r in problem.restraints if r not in kept)


def _independent(problem: LetteredBeam, restraints: Sequence[Restraint]) -> bool:
    """Whether each restraint stops a rigid movement that the others allow."""
    length = problem.metres(problem.length)
    pivots = np.array([0.0, *map(problem.metres, problem.hinges)]) / length
    rows = []
    for restraint in restraints:
        arms = problem.metres(restraint.at) / length - pivots
        rows.append([0, *(arms >= 0)] if restraint.couple else [1, *np.maximum(arms, 0)])
    return bool(np.linalg.matrix_rank(np.array(rows, dtype=float), tol=1e-13) == len(rows))


def _named(problem: LetteredBeam, item: Value) -> list[Restraint]:
    restraints = problem.restraints
    if isinstance(item, str):
        found = [r for r in restraints if r.symbol.name.replace("_", "") == item.replace("_", "")]
    elif isinstance(item, Support):
        found = [r for r in restraints if problem.beam.supports[r.support] == item]
    else:
        place = problem.place(item)
        found = [r for r in restraints if r.at == place][:1]
    if not found:
        names = listed([r.symbol.name for r in restraints])
        raise ModelError(f"{item} names no reaction of this beam. Its reactions are {names}.")
    return found
