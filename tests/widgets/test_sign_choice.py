from resmat_lib.course import exercise
from resmat_lib.course.progress import Progress
from resmat_lib.widgets.answer_form import AnswerForm
from tests.course.private import write_exercise
from tests.course.test_shear_sign import DRAWN, SPAN
from tests.widgets.test_answer_form import enter


def form_of(id):
    return AnswerForm(exercise(id))


def offers_the_choice(form):
    return form.sign.row in form.widget.children


def test_the_chosen_sign_is_kept_for_new_numbers_and_for_other_forms():
    form, waiting, begun = form_of("G11.2-6"), form_of("G11.2-13"), form_of("G11.2-15")
    begun.fields["V"].input.value = "5 kN"
    assert list(form.fields) == ["M", "V"] and offers_the_choice(form)
    form.sign.buttons.value = "V_y"
    assert Progress().settings() == {"shear": "V_y"} and "in place of" in form.sign.said.value
    enter(form, M="0", V_y="-12 kN")
    assert "Solved" in form.status.value
    form.new_numbers()
    assert list(form.fields) == ["M", "V_y"]
    assert list(waiting.fields) == ["V_y"] and begun.fields["V"].typed == "5 kN"
    assert list(form_of("G11.4-2").fields) == ["V_left", "V_right"]


def test_changing_the_sign_keeps_the_other_answers_and_forgives_no_miss():
    form = form_of("G11.2-6")
    enter(form, M="0", V="-12 kN")
    assert "other sign convention" in form.fields["V"].said.value
    form.sign.buttons.value = "V_y"
    enter(form, V_y="-12 kN")
    assert Progress().read()["G11.2-6"].last == "helped"


def test_the_choice_is_offered_only_where_it_shows():
    Progress().choose("shear", "V_y")
    assert offers_the_choice(form_of("G11.6-31")) and not offers_the_choice(form_of("G11.6-2"))


def test_a_shear_diagram_is_drawn_in_the_chosen_sign(tmp_path):
    form = AnswerForm(exercise("X-1", [write_exercise(tmp_path, SPAN, DRAWN)]))
    form.fields["M"].input.text = "0 to 2 m: 0 to 12 kN·m; 2 to 6 m: 12 to 0 kN·m"
    form.sign.buttons.value = "V_y"
    form.fields["V_y"].input.text = "0 to 2 m: -6 kN; 2 to 6 m: 3 kN"
    form.check()
    assert "Solved" in form.status.value


def test_a_drawing_in_the_other_sign_stays_when_that_sign_is_chosen(tmp_path):
    form = AnswerForm(exercise("X-1", [write_exercise(tmp_path, SPAN, DRAWN)]))
    form.fields["V"].input.text = drawn = "0 to 2 m: -6 kN; 2 to 6 m: 3 kN"
    form.sign.buttons.value = "V_y"
    form.check()
    assert form.fields["V_y"].typed == drawn and "Correct" in form.fields["V_y"].said.value
