"""The units in which a section, or a model made of one, is drawn and refused."""

from __future__ import annotations

from typing import Any

from resmat_lib.notation.systems import UnitSystem, text_in, units_of
from resmat_lib.units import N, Unit, Value, cm, inch, m, mm

_NEWTON = 1 * N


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
