"""The moment-area method: angles between tangents, and deviations from them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Unpack

from resmat_lib.beams.model import Beam
from resmat_lib.deflection.algebra import ZERO, neat
from resmat_lib.deflection.areas import Area, Curvature
from resmat_lib.deflection.determinate_beam import DeterminateBeam, Member
from resmat_lib.deflection.equation_writer import chain
from resmat_lib.deflection.force_method import DeterminateMethod, ForceMethod
from resmat_lib.deflection.steps import Picture, Step
from resmat_lib.deflection.worked import Options
from resmat_lib.diagram import Side
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import added
from resmat_lib.symbolic import Expr
from resmat_lib.units import Value

_THEOREMS = (
    "Two theorems turn this diagram into geometry. First: the area between two points is the angle "
    "between their tangents. Second: the moment of that area about one of them, Q, is "
    "$t_{Q/P}$, the height of Q above the tangent at the other, P."
)


def moment_area(
    beam: Beam,
    at: Value = None,
    *,
    by_parts: bool | None = None,
    about: Value = None,
    **options: Unpack[Options],
) -> MomentArea:
    """Find slopes from the areas of the M/EI diagram, and deflections from their moments.

    Args:
        beam: A beam, in numbers or symbols. With no EI it is taken as uniform.
        at: Where to work: a position, a point's letter, ``"max"``, or a list of them. By default,
            the free ends, hinges and midspans. ``[]`` gives only the general working.
        **options: ``redundants``, ``names``, ``force`` and ``length``: see ``Worked``.
        by_parts: Whether to draw the diagram by parts. By default, if there is a distributed load.
        about: The position towards which the parts are drawn.

    Returns:
        A ``Worked`` that also has ``areas``, ``angle``, ``deviation`` and ``compatibility``.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> print(moment_area(beam).deviation(of=6 * m, tangent_at=0 * m))
        0.015 m
    """
    return MomentArea(beam, at, options, by_parts, about)


class Tangents(DeterminateMethod):
    """Each member is measured from one reference tangent, at the first point that holds it."""

    def __init__(self, structure: DeterminateBeam, about: Expr) -> None:
        super().__init__(structure)
        self.diagram = Curvature(structure, about)
        self._references: dict[Expr, tuple[Expr, Expr, Expr]] = {}
        for member in structure.members:
            self._references[member.start] = self._reference(member)

    def angle(self, start: Expr, end: Expr) -> Expr:
        """The first theorem: the slope at ``end`` less the slope at ``start``."""
        area = sum((shape.size for _, shape in self.diagram.pieces(start, end)), ZERO)
        return neat(-area if self.problem.before(end, start) else area)

    def deviation(self, place: Expr, base: Expr) -> Expr:
        """The second theorem: the height of a place above the tangent at ``base``."""
        pieces = self.diagram.pieces(base, place)
        return neat(sum((s.size * self.diagram.arm(s, place) for _, s in pieces), ZERO))

    def value(self, place: Expr, side: Side | None) -> Expr:
        base, height, slope = self._references[self.structure.member_at(place, side).start]
        if side is not None:
            return neat(slope + self.angle(base, place))
        return neat(height + slope * (place - base) + self.deviation(place, base))

    def _height(self, member: Member, place: Expr) -> Expr:
        restraint = member.heights[place]
        return self.value(place, None) if restraint is None else self.structure.movement(restraint)

    def _reference(self, member: Member) -> tuple[Expr, Expr, Expr]:
        base, *others = member.heights
        height = self._height(member, base)
        if member.turn is not None:
            slope = self.structure.movement(member.turn) + self.angle(member.turn.at, base)
        else:
            rise = self._height(member, others[0]) - height
            slope = (rise - self.deviation(others[0], base)) / (others[0] - base)
        return base, height, neat(slope)

    def preparation(self, explain: bool) -> list[Step]:
        steps = [self.diagram.step()]
        if explain:
            steps.append(Step("", _THEOREMS, minor=True))
        for member in self.structure.members:
            for place, restraint in member.heights.items():
                if restraint is None:
                    steps += self.point(place, [None])
            steps += self._reference_steps(member)
        return steps

    def _reference_steps(self, member: Member) -> list[Step]:
        problem, write = self.problem, self.write
        base, height, slope = self._references[member.start]
        letter, name = problem.letter(base), self._slope_name(member, base)
        title, opening = f"The reference tangent, at {letter}", ""
        if problem.hinges:
            span = problem.span(member.start, member.end)
            opening = f"The theorems cannot cross a hinge, so take {span} on its own. "
        if member.turn is not None and member.turn.at == base:
            state = "stays level" if slope == 0 else "has a known slope"
            sentence = f"{opening}The support holds this tangent, so it {state}."
            return [Step(title, sentence, (f"{name} = {write.over_EI(slope)}",))]
        if member.turn is not None:
            known = member.turn.at
            sentence = f"{opening}The slope at {problem.letter(known)} is known: start from there."
            equation = self._turning(member, known, base, self.structure.movement(member.turn))
            return [self._measured(title, sentence, known, base, [equation])]
        other = list(member.heights)[1]
        far, deviation = self._height(member, other), self._deviation_name(other, base)
        sentence = (
            f"{opening}No slope is known yet, but the heights of {letter} and "
            f"{problem.letter(other)} are. The deviation of {problem.letter(other)} from this "
            "tangent, over the distance between them, tells how it is tilted."
        )
        run = write(neat(other - base))
        rule = rf"-\frac{{{deviation}}}{{{run}}}"
        if (height, far) != (0, 0):
            rise = f"{problem.symbol(other)} - {problem.symbol(base)}"
            rule = rf"\frac{{{rise} - {deviation}}}{{{run}}}"
        equations = [self._deviating(other, base), chain(name, rule, write.over_EI(slope))]
        return [self._measured(title, sentence, base, other, equations)]

    def point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        problem, steps = self.problem, []
        for member in self.structure.members:
            sides = [side for side in wanted if self.structure.member_at(place, side) is member]
            if not sides:
                continue
            base, _, slope = self._references[member.start]
            title, letter = f"At {problem.letter(place)}", problem.letter(base)
            if place == base:
                values = [
                    f"{problem.symbol(place, side)} = {self.write.over_EI(self.value(place, side))}"
                    for side in sides
                ]
                steps.append(Step(title, "The reference tangent is here.", tuple(values)))
                continue
            words, equations = [], []
            if any(sides):
                verb = "Add" if problem.before(base, place) else "Going left, subtract"
                words.append(f"{verb} the area from {letter} to get the slope.")
                equations.append(self._turning(member, base, place, slope))
            if None in sides:
                words.append(
                    f"For the deflection, follow the tangent at {letter} and then add the "
                    "deviation from it."
                )
                equations += [self._deviating(place, base), self._rising(member, place)]
            steps.append(self._measured(title, " ".join(words), base, place, equations))
        return steps

    def _measured(self, title: str, words: str, base: Expr, place: Expr, lines: list[str]) -> Step:
        pieces = self.diagram.pieces(base, place)
        places = self.problem.metres(base), self.problem.metres(place)
        patches = self.diagram.patches(pieces)
        picture = Picture("tangent", (self.structure.beam,), places, patches=patches)
        return Step(title, words, tuple(lines), self.diagram.table(pieces, place), picture)

    def _slope_name(self, member: Member, place: Expr) -> str:
        return self.problem.symbol(place, "right" if place == member.start else "left")

    def _deviation_name(self, place: Expr, base: Expr) -> str:
        return f"t_{{{self.problem.letter(place)}/{self.problem.letter(base)}}}"

    def _turning(self, member: Member, base: Expr, place: Expr, slope: Expr) -> str:
        over_EI, pieces = self.write.over_EI, self.diagram.pieces(base, place)
        sign = -1 if self.problem.before(place, base) else 1
        names = ["-" * (sign < 0) + self.diagram.label(piece) for piece in pieces]
        return chain(
            self._slope_name(member, place),
            added([self._slope_name(member, base), *names]),
            added([over_EI(slope), *(over_EI(sign * shape.size) for _, shape in pieces)]),
            over_EI(slope + self.angle(base, place)),
        )

    def _deviating(self, place: Expr, base: Expr) -> str:
        terms = [
            self.write.product(shape.size, self.diagram.arm(shape, place), over_EI=True)
            for _, shape in self.diagram.pieces(base, place)
        ]
        total = self.write.over_EI(self.deviation(place, base))
        return chain(self._deviation_name(place, base), added(terms), total)

    def _rising(self, member: Member, place: Expr) -> str:
        base, height, slope = self._references[member.start]
        write, run = self.write, neat(place - base)
        names = [self.problem.symbol(base)] if height != 0 else []
        if slope != 0:
            names.append(write.times(run, self._slope_name(member, base)))
        values = (height, slope * run, self.deviation(place, base))
        return chain(
            self.problem.symbol(place),
            added([*names, self._deviation_name(place, base)]),
            added(map(write.over_EI, values)),
            write.over_EI(self.value(place, None)),
        )


class MomentArea(ForceMethod[Tangents]):
    """A beam worked by the two moment-area theorems."""

    method = "Moment-area"

    def __init__(
        self, beam: Beam, at: Value, options: Options, by_parts: bool | None, about: Value
    ) -> None:
        if about is not None and by_parts is False:
            raise ModelError("Only a diagram by parts is drawn about a section: drop one of them.")
        self._by_parts, self._about = by_parts if about is None else True, about
        super().__init__(beam, at, options)

    def areas(self, start: Value = 0, end: Value = None) -> list[Area]:
        """The pieces of the M/EI diagram between two positions: by default, all of it."""
        last = self.beam.length if end is None else end
        return self._applied.diagram.areas(self._problem.place(start), self._problem.place(last))

    def angle(self, start: Value, end: Value) -> Value:
        """The slope at ``end`` less the slope at ``start``: the area between them."""
        return self._problem.bent(self._applied.angle(*self._unbroken(start, end)))

    def deviation(self, of: Value, tangent_at: Value) -> Value:
        """The height of one point of the elastic curve above the tangent at another."""
        return self._problem.bent(self._applied.deviation(*self._unbroken(of, tangent_at)), 1)

    def _unbroken(self, first: Value, second: Value) -> tuple[Expr, Expr]:
        problem = self._problem
        places = problem.place(first), problem.place(second)
        start, end = sorted(places, key=problem.reader.number)
        for hinge in problem.hinges:
            if problem.before(start, hinge) and problem.before(hinge, end):
                raise ModelError(
                    f"The slope jumps at the hinge {problem.letter(hinge)}, so the theorems do not "
                    "hold across it: take each side on its own, or use conjugate_beam."
                )
        return places

    def _applied_to(self, structure: DeterminateBeam) -> Tangents:
        by_parts = self._by_parts
        if by_parts is None:
            by_parts = any(action.end is not None for action in structure.loads)
        if not by_parts:
            return Tangents(structure, None)
        if self._about is not None:
            return Tangents(structure, self._problem.place(self._about))
        walls = [r for r in structure.restraints if r.couple]
        return Tangents(structure, (walls or list(structure.restraints))[-1].at)
