"""The handles that turn an element: its own outline, and x′ and y′ on Mohr's circle."""

import cmath
import math
from typing import Any

import numpy as np

from resmat_lib.figures import Panel
from resmat_lib.stress import StressState, components

_SQUARE = np.array([1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]) / 2


def add_turning_handles(element: Panel, size: float, circle: Panel, state: StressState) -> None:
    """All move ``theta``. ``element`` is in pixels from its centre, and ``circle`` is in MPa."""
    plane, _ = components(state)

    def outline(theta: float) -> tuple[Any, Any]:
        corners = size * _SQUARE * cmath.rect(1, math.radians(theta))
        return corners.real, corners.imag

    def face(theta: float) -> tuple[float, float]:
        normal, _, shear = plane.turned(math.radians(theta))
        return normal / 1e6, shear / 1e6

    element.handle("theta", at=outline)
    if plane.radius:
        circle.handle("theta", at=face)
        circle.handle("theta", at=lambda theta: face(theta + 90))
