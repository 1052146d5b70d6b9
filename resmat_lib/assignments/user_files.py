"""Reading a user's file: the limits on its size, and its encoding."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from resmat_lib.assignments.stored import AssignmentError

MB = 1_000_000
LARGEST_FILE = 20 * MB

_STRAY = re.compile("[\udc80-\udcff]")
_NOT_WESTERN = re.compile("[\xa1-\xff]{4}")


def read_file(path: Path, limit: int = LARGEST_FILE) -> bytes:
    """A file's content, unless it is larger than the limit."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1) if path.stat().st_size <= limit else None
    except OSError as error:
        raise AssignmentError(f"Cannot read {path}: {error.strerror}.") from None
    if content is None or len(content) > limit:
        raise AssignmentError(f"{path} is larger than the limit of {limit // MB} MB.")
    return content


def decoded(content: bytes) -> str:
    """Text that was saved as UTF-8, UTF-16, UTF-32 or Windows-1252."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    start = content[:200]
    if start.count(0) > len(start) / 4:
        order = "le" if start[1::2].count(0) > start[::2].count(0) else "be"
        return content.decode(f"utf-16-{order}", "replace")
    content = content.removeprefix(codecs.BOM_UTF8)
    try:
        return content.decode()
    except UnicodeDecodeError:
        return "".join(map(_line, content.splitlines(keepends=True)))


def lecturers_text(path: Path, content: bytes) -> str:
    """Like :func:`decoded`, but refuses a code page that Windows-1252 would turn into nonsense."""
    text = decoded(content)
    odd = _NOT_WESTERN.search(text)
    if odd and odd[0].encode("cp1252") in content:
        line = text.count("\n", 0, odd.start()) + 1
        raise AssignmentError(
            f"Line {line} of {path.name} is in neither Unicode nor Windows-1252: save it as UTF-8."
        )
    return text


def one_line(text: str, longest: int = 200) -> str:
    """A user's text with no control characters and single spaces, cut to a length."""
    shown = text[: longest + 1]
    if not shown.isprintable():
        shown = "".join(c if c.isprintable() else " " for c in shown)
    return " ".join(shown[:longest].split()) + ("…" if len(text) > longest else "")


def _line(line: bytes) -> str:
    # Line by line, since rows pasted together from two files may differ in their encoding.
    text = line.decode(errors="surrogateescape")
    stray = len(_STRAY.findall(text))
    if 2 * stray >= sum(not c.isascii() for c in text):
        return line.decode("cp1252", "replace")
    return _STRAY.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
