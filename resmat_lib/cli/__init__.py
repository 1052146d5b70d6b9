"""The ``resmat`` command. Each module here holds the commands of one kind of user."""

from __future__ import annotations

from typing import Any

import typer
from typer.core import TyperGroup

from resmat_lib.cli import assignments, authoring, grading, lecturing, studying
from resmat_lib.cli.narrow_output import survive_narrow_output
from resmat_lib.errors import ResmatError


class _Commands(TyperGroup):
    """Reports bad input as a sentence, with no traceback."""

    def main(self, *args: Any, **options: Any) -> Any:
        survive_narrow_output()
        return super().main(*args, **options)

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except ResmatError as error:
            typer.echo(f"resmat: {error}", err=True)
            raise typer.Exit(1) from None


app = typer.Typer(
    cls=_Commands,
    help="An interactive course on mechanics of materials.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for _module in (studying, lecturing, assignments, grading, authoring):
    app.add_typer(_module.app)
