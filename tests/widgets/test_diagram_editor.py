import json
import re
import runpy
import sys
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from resmat_lib.answers.diagrams.pieces import Piece
from resmat_lib.answers.parsing.text import Unreadable
from resmat_lib.course import exercise
from resmat_lib.course.progress import Progress
from resmat_lib.errors import ExerciseError, ResmatError
from resmat_lib.figures import Drawing, diagrams
from resmat_lib.widgets import answer_fields, answer_form, drill
from resmat_lib.widgets.answer_form import AnswerForm
from resmat_lib.widgets.bundle import WIDGET_VIEW
from resmat_lib.widgets.diagram_editor import DiagramEditor, bar_ends
from resmat_lib.widgets.drill_form import DrillForm
from tests.widgets.drawn import write_notebook

SHEAR = [[0, 2, 12, 12, 12], [2, 6, 0, -6, -12]]
MOMENT = [[0, 2, 0, 12, 24], [2, 6, 24, 18, 0]]


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    return write_notebook(tmp_path_factory.mktemp("drawn") / "drawn.ipynb")


@pytest.fixture
def form(notebook):
    return AnswerForm(exercise("D-1", [notebook]))


def draw(editor, pieces, round=None):
    """Send what the page sends: pieces in the units of the axes."""
    message = {"pieces": pieces, "by": "a view", "round": round or editor._frame["round"]}
    editor._handle_custom_msg(message, [])


def check(form, **drawings):
    for name, pieces in drawings.items():
        draw(form.fields[name].input, pieces)
    form.buttons["Check"].click()


def outcome():
    record = Progress().read().get("D-1")
    return record and (record.last, record.tries)


def test_an_editor_stands_alone_with_a_png_and_a_text(form):
    sketch, seen = form.variant.sketch(), []
    shape = form.fields["V"].shape
    editor = DiagramEditor(shape, sketch.png(), bar_ends(sketch, 6), "A to C: 500 to -2000 N")
    assert editor._drawn["pieces"] == [[0, 6, 0.5, -0.75, -2]]
    assert editor._frame["picture"]["width"] == sketch.width
    editor.observe(lambda change: seen.append(change.new), "text")
    draw(editor, SHEAR)
    draw(editor, [])
    assert seen == ["0 to 2 m: 12 kN; 2 to 6 m: 0 to -12 kN", ""]


def test_a_bad_text_or_picture_is_refused_and_the_drawing_stays(form):
    editor = form.fields["V"].input
    draw(editor, SHEAR)
    with pytest.raises(Unreadable, match="bar ends at"):
        editor.text = "0 to 5 m: 1 kN"
    assert editor._drawn["pieces"] == SHEAR and "-12 kN" in editor.text
    with pytest.raises(ResmatError, match="PNG"):
        DiagramEditor(form.fields["V"].shape, b"GIF89a")


@pytest.mark.parametrize(("id", "length"), [("D-1", 6), ("D-3", 3)])
def test_the_ends_are_where_the_sketch_paints_the_bar(notebook, tmp_path, id, length):
    sketch = exercise(id, [notebook]).variant().sketch()
    sketch.save(tmp_path / "sketch.png")
    pixels = np.asarray(Image.open(tmp_path / "sketch.png").convert("RGB"), dtype=int)
    body = np.abs(pixels - (0xD9, 0xDE, 0xE5)).max(axis=2) <= 1
    painted = np.flatnonzero(body.sum(axis=0) > 6)[[0, -1]] / 3
    assert bar_ends(sketch, length) == pytest.approx(painted, abs=2.5)


def test_the_ends_are_found_in_a_given_diagram_and_not_in_any_picture(form):
    given = diagrams(form.variant._run.sketch.solve(), ["shear"])
    area = given.panels[-1].area
    assert bar_ends(given, 6) == pytest.approx((area.left, area.right))
    other = Drawing()
    other.canvas()
    assert bar_ends(other, 6) is None


def test_v_stands_above_m_under_one_sketch(form):
    shear, moment = (form.fields[name].input._frame for name in "VM")
    assert shear["picture"] and not moment["picture"] and form.picture not in form.widget.children
    assert (shear["ends"], shear["page"]) == (moment["ends"], moment["page"])


def test_an_editor_with_nothing_off_the_axis_is_no_try(form):
    check(form)
    check(form, V=[[0, 2, 0, 0, 0], [2, 6, 0, 0, 0]])
    assert "Give an answer first" in form.status.value
    check(form, V=SHEAR)
    assert "fill in the rest" in form.status.value and outcome() is None


def test_a_fault_is_shaded_until_it_is_mended(form):
    moment = form.fields["M"]
    check(form, V=SHEAR, M=[MOMENT[0], [2, 6, 24, 12, 0]])
    assert moment.input._fault == [2, 6] and "B and C" in moment.said.value
    assert outcome() == ("wrong", 1)
    draw(moment.input, MOMENT)
    assert "✗" not in moment.said.value and "B and C" in moment.said.value
    check(form)
    assert moment.input._fault == [] and outcome() == ("helped", 2)


def test_a_tick_goes_when_the_drawing_changes(form):
    check(form, V=SHEAR)
    assert "✓" in form.fields["V"].said.value
    draw(form.fields["V"].input, [[0, 6, 1, 1, 1]])
    assert form.fields["V"].said.value == ""


def test_m_is_marked_with_the_students_own_v(form):
    shear, moment = [[0, 2, 8, 8, 8], [2, 6, 2, -4, -10]], [[0, 2, 0, 8, 16], [2, 6, 16, 14, 0]]
    check(form, V=shear, M=moment)
    own = {name: field.typed for name, field in form.fields.items()}
    told = form.variant.check("M", own["M"], own=own)
    assert (
        told.diagnosis == "follows_own_shear" and told.message[:25] in form.fields["M"].said.value
    )


@pytest.mark.parametrize("ending", ["solved", "revealed"])
def test_the_right_diagram_reaches_the_page_only_at_the_end(form, ending):
    editor = form.fields["M"].input
    check(form, V=SHEAR, M=[[0, 6, 0, 5, 0]])
    state = {key: value for key, value in editor.get_state().items() if key not in ("_esm", "_css")}
    assert not re.search(r"\b(24|18)(000)?\b", json.dumps(state))
    check(form, M=MOMENT) if ending == "solved" else form.reveal()
    assert editor._right == MOMENT and form.fields["V"].input._right == SHEAR


def test_new_numbers_clear_the_editor_and_ignore_a_late_stroke(form):
    editor = form.fields["V"].input
    before = editor._frame
    check(form, V=[[0, 6, 1, 1, 1]])
    form.reveal()
    form.new_numbers()
    draw(editor, SHEAR, round=before["round"])
    assert form.fields["V"].input is editor and editor._frame["picture"] != before["picture"]
    assert (editor.text, editor._drawn["pieces"], editor._right, editor._fault) == ("", [], [], [])
    assert form.fields["V"].said.value == ""


def test_the_elastic_curve_has_no_numbers(notebook):
    frame = AnswerForm(exercise("D-2", [notebook])).fields["v"].input._frame
    assert not frame["numbers"] and not frame["unit"]


def test_a_saved_notebook_keeps_only_a_still_sketch(form, monkeypatch):
    shown = []
    monkeypatch.setattr(answer_form, "show_live", lambda bundle, _: shown.append(bundle))
    form.show()
    drill()
    drill()
    assert all(set(bundle) == {"text/plain", "image/png", WIDGET_VIEW} for bundle in shown)
    assert shown[1]["image/png"] == shown[2]["image/png"]


def test_a_form_with_no_diagram_does_not_import_the_editor(monkeypatch):
    monkeypatch.setitem(sys.modules, "resmat_lib.widgets.diagram_editor", None)
    runpy.run_path(answer_fields.__file__)
    assert runpy.run_path(answer_form.__file__)["AnswerForm"](exercise("G10.3-1")).fields


def test_the_drill_counts_its_beams_and_saves_no_progress(progress_folder):
    form = DrillForm(1)
    first = form.variant.data_html()
    form.reveal()
    form.buttons["New beam"].click()
    assert form.variant.data_html() != first and form.revealed.outputs == ()
    form.level.value = 3
    assert form.variant.exercise.level == 3 and "hinges" in form.task.value
    for answer in form.variant.answers:
        form.fields[answer.name].input.text = answer.expected.text
    form.check()
    assert "1 solved, 1 at the first try" in form.status.value
    assert "Reactions" in form.revealed.outputs[-1]["data"]["text/markdown"]
    assert Progress().read() == {}


def test_the_drill_names_its_levels():
    with pytest.raises(ExerciseError, match="1, 2 and 3"):
        drill(4)


def test_the_right_diagram_is_labelled_with_a_cubics_own_peak(form):
    # 24 x - 2 x^3 / 3 peaks at 55.43, but the parabola through its ends and its middle at 54.
    cubic = {"breaks": [0, 6], "coefficients": [[0, 24e3, 0, -2e3 / 3]], "peak": 55_426}
    field = form.fields["M"]
    field.overlay(replace(form.variant.answers[1].expected, diagram=cubic))
    written = [(x, y) for x, y, _ in field.input._right_values if y > 1e-6]
    assert written == [pytest.approx((12**0.5, 16 * 12**0.5))]
    assert max(
        Piece(*row).at(12**0.5) for row in field.input._right if row[0] < 12**0.5 < row[1]
    ) == pytest.approx(55.43, rel=0.01)
    form.new_numbers()
    assert field.input._right_values == []


def test_a_corner_of_the_right_diagram_has_one_label_in_spite_of_rounding(form):
    bent = {"breaks": [0, 3, 6], "coefficients": [[0, 0.1], [0.3, -0.1]], "peak": 0.3}
    form.fields["M"].overlay(replace(form.variant.answers[1].expected, diagram=bent))
    assert [side for x, _, side in form.fields["M"].input._right_values if x == 3] == [0]
