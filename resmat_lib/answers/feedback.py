"""What a student is told about one answer."""

from __future__ import annotations

from dataclasses import dataclass, field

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
    "diagram_breaks": "Diagram: a break is missing",
    "diagram_jumps": "Diagram: a jump is missing or wrong",
    "diagram_signs": "Diagram: a wrong sign",
    "diagram_curvature": "Diagram: a wrong slope or curvature",
    "diagram_values": "Diagram: a wrong key value",
    "mirrored": "Diagram: upside down",
    "follows_own_shear": "Diagram: M follows from the student's own wrong V",
    "wrong": "Wrong",
}
"""A short name for each diagnosis, for class reports. The codes never change."""


@dataclass(frozen=True)
class Feedback:
    """The outcome of checking one answer. All its text is plain: escape it to show it as HTML.

    Attributes:
        correct: Whether the answer is right, as it was read.
        message: What to tell the student. It names a likely cause, and never gives the answer.
        reading: How the answer was read, in a form that reads the same under either decimal mark.
            It is empty if the answer could not be read.
        diagnosis: A code such as ``"wrong_sign"``. The manual's page on typing answers lists them.
        other_reading: The reading that was not taken, where the text has a second one, as
            ``1,250 N`` and ``b^3/4t`` do. Otherwise it is empty.
        share: The share of the marks that it earns: 1 if it is right, and otherwise 0, except that
            a drawn diagram earns more for each stage that it passes.
        where: For a drawn diagram, the positions in metres between which its first fault lies.
            They are equal for a fault at one point. Otherwise it is None.

    Example:
        >>> from resmat_lib.course import exercise
        >>> feedback = exercise("R0.1-3").check("P_w", "29,150 N")
        >>> feedback.correct, feedback.diagnosis
        (False, 'separator')
        >>> feedback.reading, feedback.other_reading
        ('29.15 N', '29150 N')
    """

    correct: bool
    message: str
    reading: str = ""
    diagnosis: str = "wrong"
    other_reading: str = ""
    share: float = field(default=0.0, repr=False)
    where: tuple[float, float] | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.correct:
            object.__setattr__(self, "share", 1.0)


def told(diagnosis: str, reading: str, *sentences: str, other: str = "") -> Feedback:
    """Feedback made of those sentences that are not empty."""
    message = " ".join(filter(None, sentences))
    return Feedback(diagnosis == "correct", message, reading, diagnosis, other)


CLOSE = 0.06
"""An answer that is off by less than this, past a 1 % tolerance, is called close."""

MAGNITUDE = "The question asks for a magnitude, which is never negative."
SIGN = "The magnitude is right, but not the sign. Check the sign convention."
