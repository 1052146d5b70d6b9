"""The class of ten goes from the platforms' exports to the files that they take back."""

import json
import shutil
import zipfile

import pytest

from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.statements import sketch_html
from tests.assignments.classroom import TEN, filled, hand_in, resmat, table

DESERVED = {1: 10, 2: 10, 3: 7.5, 4: 0, 5: 10, 6: 7.5, 7: 10, 8: 10, 9: 0, 10: 7.5}
MOODLE, CANVAS = TEN / "moodle_submissions.zip", TEN / "canvas_submissions.zip"
WORKSHEET, GRADEBOOK = TEN / "moodle_worksheet_default.csv", TEN / "moodle_gradebook.ods"
SPANISH = """\
Identificador,Nombre completo,Número de ID,Estado,Calificación,Calificación máxima,\
Última modificación (entrega),Última modificación (calificación),Comentarios de retroalimentación
Participante2,José Pérez García,001002,Enviado para calificar - 1 día 2 horas después - ,,"5,00",\
"lunes, 21 de diciembre de 2026, 03:31",-,
Participante3,José Pérez García,001003,Enviado para calificar,,"5,00",\
"domingo, 20 de diciembre de 2026, 03:31",-,Ven a verme
Participante9,Raúl Sinentrega,001009,Sin entrega - La Tarea está retrasada por: 3 días,,"5,00",-,-,
Participante11,Eva Papel,001011,Sin entrega - Calificado,"4,50","5,00",-,\
"martes, 22 de diciembre de 2026, 10:00",
Participante12,Olga Olvido,001012,Enviado para calificar,,"5,00",\
"martes, 22 de diciembre de 2026, 10:00",-,
Participante13,Pau Plazo,001013,Sin entrega - Extensión otorgada hasta: lunes,,"5,00",-,-,
"""


def grade(out, source, *rosters, hw=TEN / "hw"):
    options = [word for roster in rosters for word in ("--roster", roster)]
    return resmat("grade", hw, source, *options, "--out", out)


def with_rules(folder, **rules):
    shutil.copytree(TEN / "hw", folder / "hw")
    path = folder / "hw/key.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | rules))
    return folder / "hw"


def pages(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


# Without ID numbers nothing tells 1 from 4, who sent the same file. Without the platform's own
# numbers too, nothing tells 2 from 3. A list of participants does not tell 9 from the teacher.
@pytest.mark.parametrize("source", [MOODLE, CANVAS], ids=["Moodle", "Canvas"])
@pytest.mark.parametrize(
    ("roster", "own_zip", "unsettled"),
    [
        ("moodle_gradebook.csv", None, set()),
        ("moodle_gradebook.ods", None, set()),
        ("moodle_participants_idnumber.csv", None, {9}),
        ("moodle_participants_default.csv", None, {1, 2, 3, 4, 9}),
        ("moodle_worksheet_default.csv", MOODLE, {1, 4}),
        ("canvas_split_names.csv", None, set()),
        ("canvas_no_sis_id.csv", CANVAS, {1, 4}),
    ],
)
def test_every_grade_to_upload_is_deserved(tmp_path, source, roster, own_zip, unsettled):
    said = grade(tmp_path, source, TEN / roster)
    unsettled = unsettled | ({2, 3} if own_zip not in (None, source) else set())
    due = {f"u{n}@example.invalid": score for n, score in DESERVED.items() if n not in unsettled}
    if roster.startswith("canvas"):
        points, *rows = table(tmp_path / "canvas.csv")
        assert list(points)[:2] == ["Student", "ID"] and points["Tarea 3 (77)"] == "100"
        due = {who: f"{10 * score:g}" for who, score in due.items()} | {"u9@example.invalid": "EX"}
        assert {row["SIS Login ID"]: row["Tarea 3 (77)"] for row in rows} == due
    else:
        rows = table(tmp_path / "moodle.csv")
        assert {row["Email address"]: float(row["Tarea 3"]) for row in rows} == due
        assert not any("@" in row["ID number"] for row in rows)
    assert ("To settle these, grade again with --roster" in said) == bool(unsettled)


def test_the_worksheet_comes_back_whole_once_the_id_numbers_are_added(tmp_path):
    said = grade(tmp_path, MOODLE, WORKSHEET)
    assert "The id is “Email address”" in said and "9 by Moodle's participant number" in said
    assert "Grades &gt; Export" in (tmp_path / "report.html").read_text(encoding="utf-8")
    status = {row["student_id"]: row["status"] for row in table(tmp_path / "grades.csv")}
    assert "marked by the data that the answers fit" in status["u7@example.invalid"]
    original = [row | {"Status": " ".join(row["Status"].split())} for row in table(WORKSHEET)]
    assert table(tmp_path / "moodle_worksheet.csv")[0] == original[0]

    resmat("grade", TEN / "hw", "--roster", GRADEBOOK, "--out", tmp_path)
    rows = table(tmp_path / "moodle_worksheet.csv")
    assert [float(row["Grade"]) for row in rows] == list(DESERVED.values())
    assert [row | {"Grade": "", "Feedback comments": ""} for row in rows] == original
    sent = {
        int(name.split("_")[1]): page
        for name, page in pages(tmp_path / "moodle_feedback.zip").items()
    }
    assert sent.keys() == DESERVED.keys() - {9}
    assert all(f"{DESERVED[n]:g} / 10<" in page for n, page in sent.items())
    assert "Núñez" not in sent[4]
    assert "those of María José Núñez Peña" in table(tmp_path / "grades.csv")[3]["status"]


def test_a_spanish_worksheet_keeps_its_decimal_mark_and_what_the_teacher_put_in(tmp_path):
    (tmp_path / "hoja.csv").write_text(SPANISH, encoding="utf-8")
    hw, out = with_rules(tmp_path, late_penalty=0.125, scale=100), tmp_path / "out"
    grade(out, MOODLE, tmp_path / "hoja.csv", hw=hw)
    rows = table(out / "moodle_worksheet.csv")
    assert [row["Calificación"] for row in rows] == ["3,75", "3,75", "0", "4,50", "", ""]
    late, spoken_to = (row["Comentarios de retroalimentación"] for row in rows[:2])
    assert "late: 2 days, which costs 2.5 points" in late and spoken_to == "Ven a verme"
    with (out / "overrides.csv").open("a") as file:
        file.write("001002,late,0\n001012,,6\n")
    grade(out, MOODLE, hw=hw)
    rows = table(out / "moodle_worksheet.csv")
    assert (rows[0]["Calificación"], rows[4]["Calificación"]) == ("5", "3")


def test_canvas_gets_pages_under_its_own_prefixes_with_sketch_grade_and_lateness(tmp_path):
    hw = with_rules(tmp_path, late_penalty=0.1)
    grade(tmp_path / "out", CANVAS, TEN / "canvas_split_names.csv", hw=hw)
    sent = pages(tmp_path / "out/canvas_feedback.zip")
    with zipfile.ZipFile(CANVAS) as archive:
        names = archive.namelist()
    prefixes = [name.removesuffix("feedback.html") for name in sent]
    assert len(sent) == 9 and all(any(n.startswith(p) for n in names) for p in prefixes)
    page = sent["pérezgarcíajosé_LATE_502_9002_feedback.html"]
    assert "90 / 100" in page and "Late: 1 day, which costs 1 point" in page

    question = (key := read_key(hw)).questions[0]
    sketch = question.sketches()[question.cases.index(key.case(question, "001002"))]
    assert sketch and sketch_html(sketch) in page


def test_the_assignments_scale_serves_where_the_roster_states_no_maximum(tmp_path):
    grade(tmp_path / "out", MOODLE, GRADEBOOK, hw=with_rules(tmp_path, scale=5))
    assert [row["Tarea 3"] for row in table(tmp_path / "out/moodle.csv")][:2] == ["3.75", "5"]


def test_an_override_settles_whose_id_it_is(tmp_path):
    (tmp_path / "overrides.csv").write_text(
        "student_id,question,score,comment,file\nu1@example.invalid,,,,tarea 3.ipynb\n001003,,8\n"
    )
    grade(tmp_path, MOODLE, WORKSHEET)
    assert [row["Grade"] for row in table(tmp_path / "moodle_worksheet.csv")][:4] == [
        "10",
        "10",
        "8",
        "",
    ]


def test_a_mark_that_rests_on_a_reading_is_listed_and_its_page_shows_both(tmp_path):
    notebook = filled(TEN / "hw", "001001", Q1={"T": "-46,870 N m"})
    sent = hand_in(tmp_path / "in", {"a.ipynb": notebook})
    assert "two readings of Q1 T" in grade(tmp_path / "out", sent)
    page = (tmp_path / "out/feedback/001001.html").read_text(encoding="utf-8")
    assert "-46.87 N·m" in page and "-46870 N·m" in page and "10 / 10" in page
