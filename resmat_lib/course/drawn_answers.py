"""A result that is a diagram: it can be compared, shown and turned into an ``Expected``."""

from __future__ import annotations

import html
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pint

from resmat_lib.answers.asked_units import in_words, measure_of
from resmat_lib.answers.diagrams.axes import SYMBOLS, axes_for, tidied
from resmat_lib.answers.diagrams.exact import NOISE, Exact, needed, segments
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

_Ordinate = tuple[float, Side, float]
"""A position, the side of it, and the value there."""


class DiagramResult:
    """A shear, moment or torque diagram, or an elastic curve, that the student is to draw.

    The sketch of the ``run`` lends its letters and, if it is a beam, its supports and hinges.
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
        self._model = getattr(run.sketch, "beam", run.sketch) if run else None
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
        across, up = self._diagram.shown[0], self._unit
        position = quantity_text(x / self._axes["x_factor"], across)
        return f"{quantity_text(y / self._axes['y_factor'], up)} at x = {position}"

    def html(self, other: Any = None) -> str:
        """The same for a page."""
        return html.escape(self.text(other)).replace("-", "−")

    def expected(self, magnitude: bool, tolerance: float, slips: Mapping[str, Value]) -> Expected:
        """What to check drawings against."""
        if magnitude or slips:
            raise ExerciseError(f"{self.name} is a diagram, so it takes no magnitude= or slips=.")
        return Expected(self._shape, self.text(), tolerance=0.025, diagram=self._exact)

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
        self._diagram.values(np.array([*letters.values()]))  # refuses a point that is off the bar
        return letters

    def _described(self) -> Exact:
        diagram, least = self._diagram, NOISE * self._peak
        parts = needed(segments(diagram.breaks.tolist(), diagram.coefficients), self._peak)
        supports: list[float] = []
        fixed: list[float] = []
        hinges: list[float] = []
        if isinstance(self._model, Beam):
            layout = self._model.layout
            supports = layout.x[list(layout.support_nodes)].tolist()
            fixed, hinges = layout.x[layout.clamped].tolist(), layout.x[layout.hinged].tolist()
        return Exact(
            pieces=[
                [tidied(n) if i < 2 or abs(n) > least else 0.0 for i, n in enumerate(part.piece())]
                for part in parts
            ],
            breaks=[0.0, *(part.end for part in parts)],
            coefficients=[list(part.row) for part in parts],
            peak=self._peak,
            supports=supports,
            fixed=fixed,
            hinges=hinges,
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
            for start, end in zip(breaks, breaks[1:], strict=False):
                if end - start > 1e-9 * breaks[-1]:
                    for x in np.linspace(start, end, 7).tolist():
                        side: Side = "left" if x == end else "right"
                        yield x, side, float(other.values(x, side))
        elif isinstance(other, Mapping):
            for at, given in other.items():
                left, right = given if isinstance(given, tuple | list) else (given, given)
                yield place(at), "left", value(left)
                yield place(at), "right", value(right)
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
