"""Units, and numbers with their units."""

from __future__ import annotations

import html
import re
from typing import Any, TypeAlias

from resmat_lib.notation.numbers import number_label, number_text

# Quantities print themselves through this module, so it cannot import theirs.
Unit: TypeAlias = Any


def unit_text(unit: Unit) -> str:
    """A unit's symbol, such as ``kN·m`` or ``°/m``; empty for no unit."""
    return "" if unit is None else re.sub(r"\bdeg\b", "°", f"{unit:~P}").replace("⋅", "·")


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
