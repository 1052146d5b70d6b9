"""A student's progress: one small JSON file in their own folder. Nothing is sent anywhere."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any, Literal, get_args

from filelock import FileLock, Timeout

from resmat_lib.course.folders import student_folder
from resmat_lib.errors import ResmatError
from resmat_lib.files import write_atomically

FORMAT = 2
FILE_NAME = "my_progress.json"

Outcome = Literal["right", "helped", "wrong", "revealed"]
"""Right at the first try; right after a miss or a look at the answer; wrong; given up."""


class ProgressError(ResmatError):
    """Progress that cannot be read or saved. The file is left as it was."""


@dataclass(frozen=True)
class Record:
    """Where a student stands with one exercise."""

    tries: int
    solved: bool
    last: Outcome
    when: str

    @property
    def needs_review(self) -> bool:
        """Whether the latest go fell short of right at the first try."""
        return self.last != "right"


@dataclass
class _Contents:
    exercises: dict[str, Record] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)


class Progress:
    """The progress file in a folder: by default ``RESMAT_PROGRESS``, or the student's course."""

    def __init__(self, folder: Path | None = None) -> None:
        self.path = Path(folder or os.environ.get("RESMAT_PROGRESS") or student_folder(), FILE_NAME)
        self.set_aside: Path | None = None
        """Where a damaged file was moved to, if one was met."""

    def read(self) -> dict[str, Record]:
        """The record of each exercise that has been tried."""
        return self._read().exercises

    def settings(self) -> dict[str, Any]:
        """What the student has chosen, such as ``{"decimal": "comma"}``."""
        return self._read().settings

    def record(self, id: str, outcome: Outcome) -> None:
        """Add one outcome. Two notebooks may do so at once."""
        with self._held() as contents:
            before = contents.exercises.get(id, Record(0, False, "wrong", ""))
            contents.exercises[id] = Record(
                before.tries + (outcome != "revealed"),
                before.solved or outcome in ("right", "helped"),
                outcome,
                datetime.now(UTC).isoformat(timespec="seconds"),
            )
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
        text = json.dumps({"format": FORMAT, **asdict(contents)}, indent=1)
        write_atomically(self.path, text.encode())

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
                return _Contents(records, {**saved.get("settings", {})})  # format 1 has none
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            names = (self.path.with_suffix(f".damaged-{number}.json") for number in count(1))
            self.set_aside = self.path.rename(next(name for name in names if not name.exists()))
            return _Contents()
        raise ProgressError(f"A newer resmat wrote {self.path}: upgrade to keep your progress.")


def _checked(record: Record) -> Record:
    types = (type(record.tries), type(record.solved), type(record.when))
    if types != (int, bool, str) or record.last not in get_args(Outcome):
        raise ValueError(record)
    return record
