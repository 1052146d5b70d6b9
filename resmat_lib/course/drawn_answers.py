"""A result that is a diagram: it can be compared, shown and turned into an ``Expected``."""

from __future__ import annotations

import html
import math
import warnings
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np
import pint

from resmat_lib.answers.asked_units import in_words, measure_of
from resmat_lib.answers.diagrams.axes import SYMBOLS, axes_for, tidied
from resmat_lib.answers.diagrams.exact import NOISE, Exact, Segment, needed, segments
from resmat_lib.answers.diagrams.limits import TOLERANCE
from resmat_lib.answers.diagrams.marking import check_drawing, right_drawing, small_feature
from resmat_lib.answers.diagrams.text import DIMENSIONS, to_text
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.beams.model import Beam
from resmat_lib.course.current_run import Run, Unsuitable
from resmat_lib.diagram import Diagram, Side
from resmat_lib.errors import ExerciseError
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.torsion.shaft import Shaft
from resmat_lib.units import Unit, Value, m, quantity, to_si

_DRAWN = {symbol: drawn for drawn, symbol in SYMBOLS.items()}

_MOST_SEGMENTS = 15

_Ordinate = tuple[float, Side, float]
"""A position, the side of it, and the value there."""


class DiagramResult:
    """A shear, moment or torque diagram, or an elastic curve, that the student is to draw.

    The sketch of the ``run`` lends its letters and, if it is a beam or a shaft, its supports.
    """

    def __init__(
        self,
        name: str,
        value: Diagram,
        unit: Unit,
        points: Mapping[str, Value] | None,
        run: Run | None,
    ) -> None:
        symbol, _, suffix = name.partition("_")
        if symbol not in _DRAWN or (symbol, suffix) == ("V", "y"):
            raise ExerciseError(
                "Name a diagram V for shear (V = dM/dx), M for moment, T for torque or v for the "
                f"elastic curve, not {name}. A second one may have a suffix, as in M_2."
            )
        if not (unit is None or isinstance(unit, pint.Unit)):
            raise ExerciseError(f'Give a unit alone, with no quotes: answer("{name}", value, kN).')
        self.name, self._diagram, self._run = name, value, run
        drawn = _DRAWN[symbol]
        self._unit = value.shown[1] if unit is None else unit
        for given in (value.unit, self._unit):
            if (dimension := measure_of(given).dimension) != DIMENSIONS[drawn]:
                asked = in_words(DIMENSIONS[drawn])
                raise ExerciseError(f"{name} is {asked}, not {in_words(dimension)}.")
        self._peak = float(np.abs(value.key_points[1]).max())
        if not self._peak:
            raise Unsuitable(f"{name} is zero everywhere, so there is nothing to draw.")
        if value.breaks[0] != 0:
            raise ExerciseError(f"The diagram {name} must start at x = 0.")
        self._model: Any = getattr(run.sketch, "beam", run.sketch) if run else None
        letters = self._letters(points)
        units = value.shown[0], self._unit
        self._axes = axes_for(drawn, value.breaks.tolist(), self._peak, units, letters)
        self._shape = Shape(name, "diagram", f"{self._unit:D}", axes=self._axes)
        self._exact = self._described()

    def distance(self, other: Any) -> float:
        """The greatest difference from some evidence, as a share of the peak."""
        if isinstance(other, Diagram) and not math.isclose(other.breaks[-1], self._axes["length"]):
            return math.inf
        ordinates = list(self._ordinates(other))
        if not any(y for *_, y in ordinates):
            raise ExerciseError(f"The evidence for {self.name} needs a value that is not zero.")
        return max(map(self._gap, ordinates)) / self._peak

    def text(self, other: Any = None) -> str:
        """This diagram as a student could type it, or where some evidence is farthest from it."""
        if other is None:
            return to_text(self._axes, self._exact["pieces"])
        if isinstance(other, Diagram) and not math.isclose(other.breaks[-1], self._axes["length"]):
            return "a diagram of another length"
        x, _, y = max(self._ordinates(other), key=self._gap)
        return self._ordinate_text(x, y)

    def _peaks(self) -> str:
        """Each place inside a piece where the slope changes sign. An elastic curve has no scale."""
        if self._axes["drawn"] == "deflection":
            return ""
        parts = segments(self._exact["breaks"], self._exact["coefficients"])
        curves = (part for part in parts if part.degree(self._peak) > 1)
        peaks = ((x, part.at(x)) for part in curves for x in part.derivative().crossings())
        return " and ".join(
            self._ordinate_text(x, y if abs(y) > NOISE * self._peak else 0.0) for x, y in peaks
        )

    def _ordinate_text(self, x: float, y: float) -> str:
        across, up = self._diagram.shown[0], self._unit
        position = quantity_text(x / self._axes["x_factor"], across)
        return f"{quantity_text(y / self._axes['y_factor'], up)} at x = {position}"

    def html(self, other: Any = None) -> str:
        """The same for a page. The diagram itself comes with the peaks of its curves."""
        text = self.text(other)
        if other is None and (peaks := self._peaks()):
            text += f". A value after “via” is the one halfway along its piece. Peak: {peaks}."
        return html.escape(text).replace("-", "−")

    def expected(self, magnitude: bool, tolerance: float, slips: Mapping[str, Value]) -> Expected:
        """What to check drawings against."""
        if magnitude or slips:
            raise ExerciseError(f"{self.name} is a diagram, so it takes no magnitude= or slips=.")
        allowed = max(tolerance, TOLERANCE)
        expected = Expected(self._shape, self.text(), tolerance=allowed, diagram=self._exact)
        if small := small_feature(expected):
            unfair = f"A drawing of {self.name} cannot be marked fairly: {small}. Change the data."
            if self._run and self._run.draw:
                raise Unsuitable(unfair)
            warnings.warn(unfair, stacklevel=3)
        if not check_drawing(expected, expected.text, {}).correct:
            raise Unsuitable(f"{self.name} cannot be drawn well enough from a few parabolas.")
        return expected

    def _letters(self, points: Mapping[str, Value] | None) -> dict[str, float]:
        options = self._run.sketch_options if self._run else {}
        if points is None and isinstance(self._model, Shaft):
            from resmat_lib.figures.torsion.labels import LabelOptions, ShaftLabels

            labels = ShaftLabels(self._model, LabelOptions(points=options.get("points", True)))
            return {name: float(x) for x, name in labels.points.items()}
        given = options.get("points", {}) if points is None else points
        if points is not None and not isinstance(points, Mapping):
            raise ExerciseError('Give each letter its position: points={"A": 0 * m, "B": 4 * m}.')
        named = given.items() if isinstance(given, Mapping) else ()
        letters = {str(name): to_si(at, m, f"the point {name}") for name, at in named}
        length = self._diagram.breaks[-1] * (1 + 1e-9)
        on_bar = {name: x for name, x in letters.items() if 0 <= x <= length}
        if points is not None and (off := letters.keys() - on_bar.keys()):
            raise ExerciseError(f"The point {min(off)} is outside the diagram {self.name}.")
        return on_bar

    def _described(self) -> Exact:
        diagram, least = self._diagram, NOISE * self._peak
        parts = needed(segments(diagram.breaks.tolist(), diagram.coefficients), self._peak)
        if len(parts) > _MOST_SEGMENTS:
            raise ExerciseError(
                f"{self.name} has {len(parts)} segments, which is too many to draw. "
                "Use fewer loads, and only ones that are polynomials."
            )
        supports, fixed, hinges = self._restraints(parts)
        exact = Exact(
            pieces=[
                [tidied(n) if i < 2 or abs(n) > least else 0.0 for i, n in enumerate(piece)]
                for piece in right_drawing(self._axes, parts, self._peak)
            ],
            breaks=[0.0, *(part.end for part in parts)],
            coefficients=[list(part.row) for part in parts],
            peak=self._peak,
            supports=supports,
            fixed=fixed,
            hinges=hinges,
        )
        forces, couples = self._point_loads()
        if loaded := [x for x in supports if np.isclose(x, forces).any()]:
            exact["loaded"] = loaded
        if coupled := [x for x in fixed if np.isclose(x, couples).any()]:
            exact["coupled"] = coupled
        return exact

    def _point_loads(self) -> tuple[list[float], list[float]]:
        """Where the sketch has concentrated forces or torques, and where it has couples."""
        if isinstance(self._model, Shaft):
            return [at for at, torque in self._model.layout.torques if torque], []
        if isinstance(self._model, Beam):
            layout = self._model.layout
            return layout.x[layout.force != 0].tolist(), layout.x[layout.couple != 0].tolist()
        return [], []

    def _restraints(self, parts: list[Segment]) -> tuple[list[float], list[float], list[float]]:
        """The supports, the fixed ones and the hinges: the sketch's, or what the diagram shows."""
        diagram, length, least = self._diagram, parts[-1].end, NOISE * self._peak
        zeros = [
            x
            for x in diagram.breaks.tolist()
            if max(abs(diagram.values(x, "left")), abs(diagram.values(x, "right"))) <= least
        ]
        supports, fixed, hinges = [], [], []
        sketched = isinstance(self._model, Beam) and math.isclose(self._model.layout.x[-1], length)
        if sketched:
            layout = self._model.layout
            supports = layout.x[list(layout.support_nodes)].tolist()
            fixed, hinges = layout.x[layout.clamped].tolist(), layout.x[layout.hinged].tolist()
        if isinstance(self._model, Shaft) and math.isclose(self._model.layout.length, length):
            supports = fixed = [float(support.at) for support in self._model.layout.supports]
        if self._axes["drawn"] == "moment":
            return supports, fixed, [x for x in hinges if np.isclose(x, zeros).any()]
        if self._axes["drawn"] != "deflection":
            return supports, fixed, hinges
        # A curve is marked by these, so they are read from it: a support may settle or turn.
        slopes = [part.derivative() for part in parts]
        ends = (0.0, slopes[0].at(0)), (length, slopes[-1].at(length))
        return (
            [x for x in zeros if not sketched or np.isclose(x, supports).any()],
            [x for x, slope in ends if abs(slope) * length <= least],
            [a.end for a, b in pairwise(slopes) if abs(a.at(a.end) - b.at(a.end)) * length > least],
        )

    def _gap(self, ordinate: _Ordinate) -> float:
        x, side, y = ordinate
        return abs(float(self._diagram.values(x, side)) - y)

    def _ordinates(self, other: Any) -> Iterator[_Ordinate]:
        def place(x: Value) -> float:
            return to_si(x, m, f"each position in the evidence for {self.name}")

        def value(y: Value) -> float:
            return to_si(y, self._diagram.unit, f"each value of {self.name}")

        if isinstance(other, Diagram):
            value(quantity(1.0, other.unit))
            breaks = np.union1d(other.breaks, self._diagram.breaks)
            for start, end in pairwise(breaks):
                if end - start > 1e-9 * breaks[-1]:
                    for x in np.linspace(start, end, 7).tolist():
                        side: Side = "left" if x == end else "right"
                        yield x, side, float(other.values(x, side))
        elif isinstance(other, Mapping):
            for at, given in other.items():
                left, right = given if isinstance(given, tuple | list) else (given, given)
                if (x := place(at)) > 0:
                    yield x, "left", value(left)
                if not math.isclose(x, self._axes["length"]):
                    yield x, "right", value(right)
        elif isinstance(other, list | tuple) and all(
            isinstance(row, list | tuple) and 3 <= len(row) <= 5 for row in other
        ):
            for row in other:
                start, end, ys = place(row[0]), place(row[1]), [value(y) for y in row[2:]]
                yield start, "right", ys[0]
                yield (start + end) / 2, "right", ys[1] if len(ys) == 3 else (ys[0] + ys[-1]) / 2
                yield end, "left", ys[-1]
        else:
            raise ExerciseError(
                f"The evidence for {self.name} is another diagram, a list of pieces (start, end, "
                "left, middle, right), or key ordinates such as {2 * m: 12 * kN * m}."
            )
