"""Assignments that ask for Gaviria's V_y. format_1/shear was written by the first release."""

import shutil
from pathlib import Path

from resmat_lib.assignments.key import read_key
from tests.assignments.classroom import filled, hand_in, resmat, right, table

RELEASED = Path(__file__).parent / "format_1/shear"


def asked(key):
    return [[part.name for part in question.parts] for question in key.questions]


def score(hw, notebook, folder):
    resmat("grade", hw, hand_in(folder / "in", {"a.ipynb": notebook}), "--out", folder / "out")
    (row,) = table(folder / "out/grades.csv")
    return float(row["score"])


def test_a_released_folder_keeps_its_names_signs_and_statements(tmp_path):
    hw = shutil.copytree(RELEASED / "hw", tmp_path / "hw")
    before, handed_in = read_key(hw), filled(hw, "17")
    said = resmat("assign", RELEASED / "hw.toml", "--out", hw)
    after = read_key(hw)
    assert "Grade again" not in said and "other answers" not in said and "stays" not in said
    assert after.fingerprint == before.fingerprint
    assert asked(after) == [["M", "V_y"], ["V_left", "V_right"], ["change", "slope"]]
    assert [q.statement for q in after.questions] == [q.statement for q in before.questions]
    assert score(hw, handed_in, tmp_path) == 5


def test_a_released_key_marks_the_sign_that_it_asked_for(tmp_path):
    hw = RELEASED / "hw"
    first = right(hw, "17")["Q1"]
    in_v = filled(hw, "17", Q1=first | {"V_y": first["V_y"].removeprefix("-")})
    assert score(hw, in_v, tmp_path) == 4


def test_a_new_question_asks_for_v_unless_the_file_names_v_y(tmp_path):
    resmat("assign", RELEASED / "hw.toml", "--out", tmp_path / "hw")
    key = read_key(tmp_path / "hw")
    assert asked(key) == [["M", "V_y"], ["V_before", "V_after"], ["Delta_M", "gradient"]]
    named, plain, _ = key.questions
    assert named.parts[1].points == 2 and named.cases[0].answers[1].si < 0
    assert "give `V_y` in place of `V`" in named.statement
    assert plain.cases[0].answers[0].si > 0 and "V_y" not in plain.statement
    assert score(tmp_path / "hw", filled(tmp_path / "hw", "17"), tmp_path) == 5


def test_a_question_cannot_mix_the_two_signs(tmp_path):
    file = tmp_path / "hw.toml"
    file.write_text(
        '[[question]]\nexercise = "G11.4-2"\n'
        "answers.V_left = { points = 1 }\nanswers.V_after = { points = 1 }"
    )
    assert "not for V_after" in resmat("assign", file, "--out", tmp_path / "hw", status=1)
