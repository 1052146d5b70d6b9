"""The sketch of any torsion model as a problem states it: no reactions and no results."""

from __future__ import annotations

from typing import Any

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.torsion.flanges_and_springs import sketch_flange, sketch_spring
from resmat_lib.figures.torsion.labels import LabelOptions, ShaftLabels
from resmat_lib.figures.torsion.shafts import MARGIN, ShaftSketch
from resmat_lib.figures.torsion.side_view import HALF, Outline, SideView
from resmat_lib.figures.torsion.trains import sketch_train
from resmat_lib.torsion.flanges import Flange
from resmat_lib.torsion.gears import GearTrain, GearTrainResult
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
    placed = ShaftSketch(view, ShaftLabels(shaft, LabelOptions(**options)))
    drawing = Drawing(width, round(placed.above + placed.below), description="Sketch of a shaft")
    placed.draw(drawing.canvas().in_pixels((MARGIN, round(placed.below))))
    return drawing
