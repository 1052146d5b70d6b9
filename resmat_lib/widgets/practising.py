"""``practice``: the exercises one at a time, along the path of the course."""

from __future__ import annotations

import contextlib
import html
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

import ipywidgets

from resmat_lib.course.bank import exercise
from resmat_lib.course.cells import read_exercises
from resmat_lib.course.lessons import LESSONS, lesson_named
from resmat_lib.course.path import CoursePath, Records
from resmat_lib.course.progress import Progress, ProgressError
from resmat_lib.course.variants import Exercise, Variant, first_variant
from resmat_lib.errors import ExerciseError, ResmatError
from resmat_lib.widgets.bundle import live_bundle, show_live
from resmat_lib.widgets.input_names import InputNames
from resmat_lib.widgets.page_events import PageEvents
from resmat_lib.widgets.pages import Page, set_visible
from resmat_lib.widgets.practice_routes import Review, Route, Sitting, Topic, chapter_card
from resmat_lib.widgets.practice_search import meant, results_html
from resmat_lib.widgets.progress_board import WATCHERS, damage_note, progress_html

if TYPE_CHECKING:
    from resmat_lib.widgets.practice_sheet import Sheet

_STYLE = f"<style>{Path(__file__).with_name('practice.css').read_text(encoding='utf-8')}</style>"


def practice(lesson: str | None = None, *, test: str | None = None, id: str | None = None) -> None:
    """Show one exercise at a time, with Next, Review, a search and the student's progress.

    With no argument, it opens at the student's next exercise. Give at most one.

    Args:
        lesson: Start on this lesson's core. Give its notebook's name without the number, such as
            ``"circular_shafts"``.
        test: Offer the test of this chapter, or show its result. Give its folder's name without
            the number, such as ``"torsion"``.
        id: Start on this exercise, such as ``"G10.3-13"``.

    Example:
        >>> practice("circular_shafts")
        Run this cell to practise.
        >>> practice(test="torsion")
        Run this cell to take the test.
    """
    if sum(given is not None for given in (lesson, test, id)) > 1:
        raise ExerciseError("Give practice() only one of lesson, test and id.")
    chapters = list(dict.fromkeys(one.chapter for one in LESSONS))
    if test is not None and test not in chapters:
        raise ExerciseError(f"There is no test {test!r}. The chapters are {', '.join(chapters)}.")
    desk = Practice()
    if test is not None:
        desk.do("test", test)
    elif lesson is not None:
        desk.do("lesson", lesson_named(lesson).name)
    else:
        desk.do("home") if id is None else desk.do("open", exercise(id).id)
    desk.show("take the test" if test else "practise")


def show_topic(notebook: str) -> None:
    """Show the exercises of one notebook, one at a time. ``resmat study`` calls this."""
    desk = Practice()
    desk.follow_topic([Exercise(cells) for cells in read_exercises(Path(notebook))])
    desk.show("practise")


class Practice:
    """The tools, the student's place, one exercise and Next. Every exercise uses the same widgets.

    Attributes:
        shown: The exercise, or None while a test's rules or its result are shown.
    """

    def __init__(self) -> None:
        self.path, self.progress = CoursePath(), Progress()
        self.route = self._course = Route(self.path, self.progress)
        self.shown: Exercise | None = None
        self.sheet: Sheet | None = None
        self._ready: tuple[Route, Variant] | None = None
        self._board_open = False
        self._actions: dict[str, Callable[[str], None]] = {
            "next": self._next,
            "home": self._home,
            "lesson": self._lesson,
            "extra": self._extra,
            "review": self._review,
            "test": self._card,
            "begin": self._begin,
            "open": self._open,
            "go": self._go,
            "fragment": self._fragment,
            "progress": self._toggle_board,
            "solution": self._solution_opened,
            "idle": self._prepare,
        }
        self.drawer, self.note, self.place = Page(), Page(), Page()
        self.search = ipywidgets.Text(placeholder="Search by words or by id")
        self.search.observe(lambda _: self._fill_drawer(), "value")
        self.search.on_msg(lambda *_: self._open_found())
        labels = {"review": "Review", "progress": "Progress", "next": "Next"}
        self.buttons = {name: ipywidgets.Button(description=text) for name, text in labels.items()}
        for name, one in self.buttons.items():
            one.on_click(lambda _, name=name: self.do(name))
        self._events, self._holder, names = PageEvents(self.do), ipywidgets.VBox(), InputNames()
        names.give(self.search, "Search the exercises")
        tools = ipywidgets.HBox([self.search, self.buttons["review"], self.buttons["progress"]])
        self.widget = ipywidgets.VBox(
            [
                ipywidgets.HTML(_STYLE, layout={"display": "none"}),
                tools.add_class("resmat-tools"),
                *(self.drawer, self.note, self.place, self._holder),
                self.buttons["next"].add_class("resmat-next"),
                *(self._events, names),
            ]
        ).add_class("resmat-practice")
        WATCHERS.add(self)

    def show(self, purpose: str) -> None:
        """Display it. A saved notebook keeps one line, which is the same for every student."""
        still = {"text/plain": f"Run this cell to {purpose}."}
        show_live(live_bundle(self.widget, still), f"to {purpose} here")

    def do(self, action: str, value: str = "") -> None:
        """Carry out what a button asks for. A failure is said, and leaves the exercise as it is."""
        try:
            self._actions[action](value)
        except ResmatError as error:
            self._say(f"<p>{html.escape(str(error))}</p>")
            self._events.turned()

    def follow_topic(self, own: list[Exercise]) -> None:
        """Go through these exercises in their order."""
        route = Topic(self.path, self.progress, own)
        self._turn(route, route.next(self._records(), None))

    def update(self) -> None:
        """Show the progress as it is saved now."""
        records = self._records()
        with contextlib.suppress(ProgressError):  # the form says it
            self.place.write_html(self.route.place(records, self.shown) if self.shown else "")
        due = len(self.path.reviews(records, self.progress.clock()))
        self.buttons["review"].description = f"Review ({due} due)" if due else "Review"
        finished = self.sheet and self.sheet.finished
        self.buttons["next"].button_style = "primary" if finished else ""
        self._fill_drawer()

    def _records(self) -> Records:
        try:
            return self.progress.read()
        except ProgressError:  # the form says it when something is next saved
            return {}

    def _next(self, _: str) -> None:
        records, route = self._records(), self.route
        if coming := route.next(records, self.shown):
            self._turn(route, coming, self._arrival(route, self.shown, coming))
        elif isinstance(route, Sitting):
            self._card(route.chapter)
        else:
            self._home("", "" if route is self._course else f"<p>{route.ending}</p>")

    def _home(self, _: str, note: str = "") -> None:
        if coming := self._course.next(self._records(), None):
            self._turn(self._course, coming, note + self._arrival(self._course, None, coming))
        else:
            self._turn(self._course, None, f"<p>{self._course.ending}</p>")

    def _arrival(self, route: Route, left: Exercise | None, reached: Exercise) -> str:
        try:
            return route.arrival(self._records(), left, reached)
        except ProgressError as error:
            return f"<p>{html.escape(str(error))}</p>"

    def _lesson(self, name: str) -> None:
        records = self._records()
        at = self.path.standing(name, records)
        coming = self.path.next(records, lesson=name) or next(iter(at.core + at.extra), None)
        note = "<p>You have solved this lesson's core. Next goes on with the course.</p>"
        self._turn(self._course, coming, note if at.done else "")

    def _extra(self, name: str) -> None:
        records = self._records()
        extra = self.path.standing(name, records).extra
        self._turn(self._course, min(extra, key=lambda e: e.id in records and records[e.id].solved))

    def _review(self, _: str) -> None:
        records = self._records()
        if due := self.path.reviews(records, self.progress.clock()):
            self._turn(Review(self.path, self.progress, due), due[0])
            return
        waiting = len(self.path.reviews(records))
        later = f" Waiting for a later day: {waiting}." if waiting else ""
        self._say(
            "<p>Nothing is due for review now. An exercise that you miss comes back here the next "
            f"day, with new numbers.{later}</p>"
        )

    def _card(self, chapter: str) -> None:
        self._turn(self._course, None, chapter_card(self.path, self.progress, chapter))

    def _begin(self, chapter: str) -> None:
        route = Sitting(self.path, self.progress, chapter)
        self._turn(route, route.next(self._records(), None))

    def _open(self, id: str) -> None:
        self._turn(self._course, self.path.by_id[id])

    def _go(self, id: str) -> None:
        """Open one of the exercises near by, and stay on the route."""
        own = self.route.own if isinstance(self.route, Topic) else self.path.exercises
        for one in own:
            if one.id == id and one is not self.shown:
                self._turn(self.route, one)

    def _fragment(self, fragment: str) -> None:
        """Open the exercise that an address names: by its id, its heading or its cell."""
        name = unquote(fragment).partition("-·")[0]
        for one in self.route.own if isinstance(self.route, Topic) else ():
            if name in (one.id, f"cell-id={one.cells.cell_id}"):
                self._go(one.id)

    def _turn(self, route: Route, one: Exercise | None, note: str = "") -> None:
        """Show an exercise that is ready to be answered, or the note alone."""
        from_test = isinstance(route, Sitting) and one and one.id in route.test.waiting
        test = route.chapter if isinstance(route, Sitting) and from_test else None
        if one is not None:
            variant = self._variant(route, one)
            if self.sheet is None:
                from resmat_lib.widgets.practice_sheet import Sheet

                self.sheet = Sheet(variant, test)
                self._holder.children = [self.sheet.whole]
            else:
                self.sheet.turn_to(variant, test)
        self.route, self.shown, self._ready, self._board_open = route, one, None, False
        set_visible(self._holder, one)
        set_visible(self.buttons["next"], one)
        self.search.value = ""
        self.update()
        self._say(note + damage_note(self.progress))
        self._events.turned()

    def _variant(self, route: Route, one: Exercise) -> Variant:
        if self._ready and self._ready[0] is route and self._ready[1].exercise is one:
            return self._ready[1]
        seed = route.seed(self._records(), one)
        return first_variant(one) if seed is None else one.variant(seed)

    def _solution_opened(self, _: str) -> None:
        if self.sheet:
            self.sheet.solution_opened()

    def _prepare(self, _: str) -> None:
        """Solve and draw the next exercise while the student reads this one."""
        with contextlib.suppress(ResmatError):  # said if the student goes there
            if self.shown and (coming := self.route.next(self._records(), self.shown)):
                self._ready = self.route, self._variant(self.route, coming)
                if sketch := self._ready[1].sketch():
                    sketch.png()  # which loads what its labels need

    def _say(self, note: str) -> None:
        self.note.write_html(note and f'<div class="resmat-note" role="status">{note}</div>')

    def _toggle_board(self, _: str) -> None:
        self._board_open = not self._board_open
        self.search.value = ""
        self.update()

    def _open_found(self) -> None:
        if one := meant(self.path.exercises, self.search.value):
            self.do("open", one.id)

    def _fill_drawer(self) -> None:
        """Under the tools stand the results of a search, or the progress, or nothing."""
        self.buttons["progress"].description = "Hide progress" if self._board_open else "Progress"
        if self.search.value.strip():
            self.drawer.write_html(results_html(self.path.exercises, self.search.value))
        else:
            board = self._board_open and progress_html(self.path, self.progress, buttons=True)
            self.drawer.write_html(f'<div class="resmat-note">{board}</div>' if board else "")
