"""Numbers, quantities and formulas written as labels."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import Any

import pint

from resmat_lib.figures.engine.markup import SYMBOLS
from resmat_lib.units import Unit, Value, is_symbolic, one, to_si

_NOISE = 1e-11


def write(value: Value, unit: Unit = None, *, digits: int = 3, scale: float = 1.0) -> str:
    """A value as label text: "−12.5 kN·m" for a quantity, "$p_{0}l$/2" for a sympy expression.

    A quantity is converted to ``unit`` if one is given; a bare number is taken to be in it already.
    Whatever is negligible beside ``scale`` (in the same unit) is written as 0.
    """
    if isinstance(value, str):
        return value
    if isinstance(value, pint.Quantity):
        if unit is None:
            unit, value = value.units, value.magnitude
        else:
            value = to_si(value, unit, "a label's value")
    if is_symbolic(value):
        text = f"${_formula(value)}$"
    else:
        text = write_number(0.0 if abs(value) < _NOISE * abs(scale) else float(value), digits)
    symbol = write_unit(unit)
    return text + symbol if symbol in ("", "°") else f"{text} {symbol}"


def write_number(number: float, digits: int = 3) -> str:
    """Rounded to ``digits`` significant figures, but keeping every digit before the point."""
    if number == 0:
        return "0"
    if not math.isfinite(number):
        return "—" if math.isnan(number) else "∞" if number > 0 else "−∞"
    mantissa, exponent = f"{number:.{digits - 1}e}".split("e")
    power = int(exponent)
    if -5 < power < 6:
        # The nudge rounds halves away from zero, as a reader does: 11.25 is 11.3.
        text = _trimmed(f"{number * (1 + 1e-12):.{max(digits - 1 - power, 0)}f}")
    else:
        text = f"{_trimmed(mantissa)}×10{str(power).translate(_RAISED)}"
    return text.replace("-", "−")


@lru_cache(maxsize=256)
def write_unit(unit: Unit) -> str:
    """A unit's symbol; empty for no unit."""
    if unit is None or unit == one:
        return ""
    return f"{unit:~P}".replace("deg", "°").replace("⋅", "·")


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _formula(expression: Any) -> str:
    if expression.is_Symbol:
        return _symbol(expression.name)
    if expression.is_Integer or expression.is_Float:
        return write_number(float(expression), 4)
    if expression.is_Add:
        terms = sorted(expression.as_ordered_terms(), key=lambda t: t.could_extract_minus_sign())
        return " + ".join(map(_formula, terms)).replace("+ −", "− ")
    if expression.is_Rational or expression.is_Mul or expression.is_Pow:
        return _product(expression)
    if expression.is_Function:
        inside = ", ".join(map(_formula, expression.args))
        name = expression.func.__name__
        return f"|{inside}|" if name == "Abs" else f"{name}({inside})"
    return {"pi": "π", "oo": "∞", "E": "e"}.get(str(expression), str(expression))


def _symbol(name: str) -> str:
    match = re.fullmatch(r"\\?([^\W\d_]+)_?\{?(.*?)\}?", name)
    if match is None:
        return name
    stem, index = (SYMBOLS.get(part, part) for part in match.groups())
    return f"{stem}_{{{index}}}" if index else stem


def _product(expression: Any) -> str:
    coefficient, factors = expression.as_coeff_mul(rational=False)
    top, bottom = abs(coefficient).as_numer_denom()
    above = [_formula(top)] if top != 1 else []
    below = [_formula(bottom)] if bottom != 1 else []
    for factor in sorted(factors, key=_textbook_order):
        base, power = factor.as_base_exp() if factor.is_Pow else (factor, None)
        if power is not None and power.is_negative:
            below.append(_power(base, -power))
        else:
            above.append(_power(base, power))
    text = ("−" if coefficient < 0 else "") + ("".join(above).strip(" ·") or "1")
    divisor = "".join(below).strip(" ·")
    return text + ("" if not below else f"/{divisor}" if len(below) == 1 else f"/({divisor})")


def _power(base: Any, power: Any) -> str:
    text = _formula(base)
    if base.is_Add or base.is_Mul or base.is_Pow or (base.is_Rational and not base.is_Integer):
        text = f"({text})"
    if power is None or power == 1:
        return f" {text}" if base.is_Function else text
    # The dot ends the root, which has no bar: √3·l.
    return f"√{text}·" if 2 * power == 1 else f"{text}^{{{_formula(power)}}}"


def _textbook_order(factor: Any) -> tuple[int, str]:
    """Numbers, loads, moduli, other symbols, brackets, functions: 5p₀l⁴, not 5l⁴p₀."""
    base = factor.base if factor.is_Pow else factor
    if not base.is_Symbol:
        return (0 if base.is_number and not base.is_Add else 5 if base.is_Function else 4), ""
    stem = _symbol(base.name)[0]
    return (1 if stem in "FMPQTWpqwγρστ" else 2 if stem in "EGIJk" else 3), base.name.lower()
