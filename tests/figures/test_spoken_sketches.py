"""A sketch says in words what it shows, and no more."""

from resmat_lib import (
    Beam,
    Circle,
    Couple,
    Distributed,
    Fixed,
    Force,
    Roller,
    Segment,
    Shaft,
    Torque,
)
from resmat_lib.figures import sketch
from resmat_lib.torsion import DistributedTorque
from resmat_lib.units import GPa, N, kN, m, mm

LOADS = [Force(-9 * kN, 4 * m), Couple(3 * kN * m, 6 * m), Distributed((0, -2 * kN / m), end=2 * m)]
BEAM = Beam(6 * m, supports=[Fixed(0), Roller(6 * m)], loads=LOADS, hinges=[2 * m])
POINTS = {"A": 0, "B": 2 * m, "C": 6 * m}


def test_a_beam_is_described_but_a_notebook_saves_only_the_title():
    drawing = sketch(BEAM, points=POINTS)
    assert drawing.description == (
        "Sketch of a beam. Points from left to right: A, B, point 3, C. "
        "Lengths: 2 m from A to B; 2 m from B to point 3; 2 m from point 3 to C. "
        "Supports: a fixed support at A; a hinge at B; a roller at C. "
        "Loads: a linearly varying downward load of 2 kN/m from A to B, zero at its left end; "
        "a downward force of 9 kN at point 3; a counter-clockwise couple of 3 kN·m at C."
    )
    assert drawing._repr_mimebundle_()["text/plain"] == "<Sketch of a beam>"


def test_a_description_gives_no_value_that_the_sketch_hides():
    words = sketch(BEAM, points=POINTS, labels=["$F$", "", "?"], dimensions=False).description
    assert "a downward force of F at" in words
    assert "kN" not in words
    assert "Lengths" not in words


def test_a_shaft_is_described_with_the_sense_of_each_torque():
    torques = [DistributedTorque(-50 * N * m / m), Torque(70 * N * m, at=2 * m)]
    shaft = Shaft([Segment(2 * m, Circle(20 * mm), G=80 * GPa)], fixed=[0 * m], torques=torques)
    assert sketch(shaft, labels={1: "$T_B$"}, lengths=["$l$"]).description.endswith(
        "Lengths: l from A to B. Supports: a fixed support at A. Loads: a uniform distributed "
        "torque of 50 N·m/m along −x from A to B; a torque of T B along +x at B."
    )


def test_a_beam_with_no_letters_is_described_too():
    assert "a fixed support at point 1; a hinge at point 2" in sketch(BEAM).description


def test_sketches_side_by_side_are_each_described_and_saved_under_the_first_title():
    other = Beam(2 * m, supports=[Fixed(0)], loads=[Force(5 * kN, 2 * m)])
    both = sketch([BEAM, other], titles=["Before", "After"])
    before, after = both.description.split(" After: ")
    assert "force of 9 kN" in before and "an upward force of 5 kN" in after
    assert both._repr_mimebundle_()["text/plain"] == "<Sketch of a beam>"
