import json

import pytest
from playwright.sync_api import expect

from resmat_lib.course import exercise
from resmat_lib.course.path import CoursePath
from resmat_lib.course.variants import first_variant, steps_of
from tests.browser.access import barriers
from tests.browser.desk import studying


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("study")


@pytest.fixture(scope="module")
def desk(browser, folder):
    with studying(browser, folder) as running:
        yield running
        assert running.faults == []


def test_a_student_solves_goes_on_searches_opens_steps_and_follows_a_link(desk, folder):
    page, (first, second, *_) = desk.page, CoursePath().exercises
    desk.open()
    desk.expect_exercise(first.id)
    expect(desk.practice.locator("mjx-container").first).to_be_visible()
    for place, answer in enumerate(first_variant(first).answers):
        desk.form.get_by_role("textbox").nth(place).fill(answer.expected.text)
    desk.press("Check")
    expect(desk.practice).to_contain_text("Core: 1 of")
    expect(page.locator(".resmat-progress progress[value='1']")).to_be_visible()
    saved = json.loads((folder / "course/my_progress.json").read_text())
    assert saved["exercises"][first.id]["last"] == "right"

    desk.press("Next")
    desk.expect_exercise(second.id)
    expect(desk.form.get_by_role("textbox").first).to_have_value("")

    shaft = exercise("G10.3-13")
    desk.search(shaft.title)
    desk.practice.get_by_role("button", name=shaft.id).click()
    desk.expect_exercise(shaft.id)
    desk.press("Step by step")
    own = desk.form.get_by_role("textbox", name="Step 1")
    own.fill(steps_of(first_variant(shaft))[0].expected.text)
    desk.press("Progress")
    expect(desk.practice.get_by_role("button", name="Practise").first).to_be_attached()
    assert barriers(page, "body") == []
    own.press("Enter")
    expect(desk.form).to_contain_text("Your value agrees")

    kernel = desk.kernel()
    assert page.request.get(kernel).ok
    desk.practice.locator(".resmat-place").get_by_role("link").click()
    expect(page).to_have_title("Circular shafts")
    expect(page.locator(".resmat-explorer img").first).to_be_visible()
    assert "import" not in page.locator("body").inner_text().split()
    assert page.request.get(kernel).status == 404


def test_a_link_to_an_exercise_opens_it_alone_at_a_tablets_width(desk):
    desk.page.set_viewport_size({"width": 768, "height": 1024})
    desk.open("exercises/1_torsion/03_solid_shafts.ipynb#G10.3-13-·-Any-title")
    desk.expect_exercise("G10.3-13")
    expect(desk.page.locator(".resmat-form")).to_have_count(1)
    assert desk.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    desk.page.get_by_role("link", name="Help").click()
    expect(desk.page).to_have_title("Studying")


def test_only_the_course_is_served_and_only_under_this_computers_name(desk, folder):
    (folder / "course/marks.csv").write_text("private")
    get = desk.page.request.get
    picture = next((folder / "course/docs/images").glob("*.png"))
    assert get(f"{desk.address}docs/images/{picture.name}").body() == picture.read_bytes()
    assert "resmat lab" in get(f"{desk.address}chapters/solve_your_own_problem.ipynb").text()
    for path in ("marks.csv", "chapters/none.ipynb", "voila/api/contents/", "voila/tree"):
        assert get(desk.address + path).status == 404
    assert get(f"{desk.address}docs/studying.md", headers={"Host": "a.example"}).status == 403


def test_the_manuals_link_to_an_example_lists_its_files(desk):
    desk.open("docs/grading.md")
    desk.page.get_by_role("link", name="examples/homework").first.click()
    with desk.page.expect_download() as download:
        desk.page.get_by_role("link", name="private.ipynb").click()
    assert json.loads(download.value.path().read_text())["cells"]


def test_opening_the_worked_solution_is_saved_as_help(desk, folder):
    desk.open("exercises/1_torsion/03_solid_shafts.ipynb#G10.3-1")
    desk.expect_exercise("G10.3-1")
    desk.practice.locator("summary", has_text="Worked solution").click()
    expect(desk.form).to_contain_text("counts as help")
    expect(desk.practice.locator(".resmat-solution details")).to_have_attribute("open", "")
    desk.press("true")
    expect(desk.form.get_by_role("button", pressed=True)).to_have_text("true")
    desk.press("Check")
    expect(desk.form).to_contain_text("Solved.")
    saved = json.loads((folder / "course/my_progress.json").read_text())
    assert saved["exercises"]["G10.3-1"]["last"] == "helped"
