"""A student's progress, lesson by lesson."""

from __future__ import annotations

import html
from itertools import groupby
from typing import Protocol
from weakref import WeakSet

import ipywidgets

from resmat_lib.course.chapter_test import ChapterTest
from resmat_lib.course.folders import chapter_title
from resmat_lib.course.lessons import Lesson, lesson_named
from resmat_lib.course.path import CoursePath, Standing
from resmat_lib.course.progress import Progress, ProgressError
from resmat_lib.widgets.bundle import live_bundle, show_live
from resmat_lib.widgets.page_events import button
from resmat_lib.widgets.pages import Page, address_of

BOARD_STYLE = """<style>
.resmat-board.resmat-board summary { padding: 4px 0; cursor: pointer; }
.resmat-board.resmat-board table {
  width: 100%; margin: 4px 0 10px; table-layout: auto; font-size: 14px; }
.resmat-board.resmat-board :is(td, th) { max-width: none; padding: 4px 8px; text-align: left; }
.resmat-board.resmat-board td + td { width: 1%; white-space: nowrap; }
.resmat-board.resmat-board progress { width: 70px; margin-right: 8px; }
.resmat-board.resmat-board a { text-decoration: underline; }
</style>"""


class _Watcher(Protocol):
    def update(self) -> None: ...


WATCHERS: WeakSet[_Watcher] = WeakSet()
"""What shows progress in this kernel. A form updates each of them when it saves an outcome."""


def show_progress() -> None:
    """Show how much of each lesson's core is solved, what comes next, and the tests' results.

    Call it in a notebook cell of its own. It follows the forms of its own notebook, and its Update
    button reads what other notebooks have saved.

    Example:
        >>> show_progress()
        Run this cell to see your progress.
    """
    still = {"text/plain": "Run this cell to see your progress."}
    show_live(live_bundle(Board().widget, still), "to see your progress")


class Board:
    """The progress, and a button that reads it again."""

    def __init__(self) -> None:
        self.page, self._path = Page(), CoursePath()
        again = ipywidgets.Button(description="Update")
        again.on_click(lambda _: self.update())
        self.widget = ipywidgets.VBox([self.page, again]).add_class("resmat-progress")
        WATCHERS.add(self)
        self.update()

    def update(self) -> None:
        """Read the progress again."""
        self.page.write_html(progress_html(self._path, Progress()))


def progress_html(path: CoursePath, progress: Progress, buttons: bool = False) -> str:
    """A fold for each chapter, with a row for each lesson. The chapter that comes next is open.

    With ``buttons``, it has the practice widget's buttons that open a core or a test.
    """
    try:
        records, tests = progress.read(), progress.tests()
    except ProgressError as error:
        return html.escape(str(error))
    coming = path.next(records, tests=tests)
    lesson = lesson_named(coming.lesson) if coming else None
    finished = {test.chapter: test for test in tests if not test.waiting}
    due = len(path.reviews(records, progress.clock()))
    lines = [
        f"Your next exercise belongs to {lesson_link(lesson)}."
        if lesson
        else "Every core is solved.",
        f"Due for review: {due}." if due else "",
        damage_note(progress),
    ]
    folds = (
        _chapter(list(own), finished.get(name), bool(lesson and lesson.chapter == name), buttons)
        for name, own in groupby(path.standings(records), key=lambda one: one.lesson.chapter)
    )
    return f'{BOARD_STYLE}<div class="resmat-board"><p>{" ".join(lines)}</p>{"".join(folds)}</div>'


def lesson_link(lesson: Lesson) -> str:
    """A lesson's title, as a link from the running notebook."""
    return f'<a href="{address_of(lesson.notebook)}">{html.escape(lesson.title)}</a>'


def damage_note(progress: Progress) -> str:
    """Where a damaged progress file was put, if one was met."""
    aside = progress.set_aside
    return f"Your damaged progress file is kept as {html.escape(aside.name)}." if aside else ""


def _chapter(own: list[Standing], test: ChapterTest | None, opened: bool, buttons: bool) -> str:
    chapter = own[0].lesson.chapter
    solved, total = sum(one.core_solved for one in own), sum(len(one.core) for one in own)
    heads = ["Lesson", "Core", "Extra", *(["Exercises"] if buttons else [])]
    rows = ["".join(f"<th>{head}</th>" for head in heads)]
    for one in own:
        bar = f'<progress aria-label="Solved" max="{len(one.core)}" value="{one.core_solved}">'
        cells = [
            lesson_link(one.lesson),
            f"{bar}</progress>{one.core_solved} of {len(one.core)}{' ✓' * one.done}",
            f"{one.extra_solved} of {len(one.extra)}",
            *([button("Practise", "lesson", one.lesson.name)] if buttons else []),
        ]
        rows.append("".join(f"<td>{cell}</td>" for cell in cells))
    result = f" Test: {test.score} of {len(test.questions)}." if test else ""
    offer = f"<p>{button('The chapter’s test', 'test', chapter)}</p>" if buttons else ""
    return (
        f"<details{' open' * opened}><summary><b>{html.escape(chapter_title(chapter))}.</b> "
        f"{solved} of {total} solved.{result}</summary>"
        f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>{offer}</details>"
    )
