"""Time and peak memory of `resmat grade` on a Moodle zip of 10-question submissions.

    python benchmarks/grading.py [STUDENTS ...]

Each submission is the hand-out as Run All leaves it, with its sketches in the outputs, and with
the student's own answers typed in and read by `submit`. About a third of them are wrong or blank.
The class is graded twice: with a list of ID numbers, and with the grading worksheet as well.
"""

from __future__ import annotations

import csv
import html
import json
import os
import platform
import re
import runpy
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from resmat_lib.assignments.key import Key, read_key
from resmat_lib.course.answer_record import key_entry

EXERCISES = ["G10.3-2", "G10.3-11", "G10.3-13", "G10.3-14", "G10.3-16", "G10.3-19"]
EXERCISES += ["G11.4-1", "G11.4-2", "G11.4-3", "G11.4-5"]
ROUTES = {"list": ["roster.csv"], "worksheet": ["worksheet.csv", "roster.csv"]}
RECORD = re.compile(r'(?<=data-resmat=")[^"]*')
RESMAT = [sys.executable, "-m", "resmat_lib"]
PRETEND = runpy.run_path(str(Path(__file__).parents[1] / "examples/homework/pretend.py"))

# A child's peak memory starts from its parent's, so a small process does the measuring.
MEASURE = """\
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def run_handout(folder: Path) -> str:
    """Assign the questions, and return the hand-out with the outputs of a student's run."""
    questions = "".join(f'[[question]]\nexercise = "{id}"\n' for id in EXERCISES)
    (folder / "hw.toml").write_text(f'title = "Benchmark"\n{questions}')
    subprocess.run([*RESMAT, "assign", "hw.toml"], cwd=folder, check=True, capture_output=True)
    notebook = nbformat.read(folder / "hw/assignment.ipynb", 4)
    student = notebook.cells[1]
    blank, student.source = student.source, 'student_id = "1"'
    NotebookClient(notebook, timeout=600).execute()
    student.source = blank
    return json.dumps(notebook, indent=1)


def handed_in(handout: str, key: Key, id: str) -> str:
    """The hand-out with a student's answers, both in its cells and in what `submit` saved."""
    answers = [
        {"question": q.label, "answers": list(map(key_entry, key.case(q, id).answers))}
        for q in key.questions
    ]
    notebook = json.loads(PRETEND["filled_in"](handout, id, answers))
    for cell in notebook["cells"]:
        for shown in (output.get("data", {}) for output in cell.get("outputs", ())):
            if saved := RECORD.search(shown.get("text/html", "")):
                record = json.loads(html.unescape(saved[0]))
                typed = dict(re.findall(r'(\w+)="([^"]*)"', cell["source"]))
                record |= {"student_id": id, "shown_to": id, "answers": typed}
                text = html.escape(json.dumps(record | {"source": cell["source"]}))
                shown["text/html"] = shown["text/html"].replace(saved[0], text)
    return json.dumps(notebook, indent=1)


def write_class(folder: Path, handout: str, key: Key, size: int) -> None:
    """A list of ID numbers, a grading worksheet and a zip, laid out as Moodle's."""
    roster = ["First name,Last name,ID number,Email address"]
    worksheet = [
        "Identifier,Full name,Email address,Status,Grade,Maximum grade,Last modified (grade),"
        "Feedback comments"
    ]
    with zipfile.ZipFile(
        folder / "class.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as zipped:
        for number in range(1, size + 1):
            id, address = f"{number:07}", f"{number}@example.invalid"
            roster.append(f"Student,N{id},{id},{address}")
            worksheet.append(f"Participant {number},Student N{id},{address},Submitted,,100.00,-,")
            name = f"Student N{id}_{number}_assignsubmission_file/assignment.ipynb"
            zipped.writestr(name, handed_in(handout, key, id))
    (folder / "roster.csv").write_text("\n".join(roster))
    (folder / "worksheet.csv").write_text("\n".join(worksheet))


def measured(folder: Path, rosters: list[str], out: str) -> list[str]:
    """Grade the class, and return the figures of the table."""
    grade = ["grade", "hw", "class.zip", "--out", out, *(f"--roster={name}" for name in rosters)]
    start = time.perf_counter()
    used = subprocess.check_output([sys.executable, "-c", MEASURE, *RESMAT, *grade], cwd=folder)
    elapsed, (cpu, peak) = time.perf_counter() - start, map(float, used.split())
    with (folder / out / "grades.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    mean = sum(float(row["score"]) for row in rows) / len(rows)
    listed = sum(row["status"] != "ok" for row in rows)
    return [f"{elapsed:.1f}", f"{cpu:.1f}", f"{peak / 1e6:.0f}", f"{mean:.1f}", str(listed)]


def main(sizes: list[int]) -> None:
    """Print a row of figures for each size of class and each route."""
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        handout, key = run_handout(folder), read_key(folder / "hw")
        print(f"One submission: {len(handout) / 1000:.0f} kB")
        print(
            "| submissions | roster | elapsed (s) | CPU (s) | peak memory (MB) "
            "| mean score of 10 | rows to look at |"
        )
        print("|---|---|---|---|---|---|---|")
        for size in sizes:
            write_class(folder, handout, key, size)
            for route, rosters in ROUTES.items():
                figures = measured(folder, rosters, f"{route}{size}")
                print(f"| {size} | {route} | {' | '.join(figures)} |")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [300, 3000])
