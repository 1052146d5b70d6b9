"""Warm a bar that has too little room to grow."""

from resmat_lib.content.foundations.explorers._metals import METALS, Metal
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.units import K, MPa, Quantity, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

HOTTEST = 120  # K
LENGTH_SCALE, GROWTH_SCALE = 0.2, 30  # pixels for each mm


def draw(metal: Metal, rise: Quantity, L: Quantity, A: Quantity, gap: Quantity) -> Drawing:
    warming, length, room = rise.m_as(K), L.m_as(mm), gap.m_as(mm)
    free = metal.alpha * warming * length

    def squeeze(kelvins: float) -> float:
        return metal.stress(max(metal.alpha * kelvins - room / length, 0))

    stress = squeeze(warming)
    drawing = Drawing(800, 470, description="A heated bar between supports, and its stress")
    upper, lower = drawing.box.rows(2, 3)
    cold, half = LENGTH_SCALE * length, 0.6 * A.m_as(mm**2) ** 0.5
    wall = cold + GROWTH_SCALE * room
    tint = Colour.tint(Colour.COMPRESSION, 0.15 + 0.4 * stress / metal.sigma_Y)
    fill = Colour.tint(Colour.PLASTIC, 0.4) if stress == metal.sigma_Y else tint
    rows = [
        ("If free", 135, free, Colour.BODY),
        ("If held", 50, min(free, room), fill if stress else Colour.BODY),
    ]
    for name, y, growth, colour in rows:
        pen = drawing.canvas(box=upper).in_pixels((130, y))
        pen.rectangle((0, -half), (cold + GROWTH_SCALE * growth, half), colour)
        pen.line([cold, cold], [-half, half], Colour.GUIDE, width=1, dash="dashed")
        pen.clamp((0, 0), "left", size=64)
        pen.text((-12, 0), name, side="left")
        reach = max(cold + GROWTH_SCALE * growth, wall)
        pen.text((reach + 12, 0), f"+{write(growth, mm)}", side="right")
    pen.clamp((wall, 0), "right", size=64)
    pen.handle("gap", at=lambda gap: (cold + GROWTH_SCALE * gap, [-32, 32]))
    pen.handle("L", at=lambda L: (1000 * L * LENGTH_SCALE, 85))
    pen.line([wall, wall], [34, 117], Colour.GUIDE, width=1, dash="dotted")
    pen.note("elongation and gap drawn 150 times too large", Colour.GUIDE, size=13, corner="above")

    plot = drawing.axes(Axis("Δ$T$", 0, HOTTEST, K), Axis("compression", 0, 320, MPa), lower)
    touches = room / (metal.alpha * length)
    yields = touches + metal.sigma_Y / (metal.E * metal.alpha)
    corners = [min(kelvins, HOTTEST) for kelvins in (0, touches, yields, HOTTEST)]
    plot.line(corners, [squeeze(kelvins) for kelvins in corners], Colour.COMPRESSION, width=2.6)
    if metal.sigma_Y < 320:
        plot.hline(metal.sigma_Y, Colour.UNSAFE)
        plot.text((2, metal.sigma_Y), "$σ_Y$", Colour.UNSAFE, side="above right")
    plot.marker((warming, stress), Colour.LOAD, size=6)
    plot.handle("rise", at=lambda rise: (rise, squeeze(rise)))

    if stress:
        force = write(stress * A.m_as(mm**2) / 1000)
        drawing.caption = f"The supports push with {force} kN, and $σ$ = {write(-stress, MPa)}."
        drawing.caption += " The bar yields." * (stress == metal.sigma_Y)
    else:
        drawing.caption = "Nothing holds the bar back yet, so it has no stress."
    return drawing


def explorer() -> Explorer:
    controls = {
        "metal": Choice("Metal", METALS),
        "rise": Slider("Warm it by Δ$T$", 0, HOTTEST, 40, K, step=1),
        "L": Slider("Length $L$", 0.5, 2, 1, m, step=0.05),
        "A": Slider("Area $A$", 100, 1600, 500, mm**2, step=50),
        "gap": Slider("Gap $g$", 0, 1.5, 0, mm, step=0.05),
    }
    presets = {
        "Twice as long": {"L": 2 * m},
        "Twice the area": {"A": 1000 * mm**2},
        "With a gap": {"gap": 0.6 * mm},
        "Aluminium": {"metal": "Aluminium alloy"},
        "Too hot": {"rise": 115 * K},
    }
    return Explorer("A heated bar between fixed supports", draw, controls, presets)
