import base64
import json
import re
from xml.etree import ElementTree

import pytest

from resmat_lib.answers.checking import as_text, check
from resmat_lib.assignments.drawings.picture import drawing_html
from resmat_lib.assignments.drawings.stamps import stamp_of
from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.stored import unpack
from tests.assignments.classroom import (
    brief,
    cell,
    filled,
    hand_in,
    resmat,
    right,
    table,
    write_course,
)
from tests.assignments.drawn_course import SPEC, write_drawn_course
from tests.assignments.session import Kernel, faults, notebook_of, read, said

ID = "007"


@pytest.fixture(scope="module")
def hw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drawn")
    resmat("assign", write_drawn_course(folder), "--out", folder / "hw")
    return folder / "hw"


@pytest.fixture(scope="module")
def key(hw):
    return read_key(hw)


@pytest.fixture(scope="module")
def kernel():
    running = Kernel()
    yield running
    running.close()


def scaled(key, factor, place, question=0):
    """The student's right diagram, with every value multiplied."""
    expected = key.case(key.questions[question], ID).answers[place]
    rows = [[*row[:2], *(factor * y for y in row[2:])] for row in expected.diagram["pieces"]]
    return as_text(expected.shape, rows)


def another_id(key):
    own = key.case(key.questions[0], ID)
    others = ((str(n), key.case(key.questions[0], str(n))) for n in range(100, 200))
    return next(id for id, case in others if case.data["l"] != own.data["l"])


def scores(tmp_path):
    rows = table(tmp_path / "out/answers.csv")
    return {(row["question"], row["answer"]): float(row["score"]) for row in rows}


def pictures(page):
    found = re.findall(r'base64,([^"]*)" alt="(?:Your diagram|The right)', page)
    return [ElementTree.fromstring(base64.b64decode(one)) for one in found]


def words(picture):
    return "".join(picture.itertext())


def test_the_hand_out_holds_nothing_of_a_right_diagram(hw, key):
    source = "".join(cell(json.loads((hw / "assignment.ipynb").read_bytes()), "setup")["source"])
    pool = json.dumps(unpack(re.search(r'globals\(\), "(.*)"', source)[1]))
    assert not re.search("pieces|coefficients|peak|SECRET", pool)
    for case in key.questions[0].cases:
        assert f"{case.answers[2].diagram['pieces'][0][4]}" not in pool
        assert 0 < case.ends[0] < 150 < case.ends[1]


def test_no_variants_drawing_passes_for_anothers_even_if_only_a_load_varies(tmp_path):
    data = "P = vary(100 * kN, between=(90, 115))\nl = 4 * m\nask('D-3')"
    beam = "Beam(l, supports=[Pin(0), Roller(l)], loads=[Force(-P, l / 2)]).solve()"
    solution = f"answer('M', {beam}.moment, independent={{l / 2: P * l / 4}})"
    spec = 'notebooks = ["private.ipynb"]\nvariants = 6\n[[question]]\nexercise = "D-3"'
    file = write_course(tmp_path, spec, {"D-3": ("Draw $M$.", data, solution)})
    resmat("assign", file, "--out", tmp_path / "hw")
    answers = [case.answers[0] for case in read_key(tmp_path / "hw").questions[0].cases]
    passes = [sum(check(one, other.text).correct for other in answers) for one in answers]
    assert len(passes) > 1 and set(passes) == {1}


def test_drawings_earn_their_stage_and_the_file_overrides_it(hw, key, graded, tmp_path):
    first = {"V": scaled(key, 1.15, 1), "M": scaled(key, 1.15, 2), "R_A": ""}
    second = {"M": scaled(key, -1, 0, 1), "v": scaled(key, -7, 1, 1)}
    rows = graded({"a.ipynb": filled(hw, ID, Q1=first, Q2=second)})
    assert rows[0]["status"] == "ok"
    earned = scores(tmp_path)
    assert (earned["Q1", "V"], earned["Q1", "M"]) == (7, 8)  # M follows from that V
    assert (earned["Q2", "M"], earned["Q2", "v"]) == (9, 1.8)


@pytest.mark.parametrize(
    ("text", "score"),
    [
        ("0 to 6 m: 3 kN m", 3),
        ("0 to 6 m: 0 kN m", 0),
        ("0 to 4 m: 0 kN m; 4 to 6 m: 0", 0),
        ("0 to 4 m: 0 via 4 to -8; 4 to 6 m: -8 via -2 to 0", 0),
        ("; ".join(f"{n / 10} to {(n + 1) / 10} m: {n % 2 * 9} to 4 kN m" for n in range(60)), 0),
    ],
    ids=["no break", "flat", "flat with a break", "no unit", "scribble"],
)
def test_no_share_is_earned_by_what_is_no_attempt(hw, graded, tmp_path, text, score):
    graded({"a.ipynb": filled(hw, ID, {"Q2": {"M": text}})})
    assert scores(tmp_path)["Q2", "M"] == score


def test_a_drawing_longer_than_a_typed_answer_is_marked_whole(hw, key, graded):
    from resmat_lib.answers.diagrams.exact import segments

    expected = key.questions[1].cases[0].answers[0]
    parts = segments(expected.diagram["breaks"], expected.diagram["coefficients"])
    cuts = [cut.piece() for part in parts for cut in part.cut([n / 8 for n in range(48)])]
    text = as_text(expected.shape, cuts)
    assert len(text) > 1500
    assert brief(graded({"a.ipynb": filled(hw, ID, {"Q2": {"M": text}})})) == [(ID, "10", "ok")]


def test_a_drawing_keeps_its_tolerance_unless_its_own_table_sets_a_fair_one(key, tmp_path):
    assert [one.tolerance for one in key.questions[0].cases[0].answers] == [0.005, 0.025, 0.025]
    spec = write_drawn_course(
        tmp_path, SPEC.replace("R_A = { points = 1", "V = { tolerance = 0.01")
    )
    assert "2.5% to 4%" in resmat("assign", spec, "--out", tmp_path / "hw", status=1)


def test_a_classmates_drawings_are_noticed_and_ones_own_mistakes_are_not(hw, key, graded):
    other = another_id(key)
    copied = {name: right(hw, other)["Q1"][name] for name in ("V", "M")}
    files = {"a.ipynb": filled(hw, ID, Q1=copied), "b.ipynb": filled(hw, other)}
    rows = {row["student_id"]: row["status"] for row in graded(files)}
    assert f"fit another student's data, those of {other}" in rows[ID] and rows[other] == "ok"
    files["a.ipynb"] = filled(hw, ID, Q1={"V": scaled(key, -1, 1), "M": scaled(key, 2, 2)})
    assert [row["status"] for row in graded(files, "--fresh")] == ["ok", "ok"]


def test_the_feedback_page_lays_the_right_diagram_over_unless_it_is_hidden(hw, graded, tmp_path):
    files = {"a.ipynb": filled(hw, ID, {"Q2": {"M": "0 to 4 m: 0 to -5 kN m; B to C: -5 to 0"}})}
    graded(files)
    page = (tmp_path / "out/feedback/007.html").read_text(encoding="utf-8")
    assert "<script" not in page and "parabola" in page
    *_, moment, _ = shown = pictures(page)
    assert len(shown) == 4 and all(text in words(moment) for text in ("−5", "−8", "4.5"))
    graded(files, "--hide-answers")
    [moment] = pictures((tmp_path / "out/feedback/007.html").read_text(encoding="utf-8"))
    assert "−5" in words(moment) and not re.search("8|4.5|right", words(moment))


def test_the_right_diagram_shows_a_cubics_own_peak(key):
    # 24 x - 2 x^3 / 3 peaks at 55.43, but the parabola through its ends and its middle at 54.
    moment = key.questions[1].cases[0].answers[0]
    cubic = {"breaks": [0, 6], "coefficients": [[0, 24e3, 0, -2e3 / 3]], "peak": 55_426}
    [picture] = pictures(drawing_html(moment.shape, "", right=cubic))
    assert "55.43" in words(picture) and "54" not in words(picture)


def test_what_the_editor_writes_after_the_run_is_marked_with_no_remark(hw, key, kernel):
    source = 'l, a, P = given("Q1")\nsubmit("Q1", R_A=P * (l - a) / l, V="{}", M="{}")'
    stamp, texts = stamp_of(key.case(key.questions[0], ID).data), right(hw, ID)["Q1"]
    notebook = kernel.run_all(notebook_of(hw, source.format(scaled(key, 2, 1), texts["M"])))
    views = [out for out in notebook["cells"][-1]["outputs"] if "widget" in str(list(out["data"]))]
    assert len(views) == 2
    notebook["cells"][-1]["source"] = source.format(f"{texts['V']} {stamp}", "")
    submission = read(notebook, key)
    assert faults(submission) == []
    assert submission.answers["Q1"].keys() == {"R_A", "V"}  # M was cleared
    assert submission.answers["Q1"]["V"] == texts["V"]


def test_a_drawing_for_other_data_is_said_to_be_so_after_run_all(hw, key, kernel):
    stamp = stamp_of(key.case(key.questions[0], ID).data)
    source = f'submit("Q1", V="{right(hw, ID)["Q1"]["V"]} {stamp}")'
    assert "other data" not in said(kernel.run_all(notebook_of(hw, source)))
    notebook = kernel.run_all(notebook_of(hw, source, id=another_id(key)))
    assert "This drawing was made for other data" in said(notebook)
    assert faults(read(notebook, key)) == ["drawn for other data: Q1"]


def test_a_computed_diagram_is_shown_as_it_is_read_and_is_marked(hw, key, kernel):
    working = (
        'from resmat_lib import Beam, Force, Pin, Roller\nl, a, P = given("Q1")\n'
        "result = Beam(l, supports=[Pin(0), Roller(l)], loads=[Force(-P, a)]).solve()"
    )
    notebook = notebook_of(hw, working, 'submit("Q1", V=result.shear, M=result.shear)')
    [output] = kernel.run_all(notebook)["cells"][-1]["outputs"]
    assert len(pictures(output["data"]["text/html"])) == 1
    assert "That diagram shows a force" in said(notebook)
    answers = key.case(key.questions[0], ID).answers
    assert check(answers[1], read(notebook, key).answers["Q1"]["V"]).correct


def test_nbgrader_gives_partial_marks_and_credit_for_ones_own_shear(hw, key, kernel, tmp_path):
    resmat("export", "nbgrader", hw, "--out", tmp_path / "hw.ipynb")
    notebook = json.loads((tmp_path / "hw.ipynb").read_bytes())
    stamp = stamp_of(key.case(key.questions[0], ID).data)
    drawn = f'V = "{scaled(key, 1.15, 1)} {stamp}"\nM = "{scaled(key, 1.15, 2)} {stamp}"'
    tests = ["".join(cell(notebook, f"Q1-test-{n}")["source"]) for n in (2, 3)]
    *_, shear, moment = kernel.run_all(notebook_of(hw, drawn, *tests))["cells"]
    earned = [float(one["outputs"][-1]["data"]["text/plain"]) for one in (shear, moment)]
    assert earned == pytest.approx([7, 8])


def test_moodle_asks_for_key_ordinates_and_refuses_an_elastic_curve(hw, tmp_path):
    refusal = resmat("export", "moodle", hw, "--out", tmp_path / "a.xml", status=1)
    assert "elastic curve" in refusal and "answers.v = { points = 0 }" in refusal
    stored = json.loads((hw / "key.json").read_bytes())
    stored["questions"][1]["parts"][1]["points"] = 0
    folder = hand_in(tmp_path / "hw", {"key.json": stored})
    assert "takes no drawings" in resmat("export", "moodle", folder, "--out", tmp_path / "a.xml")
    questions = ElementTree.parse(tmp_path / "a.xml").findall("question[@type='cloze']")
    texts = (question.findtext("questiontext/text") for question in (questions[0], questions[-1]))
    first, last = (re.findall(r"\{(\d+):NUMERICAL:=([^:]+):([^~}]+)", text) for text in texts)
    assert [float(value) for _, value, _ in last] == [0, -8, -8, 0, 4.5, -8]
    assert {tolerance for *_, tolerance in last} == {"0.2"}
    weights = [int(weight) for weight, *_ in first]
    assert len(weights) == 1 + 4 + 6
    assert 10 * weights[0] == sum(weights[1:5]) == sum(weights[5:])
