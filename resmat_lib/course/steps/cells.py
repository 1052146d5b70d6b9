"""The steps of a whole cell that has run: an exercise's solution, or a cell of a lesson."""

from __future__ import annotations

import ast
import contextlib
import html
import io
import math
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from resmat_lib.course.cells import Cells
from resmat_lib.course.current_run import Run, current
from resmat_lib.course.steps.expressions import UNKNOWN, Scope
from resmat_lib.course.steps.measures import in_si, is_number, number_in
from resmat_lib.course.steps.ordinates import Ordinate, ordinates
from resmat_lib.course.steps.sheet import Sheet
from resmat_lib.course.steps.source import (
    Source,
    answer_in,
    call_of,
    loaded,
    needed,
    pairs,
    source_of,
    stored,
)
from resmat_lib.course.steps.step import Step
from resmat_lib.course.steps.trial_table import Trials
from resmat_lib.notation.arithmetic import Term
from resmat_lib.notation.names import name_latex
from resmat_lib.notation.quantities import quantity_latex
from resmat_lib.notation.systems import units_of
from resmat_lib.units import is_symbolic, one, ureg


def solution_steps(cells: Cells, run: Run, data: dict[str, Any], vy: bool) -> list[Step]:
    """The steps that lead to the answers of a run, with those that its author added."""
    if data and run.answers and not run.symbols:
        with _quietly(), contextlib.suppress(Exception):  # then the added steps are all there is
            solution = _Solution(cells, run, data)
            solution.follow(solution.source.body)
            solution.finish(vy)
            return solution.sheet.steps
    return [step for written in run.steps for step in _written(written)]


def lesson_steps(text: str, line: int, names: dict[str, Any]) -> list[Step]:
    """The steps of a cell's assignments before a line, given the names that they have left."""
    whole = source_of(text)
    body = [one for one in whole.body if one.lineno <= line]
    calls = [index for index, one in enumerate(body[:-1]) if call_of(one, "show_working")]
    body = body[calls[-1] + 1 :] if calls else body
    used = [node.id for one in body for node in ast.walk(one) if isinstance(node, ast.Name)]
    system = units_of([names[name] for name in used if is_number(names.get(name))])
    # What a name held before this cell set it is lost, so it must not be read from there.
    own = {name for one in body for name in stored(one)}
    given = {name: value for name, value in names.items() if name not in own}
    cell = _Cell(Sheet(system), given, whole, names)
    cell.wanted = {one: {*stored(one)} for one in body}
    with _quietly():
        cell.follow(body)
    return _joined(cell.sheet.steps)


class _Cell(Trials):
    """Follows the wanted lines of a cell. One that cannot be followed is shown by its results."""

    def __init__(
        self, sheet: Sheet, given: dict[str, Any], source: Source, final: dict[str, Any]
    ) -> None:
        super().__init__(sheet, given, source)
        self.final = final
        self.wanted: dict[ast.stmt, set[str]] = {}

    def follow(self, body: Sequence[ast.stmt]) -> None:
        for line in body:
            self.reach(line)
            if line not in self.wanted:
                continue
            count, self.sheet.words = len(self.sheet.steps), self.source.words(line)
            try:
                self.line(line)
            except Exception:  # working is a help, and its lack must never stop an exercise
                del self.sheet.steps[count:]
                self._results_of(line)

    def reach(self, line: ast.stmt) -> None:
        """Write whatever comes before a line."""

    def line(self, line: ast.stmt) -> None:
        if isinstance(line, ast.If):
            self.follow(line.body if self.term(line.test, self.top).value else line.orelse)
        elif isinstance(line, ast.FunctionDef):
            self.functions[line.name] = line, self.source
            self.top[line.name] = Term("other", self.final[line.name])
        elif isinstance(line, ast.AugAssign) and isinstance(line.target, ast.Name):
            name = ast.Name(line.target.id, ast.Load())
            change = ast.fix_missing_locations(ast.BinOp(name, line.op, line.value))
            self.assign(line.target, change, self.top, self.top)
        elif isinstance(line, ast.Assign):
            before = dict(self.top)
            for target, node in pairs(line):
                if self.wanted[line] & {*stored(target)}:
                    self.assign(target, node, before, self.top, self._known(target))
                if isinstance(target, ast.Name) and isinstance(node, ast.Lambda):
                    self.functions[target.id] = node, self.source
        else:
            self._results_of(line)

    def _known(self, target: ast.expr) -> Any:
        if isinstance(target, ast.Tuple | ast.List):
            values = [self._known(part) for part in target.elts]
            return UNKNOWN if any(value is UNKNOWN for value in values) else values
        once = isinstance(target, ast.Name) and self.source.stores[target.id] == 1
        return self.final.get(getattr(target, "id", ""), UNKNOWN) if once else UNKNOWN

    def _results_of(self, line: ast.stmt) -> None:
        """Show what a line left. Of a name that is set again later, that is not known."""
        for name in dict.fromkeys(stored(line)):
            later = (one for one in self.source.body if one.lineno > (line.end_lineno or 0))
            self.top.pop(name, None)
            if name not in self.final or any(name in stored(one) for one in later):
                self.given = {key: value for key, value in self.given.items() if key != name}
                continue
            self.top[name] = Term("other", self.final[name], symbol=name)
            if name in self.wanted[line]:
                with contextlib.suppress(Exception):
                    shown, unit = self.asked.get(name, (name, None))
                    self.top[name] = self.result(shown, self.top[name], unit)


class _Solution(_Cell):
    def __init__(self, cells: Cells, run: Run, data: dict[str, Any]) -> None:
        source = source_of(cells.solution)
        super().__init__(Sheet(units_of(*data.values())), run.given, source, run.final)
        self.run = run
        self.expected = {answer.name: answer.expected for answer in run.answers}
        self.drawn: dict[str, list[Ordinate]] = {}
        self.letters: Scope = {}
        """The lettered points of the diagrams, as positions."""
        self.wanted = needed(source.body, run.results, self._read_diagrams())
        self.waiting = dict(enumerate(run.steps))
        self.judged: set[str] = set()
        """The names whose values a comparison has decided."""
        for line in source_of(cells.data).body if "def " in cells.data else ():
            if isinstance(line, ast.FunctionDef):
                self.functions[line.name] = line, source_of(cells.data)
        for name, node in filter(None, map(answer_in, self.wanted)):
            value, unit = run.results.get(name, (None, None))
            if isinstance(node, ast.Name) and source.stores[node.id] == 1 and is_number(value):
                taken = name != node.id and (name in source.stores or name in data)
                self.asked[node.id] = node.id if taken else name, unit or one

    def reach(self, line: ast.stmt) -> None:
        self._write([index for index in self.waiting if self._line_of(index) < line.lineno])
        if line in self.wanted and not hasattr(line, "body"):
            # A worked method comes before the results that are taken from it.
            read = [self.final.get(name) for name in loaded((answer_in(line) or (0, line))[1])]
            lines = [self._line_of(i) for i, step in self.waiting.items() if _among(step, read)]
            self._write([i for i in self.waiting if lines and self._line_of(i) <= max(lines)])

    def line(self, line: ast.stmt) -> None:
        count, answer = len(self.sheet.steps), answer_in(line)
        read = [self.final.get(name) for name in loaded(answer[1] if answer else line)]
        worked = any(_among(step, read) for step in self.run.steps)
        if answer is None:
            super().line(line)
            self.judged |= {*stored(line)} if self._compares(line, count) else set()
        elif answer[0] in self.run.results:
            words = self.source.words(line, answer[1].end_lineno)
            self.sheet.words = words or ("The answer, from the steps above." if worked else "")
            self._answer(*answer)
        else:
            self._diagram(answer[0])
        if not hasattr(line, "body") and worked:
            steps = self.sheet.steps
            steps[count:] = [
                replace(s, kind="stated") if s.kind == "read" else s for s in steps[count:]
            ]

    def finish(self, vy: bool) -> None:
        """Write what is left: answers that could not be followed, and the last added steps."""
        self.sheet.words = ""
        given = {name for step in self.sheet.steps for name in step.answers}
        for name, (value, unit) in self.run.results.items():
            if name not in given and self.expected[name].si is not None:
                with contextlib.suppress(Exception):
                    self.sheet.read(
                        name, float(value) if is_symbolic(value) else value, unit or one
                    )
                    self._mark(name, -1)
        self._write(list(self.waiting))
        for answer in self.run.answers if vy else ():
            if answer.opposite and answer.expected.si is not None:
                unit = self.run.results[answer.name][1] or one
                symbol = name_latex(answer.opposite.name)
                result = quantity_latex(number_in(-answer.expected.si, unit), unit)
                equation = f"{symbol} = -{name_latex(answer.name)} = {result}"
                text = f"With the other sign of shear, ${equation}$."
                self.sheet.steps.append(Step(text, "stated", symbol, answer.opposite.expected))

    def _read_diagrams(self) -> dict[str, set[str]]:
        """Find each diagram's ordinates, and the names that they need. A curve has only a shape."""
        names = self.run.given | self.final
        for line in self.source.body:
            name = (answer_in(line) or ("",))[0]
            axes = self.expected[name].shape.axes if name in self.expected else None
            if axes and axes["drawn"] != "deflection":
                with contextlib.suppress(Exception):  # evidence of another form shows nothing
                    self.drawn[name] = ordinates(line, self.expected[name], self.source, names)
                for point, x in axes["points"].items():
                    if is_number(names.get(point)) and math.isclose(in_si(names[point]), x):
                        self.letters[point] = self.sheet.leaf(f"x_{point}", names[point])
        return {
            name: {read for value in values for read in loaded(value.node)} - {*self.letters}
            for name, values in self.drawn.items()
        }

    def _diagram(self, name: str) -> None:
        unit = ureg.Unit(self.expected[name].shape.unit)
        for value in self.drawn[name]:
            if getattr(value.node, "id", "") != value.name:
                self.sheet.words = value.words
                self.found(value.name, unit, value.node, self.top | self.letters, UNKNOWN)

    def _answer(self, name: str, node: ast.expr) -> None:
        (value, unit), expected, steps = (
            self.run.results[name],
            self.expected[name],
            self.sheet.steps,
        )
        if expected.si is None:
            return self._choice(name, node, value)
        term = self.top.get(getattr(node, "id", ""))
        if term and term.symbol == name_latex(name) and term.unit == (unit or one):
            for index in reversed(range(len(steps))):
                if steps[index].symbol == term.symbol:
                    return self._mark(name, index)
        if is_number(self.found(name, unit or one, node, self.top, value).value):
            self._mark(name, -1)

    def _choice(self, name: str, node: ast.expr, value: Any) -> None:
        steps, count = self.sheet.steps, len(self.sheet.steps)
        self.term(node, self.top, value)
        if self._compares(node, count):
            symbol = name_latex(name)
            label = f"“{name.replace('_', ' ')}”" if symbol.startswith(r"\text") else f"${symbol}$"
            verdict = f"So the answer for {label} is **{html.escape(self.expected[name].text)}**."
            if steps[-1].kind == "compared" and not steps[-1].answers:
                verdict = f"{steps.pop().markdown}\n\n{verdict}"
            steps.append(Step(verdict, "compared", answers=(name,)))

    def _compares(self, node: ast.AST, count: int) -> bool:
        """Whether some code rests on a comparison: an earlier line's, or one after these steps."""
        shown = any(step.kind == "compared" for step in self.sheet.steps[count:])
        return shown or bool(self.judged & loaded(node))

    def _mark(self, name: str, index: int) -> None:
        step = self.sheet.steps[index]
        self.sheet.steps[index] = replace(
            step, expected=self.expected[name], answers=(*step.answers, name)
        )

    def _line_of(self, index: int) -> int:
        return self.run.step_lines.get(index, 0)

    def _write(self, indices: list[int]) -> None:
        for index in indices:
            self.sheet.steps += _written(self.waiting.pop(index))


def _among(step: Any, values: list[Any]) -> bool:
    return not isinstance(step, str) and any(step is value for value in values)


def _written(step: Any) -> list[Step]:
    """What an author added. A worked method opens by its own numbered steps."""
    text = step._repr_markdown_() if hasattr(step, "_repr_markdown_") else str(step)
    return [Step(part, "written") for part in re.split(r"\n\n(?=\*\*\d+\. )", text)]


def _joined(steps: list[Step]) -> list[Step]:
    """The same steps, with the data that follow one another on a line together."""
    joined: list[Step] = []
    for step in steps:
        datum = re.fullmatch(r"(?s)(.*?)\$\$\n(.*)\n\$\$", step.markdown)
        if not datum or step.kind != "stated" or step.expected or "aligned" in datum[2]:
            joined.append(step)
        elif joined and joined[-1].kind == "written" and not datum[1]:
            joined[-1] = Step(f"{joined[-1].markdown},&ensp; ${datum[2]}$", "written")
        else:
            joined.append(Step(f"{datum[1]}${datum[2]}$", "written"))
    return joined


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    """Parts of the cell are run again, and must not show or record anything a second time."""
    token = current.set(Run(None))
    try:
        with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
            yield
    finally:
        current.reset(token)
