"""An exercise, and running its cells to get one variant of it."""

from __future__ import annotations

import ast
import contextlib
import io
import random
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from resmat_lib.answers.feedback import Feedback as Feedback
from resmat_lib.course.cells import Cells, calls
from resmat_lib.course.folders import unnumbered
from resmat_lib.errors import EvidenceError, ExerciseError, ModelError

if TYPE_CHECKING:
    from resmat_lib.course.answer_record import Answer
    from resmat_lib.course.current_run import Run

ORIGINS = ("restated", "reconstructed", "supplied", "original")

SUPPLIED_NOTE = "The source's figure is lost, so these data are ours."

_SOURCE_ID = re.compile(r"G\d+\.\d+-\d+|S-[EPM]\d+\.\d+|[TH]-E\d+")
_MOST_DRAWS = 400


class Exercise:
    """An exercise of the bank or of a private notebook. Nothing runs until a variant is needed."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.id: str = cells.id
        self.title: str = cells.title
        self.statement: str = cells.statement
        """Markdown, without the heading and the hint."""
        self.hint: str = cells.hint
        self.reasoning: str = cells.reasoning
        self.notebook: Path = cells.notebook
        self.chapter: str = unnumbered(cells.notebook.parent.name)
        self.topic: str = unnumbered(cells.notebook.stem)

    def __repr__(self) -> str:
        return f"<Exercise {self.id} · {self.title}>"

    @cached_property
    def varies(self) -> bool:
        """Whether it has new numbers to offer."""
        return bool(calls(self.cells.data, "vary"))

    @cached_property
    def origin(self) -> str:
        """One of restated, reconstructed, supplied and original."""
        default = "restated" if _SOURCE_ID.fullmatch(self.id) else "original"
        return next(iter(_written(self.cells.data, "ask", "origin")), default)

    @cached_property
    def erratum(self) -> str | None:
        """What the source has wrong here, if anything."""
        return " ".join(dict.fromkeys(_written(self.cells.solution, "answer", "erratum"))) or None

    def check(self, name: str, typed: object, decimal: str | None = None) -> Feedback:
        """Check one answer against the book's data. It never raises on what was typed.

        Args:
            name: The answer's name, as the form shows it.
            typed: Text, a quantity, a number, a bool or a sympy expression.
            decimal: The writer's decimal mark, ``"point"`` or ``"comma"``. It matters only for a
                number such as ``1,250``, whose mark is decimal unless the other one is declared.

        Example:
            >>> from resmat_lib.course import exercise
            >>> exercise("G10.3-13").check("R", "2,1 cm").correct
            True
        """
        return self.variant().check(name, typed, decimal)

    def variant(self, seed: int | str | None = None) -> Variant:
        """The exercise solved: with the book's data, or with the numbers that a seed draws."""
        if seed is None or not self.varies:
            return self._book
        from resmat_lib.course.random_data import Unsuitable

        draw = random.Random(f"{self.id}/{seed}")
        refusal: object = "every draw gave the book's data"
        for _ in range(_MOST_DRAWS):
            try:
                drawn = self._run(draw)
            except ExerciseError as error:
                if not isinstance(error.__cause__, Unsuitable | ModelError):
                    raise
                refusal = error.__cause__
            else:
                if drawn._run.changed:
                    return drawn
        raise ExerciseError(f"{self.id} found no sensible data in {_MOST_DRAWS} draws: {refusal}")

    def unsolved(self) -> Variant:
        """The book's data and sketch with no answers, which is much quicker than solving."""
        return self._run(None, solve=False)

    @cached_property
    def _book(self) -> Variant:
        return self._run(None)

    def _run(self, draw: random.Random | None, solve: bool = True) -> Variant:
        from resmat_lib.course.current_run import Run, current

        cells, run = self.cells, Run(draw)
        where = f"{self.id} in {self.notebook.name}"
        if not cells.data or not cells.solution:
            raise ExerciseError(
                f'{where} needs a code cell that ends in ask("{self.id}"), and after it a code '
                'cell tagged "solution".'
            )
        token = current.set(run)
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                given = _execute(cells.data, dict(_imported(cells.imports)))
                named = {name: given[name] for name in _assigned(cells.data) if name in given}
                run.symbols = tuple(v.name for v in named.values() if _is_symbol(v))
                if solve:
                    _execute(cells.solution, dict(given))
        except Exception as error:
            kind = EvidenceError if isinstance(error, EvidenceError) else ExerciseError
            raise kind(f"{where}: {type(error).__name__}: {error}") from error
        finally:
            current.reset(token)
        if run.asked != self.id:
            raise ExerciseError(f'{where} calls ask("{run.asked}"): the two ids must be the same.')
        if solve and not run.answers:
            raise ExerciseError(f"The solution of {where} never calls answer().")
        data = {name: value for name, value in named.items() if _is_datum(value)}
        return Variant(self, data, tuple(run.answers), run)


@dataclass(frozen=True, eq=False)
class Variant:
    """An exercise with one set of data, and its answers."""

    exercise: Exercise
    data: dict[str, Any]
    """The numbers that the data cell names. A name that starts with _ is not among them."""
    answers: tuple[Answer, ...]
    _run: Run

    def check(self, name: str, typed: object, decimal: str | None = None) -> Feedback:
        """Check one answer against these data, as :meth:`Exercise.check` does for the book's."""
        from resmat_lib.answers.checking import check

        for answer in self.answers:
            if answer.name == name:
                return check(answer.expected, typed, decimal)
        names = ", ".join(answer.name for answer in self.answers)
        raise ExerciseError(f"{self.exercise.id} asks for {names}, not for {name}.")

    @property
    def verdict(self) -> str | None:
        """Whether the source's claim is "true", "false" or "depends"; None if there is none."""
        from resmat_lib.course.answer_record import CLAIM

        for answer in self.answers:
            if answer.name == CLAIM:
                return answer.expected.text
        claims = [answer.claim_holds for answer in self.answers if answer.claim_holds is not None]
        return str(all(claims)).lower() if claims else None

    @property
    def evidence(self) -> str:
        """The weakest evidence among the answers."""
        from resmat_lib.course.evidence import WEAKEST_FIRST

        return min((answer.evidence for answer in self.answers), key=WEAKEST_FIRST.index)

    def data_html(self) -> str:
        """The data, as HTML that needs no maths renderer."""
        from resmat_lib.notation.names import name_html
        from resmat_lib.notation.quantities import datum_html

        given = (f"{name_html(k)}&nbsp;=&nbsp;{datum_html(v)}" for k, v in self.data.items())
        return ",&ensp; ".join(given)

    def sketch(self) -> Any:
        """The exercise's drawing with these data, or None."""
        from resmat_lib.figures import sketch

        model = self._run.sketch
        if model is None:
            return None
        return sketch(model() if callable(model) else model, **self._run.sketch_options)

    def working(self) -> tuple[str, list[Any]]:
        """The solution's computed steps in Markdown, and its drawings."""
        from resmat_lib.course.worked_steps import as_markdown

        return as_markdown(self._run.steps), [picture() for picture in self._run.pictures]

    def key(self) -> dict[str, Any]:
        """The entry that ``resmat key --json`` prints."""
        from resmat_lib.course.folders import shipped_course

        exercise, root = self.exercise, shipped_course()
        shipped = exercise.notebook.is_relative_to(root / "exercises")
        path = exercise.notebook.relative_to(root) if shipped else exercise.notebook
        return {
            "id": exercise.id,
            "chapter": exercise.chapter,
            "title": exercise.title,
            "notebook": path.as_posix(),
            "origin": exercise.origin,
            "evidence": self.evidence,
            "verdict": self.verdict,
            "erratum": exercise.erratum,
            "varies": exercise.varies,
            "answers": [answer.key() for answer in self.answers],
        }


def _written(source: str, function: str, argument: str) -> list[str]:
    """The texts that a cell passes as one keyword argument, read without running it."""
    if argument not in source:
        return []
    found = []
    for call in calls(source, function):
        for given in call.keywords:
            if given.arg != argument:
                continue
            if not (isinstance(given.value, ast.Constant) and isinstance(given.value.value, str)):
                raise ExerciseError(f"Write {argument}= as plain text in the call to {function}().")
            found.append(given.value.value)
    return found


@lru_cache(maxsize=4096)
def _compiled(source: str) -> Any:
    return compile(source, "<exercise>", "exec")


def _execute(source: str, names: dict[str, Any]) -> dict[str, Any]:
    # An exercise's cells are its author's program. What a student types never comes here.
    exec(_compiled(source), names)  # noqa: S102
    return names


@lru_cache(maxsize=128)
def _imported(source: str) -> dict[str, Any]:
    return _execute(re.sub(r"(?m)^[%!].*", "", source), {"__name__": "exercise"})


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


def _is_symbol(value: Any) -> bool:
    return type(value).__name__ == "Symbol"


def _is_datum(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return bool(value) and all(map(_is_datum, value))
    number = getattr(value, "magnitude", value)
    plain = not isinstance(number, bool) and not hasattr(number, "free_symbols")
    return plain and isinstance(number, Real)
