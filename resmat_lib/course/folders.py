"""Where the course's notebooks are."""

from __future__ import annotations

import re
from pathlib import Path

START = Path("chapters", "start_here.ipynb")

_PACKAGE = Path(__file__).resolve().parent.parent


def is_clone() -> bool:
    """Whether the library runs from a checkout rather than from an installed wheel."""
    return not (_PACKAGE / "bundled").is_dir()


def shipped_course() -> Path:
    """The folder that holds ``chapters/`` and ``exercises/`` as they were released."""
    return _PACKAGE.parent if is_clone() else _PACKAGE / "bundled"


def student_folder() -> Path:
    """The copy of the course that the working folder is in; failing that, the working folder."""
    here = Path.cwd()
    return next((folder for folder in (here, *here.parents) if (folder / START).is_file()), here)


def notebooks_in(folder: Path) -> list[Path]:
    """The notebooks under a folder, in order, without Jupyter's hidden copies."""
    return sorted(
        path
        for path in folder.rglob("*.ipynb")
        if not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )


def chapter_title(folder: str) -> str:
    """A chapter's folder name, with or without its number, as a heading."""
    name = unnumbered(folder)
    return "Shear and moment" if name == "shear_moment" else name.replace("_", " ").capitalize()


def unnumbered(name: str) -> str:
    """The name of a folder or a notebook, without the number that orders it."""
    return re.sub(r"^\d+_", "", name)
