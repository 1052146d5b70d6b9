from collections import Counter

import pytest

from resmat_lib.course import exercises
from resmat_lib.course.cells import HEADING, calls, is_solution, read_notebook, source_of
from resmat_lib.course.errata import errata_page
from resmat_lib.course.folders import notebooks_in, shipped_course
from tests.bank.rules import INVENTORY

BANK = exercises()
NOTEBOOKS = notebooks_in(shipped_course() / "exercises")


def test_every_item_of_the_sources_appears_once_in_its_chapter():
    cells = (cell for path in NOTEBOOKS for cell in read_notebook(path)["cells"])
    headings = Counter(found[1] for cell in cells if (found := HEADING.match(source_of(cell))))
    assert set(headings.values()) == {1}
    chapters = {exercise.id: exercise.chapter for exercise in BANK if exercise.id in INVENTORY}
    assert chapters == {id: row["chapter"] for id, row in INVENTORY.items()}
    assert len(chapters) == 850


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_nbval_has_a_saved_output_to_compare_for_every_solution(path):
    cells = read_notebook(path)["cells"]
    solutions = [cell for cell in cells if is_solution(cell)]
    assert len(solutions) == sum(exercise.notebook == path for exercise in BANK)
    for cell in solutions:
        assert cell["metadata"] == {"jupyter": {"source_hidden": True}, "tags": ["solution"]}
        assert cell["execution_count"] and cell["outputs"]
    assert "nbval" not in str(cells).lower()


@pytest.mark.parametrize(
    ("chapter", "most"),
    [
        ("foundations", 0),
        ("torsion", 35),
        ("shear_moment", 40),
        ("deflection", 0),
        ("stability", 50),
    ],
)
def test_few_exercises_rest_on_reasoning_alone(chapter, most):
    argued = [e for e in BANK if e.chapter == chapter and "reasoned=" in e.cells.solution]
    assert sum(exercise.variant().evidence == "reasoned" for exercise in argued) <= most


def test_nine_in_ten_exercises_with_numbers_vary():
    varied = sum(exercise.varies for exercise in BANK)
    fixed = sum(bool(exercise.unsolved().data) for exercise in BANK if not exercise.varies)
    assert varied >= 0.9 * (varied + fixed)


def test_every_deflection_exercise_has_a_sketch():
    for exercise in BANK:
        if exercise.chapter == "deflection":
            (ask,) = calls(exercise.cells.data, "ask")
            assert "sketch" in [keyword.arg for keyword in ask.keywords], exercise.id


def test_the_errata_page_is_up_to_date():
    saved = (shipped_course() / "docs" / "errata.md").read_text(encoding="utf-8")
    assert saved == errata_page(BANK), "run make refresh"
