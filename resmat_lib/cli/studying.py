"""Commands for studying: open the course, find exercises, print answers."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from resmat_lib.course.bank import exercise, exercises, search
from resmat_lib.course.copying import copy_course
from resmat_lib.course.folders import START, is_clone, shipped_course, student_folder
from resmat_lib.course.path import in_course_order
from resmat_lib.errors import ResmatError
from resmat_lib.publishing.presenting import lab_environment

app = typer.Typer()

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Private = Annotated[
    list[Path] | None,
    typer.Option("--notebook", help="A private exercise notebook, or a folder of them."),
]


class AnswerKind(StrEnum):
    """The kinds of answer that an exercise asks for."""

    number = "number"
    expression = "expression"
    choice = "choice"
    diagram = "diagram"


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def lab(
    context: typer.Context,
    folder: Annotated[
        str | None,
        typer.Argument(
            metavar="[DIR]",
            help="Where your copy of the course goes. By default: the clone, the copy that you "
            "are in, or ./resmat-course.",
        ),
    ] = None,
    copy_only: Annotated[bool, typer.Option("--copy-only", help="Do not start Jupyter.")] = False,
) -> None:
    """Open the course in JupyterLab. Other options, such as --port=8899, go to JupyterLab."""
    options = list(context.args)
    if folder is not None and folder.startswith("-"):
        options.insert(0, folder)
        folder = None
    root = course_folder(None if folder is None else Path(folder))
    if copy_only:
        return
    start = f"/lab/tree/{START.as_posix()}"
    settings = [f"--ServerApp.root_dir={root}", f"--LabApp.default_url={start}"]
    os.environ.update(lab_environment())
    become([sys.executable, "-m", "jupyterlab", *settings, *options])


def course_folder(folder: Path | None) -> Path:
    """The course to work in, copied or brought up to date first unless it is the clone."""
    if folder is None and is_clone():
        return shipped_course()
    if folder is None:
        folder = student_folder() if (student_folder() / START).is_file() else Path("resmat-course")
    folder = folder.expanduser().resolve()
    if folder != shipped_course():
        copied = copy_course(shipped_course(), folder)
        typer.echo(f"The course is in {folder} ({len(copied.written)} files written).")
        for name in copied.kept:
            typer.echo(f"Kept your version of {name}. Rename it to get the course's newer one.")
    return folder


def become(command: list[str]) -> None:
    """Hand this process over to a server, so that Ctrl-C and signals reach it."""
    sys.stdout.flush()
    if os.name == "nt":  # there, exec would give the prompt back while the server runs
        raise typer.Exit(subprocess.call(command))
    os.execv(command[0], command)


@app.command("list")
def list_exercises(
    words: Annotated[
        list[str] | None, typer.Argument(help="Words that the id, title or statement must hold.")
    ] = None,
    chapter: Annotated[str | None, typer.Option(help="Part of a chapter's name.")] = None,
    topic: Annotated[str | None, typer.Option(help="Part of a notebook's name or title.")] = None,
    kind: Annotated[AnswerKind | None, typer.Option(help="A kind of answer asked for.")] = None,
    varies: Annotated[bool, typer.Option("--varies", help="Only those with new numbers.")] = False,
    notebooks: Private = None,
    as_json: AsJson = False,
    lesson: Annotated[str | None, typer.Option(help="Part of a lesson's file name.")] = None,
    level: Annotated[
        int | None, typer.Option(min=1, max=3, help="1: one step. 2: standard. 3: hard or long.")
    ] = None,
    core: Annotated[
        bool | None, typer.Option("--core/--extra", help="Only the lessons' cores, or the rest.")
    ] = None,
) -> None:
    """Find exercises, in the order of the course, without running them."""
    among = in_course_order(exercises(notebooks or ()))
    found = search(among, chapter, topic, kind, words or (), lesson=lesson, level=level, core=core)
    rows: list[dict[str, Any]] = [
        {"id": e.id, "title": e.title, "chapter": e.chapter, "topic": e.topic}
        | {"kinds": list(e.cells.kinds), "varies": e.varies}
        | {"lesson": e.lesson, "level": e.level or None, "core": e.core}
        for e in found
        if e.varies or not varies
    ]
    if as_json:
        typer.echo(json.dumps(rows, indent=1))
        return
    for row in rows:
        place = f"  level {row['level']}{', core' * row['core']}" if row["level"] else ""
        typer.echo(f"{row['id']:<10} {row['title']}  [{row['chapter']}/{row['topic']}]{place}")
    typer.echo(f"{len(rows)} exercise{'' if len(rows) == 1 else 's'}", err=True)


@app.command()
def key(
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="By default, every exercise.")
    ] = None,
    assignment: Annotated[Path | None, typer.Option(help="A folder made by `assign`.")] = None,
    student: Annotated[str | None, typer.Option(help="Whose key of the assignment.")] = None,
    notebooks: Private = None,
    as_json: AsJson = False,
) -> None:
    """Print the answers of exercises, or one student's answers to an assignment."""
    if (assignment is None) != (student is None) or (assignment and (ids or notebooks)):
        raise ResmatError("Give either exercise ids, or both --assignment and --student.")
    if assignment is not None and student is not None:
        from resmat_lib.assignments import student_key

        entries = student_key(assignment, student)
    else:
        bank = {found.id: found for found in exercises(notebooks or ())}
        chosen = [bank.get(id) or exercise(id, notebooks or ()) for id in ids or bank]
        entries = [found.variant().key() for found in chosen]
    if as_json:
        typer.echo(json.dumps(entries, indent=1))
        return
    for entry in entries:
        typer.echo(f"{entry['id']} · {entry['title']}")
        for answer in entry["answers"]:
            if answer.get("asked", True):
                typer.echo(f"    {answer['name']} = {answer['text']}")
        if entry["erratum"]:
            typer.echo(f"    Erratum: {entry['erratum']}")
