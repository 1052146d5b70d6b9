"""What is keyed into a calculator: numbers in consistent units, with enough figures."""

from __future__ import annotations

import math
from collections.abc import Callable, Container
from dataclasses import dataclass, replace

from resmat_lib import units as u
from resmat_lib.course.steps import measures
from resmat_lib.course.steps.measures import SPEED, in_si, measure, number_in, unit_of
from resmat_lib.notation.arithmetic import Binding, Term, Written, calculated, term_latex
from resmat_lib.notation.numbers import number_latex, number_text
from resmat_lib.notation.quantities import quantity_latex, unit_latex
from resmat_lib.notation.systems import UnitSystem
from resmat_lib.units import Unit, one

_ACCURACY = 3e-4
_MOST_UNITS = 7
"""A substitution with more quantities than this is written without their units, to fit a line."""
_AWKWARD = {u.kPa: 3, u.Pa: 1.2}
"""How many conversions it is worth to avoid a unit."""
_FACTORS = {
    math.pi / 180: r"\frac{\pi}{180}",
    180 / math.pi: r"\frac{180}{\pi}",
    2 * math.pi: r"2\pi",
    1 / (2 * math.pi): r"\frac{1}{2\pi}",
    math.pi / 30: r"\frac{2\pi}{60}",
    30 / math.pi: r"\frac{60}{2\pi}",
    1 / 12: r"\frac{1}{12}",
    1 / 60: r"\frac{1}{60}",
}

Seen = Container[tuple[str, Unit]]
"""Each symbol with each unit that the reader has seen it in."""


@dataclass(frozen=True)
class Keying:
    """A term, with the unit in which each leaf is keyed in and the unit that comes out."""

    term: Term
    units: dict[Term, Unit]
    unit: Unit
    basis: tuple[Unit, ...] = ()
    """The units that all the others are made of."""

    @property
    def is_bare(self) -> bool:
        """Whether the numbers are written without units."""
        return bool(self.basis) and sum(unit != one for unit in self.units.values()) > _MOST_UNITS

    def exact(self) -> float:
        """The result, from numbers that are not rounded."""
        return calculated(self.term, self._number)

    def figures(self) -> int:
        """The fewest figures in the numbers that give the result to about four."""
        exact = self.exact()
        for figures in range(4, 10):
            try:
                found = calculated(self.term, self._rounded(figures))
            except (ArithmeticError, ValueError):
                continue
            if abs(found - exact) <= _ACCURACY * abs(exact) or (abs(exact) < 1e-9 and figures == 6):
                return figures
        return 10

    def substitution(self, figures: int) -> str:
        """The formula with its numbers in it."""

        def leaf(term: Term) -> Written:
            number, unit = self._number(term), self.units[term]
            if term.op == "unit" and math.isclose(number, 1):
                return unit_latex(unit), Binding.ATOM
            return amount(number, one if self.is_bare and not term.fixed else unit, figures)

        return term_latex(self.term, leaf)[0]

    def _number(self, leaf: Term) -> float:
        return number_in(leaf.value, self.units[leaf])

    def _rounded(self, figures: int) -> Callable[[Term], float]:
        def number(leaf: Term) -> float:
            exact = self._number(leaf)
            return float(number_text(exact, figures_for(exact, figures)))

        return number


def figures_for(number: float, figures: int) -> int:
    """A round number, such as a datum, is written whole."""
    return (
        max(figures, 6) if math.isclose(float(f"{number:.6g}"), number, rel_tol=1e-12) else figures
    )


def amount(number: float, unit: Unit, figures: int = 4) -> Written:
    """A number with its unit, as a part of a formula."""
    text = quantity_latex(number, unit, figures_for(number, figures))
    return text, Binding.ATOM if text.replace(".", "").isdigit() else Binding.AMOUNT


def formula(term: Term) -> Written:
    """A term in symbols."""

    def leaf(term: Term) -> Written:
        if term.op == "name":
            return term.symbol, term.binding
        if term.op == "unit":
            return unit_latex(term.unit), Binding.ATOM
        return amount(number_in(term.value, term.unit), term.unit)

    return term_latex(term, leaf)


def converted(number: float, unit: Unit, to: Unit, figures: int = 4) -> list[str]:
    """The stages of a change of unit. Its factor is shown, unless that is a power of ten."""
    factor = measure(unit).factor / measure(to).factor
    result = amount(number * factor, to, figures)[0]
    if abs(math.log10(factor) - round(math.log10(factor))) < 1e-9 or not number:
        return [result]
    named = (text for known, text in _FACTORS.items() if math.isclose(known, factor))
    times = next(named, number_latex(factor, 5))
    if (unit, to) == (u.rad, u.deg):
        return [rf"{amount(number, one, figures)[0]} \times \frac{{180^\circ}}{{\pi}}", result]
    return [rf"{amount(number, one, figures)[0]} \times {times}\ {unit_latex(to)}", result]


def in_degrees(angle: Term) -> Term | None:
    """The argument of a sine, kept in degrees, if that is how all its angles are given."""
    if {leaf.unit for leaf in angle.leaves()} - {one} != {u.deg}:
        return None
    kept = _mapped(angle, lambda leaf: replace(leaf, fixed=True))
    keyed = calculated(kept, lambda leaf: number_in(leaf.value, leaf.unit))
    return kept if math.isclose(math.radians(keyed), in_si(angle.value), abs_tol=1e-12) else None


def keying(
    term: Term, symbol: str, wanted: Unit, angle: bool, system: UnitSystem, seen: Seen
) -> Keying | None:
    """How to key in a term with the fewest conversions. None if no way gives its value."""
    given = {leaf: leaf.unit for leaf in term.leaves()}
    units = {unit for leaf, unit in given.items() if not leaf.fixed}
    powers, turns = measure(unit_of(term.value)).powers, measures.turns_of(term.value, angle)
    ways = measures.consistent_sets(system, {*units, unit_of(term.value)})
    # Degrees are kept only where an angle comes out, as in 90° − θ, and not in Rφ/l.
    angles = turns or all(leaf.op == "number" or leaf.unit == u.deg for leaf in given)
    own = [unit for unit in given.values() if angles or not measure(unit).turns]
    outcomes = [u.rad if turns else one, *own, *(way.unit(powers, turns) for way in ways)]
    outcomes = [wanted, *(unit for unit in outcomes if unit != u.kPa)]
    exact = _attempt(Keying(term, given, one))
    for unit in outcomes:
        fits = unit is not None and measure(unit).powers == powers
        if fits and _agree(exact, term, unit) and measures.are_consistent({*units, unit}):
            names = dict.fromkeys(name for x in given.values() for name, _ in measure(x).parts)
            basis = () if "degree" in names else tuple(map(u.ureg.Unit, names))
            return Keying(term, given, unit, basis)

    keyed, outcome = _with_speeds(term, symbol, wanted)
    options = []
    for way in ways:
        chosen = {
            leaf: leaf.unit if leaf.fixed else way.unit(*measure(leaf.unit)[1:3])
            for leaf in keyed.leaves()
        }
        option = Keying(keyed, chosen, outcome or way.unit(powers, turns), way)
        new = {
            (a.symbol, b) for a, b in chosen.items() if b != a.unit and (a.symbol, b) not in seen
        }
        odd = max(_AWKWARD.get(unit, 0) for unit in (*chosen.values(), option.unit))
        options.append((len(new) + odd + 0.5 * (option.unit != wanted), option))
    best = min(options, key=lambda pair: pair[0])[1]
    return best if _agree(_attempt(best), term, best.unit) else None


def _attempt(way: Keying) -> float:
    try:
        return way.exact()
    except (ArithmeticError, ValueError):
        return math.nan


def _agree(keyed: float, term: Term, unit: Unit) -> bool:
    right = number_in(term.value, unit)
    cancelled = term.op in ("+", "-") and abs(keyed - right) < 1e-12 * abs(
        number_in(term.parts[0].value, unit)
    )
    return cancelled or math.isclose(keyed, right, rel_tol=1e-7)


def _mapped(term: Term, change: Callable[[Term], Term]) -> Term:
    if term.parts:
        return replace(term, parts=tuple(_mapped(part, change) for part in term.parts))
    return term if term.op == "pi" else change(term)


def _with_speeds(term: Term, symbol: str, wanted: Unit) -> tuple[Term, Unit]:
    """The term with the 2π that the units Hz and rpm hold written out, as in T = P/(2πf)."""
    two, sixty = (Term("number", number, unit=one) for number in (2, 60))
    turn = Term("*", math.tau, (two, Term("pi", math.pi)))

    def in_radians(leaf: Term) -> Term:
        if leaf.fixed or leaf.unit not in (u.Hz, u.rpm) or leaf.symbol.startswith(r"\omega"):
            return leaf
        speed = Term("*", leaf.value, (turn, replace(leaf, fixed=True)))
        return speed if leaf.unit == u.Hz else Term("/", leaf.value, (speed, sixty))

    keyed = _mapped(term, in_radians)
    if keyed.op == "/" and keyed.parts[1].parts[-1:] == (sixty,):
        power, speed = keyed.parts
        keyed = replace(keyed, parts=(Term("*", None, (sixty, power)), speed.parts[0]))
    is_speed = measure(unit_of(term.value)).powers == SPEED
    if not is_speed or wanted not in (u.Hz, u.rpm) or symbol.startswith(r"\omega"):
        return keyed, None
    top, bottom = keyed.parts if keyed.op == "/" else (keyed, None)
    top = top if wanted == u.Hz else Term("*", None, (sixty, top))
    return Term("/", term.value, (top, Term("*", None, (turn, bottom)) if bottom else turn)), wanted
