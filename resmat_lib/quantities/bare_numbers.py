"""The warning for a bare number, which is read in SI, in a model that is given in other units."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np

from resmat_lib.errors import BareNumberWarning
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.notation.systems import units_given, units_of
from resmat_lib.units import Pa, Unit, Value, is_quantity, m, to_si

Given = tuple[str, Value, Unit]
"""What a value is called, the value, and its SI unit: ``("the position of a force", 5, m)``."""

_BARE = (int, float, np.number)
_NOT_LENGTHS = {"E": Pa, "G": Pa, "enclosed": m**2, "area": m**2}
_NOT_LENGTHS |= dict.fromkeys(["K", "cells", "inverted", "start_angle", "end_angle"])
_NOT_LENGTHS["OpenSection.k"] = None


def values_in(part: Any, what: str = "", si: Unit = m, **kinds: Unit) -> Iterator[Given]:
    """Every value in a model and in its parts.

    A field is a length, unless `kinds` gives its SI unit, or None to pass over it. The key is the
    field's name, or the last word of that name.
    """
    return _values(part, what, si, _NOT_LENGTHS | kinds)


def _values(part: Any, what: str, si: Unit, kinds: dict[str, Unit]) -> Iterator[Given]:
    kind: Any = type(part)
    if isinstance(part, list | tuple | dict):
        for each in part.values() if isinstance(part, dict) else part:
            yield from _values(each, what, si, kinds)
    elif is_dataclass(part) and not isinstance(part, type):
        for name, words, in_full, last in _field_names(kind):
            unit = kinds.get(in_full, kinds.get(name, kinds.get(last, m)))
            if unit is not None:
                yield from _values(getattr(part, name), words, unit, kinds)
    else:
        yield what, part, si


@cache
def _field_names(kind: Any) -> list[tuple[str, str, str, str]]:
    """Each given field's name: as it is, in a sentence, with its class, and its last word."""
    names, owner = [each.name for each in fields(kind) if each.init and each.repr], kind.__name__
    return [(n, f"`{n}` of {owner}", f"{owner}.{n}", n.rpartition("_")[2]) for n in names]


def warn_of_bare_numbers(given: Iterable[Given]) -> None:
    """Warn once of the bare numbers among a model's checked values.

    Zero, None, symbols and functions are passed over. A bare number is judged by the quantities
    of its own kind, or by all of them if there are none: it passes if they are in its SI unit.
    """
    given = list(given)
    bare = [entry for entry in given if isinstance(entry[1], _BARE) and entry[1]]
    if not bare:
        return
    in_si = [
        (si, math.isclose(to_si(1 * value.units, si, what), 1))
        for what, value, si in given
        if is_quantity(value)
    ]
    if all(same for _, same in in_si):
        return
    others = [same for si, same in in_si if not si.dimensionless]
    doubts = [
        (what, value, si)
        for what, value, si in bare
        if not all([same for kind, same in in_si if kind == si] or others * (not si.dimensionless))
    ]
    if doubts:
        _warn(doubts, "Other values here have other units, so multiply each number by its unit.")


def warn_of_bare_argument(what: str, value: Value, si: Unit, model: Any) -> None:
    """Warn of a bare argument, one number or many, for a model that is not in SI.

    A call from another part of the library passes, because those parts work in SI.
    """
    if value is None or is_quantity(value):
        return
    parts = {module.split(".")[1] for module, _ in _library_callers()} - {"quantities"}
    if len(parts) == 1 and not units_of(model).is_si:
        warn_if_beyond(0, what, value, si, "The model has other units, so multiply it by its unit.")


def warn_if_beyond(limit: float, what: str, value: Value, si: Unit, advice: str) -> None:
    """Warn of checked numbers that have no unit, if one is too large to be meant in SI."""
    if not units_given(si, value):
        greatest = max(np.ravel(value).tolist(), key=abs, default=0)
        if abs(greatest) > limit:
            _warn([(what, float(greatest), si)], advice)


def _warn(doubts: list[Given], advice: str) -> None:
    """Warn at the user's line, but not of a model that the library derives from the user's own."""
    callers = [name for _, name in _library_callers()]
    if "__post_init__ __init__ " in " ".join(filter(None, callers)):
        return
    readings = dict.fromkeys(
        f"{what}, {number_text(value, 6)}, is read as {quantity_text(value, si, 6)}"
        for what, value, si in doubts
    )
    message = f"A number with no unit is taken in SI: {'; '.join(readings)}. {advice}"
    warnings.warn(message, BareNumberWarning, stacklevel=len(callers))


def _library_callers() -> list[tuple[str, str]]:
    """Each module and function from here out to the user's line. ``dataclasses`` has no names."""
    found, frame = [], inspect.currentframe()
    while frame and frame.f_code.co_name != "<module>":
        module = frame.f_globals.get("__name__", "")
        if not module.startswith(("resmat_lib.", "dataclasses")):
            break
        found.append((__name__, "") if module == "dataclasses" else (module, frame.f_code.co_name))
        frame = frame.f_back
    return found
