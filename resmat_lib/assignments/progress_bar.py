"""Showing how far a long step has come."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

Track = Callable[[Sequence[Any], str], Iterable[Any]]
"""Goes through a list, and may show its progress under the word given."""


def quietly(items: Sequence[Any], step: str) -> Iterable[Any]:
    """Show nothing."""
    return items


def on_screen(items: Sequence[Any], step: str) -> Iterator[Any]:
    """Show a bar in a terminal, and a line every so often in a log."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import track

        yield from track(items, step, console=Console(stderr=True))
        return
    for done, item in enumerate(items, 1):
        yield item
        if done % 250 == 0 or done == len(items):
            print(f"{step}: {done} of {len(items)}", file=sys.stderr, flush=True)
