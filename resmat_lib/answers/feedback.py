"""What a student is told about one answer."""

from __future__ import annotations

from dataclasses import dataclass

DIAGNOSES = {
    "correct": "Correct",
    "blank": "No answer",
    "unreadable": "Could not be read",
    "unchecked": "Could not be checked",
    "unknown_unit": "Unknown unit",
    "unknown_symbol": "Unknown symbol",
    "missing_unit": "No unit",
    "wrong_dimension": "Wrong dimension",
    "separator": "Decimal mark and thousands mark mixed up",
    "wrong_sign": "Wrong sign",
    "power_of_ten": "Off by a power of ten",
    "degrees_radians": "Degrees and radians mixed up",
    "radius_diameter": "Radius and diameter mixed up",
    "speed_units": "Units of shaft speed mixed up",
    "mass_weight": "Kilograms and newtons mixed up",
    "rounding": "Close, but outside the tolerance",
    "not_whole": "Not a whole number",
    "slip": "A known mistake in this exercise",
    "wrong_power": "Wrong power of a symbol",
    "constant_factor": "Wrong numerical factor",
    "integration_constant": "Constant of integration",
    "macaulay_brackets": "Round and Macaulay brackets mixed up",
    "divisor_brackets": "No brackets round a divisor",
    "wrong_term": "A term missing or wrong",
    "wrong": "Wrong",
}
"""A short name for each diagnosis, for class reports. The codes never change."""


@dataclass(frozen=True)
class Feedback:
    """The outcome of checking one answer. All its text is plain: escape it to show it as HTML."""

    correct: bool
    message: str
    """What to tell the student. It never holds the right answer."""
    reading: str = ""
    """How the answer was read; empty if it was not."""
    diagnosis: str = "wrong"
    """One of the keys of ``DIAGNOSES``."""
    other_reading: str = ""
    """The reading that was not taken, if the text has a second one: ``1,250 N`` or ``b^3/4t``."""


def told(diagnosis: str, reading: str, *sentences: str) -> Feedback:
    """Feedback made of those sentences that are not empty."""
    return Feedback(diagnosis == "correct", " ".join(filter(None, sentences)), reading, diagnosis)


CLOSE = 0.06
"""An answer that is off by less than this, past a 1 % tolerance, is called close."""

MAGNITUDE = "The question asks for a magnitude, which is never negative."
SIGN = "The size is right, but not the sign. Check the sign convention."
