"""Commands that take the course to a reader or an audience: study, present and site."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from resmat_lib.cli.studying import become, course_folder
from resmat_lib.course.cells import read_notebook
from resmat_lib.publishing.lessons import find_lesson, is_file
from resmat_lib.publishing.presenting import voila_command, voila_environment

app = typer.Typer()

Dark = Annotated[bool, typer.Option("--dark", help="Light type on a dark page.")]
Port = Annotated[int, typer.Option(min=1, max=65535, help="The port to try first.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Open no window.")]

_LISTED = 15


@app.command()
def study(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="Your copy of the course, as for `resmat lab`."),
    ] = None,
    dark: Dark = False,
    port: Port = 8867,
    no_browser: NoBrowser = False,
) -> None:
    """Open the course in your browser, with no code and nothing to run."""
    from resmat_lib.publishing.study_server import serve_course

    course = course_folder(folder)
    typer.echo("Keep this window open while you study. Ctrl-C here ends the course.")
    serve_course(course, port, dark, not no_browser)


@app.command()
def present(
    lesson: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="LESSON",
            help="A notebook's path, or a short name such as torsion/3 or moving loads. "
            "With none, the lessons are listed.",
        ),
    ] = None,
    dark: Dark = False,
    port: Port = 8866,
    no_browser: NoBrowser = False,
) -> None:
    """Show a lesson at a projector: one section at a time, with no code and live sliders."""
    name = " ".join(lesson or [])
    path = Path(os.path.expanduser(name))
    if not is_file(path):
        path = find_lesson(name, course_folder(None))
    read_notebook(path)
    typer.echo(f"Presenting {path}. Arrows or a clicker turn the page; Ctrl-C here ends it.")
    os.environ.update(voila_environment())
    become(voila_command(path, port, dark, not no_browser))


@app.command()
def site(
    out: Annotated[Path, typer.Option(help="The folder to write.")] = Path("resmat-site"),
) -> None:
    """Write the course as linked HTML pages, to read with no kernel and no internet."""
    from resmat_lib.publishing.site import build_site

    out = Path(os.path.expanduser(out))
    built = build_site(course_folder(None), out)
    for page, address in built.unlinked[:_LISTED]:
        typer.echo(f"{page} links to {address}, which is not in the site: left as plain text.")
    if built.unlinked[_LISTED:]:
        typer.echo(f"And {len(built.unlinked) - _LISTED} more such links.")
    typer.echo(f"The site has {built.pages} pages. Open {out / 'index.html'}.")
