import pytest

from resmat_lib.course import exercise
from resmat_lib.course.progress import Progress
from resmat_lib.widgets.answer_form import AnswerForm


@pytest.fixture
def form():
    return AnswerForm(exercise("G11.4-1"))


def enter(form, **typed):
    for name, text in typed.items():
        form.fields[name].input.value = text
    form.buttons["Check"].click()


def last_outcome():
    record = Progress().read().get("G11.4-1")
    return record and (record.last, record.tries)


def test_right_first_time_needs_every_answer(form):
    enter(form, M_left="16 kNm")
    assert "fill in the rest" in form.status.value and last_outcome() is None
    assert form.revealed.outputs == ()
    enter(form, M_right="16000 N·m")
    enter(form)
    assert last_outcome() == ("right", 1)
    assert "image/png" in form.revealed.outputs[1]["data"]


def test_a_miss_is_diagnosed_and_counted_once(form):
    enter(form, M_left="-16 kNm")
    enter(form)
    assert "sign" in form.fields["M_left"].said.value and "hint" in form.status.value
    assert last_outcome() == ("wrong", 1)
    enter(form, M_left="16 kNm", M_right="16 kNm")
    assert last_outcome() == ("helped", 2)


def test_unreadable_text_is_no_miss_and_stays_text(form):
    enter(form, M_left="<img src=x onerror=alert(1)>")
    assert "<img" not in form.fields["M_left"].said.value
    assert last_outcome() is None


def test_new_numbers_redraw_and_start_a_clean_round(form):
    before = (form.picture.value, form.data.value)
    form.buttons["Show the answer"].click()
    assert last_outcome() == ("revealed", 0)
    form.buttons["New numbers"].click()
    assert form.picture.value != before[0] and form.data.value != before[1]
    assert form.revealed.outputs == ()
    enter(form, **{answer.name: answer.expected.text for answer in form.variant.answers})
    assert last_outcome() == ("right", 1)


def test_an_answer_is_marked_even_if_progress_cannot_be_saved(progress_folder):
    progress_folder.write_text("a file where the folder should be")
    form = AnswerForm(exercise("G11.4-1"))
    enter(form, M_left="16 kNm", M_right="16 kNm")
    assert "Solved." in form.status.value and "Cannot keep progress" in form.status.value


def test_the_echo_explains_a_doubt_and_what_cannot_be_read(form):
    field = form.fields["M_left"]
    field.input.value = "16 kNm down"
    assert "by the sign" in field.said.value and form.decimal.row.layout.display == "none"
    field.input.value = "16,000 Nm"
    assert "Read as 16 N·m" in field.said.value and "mean 16000" in field.said.value
    assert form.decimal.row.layout.display is None


def test_a_decimal_mark_is_declared_once_for_every_form_and_can_be_changed(form):
    other = AnswerForm(form.exercise)
    enter(form, M_left="16,000 Nm", M_right="16 kNm")
    assert last_outcome() is None and "not count as a try" in form.status.value
    form.decimal.buttons.value = "point"
    assert "Read as 16000 N·m" in form.fields["M_left"].said.value
    enter(form)
    assert last_outcome() == ("right", 1)
    other.fields["M_left"].input.value = "16,000 Nm"
    assert (
        other.decimal.buttons.value == "point"
        and "Read as 16000" in other.fields["M_left"].said.value
    )
    other.decimal.buttons.value = "comma"
    assert Progress().settings() == {"decimal": "comma"}


def test_being_told_of_the_other_reading_is_no_try_but_is_help(form):
    Progress().choose("decimal", "comma")
    enter(form, M_left="16,000 Nm", M_right="16 kNm")
    assert last_outcome() is None
    form.decimal.buttons.value = "point"
    enter(form)
    assert last_outcome() == ("helped", 1)


def test_an_unbracketed_divisor_is_no_try_but_is_help():
    form = AnswerForm(exercise("G10.9-38"))
    enter(form, J="b^3/4t")
    assert Progress().read() == {}
    enter(form, **{answer.name: answer.expected.text for answer in form.variant.answers})
    record = Progress().read()["G10.9-38"]
    assert (record.last, record.tries) == ("helped", 1)


def test_a_doubtful_answer_that_is_wrong_either_way_is_a_try(form):
    enter(form, M_left="12,345 Nm")
    assert last_outcome() == ("wrong", 1)


def test_a_declared_mark_serves_even_if_it_cannot_be_saved(progress_folder):
    progress_folder.write_text("a file where the folder should be")
    form = AnswerForm(exercise("G11.4-1"))
    form.decimal.buttons.value = "point"
    assert "Cannot keep progress" in form.status.value
    enter(form, M_left="16,000 Nm", M_right="16 kNm")
    assert "Solved." in form.status.value


def test_steps_open_one_at_a_time_after_a_check_of_ones_own_value_and_count_as_help():
    form = AnswerForm(exercise("R0.1-1"))
    form.buttons["Step by step"].click()
    panel, (first, second, *_) = form.steps, form.steps.steps
    assert Progress().read()["R0.1-1"].last == "revealed" and panel.opened.outputs == ()
    panel.field.input.value = f"-{first.expected.text}"
    panel.buttons["Check my value"].click()
    assert "✗" in panel.field.said.value and panel.opened.outputs == ()
    panel.field.input.value = first.expected.text
    panel.buttons["Check my value"].click()
    panel.buttons["Show this step"].click()
    own, shown = (output["data"]["text/markdown"] for output in panel.opened.outputs)
    assert "agrees" in own and first.markdown in own
    assert "agrees" not in shown and second.markdown in shown
    enter(form, **{answer.name: answer.expected.text for answer in form.variant.answers})
    assert Progress().read()["R0.1-1"].last == "helped"

    last = panel.steps[-1].markdown
    form.buttons["New numbers"].click()
    assert panel.widget not in form.widget.children and "other numbers" in form.status.value
    form.buttons["Step by step"].click()
    assert panel.opened.outputs == () and panel.steps[-1].markdown != last


def test_a_student_starts_on_the_starting_variant(monkeypatch):
    shaft = exercise("G10.3-13")
    other = shaft.variant(1)
    monkeypatch.setattr("resmat_lib.widgets.answer_form.first_variant", lambda _: other)
    form = AnswerForm(shaft)
    assert other.data_html() in form.data.value and "other numbers" in form.status.value
