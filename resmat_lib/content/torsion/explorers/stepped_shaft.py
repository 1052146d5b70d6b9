"""Load a shaft of two segments, free its end or fix it, and watch its diagrams."""

from resmat_lib.figures import Drawing, write
from resmat_lib.figures.torsion import diagrams
from resmat_lib.figures.torsion.side_view import HALF
from resmat_lib.sections import Circle
from resmat_lib.torsion import Segment, Shaft, Torque
from resmat_lib.units import MPa, N, Quantity, deg, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

LENGTH, G, THICKEST = 2.0, 80e9, 35 * mm
TORQUES = (-1700 * N * m, 1700 * N * m)
AXIS = -28  # the shaft's height in the sketch, in pixels
TWISTS = {"Free": (-5.2 * deg, 5.2 * deg), "Fixed": (-1.8 * deg, 1.8 * deg)}


def draw(
    end: str, T_B: Quantity, T_C: Quantity, a: Quantity, R1: Quantity, R2: Quantity
) -> Drawing:
    joint, free = a.m_as(m), end == "Free"
    segments = [Segment(joint, Circle(R1), G=G), Segment(LENGTH - joint, Circle(R2), G=G)]
    torques = [Torque(T_B, at=joint), *([Torque(T_C, at=LENGTH)] if free else [])]
    result = Shaft(segments, fixed=[0] if free else [0, LENGTH], torques=torques).solve()
    limits = {"torque": TORQUES, "twist": TWISTS[end]}
    drawing = diagrams(
        result, list(limits), limits=limits, width=820, height=540, full_radius=THICKEST
    )
    top, torque, _ = drawing.panels
    scale = HALF / THICKEST.m_as(mm)
    top.handle("a", at=lambda a: (a, [AXIS - HALF, AXIS + HALF]))
    top.handle("R1", at=lambda R: (joint / 2, AXIS + scale * R))
    top.handle("R2", at=lambda R: ((joint + LENGTH) / 2, AXIS + scale * R))
    if free:
        torque.handle("T_B", at=lambda T: ([0, joint], T + T_C.magnitude))
        torque.handle("T_C", at=lambda T: ([joint, LENGTH], T))
    first, second = (write(stress, MPa) for stress in result.segment_stresses)
    point, place = ("C", LENGTH) if free else ("B", joint)
    turn = write(round(result.twist(place).m_as(deg), 9) * deg)
    drawing.caption = f"Peak stress: {first} in AB, {second} in BC. {point} turns {turn}."
    return drawing


def explorer() -> Explorer:
    controls = {
        "end": Choice("End C", ["Free", "Fixed"]),
        "T_B": Slider("Torque $T_B$", -1000, 1000, 700, N * m, step=20),
        "T_C": Slider("Torque $T_C$", -400, 400, 400, N * m, step=20, when={"end": "Free"}),
        "a": Slider("Position of B", 0.4, 1.6, 1, m, step=0.05),
        "R1": Slider("Radius of AB", 22, THICKEST, 32, mm, step=0.5),
        "R2": Slider("Radius of BC", 18, THICKEST, 18, mm, step=0.5),
    }
    even = {"R1": 22 * mm, "R2": 22 * mm}
    walls = {**even, "end": "Fixed", "T_B": 1000 * N * m}
    presets = {
        "C does not turn": {**even, "T_B": -800 * N * m},
        "Both ends fixed": walls,
        "Near one fixed end": {**walls, "a": 0.5 * m},
        "One side thicker": {**walls, "R1": 33 * mm},
    }
    return Explorer("A stepped steel shaft", draw, controls, presets)
