"""What a cell of a submission says, read from its syntax tree. Nothing is ever run."""

from __future__ import annotations

import ast
import re
import textwrap
import warnings
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.answers.parsing.marks import beyond_doubt
from resmat_lib.assignments.typed_text import mended, with_backslashes

LONGEST_CELL = 100_000
"""Characters."""

MAY_SUBMIT = re.compile(r"""submit\s*\(|\(\s*["'][Qq]\d+["']\s*,""")
"""Finds every cell that has a call, under any name."""

_TIMED = re.compile(r"(?m)^([ \t]*(?:\w+ ?= ?)?)%(?:time|timeit|prun)(?: +-[nr] ?\d+| +-\w)* +")
_MAGIC = re.compile(r"(?m)^([ \t]*)(?:(?:\w+ ?= ?)?[%!?][%?a-zA-Z].*|[\w.]+\?+ *$)")
_LABEL = re.compile(r"Q\d+")
_CALL = re.compile(r"""\bsubmit ?\(\s{0,80}["'“”‘’]?([Qq]\d+)""")
_CALL_START = re.compile(r"(?m)^[ \t>]*(?:%time )?(?=submit\s*\()")
_COMMENT = re.compile(r"(?m)#.*")
_LONGEST_CALL = 20


class Call(NamedTuple):
    """One ``submit``: its question, and the expression passed for each answer."""

    label: str
    """Empty if it is computed."""
    arguments: dict[str, ast.expr]
    texts: dict[str, str]
    """Those arguments that can be read with nothing run."""
    direct: bool
    """Whether the function is called ``submit``. If not, it only looks like it."""
    plain: bool
    """Whether it is ``submit`` and a statement of its own, outside any block."""
    unpacks: bool
    """Whether it has ``**answers``, whose names only its output can tell."""
    nameless: bool
    """Whether it passes an answer with no name before it."""

    def gives(self, name: str) -> bool:
        """Whether it may pass an answer that is not blank."""
        return bool(self.texts.get(name, "?").strip()) if name in self.arguments else self.unpacks


@lru_cache(maxsize=128)
def search(pattern: re.Pattern[str], source: str) -> re.Match[str] | None:
    """Search a cell. The longest, which holds the data, is the same in a whole class's files."""
    return pattern.search(source)


def parsed(source: str) -> list[ast.stmt] | None:
    """A cell's statements, or None if it is not IPython."""
    if len(source) > LONGEST_CELL:
        return None
    statements = _python(source)
    if statements is None:
        plain = _MAGIC.sub(r"\1pass", _TIMED.sub(r"\1", textwrap.dedent(mended(source))))
        statements = _python(plain.strip())
    return statements


def submit_calls(source: str) -> tuple[list[Call], set[str]]:
    """A cell's calls, and the questions with a call that is there but cannot be read.

    A call that is sound is read even if the working above it is not.
    """
    statements = parsed(source)
    if statements is not None:
        return [call for calls in calls_by_statement(statements) for call in calls], set()
    calls = loose_calls(source)
    named = _CALL.findall(_COMMENT.sub("", source[-LONGEST_CELL:]))
    return calls, set(Counter(map(str.upper, named)) - Counter(call.label for call in calls))


def loose_calls(text: str) -> list[Call]:
    """The calls that begin a line of some text that is not Python as a whole."""
    calls: list[Call] = []
    for piece in _CALL_START.split(text[-LONGEST_CELL:])[1:][-200:]:
        lines = piece[:5000].split("\n")[:_LONGEST_CALL]
        ends = (end for end, line in enumerate(lines, 1) if ")" in line)
        attempts = (parsed("\n".join(lines[:end])) for end in ends)
        for found in calls_by_statement(next(filter(None, attempts), [])):
            calls += found
    return calls


def calls_by_statement(statements: list[ast.stmt]) -> list[list[Call]]:
    """The calls in each statement of a cell."""
    found = []
    holding: dict[str, ast.expr] = {}
    for statement in statements:
        nodes = _nodes(statement)
        for node in nodes if holding else ():
            if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
                holding.pop(node.id, None)
        calls = (_call(node, statement, holding) for node in nodes if isinstance(node, ast.Call))
        found.append([call for call in calls if call])
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Constant(value=str()) as text):
                holding[name] = text
    return found


def typed(expression: ast.expr) -> str | None:
    """The text of a literal, or None for a value that has to be computed."""
    sign = ""
    if isinstance(expression, ast.UnaryOp) and isinstance(expression.op, ast.USub):
        sign, expression = "-", expression.operand
    if not isinstance(expression, ast.Constant):
        return None
    value = expression.value
    if isinstance(value, int) and value.bit_length() > 1000:
        return None
    return "" if value is None or value is Ellipsis else f"{sign}{value!s}"


def assigned_text(source: str, name: str) -> str | None:
    """The last literal that a cell assigns to a name; None if there is none."""
    statements = parsed(source)
    if statements is None:  # such as an id with leading zeros and no quotes
        found = re.findall(rf"(?m)^[ \t]*{name}[ \t]*=([^#\n]*)", source[:LONGEST_CELL])
        return found[-1].strip(" \t\"'“”‘’") if found else None
    for statement in reversed(statements):
        targets = getattr(statement, "targets", None) or [getattr(statement, "target", None)]
        value = getattr(statement, "value", None)
        if value is not None and any(getattr(target, "id", "") == name for target in targets):
            return typed(value)
    return None


def _python(source: str) -> list[ast.stmt] | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # "\\pi" in quotes warns
            return ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _nodes(statement: ast.stmt) -> list[ast.AST]:
    """All of a statement's nodes; for a call of literals, the commonest by far, just the call."""
    if isinstance(statement, ast.Expr) and isinstance(call := statement.value, ast.Call):
        passed = [*call.args, *(given.value for given in call.keywords)]
        if isinstance(call.func, ast.Name) and all(type(one) is ast.Constant for one in passed):
            return [call]
    return list(ast.walk(statement))


def _call(node: ast.Call, statement: ast.stmt, holding: dict[str, ast.expr]) -> Call | None:
    if not node.args:
        return None
    label = (typed(node.args[0]) or "").strip().upper()
    direct = getattr(node.func, "id", "") == "submit"
    if not (direct or (node.keywords and _LABEL.fullmatch(label))):
        return None
    alone = isinstance(statement, ast.Expr | ast.Assign) and statement.value is node
    arguments = {given.arg: given.value for given in node.keywords if given.arg}
    known = holding if alone else {}
    texts = {
        name: text
        for name, value in arguments.items()
        if (text := _answer(known.get(getattr(value, "id", ""), value))) is not None
    }
    unpacks = len(arguments) < len(node.keywords)
    return Call(label, arguments, texts, direct, direct and alone, unpacks, len(node.args) > 1)


def _answer(expression: ast.expr) -> str | None:
    text = typed(expression)
    if text is None:
        return None
    quoted = isinstance(getattr(expression, "value", None), str)
    return with_backslashes(text) if quoted else beyond_doubt(text)
