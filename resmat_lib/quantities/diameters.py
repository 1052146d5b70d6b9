"""A round size that may be given as a radius or as a diameter."""

from __future__ import annotations

import math

from resmat_lib.errors import ModelError
from resmat_lib.units import Value, m, to_si


def radius_of(radius: Value, diameter: Value, prefix: str = "") -> Value:
    """The radius, or else half the diameter in its own unit. `prefix` starts both their names."""
    if diameter is None:
        return radius
    half = to_si(diameter, m, f"the {prefix.replace('_', ' ')}diameter") / 2
    if half < 0:
        raise ModelError(f"A diameter cannot be negative, but it is {diameter}.")
    # A copy made by dataclasses.replace has both, and they agree.
    if radius is not None and not math.isclose(to_si(radius, m, "the radius"), half):
        raise ModelError(f"Give {prefix}radius or {prefix}diameter, not both.")
    return 0.5 * diameter
