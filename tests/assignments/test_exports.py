import base64
import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.parsing.formulas import evaluate
from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.platforms.formula_values import telling_points
from resmat_lib.assignments.platforms.moodle_quiz import moodle_bank
from tests.assignments.classroom import cell, hand_in, resmat, right, write_course


@pytest.fixture(scope="module")
def bank(tmp_path_factory):
    """The Moodle questions, by category."""
    folder = tmp_path_factory.mktemp("moodle")
    resmat("export", "moodle", write_course(folder), "--out", folder / "bank.xml")
    categories = {}
    for question in ElementTree.parse(folder / "bank.xml").getroot():
        if question.get("type") == "category":
            questions = categories[question.findtext("category/text")] = []
        else:
            questions.append(question)
    return categories


def test_moodle_gets_a_category_of_variants_for_each_question(bank):
    kinds = {name: (found[0].get("type"), len(found)) for name, found in bank.items()}
    assert kinds == {
        "$course$/Homework 3/Q1": ("numerical", 8),
        "$course$/Homework 3/Q2": ("cloze", 8),
        "$course$/Homework 3/Q3": ("numerical", 10),
        "$course$/Homework 3/Q4": ("multichoice", 1),
    }
    texts = [one.findtext("questiontext/text") for found in bank.values() for one in found]
    assert r"\(\tau_w\)" in texts[0] and r"\(0&lt;x&lt;l\)" in texts[16]
    assert not any("$" in text for text in texts)
    claim = bank["$course$/Homework 3/Q4"][0]
    assert claim.findtext("answer[@fraction='100']/text") == "false"


def test_moodle_accepts_the_right_value_in_another_unit(hw, bank):
    cases = read_key(hw).questions[0].cases
    for question, case in zip(bank["$course$/Homework 3/Q1"], cases, strict=True):
        units = {
            u.findtext("unit_name"): float(u.findtext("multiplier")) for u in question.iter("unit")
        }
        best, signed = question.findall("answer")
        value = float(best.findtext("text"))
        assert next(iter(units.items())) == ("mm", 1)
        assert case.answers[0].si / units["m"] == pytest.approx(value)
        assert float(best.findtext("tolerance")) == pytest.approx(value / 100, rel=1e-3)
        assert (signed.get("fraction"), float(signed.findtext("text"))) == ("50", -value)


def test_a_cloze_question_has_weighted_gaps_and_its_sketch(hw, bank):
    question, case = bank["$course$/Homework 3/Q2"][0], read_key(hw).questions[1].cases[0]
    text, file = question.findtext("questiontext/text"), question.find("questiontext/file")
    gaps = re.findall(r"\{(\d+):NUMERICAL:=([\d.]+):.*?(?<!\\)\} (\S+)</p>", text)
    assert [(weight, unit) for weight, _, unit in gaps] == [("1", "kN"), ("2", "kN·m")]
    assert [float(gap[1]) * 1000 for gap in gaps] == pytest.approx([a.si for a in case.answers])
    assert r"\#1 is not {mid\} span" in text
    assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in text
    assert base64.b64decode(file.text).startswith(b"\x89PNG")


def test_a_formula_is_asked_as_its_value_at_a_point_in_its_range(bank):
    for question in bank["$course$/Homework 3/Q3"]:
        text = re.sub("<.*?>", "", question.findtext("questiontext/text"))
        at = {name: float(value) for name, value in re.findall(r"(\w+) = ([\d.]+)", text)}
        assert 0 < at["x"] < at["l"]
        moment = at["p0"] * at["x"] * (at["l"] - at["x"]) / 2
        assert float(question.findtext("answer/text")) == pytest.approx(moment)


@pytest.mark.parametrize(
    ("right_one", "symbols", "wrong_ones"),
    [
        ("2*T*r/(pi*R^4)", "R T r", ["2*r/(pi*R^3)", "2*T/(pi*R^3)", "2*T*R/(pi*r^4)"]),
        ("q*l^2/2 + P*l", "P l q", ["q*l/2 + P*l", "q*l^2/2", "P*l^2/2 + q*l", "q*l^2 + P*l"]),
    ],
)  # fmt: skip
def test_the_stated_values_tell_a_formula_from_likely_wrong_ones(right_one, symbols, wrong_ones):
    shape = Shape("y", "expression", symbols=tuple(symbols.split()))
    points = telling_points(Expected(shape, right_one), 10)
    assert len({tuple(point.values()) for point, _ in points}) == 10
    for point, value in points:
        assert len(set(point.values())) == 3 and value == pytest.approx(evaluate(right_one, point))
        assert all(abs(evaluate(wrong, point) / value - 1) > 0.02 for wrong in wrong_ones)


def test_a_point_loads_bracket_counts_as_zero_away_from_the_load():
    shape, ranges = Shape("q", "expression", symbols=("F", "l", "x")), {"x": ("0", "l")}
    impulse = "F*<x - l/2>^-1"
    assert telling_points(Expected(shape, impulse, ranges=ranges), 10) == []
    points = telling_points(Expected(shape, f"{impulse} + F*<x>^0/l", ranges=ranges), 3)
    assert [value * at["l"] / at["F"] for at, value in points] == pytest.approx([1, 1, 1])


@pytest.mark.parametrize(
    ("decimal", "words"), [("comma", "as in 12,5"), ("point", "as in 12.5"), (None, "this site's")]
)
def test_each_question_that_takes_a_number_names_the_decimal_mark(hw, decimal, words):
    quiz = ElementTree.fromstring(moodle_bank(replace(read_key(hw), decimal=decimal)))
    said = {(q.get("type"), words in q.findtext("questiontext/text", "")) for q in quiz}
    assert {kind for kind, named in said if named} == {"numerical", "cloze"} and len(said) == 4


def test_a_frozen_assignment_can_be_exported_too(hw, tmp_path):
    resmat("export", "moodle", hw, "--out", tmp_path)
    file = ElementTree.parse(tmp_path / "hw.xml").find(".//file")
    assert file.get("name").endswith(".svg") and base64.b64decode(file.text).startswith(b"<svg")


def answered(release, id, answers):
    notebook = json.loads(release)
    for name, texts in {"student": {"student_id": id}, **answers}.items():
        one = cell(notebook, name if name == "student" else f"{name}-answer")
        lines = "\n".join(f"{variable} = {text!r}" for variable, text in texts.items())
        one["source"] = "".join(one["source"]).replace("raise NotImplementedError()", lines)
    return notebook


def test_the_real_nbgrader_gives_full_marks_part_marks_and_none(hw, tmp_path):
    from nbgrader.api import Gradebook

    def nbgrader(*arguments):
        homes = {f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("CONFIG", "DATA")}
        # nbgrader runs alembic by its name.
        path = {"PATH": os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])}
        command = [sys.executable, "-m", "nbgrader", *arguments]
        done = subprocess.run(
            command, cwd=tmp_path, env=os.environ | homes | path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr

    resmat("export", "nbgrader", hw, "--out", tmp_path / "source/hw3/hw.ipynb")
    nbgrader("generate_assignment", "hw3")
    release = (tmp_path / "release/hw3/hw.ipynb").read_text(encoding="utf-8")
    assert not re.search("nbgrader_marks|SECRET|lecturer", release)
    assert right(hw, "lecturer")["Q3"]["M"] not in release
    slipped = {"Q1": {"R": "-" + right(hw, "2")["Q1"]["R"]}, "Q4": {"claim": "true"}}
    students = {
        "right": answered(release, "1", right(hw, "1")),
        "slipped": answered(release, "2", slipped),
        "blank": release.encode(),
    }
    hand_in(tmp_path / "submitted", {f"{who}/hw3/hw.ipynb": nb for who, nb in students.items()})
    nbgrader("autograde", "hw3")
    with Gradebook(f"sqlite:///{tmp_path / 'gradebook.db'}") as book:
        found = {who: book.find_submission("hw3", who) for who in students}
        assert {who: one.score for who, one in found.items()} == {
            "right": 10,
            "slipped": 2,
            "blank": 0,
        }
        assert found["right"].max_score == 10


@pytest.mark.parametrize("name", ["key.json", "assignment.ipynb"])
def test_an_export_never_replaces_the_key_or_the_hand_out(hw, name):
    before = (hw / name).read_bytes()
    assert "another --out" in resmat("export", "nbgrader", hw, "--out", hw / name, status=1)
    assert (hw / name).read_bytes() == before


def test_only_a_claim_says_how_false_and_depends_differ(hw, bank):
    texts = [found[0].findtext("questiontext/text") for found in bank.values()]
    assert ["False: in none" in text for text in texts] == [False, False, False, True]
    assert (hw / "assignment.ipynb").read_text(encoding="utf-8").count("False: in none") == 1
