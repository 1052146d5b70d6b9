"""Grading into a folder that has been graded before."""

import json
import shutil
from dataclasses import replace

import pytest

from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.setting.handout_notebook import write_file
from tests.assignments.classroom import TEN, filled, hand_in, resmat, table

HW = TEN / "hw"


@pytest.fixture
def out(tmp_path):
    """The class, graded from a zip and a roster that are gone."""
    given = [
        shutil.copy(TEN / n, tmp_path) for n in ("moodle_submissions.zip", "moodle_gradebook.csv")
    ]
    resmat("grade", HW, given[0], "--roster", given[1], "--out", tmp_path / "out")
    for path in given:
        (tmp_path / path).unlink()
    return tmp_path / "out"


def send(out, content, *options, name="assignment.ipynb"):
    return resmat(
        "grade", HW, hand_in(out.parent / "mail", {name: content}) / name, "--out", out, *options
    )


def scores(out):
    return {
        row["student_id"]: row["score"]
        for row in table(out / "grades.csv")
        if row["counted"] == "yes"
    }


def everything(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_one_late_file_changes_one_row_and_the_same_command_again_changes_nothing(out):
    before = table(out / "grades.csv")
    said = send(out, filled(HW, "1009"))
    changed = [
        new for old, new in zip(before, table(out / "grades.csv"), strict=True) if old != new
    ]
    assert [(row["student_id"], row["score"]) for row in changed] == [("001009", "10")]
    assert "001009 Raúl Sinentrega: 0 -> 10, from assignment.ipynb" in said
    assert table(out / "previous/1/grades.csv") == before
    files = everything(out)
    assert "No score has changed" in send(out, filled(HW, "1009"))
    assert everything(out) == files


def test_a_newer_file_replaces_an_older_one_and_the_old_zip_does_not_undo_it(out):
    send(out, filled(HW, "001003"))
    said = send(out, filled(HW, "001002", Q2={}))
    assert "assignment.ipynb, which scored 10" in said
    resmat("grade", HW, TEN / "moodle_submissions.zip", "--out", out)
    assert (scores(out)["001003"], scores(out)["001002"]) == ("10", "5")


@pytest.mark.parametrize("cut", [True, False], ids=["truncated", "blank"])
def test_a_broken_newer_file_leaves_the_mark_and_is_listed(out, cut):
    content = json.dumps(filled(HW, "001002", {})).encode()
    said = send(out, content[:-50] if cut else content)
    assert scores(out)["001002"] == "10" and "a file that came later is not counted" in said


def test_a_change_of_points_marks_everyone_again(out, tmp_path):
    key = json.loads((HW / "key.json").read_bytes())
    key["questions"][1]["parts"][0]["points"] = 15
    resmat("grade", hand_in(tmp_path / "hw", {"key.json": key}), "--out", out)
    assert (scores(out)["001001"], scores(out)["001003"]) == ("20", "17.5")


def test_fresh_forgets_the_submissions_and_the_roster_but_keeps_the_tables(out):
    before = table(out / "grades.csv")
    send(out, filled(HW, "77"), "--fresh")
    assert scores(out) == {"77": "10"} and table(out / "previous/1/grades.csv") == before
    assert not (out / "moodle_feedback.zip").exists()


def test_a_folder_of_format_1_keeps_its_class(out, tmp_path):
    old = shutil.copytree(TEN / "graded_in_format_1", tmp_path / "old")
    said = send(old, filled(HW, "001009"))
    assert scores(old) == scores(out) | {"001009": "10"}
    assert "001007 Luis Martín García: 0 -> 10" in said and "Give it again with --roster" in said
    resmat("grade", HW, TEN / "moodle_submissions.zip", "--out", old)
    assert len(table(old / "grades.csv")) == len(table(out / "grades.csv"))


@pytest.mark.parametrize("record", [b"{", None, b'{"format": 3}'])
def test_a_folder_whose_record_cannot_be_read_is_left_alone(out, record):
    path = out / ".resmat-graded.json"
    path.write_bytes(record) if record else path.unlink()
    files = everything(out)
    said = resmat("grade", HW, TEN / "canvas_submissions.zip", "--out", out, status=1)
    assert ("upgrade" if b"3" in (record or b"") else "--fresh") in said
    assert everything(out) == files


def test_of_several_sources_the_last_is_the_newest_unless_canvas_numbers_them(tmp_path):
    first = hand_in(
        tmp_path / "a", {"x.ipynb": filled(HW, "1"), "bo_7_902_x.ipynb": filled(HW, "2")}
    )
    worse = {"x.ipynb": filled(HW, "1", Q1={}), "bo_7_901_x.ipynb": filled(HW, "2", Q1={})}
    resmat("grade", HW, first, hand_in(tmp_path / "b", worse), "--out", tmp_path / "out")
    assert scores(tmp_path / "out") == {"1": "5", "2": "10"}


def test_a_file_mended_in_place_leaves_no_row_behind(tmp_path):
    text = json.dumps(filled(HW, "001001"))
    for id in ("OO1OO1", "001001"):
        sent = hand_in(tmp_path / "in", {"a.ipynb": text.replace("001001", id).encode()})
        resmat("grade", HW, sent, "--out", tmp_path / "out")
    assert scores(tmp_path / "out") == {"001001": "10"}


def test_a_late_file_finds_its_student_by_the_id_that_they_typed_before(tmp_path):
    out, roster = tmp_path / "out", TEN / "moodle_worksheet_default.csv"
    resmat("grade", HW, TEN / "moodle_submissions.zip", "--roster", roster, "--out", out)
    assert "matched by the id typed in another of their files" in send(out, filled(HW, "001003"))
    assert scores(out)["u3@example.invalid"] == "10"
    send(out, filled(HW, "001009"), name="late.ipynb")
    assert table(out / "moodle_worksheet.csv")[8]["Grade"] == ""


def test_a_worksheet_from_before_a_late_file_does_not_pass_it_as_on_time(tmp_path):
    late = {"Raúl Sinentrega_9_assignsubmission_file/a.ipynb": filled(HW, "001009")}
    (folder,) = hand_in(tmp_path / "in", late).iterdir()
    roster = TEN / "moodle_worksheet_default.csv"
    said = resmat("grade", HW, folder, "--roster", roster, "--out", tmp_path / "out")
    assert "lateness not known" in said
    grades = [row["Grade"] for row in table(tmp_path / "out/moodle_worksheet.csv")]
    assert grades == [""] * 8 + ["10", ""]


def test_a_late_penalty_is_never_passed_over_in_silence(tmp_path):
    hw, out = shutil.copytree(HW, tmp_path / "hw"), tmp_path / "out"
    write_file(hw / "key.json", replace(read_key(hw), late_penalty=0.1).to_json())

    def grade(*given):
        return resmat("grade", hw, *given, "--out", out)

    said = grade(TEN / "moodle_submissions.zip", "--roster", TEN / "moodle_gradebook.csv")
    assert "do not tell who was late" in said
    said = grade("--roster", TEN / "moodle_worksheet_default.csv")
    assert "who was late" not in said and "lateness" not in said
    mail = hand_in(tmp_path / "mail", {"a.ipynb": filled(HW, "001009")})
    assert "a.ipynb: lateness not known" in grade(mail)
    (out / "overrides.csv").write_text("student_id,question,score\n001009,late,2\n")
    assert "lateness not known" not in grade() and scores(out)["001009"] == "8"
    again = {"José Pérez García_3_assignsubmission_file/b.ipynb": filled(HW, "001003")}
    assert "worksheet is from an earlier run" in grade(hand_in(tmp_path / "again", again))
