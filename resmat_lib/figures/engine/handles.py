"""A handle: a thing in a drawing that stands for the values of an explorer's sliders."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

_RING = np.exp(1j * np.linspace(0, 2 * np.pi, 37))


class Handle(NamedTuple):
    """``outline`` takes a number for each of ``controls``, and gives the thing's pixels in rows."""

    controls: tuple[str, ...]
    outline: Callable[..., Any]

    def moved(self, dx: float, dy: float) -> Handle:
        return self._replace(outline=lambda *numbers: self.outline(*numbers) + (dx, dy))


def ring(radius: float) -> tuple[Any, Any]:
    """The x and y of a circle round the origin, for a handle on a round edge."""
    return radius * _RING.real, radius * _RING.imag
