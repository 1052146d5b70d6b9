import openpyxl
import pytest

from resmat_lib import ResmatError
from resmat_lib.assignments.grading.roster import read_roster

CLASS = [("00123", "María Núñez"), ("00456", "Zoë O’Neil")]
ROWS = [["María", "Núñez", "00123"], [], ["", "", ""], [" Zoë ", "O’Neil", "00456"]]
HEADERS = [["First name", "Surname", "ID number"], ["Nombre", "Apellido(s)", "Número de ID"]]


def read(path, text=None):
    if text is not None:
        path.write_text(text, encoding="utf-8")
    return [(student.id, student.name) for student in read_roster(path).students]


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
    roster = read_roster(tmp_path / "r.csv")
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
