import re
import shutil

from playwright.sync_api import expect

from resmat_lib.assignments import student_key
from tests.assignments.classroom import brief, resmat, right, table, write_course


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
