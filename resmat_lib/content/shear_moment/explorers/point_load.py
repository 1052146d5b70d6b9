"""Drag a load along a beam with an overhang, and watch the diagrams follow."""

from resmat_lib.beams import Beam, Force, Pin, Roller
from resmat_lib.figures import Drawing, diagrams, write
from resmat_lib.figures.beams.loading import force_tail
from resmat_lib.units import Quantity, kN, m
from resmat_lib.widgets import Explorer, Slider, Switch

LENGTH = 8 * m
HEAVIEST = 20 * kN
AXIS = -3  # the beam's height in the sketch, in pixels
LIMITS = {"shear": (-27 * kN, 27 * kN), "moment": (-52 * kN * m, 52 * kN * m)}


def draw(a: Quantity, P: Quantity, span: Quantity, tension_side: bool) -> Drawing:
    beam = Beam(LENGTH, supports=[Pin(0), Roller(span)], loads=[Force(-P, at=a)])
    result = beam.solve()
    drawing = diagrams(
        result, limits=LIMITS, tension_side=tension_side, full=[HEAVIEST], width=800, height=490
    )
    pen, full = drawing.panels[0], HEAVIEST.magnitude
    pen.handle("a", at=lambda x: (x, [AXIS, AXIS + force_tail(P.magnitude / full)]))
    pen.handle("P", at=lambda load: (a.magnitude, AXIS + force_tail(load / full)))
    pen.handle("span", at=lambda x: (x, AXIS - 18))
    peak = result.moment.peak()
    if peak.value.magnitude == 0:
        drawing.caption = "The beam does not bend: the load stands on a support."
    else:
        bend = "sagging, under the load" if peak.value.magnitude > 0 else "hogging, over the roller"
        drawing.caption = f"Largest moment: {write(abs(peak.value), kN * m)}, {bend}."
    return drawing


def explorer() -> Explorer:
    controls = {
        "a": Slider("Position of the load", 0, LENGTH, 2, m, step=0.05),
        "P": Slider("Load $P$", 1, HEAVIEST, 15, kN, step=0.5),
        "span": Slider("Position of the roller", 6, LENGTH, 6, m, step=0.25),
        "tension_side": Switch("Draw $M$ on the tension side"),
    }
    presets = {
        "At midspan": {"a": 3 * m},
        "Over the roller": {"a": 6 * m},
        "At the tip": {"a": LENGTH},
        "No overhang": {"a": 4 * m, "span": LENGTH},
    }
    return Explorer("A point load on a beam", draw, controls, presets)
