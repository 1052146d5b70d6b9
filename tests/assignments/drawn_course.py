"""A private course whose answers are drawn."""

from tests.assignments.classroom import write_course

_LETTERS = 'points={"A": 0 * m, "B": a, "C": l}'

EXERCISES = {
    "D-1": (
        "Find the left reaction $R_A$, and draw $V$ and $M$.",
        "l = vary(6 * m, between=(5, 8))\na = vary(2 * m, between=(2, 3))\nP = vary(12 * kN)\n"
        "beam = Beam(l, supports=[Pin(0), Roller(l)], loads=[Force(-P, at=a)])\n"
        f'ask("D-1", sketch=beam, {_LETTERS})',
        "result, R = beam.solve(), P * (l - a) / l\n"
        'answer("R_A", R, kN, printed=8 * kN)\n'
        'answer("V", result.shear, kN, independent=[(0, a, R), (a, l, R - P)])\n'
        'answer("M", result.moment, kN * m, independent={a: R * a, l: 0})',
    ),
    "D-2": (
        "Draw $M$, and the elastic curve.",
        "from resmat_lib import Distributed\nl, a, w = 6 * m, 4 * m, 4 * kN / m\n"
        "beam = Beam(l, EI=900 * kN * m**2, supports=[Pin(0), Roller(a)],"
        " loads=[Distributed(-w, 0 * m, l)])\n"
        f'ask("D-2", sketch=beam, {_LETTERS})',
        "result = beam.solve()\n"
        'answer("M", result.moment, kN * m, independent={a: -8 * kN * m})\n'
        'answer("v", result.deflection, mm, independent=result.deflection)',
    ),
}

SPEC = """\
title = "Diagrams"
notebooks = ["private.ipynb"]
variants = 6
tolerance = "0.5%"

[[question]]
exercise = "D-1"
points = 21
answers.R_A = { points = 1 }

[[question]]
exercise = "D-2"
points = 12
answers.v = { points = 2 }
partial = { mirrored = 0.9, diagram_breaks = 0.3, diagram_signs = 0.6 }
"""


def write_drawn_course(folder, spec=SPEC):
    return write_course(folder, spec, EXERCISES)
