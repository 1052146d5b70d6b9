"""A linkage at small angles, as the eigenvalue problem K θ = P G θ, in numbers or in symbols.

The coordinates are the deflection at x = 0 and the angle of each bar. Every rigid support takes
one of them away, so those that remain are still angles of real bars.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from resmat_lib.beams import Beam, Fixed, Guided, Spring
from resmat_lib.diagram import SAME_PLACE
from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats
from resmat_lib.units import N, Value, m, to_si


class Chain:
    """A linkage's matrices: arrays of floats, or of sympy expressions if `exact`."""

    def __init__(self, beam: Beam, hinge_rates: Sequence[Value], exact: bool) -> None:
        self.reader = None
        if exact:
            from resmat_lib.beams.exact import Exact

            self.reader = Exact(beam, N, m)
        inner = sorted((self.position(at) for at in beam.hinges), key=self.number)
        self.joints = [0, *inner, self.position(beam.length)]
        self.hair = SAME_PLACE * self.number(self.joints[-1])
        self.identity = np.eye(len(self.joints), dtype=int).astype(object if exact else float)
        self.lengths = np.array([0, *(end - start for start, end in pairwise(self.joints))])

        self.free = self.identity
        """Each column is the motion that goes with a unit of one remaining coordinate."""
        springs = []
        for support in beam.supports:
            shift, turn = self.shift(support.at), self.turn(support.at)
            if isinstance(support, Spring):
                springs.append((self.read(support.k, 1, -1), shift))
                springs.append((self.read(support.k_rot, 1, 1), turn))
                continue
            if not isinstance(support, Guided):
                self.free = self._held(self.free, shift)
            if isinstance(support, Fixed | Guided):
                self.free = self._held(self.free, turn)
        for at, rate in zip(beam.hinges, hinge_rates, strict=True):
            right = self.turn(at)
            springs.append((self.read(rate, 1, 1), right - np.roll(right, -1)))
        if not self.free.size:
            raise ModelError("The supports hold every bar still, and a rigid bar cannot buckle.")
        self.rates = np.array([rate for rate, _ in springs])
        self.strains = np.array([row for _, row in springs])
        self.turning = self.free
        """Like `free`. A chain on springs alone shifts so that their forces balance."""
        if all(isinstance(support, Spring | Guided) for support in beam.supports):
            self.turning = self._held(self.free, (self.rates * self.strains[:, 0]) @ self.strains)
        if not self.turning.size:
            raise ModelError("The supports let no bar turn, and a rigid bar cannot buckle.")

    def read(self, value: Value, forces: int, lengths: int, what: str = "a value") -> Any:
        if self.reader:
            return self.reader.value(value, what, forces, lengths)
        return to_si(value, N**forces * m**lengths, what)

    def position(self, value: Value) -> Any:
        return self.reader.position(value) if self.reader else to_si(value, m, "the position")

    def number(self, value: Any) -> float:
        return self.reader.number(value) if self.reader else float(value)

    def turn(self, at: Value) -> Any:
        """The slope at a place, as a row over the coordinates. At a hinge, just right of it."""
        x = self.number(self.position(at))
        if not -self.hair <= x <= self.number(self.joints[-1]) + self.hair:
            raise ModelError(f"x = {at} is off the bars.")
        return self.identity[sum(self.number(start) <= x + self.hair for start in self.joints[:-1])]

    def shift(self, at: Value) -> Any:
        """The deflection at a place, as a row over the coordinates."""
        bar = int(np.argmax(self.turn(at)))
        row = self.identity[0].copy()
        row[1:bar] = self.lengths[1:bar]
        row[bar] = self.position(at) - self.joints[bar - 1]
        return row

    def matrices(self, basis: Any) -> tuple[Any, Any]:
        """K and G: twice the springs' energy is θᵀKθ, and twice the ends' approach is θᵀGθ."""
        strains = self.strains @ basis
        return (strains.T * self.rates) @ strains, (basis.T * self.lengths) @ basis

    def buckled(self) -> tuple[Floats, Floats]:
        """The critical loads from the lowest, and the coordinates of each mode, in floats."""
        # Singular values are the loads' square roots, which keeps a soft spring's digits.
        root = np.linalg.cholesky(self.matrices(self.turning)[1])
        basis = self.turning @ np.linalg.inv(root).T
        _, values, vectors = np.linalg.svd(np.sqrt(self.rates)[:, None] * self.strains @ basis)
        return values[::-1] ** 2, vectors[::-1] @ basis.T

    def _held(self, basis: Any, row: Any) -> Any:
        """The motions in `basis` for which `row` is zero."""
        terms = row @ basis
        sizes = np.abs([self.number(term) for term in terms])
        if not sizes.size or sizes.max() <= SAME_PLACE * max(abs(self.number(r)) for r in row):
            return basis
        slides = all(self.number(angle) == 0 for angle in basis[1:, 0])
        gone = 0 if slides and sizes[0] else int(np.flatnonzero(sizes > 1e-3 * sizes.max())[-1])
        return np.delete(basis - np.outer(basis[:, gone], terms / terms[gone]), gone, axis=1)
