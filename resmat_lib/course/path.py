"""The path through the course: its order, how far a student has come, and what comes next.

Example:
    >>> from resmat_lib.course.progress import Progress
    >>> path, progress = CoursePath(), Progress()
    >>> path.next(progress.read()).id
    'R0.1-1'
    >>> progress.record("R0.1-1", "right")
    >>> path.next(progress.read()).id
    'R0.1-2'
    >>> first = path.standings(progress.read())[0]
    >>> first.lesson.name, first.core_solved, len(first.core)
    ('axial_stress', 1, 6)
"""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from resmat_lib.course.bank import exercises
from resmat_lib.course.chapter_test import ChapterTest, draw_questions
from resmat_lib.course.lessons import LESSONS, LEVELS, Lesson, lesson_named
from resmat_lib.course.progress import Progress
from resmat_lib.course.review import Record, moment
from resmat_lib.course.variants import Exercise
from resmat_lib.errors import ExerciseError

Records = Mapping[str, Record]
"""What ``Progress.read()`` gives. An id that is not on the path is passed over."""

_RANK = {lesson.path: rank for rank, lesson in enumerate(LESSONS)}


def in_course_order(among: Iterable[Exercise]) -> list[Exercise]:
    """By lesson; within it the core, then the extra practice, each by level.

    Exercises that name no lesson, such as a lecturer's own, come first. Ties keep their order.
    """

    def place(one: Exercise) -> tuple[int, ...]:
        if one.lesson is None:
            return (-1,)
        return _RANK[one.lesson], not one.core, one.level or len(LEVELS) + 1

    return sorted(among, key=place)


@dataclass(frozen=True)
class Standing:
    """How far a student has come in one lesson."""

    lesson: Lesson
    core: list[Exercise]
    """In rising difficulty."""
    extra: list[Exercise]
    """The rest of the lesson's exercises, by level."""
    core_solved: int
    extra_solved: int

    @property
    def done(self) -> bool:
        """Whether the whole core is solved."""
        return self.core_solved == len(self.core)


class CoursePath:
    """The exercises in the order of the course. Make it once and keep it: it holds no progress.

    Args:
        among: The exercises. By default, the bank.

    Attributes:
        exercises: All of them, in the order of the course. Give them to ``bank.search``.
        by_id: The same, by id.
    """

    def __init__(self, among: Iterable[Exercise] | None = None) -> None:
        self.exercises = in_course_order(exercises() if among is None else among)
        self.by_id = {one.id: one for one in self.exercises}
        self._by_lesson: dict[str | None, list[Exercise]] = {}
        for one in self.exercises:
            self._by_lesson.setdefault(one.lesson, []).append(one)

    def standing(self, lesson: str, records: Records) -> Standing:
        """Progress in the lesson that has this name or path."""
        found = lesson_named(lesson)
        own = self._by_lesson.get(found.path, [])
        core, extra = [one for one in own if one.core], [one for one in own if not one.core]
        counts = (sum(_is_solved(one, records) for one in group) for group in (core, extra))
        return Standing(found, core, extra, *counts)

    def standings(self, records: Records) -> list[Standing]:
        """Progress in every lesson that has exercises, in the order of the course."""
        return [self.standing(one.path, records) for one in LESSONS if one.path in self._by_lesson]

    def next(
        self,
        records: Records,
        after: str | None = None,
        lesson: str | None = None,
        tests: Iterable[ChapterTest] = (),
    ) -> Exercise | None:
        """The exercise to do now, or None if there is no other unsolved one in the core.

        It is the first unsolved exercise of the core from the student's place onwards, and then
        from the start. One whose answer was shown waits for its review, or until no other is left.

        Args:
            records: The student's progress.
            after: The id of the exercise on show. After extra practice comes the rest of that
                lesson's extra practice. By default, the place is the start of the lesson in which
                the student last began a core exercise, so a review or extra practice does not
                move it.
            lesson: The name or path of a lesson to stay within.
            tests: The student's chapter tests. Their questions do not move the place either.
        """
        line = self.exercises
        if lesson is not None:
            line = self._by_lesson.get(lesson_named(lesson).path, [])
        shown = self.by_id.get(after or "")
        if shown is not None and shown in line:
            start = line.index(shown)
            ahead, behind = line[start + 1 :], line[:start]
            if not shown.core:
                ahead = [one for one in ahead if one.core or one.lesson == shown.lesson]
            else:
                ahead = [one for one in ahead if one.core]
        else:
            start = _resumed_at(line, records, {id for test in tests for id in test.questions})
            ahead, behind = [one for one in line[start:] if one.core], line[:start]
        coming = [*ahead, *(one for one in behind if one.core)]
        unsolved = [one for one in coming if not _is_solved(one, records)]
        return min(unsolved, key=lambda one: _was_shown(one, records), default=None)

    def reviews(self, records: Records, now: datetime | None = None) -> list[Exercise]:
        """The exercises that come back for review, the earliest first. Ask each with new numbers.

        Args:
            records: The student's progress.
            now: Only those that are due by this time, which is usually ``progress.clock()``.
        """
        times = {
            id: time
            for id, record in records.items()
            if id in self.by_id and (time := record.review_time)
            if now is None or record.is_due(now)
        }
        return [self.by_id[id] for id in sorted(times, key=times.__getitem__)]

    def chapters_to_test(self, records: Records, tests: Iterable[ChapterTest]) -> list[str]:
        """The chapters whose whole core has been tried, and whose test was never finished."""
        core = [(lesson_named(one.lesson).chapter, one.id) for one in self.exercises if one.core]
        closed = {test.chapter for test in tests if not test.waiting}
        untried = {chapter for chapter, id in core if id not in records}
        return [chapter for chapter in dict(core) if chapter not in closed | untried]

    def begin_test(self, chapter: str, progress: Progress, seed: int | None = None) -> ChapterTest:
        """The chapter's unfinished test, or else a new one, which is saved in the progress file.

        Save each answer with ``progress.record(id, outcome, test=chapter)``. The test and its
        result are then ``progress.latest_test(chapter)``.

        Args:
            chapter: As in ``Exercise.chapter``, such as ``"torsion"``.
            progress: The student's.
            seed: For a new test's questions and numbers. By default, a random one.
        """
        latest = progress.latest_test(chapter)
        if latest and latest.waiting and all(id in self.by_id for id in latest.waiting):
            return latest
        own = [self._by_lesson.get(one.path) for one in LESSONS if one.chapter == chapter]
        if not (lessons := [group for group in own if group]):
            names = ", ".join(dict.fromkeys(one.chapter for one in LESSONS))
            raise ExerciseError(f"There is no test for {chapter!r}. The chapters are {names}.")
        seed = random.SystemRandom().randrange(1, 10**9) if seed is None else seed
        questions = draw_questions(lessons, seed, progress.read(), progress.tests())
        test = ChapterTest(chapter, seed, questions)
        progress.add_test(test)
        return test

    def lessons_to_revisit(self, test: ChapterTest) -> list[Lesson]:
        """The lessons whose questions were missed in a test, in the order of the course."""
        missed = {self.by_id[id].lesson for id in test.missed if id in self.by_id}
        return [lesson for lesson in LESSONS if lesson.path in missed]


def _is_solved(exercise: Exercise, records: Records) -> bool:
    return exercise.id in records and records[exercise.id].solved


def _was_shown(exercise: Exercise, records: Records) -> bool:
    return exercise.id in records and records[exercise.id].last == "revealed"


def _resumed_at(line: list[Exercise], records: Records, tested: set[str]) -> int:
    """Where the lesson starts in which the student last began a core exercise, outside a test."""
    begun = [
        (moment(record.began or record.when), index, one.lesson)
        for index, one in enumerate(line)
        if one.core and one.id not in tested and (record := records.get(one.id))
    ]
    return [one.lesson for one in line].index(max(begun)[2]) if begun else 0
