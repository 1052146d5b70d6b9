"""The drawing that goes with each kind of step."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from resmat_lib.beams.model import Beam, solve_beam
from resmat_lib.beams.result import BeamResult
from resmat_lib.deflection.steps import Patch, Picture
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams import draw_beam, sketch
from resmat_lib.figures.beams.loading import Loading
from resmat_lib.figures.beams.placements import StatedBeam
from resmat_lib.figures.deflection.areas import draw_conjugate, draw_patch
from resmat_lib.figures.deflection.curves import (
    draw_curve,
    draw_deflection,
    draw_deviation,
    draw_gap,
    draw_tangent,
    tangent_height,
)
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.plots import plot_diagram
from resmat_lib.units import Value, m

if TYPE_CHECKING:
    from resmat_lib.deflection.worked import Worked

WIDTH, _SIDE, _CURVE, _TITLE = 680, 84, 160, 22


def bent(beam: Beam) -> BeamResult:
    """A beam solved in numbers, for its shape alone: any EI will do if it has none."""
    numeric = beam.sampled()
    return solve_beam(replace(numeric, EI=1) if numeric.EI is None else numeric)


class Sheet:
    """A drawing made of strips that share the beam's x, filled from the top down."""

    def __init__(self, beam: Beam, heights: Sequence[float], description: str) -> None:
        self.length = beam.layout.length
        self.drawing = Drawing(WIDTH, round(sum(heights)), description=description)
        self._boxes: list[Box] = list(self.drawing.box.rows(*heights))

    def strip(self, values: Any, margins: tuple[float, float], title: str = "") -> Panel:
        """The next strip, fitted to hold zero and these values."""
        low, high = min(float(np.min(values)), 0.0), max(float(np.max(values)), 0.0)
        limits = (low, high) if high > low else (-1.0, 1.0)
        margin = (_SIDE, margins[0], _SIDE, margins[1] + _TITLE * bool(title))
        box = self._boxes.pop(0)
        panel = self.drawing.canvas((0, self.length), limits, box, equal=False, margin=margin)
        if title:
            panel.note(title, Colour.GUIDE, size=14)
        return panel

    def pixels(self, below: float, title: str = "") -> Panel:
        """The next strip, with y in pixels from a line ``below`` pixels above its foot."""
        box = self._boxes[0]
        return self.strip(
            [-below, box.top - box.bottom - below - _TITLE * bool(title)], (0, 0), title
        )

    def beam(self, beam: Beam, points: Mapping[str, Value] | None, title: str = "") -> Panel:
        """The next strip, as a sketch. It needs ``sum(room(beam))`` pixels."""
        panel = self.pixels(room(beam)[1], title)
        draw_beam(panel, beam, points=points)
        return panel

    def curve(self, result: BeamResult, points: Mapping[str, float], *heights: float) -> Panel:
        """The next strip, as an elastic curve with room for some other heights."""
        panel = self.strip([*result.deflection.key_points[1], *heights], (36, 32))
        draw_curve(panel, result, points=points)
        return panel

    def patches(self, patches: Sequence[Patch], title: str) -> Panel:
        """The next strip, with the axis of a diagram and room for these patches."""
        values = np.concatenate([[0], *(np.append(p.low, p.high) for p in patches)])
        panel = self.strip(values, (22, 18), title)
        panel.line([0, self.length], 0, width=1)
        return panel


def room(beam: Beam) -> tuple[float, float]:
    """The pixels that a beam's sketch needs above and below its axis."""
    loading = Loading(StatedBeam(beam))
    return max(loading.reach(1), 50), max(loading.reach(-1), 56 if beam.layout.k.any() else 46)


def elastic_curve(beam: Beam, points: Mapping[str, Value] | None = None) -> Drawing:
    """A beam over its elastic curve, which is much exaggerated.

    Args:
        beam: A beam, in numbers or symbols. It needs no EI.
        points: Letters and their positions, such as ``{"C": 2 * m}``.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> drawing = elastic_curve(beam, {"C": 2 * m})
    """
    beam = getattr(beam, "beam", beam)
    sheet = Sheet(beam, [sum(room(beam)), _CURVE], "Elastic curve")
    sheet.beam(beam, points)
    stated = StatedBeam(beam)
    sheet.curve(bent(beam), {name: stated.place(at).x for name, at in (points or {}).items()})
    return sheet.drawing


def step_picture(worked: Worked, picture: Picture | None) -> Drawing:
    """The drawing for one step of a worked solution.

    Args:
        worked: What one of the five methods gave.
        picture: The ``picture`` of one of its steps.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.deflection import macaulay
        >>> worked = macaulay(beam)
        >>> drawing = step_picture(worked, worked.steps[-1].picture)
    """
    if picture is None:
        raise ModelError("This step has no picture: choose a step whose picture is not None.")
    return _KINDS[picture.kind](_Lettered(worked, picture), picture, picture.beams[0])


class _Lettered:
    """A solution's points, as given and in metres."""

    def __init__(self, worked: Worked, picture: Picture) -> None:
        self.worked, stated = worked, StatedBeam(worked.beam)
        self._all = {name: stated.place(at).x for name, at in worked.points.items()}
        near = [station.x for station in stated.stations()] + list(picture.places)
        self.metres = {
            name: x for name, x in self._all.items() if np.isclose(x, near, rtol=1e-9).any()
        }
        self.given = {name: worked.points[name] for name in self.metres}

    def name(self, place: float) -> str:
        return min(self._all, key=lambda name: abs(self._all[name] - place))

    def write_on(self, panel: Panel, patches: Sequence[Patch]) -> None:
        """Put the letters along a diagram's axis, on the side away from the diagram."""
        for name, x in self.metres.items():
            here = sum(np.interp(x, p.x, p.high - p.low, left=0, right=0) for p in patches)
            panel.marker((x, 0), size=2)
            panel.label((x, 0), name, side="below" if here >= 0 else "above", size=14)


def _beam(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    return sketch(beam, width=WIDTH, points=points.given)


def _curve(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    sheet, result = Sheet(beam, [_CURVE + 10], "Elastic curve"), bent(beam)
    panel = sheet.curve(result, points.metres)
    for place in picture.places:
        name = points.name(place)
        text = f"$v_{{{name}}}$"
        if beam.EI is not None and not beam.is_symbolic:
            value = points.worked.deflection(points.given[name])
            unit = points.worked.beam._units.unit(m, small=abs(value.m_as(m)) < 1)
            size = write(value, unit, digits=4)
            text += f" =\n{size}" if place == sheet.length else f" = {size}"
        if result.deflection.values(place):
            draw_deflection(panel, result, place, text)
    return sheet.drawing


def _parts(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    heights = [sum(room(part)) + _TITLE for part in picture.beams]
    sheet = Sheet(beam, heights, "The parts of a superposition")
    results = [bent(part) for part in picture.beams]
    peak = max(float(np.abs(result.deflection.key_points[1]).max()) for result in results)
    for part, result, title in zip(picture.beams, results, picture.titles, strict=True):
        overlay(sheet.beam(part, points.given, title), result, peak)
    return sheet.drawing


def overlay(panel: Panel, result: BeamResult, peak: float = 0) -> None:
    """Lay the elastic curve over a sketch whose y is in pixels."""
    x, v = result.deflection.outline(100)
    scale = 30 / (peak or float(np.abs(v).max()) or 1)
    panel.line(x, v * scale, Colour.DEFLECTION, width=2, dash="dashed")


def _diagram(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    groups: dict[str, list[Patch]] = {}
    for patch in picture.patches:
        groups.setdefault(patch.label, []).append(patch)
    spans = [float(np.ptp(np.concatenate([[0], *(p.high for p in g)]))) for g in groups.values()]
    tallest = 110 if len(groups) == 1 else 70
    heights = [40 + _TITLE + max(tallest * span / max(spans), 4) for span in spans]
    sheet = Sheet(beam, heights, "M/EI diagram")
    for source, patches in groups.items():
        panel = sheet.patches(patches, f"$M/EI$ from {source}" if source else "$M/EI$")
        for patch in patches:
            draw_patch(panel, patch, Colour.MOMENT, centroid=False)
        points.write_on(panel, patches)
        ends = {(p.x[i], round(p.high[i], 9)) for p in patches for i in (0, -1)}
        for x, y in [] if beam.is_symbolic else sorted(ends):
            if abs(y) > 1e-9 * max(spans):
                text, side = f"{write(y, digits=4)}/$EI$", "above" if y > 0 else "below"
                panel.label((x, y), text, Colour.MOMENT, side=side, gap=3, size=13, optional=True)
    return sheet.drawing


def _pieces(sheet: Sheet, points: _Lettered, picture: Picture) -> None:
    panel = sheet.patches(picture.patches, "$M/EI$")
    for index, patch in enumerate(picture.patches):
        draw_patch(panel, patch, Colour.SERIES[index % len(Colour.SERIES)])
    points.write_on(panel, picture.patches)


def _tangent(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    (base, place), result = picture.places, bent(beam)
    heights = [190] * bool(picture.patches) + [_CURVE + 20]
    sheet = Sheet(beam, heights, "Areas, tangent and deviation")
    if picture.patches:
        _pieces(sheet, points, picture)
    panel = sheet.curve(result, points.metres, tangent_height(result, base, place))
    label = f"$t_{{{points.name(place)}/{points.name(base)}}}$"
    draw_deviation(panel, result, place, base, label)
    return sheet.drawing


def _conjugate(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    result = bent(beam)
    if not picture.places:
        heights = [sum(room(beam)) + _TITLE, 124 + _TITLE] + [170] * bool(picture.patches)
        sheet = Sheet(beam, heights, "The real beam and its conjugate")
        sheet.beam(beam, points.given, "Released beam" if points.worked.redundants else "Real beam")
        draw_conjugate(sheet.pixels(62, "Conjugate beam, loaded with $M/EI$"), result)
        if picture.patches:
            _pieces(sheet, points, picture)
        return sheet.drawing
    (place,) = picture.places
    sheet = Sheet(beam, [124 + _TITLE, 110, 110], "Shear and moment of the conjugate beam")
    top = sheet.pixels(62, f"Conjugate beam, cut at {points.name(place)}")
    draw_conjugate(top, result)
    top.line(place, [-60, 60], width=1, dash="centre")
    for title, symbol, diagram, colour in (
        ("Its shear: the real slope", "θ", result.slope, Colour.SLOPE),
        ("Its moment: the real deflection", "v", result.deflection, Colour.DEFLECTION),
    ):
        panel = sheet.strip(diagram.key_points[1], (16, 10), title)
        panel.line([0, sheet.length], 0, width=1)
        plot_diagram(panel, diagram, colour, values="none", zeros=False)
        values = {float(diagram.values(place, side)) for side in ("left", "right")}
        for value in values:
            panel.line(place, [0, value], width=1)
            panel.marker((place, value), colour)
        text = f"${symbol}_{{{points.name(place)}}}$"
        panel.label((place, min(values)), text, colour, side="right", size=14)
    return sheet.drawing


def _gap(points: _Lettered, picture: Picture, beam: Beam) -> Drawing:
    sheet = Sheet(beam, [sum(room(beam)) + _TITLE, _CURVE], "The released beam")
    sheet.beam(beam, points.given, "Released beam")
    result, real = bent(beam), bent(points.worked.beam).deflection
    levels = [float(real.values(place)) for place in picture.places]
    panel = sheet.curve(result, points.metres, *levels, 0.0)
    for place, level in zip(picture.places, levels, strict=True):
        draw_gap(panel, result, place, f"gap at {points.name(place)}", support=level)
    for place in picture.turns:
        draw_tangent(panel, result, place)
        point = (place, float(result.deflection.values(place)))
        panel.label(point, f"turns at {points.name(place)}", Colour.SLOPE, side="above", size=14)
    return sheet.drawing


_KINDS: dict[str, Callable[[_Lettered, Picture, Beam], Drawing]] = {
    "beam": _beam,
    "curve": _curve,
    "parts": _parts,
    "diagram": _diagram,
    "tangent": _tangent,
    "conjugate": _conjugate,
    "gap": _gap,
}
