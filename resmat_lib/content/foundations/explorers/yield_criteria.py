"""Move a state of plane stress about inside Tresca's hexagon and von Mises's ellipse."""

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.stress import draw_element
from resmat_lib.stress import StressState
from resmat_lib.units import MPa, Quantity
from resmat_lib.widgets import Explorer, Slider

YIELD = 250  # MPa
TRESCA, MISES = Colour.SERIES[0], Colour.SERIES[3]
HEXAGON = YIELD * np.array([[1, 1, 0, -1, -1, 0], [0, 1, 1, 0, -1, -1]])
_TURN = np.linspace(0, 2 * np.pi, 91)
ELLIPSE = 2 * YIELD / np.sqrt(3) * np.cos([_TURN - np.pi / 6, _TURN + np.pi / 6])


def _verdict(name: str, equivalent: Quantity) -> str:
    stress = round(equivalent.m_as(MPa), 6)
    if not stress:
        return f"{name}: no stress."
    outcome = "it yields" if stress >= YIELD else f"the factor of safety is {YIELD / stress:.2f}"
    return f"{name}: $σ_eq$ = {write(stress, MPa)}, so {outcome}."


def draw(first: Quantity, second: Quantity) -> Drawing:
    state = StressState(first, second)
    drawing = Drawing(860, 470, description="The yield criteria of Tresca and von Mises")
    left, right = drawing.box.columns(18, 25)
    element = drawing.canvas(box=left)
    draw_element(element, state, (165, 250), unit=MPa, full=YIELD * MPa)
    element.legend([("Tresca", TRESCA), ("von Mises", MISES)], "below right")
    element.note(f"Mild steel, $σ_Y$ = {YIELD} MPa", corner="above")
    across, up = (Axis(name, -340, 340, MPa) for name in ("$σ_1$", "$σ_2$"))
    plot = drawing.axes(across, up, right, equal=True)
    plot.polygon(ELLIPSE[0], ELLIPSE[1], MISES, edge=None, alpha=0.08)
    plot.polygon(HEXAGON[0], HEXAGON[1], Colour.tint(TRESCA, 0.1), edge=TRESCA, width=2)
    plot.line(ELLIPSE[0], ELLIPSE[1], MISES)
    plot.hline(0, dash="solid")
    plot.vline(0, dash="solid")
    x, y = first.m_as(MPa), second.m_as(MPa)
    if x or y:
        reach = 340 / max(abs(x), abs(y))
        plot.line([0, reach * x], [0, reach * y], Colour.GUIDE, width=1, dash="dashed")
        for colour, equivalent in ((MISES, state.von_mises), (TRESCA, state.tresca)):
            factor = YIELD / equivalent.m_as(MPa)
            plot.marker((factor * x, factor * y), colour, hollow=True)
    plot.line([0, x], [0, y], Colour.LOAD)
    plot.marker((x, y), Colour.LOAD, size=6)
    plot.handle("first", "second", at=lambda x, y: (x, y))
    drawing.caption = (
        _verdict("Tresca", state.tresca) + "\n" + _verdict("Von Mises", state.von_mises)
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "first": Slider("Principal stress $σ_1$", -300, 300, 150, MPa, step=5),
        "second": Slider("Principal stress $σ_2$", -300, 300, 0, MPa, step=5),
    }
    presets = {
        "Pure shear": {"first": 135 * MPa, "second": -135 * MPa},
        "Cylinder": {"first": 200 * MPa, "second": 100 * MPa},
        "Sphere": {"first": 200 * MPa, "second": 200 * MPa},
    }
    return Explorer("When does it yield?", draw, controls, presets)
