"""A beam's values as exact sympy expressions, and back to numbers by its sample values."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, TypeVar

import sympy

from resmat_lib.beams.brackets import Term, starting_at
from resmat_lib.beams.description import Description
from resmat_lib.beams.loads import Couple, Distributed, Load
from resmat_lib.beams.supports import Fixed, Guided, Spring
from resmat_lib.diagram import SAME_PLACE
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import formula_text
from resmat_lib.notation.systems import units_of
from resmat_lib.symbolic import Expr, exact, has_decimals, shortened, x
from resmat_lib.units import N, Unit, Value, is_quantity, is_symbolic, m, one, quantity, rad, to_si

D = TypeVar("D", bound=Description)


@dataclass(frozen=True)
class Restraint:
    """One thing that a support holds: the height, or with ``couple`` the slope."""

    symbol: Expr
    at: Expr
    couple: bool
    support: int
    imposed: Expr = sympy.S.Zero
    give: Expr = sympy.S.Zero
    """How far a spring yields to a unit reaction."""


@dataclass(frozen=True)
class Action:
    """A force or a couple at ``start``, or a load per length that runs on to ``end``."""

    value: Expr
    start: Expr
    end: Expr = None
    couple: bool = False
    name: str = ""
    load: Load | None = field(default=None, compare=False)

    @property
    def terms(self) -> list[Term]:
        """Its share of the load function."""
        if self.end is not None:
            return starting_at(self.start, self.value) + starting_at(self.end, -self.value)
        return [
            Term(-self.value, self.start, -2) if self.couple else Term(self.value, self.start, -1)
        ]


class Exact:
    """Reads a beam's values as exact expressions in one unit of force and one of length."""

    def __init__(self, beam: Description, force: Unit = None, length: Unit = None) -> None:
        self.beam = beam
        own = beam._units
        # In SI, the unit of force is that of the loads alone, or else the newton.
        own_force = units_of(beam.loads, 1 * N).force if own.is_si else own.force
        self.force_unit = (N if beam.is_symbolic else own_force) if force is None else force
        self.length_unit = (m if beam.is_symbolic else own.length) if length is None else length
        converted = not own.is_si and self.force_unit == N  # a kip is no whole number of newtons
        given = beam._given if beam.is_symbolic else []
        self.decimal = converted or any(has_decimals(value) for _, value, _ in given)
        self.newtons = to_si(self.force_unit, N, "the unit of force")
        self.metres = to_si(self.length_unit, m, "the unit of length")
        self._samples = {str(name): _sample(name, value) for name, value in beam.sample.items()}
        self._numbers: dict[Expr, float] = {}

    def value(self, given: Value, what: str, forces: int = 0, lengths: int = 0) -> Expr:
        """A value whose dimension is force ** ``forces`` times length ** ``lengths``."""
        unit = N**forces * m**lengths if forces or lengths else rad
        size = self.newtons**forces * self.metres**lengths
        if is_quantity(given) and is_symbolic(given.magnitude):
            return exact(given.magnitude) * exact(to_si(given.units, unit, what) / size)
        if is_symbolic(given):
            return exact(given)
        return exact(to_si(given, unit, what) / size)

    def position(self, given: Value) -> Expr:
        """A position on the beam."""
        return self.value(given, "a position", lengths=1)

    def stretch(self, start: Value, end: Value) -> tuple[Expr, Expr]:
        """The ends of a load or of a step of EI. No end means the end of the beam."""
        return self.position(start), self.position(self.beam.length if end is None else end)

    def intensity(self, load: Distributed) -> Expr:
        """A distributed load as an expression in x."""
        if load.is_function:
            return self._traced(load.intensity)
        start, end = self.stretch(load.start, load.end)
        first, last = (self.value(q, "a distributed load", 1, -1) for q in load.ends)
        return first if first == last else first + (last - first) * (x - start) / (end - start)

    def action(self, load: Load) -> Action:
        """A load, exactly."""
        if isinstance(load, Distributed):
            return Action(self.intensity(load), *self.stretch(load.start, load.end), load=load)
        couple = isinstance(load, Couple)
        value = self.value(load.value, "a load", 1, int(couple))
        return Action(value, self.position(load.at), couple=couple, load=load)

    def restraints(self) -> Iterator[Restraint]:
        """What each support holds, with a nameless unknown for its reaction."""
        for index, support in enumerate(self.beam.supports):
            held = partial(Restraint, at=self.position(support.at), support=index)
            if isinstance(support, Spring):
                rates = self.value(support.k, "k", 1, -1), self.value(support.k_rot, "k_rot", 1, 1)
                for couple, k in zip((False, True), rates, strict=True):
                    yield from [held(sympy.Dummy(), couple=couple, give=1 / k)] if k != 0 else []
            elif not isinstance(support, Guided):
                yield held(sympy.Dummy(), couple=False, imposed=self.position(support.settlement))
            if isinstance(support, Fixed | Guided):
                turn = self.value(support.rotation, "a rotation")
                yield held(sympy.Dummy(), couple=True, imposed=turn)

    def result(self, value: Expr, *asked: Value) -> Expr:
        """A value for the user: in decimals, if the beam or what was ``asked`` has them."""
        return shortened(value, self.decimal or any(map(has_decimals, asked)))

    def text(self, place: Expr) -> str:
        """A position, for a message."""
        if self.beam.is_symbolic or not place.is_number:
            return formula_text(place)
        return self.beam._units.text(float(place) * self.metres, m, figures=6)

    def on_beam(self, given: Value) -> Expr:
        """A position that the user asks about. It is refused if it is off the beam."""
        place = self.position(given)
        if self.before(place, sympy.S.Zero) or self.before(self.length, place):
            end = self.text(self.length)
            raise ModelError(f"x = {self.text(place)} is off the beam, which ends at {end}.")
        return place

    def _traced(self, function: Callable[[Any], Any]) -> Expr:
        metres = x * exact(self.metres)
        for argument in (metres, quantity(metres, m)):
            try:
                found = function(argument)
                if not is_quantity(found):
                    found = quantity(found, N / m)
                return self.value(found, "a distributed load", 1, -1)
            except (TypeError, ValueError, AttributeError):
                continue
        raise ModelError(
            "Equations need a formula for the distributed load, and its function works only on "
            "numbers: write it with sympy, as in -3000 * sympy.sin(sympy.pi * x / 6)."
        )

    def sampled(self, expression: Expr) -> Expr:
        """An expression with every symbol but x at its sample value."""
        expression = exact(expression)
        symbols = expression.free_symbols - {x}
        return expression.xreplace({s: exact(self._samples.get(s.name, 1)) for s in symbols})

    def number(self, expression: Expr) -> float:
        """An expression's value at the samples."""
        if expression not in self._numbers:
            try:
                self._numbers[expression] = float(self.sampled(expression))
            except TypeError:
                raise ModelError(
                    f"{formula_text(expression)} has no value to go by: give its symbols other "
                    "values in sample={...}, and use x only in a distributed load."
                ) from None
        return self._numbers[expression]

    @cached_property
    def length(self) -> Expr:
        """The beam's length."""
        return self.position(self.beam.length)

    @cached_property
    def steps(self) -> list[tuple[Expr, Expr, Expr]]:
        """(start, end, EI) from left to right; empty if the beam has no EI."""
        steps = [(*self.stretch(a, b), self.value(EI, "EI", 1, 2)) for a, b, EI in self.beam._steps]
        return sorted(steps, key=lambda step: self.number(step[0]))

    def in_order(self, positions: list[Expr]) -> list[Expr]:
        """Positions from left to right, each place once."""
        ordered = sorted(dict.fromkeys(positions), key=self.number)
        kept = ordered[:1]
        for position in ordered[1:]:
            if not self.same_place(kept[-1], position):
                kept.append(position)
        return kept

    def same_place(self, a: Expr, b: Expr) -> bool:
        """Whether two positions coincide at the samples."""
        return abs(self.number(a) - self.number(b)) <= SAME_PLACE * self.number(self.length)

    def before(self, a: Expr, b: Expr) -> bool:
        """Whether position a lies to the left of position b."""
        return self.number(a) < self.number(b) and not self.same_place(a, b)

    def positions(self, with_steps: bool = True) -> list[Expr]:
        """The ends, and every place where a support, a hinge, a load or EI starts or stops."""
        return [*map(self.position, self.beam._positions(with_steps))]

    def require_order(self) -> None:
        """Refuse positions whose order the samples leave open."""
        ordered = sorted(dict.fromkeys(self.positions()), key=self.number)
        for a, b in pairwise(ordered):
            gap = sympy.factor(b - a)
            if not gap.free_symbols or gap.is_positive:
                continue
            names = sorted(symbol.name for symbol in gap.free_symbols)
            unsampled = len(names) > 1 and set(names).isdisjoint(self._samples)
            if unsampled or self.same_place(a, b):
                example = ", ".join(f"{name}: ..." for name in names)
                raise ModelError(
                    f"Which comes first, x = {self.text(a)} or x = {self.text(b)}? Give typical "
                    f"values that tell them apart: sample={{{example}}}."
                )


def sampled_beam(beam: D) -> D:
    """A symbolic beam in numbers."""
    reader = Exact(beam)
    reader.require_order()

    def number(value: Value) -> Value:
        if isinstance(value, tuple):
            return tuple(map(number, value))
        if is_quantity(value):
            return quantity(number(value.magnitude), value.units)
        return reader.number(value) if is_symbolic(value) else value

    def part_in_numbers(part: Any) -> Any:
        values = dict(vars(part))
        if isinstance(part, Distributed) and not isinstance(part.intensity, tuple):
            formula = reader.sampled(reader.intensity(part))
            values["intensity"] = (
                sympy.lambdify(x, formula, "math") if formula.has(x) else float(formula)
            )
        return type(part)(**{name: number(value) for name, value in values.items()})

    return replace(
        beam,
        length=number(beam.length),
        EI=number(beam.EI),
        supports=[part_in_numbers(support) for support in beam.supports],
        loads=[part_in_numbers(load) for load in beam.loads],
        hinges=number(tuple(beam.hinges)),
        sample={},
    )


def _sample(name: object, value: Value) -> Value:
    """A symbol's sample value as a bare number in SI."""
    number = value.to_base_units().magnitude if is_quantity(value) else value
    if not is_symbolic(number):
        to_si(number, one, f"the sample value of {name}")
    return number
