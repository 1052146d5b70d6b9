"""Where a student stands with one exercise, and when a missed one comes back for review."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

Outcome = Literal["right", "helped", "wrong", "revealed"]
"""Right at the first try; right after a miss or a look at the answer; wrong; given up."""

REVIEW_DAYS = (1, 3, 7, 21)
"""From a miss to the first review, and from each review that is passed to the next."""

# So that what was missed late one evening is due at the start of the next.
_EARLY = timedelta(hours=6)


@dataclass(frozen=True)
class Record:
    """Where a student stands with one exercise. Times are in ISO 8601, with their zone."""

    tries: int
    solved: bool
    last: Outcome
    when: str
    """The time of the latest outcome."""
    began: str | None = None
    """The time of the first outcome. Format 1 did not keep it."""
    due: str | None = None
    """The time of the next review, if one is set."""
    reviews: int = 0
    """How many reviews were passed since the latest miss."""

    @property
    def needs_review(self) -> bool:
        """Whether the latest go fell short of right at the first try."""
        return self.last != "right"

    @property
    def review_time(self) -> datetime | None:
        """When it comes back, or None if it does not. A miss kept in format 1 is due at once."""
        due = self.due or (self.when if self.needs_review else None)
        return None if due is None else moment(due)

    def is_due(self, now: datetime) -> bool:
        """Whether its review has come."""
        time = self.review_time
        return time is not None and (self.due is None or time <= now)


def recorded(before: Record | None, outcome: Outcome, now: datetime) -> Record:
    """The record after one more outcome.

    A miss starts the reviews again. Right at the first try moves them on, but only if one is due:
    an answer that is repeated at once shows nothing about what stays in memory.
    """
    before = before or Record(0, False, "right", stamp(now))
    due, reviews = before.due, before.reviews
    if outcome != "right" or before.is_due(now):
        reviews = reviews + 1 if outcome == "right" else 0
        days = REVIEW_DAYS[reviews:]
        due = stamp(now + timedelta(days=days[0]) - _EARLY) if days else None
    return Record(
        tries=before.tries + (outcome != "revealed"),
        solved=before.solved or outcome in ("right", "helped"),
        last=outcome,
        when=stamp(now),
        began=before.began or before.when,
        due=due,
        reviews=reviews,
    )


def stamp(time: datetime) -> str:
    """A time as the progress file keeps it."""
    return time.isoformat(timespec="seconds")


def moment(text: str) -> datetime:
    """A time from the progress file. One without a zone is local."""
    time = datetime.fromisoformat(text)
    return time if time.tzinfo else time.astimezone()
