"""Notebooks of an earlier release, byte for byte, run against today's library.

Each zip here is ``git archive`` of that commit: the start page, a lesson and a notebook of
exercises from each chapter, and a lecturer's private notebook.
"""

import os
import re
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from resmat_lib.course import exercises

SAMPLE = [
    zipfile.Path(archive, name)
    for archive in sorted(Path(__file__).parent.glob("*.zip"))
    for name in zipfile.ZipFile(archive).namelist()
    if name.endswith(".ipynb")
]


def printed_numbers(cell):
    text = "".join(output.text for output in cell.get("outputs", []) if "text" in output)
    return sorted(map(float, re.findall(r"\d+\.?\d*(?:e[-+]?\d+)?", text)))


def saved_answers(notebook):
    for cell in notebook.cells:
        if heading := re.match(r"### (\S+) · ", cell.source):
            id = heading[1]
        for output in cell.get("outputs", []):
            if "resmat" in output.get("metadata", {}):
                yield id, *output.data["text/plain"].split(" = ", 1)


@pytest.mark.parametrize("released", SAMPLE, ids=lambda path: path.at)
def test_a_released_notebook_runs_and_gives_the_same_results(released, tmp_path):
    path = tmp_path / released.name
    path.write_bytes(released.read_bytes())
    then, now = nbformat.read(path, 4), nbformat.read(path, 4)
    client = NotebookClient(now, startup_timeout=180, resources={"metadata": {"path": tmp_path}})
    client.execute(env=os.environ | {"JPY_SESSION_NAME": str(path)})
    for old, new in zip(then.cells, now.cells, strict=True):
        assert not [out for out in new.get("outputs", []) if out.get("name") == "stderr"]
        assert bool(new.get("outputs")) == bool(old.get("outputs")), old.source
        # A tie in the fourth figure may be rounded the other way.
        assert printed_numbers(new) == pytest.approx(printed_numbers(old), rel=1e-3), old.source
    own = {found.id: found for found in exercises(path) if found.notebook == path}
    assert {id for id, *_ in saved_answers(then)} == set(own)
    for id, name, text in saved_answers(then):
        assert own[id].check(name, text, decimal="point").correct, (id, name)
