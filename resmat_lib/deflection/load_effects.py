"""What one load does at a point: cases of the table, and the rigid movements that go with them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from resmat_lib.beams.exact import Action
from resmat_lib.deflection.algebra import ZERO, neat, put
from resmat_lib.deflection.case_matching import Frame, Match, look_up
from resmat_lib.deflection.determinate_beam import DeterminateBeam, Member, Sum, resultants
from resmat_lib.deflection.equation_writer import chain, latex, listed, substituted
from resmat_lib.deflection.table import CASES, L, P, a
from resmat_lib.diagram import Side
from resmat_lib.notation.formulas import added, bracketed
from resmat_lib.symbolic import Expr, x

Wanted = Sequence[Side | None]
Told = tuple[str, tuple[str, ...]]


@dataclass(frozen=True)
class Effect:
    """A share of the slope (by side) and of the deflection (None), and how to explain it."""

    values: dict[Side | None, Expr]
    tell: Callable[[str], Told]
    """Takes the subscript for its θ and v."""
    counts: bool = True
    """False for the movement of a hinge, which is found only on the way."""


class Effects:
    """A determinate beam under one load, cut into simple spans and cantilevers."""

    def __init__(self, structure: DeterminateBeam) -> None:
        self.structure, self.problem = structure, structure.problem
        self.write = structure.problem.write
        self._lookups = {member.start: self._cut(member) for member in structure.members}

    @property
    def cases(self) -> tuple[int, ...]:
        """The numbers of the cases that it uses."""
        found = (lookup.case for member in self._lookups.values() for lookup in member)
        return tuple(dict.fromkeys(found))

    def value(self, place: Expr, side: Side | None) -> Expr:
        """EI times the deflection or, given a side, the slope."""
        return neat(sum((e.values[side] for e in self.effects(place, [side]) if e.counts), ZERO))

    def effects(self, place: Expr, wanted: Wanted) -> list[Effect]:
        """Everything that moves a place."""
        found = []
        for member in self.structure.members:
            if sides := [s for s in wanted if self.structure.member_at(place, s) is member]:
                found += self._carried(member, place, sides)
                for lookup in self._lookups[member.start]:
                    found += self._bent(lookup, place, sides)
        return found

    def _cut(self, member: Member) -> list[Match]:
        problem = self.problem
        loads = list(self.structure.loads)
        for other in self.structure.members:
            for hinge, restraint in other.heights.items():
                if (
                    restraint is None
                    and other is not member
                    and hinge in (member.start, member.end)
                ):
                    shear = self.structure.shear(hinge, "right" if hinge == member.end else "left")
                    force = -shear if hinge == member.end else shear
                    note = (
                        f"By statics, {problem.span(other.start, other.end)} puts a force of "
                        f"${problem.with_unit(force, 1, 0)}$ on the hinge {problem.letter(hinge)}."
                    )
                    loads.append(Action(force, hinge, name=note))
        first, last = list(member.heights)[0], list(member.heights)[-1]
        span = Frame(first, 1, neat(last - first), cantilever=False)
        found = self._within(loads, span, first, last) if first != last else []
        for root, tip, sense in ((first, member.start, -1), (last, member.end, 1)):
            if root == tip:
                continue
            start, end = (root, tip)[::sense]
            arm = self._within(loads, Frame(root, sense, neat(end - start), True), start, end)
            if arm and first != last:
                name = problem.span(start, end)
                words = f"The overhang {name} bends as a cantilever."
                arm = [replace(lookup, note=f"{lookup.note} {words}".strip()) for lookup in arm]
                beyond = [r for r in resultants(problem, loads, start, end) if r.start != root]
                couple = neat(Sum(beyond, root).value)
                note = (
                    f"The load on {name} puts a couple of ${problem.with_unit(couple, 1, 1)}$ on "
                    f"the span at {problem.letter(root)}."
                )
                moment = Action(couple, root, couple=True, name=note)
                found += self._within([moment], span, first, last)
            found += arm
        return found

    def _within(self, loads: list[Action], frame: Frame, start: Expr, end: Expr) -> list[Match]:
        problem, found = self.problem, []
        for action in loads:
            note = action.name if action.load is None else ""
            if action.end is None and not problem.between(action.start, start, end):
                continue
            if action.end is not None:
                if not (shared := problem.overlap((action.start, action.end), (start, end))):
                    continue
                if shared != (action.start, action.end) and not frame.cantilever:
                    note = f"Take the part of it on the span {problem.span(start, end)}."
                action = replace(action, start=shared[0], end=shared[1])
            for lookup in look_up(problem, action, frame) if action.value != 0 else []:
                found.append(replace(lookup, note=f"{note} {lookup.note}".strip()))
        return found

    def _bent(self, lookup: Match, place: Expr, sides: Wanted) -> list[Effect]:
        """Beyond the ends of its case the beam stays straight; behind a fixed end, still."""
        problem, frame = self.problem, lookup.frame
        local = frame.local(place)
        if frame.cantilever and not problem.before(ZERO, local):
            return []
        edge = ZERO if problem.before(local, ZERO) else local
        edge = frame.length if problem.before(frame.length, local) else edge
        slope, height = (lookup.read(problem, edge, is_slope) for is_slope in (True, False))
        deflection = neat(height + slope * (local - edge))
        values = {side: frame.sense * slope if side else deflection for side in sides}
        return [Effect(values, partial(self._tell_case, lookup, place, edge, values))]

    def _tell_case(
        self, lookup: Match, place: Expr, edge: Expr, values: dict[Side | None, Expr], mark: str
    ) -> Told:
        problem, write, frame = self.problem, self.write, lookup.frame
        title = CASES[lookup.case].title
        words = [lookup.note, f"Case {lookup.case} ({title[0].lower()}{title[1:]})"]
        if frame.sense < 0:
            words[-1] += ", mirrored,"
        letters = lookup.letters | {x: edge}
        given = [f"${latex(k)} = {write(v)}$" for k, v in letters.items() if k != v]
        origin = problem.letter(problem.place_of(frame.origin))
        words.append(f"with {listed(given)}" + (f" from {origin}." if frame.origin != 0 else "."))
        if frame.sense < 0 and any(values):
            words.append("Mirroring changes the sign of the slope.")
        if lookup.spread is not None:
            load = write.function(lookup.spread.value)
            words.append(
                "No case has this load, so treat each slice of it as a force "
                rf"$P = q(a)\,da$ and add the slices, with $q(x) = {load}$."
            )
        run = neat(frame.sense * (frame.local(place) - edge))
        slope = frame.sense * lookup.read(problem, edge, True)
        equations = []
        if any(values) or run != 0:
            rule = self._rule(lookup, edge, True)
            stages = rule, self._substituted(rule, lookup, edge), write.over_EI(slope)
            equations.append(chain(rf"\theta{mark}", *stages))
        if run != 0:
            words.append(f"From there to {problem.letter(place)} the beam turns without bending.")
        if None in values:
            height = lookup.read(problem, edge, False)
            rule = self._rule(lookup, edge, False) if run == 0 or height != 0 else "0"
            numbers = self._substituted(rule, lookup, edge)
            if run != 0:
                turn = rf"\theta{mark}"
                rule = added([rule, write.times(run, turn)])
                turn = bracketed(write.over_EI(slope)) if write.decimal else turn
                numbers = added([numbers, write.times(run, turn)])
            equations.append(chain(f"v{mark}", rule, numbers, write.over_EI(values[None])))
        return " ".join(filter(None, words)), tuple(equations)

    def _substituted(self, rule: str, lookup: Match, local: Expr) -> str:
        """The table's formula with the case's values in it, for a beam in numbers."""
        if not self.write.decimal or lookup.spread is not None:
            return rule
        values = lookup.letters | {x: local}
        return substituted(rule, {latex(k): self.write(v) for k, v in values.items()})

    def _rule(self, lookup: Match, local: Expr, is_slope: bool) -> str:
        """The table's formula, in its short form at an end, the middle or the load."""
        sign = lookup.frame.sense if is_slope else 1
        if lookup.spread is not None:
            slices = [
                rf"\int_{{{self.write(start)}}}^{{{self.write(end)}}} "
                + bracketed(latex(sign * formula / P))
                + r" q(a)\,da"
                for formula, start, end in lookup.slices(self.problem, local, is_slope)
            ]
            return added(slices)
        formula = lookup.formula(self.problem, local, is_slope)
        for point in (ZERO, L, L / 2, a) if a in lookup.values else (ZERO, L, L / 2):
            if neat(point.xreplace(lookup.letters) - local) == 0:
                formula = put(formula, point)
                break
        return latex(sign * formula)

    def _carried(self, member: Member, place: Expr, sides: Wanted) -> list[Effect]:
        """The movement of a member as a rigid bar, when what holds it moves."""
        problem, structure = self.problem, self.structure
        found, heights = [], []
        for at, restraint in member.heights.items():
            heights.append(
                self.value(at, None) if restraint is None else structure.movement(restraint)
            )
            for effect in self.effects(at, [None]) if restraint is None else []:
                tell = partial(_prefixed, f"First the hinge {problem.letter(at)}.", effect.tell)
                found.append(Effect(effect.values, tell, counts=False))
        first, last = list(member.heights)[0], list(member.heights)[-1]
        if member.turn is not None:
            slope = structure.movement(member.turn)
        else:
            slope = neat((heights[1] - heights[0]) / (last - first))
        if slope == 0 and heights[0] == 0:
            return []
        deflection = neat(heights[0] + slope * (place - first))

        def tell_rigid(mark: str) -> Told:
            write = self.write
            moves = [
                f"${problem.symbol(at)} = {write.over_EI(height)}$"
                for at, height in zip(member.heights, heights, strict=True)
            ]
            start, end = problem.symbol(first), problem.symbol(last)
            rule = rf"\frac{{{end} - {start}}}{{{write(neat(last - first))}}}"
            if member.turn is not None:
                rule = problem.symbol(first, "left")
            words = (
                f"With {listed(moves)}, the part {problem.span(member.start, member.end)} moves "
                "as a rigid bar."
            )
            equations = [chain(rf"\theta{mark}", rule, write.over_EI(slope))]
            if None in sides:
                rule = added([start, write.times(neat(place - first), rf"\theta{mark}")])
                equations.append(chain(f"v{mark}", rule, write.over_EI(deflection)))
            if place == first and not any(sides):
                return f"The point moves with what holds it: {moves[0]}.", ()
            return words, tuple(equations)

        values = {side: slope if side else deflection for side in sides}
        return [*found, Effect(values, tell_rigid)]


def _prefixed(words: str, tell: Callable[[str], Told], mark: str) -> Told:
    sentence, equations = tell(mark)
    return f"{words} {sentence}", equations
