"""Writing files safely, and remembering which of a folder's files resmat wrote."""

from __future__ import annotations

import hashlib
import json
import os
import uuid
from collections.abc import Mapping
from pathlib import Path

from resmat_lib.errors import ResmatError

MANIFEST_FORMAT = 1


def write_atomically(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that a crash leaves the old content or the new."""
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def digest(content: bytes | str) -> str:
    """The SHA-256 of some content. Stored formats rely on it, so it never changes."""
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def write_manifest(path: Path, digests: Mapping[str, str]) -> None:
    """Record each file's digest as it was written: one that still matches is safe to replace."""
    record = {"format": MANIFEST_FORMAT, "files": digests}
    write_atomically(path, json.dumps(record, indent=1).encode())


def read_manifest(path: Path) -> dict[str, str] | None:
    """The recorded digests: none if there is no manifest, and None if it is damaged."""
    if not os.path.lexists(path):
        return {}
    try:
        record = json.loads(path.read_bytes())
        if record.get("format", 1) <= MANIFEST_FORMAT:
            return {name: one for name, one in record["files"].items() if one}
    except (OSError, ValueError, TypeError, KeyError, AttributeError):
        return None
    raise ResmatError(f"A later resmat wrote {path}: upgrade, or choose another folder.")
