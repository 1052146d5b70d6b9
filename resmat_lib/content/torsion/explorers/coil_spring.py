"""Extend a helical spring, whose wire works in torsion."""

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.torsion import draw_spring
from resmat_lib.torsion import HelicalSpring
from resmat_lib.units import MPa, N, Quantity, m, mm
from resmat_lib.widgets import Explorer, Slider

G, PITCH = 80e9, 0.009
ELONGATION, FORCE = Axis("Elongation $δ$", 0, 100, mm), Axis("Force $F$", 0, 115, N)
STRESS = Axis("Peak stress in the wire", 0, 350, MPa)
ROWS = ["Torque", "+ shear", "Wahl"]


def draw(P: Quantity, R: Quantity, r: Quantity, turns: int) -> Drawing:
    spring = HelicalSpring(R, r, turns, G)
    stretch, free = spring.deflection(P), turns * PITCH
    end = -free - stretch.magnitude
    drawing = Drawing(800, 470, description="A helical spring under load")
    left, right = drawing.box.columns(2, 3)
    view = drawing.canvas((-0.04, 0.04), (-0.205, 0), left, margin=(10, 56, 10, 22))
    draw_spring(view, spring, -end)
    view.wall((-0.04, 0.002), (0.04, 0.002), "above")
    view.line([-0.04, 0.04], -free, Colour.GUIDE, width=1, dash="dashed")
    view.text((-0.04, -free), "unloaded", Colour.GUIDE, side="left", size=13)
    view.force((0, end), "below", label="$F$", pull=True, length=12 + 0.2 * P.m_as(N))
    view.line(0.036, [-free, end], Colour.DEFLECTION, width=3)
    view.text((0.036, (end - free) / 2), "$δ$", Colour.DEFLECTION, side="right", gap=12)

    upper, lower = right.rows(3, 2)
    plot, stiffness = drawing.axes(ELONGATION, FORCE, upper), spring.stiffness.m_as(N / mm)
    plot.line([0, 115 / stiffness], [0, 115], Colour.DEFLECTION)
    plot.handle("P", at=lambda P: (P / stiffness, P))
    view.handle("P", at=lambda P: (0, -free - P / stiffness / 1000))
    view.handle("R", at=lambda R: (R / 1000, end / turns / 4))
    plot.marker((stretch, P), Colour.LOAD, size=5, label=write(stretch, mm), side="below right")
    bars = drawing.axes(STRESS, Axis("", 3.6, 0.4, ticks=dict(enumerate(ROWS, 1))), lower)
    stresses = (spring.stress(P, "none"), spring.stress(P, "direct"), spring.stress(P, "wahl"))
    for row, stress in enumerate(stresses, 1):
        fill = Colour.tint(Colour.SHEAR_STRESS, 0.2 * row)
        bars.rectangle((0, row - 0.3), (stress, row + 0.3), fill, edge=Colour.SHEAR_STRESS)
        bars.text((stress, row), write(stress.m_as(MPa)), Colour.SHEAR_STRESS, side="right")
    drawing.caption = (
        f"Stiffness $k$ = {write(stiffness)} N/mm. Index $C$ = {write(spring.index)}. "
        f"Torque in the wire: {write(P * R, N * m)}."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "P": Slider("Force $F$", 5, 100, 100, N, step=5),
        "R": Slider("Coil radius $R$", 10, 25, 24, mm, step=0.5),
        "r": Slider("Wire radius $r$", 1.8, 4, 2, mm, step=0.1),
        "turns": Slider("Turns $n_a$", 4, 12, 6, step=1),
    }
    presets: dict[str, dict[str, object]] = {
        "Twice the turns": {"turns": 12},
        "Half the coil": {"R": 12 * mm},
        "Twice the wire": {"r": 4 * mm},
    }
    return Explorer("A steel spring", draw, controls, presets)
