"""A solved beam: its reactions, and its diagrams aligned under its sketch."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from resmat_lib.beams.model import Beam, solve_beam
from resmat_lib.diagram import Diagram, Side
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams.body import Body
from resmat_lib.figures.beams.loading import Loading, draw_couple
from resmat_lib.figures.beams.placements import StatedBeam
from resmat_lib.figures.beams.sketching import draw_beam
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.plots import diagram_axis, plot_diagram
from resmat_lib.figures.shear_sign import vy_is_chosen
from resmat_lib.units import Unit, Value, is_quantity, m, quantity, to_si, ureg

_PARTS = {
    "shear": ("$V$", Colour.SHEAR),
    "moment": ("$M$", Colour.MOMENT),
    "slope": ("$θ$", Colour.SLOPE),
    "deflection": ("$v$", Colour.DEFLECTION),
}
_BELOW = 80


class SolvedBeam:
    """A beam's result in numbers, beside its formulas if it has symbols."""

    def __init__(self, result: Any) -> None:
        beam = result if isinstance(result, Beam) else result.beam
        self.stated = StatedBeam(beam)
        in_numbers = isinstance(getattr(result, "shear", None), Diagram)
        self.numeric: Any = result if in_numbers else solve_beam(beam)
        self.formulas: Any = None
        if beam.is_symbolic:
            self.formulas = beam.solve() if result is beam else result

    def unit(self, part: str) -> Unit:
        """The unit for a diagram, in keeping with those that the beam came in."""
        diagram = getattr(self.numeric, part)
        if part == "slope" and abs(diagram.key_points[1]).max() < 0.1:
            return ureg.mrad
        return self.stated.beam._units.unit(diagram.unit, small=part == "deflection")

    def reactions(self) -> list[tuple[float, float, str, float, str]]:
        """Each support's place, its force with a label, and its couple with a label."""
        found = []
        for index, reaction in enumerate(self.numeric.reactions):
            force, couple = reaction.force.magnitude, reaction.moment.magnitude
            if self.formulas:
                exact = self.formulas.reactions[index]
                force_text = self.stated.formula(exact.force if force > 0 else -exact.force)
                couple_text = self.stated.formula(exact.moment if couple > 0 else -exact.moment)
            else:
                force_text = write(abs(reaction.force), self.unit("shear"))
                couple_text = write(abs(reaction.moment), self.unit("moment")) if couple else ""
            found.append((reaction.at.magnitude, force, force_text, couple, couple_text))
        return found


def diagrams(
    result: Any,
    show: Sequence[str] = ("shear", "moment"),
    *,
    limits: Mapping[str, tuple[Value, Value]] | None = None,
    units: Mapping[str, Unit] | None = None,
    vy: bool = False,
    tension_side: bool = False,
    reactions: bool = True,
    values: Literal["all", "extremes", "none"] = "all",
    width: int = 720,
    height: int | None = None,
    **options: Any,
) -> Drawing:
    """A solved beam with its reactions, over its diagrams.

    Args:
        result: A beam, or what ``solve()`` gave.
        show: Any of ``"shear"``, ``"moment"``, ``"slope"`` and ``"deflection"``.
        limits: Axis limits by name, such as ``{"moment": (-20 * kN * m, 40 * kN * m)}``.
        units: Units by name. By default, the beam's own.
        vy: Whether to plot V_y = −V in place of V.
        tension_side: Whether to plot positive moment downwards.
        reactions: Whether to draw the reactions.
        values: Which values to write on the diagrams.
        width: In pixels.
        height: In pixels. With it, the layout stays still whatever the loads.
        **options: Those of :func:`draw_beam`.

    Returns:
        A drawing whose ``panels`` are the sketch, then the diagrams in order.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> drawing = diagrams(beam.solve(), ["moment", "deflection"])
    """
    show, limits, units = [show] if isinstance(show, str) else show, limits or {}, units or {}
    if unknown := [name for name in (*show, *limits, *units) if name not in _PARTS]:
        raise ModelError(f"There is no {unknown[0]!r} diagram: choose from {', '.join(_PARTS)}.")
    solved, vy = SolvedBeam(result), vy or vy_is_chosen()
    stated = solved.stated
    curves = [getattr(solved.numeric, name) for name in show]
    ys = []
    for index, name in enumerate(show):
        other_sign, flip = vy and name == "shear", tension_side and name == "moment"
        curve = curves[index] = -curves[index] if other_sign else curves[index]
        symbol = "$V_y$" if other_sign else _PARTS[name][0]
        if solved.formulas:
            fitted = diagram_axis(symbol, curve, curve.unit, flip=flip)
            ys.append(Axis(symbol, *fitted.limits, ticks={0: "0"}))
        elif name in limits:
            given = [value.units for value in limits[name] if is_quantity(value)]
            unit = units.get(name) or (given[0] if given else solved.unit(name))
            low, high = reversed(limits[name]) if flip else limits[name]
            ys.append(Axis(symbol, low, high, unit))
        else:
            ys.append(diagram_axis(symbol, curve, units.get(name) or solved.unit(name), flip=flip))

    above, below = 86.0, _BELOW + (14.0 if stated.beam.layout.k.any() and not height else 0.0)
    if height is None:
        loading = Loading(stated)
        above, below = max(loading.reach(1), 54), max(below, loading.reach(-1))
        height = round(above + below) + 140 * len(show) + 36 * bool(show)
    drawing = Drawing(width, height, description="Diagrams of a beam")
    rest = height - above - below - 36
    shares = [above + below, *(rest / len(show) for _ in show)]
    axial = bool(getattr(result, "compression", 0))
    box = drawing.box.inset(left=24, right=72) if axial else drawing.box.inset(right=16)
    top, *plots = drawing.stack(_x_axis(solved), [None, *ys], box, heights=shares)
    top.box = top.box._replace(left=0, right=width)
    y = (below - above) / 2
    draw_beam(top, stated.beam, y=round(y), **options)
    body = Body(top, stated, round(y))
    if axial:
        _axial_forces(body, result, labelled=options.get("labels") is not False)
    if reactions:
        _reactions(body, solved)
    for name, curve, panel in zip(show, curves, plots, strict=True):
        words = _formulas(solved, name, curve, vy and name == "shear") if solved.formulas else {}
        plot_diagram(panel, curve, _PARTS[name][1], values=values, **words)
    return drawing


def draw_reactions(panel: Panel, result: Any, *, y: Value = 0) -> None:
    """Add the reactions to a beam drawn by :func:`draw_beam`. They reach 80 pixels below it.

    Args:
        panel: The beam's panel.
        result: The beam, or what ``solve()`` gave.
        y: The height of the beam's axis, in the panel's own y.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-90, 90), equal=False)
        >>> draw_beam(panel, beam)
        >>> draw_reactions(panel, beam.solve())
    """
    solved = SolvedBeam(result)
    _reactions(Body(panel, solved.stated, y), solved)


def _reactions(body: Body, solved: SolvedBeam) -> None:
    for x, force, force_text, couple, couple_text in solved.reactions():
        if force:
            depth = body.depth(x) + 3
            length = max(min(36, body.room_below - depth - 2), 16)
            at, side = (body.px(x), -depth), "left" if x > 0.8 * body.stated.length else "right"
            body.pen.force(at, (0, force), Colour.REACTION, length=length, pull=force < 0)
            middle = (at[0], -depth - 0.6 * length)
            body.pen.label(middle, force_text, Colour.REACTION, side=side, gap=9)
        if couple:
            draw_couple(body, x, couple, couple_text, Colour.REACTION)


def _axial_forces(body: Body, result: Any, labelled: bool) -> None:
    """A beam-column's force at each end, on a short lever where it is eccentric."""
    from resmat_lib.stability.second_order import end_eccentricities

    pen, stated, sign = body.pen, body.stated, 1 if result.compression.magnitude > 0 else -1
    loading, clamped = Loading(stated), stated.numeric.layout.clamped[[0, -1]]
    ends = zip((0, stated.length), clamped, end_eccentricities(result.eccentricity), strict=True)
    for x, held, given in ends:
        out, across, y = body.outward(x), body.px(x), 0
        text = write(abs(result.compression), stated.force_unit, digits=4)
        gap = 38 if held else 28 if loading.has_couple(x) else 3  # clear of a couple's arrow
        if not held and (offset := to_si(given, m, "the eccentricity")):
            # A lever that hangs down reaches round the support.
            y, reach = (18, 0) if offset > 0 else (-18, 22)
            pen.line([across, across + out * reach, across + out * reach], [0, 0, y], width=3)
            gap = max(gap, reach + 3)
            text += f"\n{stated.named('$e$', given, offset, m)}"
        pen.force((across, y), (-out * sign, 0), length=40, gap=gap, pull=sign < 0)
        if labelled:
            at, side = (across + out * max(gap + 28, 50), y), "above" if y > 0 else "below"
            pen.label(at, text, Colour.LOAD, side=side, gap=7, size=14)


def _x_axis(solved: SolvedBeam) -> Axis:
    stated = solved.stated
    if not solved.formulas:
        return Axis("$x$", 0, quantity(stated.length, m), stated.length_unit)
    first, *others = stated.stations()
    ticks = {first.x: "0"} | {place.x: stated.distance(first, place) for place in others[::-1]}
    return Axis("$x$", 0, stated.length, ticks=ticks)


def _formulas(solved: SolvedBeam, name: str, curve: Diagram, negated: bool) -> dict[str, Any]:
    """What ``plot_diagram`` needs to write formulas in place of numbers."""
    formula, stated = getattr(solved.formulas, name), solved.stated
    formula, stations = -formula if negated else formula, stated.stations()

    def ordinate(x: float, side: Side) -> str:
        for place in stations:
            if abs(place.x - x) <= stated.hair:
                return stated.formula(formula(place.given, side))
        # A summit or a level: the extreme of a short stretch round it.
        step = 0.4 * min(abs(place.x - x) for place in stations)
        step = min(step, 1e-3 * stated.length)
        ends = [stated.exact.length * ((x + s) / stated.length) for s in (-step, step)]
        extreme = formula.max if curve.values(x) >= curve.values(x + step) else formula.min
        try:
            return _short(stated, extreme(*ends).value)
        except ModelError:
            return ""  # the place has no formula

    def abscissa(x: float) -> str:
        try:
            return f"$x$ = {_short(stated, formula.zeros()[curve.crossings.index(x)])}"
        except ModelError:
            return ""

    return {"ordinate": ordinate, "abscissa": abscissa}


def _short(stated: StatedBeam, expression: Any) -> str:
    """A formula, with its coefficient as a decimal if surds make it long."""
    number, symbols = expression.factor().as_independent(*expression.free_symbols, as_Add=False)
    return stated.formula(number.evalf() * symbols if len(str(number)) > 16 else expression)
