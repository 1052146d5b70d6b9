"""The method of sections: one part of a cut beam, with the shear and moment on its cut face."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from resmat_lib.diagram import Side
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams.body import Body
from resmat_lib.figures.beams.loading import Labels, Loading, draw_couple
from resmat_lib.figures.beams.placements import Place
from resmat_lib.figures.beams.results import SolvedBeam
from resmat_lib.figures.beams.sketching import ROW
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.shear_sign import vy_is_chosen
from resmat_lib.units import Value, m, quantity

_BELOW = 76


def free_body(result: Any, cut: Value, *, width: int = 720, **options: Any) -> Drawing:
    """The free-body diagram of one part of a beam, with V and M on its cut face.

    Args:
        result: A beam, or what ``solve()`` gave.
        cut: The section's distance from the left end.
        width: In pixels.
        **options: Those of :func:`draw_free_body`.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> drawing = free_body(beam.solve(), 3 * m, part="right")
    """
    stated = SolvedBeam(result).stated
    loading = Loading(stated)
    above, below = round(max(loading.reach(1), 76)), round(max(loading.reach(-1), _BELOW) + ROW)
    drawing = Drawing(width, above + below, description="Free body of part of a beam")
    panel = drawing.canvas((0, stated.length), (-below, above), equal=False, margin=(80, 0, 80, 0))
    draw_free_body(panel, result, cut, **{"dimension": True, **options})
    return drawing


def draw_free_body(
    panel: Panel,
    result: Any,
    cut: Value,
    *,
    part: Side = "left",
    y: Value = 0,
    vy: bool = False,
    values: bool = True,
    general: bool = False,
    dimension: bool = False,
    labels: Labels = True,
    full: Sequence[Value] = (),
) -> None:
    """Draw one part of a cut beam in a panel, with reactions in place of its supports.

    V and M point in their positive directions, and their values carry their signs.

    Args:
        panel: A panel whose x is a length.
        result: A beam, or what ``solve()`` gave.
        cut: The section's distance from the left end. A load exactly there goes with the other
            part.
        part: ``"left"`` or ``"right"``.
        y: The height of the beam's axis, in the panel's own y.
        vy: Whether to show V_y = −V in place of V.
        values: False writes only the names of V and M.
        general: Whether the cut is called x. A symbolic beam then gives that segment's formulas.
        dimension: Whether to mark the part's length.
        labels: As for :func:`draw_beam`.
        full: As for :func:`draw_beam`.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-90, 90), equal=False)
        >>> draw_free_body(panel, beam.solve(), 3 * m)
    """
    if part not in ("left", "right"):
        raise ModelError(f'The part must be "left" or "right", not {part!r}.')
    solved = SolvedBeam(result)
    stated = solved.stated
    body, place = Body(panel, stated, y), stated.place(cut, "the cut")
    stated.beam._warn_if_bare("the cut", cut)
    pen, length, hair = body.pen, stated.length, stated.hair
    out = 1 if part == "left" else -1
    # A cut at the part's own end lies just inside the beam, where the diagrams are read.
    window = (
        (0, max(place.x - hair, hair)) if out > 0 else (min(place.x + hair, length - hair), length)
    )
    body.bar(0, length, ghost=True)
    body.bar(*window)
    Loading(stated, labels).draw(body, window, full)
    body.hinges(*window)
    for x, force, force_text, couple, couple_text in solved.reactions():
        if window[0] <= x <= window[1]:
            if force:
                under = (body.px(x), -body.half(x))
                pen.force(
                    under, (0, force), Colour.REACTION, label=force_text, pull=force < 0, length=44
                )
            if couple:
                draw_couple(body, x, couple, couple_text, Colour.REACTION)

    vy = vy or vy_is_chosen()
    shear, moment = "$V_y$" if vy else "$V$", "$M$"
    if values:
        shear += " = " + _value(solved, "shear", place, part, general, -1 if vy else 1)
        moment += " = " + _value(solved, "moment", place, part, general, 1)
    face, up = body.px(place.x), out if vy else -out
    pen.arrow((face + 9 * out, -26 * up), (face + 9 * out, 26 * up), Colour.SHEAR, width=2.4)
    pen.couple((face + 10 * out, 0), out > 0, Colour.MOMENT, radius=26, side=(out, 0), sweep=125)
    pen.label((face + 12 * out, -24), shear, Colour.SHEAR, side=(out, -1))
    pen.label((face + 24 * out, 22), moment, Colour.MOMENT, side=(out, 1))
    if dimension:
        left, right = stated.stretch(0, None)
        start, end = (left, place) if out > 0 else (place, right)
        text = "$x$" if out > 0 else f"{stated.distance(left, right)} − $x$"
        level = 8 - body.room_below
        ends = (body.px(start.x), level), (body.px(end.x), level)
        pen.dimension(*ends, text if general else stated.distance(start, end))


def _value(
    solved: SolvedBeam, name: str, place: Place, side: Side, general: bool, sign: int
) -> str:
    if not solved.formulas:
        diagram = getattr(solved.numeric, name)
        return write(sign * diagram(quantity(place.x, m), side), solved.unit(name))
    formula, stated = getattr(solved.formulas, name), solved.stated
    if not general:
        return stated.formula(sign * formula(place.given, side))
    x = place.x + (stated.hair if side == "right" else -stated.hair)
    reached = (s for s in formula.stretches if stated.exact.number(s.end) > x)
    return stated.formula(sign * next(reached, formula.stretches[-1]).formula)
