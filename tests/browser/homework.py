"""A student checks a textbook's beam in the builder, with a mouse, a finger and the keys."""

import re

from playwright.sync_api import expect

from resmat_lib.content.shear_moment.builder.picture import AXIS
from resmat_lib.widgets import explore
from tests.browser.hands import Picture


def check_homework(builder):
    """A span of 24 ft under 2 kip/ft, with 12 kip at the tip of an overhang of 6 ft."""
    picture, keys = Picture(builder), builder.page.keyboard
    drawing = explore("beam_builder").drawing

    def at(x, up=0):
        return picture.place(drawing, 0, (x / 3, AXIS + up))  # that drawing's beam is 10 long

    def button(name):
        return builder.get_by_role("button", name=name, exact=True)

    def field(name):
        return builder.get_by_role("textbox", name=name)

    def enter(name, text):
        field(name).click(click_count=3)
        keys.type(f"{text}\n")

    def says(words):
        expect(picture.image).to_have_attribute("alt", re.compile(re.escape(words)))

    builder.get_by_label("Units").select_option("kip, ft")
    enter("Beam, length", "8")
    says("x = 10 ft is off the beam")
    button("Clear").click()
    enter("Beam, length", "30")
    for kind, start, end, pointer in [
        ("pin", 0, 0, "mouse"),
        ("roller", 20, 20, "touch"),
        ("distributed load", 0, 24, "mouse"),
        ("hinge", 10, 10, "mouse"),
    ]:
        button(f"Add a {kind}").click()
        picture.drag(at(start), at(end), pointer, steps=2)
        expect(button(f"Remove {kind}")).to_be_visible()
    says("swing about the hinge at x = 10 ft")
    keys.press("Delete")
    says("determinate")
    picture.drag(at(20, -20), at(24, -20), "touch", steps=3)
    expect(field("Roller, position")).to_have_value("24")
    enter("Distributed load, intensity, in kip/ft down", "2,0")
    button("Add a force").press("Enter")
    expect(field("Force, value")).to_be_focused()
    for key in ("1", "2", "Tab", "3", "0", "Enter"):
        keys.press(key)
    says("110.3 kip·ft, sagging, at x = 10.5 ft")

    builder.get_by_role("tab", name="Steps").click()
    builder.get_by_label("Method").select_option("Moment-area")
    field("Points").press_sequentially("30\n")
    steps = builder.locator(".resmat-steps")
    expect(steps.get_by_role("heading")).to_contain_text("Moment-area")
    # EIv = 6 qL³/24 − Pa²(L + a)/3 = 6912 − 4320
    expect(steps.locator("mjx-container").last).to_contain_text(re.compile("2592.*up"))
    expect(steps.locator("mjx-merror")).to_have_count(0)
    builder.get_by_role("tab", name="Python").click()
    expect(field("Python")).to_have_value(re.compile(r"Force\(-12 \* kip, at=30 \* ft\)"))
    builder.get_by_role("tab", name="Beam").click()
    expect(field("Distributed load, end")).to_have_value("24")
