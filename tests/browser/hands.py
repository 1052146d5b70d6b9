"""An explorer's picture, under a mouse, a pen or a finger."""

from playwright.sync_api import expect


class Picture:
    """Places are on the screen. They are worked out from the image, and not from the overlay."""

    def __init__(self, explorer):
        self.explorer, self.page = explorer, explorer.page
        self.image = explorer.locator(".resmat-picture")
        expect(explorer.locator(".resmat-overlay svg")).to_be_attached()
        self.image.evaluate("image => image.decode()")

    def place(self, drawing, panel, point):
        """Where a point of a panel is, given the same drawing made in this process."""
        self.image.scroll_into_view_if_needed()
        x, y = drawing.panels[panel].pixel(point)
        return self.image.evaluate(
            """(image, [x, y]) => {
                const box = image.getBoundingClientRect(), zoom = box.width / image.offsetWidth;
                const padding = 2 * zoom * parseFloat(getComputedStyle(image).paddingLeft);
                const {naturalWidth: width, naturalHeight: height} = image;
                const scale = Math.min(
                    (box.width - padding) / width, (box.height - padding) / height);
                return [box.left + box.width / 2 + scale * (x - width / 2),
                        box.top + box.height / 2 + scale * (y - height / 2)];
            }""",
            [x, drawing.height - y],
        )

    def drag(self, start, end, pointer="mouse", steps=6):
        """Press, move and lift, with the browser's own input events."""
        path = [
            {axis: a + (b - a) * step / steps for axis, a, b in zip("xy", start, end, strict=True)}
            for step in range(steps + 1)
        ]
        session = self.page.context.new_cdp_session(self.page)
        if pointer == "touch":
            events = [("touchStart", path[:1]), *(("touchMove", [p]) for p in path[1:])]
            for kind, points in [*events, ("touchEnd", [])]:
                session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        else:
            events = [("mousePressed", path[0]), *(("mouseMoved", p) for p in path[1:])]
            for kind, point in [*events, ("mouseReleased", path[-1])]:
                held = {"button": "left", "buttons": int(kind != "mouseReleased"), "clickCount": 1}
                event = {"type": kind, "pointerType": pointer, **held, **point}
                session.send("Input.dispatchMouseEvent", event)
        session.detach()

    def expect_value(self, name, text):
        """A slider, found by its accessible name, comes to say this to a screen reader."""
        slider = self.explorer.get_by_role("slider", name=name, exact=True)
        expect(slider).to_have_attribute("aria-valuetext", text)
