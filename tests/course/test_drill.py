"""The drill's beams, and the marker over a thousand of them."""

import random
import re

import pytest

from resmat_lib.answers.diagrams.pieces import Piece
from resmat_lib.answers.parsing.formulas import evaluate
from resmat_lib.content.shear_moment.drill import Drill
from resmat_lib.content.shear_moment.drill_working import peak_within
from resmat_lib.errors import ExerciseError


@pytest.fixture(scope="module")
def beams():
    """Making each one holds its diagrams, worked by hand, against the solver's."""
    return [Drill(seed % 3 + 1).variant(seed) for seed in range(1000)]


@pytest.fixture(scope="module")
def drawings(beams):
    return [
        (beam, one.name, [Piece(*row) for row in one.key()["pieces"]], one.expected)
        for beam in beams
        for one in beam.answers
    ]


def test_the_right_drawing_passes_with_needless_breaks(drawings):
    draw = random.Random(1)
    for beam, name, pieces, _ in drawings:
        parted = []
        for p in pieces:
            x = p.start + p.width * draw.uniform(0.1, 0.9)
            spans = (p.start, x), (x, p.end)
            parted += [(a, b, p.at(a), p.at((a + b) / 2), p.at(b)) for a, b in spans]
        assert beam.check(name, parted).correct, beam.hand


def test_the_right_drawing_passes_with_a_hands_errors_or_snapped_to_the_grid(drawings):
    draw = random.Random(2)
    for beam, name, pieces, expected in drawings:
        peak, length, step = expected.diagram["peak"], pieces[-1].end, expected.shape.axes["y_step"]
        if draw.random() < 0.3:
            drawn = [(*p[:2], *(round(y / step) * step for y in p[2:])) for p in pieces]
        else:
            xs = [0, *(p.end + draw.uniform(-0.01, 0.01) * length for p in pieces[:-1]), length]
            drawn = [
                (*xs[i : i + 2], *(y + draw.uniform(-0.019, 0.019) * peak for y in p[2:]))
                for i, p in enumerate(pieces)
            ]
        assert beam.check(name, drawn).correct, beam.hand


def test_a_mirrored_drawing_is_recognised(drawings):
    for beam, name, pieces, _ in drawings:
        assert beam.check(name, [p.scaled(-1) for p in pieces]).diagnosis == "mirrored", beam.hand


def test_a_missing_jump_is_found_where_it_is(drawings):
    tried = 0
    for beam, name, pieces, _ in drawings:
        for i in range(1, len(pieces)):
            if abs(jump := pieces[i].left - pieces[i - 1].right) > 1:
                rest = [(*p[:2], *(y - jump for y in p[2:])) for p in pieces[i:]]
                feedback, x = beam.check(name, pieces[:i] + rest), pieces[i].start
                assert (feedback.diagnosis, feedback.where) == ("diagram_jumps", (x, x)), beam.hand
                tried += 1
    assert tried > 800


@pytest.mark.parametrize(("times", "said"), [(1, "not a straight line"), (2, "the other way")])
def test_a_straightened_or_reversed_curve_is_found_where_it_is(drawings, times, said):
    tried = 0
    for beam, name, pieces, _ in drawings:
        for i, piece in enumerate(pieces):
            all_there_is = len(pieces) == 1 and not piece.left and not piece.right
            if abs(piece.bulge) > 1 and not (all_there_is and times == 2):  # that is a mirror image
                bent = piece._replace(middle=piece.middle - times * piece.bulge)
                feedback = beam.check(name, [*pieces[:i], bent, *pieces[i + 1 :]])
                assert (feedback.diagnosis, feedback.where) == ("diagram_curvature", piece[:2])
                assert said in feedback.message, beam.hand
                tried += 1
    assert tried > 800


def test_the_worked_reactions_and_peaks_are_the_solvers(beams):
    for beam in beams[:150]:
        hand = beam.hand
        result, (forces, couple) = hand.model().solve(), hand.reactions
        for reaction in result.reactions:
            x = round(reaction.at.magnitude)
            assert reaction.force.magnitude == pytest.approx(1000 * forces[x])
            assert reaction.moment.magnitude == pytest.approx(1000 * couple * (x == hand.fixed))
        for step in hand.steps:
            if peak := peak_within(step):
                top = result.moment.max(step.start, step.end)
                found = top.at.magnitude - step.start, top.value.magnitude / 1000
                assert found == pytest.approx(peak, abs=1e-6)


def _value(latex):
    text = re.sub(r"\\ \\text\{.*?\}", "", latex).replace(r"\times", "*")
    text = re.sub(r"\\tfrac\{(\d+)\}\{(\d+)\}", r"(\1/\2)", text)
    return evaluate(re.sub(r"\\sqrt\{(.*)\}", r"sqrt(\1)", text), {})


def test_every_sum_in_the_working_comes_to_what_it_says(beams):
    sums = 0
    for beam in beams[:150]:
        for formula in re.findall(r"\$+([^$]+)\$+", "\n".join(beam._run.steps)):
            if r"\Rightarrow" in formula:
                equation, solution = formula.split(r"\quad\Rightarrow\quad")
                name, value = solution.split("=")
                formula = equation.replace(name.strip(), f"({_value(value)})")
            sides = [_value(s) for s in formula.split("=") if re.search(r"\d", s) and "W" not in s]
            if len(sides) > 1:
                assert sides[0] == pytest.approx(sides[1], abs=0.05), formula
                sums += 1
    assert sums > 1000


def test_each_level_has_its_own_kinds_of_beam_in_round_numbers(beams):
    def kinds(hand):
        found = {
            "overhang": hand.fixed is None and hand.supports != [0, hand.length],
            "partial": any(s.end - s.start < hand.length for s in hand.spreads),
            "couple": hand.couples,
            "triangle": any(s.first != s.last for s in hand.spreads),
            "hinge": hand.hinge is not None,
        }
        return {kind for kind, there in found.items() if there}

    first, second, third = ([kinds(beam.hand) for beam in beams[level::3]] for level in range(3))
    assert not any(first)
    assert all(second) and set().union(*second) == {"overhang", "partial", "couple"}
    assert all(found & {"triangle", "hinge"} for found in third)
    assert len({beam.hand for beam in beams}) > 800
    for beam in beams:
        assert all(y.denominator == 1 for step in beam.hand.steps for y in step.shear + step.moment)


def test_a_beam_has_all_that_the_form_shows():
    beam = Drill(3).variant("a seed")
    assert beam.hand == Drill(3).variant("a seed").hand
    assert set(beam.hand.letters.values()) <= set(beam.sketch().texts())
    steps, [picture] = beam.working()
    assert "**Reactions.**" in steps and picture.texts()
    assert "Loads:" in beam.data_html()
    assert (beam.key()["id"], beam.evidence) == ("drill-3", "independent")


def test_there_are_three_levels():
    with pytest.raises(ExerciseError, match="levels 1, 2 and 3"):
        Drill(4)
