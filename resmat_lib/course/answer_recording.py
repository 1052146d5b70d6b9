"""``answer``: records a result, and refuses one that disagrees with its evidence."""

from __future__ import annotations

import html
import keyword
from collections.abc import Mapping, Sequence
from typing import Any

from resmat_lib.answers.expected import TOLERANCE
from resmat_lib.course.answer_kinds import ChoiceResult, FormulaResult, NumberResult, is_truth
from resmat_lib.course.answer_record import Answer
from resmat_lib.course.current_run import current
from resmat_lib.course.evidence import BOOK_TOLERANCE, ROUTE_TOLERANCE, That, unwrap
from resmat_lib.errors import EvidenceError, ExerciseError
from resmat_lib.notation.names import name_html
from resmat_lib.units import Unit, Value, is_quantity, is_symbolic

_Result = NumberResult | FormulaResult | ChoiceResult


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
) -> None:
    """Record a number, a formula or a choice, and raise unless it agrees with its evidence.

    ``printed`` is what the source's solution prints, ``independent`` a second route to the value,
    and ``reasoned`` admits that no calculation can decide. ``claimed`` is what the source's
    statement claims; its verdict is computed. docs/authoring.md has the rest, with examples.
    """
    if not name.isidentifier() or keyword.iskeyword(name):
        raise ExerciseError(f"An answer's name must be a Python name, such as M_max, not {name!r}.")
    if printed is None and independent is None and not reasoned:
        raise ExerciseError(f"{name} needs evidence: printed=, independent= or reasoned=True.")
    if erratum and independent is None and not reasoned:
        raise ExerciseError(f"{name} corrects the source, so it needs independent= too.")
    if not 0 < tolerance <= 0.04:
        raise ExerciseError(f"The tolerance of {name} must be above 0, and 0.04 at most.")
    run = current.get()
    book_data = run is None or run.draw is None
    routes = [unwrap(given, 0).value for given in (printed, independent) if given is not None]
    result = _result(name, value, unit, routes, where or {}, options, run.symbols if run else ())
    if isinstance(result, ChoiceResult) and printed is not None:
        raise ExerciseError(f"A printed verdict is no evidence for {name}: settle it by a model.")

    remarks = []
    if independent is not None:
        _confirm(result, independent, ROUTE_TOLERANCE, "its second route gives")
    if printed is not None and book_data:
        remarks += _confirm(result, printed, BOOK_TOLERANCE, "the source prints")
    holds = None
    if claimed is not None and book_data:
        holds, wording = _judge(result, claimed)
        remarks.append(f"The book puts forward {wording}: that is <b>{str(holds).lower()}</b>.")
    if erratum and book_data:
        remarks.append(f"<b>Erratum.</b> {html.escape(erratum, quote=False)}")

    sign = ":" if isinstance(result, ChoiceResult) else " ="
    lines = [f"{name_html(name)}{sign} {result.html()}", *remarks]
    recorded = Answer(
        result.expected(magnitude, tolerance, slips or {}),
        "printed" if printed is not None else "reasoned" if independent is None else "independent",
        holds,
        erratum,
        "".join(f"<p>{line}</p>" for line in lines),
    )
    if run is None:
        _show(recorded)
    elif any(earlier.name == name for earlier in run.answers):
        raise ExerciseError(f"Two answers are named {name}.")
    else:
        run.answers.append(recorded)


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

    summary = f"<summary>Answer: {name_html(recorded.name)}</summary>"
    publish_display_data(  # type: ignore[no-untyped-call]
        {
            "text/html": f"<details>{summary}{recorded.html}</details>",
            "text/plain": f"{recorded.name} = {recorded.expected.text}",
        },
        metadata={"resmat": {"kind": recorded.expected.shape.kind}},
    )
