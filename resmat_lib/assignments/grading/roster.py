"""Reading the class list: Moodle's or Canvas's exports, or a spreadsheet of the lecturer's own."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from resmat_lib.assignments.grading.students import (
    Roster,
    Student,
    loose_id,
    name_orders,
)
from resmat_lib.assignments.grading.tables import Rows, Table, folded, read_table
from resmat_lib.assignments.ids import normal_id
from resmat_lib.assignments.platforms import canvas, moodle
from resmat_lib.assignments.stored import AssignmentError

ID_TITLES = (
    f"student id, id number, número de id, {canvas.TITLES['sis id']}, "
    "student number, student no, id del estudiante, id de estudiante, "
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
    "login": f"{canvas.TITLES['sis login']}, "
    "username, nombre de usuario, usuario, login, user id, netid",
    "email": "email address, email, mail, dirección de correo, correo, correo electrónico, "
    "dirección de correo electrónico, dirección email, correo institucional",
    "whole": "full name, student name, student, nombre completo, nom complet, "
    "nombre del estudiante, nombre del alumno, estudiante, alumno, alumna",
    "first": "first name, given name, forename, first, nombre, nombres, name, nom",
    "last": "last name, surname, family name, last, apellido, apellidos, cognoms",
    "two surnames": "primer apellido, apellido paterno, apellido 1, segundo apellido, "
    "apellido materno, apellido 2",
    "role": "role, roles, rol",
    **moodle.TITLES,
    **canvas.TITLES,
}
# For a title that is not listed: what its words suggest. The first that fits is taken.
_GUESSES = {
    "": r"tipo|type|curso|course|grupo|group|asignatura|materia|programa|plan|carrera|postal"
    r"|profesor|docente|teacher|fecha|date|assignment|tarea|quiz|total|real",
    "email": r"e?mail|correo|correu",
    "id": r"id|dni|ni[aefup]|ru[nt]|ci|cui|cedula|identificacion|identidad|documento|doc|matricula"
    r"|carnet?|cod|codigo|legajo|expediente|pasaporte|boleta|padron|registro|cuenta",
    "whole": r"nombres? (?:\w+ )?apellidos?|apellidos? (?:\w+ )?nombres?|surname (?:\w+ )?name"
    r"|^(?:nombres? (?:del? )?)?(?:alumn[oa]s?|estudiantes?)",
    "last": r"^apellidos? del?",
}
_FOOTER = re.compile(
    r"total(?:e?s)?\b(?: (?:de |of )?(?:student|estudiante|alumn)\w*)?[ :=\d]*", re.I
)
_NOT_PEOPLE = {"pointspossible", "puntosposibles", "manualposting", "muted"}
_STAFF = re.compile(r"teacher|profesor|docente|instructor|manager|gestor|^ta$|designer|observer")
_STUDENT = re.compile("student|estudiante|alumn")
_WANTED = "a column titled Student ID, ID number, SIS User ID, Número de ID or Código"


def roster_table(path: Path, content: bytes | None = None) -> Table:
    """The table in a roster's file."""
    who = {"id", "login", "email", "whole", "first", "last"}
    return read_table(path, _TITLES, lambda found: bool(found & who), _WANTED, content, _guess)


def platform_of(table: Table) -> str:
    """The platform that wants this table back with grades in it, if any."""
    if moodle.is_worksheet(table):
        return moodle.NAME
    if moodle.lists_participants(table):
        raise AssignmentError(
            f"{table.name} seems to be Moodle's grading worksheet, but its titles are not known. "
            "Set your language in Moodle to English or Spanish, and download it again."
        )
    return canvas.NAME if canvas.is_gradebook(table) else ""


def read_roster(table: Table, title: str = "", typed: Collection[str] = ()) -> Roster:
    """The class. ``typed`` holds the ids in its notebooks, which can reveal the column of ids."""
    platform = platform_of(table)
    rows = [(line, row) for line, row in table.rows if _is_student(table, row, platform)]
    numbers = _id_places(table, rows, platform, set(map(loose_id, typed)) - {""})
    others = _filled(rows, table.columns["login"] + table.columns["email"])
    places = numbers + others
    if not rows or not (places or platform):
        raise AssignmentError(f"{table.name} lists no student with an id: it needs {_WANTED}.")
    unique: dict[object, tuple[int, Student, list[str]]] = {}
    for line, row in rows:
        ids = [table.whole_id(line, _cell(row, place)) for place in places]
        student = _student(table, row, ids[: len(numbers)], ids[len(numbers) :])
        if platform and not student.id:
            own = table.cell(row, "participant") or table.cell(row, "canvas id")
            student = replace(student, id=own)
        first, earlier, _ = unique.setdefault(normal_id(student.id) or line, (line, student, row))
        if set(name_orders(earlier.name)) != set(name_orders(student.name)):
            raise AssignmentError(
                f"Lines {first} and {line} of {table.name} give the id {student.id} to two "
                f"students, {earlier.name} and {student.name}."
            )
    students = [(student, row) for _, student, row in unique.values()]
    if platform == moodle.NAME:
        roster = moodle.from_worksheet(table, students)
    elif platform == canvas.NAME:
        roster = canvas.from_gradebook(table, students, title)
    else:
        teachers = moodle.is_participants_list(table)
        awaited = "may be a teacher, since Moodle's list of participants has no roles" * teachers
        roster = Roster(tuple(replace(student, awaited=awaited) for student, _ in students))
    column = f"“{table.header[places[0]]}”" if places else f"{platform}'s own number"
    roster.id_column = f"{column} in {table.name}"
    return roster


def with_ids(roster: Roster, other: Roster) -> Roster:
    """A platform's roster, with the ID numbers that a second list has for the same people."""
    students, found = [], 0
    for student in roster.students:
        same = next(filter(None, map(other.with_id, (student.id, *student.aliases))), None)
        named = other.named(student.name) if len(roster.named(student.name)) == 1 else []
        if not same and len(named) == 1 and not (named[0].email and student.email):
            same = named[0]
        if same:
            id_number = student.id_number or same.id_number
            found += id_number != student.id_number
            student = replace(
                student,
                id=id_number or student.id,
                id_number=id_number,
                email=student.email or same.email,
                aliases=(student.id, *student.aliases, same.id, *same.aliases),
            )
        students.append(student)
    column = f"{other.id_column}, and otherwise {roster.id_column}" if found else roster.id_column
    return replace(roster, students=tuple(students), id_column=column)


def _guess(title: str) -> str:
    words = " ".join(filter(None, map(folded, re.split(r"[\s/_.,-]+", title))))
    if len(title) > 40 or len(words.split()) > 5 or re.search(r"[;\t|:@]|\d\d|,.*,", title):
        return ""  # a heading above the table, a student's row, or a line that is not yet split
    return next((m for m, sign in _GUESSES.items() if re.search(rf"\b(?:{sign})\b", words)), "")


def _id_places(table: Table, rows: Rows, platform: str, typed: set[str]) -> list[int]:
    """The columns of ID numbers, the likeliest first."""
    own = {moodle.NAME: "participant", canvas.NAME: "canvas id"}.get(platform)
    titled = [p for p in table.columns["id"] if not own or p not in table.columns[own]]
    known = {place for places in table.columns.values() for place in places}
    unknown = [] if platform == canvas.NAME else sorted(set(range(len(table.header))) - known)
    listed = set(map(folded, ID_TITLES.split(",")))
    places = []
    for place in _filled(rows, titled + unknown):
        ids = [loose_id(_cell(row, place)) for _, row in rows if _cell(row, place)]
        count, distinct = len(typed.intersection(ids)), 2 * len(set(ids)) > len(ids)
        if place in titled:
            believed = distinct or folded(table.header[place]) in listed
        else:
            believed = distinct and 2 * count >= max(1, min(len(typed), len(ids)))
        if believed:
            places.append(place)
    return places


def _filled(rows: Rows, places: Iterable[int]) -> list[int]:
    """A column that the site leaves empty, as Moodle often does with ID number, is passed over."""
    return [place for place in places if any(_cell(row, place) for _, row in rows)]


def _cell(row: list[str], place: int) -> str:
    return row[place] if place < len(row) else ""


def _is_student(table: Table, row: list[str], platform: str) -> bool:
    role = table.cell(row, "role").casefold()
    if folded(row[0]) in _NOT_PEOPLE or row[0].startswith("#"):
        return False
    if _FOOTER.fullmatch(next(filter(None, row), "")):
        return False
    if platform == canvas.NAME and canvas.is_not_a_student(table, row):
        return False
    if canvas.is_test_student(_name(table, row)):
        return False
    if _STAFF.search(role) and not _STUDENT.search(role):
        return False
    return any(any(table.cells(row, meaning)) for meaning in table.columns)


def _name(table: Table, row: list[str]) -> str:
    parts = [table.cell(row, "first"), table.cell(row, "last"), *table.cells(row, "two surnames")]
    return table.cell(row, "whole") or " ".join(filter(None, parts))


def _student(table: Table, row: list[str], numbers: list[str], others: list[str]) -> Student:
    first, *aliases = [id for id in numbers + others if normal_id(id)] or [""]
    addresses = [id for id in (table.cell(row, "email"), first, *aliases) if "@" in id]
    # Many an address is the ID number with the university's domain after it.
    aliases += [local for one in addresses if re.search(r"\d{4}", local := one.partition("@")[0])]
    id_number = next((id for id in numbers if normal_id(id) and "@" not in id), "")
    return Student(first, _name(table, row), "".join(addresses[:1]), tuple(aliases), id_number)
