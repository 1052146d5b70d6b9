"""Which sign of shear is drawn: the course's V, or V_y = −V for a reader who has chosen it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_chosen: ContextVar[bool] = ContextVar("vy", default=False)


def vy_is_chosen() -> bool:
    """Whether the drawing under way is to show V_y in place of V."""
    return _chosen.get()


@contextmanager
def drawing_vy(vy: bool) -> Iterator[None]:
    """Choose the sign for every drawing that is made inside."""
    token = _chosen.set(vy)
    try:
        yield
    finally:
        _chosen.reset(token)
