"""The historical allowable stresses of steel, aluminium and timber columns, and AISC 360."""

from itertools import pairwise

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.stability import AISC360, Aluminium, SteelASD, Timber
from resmat_lib.units import GPa, MPa, Quantity
from resmat_lib.widgets import Choice, Explorer, Slider

E = 200 * GPa
OTHERS: dict[str, Aluminium | Timber] = {
    "Aluminium 6061-T6": Aluminium("6061-T6"),
    "Aluminium 2014-T6": Aluminium("2014-T6"),
    "Timber": Timber(12 * GPa, 8 * MPa),
}
SLENDERNESS = Axis("Slenderness $s$", 0, 200)
OLD, NEW = Colour.SERIES[:2]


def draw(material: str, s: float, yield_stress: Quantity) -> Drawing:
    rule = OTHERS.get(material) or SteelASD(E, yield_stress)
    allowed, reach = rule(s), min(rule.limit, 200)
    drawing = Drawing(800, 460, description="Allowable stress against slenderness")
    top = 10 if isinstance(rule, Timber) else 310
    title = "Historical rules, for teaching: not for real design"
    plot = drawing.axes(SLENDERNESS, Axis("Allowable stress $σ_w$", 0, top, MPa), title=title)
    if isinstance(rule, SteelASD):
        names, bounds = ["short or intermediate", "long"], [0, rule.transition, reach]
    else:
        names, bounds = ["short", "intermediate", "long"], [0, rule.short, rule.transition, reach]
    for name, (low, high) in zip(names, pairwise(bounds), strict=True):
        plot.vline(high, Colour.GHOST, dash="dotted")
        plot.text(((low + high) / 2, top), name, Colour.GUIDE, side="below", size=13)
    kind = names[int(np.searchsorted(bounds[1:-1], s, side="right"))]

    x = np.linspace(0, reach, 401)
    curve = rule(x).m_as(MPa)
    plot.fill(x, curve, OLD, alpha=0.1)
    plot.line(x, curve, OLD, width=2.5)
    plot.handle("s", at=lambda s: (s, np.interp(s, x, curve)))
    key: list[tuple[str, ...]] = [(f"{material}, historical", OLD)]
    drawing.caption = f"{kind.capitalize()}: the historical rule allows {write(allowed, MPa)}"
    if isinstance(rule, SteelASD):
        today = AISC360(E, yield_stress)
        plot.line(x, today(x), NEW, dash="dashed")
        plot.marker((s, today(s)), NEW, size=5, hollow=True)
        key.append(("Today's AISC 360 (ASD)", NEW, "dashed"))
        drawing.caption += f", and AISC 360 allows {write(today(s), MPa)}"
    drawing.caption += "."
    plot.marker((s, allowed), OLD, size=5)
    drawing.canvas(box=drawing.box.inset(top=70, right=24)).legend(key)
    return drawing


def explorer() -> Explorer:
    controls = {
        "material": Choice("Material", ["Steel", *OTHERS]),
        "s": Slider("Slenderness $s$", 0, 200, 60, step=1.0),
        "yield_stress": Slider(
            "Yield stress $σ_Y$", 200, 450, 250, MPa, step=5, when={"material": "Steel"}
        ),
    }
    presets: dict[str, dict[str, object]] = {
        "Strong steel, stocky": {"s": 30, "yield_stress": 450 * MPa},
        "Strong steel, slender": {"s": 150, "yield_stress": 450 * MPa},
        "Aluminium": {"material": "Aluminium 2014-T6"},
        "Timber": {"material": "Timber"},
    }
    return Explorer("Design curves for columns", draw, controls, presets)
