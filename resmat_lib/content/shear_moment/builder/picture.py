"""The builder's picture: the sketch, over the diagrams or over what is wrong."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from dataclasses import replace

from resmat_lib.beams.loads import RIGIDITY
from resmat_lib.beams.model import solve_beam
from resmat_lib.beams.result import BeamResult
from resmat_lib.content.shear_moment.builder.plan import PLACES, Reading
from resmat_lib.deflection.from_results import slope_warning
from resmat_lib.diagram import Diagram
from resmat_lib.errors import MechanismError
from resmat_lib.figures import Axis, Colour, Drawing, plot_diagram, write
from resmat_lib.figures.beams import draw_beam, draw_reactions
from resmat_lib.figures.engine.markup import literal
from resmat_lib.units import Unit, m, quantity, rad, ureg

VIEWS = {
    "Shear and moment": ("shear", "moment"),
    "Slope and deflection": ("slope", "deflection"),
}
_WIDTH, _HEIGHT, _SKETCH, _LEFT = 800, 530, 190, 30
AXIS = -13
"""The height of the beam's axis in the sketch's panel."""
_COLOURS = {
    "shear": Colour.SHEAR,
    "moment": Colour.MOMENT,
    "slope": Colour.SLOPE,
    "deflection": Colour.DEFLECTION,
}


def round_above(number: float) -> float:
    """The least of 1, 2, 5, 10, 20 and so on that reaches a positive number."""
    power = math.floor(math.log10(number))
    return next(n for n in (float(f"{d}e{power}") for d in (1, 2, 5, 10)) if n >= number * 0.9999)


class Picture:
    """Draws one beam after another. It remembers its scales, to hold them while a part moves.

    Attributes:
        full: The force, the couple and the intensity that count as large, in the beam's units.
    """

    def __init__(self) -> None:
        self.full: dict[str, float] = {}
        self._limits: dict[tuple[str, Unit], tuple[float, float]] = {}

    def draw(
        self, reading: Reading, show: Sequence[str], vy: bool, tension_side: bool, hold: bool
    ) -> Drawing:
        """The first panel is the sketch, which is in the same place whatever is under it."""
        if not hold:
            self._limits, self.full = {}, _full(reading)
        if reading.faults:
            caption = "There are no diagrams until this is mended."
            return self._unsolved(reading, reading.fault, caption)
        try:
            degree = reading.beam.indeterminacy
        except MechanismError as error:
            caption = "A mechanism: it can move without bending.\n"
            return self._unsolved(
                reading, str(error), caption + "It has no diagrams until it can stand."
            )
        beam = reading.beam
        if not reading.stiffness and "slope" in show:
            beam = replace(beam, EI=quantity(1, RIGIDITY))
        result = solve_beam(beam)
        curves = [_curve(reading, result, name, vy) for name in show]
        ys = []
        for name, (symbol, curve, unit) in zip(show, curves, strict=True):
            low, high = self._fit(symbol, curve, unit)
            flip = tension_side and name == "moment"
            ys.append(Axis(symbol, *((high, low) if flip else (low, high)), unit))
        drawing = self._sketch(reading, ys, "Diagrams of a beam")
        draw_reactions(drawing.panels[0], result, y=AXIS)
        for name, (_, curve, _), panel in zip(show, curves, drawing.panels[1:], strict=True):
            plot_diagram(panel, curve, _COLOURS[name])
        hinges = len(beam.hinges)
        count = f"$n$ = $r$ − 2 − $h$ = {degree + 2 + hinges} − 2 − {hinges} = {degree}"
        verdict = "indeterminate, solved here with a uniform $EI$" if degree else "determinate"
        first = f"{count}: statically {verdict}."
        if "slope" in show and reading.stiffness:
            if slope_warning(float(abs(result.slope.key_points[1]).max())):
                first = "The slopes are too large for this theory. Check the stiffness."
        elif "slope" in show:
            first = "No stiffness is given, so slope and deflection are shown times $EI$."
        drawing.caption = f"{first}\n{_largest(reading, show[-1], *curves[-1][1:])}"
        return drawing

    def _sketch(self, reading: Reading, ys: Sequence[Axis], description: str) -> Drawing:
        drawing = Drawing(_WIDTH, _HEIGHT, description=description)
        x = Axis("$x$", 0, reading.length, reading.system.unit("length"))
        box = drawing.box.inset(left=_LEFT, right=24)
        drawing.stack(x, [None], box.inset(bottom=_HEIGHT - _SKETCH))
        for plot in drawing.stack(x, ys, box.inset(top=_SKETCH)) if ys else []:
            # The title stands at the page's edge, clear of ticks as long as those in N·mm.
            plot.marks[:] = [
                mark.moved(-_LEFT, 0) if getattr(mark, "text", "") == plot.y.title else mark
                for mark in plot.marks
            ]
        top = drawing.panels[0]
        top.box = top.box._replace(left=0, right=_WIDTH)
        full = [reading.given(name, self.full[name]) for name in ("force", "first")]
        draw_beam(top, reading.beam, y=AXIS, full=full)
        return drawing

    def _unsolved(self, reading: Reading, sentence: str, caption: str) -> Drawing:
        """The beam stays in view, so that the student can see what to mend."""
        drawing = self._sketch(reading, [], sentence)
        top, length = drawing.panels[0], reading.length
        for key in {key for key, _ in reading.faults}:
            for x in (n for name, n in reading.numbers[key].items() if name in PLACES):
                top.marker((min(max(x, 0), length), AXIS), Colour.UNSAFE, shape="cross", size=9)
        unit = reading.system.unit("length")
        top.dimension((0, AXIS - 62), (length, AXIS - 62), write(length, unit, digits=6))
        lines = literal(textwrap.fill(sentence, 60, max_lines=6))
        drawing.canvas().text((_WIDTH / 2, 220), lines, Colour.UNSAFE, size=19)
        drawing.caption = caption if "\n" in caption else f"{caption}\n "
        return drawing

    def _fit(self, symbol: str, curve: Diagram, unit: Unit) -> tuple[float, float]:
        """Limits in coarse steps. Those that are held stay until they are too tight or too wide."""
        values = curve.key_points[1] * quantity(1.0, curve.unit).m_as(unit)
        least, most = min(float(values.min()), 0.0), max(float(values.max()), 0.0)
        span = most - least or 1.0
        low, high = self._limits.get((symbol, unit), (0, 0))
        margin = 0.15 * span  # for the labels
        if not (low <= least - margin and most + margin <= high < low + 6 * span):
            step = round_above(span / 8)
            low = step * math.floor((least - margin * (2 if least else 1)) / step)
            high = step * math.ceil((most + margin * (2 if most else 1)) / step)
            self._limits[symbol, unit] = low, high
        return low, high


def _full(reading: Reading) -> dict[str, float]:
    """Each kind of load is a little over its largest, or is in keeping with the other kinds."""
    arms = {"force": 1, "couple": 5 / reading.length, "first": reading.length / 4}
    arms["last"] = arms["first"]
    sizes = {name: [abs(n.get(name, 0)) for n in reading.numbers.values()] for name in arms}
    sizes["first"] += sizes.pop("last")
    force = max(max(each) * arms[name] for name, each in sizes.items()) or 10
    return {name: 1.5 * (max(each) or force / arms[name]) for name, each in sizes.items()}


def _curve(reading: Reading, result: BeamResult, name: str, vy: bool) -> tuple[str, Diagram, Unit]:
    """A diagram with its symbol and its unit."""
    curve, unit = getattr(result, name), reading.system.unit
    if name == "shear":
        return ("$V_y$", -curve, unit("force")) if vy else ("$V$", curve, unit("force"))
    if name == "moment":
        return "$M$", curve, unit("couple")
    if not reading.stiffness:
        # The beam was solved with an EI of 1 in SI, so only the unit changes.
        symbol, measure = ("$EIθ$", "EI") if name == "slope" else ("$EIv$", "EIv")
        si = RIGIDITY if name == "slope" else RIGIDITY * m
        return symbol, Diagram(curve.breaks, curve.coefficients, si, curve.noise), unit(measure)
    if name == "slope":
        return "$θ$", curve, ureg.mrad if abs(curve.key_points[1]).max() < 0.1 else rad
    return "$v$", curve, unit("size")


def _largest(reading: Reading, name: str, curve: Diagram, unit: Unit) -> str:
    peak = curve.peak()
    if not peak.value.magnitude:
        return "Nothing bends the beam."
    ways = ("hogging", "sagging") if name == "moment" else ("down", "up")
    size = write(abs(peak.value), unit, digits=4)
    size += " / $EI$" * (name == "deflection" and not reading.stiffness)
    at = write(peak.at, reading.system.unit("length"), digits=4)
    return f"Largest {name}: {size}, {ways[bool(peak.value.magnitude > 0)]}, at $x$ = {at}."
