"""`resmat study` as a student drives it, with no internet."""

import sys
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.lab import PATIENCE
from tests.browser.servers import free_port, serving


@contextmanager
def studying(browser, folder, *options):
    """The server on a fresh copy of the course, in ``folder / "course"``, and one page."""
    port = free_port()
    command = [sys.executable, "-m", "resmat_lib", "study", str(folder / "course"), *options]
    with (
        serving([*command, "--no-browser", f"--port={port}"], port, folder),
        browser.new_page(viewport={"width": 1280, "height": 800}) as page,
    ):
        yield Desk(page, f"http://127.0.0.1:{port}/")


class Desk:
    """``faults`` collects script errors and requests, all refused, for anything but the server."""

    def __init__(self, page, address):
        self.page, self.address, self.faults = page, address, []
        self.practice = page.locator(".resmat-practice").first
        self.form = self.practice.locator(".resmat-form")
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.route(lambda url: not url.startswith((address, "blob:", "data:")), self._refuse)

    def _refuse(self, route):
        self.faults.append(route.request.url)
        route.abort()

    def open(self, path=""):
        self.page.goto(self.address + path)

    def press(self, name):
        self.practice.get_by_role("button", name=name, exact=True).click()

    def expect_exercise(self, id):
        expect(self.practice).to_contain_text(f"Exercise {id},")

    def search(self, words):
        box = self.practice.get_by_role("textbox", name="Search the exercises")
        box.fill(words)
        return box

    def kernel(self):
        """The address at which the server reports on this page's kernel."""
        settings = "JSON.parse(document.getElementById('jupyter-config-data').textContent)"
        return f"{self.address}api/kernels/{self.page.evaluate(settings)['kernelId']}"
