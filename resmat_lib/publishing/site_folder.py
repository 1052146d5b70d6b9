"""Writes a site into a folder that may hold other people's files."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from resmat_lib.errors import ResmatError
from resmat_lib.files import digest, read_manifest, write_atomically, write_manifest

MANIFEST = ".resmat_site.json"


def write_site(files: Mapping[str, bytes], out: Path) -> None:
    """Write these files, and remove the earlier site's others. With one in the way, do nothing."""
    digests = {name: digest(content) for name, content in files.items()}
    try:
        earlier = read_manifest(out / MANIFEST)
        if earlier is None:
            raise _in_the_way(out / MANIFEST)
        present = {name: _present(out, name) for name in {*files, *earlier}}
        for name in files:
            if present[name] not in (None, digests[name], earlier.get(name)):
                raise _in_the_way(out / name)
        for name in earlier.keys() - files.keys():
            if present[name] == earlier[name]:
                (out / name).unlink()
        for name, content in files.items():
            if present[name] != digests[name]:
                (out / name).parent.mkdir(parents=True, exist_ok=True)
                write_atomically(out / name, content)
        write_manifest(out / MANIFEST, digests)
    except OSError as error:
        raise ResmatError(f"Cannot write the site into {out}: {error.strerror}.") from None


def _present(out: Path, name: str) -> str | None:
    """None if nothing is there; empty for what is not a plain file inside the folder."""
    path = out / name
    if not os.path.lexists(path):
        return None
    if path.is_symlink() or not path.is_file() or not path.resolve().is_relative_to(out.resolve()):
        return ""
    return digest(path.read_bytes())


def _in_the_way(path: Path) -> ResmatError:
    return ResmatError(
        f"{path} is in the way: resmat site did not write it, or it has been changed since. "
        "Nothing was written. Move it, or choose another folder with --out."
    )
