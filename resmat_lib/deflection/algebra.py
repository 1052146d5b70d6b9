"""The little exact algebra that the methods need, without sympy's slow general tools."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy

from resmat_lib.beams.brackets import by_shape
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import formula_text
from resmat_lib.symbolic import Expr, x

ZERO, ONE = sympy.S.Zero, sympy.S.One


def neat(value: Expr) -> Expr:
    """A constant in its shortest form. Zero is always recognised."""
    if value.is_Atom:
        return value
    value = sympy.expand(value)
    return sympy.factor(value) if value.has(sympy.Add) else value


def put(formula: Expr, place: Expr) -> Expr:
    """A formula's value at x = place."""
    return neat(formula.xreplace({x: place}))


def grouped(formula: Expr) -> dict[Expr, Expr]:
    """Each power or function of x in a formula, with its coefficient."""
    tidied = {shape: neat(constant) for shape, constant in by_shape(formula).items()}
    return {shape: constant for shape, constant in tidied.items() if constant != 0}


def power_of(shape: Expr) -> int | None:
    """n if the shape is xⁿ, for a whole n from zero up."""
    base, power = (x, ZERO) if shape == 1 else shape.as_base_exp()
    return int(power) if base == x and power.is_Integer and power >= 0 else None


def primitive(formula: Expr) -> Expr:
    """An antiderivative in x, with no constant."""
    terms = []
    for shape, constant in grouped(formula).items():
        power = power_of(shape)
        found = sympy.integrate(shape, x) if power is None else x ** (power + 1) / (power + 1)
        if found.has(sympy.Integral):
            raise ModelError(
                f"The load leads to the integral of {formula_text(shape)}, which has no formula, "
                "so no method can be worked by hand: use beam.solve() on a beam in numbers."
            )
        terms.append(constant * found)
    return sympy.Add(*terms)


def integral(formula: Expr, start: Expr, end: Expr) -> Expr:
    """A definite integral in x."""
    found = primitive(formula)
    return neat(found.xreplace({x: end}) - found.xreplace({x: start}))


def solve_linear(zeros: Sequence[Expr], unknowns: Sequence[Expr]) -> dict[Expr, Expr]:
    """The values that make every expression zero."""
    (values,) = sympy.linsolve([sympy.expand(zero) for zero in zeros], list(unknowns))
    return {unknown: neat(value) for unknown, value in zip(unknowns, values, strict=True)}


def tabulate(formula: Expr) -> Callable[[Any], Any]:
    """A formula whose only symbol is x, as a function of floats or arrays."""
    terms = [(power_of(shape), float(constant)) for shape, constant in grouped(formula).items()]
    powers = [(power, constant) for power, constant in terms if power is not None]
    if len(powers) < len(terms):
        return np.vectorize(sympy.lambdify(x, formula, "math"), otypes=[float])
    return lambda place: sum((constant * place**power for power, constant in powers), 0.0 * place)
