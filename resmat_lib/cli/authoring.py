"""Commands for those who write lessons and exercises."""

from __future__ import annotations

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Annotated

import typer

from resmat_lib.course.bank import exercises
from resmat_lib.course.errata import errata_page
from resmat_lib.course.folders import notebooks_in
from resmat_lib.course.refresh import refresh as refresh_notebook

app = typer.Typer()


@app.command()
def refresh(
    places: Annotated[list[Path], typer.Argument(help="Notebooks, or folders of them.")],
    jobs: Annotated[int, typer.Option(min=1, help="How many to run at once.")] = 1,
) -> None:
    """Run notebooks and save them with their outputs, ready to commit."""
    paths = [path for p in places for path in (notebooks_in(p) if p.is_dir() else [p])]
    with ProcessPoolExecutor(jobs) as pool:
        for path, changed in zip(paths, pool.map(refresh_notebook, paths), strict=True):
            typer.echo(f"{'changed  ' if changed else 'unchanged'} {path}")


@app.command()
def errata(
    out: Annotated[Path | None, typer.Option(help="Write to this file, not the screen.")] = None,
) -> None:
    """Print the sources' errata, as Markdown."""
    page = errata_page(exercises())
    if out is None:
        typer.echo(page, nl=False)
    else:
        from resmat_lib.assignments.setting.handout_notebook import write_file

        write_file(out, page.encode())
