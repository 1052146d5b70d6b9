"""The statements that an answer was computed from.

``submit`` traces them through the cells that the kernel has run, and saves their digests. The
grader traces them through the notebook as it was handed in. If the two differ, the output is stale.
"""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.assignments.grading.cell_code import Call, calls_by_statement, parsed
from resmat_lib.files import digest

_CHANGE_IN_PLACE = {"append", "extend", "insert", "remove", "update", "setdefault", "add", "ito"}
_DEFINITION = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
_COMPREHENSION = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp


class _Flow(NamedTuple):
    """What some code does with names."""

    reads: frozenset[str] = frozenset()
    binds: frozenset[str] = frozenset()
    """Those that it surely gives a new value."""
    alters: frozenset[str] = frozenset()
    """Those that it may give a new value, or change in place."""


class Step(NamedTuple):
    """One statement of a cell."""

    digest: str
    """Empty for an import, which is no part of the working."""
    flow: _Flow
    last_line: int = 0
    deferred: frozenset[str] = frozenset()
    """The names that a function reads when it is called."""
    calls: tuple[Call, ...] = ()
    acts: bool = False
    """Whether it may submit something by way of a function that is defined elsewhere."""
    adds_up: bool = False
    """Whether running it twice differs from running it once, as with ``R += 1``."""


class Basis(NamedTuple):
    """The digests of an answer's expression and of its working."""

    sure: frozenset[str]
    """The last statement to touch each name that was needed."""
    possible: frozenset[str]
    """Also the earlier ones, where the last was conditional or changed only a part.

    Each run of a statement that adds up is there too, as ``digest*1``, ``digest*2`` and so on.
    """
    inputs: frozenset[str] = frozenset()
    """The names that were needed, but set by none of the statements."""

    def holds(self, now: Basis, notebook: set[str]) -> bool:
        """Whether what ran is what a notebook says, given its own basis and all its digests."""
        counted = {one for one in self.possible if "*" in one}
        return counted <= now.possible <= self.possible and self.sure <= notebook


@lru_cache(maxsize=512)
def steps(source: str) -> tuple[Step, ...]:
    """A cell's statements; none if it cannot be read."""
    statements = parsed(source) or []
    try:
        return tuple(map(_step, statements, calls_by_statement(statements)))
    except (RecursionError, ValueError):
        return ()


def basis(earlier: Sequence[Step], cell: Sequence[Step], label: str, name: str) -> Basis:
    """What an answer that a cell submits rests on, after some earlier statements."""
    seeds = {
        place: seed for place, step in enumerate(cell) if (seed := _seed(step, label, name))
    } or {place: step for place, step in enumerate(cell) if step.acts}
    before = [*earlier, *cell[: max(seeds, default=-1) + 1]]
    seeds = {len(earlier) + place: seed for place, seed in seeds.items()}
    sure, _ = _traced(before, seeds, True)
    return Basis(sure, *_traced(before, seeds, False))


def digests(cell: Iterable[Step]) -> set[str]:
    """Every digest that some statements can put in a basis."""
    found = set()
    for step in cell:
        found.add(step.digest)
        for call in step.calls:
            found |= {_digest(value, call.label, name) for name, value in call.arguments.items()}
    return found


def _seed(step: Step, label: str, name: str) -> Step | None:
    for call in () if step.deferred else step.calls:
        if call.label in (label, "") and (name in call.arguments or call.unpacks):
            if not (call.plain and name in call.arguments):
                return step
            value = call.arguments[name]
            return Step(_digest(value, call.label, name), _simple(value))
    return None


def _traced(
    before: list[Step], seeds: dict[int, Step], last_only: bool
) -> tuple[frozenset[str], frozenset[str]]:
    deferred = {name: step.deferred for step in before for name in step.flow.binds}
    found: set[str] = set()
    needed: set[str] = set()
    runs: Counter[str] = Counter()
    for place in reversed(range(len(before))):
        step = seeds.get(place, before[place])
        if place in seeds or not needed.isdisjoint(step.flow.alters):
            found.add(step.digest)
            if step.adds_up and not last_only:
                runs[step.digest] += 1
                found.add(f"{step.digest}*{runs[step.digest]}")
            needed -= step.flow.alters if last_only else step.flow.binds
            reads = step.flow.reads
            if last_only:
                reads -= step.flow.alters - step.flow.binds
            needed |= _with_functions(reads, deferred)
    return frozenset(found - {""}), frozenset(needed)


def _with_functions(reads: frozenset[str], deferred: dict[str, frozenset[str]]) -> set[str]:
    names, waiting = set(reads), list(reads)
    while waiting:
        more = deferred.get(waiting.pop(), frozenset()) - names
        names |= more
        waiting += more
    if "given" in names:
        names.add("student_id")
    return names - {"given", "submit"}


def _step(statement: ast.stmt, calls: list[Call]) -> Step:
    flow, deferred = _flow([statement]), frozenset[str]()
    if isinstance(statement, _DEFINITION):
        deferred = _free(statement)
    elif isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Lambda):
        flow, deferred = flow._replace(reads=frozenset()), flow.reads
    imports = isinstance(statement, ast.Import | ast.ImportFrom)
    shows = isinstance(statement, ast.Expr) and bool(flow.reads & {"print", "display"})
    acts = not (calls or shows or isinstance(statement, _DEFINITION | ast.Assign))
    return Step(
        "" if imports else _digest(statement),
        flow,
        statement.end_lineno or 0,
        deferred,
        tuple(calls),
        acts,
        any(map(_adds_up, ast.walk(statement))),
    )


def _adds_up(node: ast.AST) -> bool:
    match node:
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.BinOp() | ast.UnaryOp() as value):
            return name in _simple(value).reads
        case ast.Call(func=ast.Attribute(attr="append" | "extend" | "insert")):
            return True
    return isinstance(node, ast.AugAssign)


def _flow(code: Iterable[ast.AST]) -> _Flow:
    """Of statements that run one after another."""
    total = _Flow()
    for one in map(_flow_of, code):
        reads = total.reads | one.reads - total.binds
        total = _Flow(reads, total.binds | one.binds, total.alters | one.alters)
    return total


def _flow_of(node: ast.AST) -> _Flow:
    if isinstance(node, ast.If):
        test, yes, no = _simple(node.test), _flow(node.body), _flow(node.orelse)
        reads, alters = test.reads | yes.reads | no.reads, test.alters | yes.alters | no.alters
        return _Flow(reads, yes.binds & no.binds, alters)
    if isinstance(node, _DEFINITION | ast.alias):
        name = frozenset([getattr(node, "asname", None) or node.name.partition(".")[0]])
        return _Flow(frozenset(), name, name)
    if isinstance(node, ast.stmt | ast.ExceptHandler) and {"body", "names"} & {*node._fields}:
        return _flow(ast.iter_child_nodes(node))
    return _simple(node)


def _simple(root: ast.AST) -> _Flow:
    """Of an expression, or a statement with no block."""
    reads: set[str] = set()
    binds: set[str] = set()
    alters: set[str] = set()
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Lambda | _COMPREHENSION):
            reads |= _free(node)
            continue
        waiting += ast.iter_child_nodes(node)
        match node:
            case ast.Name(id=name, ctx=ast.Load()) | ast.AugAssign(target=ast.Name(id=name)):
                reads.add(name)
            case ast.Name(id=name, ctx=ast.Store()):
                binds.add(name)
            case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                alters.add(_owner(node))
            case ast.Expr(value=ast.Call(func=ast.Attribute() as method)):
                alters |= {_owner(method)} if method.attr in _CHANGE_IN_PLACE else set()
    return _Flow(frozenset(reads), frozenset(binds), frozenset(binds | alters))


def _owner(node: ast.expr) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return getattr(node, "id", "")


def _free(scope: ast.AST) -> frozenset[str]:
    """The names that a function or a comprehension takes from outside."""
    nodes = list(ast.walk(scope))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    own = {node.arg for node in nodes if isinstance(node, ast.arg)}
    own |= {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return frozenset({name.id for name in names} - own)


def _digest(code: ast.AST, *place: str) -> str:
    """The same for any layout or comments. Unlike ``ast.dump``, also for any version of Python."""
    words = list(place)
    for node in ast.walk(code):
        words.append(type(node).__name__)
        for name, value in ast.iter_fields(node):
            if isinstance(value, ast.AST):
                words.append(name)
            elif isinstance(value, list):
                words += [name] * len(value)
            elif value is not None:
                words.append(hex(value) if isinstance(value, int) else ascii(value))
    return digest(" ".join(words))[:8]
