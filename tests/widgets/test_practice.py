import re
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import unquote

import pytest
from ipywidgets.widgets.widget import _instances

from resmat_lib import practice
from resmat_lib.course.folders import shipped_course
from resmat_lib.course.progress import Progress
from resmat_lib.errors import ExerciseError
from resmat_lib.widgets.practising import Practice
from resmat_lib.widgets.progress_board import Board


@pytest.fixture
def desk():
    opened = Practice()
    opened.do("home")
    return opened


def text(page):
    return " ".join(str(part) for output in page.outputs for part in output["data"].values())


def solve(desk):
    for answer in desk.sheet.variant.answers:
        field = desk.sheet.fields[answer.name].input
        setattr(field, "text" if answer.expected.diagram else "value", answer.expected.text)
    desk.sheet.check()
    assert "Solved" in desk.sheet.status.value


def test_next_goes_through_a_core_and_then_says_which_lesson_to_read(desk):
    first, second, *_ = desk.path.standings({})
    board = Board()
    for one in first.core:
        assert desk.shown is one and one.title in text(desk.sheet.statement)
        solve(desk)
        assert desk.buttons["next"].button_style == "primary"
        desk.do("idle")
        desk.buttons["next"].click()
    assert desk.shown is second.core[0] and desk.buttons["next"].button_style == ""
    assert "you have solved the core" in text(desk.note)
    link = re.search(r'Read the lesson <a href="(.*?)"', text(desk.note))[1]
    assert Path(unquote(link)).resolve() == second.lesson.notebook
    assert f"{len(first.core)} of {len(first.core)} ✓" in text(board.page)
    desk.do("extra", first.lesson.name)
    assert desk.shown is first.extra[0]


def test_a_review_comes_when_it_is_due_with_new_numbers_and_ends_on_the_path(desk):
    missed, data = desk.shown, desk.sheet.variant.data_html()
    desk.sheet.reveal()
    desk.buttons["review"].click()
    assert "Nothing is due" in text(desk.note) and "later day: 1" in text(desk.note)
    desk.progress.clock = lambda: datetime.now(UTC) + timedelta(days=1)
    desk.buttons["review"].click()
    assert desk.buttons["review"].description == "Review (1 due)"
    assert desk.shown is missed and desk.sheet.variant.data_html() != data
    solve(desk)
    desk.buttons["next"].click()
    assert "last review" in text(desk.note) and desk.shown not in (missed, None)


def test_a_test_keeps_help_back_counts_first_tries_and_gives_its_result(desk):
    desk.do("test", "foundations")
    assert desk.shown is None and Progress().tests() == []
    desk.do("begin", "foundations")
    missed, count = desk.shown, len(Progress().latest_test("foundations").questions)
    assert "Hint" not in text(desk.sheet.hint) and text(desk.sheet.solution) == ""
    assert desk.sheet.buttons["Step by step"].layout.display == "none"
    desk.sheet.reveal()
    assert "Worked solution" in text(desk.sheet.solution)
    for _ in range(count):
        solve(desk)
        desk.buttons["next"].click()
    assert desk.shown is None and f"{count - 1} of {count}" in text(desk.note)
    assert missed.lesson in text(desk.note)


def test_the_search_opens_an_id_that_begins_others_and_keeps_typed_html_out(desk):
    desk.search.value = "<img src=x>"
    assert "No exercise" in text(desk.drawer) and "<img" not in text(desk.drawer)
    desk.search.value = " g10.3-1"
    assert text(desk.drawer).count('value="G10.3-1') > 1
    desk.search._handle_custom_msg({"event": "submit"}, [])
    assert desk.shown.id == "G10.3-1" and text(desk.drawer) == ""


def test_an_exercises_links_lead_from_the_running_notebook(desk, monkeypatch):
    monkeypatch.chdir(shipped_course() / "chapters")
    desk.do("open", "R1.1-1")
    links = re.findall(r"\]\((.*?)\)", text(desk.sheet.hint))
    assert links and all(Path(link).is_file() for link in links)
    assert "Run All" not in text(desk.sheet.hint)


def test_widgets_do_not_pile_up_and_a_drawing_can_be_answered(desk):
    drawn = next(one for one in desk.path.exercises if "diagram" in one.cells.kinds)
    counts = []
    for _ in range(2):
        for id in (drawn.id, "G10.3-1", "G10.3-13"):
            desk.do("open", id)
            solve(desk)
        counts.append((len(_instances), len(desk.sheet._names.names)))
    assert counts[0] == counts[1]


def test_the_sign_of_shear_follows_the_student_and_is_offered_only_where_it_matters(desk):
    Progress().choose("shear", "V_y")
    desk.do("open", "G11.4-2")
    assert desk.sheet.sign.vy and desk.sheet.sign.row in desk.sheet.widget.children
    solve(desk)
    desk.do("open", "G10.3-13")
    assert desk.sheet.sign.row not in desk.sheet.widget.children


def test_a_student_can_practise_though_progress_cannot_be_kept(progress_folder):
    progress_folder.write_text("a file where the folder should be")
    desk = Practice()
    desk.do("home")
    solve(desk)
    first = desk.shown
    desk.do("begin", "torsion")
    assert "Cannot keep progress" in text(desk.note) and desk.shown is first
    desk.buttons["next"].click()
    assert desk.shown is not first


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ({"lesson": "circular_shaft"}, "circular_shafts"),
        ({"test": "twisting"}, "torsion"),
        ({"id": "G10.3-130"}, "G10.3-13"),
        ({"lesson": "macaulay", "test": "torsion"}, "only one"),
    ],
)
def test_a_wrong_argument_is_named(arguments, advice):
    with pytest.raises(ExerciseError, match=advice):
        practice(**arguments)


def test_the_worked_solution_is_help_only_before_the_exercise_is_solved(desk):
    helped = desk.shown
    desk.do("solution")
    solve(desk)
    desk.do("next")
    solve(desk)
    desk.do("solution")
    assert "Solved" in desk.sheet.status.value
    assert [Progress().read()[one.id].last for one in (helped, desk.shown)] == ["helped", "right"]


def test_a_claim_says_how_false_and_depends_differ_and_a_number_does_not(desk):
    for id, said in {"G10.3-1": True, "G10.3-13": False}.items():
        desk.do("open", id)
        (field,) = desk.sheet.fields.values()
        assert any("False: in none" in str(part.value) for part in field.row.children) == said


def test_a_step_says_what_its_symbol_means_before_it_asks_for_a_value(desk):
    desk.do("open", "R0.1-1")
    desk.sheet.open_steps()
    steps = desk.sheet.steps
    assert steps.steps[0].words and steps.steps[0].words in text(steps.coming)
