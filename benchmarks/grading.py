"""Time and peak memory of `resmat grade` on a Moodle zip of 10-question submissions.

    python benchmarks/grading.py [STUDENTS ...]

Each submission is the hand-out as Run All leaves it, with its sketches in the outputs, and with
the student's own answers typed in. About a third of them are wrong or blank.
"""

from __future__ import annotations

import csv
import json
import os
import platform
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


def write_class(folder: Path, handout: str, key: Key, size: int) -> None:
    """A roster, and a zip laid out as Moodle's."""
    ids = [f"{number:07}" for number in range(1, size + 1)]
    lines = ["First name,Last name,ID number", *(f"Student,N{id},{id}" for id in ids)]
    (folder / "roster.csv").write_text("\n".join(lines))
    with zipfile.ZipFile(
        folder / "class.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as zipped:
        for number, id in enumerate(ids):
            answers = [
                {"question": q.label, "answers": list(map(key_entry, key.case(q, id).answers))}
                for q in key.questions
            ]
            name = f"Student N{id}_{number}_assignsubmission_file/assignment.ipynb"
            zipped.writestr(name, PRETEND["filled_in"](handout, id, answers))


def main(sizes: list[int]) -> None:
    """Print a row of figures for each size of class."""
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        handout, key = run_handout(folder), read_key(folder / "hw")
        print(f"One submission: {len(handout) / 1000:.0f} kB")
        print("| submissions | elapsed (s) | CPU (s) | peak memory (MB) | mean score of 10 |")
        print("|---|---|---|---|---|")
        for size in sizes:
            write_class(folder, handout, key, size)
            grade = ["grade", "hw", "class.zip", "--roster", "roster.csv", "--out", f"out{size}"]
            start = time.perf_counter()
            used = subprocess.check_output(
                [sys.executable, "-c", MEASURE, *RESMAT, *grade], cwd=folder
            )
            elapsed, (cpu, peak) = time.perf_counter() - start, map(float, used.split())
            with (folder / f"out{size}/grades.csv").open(encoding="utf-8-sig") as file:
                scores = [float(row["score"]) for row in csv.DictReader(file)]
            mean = sum(scores) / len(scores)
            print(f"| {len(scores)} | {elapsed:.1f} | {cpu:.1f} | {peak / 1e6:.0f} | {mean:.1f} |")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [300, 3000])
