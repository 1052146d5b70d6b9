"""What the stored formats share: their version, their error, and packing data into one word."""

from __future__ import annotations

import base64
import json
import lzma
from typing import Any

from resmat_lib.errors import ResmatError

FORMAT = 2
"""The version of the assignment file, the key, the hand-out and the output of ``submit``."""


class AssignmentError(ResmatError):
    """An assignment, a roster or another of a lecturer's files that cannot be used."""


def check_format(version: object, what: str) -> None:
    """Refuse a version that this release does not know."""
    if type(version) is not int or version < 1:
        raise AssignmentError(f"{what} has the format {version!r}, which is no version number.")
    if version > FORMAT:
        raise AssignmentError(f"{what} is in format {version}: upgrade resmat to open it.")


def pack(value: Any) -> str:
    """JSON data as one word. Variants are so alike that they shrink some twentyfold together."""
    packed = lzma.compress(json.dumps(value, separators=(",", ":")).encode(), preset=3)
    return base64.b64encode(packed).decode()


def unpack(word: str) -> Any:
    """What :func:`pack` was given."""
    try:
        return json.loads(lzma.decompress(base64.b64decode(word)))
    except (ValueError, lzma.LZMAError):
        raise AssignmentError(
            "The packed data have been changed. Copy this cell again from the original notebook."
        ) from None


def counted(number: float, thing: str) -> str:
    """Such as "1 point" and "2.5 points"."""
    return f"{round(number, 2):g} {thing}{'' if number == 1 else 's'}"
