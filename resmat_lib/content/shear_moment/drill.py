"""An endless drill in drawing shear and moment diagrams: a new beam for each seed."""

from __future__ import annotations

import random
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from resmat_lib.content.shear_moment.drill_beams import HandBeam, Step, beams
from resmat_lib.content.shear_moment.drill_working import worked
from resmat_lib.course.answer_recording import answer
from resmat_lib.course.cells import CellNumbers, Cells
from resmat_lib.course.current_run import Run, Unsuitable, current
from resmat_lib.course.variants import Exercise, Variant
from resmat_lib.errors import ExerciseError
from resmat_lib.figures import diagrams
from resmat_lib.notation.quantities import datum_html
from resmat_lib.units import kN, m

LEVELS = {
    1: "Simple spans and cantilevers",
    2: "Overhangs, partial loads and couples",
    3: "Triangular loads and hinges",
}


class Drill(Exercise):
    """An exercise that has no notebook, and whose every variant is another beam.

    Each asks for the diagrams ``V`` and ``M``. Its ``working()`` has the reactions and the area
    method in that beam's numbers, and a drawing of the solution.

    Args:
        level: 1 for simple spans and cantilevers with forces or a uniform load; 2 for overhangs,
            partial loads and couples; 3 for triangular loads and hinges.

    Example:
        >>> beam = Drill(1).variant(seed=7)
        >>> [one.name for one in beam.answers]
        ['V', 'M']
        >>> beam.check("V", beam.key()["answers"][0]["pieces"]).correct
        True
    """

    def __init__(self, level: int = 1) -> None:
        if isinstance(level, bool) or not isinstance(level, int) or level not in LEVELS:
            raise ExerciseError(f"The drill has the levels 1, 2 and 3, not {level!r}.")
        super().__init__(
            Cells(
                id=f"drill-{level}",
                title=LEVELS[level],
                notebook=Path("shear_moment", "drill"),
                cell_id="",
                topic_title="Drill",
                statement="Find the reactions. Then draw the shear diagram and the moment diagram.",
                hint="",
                reasoning="",
                imports="",
                data="",
                solution="",
                kinds=("diagram", "diagram"),
                numbers=CellNumbers._make([0] * len(CellNumbers._fields)),
            )
        )
        self.level, self.varies = level, True

    def variant(self, seed: int | str | None = None) -> DrillBeam:
        """The beam that a seed draws. With no seed, it is always the same one."""
        draw = random.Random(f"{self.id}/{seed}")
        candidates = beams(self.level, draw)
        while True:
            try:
                return self._posed(next(candidates), draw)
            except Unsuitable:
                continue

    def unsolved(self) -> DrillBeam:
        """The first beam."""
        return self.variant()

    def _posed(self, hand: HandBeam, draw: random.Random) -> DrillBeam:
        beam = hand.model()
        result, points = beam.solve(), {letter: x * m for x, letter in hand.letters.items()}
        run = Run(draw, sketch=beam, sketch_options={"points": points})
        token = current.set(run)
        try:
            shear = [_in_si(step, step.shear, step.halfway[0]) for step in hand.steps]
            moment = [_in_si(step, step.moment, step.halfway[1]) for step in hand.steps]
            answer("V", result.shear, kN, independent=shear)
            answer("M", result.moment, kN * m, independent=moment)
        finally:
            current.reset(token)
        run.steps += worked(hand)
        run.pictures.append(lambda: diagrams(result, points=points))
        return DrillBeam(self, {"L": beam.length}, tuple(run.answers), run, hand)


def _in_si(step: Step, ends: tuple[Fraction, Fraction], middle: Fraction) -> list[float]:
    return [step.start, step.end, *(float(1000 * y) for y in (ends[0], middle, ends[1]))]


@dataclass(frozen=True, eq=False)
class DrillBeam(Variant):
    """One beam of the drill. ``hand`` is the beam in whole kilonewtons and metres."""

    hand: HandBeam

    def data_html(self) -> str:
        """The beam in words, for a reader who cannot see the sketch."""
        hand, at = self.hand, self.hand.letters
        places = ", ".join(f"{letter} at {datum_html(x * m)}" for x, letter in at.items())
        kinds = ["a pin" if hand.fixed is None else "a roller", "a roller", "a roller"]
        held = dict(zip(hand.props, kinds, strict=False))
        for x, kind in ((hand.fixed, "a fixed support"), (hand.hinge, "a hinge")):
            held |= {} if x is None else {x: kind}
        loads = [
            (x, f"{datum_html(abs(f) * kN)} {'up' if f > 0 else 'down'} at {at[x]}")
            for x, f in hand.forces
        ]
        for x, couple in hand.couples:
            sense = "counter-clockwise" if couple > 0 else "clockwise"
            loads.append((x, f"{datum_html(abs(couple) * kN * m)} {sense} at {at[x]}"))
        for start, end, first, last in hand.spreads:
            a, b = (datum_html(q * kN / m) if q else "zero" for q in (first, last))
            uniform = f"{a} down from {at[start]} to {at[end]}"
            ramp = f"a downward load from {a} at {at[start]} to {b} at {at[end]}"
            loads.append((start, uniform if first == last else ramp))
        supports = ", ".join(f"{held[x]} at {at[x]}" for x in sorted(held))
        return (
            f"Points: {places}. The beam has {supports}. "
            f"Loads: {'; '.join(words for _, words in sorted(loads))}."
        )
