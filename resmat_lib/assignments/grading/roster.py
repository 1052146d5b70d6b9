"""The class list, and finding a student in it by id or by the name of an uploaded file."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from resmat_lib.assignments.grading.tables import Table, folded, read_table
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.stored import AssignmentError

CANVAS_COLUMNS = (
    "Student",
    "ID",
    "SIS User ID",
    "SIS Login ID",
    "Integration ID",
    "Root Account",
    "Section",
)

ID_TITLES = (
    "student id, id number, sis user id, número de id, id de usuario sis, id de usuario de sis, "
    "id de usuario del sis, student number, student no, id del estudiante, id de estudiante, "
    "id estudiante, id alumno, matrícula, número de matrícula, no matrícula, código, "
    "código del estudiante, código de estudiante, código estudiante, carné, carnet, "
    "número de cuenta, no de cuenta, número de control, documento, número de documento, "
    "no documento, n documento, documento de identidad, identificación, "
    "número de identificación, cédula, dni, nia, rut, legajo, expediente, registration number, "
    "matriculation number, roll number, roll no, id no, student id number, student code, "
    "número de estudiante, número de alumno, código de alumno, código del alumno, código alumno, "
    "id del alumno, identificador, cód, sid, id"
)
_TITLES = {
    "id": ID_TITLES,
    "login": "sis login id, id de inicio de sesión de sis, id de inicio de sesión del sis, "
    "username, nombre de usuario, usuario, login, user id, netid",
    "email": "email address, email, mail, dirección de correo, correo, correo electrónico, "
    "dirección de correo electrónico, dirección email, correo institucional",
    "whole": "full name, student name, student, nombre completo, nombre y apellidos, "
    "nombres y apellidos, nombre y apellido, apellidos y nombre, apellidos y nombres, "
    "apellido y nombre, nombre del estudiante, nombre del alumno, estudiante, alumno, alumna",
    "first": "first name, given name, forename, first, nombre, nombres, name",
    "last": "last name, surname, family name, last, apellido, apellidos",
    "two surnames": "primer apellido, apellido paterno, apellido 1, segundo apellido, "
    "apellido materno, apellido 2",
}
_NOT_STUDENTS = {
    *("pointspossible", "manualposting", "muted", "puntosposibles"),
    *("studenttest", "teststudent", "estudiantedeprueba", "publicacionmanual", "silenciado"),
}
_MOODLE = re.compile(r"(?:^|/)([^/]+)_\d+_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)([^/_]+)(?:_LATE)?_(\d+)_\d+_[^/]+", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Student:
    """One row of a roster. ``canvas`` holds the columns that Canvas wants back."""

    id: str
    name: str
    email: str = ""
    aliases: tuple[str, ...] = ()
    canvas: dict[str, str] = field(default_factory=dict)


class Roster:
    """The students, in the file's order."""

    def __init__(self, students: Iterable[Student] = (), header: Iterable[str] = ()) -> None:
        self.students, self.header = tuple(students), tuple(header)
        self._by_id = self._index(lambda student: map(normal_id, student.aliases))
        self._by_id |= self._index(lambda student: [normal_id(student.id)])
        self._by_name = self._index(lambda student: [_name_key(student.name)])
        self._by_joined = self._index(lambda student: _joined(student.name))
        self._by_canvas = self._index(lambda student: [normal_id(student.canvas.get("ID"))])

    def with_id(self, student_id: str) -> Student | None:
        """The student with this id, or else with this login or e-mail address."""
        return self._by_id.get(normal_id(student_id))

    def uploader(self, file: str) -> Student | None:
        """Who Moodle or Canvas says sent a file."""
        if moodle := _MOODLE.search(file):
            return self._by_name.get(_name_key(moodle[1]))
        canvas = _CANVAS.search(file)
        return self._by_canvas.get(normal_id(canvas[2])) if canvas else None

    def named_in(self, file: str) -> Student | None:
        """The one student whose id or name a file's own name holds."""
        if _MOODLE.search(file):
            return None
        if canvas := _CANVAS.search(file):
            return self._by_joined.get(folded(canvas[1]))
        pieces = [piece for piece in re.split(r"[/_ .()]+", file) if len(piece) > 3]
        found = {self.with_id(piece) for piece in pieces}
        found |= {self._by_name.get(_name_key(Path(part).stem)) for part in file.split("/")}
        found.discard(None)
        return found.pop() if len(found) == 1 else None

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> dict[str, Student | None]:
        """A key that two students share finds neither."""
        index: dict[str, Student | None] = {}
        for student in self.students:
            for key in filter(None, keys(student)):
                index[key] = student if index.get(key, student) is student else None
        return index


def sender_name(file: str, typed: str) -> str:
    """The best name at hand: Moodle's, the one typed in the notebook, or Canvas's "lastfirst"."""
    found = _MOODLE.search(file) or (None if typed else _CANVAS.search(file))
    return found[1] if found else typed


def read_roster(path: Path) -> Roster:
    """A class list from Moodle, Canvas or a spreadsheet."""
    wanted = "a column titled Student ID, ID number, SIS User ID, Número de ID or Código"
    table = read_table(path, _TITLES, lambda found: bool(found & {"id", "login", "email"}), wanted)
    rows = [row for row in table.rows if _is_student(table, row[1])]
    # A column that the site leaves empty, as Moodle often does with ID number, is passed over.
    places = [place for meaning in ("id", "login", "email") for place in table.columns[meaning]]
    places = [place for place in places if any("".join(row[place : place + 1]) for _, row in rows)]
    students: dict[object, tuple[int, Student]] = {}
    for line, row in rows:
        ids = [table.whole_id(line, "".join(row[place : place + 1])) for place in places]
        student = _student(table, row, list(filter(None, ids)) or [""])
        first, earlier = students.setdefault(normal_id(student.id) or line, (line, student))
        if _name_key(earlier.name) != _name_key(student.name):
            raise AssignmentError(
                f"Lines {first} and {line} of {path.name} give the id {student.id} to two "
                f"students, {earlier.name} and {student.name}."
            )
    if not places:
        raise AssignmentError(f"{path.name} lists no student with an id.")
    return Roster((student for _, student in students.values()), table.header)


def _is_student(table: Table, row: list[str]) -> bool:
    if folded(row[0]) in _NOT_STUDENTS or row[0].startswith("#"):
        return False
    return any(any(table.cells(row, meaning)) for meaning in table.columns)


def _student(table: Table, row: list[str], ids: list[str]) -> Student:
    parts = [table.cell(row, "first"), table.cell(row, "last"), *table.cells(row, "two surnames")]
    name = table.cell(row, "whole") or " ".join(filter(None, parts))
    titles = list(map(folded, table.header))
    canvas = {}
    if titles[1:2] == ["id"] and any("sis" in title for title in titles[2:4]):
        cells = dict(zip(titles, row, strict=False))
        canvas = dict(zip(CANVAS_COLUMNS[:4], row, strict=False))
        canvas |= {
            title: cells[folded(title)] for title in CANVAS_COLUMNS if folded(title) in cells
        }
    return Student(ids[0], name, table.cell(row, "email"), tuple(ids[1:]), canvas)


def _joined(name: str) -> list[str]:
    """A name as Canvas may run it together, wherever its surname starts."""
    words = name.split()
    return [folded("".join(words[cut:] + words[:cut])) for cut in range(len(words))]


def _name_key(name: str) -> str:
    return " ".join(sorted(filter(None, map(folded, re.split(r"[\s,_-]+", name)))))
