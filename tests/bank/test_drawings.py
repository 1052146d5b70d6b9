"""The exercises whose answers are drawn, as a student meets them."""

import csv
from pathlib import Path

import pytest

from resmat_lib import Beam, Couple, Distributed, Fixed, Pin, Roller
from resmat_lib.content.shear_moment.ordinates import (
    lettered,
    lettered_diagrams,
    ordinate_table,
    reaction_list,
)
from resmat_lib.course import exercise
from resmat_lib.figures.shear_sign import drawing_vy
from resmat_lib.units import ft, kip, kN, m
from resmat_lib.widgets.diagram_editor import bar_ends

with Path(__file__).with_name("wrong_drawings.csv").open(encoding="utf-8") as file:
    MISTAKES = list(csv.DictReader(file))


@pytest.mark.parametrize("row", MISTAKES, ids=lambda row: row["id"])
def test_the_likeliest_wrong_drawing_fails_with_its_diagnosis(row):
    feedback = exercise(row["id"]).check(row["name"], row["drawing"])
    assert (feedback.correct, feedback.diagnosis) == (False, row["diagnosis"]), row["mistake"]


@pytest.mark.parametrize(
    ("id", "curve"),
    [
        ("R3.1-1", "A to C: 0 via -5 to 0"),
        ("R3.1-2", "A to B: 0 via -1 to -4; B to C: -4 to -9"),
        ("R3.1-3", "A to B: 0 via 3 to 0; B to C: 0 via -3 to -7"),
        ("R3.1-4", "A to B: 0 via 4 to 0; B to C: 0 via -4 to 0"),
        ("R3.1-5", "0 to 2 m: 0 via -1 to -3; 2 to 8 m: -3 via -6 to 0"),
        ("R3.1-6", "A to B: 0 via -2 to -7; B to D: -7 via -5 to 0"),
    ],
)
def test_a_rough_elastic_curve_of_the_right_shape_passes(id, curve):
    feedback = exercise(id).check("v", curve)
    assert feedback.correct, feedback.message


@pytest.mark.parametrize("id", ["R2.2-14", "R2.2-16"])
def test_the_editor_shares_the_x_axis_of_a_given_diagram(id):
    variant = exercise(id).variant()
    drawing, length = variant.sketch(), variant.answers[0].expected.shape.axes["length"]
    area = drawing.panels[0].area
    assert bar_ends(drawing, length) == pytest.approx((area.left, area.right))


def test_the_working_follows_a_beam_in_its_own_units():
    loads = [Distributed(-2 * kip / ft, end=4 * ft), Couple(-8 * kip * ft, at=4 * ft)]
    result = Beam(8 * ft, supports=[Pin(0 * ft), Roller(8 * ft)], loads=loads).solve()
    points = lettered(4 * ft, 8 * ft)
    assert "$R_A$ = 5 kip upwards; $R_C$ = 3 kip upwards" in reaction_list(result, points)
    lines = ordinate_table(points, V=result.shear, M=result.moment).splitlines()
    assert [line for line in lines[2:] if line] == [
        "| at A | +5 | 5 |  | 0 |",
        "| A to B | −8 | −3 | +4 | 4 |",
        "| at B |  | −3 | +8 | 12 |",
        "| B to C |  | −3 | −12 | 0 |",
        "| at C | +3 | 0 |  | 0 |",
        "Halfway between A and B, $M$ = 6 kip·ft.",
        "$V$ crosses zero at $x$ = 2.5 ft, where $M$ = 6.25 kip·ft.",
    ]


def test_only_a_given_diagram_keeps_its_sign_for_a_reader_of_vy():
    result = Beam(2 * m, supports=[Fixed(0 * m)], loads=[Distributed(-3.5 * kN / m)]).solve()
    with drawing_vy(True):
        given = lettered_diagrams(lettered(2 * m), V=result.shear).texts()
        solved = lettered_diagrams(lettered(2 * m), V=result.shear, M=-result.moment).texts()
    assert {"$V$ (kN)", "7"} <= {*given}
    assert {"$V_y$ (kN)", "−7"} <= {*solved}
