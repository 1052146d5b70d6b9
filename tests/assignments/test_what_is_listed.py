"""What "To look at" and the feedback pages say, and what they leave unsaid."""

from dataclasses import replace

import pytest

from resmat_lib.assignments.grading.marking import mark
from resmat_lib.assignments.grading.rows import Row
from resmat_lib.assignments.grading.students import Student
from resmat_lib.assignments.grading.summary import to_look_at
from resmat_lib.assignments.key import read_key
from tests.assignments.classroom import TEN, filled, hand_in, resmat, right


def test_a_remark_that_many_share_does_not_hide_a_rare_one():
    rows = [Row(Student(str(n), ""), [], late_days=n + 1) for n in range(20)]
    rows[15].notes.append("syntax error: Q1")
    assert to_look_at(rows) == [rows[15], *rows[:15], *rows[16:]]


def test_of_two_files_the_better_is_named_if_it_does_not_count(hw, graded):
    files = {"a.ipynb": filled(hw, "7"), "b.ipynb": filled(hw, "7", Q1={"R": "1 km"})}
    counted, _ = graded(files)
    assert counted["score"] == "6" and "their other file scores 10: a.ipynb" in counted["status"]


@pytest.mark.parametrize(
    ("typed", "promised", "share", "listed"),
    [
        ("0.25", True, 1, True),
        ("0.25", False, 0, True),
        ("25", True, 1, False),
        ("0.35", True, 0, False),
    ],
)
def test_format_1_keeps_both_readings_of_a_bare_percentage(hw, typed, promised, share, listed):
    question = read_key(hw).questions[0]
    part, number = replace(question.parts[0], partial={}), question.cases[0].answers[0]
    expected = replace(number, shape=replace(number.shape, unit="%"), si=0.25, text="25 %")
    marked = mark(part, expected, typed, None, promised)
    assert (marked.score / part.points, bool(marked.doubt)) == (share, listed)


def test_an_answer_that_earns_its_marks_by_the_other_reading_gets_a_tick(tmp_path):
    hw = TEN / "hw"
    microns = float(right(hw, "7")["Q2"]["R"].split()[0]) * 1000
    sent = hand_in(tmp_path / "in", {"a.ipynb": filled(hw, "7", Q2={"R": f"{microns:,.0f} µm"})})
    assert "two readings" in resmat("grade", hw, sent, "--out", tmp_path / "out")
    page = (tmp_path / "out/feedback/7.html").read_text(encoding="utf-8")
    assert "✓ Correct, read as" in page and "✗" not in page
