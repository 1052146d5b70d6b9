"""A notebook or a page of the manual as HTML, from its saved outputs."""

from __future__ import annotations

import ast
import contextlib
import html
import json
from functools import cache
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import markdown2html_mistune

from resmat_lib.course.cells import calls, is_solution, read_exercises, read_notebook, source_of
from resmat_lib.course.variants import SUPPLIED_NOTE, Exercise
from resmat_lib.widgets.bundle import NOTICE

TEMPLATES = Path(__file__).parent / "templates"

_PLACEHOLDER = "Run this cell to "
_ONLY_LIVE = (
    "<p><i>This site is for reading. To work here, open the course with "
    "<code>resmat study</code>.</i></p>"
)


def markdown_html(text: str) -> str:
    """Markdown, with its formulas still between dollars."""
    return str(markdown2html_mistune(text))


def notebook_html(path: Path) -> str:
    """A notebook, with its formulas still between dollars."""
    library: Any = nbformat
    notebook = library.reads(json.dumps(read_notebook(path)), as_version=4)
    exercises = {cells.data: Exercise(cells) for cells in read_exercises(path)}
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        source = source_of(cell)
        cell.outputs = [
            o for o in cell.outputs if NOTICE not in o.get("data", {}).get("text/html", "")
        ]
        pictured = any("image/png" in output.get("data", {}) for output in cell.outputs)
        still = cell.metadata["still"] = library.NotebookNode()
        if source and source in exercises:
            still.update(data=_data_html(exercises[source]), hidden=True)
            cell.outputs = cell.outputs if pictured else []
        elif calls(source, "quick_check") or calls(source, "practice"):
            still.update(hidden=True)
        elif is_solution(cell):
            still.update(fold="The solution's code", last=True)
        elif cell is code[0] and not cell.outputs:
            still.update(fold="Imports")
        elif pictured and "\n" not in source.strip():
            still.update(fold="Code", last=True)
        for output in cell.outputs:
            data = output.get("data", {})
            if data.get("text/plain", "").startswith(_PLACEHOLDER) and not pictured:
                data["text/html"] = markdown_html(data.get("text/markdown", "")) + _ONLY_LIVE
    return str(_exporter().from_notebook_node(notebook)[0])


@cache
def _exporter() -> Any:
    # Not embed_images: that option closes each <details> right after its summary.
    exporter: Any = HTMLExporter
    return exporter(template_file=str(TEMPLATES / "cells.html.j2"))


def _data_html(exercise: Exercise) -> str:
    """What the answer form would show: the data, and any options to choose from."""
    data = exercise.unsolved().data_html()
    lines = [f"<b>Data:</b> {data}"] if data else []
    if exercise.origin == "supplied":
        lines.append(html.escape(SUPPLIED_NOTE))
    for call in calls(exercise.cells.solution, "answer"):
        for options in (given.value for given in call.keywords if given.arg == "options"):
            with contextlib.suppress(ValueError):  # options that are computed
                listed = " · ".join(map(str, ast.literal_eval(options)))
                lines.append(f"<b>Choose from:</b> {html.escape(listed)}")
    return "<br>".join(dict.fromkeys(lines))
