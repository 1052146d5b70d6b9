"""The files in a folder or a zip, read one at a time in memory. Nothing is unpacked to disk."""

from __future__ import annotations

import io
import os
import re
import unicodedata
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.assignments.user_files import LARGEST_FILE, MB, one_line

MOST_FILES = 50_000
LARGEST_UNPACKED = 5000 * MB
"""For the whole class."""
LARGEST_INNER_ZIP = 100 * MB
MOST_INNER_FILES = 200
"""For a zip that one student has handed in."""
DEEPEST = 3

_LITTER = re.compile(
    r"(?:^|/)(?:__MACOSX/|\.ipynb_checkpoints/|__pycache__/|\.git/|\._[^/]*$|~\$[^/]*$"
    r"|(?:\.DS_Store|Thumbs\.db|desktop\.ini)$)"
)


class Refused(Exception):
    """One file that cannot be read. Its text is the status that the file's row gets."""


class Upload(NamedTuple):
    """A file's name within the submissions, and the way to get its content."""

    name: str
    read: Callable[[], bytes]


def uploads(place: Path, opened: ExitStack, skip: Collection[Path] = ()) -> list[Upload]:
    """Every file, by name. ``opened`` keeps zips open; ``skip`` holds the lecturer's own paths."""
    if place.is_dir():
        found = list(_in_folder(place, {path.resolve() for path in skip}))
    elif not place.is_file():
        raise AssignmentError(f"There is no folder or zip at {place}.")
    elif place.suffix.lower() == ".ipynb":
        found = [Upload(place.name, partial(_from_disk, place))]
    else:
        try:
            found = list(_members(_open(place, opened), ""))
        except Refused as error:
            raise AssignmentError(f"{place} cannot be graded: {error}.") from None
    if len(found) > MOST_FILES:
        raise AssignmentError(f"{place} holds more than {MOST_FILES} files.")
    # One student's folder, taken out of Moodle's zip, still tells who sent it.
    folder = place.resolve() if place.is_dir() else place.resolve().parent
    prefix = f"{folder.name}/" if "_assignsubmission_" in folder.name else ""
    named = [upload._replace(name=_tidy(prefix + upload.name)) for upload in found]
    return sorted(named, key=lambda upload: upload.name)


def is_zip(upload: Upload) -> bool:
    """Whether this is a zip that a student has handed in, for :func:`inside` to open."""
    return upload.name.lower().endswith(".zip")


def inside(upload: Upload) -> list[Upload]:
    """The files in a student's zip, and in the zips that it holds."""
    room = {"bytes": LARGEST_INNER_ZIP, "files": MOST_INNER_FILES}

    def opened(outer: Upload, depth: int) -> Iterator[Upload]:
        if depth > DEEPEST:
            raise Refused(f"zips nested more than {DEEPEST} deep")
        archive = _zip(io.BytesIO(outer.read()))
        room["bytes"] -= sum(entry.file_size for entry in archive.infolist())
        room["files"] -= len(archive.infolist())
        if min(room.values()) < 0:
            raise Refused(
                f"too large: the zip holds more than {LARGEST_INNER_ZIP // MB} MB or "
                f"{MOST_INNER_FILES} files"
            )
        for member in _members(archive, f"{outer.name}/"):
            yield from opened(member, depth + 1) if is_zip(member) else [member]

    found = [member._replace(name=_tidy(member.name)) for member in opened(upload, 1)]
    if not found:
        raise Refused("empty zip")
    return sorted(found, key=lambda member: member.name)


def _in_folder(folder: Path, skip: set[Path]) -> Iterator[Upload]:
    count = 0
    root = folder.resolve()
    for parent, children, names in os.walk(root):
        children[:] = [child for child in children if Path(parent, child) not in skip]
        for path in (Path(parent, name) for name in names):
            name = path.relative_to(root).as_posix()
            if path in skip or _LITTER.search(name):
                continue
            if (count := count + 1) > MOST_FILES:
                raise AssignmentError(f"{folder} holds more than {MOST_FILES} files.")
            yield Upload(name, partial(_from_disk, path))


def _open(path: Path, opened: ExitStack) -> zipfile.ZipFile:
    archive = opened.enter_context(_zip(path))
    if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
        raise Refused(f"it unpacks to more than {LARGEST_UNPACKED // MB} MB")
    return archive


def _zip(file: Path | io.BytesIO) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise Refused("damaged zip, or not a zip") from None


def _members(archive: zipfile.ZipFile, prefix: str) -> Iterator[Upload]:
    for entry in archive.infolist():
        name = _entry_name(entry).replace("\\", "/")
        if not name.endswith("/") and not _LITTER.search(name):
            yield Upload(prefix + name, partial(_from_zip, archive, entry))


def _entry_name(entry: zipfile.ZipInfo) -> str:
    try:  # macOS and some servers write UTF-8 without saying so
        return entry.filename.encode("cp437").decode()
    except UnicodeError:
        return entry.filename


def _from_disk(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise Refused("not a file")
        _check_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise Refused(f"cannot be opened: {error.strerror}") from None


def _from_zip(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    _check_size(entry.file_size)
    if entry.flag_bits & 1:
        raise Refused("locked with a password")
    # Python's readers of the other methods cannot be stopped at a size.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Refused("zipped by an unusual method: zip it again")
    try:
        with archive.open(entry) as file:
            return file.read(entry.file_size + 1)
    except Exception:  # zipfile and zlib have half a dozen errors for a damaged entry
        raise Refused("damaged inside the zip") from None


def _check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise Refused(f"too large: more than {LARGEST_FILE // MB} MB")


def _tidy(name: str) -> str:
    return one_line(unicodedata.normalize("NFC", name), 1000)
