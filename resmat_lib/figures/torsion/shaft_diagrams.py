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
from resmat_lib.torsion.parts import Torque
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.units import MPa, N, Unit, Value, deg, kN, m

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
    """A solved shaft with its reactions, over the diagrams named in ``show``.

    ``limits`` and ``units`` are by name: ``limits={"twist": (-2 * deg, 5 * deg)}``. With a
    ``height``, the plots stay still until labels pile up. Other options are :func:`draw_shaft`'s.
    The drawing's ``panels`` are the sketch, then the diagrams in order.
    """
    result = result.solve() if isinstance(result, Shaft) else result
    if not isinstance(result, ShaftResult):
        raise ModelError("Diagrams are for one shaft. For a gear train, give result[shaft].")
    show, limits = [show] if isinstance(show, str) else show, limits or {}
    if not show or any(name not in _PARTS for name in (*show, *limits, *(units or {}))):
        raise ModelError(f"Choose the diagrams from {', '.join(_PARTS)}.")
    shaft, length_unit = result.shaft, getattr(result.shaft.segments[0].length, "units", m)
    chosen = {"torque": _torque_unit(result), "twist": deg, "twist_rate": deg / m, "stress": MPa}
    for name, ends in limits.items():
        chosen[name] = next((end.units for end in ends if hasattr(end, "units")), chosen[name])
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


def _torque_unit(result: ShaftResult) -> Unit:
    for load in result.shaft.torques:
        if isinstance(load, Torque) and hasattr(load.value, "units"):
            return load.value.units
    return kN * m if abs(result.torque.peak().value.magnitude) >= 1e4 else N * m
