"""Slips that Python would run without complaint, and that would give a wrong key."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

POWER = "Write a power with **, as in L**2. In Python, ^ is not a power."
COMMA = (
    "Write a decimal with a point, as in 5.5, and put no mark between thousands. "
    "If these are two values, put a space after the comma."
)
_SPACED = "Write a decimal with a point. Put two values in brackets."


class Slip(NamedTuple):
    """A line of a cell, and its remedy."""

    line: int
    remedy: str
    certain: bool = False
    """If not, the line may be right as it stands."""


def silent_slips(tree: ast.Module, source: str) -> Iterator[Slip]:
    """Every slip in a cell."""
    lines = source.encode().splitlines()
    ranges = {node.value for node in ast.walk(tree) if isinstance(node, ast.keyword)}

    def joined(items: list[ast.expr]) -> list[tuple[ast.expr, ast.expr]]:
        """The neighbours that are written digit, comma, digit."""
        return [
            (a, b)
            for a, b in pairwise(items)
            if (b.lineno, b.col_offset - 1) == (a.end_lineno, a.end_col_offset)
            and lines[b.lineno - 1][b.col_offset - 2 : b.col_offset + 1 : 2].isdigit()
            and _ends_in_a_number(a)
        ]

    for node in ast.walk(tree):
        match node:
            case ast.BinOp(op=ast.BitXor(), left=left, right=right):
                if not isinstance(left, ast.Compare) and not isinstance(right, ast.Compare):
                    yield Slip(node.lineno, POWER, _is_number(left) or _is_number(right))
            case ast.BinOp(left=ast.Tuple(elts=[_, _] as pair)) if joined(pair):
                yield Slip(node.lineno, COMMA)
            case ast.BinOp(right=ast.Tuple(elts=[_, _] as pair)) if joined(pair):
                yield Slip(node.lineno, COMMA)
            case ast.Assign(targets=[ast.Name()], value=ast.Tuple(elts=[first, *rest]) as value):
                if (value.lineno, value.col_offset) != (first.lineno, first.col_offset):
                    continue  # it has brackets
                if not rest:
                    yield Slip(node.lineno, "Delete the comma at the end of the line.")
                elif joined(value.elts) and (len(rest) == 1 or _is_product(rest[-1])):
                    yield Slip(node.lineno, COMMA, len(rest) == 1 and _has_unit(rest[0]))
                elif re.fullmatch(r"\(-?[1-9]\d*, \d+ [*/][^,]*\)", ast.unparse(value)):
                    yield Slip(node.lineno, _SPACED)
            case ast.Call(func=ast.Name(id="sin" | "cos" | "tan"), args=[ast.Constant(int(angle))]):
                if angle > 6:
                    yield Slip(node.lineno, f"A bare angle is in radians. Write {angle} * deg.")
            case ast.Call(func=ast.Name(id="vary" | "answer")) if joined(node.args):
                yield Slip(joined(node.args)[0][1].lineno, COMMA)
            case ast.Call(args=items) | ast.Tuple(elts=items) | ast.List(elts=items):
                pairs = joined(items)
                # [1,5, 2,5] is two numbers. (0,2 * m) and between=(1,3 * m) are two as well.
                mixed = 2 * len(pairs) == len(items) > 2 and isinstance(node, ast.List | ast.Tuple)
                for a, b in pairs:
                    if mixed or (node not in ranges and _is_product(b) and ast.unparse(a) != "0"):
                        yield Slip(b.lineno, COMMA)


def _is_number(node: ast.expr) -> bool:
    """Such as ``2``, ``-1`` or ``(1 / 3)``."""
    return bool(re.fullmatch(r"[-+*/(). \d]+", ast.unparse(node)))


def _has_unit(node: ast.expr) -> bool:
    """Whether it is a product of numbers and units alone."""
    from resmat_lib import units

    names = [one.id for one in ast.walk(node) if isinstance(one, ast.Name)]
    return bool(names) and all(isinstance(getattr(units, one, 0), units.ureg.Unit) for one in names)


def _ends_in_a_number(node: ast.expr) -> bool:
    """Not so of ``p0``, nor of ``L**2``."""
    if isinstance(node, ast.BinOp) and not isinstance(node.op, ast.Pow):
        return _ends_in_a_number(node.right)
    if isinstance(node, ast.UnaryOp):
        return _ends_in_a_number(node.operand)
    return isinstance(node, ast.Constant) and type(node.value) is int


def _is_product(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div)
