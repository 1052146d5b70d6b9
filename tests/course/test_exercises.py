import json

import pytest
from pytest import approx

from resmat_lib.course import exercise
from resmat_lib.course.bank import exercise_at_hand, exercises, search
from resmat_lib.errors import EvidenceError, ExerciseError
from resmat_lib.units import kN
from tests.course.private import DATA, write_exercise

SYMBOLS = 'p, l, x = symbols("p l x")\nask("X-1")'


@pytest.fixture
def load(tmp_path):
    return lambda **cells: exercise("X-1", [write_exercise(tmp_path, **cells)])


def test_the_cells_are_read_without_running_them(load):
    found = load(solution="1 / 0")
    assert (found.title, found.statement, found.hint) == ("A span", "Find $M$.", "Cut.")
    assert (found.reasoning, found.origin, found.varies) == ("Halve it.", "original", True)


def test_the_key_has_the_promised_form(load, tmp_path):
    assert load().variant().key() == {
        "id": "X-1",
        "chapter": tmp_path.name,
        "title": "A span",
        "notebook": (tmp_path / "mine.ipynb").as_posix(),
        "origin": "original",
        "evidence": "printed",
        "verdict": "false",
        "erratum": None,
        "varies": True,
        "answers": [{"name": "M", "kind": "number", "text": "10 kN·m", "si": 10_000}],
    }


def test_a_typed_answer_is_checked_against_the_bank():
    assert exercise("G10.3-13").check("R", "2,1 cm").correct
    assert not exercise("G10.3-13").check("R", "__import__('os')").correct
    with pytest.raises(ExerciseError, match="asks for R, not for D"):
        exercise("G10.3-13").check("D", "4 cm")
    with pytest.raises(ExerciseError, match="Did you mean G10.3-13"):
        exercise("g10.3-13")


@pytest.mark.parametrize(
    ("evidence", "complaint"),
    [
        ("printed=10.2 * kN * m", "the source prints 10.2 kN·m"),
        ("printed=-10 * kN * m", "the source prints -10"),
        ("printed=0", "the source prints 0"),
        ("independent=10.001 * kN * m", "its second route gives"),
        ("printed=10 * kN * m, independent=9 * kN * m", "its second route gives"),
        ('printed=within(10.5 * kN * m, 0.03, "a chart")', "the source prints"),
    ],
)
def test_an_answer_that_disagrees_with_its_evidence_raises(load, evidence, complaint):
    with pytest.raises(EvidenceError, match=complaint):
        load(solution=f'answer("M", F * L / 4, kN * m, {evidence})').variant()


@pytest.mark.parametrize(
    ("data", "solution", "complaint"),
    [
        (DATA, 'answer("M", F, printed=F)', "Give the unit"),
        (DATA, 'answer("M", F, mm, printed=F)', "must be a length"),
        (DATA, 'answer("M", F, kN, printed=F, erratum="Wrong.")', "needs independent"),
        (DATA, 'answer("M", -F, kN, printed=-F, magnitude=True)', "asked as a magnitude"),
        (DATA, 'answer("M", float("nan"), printed=1)', "finite"),
        (DATA, 'answer("a b", 1, printed=1)', "Python name"),
        (DATA, 'answer("claim", True, printed=True)', "printed verdict is no evidence"),
        (DATA, 'answer("claim", "maybe", reasoned=True)', "must be one of"),
        (DATA, 'answer("claim", True, independent=F < 0 * kN)', "second route gives false"),
        (DATA, 'answer("n", 2, printed=2); answer("n", 2, printed=2)', "Two answers"),
        (DATA, "pass", "never calls answer"),
        ("F = 1", "pass", "needs a code cell that ends in ask"),
        ('ask("X-2")', "pass", "ids must be the same"),
        ('F = vary(0 * kN)\nask("X-1")', "pass", "no other value"),
        (SYMBOLS, 'answer("M", p * l**2 / 8, printed=p * l**2 / 9)', "the source prints"),
        (SYMBOLS, 'answer("M", bracket(l, 1), reasoned=True)', "say where it holds"),
        (SYMBOLS, 'answer("M", (p - l) ** 0.5, reasoned=True)', "no real value"),
    ],
)
def test_a_badly_written_exercise_is_told_why(load, data, solution, complaint):
    with pytest.raises(ExerciseError, match=complaint):
        load(data=data, solution=solution).variant()


def test_a_tiny_result_is_zero_only_if_its_evidence_is(load):
    solution = 'answer("a", 3e-17, independent=1 - 1); answer("b", 3e-17, independent=6e-17 / 2)'
    assert [a.expected.text for a in load(solution=solution).variant().answers] == ["0", "3e-17"]


def test_the_evidence_is_the_weakest_and_the_verdict_needs_every_claim(load):
    found = load(
        solution='answer("a", 2, printed=2, claimed=2)\n'
        'answer("b", 30 * deg, deg, independent=pi / 6, claimed=that(False, "it is right"))'
    ).variant()
    assert (found.evidence, found.verdict) == ("independent", "false")
    assert found.answers[1].expected.si == approx(0.5235988)


def test_a_formula_is_checked_where_it_holds(load):
    solution = 'answer("M", p * bracket(l / 2, 1), where={x: (0, l)}, reasoned=True)'
    found = load(data=SYMBOLS, solution=solution)
    assert found.check("M", "p<x - 0.5L>").correct
    assert not found.check("M", "p(x - l/2)").correct


def test_the_unknown_is_not_offered_as_a_symbol_of_its_own_answer(load):
    (answer,) = load(data=SYMBOLS, solution='answer("x", l / 2, reasoned=True)').variant().answers
    assert answer.expected.shape.symbols == ("l", "p")


def test_a_seed_always_draws_the_same_round_numbers(load):
    found = load()
    forces = [found.variant(seed).data["F"].m_as(kN) for seed in range(40)]
    assert forces == [found.variant(seed).data["F"].m_as(kN) for seed in range(40)]
    assert set(forces) <= {7 + step / 2 for step in range(15)} - {10} and len(set(forces)) > 8
    assert found.variant(3).check("M", f"{forces[3]} kN m").correct
    assert found.variant(3).verdict is None


def test_a_draw_that_breaks_a_requirement_or_a_model_is_drawn_again(load):
    found = load(
        data='n = vary(5, between=(1, 9))\nask("X-1")',
        solution='require(n > 3, "n is large")\nTube(7, n)\nanswer("n", n, printed=5)',
    )
    assert {found.variant(seed).data["n"] for seed in range(30)} == {4, 6}


def test_a_variant_is_still_held_to_its_second_route(load):
    found = load(solution='answer("M", F * L / 4, kN * m, independent=10 * kN * m)')
    assert found.variant().evidence == "independent"
    with pytest.raises(EvidenceError):
        found.variant(1)


def test_cells_that_a_student_adds_are_passed_over(tmp_path):
    path = write_exercise(tmp_path)
    notebook = json.loads(path.read_text())
    scratch = {"cell_type": "code", "source": "my scratch work (", "metadata": {}, "outputs": []}
    for place in (5, 4, 3):
        notebook["cells"].insert(place, scratch)
    path.write_text(json.dumps(notebook), encoding="utf-8-sig")
    assert exercise("X-1", [path]).check("M", "10 kNm").correct


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ('{"cells": [', "damaged"),
        ("[]", "no list of cells"),
        ('{"cells": [], "metadata": {"resmat": {"format": 2}}}', "upgrade resmat"),
    ],
)
def test_a_bad_notebook_is_named(tmp_path, content, complaint):
    (tmp_path / "bad.ipynb").write_text(content)
    with pytest.raises(ExerciseError, match=f"bad.ipynb.*{complaint}"):
        exercise("X-1", [tmp_path])


def test_an_id_used_twice_is_refused_unless_one_is_a_duplicate_file(tmp_path):
    write_exercise(tmp_path)
    write_exercise(tmp_path, name="mine-Copy1.ipynb")
    assert exercise("X-1", [tmp_path]).notebook.name == "mine.ipynb"
    write_exercise(tmp_path, name="other.ipynb", data=DATA.replace("4 * m", "5 * m"))
    with pytest.raises(ExerciseError, match="Two exercises have the id X-1"):
        exercise("X-1", [tmp_path])


def test_the_form_finds_the_running_notebook_or_asks_for_a_save(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ExerciseError, match="save the notebook"):
        exercise_at_hand("X-1")
    (tmp_path / "a.ipynb").write_text("not JSON")
    write_exercise(tmp_path)
    write_exercise(tmp_path, name="mine-Copy1.ipynb")
    assert exercise_at_hand("X-1").notebook.name == "mine.ipynb"
    monkeypatch.setenv("JPY_SESSION_NAME", "somewhere/mine-Copy1.ipynb")
    assert exercise_at_hand("X-1").notebook.name == "mine-Copy1.ipynb"


def test_one_path_serves_for_a_list_of_them(tmp_path):
    path = write_exercise(tmp_path)
    assert exercise("X-1", path) is exercise("X-1", str(path)) is exercise("X-1", [path])


def test_two_private_copies_of_a_notebook_may_share_what_neither_changed(tmp_path):
    second = tmp_path / "second.ipynb"
    second.write_bytes(write_exercise(tmp_path).read_bytes())
    assert exercise("X-1", tmp_path).notebook.name == "mine.ipynb"


def test_a_notebook_saved_under_another_name_does_not_break_the_bank(tmp_path, monkeypatch):
    monkeypatch.setattr("resmat_lib.course.bank.shipped_course", lambda: tmp_path)
    folder = tmp_path / "exercises"
    folder.mkdir()
    for name in ("01_spans", "01_spans (mine)", "01_spans-Copy1", "notes"):
        write_exercise(folder, name=f"{name}.ipynb")
    assert [found.notebook.stem for found in exercises()] == ["01_spans"]
    write_exercise(folder, name="02_more.ipynb")
    with pytest.raises(ExerciseError, match="Two exercises"):
        exercises()


@pytest.mark.parametrize("heading", ["### X-1 - ", "### X-1: ", " ## X-1 — ", "### X-1\xa0· "])
def test_a_heading_may_be_typed_without_the_raised_dot(tmp_path, heading):
    path = write_exercise(tmp_path)
    notebook = json.loads(path.read_bytes()) | {"metadata": None}
    source = notebook["cells"][2]["source"]
    source[0] = source[0].replace("### X-1 · ", heading)
    notebook["cells"].insert(3, {"cell_type": "markdown", "source": "### Note - no exercise"})
    path.write_text(json.dumps(notebook))
    assert exercise("X-1", path).title == "A span"
    assert exercise("X-1", path).check("M", "10 kNm").correct


def test_a_search_needs_no_accents_and_takes_a_chapter_by_its_title():
    bank = exercises()
    assert search(bank, words=["foppl"]) == search(bank, words=["Föppl"]) != []
    assert search(bank, chapter="Shear and moment") == search(bank, chapter="shear_moment") != []
