"""Units, and numbers with their units."""

from __future__ import annotations

import html
import re
from functools import lru_cache
from typing import Any, TypeAlias

from resmat_lib.notation.numbers import number_label, number_latex, number_text

# Quantities print themselves through this module, so it cannot import theirs.
Unit: TypeAlias = Any

_UNIT_MARKS = str.maketrans(
    dict(zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", strict=True))
    | {"·": r"{\cdot}", "°": r"{}^\circ ", "%": r"\%", "Δ": "", "_": r"\_"}
    | {"µ": r"\mu ", "μ": r"\mu ", "ε": r"\varepsilon "}
)


def unit_text(unit: Unit) -> str:
    """A unit's symbol, such as ``kN·m`` or ``°/m``; empty for no unit."""
    return "" if unit is None else _symbol(id(unit), unit)


@lru_cache(maxsize=256)
def _symbol(_identity: int, unit: Unit) -> str:
    """Cached by identity, since m·kN equals kN·m but is written otherwise."""
    return re.sub(r"\bdeg\b", "°", f"{unit:~P}").replace("⋅", "·")


def unit_latex(unit: Unit) -> str:
    r"""A unit's symbol in LaTeX, such as ``\mathrm{kN{\cdot}m}``; empty for no unit."""
    text = re.sub("(?<=[⁰¹²³⁴⁵⁶⁷⁸⁹])·(?=[⁰¹²³⁴⁵⁶⁷⁸⁹])", ".", unit_text(unit))
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹.]*", lambda power: f"^{{{power[0]}}}", text)
    text = re.sub(r"^1/(\w+)(?:\^\{(.*)\})?$", lambda per: f"{per[1]}^{{-{per[2] or 1}}}", text)
    return rf"\mathrm{{{text.translate(_UNIT_MARKS)}}}" if text else ""


def quantity_latex(number: float, unit: Unit = None, figures: int = 4) -> str:
    """A number of some unit, in LaTeX."""
    digits, symbol = number_latex(number, figures), unit_latex(unit)
    if symbol == r"\mathrm{{}^\circ }" and "^" not in digits:
        return rf"{digits}^\circ"
    return rf"{digits}\ {symbol}" if symbol else digits


def with_unit(number: str, unit: Unit) -> str:
    """A written number, and its unit after it."""
    symbol = unit_text(unit)
    return number + symbol if symbol in ("", "°") else f"{number} {symbol}"


def quantity_text(number: float, unit: Unit = None, figures: int = 4) -> str:
    """A number of some unit, as a student could type it."""
    return with_unit(number_text(number, figures), unit)


def datum_html(value: Any) -> str:
    """A given value, or a list of them, to six figures."""
    if isinstance(value, list | tuple):
        return ", ".join(map(datum_html, value))
    number, unit = getattr(value, "magnitude", value), getattr(value, "units", None)
    return html.escape(with_unit(number_label(number, 6), unit)).replace(" ", "&nbsp;")
