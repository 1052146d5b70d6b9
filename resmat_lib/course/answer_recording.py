"""``answer``: records a result, and refuses one that disagrees with its evidence."""

from __future__ import annotations

import html
import keyword
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from resmat_lib.answers.expected import TOLERANCE, Expected
from resmat_lib.answers.shear_sign import turned_over
from resmat_lib.course.answer_kinds import ChoiceResult, FormulaResult, NumberResult, is_truth
from resmat_lib.course.answer_record import Answer
from resmat_lib.course.current_run import current
from resmat_lib.course.drawn_answers import DiagramResult
from resmat_lib.course.evidence import BOOK_TOLERANCE, ROUTE_TOLERANCE, Evidence, That, unwrap
from resmat_lib.diagram import Diagram
from resmat_lib.errors import EvidenceError, ExerciseError
from resmat_lib.notation.names import name_html
from resmat_lib.units import Unit, Value, is_quantity, is_symbolic

_Result = NumberResult | FormulaResult | ChoiceResult | DiagramResult

_BOOK_SIGN = "The book’s result is in its own sign of shear, <i>V</i><sub>y</sub> = −<i>V</i>."


def answer(
    name: str,
    value: Any,
    unit: Unit = None,
    *,
    printed: Any = None,
    independent: Any = None,
    reasoned: bool = False,
    claimed: Any = None,
    erratum: str | None = None,
    magnitude: bool = False,
    where: Mapping[Any, tuple[Any, Any]] | None = None,
    options: Sequence[str] | None = None,
    tolerance: float = TOLERANCE,
    slips: Mapping[str, Value] | None = None,
    points: Mapping[str, Value] | None = None,
    opposite: str | tuple[str, Any] | None = None,
) -> None:
    """Record a result of an exercise, and raise if it disagrees with any evidence given for it.

    Args:
        name: What the student is asked for, such as ``"M_max"``.
        value: A quantity or a number; an ``int`` for a count; a sympy formula; or a choice:
            ``True``, ``False``, ``"depends"`` or one of ``options``. Or a ``Diagram``, for the
            student to draw: name it ``V`` (shear), ``M`` (moment), ``T`` (torque) or ``v`` (the
            elastic curve, which is marked by its shape alone). Its evidence is another diagram;
            or a list of pieces, each ``(start, end, value)``, ``(start, end, left, right)`` or
            ``(start, end, left, middle, right)``; or key ordinates, ``{x: value}``, with
            ``(left, right)`` at a jump. A jump, bulge or key value under 5 % of the peak cannot be
            marked fairly: the book's data get a warning, and a variant is drawn again.
        unit: The unit to show a quantity in. Students may use any unit of that dimension.
        printed: Evidence: what the source's solution prints. It must agree within 1 %, and is not
            checked in variants.
        independent: Evidence: the value by a second route. It must agree within one part in 10⁶.
        reasoned: Evidence: ``True`` for a claim that no calculation can decide.
        claimed: What the source's statement claims: a value, or :func:`that`. The verdict is
            computed.
        erratum: What the source has wrong, as plain text in the call.
        magnitude: ``True`` if no sign is wanted.
        where: Where a formula holds, such as ``{x: (0, l)}``.
        options: The texts to choose from.
        tolerance: How far off a student may be, as a share of the value: 0.04 at most.
        slips: For each known mistake, the advice and the value that the mistake leads to.
        points: For a diagram, the letters that coaching uses, such as ``{"A": 0 * m}``. By default,
            those of the sketch in ``ask``.
        opposite: For a signed shear, the name of its negative in the other convention, such as
            ``"V_y"``. For a formula that has the symbol ``V`` in it, a pair: the other name, and
            the formula written with ``V_y``. ``printed`` and ``claimed`` are then in that
            convention too. A drawn ``V`` needs none.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> answer("M", 10 * kN * 4 * m / 4, kN * m, printed=10 * kN * m)
        M = 10 kN·m
    """
    if not _is_name(name):
        raise ExerciseError(
            'Start with the name in quotes, as in answer("M_max", M, kN * m). '
            f"It must be a Python name, with no spaces or signs, not {name}."
        )
    if erratum and independent is None and not reasoned:
        raise ExerciseError(f"{name} corrects the source, so it needs independent= too.")
    if isinstance(tolerance, str) or not 0 < tolerance <= 0.04:
        raise ExerciseError(f"The tolerance of {name} is a share up to 0.04: write 0.02 for 2 %.")
    run = current.get()
    book_data = run is None or run.draw is None
    routes = [unwrap(given, 0).value for given in (printed, independent) if given is not None]
    symbols = run.symbols if run else ()
    result: _Result
    if isinstance(value, Diagram):
        result = DiagramResult(name, value, unit, points, run)
    else:
        result = _result(name, value, unit, routes, where or {}, options, symbols)
    in_book = result
    if opposite is not None:
        if magnitude or isinstance(result, ChoiceResult | DiagramResult):
            raise ExerciseError(f"Only a signed number or formula takes opposite=, not {name}.")
        other, negative = _opposite(name, value, opposite)
        renamed = ["V_y" if symbol == "V" else symbol for symbol in symbols]
        in_book = _result(other, negative, unit, routes, where or {}, None, renamed)
    if isinstance(result, ChoiceResult) and printed is not None:
        raise ExerciseError(f"A printed verdict is no evidence for {name}: settle it by a model.")

    evidence: Evidence = "reasoned" if reasoned else "none"
    if routes:
        evidence = "independent" if printed is None else "printed"
    # A bare number is in SI, and with no evidence nothing would show that it was meant so.
    bare = isinstance(result, NumberResult) and not (
        is_quantity(value) or result.unit.dimensionless
    )
    if evidence == "none" and bare and value != 0:
        raise ExerciseError(f"{name} comes out with no unit. Give each datum its own: L = 4 * m.")

    remarks = []
    if independent is not None:
        _confirm(result, independent, ROUTE_TOLERANCE, "its second route gives")
    if printed is not None and book_data:
        remarks += _confirm(in_book, printed, BOOK_TOLERANCE, "the source prints")
    holds = None
    if claimed is not None and book_data:
        holds, wording = _judge(in_book, claimed)
        if opposite and not isinstance(claimed, That):
            wording = f"{name_html(in_book.name)} = {wording}"
        remarks.append(f"The book puts forward {wording}: that is <b>{str(holds).lower()}</b>.")
    if remarks and opposite and not (isinstance(claimed, That) and len(remarks) == 1):
        remarks.insert(0, _BOOK_SIGN)
    if erratum and book_data:
        remarks.append(f"<b>Erratum.</b> {html.escape(erratum, quote=False)}")

    expected = result.expected(magnitude, tolerance, slips or {})
    sign = ":" if isinstance(result, ChoiceResult | DiagramResult) else " ="

    def record(expected: Expected, shown: str) -> Answer:
        lines = [f"{name_html(expected.shape.name)}{sign} {shown}", *remarks]
        return Answer(expected, evidence, holds, erratum, "".join(f"<p>{x}</p>" for x in lines))

    turned = None
    if opposite is not None:
        negated = {advice: -slip for advice, slip in (slips or {}).items()}
        vy = replace(in_book.expected(False, tolerance, negated), shear_sign="V_y")
        turned = record(vy, in_book.html())
    elif expected.diagram and name.partition("_")[0] == "V":
        vy = turned_over(expected)
        turned = record(vy, html.escape(vy.text).replace("-", "−"))
    expected = replace(expected, shear_sign="V" if turned else "")
    recorded = replace(record(expected, result.html()), opposite=turned)
    if run is None:
        _show(recorded)
    elif twice := _names(recorded) & _names(*run.answers):
        raise ExerciseError(f"Two answers are named {min(twice)}. Give this one another name.")
    else:
        run.answers.append(recorded)
        if isinstance(result, NumberResult | ChoiceResult):
            run.results[name] = value, unit


def _is_name(name: object) -> bool:
    return isinstance(name, str) and name.isidentifier() and not keyword.iskeyword(name)


def _names(*answers: Answer) -> set[str]:
    return {one.name for answer in answers for one in (answer, answer.opposite) if one}


def _opposite(name: str, value: Any, given: str | tuple[str, Any]) -> tuple[str, Any]:
    """An answer's name and value in the other sign of shear."""
    other, negative = given if isinstance(given, tuple) and len(given) == 2 else (given, -value)
    if not _is_name(other) or other == name:
        raise ExerciseError(f'Give the opposite of {name} a name of its own: opposite="V_y".')
    if "V" in map(str, getattr(negative, "free_symbols", ())):
        raise ExerciseError(
            f"{name} has the symbol V in it, so give its opposite as a pair: "
            f'opposite=("{other}", the formula written with V_y).'
        )
    return str(other), negative


def _result(
    name: str,
    value: Any,
    unit: Unit,
    routes: Sequence[Any],
    where: Mapping[Any, tuple[Any, Any]],
    options: Sequence[str] | None,
    symbols: Sequence[str],
) -> _Result:
    if options or isinstance(value, str) or is_truth(value):
        return ChoiceResult(name, value, options)
    # A formula that comes to nothing is still asked as a formula, or the form would give it away.
    formula = not is_quantity(value) and is_symbolic(value) and (value.free_symbols or value == 0)
    if unit is None and (formula or where):
        return FormulaResult(name, value, where, symbols)
    return NumberResult(name, value, unit, routes)


def _confirm(result: _Result, given: Any, default: float, source: str) -> list[str]:
    evidence = unwrap(given, default)
    distance = result.distance(evidence.value)
    if not distance <= evidence.tolerance:
        gap = f" ({distance:.2%} apart)" if distance < 1 else ""
        raise EvidenceError(
            f"{result.name} comes to {result.text()}, but {source} "
            f"{result.text(evidence.value)}{gap}."
        )
    if not evidence.reason:
        return []
    reason = html.escape(evidence.reason.rstrip("."), quote=False)
    return [f"{source.capitalize()} {result.html(evidence.value)}: {reason}."]


def _judge(result: _Result, claimed: Any) -> tuple[bool, str]:
    if isinstance(claimed, That):
        return claimed.holds, f"that {html.escape(claimed.wording, quote=False)}"
    claim = unwrap(claimed, BOOK_TOLERANCE)
    wording = result.html(claim.value)
    if isinstance(result, ChoiceResult):
        wording = f"“{wording}”"
    return result.distance(claim.value) <= claim.tolerance, wording


def _show(recorded: Answer) -> None:
    from IPython.display import publish_display_data

    note: dict[str, str] = {"kind": recorded.expected.shape.kind}
    if recorded.opposite and not recorded.expected.diagram:
        note["opposite"] = recorded.opposite.name
    summary = f"<summary>Answer: {name_html(recorded.name)}</summary>"
    publish_display_data(  # type: ignore[no-untyped-call]
        {
            "text/html": f"<details>{summary}{recorded.html}</details>",
            "text/plain": f"{recorded.name} = {recorded.expected.text}",
        },
        metadata={"resmat": note},
    )
