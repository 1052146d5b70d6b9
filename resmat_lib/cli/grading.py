"""A lecturer's command to grade a class."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()

_LISTED = 15


@app.command()
def grade(
    assignment: Annotated[Path, typer.Argument(help="The folder that assign wrote.")],
    submissions: Annotated[
        Path, typer.Argument(help="A folder of notebooks, or the zip from Moodle or Canvas.")
    ],
    roster: Annotated[Path | None, typer.Option(help="The class list, as CSV or xlsx.")] = None,
    out: Annotated[Path, typer.Option(help="The folder to write.")] = Path("grades"),
    hide_answers: Annotated[
        bool, typer.Option("--hide-answers", help="Leave the right answers out of the feedback.")
    ] = False,
) -> None:
    """Grade the submissions, without running any of them."""
    from resmat_lib.assignments.grading import whole_class
    from resmat_lib.assignments.progress_bar import on_screen
    from resmat_lib.assignments.stored import counted

    graded = whole_class.grade(assignment, submissions, out, roster, not hide_answers, on_screen)
    rows = graded.rows
    scores = [row.score for row in rows if row.counted and row.marks]
    mean = f", mean {sum(scores) / len(scores):.2f} of {graded.key.points:g}" if scores else ""
    absent = sum(not row.file for row in rows)
    missing = f"; {absent} sent nothing" if absent else ""
    typer.echo(f"{graded.key.title}: {counted(len(scores), 'student')} marked{mean}{missing}.")
    amiss = [row for row in rows if row.file and row.notes]
    for row in amiss[:_LISTED]:
        typer.echo(f"  {row.file}: {row.status}")
    if amiss[_LISTED:]:
        typer.echo(f"  and {len(amiss) - _LISTED} more to look at.")
    for path in graded.set_aside:
        typer.echo(f"A table that had been edited is kept as {path}. Its changes are not applied.")
    typer.echo(f"See {out / 'report.html'} and {out / 'grades.csv'}.")
    typer.echo(f"To change a mark, add a row to {out / 'overrides.csv'} and grade again.")
