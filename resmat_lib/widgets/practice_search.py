"""The practice widget's search."""

from __future__ import annotations

import html
from collections.abc import Sequence

from resmat_lib.course.bank import search
from resmat_lib.course.lessons import lesson_named
from resmat_lib.course.variants import Exercise
from resmat_lib.widgets.page_events import button

_MOST_LISTED = 10


def meant(among: Sequence[Exercise], typed: str) -> Exercise | None:
    """The exercise that Enter opens: the one with this very id, or the only one that fits."""
    found = _found(among, typed)
    sure = len(found) == 1 or (found and found[0].id.casefold() == typed.strip().casefold())
    return found[0] if sure else None


def results_html(among: Sequence[Exercise], typed: str) -> str:
    """A button for each of the first exercises that fit."""
    found, rows = _found(among, typed), []
    for one in found[:_MOST_LISTED]:
        about = f"{one.id} · {lesson_named(one.lesson).title}" if one.lesson else one.id
        label = f"{html.escape(one.title)} <small>{html.escape(about)}</small>"
        rows.append(button(label, "open", one.id))
    if not found:
        rows.append("<p>No exercise has all of these words. Try fewer.</p>")
    elif rest := len(found[_MOST_LISTED:]):
        rows.append(f"<p><small>And {rest} more. Add a word to find fewer.</small></p>")
    return f'<div class="resmat-note resmat-found" role="status">{"".join(rows)}</div>'


def _found(among: Sequence[Exercise], typed: str) -> list[Exercise]:
    """The very id first, then the titles that fit, then the statements."""
    words = typed.casefold().split()

    def rank(one: Exercise) -> tuple[bool, bool]:
        return [one.id.casefold()] != words, not all(w in one.title.casefold() for w in words)

    return sorted(search(among, words=words), key=rank) if words else []
