"""``quick_check``: a small question in a lesson's text, answered on the spot."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping

import ipywidgets

from resmat_lib.answers.checking import check, inspect, prompt
from resmat_lib.answers.expected import TOLERANCE, Expected, Shape
from resmat_lib.answers.feedback import Feedback
from resmat_lib.course.answer_kinds import NumberResult
from resmat_lib.course.progress import Progress, ProgressError
from resmat_lib.errors import ExerciseError
from resmat_lib.units import Value, is_quantity
from resmat_lib.widgets.answer_fields import FORM_STYLE, TypedField
from resmat_lib.widgets.bundle import live_bundle, show_live
from resmat_lib.widgets.input_names import InputNames
from resmat_lib.widgets.pages import Page


def quick_check(
    question: str,
    answer: str | Value,
    explanation: str = "",
    *,
    options: Mapping[str, str] | None = None,
    name: str = "Answer",
    magnitude: bool = False,
    slips: Mapping[str, Value] | None = None,
) -> None:
    """Ask a small question in a lesson: a choice, or a number. It is not kept in the progress.

    Give it a cell of its own, which ``resmat refresh`` folds because it holds the answer.

    Args:
        question: Markdown, with formulas between dollar signs.
        answer: The text of the right option. Or a number with the unit to show it in, such as
            ``(T * r / J).to(MPa)``: a student may use any unit of that kind, and be 1 % off.
        explanation: Markdown, shown once the question is answered. A number needs one.
        options: For a choice: each option, in the order shown, with the reason why it is right or
            wrong. An option is short plain text, such as ``"τ doubles"``. A reason is Markdown.
        name: For a number: the name beside its box, such as ``"tau_max"``.
        magnitude: For a number: ``True`` if no sign is wanted.
        slips: For a number: the advice for each likely mistake, and the value that it leads to.

    Example:
        >>> quick_check(
        ...     "You double a shaft's radius. What happens to $J$?",
        ...     "16 times",
        ...     options={"4 times": "That is the area.", "16 times": "$J$ grows as $R^4$."},
        ... )
        Run this cell to answer a quick check.
        >>> from resmat_lib.units import MPa
        >>> quick_check(
        ...     "The stress at a shaft's surface is 60 MPa. What is it halfway to the axis?",
        ...     30 * MPa,
        ...     "The stress is proportional to the radius.",
        ...     name="tau",
        ... )
        Run this cell to answer a quick check.
    """
    if options is not None:
        expected = _choice(name, answer, options)
    elif isinstance(answer, str | bool):
        raise ExerciseError('A choice needs options={"an option": "its reason", ...}.')
    elif not explanation:
        raise ExerciseError("Give the explanation of a number, after the number itself.")
    else:
        unit = answer.units if is_quantity(answer) else None
        result = NumberResult(name, answer if unit is not None else float(answer), unit, ())
        expected = result.expected(magnitude, TOLERANCE, slips or {})
    QuickCheck(question, expected, explanation, options or {}).show()


def _choice(name: str, answer: object, options: Mapping[str, str]) -> Expected:
    if not isinstance(options, Mapping) or len(options) < 2 or not all(options.values()):
        raise ExerciseError('Give two or more options, each with its reason: {"yes": "Because…"}.')
    if not isinstance(answer, str) or answer not in options:
        raise ExerciseError(f"The answer must be one of {list(options)}, not {answer!r}.")
    if any("$" in option for option in options):
        raise ExerciseError("An option is plain text: write τ or R², not a formula in dollars.")
    return Expected(Shape(name, "choice", options=tuple(options)), answer)


class QuickCheck:
    """A question and its field. A choice is marked at the click, and a number at Enter."""

    def __init__(
        self, question: str, expected: Expected, explanation: str, reasons: Mapping[str, str]
    ) -> None:
        self.expected, self._explanation, self._reasons = expected, explanation, reasons
        self._question = f"**Quick check.** {question}"
        asked, self.told = Page(), Page()
        asked.write(self._question)
        self.field = TypedField(expected.shape, self._changed, self.check, named=not reasons)
        names = InputNames()
        names.give(self.field.input, f"Quick check: {prompt(expected.shape)}")
        actions = {} if reasons else {"Check": self.check, "Show the answer": self.reveal}
        self.buttons = {label: ipywidgets.Button(description=label) for label in actions}
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: action())
        style = ipywidgets.HTML(FORM_STYLE, layout={"display": "none"})
        row = ipywidgets.HBox(list(self.buttons.values()))
        self.widget = ipywidgets.VBox([style, asked, self.field.row, row, self.told, names])
        self.widget.add_class("resmat-form").add_class("resmat-quick")

    def show(self) -> None:
        """Display it. A saved notebook keeps the question and its options, and no answer."""
        listed = "".join(f"\n- {option}" for option in self._reasons)
        still = {
            "text/plain": "Run this cell to answer a quick check.",
            "text/markdown": f"{self._question}\n{listed}".strip(),
        }
        show_live(live_bundle(self.widget, still), "to answer here")

    def check(self) -> None:
        """Mark what is in the field, and explain it if it is right."""
        typed, decimal = self.field.typed, _decimal_mark()
        if self._reasons:
            right = typed == self.expected.text
            verdict = "Correct." if right else "Not this one. Read why, and choose again."
            self.field.tell(Feedback(right, verdict, typed, "correct" if right else "wrong"), True)
            self.told.write(self._reasons[typed], self._explanation if right else "")
            return
        feedback = check(self.expected, typed, decimal)
        self.field.tell(feedback, inspect(self.expected.shape, typed, decimal).correct)
        if feedback.correct:
            self.told.write(self._explanation)

    def reveal(self) -> None:
        """Give the number, and explain it."""
        self.told.write(f"**{self.expected.text.replace('-', '−')}.** {self._explanation}")

    def _changed(self, field: TypedField) -> None:
        if self._reasons:
            self.check()
        else:
            field.echo(_decimal_mark())


def _decimal_mark() -> str | None:
    with contextlib.suppress(ProgressError):
        if (kept := Progress().settings().get("decimal")) in ("point", "comma"):
            return str(kept)
    return None
