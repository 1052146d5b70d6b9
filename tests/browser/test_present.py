import io
import re

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

from resmat_lib.course.folders import notebooks_in, shipped_course
from resmat_lib.widgets import explore
from tests.browser.access import barriers
from tests.browser.hall import presenting
from tests.browser.hands import Picture

TRY = re.compile(r"^\d\.$")
CHAPTERS = sorted((shipped_course() / "chapters").glob("[0-9]*"))


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.name)
def test_a_lesson_of_each_chapter_has_live_explorers_that_fit(browser, tmp_path, chapter):
    lesson = notebooks_in(chapter)[0]
    look = ["--dark"] if CHAPTERS.index(chapter) % 2 else []
    with presenting(browser, tmp_path, lesson, *look) as hall:
        assert len(hall.stages()) == lesson.read_text(encoding="utf-8").count("<Explorer: ") > 0
        for place in hall.stages():
            hall.go(place)
            hall.move_a_slider()
            assert hall.misfits() == []
        if chapter in CHAPTERS[:2]:  # one light and one dark
            assert barriers(hall.page, ".resmat-stage:not([inert]), #resmat-place") == []
        assert hall.errors() == []


def every_explorer(path):
    """One notebook of the sections that hold an explorer, from all the lessons."""
    cells = []
    for lesson in notebooks_in(shipped_course() / "chapters"):
        notebook = nbformat.read(lesson, as_version=4)
        cells += [cell for cell in notebook.cells if cell.cell_type == "code"][:1]
        for lead, cell, tries in zip(*(notebook.cells[n:] for n in range(3)), strict=False):
            if any("<Explorer: " in str(output) for output in cell.get("outputs", [])):
                cells += [lead, cell, tries]
    cells = [nbformat.from_dict(cell | {"id": str(number)}) for number, cell in enumerate(cells)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata), path)
    return path


def test_every_explorer_fits_the_projector_with_each_of_its_things_to_try(browser, tmp_path):
    misfits, tried = {}, 0
    with presenting(browser, tmp_path, every_explorer(tmp_path / "all.ipynb")) as hall:
        assert len(hall.stages()) >= 27
        for place in hall.stages():
            hall.go(place)
            found = hall.misfits()
            for tab in hall.slide.get_by_role("tab").all()[1:]:
                tab.click()
                found += hall.misfits()
            tries = hall.slide.locator("p > strong", has_text=TRY).count()
            tried += tries
            for number in range(1, tries + 1):
                while not hall.slide.get_by_text(f"{number}.", exact=True).first.is_visible():
                    hall.page.keyboard.press("PageDown")
                    hall.expect_place(place)
                found += hall.misfits()
            assert hall.slide.locator("summary:visible").count() == min(tries, 1)
            misfits[place, *hall.slide.locator("h2").all_inner_texts()] = found
        assert hall.errors() == [] and tried >= 2 * 41
    assert {where: found for where, found in misfits.items() if found} == {}


class TestALecture:
    @pytest.fixture(scope="class")
    @classmethod
    def hall(cls, browser, tmp_path_factory):
        with presenting(browser, tmp_path_factory.mktemp("hall"), "shear/1") as running:
            yield running

    def test_there_is_no_code_and_the_type_is_large_and_the_maths_is_set(self, hall):
        expect(hall.page.locator(".resmat-slide mjx-container").first).to_be_attached()
        hall.go(2)
        expect(hall.page.locator("h2:visible")).to_have_text(["Beams and their supports"])
        expect(hall.slide.locator("p").first).to_have_css("font-size", "24px")
        expect(hall.page.locator(".resmat-slide .jp-RenderedMarkdown", has_text="$")).to_have_count(
            0
        )
        assert "import " not in "".join(hall.page.locator(".resmat-slide").all_text_contents())
        assert hall.errors() == []

    def test_the_keys_turn_the_page(self, hall):
        last = hall.page.locator(".resmat-slide").count()
        keys = [("End", last), ("Home", 1), ("PageUp", 1)]
        for on, back in [
            ("ArrowRight", "ArrowLeft"),
            ("ArrowDown", "ArrowUp"),
            ("Space", "PageUp"),
        ]:
            keys += [(on, 2), ("Home", 1), (on, 2)]
            keys += [(back, 1)]
        for key, place in keys:
            hall.page.keyboard.press(key)
            hall.expect_place(place)

    def test_a_long_section_pages_down_before_moving_on(self, hall):
        heights = hall.page.locator(".resmat-slide").evaluate_all("s => s.map(s => s.scrollHeight)")
        place = heights.index(max(heights)) + 1
        hall.go(place)
        more = hall.page.locator("#resmat-more")
        expect(more).to_be_visible()
        for _ in range(5):
            if more.is_visible():
                hall.page.keyboard.press("PageDown")
                hall.expect_place(place)
        expect(hall.slide.locator("> *").last).to_be_in_viewport(ratio=0.9)
        hall.page.keyboard.press("PageDown")
        hall.expect_place(place + 1)

    @pytest.mark.parametrize("key", ["PageDown", "ArrowRight"])
    def test_a_clicker_works_after_a_slider_was_touched(self, hall, key):
        hall.go(1)
        hall.go(hall.stages()[0])
        hall.move_a_slider()
        handle = hall.page.locator(".noUi-handle").first
        handle.focus()
        value = handle.get_attribute("aria-valuenow")
        hall.page.keyboard.press(key)
        expect(hall.slide.get_by_text("1.", exact=True)).to_be_visible()
        assert handle.get_attribute("aria-valuenow") == value

    def test_a_slider_chosen_with_tab_takes_the_arrows(self, hall):
        place = hall.stages()[0]
        hall.go(1)
        hall.go(place)
        handle = hall.slide.locator(".noUi-handle").first
        value = handle.get_attribute("aria-valuenow")
        for key in ("Tab", "Tab", "ArrowLeft"):
            hall.page.keyboard.press(key)
        expect(handle).not_to_have_attribute("aria-valuenow", value)
        hall.expect_place(place)

    def test_the_cut_is_dragged_on_the_enlarged_picture_and_the_clicker_still_works(self, hall):
        place = hall.stages()[0]
        hall.go(place)
        hall.slide.get_by_role("button", name="Reset").click()
        picture, drawing = Picture(hall.slide), explore("sliding_cut").drawing
        picture.expect_value("Position of the cut x", "1.50 m")
        picture.drag(*(picture.place(drawing, 0, (x, -20)) for x in (1.5, 4.2)))
        picture.expect_value("Position of the cut x", "4.20 m")
        for _ in range(hall.slide.locator("details").count()):
            hall.page.keyboard.press("PageDown")
            hall.expect_place(place)
        hall.page.keyboard.press("PageDown")
        hall.expect_place(place + 1)

    def test_a_fold_opens(self, hall):
        hall.go(hall.stages()[0])
        hall.page.keyboard.press("PageDown")
        fold = hall.slide.locator("details").first
        expect(fold.locator("p").first).to_be_hidden()
        fold.locator("summary").click()
        expect(fold.locator("p").first).to_be_visible()
        hall.go(1)

    def test_a_figure_is_saved_as_png_and_as_svg(self, hall):
        hall.go(hall.stages()[0])
        saved = {}
        for kind in ("png", "svg"):
            hall.slide.get_by_role("button", name=kind.upper()).click()
            with hall.page.expect_download() as download:
                hall.slide.get_by_role("link", name=f".{kind}").click()
            saved[kind] = download.value.path().read_bytes()
        assert Image.open(io.BytesIO(saved["png"])).width >= 1920
        assert b"<svg" in saved["svg"] and hall.misfits() == []

    def test_the_place_survives_a_reload(self, hall):
        hall.page.keyboard.press("Home")
        hall.page.keyboard.press("PageDown")
        hall.page.reload()
        hall.wait()
        hall.expect_place(2)
