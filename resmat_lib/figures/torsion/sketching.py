"""The sketch of any torsion model as a problem states it: no reactions and no results."""

from __future__ import annotations

from typing import Any

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.spoken import Stations, sized, spread_shape, zero_end
from resmat_lib.figures.torsion.flanges_and_springs import sketch_flange, sketch_spring
from resmat_lib.figures.torsion.labels import LabelOptions, ShaftLabels
from resmat_lib.figures.torsion.shafts import MARGIN, ShaftSketch
from resmat_lib.figures.torsion.side_view import HALF, Outline, SideView
from resmat_lib.figures.torsion.trains import sketch_train
from resmat_lib.torsion.flanges import Flange
from resmat_lib.torsion.gears import GearTrain, GearTrainResult
from resmat_lib.torsion.parts import Torque
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.torsion.springs import HelicalSpring


def sketch(model: Any, **options: Any) -> Drawing:
    """A shaft, a gear train, a flange or a spring, with its data in the units given.

    An option that takes *texts* takes False to hide them all, or a list, or a mapping by index.
    There None keeps the default text, and "" hides it.

    Args:
        model: The model. A result is drawn as its model.
        **options: Every model takes `symbols=True`, for symbols in place of values, and `labels`:
            the texts of a shaft's torques; of a flange's circles; or of a spring's coil radius,
            wire radius, turns and force. A shaft or a train also takes `width` in pixels; the
            texts `lengths`, `sections`, `supports` and `misfits`; `points`, which is False,
            letters such as "ABC", or a mapping from name to position; and `moduli`, whether to
            write G (by default, if it varies). A train also takes the texts `gears`, and `each`,
            a list with further options for each shaft.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> "$R$ = ?" in sketch(shaft, sections=["$R$ = ?"]).texts()
        True
    """
    if isinstance(model, ShaftResult | GearTrainResult):
        model = model.shaft if isinstance(model, ShaftResult) else model.train
    if isinstance(model, Shaft):
        return _sketch_shaft(model, **options)
    if isinstance(model, GearTrain):
        return sketch_train(model, **options)
    if isinstance(model, Flange):
        return sketch_flange(model, **options)
    if isinstance(model, HelicalSpring):
        return sketch_spring(model, **options)
    raise ModelError(
        "Only a Shaft, a GearTrain, a Flange or a HelicalSpring can be sketched here, not a "
        f"{type(model).__name__}."
    )


def _sketch_shaft(shaft: Shaft, *, width: int = 620, **options: Any) -> Drawing:
    outline = Outline(shaft)
    view = SideView(outline, (width - 2 * MARGIN) / shaft.layout.length, HALF / outline.radius)
    labels = ShaftLabels(shaft, LabelOptions(**options))
    placed = ShaftSketch(view, labels)
    drawing = Drawing(width, round(placed.above + placed.below), description=_in_words(labels))
    placed.draw(drawing.canvas().in_pixels((MARGIN, round(placed.below))))
    # The same page in metres, so that a diagram can stand under the shaft.
    drawing.canvas((0, shaft.layout.length), equal=False, margin=(MARGIN, 0, MARGIN, 0))
    return drawing


def _in_words(labels: ShaftLabels) -> str:
    layout, stations = labels.shaft.layout, Stations(labels.stations, labels.points)
    supports = [
        f"a {'torsional spring' if one.flexibility else 'fixed support'} {stations.at(one.at)}"
        + (f" with {text}" if text else "")
        for one, text in zip(layout.supports, labels.supports, strict=True)
    ]
    torques, spreads, loads = iter(layout.torques), iter(layout.spreads), []
    for load, text in zip(labels.shaft.torques, labels.loads, strict=True):
        if isinstance(load, Torque):
            x, value = next(torques)
            thing, where, values = "a torque", stations.at(x), [value]
        else:
            start, end, intensity, is_straight = next(spreads)
            values = [intensity(start + (end - start) * step / 8) for step in range(9)]
            thing = f"a {spread_shape(values, is_straight)} distributed torque"
            where = stations.over(start, end) + zero_end(values)
        way = "+x" if min(values) >= 0 else "−x" if max(values) <= 0 else "+x and −x"
        if any(values):
            loads.append(f"{sized(thing, text)} along {way} {where}")
    return stations.described("Sketch of a shaft", labels.lengths, supports, loads)
