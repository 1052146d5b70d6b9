"""Give a column a bow and an eccentricity, and see it bend from the first newton."""

from functools import cache

import numpy as np

from resmat_lib.beams import Beam, Pin, Roller
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.stability import draw_column
from resmat_lib.polynomials import Floats
from resmat_lib.sections import Rectangle
from resmat_lib.stability import beam_column, buckle
from resmat_lib.units import GPa, N, Quantity, kN, m, mm, to_si
from resmat_lib.widgets import Explorer, Slider

SECTION, YIELD = Rectangle(50 * mm, 50 * mm), 250e6
AREA, MODULUS = SECTION.area.magnitude, SECTION.section_modulus.magnitude
BEAM = Beam(2 * m, EI=200 * GPa * SECTION.second_moment, supports=[Pin(0), Roller(2 * m)])
CRITICAL = buckle(BEAM).load.magnitude
LOADS = CRITICAL * (1 - np.linspace(1, 0.05, 60) ** 2)
HALF = np.linspace(0, 1, 11)
OFFSET, LOAD = Axis("Offset at mid-height", -30, 60, mm), Axis("$P$", 0, 290, kN)


@cache
def _responses() -> Floats:
    """The offsets along the lower half at each load, for a unit bow and a unit eccentricity."""
    causes = ({"bow": 1.0}, {"eccentricity": -1.0})
    return np.array(
        [[beam_column(BEAM, P, **cause).shape.values(HALF) for P in LOADS] for cause in causes]
    )


def draw(P: Quantity, bow: Quantity, e: Quantity) -> Drawing:
    result = beam_column(BEAM, P, eccentricity=e, bow=-bow)
    load, rise, lever = to_si(P, N, "P"), to_si(bow, m, "the bow"), to_si(e, m, "e")
    offset = -float(result.shape.values(1.0))
    stress = load / AREA + abs(result.moment.peak().value.magnitude) / MODULUS
    offsets = rise * _responses()[0] + lever * _responses()[1]
    stresses = LOADS * (1 / AREA + np.abs(offsets + lever).max(axis=1) / MODULUS)

    drawing = Drawing(800, 480, description="The load on an imperfect column against its offset")
    left, right = drawing.box.columns(1, 2)
    panel = drawing.canvas(box=left).in_pixels((120, 80))
    full = max(0.06, abs(offset))
    name = "$e$" if lever else 0
    draw_column(
        panel, BEAM, end=(0, 320), eccentricity=name, shape=result.shape, amplitude=70, full=full
    )
    plot = drawing.axes(OFFSET, LOAD, right)
    plot.hline(CRITICAL / 1e3, Colour.UNSAFE)
    plot.text((-28, CRITICAL / 1e3), "$P_cr$", Colour.UNSAFE, side="above right")
    path = 1e3 * offsets[:, -1]
    plot.line(path, LOADS / 1e3, Colour.DEFLECTION, width=1.2, dash="dotted")
    plot.line(path[stresses <= YIELD], LOADS[stresses <= YIELD] / 1e3, Colour.DEFLECTION, width=3)
    plot.marker((1e3 * offset, P), Colour.UNSAFE if stress > YIELD else Colour.DEFLECTION, size=6)
    plot.handle("P", at=lambda P: (np.interp(1e3 * P, LOADS, path), P))
    key = [("elastic", Colour.DEFLECTION), ("past yield", Colour.DEFLECTION, "dotted")]
    plot.legend(key, "below right")
    drawing.caption = (
        "The steel has yielded: a real column would bend more than this, or collapse."
        if stress > YIELD
        else f"The middle is {write(1e3 * abs(offset))} mm off the chord, and the peak stress is "
        f"{write(stress / 1e6)} MPa ($σ_Y$ = 250 MPa)."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "P": Slider("Load $P$", 0, 250, 130, kN, step=1),
        "bow": Slider("Initial bow $δ_0$", -10, 10, 4, mm, step=0.5),
        "e": Slider("Eccentricity $e$", 0, 20, 0, mm, step=0.5),
    }
    presets = {
        "Ideal": {"P": 250 * kN, "bow": 0 * mm},
        "Bowed by L/1000": {"P": 220 * kN, "bow": 2 * mm},
        "Eccentric": {"bow": 0 * mm, "e": 4 * mm},
        "They cancel": {"P": 240 * kN, "bow": -5 * mm, "e": 4 * mm},
    }
    return Explorer("A crooked, eccentric column", draw, controls, presets)
