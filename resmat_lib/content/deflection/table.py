"""A page of the table of cases: their sketches, their main values, and their formulas, folded."""

from collections.abc import Iterable

from resmat_lib.deflection.steps import table_markdown
from resmat_lib.deflection.table import CASES, Case, formula_cell
from resmat_lib.figures.deflection.notebook_display import Words, case_sketches, display_all
from resmat_lib.symbolic import Expr


def show_cases(numbers: Iterable[int]) -> None:
    """Show a page of the table: sketches, end slopes and deflections, and folded formulas.

    Args:
        numbers: Cases, from 1 to 37, that have the same kind of supports.
    """
    cases = [CASES[number] for number in numbers]
    values = [_main_values(case) for case in cases]
    rows = [("case", *values[0])]
    for case, row in zip(cases, values, strict=True):
        rows.append((f"**{case.number}**", *map(formula_cell, row.values())))
    folded = "<details><summary>Slope and deflection at any x, for these cases</summary>"
    blocks = [table_markdown(tuple(rows)), folded, *(case._repr_markdown_() for case in cases)]
    sketches = case_sketches([case.number for case in cases], min(len(cases), 3))
    display_all(sketches, Words([*blocks, "</details>"]))


def _main_values(case: Case) -> dict[str, Expr]:
    if case.span is None:
        return {
            r"$\theta$ at the tip": case.slope(case.length),
            "$v$ at the tip": case.deflection(case.length),
        }
    left, right = case.span
    values = {
        r"$\theta$ at the left support": case.slope(left),
        r"$\theta$ at the right support": case.slope(right),
        "$v$ at midspan": case.deflection((left + right) / 2),
    }
    if right != case.length:
        del values[r"$\theta$ at the left support"]
        values["$v$ at the right tip"] = case.deflection(case.length)
    return values
