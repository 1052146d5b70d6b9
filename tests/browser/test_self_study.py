import re

from playwright.sync_api import expect

from tests.browser.lab import drag


def form_of(lab, id):
    heading = lab.notebook.locator(
        ".jp-MarkdownCell", has=lab.page.locator("h3", has_text=f"{id} ·")
    )
    return heading.locator("xpath=following-sibling::*[1]").locator(".resmat-form")


def test_a_student_lands_on_the_start_page_and_drags_a_load(lab):
    lab.open()
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-current")).to_have_text("start_here.ipynb")
    notice = lab.notebook.locator(".jp-OutputArea-child", has_text="Run All Cells").first
    expect(notice).to_be_visible()
    lab.run_all()
    expect(lab.notebook.locator(".resmat-practice")).to_be_visible()
    expect(notice).to_be_hidden()
    assert not lab.page.evaluate(
        "jupyterapp.isPluginActivated('@jupyterlab/apputils-extension:announcements')"
    )
    explorer = lab.notebook.locator(".resmat-explorer").first
    picture = explorer.locator("img")
    expect(picture).to_be_visible()
    before = picture.get_attribute("src")
    drag(lab.page, explorer.locator(".widget-hslider").first, 0.9)
    expect(picture).not_to_have_attribute("src", before)


def test_a_student_is_coached_and_finds_the_progress_after_a_restart(lab):
    lab.open("exercises/1_torsion/03_solid_shafts.ipynb")
    lab.run_all()
    form = form_of(lab, "G10.3-13")
    box = form.get_by_role("textbox", name="R: a length")
    expect(form).to_contain_text(re.compile(r"70\sMPa"))

    box.fill("41,7 mm")
    box.press("Enter")
    expect(form).to_contain_text("diameter")
    expect(form).not_to_contain_text("20.87")

    box.fill("20,870 µm")
    expect(form).to_contain_text("If you mean 20870")
    form.get_by_role("button", name="point: 2.5").click()
    expect(form).to_contain_text("Read as 20870 μm")

    box.fill("R = 2,1 cm")
    form.get_by_role("button", name="Check").click()
    expect(form).to_contain_text("Solved.")
    expect(form).to_contain_text("Read as 2.1 cm")

    data = form.locator(".widget-html").first
    before = data.inner_text()
    form.get_by_role("button", name="New numbers").click()
    expect(data).not_to_have_text(before, use_inner_text=True)
    expect(box).to_have_value("")

    claim = form_of(lab, "G10.3-1")
    choices = claim.get_by_role("group", name="true, false or depends")
    choices.get_by_role("button", name="true").click()
    expect(choices.get_by_role("button", pressed=True)).to_have_text("true")
    claim.get_by_role("button", name="Check").click()
    expect(claim).to_contain_text("Solved.")

    lab.restart()
    lab.open("chapters/start_here.ipynb")
    lab.run_all()
    practice = lab.notebook.locator(".resmat-practice")
    practice.get_by_role("button", name="Review").click()
    expect(practice).to_contain_text("Waiting for a later day: 1")
    # Extra practice does not move the place on the path, which is still the first lesson.
    practice.get_by_role("link", name="Stress, strain and the axial bar").last.click()
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-current")).to_have_text("01_axial_stress.ipynb")


def test_a_reader_of_gaviria_is_told_of_the_other_sign_and_chooses_it(lab):
    lab.open("exercises/2_shear_moment/03_boundary_conditions.ipynb")
    lab.run_all()
    form = form_of(lab, "G11.4-2")
    boxes = form.get_by_role("textbox")
    boxes.first.fill("-3 kN")
    boxes.first.press("Enter")
    expect(form).to_contain_text("other sign convention")

    form.get_by_role("button", name="Gaviria’s").click()
    expect(form).to_contain_text("kept for every exercise")
    expect(boxes.first).to_have_value("")
    boxes.first.fill("-3 kN")
    boxes.last.fill("-3 kN")
    boxes.last.press("Enter")
    expect(form).to_contain_text("Solved.")
