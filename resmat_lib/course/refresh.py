"""Runs a notebook and saves it in one normal form, so that a second run changes nothing."""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from resmat_lib.course.cells import (
    ASK,
    FORMAT,
    HEADING,
    calls,
    is_solution,
    read_notebook,
    source_of,
)
from resmat_lib.errors import ExerciseError
from resmat_lib.files import digest, write_atomically

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_KEPT_METADATA = ("tags", "jupyter", "slideshow")
_QUICK_CHECK = "# Quick check"
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def refresh(path: Path) -> bool:
    """Run and normalise a notebook, and say whether it changed. An error leaves it alone."""
    import nbformat

    library: Any = nbformat
    notebook = library.reads(json.dumps(_prepared(read_notebook(path))), as_version=4)
    _execute(notebook, path)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(_WIDGET_VIEW, None)
    has_exercises = any(is_solution(cell) for cell in notebook.cells)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        **({"resmat": {"format": FORMAT}} if has_exercises else {}),
    }
    content = (library.writes(library.from_dict(notebook)) + "\n").encode()
    if content == path.read_bytes():
        return False
    write_atomically(path, content)
    return True


def _prepared(notebook: dict[str, Any]) -> dict[str, Any]:
    """The notebook with no outputs, solutions tagged, code folded, and ids that stay put."""
    section = "top"
    seen: Counter[str] = Counter()
    for cell in notebook["cells"]:
        source = source_of(cell)
        if cell["cell_type"] == "markdown" and source.startswith("#"):
            heading = HEADING.match(source)
            section = heading[1] if heading else source.partition("\n")[0]
        seen[section] += 1
        cell["id"] = digest(f"{section}/{seen[section]}")[:8]
        kept = {key: value for key, value in cell["metadata"].items() if key in _KEPT_METADATA}
        if is_solution(cell):
            kept["tags"] = sorted({*kept.get("tags", []), "solution"})
            kept["jupyter"] = {"source_hidden": True}
        elif cell["cell_type"] == "code" and calls(source, "quick_check"):
            kept["jupyter"] = {"source_hidden": True}
            if not source.startswith(_QUICK_CHECK):  # a folded cell still shows its first line
                cell["source"] = f"{_QUICK_CHECK}\n{source}"
        cell["metadata"] = kept
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    if any(map(is_solution, code)):
        # The imports would push the first exercise off the screen, and a data cell would stand
        # between a statement and its sketch.
        for cell in [code[0], *(cell for cell in code if ASK.search(source_of(cell)))]:
            cell["metadata"]["jupyter"] = {"source_hidden": True}
    return notebook | {"nbformat_minor": 5}


def _execute(notebook: Any, path: Path) -> None:
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError

    client: Any = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=600,
        startup_timeout=180,
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": str(path.parent)}},
    )
    # Whoever refreshes, the saved start page shows a course with nothing done yet.
    with tempfile.TemporaryDirectory() as nobody:
        settings = {"RESMAT_PROGRESS": nobody, "JPY_SESSION_NAME": str(path.resolve())}
        try:
            client.execute(env=os.environ | settings)
        except CellExecutionError as error:
            raise ExerciseError(f"{path} fails. {_COLOUR.sub('', str(error))}") from None
