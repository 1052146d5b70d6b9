"""Shorten a column until it buckles on the rounded part of its stress-strain curve."""

from functools import cache
from typing import Any

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.stability import RambergOsgood
from resmat_lib.stability.column_curves import euler_stress
from resmat_lib.units import GPa, MPa, Quantity, percent
from resmat_lib.widgets import Explorer, Slider

E, YIELD = 70e9, 250e6
S, STRESSES = np.linspace(12, 120, 109), np.linspace(0, 360e6, 181)
STRAIN, STRESS = Axis("Strain $ε$", 0, 1.1, percent), Axis("Stress $σ$", 0, 360, MPa)
SLENDERNESS = Axis("Slenderness $s$", 0, 120)


def _percent(stress: Any, n: int) -> Any:
    """The strain of Ramberg and Osgood's curve, kept within reach of the plot."""
    return np.minimum(100 * (stress / E + 0.002 * (stress / YIELD) ** n), 10)


@cache
def _curve(n: int) -> Quantity:
    return RambergOsgood(E, YIELD, n)(S)


def draw(s: float, n: int) -> Drawing:
    material = RambergOsgood(E, YIELD, n)
    stress = float(material(s).magnitude)
    tangent, strain = material.tangent_modulus(stress), _percent(stress, n)
    drawing = Drawing(820, 460, description="The tangent modulus and the column curve")
    left, right = drawing.box.columns(1, 1)
    test = drawing.axes(STRAIN, STRESS, left, title="The material")
    test.line(_percent(STRESSES, n), STRESSES / 1e6)
    step = np.array([-0.25, 0.25])
    test.line(strain + step, (stress + tangent.magnitude * step / 100) / 1e6, Colour.LOAD, width=3)
    test.legend([("tangent, of slope $E_t$", Colour.LOAD)], "below right")
    columns = drawing.axes(SLENDERNESS, STRESS, right, title="Its columns")
    columns.line(S, euler_stress(E, S) / 1e6, Colour.GUIDE, width=1.5, dash="dashed")
    columns.line(S, _curve(n), Colour.DEFLECTION, width=2.5)
    columns.handle("s", at=lambda s: (s, np.interp(s, S, _curve(n).magnitude) / 1e6))
    key = [("Euler, with $E$", Colour.GUIDE, "dashed"), ("Engesser, with $E_t$", Colour.DEFLECTION)]
    columns.legend(key, "below left")
    for plot, x in ((test, strain), (columns, s)):
        plot.hline(stress / 1e6, dash="dotted")
        plot.marker((x, stress / 1e6), Colour.LOAD, size=5)
    drawing.caption = (
        f"It buckles at {write(stress / 1e6)} MPa, where $E_t$ = {write(tangent, GPa)}. "
        f"Euler's formula, with $E$ = 70 GPa, gives {write(euler_stress(E, s) / 1e6)} MPa."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "s": Slider("Slenderness $s$", 20, 120, 55, step=1.0),
        "n": Slider("Sharpness of the knee", 5, 50, 12, step=1),
    }
    presets = {
        "Long": {"s": 100},
        "Stocky": {"s": 25},
        "Sharp knee": {"s": 53, "n": 50},
        "Rounded knee": {"s": 53, "n": 5},
    }
    return Explorer("Buckling past the proportional limit", draw, controls, presets)
