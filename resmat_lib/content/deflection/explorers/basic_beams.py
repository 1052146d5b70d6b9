"""The ten basic cases: the moment, integrated once to the slope and again to the deflection."""

from collections.abc import Callable

from resmat_lib.beams import Beam, Couple, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.beams.loads import Load
from resmat_lib.beams.model import solve_beam
from resmat_lib.content.deflection.explorers._shared import along, page, widen
from resmat_lib.figures import Axis, Colour, Drawing, plot_diagram, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.figures.beams.loading import force_tail
from resmat_lib.figures.deflection import draw_curve
from resmat_lib.units import Quantity, kN, m, mm, rad
from resmat_lib.widgets import Choice, Explorer, Slider

# Each case's load, from its downward size and the length.
CASES: dict[str, Callable[[Quantity, Quantity], Load]] = {
    "Cantilever, force at the tip": lambda P, L: Force(-P, L),
    "Cantilever, force halfway": lambda P, L: Force(-P, L / 2),
    "Cantilever, uniform load": lambda q, L: Distributed(-q, 0, L),
    "Cantilever, inner half loaded": lambda q, L: Distributed(-q, 0, L / 2),
    "Cantilever, load by the tip": lambda q, L: Distributed(-q, L / 2, L),
    "Cantilever, couple at the tip": lambda M, L: Couple(-M, L),
    "Cantilever, falling load": lambda q, L: Distributed((-q, 0), 0, L),
    "Cantilever, rising load": lambda q, L: Distributed((0, -q), 0, L),
    "Simple span, central force": lambda P, L: Force(-P, L / 2),
    "Simple span, uniform load": lambda q, L: Distributed(-q, 0, L),
}
CANTILEVER = (
    Axis("$M$", -10.5, 2.5, kN * m),
    Axis("$θ$", -0.21, 0.05, rad),
    Axis("$v$", -480, 90, mm),
)
SIMPLE = (
    Axis("$M$", -0.6, 2.9, kN * m),
    Axis("$θ$", -0.042, 0.042, rad),
    Axis("$v$", -46, 8, mm),
)


def draw(case: str, L: Quantity, P: Quantity, q: Quantity, M: Quantity, EI: Quantity) -> Drawing:
    simple = case.startswith("Simple")
    load = CASES[case](P if "force" in case else M if "couple" in case else q, L)
    result = solve_beam(Beam(L, EI, [Pin(0), Roller(L)] if simple else [Fixed(0)], [load]))
    drawing, room = page(540, "A beam with its moment, slope and deflection", result)
    top, moment, slope, curve = drawing.stack(
        along(4), [None, *(SIMPLE if simple else CANTILEVER)], room, heights=[122, 98, 98, 150]
    )
    widen(top, drawing)
    draw_beam(top, result.beam, y=-22, full=[2 * kN, 1 * kN / m])
    top.handle("L", at=lambda L: (L, -22))
    if isinstance(load, Force):
        top.handle("P", at=lambda P: (load.at, force_tail(P / 2) - 22))
    plot_diagram(moment, result.moment, Colour.MOMENT, values="extremes", zeros=False)
    plot_diagram(slope, result.slope, Colour.SLOPE, values="extremes", zeros=False)
    draw_curve(curve, result)
    peak = result.deflection.peak()
    curve.marker((peak.at, peak.value), Colour.DEFLECTION)
    where = "at midspan, where $θ$ = 0" if simple else "at the tip"
    drawing.caption = f"Largest deflection: $v$ = {write(peak.value, mm)}, {where}."
    return drawing


def explorer() -> Explorer:
    def cases(word: str) -> dict[str, list[str]]:
        return {"case": [name for name in CASES if word in name]}

    controls = {
        "case": Choice("Case", list(CASES)),
        "L": Slider("Length $L$", 1.5, 4, 3, m, step=0.05),
        "P": Slider("Force $P$", 0.2, 2, 2, kN, step=0.05, when=cases("force")),
        "q": Slider("Load $q$", 0.1, 1, 1, kN / m, step=0.05, when=cases("load")),
        "M": Slider("Couple $M$", 0.5, 4, 3, kN * m, step=0.1, when=cases("couple")),
        "EI": Slider("Rigidity $EI$", 100, 400, 100, kN * m**2, step=5),
    }
    presets = {
        "Half as long": {"L": 1.5 * m},
        "A straight end": {"case": "Cantilever, force halfway", "L": 4 * m},
        "On two supports": {"case": "Simple span, central force"},
        "Too steep": {"L": 4 * m},
    }
    return Explorer("From moment to deflection", draw, controls, presets)
