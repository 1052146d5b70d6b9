import base64
import itertools
import json
import re
from collections import Counter

import nbformat
import pytest

from resmat_lib.answers.checking import check
from resmat_lib.assignments import student_key
from resmat_lib.assignments.ids import normal_id, pick
from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.stored import unpack
from resmat_lib.course import exercise
from resmat_lib.notation.mathml import mathml
from tests.assignments.classroom import EXERCISES, SPEC, cell, resmat, write_course

HEAD = 'title = "T"\nnotebooks = ["private.ipynb"]\nvariants = 2\n'
ONE = '[[question]]\nexercise = "P-1"\n'


def assigned(folder, spec, **options):
    resmat("assign", write_course(folder, spec, **options), "--out", folder / "hw", "--replace")
    return read_key(folder / "hw")


def test_the_hand_out_is_a_small_valid_notebook_with_the_promised_cells(hw):
    text = (hw / "assignment.ipynb").read_text(encoding="utf-8")
    notebook = nbformat.reads(text, 4)
    nbformat.validate(notebook)
    source = "\n".join(one.source for one in notebook.cells)
    assert source.count('student_id = ""') == 1
    assert re.findall(r"submit\(.*", source) == [
        'submit("Q1", R="")',
        'submit("Q2", R_A="", M="")',
        'submit("Q3", M="")',
        'submit("Q4", claim="")',
    ]
    assert cell(notebook, "setup").metadata.jupyter.source_hidden
    assert cell(notebook, "Q2-data").source == 'l, a, N_ = given("Q2")'
    assert len(text) < 30_000


def test_the_hand_out_holds_no_answer_hint_solution_title_or_exercise_id(hw):
    notebook = json.loads((hw / "assignment.ipynb").read_bytes())
    packed = re.search(r'"([A-Za-z0-9+/=]{100,})"', "".join(cell(notebook, "setup")["source"]))[1]
    pool = unpack(packed)
    everything = json.dumps([notebook, pool], ensure_ascii=False).replace(packed, "")
    assert "SECRET" not in everything and "P-1" not in everything
    cases = [case for question in pool["questions"].values() for case in question]
    assert {name for case in cases for name in case} == {"data", "html", "sketch", "shapes"}
    for question in read_key(hw).questions[:3]:
        for case, public in zip(question.cases, pool["questions"][question.label], strict=True):
            seen = json.dumps([notebook["cells"][3:], public], ensure_ascii=False)
            for expected in case.answers:
                assert expected.text not in seen
                assert f"{expected.si}" not in seen or expected.si is None


def test_a_students_key_has_the_form_of_the_banks_and_fits_their_data(hw):
    entries = json.loads(resmat("key", "--assignment", hw, "--student", "0042", "--json"))
    assert entries[0].keys() > exercise("G10.3-13").variant().key().keys()
    assert [entry["question"] for entry in entries] == ["Q1", "Q2", "Q3", "Q4"]
    data, (radius,) = entries[0]["data"], entries[0]["answers"]
    torque, stress = data["T"]["value"] * 1e3, data["tau_w"]["value"] * 1e6
    assert radius["si"] == pytest.approx((2 * torque / (3.14159265 * stress)) ** (1 / 3))
    assert entries == student_key(hw, " 42")
    assert entries[3]["verdict"] == "false"


@pytest.mark.parametrize(
    "spellings",
    [
        ["0012345", "12345", 12345, 12345.0, " 12 345\u00a0", "12.345", "'012345", "１２３４５"],
        ["A0123-K", "a0123k", " a 0123–K\u200b"],
        ["", "  ", None, '""'],
    ],
)
def test_an_id_is_the_same_however_it_is_written(spellings):
    assert len(set(map(normal_id, spellings))) == 1


def test_different_ids_stay_different_and_spread_evenly_over_the_variants():
    assert len(set(map(normal_id, ["10", "100", "1.5", "15", "a01", "a1", "0", ""]))) == 8
    counts = Counter(pick("abc", "Q1", id, 10) for id in range(2000))
    assert len(counts) == 10 and min(counts.values()) > 160


def test_no_variant_accepts_the_answer_of_another_or_of_the_book(tmp_path):
    (question,) = assigned(tmp_path, HEAD.replace("= 2", "= 15") + ONE).questions
    answers = [case.answers[0] for case in question.cases]
    assert len(answers) == 15
    assert not any(check(a, b.text).correct for a, b in itertools.permutations(answers, 2))
    assert not any(check(a, "20.87 mm").correct for a in answers)


def test_assigning_again_gives_the_same_files(hw, tmp_path):
    moved = tmp_path / hw.parent.name
    moved.mkdir()
    resmat("assign", write_course(moved), "--out", tmp_path / "hw")
    for name in ("assignment.ipynb", "key.json"):
        assert (tmp_path / "hw" / name).read_bytes() == (hw / name).read_bytes()


def test_marks_can_change_after_handing_out_but_the_data_cannot(tmp_path):
    first = assigned(tmp_path, HEAD + ONE)
    kinder = write_course(tmp_path, HEAD + ONE + "points = 5\ntolerance = 0.1")
    resmat("assign", kinder, "--out", tmp_path / "hw")
    second = read_key(tmp_path / "hw")
    assert (second.fingerprint, second.points) == (first.fingerprint, 5)
    other = write_course(tmp_path, "seed = 2\n" + HEAD + ONE)
    assert "--replace" in resmat("assign", other, "--out", tmp_path / "hw", status=1)
    assert read_key(tmp_path / "hw") == second


def test_points_tolerance_and_partial_marks_go_to_each_answer(hw):
    question = read_key(hw).questions[1]
    assert [part.points for part in question.parts] == [1, 2]
    assert [one.tolerance for one in question.cases[0].answers] == [0.01, 0.05]
    assert question.parts[0].partial == {"wrong_sign": 0.5, "missing_unit": 0.25}


def test_the_keys_own_text_passes_a_tight_tolerance(tmp_path):
    (question,) = assigned(tmp_path, HEAD + ONE + "tolerance = 1e-6").questions
    assert all(check(case.answers[0], case.answers[0].text).correct for case in question.cases)


def test_a_draw_from_a_topic_repeats_no_question_and_prefers_those_that_vary(tmp_path):
    key = assigned(tmp_path, HEAD + '[[question]]\ntopic = "odds and ends"\ndraw = 2\n' + ONE)
    ids = [question.exercise["id"] for question in key.questions]
    assert ids[0] == "P-2" and ids[1] in ("P-3", "P-4") and ids[2] == "P-1"


def test_a_statement_takes_its_picture_along(tmp_path):
    (tmp_path / "my figure.png").write_bytes(b"picture")
    statement = "![](my%20figure.png) See [the lesson](../chapters/a.ipynb#b)."
    key = assigned(tmp_path, HEAD + ONE, exercises={"P-1": (statement, *EXERCISES["P-1"][1:])})
    content = base64.b64encode(b"picture").decode()
    assert key.questions[0].statement == f"![](data:image/png;base64,{content}) See the lesson."


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (HEAD, "has no question"),
        (HEAD + ONE + "pionts = 3", "Did you mean points?"),
        (HEAD + ONE + "seed = 3", "belongs at the top"),
        (HEAD + ONE + "points = -1", "points must be"),
        (HEAD + ONE + "points = nan", "points must be"),
        (HEAD + ONE + "points = 0", "worth no points"),
        (HEAD + ONE + "tolerance = 2", '"2%"'),
        (HEAD + ONE + "partial.wrong = 0.5", "unknown key 'wrong'"),
        (HEAD + ONE + "answers.D.points = 1", "asks for R, not for D"),
        (HEAD + ONE + "points = 2\nanswers.R.points = 1", "add up to 1"),
        (HEAD + ONE + 'topic = "x"', "either exercise"),
        (HEAD + ONE.replace("P-1", "P-11"), "Did you mean P-1"),
        (HEAD + '[[question]]\ntopic = "private"\ndraw = 5', "which has 4"),
        ("title = “T”", "straight quotes"),
        ("format = 99\n" + HEAD + ONE, "upgrade resmat"),
    ],
)
def test_a_fault_in_the_assignment_file_is_named(tmp_path, spec, message):
    file = write_course(tmp_path, spec)
    assert message in resmat("assign", file, "--out", tmp_path / "hw", status=1)
    assert not (tmp_path / "hw").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_assignment_file_is_read_as_notepad_saves_it(tmp_path, encoding):
    file = write_course(tmp_path)
    text = SPEC.replace("Homework", "Torsión").replace("= 8", "= 1").replace("\n", "\r\n")
    file.write_bytes(text.encode(encoding))
    assert "Torsión 3: 10 points" in resmat("assign", file, "--out", tmp_path / "hw")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:500], "damaged"),
        (lambda text: text.replace(": 2,", ": 99,", 1), "upgrade"),
    ],
)
def test_a_damaged_or_newer_key_is_refused(hw, tmp_path, change, message):
    text = change((hw / "key.json").read_text(encoding="utf-8"))
    (tmp_path / "key.json").write_text(text, encoding="utf-8")
    assert message in resmat("key", "--assignment", tmp_path, "--student", "1", status=1)


def test_maths_becomes_mathml_or_else_stays_as_its_source():
    assert "<msubsup><mi>τ</mi><mi>w</mi><mn>2</mn></msubsup>" in mathml(r"\tau^2_w")
    assert "<mfrac><mrow><mn>1</mn></mrow><mrow><mn>2</mn></mrow></mfrac>" in mathml(r"\tfrac12")
    assert "&lt;</mo>" in mathml("a<b")
    assert mathml(r"\unheard{<b>}") == r'<code class="latex">\unheard{&lt;b&gt;}</code>'
    assert mathml(r"a^b^c") == '<code class="latex">a^b^c</code>'


def test_a_statement_takes_a_pasted_picture_along(tmp_path):
    exercises = {"P-1": ("![](attachment:a.png)", *EXERCISES["P-1"][1:])}
    file = write_course(tmp_path, HEAD + ONE, exercises)
    notebook = nbformat.read(tmp_path / "private.ipynb", 4)
    notebook.cells[2].attachments = {"a.png": {"image/png": "AAAA"}}
    nbformat.write(notebook, tmp_path / "private.ipynb")
    resmat("assign", file, "--out", tmp_path / "hw")
    assert read_key(tmp_path / "hw").questions[0].statement == "![](data:image/png;base64,AAAA)"


def test_a_private_copy_of_a_bank_notebook_leaves_its_topic_whole(tmp_path):
    original = exercise("G10.3-13").notebook.read_bytes()
    (tmp_path / "exam.ipynb").write_bytes(original.replace(b"G10.3-13", b"EX-1"))
    spec = (
        'notebooks = ["exam.ipynb"]\nvariants = 1\n[[question]]\ntopic = "solid shafts"\ndraw = 3'
    )
    (tmp_path / "hw.toml").write_text(spec)
    assert "Q3" in resmat("assign", tmp_path / "hw.toml", "--out", tmp_path / "hw")


def test_a_printed_key_is_right_under_the_assignments_own_decimal_mark(tmp_path):
    data = 'L = vary(2.087 * m, among=[2.087, 3.125, 4.375])\nask("P-1")'
    exercises = {"P-1": ("Find L.", data, 'answer("L", L, m)')}
    key = assigned(tmp_path, f'decimal = "comma"\n{HEAD}{ONE}', exercises=exercises)
    (printed,) = student_key(tmp_path / "hw", "1")[0]["answers"]
    assert check(key.case(key.questions[0], "1").answers[0], printed["text"], "comma").correct
