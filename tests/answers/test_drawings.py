"""Drawn answers: how they are asked for, read and marked."""

import json
import math
import random
import re
from dataclasses import asdict
from itertools import pairwise

import pytest

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Pin, Roller
from resmat_lib.answers.checking import DIAGNOSES, as_text, check, inspect, prompt
from resmat_lib.answers.diagrams.limits import SHARES
from resmat_lib.answers.diagrams.text import from_text
from resmat_lib.assignments.key import expected_from
from resmat_lib.course import answer
from resmat_lib.course.current_run import Run, Unsuitable, current
from resmat_lib.errors import EvidenceError, ExerciseError
from resmat_lib.sections import Circle
from resmat_lib.torsion import Segment, Shaft, Torque
from resmat_lib.units import GPa, N, ft, kip, kN, m, mm

EI = 8000 * kN * m**2
PARTS = {"V": "shear", "M": "moment", "T": "torque", "v": "deflection"}


def asked(name, model, places=(), draw=None, **options):
    """The recorded answer for a diagram of a model, whose sketch has letters at these metres."""
    points = {letter: x * m for letter, x in zip("ABCDEF", places, strict=False)}
    run = Run(draw, sketch=model, sketch_options={"points": points} if points else {})
    token = current.set(run)
    try:
        answer(name, getattr(model.solve(), PARTS.get(name, "shear")), **options)
    finally:
        current.reset(token)
    return run.answers[0]


def span(length, *loads):
    return Beam(length * m, EI, [Pin(0 * m), Roller(length * m)], loads)


MIXED = span(
    8,
    Force(-8 * kN, 2 * m),
    Distributed(-4 * kN / m, start=2 * m, end=6 * m),
    Couple(16 * kN * m, 6 * m),
)
V, M = (asked(name, MIXED, (0, 2, 6, 8)).expected for name in "VM")
RIGHT_V = "A to B: 16 kN; B to C: 8 to -8; C to D: -8"
RIGHT_M = "A to B: 0 to 32 kN m; B to C: 32 via 40 to 32; C to D: 16 to 0"


def test_the_key_has_pieces_in_si_and_a_text_that_both_pass():
    entry = asked("M", MIXED).key()
    assert entry["kind"] == "diagram"
    assert entry["pieces"] == [
        [0, 2, 0, 16e3, 32e3],
        [2, 6, 32e3, 40e3, 32e3],
        [6, 8, 16e3, 8e3, 0],
    ]
    assert entry["text"] == (
        "0 to 2 m: 0 to 32 kN·m; 2 to 6 m: 32 via 40 to 32 kN·m; 6 to 8 m: 16 to 0 kN·m"
    )
    for given in (entry["pieces"], entry["text"], MIXED.solve().moment):
        assert check(M, given).share == 1
        assert as_text(M.shape, given) == entry["text"]
    assert prompt(M.shape) == "the moment diagram"


def test_an_answer_survives_json_and_an_entry_with_no_diagram_still_opens():
    assert expected_from(json.loads(json.dumps(asdict(M)))) == M
    shape = {"name": "R", "kind": "number", "unit": "mm", "symbols": [], "options": []}
    old = expected_from({"shape": shape, "text": "2 mm", "si": 0.002, "ranges": {}})
    assert check(old, "2 mm").correct


def test_the_axes_are_the_same_for_other_signs_and_a_peak_twice_as_large():
    axes = [asked("V", span(6, Force(p * kN, 3 * m))).expected.shape.axes for p in (-34, 34, -78)]
    assert axes[0] == axes[1] == axes[2]
    assert (axes[0]["y_range"], axes[0]["x_step"], axes[0]["x_snaps"]) == (50e3, 0.25, [])


def test_a_break_off_every_round_step_can_be_snapped_to():
    axes = asked("V", span(7, Force(-9 * kN, 7 / 3 * m))).expected.shape.axes
    assert axes["x_snaps"] == pytest.approx([7 / 3])


def test_a_beam_in_feet_is_written_in_feet_and_may_be_answered_in_metres():
    beam = Beam(12 * ft, supports=[Pin(0 * ft), Roller(12 * ft)], loads=[Force(-3 * kip, 4 * ft)])
    expected = asked("V", beam).expected
    assert expected.text == "0 to 4 ft: 2 kip; 4 to 12 ft: -1 kip"
    assert check(expected, "0 to 1.219 m: 8.9 kN; 1.219 to 3.658 m: -4.45 kN").correct


@pytest.mark.parametrize("decimal", [None, "point", "comma"])
def test_text_reads_the_same_whatever_the_declared_decimal_mark(decimal):
    text = "from 0 to 2,5 m: 1.125 kN\n2.5 to 8: −0,5 via 2 to 1500 N;"
    assert inspect(V.shape, text, decimal).reading == (
        "0 to 2.5 m: 1.125 kN; 2.5 to 8 m: -0.0005 via 0.002 to 1.5 kN"
    )
    assert "two ways" in inspect(V.shape, "0 to 8 m: 1,250 N", decimal).message


@pytest.mark.parametrize(
    ("given", "diagnosis", "said"),
    [
        ([], "blank", "no answer"),
        ([[0, 2, 1, 1, 1], [3, 8, 1, 1, 1]], "unreadable", "gap"),
        ([[0, 4, 1, 1, 1], [3, 8, 1, 1, 1]], "unreadable", "overlaps"),
        ([[1, 8, 1, 1, 1]], "unreadable", "left end"),
        ([[0, 7, 1, 1, 1]], "unreadable", "bar ends at x = 8 m"),
        ([[0, 8, 1, math.nan, 1]], "unreadable", "not a number"),
        ([[0, 8, 1, 10**400, 1]], "unreadable", "too large"),
        ([[0, 8, 1, 1]], "unreadable", "five numbers"),
        ([[0, 8, 1, "1", None]], "unreadable", "plain numbers"),
        ([[0, 4, 1, 1, 1], [4, 4, 1, 1, 1], [4, 8, 1, 1, 1]], "unreadable", "right of its start"),
        ([[i / 50, (i + 1) / 50, 1, 1, 1] for i in range(400)], "unreadable", "too many"),
        ({"a": 1}, "unreadable", "diagram is needed"),
        (3 * kN, "unreadable", "diagram is needed"),
        ("12 kN", "unreadable", "Write pieces like this"),
        (";", "unreadable", "diagram is needed"),
        ("0 to 8 m: 1e999 kN", "unreadable", "too large"),
        ("0 to 8 m: 5", "missing_unit", "unit of the values"),
        ("0 to 8: 5 kN", "missing_unit", "unit of the positions"),
        ("0 to 8 m: 5 kN m", "wrong_dimension", "such as kN"),
        (MIXED.solve().moment, "wrong_dimension", "V is a force"),
    ],
)
def test_what_is_not_a_drawing_is_told_why(given, diagnosis, said):
    for feedback in (check(V, given), inspect(V.shape, given)):
        assert (feedback.diagnosis, feedback.share) == (diagnosis, 0)
        assert said in feedback.message


@pytest.mark.parametrize(
    ("expected", "right", "wrong", "diagnosis", "where", "said"),
    [
        (V, "C: 8 to -8; C to D: -8", "D: 8 to -8", "breaks", (6, 6), "load changes at C"),
        (V, "8 to -8", "16 to -8", "jumps", (2, 2), "force at B makes V jump"),
        (V, "8 to -8", "24 to -8", "jumps", (2, 2), "the other way"),
        (V, "D: -8", "D: -4", "jumps", (6, 6), "A couple changes only M"),
        (V, "8 to -8; C to D: -8", "8; C to D: 8", "signs", (6, 6), "sign of V just left of C"),
        (V, "8 to -8", "8 via 3 to -8", "curvature", (2, 6), "between B and C is uniform"),
        (V, "16 kN", "16 to 12 kN", "curvature", (0, 2), "V is constant there"),
        (V, "16 kN", "18 kN", "values", (0, 0), "Check the reactions"),
        (V, "8 to -8", "6 to -8", "values", (2, 2), "as large as the force"),
        (M, "16 to 0", "32 to 0", "jumps", (6, 6), "couple at C makes M jump"),
        (M, "via 40 ", "", "curvature", (2, 6), "M is a parabola"),
        (M, "via 40", "via 24", "curvature", (2, 6), "curves the other way"),
        (M, "via 40", "via 44", "values", (2, 6), "M peaks where V crosses zero"),
        (M, "16 to 0", "16 to 4", "values", (8, 8), "No couple acts at the end D"),
    ],
)
def test_the_first_fault_is_named_and_placed_with_no_number(
    expected, right, wrong, diagnosis, where, said
):
    text = RIGHT_V if expected is V else RIGHT_M
    assert check(expected, text).correct
    feedback = check(expected, text.replace(right, wrong))
    assert (feedback.diagnosis, feedback.where) == (f"diagram_{diagnosis}", where)
    assert said in feedback.message
    assert not re.search(r"\d", feedback.message)
    assert SHARES[feedback.diagnosis] <= feedback.share <= SHARES["diagram_values"]
    assert (feedback.share == SHARES["diagram_values"]) == (diagnosis == "values")


def test_a_drawing_with_an_early_fault_earns_by_how_much_of_it_is_right():
    beam = span(8, Force(-8 * kN, 2 * m), Force(-8 * kN, 7 * m))
    shear = asked("V", beam).expected
    assert check(shear, "0 to 2 m: 7 kN; 2 to 7: -1; 7 to 8: -9").correct
    shares = {"0 to 2 m: 7 kN; 2 to 8: -1": 0.6, "0 to 8 m: 7 kN": 0.1, "0 to 8 m: 3 kN": 0}
    for text, share in shares.items():
        assert (check(shear, text).diagnosis, check(shear, text).share) == ("diagram_breaks", share)


def test_the_part_where_a_diagram_is_zero_earns_nothing():
    shear = asked("V", Beam(8 * m, EI, [Fixed(0)], [Force(-8 * kN, 1 * m)])).expected
    assert check(shear, "0 to 2 m: 1 kN; 2 to 8: 0").share == 0


def test_a_needless_break_may_be_off_in_both_directions_at_once():
    moment = asked("M", span(3, Force(-10 * kN, 1 * m), Force(-10 * kN, 2 * m))).expected
    text = (
        "0 to 1 m: 0 to 10 kN m; 1 to 2: 10; 2 to 2.754: 10 via 6.44 to 2.45; 2.754 to 3: {} to 0"
    )
    assert check(moment, text.format(2.72)).correct
    assert not check(moment, text.format(3.1)).correct


@pytest.mark.parametrize("times", [1, 2], ids=["straightened", "reversed"])
@pytest.mark.parametrize(
    "beam",
    [
        span(4, Couple(-12 * kN * m, 2 * m)),
        Beam(5 * m, EI, [Fixed(0), Roller(5 * m)], [Distributed(-8 * kN / m)]),
    ],
)
def test_no_plainly_curved_piece_may_be_misbent_even_beside_an_inflection(beam, times):
    curve = asked("v", beam).expected
    tried = 0
    for index, (start, end, left, middle, right) in enumerate(curve.diagram["pieces"]):
        bulge = middle - (left + right) / 2
        if abs(bulge) > 0.02 * curve.diagram["peak"]:
            pieces, tried = list(curve.diagram["pieces"]), tried + 1
            pieces[index] = [start, end, left, middle - times * bulge, right]
            assert check(curve, pieces).diagnosis == "diagram_curvature"
    assert tried > 3


def test_an_elastic_curve_may_have_no_bump_and_no_row_of_reversed_pieces():
    curve = asked("v", span(8, Distributed(-2 * kN / m))).expected

    def arcs(places, extra):
        def v(x):
            return x * (x - 8) / 16

        return [[a, b, v(a), v((a + b) / 2) + extra(a), v(b)] for a, b in pairwise(places)]

    assert check(curve, arcs(range(9), lambda a: 0)).correct
    assert check(curve, arcs(range(9), lambda a: 0.03)).diagnosis == "diagram_curvature"
    assert "bump" in check(curve, arcs([0, 3, 3.05, 8], lambda a: 0.06 * (a == 3))).message
    assert check(curve, "0 to 8 m: -1").share == 0


def test_the_coach_names_a_shafts_reaction_and_a_load_that_stands_on_a_support():
    shaft = Shaft(
        [Segment(2 * m, Circle(20 * mm), G=80 * GPa)], [0 * m], [Torque(N * m * 5, 2 * m)]
    )
    assert (
        "that of the reaction there" in check(asked("T", shaft).expected, "A to B: 4.5 N m").message
    )
    loads = [Force(-4 * kN, 4 * m), Force(-4 * kN, 6 * m)]
    shear = asked("V", Beam(6 * m, EI, [Pin(0), Roller(4 * m)], loads), (0, 4, 6)).expected
    said = check(shear, "A to B: -2 kN; B to C: 8").message
    assert "resultant of the applied force and the reaction" in said
    assert "applied" not in check(shear, "A to B: -3 kN; B to C: 4").message
    loads = [Couple(4 * kN * m, 0), Force(-4 * kN, 2 * m)]
    moment = asked("M", Beam(2 * m, EI, [Fixed(0)], loads)).expected
    assert "applied couple and the reaction" in check(moment, "0 to 2 m: -7 to 0 kN m").message


def test_shares_rise_with_the_stages_passed():
    shares = [SHARES[f"diagram_{s}"] for s in ("breaks", "jumps", "signs", "curvature", "values")]
    assert shares == sorted({*shares})
    assert SHARES.keys() <= DIAGNOSES.keys()


def test_a_level_line_under_a_uniform_load_is_told_to_slope_and_positions_stand_for_letters():
    beam = Beam(4 * m, EI, [Fixed(0 * m)], [Force(-8 * kN, 4 * m), Distributed(-2 * kN / m)])
    assert check(asked("V", beam).expected, "0 to 4 m: 16 kN").message == (
        "The load between x = 0 m and x = 4 m is uniform, so V should slope there."
    )


def test_a_moment_at_a_hinge_is_told_to_be_zero():
    beam = Beam(6 * m, EI, [Fixed(0 * m), Roller(6 * m)], [Force(-8 * kN, 4 * m)], hinges=[2 * m])
    feedback = check(
        asked("M", beam, (0, 2, 4, 6)).expected, "A to C: -4 to 8 kN m; C to D: 8 to 0"
    )
    assert "M is zero at a hinge" in feedback.message
    assert feedback.where == (2, 2)


def test_a_mirrored_drawing_is_told_of_the_other_convention():
    result = MIXED.solve()
    assert "V_y = −V" in check(V, -result.shear).message
    assert "tension side" in check(M, -result.moment).message


def test_a_drawing_in_the_wrong_unit_is_told_that_its_shape_is_right():
    assert "same factor" in check(V, RIGHT_V.replace("kN", "N")).message


def test_a_cubic_passes_as_one_parabola_or_with_a_break_at_its_peak():
    expected = asked("M", span(6, Distributed((0 * kN / m, -6 * kN / m)))).expected
    assert check(expected, "0 to 6 m: 0 via 13.5 to 0 kN m").correct
    assert check(
        expected, "0 to 3.5 m: 0 via 9.6 to 13.9 kN m; 3.5 to 6: 13.9 via 10.6 to 0"
    ).correct
    assert not check(expected, "0 to 3.5 m: 0 to 13.9 kN m; 3.5 to 6: 13.9 to 0").correct


def test_a_needless_break_may_be_snapped_off_the_zero_that_it_marks():
    beam = span(6, Distributed(-6 * kN / m, start=0 * m, end=3 * m))  # V is zero at 2.25 m
    text = "0 to {0} m: 13.5 to 0 kN; {0} to 3: 0 to -4.5; 3 to 6: -4.5"
    assert check(asked("V", beam).expected, text.format(2.375)).correct
    assert not check(asked("V", beam).expected, text.format(2.6)).correct


def test_a_flat_line_and_a_scribble_earn_nothing():
    assert check(M, "A to B: 0; B to C: 0; C to D: 0").share == 0
    zigzag = "0 to 1 m: 0 via 30 to 5 kN m; 1 to 2: 5 via 35 to 20; 2 to 4: 20 via 2 to 30; "
    assert check(M, zigzag + "4 to 6: 30 via 8 to 35; 6 to 8: 10 via 30 to 0").share == 0


def test_a_moment_that_follows_from_the_students_own_shear_earns_credit():
    shear = "A to B: 14 kN; B to C: 6 to -10; C to D: -10"
    from_left = "A to B: 0 to 28 kN m; B to C: 28 via 32 to 20; C to D: 4 to -16"
    from_right = "A to B: 16 to 44 kN m; B to C: 44 via 48 to 36; C to D: 20 to 0"
    for moment in (from_left, from_right):
        feedback = check(M, moment, own={"V": shear})
        assert (feedback.correct, feedback.diagnosis) == (False, "follows_own_shear")
        assert feedback.share > check(M, moment).share
        assert "your own V" in feedback.message
    assert check(M, RIGHT_M, own={"V": shear}).correct
    for other in (RIGHT_V, "", "nonsense", [[0]], None):
        assert check(M, from_left, own={"V": other}) == check(M, from_left)
    straight = from_left.replace("via 32 ", "")
    assert check(M, straight, own={"V": shear}).diagnosis == "diagram_curvature"


def test_a_shear_that_ignores_the_loads_earns_its_moment_nothing():
    moment = "A to C: 0 to 30 kN m; C to D: 14 to 24"
    assert check(M, moment, own={"V": "A to D: 5 kN"}).share == 0


SLIGHT = span(8, Force(-100 * kN, 2 * m), Force(-1 * kN, 5 * m))


def test_a_feature_too_small_to_mark_warns_the_author_and_redraws_a_variant():
    with pytest.warns(UserWarning, match="the jump at x = 5 m is under 5% of the peak"):
        asked("V", SLIGHT)
    with pytest.raises(Unsuitable):
        asked("V", SLIGHT, draw=random.Random(0))


@pytest.mark.filterwarnings("ignore:A drawing of")
def test_a_fault_that_is_small_beside_the_peak_is_still_a_fault():
    shear, moment = (asked(name, SLIGHT, (0, 2, 5, 8)).expected for name in "VM")
    assert check(shear, "A to B: 75.4 kN; B to C: -25; C to D: -25").diagnosis == "diagram_jumps"
    text = "A to B: 0 to 150.8 kN m; B to C: 150.8 to 75.4; C to D: 75.4 to 0"
    assert "force at C changes the slope" in check(moment, text).message
    beam = span(8, Force(-100 * kN, 2 * m), Distributed(-1 * kN / m, start=5 * m))
    curved = asked("M", beam).expected
    pieces = from_text(curved.shape.axes, curved.text)
    straight = [piece._replace(middle=(piece.left + piece.right) / 2) for piece in pieces]
    assert check(curved, straight).diagnosis == "diagram_curvature"


def test_a_torque_diagram_is_coached_with_the_letters_of_the_shaft():
    torques = [Torque(500 * N * m, at=1 * m), Torque(-200 * N * m, at=2 * m)]
    shaft = Shaft([Segment(2 * m, Circle(20 * mm), G=80 * GPa)], fixed=[0 * m], torques=torques)
    expected = asked("T", shaft).expected
    assert check(expected, "A to B: 300 N m; B to C: -200").correct
    assert "torque at B makes T jump" in check(expected, "A to B: 300 N m; B to C: 300").message


CURVES = {
    "span": span(6, Force(-9 * kN, 2 * m)),
    "cantilever": Beam(4 * m, EI, [Fixed(0 * m)], [Force(-9 * kN, 2 * m)]),
    "overhang": Beam(6 * m, EI, [Pin(0 * m), Roller(4 * m)], [Force(-9 * kN, 6 * m)]),
    "propped": Beam(6 * m, EI, [Fixed(0 * m), Roller(6 * m)], [Distributed(-2 * kN / m)]),
    "hinged": Beam(
        6 * m, EI, [Fixed(0 * m), Roller(6 * m)], [Force(-9 * kN, 3 * m)], hinges=[3 * m]
    ),
}


@pytest.mark.parametrize(
    ("beam", "text", "said"),
    [
        ("span", "0 to 6 m: 0 via -1 to 0", "Correct"),
        ("span", "0 to 6 m: 0 via 70 to 0", "upside down"),
        ("span", "0 to 2 m: 0 to -1; 2 to 6: -1 to 0", "sags"),
        ("span", "0 to 2 m: 0 via -0.6 to -1; 2 to 6: -0.7 via -0.6 to 0", "cannot jump"),
        ("span", "0 to 6 m: 0 via -1 to -0.3", "v is zero there"),
        ("span", "0 to 3 m: 0 via -0.56 to -1; 3 to 6: -1 via -0.56 to 0", "corner"),
        ("cantilever", "0 to 2 m: 0 via -1 to -4; 2 to 4: -4 to -12", "Correct"),
        ("cantilever", "0 to 4 m: 0 via -1 to -4", "needs a break"),
        ("cantilever", "0 to 2 m: 0 via -1 to -4; 2 to 4: -4 via -9 to -16", "stays straight"),
        ("cantilever", "0 to 2 m: 0 via -2 to -5; 2 to 4: -5 to -12", "level there"),
        ("overhang", "0 to 6 m: 0 via 3 to -12", "Correct"),
        ("overhang", "0 to 4 m: 0 via -1 to 0; 4 to 6: 0 via -1 to -3", "up or down"),
        ("propped", "0 to 2 m: 0 via -1 to -4; 2 to 6: -4 via -7 to 0", "Correct"),
        ("propped", "0 to 6 m: 0 via -1 to 0", "hogs"),
        ("hinged", "0 to 3 m: 0 via -1 to -4; 3 to 6: -4 to 0", "Correct"),
        ("hinged", "0 to 6 m: 0 via -1 to 0", "hinge"),
    ],
)
def test_an_elastic_curve_is_marked_by_its_shape_alone(beam, text, said):
    assert said in check(asked("v", CURVES[beam]).expected, text).message


def test_evidence_is_a_diagram_or_pieces_or_key_ordinates_and_must_agree():
    pieces = [(0 * m, 2 * m, 16 * kN), (2 * m, 6 * m, 8 * kN, -8 * kN)]
    ordinates = {0 * m: (0, 16 * kN), 2 * m: (16 * kN, 8 * kN), 8 * m: -8 * kN}
    for evidence in (MIXED.solve().shear, pieces, ordinates):
        assert asked("V", MIXED, independent=evidence).evidence == "independent"
    other = span(6, Force(-9 * kN, 2 * m)).solve().shear
    for evidence in (-MIXED.solve().shear, other, [(0, 2 * m, 15 * kN)], {2 * m: 16 * kN}):
        with pytest.raises(EvidenceError):
            asked("V", MIXED, independent=evidence)
    for evidence in ({}, [], 16 * kN):
        with pytest.raises(ExerciseError, match="evidence for V"):
            asked("V", MIXED, independent=evidence)


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("Q", {}, "Name a diagram V"),
        ("M_2", {}, "force times a length, not a force"),
        ("V", {"unit": m}, "a force, not a length"),
        ("V", {"magnitude": True}, "takes no magnitude"),
        ("V", {"points": {"Z": 9 * m}}, "point Z is outside"),
    ],
)
def test_an_authors_slip_is_named(name, options, said):
    with pytest.raises(ExerciseError, match=said):
        asked(name, MIXED, **options)


def test_a_level_shear_under_a_uniform_load_is_told_to_slope():
    shear = asked("V", span(4, Distributed(-3 * kN / m)), (0, 4)).expected
    told = check(shear, "A to B: 6 kN")
    assert told.diagnosis == "diagram_signs" and "uniform, so V should slope" in told.message
    assert "should slope" not in check(shear, "A to B: 6 to 2 kN").message


def test_the_shown_answer_states_the_peak_of_a_cubic_and_the_key_does_not():
    moment = asked("M", span(6, Distributed((0 * kN / m, -10 * kN / m))))
    assert "via 22.5" in moment.html and "Peak: 23.09 kN·m at x = 3.464 m" in moment.html
    assert moment.expected.text == "0 to 6 m: 0 via 22.5 to 0 kN·m"
