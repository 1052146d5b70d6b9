"""Reads a beam for drawing: where things are in metres, and what to write beside them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from resmat_lib.beams.loads import MOMENT
from resmat_lib.beams.model import Beam
from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.labels import write
from resmat_lib.notation.formulas import formula_label
from resmat_lib.notation.systems import SI
from resmat_lib.units import N, Unit, Value, is_quantity, is_symbolic, m, quantity, to_si, ureg


class Place(NamedTuple):
    """A position in metres, and as it was given."""

    x: float
    given: Value


class StatedBeam:
    """A beam in numbers (``numeric``) beside its own words: its symbols, or its units."""

    def __init__(self, beam: Beam) -> None:
        self.beam, self.numeric = beam, beam.sampled()
        self.length = beam.layout.length
        self.hair = 1e-9 * self.length
        self.force_unit, self.length_unit = beam._units.force, beam._units.length

    @cached_property
    def exact(self) -> Any:
        """The reader of the beam's symbols. It loads sympy."""
        from resmat_lib.beams.exact import Exact

        return Exact(self.beam, N, m)

    def place(self, given: Value, what: str = "a position") -> Place:
        """A position on the beam."""
        if _has_symbols(given):
            x = self.exact.number(self.exact.position(given))
        else:
            x = to_si(given, m, what)
        if not -self.hair <= x <= self.length + self.hair:
            where = given if _has_symbols(given) else self.beam._units.text(x, m, figures=6)
            raise ModelError(f"{what.capitalize()}, x = {where}, is off the beam.")
        return Place(min(max(x, 0.0), self.length), given)

    def stretch(self, start: Value, end: Value) -> tuple[Place, Place]:
        return self.place(start), self.place(self.beam.length if end is None else end)

    def stations(self, extra: Iterable[Value] = ()) -> list[Place]:
        """The ends and every place where something stands, starts or stops, from left to right."""
        found = sorted(map(self.place, [*self.beam._positions(), *extra]), key=lambda at: at.x)
        return found[:1] + [b for a, b in pairwise(found) if b.x - a.x > self.hair]

    def distance(self, start: Place, end: Place) -> str:
        """The label of a dimension."""
        if _has_symbols(start.given) or _has_symbols(end.given):
            gap = (self.exact.position(end.given) - self.exact.position(start.given)).expand()
            if gap.free_symbols:
                return self.formula(gap)
        return write(quantity(end.x - start.x, m), self.length_unit, digits=4)

    def size(self, given: Value, number: float, unit: Unit) -> str:
        """A value's label, without its sign. ``number`` is the value in the SI ``unit``."""
        if _has_symbols(given):
            return self.formula(-given if number < 0 else given)
        if is_quantity(given) and _is_plain(tuple(given.unit_items())):
            return write(abs(given), digits=4)
        size, units = quantity(abs(number), unit), self.beam._units
        if not units.is_si:
            return write(size, units.unit(unit, small=unit == m), digits=4)
        return write(size, SI.unit(unit) if abs(number) >= 1000 else unit, digits=4)

    def named(self, name: str, given: Value, number: float, unit: Unit) -> str:
        """The label "name = size", or the symbols alone of a value that has them."""
        text = self.size(given, number, unit)
        return text if _has_symbols(given) else f"{name} = {text}"

    def turning_stiffness(self, given: Value, number: float) -> str:
        """The label of a rotational spring."""
        text = self.named("$k_θ$", given, number, MOMENT)
        return text if _has_symbols(given) else f"{text.removesuffix('/rad')}/rad"

    def formula(self, expression: Value) -> str:
        """A label whose brackets are positive for this beam: Fl/(l − 2a), not −Fl/(2a − l)."""
        if not is_symbolic(expression):
            return write(expression)
        return f"${formula_label(expression, self._is_negative)}$"

    def _is_negative(self, expression: Any) -> bool:
        try:
            return bool(self.exact.number(expression) < 0)
        except ModelError:
            return False  # it changes with x


Reading = StatedBeam  # its name in the drawings of columns


def _has_symbols(value: Value) -> bool:
    return is_symbolic(getattr(value, "magnitude", value))


@lru_cache(maxsize=64)
def _is_plain(powers: tuple[tuple[str, float], ...]) -> bool:
    """Whether a unit is at most a force and a length, unlike GPa·mm⁴ or kN·m/mm."""
    kinds = [ureg.Unit(name).dimensionality for name, _ in powers]
    return len(kinds) <= 1 or (len(kinds) == 2 and {*kinds} == {N.dimensionality, m.dimensionality})
