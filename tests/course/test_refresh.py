import json
import os
import subprocess
import sys

import pytest

from resmat_lib.course.folders import shipped_course
from resmat_lib.course.refresh import refresh
from resmat_lib.errors import ExerciseError
from tests.course.private import write_exercise

# IPython runs this as each kernel starts. It makes every load 2 % heavier than it should be.
BREAK_THE_SOLVER = """
from resmat_lib.beams import solver
honest = solver.join_pieces
solver.join_pieces = lambda *arguments: 1.02 * honest(*arguments)
"""


def test_a_second_refresh_changes_nothing(tmp_path):
    data = 'F, L = 10 * kN, 4 * m\nask("X-1", sketch=Beam(L, supports=[Fixed(0)]))'
    path = write_exercise(tmp_path, data=data)
    assert [refresh(path), refresh(path)] == [True, False]
    *_, form, _, solution = json.loads(path.read_text(encoding="utf-8"))["cells"]
    assert set(form["outputs"][0]["data"]) == {"image/png", "text/plain"}
    assert form["metadata"] == {"jupyter": {"source_hidden": True}}
    assert solution["metadata"] == {"jupyter": {"source_hidden": True}, "tags": ["solution"]}
    assert "".join(solution["outputs"][0]["data"]["text/html"]).startswith("<details>")


def test_a_notebook_that_fails_is_left_as_it_was(tmp_path):
    path = write_exercise(tmp_path, solution='answer("M", F, kN, printed=2 * F)')
    before = path.read_bytes()
    with pytest.raises(ExerciseError, match="the source prints 20 kN"):
        refresh(path)
    assert path.read_bytes() == before


def test_a_broken_solver_makes_nbval_fail(tmp_path):
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "break.py").write_text(BREAK_THE_SOLVER)
    notebook = shipped_course() / "exercises/2_shear_moment/03_boundary_conditions.ipynb"
    options = ["--nbval", "--nbval-current-env", "-x", "-p", "no:cacheprovider"]
    run = subprocess.run(
        [sys.executable, "-m", "pytest", *options, notebook],
        env=os.environ | {"IPYTHONDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 1
    assert "its second route gives" in run.stdout
