"""The builder's systems of units, and the reading of a number that is typed in one of them."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from resmat_lib import units
from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.number_reading import BARE, Number
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.answers.parsing.text import Unreadable, quoted
from resmat_lib.answers.readings import readings
from resmat_lib.errors import ResmatError
from resmat_lib.notation.numbers import number_text
from resmat_lib.units import Unit

Powers = tuple[tuple[str, int], ...]
"""A unit, as names in ``resmat_lib.units`` with their exponents."""


@lru_cache(maxsize=256)
def _unit(powers: Powers) -> Unit:
    return math.prod((getattr(units, name) ** power for name, power in powers), start=units.one)


class System(NamedTuple):
    """Names in ``resmat_lib.units``. ``size`` is for sections and deflections."""

    force: str
    length: str
    size: str
    modulus: Powers

    def powers(self, measure: str) -> Powers:
        """The unit of a measure, such as "couple"."""
        lengths = {"intensity": -1, "couple": 1, "EI": 2, "EIv": 3}
        if measure in lengths:
            return (self.force, 1), (self.length, lengths[measure])
        if measure in ("E", "I"):
            return self.modulus if measure == "E" else ((self.size, 4),)
        return ((getattr(self, measure), 1),)

    def unit(self, measure: str) -> Unit:
        """The same as a unit."""
        return _unit(self.powers(measure))


_GPA, _KSI, _PSI, _KGF = (("GPa", 1),), (("ksi", 1),), (("psi", 1),), (("kgf", 1), ("cm", -2))
SYSTEMS = {
    "kN, m": System("kN", "m", "mm", _GPA),
    "N, m": System("N", "m", "mm", _GPA),
    "N, mm": System("N", "mm", "mm", _GPA),
    "kip, ft": System("kip", "ft", "inch", _KSI),
    "kip, in": System("kip", "inch", "inch", _KSI),
    "lbf, ft": System("lbf", "ft", "inch", _PSI),
    "lbf, in": System("lbf", "inch", "inch", _PSI),
    "kgf, m": System("kgf", "m", "cm", _KGF),
    "kgf, cm": System("kgf", "cm", "cm", _KGF),
    "tf, m": System("tf", "m", "cm", _KGF),
}


@lru_cache(maxsize=1024)
def read(text: str, unit: Unit) -> tuple[float, str]:
    """A typed value in ``unit``, with a note if it could mean another. It may bring its own unit.

    Raises a ``ResmatError`` that says what to type.
    """
    if not text.strip():
        raise ResmatError("Type a number.")
    try:
        taken, others = readings(Shape("value", "number", str(unit)), text, "")
        bare = isinstance(taken, Unreadable) and taken.diagnosis == "missing_unit"
        if bare:
            taken, others = readings(Shape("value", "number"), text, "")
    except Unreadable as error:
        raise ResmatError(str(error)) from None
    if isinstance(taken, Unreadable) and taken.diagnosis == "wrong_dimension":
        raise ResmatError(str(taken).replace("the answer is", "this must be"))
    if not isinstance(taken, Number) or (bare and taken.unit.factor != 1):
        raise ResmatError(
            f"{quoted(text)} cannot be read. Type one number, such as 2.5 or -5/2, with no words."
        )
    note = ""
    for other in others:
        if other.diagnosis != "separator" or "," in text:
            choice = f"Type {taken.echo} or {other.reading.echo}."
            raise ResmatError(f"{quoted(text)} can be read in two ways. {choice}")
        note = other.rule
    value = taken.value
    if not bare and taken.unit is not BARE:
        value *= taken.unit.factor / measure_of(unit).factor
    if value and not 1e-15 <= abs(value) <= 1e18:
        raise ResmatError(f"{quoted(text)} is too {'large' if abs(value) > 1 else 'small'}.")
    short = float(f"{value:.12g}")  # without the last bits that a change of unit adds
    return short if math.isclose(short, value, rel_tol=1e-15) else value, note


def written(number: float) -> str:
    """A number as text that reads back with no note."""
    return beyond_doubt(number_text(number, 12))
