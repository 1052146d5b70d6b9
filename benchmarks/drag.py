"""How the picture follows a fast drag in real JupyterLab: python -m benchmarks.drag

The pointer sweeps a slider to and fro for two seconds, and then a handle on the picture. The lag
runs from its last move to the last new picture, which must be the one that the first slider's
final place gives when drawn afresh.
"""

from __future__ import annotations

import math
import shutil
import statistics
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

from tests.browser.conftest import QUIET
from tests.browser.lab import Lab
from tests.browser.test_lessons import PIXELS

LESSONS = ["start_here", "1_torsion/01_circular_shafts", "3_deflection/04_moment_area"]
WATCH = """image => {
    window.seen = {loads: [], move: 0, blank: 0};
    image.onload = () => seen.loads.push(performance.now());
    image.onerror = () => seen.blank++;
    document.addEventListener("pointermove", () => seen.move = performance.now(), true);
    const look = () => { seen.blank += image.clientHeight < 50; requestAnimationFrame(look) };
    look();
}"""


def drag(page: Page, explorer: Locator, on_picture: bool) -> str:
    picture = explorer.locator("img")
    slider = explorer.locator(".widget-hslider:visible").first
    handle = slider.locator(".noUi-handle")
    handle.hover()
    track = slider.locator(".noUi-base").bounding_box()
    if on_picture:
        picture.scroll_into_view_if_needed()
        mark, whole = (
            explorer.locator("[data-controls]").first.bounding_box(),
            picture.bounding_box(),
        )
        x, y = mark["x"] + mark["width"] / 2, mark["y"] + mark["height"] / 2
        track = {"x": whole["x"] + 0.15 * whole["width"], "y": y, "width": 0.7 * whole["width"]}
        page.mouse.move(x, y)
    picture.evaluate(WATCH)
    page.mouse.down()
    start, moves = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < 2:
        share = 0.5 + 0.45 * math.sin(2 * math.pi * elapsed)
        page.mouse.move(track["x"] + share * track["width"], track["y"] + 2)
        moves += 1
    page.mouse.up()
    page.wait_for_timeout(2000)
    seen, shown = page.evaluate("seen"), picture.evaluate(PIXELS)
    for key in ("ArrowRight", "ArrowLeft"):
        handle.press(key)
        page.wait_for_timeout(700)
    loads = seen["loads"]
    frame = statistics.median(after - before for before, after in pairwise(loads))
    late = sum(load > seen["move"] for load in loads)
    return (
        f"{moves} moves, {len(loads)} pictures {frame:.0f} ms apart; "
        f"{late} after the last move, the last {loads[-1] - seen['move']:.0f} ms late; "
        f"{seen['blank']} blank; right picture: {picture.evaluate(PIXELS) == shown}"
    )


def main() -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        with Lab(browser, Path(folder)) as lab:
            for name in LESSONS:
                lab.open(f"chapters/{name}.ipynb")
                lab.run_all()
                lab.page.wait_for_timeout(3000)
                explorer = lab.notebook.locator(".resmat-explorer").first
                for way in ("slider", "handle"):
                    print(f"{name}, {way}: {drag(lab.page, explorer, way == 'handle')}")
                lab.save()


if __name__ == "__main__":
    main()
