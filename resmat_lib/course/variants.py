"""An exercise, and its variants: the exercise solved for one set of data."""

from __future__ import annotations

import ast
import random
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from resmat_lib.answers.feedback import Feedback as Feedback
from resmat_lib.course.answer_record import CLAIM, Answer
from resmat_lib.course.cell_runner import Pin, explained, is_settled_by, run_cells
from resmat_lib.course.cells import Cells, calls
from resmat_lib.course.current_run import Run, Unsuitable
from resmat_lib.course.evidence import WEAKEST_FIRST, Evidence
from resmat_lib.course.faults.layout import at_line
from resmat_lib.course.folders import shipped_course, unnumbered
from resmat_lib.course.lessons import Place, place_of
from resmat_lib.course.slips import close_slips, warn_of_close_slips
from resmat_lib.course.worked_steps import as_markdown
from resmat_lib.errors import ExerciseError, ModelError
from resmat_lib.figures.shear_sign import drawing_vy

if TYPE_CHECKING:
    from resmat_lib.course.steps.step import Step
    from resmat_lib.figures import Drawing

ORIGINS = ("restated", "reconstructed", "supplied", "original")

SUPPLIED_NOTE = "The source's figure is lost, so these data are ours."

_SOURCE_ID = re.compile(r"G\d+\.\d+-\d+|S-[EPM]\d+\.\d+|[TH]-E\d+")
_MOST_DRAWS = 400
_MOST_CLOSE_DRAWS = 60


class Exercise:
    """An exercise of the bank or of a private notebook. Nothing runs until a variant is needed.

    :func:`exercise` and :func:`exercises` make them.

    Attributes:
        id: Such as ``"G10.3-13"``.
        title: The rest of its heading.
        statement: Markdown, without the heading and the hint.
        hint: Markdown.
        reasoning: The worked solution, in Markdown.
        notebook: The file that holds it.
        chapter: The name of the notebook's folder, without its number.
        topic: The name of the notebook, without its number.

    Example:
        >>> from resmat_lib.course import exercise
        >>> shaft = exercise("G10.3-13")
        >>> shaft.chapter, shaft.varies
        ('torsion', True)
    """

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.id: str = cells.id
        self.title: str = cells.title
        self.statement: str = cells.statement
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
    def lesson(self) -> str | None:
        """The path, from ``chapters/``, of the lesson that it follows; None if it names none."""
        return self._place.lesson

    @cached_property
    def level(self) -> int:
        """1 for one step, 2 for a standard problem, 3 for a hard or long one; 0 if not given."""
        return self._place.level or 0

    @cached_property
    def core(self) -> bool:
        """Whether it is in its lesson's core, which every student does. The rest is extra."""
        return self._place.core

    @cached_property
    def _place(self) -> Place:
        return place_of(self.cells)

    @cached_property
    def origin(self) -> str:
        """One of restated, reconstructed, supplied and original."""
        default = "restated" if _SOURCE_ID.fullmatch(self.id) else "original"
        return next(iter(_written(self.cells, "data", "ask", "origin")), default)

    @cached_property
    def erratum(self) -> str | None:
        """What the source has wrong here, if anything."""
        written = _written(self.cells, "solution", "answer", "erratum")
        return " ".join(dict.fromkeys(written)) or None

    def check(
        self,
        name: str,
        typed: object,
        decimal: str | None = None,
        *,
        own: Mapping[str, object] | None = None,
    ) -> Feedback:
        """Check one answer against the book's data. It never raises on what was typed.

        Args:
            name: The answer's name, as the form shows it.
            typed: Text, a quantity, a number, a bool or a sympy expression. A diagram is its text,
                a list of pieces ``[start, end, left, middle, right]`` in SI, or a ``Diagram``.
            decimal: The writer's decimal mark, ``"point"`` or ``"comma"``. It matters only for a
                number such as ``1,250``, whose mark is decimal unless the other one is declared.
            own: The student's other answers, by name. A drawn ``M`` that follows from their own
                wrong ``V`` then earns credit.

        Example:
            >>> from resmat_lib.course import exercise
            >>> exercise("G10.3-13").check("R", "2,1 cm").correct
            True
        """
        return self.variant().check(name, typed, decimal, own=own)

    def variant(self, seed: int | str | None = None) -> Variant:
        """The exercise solved: with the book's data, or with the numbers that a seed draws.

        Args:
            seed: Any number or text. The same seed draws the same data. Data for which one of the
                exercise's slips comes within three tolerances of the answer are drawn again.
        """
        if seed is None or not self.varies:
            return self._book
        draw = random.Random(f"{self.id}/{seed}")
        refusal: object = "Every draw gave the book's data: widen the ranges in vary()."
        close: list[Variant] = []
        for _ in range(_MOST_DRAWS):
            try:
                drawn = solved(self, Run(draw))
            except ExerciseError as error:
                if not isinstance(error.__cause__, Unsuitable | ModelError):
                    raise
                refusal = error
            else:
                if not drawn._run.changed:
                    continue
                if not close_slips(drawn.answers):
                    return drawn
                close.append(drawn)
                if len(close) == _MOST_CLOSE_DRAWS:
                    break
        if close:
            warn_of_close_slips(self.id, close[0].answers)
            return close[0]
        raise ExerciseError(f"{self.id} found no sensible data in {_MOST_DRAWS} draws. {refusal}")

    def unsolved(self) -> Variant:
        """The book's data and sketch with no answers, which is much quicker than solving."""
        return solved(self, Run(None), solve=False)

    @cached_property
    def _book(self) -> Variant:
        return solved(self, Run(None))


@dataclass(frozen=True, eq=False)
class Variant:
    """An exercise with one set of data, and its answers. :meth:`Exercise.variant` makes them.

    Attributes:
        exercise: The exercise that it is a variant of.
        data: The numbers that the data cell names, with their units. A name that starts with _
            is not among them.
        answers: Its results, in the order in which they are asked. Each has a ``name``.

    Example:
        >>> from resmat_lib.course import exercise
        >>> book = exercise("G10.3-13").variant()
        >>> print(book.data["tau_w"])
        70 MPa
        >>> book.key()["answers"][0]["text"]
        '20.87 mm'
    """

    exercise: Exercise
    data: dict[str, Any]
    answers: tuple[Answer, ...]
    _run: Run
    _vy: bool = field(default=False, kw_only=True)

    def check(
        self,
        name: str,
        typed: object,
        decimal: str | None = None,
        *,
        own: Mapping[str, object] | None = None,
    ) -> Feedback:
        """Check one answer against these data, as :meth:`Exercise.check` does for the book's."""
        from resmat_lib.answers.checking import check
        from resmat_lib.answers.shear_sign import OTHER_CONVENTION

        pairs = [(answer, answer.opposite) for answer in self.answers]
        for answer, other in pairs + [(other, answer) for answer, other in pairs if other]:
            if answer.name != name:
                continue
            feedback = check(answer.expected, typed, decimal, own=own)
            # A formula that is written with the other convention's symbol.
            misnamed = feedback.diagnosis == "unknown_symbol"
            if other and misnamed and (there := check(other.expected, typed, decimal)).correct:
                advice = OTHER_CONVENTION[answer.expected.shear_sign]
                return Feedback(False, advice, there.reading, "wrong_sign")
            return feedback
        names = ", ".join(answer.name for answer in self.answers)
        raise ExerciseError(f"{self.exercise.id} asks for {names}, not for {name}.")

    @property
    def verdict(self) -> str | None:
        """Whether the source's claim is "true", "false" or "depends"; None if there is none."""
        for answer in self.answers:
            if answer.name == CLAIM:
                return answer.expected.text
        claims = [answer.claim_holds for answer in self.answers if answer.claim_holds is not None]
        return str(all(claims)).lower() if claims else None

    @property
    def evidence(self) -> Evidence:
        """The weakest evidence among the answers: none, reasoned, independent or printed."""
        return min((answer.evidence for answer in self.answers), key=WEAKEST_FIRST.index)

    def data_html(self) -> str:
        """The data, as HTML that needs no maths renderer."""
        from resmat_lib.notation.names import name_html
        from resmat_lib.notation.quantities import datum_html

        given = (f"{name_html(k)}&nbsp;=&nbsp;{datum_html(v)}" for k, v in self.data.items())
        return ",&ensp; ".join(given)

    def sketch(self) -> Drawing | None:
        """The exercise's drawing with these data, or None."""
        from resmat_lib.figures import sketch

        model = self._run.sketch
        if model is None:
            return None
        with explained(self.exercise.cells), drawing_vy(self._vy):
            return sketch(model() if callable(model) else model, **self._run.sketch_options)

    def working(self) -> tuple[str, list[Drawing]]:
        """The solution's steps for these data, in Markdown, and its drawings."""
        text = as_markdown(step.markdown for step in steps_of(self))
        return text, pictures_of(self)

    def key(self) -> dict[str, Any]:
        """The entry that ``resmat key --json`` prints."""
        exercise, root = self.exercise, shipped_course()
        shipped = exercise.notebook.is_relative_to(root / "exercises")
        path = exercise.notebook.relative_to(root) if shipped else exercise.notebook
        others = [a.opposite for a in self.answers if a.opposite and not a.expected.diagram]
        unasked = [other.key() | {"asked": False} for other in others]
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
            "answers": [answer.key() for answer in self.answers] + unasked,
        }


def solved(exercise: Exercise, run: Run, solve: bool = True, pin: Pin | None = None) -> Variant:
    """The variant that one run of an exercise's cells gives."""
    data = run_cells(exercise.cells, run, solve, pin)
    return Variant(exercise, data, tuple(run.answers), run)


def steps_of(variant: Variant) -> list[Step]:
    """The steps of a variant's working, for a form that opens and checks them one at a time."""
    from resmat_lib.course.steps.cells import solution_steps

    with drawing_vy(variant._vy):
        return solution_steps(variant.exercise.cells, variant._run, variant.data, variant._vy)


def pictures_of(variant: Variant) -> list[Drawing]:
    """The drawings of a variant's working. They take much longer than its steps."""
    with drawing_vy(variant._vy):
        return [picture() for picture in variant._run.pictures]


def first_variant(exercise: Exercise) -> Variant:
    """The variant that a student starts on: the book's, unless a wrong method comes close there."""
    book = exercise.variant()
    return exercise.variant("first") if close_slips(book.answers) else book


def with_vy(variant: Variant, vy: bool = True) -> Variant:
    """The same variant, asked and drawn with Gaviria's V_y = −V, or with the course's V."""
    if vy == variant._vy:
        return variant
    answers = (replace(a.opposite, opposite=a) if a.opposite else a for a in variant.answers)
    return replace(variant, answers=tuple(answers), _vy=vy)


def vy_names(variant: Variant) -> dict[str, str]:
    """The name that each answer has with V_y, by its name with V, if it depends on the sign."""
    return {a.name: a.opposite.name for a in with_vy(variant, False).answers if a.opposite}


def solved_again(exercise: Exercise, names: set[str], pin: Pin) -> Variant | None:
    """The exercise solved with data drawn earlier, unless these names leave some to chance."""
    if not is_settled_by(exercise.cells, names):
        return None
    # With a draw, the run is not taken for the book's, whose printed answers would not fit.
    variant = solved(exercise, Run(random.Random(0)), pin=pin)
    warn_of_close_slips(exercise.id, variant.answers)
    return variant


def _written(cells: Cells, part: str, function: str, argument: str) -> list[str]:
    """The texts that a cell passes as one keyword argument, read without running it."""
    source = getattr(cells, part)
    if argument not in source:
        return []
    found = []
    for call in calls(source, function):
        for given in call.keywords:
            if given.arg != argument:
                continue
            if not (isinstance(given.value, ast.Constant) and isinstance(given.value.value, str)):
                remedy = f"Write {argument}= as plain text in the call to {function}()."
                raise ExerciseError(at_line(cells, part, given.lineno, remedy))
            found.append(given.value.value)
    return found
