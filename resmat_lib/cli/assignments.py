"""A lecturer's commands: assign and export."""

from __future__ import annotations

import contextlib
import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from resmat_lib.errors import ResmatError

if TYPE_CHECKING:
    from resmat_lib.assignments.key import Key

app = typer.Typer()
export = typer.Typer(help="Write an assignment for Moodle or nbgrader.", no_args_is_help=True)
app.add_typer(export, name="export")

Source = Annotated[
    Path, typer.Argument(help="The assignment's TOML file, or the folder that assign wrote.")
]


@app.command()
def assign(
    file: Annotated[Path, typer.Argument(help="The assignment's TOML file.")],
    out: Annotated[
        Path | None, typer.Option(help="The folder to write. By default, the file's own name.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Write over an assignment that has other data.")
    ] = False,
) -> None:
    """Write a hand-out for the whole class, and the key that grades it."""
    from resmat_lib.assignments.key import KEY_FILE
    from resmat_lib.assignments.setting.handout_notebook import HANDOUT_FILE, write_assignment
    from resmat_lib.assignments.stored import counted

    folder = out or Path(file.stem)
    key, notes = _assigned(file, folder, replace)
    write_assignment(key, folder, replace)
    typer.echo(f"{key.title}: {counted(key.points, 'point')}")
    for question in key.questions:
        count, exercise = len(question.cases), question.exercise
        pool = f"{count} variants" if count > 1 else "the same for everyone"
        worth = counted(question.points, "point")
        typer.echo(f"  {question.label}  {exercise['id']} · {exercise['title']} ({worth}, {pool})")
    if key.scale:
        typer.echo(f"Full marks earn a grade of {key.scale:g}.")
    if key.late_penalty:
        typer.echo(f"Each day late costs {100 * key.late_penalty:g}% of the greatest score.")
    for note in notes:
        typer.echo(f"Note: {note}")
    typer.echo(f"Hand out {folder / HANDOUT_FILE}. Keep {folder / KEY_FILE} to yourself.")


@export.command()
def moodle(
    source: Source,
    out: Annotated[Path | None, typer.Option(help="The XML file to write.")] = None,
) -> None:
    """Write a Moodle XML question bank, with a category of variants for each question."""
    from resmat_lib.assignments.platforms.moodle_quiz import lost_in_moodle, moodle_bank

    key = _key(source, png=True)
    path = _write(moodle_bank(key), source, out, ".xml")
    typer.echo(f"Import {path} as Moodle XML; then add one random question from each category.")
    if key.decimal:
        typer.echo(f"The questions ask for a decimal {key.decimal}: the site must use that mark.")
    for note in lost_in_moodle(key):
        typer.echo(f"Note: {note}")


@export.command()
def nbgrader(
    source: Source,
    out: Annotated[Path | None, typer.Option(help="The notebook to write.")] = None,
) -> None:
    """Write an nbgrader source notebook. It holds the key, in its hidden tests."""
    from resmat_lib.assignments.platforms.nbgrader import nbgrader_source

    path = _write(nbgrader_source(_key(source)), source, out, "-nbgrader.ipynb")
    typer.echo(f"Wrote {path}. Hand out only what `nbgrader generate_assignment` makes of it.")


def _assigned(file: Path, folder: Path, afresh: bool) -> tuple[Key, list[str]]:
    from resmat_lib.assignments.key import KEY_FILE, read_key
    from resmat_lib.assignments.progress_bar import on_screen
    from resmat_lib.assignments.setting.reissuing import reissue
    from resmat_lib.assignments.setting.spec import read_spec

    if (folder / KEY_FILE).exists() and not afresh:
        return reissue(read_spec(file), read_key(folder), on_screen)
    key = _frozen(file)
    with contextlib.suppress(ResmatError):
        # With the same data, the earlier hand-outs stay valid, and so does what they promised.
        if (earlier := read_key(folder)).fingerprint == key.fingerprint:
            key = dataclasses.replace(key, both_readings=earlier.both_readings)
    return key, []


def _frozen(file: Path, png: bool = False) -> Key:
    from resmat_lib.assignments.progress_bar import on_screen
    from resmat_lib.assignments.setting.freezing import freeze
    from resmat_lib.assignments.setting.spec import read_spec

    return freeze(read_spec(file), on_screen, png)


def _key(source: Path, png: bool = False) -> Key:
    from resmat_lib.assignments.key import KEY_FILE, read_key

    return read_key(source) if source.is_dir() or source.name == KEY_FILE else _frozen(source, png)


def _write(content: bytes, source: Path, out: Path | None, ending: str) -> Path:
    from resmat_lib.assignments.key import KEY_FILE
    from resmat_lib.assignments.setting.handout_notebook import HANDOUT_FILE, write_file

    name = source.resolve().stem + ending
    path = Path(name) if out is None else out / name if out.is_dir() or not out.suffix else out
    frozen = path.name in (KEY_FILE, HANDOUT_FILE) and path.with_name(KEY_FILE).exists()
    if frozen or path.resolve() == source.resolve():
        raise ResmatError(f"{path} is part of an assignment: choose another --out.")
    write_file(path, content)
    return path
