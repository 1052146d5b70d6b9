"""Stress concentration at the shoulder of a solid stepped shaft, by the fit of DIN 743-2.

The sources, and a comparison with other fits and charts, are in docs/torsion.md.
"""

from __future__ import annotations

import math

from resmat_lib.errors import ModelError
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.systems import text_like
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.units import Quantity, Value, m, one, positive_si, to_si

_SHARPEST = 0.03  # least fillet radius, over the height of the shoulder
_SHALLOWEST = 0.98  # greatest d / D
_GREATEST_FACTOR = 6
_ROUNDING = 1 + 1e-9


def fillet_factor(*, D: Value, d: Value, r: Value) -> float:
    """The factor K in τ_max = K · 16 T / (π d³), at the shoulder of a solid shaft.

    Args:
        D: The larger *diameter*.
        d: The smaller *diameter*, at most 0.98 D.
        r: The fillet's *radius*, at least 0.03 times the shoulder's height, (D − d)/2.

    Example:
        >>> from resmat_lib.units import mm
        >>> round(fillet_factor(D=100 * mm, d=40 * mm, r=6 * mm), 2)
        1.31
    """
    large, small = _diameters(D, d)
    radius = positive_si(r, m, "the fillet's radius")
    warn_if_bare(D=D, d=d, r=r)
    sharpness = radius / ((large - small) / 2)
    if sharpness * _ROUNDING < _SHARPEST:
        raise ModelError(
            f"This fillet is too sharp for the fit: its radius is {number_text(sharpness, 3)} "
            f"times the height of the shoulder, (D − d)/2, and the least is {_SHARPEST} times."
        )
    factor = _fit(large, small, radius)
    if factor > _GREATEST_FACTOR * _ROUNDING:
        raise ModelError(
            f"This fillet is too sharp for the fit, which holds up to K = {_GREATEST_FACTOR}."
        )
    return factor


def fillet_radius(*, D: Value, d: Value, factor: Value) -> Quantity:
    """The radius, in m, of the smallest fillet that keeps the stress concentration to `factor`.

    Args:
        D: The larger *diameter*.
        d: The smaller *diameter*, at most 0.98 D.
        factor: The greatest K allowed: above 1, and at most 6.

    Example:
        >>> from resmat_lib.units import mm
        >>> print(fillet_radius(D=100 * mm, d=40 * mm, factor=1.31).to(mm))
        6.031 mm
    """
    from scipy.optimize import brentq

    large, small = _diameters(D, d)
    warn_if_bare(D=D, d=d)
    wanted = to_si(factor, one, "the stress concentration factor")
    if wanted <= 1:
        raise ModelError(
            f"No fillet gives K = {number_text(wanted, 3)}: a shoulder always raises the stress, "
            "so K is above 1. Use a thicker shaft or a smaller torque."
        )
    sharpest = _SHARPEST * (large - small) / 2
    greatest = min(_fit(large, small, sharpest), _GREATEST_FACTOR)
    if wanted > greatest:
        raise ModelError(
            f"For this shoulder the fit holds only up to K = {number_text(greatest, 3)}, so it "
            "cannot say which fillet gives more. Every fillet in its range does better."
        )
    bluntest = small / (wanted - 1) ** 2  # here the term in r/d alone is enough
    radius = brentq(
        lambda r: _fit(large, small, r) - wanted, sharpest, bluntest, xtol=1e-13 * sharpest
    )
    return radius * m


def _diameters(D: Value, d: Value) -> tuple[float, float]:
    large = positive_si(D, m, "the larger diameter D")
    small = positive_si(d, m, "the smaller diameter d")
    if small >= large:
        given = f"D = {text_like(D, large, m)} and d = {text_like(d, small, m)}"
        raise ModelError(f"D is the larger diameter and d the smaller, but {given}.")
    if small / large > _SHALLOWEST * _ROUNDING:
        raise ModelError(
            f"This step is too shallow for the fit: d/D is {number_text(small / large)}, and must "
            f"be at most {_SHALLOWEST}."
        )
    return large, small


def _fit(D: float, d: float, r: float) -> float:
    t = (D - d) / 2
    return 1 + 1 / math.sqrt(3.4 * r / t + 38 * r / d * (1 + 2 * r / d) ** 2 + (r / t) ** 2 * d / D)
