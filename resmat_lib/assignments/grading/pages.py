"""The feedback pages and the class report: HTML that needs no script and no other file."""

from __future__ import annotations

import re
import statistics
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from resmat_lib.answers.expected import Expected
from resmat_lib.answers.feedback import DIAGNOSES
from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.answers.parsing.text import without_accents
from resmat_lib.assignments.grading.marking import Mark
from resmat_lib.assignments.grading.rows import EXCUSED, Row, number
from resmat_lib.assignments.grading.summary import to_look_at
from resmat_lib.assignments.key import Key, Question
from resmat_lib.assignments.statements import sketch_html, statement_html
from resmat_lib.assignments.stored import counted
from resmat_lib.assignments.user_files import one_line
from resmat_lib.files import digest
from resmat_lib.notation.mathml import mathml
from resmat_lib.notation.names import name_html

FEEDBACK_FOLDER = "feedback"

_BINS = 10
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


class Pages:
    """The pages of one assignment. Every text is escaped unless the key itself supplies it."""

    def __init__(self, key: Key, show_answers: bool, top: float) -> None:
        self._key, self._show_answers = key, show_answers
        self._sketches = {question.label: question.sketches() for question in key.questions}
        templates = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
            autoescape=True,
            auto_reload=False,
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=jinja2.StrictUndefined,
        )
        templates.filters |= {"number": number, "line": one_line, "counted": counted}
        templates.filters["beyond_doubt"] = beyond_doubt
        templates.globals |= {
            "key": key,
            "top": top,
            "zip": zip,
            "excused": EXCUSED,
            "sketches": {
                label: [Markup(sketch_html(svg)) for svg in svgs]
                for label, svgs in self._sketches.items()
            },
            "workings": {q.label: list(map(Markup, q.workings())) for q in key.questions},
            "drawing": self._drawing,
            "show_answers": show_answers,
            "names": {p.name: Markup(name_html(p.name)) for q in key.questions for p in q.parts},
            "statements": {
                q.label: Markup(statement_html(q.statement, mathml)) for q in key.questions
            },
        }
        self._templates = templates

    def feedback(self, row: Row) -> bytes:
        """One student's page."""
        return self._render("feedback.html", row=row)

    def report(self, rows: Sequence[Row], summary: Sequence[str]) -> bytes:
        """The class's scores, hardest questions and commonest mistakes."""
        marked = [row for row in rows if row.counted and row.marks and not row.withheld]
        scores = [row.score for row in marked]
        bins = Counter(min(int(_BINS * s / self._key.points + 1e-9), _BINS - 1) for s in scores)
        questions = [_difficulty(question, marked) for question in self._key.questions if marked]
        return self._render(
            "report.html",
            rows=rows,
            marked=len(marked),
            absent=sum(not row.file for row in rows),
            amiss=to_look_at(rows),
            summary=summary,
            mean=statistics.fmean(scores or [0]),
            median=statistics.median(scores or [0]),
            bins=[bins[index] for index in range(_BINS)],
            questions=sorted(questions, key=lambda entry: entry["share"]),
            mistakes=self._mistakes(marked),
        )

    def _drawing(self, question: Question, variant: int, expected: Expected, mark: Mark) -> Markup:
        from resmat_lib.assignments.drawings.picture import drawing_html

        sketch, ends = self._sketches[question.label][variant], question.cases[variant].ends
        right = expected.diagram if self._show_answers else None
        told = mark.feedback
        return Markup(drawing_html(expected.shape, told.reading, sketch, ends, right, told.where))

    def _mistakes(self, rows: Sequence[Row]) -> list[dict[str, Any]]:
        found = Counter(
            (question.label, part.name, _mistake(mark.feedback.diagnosis, mark.feedback.message))
            for row in rows
            for question in self._key.questions
            for part, mark in zip(question.parts, row.marks[question.label], strict=True)
            if mark.feedback.diagnosis not in ("correct", "blank")
        )
        return [
            {"label": label, "name": name, "what": what, "count": count}
            for (label, name, what), count in found.most_common(12)
        ]

    def _render(self, template: str, **values: Any) -> bytes:
        return self._templates.get_template(template).render(**values).encode(errors="replace")


def name_pages(rows: Sequence[Row]) -> None:
    """Give each row's page a file name that is safe on every system, and is no other row's."""
    taken: set[str] = set()
    for row in rows:
        stem = re.sub(r"[^a-z0-9]+", "-", without_accents(row.student.id).lower())[:60].strip("-")
        if not stem or stem in taken or _DEVICES.fullmatch(stem):
            stem = f"{stem or 'no-id'}_{digest(f'{row.student.name}/{row.file}')[:8]}"
        while stem in taken:
            stem += "_"
        taken.add(stem)
        row.page = f"{FEEDBACK_FOLDER}/{stem}.html"


def _mistake(diagnosis: str, message: str) -> str:
    if diagnosis == "slip":
        return re.split(r"(?<=[.?]) ", message)[0]
    return "Wrong, with no known cause" if diagnosis == "wrong" else DIAGNOSES[diagnosis]


def _difficulty(question: Question, rows: Sequence[Row]) -> dict[str, Any]:
    """The share of its answers that were right, wrong or blank, before any override."""
    marks = [mark for row in rows for mark in row.marks[question.label]]
    kinds = Counter(
        "right"
        if m.feedback.correct
        else "blank"
        if m.feedback.diagnosis == "blank"
        else "partly"
        if m.score
        else "wrong"
        for m in marks
    )
    earned = sum(mark.score for mark in marks) / len(rows)
    return {
        "question": question,
        "share": earned / question.points if question.points else kinds["right"] / len(marks),
        "kinds": {kind: kinds[kind] / len(marks) for kind in ("right", "partly", "wrong", "blank")},
    }
