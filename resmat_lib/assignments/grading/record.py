"""What a graded folder remembers: what was read from every file, and the rosters.

Answers are kept as text, not as marks, so each run marks everyone by the key as it stands.
"""

from __future__ import annotations

import base64
import json
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from pathlib import Path

from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.key import Key
from resmat_lib.assignments.stored import AssignmentError

RECORD_FILE = ".resmat-graded.json"
FOLDER_FORMAT = 2


@dataclass(eq=False)
class Received:
    """One version of one file."""

    submission: Submission
    """Its ``file`` is the name, with a number after it if another version had the name first."""
    name: str
    digest: str = ""
    """Of the content; empty if that is not known."""
    source: str = ""
    """A digest of the path of the folder or zip that it came in; empty if it came alone."""
    batch: int = 0
    """Files that came together share it, and a greater one came later."""


@dataclass
class Record:
    """The content of the record's file."""

    received: list[Received] = field(default_factory=list)
    """Oldest first."""
    rosters: dict[str, tuple[str, bytes]] = field(default_factory=dict)
    """The name and content of at most two: the platform's, and a plain list."""
    tables: dict[str, str] = field(default_factory=dict)
    """The digest of each table as it was written."""
    pages: list[str] = field(default_factory=list)
    results: dict[str, str] = field(default_factory=dict)
    """Each student's result in words, to tell what the next run changes."""
    whole: bool = True
    """False for a folder of format 1, whose submissions are only in its tables."""

    def add(self, files: Iterable[Received]) -> None:
        """Take in the files of one source. One seen before is no newer for coming again."""
        seen = {(one.name, one.digest): one for one in self.received}
        latest = {(one.name, one.source): one for one in self.received}
        names = {one.submission.file for one in self.received}
        batch = max((one.batch for one in self.received), default=0) + 1
        for one in files:
            old = seen.get((one.name, one.digest))
            unknown = seen.get((one.name, ""))
            if not old and unknown and _same_work(unknown.submission, one.submission):
                old = seen.pop((one.name, ""))
                old.digest, old.source = one.digest, one.source
            if old:
                one.submission.file = old.submission.file
                old.submission = one.submission
                if one.source and latest.get((one.name, one.source), old).batch > old.batch:
                    old.batch, old.source = batch, one.source  # the file itself was changed back
                continue
            copy = 1
            while one.submission.file in names:
                copy += 1
                one.submission.file = f"{one.name} #{copy}"
            one.batch = batch
            names.add(one.submission.file)
            seen[one.name, one.digest] = one
            self.received.append(one)
        self.received.sort(key=lambda one: one.batch)

    def to_json(self, key: Key) -> bytes:
        """The content of the record's file."""
        content = {
            "format": FOLDER_FORMAT,
            "fingerprint": key.fingerprint,
            "tables": self.tables,
            "pages": self.pages,
            "results": self.results,
            "rosters": {
                kind: [name, base64.b64encode(content).decode()]
                for kind, (name, content) in sorted(self.rosters.items())
            },
            "received": [
                vars(one) | {"submission": _kept(one.submission)} for one in self.received
            ],
        }
        return json.dumps(content).encode()


def read_record(out: Path, key: Key, fresh: bool) -> Record:
    """What the last run left in a folder. With ``fresh``, only which files it wrote."""
    path = out / RECORD_FILE
    if not path.exists():
        return Record(whole=fresh or not (out / "answers.csv").exists())
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] > FOLDER_FORMAT:
            raise AssignmentError(
                f"The grading in {out} is in format {stored['format']}: upgrade resmat to open it."
            )
        if stored["fingerprint"] != key.fingerprint:
            raise AssignmentError(
                f"{out} holds the grades of another assignment: choose another --out."
            )
        record = Record(tables=dict(stored["tables"]), pages=list(map(str, stored["pages"])))
        record.results = dict(stored.get("results", {}))
        if fresh or stored["format"] == 1:
            record.whole = fresh
            return record
        for kind, (name, content) in stored["rosters"].items():
            record.rosters[kind] = name, base64.b64decode(content)
        for one in stored["received"]:
            record.received.append(
                Received(**one | {"submission": Submission(**one["submission"])})
            )
    except AssignmentError:
        raise
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        if fresh:
            return Record()
        raise AssignmentError(
            f"{path} is damaged, and it held the earlier submissions. Give them all again, with "
            "the roster and --fresh."
        ) from None
    return record


def _kept(submission: Submission) -> dict[str, object]:
    return {one.name: getattr(submission, one.name) for one in fields(submission)}


def _same_work(old: Submission, new: Submission) -> bool:
    def squeezed(one: Submission) -> set[tuple[str, str, str]]:
        texts = ((label, *pair) for label, given in one.answers.items() for pair in given.items())
        return {(label, name, "".join(text.split())) for label, name, text in texts}

    return old.readable == new.readable and squeezed(old) == squeezed(new)
