"""Chooses the sketch for each kind of stability model."""

from __future__ import annotations

import math
from typing import Any

from resmat_lib.beams.model import Beam
from resmat_lib.beams.supports import Fixed, Pin, Roller, Support
from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.drawing import Drawing, combine
from resmat_lib.figures.stability.columns import column
from resmat_lib.figures.stability.trusses import truss_sketch
from resmat_lib.sections.given import units_for
from resmat_lib.stability.buckling import Buckling, TwoPlanes
from resmat_lib.stability.columns import Column
from resmat_lib.stability.energy_well import EnergyWell
from resmat_lib.stability.linkage import Linkage
from resmat_lib.stability.linkage_buckling import LinkageBuckling
from resmat_lib.stability.second_order import BeamColumnResult
from resmat_lib.stability.truss import Truss
from resmat_lib.units import N


def sketch(model: Any, **options: Any) -> Drawing:
    """A linkage, column or truss as a problem states it, in the units that it was given in.

    Args:
        model: A `Linkage`, `Column`, `Truss` or `EnergyWell`. A result is drawn as its model.
        **options: Those of `draw_truss` for a truss, and those of `column` for the rest.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.stability import Column
        >>> from resmat_lib.units import kN, m, mm
        >>> sketch(Column(3 * m, Circle(30 * mm), K=2), compression=20 * kN).description
        'Sketch of a column'
    """
    if isinstance(truss := getattr(model, "truss", model), Truss):
        return truss_sketch(truss, **options)
    if isinstance(model, Beam | Linkage):
        return column(model, **options)
    if isinstance(model, Buckling):
        return column(model.beam, **options)
    if isinstance(model, LinkageBuckling):
        return column(model.linkage, **options)
    if isinstance(model, EnergyWell):
        return column(model.bar, **options)
    if isinstance(model, TwoPlanes):
        planes = [sketch(plane, **options) for plane in (model.xy, model.xz)]
        return combine(planes, titles=["$xy$ plane", "$xz$ plane"])
    if isinstance(model, BeamColumnResult):
        unit = units_for(model.beam, model._given_compression).force
        load = model.compression.magnitude if unit == N else model.compression.to(unit)
        given = {"compression": load, "eccentricity": model.eccentricity}
        return column(model.beam, **{"axis": "right", "bow": model.bow, **given, **options})
    if isinstance(model, Column):
        beam = Beam(model.length, supports=_ends(model, options.get("axis") == "down"))
        return column(beam, **{"eccentricity": model.eccentricity, **options})
    raise ModelError(f"A {type(model).__name__} has no sketch.")


def _ends(model: Column, from_top: bool) -> list[Support]:
    """The classical supports that give a column's K."""
    foot, head = (model.length, 0) if from_top else (0, model.length)
    cases: dict[float, list[Support]] = {
        0.5: [Fixed(foot), Fixed(head)],
        0.7: [Fixed(foot), Roller(head)],
        1.0: [Pin(foot), Roller(head)],
        2.0: [Fixed(foot)],
    }
    for K, supports in cases.items():
        if math.isclose(float(model.K), K, rel_tol=0.005):
            return supports
    raise ModelError(
        f"K = {model.K} does not say how the ends are held: draw a Beam with column(beam)."
    )
