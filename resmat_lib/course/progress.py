"""A student's progress: one small JSON file in their own folder. Nothing is sent anywhere."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any, get_args

from filelock import FileLock, Timeout

from resmat_lib.course.chapter_test import ChapterTest
from resmat_lib.course.folders import student_folder
from resmat_lib.course.review import Outcome as Outcome
from resmat_lib.course.review import Record as Record
from resmat_lib.course.review import moment, recorded
from resmat_lib.errors import ResmatError
from resmat_lib.files import write_atomically

FORMAT = 2
FILE_NAME = "my_progress.json"

_FORMAT_1_KEYS = ("tries", "solved", "last", "when")


class ProgressError(ResmatError):
    """Progress that cannot be read or saved. The file is left as it was."""


@dataclass
class _Contents:
    exercises: dict[str, Record] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    tests: list[ChapterTest] = field(default_factory=list)

    def latest_test(self, chapter: str | None) -> ChapterTest | None:
        return next((test for test in reversed(self.tests) if test.chapter == chapter), None)


class Progress:
    """The progress file in a folder: by default ``RESMAT_PROGRESS``, or the student's course."""

    def __init__(
        self, folder: Path | None = None, clock: Callable[[], datetime] | None = None
    ) -> None:
        self.clock = clock or (lambda: datetime.now(UTC))
        """Gives the time, with its zone. A test may put in its own."""
        self.path = Path(folder or os.environ.get("RESMAT_PROGRESS") or student_folder(), FILE_NAME)
        self.set_aside: Path | None = None
        """Where a damaged file was moved to, if one was met."""

    def read(self) -> dict[str, Record]:
        """The record of each exercise that has been tried."""
        return self._read().exercises

    def settings(self) -> dict[str, Any]:
        """What the student has chosen, such as ``{"decimal": "comma"}``."""
        return self._read().settings

    def tests(self) -> list[ChapterTest]:
        """Every chapter test that has been begun, the oldest first."""
        return self._read().tests

    def latest_test(self, chapter: str) -> ChapterTest | None:
        """The test of this chapter that was begun last, with its outcomes so far."""
        return self._read().latest_test(chapter)

    def record(self, id: str, outcome: Outcome, test: str | None = None) -> None:
        """Add one outcome, and set the exercise's next review. Two notebooks may do so at once.

        Args:
            id: The exercise's.
            outcome: How this go ended.
            test: The chapter in whose test the exercise was asked, if it was.
        """
        with self._held() as contents:
            contents.exercises[id] = recorded(contents.exercises.get(id), outcome, self.clock())
            if (sitting := contents.latest_test(test)) and id in sitting.waiting:
                sitting.outcomes[id] = outcome
            self._save(contents)

    def add_test(self, test: ChapterTest) -> None:
        """Keep a test that has just been drawn."""
        with self._held() as contents:
            contents.tests.append(test)
            self._save(contents)

    def choose(self, setting: str, value: str | float | bool) -> None:
        """Keep one setting, and leave the others as they are."""
        with self._held() as contents:
            contents.settings[setting] = value
            self._save(contents)

    def _read(self) -> _Contents:
        if not self.path.exists():
            return _Contents()
        with self._held() as contents:
            return contents

    def _save(self, contents: _Contents) -> None:
        rows = {
            id: {
                key: value for key, value in vars(record).items() if value or key in _FORMAT_1_KEYS
            }
            for id, record in contents.exercises.items()
        }
        saved = {"format": FORMAT, "exercises": rows, "settings": contents.settings}
        if contents.tests:
            saved["tests"] = [asdict(test) for test in contents.tests]
        write_atomically(self.path, json.dumps(saved, indent=1).encode())

    @contextmanager
    def _held(self) -> Iterator[_Contents]:
        """The file's contents, while no other notebook can change them."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self.path.with_name(f".{FILE_NAME}.lock"), timeout=10):
                yield self._load()
        except Timeout:
            raise ProgressError(f"Another notebook is holding {self.path}: try again.") from None
        except OSError as error:
            raise ProgressError(f"Cannot keep progress in {self.path}: {error.strerror}.") from None

    def _load(self) -> _Contents:
        if not self.path.exists():
            return _Contents()
        try:
            saved = json.loads(self.path.read_bytes())
            newer = saved["format"] > FORMAT
            if not newer:
                records = {id: _checked(Record(**row)) for id, row in saved["exercises"].items()}
                # Format 1 has neither tests nor settings.
                tests = [_checked_test(ChapterTest(**row)) for row in saved.get("tests", [])]
                return _Contents(records, {**saved.get("settings", {})}, tests)
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            names = (self.path.with_suffix(f".damaged-{number}.json") for number in count(1))
            self.set_aside = self.path.rename(next(name for name in names if not name.exists()))
            return _Contents()
        raise ProgressError(f"A newer resmat wrote {self.path}: upgrade to keep your progress.")


def _checked(record: Record) -> Record:
    types = (type(record.tries), type(record.solved), type(record.reviews))
    if types != (int, bool, int) or record.reviews < 0 or record.last not in get_args(Outcome):
        raise ValueError(record)
    for time in (record.when, record.began or record.when, record.due or record.when):
        moment(time)
    return record


def _checked_test(test: ChapterTest) -> ChapterTest:
    types = (type(test.chapter), type(test.seed), type(test.questions), *map(type, test.questions))
    known = all(
        id in test.questions and how in get_args(Outcome) for id, how in test.outcomes.items()
    )
    if types != (str, int, list, *[str] * len(test.questions)) or not known:
        raise ValueError(test)
    return test
