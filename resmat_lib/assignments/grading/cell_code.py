"""What a cell of a submission says, read from its syntax tree. Nothing is ever run."""

from __future__ import annotations

import ast
import re
import warnings
from functools import lru_cache
from typing import NamedTuple

LONGEST_CELL = 100_000
"""Characters."""

_MAGIC = re.compile(r"(?m)^([ \t]*)[%!][%a-zA-Z].*")
_CALL = re.compile(r"(?m)^[^#\n]{0,80}?\bsubmit ?\(\s{0,80}[\"'“”‘’]?([Qq]\d+)")
_CALL_START = re.compile(r"(?m)^[ \t]*(?=submit\s*\()")
_LONGEST_CALL = 20


class Call(NamedTuple):
    """One ``submit``: its question, and the expression passed for each answer."""

    label: str
    arguments: dict[str, ast.expr]
    before: list[ast.stmt]
    """The cell's statements up to it."""
    unpacks: bool
    """Whether it has ``**answers``, whose names only its output can tell."""
    nameless: bool
    """Whether it passes an answer with no name before it."""


def parsed(source: str) -> list[ast.stmt] | None:
    """A cell's statements, or None if it is not Python."""
    if len(source) > LONGEST_CELL:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # "\\pi" in quotes warns
            return ast.parse(_MAGIC.sub(r"\1pass", source).strip()).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def submit_calls(source: str) -> tuple[list[Call], set[str]]:
    """A cell's calls, and the questions whose call is there but cannot be read.

    A call that is sound is read even if the working above it is not.
    """
    statements = parsed(source)
    if statements is not None:
        return _calls(statements), set()
    calls = []
    for start in list(_CALL_START.finditer(source[-LONGEST_CELL:]))[-5:]:
        lines = source[-LONGEST_CELL:][start.end() :][:5000].split("\n")[:_LONGEST_CALL]
        attempts = (parsed("\n".join(lines[: count + 1])) for count in range(len(lines)))
        calls += _calls(next(filter(None, attempts), []))
    named = {label.upper() for label in _CALL.findall(source[-LONGEST_CELL:])}
    return calls, named - {call.label for call in calls}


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


def same_code(
    one: list[ast.stmt] | ast.expr | None, other: list[ast.stmt] | ast.expr | None
) -> bool:
    """Whether two pieces of code differ in nothing but layout and comments."""

    def dumped(code: list[ast.stmt] | ast.expr | None) -> list[str]:
        return [ast.dump(node) for node in (code if isinstance(code, list) else [code]) if node]

    try:
        return dumped(one) == dumped(other)
    except (RecursionError, ValueError):
        return False


def names_in(nodes: list[ast.stmt] | list[ast.expr], use: type[ast.expr_context]) -> set[str]:
    """The names that some code reads (``ast.Load``) or sets (``ast.Store``)."""
    return {
        node.id
        for root in nodes
        for node in ast.walk(root)
        if isinstance(node, ast.Name) and isinstance(node.ctx, use)
    }


@lru_cache(maxsize=64)
def names_set(source: str) -> set[str]:
    """The names that a cell gives values to."""
    return names_in(parsed(source) or [], ast.Store)


def _calls(statements: list[ast.stmt]) -> list[Call]:
    calls = []
    for place, statement in enumerate(statements):
        for node in ast.walk(statement):
            if (
                isinstance(node, ast.Call)
                and getattr(node.func, "id", "") == "submit"
                and node.args
            ):
                label = (typed(node.args[0]) or "").strip().upper()
                arguments = {given.arg: given.value for given in node.keywords if given.arg}
                unpacks = len(arguments) < len(node.keywords)
                calls.append(
                    Call(label, arguments, statements[:place], unpacks, len(node.args) > 1)
                )
            if len(calls) > 500:
                return calls
    return calls
