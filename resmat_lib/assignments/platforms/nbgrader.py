"""An assignment as an nbgrader source notebook, in which the student's id picks the data."""

from __future__ import annotations

import json

from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.assignments.key import Key, Question
from resmat_lib.assignments.platforms.nbgrader_tests import packed_test
from resmat_lib.assignments.setting.handout_notebook import (
    Cell,
    asked,
    code,
    decimal_line,
    notebook_json,
    opening,
    posed,
    python_name,
    setup,
)

LECTURER = "lecturer"
"""The id whose answers stand in the source notebook's solutions."""

_MARK = 'globals().get("decimal_mark")'

_STEPS = """\
1. Type your student id in the first cell. It picks your own data. Say there too whether you \
write decimals with a point or a comma.
2. In each cell that you fill in, delete the line that starts with `raise`.
3. Type each answer between its quotes, with its unit, or compute it from your data. The cell \
tells you how the answer was read, but not whether it is right."""


def nbgrader_source(key: Key) -> bytes:
    """The notebook for nbgrader's ``source`` folder. Its hidden tests hold the key."""
    identity = [
        'student_id = ""',
        decimal_line(key),
        *_region("SOLUTION", f'student_id = "{LECTURER}"'),
    ]
    cells = [
        _as(opening(key, _STEPS), locked=True),
        _as(code("student", "\n".join(identity)), solution=True),
        _as(setup(key), locked=True),
    ]
    for question in key.questions:
        cells += [_as(cell, locked=True) for cell in posed(question)]
        cells += [_answer(key, question), *_tests(key, question)]
    return notebook_json(key, cells)


def _answer(key: Key, question: Question) -> Cell:
    names = _variables(question)
    right = zip(names.values(), key.case(question, LECTURER).answers, strict=True)
    solution = (
        f"{name} = {json.dumps(beyond_doubt(one.text), ensure_ascii=False)}" for name, one in right
    )
    passed = ", ".join(f"{name}={variable}" for name, variable in names.items())
    lines = [
        *(f'{names[name]} = ""  # {remark}' for name, remark in asked(question)),
        *_region("SOLUTION", *solution),
        f'submit("{question.label}", {passed})',
    ]
    return _as(code(f"{question.label}-answer", "\n".join(lines)), solution=True)


def _tests(key: Key, question: Question) -> list[Cell]:
    cells = []
    names = _variables(question)
    for place, part in enumerate(question.parts):
        passed = f'{names[part.name]}, "{packed_test(key, question, place)}", {_MARK}'
        shear = f"V{part.name[1:]}"
        if question.cases[0].answers[place].diagram and part.name[0] == "M" and shear in names:
            passed += f', own={{"{shear}": globals().get("{names[shear]}")}}'
        hidden = _region(
            "HIDDEN TESTS",
            "from resmat_lib.assignments import nbgrader_marks",
            f"nbgrader_marks(student_id, {passed})",
        )
        source = "\n".join([f"# {part.name} is marked here once you have handed in.", *hidden])
        cell = code(f"{question.label}-test-{place + 1}", source)
        cells.append(_as(cell, grade=True, locked=True, points=part.points))
    return cells


def _variables(question: Question) -> dict[str, str]:
    """The variable that holds each answer: one that hides neither a unit nor a datum."""
    data = question.cases[0].data
    return {
        part.name: f"{part.name}_answer" if part.name in data else python_name(part.name)
        for part in question.parts
    }


def _region(kind: str, *lines: str) -> list[str]:
    return [f"### BEGIN {kind}", *lines, f"### END {kind}"]


def _as(cell: Cell, **roles: bool | float) -> Cell:
    plain = {"grade": False, "solution": False, "locked": False, "task": False}
    cell["metadata"]["nbgrader"] = {"schema_version": 3, "grade_id": cell["id"], **plain, **roles}
    return cell
