"""Writes the hand-out: one notebook for the whole class, with everyone's data and no answers."""

from __future__ import annotations

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from resmat_lib.answers.checking import prompt
from resmat_lib.answers.verdicts import verdicts_note
from resmat_lib.assignments.key import KEY_FILE, Key, Question, read_key
from resmat_lib.assignments.statements import plain_markdown
from resmat_lib.assignments.stored import FORMAT, AssignmentError, counted, pack
from resmat_lib.files import write_atomically

HANDOUT_FILE = "assignment.ipynb"

Cell = dict[str, Any]

_UNITS = "m cm mm inch ft N kN MN kgf lbf kip Pa kPa MPa GPa psi ksi rad deg Hz rpm kW hp CV kg"
_MATHS = "cos pi sin sqrt tan"
_OWN = "given submit student_id student_name decimal_mark"
_TAKEN = {*_UNITS.split(), *_MATHS.split(), *_OWN.split()}

_STEPS = """\
1. Type your student id in the first cell. It picks your own data. Say there too whether you \
write decimals with a point or a comma.
2. Choose **Run ▸ Run All Cells** to see them.
3. Type each answer between its quotes, with its unit, and run that cell. It tells you how the \
answer was read, but not whether it is right. You may also compute with your data and pass the \
result, with no quotes.
4. When you have finished, run all the cells once more, **save**, and hand in this file."""
_DRAWING = """\
To draw a diagram, run its cell and use the editor that appears. The line under the editor says \
whether the drawing is in your answer, and what to do if it is not."""


def write_assignment(key: Key, folder: Path, replace: bool = False) -> None:
    """Write the hand-out and its key, unless the key of other data would be lost."""
    guarded = (folder / KEY_FILE).exists() and not replace
    if guarded and read_key(folder).fingerprint != key.fingerprint:
        raise AssignmentError(
            f"{folder} holds an assignment with other questions or data, and its key is needed "
            "to grade it. Choose another folder, or add --replace if nobody has it yet."
        )
    cells = [
        opening(key, _STEPS),
        code("student", f'student_id = ""\nstudent_name = ""\n{decimal_line(key)}'),
        setup(key),
    ]
    for question in key.questions:
        cells += [*posed(question), code(f"{question.label}-answer", _submit(question))]
    write_file(folder / KEY_FILE, key.to_json())
    write_file(folder / HANDOUT_FILE, notebook_json(key, cells))


def write_file(path: Path, content: bytes) -> None:
    """Write a file and any folder that it needs, or say why not."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, content)
    except OSError as error:
        advice = " If it is open in another program, close it." if path.is_file() else ""
        raise AssignmentError(f"Cannot write {path}: {error.strerror}.{advice}") from None


def code(id: str, source: str, **metadata: Any) -> Cell:
    """A code cell that has not been run."""
    return markdown(id, source, **metadata) | {
        "cell_type": "code",
        "execution_count": None,
        "outputs": [],
    }


def markdown(id: str, source: str, **metadata: Any) -> Cell:
    """A text cell."""
    lines = source.splitlines(keepends=True)
    return {"cell_type": "markdown", "id": id, "metadata": metadata, "source": lines}


def opening(key: Key, steps: str) -> Cell:
    """The title, the lecturer's instructions and the steps to follow."""
    size = f"{counted(len(key.questions), 'question')}, {counted(key.points, 'point')}."
    drawing = _DRAWING if any(question.has_drawings for question in key.questions) else ""
    parts = [f"# {plain_markdown(key.title)}", size, key.instructions, steps, drawing]
    return markdown("title", "\n\n".join(filter(None, parts)))


def decimal_line(key: Key) -> str:
    """The line on which a student declares a decimal mark."""
    default = f"; if empty, {key.decimal}" if key.decimal else ""
    return f'decimal_mark = ""  # "point" if you write 2.5, "comma" if you write 2,5{default}'


def setup(key: Key) -> Cell:
    """The folded cell that carries the pool. JupyterLab and Colab show its first line alone."""
    pool = {
        "format": FORMAT,
        "decimal": key.decimal,
        "both_readings": key.both_readings,
        "questions": {q.label: _public(q) for q in key.questions},
    }
    lines = [
        "#@title Run this cell to load your data. There is nothing to change in it.",
        f"from numpy import {', '.join(_MATHS.split())}",
        "from resmat_lib.assignments import Handout",
        f"from resmat_lib.units import {', '.join(_UNITS.split())}",
        f'given, submit = Handout("{key.fingerprint}", globals(), "{pack(pool)}").start()',
    ]
    folded = {"jupyter": {"source_hidden": True}, "cellView": "form"}
    return code("setup", "\n".join(lines), editable=False, deletable=False, **folded)


def posed(question: Question) -> list[Cell]:
    """A question's statement, and the cell that shows its data and gives them names."""
    title = " · ".join(filter(None, [question.label, plain_markdown(question.heading)]))
    text = f"## {title} ({counted(question.points, 'point')})\n\n{question.statement}"
    if note := verdicts_note(*(one.shape for one in question.cases[0].answers)):
        text += f"\n\n*{note}*"
    cells = [markdown(question.label, text)]
    names = ", ".join(map(python_name, question.cases[0].data))
    if names or any(question.sketches()):
        call = f'given("{question.label}")'
        cells.append(code(f"{question.label}-data", f"{names} = {call}" if names else call))
    return cells


def python_name(name: str) -> str:
    """A datum's name in the hand-out: ``N_`` for a force N, so that N is still the newton."""
    return f"{name}_" if name in _TAKEN else name


def asked(question: Question) -> list[tuple[str, str]]:
    """Each answer's name, and a few words that say what sort of answer it is."""
    remarks = []
    for part, expected in zip(question.parts, question.cases[0].answers, strict=True):
        worth = f" ({counted(part.points, 'point')})" if question.parts[1:] else ""
        remarks.append((part.name, f"{' '.join(prompt(expected.shape).split())}{worth}"))
    return remarks


def notebook_json(key: Key, cells: list[Cell]) -> bytes:
    """A notebook file with these cells."""
    metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        "resmat_assignment": {"format": FORMAT, "fingerprint": key.fingerprint},
    }
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True).encode() + b"\n"


def _public(question: Question) -> list[dict[str, Any]]:
    """All that a student may know of each variant."""
    return [
        {
            "data": case.data,
            "html": case.data_html,
            "sketch": sketch,
            "shapes": [asdict(expected.shape) for expected in case.answers],
            **({"ends": case.ends} if question.has_drawings else {}),
        }
        for case, sketch in zip(question.cases, question.sketches(), strict=True)
    ]


def _submit(question: Question) -> str:
    remarks = asked(question)
    lines = [f"# {name}: {remark}" for name, remark in remarks]
    passed = [f'"{question.label}"', *(f'{name}=""' for name, _ in remarks)]
    if question.has_drawings:  # whose long text would push the other answers out of sight
        return "\n".join([*lines, "submit(", *(f"    {each}," for each in passed), ")"])
    return "\n".join([*lines, f"submit({', '.join(passed)})"])
