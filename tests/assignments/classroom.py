"""A small private course, and students who hand it in."""

import csv
import json
import re
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from typer.testing import CliRunner

from resmat_lib.assignments import student_key
from resmat_lib.cli import app

TEN = Path(__file__).parent / "class_of_ten"

IMPORTS = """\
from math import pi
from resmat_lib import Beam, Force, Pin, Roller, answer, ask, symbols, vary
from resmat_lib.units import MPa, kN, m, mm"""

EXERCISES = {
    "P-1": (
        r"A shaft carries $T$ with a stress below $\tau_w$. Find the least radius $R$.",
        'T = vary(1 * kN * m)\ntau_w = vary(70 * MPa, between=(40, 120))\nask("P-1")',
        'answer("R", (2 * T / (pi * tau_w)) ** (1 / 3), mm, printed=21 * mm)',
    ),
    "P-2": (
        "A span $l$ carries $N$ at $a$. Find the left reaction $R_A$ and the peak moment $M$.",
        "l = vary(6 * m)\na = vary(2 * m)\nN = vary(12 * kN)\n"
        "beam = Beam(l, EI=1 * kN * m**2, supports=[Pin(0), Roller(l)], loads=[Force(-N, at=a)])\n"
        'ask("P-2", sketch=beam)',
        'answer("R_A", N * (l - a) / l, kN, printed=8 * kN)\n'
        'answer("M", N * a * (l - a) / l, kN * m, printed=16 * kN * m,'
        ' slips={"SECRET slip: #1 is not {mid} span.": N * l})',
    ),
    "P-3": (
        "A span $l$ carries $p_0$ all along. Find $M(x)$ for $0<x<l$.",
        'p0, l, x = symbols("p0 l x")\nask("P-3")',
        'answer("M", p0 * x * (l - x) / 2, printed=p0 * (l * x - x**2) / 2, where={x: (0, l)})',
    ),
    "P-4": (
        "Is the stress greatest on the axis of a twisted shaft?",
        'ask("P-4")',
        'answer("claim", False, reasoned=True)',
    ),
}

SPEC = """\
title = "Homework 3"
notebooks = ["private.ipynb"]
variants = 8
partial = { wrong_sign = 0.5, missing_unit = "25%" }

[[question]]
exercise = "P-1"
points = 4

[[question]]
exercise = "P-2"
title = "A loaded span"
points = 3
answers.M = { points = 2, tolerance = "5%" }

[[question]]
exercise = "P-3"
points = 2

[[question]]
exercise = "P-4"
"""


def write_course(folder, spec=SPEC, exercises=EXERCISES):
    """Write private.ipynb and hw.toml. All that a student must not see holds the word SECRET."""
    cells = [new_markdown_cell("# Odds and ends"), new_code_cell(IMPORTS)]
    for id, (statement, data, solution) in exercises.items():
        hint = "<details><summary>Hint</summary>\n\nSECRET hint\n\n</details>"
        cells += [
            new_markdown_cell(f"### {id} · SECRET title\n{statement}\n<!-- SECRET -->\n\n{hint}"),
            new_code_cell(f"# SECRET comment\n{data}"),
            new_markdown_cell("<details><summary>Solution</summary>\n\nSECRET\n\n</details>"),
            new_code_cell(f"# Solution\n# SECRET\n{solution}"),
        ]
    nbformat.write(new_notebook(cells=cells), folder / "private.ipynb")
    (folder / "hw.toml").write_text(spec, encoding="utf-8")
    return folder / "hw.toml"


def resmat(*arguments, status=0):
    """Run the command, and return what it printed."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def right(hw, id):
    """A student's right answers, by question and name."""
    entries = student_key(hw, id)
    return {e["question"]: {one["name"]: one["text"] for one in e["answers"]} for e in entries}


def cell(notebook, id):
    return next(one for one in notebook["cells"] if one.get("id") == id)


def filled(hw, id, answers=None, **changes):
    """The hand-out with an id and answers typed in, and never run. By default they are right."""
    notebook = json.loads((hw / "assignment.ipynb").read_bytes())
    for one in notebook["cells"]:
        one["source"] = "".join(one["source"])
    student = cell(notebook, "student")
    student["source"] = student["source"].replace(
        'student_id = ""', f"student_id = {json.dumps(id)}"
    )
    for label, texts in ((right(hw, id) if answers is None else answers) | changes).items():
        answer = cell(notebook, f"{label}-answer")
        for name, text in texts.items():
            head, tail = re.split(rf'\b{name}=""', answer["source"])
            answer["source"] = f"{head}{name}={text!r}{tail}"
    return notebook


def executed(notebook):
    """The notebook after Run All in a real kernel."""
    from nbclient import NotebookClient

    ran = NotebookClient(nbformat.reads(json.dumps(notebook), 4), timeout=300).execute()
    return json.loads(json.dumps(ran))


def as_bytes(content):
    return content if isinstance(content, bytes) else json.dumps(content, indent=1).encode()


def hand_in(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(as_bytes(content))
    return folder


def table(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def brief(rows):
    return [(row["student_id"], row["score"], row["status"]) for row in rows]
