"""Drawings for axial stress: a cut bar, the tension test, and the two ways to deform a block."""

import numpy as np

from resmat_lib.content.foundations.panels import side_by_side
from resmat_lib.figures import Axis, Colour, Drawing


def cut_bar() -> Drawing:
    """A bar that elongates under a pull, and the normal stress on a cut through it."""
    drawing = Drawing(640, 240, description="A bar in tension, whole and cut")
    whole, part = (drawing.canvas(box=drawing.box).in_pixels((90, y)) for y in (170, 50))
    whole.rectangle((0, -20), (450, 20))
    whole.rectangle((0, -24), (400, 24), None, edge=Colour.GUIDE, width=1, dash="dashed")
    whole.dimension((0, 24), (400, 24), "$L$", offset=16)
    whole.dimension((400, 24), (450, 24), "$δ$", offset=16)
    whole.force((450, 0), "right", label="$P$", pull=True)
    whole.line([220, 220], [30, -85], Colour.GUIDE, width=1, dash="centre")
    part.rectangle((0, -20), (220, 20))
    y = np.linspace(-19, 19, 5)
    part.arrows(220, y, 262, y, Colour.TENSION, width=1.4)
    part.text((268, 0), "$σ$ = $N$/$A$, all over the cut", Colour.TENSION, side="right")
    for pen in (whole, part):
        pen.force((0, 0), "left", label="$P$", pull=True)
    return drawing


def tension_test() -> Drawing:
    """The stress-strain curve of a mild steel, not to scale: yield, hardening and necking."""
    drawing = Drawing(720, 320, description="Stress against strain in a tension test")
    levels = {0.53: "$σ_pl$", 0.62: "$σ_Y$", 1: "$σ_U$"}
    plot = drawing.axes(
        Axis("strain $ε$ (not to scale)", 0, 10.6, ticks=[0]), Axis("$σ$", 0, 1.15, ticks=levels)
    )
    bend, rise, fall = np.linspace(0, 1, 12), np.linspace(3, 7.8, 30), np.linspace(7.8, 9.8, 12)
    strain = [0, *(1 + 0.34 * bend), *rise, *fall]
    hardening, necking = 1 - 0.38 * ((7.8 - rise) / 4.8) ** 2, 1 - 0.04 * (fall - 7.8) ** 2
    stress = [0, *(0.62 - 0.09 * (1 - bend) ** 2), *hardening, *necking]
    plot.line(strain, stress, Colour.NORMAL_STRESS, width=2.6)
    plot.marker((9.8, 0.84), Colour.UNSAFE, shape="cross", label="breaks", side="below")
    plot.line([2.6, 2.6 - 0.62 / 0.53], [0.62, 0], Colour.GUIDE, width=1.5, dash="dashed")
    plot.text((2.1, 0.28), "unloading, also at slope $E$", Colour.GUIDE, side="right")
    plot.text((0.72, 0.4), "$E$", side="left", gap=8)
    for at, text in (((2.1, 0.62), "yields"), ((4.3, 0.87), "hardens"), ((8.9, 0.98), "necks")):
        plot.text(at, text, side="above")
    return drawing


def stretch_and_shear() -> Drawing:
    """A block under a normal stress, and a block under a shear stress."""
    drawing = Drawing(720, 250, description="A block in tension, and a block in shear")
    titles = ["Normal stress changes lengths", "Shear stress changes angles"]
    pull, shear = side_by_side(drawing, titles, (180, 112))
    pull.rectangle((-84, -53), (84, 53))
    shear.polygon([-60, 60, 92, -28], [-60, -60, 60, 60])
    for pen in (pull, shear):
        pen.rectangle((-60, -60), (60, 60), None, edge=Colour.GUIDE, width=1, dash="dashed")
    for out in (1, -1):
        pull.force((88 * out, 0), (out, 0), Colour.TENSION, label="$σ$", pull=True)
    pull.text((0, -70), "longer by $ε$, thinner by $νε$", side="below")
    colour = Colour.SHEAR_STRESS
    shear.arrow((-12, 72), (80, 72), colour, label="$τ$", side="above")
    shear.arrow((46, -72), (-46, -72), colour, label="$τ$", side="below")
    shear.arrow((77, -44), (100, 44), colour, label="$τ$", side="right")
    shear.arrow((-63, 30), (-82, -44), colour, label="$τ$", side="left")
    shear.arc((-60, -60), 88, 75, 90, Colour.INK, width=1)
    shear.text((-47, 42), "$γ$")
    return drawing


def pins() -> Drawing:
    """A pin in single shear and one in double shear, each above the free body of one plate."""
    drawing = Drawing(760, 300, description="A pin in single shear, and a pin in double shear")
    titles = ["Single shear: $V$ = $P$", "Double shear: $V$ = $P$/2"]
    joints = side_by_side(drawing, titles, (190, 205))
    bodies = [drawing.canvas(box=box).in_pixels((190, 65)) for box in drawing.box.columns(1, 1)]
    for joint, body, sides in zip(joints, bodies, [(-1,), (-1, 1)], strict=True):
        for pen in (joint, body):
            pen.rectangle((-40, -12), (105, 12))
            pen.force((105, 0), "right", label="$P$", pull=True, length=44)
        for side in sides:
            joint.rectangle((-105, 12 * side), (40, 36 * side))
            label = "$P$" if len(sides) == 1 else "$P$/2"
            joint.force((-105, 24 * side), "left", label=label, pull=True, length=36)
        metal = Colour.tint(Colour.SHEAR_STRESS, 0.2)
        joint.rectangle((-12, -44), (12, 44 if len(sides) == 2 else 20), metal)
        body.rectangle((-12, -12), (12, 12 if len(sides) == 2 else 20), metal)
        for side in sides:
            for pen in (joint, body):
                pen.line([-12, 12], [12 * side, 12 * side], Colour.SHEAR_STRESS, width=4)
            body.arrow((22, 22 * side), (-26, 22 * side), Colour.SHEAR_STRESS)
            body.text((-28, 24 * side), "$V$", Colour.SHEAR_STRESS, side="left")
        body.text((0, -38), "one plate, with the pin cut", side="below", size=14)
    return drawing
