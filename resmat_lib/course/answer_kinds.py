"""The three kinds of result: each can be compared, shown and turned into an ``Expected``."""

from __future__ import annotations

import html
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pint

from resmat_lib.answers.expected import VERDICTS, Expected, Shape
from resmat_lib.errors import ExerciseError, ResmatError
from resmat_lib.notation.formulas import formula_latex, formula_text
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import Unit, Value, is_quantity, one, quantity, to_si

_NOISE = 1e-9


class NumberResult:
    """A number, held in the unit that it is shown in."""

    def __init__(self, name: str, value: Value, unit: Unit, evidence: Sequence[Value]) -> None:
        if unit is None and is_quantity(value) and not value.dimensionless:
            raise ExerciseError(f'Give the unit to show {name} in: answer("{name}", value, unit).')
        if not (unit is None or isinstance(unit, pint.Unit)):
            raise ExerciseError(f'Give a unit alone, with no quotes: answer("{name}", value, kN).')
        self.name, self.unit = name, one if unit is None else unit
        self.is_count = unit is None and isinstance(value, int | np.integer)
        base = quantity(1.0, self.unit).to_base_units()
        self._base, self._scale = base.units, base.magnitude
        self.number = self._size(value)
        if abs(self.number) < _NOISE and any(self._size(other) == 0 for other in evidence):
            self.number = 0.0

    def distance(self, other: Value) -> float:
        """How far another value is, as a share of this one."""
        gap = abs(self._size(other) - self.number)
        if self.number == 0 or self.is_count:
            return 0.0 if gap < _NOISE else math.inf
        return gap / abs(self.number)

    def text(self, other: Value = None) -> str:
        """This value, or another of its kind, as a student could type it."""
        return quantity_text(self.number if other is None else self._size(other), self.unit)

    def html(self, other: Value = None) -> str:
        """The same for a page."""
        return html.escape(self.text(other)).replace("-", "−")

    def expected(self, magnitude: bool, tolerance: float, slips: Mapping[str, Value]) -> Expected:
        """What to check typed answers against."""
        if magnitude and self.number < 0:
            raise ExerciseError(
                f"{self.name} is asked as a magnitude, but is {self.text()}. Put abs() round it."
            )
        return Expected(
            Shape(self.name, "number", "" if self.unit == one else f"{self.unit:D}", magnitude),
            self.text(),
            si=self.number * self._scale,
            tolerance=0.0 if self.is_count else tolerance,
            slips={advice: self._size(value) * self._scale for advice, value in slips.items()},
        )

    def _size(self, value: Value) -> float:
        return float(to_si(value, self._base, f"each value of {self.name}") / self._scale)


class FormulaResult:
    """A formula, compared by its values over the range where it holds."""

    def __init__(
        self, name: str, value: Any, where: Mapping[Any, tuple[Any, Any]], given: Sequence[str]
    ) -> None:
        self.name, self._value = name, value
        self._ranges = {
            str(symbol): (self._typed(low), self._typed(high))
            for symbol, (low, high) in where.items()
        }
        ends = [end for pair in where.values() for end in pair]
        self._symbols = tuple(sorted({*given} - {name} | {*self._ranges, *_names(value, *ends)}))
        if "<" in self.text() and "x" not in self._ranges:
            raise ExerciseError(f"{name} has brackets: say where it holds, where={{x: (0, l)}}.")
        if self.distance(value) != 0:
            raise ExerciseError(
                f"{name} = {self.text()} has no real value at some of the points where it is "
                "compared: bound its symbols with where={symbol: (low, high)}."
            )

    def distance(self, other: Any) -> float:
        """The greatest scaled difference from another formula."""
        from resmat_lib.answers.parsing.formulas import difference

        symbols = tuple(sorted({*self._symbols, *_names(other)}))
        try:
            return difference(self.text(), self._typed(other), symbols, self._ranges)
        except ResmatError as error:
            raise ExerciseError(f"A formula for {self.name} cannot be typed: {error}") from None

    def text(self, other: Any = None) -> str:
        """This formula, or another, as a student could type it."""
        return self._typed(self._value if other is None else other)

    def html(self, other: Any = None) -> str:
        """The same, typeset."""
        latex = formula_latex(self._exact(self._value if other is None else other))
        return rf"$\displaystyle {html.escape(latex, quote=False)}$"

    def expected(self, magnitude: bool, tolerance: float, slips: Mapping[str, Value]) -> Expected:
        """What to check typed answers against."""
        if slips:
            raise ExerciseError(f"{self.name} is a formula, and only numbers take slips.")
        shape = Shape(self.name, "expression", magnitude=magnitude, symbols=self._symbols)
        return Expected(shape, self.text(), tolerance=tolerance, ranges=self._ranges)

    def _typed(self, value: Any) -> str:
        return formula_text(self._exact(value))

    def _exact(self, value: Any) -> Any:
        import sympy

        if isinstance(value, sympy.Expr):
            return value
        return sympy.Integer(value) if isinstance(value, int) else sympy.Float(value, 12)


class ChoiceResult:
    """One of a few options: true, false or depends, unless the exercise has its own."""

    def __init__(self, name: str, value: Any, options: Sequence[str] | None) -> None:
        if isinstance(options, str):
            raise ExerciseError('Put each option in its own quotes: options=("top", "bottom").')
        self.name, self._options = name, tuple(options or VERDICTS)
        self._choice = self._option(value)

    def distance(self, other: Any) -> float:
        """Zero for the same option."""
        return 0.0 if self._option(other) == self._choice else math.inf

    def text(self, other: Any = None) -> str:
        """This option, or another."""
        return self._choice if other is None else self._option(other)

    def html(self, other: Any = None) -> str:
        """The same for a page."""
        return html.escape(self.text(other))

    def expected(self, magnitude: bool, tolerance: float, slips: Mapping[str, Value]) -> Expected:
        """What to check typed answers against."""
        return Expected(Shape(self.name, "choice", options=self._options), self._choice)

    def _option(self, value: Any) -> str:
        option = str(bool(value)).lower() if is_truth(value) else value
        if not isinstance(option, str) or option not in self._options:
            raise ExerciseError(
                f"{self.name} must be one of {self._options}, not {value!r}. "
                'Put no quotes round a number, and list any choices: options=("top", "bottom").'
            )
        return option


def is_truth(value: Any) -> bool:
    """Whether this is True or False: Python's, numpy's or sympy's."""
    return isinstance(value, bool | np.bool_) or bool(getattr(value, "is_Boolean", False))


def _names(*values: Any) -> set[str]:
    return {symbol.name for value in values for symbol in getattr(value, "free_symbols", ())}
