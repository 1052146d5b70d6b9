"""Reads exercises from a notebook's cells, without running anything."""

from __future__ import annotations

import ast
import json
import math
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from resmat_lib.errors import ExerciseError

FORMAT = 1
"""The version of the exercise format, kept in a notebook's ``metadata.resmat.format``."""

HEADING = re.compile(r"### (\S+) · (.*)")
ASK = re.compile(r"^ ?ask *\(", re.MULTILINE)
ASKED = re.compile(ASK.pattern + r"""\s*["'“‘]([^"'”’\n]+)""", re.MULTILINE)
_ANSWERED = re.compile(r"""^[^#\n]*\banswer *\(\s*["']?(\w*)""", re.MULTILINE)
_SOLUTION = re.compile(r"\s*#+\s*solu[tc]i[oó]n\W*$", re.IGNORECASE | re.MULTILINE)
_FOLD = re.compile(r"<details[^>]*>\s*(?:<summary>.*?</summary>)?(.*?)</details>", re.DOTALL)


class CellNumbers(NamedTuple):
    """Where an exercise's cells are, counting all the notebook's from 1. A lacking one is 0."""

    heading: int
    last: int
    imports: int
    data: int
    solution: int
    stray: int
    """A later cell with answers that the solution lacks."""


@dataclass(frozen=True)
class Cells:
    """The text of one exercise. A part that the notebook lacks is empty."""

    id: str
    title: str
    notebook: Path
    cell_id: str
    """Of the heading's cell, for links."""
    topic_title: str
    statement: str
    hint: str
    reasoning: str
    imports: str
    data: str
    solution: str
    kinds: tuple[str, ...]
    """The kinds of its answers, as the solution's saved output records them."""
    numbers: CellNumbers


def read_notebook(path: Path) -> dict[str, Any]:
    """A notebook's JSON, or an error that says what is wrong with the file."""
    try:
        notebook = json.loads(path.read_bytes())
    except OSError as error:
        raise ExerciseError(f"Cannot read {path}: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise ExerciseError(
            f"{path} is not a notebook, or is damaged ({error}). "
            "Give an .ipynb file, saved from JupyterLab."
        ) from None
    cells = notebook.get("cells") if isinstance(notebook, dict) else None
    if not isinstance(cells, list) or not all(isinstance(cell, dict) for cell in cells):
        raise ExerciseError(f"{path} is not a notebook: it has no list of cells.")
    version = _table(notebook, "metadata", "resmat").get("format", FORMAT)
    if version not in range(1, FORMAT + 1):
        raise ExerciseError(f"{path} is in exercise format {version}: upgrade resmat to open it.")
    return dict(notebook)


def read_exercises(path: Path) -> tuple[Cells, ...]:
    """Every exercise in a notebook. Cells that a student has added among them are passed over."""
    try:
        status = path.stat()
    except OSError as error:
        raise ExerciseError(f"Cannot read {path}: {error.strerror}.") from None
    return _read(path.resolve(), status.st_mtime_ns, status.st_size)


def source_of(cell: dict[str, Any]) -> str:
    """A cell's text."""
    return "".join(cell.get("source") or "").replace("\r\n", "\n")


def is_solution(cell: dict[str, Any]) -> bool:
    """Whether a cell is tagged as a solution, or says in its first line that it is one."""
    tagged = "solution" in (_table(cell, "metadata").get("tags") or ())
    source = source_of(cell)
    headed = source.partition("\n")[0].strip() == "# Solution"
    meant = _SOLUTION.match(source) and _ANSWERED.search(source)
    return cell.get("cell_type") == "code" and bool(tagged or headed or meant)


def calls(source: str, name: str) -> list[ast.Call]:
    """The calls to a function in a cell's code."""
    if name not in source:
        return []
    try:
        tree = ast.parse(source)
    except SyntaxError:
        return []
    return [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == name
    ]


def _table(value: Any, *keys: str) -> dict[str, Any]:
    """The table under some keys, or an empty one."""
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, dict) else {}


@lru_cache(maxsize=256)
def _read(path: Path, _modified: int, _size: int) -> tuple[Cells, ...]:
    cells = dict(enumerate(read_notebook(path)["cells"], 1))
    text, code = (
        {number: source_of(cell) for number, cell in cells.items() if cell.get("cell_type") == kind}
        for kind in ("markdown", "code")
    )
    title = re.match(r"# (.*)", text.get(1, ""))
    topic = title[1].strip() if title else path.stem
    imports = next((number for number, source in code.items() if source.strip()), 0)
    headings = _headings(text, {id for source in code.values() for id in ASKED.findall(source)})
    found = []
    for start, end in pairwise([*sorted(headings), len(cells) + 1]):
        heading = headings[start]
        body = heading.string[heading.end() :]
        own = {number: code[number] for number in range(start, end) if number in code}
        marked = [number for number in own if is_solution(cells[number])]
        data, solution, stray = _parts(own, marked)
        prose = "\n".join(text.get(number, "") for number in range(start + 1, solution or end))
        outputs = cells.get(solution, {}).get("outputs") or ()
        notes = [_table(output, "metadata", "resmat") for output in outputs]
        found.append(
            Cells(
                id=heading[1],
                title=heading[2].strip(),
                notebook=path,
                cell_id=str(cells[start].get("id", "")),
                topic_title=topic,
                statement=_FOLD.sub("", body).strip(),
                hint="\n\n".join(fold.strip() for fold in _FOLD.findall(body)),
                reasoning="\n\n".join(fold.strip() for fold in _FOLD.findall(prose)),
                imports=code.get(imports, ""),
                data=code.get(data, ""),
                solution=code.get(solution, ""),
                kinds=tuple(dict.fromkeys(note["kind"] for note in notes if "kind" in note)),
                numbers=CellNumbers(start, end - 1, imports, data, solution, stray),
            )
        )
    return tuple(found)


def _headings(text: dict[int, str], asked: set[str]) -> dict[int, re.Match[str]]:
    """The id and title that open cells. Few keyboards have ·, so an asked id may do without."""
    found = {number: match for number, source in text.items() if (match := HEADING.match(source))}
    for separator in (r"(?:\s*[·•:]|\.(?!\S)|\s+[-–—.*|]+)", r"(?!\S)"):
        asked = asked - {match[1] for match in found.values()}
        if not asked:
            break
        ids = "|".join(map(re.escape, sorted(asked, key=len, reverse=True)))
        loose = re.compile(rf"\s*#{{1,6}}\s*({ids}){separator}[^\S\n]*(.*)")
        for number in text.keys() - found.keys():
            if match := loose.match(text[number]):
                found[number] = match
    return found


def _parts(code: dict[int, str], marked: list[int]) -> tuple[int, int, int]:
    """The numbers of the data cell, the solution, and a stray cell of answers."""
    asking = [number for number, source in code.items() if ASK.search(source)]
    data = next((number for number in asking if not marked or number < marked[0]), 0)
    # Past another ask() lie the cells of an exercise whose heading is at fault.
    end = next((n for n in asking if n > data and code[n] != code.get(data)), math.inf)
    answers = {n: {*_ANSWERED.findall(code[n])} for n in code if data < n < end}
    solution = next(iter(marked or [number for number, names in answers.items() if names]), 0)
    stray = (n for n, names in answers.items() if names - answers.get(solution, names))
    return data, solution, next(stray, 0)
