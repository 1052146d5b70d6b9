"""The steps of ``by_trial``: a short table of trials, and then the last of them in full."""

from __future__ import annotations

import ast
import math
from typing import Any

from resmat_lib.course.steps.calculator import amount, formula
from resmat_lib.course.steps.expressions import NotArithmetic, Scope
from resmat_lib.course.steps.measures import in_si, is_number, number_in, sensible, unit_of
from resmat_lib.course.steps.sheet import Sheet, asked
from resmat_lib.course.steps.statements import Statements
from resmat_lib.course.trials import by_trial
from resmat_lib.notation.arithmetic import Term
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.quantities import quantity_latex
from resmat_lib.units import Unit, is_quantity, quantity

_MOST_COLUMNS = 5


class _Scrap(Sheet):
    """A sheet for one row of the table, which keeps each result."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet.system)
        self.results: dict[str, Term] = {}

    def calculate(self, name: str, term: Term, wanted: Unit = None) -> Term:
        return self._kept(super().calculate(name, term, wanted))

    def read(self, name: str, value: Any, wanted: Unit = None, kind: Any = "read") -> Term:
        return self._kept(super().read(name, value, wanted, kind))

    def _kept(self, leaf: Term) -> Term:
        self.results[leaf.symbol] = leaf
        return leaf


class Trials(Statements):
    """Follows calls of ``by_trial`` too."""

    def inlined(self, node: ast.Call, scope: Scope) -> Term | None:
        """The term of a call to ``by_trial`` or to a function of the same cell, or else None."""
        if self.given.get(getattr(node.func, "id", "")) is by_trial:
            return _tried(self, node, scope)
        return super().inlined(node, scope)


def _tried(code: Statements, node: ast.Call, scope: Scope) -> Term:
    """Show the trials of a call of ``by_trial``, and return what it finds."""
    given = dict(zip(("function", "target"), node.args, strict=False))
    given |= {str(word.arg): word.value for word in node.keywords}
    callee, sheet = given["function"], code.sheet
    function, source = code.functions.get(getattr(callee, "id", ""), (callee, code.source))
    if not isinstance(function, ast.FunctionDef | ast.Lambda):
        raise NotArithmetic
    found, unknown = code.value(node, scope), function.args.args[0].arg
    title = getattr(function, "name", "")
    name, unit = code.finding[1:] if code.finding[0] is node else ("", None)
    if not is_number(found):
        raise NotArithmetic
    if unit is None:
        own = "among" in given or not is_quantity(found) or found.dimensionless
        unit = unit_of(found) if own else sensible(found, sheet.system, False)
    target = (
        sheet.settled(code.number(code.term(given["target"], scope))) if "target" in given else None
    )

    def trial(value: Any) -> Term:
        leaf = code.sheet.leaf(unknown, value, unit)
        code.returned = ""
        term = code.called(function, source, [leaf], {}, scope)
        if not is_number(term.value) or term.op == "name":
            return term
        code.sheet.words = code.returned
        return code.result(title, term, target.unit if target and target.value else None)

    def row(value: Any) -> tuple[dict[str, Term], Any]:
        code.sheet = scrap = _Scrap(sheet)
        try:
            outcome = trial(value).value
        finally:
            code.sheet = sheet
        first = sheet.leaf(unknown, value, unit)
        return {first.symbol: first} | scrap.results, outcome

    symbol = sheet.leaf(unknown, found, unit).symbol
    if "among" in given:
        earlier = []
        for value in code.value(given["among"], scope):
            earlier.append(value)
            if value == found:
                break
        rows = [row(value) for value in earlier[-4:]]
        lead = f"Try values of ${symbol}$ in turn, until one passes."
    else:
        ends = sorted(number_in(end, unit) for end in code.value(given["between"], scope))
        goal = in_si(target.value) if target else 0.0
        rows = _closing_in(
            lambda x: row(quantity(x, unit) if is_quantity(found) else x),
            number_in(found, unit),
            ends,
            goal,
        )
        aim = "0" if target is None else formula(target)[0]
        if target and target.op == "name":
            aim += " = " + amount(number_in(target.value, target.unit), target.unit)[0]
        lead = f"Try values of ${symbol}$ until the last column comes to ${aim}$."
        lead += " After two round values, interpolate between the best two so far."
    sheet.add(
        f"{lead}\n\n{_table(rows, 'among' in given)}\n\nThe last trial follows in full.", "trials"
    )
    sheet.words = ""
    trial(found)
    sheet.words = ""
    result = sheet.leaf(name or unknown, found, unit)
    text = f"So ${result.symbol} = {quantity_latex(number_in(found, unit), unit)}$."
    sheet.add(text, "trials", **asked(name or unknown, result))
    return result


def _closing_in(
    row: Any, root: float, ends: list[float], goal: float
) -> list[tuple[dict[str, Term], Any]]:
    """Two round values on either side of a root, and then what interpolation gives."""
    step = 10.0 ** math.floor(math.log10(abs(root) or 1) - 0.5)
    for _ in range(6):
        low = math.floor(root / step - 1e-6) * step
        high = math.ceil(root / step + 1e-6) * step
        if ends[0] <= low and high <= ends[1]:
            break
        step /= 10
    else:
        return [row(root)]
    rows = {low: row(low), high: row(high)}
    last = float(number_text(root))
    for _ in range(3):
        (a, gap_a), (b, gap_b) = sorted(
            ((x, in_si(outcome) - goal) for x, (_, outcome) in rows.items()),
            key=lambda p: abs(p[1]),
        )[:2]
        guess = float(number_text(a - gap_a * (b - a) / (gap_b - gap_a))) if gap_a != gap_b else a
        if guess == last or guess in rows or not low < guess < high:
            break
        rows[guess] = row(guess)
    return [*rows.values(), row(root)]


def _table(rows: list[tuple[dict[str, Term], Any]], verdicts: bool) -> str:
    last = rows[-1][0]
    first, *others = last
    columns = [first, *others[1 - _MOST_COLUMNS :]]
    scale = {
        key: max(abs(in_si(row[key].value)) for row, _ in rows if key in row) for key in columns
    }

    def cell(row: dict[str, Term], key: str) -> str:
        if key not in row:
            return ""
        value, unit = row[key].value, last[key].unit
        number = number_in(value, unit) if abs(in_si(value)) > 1e-9 * scale[key] else 0.0
        return f"${quantity_latex(number, unit)}$"

    lines = [[f"${key}$" for key in columns], ["--:"] * len(columns)]
    lines += [[cell(row, key) for key in columns] for row, _ in rows]
    if verdicts:
        notes = ["passes?", ":--", *("yes" if passes else "no" for _, passes in rows)]
        lines = [[*line, note] for line, note in zip(lines, notes, strict=True)]
    return "\n".join(
        "| " + " | ".join(c.replace("|", r"\vert ") for c in line) + " |" for line in lines
    )
