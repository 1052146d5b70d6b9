"""Exercises with drawn answers, in a private notebook."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

IMPORTS = """from resmat_lib import *
from resmat_lib.course import answer, vary
from resmat_lib.units import GPa, kN, m, mm
from resmat_lib.widgets import ask"""

_BEAM = """P = vary(12 * kN, between=(6, 18), step=3)
w = 3 * kN / m
_loads = [Force(-P, at=2 * m), Distributed(-w, 2 * m, 6 * m)]
_beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0 * m), Roller(6 * m)], _loads)
ask("{id}", _beam, points={{"A": 0 * m, "B": 2 * m, "C": 6 * m}})"""

_SHAFT = """T = 2 * kN * m
_bar = Segment(3 * m, Circle(40 * mm), G=80 * GPa)
_shaft = Shaft([_bar], fixed=[0 * m], torques=[Torque(T, 1 * m), Torque(-2 * T, 3 * m)])
ask("{id}", _shaft)"""

EXERCISES = {
    # V is 12 up to B, then falls from 0 to −12. M rises to 24 at B, then curves through 18 to 0.
    "D-1": (_BEAM, 'answer("V", _beam.solve().shear)\nanswer("M", _beam.solve().moment)'),
    "D-2": (_BEAM, 'answer("v", _beam.solve().deflection)'),
    "D-3": (_SHAFT, 'answer("T_max", 2 * T, kN * m)\nanswer("T", _shaft.solve().torque)'),
}


def write_notebook(path, ids=EXERCISES, last=()):
    cells = [new_code_cell(IMPORTS)]
    for id in ids:
        data, solution = EXERCISES[id]
        cells += [
            new_markdown_cell(f"### {id} · Draw it\n\nDraw the diagrams."),
            new_code_cell(data.format(id=id)),
            new_code_cell(solution),
        ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells += map(new_code_cell, last)
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return path
