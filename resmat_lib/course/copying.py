"""Gives a student a copy of the course, and later updates it without touching their work."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from resmat_lib.course.folders import notebooks_in
from resmat_lib.errors import ResmatError
from resmat_lib.files import digest, read_manifest, write_atomically, write_manifest

MANIFEST = ".resmat_copy.json"


@dataclass
class Copied:
    """What happened to the files, by their paths inside the course."""

    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    """Changed by the student and by a new release. The student's version stays."""


def course_files(course: Path) -> list[Path]:
    """What a course is made of. The folders that trying an example writes are no part of it."""
    others = sorted([*course.glob("docs/**/*"), *course.glob("examples/*/*")])
    return [
        *notebooks_in(course / "chapters"),
        *notebooks_in(course / "exercises"),
        *(
            path
            for path in others
            if path.is_file() and not any(p.startswith(".") for p in path.relative_to(course).parts)
        ),
    ]


def copy_course(source: Path, target: Path) -> Copied:
    """Copy the lessons and exercises, with the manual that they link to and its examples."""
    # With a damaged manifest every file that differs counts as the student's, which is safe.
    digests = read_manifest(target / MANIFEST) or {}
    copied = Copied()
    try:
        for file in course_files(source):
            name, content = file.relative_to(source).as_posix(), file.read_bytes()
            copy, released = target / name, digest(content)
            present = digest(copy.read_bytes()) if copy.exists() else None
            if present not in (None, released, digests.get(name)):
                copied.kept += [name] if released != digests.get(name) else []
                continue
            if present != released:
                copy.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(copy, content)
                copied.written.append(name)
            digests[name] = released
        write_manifest(target / MANIFEST, digests)
    except OSError as error:
        raise ResmatError(f"Cannot copy the course into {target}: {error.strerror}.") from None
    return copied
