"""Every link in the notebooks and the manual leads somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote

import pytest

from resmat_lib.course.cells import read_notebook, source_of
from resmat_lib.course.folders import START, notebooks_in
from resmat_lib.widgets import EXPLORERS

ROOT = Path(__file__).parent.parent
COURSE = [*notebooks_in(ROOT / "chapters"), *notebooks_in(ROOT / "exercises")]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LESSONS = sorted((ROOT / "chapters").glob("*/[0-9]*.ipynb"))


def text_of(path, kind="markdown"):
    if path.suffix == ".md":
        return re.sub(r"(?s)```.*?```", "", path.read_text(encoding="utf-8"))
    cells = read_notebook(path)["cells"]
    return "\n\n".join(source_of(cell) for cell in cells if cell["cell_type"] == kind)


def links_in(path):
    prose = re.sub(r"(?s)\$\$.*?\$\$|\$[^$]*\$|`[^`\n]*`", "x", text_of(path))
    for address in re.findall(r"\]\(([^)\s]+)\)", prose):
        if not address.startswith("http"):
            file, _, anchor = unquote(address).partition("#")
            yield (path.parent / file).resolve() if file else path, anchor


def slug(heading):
    return re.sub(r"[^\w-]", "", heading.strip().lower().replace(" ", "-"))


@pytest.mark.parametrize("path", COURSE + PAGES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_link_leads_somewhere(path):
    for target, anchor in links_in(path):
        assert target.exists(), target
        if anchor:
            assert slug(anchor) in map(slug, re.findall(r"(?m)^#+ (.*)", text_of(target))), anchor


def test_the_start_page_links_to_every_notebook():
    assert set(COURSE) <= {ROOT / START, *(target for target, _ in links_in(ROOT / START))}


def test_the_readme_links_to_every_page_of_the_manual():
    assert set(PAGES[1:]) <= {target for target, _ in links_in(PAGES[0])}


def test_every_lesson_has_an_explorer_and_every_explorer_a_lesson():
    used = [re.findall(r'explore\("(\w+)"', text_of(path, "code")) for path in LESSONS]
    assert all(used)
    assert {name for names in used for name in names} == set(EXPLORERS)
