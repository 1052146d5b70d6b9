"""A solved shaft: its reactions, and its diagrams aligned under its sketch."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.plots import diagram_axis, plot_diagram
from resmat_lib.figures.torsion.labels import LabelOptions, ShaftLabels
from resmat_lib.figures.torsion.shafts import ShaftSketch, placed, room_in
from resmat_lib.notation.systems import units_given
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.units import N, Unit, Value, deg, is_quantity, kN, m, rad

_PARTS = {
    "torque": ("$T$", Colour.TORQUE),
    "twist": ("$φ$", Colour.TWIST),
    "twist_rate": ("$dφ/dx$", Colour.TWIST),
    "stress": ("$τ_max$", Colour.SHEAR_STRESS),
}
_STILL = (122, 66)  # pixels above and below the shaft when the height is fixed
_PLOT, _FOOT = 130, 36


def diagrams(
    result: ShaftResult | Shaft,
    show: Sequence[str] = ("torque", "twist", "stress"),
    *,
    limits: Mapping[str, tuple[Value, Value]] | None = None,
    units: Mapping[str, Unit] | None = None,
    reactions: bool = True,
    values: Literal["all", "extremes", "none"] = "all",
    width: int = 720,
    height: int | None = None,
    full_radius: Value = None,
    **options: Any,
) -> Drawing:
    """A solved shaft with its reactions, over its diagrams, in the units that it was given in.

    Args:
        result: A shaft's result, or a shaft to solve.
        show: Any of "torque", "twist", "twist_rate" and "stress", from the top down.
        limits: By name, the ends of an axis: ``{"twist": (-2 * deg, 5 * deg)}``.
        units: By name, the unit of an axis: ``{"twist": rad}``.
        reactions: Whether to draw the torques of the supports and gears.
        values: Which values to write on the diagrams.
        width: In pixels.
        height: In pixels. If it is given, the plots stay still until labels pile up.
        full_radius: The radius that is drawn 24 pixels high. By default, the largest.
        **options: The labels of the shaft, as for `sketch`.

    Returns:
        A drawing whose `panels` are the sketch, then the diagrams in order.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> "$T$ (kN·m)" in diagrams(shaft.solve(), ["torque"]).texts()
        True
    """
    result = result.solve() if isinstance(result, Shaft) else result
    if not isinstance(result, ShaftResult):
        raise ModelError("Diagrams are for one shaft. For a gear train, give result[shaft].")
    show, limits = [show] if isinstance(show, str) else show, limits or {}
    if not show or any(name not in _PARTS for name in (*show, *limits, *(units or {}))):
        raise ModelError(f"Choose the diagrams from {', '.join(_PARTS)}.")
    shaft, length_unit = result.shaft, result.torque.shown[0]
    chosen = {name: _unit(result, name) for name in {"torque", *show, *limits}}
    for name, ends in limits.items():
        if not isinstance(ends, list | tuple) or len(ends) != 2:
            raise ModelError(f"Give the limits of the {name} as a pair: (lowest, highest).")
        chosen[name] = next((end.units for end in ends if is_quantity(end)), chosen[name])
    chosen.update(units or {})
    x_axis = Axis("$x$", 0, shaft.length, length_unit)
    ys = [
        Axis(_PARTS[name][0], *limits[name], chosen[name])
        if name in limits
        else diagram_axis(_PARTS[name][0], getattr(result, name), chosen[name])
        for name in show
    ]

    trial = Drawing(width)
    (strip,) = trial.stack(x_axis, [None], trial.box.inset(right=24))
    strip.box = trial.box
    pen, view = placed(strip, shaft, 0, full_radius)
    acting = (*result.reactions, *result.gear_torques) if reactions else ()
    held = [(r.at.m, r.torque.m, write(abs(r.torque), chosen["torque"])) for r in acting]
    settings = LabelOptions(**{"lengths": False, "sections": False, **options})
    labels = ShaftLabels(shaft, settings, [gear.at.m for gear in result.gear_torques])
    sketch = ShaftSketch(view, labels, held, room=room_in(strip, pen, view))
    least = _STILL if height else (0, 0)
    above, below = max(sketch.above, least[0]), max(sketch.below, least[1])
    height = height or round(above + below) + _PLOT * len(show) + _FOOT
    drawing = Drawing(width, height, description="Diagrams of a shaft")
    shares = [above + below, *((height - above - below - _FOOT) / len(show) for _ in show)]
    top, *plots = drawing.stack(x_axis, [None, *ys], drawing.box.inset(right=24), heights=shares)
    top.box = top.box._replace(right=width)
    sketch.draw(top.in_pixels((0, round((below - above) / 2))))
    for name, panel in zip(show, plots, strict=True):
        plot_diagram(panel, getattr(result, name), _PARTS[name][1], values=values)
    return drawing


def _unit(result: ShaftResult, name: str) -> Unit:
    """A diagram's own unit, but with angles in degrees, and large bare torques in kN·m."""
    diagram = getattr(result, name)
    unit = diagram.shown[1]
    if name == "torque" and unit == N * m and not units_given(unit, result.shaft.torques):
        return kN * m if abs(diagram.peak().value.magnitude) >= 1e4 else unit
    return deg / rad * unit if name.startswith("twist") else unit
