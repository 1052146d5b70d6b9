"""Text that a sketch shows in place of its numbers."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.labels import write
from resmat_lib.units import Unit, Value, is_quantity, quantity


class Labels:
    """Chooses between a value and the symbol given for it, and notices keys that name nothing."""

    def __init__(self, given: Mapping[str, Any] | None, numbers: bool = True) -> None:
        self.given = dict(given or {})
        self.numbers = numbers
        self.known: dict[str, None] = {}

    def text(self, keys: str, number: str, symbol: str = "") -> str:
        """The text given for the first of some keys, or else "symbol = number"."""
        self.known.update(dict.fromkeys(keys.split()))
        for key in keys.split():
            if key in self.given:
                return _markup(self.given[key])
        if not self.numbers or not number:
            return ""
        return f"${symbol}$ = {number}" if symbol else number

    def check(self) -> None:
        """Refuse an unknown key, or a number would show where a symbol was meant."""
        for key in self.given:
            if key not in self.known:
                raise ModelError(
                    f"This sketch has no label {key!r}. Its labels are {', '.join(self.known)}."
                )


def as_given(value: Value, si: Unit, plain: Unit) -> str:
    """A quantity in its own unit, or a bare SI number in the unit `plain`."""
    if is_quantity(value):
        return write(value, digits=4)
    return write(quantity(float(value), si), plain, digits=4)


def _markup(label: Any) -> str:
    if not isinstance(label, str):
        return "" if label is None else write(label, digits=4)
    words = " " in label or re.fullmatch(r"[A-Za-z][a-z]{2,}", label)
    return label if not label or "$" in label or words else f"${label}$"
