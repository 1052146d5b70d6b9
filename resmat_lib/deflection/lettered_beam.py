"""A beam read for working by hand: exact values, lettered points and one EI to factor out.

Inside this package every slope and deflection is held multiplied by that EI.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from string import ascii_uppercase

import sympy

from resmat_lib.beams.exact import Action, Exact, Restraint
from resmat_lib.beams.loads import Distributed, Load
from resmat_lib.beams.model import Beam
from resmat_lib.deflection.algebra import ONE, ZERO, neat, put
from resmat_lib.deflection.equation_writer import EquationWriter, listed
from resmat_lib.diagram import Side
from resmat_lib.errors import ModelError
from resmat_lib.notation.quantities import unit_text
from resmat_lib.symbolic import Expr, exact, x
from resmat_lib.units import N, Unit, Value, is_quantity, m, quantity, rad


class LetteredBeam:
    """What every method needs to know about a beam."""

    def __init__(
        self, beam: Beam, names: Mapping[str, Value], force: Unit = None, length: Unit = None
    ) -> None:
        if not isinstance(beam, Beam):
            raise ModelError(f"The method needs a Beam, not a {type(beam).__name__}.")
        self.beam = beam
        self.degree = beam.indeterminacy
        self.reader = reader = Exact(beam, force, length)
        self.before, self.length = reader.before, reader.length
        self.breaks = reader.in_order(reader.positions())
        self.hinges = reader.in_order([self.place(at) for at in beam.hinges])
        self._newtons, self._metres = exact(reader.newtons), exact(reader.metres)
        self.units = reader.force_unit, reader.length_unit
        self._choose_EI()
        self.has_units = self.write.decimal and (not beam.is_symbolic or is_quantity(beam.length))
        self.letters: dict[Expr, str] = {}
        for name, at in names.items():
            if not re.fullmatch(r"[A-Za-z][0-9]?", str(name)):
                raise ModelError(f'Name a point with one letter, such as "C", not {name!r}.')
            self.letters[self.place(at)] = name
        for place in self.breaks:
            self.letter(place)
        self.loads = tuple(self._action(load) for load in beam.loads)
        given = [self.EI, *self.breaks, *(action.value for action in self.loads)]
        self._taken = {symbol.name.replace("_", "") for v in given for symbol in v.free_symbols}
        self.restraints = self._restraints()

    def place(self, at: Value) -> Expr:
        """A position on the beam, or a point's letter, as an exact position."""
        if isinstance(at, str):
            known = {letter: place for place, letter in self.letters.items()}
            if at not in known:
                raise ModelError(f"There is no point {at!r}: the points are {listed([*known])}.")
            return known[at]
        if self.reader.position(at).has(x):
            raise ModelError("For formulas in x, use double_integration(beam).deflection_formulas.")
        place, text = self.reader.on_beam(at), self.reader.text
        point = self.place_of(place)
        if neat(point - place).free_symbols:
            raise ModelError(
                f"Which comes first, x = {text(place)} or x = {text(point)}? Give the beam typical "
                "values that tell them apart, in sample={...}."
            )
        return point

    def place_of(self, place: Expr) -> Expr:
        """The lettered point that an exact position falls on, or else the position itself."""
        return next((known for known in self.breaks if self.reader.same_place(known, place)), place)

    def letter(self, place: Expr) -> str:
        """A point's letter. A new point takes the next one that is free."""
        if place not in self.letters:
            names = (f"{letter}{turn or ''}" for turn in count() for letter in ascii_uppercase)
            self.letters[place] = next(n for n in names if n not in self.letters.values())
        return self.letters[place]

    def span(self, start: Expr, end: Expr) -> str:
        """A segment's name, such as AB."""
        return self.letter(start) + self.letter(end)

    def sides(self, place: Expr) -> list[Side]:
        """The sides from which a place has a slope of its own: two at a hinge, otherwise one."""
        if place in self.hinges:
            return ["left", "right"]
        return ["right" if place == 0 else "left"]

    def symbol(self, place: Expr, side: Side | None = None) -> str:
        """The name of the deflection at a place or, given a side, of the slope."""
        if side is None:
            return f"v_{{{self.letter(place)}}}"
        which = rf"^{{\text{{{side}}}}}" if place in self.hinges else ""
        return rf"\theta_{{{self.letter(place)}}}{which}"

    def ratio(self, end: Expr) -> Expr:
        """How many times EI the rigidity is on the segment that ends at ``end``."""
        return next(ratio for _, last, ratio in self.steps if not self.before(last, end))

    def unknown(self, letter: str, index: object) -> Expr:
        """A symbol such as R_A, with a prime if the beam already uses that name."""
        while f"{letter}{index}" in self._taken:
            letter += "'"
        return sympy.Symbol(f"{letter}_{index}", real=True)

    def between(self, place: Expr, start: Expr, end: Expr) -> bool:
        """Whether a place lies on a segment, ends included."""
        return not self.before(place, start) and not self.before(end, place)

    def overlap(self, *stretches: tuple[Expr, Expr]) -> tuple[Expr, Expr] | None:
        """The segment that all of these share, if any."""
        start = max((stretch[0] for stretch in stretches), key=self.reader.number)
        end = min((stretch[1] for stretch in stretches), key=self.reader.number)
        return (start, end) if self.before(start, end) else None

    def metres(self, place: Expr) -> float:
        """A position as a float in SI, at the sample values."""
        return self.reader.number(place) * float(self._metres)

    def result(self, value: Expr, forces: int = 0, lengths: int = 0, at: Value = None) -> Value:
        """A value for the user: an SI quantity, or an expression if symbols remain."""
        if self.beam.is_symbolic:
            return self.reader.result(neat(value), at)
        size = self._newtons**forces * self._metres**lengths
        if self.EI.is_Symbol:
            value = value.xreplace({self.EI: self.EI / (self._newtons * self._metres**2)})
        if value.free_symbols:
            return self.reader.result(neat(value * size), at)
        unit = (N * m**lengths if lengths else N) if forces else (m if lengths else rad)
        return quantity(float(value * size), unit)

    def bent(self, value: Expr, lengths: int = 0, at: Value = None) -> Value:
        """Like :meth:`result`, for a slope or a deflection that is held times EI."""
        return self.result(value / self.EI, 0, lengths, at)

    def unit(self, forces: int, lengths: int) -> str:
        """A unit of the working, in LaTeX."""
        force, length = (rf"\text{{{unit_text(unit)}}}" for unit in self.units)
        powers = {0: "", 1: length}.get(lengths, f"{length}^{lengths}")
        return r"{\cdot}".join(filter(None, [force * forces, powers]))

    def with_unit(self, value: Expr, forces: int, lengths: int) -> str:
        """A value in LaTeX, with its unit if it is a plain number."""
        if not self.has_units or value.free_symbols or value == 0:
            return self.write(value)
        return rf"{self.write(value)}\ {self.unit(forces, lengths)}"

    def _choose_EI(self) -> None:
        symbol = sympy.Symbol("EI", positive=True)
        steps = self.reader.steps or [(ZERO, self.length, symbol)]
        self.EI = min((EI for _, _, EI in steps), key=self.reader.number)
        if not self.EI.is_number:
            self.EI = self.EI.as_coeff_Mul()[1] if len(steps) > 1 else self.EI
        self.steps: list[tuple[Expr, Expr, Expr]] = []
        """(start, end, how many times EI), with equal neighbours joined."""
        for start, end, EI in steps:
            start, ratio = self.place_of(start), neat(EI / self.EI)
            if self.steps and self.steps[-1][2] == ratio:
                start = self.steps.pop()[0]
            self.steps.append((start, self.place_of(end), ratio))
        if len(self.steps) == 1:
            self.EI, self.steps = steps[0][2], [(ZERO, self.length, ONE)]
        values = [self.length, *self.breaks, *(step[2] for step in self.steps)]
        values += [self.reader.action(load).value for load in self.beam.loads]
        decimal = not any(value.free_symbols - {x} for value in values)
        self.write = EquationWriter(decimal, symbol if self.EI.is_number else self.EI)

    def _action(self, load: Load) -> Action:
        action = self.reader.action(load)
        if not isinstance(load, Distributed):
            at = self.place(load.at)
            name = f"the {'couple' if action.couple else 'force'} at {self.letter(at)}"
            return replace(action, start=at, name=name)
        value, start, end = action.value, self.place_of(action.start), self.place_of(action.end)
        kind = "uniform" if not value.has(x) else "distributed"
        if value.has(x) and not value.diff(x).has(x):
            kind = "triangular" if 0 in (put(value, start), put(value, end)) else "trapezoidal"
        return Action(
            value, start, end, name=f"the {kind} load on {self.span(start, end)}", load=load
        )

    def _restraints(self) -> tuple[Restraint, ...]:
        found = []
        for r in sorted(self.reader.restraints(), key=lambda r: r.give != 0):
            at = self.place(self.beam.supports[r.support].at)
            symbol = self.unknown("M" if r.couple else "R", self.letter(at))
            self._taken.add(symbol.name.replace("_", ""))
            imposed, give = r.imposed * self.EI, r.give * self.EI
            found.append(Restraint(symbol, at, r.couple, r.support, imposed, give))
        return tuple(sorted(found, key=lambda r: (self.reader.number(r.at), r.couple)))
