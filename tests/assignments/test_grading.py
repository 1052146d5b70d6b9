import io
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from bs4 import BeautifulSoup

from resmat_lib.assignments import student_key
from resmat_lib.assignments.grading import uploads
from tests.assignments.classroom import (
    as_bytes,
    brief,
    cell,
    filled,
    hand_in,
    resmat,
    right,
    table,
)

# The students in these tests are made up.
MOODLE = """\
First name,Last name,ID number,Email address
María,Núñez,001,maria@example.org
Wei,Chen,002,wei@example.org
Sam,Okafor,003,sam@example.org
"""
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (812),Current Score
    Points Possible,,,,,10.00,(read only)
"Núñez, María",71,001,maria,A,,
"Chen, Wei",72,002,wei,B,,
"Student, Test",99,,abcdef,A,,
"""
FROZEN = Path(__file__).parent / "format_1"


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return stream.getvalue()


def zip_file(folder, files):
    return hand_in(folder, {"class.zip": zipped(files)}) / "class.zip"


def everything(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def override(folder, *lines):
    with (folder / "out/overrides.csv").open("a", encoding="utf-8") as file:
        file.write("\n".join(lines) + "\n")


def test_a_format_1_assignment_grades_as_it_always_has(tmp_path):
    shutil.copy(FROZEN / "overrides.csv", tmp_path)
    roster = ("--roster", FROZEN / "roster.csv")
    resmat("grade", FROZEN / "hw", FROZEN / "submissions", *roster, "--out", tmp_path)
    kept = ("student_id", "name", "score", "max_score", "Q1", "Q2", "Q3", "Q4", "file")
    now, then = (table(folder / "grades.csv") for folder in (tmp_path, FROZEN))
    assert [[row[k] for k in kept] for row in now] == [[row[k] for k in kept] for row in then]
    assert [row["status"] == "ok" for row in now] == [row["status"] == "ok" for row in then]


def test_near_misses_earn_the_lecturers_share_and_guesses_do_not(hw, graded):
    radius, moment = right(hw, "1")["Q1"]["R"], float(right(hw, "1")["Q2"]["M"].split()[0])
    near = filled(hw, "1", Q1={"R": radius.split()[0]}, Q2={"M": f"{-1.04 * moment} kNm"})
    guess = filled(hw, "2", Q1={"R": "777"}, Q3={"M": "-p0 x (l - x) / 2"})
    rows = graded({"a.ipynb": near, "b.ipynb": guess})
    scores = [[row[label] for label in ("Q1", "Q2", "Q3", "Q4")] for row in rows]
    assert scores == [["1", "1", "2", "1"], ["0", "3", "1", "1"]]


def test_nobody_vanishes_from_a_moodle_zip(hw, graded, tmp_path):
    files = {
        "María Núñez_2_assignsubmission_file/hw.ipynb": filled(hw, "1"),
        "Wei Chen_1_assignsubmission_file_/hw.ipynb": filled(hw, "", right(hw, "002")),
        "Late Comer_3_assignsubmission_file_hw.ipynb": filled(hw, "555"),
        "__MACOSX/._hw.ipynb": b"",
    }
    rows = graded(zip_file(tmp_path, files), roster=MOODLE)
    assert brief(rows) == [
        ("001", "10", "ok"),
        ("002", "10", "missing id, matched by the file's name"),
        ("003", "0", "no submission"),
        ("555", "10", "unknown id: 555 is not in the roster"),
    ]
    assert [row["name"] for row in rows] == ["María Núñez", "Wei Chen", "Sam Okafor", "Late Comer"]
    assert [list(row.values())[:4] for row in table(tmp_path / "out/moodle.csv")] == [
        ["001", "maria@example.org", "María Núñez", "10"],
        ["002", "wei@example.org", "Wei Chen", "10"],
        ["003", "sam@example.org", "Sam Okafor", "0"],
    ]


def test_canvas_gets_back_its_own_columns_and_a_mistyped_id_is_traced(hw, graded, tmp_path):
    files = {
        "nunezmaria_71_5001_hw.ipynb": filled(hw, "001"),
        "chenwei_LATE_72_5002_hw.ipynb": filled(hw, "0020", Q4={"claim": "true"}),
    }
    rows = graded(zip_file(tmp_path, files), roster=CANVAS)
    assert rows[1]["status"] == "unknown id: 0020 is not in the roster; late: 1 day"
    assert (tmp_path / "out/canvas.csv").read_text(encoding="utf-8-sig").splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (812)",
        "Points Possible,,,,,10",
        '"Núñez, María",71,001,maria,A,10',
        '"Chen, Wei",72,002,wei,B,9',
    ]


def test_a_student_who_types_their_address_is_found_and_a_nameless_file_is_not_counted(hw, graded):
    files = {"a.ipynb": filled(hw, "wei@example.org"), "b.ipynb": filled(hw, "", {})}
    _, wei, _, nameless = graded(files, roster=MOODLE)
    assert (wei["student_id"], wei["score"]) == ("002", "10") and "an address" in wei["status"]
    assert (nameless["status"], nameless["counted"]) == ("missing id", "no")


def test_a_copied_notebook_is_marked_by_the_senders_data(hw, graded, tmp_path):
    files = {f"{who}_9_hw.ipynb": filled(hw, "001") for who in ("nunezmaria_71", "chenwei_72")}
    original, copied = graded(zip_file(tmp_path, files), roster=CANVAS)
    assert original["score"] == "10" and "duplicate id" in original["status"]
    assert copied["student_id"] == "002" and "another student's id" in copied["status"]
    assert float(copied["score"]) < 10


def test_of_two_files_with_one_id_the_fuller_counts_until_the_lecturer_chooses(
    hw, graded, tmp_path
):
    files = {"a.ipynb": filled(hw, "1"), "b.ipynb": filled(hw, "01", Q1={})}
    rows = graded(files)
    assert [(row["file"], row["counted"]) for row in rows] == [
        ("a.ipynb", "yes"),
        ("b.ipynb", "no"),
    ]
    assert all("duplicate id" in row["status"] for row in rows)
    assert len({row["feedback"] for row in rows}) == 2
    override(tmp_path, "1,,,,b.ipynb")
    graded(files)
    assert [row["Homework 3"] for row in table(tmp_path / "out/moodle.csv")] == ["6"]


def test_overrides_survive_regrading_and_grading_again_changes_nothing(hw, graded, tmp_path):
    files = {"a.ipynb": filled(hw, "1", Q1={}, Q4={}), "x.ipynb": filled(hw, "", right(hw, "2"))}
    graded(files, roster=MOODLE)
    override(tmp_path, '1,q1,"2,5",Good <working>', "*,4,1", "3,,7,On paper", "002,,,,x.ipynb")
    assert brief(graded(files, roster=MOODLE)) == [
        ("001", "8.5", "overridden: Q1, Q4"),
        ("002", "10", "missing id; file assigned by the lecturer; overridden: Q4"),
        ("003", "7", "no submission; overridden: total"),
    ]
    before = everything(tmp_path / "out")
    graded(files, roster=MOODLE)
    assert everything(tmp_path / "out") == before
    assert b"Good &lt;working&gt;" in before[tmp_path / "out/feedback/001.html"]
    assert len(list((tmp_path / "out/feedback").iterdir())) == 3


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("9,Q1,1", "neither in the roster"),
        ("1,Q7,1", "Q1 to Q4"),
        ("1,Q1,40", "worth 4"),
        ("1,Q1,+1", "the new points"),
        ("1,Q1,2,5", "write 2.5"),
        ("1,Q1", "no score"),
        ("1,,,,z.ipynb", "fits 0 submissions"),
    ],
)
def test_an_override_that_cannot_apply_is_refused_by_its_line(hw, graded, tmp_path, line, message):
    graded({"a.ipynb": filled(hw, "1")})
    override(tmp_path, line)
    said = resmat("grade", hw, tmp_path / "in", "--out", tmp_path / "out", status=1)
    assert "Line 2 of overrides.csv" in said and message in said


def test_a_table_edited_by_hand_is_kept(hw, graded, tmp_path):
    graded({"a.ipynb": filled(hw, "1")})
    (tmp_path / "out/grades.csv").write_text("an evening's work")
    said = resmat("grade", hw, tmp_path / "in", "--out", tmp_path / "out")
    (kept,) = (tmp_path / "out").glob("grades-edited-*.csv")
    assert kept.read_text() == "an evening's work" and kept.name in said
    assert "Reading: 1 of 1" in said


def test_names_and_answers_stay_text_everywhere(hw, graded, tmp_path):
    hostile = filled(hw, "../../<i>", {"Q1": {"R": "=1+1"}, "Q3": {"M": "<script>x\ud800"}})
    cell(hostile, "student")["source"] += '\nstudent_name = "@SUM(1);=2<script>"'
    plain = filled(hw, "007")
    cell(plain, "student")["source"] += '\nstudent_name = "=Ñu"'
    rows = graded({"=a.ipynb": hostile, "b.ipynb": plain})
    out = tmp_path / "out"
    assert rows[0]["name"] == "'@SUM(1);'=2<script>"
    for path in out.glob("*.csv"):
        assert path.read_bytes().startswith(b"\xef\xbb\xbf")
        assert not any(text.startswith(tuple("=+-@")) for r in table(path) for text in r.values())
    for path in out.rglob("*.html"):
        assert b"<script" not in path.read_bytes() and b"../../<i>" not in path.read_bytes()
    assert sorted(path.name for path in (out / "feedback").iterdir()) == ["007.html", "i.html"]
    sheet = openpyxl.load_workbook(out / "grades.xlsx").active
    assert [one.value for one in sheet[3][1:4]] == ["007", "=Ñu", 10]
    assert all(one.data_type != "f" for row in sheet for one in row)


def test_feedback_and_report_say_what_went_wrong(hw, graded, tmp_path):
    wrong = {id: {"R": f"{2 * float(right(hw, id)['Q1']['R'].split()[0])} mm"} for id in "12"}
    files = {f"{id}.ipynb": filled(hw, id, Q1=wrong[id]) for id in "12"}
    graded(files)
    page = (tmp_path / "out/feedback/1.html").read_text(encoding="utf-8")
    assert "diameter" in page and right(hw, "1")["Q1"]["R"] in page and "6 / 10" in page
    report = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "Radius and diameter mixed up" in report
    assert report.index("<b>Q1</b>") < report.index("<b>Q2</b>")
    graded(files, "--hide-answers")
    assert right(hw, "1")["Q1"]["R"].encode() not in (tmp_path / "out/feedback/1.html").read_bytes()


def test_a_zip_writes_nothing_and_its_limits_cost_one_row_each(hw, graded, tmp_path):
    deep = zipped({"a.ipynb": filled(hw, "9")})
    for _ in range(3):
        deep = zipped({"again.zip": deep})
    files = {
        "../escape.ipynb": filled(hw, "1"),
        "mine.zip": zipped({"work/hw.ipynb": filled(hw, "2")}),
        "deep.zip": deep,
        "many.zip": zipped({f"{n}.txt": b"" for n in range(201)}),
        "wide.ipynb": b" " * 20_000_001,
    }
    rows = graded(zip_file(tmp_path / "sent", files))
    assert [(row["file"], row["status"].split(":")[0]) for row in rows] == [
        ("../escape.ipynb", "ok"),
        ("deep.zip", "zips nested more than 3 deep"),
        ("many.zip", "too large"),
        ("mine.zip/work/hw.ipynb", "ok"),
        ("wide.ipynb", "too large"),
    ]
    assert not list(tmp_path.rglob("*.ipynb"))


def test_a_zip_that_unpacks_past_the_limit_is_refused_unread(hw, tmp_path, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST_UNPACKED", 1_000_000)
    bomb = zip_file(tmp_path, {f"{n}.ipynb": b" " * 600_000 for n in range(2)})
    assert "more than 1 MB" in resmat("grade", hw, bomb, "--out", tmp_path / "out", status=1)
    assert not (tmp_path / "out").exists()


def test_the_output_folder_may_lie_among_the_submissions(hw, tmp_path):
    hand_in(tmp_path, {"a.ipynb": filled(hw, "1")})
    for _ in range(2):
        resmat("grade", hw, tmp_path, "--out", tmp_path / "out")
    assert brief(table(tmp_path / "out/grades.csv")) == [("1", "10", "ok")]


def test_overrides_may_be_saved_as_a_workbook(hw, graded, tmp_path):
    files = {"a.ipynb": filled(hw, "007")}
    graded(files)
    book = openpyxl.Workbook()
    for row in (["student_id", "question", "score"], [7, 1, 2.5]):
        book.active.append(row)
    book.save(tmp_path / "out/overrides.xlsx")
    assert brief(graded(files)) == [("007", "8.5", "overridden: Q1")]


def test_a_canvas_file_is_traced_by_its_name_on_any_roster(hw, graded, tmp_path):
    nameless = filled(hw, "", right(hw, "7"))
    roster = "Name,Student ID Number\nAna María Peña,7\nTotal: 1,\n"
    rows = graded({"penaanamaria_12_901_hw.ipynb": nameless}, roster=roster)
    assert brief(rows)[0] == ("7", "10", "missing id, matched by the file's name")
    assert [row["ID number"] for row in table(tmp_path / "out/moodle.csv")] == ["7"]


def test_a_typed_name_outranks_a_file_name_that_only_looks_like_canvas(hw, graded):
    notebook = filled(hw, "7")
    cell(notebook, "student")["source"] += '\nstudent_name = "Ana"'
    assert graded({"hw_3_2026_final.ipynb": notebook})[0]["name"] == "Ana"


def test_an_answer_passed_without_its_name_is_named_as_the_cause(hw, graded):
    notebook = filled(hw, "7")
    cell(notebook, "Q1-answer")["source"] = 'submit("Q1", "21 mm")'
    assert brief(graded({"a.ipynb": notebook})) == [("7", "6", "answer without its name: Q1")]


def test_a_page_works_the_students_own_data_unless_answers_are_hidden(hw, graded, tmp_path):
    def workings(*options):
        graded({"1.ipynb": filled(hw, "1", Q2={"R_A": "1 N", "M": "1 N*m"})}, *options)
        page = BeautifulSoup((tmp_path / "out/feedback/1.html").read_bytes(), "html.parser")
        return page.select("details")

    right_one, missed = workings()
    assert missed.has_attr("open") and not right_one.has_attr("open")
    shown = {number.text for number in missed.select("mn")}
    data = student_key(hw, "1")[1]["data"]
    assert {f"{data['N']['value']:g}", right(hw, "1")["Q2"]["R_A"].split()[0]} <= shown
    assert workings("--hide-answers") == []
