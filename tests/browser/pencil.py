"""A diagram editor, under a mouse, a pen, a finger or the keys."""

from playwright.sync_api import expect


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class Pencil:
    """Handles are found by their accessible names, and heights by the numbers on the axis."""

    def __init__(self, inside, name):
        self.sheet = inside.get_by_role("group", name=f"Diagram of {name}", exact=True)
        self.page = self.sheet.page
        expect(self.sheet).to_be_visible()

    def handle(self, name):
        return self.sheet.get_by_role("slider", name=name, exact=True)

    def button(self, name):
        return self.sheet.get_by_role("button", name=name, exact=True)

    def expect(self, name, value):
        expect(self.handle(name)).to_have_attribute("aria-valuetext", value)

    def height(self, value):
        top, bottom = (self.sheet.locator(".rd-tick").nth(end) for end in (-1, 0))
        high, low = middle(top)[1], middle(bottom)[1]
        return (high + low) / 2 + (high - low) / 2 * value / float(top.text_content())

    def drag(self, name, value, pointer="mouse"):
        """Take a handle to a value, with the browser's own input events."""
        self.sheet.locator(".rd-plot").evaluate("plot => plot.scrollIntoView({block: 'center'})")
        x, y = middle(self.handle(name))
        self.stroke((x, y), (x, self.height(value)), pointer)

    def stroke(self, start, end, pointer="mouse", steps=3):
        first, *rest = (
            {axis: a + (b - a) * step / steps for axis, a, b in zip("xy", start, end, strict=True)}
            for step in range(steps + 1)
        )
        session = self.page.context.new_cdp_session(self.page)
        if pointer == "touch":
            moves = [("touchMove", [point]) for point in rest]
            for kind, points in [("touchStart", [first]), *moves, ("touchEnd", [])]:
                session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        else:
            moves = [("mouseMoved", point) for point in rest]
            for kind, point in [("mousePressed", first), *moves, ("mouseReleased", rest[-1])]:
                held = {"button": "left", "buttons": int(kind != "mouseReleased"), "clickCount": 1}
                event = {"type": kind, "pointerType": pointer, **held, **point}
                session.send("Input.dispatchMouseEvent", event)
        session.detach()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def type(self, text):
        self.page.keyboard.type(text)
        self.keys("Enter")
