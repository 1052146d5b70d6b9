"""A lecturer's command to grade a class."""

from __future__ import annotations

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()

_LISTED = 15


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Grading leaves little cyclic garbage, and looking for it takes a tenth of the time."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@app.command()
@_seldom_collecting()
def grade(
    assignment: Annotated[Path, typer.Argument(help="The folder that assign wrote.")],
    submissions: Annotated[
        list[Path] | None,
        typer.Argument(help="Zips from Moodle or Canvas, folders or notebooks, the oldest first."),
    ] = None,
    roster: Annotated[
        list[Path] | None,
        typer.Option(
            help="Moodle's grading worksheet, Canvas's gradebook export or a class list, as CSV, "
            "xlsx or ODS. Give it again to add a list with ID numbers."
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option(help="The folder to write. It keeps its earlier submissions and roster.")
    ] = Path("grades"),
    hide_answers: Annotated[
        bool, typer.Option("--hide-answers", help="Leave the right answers out of the feedback.")
    ] = False,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Forget the folder's earlier submissions and roster.")
    ] = False,
) -> None:
    """Grade the submissions, without running any of them."""
    from resmat_lib.assignments.grading import whole_class
    from resmat_lib.assignments.grading.summary import to_look_at
    from resmat_lib.assignments.progress_bar import on_screen
    from resmat_lib.assignments.stored import counted
    from resmat_lib.errors import ResmatError

    if not submissions and (fresh or not (out / "grades.csv").exists()):
        raise ResmatError("Give the submissions to grade: a zip, a folder or a notebook.")
    graded = whole_class.grade(
        assignment, submissions or (), out, roster or (), not hide_answers, fresh, on_screen
    )
    rows = graded.rows
    scores = [row.score for row in rows if row.counted and row.marks and not row.withheld]
    mean = f", mean {sum(scores) / len(scores):.2f} of {graded.key.points:g}" if scores else ""
    absent = sum(not row.file for row in rows)
    missing = f"; {absent} with no file" if absent else ""
    typer.echo(f"{graded.key.title}: {counted(len(scores), 'student')} marked{mean}{missing}.")
    typer.echo("\n".join(graded.summary))
    amiss = [row for row in to_look_at(rows) if row.file or row.withheld]
    _list("To look at:", [f"{row.file or row.student.name}: {row.status}" for row in amiss])
    if graded.changes == []:
        typer.echo("No score has changed since the last run.")
    _list("Changed since the last run:", graded.changes or [])
    if graded.previous:
        typer.echo(f"The previous tables are kept in {graded.previous}.")
    for path in graded.set_aside:
        typer.echo(f"A table that had been edited is kept as {path}. Its changes are not applied.")
    typer.echo(f"See {out / 'report.html'} and {out / 'grades.csv'}.")
    typer.echo(f"To change a mark, add a row to {out / 'overrides.csv'} and grade again.")
    if graded.to_upload:
        typer.echo(f"Upload {', then '.join(map(str, graded.to_upload))}.")


def _list(heading: str, lines: list[str]) -> None:
    more = [f"and {len(lines) - _LISTED} more."] if lines[_LISTED:] else []
    if lines:
        typer.echo("\n  ".join([heading, *lines[:_LISTED], *more]))
