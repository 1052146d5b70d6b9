"""Where a slip is, and the slips in how an exercise's cells are laid out."""

from __future__ import annotations

import re
from pathlib import Path

from resmat_lib.course.cells import ASKED, Cells, read_notebook, source_of

_CODE = re.compile(r"(?m)^(?:ask|answer)\(")


def at_line(cells: Cells, part: str, line: int, remedy: str) -> str:
    """A remedy under the line that needs it. ``part`` is imports, data or solution."""
    number = getattr(cells.numbers, part)
    return _shown(cells.notebook, cells.id, number, getattr(cells, part), line, remedy)


def in_statement(cells: Cells, text: str, remedy: str) -> str:
    """A remedy under the line of the statement that holds some text."""
    source = source_of(read_notebook(cells.notebook)["cells"][cells.numbers.heading - 1])
    line = source.partition(text)[0].count("\n") + 1
    return _shown(cells.notebook, cells.id, cells.numbers.heading, source, line, remedy)


def missing_cell(cells: Cells) -> str:
    """What to do about an exercise that has no data cell or no solution cell."""
    own = [
        (number, cell["cell_type"], source_of(cell))
        for number, cell in enumerate(read_notebook(cells.notebook)["cells"], 1)
        if max(cells.numbers.heading, cells.numbers.data) <= number <= cells.numbers.last
        and source_of(cell).strip()
    ]
    remedy = f'The exercise needs a code cell that ends in ask("{cells.id}"), after its data.'
    if cells.data:
        remedy = (
            "After the cell with ask(), the exercise needs another code cell that starts with "
            '# Solution and gives each result like this: answer("M", M, kN * m).'
        )
    for number, kind, source in own:
        if kind != "code" and (found := _CODE.search(source)):
            remedy = "This cell holds code but is a text cell. In the toolbar, change it to Code."
            line = source.count("\n", 0, found.start()) + 1
            return _shown(cells.notebook, cells.id, number, source, line, remedy)
    code = [cell for cell in own if cell[1] == "code"]
    number, _, source = code[-1 if cells.data else 0] if code else own[0]
    line = source.rstrip().count("\n") + 1 if code else 1
    return _shown(cells.notebook, cells.id, number, source, line, remedy)


def missing_heading(id: str, path: Path) -> str | None:
    """Why a notebook that mentions an id has no such exercise."""
    cells = [(cell.get("cell_type"), source_of(cell)) for cell in read_notebook(path)["cells"]]
    heading = f"### {id} · A title"
    for number, (kind, source) in enumerate(cells, 1):
        if not re.match(rf"\s*[#*]+\s*{re.escape(id)}(?![\w-]|\.\d)", source):
            continue
        later = (found[1] for _, text in cells[number:] for found in ASKED.finditer(text))
        remedy = f'The code cell after it must end in ask("{id}").'
        if kind != "markdown":
            remedy = "The statement must be a text cell. In the toolbar, change it to Markdown."
        elif (asked := next(later, None)) == id:
            remedy = f'Write the heading like this: "{heading}".'
        elif asked:
            remedy += f' The next one says ask("{asked}"): the two ids must be the same.'
        return _shown(path, id, number, source.lstrip(), 1, remedy)
    for number, (_, source) in enumerate(cells, 1):
        for found in ASKED.finditer(source):
            if found[1] == id:
                remedy = (
                    f'Start the text cell before it with "{heading}": the two ids must be the same.'
                )
                line = source.count("\n", 0, found.start()) + 1
                return _shown(path, id, number, source, line, remedy)
    return None


def cell_that_sets(name: str, cells: Cells) -> int | None:
    """A code cell that imports or sets a name, but is not one of those that the exercise runs."""
    numbers = cells.numbers
    sets = re.compile(rf"(?m)^(?:{name} *=|def {name}\(|(?:from .*)?import .*\b{name}\b)")
    found = [
        number
        for number, cell in enumerate(read_notebook(cells.notebook)["cells"][: numbers.last], 1)
        if cell.get("cell_type") == "code"
        and number not in (numbers.imports, numbers.data, numbers.solution)
        and sets.search(source_of(cell))
    ]
    return max(found, default=None)


def _shown(path: Path, id: str, number: int, source: str, line: int, remedy: str) -> str:
    text = "".join(source.split("\n")[line - 1 : line]).strip()
    return f"{path.name}, exercise {id}, cell {number}, line {line}:\n    {text[:200]}\n{remedy}"
