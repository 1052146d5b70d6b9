"""The course as linked HTML pages."""

from __future__ import annotations

import posixpath
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote

import jinja2
from bs4 import BeautifulSoup

from resmat_lib.course.copying import course_files
from resmat_lib.course.folders import chapter_title
from resmat_lib.errors import ResmatError
from resmat_lib.publishing.maths import typeset
from resmat_lib.publishing.reference import reference_pages
from resmat_lib.publishing.site_folder import write_site
from resmat_lib.publishing.stills import TEMPLATES, markdown_html, notebook_html

_SHELVES = {
    "chapters": "Lessons",
    "exercises": "Exercises",
    "docs": "Manual",
    "reference": "Reference",
}
_ELSEWHERE = re.compile(r"[A-Za-z][\w+.-]*:|//")
_FOR_JUPYTERLAB = (
    '<p class="data">This page is about code. To change it and run it, open the course with '
    "<code>resmat lab</code>.</p>"
)


@dataclass(frozen=True)
class Site:
    """What was built."""

    pages: int
    unlinked: list[tuple[str, str]]
    """Each page with an address in it that leads to nothing in the site."""


@dataclass(frozen=True)
class _Page:
    name: str
    title: str
    body: BeautifulSoup

    @property
    def shelf(self) -> str | None:
        return _SHELVES.get(self.name.partition("/")[0])

    @property
    def part(self) -> str:
        """The chapter, or the manual; nothing for the pages that open the course."""
        top, *folders = PurePosixPath(self.name).parent.parts
        if top not in ("chapters", "exercises"):
            return self.shelf or "Examples"
        chapter = re.fullmatch(r"(?:(\d+)_)?(.*)", folders[0] if folders else "", re.DOTALL)
        assert chapter
        words = chapter_title(chapter[2])
        return f"{chapter[1]} · {words}" if chapter[1] else words


def build_site(course: Path, out: Path) -> Site:
    """Write a course's pages into a folder, over none but the files of an earlier site."""
    sources = {path.relative_to(course).as_posix(): path for path in course_files(course)}
    bodies = {name: _html(path) for name, path in sources.items() if has_page(name)}
    bodies |= {f"reference/{name}": markdown_html(text) for name, text in reference_pages().items()}
    pages = [_page(name, body) for name, body in bodies.items()]
    # An example's notebook is there to be downloaded, as well as read.
    files = {
        name: path.read_bytes()
        for name, path in sources.items()
        if not has_page(name) or name.startswith("examples/")
    }
    targets = {name: _page_name(name) if has_page(name) else name for name in [*sources, *bodies]}
    for folder in sorted({posixpath.dirname(name) for name in files}):
        pages.append(
            _listing(folder, [name for name in files if posixpath.dirname(name) == folder])
        )
        targets[folder] = pages[-1].name
    if twice := [name for name, count in Counter(p.name for p in pages).items() if count > 1]:
        raise ResmatError(f"Two files of the course would both become {twice[0]}: rename one.")
    anchors = {p.name: {str(tag["id"]) for tag in p.body.find_all(id=True)} for p in pages}
    unlinked = [(p.name, address) for p in pages for address in _relink(p, targets, anchors)]
    files |= {name: text.encode() for name, text in _rendered(pages).items()}
    write_site(files | {"site.css": (TEMPLATES / "site.css").read_bytes()}, out)
    return Site(len(pages) + 1, unlinked)


def single_page(name: str, path: Path) -> str:
    """One file of the course as a page, with its links left as they are written."""
    page = _page(name, _html(path))
    note = _FOR_JUPYTERLAB if path.suffix == ".ipynb" else ""
    return _alone(page, note)


def folder_page(folder: str, names: list[str]) -> str:
    """A page that lists these files of a folder, for a link that names the folder."""
    return _alone(_listing(folder, names))


def _alone(page: _Page, note: str = "") -> str:
    body = note + typeset(str(page.body))
    return _templates().get_template("page.html").render(title=page.title, body=body, root="/")


def has_page(name: str) -> bool:
    """Whether a file is shown as a page, and not given as it is."""
    return name.endswith((".ipynb", ".md"))


def _page_name(name: str) -> str:
    return f"{posixpath.splitext(name)[0]}.html"


def _slug(heading: str) -> str:
    """GitHub's anchor for a heading. JupyterLab's anchor for it has the same slug."""
    return re.sub(r"[^\w-]", "", heading.strip().lower().replace(" ", "-"))


def _html(path: Path) -> str:
    if path.suffix == ".ipynb":
        return notebook_html(path)
    return markdown_html(path.read_text(encoding="utf-8", errors="replace"))


def _page(name: str, html: str) -> _Page:
    body = BeautifulSoup(html, "html.parser")
    for pilcrow in body.find_all("a", class_="anchor-link"):
        pilcrow.decompose()
    seen: Counter[str] = Counter()
    for heading in body.find_all(re.compile(r"^h\d$")):
        slug = _slug(heading.get_text())
        heading["id"] = f"{slug}-{seen[slug]}" if seen[slug] else slug
        seen[slug] += 1
    title = body.h1.get_text().replace("$", "") if body.h1 else PurePosixPath(name).stem
    return _Page(_page_name(name), title, body)


def _listing(folder: str, names: list[str]) -> _Page:
    body = BeautifulSoup("", "html.parser")
    body.append(body.new_tag("h1", string=folder))
    for name in map(posixpath.basename, names):
        line = body.new_tag("p")
        line.append(body.new_tag("a", href=quote(name), download=name, string=name))
        body.append(line)
    return _Page(f"{folder}/files.html", folder, body)


def _relink(page: _Page, targets: dict[str, str], anchors: dict[str, set[str]]) -> list[str]:
    """Point a page's links at the site's pages. Those that lead nowhere become plain text."""
    here, lost = posixpath.dirname(page.name), []
    for link in page.body.find_all("a", href=True, download=False):
        address = str(link["href"])
        if _ELSEWHERE.match(address):
            continue
        path, _, fragment = map(unquote, address.partition("#"))
        target = targets.get(_resolved(here, path)) if path else page.name
        known = anchors.get(target or "", set())
        anchor = fragment if fragment in known else _slug(fragment)
        if target is None or anchor and anchor not in known:
            lost.append(unquote(address))
            link.unwrap()
        else:
            ending = f"#{quote(anchor)}" if anchor else ""
            link["href"] = quote(posixpath.relpath(target, here)) + ending
    for picture in page.body.find_all("img", src=True):
        address = unquote(str(picture["src"]))
        if not _ELSEWHERE.match(address) and _resolved(here, address) not in targets:
            lost.append(address)
            picture.replace_with(str(picture.get("alt", "")))
    return lost


def _resolved(folder: str, address: str) -> str:
    return posixpath.normpath(posixpath.join(folder, address))


def _templates() -> jinja2.Environment:
    return jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True)


def _rendered(pages: list[_Page]) -> dict[str, str]:
    templates = _templates()
    shelved = [page for page in pages if page.shelf and not page.name.endswith("/files.html")]
    shelved.sort(
        key=lambda page: (
            page.shelf in ("Manual", "Reference"),
            page.part,
            "start_here" not in page.name,
        )
    )
    parts: dict[str, dict[str | None, list[_Page]]] = {}
    for page in shelved:
        parts.setdefault(page.part, {}).setdefault(page.shelf, []).append(page)
    landing = templates.get_template("landing.html")
    texts = {"index.html": landing.render(title="Mechanics of materials", parts=parts, root="")}
    for page in pages:
        row = [None, *(other for other in shelved if other.shelf == page.shelf), None]
        place = next((n for n, other in enumerate(row) if other is page), None)
        texts[page.name] = templates.get_template("page.html").render(
            title=page.title,
            part=page.part,
            body=typeset(str(page.body)),
            root="../" * page.name.count("/"),
            before=place and row[place - 1],
            after=place and row[place + 1],
        )
    return texts
