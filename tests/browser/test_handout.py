import re
import shutil

import pytest
from playwright.sync_api import expect

from resmat_lib.assignments import student_key
from tests.assignments.classroom import (
    brief,
    cell,
    filled,
    hand_in,
    resmat,
    right,
    table,
    write_course,
)
from tests.assignments.drawn_course import write_drawn_course
from tests.browser.lab import Lab
from tests.browser.pencil import Pencil


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with Lab(browser, tmp_path_factory.mktemp("lab")) as running:
        yield running


def retype(lab, old, new):
    """Type over the cell that shows some code, run it, and return its output."""
    cells = lab.notebook.locator(".jp-CodeCell")
    place = next(i for i, text in enumerate(cells.all_inner_texts()) if old in text)
    cells.nth(place).locator(".cm-content").click()
    lab.page.keyboard.press("ControlOrMeta+a")
    lab.page.keyboard.insert_text(new)
    lab.command("notebook:run-cell")
    return cells.nth(place).locator(".jp-OutputArea")


def test_a_student_fills_in_a_hand_out_saves_it_and_it_grades_correctly(lab, tmp_path):
    office = tmp_path / "office"
    office.mkdir()
    hw = office / "hw"
    resmat("assign", write_course(office), "--out", hw)
    shutil.copy(hw / "assignment.ipynb", lab.root)
    lab.open("assignment.ipynb")
    lab.run_all()
    expect(lab.notebook).to_contain_text("Your student id is empty")
    expect(lab.notebook.locator(".jp-InputPlaceholder")).to_contain_text("load your data")

    retype(lab, "student_id", 'student_id = "00417"\ndecimal_mark = "coma"')
    lab.run_all()
    torque = student_key(hw, "417")[0]["data"]["T"]["value"]
    expect(lab.notebook).to_contain_text(re.compile(rf"T\s=\s{torque:g}\skN"))
    expect(lab.notebook).not_to_contain_text("Your student id is empty")
    expect(lab.notebook).to_contain_text("Your decimal mark is the comma")
    sketch = lab.notebook.get_by_alt_text("Sketch of the question")
    assert sketch.evaluate("picture => picture.decode().then(() => picture.naturalWidth)") > 300

    told = retype(lab, 'submit("Q1"', 'submit("Q1", R="21 kN")')
    expect(told).to_contain_text("That is a force, but the answer is a length")
    retype(lab, 'submit("Q1"', 'R = (2 * T / (pi * tau_w)) ** (1 / 3)\nsubmit("Q1", R=R)')
    reaction = right(hw, "417")["Q2"]["R_A"].replace(".", ",")
    retype(lab, 'submit("Q2"', f'submit("Q2", R_A="{reaction}", M=N_ * a * (l - a) / l)')
    retype(lab, 'submit("Q3"', r'submit("Q3", M="\xi = \frac{p_0 x (L - x)}{2}")')
    expect(retype(lab, 'submit("Q4"', 'submit("Q4", claim="cierto")')).to_contain_text("Read as")
    lab.save()

    resmat("grade", hw, lab.root / "assignment.ipynb", "--out", office / "out")
    assert brief(table(office / "out/grades.csv")) == [("00417", "9", "ok")]
    lab.page.goto((office / "out/report.html").as_uri())
    lab.page.get_by_text("Everyone").click()
    lab.page.get_by_role("link", name="00417").click()
    expect(lab.page.locator("header")).to_contain_text("9 / 10")


def code_of(lab, id):
    """A cell's code, as the notebook would save it."""
    cells = lab.page.evaluate("window.jupyterapp.shell.currentWidget.model.toJSON().cells")
    return next(cell["source"] for cell in cells if cell["id"] == id)


def test_a_drawing_survives_save_reload_and_run_all_and_earns_its_marks(lab, tmp_path):
    hw, file = tmp_path / "hw", lab.root / "drawn.ipynb"
    resmat("assign", write_drawn_course(tmp_path), "--out", hw)
    notebook = filled(hw, "7", {})
    call = 'submit("q1", V=\'\',  # V="old"\n  R_A=max(P * (l - a) / l, 0 * P), M="")'
    cell(notebook, "Q1-answer")["source"] = call
    cell(notebook, "Q2-answer")["source"] = 'M = ""  # as in nbgrader\nsubmit("Q2", M=M)'
    hand_in(lab.root, {file.name: notebook})
    lab.open(file.name)
    lab.run_all()
    first, second = (lab.notebook.locator(".jp-CodeCell").nth(place) for place in (3, 5))
    shear, moment, other = Pencil(first, "V"), Pencil(first, "M"), Pencil(second, "M")
    (left, after), (peak, _) = (
        [piece[4] / 1000 for piece in answer["pieces"]]
        for answer in student_key(hw, "7")[0]["answers"][1:]
    )

    shear.button("Break at B").click()
    shear.drag("V from A to B", left)
    shear.drag("V from B to C", after, "touch")
    other.button("Break at B").click()
    other.drag("M at B", -8)
    moment.button("Break at B").click()
    moment.handle("M at B").click()
    moment.type(f"{1.15 * peak:.1f}")
    moment.keys("ControlOrMeta+s")
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    written = code_of(lab, "Q1-answer")
    assert re.sub(r'"0 to[^"]*"', '""', written) == call.replace("''", '""')
    resmat("grade", hw, file, "--out", tmp_path / "at once")
    assert brief(table(tmp_path / "at once/grades.csv")) == [("7", "22", "ok")]

    lab.open(file.name)
    lab.run_all()
    moment.expect("M at B", f"{round(1.15 * peak, 1):g} kN·m")
    expect(first.get_by_text("This drawing is written in the cell")).to_have_count(2)
    moment.drag("M at B", peak)

    # With the code out of reach, as in another program, the student is given the text.
    second.locator(".jp-InputCollapser").click()
    other.drag("M halfway from A to B", 4)
    other.drag("M halfway from B to C", -2)
    expect(second).to_contain_text("This change is not in your answer yet")
    text = second.get_by_label("The text of your drawing of M").input_value()
    assert text.startswith("0 to 4 m: 0 via 4 to -8 kN·m; 4 to 6 m: -8 via -2 to 0 kN·m")
    second.locator(".jp-InputCollapser").click()
    expect(second).to_contain_text("in the cell is not this drawing")
    second.get_by_role("button", name="Write this drawing into the cell").click()
    assert code_of(lab, "Q2-answer") == f'M = "{text}"  # as in nbgrader\nsubmit("Q2", M=M)'
    lab.save()
    resmat("grade", hw, file, "--out", tmp_path / "out")
    assert brief(table(tmp_path / "out/grades.csv")) == [("7", "31", "ok")]
