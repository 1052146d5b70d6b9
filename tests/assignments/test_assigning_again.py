"""A folder that students have keeps their data, whatever becomes of the bank."""

import json
import shutil
from pathlib import Path

import pytest

from resmat_lib.assignments.key import read_key
from tests.assignments.classroom import EXERCISES, SPEC, resmat, write_course

HEAD = 'title = "T"\nvariants = 4\n'
ONE = '[[question]]\nexercise = "B-1"\n'
DATA = 'F = vary(10 * kN)\nL = vary(4 * m)\nc = 1 * m\na = L / 3\nask("B-1")'
WIDER = DATA.replace("10 * kN", "10 * kN, between=(50, 90)")
SOLUTION = 'answer("M", F * (a + c), kN * m)'


@pytest.fixture
def assign(tmp_path, monkeypatch):
    """Assign from a bank that has these exercises. The first key is stored in format 1."""
    monkeypatch.setattr("resmat_lib.course.folders._PACKAGE", tmp_path / "library")
    (tmp_path / "exercises").mkdir()
    path = tmp_path / "hw/key.json"

    def run(spec=HEAD + ONE, data=DATA, solution=SOLUTION, words="Find M.", more=(), **options):
        first = not path.exists()
        exercises = {"B-1": (words, data, solution)} | {id: EXERCISES[id] for id in more}
        file = write_course(tmp_path, spec, exercises)
        (tmp_path / "private.ipynb").replace(tmp_path / "exercises/01_spans.ipynb")
        said = resmat("assign", file, "--out", path.parent, *options.pop("flags", ()), **options)
        if first:
            stored = json.loads(path.read_bytes())
            for question in stored["questions"]:
                del question["data_digest"]
            kept = ("title", "fingerprint", "instructions", "questions")
            path.write_text(json.dumps({"format": 1} | {name: stored[name] for name in kept}))
        return read_key(path), said

    return run


def given(key):
    return key.fingerprint, [[case.data for case in q.cases] for q in key.questions]


def moments(key):
    return [case.answers[0].si for case in key.questions[0].cases]


def test_new_ranges_leave_the_data_while_marks_and_wording_follow(assign):
    before, _ = assign()
    for _ in range(2):
        after, said = assign(HEAD + ONE + "points = 5\ntolerance = 0.03", WIDER, words="Get M.")
        assert given(after) == given(before) and moments(after) == pytest.approx(moments(before))
        (question,) = after.questions
        assert (after.points, question.statement, after.both_readings) == (5, "Get M.", True)
        assert {case.answers[0].tolerance for case in question.cases} == {0.03}
        assert "keep the data" in said and "has changed" not in said
    fresh, _ = assign(data=WIDER, flags=["--replace"])
    assert fresh.fingerprint != before.fingerprint and not fresh.both_readings


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_slip_that_the_old_data_cannot_show_is_a_note_if_its_answer_is_asked(assign):
    before, _ = assign()
    near = "(1 if F < 40 * kN else 2)"
    slips = f'slips={{"A wrong arm.": 1.01 * {near} * F * (a + c)}}'
    solution = "\n".join(f'answer("{name}", F * (a + c), kN * m, {slips})' for name in "MN")
    after, said = assign(data=WIDER, solution=solution)
    assert given(after) == given(before)
    assert said.count("the slip") == 1
    assert "Q1 (B-1): in 4 variants, the slip “A wrong arm.” comes within 3 tolerances of M" in said


def test_replacing_with_the_same_data_keeps_the_promise_of_format_1(assign):
    assign()
    assert assign(flags=["--replace"])[0].both_readings


def test_another_way_of_drawing_leaves_the_data(assign, monkeypatch):
    before, _ = assign()
    monkeypatch.setattr(
        "resmat_lib.assignments.setting.freezing.draw_pool", lambda one, *_: [one.variant(7)]
    )
    assert given(assign()[0]) == given(before)


def test_a_corrected_answer_is_worked_out_for_the_data_that_were_handed_out(assign):
    before, _ = assign()
    data = WIDER.replace("c = 1", "c = 7")
    after, said = assign(data=data, solution=SOLUTION.replace("F *", "2 * F *"))
    assert given(after) == given(before) and "answer for M has changed" in said
    assert moments(after) == pytest.approx([2 * moment for moment in moments(before)])


@pytest.mark.parametrize(
    ("data", "solution"),
    [
        (f"k = 2\n{WIDER}", SOLUTION.replace("F *", "k * F *")),
        (f"_k = vary(3)\n{WIDER}", SOLUTION.replace("F *", "_k * F *")),
        (WIDER.replace("a = L / 3", "L = 2 * L\na = L / 3"), SOLUTION),
        (WIDER.replace("F =", "P ="), SOLUTION.replace("F *", "P *")),
        (WIDER, SOLUTION.replace('"M"', '"M_max"')),
        (WIDER.replace("10 * kN", "60 * kN"), f"assert F > 40 * kN\n{SOLUTION}"),
    ],
)
def test_a_question_that_cannot_be_solved_again_stays_whole(assign, data, solution):
    before, _ = assign()
    after, said = assign(data=data, solution=solution, words="Other words.")
    assert after.questions[0].cases == before.questions[0].cases and "stays as it was" in said
    assert (after.fingerprint, after.questions[0].statement) == (before.fingerprint, "Find M.")


def test_an_answer_that_the_bank_adds_is_not_asked_of_those_who_never_saw_it(assign):
    before, _ = assign()
    after, said = assign(solution=f'answer("R", F, kN)\n{SOLUTION}')
    assert after.questions[0].cases == before.questions[0].cases and "still asked for M" in said


def test_a_topic_that_gains_exercises_keeps_its_draw(assign):
    spec = HEAD + '[[question]]\ntopic = "spans"\ndraw = 2'
    before, _ = assign(spec, more=["P-4"])
    assert given(assign(spec, more=["P-1", "P-4"])[0]) == given(before)
    assert given(assign(spec, more=["P-1", "P-4"], flags=["--replace"])[0]) != given(before)


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        (HEAD + ONE + ONE, "has 1 question"),
        (HEAD + ONE.replace("B-1", "P-4"), "Q1 is B-1"),
        (HEAD + '[[question]]\nkind = "choice"', "Q1 is B-1"),
        ("seed = 1\n" + HEAD + ONE, "line 1"),
        (HEAD.replace('"T"', '"U"') + ONE, 'seed = "T"'),
        (HEAD.replace("4", "3") + ONE, "has variants = 4"),
        (HEAD.replace("4", "6") + ONE, "has variants = 4"),
    ],
)
def test_what_would_alter_the_data_is_refused(assign, spec, cause):
    before, _ = assign()
    after, said = assign(spec, more=["P-4"], status=1)
    assert after == before and cause in said and "--replace" in said


def test_a_lecturers_edit_of_private_data_is_refused_but_not_one_of_a_comment(tmp_path):
    def run(data, status):
        spec = f'notebooks = "private.ipynb"\n{HEAD}{ONE}'
        file = write_course(tmp_path, spec, {"B-1": ("Find M.", data, SOLUTION)})
        return resmat("assign", file, "--out", tmp_path / "hw", status=status)

    run(DATA, 0)
    assert "Note" not in run(f"# A comment\n{DATA}", 0)
    assert "changed the data of B-1" in run(WIDER, 1)


def test_the_folder_that_the_first_release_wrote_can_be_assigned_again(tmp_path):
    hw = shutil.copytree(Path(__file__).with_name("format_1") / "hw", tmp_path / "hw")
    before = read_key(hw)
    changed = {
        id: tuple(t.replace("(40, 120)", "(90, 99)") for t in e) for id, e in EXERCISES.items()
    }
    spec = SPEC.replace("variants = 8", f"variants = {len(before.questions[0].cases)}")
    resmat("assign", write_course(tmp_path, spec, changed), "--out", hw)
    after = read_key(hw)
    assert given(after) == given(before) and after.both_readings
    assert moments(after) == pytest.approx(moments(before))
