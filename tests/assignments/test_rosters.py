import zipfile

import openpyxl
import pytest

from resmat_lib import ResmatError
from resmat_lib.assignments.grading.roster import read_roster, roster_table
from tests.assignments.classroom import TEN

CLASS = [("00123", "María Núñez"), ("00456", "Zoë O’Neil")]
ROWS = [["María", "Núñez", "00123"], [], ["", "", ""], [" Zoë ", "O’Neil", "00456"]]
HEADERS = [["First name", "Surname", "ID number"], ["Nombre", "Apellido(s)", "Número de ID"]]


def read(path, text=None, typed=()):
    if text is not None:
        path.write_text(text, encoding="utf-8")
    return [(one.id, one.name) for one in read_roster(roster_table(path), "", typed).students]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("header", HEADERS, ids=["English", "Spanish"])
def test_a_roster_is_read_as_people_save_it(tmp_path, encoding, delimiter, header):
    lines = ["Resistencia de materiales, grupo 2; 2026", "", *map(delimiter.join, [header, *ROWS])]
    (tmp_path / "r.csv").write_bytes("\r\n".join(lines).encode(encoding))
    assert read(tmp_path / "r.csv") == CLASS


def test_a_workbook_is_read_from_the_sheet_that_has_the_class(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in [["Group 2"], [], HEADERS[1], ["María", "Núñez", 123], *ROWS[1:]]:
        sheet.append(row)
    sheet["C4"].number_format = "00000"
    book.save(tmp_path / "r.xlsx")
    assert read(tmp_path / "r.xlsx") == CLASS


def test_a_student_is_found_by_id_login_or_address_and_one_with_no_id_is_kept(tmp_path):
    text = 'student_id,name,email\n="007",Ana,ana@example.org\n,Bo,\n7.0,Ana,\n'
    assert read(tmp_path / "r.csv", text) == [("007", "Ana"), ("", "Bo")]
    roster = read_roster(roster_table(tmp_path / "r.csv"))
    assert roster.with_id("7") is roster.with_id("Ana@example.org") is roster.students[0]
    assert roster.with_id("") is None


def test_a_stray_byte_spoils_no_name_and_another_code_page_is_refused(tmp_path):
    path = tmp_path / "r.csv"
    path.write_bytes("id,name\n1,Núñez Zo".encode() + b"\xeb\n---,---\n")
    assert read(path) == [("1", "Núñez Zoë")]
    path.write_bytes("id,name\n1,Мария".encode("cp1251"))
    with pytest.raises(ResmatError, match="Line 2 .* UTF-8"):
        read(path)


def test_addresses_stand_in_when_the_site_has_no_id_numbers(tmp_path):
    text = "First name,Last name,ID number,Email address\nAna,Gil,,ana@example.org\n"
    assert read(tmp_path / "r.csv", text) == [("ana@example.org", "Ana Gil")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header row"),
        ("123,Ana\n456,Bo", "no header row"),
        ("id,name\n", "lists no student"),
        ("id,name\n1,Ana\n01,Bo", "Lines 2 and 3"),
        ("id,name\n1.02E+11,Ana", "has rounded"),
        ('id,name\n1,"Ana\n2,Bo\n', "never closes"),
        ("PK\x03\x04", "damaged"),
    ],
)
def test_a_roster_that_would_be_misread_is_refused(tmp_path, text, message):
    with pytest.raises(ResmatError, match=message):
        read(tmp_path / "r.csv", text)


@pytest.mark.parametrize(
    "header",
    [
        "DNI/NIE;Alumno/a",
        "No. Identificación;Apellidos, Nombre",
        "Cod. Estudiante;Nombre del estudiante",
        "Nº de matrícula;Alumno(a)",
        "Doc. identidad;Nombres y Apellidos",
        "R.U.T.;Estudiante",
    ],
)
def test_the_id_and_the_name_are_known_by_the_words_of_their_titles(tmp_path, header):
    text = f"Tipo de documento;Cód. grupo;{header};Correo UNI\nCC;1;77;Ana;ana@example.org\n"
    assert read(tmp_path / "r.csv", text) == [("77", "Ana")]


def test_a_column_of_unknown_title_is_the_id_if_it_holds_what_the_students_typed(tmp_path):
    text = "Tel,Clave,Nombre,Email\n555,A1,Ana,a@example.org\n556,A2,Bo,b@example.org\n"
    assert read(tmp_path / "r.csv", text, ["a2"]) == [("A1", "Ana"), ("A2", "Bo")]
    roster = read_roster(roster_table(tmp_path / "r.csv"))
    assert roster.id_column == "“Email” in r.csv" and not roster.students[0].id_number


def test_punctuation_tells_ids_apart_only_where_two_students_need_it(tmp_path):
    read(tmp_path / "r.csv", "id,name\n12.345.678-Z,Ana\n1.23,Bo\n12.3,Cy\n")
    roster = read_roster(roster_table(tmp_path / "r.csv"))
    assert [roster.with_id(id).name for id in ("12345678z", "1.23", "12.3")] == ["Ana", "Bo", "Cy"]
    assert roster.with_id("123") is None


def test_teachers_are_left_out_where_the_list_has_roles(tmp_path):
    text = "id,name,Roles\n1,Ana,Student\n2,Bo,Non-editing teacher\n3,Cy,Profesor\n"
    assert read(tmp_path / "r.csv", text) == [("1", "Ana")]


def test_an_ods_export_reads_as_its_csv_twin_unless_it_would_fill_the_memory(tmp_path):
    assert read(TEN / "moodle_gradebook.ods") == read(TEN / "moodle_gradebook.csv")

    def with_row(cell):
        row = (
            '<table:table-row table:number-rows-repeated="1000000">'
            f'<table:table-cell table:number-columns-repeated="90" {cell}/></table:table-row>'
        )
        with (
            zipfile.ZipFile(TEN / "moodle_gradebook.ods") as old,
            zipfile.ZipFile(tmp_path / "r.ods", "w") as new,
        ):
            for name in old.namelist():
                end = b"</table:table>"
                new.writestr(name, old.read(name).replace(end, row.encode() + end))
        return read(tmp_path / "r.ods")

    assert len(with_row("")) == 10
    with pytest.raises(ResmatError, match="more than 5000000 cells"):
        with_row('office:value-type="float" office:value="1"')


def test_a_worksheet_in_another_language_is_not_taken_for_a_list_of_ids(tmp_path):
    with pytest.raises(ResmatError, match="English or Spanish"):
        read(tmp_path / "r.csv", "Identificador,Nome completo,Nota\nParticipante 7,Ana,\n")


def test_canvas_states_its_maximum_in_any_language_and_order_of_columns(tmp_path):
    text = 'Section;ID;Student;SIS Login ID;Hw (7)\n;;Punts possibles;;12,50\nA;5;"Gil, Ana";ana;\n'
    assert read(tmp_path / "r.csv", text) == [("ana", "Gil, Ana")]
    assert read_roster(roster_table(tmp_path / "r.csv"), "hw").maximum == 12.5


@pytest.mark.parametrize("footer", ["Total: 4,", ",TOTAL,", "Total de alumnos,2"])
def test_a_footer_is_no_student_but_a_name_that_starts_like_one_is(tmp_path, footer):
    text = f"name,id\nTotal Ana,1\nTotalia,2\n{footer}\n"
    assert read(tmp_path / "r.csv", text) == [("1", "Total Ana"), ("2", "Totalia")]
