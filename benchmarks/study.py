"""How soon `resmat study` can be answered, how long Next takes, and how a kernel's memory grows.

    python benchmarks/study.py [start] [next] [memory]

start is wall time in Chromium, beside a bare Voilà page with one slider. next is the kernel's CPU
time over the whole core, beside a pyplot frame. memory works the same 100 exercises three times.
"""

import argparse
import gc
import os
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
import psutil

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tests.browser.servers import free_port, serving

_SLIDER = "import ipywidgets\nipywidgets.IntSlider()"


def slider_shows(page: Any) -> None:
    page.locator(".noUi-handle").wait_for()


def exercise_answers(page: Any) -> None:
    """The statement is typeset, and the kernel reads what is typed."""
    page.locator(".resmat-practice mjx-container").first.wait_for()
    page.locator(".resmat-practice .resmat-answer input").first.fill("1 MPa")
    page.locator(".resmat-practice").get_by_text("Read as").wait_for()


def opening(browser: Any, command: list[str], folder: Path, ready: Callable) -> tuple[float, float]:
    """Seconds until the page is ready: from the command, and from the request for the page."""
    port = free_port()
    address = f"http://127.0.0.1:{port}/"
    with browser.new_page() as page:
        page.set_default_timeout(120_000)
        page.route(lambda url: not url.startswith((address, "blob:")), lambda one: one.abort())
        began = time.perf_counter()
        with serving([sys.executable, "-m", *command, f"--port={port}"], port, folder):
            asked = time.perf_counter()
            page.goto(address, wait_until="commit")
            ready(page)
            return time.perf_counter() - began, time.perf_counter() - asked


def start(runs: int) -> None:
    from playwright.sync_api import sync_playwright

    from tests.browser.conftest import QUIET

    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        cells = [nbformat.v4.new_code_cell(_SLIDER)]
        bare = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(bare, folder / "bare.ipynb")
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        pages = [
            (["voila", "bare.ipynb", "--no-browser", "--Voila.ip=127.0.0.1"], slider_shows),
            (["resmat_lib", "study", "course", "--no-browser"], exercise_answers),
        ]
        rounds = [[opening(browser, c, folder, ready) for c, ready in pages] for _ in range(runs)]
    for index, since in enumerate(("the command", "the request")):
        slider, ours = (statistics.median(row[n][index] for row in rounds) for n in (0, 1))
        print(f"from {since}: {ours:.2f} s, a bare page {slider:.2f} s, {ours / slider:.2f} times")


def pressing_next(prepared: bool) -> list[float]:
    """The milliseconds of each Next along the core, from a kernel that has solved nothing."""
    from resmat_lib.course import bank
    from resmat_lib.widgets.practising import Practice

    bank._exercise.cache_clear()
    desk, times = Practice(), []
    desk.do("home")
    for _ in range(sum(one.core for one in desk.path.exercises) - 1):
        if prepared:
            desk.do("idle")
        left, began = desk.shown, time.process_time()
        desk.buttons["next"].click()
        times.append(1000 * (time.process_time() - began))
        assert desk.shown is not left and desk.sheet.exercise is desk.shown and desk.sheet.fields
    return times


def next_(_: int) -> None:
    from benchmarks import frames

    frames.plt.switch_backend("agg")
    frame = frames.milliseconds(frames.pyplot_frame, 7)
    print(f"a pyplot frame: {frame:.0f} ms")
    for prepared, when in ((False, "at once"), (True, "after reading for a second")):
        times = pressing_next(prepared)
        median, most = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        print(
            f"Next {when}: median {median:.0f} ms ({median / frame:.2f} frames), "
            f"95 % within {most:.0f} ms ({most / frame:.2f} frames)"
        )


def memory(_: int) -> None:
    from ipywidgets.widgets.widget import _instances

    from resmat_lib.widgets.practising import Practice

    desk = Practice()
    ids = [one.id for one in desk.path.exercises if one.core][:100]
    for count, id in enumerate(ids * 3, 1):
        desk.do("open", id)
        desk.sheet.open_steps()
        desk.sheet.reveal()
        if count in (1, 25) or count % 50 == 0:
            gc.collect()
            held = psutil.Process().memory_info().rss / 1e6
            print(f"after {count:3} exercises: {held:.0f} MB, {len(_instances)} widgets")


def main() -> None:
    parts = {"start": start, "memory": memory, "next": next_}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", default=list(parts), help="start, memory or next")
    parser.add_argument("--runs", type=int, default=3, help="of start")
    arguments = parser.parse_args()
    for name in arguments.parts:
        with tempfile.TemporaryDirectory() as nobody:
            os.environ["RESMAT_PROGRESS"] = nobody
            parts[name](arguments.runs)


if __name__ == "__main__":
    main()
