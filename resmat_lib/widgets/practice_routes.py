"""The ways through the exercises that the practice widget follows, and what it says of each."""

from __future__ import annotations

import html
import secrets
from collections.abc import Sequence

from resmat_lib.course.chapter_test import ChapterTest
from resmat_lib.course.folders import chapter_title
from resmat_lib.course.lessons import lesson_named
from resmat_lib.course.path import CoursePath, Records
from resmat_lib.course.progress import Progress, ProgressError
from resmat_lib.course.variants import Exercise
from resmat_lib.widgets.page_events import button
from resmat_lib.widgets.progress_board import lesson_link

_BACK = button("Back to the course", "home")


class Route:
    """The path: a lesson's core and then the next lesson's, or a lesson's extra practice."""

    ending = "You have solved the core of every lesson. Review and extra practice are still here."

    def __init__(self, path: CoursePath, progress: Progress) -> None:
        self.path, self.progress = path, progress

    def next(self, records: Records, shown: Exercise | None) -> Exercise | None:
        """The exercise after the one that is shown, or None at the end."""
        found = self.path.next(records, shown.id if shown else None, tests=self._tests())
        # The only one that is left cannot be passed over.
        return found or (self.path.next(records) if shown else None)

    def _tests(self) -> list[ChapterTest]:
        try:
            return self.progress.tests()
        except ProgressError:  # the widget has said so, and goes on without progress
            return []

    def seed(self, records: Records, exercise: Exercise) -> int | None:
        """What draws its numbers: new ones if the student has seen its answers, or else None."""
        record = records.get(exercise.id)
        seen = record and (record.solved or record.last == "revealed")
        return secrets.randbits(32) if seen else None

    def place(self, records: Records, shown: Exercise) -> str:
        """The HTML that says where the student is, with a button for each exercise near by."""
        if shown.lesson is None:
            return ""
        at = self.path.standing(shown.lesson, records)
        count = f"Core: {at.core_solved} of {len(at.core)} solved"
        if not shown.core:
            count = f"Extra practice: {at.extra_solved} of {len(at.extra)} solved. {count}"
        more = button("Extra practice", "extra", at.lesson.name) if at.extra and shown.core else ""
        marks = _marks(at.core, shown, _solved(records, at.core))
        return _place(f"Lesson: {lesson_link(at.lesson)}", count, marks + more)

    def arrival(self, records: Records, left: Exercise | None, reached: Exercise) -> str:
        """What to say on coming to another lesson: that it must be read, and what is left."""
        if reached.lesson is None or (left and left.lesson == reached.lesson):
            return ""
        at = self.path.standing(reached.lesson, records)
        said, offers = [], []
        if left and left.lesson:
            last = self.path.standing(left.lesson, records)
            title = f"<i>{html.escape(last.lesson.title)}</i>"
            rest = len(last.core) - last.core_solved
            said.append(
                f"Well done: you have solved the core of {title}."
                if last.done
                else f"You can come back later for the {rest} left in the core of {title}."
            )
            if last.extra_solved < len(last.extra):
                offers.append(button("More practice on that lesson", "extra", last.lesson.name))
        if left or not any(one.id in records for one in at.core):
            said.append(f"<b>Read the lesson {lesson_link(at.lesson)} before this exercise.</b>")
        for chapter in self.path.chapters_to_test(records, self.progress.tests()):
            offers.append(button(f"Take the test: {chapter_title(chapter)}", "test", chapter))
        return "".join(f"<p>{' '.join(line)}</p>" for line in (said, offers) if line)


class _Aside(Route):
    """A route off the path, which crosses lessons with no remark."""

    def arrival(self, records: Records, left: Exercise | None, reached: Exercise) -> str:
        return ""


class Topic(_Aside):
    """The exercises of one notebook, in its order."""

    ending = "No other exercise of this page is unsolved, so Next has gone back to the course."

    def __init__(self, path: CoursePath, progress: Progress, own: Sequence[Exercise]) -> None:
        super().__init__(path, progress)
        self.own = list(own)

    def next(self, records: Records, shown: Exercise | None) -> Exercise | None:
        start = self.own.index(shown) if shown in self.own else None
        line = self.own if start is None else self.own[start + 1 :] + self.own[:start]
        solved = _solved(records, line)
        first = None if shown else line[0]
        return next((one for one in line if one.id not in solved), first)

    def place(self, records: Records, shown: Exercise) -> str:
        solved = _solved(records, self.own)
        lesson = f"Lesson: {lesson_link(lesson_named(shown.lesson))}" if shown.lesson else ""
        count = f"{len(solved)} of {len(self.own)} solved"
        return _place(lesson, count, _marks(self.own, shown, solved))


class Review(_Aside):
    """What is due, each once, with new numbers."""

    ending = "That was the last review for now. Here is your next exercise."

    def __init__(self, path: CoursePath, progress: Progress, due: Sequence[Exercise]) -> None:
        super().__init__(path, progress)
        self.due = list(due)

    def next(self, records: Records, shown: Exercise | None) -> Exercise | None:
        start = self.due.index(shown) + 1 if shown in self.due else 0
        return next(iter(self.due[start:]), None)

    def seed(self, records: Records, exercise: Exercise) -> int | None:
        return secrets.randbits(32)

    def place(self, records: Records, shown: Exercise) -> str:
        lesson = f"<b>Review</b> of {lesson_link(lesson_named(shown.lesson))}"
        return _place(lesson, f"{self.due.index(shown) + 1} of {len(self.due)}", _BACK)


class Sitting(_Aside):
    """A chapter's test, begun now or taken up again."""

    def __init__(self, path: CoursePath, progress: Progress, chapter: str) -> None:
        super().__init__(path, progress)
        self.chapter, self._begun = chapter, path.begin_test(chapter, progress)

    @property
    def test(self) -> ChapterTest:
        """The test with its outcomes so far."""
        return self.progress.latest_test(self.chapter) or self._begun

    def next(self, records: Records, shown: Exercise | None) -> Exercise | None:
        test = self.test
        start = test.questions.index(shown.id) + 1 if shown and shown.id in test.questions else 0
        line = test.questions[start:] + test.questions[:start]
        return next((self.path.by_id[id] for id in line if id in test.waiting), None)

    def seed(self, records: Records, exercise: Exercise) -> int | None:
        return self._begun.seed

    def place(self, records: Records, shown: Exercise) -> str:
        test = self.test
        asked = [self.path.by_id[id] for id in test.questions if id in self.path.by_id]
        signs = {id: "✓" if how == "right" else "✗" for id, how in test.outcomes.items()}
        count = f"{len(test.outcomes)} of {len(test.questions)} answered. The first try counts"
        title = f"<b>Test: {html.escape(chapter_title(self.chapter))}</b>"
        return _place(title, count, _marks(asked, shown, signs) + _BACK)


def chapter_card(path: CoursePath, progress: Progress, chapter: str) -> str:
    """What stands before and after a chapter's test: its rules, or its result."""
    test = progress.latest_test(chapter)
    title = f"<p><b>Test: {html.escape(chapter_title(chapter))}</b></p>"
    if test is None or test.waiting:
        start = button("Go on with the test" if test else "Begin the test", "begin", chapter)
        return (
            f"{title}<p>A few questions from the whole chapter, in mixed order. Only your first "
            "try at each one counts, and its hint appears after that try. There is no clock: you "
            f"may stop, and go on later.</p><p>{start} {_BACK}</p>"
        )
    links = "".join(f"<li>{lesson_link(one)}</li>" for one in path.lessons_to_revisit(test))
    advice = (
        f"<p>What you missed will come back under Review. Look again at:</p><ul>{links}</ul>"
        if links
        else "<p>Well done.</p>"
    )
    return (
        f"{title}<p>You had <b>{test.score} of {len(test.questions)}</b> right at the first try."
        f"</p>{advice}<p>{button('Take a new test', 'begin', chapter)} {_BACK}</p>"
    )


def _solved(records: Records, among: Sequence[Exercise]) -> dict[str, str]:
    return {one.id: "✓" for one in among if one.id in records and records[one.id].solved}


def _marks(among: Sequence[Exercise], shown: Exercise, signs: dict[str, str]) -> str:
    """A numbered button for each exercise, or its sign if it has one."""
    marks = []
    for number, one in enumerate(among, 1):
        sign = signs.get(one.id, "")
        state = {"✓": "solved", "✗": "missed", "": "open"}[sign]
        attributes = {
            "class": f"resmat-mark resmat-{state}",
            "title": one.title,
            "aria-label": f"Exercise {number}, {state}",
            "aria-current": str(one is shown).lower(),
        }
        marks.append(button(sign or str(number), "go", one.id, **attributes))
    return "".join(marks)


def _place(where: str, count: str, buttons: str) -> str:
    return (
        f'<div class="resmat-place"><span>{where}</span><span>{count}.</span></div>'
        f'<div class="resmat-marks">{buttons}</div>'
    )
