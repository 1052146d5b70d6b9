"""Exercises ask for V, and answer to Gaviria's V_y = −V too."""

import pytest

from resmat_lib.course import exercise
from resmat_lib.course.variants import with_vy
from resmat_lib.errors import EvidenceError, ExerciseError
from tests.assignments.classroom import resmat
from tests.course.private import write_exercise

SPAN = """\
beam = Beam(6 * m, supports=[Pin(0), Roller(6 * m)], loads=[Force(-9 * kN, at=2 * m)])
ask("X-1", sketch=beam)"""
DRAWN = """\
from resmat_lib.figures import diagrams
result = beam.solve()
answer("V", result.shear, kN)
answer("M", result.moment, kN * m)
working(picture=lambda: diagrams(result))"""


def private(folder, solution, **options):
    return exercise("X-1", [write_exercise(folder, solution=solution, **options)]).variant()


@pytest.mark.parametrize(
    ("id", "v", "in_v", "vy", "in_vy"),
    [
        ("G11.2-6", "V", "12 kN", "V_y", "-12 kN"),
        ("G11.6-1", "V", "-p0 x", "V_y", "p0 x"),
        ("G11.3-3", "gradient", "V", "slope", "-V_y"),
    ],
)
def test_each_name_is_marked_in_its_own_sign_and_tells_the_other_apart(id, v, in_v, vy, in_vy):
    found = exercise(id)
    assert found.check(v, in_v).correct and found.check(vy, in_vy).correct
    for name, typed, uses in ((v, in_vy, "uses V,"), (vy, in_v, "uses V_y")):
        feedback = found.check(name, typed)
        assert feedback.diagnosis == "wrong_sign"
        assert "other sign convention" in feedback.message and uses in feedback.message


def test_a_wrong_sign_of_moment_is_not_blamed_on_the_shear():
    assert "shear" not in exercise("G11.6-2").check("M", "p0 x^2/2").message


def test_the_key_lists_the_opposite_last_and_only_for_programs():
    entries = exercise("G11.2-6").variant().key()["answers"]
    listed = [(entry["name"], entry["si"], entry.get("asked")) for entry in entries]
    assert listed == [("M", 0, None), ("V", 12000, None), ("V_y", -12000, False)]
    assert "V_y" not in resmat("key", "G11.2-6")


def test_the_book_is_held_to_its_own_sign(tmp_path):
    call = 'answer("V", F, kN, opposite="V_y", printed={0}, claimed={0}, slips={{"Half.": F / 2}})'
    variant = private(tmp_path, call.format("-10 * kN"))
    assert variant.verdict == "true" and "own sign" in variant.answers[0].html
    assert variant.check("V_y", "-5 kN").diagnosis == "slip"
    with pytest.raises(EvidenceError, match="V_y comes to"):
        private(tmp_path, call.format("10 * kN"), name="other.ipynb")


@pytest.mark.parametrize(
    ("solution", "cause"),
    [
        ('answer("V", F, kN, opposite="V_y", magnitude=True)', "Only a signed"),
        ('answer("V", F, kN, opposite="V")', "a name of its own"),
        ('answer("V", F, kN, opposite="V_y")\nanswer("V_y", F, kN)', "Two answers are named V_y"),
        ('answer("M", 2 * symbols("V"), opposite="M2")', "as a pair"),
    ],
)
def test_an_opposite_that_makes_no_sense_is_refused(tmp_path, solution, cause):
    with pytest.raises(ExerciseError, match=cause):
        private(tmp_path, solution)


@pytest.mark.parametrize("id", ["G11.3-1", "G11.6-1", "G11.6-32", "G11.2-6"])
def test_pictures_follow_the_chosen_sign(id):
    def labels(variant):
        return " ".join(
            text for d in (variant.sketch(), *variant.working()[1]) for text in d.texts()
        )

    book = exercise(id).variant()
    assert "V_y" in labels(with_vy(book)) and "$V$" not in labels(with_vy(book))
    assert "$V$" in labels(book) and "V_y" not in labels(book)


def test_a_drawn_shear_diagram_follows_the_chosen_sign_by_itself(tmp_path):
    book = private(tmp_path, DRAWN, data=SPAN)
    turned = with_vy(book)
    assert [answer.name for answer in turned.answers] == ["V_y", "M"]
    assert turned.answers[0].expected.text == "0 to 2 m: -6 kN; 2 to 6 m: 3 kN"
    assert turned.check("V_y", "0 to 2 m: -6 kN; 2 to 6 m: 3 kN").correct
    mirrored = turned.check("V_y", book.answers[0].expected.text)
    assert mirrored.diagnosis == "mirrored" and "uses V_y" in mirrored.message
    assert with_vy(turned, False).answers[0].expected == book.answers[0].expected
    assert [entry["name"] for entry in book.key()["answers"]] == ["V", "M"]


def test_a_moment_earns_the_same_from_its_own_shear_in_either_sign(tmp_path):
    book = private(tmp_path, DRAWN, data=SPAN)
    moment = "0 to 2 m: 0 to 16 kN·m; 2 to 6 m: 16 to 0 kN·m"
    in_v = book.check("M", moment, own={"V": "0 to 2 m: 8 kN; 2 to 6 m: -4 kN"})
    in_vy = book.check("M", moment, own={"V_y": "0 to 2 m: -8 kN; 2 to 6 m: 4 kN"})
    assert in_vy == in_v and in_v.diagnosis == "follows_own_shear"
