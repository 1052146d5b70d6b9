"""The start page's view of a student's progress."""

from __future__ import annotations

import html
import os
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

import ipywidgets
from IPython.display import publish_display_data

from resmat_lib.course.bank import exercises
from resmat_lib.course.folders import START, chapter_title, shipped_course, student_folder
from resmat_lib.course.progress import Progress, ProgressError, Record
from resmat_lib.course.variants import Exercise
from resmat_lib.widgets.bundle import live_bundle

_MOST_TO_REVIEW = 8


def show_progress() -> None:
    """Show how much of each chapter is solved, what comes next, and what to review.

    Call it in a notebook cell of its own. Its Update button reads the saved progress again.

    Example:
        In a notebook::

            from resmat_lib.widgets import show_progress

            show_progress()
    """
    # An Output, because JupyterLab opens links to notebooks from there and not from widget HTML.
    board = ipywidgets.Output()
    button = ipywidgets.Button(description="Update")

    def update(_: object = None) -> None:
        progress = Progress()
        try:
            page = progress_html(exercises(), progress.read())
        except ProgressError as error:
            page = html.escape(str(error))
        if progress.set_aside:
            page += f"<p>Your progress file was damaged, and is kept as {progress.set_aside.name}."
        board.outputs = (
            {"output_type": "display_data", "data": {"text/html": page}, "metadata": {}},
        )

    button.on_click(update)
    update()
    still = {"text/plain": "Run this cell to see your progress."}
    whole = ipywidgets.VBox([board, button]).add_class("resmat-progress")
    publish_display_data(live_bundle(whole, still))  # type: ignore[no-untyped-call]


def progress_html(bank: Sequence[Exercise], records: Mapping[str, Record]) -> str:
    """A row for each chapter, then where to go on from and the longest-waiting reviews."""
    solved = {id for id, record in records.items() if record.solved}
    rows = []
    for chapter, group in groupby(bank, key=lambda exercise: exercise.chapter):
        members = list(group)
        done = sum(exercise.id in solved for exercise in members)
        fresh = next((exercise for exercise in members if exercise.id not in records), None)
        cells = [
            html.escape(chapter_title(chapter)),
            f'<progress aria-label="Solved" max="{len(members)}" value="{done}"></progress>',
            f"{done} of {len(members)}",
            _link(fresh) if fresh else "all tried",
        ]
        rows.append("".join(f'<td style="text-align:left">{cell}</td>' for cell in cells))
    head = "".join(
        f'<th style="text-align:left">{t}</th>' for t in ("Chapter", "Solved", "", "First untried")
    )
    page = "<table>" + "".join(f"<tr>{row}</tr>" for row in [head, *rows]) + "</table>"

    tried = sorted((e for e in bank if e.id in records), key=lambda e: records[e.id].when)
    place = bank.index(tried[-1]) if tried else 0
    following = next((e for e in [*bank[place:], *bank[:place]] if e.id not in records), None)
    if following:
        page += f"<p><b>Next:</b> {_link(following)}</p>"
    if review := [exercise for exercise in tried if records[exercise.id].needs_review]:
        items = "".join(f"<li>{_link(exercise)}</li>" for exercise in review[:_MOST_TO_REVIEW])
        page += (
            f"<p><b>To review ({len(review)}).</b> An exercise leaves this list when you get it "
            f"right at the first try.</p><ul>{items}</ul>"
        )
    # JupyterLab 4.7 scrolls to a link's cell only in a notebook that is open already.
    return page + "<p><small>If a notebook opens at its top, click the link once more.</small></p>"


def _link(exercise: Exercise) -> str:
    root = student_folder()
    target = exercise.notebook
    if (root / START).is_file() and target.is_relative_to(shipped_course()):
        target = root / target.relative_to(shipped_course())
    try:
        address = Path(os.path.relpath(target)).as_posix()
    except ValueError:  # on another Windows drive
        address = target.as_posix()
    heading = f"{exercise.id} · {exercise.title}"
    anchor = f"cell-id={quote(exercise.cells.cell_id)}"
    return f'<a href="{quote(address)}#{anchor}">{html.escape(heading)}</a>'
