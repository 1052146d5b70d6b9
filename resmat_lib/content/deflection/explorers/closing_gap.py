"""Release a support, and slide its reaction until the beam fits that support again."""

from resmat_lib.beams import Beam, Couple, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.deflection.explorers._shared import (
    along,
    framing,
    page,
    per_rigidity,
    widen,
)
from resmat_lib.figures import Axis, Colour, Drawing, plot_diagram, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.deflection import draw_curve, draw_gap, draw_tangent
from resmat_lib.units import Quantity, kN, m, mm, rad
from resmat_lib.widgets import Choice, Explorer, Slider

PROP, COUPLE, MIDDLE = "A cantilever's prop", "Its fixed-end couple", "The middle of three supports"
LOAD = Distributed(-8 * kN / m)
# The length, and the ranges of EI·v and of M that the sliders reach, in kN and m.
VIEWS = {
    PROP: (6, (-1400, 560), (-185, 75)),
    COUPLE: (6, (-160, 90), (-110, 60)),
    MIDDLE: (12, (-2350, 700), (-130, 190)),
}
# How far half a step of the redundant's slider moves EI·v or EI·θ: L³/3, L/3 and L³/48 times it.
HALF_STEPS = {PROP: 72 * 0.125, COUPLE: 2 * 0.5, MIDDLE: 36 * 0.25}
# The redundant's slider, where the curve is dragged, and EI·v there for each unit of the redundant.
LIFTS = {PROP: ("R", 6, 72), COUPLE: ("M", 3, 2.25), MIDDLE: ("middle", 6, 36)}


def draw(
    release: str,
    R: Quantity,
    M: Quantity,
    middle: Quantity,
    settlement: Quantity,
    EI: Quantity,
) -> Drawing:
    (length, (low, high), moments), scale = VIEWS[release], per_rigidity(EI)
    if release == COUPLE:
        beam = Beam(6 * m, EI, [Pin(0), Roller(6 * m, settlement)], [LOAD, Couple(M, 0)])
    elif release == PROP:
        beam = Beam(6 * m, EI, [Fixed(0)], [LOAD, Force(R, 6 * m)])
    else:
        beam = Beam(12 * m, EI, [Pin(0), Roller(12 * m)], [LOAD, Force(middle, 6 * m)])
    result = solve_beam(beam)
    framed, zoom = framing(EI, softest=18000)
    drawing, room = page(540, "A released beam and the gap at its support", result, zoom)
    reach = per_rigidity(framed)
    axes = Axis("$v$", low * reach - 14, high * reach + 4, mm), Axis("$M$", *moments, kN * m)
    top, curve, moment = drawing.stack(
        along(length), [None, *axes], room.inset(right=16), heights=[146, 210, 120]
    )
    widen(top, drawing)
    draw_beam(top, beam, y=6, points={"A": 0, "B": 6 * m}, full=[70 * kN, 12 * kN / m])
    plot_diagram(moment, result.moment, Colour.MOMENT, values="extremes", zeros=False)
    if release == COUPLE:
        curve.line([0, 1.5], 0, Colour.REACTION, width=3)
    else:
        curve.roller((6, settlement))
        curve.handle("settlement", at=lambda v: curve.shift((6, v), dy=-16))
    draw_curve(curve, result)
    name, place, flexibility = LIFTS[release]
    now, lift = {"R": R, "M": M, "middle": middle}[name].magnitude, flexibility * scale
    height = 1000 * float(result.deflection.values(place))
    curve.handle(name, at=lambda redundant: (place, height + lift * (redundant - now)))
    if release == COUPLE:
        draw_tangent(curve, result, 0, towards=1.5 * m)
        miss = float(result.slope.values(0))
        state = f"$θ_A$ = {write(miss, rad)}, and the fixed support needs 0."
        advice = "Increase the couple." if miss < 0 else "Reduce the couple."
    else:
        miss = float(result.deflection.values(6)) - settlement.m_as(m)
        draw_gap(curve, result, 6 * m, "gap" if abs(miss) > 1e-9 else "", support=settlement)
        state = f"$v_B$ = {write(result.deflection(6), mm)}, "
        state += f"and the support is at {write(settlement, mm)}."
        advice = "Increase the force." if miss < 0 else "Reduce the force."
    if abs(miss) < 1e-9:
        advice = "It fits: this is the reaction."
    elif abs(miss) < HALF_STEPS[release] * scale / 1000 + 1e-9:
        advice = "That is as close as the slider goes."
    drawing.caption = f"{state} {advice}"
    return drawing


def explorer() -> Explorer:
    controls = {
        "release": Choice("Release", list(VIEWS)),
        "R": Slider("Redundant $R_B$", 0, 25, 0, kN, step=0.25, when={"release": PROP}),
        "M": Slider("Redundant $M_A$", 0, 80, 0, kN * m, step=1, when={"release": COUPLE}),
        "middle": Slider("Redundant $R_B$", 0, 76, 0, kN, step=0.5, when={"release": MIDDLE}),
        "settlement": Slider("Settlement of B", -12, 0, 0, mm, step=0.5),
        "EI": Slider("Rigidity $EI$", 500, 36000, 24000, kN * m**2, step=500),
    }
    presets = {
        "Gap closed": {"R": 18 * kN},
        "The prop sinks": {"R": 18 * kN, "settlement": -12 * mm},
        "Release the fixed end": {"release": COUPLE},
        "Two spans": {"release": MIDDLE, "middle": 30 * kN},
    }
    return Explorer("Close the gap", draw, controls, presets)
