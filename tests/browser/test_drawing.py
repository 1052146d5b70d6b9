"""Drawing diagrams in the form and the drill. One server and one run of the notebook serve all."""

import pytest
from playwright.sync_api import expect

from tests.browser.access import barriers
from tests.browser.lab import Lab
from tests.browser.pencil import Pencil, middle
from tests.widgets.drawn import write_notebook

DRILL = "from resmat_lib.widgets import drill\ndrill()"
CHOICE = 'ask("G10.3-1")'
TYPED = 'ask("G10.3-13")'


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with Lab(browser, tmp_path_factory.mktemp("drawing")) as running:
        write_notebook(running.root / "drawn.ipynb", last=[DRILL, CHOICE, TYPED])
        running.open("drawn.ipynb")
        running.run_all()
        errors = []
        running.page.on("pageerror", errors.append)
        yield running
        assert errors == []


def form_at(lab, index):
    return lab.notebook.locator(".resmat-form").nth(index)


def press(form, name):
    form.get_by_role("button", name=name, exact=True).click()


@pytest.fixture
def drawn(lab):
    """The first form's M, with nothing drawn."""
    pencil = Pencil(form_at(lab, 0), "M")
    if pencil.button("Clear").is_enabled():
        pencil.button("Clear").click()
    return pencil


def test_a_student_draws_wrongly_is_told_why_and_corrects_it(lab):
    form = form_at(lab, 0)
    shear, moment = Pencil(form, "V"), Pencil(form, "M")
    shear.button("Break at B").click()
    shear.drag("V from A to B", 12)
    shear.drag("V from B to C", -6, "touch")
    shear.expect("V just left of B", "12 kN")
    press(form, "Check")
    expect(form.get_by_role("alert").first).to_contain_text("B")
    expect(shear.sheet.locator(".rd-fault")).to_be_visible()

    shear.drag("V just right of B", 0, "pen")
    shear.drag("V at C", -12, "touch")
    moment.button("Break at B").click()
    moment.drag("M at B", 24)
    press(form, "Check")
    expect(form).to_contain_text("between B and C")
    expect(shear.sheet.locator(".rd-fault")).to_have_count(0)
    fault = moment.sheet.locator(".rd-fault").bounding_box()
    assert fault["x"] == pytest.approx(middle(moment.handle("M at B"))[0], abs=2)
    expect(form.locator(".rd-right")).to_have_count(0)

    moment.drag("M halfway from B to C", 18)
    press(form, "Check")
    expect(form).to_contain_text("Solved.")
    expect(form.locator(".rd-right")).to_have_count(2)


def test_a_torque_diagram_is_solved_by_the_keyboard_alone(lab):
    form, cells = form_at(lab, 2), lab.notebook.locator(".jp-Cell").count()
    torque = Pencil(form, "T")
    form.get_by_role("textbox", name="T max").focus()
    lab.page.keyboard.type("4 kN m")
    torque.keys("Tab", "Tab", "b", "ArrowRight")
    expect(torque.button("Break at B")).to_have_attribute("aria-pressed", "false")
    torque.keys("Delete", "b", "Shift+Tab", *["Shift+ArrowDown"] * 4)
    torque.expect("T from A to B", "−2 kN·m")
    torque.keys("Control+z")
    torque.expect("T from A to B", "0 kN·m")
    torque.keys("Control+Shift+Z", "Tab", "Tab", "Tab")
    torque.type("-4,0")
    torque.expect("T just right of B", "−4 kN·m")
    check = form.get_by_role("button", name="Check")
    for _ in range(12):
        if not check.evaluate("button => button === document.activeElement"):
            torque.keys("Tab")
    torque.keys("Enter")
    expect(form).to_contain_text("Solved.")
    assert lab.notebook.locator(".jp-Cell").count() == cells


def test_a_corner_splits_and_joins_and_every_change_can_be_undone(drawn):
    drawn.button("Break at B").click()
    drawn.drag("M at B", 20)
    drawn.handle("M at B").dblclick()
    drawn.drag("M just right of B", -10)
    drawn.expect("M just left of B", "20 kN·m")
    drawn.drag("M just left of B", -10)
    drawn.expect("M at B", "−10 kN·m")
    drawn.expect("M halfway from A to B", "−5 kN·m, straight")
    x, y = middle(drawn.button("Break at B"))
    drawn.stroke((x, y), ((x + middle(drawn.handle("M at C"))[0]) / 2, y), "touch")
    drawn.expect("M at x = 4 m", "−10 kN·m")
    drawn.button("Clear").click()
    drawn.expect("M halfway from A to C", "0 kN·m, straight")
    for _ in range(3):
        drawn.button("Undo").click()
    drawn.expect("M just left of B", "20 kN·m")
    drawn.button("Redo").click()
    drawn.expect("M at B", "−10 kN·m")


def test_typed_values_are_never_misread_in_silence_and_the_scale_grows(drawn):
    drawn.handle("M at C").click()
    for typed, value, note in [
        ("20/8", "2.5", ""),
        ("1,250", "1.25", "For 1250, type no mark"),
        ("1 250", "1.25", "was not used"),
        ("1.250,5", "1.25", "was not used"),
        ("3 N·m", "1.25", "in kN·m"),
        ("-4e2 kN m", "−400", ""),
    ]:
        drawn.type(typed)
        drawn.expect("M at C", f"{value} kN·m")
        notes = drawn.sheet.locator(".rd-note").all_inner_texts()
        assert note in notes[0] if note else not notes
        drawn.keys("Escape")
    expect(drawn.handle("M at C")).to_have_attribute("aria-valuemin", "-500")
    drawn.handle("M halfway from A to C").click()
    drawn.sheet.get_by_role("textbox", name="its peak").fill("0")
    drawn.keys("Enter")
    drawn.expect("M halfway from A to C", "−100 kN·m, bulging up")
    drawn.button("Straighten").click()
    drawn.expect("M halfway from A to C", "−200 kN·m, straight")
    drawn.keys(*["Control+z"] * 3)
    expect(drawn.handle("M at C")).to_have_attribute("aria-valuemin", "-50")


def test_the_elastic_curve_is_drawn_with_no_numbers_in_line_with_the_sketch_on_a_tablet(lab):
    form, wide = form_at(lab, 1), lab.page.viewport_size
    curve = Pencil(form, "v")
    lab.page.set_viewport_size({"width": 820, "height": 1100})
    lab.page.wait_for_function(
        """sheet => {
            const [picture, end] = ["img", "[aria-label='v at C']"].map(
                (part) => sheet.querySelector(part).getBoundingClientRect());
            // The sketch is 620 pixels wide, and its beam ends 56 from the edge.
            const gap = picture.left + (picture.width * 564) / 620 - (end.left + end.right) / 2;
            return picture.width < 500 && Math.abs(gap) < 1;
        }""",
        arg=curve.sheet.element_handle(),
    )
    expect(curve.sheet.locator(".rd-tick")).to_have_count(0)
    curve.handle("v halfway from A to C").scroll_into_view_if_needed()
    x, y = middle(curve.handle("v halfway from A to C"))
    curve.stroke((x, y), (x, y + 40), "touch")
    press(form, "Check")
    expect(form).to_contain_text("Solved.")
    press(form, "New numbers")
    curve.expect("v halfway from A to C", "on the axis, straight")
    expect(curve.button("Undo")).to_be_disabled()
    expect(curve.sheet.locator(".rd-right")).to_have_count(0)
    lab.page.set_viewport_size(wide)


def test_the_drill_changes_level_and_works_its_beam(lab):
    form = form_at(lab, 3)
    press(form, "Level 2")
    expect(form).to_contain_text("Overhangs")
    press(form, "Show the answer")
    expect(form).to_contain_text("Reactions")
    expect(form.locator(".rd-right")).to_have_count(2)


@pytest.mark.parametrize("theme", ["Light", "Dark"])
def test_axe_finds_nothing_serious_in_the_forms(lab, drawn, theme):
    drawn.button("Break at B").click()
    lab.page.evaluate(
        "theme => window.jupyterapp.commands.execute('apputils:change-theme', {theme})",
        f"JupyterLab {theme}",
    )
    expect(lab.page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    assert barriers(lab.page, ".resmat-form") == []
