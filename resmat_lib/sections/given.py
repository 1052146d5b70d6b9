"""A model's values as they were given: their units, and any numbers that have none."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from resmat_lib.notation.systems import UnitSystem, text_in, units_of
from resmat_lib.units import N, Pa, Unit, Value, cm, inch, m, mm

_NOT_LENGTHS = {"G": Pa, "enclosed": m**2, "area": m**2}
_NOT_LENGTHS |= dict.fromkeys(["k", "cells", "inverted", "start_angle", "end_angle"])
_NEWTON = 1 * N

Given = tuple[str, Value, Unit]
"""What a value is called, the value, and its SI unit."""


def values_in(part: Any, what: str = "", si: Unit = m, **kinds: Unit) -> Iterator[Given]:
    """Every value in a model, for `warn_of_bare_numbers`.

    A field is a length, unless `kinds` gives its SI unit, or None to pass over it.
    """
    if isinstance(part, list | tuple | Mapping):
        for each in part.values() if isinstance(part, Mapping) else part:
            yield from values_in(each, what, si, **kinds)
    elif is_dataclass(part):
        for name in (field.name for field in fields(part) if field.init):
            if (unit := kinds.get(name, _NOT_LENGTHS.get(name, m))) is not None:
                yield from values_in(getattr(part, name), in_words(name), unit, **kinds)
    else:
        yield what, part, si


def in_words(field: str) -> str:
    """A field's name in a sentence: "the outer radius"."""
    return f"the {field.replace('_', ' ')}"


def units_for(model: Any, *loads: Value) -> UnitSystem:
    """The units of a model under some loads, or newtons if it has none.

    A load in newtons may be a result, so it does not overrule a model that is not in SI.
    """
    if units_of(model).is_si:
        return units_of(loads, model, _NEWTON)
    return units_of([load for load in loads if units_of(load).force != N], model)


def size_unit(model: Any, usual: Unit = mm) -> Unit:
    """The unit for a size across a section. It is `usual` for millimetres and metres."""
    units = units_of(model)
    unit = units.length if units.length in (mm, cm, inch) else units.size
    return usual if unit == mm else unit


def size_text(model: Any, metres: float) -> str:
    """A size across a section, for a message."""
    return text_in(size_unit(model), metres, m, 6)
