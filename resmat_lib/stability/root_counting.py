"""Critical loads, found by counting how many lie below a trial load, so that none is missed.

The count is Wittrick and Williams's: the number of negative pivots of the exact stiffness matrix,
once every piece is too short to buckle between clamped ends. The matrix itself is never formed,
because a short piece or a soft spring would drown it in rounding. A sweep from the left carries
S, the stiffness against deflection and slope of all that lies behind, as five numbers

    (d, a, b, c, e) = d · (1, S_vv, S_vθ, S_θθ, det S),

which stay finite at rigid supports and obey linear equations along a piece:

    d' = c / EI,   c' = −2 b − P d,   b' = −a,   a' = e / EI,   e' = −P a.

They give the matrix's leading minors, and each change of sign in those is a negative pivot.
"""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from resmat_lib.beams.layout import Layout

_LONGEST_STEP = 4.0
"""In radians of λx. A clamped piece buckles at 2π."""


class RootCounter:
    """Counts and finds the critical loads of a beam that stands."""

    def __init__(self, layout: Layout, EI: list[float]) -> None:
        restraints = (layout.hinged, layout.k, layout.k_rot, layout.held, layout.clamped)
        matters = np.any(restraints, axis=0)
        matters[1:-1] |= np.diff(EI) != 0
        matters[[0, -1]] = True
        kept = np.flatnonzero(matters).tolist()
        x = layout.x.tolist()
        self._nodes = list(zip(*(values[kept].tolist() for values in restraints), strict=True))
        self._pieces = [(x[end] - x[start], EI[start]) for start, end in pairwise(kept)]
        self._guess = 10 * min(EI) / layout.length**2

    def below(self, P: float) -> int:
        """How many critical loads are less than the compression P."""
        d, a, b, c, e = 1.0, 0.0, 0.0, 0.0, 0.0
        minors = [d]
        for node, (hinged, k, k_rot, held, clamped) in enumerate(self._nodes):
            if hinged:
                d, a, b, c, e = c, e, 0.0, 0.0, 0.0
                minors.append(d)
            a, e = a + k * d, e + k * c
            c, e = c + k_rot * d, e + k_rot * a
            if held:
                d, a, b, c, e = 0.0, d, 0.0, 0.0, c
            if clamped:
                d, a, b, c, e = 0.0, 0.0, 0.0, d, a
            if node == len(self._pieces):
                break
            length, EI = self._pieces[node]
            steps = int(length * math.sqrt(P / EI) / _LONGEST_STEP) + 1
            h = length / steps
            s0, s1, s2, s3, s4 = _waves(P / EI, h)
            t3, t4 = h * s2 - s3, h * s3 - 2 * s4
            for _ in range(steps):
                size = abs(d) + abs(a) + abs(b) + abs(c) + abs(e)
                if size == 0:  # P is a root of the part behind, to the last digit
                    return self.below(P * (1 - 1e-14))
                minors.append(c + d * EI * t3 / t4)
                d, a, b, c, e = (
                    (d * s0 + (c * s1 - 2 * b * s2 + a * t3 + e * t4 / EI) / EI) / size,
                    (a * s0 + e * s1 / EI) / size,
                    (b - a * s1 - e * s2 / EI) / size,
                    (c * s0 + (a * h - 2 * b - P * d) * s1 + e * t3 / EI) / size,
                    (e * s0 - P * a * s1) / size,
                )
                minors.append(d)
        signs = [minor < 0 for minor in (*minors, c, e) if minor]
        return sum(before != after for before, after in pairwise(signs))

    def lowest(self, count: int) -> list[float]:
        """The first critical loads, by bisection. A double root comes twice."""
        known = {0.0: 0}
        high = self._guess
        while known.setdefault(high, self.below(high)) < count:
            high *= 4
        roots = []
        for rank in range(1, count + 1):
            high = min(P for P, found in known.items() if found >= rank)
            low = max(P for P in known if high > P)
            while high - low > 1e-14 * high > 1e-300:
                middle = (low + high) / 2
                known[middle] = self.below(middle)
                low, high = (low, middle) if known[middle] >= rank else (middle, high)
            roots.append((low + high) / 2)
        return roots


def _waves(square: float, h: float) -> tuple[float, float, float, float, float]:
    """cos λh and its first four integrals from zero, where `square` is λ²."""
    z = square * h * h
    if z > 1:
        angle = math.sqrt(z)
        c0, c1 = math.cos(angle), math.sin(angle) / angle
        c2, c3 = (1 - c0) / z, (1 - c1) / z
        c4 = (0.5 - c2) / z
    else:
        c3 = c4 = 1.0
        for n in range(17, 3, -2):
            c3, c4 = 1 - z * c3 / (n * (n - 1)), 1 - z * c4 / (n * (n + 1))
        c3, c4 = c3 / 6, c4 / 24
        c1, c2 = 1 - z * c3, 0.5 - z * c4
        c0 = 1 - z * c2
    return c0, c1 * h, c2 * h**2, c3 * h**3, c4 * h**4
