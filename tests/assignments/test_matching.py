"""Whose a file is, and whose data its answers come from."""

import random

import pytest

from resmat_lib.assignments.grading.gradebook import gradebook
from resmat_lib.assignments.grading.record import Received
from resmat_lib.assignments.grading.roster import read_roster, roster_table
from resmat_lib.assignments.grading.students import Roster
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.progress_bar import quietly
from tests.assignments.classroom import TEN

KEY = read_key(TEN / "hw")
FITS = "fit another student's data"


def sent(file, id, data=None, change=lambda value: value):
    """A file with an id typed in, and the answers to the data of that id or another."""
    answers = {}
    for question in KEY.questions:
        number, unit = KEY.case(question, data or id).answers[0].text.split()
        answers[question.label] = {question.parts[0].name: f"{change(float(number)):.4g} {unit}"}
    return Received(Submission(file, id, answers=answers, readable=True), file)


def rows(roster, *files):
    table = roster_table(TEN / "made up.csv", roster.encode()) if roster else None
    return gradebook(KEY, files, read_roster(table, KEY.title) if table else Roster(), [], quietly)


def test_a_classmates_answers_are_pointed_out_in_any_unit_and_not_to_the_student():
    copy = sent("b.ipynb", "001004", "001001")
    copy.submission.answers["Q2"]["R"] = "2,274 cm"
    _, row = rows("", sent("a.ipynb", "001001"), copy)
    assert row.status == f"the answers to Q1, Q2 {FITS}, those of 001001, and not the sender's"
    assert (row.score, row.notes) == (0, [])


def test_honest_mistakes_seldom_fit_a_classmate():
    chance = random.Random(1)

    def mistake(value):
        return value * chance.choice([2, 0.5, -1, 1, *(chance.uniform(0.6, 1.6) for _ in "1234")])

    found = rows("", *(sent(f"{n}.ipynb", str(n), change=mistake) for n in range(1, 401)))
    assert sum(FITS in row.status for row in found) <= 4


def test_a_classmates_answers_with_no_id_earn_no_grade_by_a_guess():
    roster = "name,email\nAna Gil,a@example.org\nBo Paz,b@example.org\n"
    files = [sent("gilana_1_8_a.ipynb", "001001"), sent("pazbo_2_9_a.ipynb", "", "001001")]
    ana, bo = rows(roster, *files)
    assert ana.graded and not bo.graded and FITS in bo.status


@pytest.mark.parametrize(
    ("typed", "data", "status"),
    [
        ("12345678Z", "12345678Z", "ok"),
        ("12345678Z", "12.345.678-Z", "marked by the data of 12.345.678-Z, which the answers fit"),
        ("", "ana@example.org", "missing id, matched by the file's name; marked by the data of"),
    ],
)
def test_the_data_may_come_from_any_of_a_students_own_ids(typed, data, status):
    roster = "DNI,name,email\n12.345.678-Z,Ana Gil,ana@example.org\n"
    (row,) = rows(roster, sent("Ana Gil_4_assignsubmission_file/a.ipynb", typed, data))
    assert row.score == 10 and row.status.startswith(status)


def test_namesakes_who_type_one_id_get_no_grade():
    files = [sent(f"Ana Gil_{n}_assignsubmission_file/a.ipynb", "1") for n in (4, 5)]
    assert not any(row.graded for row in rows("id,name\n1,Ana Gil\n2,Ana Gil\n", *files))


def test_someone_off_the_roster_cannot_take_a_students_place():
    roster = 'Student,ID,SIS User ID,SIS Login ID,Section\n"Gil, Ana",7,1,a,A\n"Paz, Bo",8,2,b,A\n'
    own = sent("gilana_7_90_a.ipynb", "1", change=lambda value: -value)
    others = [sent("zed_55_91_a.ipynb", "1"), sent("studenttest_99_92_a.ipynb", "2")]
    graded = [(row.student.name, row.file) for row in rows(roster, own, *others) if row.graded]
    assert graded == [("Gil, Ana", "gilana_7_90_a.ipynb"), ("Paz, Bo", "")]


def test_file_names_that_only_look_like_canvas_do_not_make_one_sender():
    files = [sent(f"hw_3_2026_{id}.ipynb", id) for id in "12"]
    assert [(row.student.id, row.status) for row in rows("", *files)] == [("1", "ok"), ("2", "ok")]
