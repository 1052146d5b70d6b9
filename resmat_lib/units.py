"""Units. Multiply a number by one to make a quantity, which any model takes.

======================  ==========================================
length                  m, cm, mm, inch, ft
force                   N, kN, MN, kgf, tf or tonf, lbf or lb, kip
stress                  Pa, kPa, MPa, GPa, psi, ksi
angle, time and speed   rad, deg, rev, s, Hz, rpm
energy and power        J, kJ, W, kW, MW, hp, CV
mass                    kg
change of temperature   K, degC, degF
ratios                  one, percent, microstrain
======================  ==========================================

``lb`` is a force, and ``tonf`` is 1000 kgf. A hertz is one turn per second, because every
frequency in this course is a shaft speed. Any other unit comes from the course's pint registry, as
in ``ureg.yard``. Models also take the quantities of any other pint registry.

Example:
    >>> print((5 * kN * (200 * mm)).to(N * m))
    1000 N·m
    >>> print((15 * Hz).to(rpm))
    900 rpm
    >>> print((12e-6 / degC * 30 * degC * (2 * m)).to(mm))
    0.72 mm
"""

from __future__ import annotations

import math
from functools import lru_cache
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pint

from resmat_lib.errors import DimensionError, ModelError
from resmat_lib.quantities.plotting import let_matplotlib_take_quantities
from resmat_lib.quantities.registry import Powers, own, unit_of
from resmat_lib.quantities.registry import ureg as ureg

MYPY = False
if MYPY:  # Pint's annotations cannot follow arithmetic, so to mypy these only document intent.
    Quantity: TypeAlias = Any
    Unit: TypeAlias = Any
elif TYPE_CHECKING:  # An editor completes from these.
    from pint.facets.plain import PlainQuantity as Quantity
    from pint.facets.plain import PlainUnit as Unit
else:
    Quantity, Unit = ureg.Quantity, ureg.Unit

let_matplotlib_take_quantities()

Value: TypeAlias = Any
"""What models accept: a quantity, or a bare number in SI."""

m, cm, mm, inch, ft = ureg.m, ureg.cm, ureg.mm, ureg.inch, ureg.ft
N, kN, MN, kgf, tf, lbf, kip = ureg.N, ureg.kN, ureg.MN, ureg.kgf, ureg.tf, ureg.lbf, ureg.kip
Pa, kPa, MPa, GPa, psi, ksi = ureg.Pa, ureg.kPa, ureg.MPa, ureg.GPa, ureg.psi, ureg.ksi
rad, deg, rev = ureg.rad, ureg.deg, ureg.revolution
s, Hz, rpm = ureg.s, ureg.Hz, ureg.rpm
J, kJ = ureg.J, ureg.kJ
W, kW, MW, hp, CV = ureg.W, ureg.kW, ureg.MW, ureg.hp, ureg.CV
lb, tonf = lbf, tf
kg, K, degC, degF = ureg.kg, ureg.K, ureg.delta_degC, ureg.delta_degF
one, percent, microstrain = ureg.dimensionless, ureg.percent, ureg.microstrain

_KINDS = [
    (m, "a length", "2 * m"),
    (m**2, "an area", "500 * mm**2"),
    (m**3, "a length cubed", "80 * cm**3"),
    (m**4, "a second moment of area", "900 * cm**4"),
    (N, "a force", "5 * kN"),
    (N * m, "a force times a length", "3 * kN * m"),
    (N / m, "a force per length", "4 * kN / m"),
    (N * m**2, "a rigidity", "8000 * kN * m**2"),
    (Pa, "a stress", "200 * MPa"),
    (W, "a power", "30 * kW"),
    (rad / s, "a speed of rotation", "900 * rpm"),
    (kg, "a mass", "20 * kg"),
    (K, "a change of temperature", "30 * degC"),
    (K**-1, "a strain per degree", "12e-6 / degC"),
    (one, "a plain number or an angle", "0.3 or 2 * deg"),
]


def kind_of(unit: Unit) -> str:
    """What a unit measures, in words: ``kind_of(kN / m)`` is "a force per length"."""
    for known, words, _ in _KINDS:
        if known.dimensionality == unit.dimensionality:
            return words
    return f"a quantity in {unit:~P}"


def is_quantity(value: object) -> bool:
    """Whether this is a number with a unit."""
    return isinstance(value, pint.Quantity)


def is_symbolic(value: object) -> bool:
    """Whether this is a sympy object. Does not import sympy."""
    return hasattr(value, "free_symbols")


def to_si(value: Value, unit: Unit, what: str) -> float:
    """The finite number of ``unit`` (an SI unit) in ``value``; ``what`` names it in errors."""
    kind = type(value)
    if kind is float or kind is int:
        number = math.inf if kind is int and value.bit_length() > 1000 else float(value)
    else:
        magnitude, factor = split(value, unit, what)
        if isinstance(magnitude, np.ndarray) and magnitude.ndim == 0:
            magnitude = magnitude.item()
        if isinstance(magnitude, bool) or not (
            isinstance(magnitude, float | int | Real) or getattr(magnitude, "is_number", False)
        ):
            hint = " Take its .value or its .at." if type(value).__name__ == "Extreme" else ""
            raise DimensionError(f"{_opening(what)} must be {_wanted(unit)}, not {value!r}.{hint}")
        number = float(magnitude) * factor
    if not math.isfinite(number):
        raise ModelError(f"{_opening(what)} must be a finite number, not {number}.")
    return number


def positive_si(value: Value, unit: Unit, what: str) -> float:
    """Like :func:`to_si`, for a size or a stiffness: zero and less are refused."""
    number = to_si(value, unit, what)
    if number <= 0:
        raise ModelError(f"{_opening(what)} must be greater than zero, not {value}.")
    return number


def array_si(values: Value, unit: Unit, what: str) -> Any:
    """Like :func:`to_si`, for one value or many: a float array of the same shape."""
    if isinstance(values, list | tuple):
        return np.array([array_si(value, unit, what) for value in values], dtype=float)
    magnitude, factor = split(values, unit, what)
    if not isinstance(magnitude, np.ndarray):
        return np.asarray(to_si(values, unit, what))
    if magnitude.dtype.kind not in "fiu":
        return array_si(list(values), unit, what)
    numbers = np.asarray(magnitude, dtype=float) * factor
    if not np.isfinite(numbers).all():
        raise ModelError(f"{_opening(what)} must hold finite numbers only.")
    return numbers


def quantity(number: Any, unit: Unit) -> Quantity:
    """Attach a unit to a result. A zero-dimensional array becomes a float."""
    if isinstance(number, np.generic | np.ndarray) and number.ndim == 0:
        number = float(number)
    return ureg.Quantity(number, unit if type(unit) is Unit else own(unit))


def split(value: Value, unit: Unit, what: str) -> tuple[Any, float]:
    """A value's magnitude, and the factor that turns it into a number of ``unit``."""
    if isinstance(value, pint.Unit):
        value = 1 * value
    if not isinstance(value, pint.Quantity):
        return value, 1.0
    if type(value) is not Quantity:
        value = own(value)
    factor = _factor(tuple(value.unit_items()), unit)
    if factor is None:
        sentence = f"{_opening(what)} must be {_wanted(unit)}, but {value} is "
        raise DimensionError(f"{sentence}{kind_of(value.units)}.{_about_pounds(value, unit)}")
    return value.magnitude, factor


@lru_cache(maxsize=1024)
def _factor(powers: Powers, target: Unit) -> float | None:
    source, target = unit_of(powers), own(target)
    try:
        return float(ureg.convert(1.0, source, target) - ureg.convert(0.0, source, target))
    except pint.DimensionalityError:
        # A cube root leaves exponents such as 4e-16, which pint takes for a dimension.
        left_over = ureg.get_dimensionality(source / target).values()
        if all(abs(exponent) < 1e-9 for exponent in left_over):
            return float(ureg.get_root_units(source / target)[0])
        return None


def _wanted(unit: Unit) -> str:
    for known, words, example in _KINDS:
        if known.dimensionality == unit.dimensionality:
            return f"{words} (such as {example})"
    return kind_of(unit)


def _about_pounds(value: Quantity, unit: Unit) -> str:
    """A hint, if taking a pound of force for a pound of mass is all that is wrong."""
    powers = dict(value.unit_items())
    swap = (lb / ureg.pound) ** (powers.get("pound", 0) - powers.get("force_pound", 0))
    if value.dimensionality * swap.dimensionality != unit.dimensionality:
        return ""
    return " In resmat_lib.units, lb is a pound of force and ureg.pound is a pound of mass."


def _opening(what: str) -> str:
    return what[:1].upper() + what[1:]
