"""Numbers, rounded as a reader does it: 10.125 to four figures is 10.13."""

from __future__ import annotations

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded(number: float, figures: int) -> tuple[str, int]:
    """The digits, and the power of ten that multiplies them: 0 from 0.0001 to 999 999.

    In that range every digit before the point is kept, so 12 345.6 to three figures is 12346.
    """
    if not math.isfinite(number):
        return str(float(number)), 0
    # Dropping the last bits first makes a tie fall the same way on every machine.
    exact = Decimal(f"{number + 0.0:.{max(figures, 11)}g}")
    if exact.adjusted() < 6:
        figures = max(figures, exact.adjusted() + 1)
    value = Context(prec=figures, rounding=ROUND_HALF_UP).normalize(exact)
    power = 0 if -5 < value.adjusted() < 6 else value.adjusted()
    return f"{value.scaleb(-power):f}", power


def number_text(number: float, figures: int = 4) -> str:
    """Such as ``-12.5`` and ``2.5e-6``."""
    digits, power = rounded(number, figures)
    return f"{digits}e{power}" if power else digits


def number_latex(number: float, figures: int = 4) -> str:
    r"""Such as ``2.5 \times 10^{-6}``."""
    digits, power = rounded(number, figures)
    return rf"{digits} \times 10^{{{power}}}" if power else digits


@lru_cache(maxsize=1024)  # every frame writes its ticks again
def number_label(number: float, figures: int = 4) -> str:
    """Such as ``−12.5`` and ``2.5×10⁻⁶``. It serves in HTML too."""
    digits, power = rounded(number, figures)
    digits = digits.replace("-", "−").replace("inf", "∞").replace("nan", "—")
    return f"{digits}×10{raised(power)}" if power else digits


def raised(power: int) -> str:
    """A whole exponent in raised digits."""
    return str(power).translate(_RAISED)
