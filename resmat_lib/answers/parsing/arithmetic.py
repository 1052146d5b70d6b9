"""Works out arithmetic that has units inside it: ``35 kN/(pi*(10 mm)^2)``."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import islice, product

import numpy as np

from resmat_lib.answers.parsing.measures import measures
from resmat_lib.answers.parsing.numbers import sensible, with_signs
from resmat_lib.answers.parsing.parser import parsed
from resmat_lib.answers.parsing.text import DIGITS, Unreadable
from resmat_lib.answers.parsing.tokens import FUNCTION_NAMES
from resmat_lib.answers.parsing.trees import Node, value_of, walk
from resmat_lib.answers.parsing.unit_names import PLAIN, SPEED, Dimension, Measure

_STAND_INS = tuple(f"q{letter}" for letter in "abcdefghijkl")
_NAME = (
    rf"(?!(?:{'|'.join([*FUNCTION_NAMES, 'pi', 'π'])})(?![a-z]))(?:[^\W\d]+|[°%])"
    r"(?:\^(?:\(-?\d\)|-?\d)(?![\d.])|[234](?![\d.]))?"
)
_PART = re.compile(
    rf"(?P<unit>(?!e[-+]?\d){_NAME}(?:(?: ?[*/] ?|[-. ]){_NAME})*)|e[-+]?\d+|[^\W\d]+", re.I
)
_POWER_OF_TEN = re.compile(rf"(?<![\d.^])({DIGITS}) ?\* ?10 ?\^ ?(?:\(([-+]?\d+)\)|([-+]?\d+))")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "over": -1.0}


def is_arithmetic(text: str) -> bool:
    """Whether a unit is followed by more arithmetic, or stands inside its brackets."""
    after_unit = r"(?:[^\W\d]|[°%])(?:\^?\(?\d\)?)? ?(?:[-+*/]| [xX] ) ?(?:[-(\d.]|pi|π|\w+\()"
    return bool(re.search(rf"{after_unit}|[({{][^()]*\d ?[^\W\d]", text))


@lru_cache(maxsize=1024)
def worked_out(text: str) -> tuple[tuple[float, Dimension], ...]:
    """The value in SI and the dimension, for each meaning of the units. Raises ``Unreadable``."""
    units: dict[str, str] = {}

    def stand_in(part: re.Match[str]) -> str:
        if not part["unit"]:
            return part[0]
        before, after = part.string[: part.start()].rstrip(), part.string[part.end() :].lstrip()
        if not re.search(r"(?:[\d.)]|pi|π)[ *]*$", before) or after[:1].isdigit():
            raise Unreadable("Put a number before each unit, and a sign between two values.")
        if part[0] not in units and len(units) == len(_STAND_INS):
            raise Unreadable("That has too many units. Work it out, and type the result.")
        return f" {units.get(part[0]) or units.setdefault(part[0], _STAND_INS[len(units)])} "

    text = _POWER_OF_TEN.sub(r"\1e\2\3", with_signs(re.sub(r" [xX] (?=[\d(])", "*", text)))
    tree = parsed(" ".join(_PART.sub(stand_in, text).split()), _STAND_INS)
    meanings = [measures(unit) for unit in units]
    if any(unit[0].dimension == SPEED for unit in meanings):  # its 2π may or may not be typed too
        raise Unreadable("A speed cannot be part of arithmetic. Work it out, and type the result.")
    found = []
    for picks in islice(product(*meanings), 16):
        named = dict(zip(units.values(), picks, strict=True))
        if (dimension := _dimension(tree, named)) is not None:
            value = value_of(tree, {name: np.float64(unit.factor) for name, unit in named.items()})
            found.append((sensible(float(value)), tuple(round(power, 6) for power in dimension)))
    if not found:
        raise Unreadable("The units in that arithmetic do not fit together.", "wrong_dimension")
    return tuple(found)


def _dimension(node: Node, units: dict[str, Measure]) -> Dimension | None:
    """None where unlike things are added, or a function is given a unit."""
    if node.op == "symbol":
        return units[node.name].dimension
    parts = [known for part in node.parts if (known := _dimension(part, units)) is not None]
    if len(parts) < len(node.parts):
        return None
    if node.op == "product":
        return tuple(map(sum, zip(*parts, strict=True)))
    if node.op in ("sum", "minus", "abs", "max", "min"):
        return parts[0] if len(set(parts)) == 1 else None
    if node.op in _ROOTS:
        return tuple(power * _ROOTS[node.op] for power in parts[0])
    if node.op == "power" and not any(part.op == "symbol" for part in walk(node.parts[1])):
        return tuple(power * float(value_of(node.parts[1], {})) for power in parts[0])
    return None if any(any(part[:4]) for part in parts) else PLAIN
