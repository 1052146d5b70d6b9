"""Python's errors, said as what to change in the line."""

from __future__ import annotations

import difflib
import inspect
import keyword
import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import pint

from resmat_lib import units
from resmat_lib.course.cells import Cells
from resmat_lib.course.faults.layout import cell_that_sets
from resmat_lib.course.faults.silent import COMMA, POWER
from resmat_lib.errors import DimensionError, EvidenceError, ResmatError

_UNITS = [name for name, value in vars(units).items() if isinstance(value, pint.Unit)]
_LIBRARY = dir(sys.modules["resmat_lib"])  # its public names, none of which this loads
_MATHS = ["pi", "sqrt", "sin", "cos", "tan", "arcsin", "arccos", "arctan", "exp", "log", "log10"]
_MEANT = {
    **{"sen": "sin", "tg": "tan", "ln": "log", "raiz": "sqrt", "π": "pi", "atan": "arctan"},
    **{"asin": "arcsin", "acos": "arccos", "ton": "tonf", "grados": "deg", "degrees": "deg"},
    **{"respuesta": "answer", "variar": "vary", "true": "True", "false": "False"},
}
_TIMES = "Put * between things that are multiplied, as in 5 * kN and 2 * (a + b)."
_NUMBER = r"(?<![\w.])(?>\d+\.?\d*(?:[eE][-+]?\d+)?)"

# The first pattern that the line holds, outside its quotes and its comment, gives the remedy.
_SYNTAX = {
    "[“”‘’«»´`]": 'Use straight quotes, as in "M".',
    "[²³⁴⁻]|\\^": POWER,
    "[×·⋅]": "Write * to multiply.",
    "[−–—]": "Write a minus sign with the keyboard's hyphen: -.",
    "[°º]": "Write an angle as 30 * deg, and a change of temperature as 30 * degC.",
    "√": "Write a square root as (a + b) ** 0.5.",
    "[\xa0\u200b\u202f]": "The line holds an invisible character. Type its spaces again.",
    r"^\s*[%!]": "A line that starts with % or ! belongs in the notebook's first code cell.",
    r"\d *% *(?:$|[,)*])": "Write a percentage as a share: 0.02 for 2 %.",
    r"[\d*/] *in\b(?! *[\w(\[])": "The inch is called inch, as in 5 * inch.",
    rf"^\s*(?:{'|'.join(keyword.kwlist)}) *=": "Python keeps that name for itself. Use another.",
    r"\\|\$|_\{": "Write code, not LaTeX: M_max = q * l**2 / 8.",
    r"\d,\d": COMMA,
    r"\d \d|\.\d+\.\d": "Put no mark between thousands: write 200000 or 200e3.",
    r"^[^=(]*(?:\w +\w|[-+*/'])[^=(]*=(?!=)": (
        "The left of = must be one name with no spaces, such as M_max."
    ),
    rf"{_NUMBER} *[^\W\d]|[\w)] +(?!(?:{'|'.join(keyword.kwlist)})\b)\w|\)\w": (
        f"{_TIMES} Put a comma between the values in a call, and # before a remark."
    ),
}
_MESSAGES = {
    "indent": "Delete the spaces at the start of the line, or align it with the line above.",
    "never closed": "A bracket that opens in this line is never closed. Close it.",
    "unmatched|does not match": "A closing bracket has no partner. Check the brackets.",
    "unterminated": "A text has lost its closing quote. Add it.",
    "positional argument follows": f"Values with a name, such as step=5, go last. {COMMA}",
}


def remedy(error: Exception, line: str, names: Mapping[str, Any], cells: Cells) -> str:
    """What to change in a line that failed. ``names`` is what the cells had set by then."""
    text = str(error)
    if isinstance(error, SyntaxError):
        return _syntax_remedy(error, line)
    if isinstance(error, EvidenceError) and "the source prints" in text:
        return f"{text} If you changed the data, delete printed= and claimed=."
    if isinstance(error, pint.DimensionalityError | DimensionError):
        return _mixed(error, line, names)
    if isinstance(error, ResmatError):
        return text
    if isinstance(error, NameError) and error.name:
        return _unknown(error.name, line, names, cells)
    if isinstance(error, ImportError):
        if found := re.match(r"cannot import name '(\w+)'", text):
            return _unknown(found[1], "", {}, None)
        return f"{text}. The course's names come from resmat_lib, and units from resmat_lib.units."
    if isinstance(error, ZeroDivisionError):
        return "This line divides by zero. Check the divisor, and the ranges in vary()."
    if re.search(r"\d,\d", line):
        return f"{COMMA} ({text})"
    if found := re.match(r"(\w+)\S*\(\) got an unexpected keyword argument '(\w+)'", text):
        options = inspect.signature(names.get(found[1], lambda: None)).parameters
        listed = f" Its options are {', '.join(options)}." if options else ""
        return f"{found[1]}() has no option {found[2]}.{_nearest(found[2], options) or listed}"
    if "is not callable" in text:
        return f"{_TIMES} If you meant a function, check that no datum has its name."
    if "required positional" in text:
        return f'A value is missing: {text}. A whole call looks like answer("M", M, kN * m).'
    if re.search("'str'|sequence", text):
        return f"This line calculates with text or a list. Write 5 * kN with no quotes. ({text})"
    if re.search("'Unit'", text):
        return f"A unit needs a number before it, as in 1 * kN. ({text})"
    return f"Python stops at this line: {text}. Compare it with the examples in docs/authoring.md."


def _syntax_remedy(error: SyntaxError, line: str) -> str:
    code = re.sub(
        r""""[^"]*"|(?<!\w)'[^']*'|#.*""", lambda found: '""' * (found[0][0] != "#"), line
    )
    remedies = [
        *(remedy for sign, remedy in _MESSAGES.items() if re.search(sign, error.msg)),
        *(remedy for sign, remedy in _SYNTAX.items() if re.search(sign, code)),
        f"Python cannot read this line ({error.msg}). Check its signs, commas and brackets.",
    ]
    return remedies[0]


def _mixed(error: Any, line: str, names: Mapping[str, Any]) -> str:
    text = f"{error} Check the formula, and that each datum has its unit."
    if isinstance(error, pint.DimensionalityError):
        one, other = (units.kind_of(units.ureg.Unit(u)) for u in (error.units1, error.units2))
        text = f"This line mixes {one} with {other}. Check that each number has its unit."
        if re.search(r"\bsqrt\(", line):
            text += " A square root keeps its units if you write it as (a + b) ** 0.5."
    if "symbols(" in line or any(map(units.is_symbolic, map(names.get, re.findall(r"\w+", line)))):
        text += " Symbols cannot be mixed with numbers that have units."
    hidden = [name for name in _UNITS if units.is_quantity(names.get(name))]
    if hidden:
        text += f" {hidden[0]} is one of your data here, so it cannot also be used as a unit."
    return text


def _unknown(name: str, line: str, names: Mapping[str, Any], cells: Cells | None) -> str:
    if re.search(rf"\b(?:ask|answer)\( *{name}\b", line):
        return 'Put the id or the name in quotes, as in ask("MY-1") and answer("M", M, kN * m).'
    if re.match(rf"\s*{name} *(?:==|:)", line):
        return f"Give {name} its value with one = sign."
    if cells and (number := cell_that_sets(name, cells)):
        return (
            f"{name} comes from cell {number}, but an exercise runs only the notebook's first "
            "code cell, its cell with ask() and its solution. Move that line to one of them."
        )
    if adding := _importing(name):
        return f"{name} is not imported.{adding}"
    own = [one for one in names if not one.startswith("__")]
    known = [*own, *_UNITS, *_LIBRARY, *_MATHS]
    same = [one for one in known if one.lower() == name.lower()]
    same += [one for one in _UNITS if f"{one}s" == name.lower()]
    if meant := _MEANT.get(name.lower()) or next(iter(same), None):
        adding = "" if meant in names else _importing(meant)
        return f"{name} is not known. Did you mean {meant}?{adding}"
    if (power := re.fullmatch(r"(\D+)([234])", name)) and power[1] in known:
        return f"{name} is not known. Did you mean {power[1]}**{power[2]}?"
    for one, other in ((name[:cut], name[cut:]) for cut in range(len(name), 0, -1)):
        if one in known and other in known:
            return f"{name} is not known. Did you mean {one} * {other}?"
    if re.search(rf"\b{name} *\(", line):
        return f"{name}() is not known.{_nearest(name, known) or ' Check its spelling.'}"
    if name[1:] and re.search(rf"\d *[*/] *{name}\b", line):
        near = _nearest(name, known) or f" The units are {', '.join(_UNITS)}."
        return f"{name} is neither a unit nor one of your data.{near}"
    return (
        f"{name} has no value yet.{_nearest(name, known)} Give it one in a line above, or make "
        f'it a symbol: {name} = symbols("{name}").'
    )


def _importing(name: str) -> str:
    homes = {"resmat_lib.units": _UNITS, "resmat_lib": _LIBRARY, "numpy": _MATHS}
    lines = [f"from {home} import {name}" for home, held in homes.items() if name in held]
    lines += {"np": ["import numpy as np"], "math": ["import math"]}.get(name, [])
    return f" Add this line to the notebook's first code cell: {lines[0]}" if lines else ""


def _nearest(name: str, known: Iterable[str]) -> str:
    near = difflib.get_close_matches(name, set(known), n=3)
    return f" Did you mean {' or '.join(near)}?" if near else ""
