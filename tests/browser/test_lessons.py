"""Every lesson runs in JupyterLab, and each of its explorers answers a slider or a drag."""

import re

import pytest
from playwright.sync_api import expect

from resmat_lib.course.cells import read_notebook, source_of
from resmat_lib.course.folders import shipped_course
from resmat_lib.widgets import explore
from tests.browser.access import WIDGETS, barriers
from tests.browser.hands import Picture
from tests.browser.homework import check_homework
from tests.browser.lab import Lab, drag

ROOT = shipped_course()
LESSONS = sorted(ROOT.glob("chapters/*/[0-9]*.ipynb"))
PIXELS = """image => {
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = [image.naturalWidth, image.naturalHeight];
    canvas.getContext("2d").drawImage(image, 0, 0);
    return canvas.toDataURL();
}"""


@pytest.fixture(scope="module")
def shared_lab(browser, tmp_path_factory):
    with Lab(browser, tmp_path_factory.mktemp("lessons")) as running:
        yield running


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_lesson_runs_and_its_pictures_follow_their_sliders(shared_lab, path):
    lab = shared_lab
    lab.open(path.relative_to(ROOT).as_posix())
    lab.run_all()
    code = [source_of(c) for c in read_notebook(path)["cells"] if c["cell_type"] == "code"]
    explorers = lab.notebook.locator(".resmat-explorer")
    expect(explorers).to_have_count(sum("explore(" in source for source in code))
    for explorer in explorers.all():
        picture = explorer.locator("img")
        slider = explorer.locator(".widget-hslider:visible").first
        expect(picture).to_have_js_property("complete", True)
        before = picture.evaluate(PIXELS)
        handle = slider.locator(".noUi-origin").get_attribute("style")
        on_the_right = float(re.search(r"translate\((-?[\d.]+)%", handle)[1]) > -500  # of 1000
        drag(lab.page, slider, 0.3 if on_the_right else 0.7)
        lab.page.wait_for_function(
            f"([image, before]) => image.complete && ({PIXELS})(image) !== before",
            arg=[picture.element_handle(), before],
        )
    expect(lab.notebook.locator("mjx-merror, [data-mjx-error]")).to_have_count(0)
    expect(lab.notebook.locator('[data-mime-type$="jupyter.stderr"]')).to_have_count(0)
    lab.save()
    lab.page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")


WORDS = re.compile(r'"grip"|"content": ?"ready"')


class TestOurWidgets:
    LOAD = "Position of the load"

    @pytest.fixture(scope="class")
    @classmethod
    def lab(cls, shared_lab):
        cls.traffic = traffic = []

        def watch(socket):
            for event in ("framesent", "framereceived"):
                socket.on(event, lambda frame: traffic.append(str(frame)))

        shared_lab.page.on("websocket", watch)
        cells = ["from resmat_lib.widgets import *", *(cell for cell, _ in WIDGETS)]
        shared_lab.run_cells("widgets.ipynb", cells)
        yield shared_lab
        shared_lab.page.remove_listener("websocket", watch)

    @pytest.fixture
    def picture(self, lab):
        """The point load, at x = 2 m. ``on_arrow`` gives a place on its arrow for any x."""
        picture = Picture(lab.notebook.locator(".resmat-explorer").first)
        picture.explorer.get_by_role("button", name="Reset").click()
        picture.expect_value(self.LOAD, "2.00 m")
        expect(picture.image).to_have_attribute("alt", re.compile("20 kN·m, sagging"))
        drawing = explore("point_load").drawing
        picture.on_arrow = lambda x, y=15: picture.place(drawing, 0, (x, y))
        return picture

    @pytest.mark.parametrize("pointer", ["mouse", "pen", "touch"])
    def test_the_load_is_dragged_and_its_slider_and_its_text_follow(self, picture, pointer):
        picture.drag(picture.on_arrow(2), picture.on_arrow(7), pointer)
        picture.expect_value(self.LOAD, "7.00 m")
        result = "Diagrams of a beam. Largest moment: 15 kN·m, hogging, over the roller."
        expect(picture.image).to_have_attribute("alt", result)

    def test_the_arrows_tail_sets_the_load_or_its_place_by_the_way_it_is_pulled(self, picture):
        picture.drag(picture.on_arrow(2, 43), picture.on_arrow(3, 38))
        picture.expect_value(self.LOAD, "3.00 m")
        expect(picture.image).to_have_attribute("alt", re.compile("22.5 kN·m"))
        picture.drag(picture.on_arrow(3, 43), picture.on_arrow(3, 70))
        picture.expect_value("Load P", "20.0 kN")

    def test_a_handle_lights_up_under_the_pointer(self, lab, picture):
        expect(picture.explorer.locator(".resmat-hint")).to_contain_text("drag")
        mark = picture.explorer.locator('[data-controls="a"]')
        expect(mark).to_have_css("opacity", "0")
        x, y = picture.on_arrow(2)
        lab.page.mouse.move(x, y)
        expect(mark).to_have_css("opacity", "1")
        expect(picture.image).to_have_css("cursor", "ew-resize")
        box = mark.bounding_box()
        assert box["x"] + box["width"] / 2 == pytest.approx(x, abs=1)
        assert box["y"] < y < box["y"] + box["height"]

    def test_a_scaled_picture_is_dragged_and_past_its_edge_the_load_stops(self, picture):
        picture.explorer.evaluate("box => box.style.transform = 'scale(0.6)'")
        picture.drag(picture.on_arrow(2), picture.on_arrow(5))
        picture.expect_value(self.LOAD, "5.00 m")
        picture.drag(picture.on_arrow(5), picture.on_arrow(11))
        picture.expect_value(self.LOAD, "8.00 m")
        picture.explorer.evaluate("box => box.style.transform = ''")

    def test_a_busy_kernel_gets_one_event_and_then_the_last(self, lab, picture):
        start, end = picture.on_arrow(2), picture.on_arrow(6.5)
        gate = lab.root / "go"
        lab.page.evaluate(
            """code => { jupyterapp.shell.currentWidget.sessionContext.session.kernel
                .requestExecute({code}) }""",
            f"import os, time\nwhile not os.path.exists({str(gate)!r}): time.sleep(0.02)",
        )
        lab.page.wait_for_timeout(200)
        self.traffic.clear()
        picture.drag(start, end, steps=20)
        gate.touch()
        picture.expect_value(self.LOAD, "6.50 m")
        lab.page.wait_for_timeout(200)
        order = ["sent" if '"grip"' in f else "ready" for f in self.traffic if WORDS.search(f)]
        assert order == ["sent", "ready"] * 2

    def test_a_finger_away_from_the_handles_scrolls_the_page(self, picture):
        x, y = picture.on_arrow(4)
        top = picture.image.bounding_box()["y"]
        picture.drag((x, y + 300), (x, y + 100), "touch")
        picture.page.wait_for_function(
            "([image, top]) => image.getBoundingClientRect().y < top - 50",
            arg=[picture.image.element_handle(), top],
        )
        picture.expect_value(self.LOAD, "2.00 m")

    def test_a_homework_beam_is_built_by_hand_and_its_steps_are_read(self, lab):
        check_homework(lab.notebook.locator(".resmat-builder"))

    def test_a_saved_notebook_has_still_pictures_and_no_scripts(self, lab):
        lab.save()
        saved = (lab.root / "widgets.ipynb").read_text(encoding="utf-8")
        assert '"image/png"' in saved
        assert "widget-state" not in saved and "export default" not in saved

    @pytest.mark.parametrize("theme", ["Dark", "Light"])
    def test_nothing_bars_a_screen_reader_or_weak_eyes(self, lab, theme):
        lab.page.evaluate(
            "theme => jupyterapp.commands.execute('apputils:change-theme', {theme})",
            f"JupyterLab {theme}",
        )
        expect(lab.page.locator("body")).to_have_attribute(
            "data-jp-theme-name", f"JupyterLab {theme}"
        )
        expect(lab.page.locator("#jupyterlab-splash")).to_have_count(0)
        for _, selector in WIDGETS:
            expect(lab.notebook.locator(selector).first).to_be_visible()
        assert barriers(lab.page, ", ".join(selector for _, selector in WIDGETS)) == []
