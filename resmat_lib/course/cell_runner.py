"""Runs an exercise's saved cells. An error names the cell and the line, and gives the remedy."""

from __future__ import annotations

import ast
import contextlib
import io
import re
import traceback
import warnings
from collections.abc import Callable, Iterator
from functools import lru_cache
from numbers import Real
from types import CodeType
from typing import Any

from resmat_lib.course.cells import ASK, Cells, calls
from resmat_lib.course.current_run import Run, current
from resmat_lib.course.faults.layout import at_line, missing_cell
from resmat_lib.course.faults.silent import Slip, silent_slips
from resmat_lib.errors import EvidenceError, ExerciseError

_PARTS = ("imports", "data", "solution")

Pin = Callable[[str, Any], Any]
"""Takes a name that the data cell sets, and its value, and gives the value to use instead."""


def run_cells(cells: Cells, run: Run, solve: bool = True, pin: Pin | None = None) -> dict[str, Any]:
    """Run the cells, which report to ``run``, and return the numbers that the data cell names."""
    if not cells.data or not cells.solution:
        raise ExerciseError(missing_cell(cells))
    _warn_once(cells)
    with explained(cells), contextlib.redirect_stdout(io.StringIO()):
        imported = _imported(cells.imports, _file(cells, "imports"))
        given = _Pinned(imported, pin) if pin else dict(imported)
        _execute(cells.data, _file(cells, "data"), given, run)
        named = {name: given[name] for name in _assigned(cells.data) if name in given}
        run.symbols = tuple(v.name for v in named.values() if type(v).__name__ == "Symbol")
        if run.asked != cells.id:
            remedy = f'The heading says "{cells.id}", and the two ids must be the same.'
            raise _Slip(_file(cells, "data"), _line_of_ask(cells), remedy)
        if solve:
            run.posed = True
            run.given = given
            run.final = _execute(cells.solution, _file(cells, "solution"), dict(given), run)
            if not run.answers:
                remedy = 'It never calls answer(). Add a line like answer("M", M, kN * m).'
                raise _Slip(_file(cells, "solution"), 1, remedy)
    return {name: value for name, value in named.items() if _is_datum(value)}


def is_settled_by(cells: Cells, names: set[str]) -> bool:
    """Whether pinning these names leaves nothing to chance, so that old data can be run again."""
    tree = ast.parse(cells.data)
    stored = _stored(tree)
    return all(stored.count(name) == 1 for name in names) and all(
        isinstance(statement, ast.Assign) and {*_stored(statement)} <= names
        for statement in tree.body
        if calls(ast.unparse(statement), "vary")
    )


@contextlib.contextmanager
def explained(cells: Cells) -> Iterator[None]:
    """Turn any error of an exercise's code into one that says where it is and what to do."""
    parts = {_file(cells, part): part for part in _PARTS}
    try:
        yield
    except _Slip as slip:
        raise ExerciseError(at_line(cells, parts[slip.args[0]], *slip.args[1:])) from None
    except Exception as error:
        from resmat_lib.course.faults.remedies import remedy

        part, line, names = "data", _line_of_ask(cells), {}
        for frame, number in traceback.walk_tb(error.__traceback__):
            if frame.f_code.co_filename in parts:
                part, line, names = parts[frame.f_code.co_filename], number, frame.f_globals
        if isinstance(error, SyntaxError) and error.filename in parts:
            part, line = parts[error.filename], error.lineno or 1
        text = "".join(getattr(cells, part).split("\n")[line - 1 : line])
        advice, doubts = remedy(error, text, names, cells), _doubts(cells)
        own = doubts.get((part, line), advice)
        told = [at_line(cells, part, line, advice if own in advice else f"{own}\n{advice}")]
        told += [
            f"The cause may be in {at_line(cells, *place, doubt)}"
            for place, doubt in doubts.items()
            if (_PARTS.index(place[0]), place[1]) < (_PARTS.index(part), line)
        ]
        kind = EvidenceError if isinstance(error, EvidenceError) else ExerciseError
        raise kind("\n".join(told)) from error


class _Slip(Exception):
    """The cell's file name, the line and the remedy."""


class _Pinned(dict[str, Any]):
    def __init__(self, names: dict[str, Any], pin: Pin) -> None:
        super().__init__(names)
        self.pin = pin

    def __setitem__(self, name: str, value: Any) -> None:
        super().__setitem__(name, self.pin(name, value))


def _file(cells: Cells, part: str) -> str:
    """What Python takes for a cell's file name, and so shows in a warning."""
    return f"<{cells.notebook.name}, cell {getattr(cells.numbers, part)}>"


@lru_cache(maxsize=4096)
def _slips(source: str) -> list[Slip]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return sorted(silent_slips(ast.parse(source), source))
    except (SyntaxError, ValueError):  # running the cell reports it
        return []


def _doubts(cells: Cells) -> dict[tuple[str, int], str]:
    """The remedy for each line that looks like a slip but may be right, by its part and number."""
    sources = zip(_PARTS, (_python(cells.imports), cells.data, cells.solution), strict=True)
    slips = [(part, slip) for part, source in sources for slip in _slips(source)]
    refused = {(part, slip.line) for part, slip in slips if slip.certain}
    return {(part, one.line): one.remedy for part, one in slips if (part, one.line) not in refused}


@lru_cache(maxsize=4096)
def _warn_once(cells: Cells) -> None:
    told = [at_line(cells, *place, remedy) for place, remedy in _doubts(cells).items()]
    if stray := cells.numbers.stray:
        remedy = f"Cell {stray} has more answers, which are not asked. Move them into this cell."
        told.append(at_line(cells, "solution", 1, remedy))
    for text in told:
        warnings.warn_explicit(
            f"This runs as it stands, but check {text}", UserWarning, "resmat", 0
        )


@lru_cache(maxsize=4096)
def _compiled(source: str, file: str) -> CodeType:
    for slip in _slips(source):
        if slip.certain:
            raise _Slip(file, slip.line, slip.remedy)
    with warnings.catch_warnings(action="ignore"):
        return compile(source, file, "exec")


def _python(imports: str) -> str:
    """The first code cell without IPython's commands."""
    return re.sub(r"(?m)^[%!].*", "", imports)


def _execute(source: str, file: str, names: dict[str, Any], run: Run) -> dict[str, Any]:
    token = current.set(run)
    try:
        # An exercise's cells are its author's program. What a student types never comes here.
        exec(_compiled(source, file), names)  # noqa: S102
    finally:
        current.reset(token)
    return names


def evaluated(node: ast.expr, names: dict[str, Any]) -> Any:
    """The value of a part of the author's own code, which has run once already."""
    return eval(_expression(node), names)  # noqa: S307


@lru_cache(maxsize=4096)
def _expression(node: ast.expr) -> CodeType:
    return compile(ast.Expression(node), "<working>", "eval")


@lru_cache(maxsize=128)
def _imported(source: str, file: str) -> dict[str, Any]:
    # All runs share one record of warnings, so that each is shown once and not for every variant.
    names = {"__name__": "exercise", "__warningregistry__": {}}
    return _execute(_python(source), file, names, Run(None))


@lru_cache(maxsize=4096)
def _assigned(source: str) -> list[str]:
    """The names that a cell's own statements assign, in order."""
    return [
        node.id
        for statement in ast.parse(source).body
        if isinstance(statement, ast.Assign)
        for target in statement.targets
        for node in ast.walk(target)
        if isinstance(node, ast.Name) and not node.id.startswith("_")
    ]


def _stored(tree: ast.AST) -> list[str]:
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


def _line_of_ask(cells: Cells) -> int:
    return ASK.split(cells.data)[0].count("\n") + 1


def _is_datum(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return bool(value) and all(map(_is_datum, value))
    number = getattr(value, "magnitude", value)
    plain = not isinstance(number, bool) and not hasattr(number, "free_symbols")
    return plain and isinstance(number, Real)
