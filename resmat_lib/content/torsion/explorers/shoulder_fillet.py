"""Round the corner of a stepped shaft, and watch its peak stress fall."""

import numpy as np

from resmat_lib.content.torsion.round_shafts import draw_shoulder
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.sections import Circle
from resmat_lib.torsion import fillet_factor
from resmat_lib.units import MPa, N, Quantity, m, mm
from resmat_lib.widgets import Explorer, Slider

SMALL = 40
RADII = np.geomspace(1, 12, 30)
RATIO = Axis("$r/d$", 0, 0.3, ticks=[0, 0.1, 0.2, 0.3])
FACTOR = Axis("Stress concentration factor $K$", 1, 2.1)


def _factor(D: float, r: float) -> float:
    return fillet_factor(D=D / 1000, d=SMALL / 1000, r=r / 1000)


def draw(r: Quantity, D: Quantity, T: Quantity) -> Drawing:
    large, radius = D.m_as(mm), r.m_as(mm)
    K, nominal = _factor(large, radius), Circle(SMALL / 2000).peak_torsion_stress(T)
    drawing = Drawing(840, 400, description="A shoulder and its stress concentration factor")
    left, right = drawing.box.columns(1, 1)
    labels = [f"$D$ = {write(D)}", f"$d$ = {SMALL} mm", f"$r$ = {write(r)}"]
    shaft = drawing.canvas((-60, 60), (-56, 56), left, margin=14)
    draw_shoulder(shaft, large, SMALL, radius, 58, labels)
    plot = drawing.axes(RATIO, FACTOR, right)
    for bound in (44, 100):
        plot.line(RADII / SMALL, [_factor(bound, each) for each in RADII], Colour.GHOST, width=1)
    factors = [_factor(large, each) for each in RADII]
    plot.line(RADII / SMALL, factors, Colour.SHEAR_STRESS)
    plot.handle("r", at=lambda r: (r / SMALL, np.interp(r, RADII, factors)))
    shaft.handle("D", at=lambda D: ([-58, 0], D / 2))
    plot.marker((radius / SMALL, K), Colour.UNSAFE, size=5, label=f"$K$ = {K:.2f}")
    ratio = f"$D/d$ = {write(large / SMALL)}"
    plot.legend([(ratio, Colour.SHEAR_STRESS), ("1.1 and 2.5", Colour.GHOST)])
    drawing.caption = (
        f"Nominal stress in the thin part: {write(nominal, MPa)}. "
        f"Peak in the fillet: {write(K * nominal, MPa)}."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "r": Slider("Fillet radius $r$", 1, 12, 2, mm, step=0.25),
        "D": Slider("Larger diameter $D$", 44, 100, 60, mm, step=1),
        "T": Slider("Torque $T$", 100, 1000, 500, N * m, step=20),
    }
    presets = {
        "Nearly sharp": {"r": 1 * mm},
        "Generous": {"r": 10 * mm},
        "A tall shoulder": {"D": 100 * mm},
    }
    return Explorer("A fillet at a shoulder", draw, controls, presets)
