"""The warning for a bare number, which is read in SI, in a model that is given in other units."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Iterable

import numpy as np

from resmat_lib.errors import BareNumberWarning
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import Unit, Value, is_quantity, to_si

_BARE = (int, float, np.number)


def warn_of_bare_numbers(given: Iterable[tuple[str, Value, Unit]]) -> None:
    """Warn once, at the user's line, of the bare numbers among a model's checked values.

    Each entry is ``(what, value, its SI unit)``, such as ``("the position of a force", 5, m)``.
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
        f"{what}, {number_text(value, 6)}, is read as {quantity_text(value, si, 6)}"
        for what, value, si in bare
        if not all([same for kind, same in in_si if kind == si] or others * (not si.dimensionless))
    ]
    callers = _library_callers()
    # A model that the library derives from the user's own has been judged already.
    if doubts and "__post_init__ __init__ " not in " ".join(filter(None, callers)):
        warnings.warn(
            f"A number with no unit is taken in SI: {'; '.join(dict.fromkeys(doubts))}. "
            "Other values here have other units, so multiply each number by its unit.",
            BareNumberWarning,
            stacklevel=len(callers),
        )


def _library_callers() -> list[str]:
    """The functions from here out to the user's line. Those of ``dataclasses`` have no name."""
    names, frame = [], inspect.currentframe()
    while frame:
        module = frame.f_globals.get("__name__", "")
        if not module.startswith(("resmat_lib.", "dataclasses")):
            break
        names.append("" if module == "dataclasses" else frame.f_code.co_name)
        frame = frame.f_back
    return names
