import json

import pytest
from typer.testing import CliRunner

from resmat_lib.cli.studying import app
from resmat_lib.course import exercises
from resmat_lib.course.cells import read_notebook
from resmat_lib.course.folders import notebooks_in, shipped_course
from resmat_lib.course.lessons import LESSONS, lesson_named
from resmat_lib.course.path import CoursePath

PATH = CoursePath()
ORDER = [lesson.path for lesson in LESSONS]


def listed(*options):
    return json.loads(CliRunner().invoke(app, ["list", "--json", *options]).stdout)


def test_the_teaching_order_names_each_numbered_lesson_once():
    chapters = shipped_course() / "chapters"
    assert sorted(lesson.notebook for lesson in LESSONS) == sorted(chapters.glob("*/[0-9]*.ipynb"))
    assert len({lesson.name for lesson in LESSONS}) == len(LESSONS)
    assert lesson_named("circular_shafts").title == "Circular shafts"


def test_every_exercise_has_a_level_and_a_lesson():
    assert [one.id for one in PATH.exercises if one.lesson not in ORDER or not one.level] == []


@pytest.mark.parametrize("lesson", [lesson.name for lesson in LESSONS])
def test_a_core_has_four_to_ten_exercises_that_rise_from_level_one(lesson):
    core = PATH.standing(lesson, {}).core
    levels = [one.level for one in core]
    assert 4 <= len(core) <= 10
    assert levels == sorted(levels) and levels[0] == 1 and levels[-1] > 1
    assert sum(one.cells.kinds == ("choice",) for one in core) <= 2


@pytest.mark.parametrize("lesson", ["nonuniform_shafts", "method_of_sections", "load_shear_moment"])
def test_a_lesson_on_diagrams_has_drawings_in_its_core(lesson):
    assert sum("diagram" in one.cells.kinds for one in PATH.standing(lesson, {}).core) >= 2


@pytest.mark.parametrize(
    ("words", "lesson"),
    [
        (("internal torque",), "nonuniform_shafts"),
        (("pitch radius", "transmit", "Wahl"), "transmission_design"),
        (("midline",), "thin_walls"),
        (("perfectly plastic",), "beyond_yield"),
        (("Castigliano", "strain energy"), "energy_and_impact"),
        (("Macaulay",), "discontinuity_functions"),
        (("conjugate beam",), "conjugate_beam"),
        (("Euler",), "euler_columns"),
        (("beam-column carries", "is a beam-column"), "beam_columns"),
        (("secant formula", "eccentricity"), "eccentric_columns"),
        (("tangent-modulus", "AISC"), "inelastic_and_design"),
    ],
)
def test_no_statement_uses_a_term_before_the_lesson_that_teaches_it(words, lesson):
    using = [one for one in PATH.exercises if any(word in one.statement for word in words)]
    taught = ORDER.index(lesson_named(lesson).path)
    assert using and [one.id for one in using if ORDER.index(one.lesson) < taught] == []


def test_no_beam_column_comes_before_eulers_column():
    topics = [one.topic for one in PATH.exercises]
    bent = min(map(topics.index, ["beam_column_equations", "compressed_beams", "tensioned_beams"]))
    assert max(i for i, topic in enumerate(topics) if topic == "critical_loads") < bent


def test_the_list_goes_by_lesson_then_core_then_level():
    rows = listed()
    places = [(ORDER.index(row["lesson"]), not row["core"], row["level"]) for row in rows]
    assert places == sorted(places) and len(rows) == len(exercises())
    assert rows[0]["lesson"] == "0_foundations/01_axial_stress.ipynb" and rows[0]["core"] is True


def test_the_list_filters_by_lesson_level_and_core():
    def ids(*options):
        return [row["id"] for row in listed("--lesson", "superposition", *options)]

    assert ids("--level", "1") == ["S-P2.1"]
    assert ids("--level", "3") == ["S-E2.1", "S-P2.6", "S-E2.3"]
    assert ids("--level", "3", "--core") == ["S-E2.1", "S-P2.6"]
    assert ids("--extra") == ["S-E2.2", "S-P2.4", "S-E2.3"]


def test_assignments_draw_from_the_order_of_the_notebooks():
    places = [(one.notebook, one.cells.numbers.heading) for one in exercises()]
    assert places == sorted(places)


def test_every_data_cell_is_folded():
    cells = {p: read_notebook(p)["cells"] for p in notebooks_in(shipped_course() / "exercises")}
    for one in PATH.exercises:
        data = cells[one.notebook][one.cells.numbers.data - 1]
        assert data["metadata"] == {"jupyter": {"source_hidden": True}}, one.id
