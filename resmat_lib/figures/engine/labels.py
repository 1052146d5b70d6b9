"""A value as the text of a label."""

from __future__ import annotations

from resmat_lib.notation.formulas import formula_label
from resmat_lib.notation.numbers import number_label
from resmat_lib.notation.quantities import with_unit
from resmat_lib.units import Unit, Value, is_quantity, is_symbolic, to_si

_NOISE = 1e-11


def write(value: Value, unit: Unit = None, *, digits: int = 3, scale: float = 1.0) -> str:
    """A value as the text of a label.

    Args:
        value: A quantity, a sympy expression, or a bare number that is already in ``unit``.
        unit: The unit to write it in. By default, its own.
        digits: Significant figures. Every digit before the point is kept.
        scale: Whatever is negligible beside this, in the same unit, is written as 0.

    Example:
        >>> from resmat_lib.units import N, kN, m
        >>> write(-12480 * N * m, kN * m)
        '−12.5 kN·m'
    """
    if isinstance(value, str):
        return value
    if is_quantity(value):
        if unit is None:
            unit, value = value.units, value.magnitude
        else:
            value = to_si(value, unit, "a label's value")
    if is_symbolic(value):
        return with_unit(f"${formula_label(value)}$", unit)
    number = 0.0 if abs(value) < _NOISE * abs(scale) else float(value)
    return with_unit(number_label(number, digits), unit)
