"""What a tutor would say about each fault of a shear, moment or torque diagram.

It argues from the loads, names places as the sketch does, and gives no value away.
"""

from __future__ import annotations

from resmat_lib.answers.diagrams.axes import SYMBOLS, Axes, letter, place
from resmat_lib.answers.diagrams.exact import Exact, Segment
from resmat_lib.answers.diagrams.limits import FAINT

_JUMP_RULES = {
    "V": "From left to right, an upward force makes V jump up, and a downward force down.",
    "M": "From left to right, a clockwise couple makes M jump up.",
    "T": "Cut the shaft on each side of it, and compare the two torques.",
}
_JUMP_CAUSES = {
    "V": "a concentrated force or a reaction acts",
    "M": "a couple acts",
    "T": "a concentrated torque acts",
}
_SIGN_RULES = {
    "V": "Cut the beam there: V is positive if the resultant left of the cut is upwards.",
    "M": "Cut the beam there: M is positive if the beam sags, with tension at the bottom.",
    "T": "Cut the shaft there: T is positive if its vector points out of the cut face.",
}
_AREAS = {
    "V": "the area under the load, which is negative for a downward load",
    "M": "the area under V",
    "T": "the resultant of the distributed torque, in magnitude",
}


class Places:
    """Names positions by the sketch's letters, where it has them."""

    def __init__(self, axes: Axes) -> None:
        self.axes = axes

    def name(self, x: float) -> str:
        """Such as ``B`` or ``x = 2 m``."""
        return letter(self.axes, x) or place(self.axes, x)

    def at(self, x: float) -> str:
        """Such as ``at B``."""
        return f"at {self.name(x)}"

    def between(self, start: float, end: float) -> str:
        """Such as ``between B and C``."""
        return f"between {self.name(start)} and {self.name(end)}"

    def is_among(self, x: float, places: list[float]) -> bool:
        """Whether a position is one of these."""
        return any(abs(x - other) < 1e-6 * self.axes["length"] for other in places)

    def is_end(self, x: float) -> bool:
        """Whether a position is an end of the bar."""
        return self.is_among(x, [0.0, self.axes["length"]])


class Coach(Places):
    """One sentence or two for each kind of fault."""

    def __init__(self, axes: Axes, exact: Exact) -> None:
        super().__init__(axes)
        self._exact, self._symbol = exact, SYMBOLS[axes["drawn"]]
        self._least = FAINT * exact["peak"]
        self.hinges = exact["hinges"] if self._symbol == "M" else []

    def missing_break(self, before: Segment, after: Segment) -> str:
        """The drawing has one piece where two segments meet."""
        x, symbol = after.start, self._symbol
        slopes = before.derivative().at(x), after.derivative().at(x)
        if abs(after.at(x) - before.at(x)) > self._least:
            cause = f"The {self._jumper(x)} {self.at(x)} makes {symbol} jump"
        elif symbol == "M" and abs(slopes[1] - slopes[0]) * after.end > self._least:
            cause = f"The {self._force(x)} {self.at(x)} makes V jump, and V is the slope of M"
        else:
            cause = f"The distributed {'torque' if symbol == 'T' else 'load'} changes {self.at(x)}"
        return f"{cause}, so the diagram needs a break there."

    def missing_jump(self, x: float) -> str:
        """The drawing is continuous at a jump, or zero at a loaded end."""
        symbol, cause = self._symbol, f"The {self._jumper(x)} {self.at(x)}"
        if self.is_end(x):
            return f"{cause} makes {symbol} jump, so {symbol} is not zero just inside that end."
        return f"{cause} makes {symbol} jump."

    def reversed_jump(self, x: float) -> str:
        """A jump goes the wrong way."""
        symbol = self._symbol
        return (
            f"The {self._jumper(x)} {self.at(x)} makes {symbol} jump the other way. "
            f"{_JUMP_RULES[symbol]}"
        )

    def needless_jump(self, x: float) -> str:
        """The drawing jumps where the diagram is continuous."""
        symbol = self._symbol
        rule = f"{symbol} should not jump {self.at(x)}: it jumps only where {_JUMP_CAUSES[symbol]}."
        other = {"V": " A couple changes only M.", "M": " A force only changes its slope."}
        return rule + other.get(symbol, "")

    def sign(self, segment: Segment, first: float, last: float) -> str:
        """The sign is wrong at one end of a segment, or at both."""
        side = "right" if first == segment.start else "left"
        where = self.between(first, last) if first < last else f"just {side} of {self.name(first)}"
        return f"Check the sign of {self._symbol} {where}. {_SIGN_RULES[self._symbol]}"

    def not_level(self, segment: Segment) -> str:
        """A constant is drawn sloping or curved."""
        if self._symbol == "M":
            return f"V is zero {self._along(segment)}, and V is the slope of M, so M is level."
        return f"{self._load(segment)}, so {self._symbol} is constant there."

    def slope(self, segment: Segment, level: bool) -> str:
        """A sloping line is drawn level, or sloping the other way."""
        rising, symbol = segment.piece().rise > 0, self._symbol
        way = "rise" if rising else "fall"
        if symbol == "M":
            sign = "positive" if rising else "negative"
            return (
                f"V is {sign} {self._along(segment)}, and V is the slope of M, so M should {way}."
            )
        if level:
            return f"{self._load(segment)}, so {symbol} should slope there."
        if symbol == "T":
            return (
                f"T slopes the other way {self._along(segment)}. Cut the shaft at each end of it."
            )
        acts = "upwards" if rising else "downwards"
        return f"The load {self._along(segment)} acts {acts}, so V should {way} from left to right."

    def not_straight(self, segment: Segment) -> str:
        """A sloping line is drawn curved or bent."""
        step = " V is constant and" if self._symbol == "M" else ""
        return f"{self._load(segment)}, so{step} {self._symbol} is one straight line there."

    def not_curved(self, segment: Segment) -> str:
        """A curve is drawn straight."""
        curve = "a parabola" if segment.degree(self._exact["peak"]) == 2 else "a curve"
        step = " V changes and" if self._symbol == "M" else ""
        return (
            f"{self._load(segment)}, so{step} {self._symbol} is {curve} there, not a straight line."
        )

    def reversed_curve(self, segment: Segment) -> str:
        """A curve bulges to the wrong side."""
        piece, along, symbol = segment.piece(), self._along(segment), self._symbol
        if symbol == "M":
            acts, way = ("downwards", "falls") if piece.bulge > 0 else ("upwards", "rises")
            return (
                f"M curves the other way {along}. The load there acts {acts}, so V {way} from left "
                "to right, and V is the slope of M."
            )
        load = "distributed torque" if symbol == "T" else "load"
        return (
            f"{symbol} curves the other way {along}: it is steepest where the {load} is greatest."
        )

    def hinge(self, x: float) -> str:
        """M is not zero at a hinge."""
        return f"M is zero at a hinge, so it must be zero {self.at(x)}. Check the reactions."

    def start_value(self, segment: Segment) -> str:
        """The value is wrong where a segment starts, though all is right to the left of it."""
        x, symbol = segment.start, self._symbol
        if self.is_end(x) and abs(segment.at(x)) <= self._least:
            return self._zero_at_end(x)
        reactions = self.is_among(x, self._exact["supports"])
        again = " Check the reactions." if reactions else ""
        if self.is_end(x):
            cause = self._jumper(x)
            return (
                f"Check {symbol} {self.at(x)}: its magnitude is that of the {cause} there.{again}"
            )
        if not self._jumps_at(x):
            return f"Check the value of {symbol} {self.at(x)}, which is the same on both sides."
        return f"Check the jump {self.at(x)}: it is as large as the {self._jumper(x)} there.{again}"

    def end_value(self, segment: Segment) -> str:
        """The value is wrong where a segment ends, though right where it starts."""
        x, symbol = segment.end, self._symbol
        area = f"The change in {symbol} {self._along(segment)} is {_AREAS[symbol]}."
        if self.is_end(x) and abs(segment.at(x)) <= self._least:
            return f"{self._zero_at_end(x)} {area}"
        if segment.degree(self._exact["peak"]) == 0:
            return self.not_level(segment)
        where = f"just left of {self.name(x)}" if self._jumps_at(x) else self.at(x)
        return f"Check the value of {symbol} {where}. {area}"

    def inner_value(self, segment: Segment) -> str:
        """A segment is right at both its ends, but not between them."""
        symbol, along, start = self._symbol, self._along(segment), self.name(segment.start)
        if symbol == "M" and segment.derivative().crossings():
            return (
                f"Check the height of the curve {along}. M peaks where V crosses zero, and its "
                f"change from {start} to any point is the area under V up to that point. Give the "
                "value halfway along the piece, or put a break at the peak."
            )
        return (
            f"The ends are right {along}, but not the values in between. The change in {symbol} "
            f"from {start} to the middle is {_AREAS[symbol]}."
        )

    def missing_corner(self, x: float) -> str:
        """A slight change of slope is left out."""
        cause = self._force(x) if self._symbol == "M" else "change of load"
        return (
            f"The {cause} {self.at(x)} changes the slope of {self._symbol}. Check the values there."
        )

    def _zero_at_end(self, x: float) -> str:
        what = {"V": "concentrated force", "M": "couple", "T": "concentrated torque"}[self._symbol]
        if self.is_among(x, self._exact["fixed"]) or (
            self._symbol == "V" and self.is_among(x, self._exact["supports"])
        ):
            return f"Check {self._symbol} {self.at(x)}: work out the reactions there again."
        return f"No {what} acts at the end {self.name(x)}, so {self._symbol} is zero there."

    def _jumps_at(self, x: float) -> bool:
        breaks, rows = self._exact["breaks"], self._exact["coefficients"]
        index = min(range(len(breaks)), key=lambda i: abs(breaks[i] - x))
        if not 0 < index < len(rows):
            return False
        before = Segment(breaks[index - 1], x, tuple(rows[index - 1]))
        return abs(rows[index][0] - before.at(x)) > self._least

    def _along(self, segment: Segment) -> str:
        return self.between(segment.start, segment.end)

    def _force(self, x: float) -> str:
        load = "torque" if self._symbol == "T" else "force"
        if self.is_among(x, self._exact.get("loaded", [])):
            return f"resultant of the applied {load} and the reaction"
        return "reaction" if self.is_among(x, self._exact["supports"]) else load

    def _jumper(self, x: float) -> str:
        if self._symbol != "M":
            return self._force(x)
        if self.is_among(x, self._exact.get("coupled", [])):
            return "resultant of the applied couple and the reaction couple"
        return "reaction couple" if self.is_among(x, self._exact["fixed"]) else "couple"

    def _load(self, segment: Segment) -> str:
        degree = segment.degree(self._exact["peak"]) - (2 if self._symbol == "M" else 1)
        along = self._along(segment)
        if degree < 0:
            return f"No distributed {'torque' if self._symbol == 'T' else 'load'} acts {along}"
        load = "distributed torque" if self._symbol == "T" else "load"
        return f"The {load} {along} {('is uniform', 'varies linearly', 'varies')[min(degree, 2)]}"
