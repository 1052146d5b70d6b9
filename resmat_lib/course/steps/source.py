"""A cell's code, read but not run: its comments, and the lines that some results depend on."""

from __future__ import annotations

import ast
import io
import re
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

_NOT_WORDS = re.compile(r"solu[tc]i[oó]n\W*$|noqa|type:|fmt:|ruff:|NBVAL", re.IGNORECASE)
_MUTATORS = ("append", "extend", "insert", "update", "sort", "pop", "remove", "reverse")


class Source:
    """The statements of a cell."""

    def __init__(self, text: str) -> None:
        with warnings.catch_warnings(action="ignore"):
            self.body = ast.parse(text).body
        self.stores = Counter(name for line in self.body for name in stored(line))
        """How many times the cell sets each name."""
        self._beside: dict[int, str] = {}
        self._alone: dict[int, str] = {}
        for token in tokenize.generate_tokens(io.StringIO(text).readline) if "#" in text else ():
            words = token.string.lstrip("#").strip()
            if token.type == tokenize.COMMENT and not _NOT_WORDS.match(words):
                alone = token.line.lstrip().startswith("#")
                (self._alone if alone else self._beside)[token.start[0]] = words

    def words(self, line: ast.stmt, last: int | None = None) -> str:
        """The comments just above a statement, and beside it down to its ``last`` line."""
        first = line.lineno
        while first - 1 in self._alone:
            first -= 1
        end = line.lineno if hasattr(line, "body") else last or line.end_lineno or line.lineno
        found = (self._alone.get(n) or self._beside.get(n) for n in range(first, end + 1))
        return " ".join(words for words in found if words)


@lru_cache(maxsize=256)
def source_of(text: str) -> Source:
    """A cell's code, which is read once for all its variants."""
    return Source(text)


def stored(node: ast.AST) -> list[str]:
    """The cell's names that a statement sets, or whose contents it changes."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    if isinstance(node, ast.Lambda | ast.comprehension):
        return []
    if isinstance(node, ast.Name):
        return [node.id] if isinstance(node.ctx, ast.Store) else []
    if isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.value, ast.Name):
        changed = isinstance(node.ctx, ast.Store) or getattr(node, "attr", "") in _MUTATORS
        return [node.value.id] if changed else []
    return [name for child in ast.iter_child_nodes(node) for name in stored(child)]


def loaded(node: ast.AST) -> set[str]:
    """The names from outside that some code reads."""
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    if isinstance(node, ast.AugAssign):
        return {*stored(node.target), *loaded(node.value)}
    names = {name for child in ast.iter_child_nodes(node) for name in loaded(child)}
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        lines = node.body if isinstance(node.body, list) else []
        names -= {argument.arg for argument in node.args.args}
        names -= {name for line in lines for name in stored(line)}
    for loop in getattr(node, "generators", ()):
        names -= {*stored(loop.target)}
    return names


def call_of(line: ast.stmt, name: str) -> ast.Call | None:
    """The call to a function that a statement consists of."""
    call = line.value if isinstance(line, ast.Expr) else None
    return call if isinstance(call, ast.Call) and getattr(call.func, "id", "") == name else None


def answer_in(line: ast.stmt) -> tuple[str, ast.expr] | None:
    """The name and the expression, if a statement is a call of ``answer``."""
    call = call_of(line, "answer")
    if call is None:
        return None
    given = dict(zip(("name", "value"), call.args, strict=False))
    given |= {str(word.arg): word.value for word in call.keywords}
    name = given.get("name")
    return (str(name.value), given["value"]) if isinstance(name, ast.Constant) else None


def needed(
    body: Sequence[ast.stmt], answers: Iterable[str], drawn: Mapping[str, set[str]]
) -> dict[ast.stmt, set[str]]:
    """The statements that the values of some answers depend on, with the names that they do.

    ``drawn`` has the names that are read for each answer that is a diagram.
    """
    found: dict[ast.stmt, set[str]] = {}
    _gather(body, {**dict.fromkeys(answers), **drawn}, set(), found)
    return found


def _gather(
    body: Sequence[ast.stmt],
    answers: Mapping[str, set[str] | None],
    names: set[str],
    found: dict[ast.stmt, set[str]],
) -> set[str]:
    """Work backwards from the names that are read later, and return those read from before."""
    names = set(names)
    for line in reversed(body):
        if isinstance(line, ast.If):
            count = len(found)
            sides = [_gather(side, answers, names, found) for side in (line.body, line.orelse)]
            if len(found) > count:
                found[line], names = set(), sides[0] | sides[1] | loaded(line.test)
        elif (answer := answer_in(line)) and answer[0] in answers:
            found[line] = set()
            read = answers[answer[0]]
            names |= loaded(answer[1]) if read is None else read
        elif used := names & {*stored(line)}:
            found[line] = used
            parts: list[ast.AST] = [line]
            if isinstance(line, ast.Assign) and not any(map(loaded, line.targets)):
                names -= used
                parts = [value for target, value in pairs(line) if used & {*stored(target)}]
            names |= {name for part in parts for name in loaded(part)}
    return names


def pairs(line: ast.Assign) -> list[tuple[ast.expr, ast.expr]]:
    """The targets and their expressions: two of each for ``a, b = x, y``."""
    target, value = line.targets[0], line.value
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple) and not line.targets[1:]:
        starred = any(isinstance(part, ast.Starred) for part in (*target.elts, *value.elts))
        return [(target, value)] if starred else list(zip(target.elts, value.elts, strict=True))
    return [(target, value) for target in line.targets]
