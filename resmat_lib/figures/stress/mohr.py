"""Mohr's circle, with positive shear downwards so that it turns the same way as the element."""

from __future__ import annotations

import cmath

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.stress.elements import State, unit_for
from resmat_lib.stress import StrainState, components
from resmat_lib.units import MPa, Pa, Unit, Value, one, quantity, rad, to_si


def mohr_circle(
    state: State,
    *,
    angle: Value | None = None,
    all_three: bool = False,
    unit: Unit = None,
    width: int = 560,
    height: int = 400,
) -> Drawing:
    """Mohr's circle with its principal values, on axes that fit. See :func:`draw_mohr`."""
    strain, (plane, z) = isinstance(state, StrainState), components(state)
    values = [*plane.principal, 0.0, *([z or 0.0] if all_three else [])]
    span = max(values) - min(values) or (1e-4 if strain else 1e6)
    si = one if strain else Pa
    low, high = quantity(min(values) - 0.38 * span, si), quantity(max(values) + 0.38 * span, si)
    drawing = Drawing(width, height, description="Mohr's circle")
    panel = mohr_axes(drawing, low, high, quantity(0.62 * span, si), unit=unit or unit_for(state))
    draw_mohr(panel, state, angle=angle, all_three=all_three)
    return drawing


def mohr_axes(
    drawing: Drawing,
    low: Value,
    high: Value,
    shear: Value,
    box: Box | None = None,
    *,
    unit: Unit = MPa,
) -> Panel:
    """Axes to one scale: the normal part from ``low`` to ``high``, and ±``shear`` downwards."""
    normal, tangential = ("$ε$", "$γ$/2") if unit.dimensionless else ("$σ$", "$τ$")
    x, y = Axis(normal, low, high, unit), Axis(tangential, shear, -shear, unit)
    return drawing.axes(x, y, box, equal=True)


def draw_mohr(
    panel: Panel, state: State, *, angle: Value | None = None, all_three: bool = False
) -> None:
    """The circle, with the faces x and y and, for an ``angle``, the turned faces x′ and y′.

    ``all_three`` adds the two circles of the planes that tilt out of x-y.
    """
    strain, (plane, z) = isinstance(state, StrainState), components(state)
    unit = panel.x.unit
    k = float(panel.x.number(quantity(1.0, one if strain else Pa)))
    centre, radius = k * plane.centre, k * plane.radius
    if all_three:
        if z is None:
            raise ModelError("The other two circles need the strain out of the plane, epsilon_z.")
        for value in plane.principal:
            middle, size = k * (value + z) / 2, k * abs(value - z) / 2
            panel.circle((middle, 0), size, edge=Colour.GUIDE, width=1, dash="dashed")
    colour = Colour.SHEAR_STRESS
    panel.circle((centre, 0), radius, colour, edge=None, alpha=0.08)
    panel.circle((centre, 0), radius, edge=colour, width=2)
    diameters = [(plane, "", Colour.INK)]
    if angle is not None:
        turn = to_si(angle, rad, "the angle")
        diameters = [(plane, "", Colour.GUIDE), (plane.turned(turn), "′", Colour.LOAD)]
        if turn and radius:
            start = cmath.phase(complex(plane.x - plane.centre, plane.xy))
            arc = [centre + cmath.rect(0.4 * radius, start - turn * i / 15) for i in range(31)]
            panel.curved_arrow([p.real for p in arc], [p.imag for p in arc], Colour.LOAD, width=1.2)
            out = arc[15] - centre
            at, side = (arc[15].real, arc[15].imag), (out.real, -out.imag)
            panel.label(at, "2$θ$", Colour.LOAD, side=side, gap=3, size=14, optional=True)
    for index, (value, side_of) in enumerate(zip(plane.principal, (1, -1), strict=True), start=1):
        text = f"${'ε' if strain else 'σ'}_{index}$ = {write(k * value)}"
        panel.marker((k * value, 0), colour, size=3, label=text, side=(side_of, 0.6))
    for (x, y, xy), mark, ink in diameters:
        panel.line([k * x, k * y], [k * xy, -k * xy], ink, width=1.5)
        for name, normal, shear in (("x", k * x, k * xy), ("y", k * y, -k * xy)):
            side = (normal - centre, -shear) if shear else (0, -1)
            panel.marker((normal, shear), ink, label=f"${name}{mark}$", side=side)
    if radius:
        text = f"radius {write(radius, unit)}"
        panel.label((centre, radius), text, colour, side="below", size=14, optional=True)
