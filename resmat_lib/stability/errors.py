"""The refusal of a load that buckles its column."""

from __future__ import annotations

from resmat_lib.errors import ModelError
from resmat_lib.sections.given import units_for
from resmat_lib.units import N, Value, array_si

_SAME_LOAD = 1e-10


class BucklingError(ModelError):
    """A compression at or past the critical load. It is a `ModelError`.

    Example:
        >>> from resmat_lib import Beam, Fixed, beam_column
        >>> from resmat_lib.units import kN, m
        >>> try:
        ...     beam_column(Beam(2 * m, 100 * kN * m**2, [Fixed(0)]), 70 * kN)
        ... except BucklingError as error:
        ...     print(error)
        A compression of 70 kN is at or past the critical load, 61.685 kN: the column buckles.
    """


def require_below(critical: float, compression: Value, model: object) -> None:
    """Refuse a compression that reaches `critical` newtons, naming both in the user's unit."""
    load = array_si(compression, N, "the compression").max(initial=0)
    if load >= critical * (1 - _SAME_LOAD):
        units = units_for(model, compression)
        given, limit = (units.text(force, N, figures=6) for force in (load, critical))
        raise BucklingError(
            f"A compression of {given} is at or past the critical load, {limit}: "
            "the column buckles."
        )
