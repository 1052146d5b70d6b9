"""A row of the gradebook: one file, or one student who sent none."""

from __future__ import annotations

from dataclasses import dataclass, field

from resmat_lib.assignments.grading.marking import Mark
from resmat_lib.assignments.grading.students import Student
from resmat_lib.assignments.grading.submission import Submission
from resmat_lib.assignments.stored import counted

EXCUSED = "excused"
UNDATED = "lateness not known"


@dataclass(eq=False)
class Row:
    """What a file earned, and everything that the mark rests on."""

    student: Student
    notes: list[str]
    """For both the lecturer and the student."""
    submission: Submission | None = None
    matched_by: str = ""
    """What told whose file it is; empty if it is nobody's on the roster."""
    enrolled: bool = True
    """Whether a platform can be expected to know the student."""
    counted: bool = True
    """Whether this row stands for the student. Of several files, one does."""
    withheld: str = ""
    """Why no grade goes to the platform."""
    private: list[str] = field(default_factory=list)
    """Notes for the lecturer alone."""
    other_files: tuple[str, ...] = ()
    data_id: str = ""
    """The id that picked the variants; empty if the answers themselves did."""
    variants: tuple[int, ...] = ()
    """For each question, which variant it is marked against."""
    marks: dict[str, tuple[Mark, ...]] = field(default_factory=dict)
    overridden: dict[str, float] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    """Like ``overridden``, by question label; the empty label stands for the total."""
    late_days: int = 0
    penalty: float = 0.0
    """The points that lateness costs."""
    grade: float = 0.0
    """The score on the platform's scale."""
    page: str = ""

    @property
    def file(self) -> str:
        """The file's name within the submissions."""
        return self.submission.file if self.submission else ""

    @property
    def graded(self) -> bool:
        """Whether its grade goes to the platform."""
        return self.counted and self.enrolled and not self.withheld

    @property
    def lateness(self) -> str:
        """Such as "late: 2 days, which costs 1 point"; empty if it came in time."""
        cost = f", which costs {counted(self.penalty, 'point')}" if self.penalty else ""
        return f"late: {counted(self.late_days, 'day')}{cost}" if self.late_days else ""

    @property
    def remarks(self) -> list[str]:
        """All that a lecturer should look at."""
        withheld = f"no grade: {self.withheld}" if self.withheld else ""
        return list(filter(None, [*self.notes, *self.private, self.lateness, withheld]))

    @property
    def status(self) -> str:
        """The remarks and the overrides, or "ok"."""
        changed = ", ".join(label or "total" for label in sorted(self.overridden))
        return "; ".join(self.remarks + ([f"overridden: {changed}"] if changed else [])) or "ok"

    def earned(self, label: str) -> float:
        """The score on one question."""
        return self.overridden.get(label, sum(mark.score for mark in self.marks.get(label, ())))

    @property
    def total(self) -> float:
        """The points of all the questions, less the penalty, unless the lecturer has set it."""
        labels = sorted(self.marks.keys() | self.overridden.keys())
        return self.overridden.get("", max(0.0, sum(map(self.earned, labels)) - self.penalty))

    @property
    def score(self) -> float:
        """The total, to two decimals."""
        return round(self.total, 2)


def number(value: float) -> str:
    """Points, to two decimals at most."""
    return f"{value:.2f}".rstrip("0").rstrip(".")
