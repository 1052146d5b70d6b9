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
from resmat_lib.figures.stress.elements import State
from resmat_lib.notation.systems import units_of
from resmat_lib.stress import StrainState, components, shown_unit
from resmat_lib.units import Pa, Unit, Value, one, quantity, rad, to_si


def mohr_circle(
    state: State,
    *,
    angle: Value | None = None,
    all_three: bool = False,
    unit: Unit = None,
    width: int = 560,
    height: int = 400,
) -> Drawing:
    """Mohr's circle with its principal values, on axes that fit. Positive shear is downwards.

    Args:
        state: A `StressState` or a `StrainState`.
        angle: Also mark the faces x′ and y′ of an element turned counter-clockwise by this.
        all_three: Whether to add the two circles of the planes that tilt out of x-y.
        unit: The unit of the axes. By default, the one that the state was given in.
        width: In pixels.
        height: In pixels.

    Example:
        >>> from resmat_lib import StressState
        >>> from resmat_lib.units import MPa, deg
        >>> state = StressState(80 * MPa, -40 * MPa, 25 * MPa)
        >>> "$σ_1$ = 85" in mohr_circle(state, angle=30 * deg).texts()
        True
    """
    strain, (plane, z) = isinstance(state, StrainState), components(state)
    values = [*plane.principal, 0.0, *([z or 0.0] if all_three else [])]
    span = max(values) - min(values) or (1e-4 if strain else 1e6)
    si = one if strain else Pa
    low, high = quantity(min(values) - 0.38 * span, si), quantity(max(values) + 0.38 * span, si)
    drawing = Drawing(width, height, description="Mohr's circle")
    panel = mohr_axes(drawing, low, high, quantity(0.62 * span, si), unit=unit or shown_unit(state))
    draw_mohr(panel, state, angle=angle, all_three=all_three)
    return drawing


def mohr_axes(
    drawing: Drawing,
    low: Value,
    high: Value,
    shear: Value,
    box: Box | None = None,
    *,
    unit: Unit = None,
) -> Panel:
    """Fixed axes for Mohr's circle, to one scale, with positive shear downwards.

    Args:
        drawing: The drawing to add them to.
        low: The least normal stress or strain. A bare number is in `unit`.
        high: The greatest.
        shear: How far the shear axis reaches each way.
        box: The part of the drawing to use. By default, all of it.
        unit: The unit of both axes: `microstrain` for strains. By default, the unit of stress in
            the system of the limits, or MPa.

    Example:
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.units import ksi
        >>> print(mohr_axes(Drawing(), -10 * ksi, 20 * ksi, 12 * ksi).x.unit)
        ksi
    """
    unit = unit or units_of(low, high, shear).stress
    normal, tangential = ("$ε$", "$γ$/2") if unit.dimensionless else ("$σ$", "$τ$")
    x, y = Axis(normal, low, high, unit), Axis(tangential, shear, -shear, unit)
    return drawing.axes(x, y, box, equal=True)


def draw_mohr(
    panel: Panel, state: State, *, angle: Value | None = None, all_three: bool = False
) -> None:
    """Draw Mohr's circle, with its principal values and the faces x and y.

    Args:
        panel: A panel from `mohr_axes`.
        state: A `StressState` or a `StrainState`.
        angle: Also mark the faces x′ and y′ of an element turned counter-clockwise by this.
        all_three: Whether to add the two circles of the planes that tilt out of x-y.

    Example:
        >>> from resmat_lib import StressState
        >>> from resmat_lib.units import MPa, deg
        >>> state = StressState(80 * MPa, -40 * MPa, 25 * MPa)
        >>> from resmat_lib.figures import Drawing
        >>> draw_mohr(mohr_axes(Drawing(), -100, 100, 80), state, angle=30 * deg)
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
