"""What every method gives: slopes, deflections and reactions, and the steps that led to them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TypedDict

import numpy as np
import sympy

from resmat_lib.beams.exact import Restraint
from resmat_lib.beams.model import Beam
from resmat_lib.beams.result import Reaction
from resmat_lib.deflection import common_steps
from resmat_lib.deflection.algebra import ZERO, grouped, neat, primitive, put, tabulate
from resmat_lib.deflection.determinate_beam import DeterminateBeam
from resmat_lib.deflection.equation_writer import chain
from resmat_lib.deflection.from_results import slope_warning
from resmat_lib.deflection.lettered_beam import LetteredBeam
from resmat_lib.deflection.redundants import as_load, choose
from resmat_lib.deflection.steps import Picture, Step, as_markdown
from resmat_lib.diagram import Diagram, Extreme, Side, require_side
from resmat_lib.errors import ModelError
from resmat_lib.symbolic import Expr, exact, x
from resmat_lib.units import Unit, Value, is_quantity, one


class Options(TypedDict, total=False):
    """What every method accepts besides the beam and ``at``."""

    redundants: Value
    """Names such as "R_B" or "M_A", supports, or positions of supports."""
    names: Mapping[str, Value]
    """Letters for points, such as ``{"C": 2 * m}``."""
    force: Unit
    length: Unit


class Worked(ABC):
    """A beam worked by one method, as each of the five functions gives it.

    A notebook shows its steps. Values are SI quantities, or expressions if the beam has symbols or
    no EI. A position may be given as a point's letter.

    Args:
        beam: The beam.
        at: Where to work, as for the five functions.
        options: ``redundants`` are the reactions to release: names such as ``["M_A", "R_B"]``,
            supports, or their positions. By default, what leaves a cantilever, or else a beam on
            its outer supports. ``names`` letters points, as in ``{"C": 2 * m}``; the rest are
            lettered from the left, the beam's own first. ``force`` and ``length`` are the units of
            the steps.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.deflection import macaulay
        >>> macaulay(beam, at="max").peak
        Extreme(value=-4.355 mm, at=2.734 m)
    """

    method: str

    def __init__(self, beam: Beam, at: Value, options: Options) -> None:
        if strangers := sorted(set(options) - set(Options.__annotations__)):
            known = ", ".join(Options.__annotations__)
            raise ModelError(f"{self.method} has no option {strangers[0]}. It has at, {known}.")
        self.beam = beam
        self._problem = problem = LetteredBeam(
            beam, options.get("names") or {}, options.get("force"), options.get("length")
        )
        self._redundants = choose(problem, options.get("redundants"))
        kept = tuple(r for r in problem.restraints if r not in self._redundants)
        self._released = DeterminateBeam(problem, kept, problem.loads)
        self._found = self._solve()
        self._seeks_peak = False
        self._asked = list(dict.fromkeys(self._places(at)))
        for place in self._asked:
            problem.letter(place)
            self._deflection(place)  # a method that does not apply fails where it is called

    def slope(self, at: Value, side: Side = "right") -> Value:
        """The slope, positive counter-clockwise. At a hinge, ``side`` chooses."""
        return self._problem.bent(self._slope(*self._section(at, side)), 0, at)

    def deflection(self, at: Value) -> Value:
        """The deflection, positive upwards."""
        return self._problem.bent(self._deflection(self._section(at)[0]), 1, at)

    def EI_slope(self, at: Value, side: Side = "right") -> Value:
        """The slope times the EI of the steps: the answer where EI is only "constant"."""
        return self._problem.result(self._slope(*self._section(at, side)), 1, 2, at)

    def EI_deflection(self, at: Value) -> Value:
        """The deflection times the EI of the steps."""
        return self._problem.result(self._deflection(self._section(at)[0]), 1, 3, at)

    @property
    def peak(self) -> Extreme:
        """The deflection farthest from zero, and where it is."""
        problem, place, units = self._problem, self._peak[0], self.beam._units
        value, at = problem.bent(self._deflection(place), 1), problem.result(place, 0, 1)
        return Extreme(value, at, (units.length, units.size) if is_quantity(value) else None)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, in the order that the supports were given."""
        problem = self._problem
        values = {(r.support, r.couple): v for r, v in self._all_reactions.items()}
        return tuple(
            Reaction(
                problem.result(problem.place(support.at), 0, 1),
                problem.result(values.get((index, False), ZERO), 1),
                problem.result(values.get((index, True), ZERO), 1, 1),
                shown=self.beam._units,
            )
            for index, support in enumerate(self.beam.supports)
        )

    @property
    def redundants(self) -> dict[str, Value]:
        """The value of each released reaction, by name. Empty for a determinate beam."""
        result = self._problem.result
        return {r.symbol.name: result(v, 1, int(r.couple)) for r, v in self._found.items()}

    @property
    def released(self) -> Beam:
        """The beam with its loads, and without its redundants."""
        return self._released.beam

    @property
    def points(self) -> dict[str, Value]:
        """The position of each lettered point, from left to right."""
        problem = self._problem
        ordered = sorted(problem.letters, key=problem.reader.number)
        return {problem.letters[place]: problem.result(place, 0, 1) for place in ordered}

    @property
    def units(self) -> tuple[Unit, Unit]:
        """The units of force and length in which the steps are written."""
        return self._problem.units

    @cached_property
    def warning(self) -> str | None:
        """A sentence if the slopes are too large for the theory. Only numbers can tell."""
        if self.beam.is_symbolic or self.beam.EI is None:
            return None
        steepest = max(np.abs(slope.key_points[1]).max() for *_, slope in self._slopes)
        return slope_warning(float(steepest) / float(self._problem.EI))

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The working, from the statement to the result."""
        problem = self._problem
        level = self._peak[0] if self._seeks_peak and self._peak[1] is not None else None
        known = [place for place in self._asked if place != level]
        steps = [common_steps.opening(problem, known), *self._preparation()]
        found: dict[tuple[Expr, Side | None], Expr] = {}
        for place in self._asked:
            if self._seeks_peak and place == self._peak[0]:
                steps.append(self._peak_step())
            sides = [] if place == level else problem.sides(place)
            steps += self._point(place, [*sides, None])
            found |= {(place, side): self._slope(place, side) for side in sides}
            found[place, None] = self._deflection(place)
        if found:
            picture = Picture("curve", (self.beam,), tuple(map(problem.metres, self._asked)))
            steps.append(common_steps.closing(problem, found, picture))
        if self.warning:
            steps.append(Step("Warning", self.warning))
        return tuple(steps)

    def __repr__(self) -> str:
        return f"<{self.method}, worked step by step>"

    def _repr_markdown_(self) -> str:
        return "\n\n".join(block for step in as_markdown(self.steps) for block in step if block)

    @abstractmethod
    def _solve(self) -> dict[Restraint, Expr]:
        """Do the work that does not depend on the point, and return the redundants."""

    @abstractmethod
    def _slope(self, place: Expr, side: Side) -> Expr: ...

    @abstractmethod
    def _deflection(self, place: Expr) -> Expr: ...

    @abstractmethod
    def _preparation(self) -> list[Step]:
        """The steps that do not depend on the point."""

    @abstractmethod
    def _point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        """The steps to the slope on some sides of a point, and to its deflection (None)."""

    def _loaded(self, values: Mapping[Restraint, Expr]) -> DeterminateBeam:
        """The released beam under its loads and these redundants."""
        if not values:
            return self._released
        extra = [as_load(self._problem, r, value) for r, value in values.items()]
        return DeterminateBeam(
            self._problem, self._released.restraints, (*self._problem.loads, *extra)
        )

    @cached_property
    def _structure(self) -> DeterminateBeam:
        return self._loaded(self._found)

    @property
    def _all_reactions(self) -> dict[Restraint, Expr]:
        return self._structure.reactions | self._found

    def _section(self, at: Value, side: Side = "right") -> tuple[Expr, Side]:
        require_side(side)
        self.beam._warn_if_bare("the position", at)
        place = self._problem.place(at)
        return place, side if place in self._problem.hinges else self._problem.sides(place)[0]

    def _places(self, at: Value) -> list[Expr]:
        problem = self._problem
        if at is None:
            held = problem.reader.in_order([r.at for r in problem.restraints if not r.couple])
            middles = [problem.place_of(neat((a + b) / 2)) for a, b in pairwise(held)]
            loose = [p for p in (ZERO, *problem.hinges, problem.length) if p not in held]
            return problem.reader.in_order(middles + loose)
        many = isinstance(at, list | tuple) or np.ndim(at.magnitude if is_quantity(at) else at)
        places = []
        for item in at if many else [at]:
            is_peak = isinstance(item, str) and item == "max"
            self._seeks_peak |= is_peak
            places.append(self._peak[0] if is_peak else self._section(item)[0])
        return places

    @cached_property
    def _slopes(self) -> list[tuple[Expr, Expr, Expr, Diagram]]:
        """On each segment: the method's slope at its start, plus the running area of M/EI.

        The diagram runs from 0 to 1 along the segment, which keeps rounding small on a short one.
        """
        problem, found = self._problem, []
        for start, end in pairwise(problem.breaks):
            area = primitive(self._structure.moment(end) / problem.ratio(end))
            formula = self._slope(start, "right") + area - put(area, start)
            along = problem.reader.sampled(formula.xreplace({x: start + (end - start) * x}))
            found.append((start, end, formula, Diagram.fit(tabulate(along), [0, 1], one)))
        return found

    @cached_property
    def _peak(self) -> tuple[Expr, Expr]:
        """Where the deflection is largest, and the formula of the slope if it vanishes there."""
        problem = self._problem
        number = problem.reader.number
        candidates = [(place, None) for place in problem.breaks]
        for start, end, formula, slope in self._slopes:
            for share in slope.crossings:
                simple = sympy.Rational(share).limit_denominator(1000)
                along = simple if abs(simple - share) < 1e-9 else exact(share)
                candidates.append((problem.place_of(neat(start + along * (end - start))), formula))
        place, formula = max(candidates, key=lambda c: abs(number(self._deflection(c[0]))))
        if formula is not None and formula.free_symbols - {x}:
            scaled = list(grouped(formula.xreplace({x: x * place})).values())
            if any(not neat(term / scaled[0]).is_number for term in scaled):
                raise ModelError(
                    "Where the deflection is largest depends on the values of the symbols: "
                    "give the beam in numbers, or name the position."
                )
        return place, formula

    def _peak_step(self) -> Step:
        problem, title = self._problem, "Where the deflection is largest"
        place, formula = self._peak
        letter, write = problem.letter(place), problem.write
        if formula is None:
            sentence = (
                "It is at an end, at a hinge, or where the slope is zero. Of those places, "
                f"{letter} moves most."
            )
            return Step(title, sentence)
        start, end = next((a, b) for a, b, slope, _ in self._slopes if slope == formula
                          and problem.between(place, a, b))  # fmt: skip
        sentence = (
            f"There the tangent is level. The slope changes sign on {problem.span(start, end)}, "
            f"where it is the slope at {problem.letter(start)} plus the area of $M/EI$ up to $x$. "
            f"Call the point {letter}."
        )
        equations = (
            chain("M", write.function(self._structure.moment(end))),
            chain(rf"{write.EI}\,\theta", write.function(formula), "0"),
            f"x_{{{letter}}} = {problem.with_unit(place, 0, 1)}",
        )
        return Step(title, sentence, equations)
