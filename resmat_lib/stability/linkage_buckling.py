"""The critical loads and modes of a linkage."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import units_of
from resmat_lib.polynomials import Floats
from resmat_lib.sections.given import units_for
from resmat_lib.stability.linkage import Linkage
from resmat_lib.stability.linkage_matrices import Chain
from resmat_lib.units import N, Unit, Value, m, one, quantity


class LinkageBuckling:
    """What `buckle` finds for a linkage: critical loads in newtons, or formulas if it has symbols.

    Its `linkage` is the linkage that was given.

    Example:
        >>> from resmat_lib import Pin, Spring, buckle, symbols
        >>> from resmat_lib.stability import Linkage
        >>> l, k = symbols("l k")
        >>> buckle(Linkage(l, [Pin(0), Spring(l, k=k)])).load
        k*l
    """

    def __init__(self, linkage: Linkage, modes: int | None = None) -> None:
        self.linkage = linkage
        self._chain = linkage.sampled()._chain(exact=False)
        self._loads, self._motions = (each[:modes] for each in self._chain.buckled())
        if modes and modes > (freedoms := len(self._loads)):
            raise ModelError(f"These bars have only {freedoms} way(s) to buckle, not {modes}.")

    @property
    def load(self) -> Value:
        """The least critical load. With symbols, the one that is least at their sample values."""
        return self.loads[0]

    @cached_property
    def loads(self) -> tuple[Value, ...]:
        """One critical load for each degree of freedom, from the lowest."""
        if not self.linkage.is_symbolic:
            return tuple(quantity(load, N) for load in self._loads)
        import sympy

        P = sympy.Dummy("P")
        determinant = (self.stiffness_matrix - P * self.geometric_matrix).det("berkowitz")
        polynomial = sympy.Poly(sympy.numer(sympy.together(determinant)), P)
        roots = []
        for factor, times in polynomial.factor_list()[1]:
            if factor.degree() > 2:
                raise ModelError(
                    "These critical loads have no simple formula: buckle linkage.sampled() instead."
                )
            roots += times * [sympy.factor(root) for root in sympy.roots(factor, multiple=True)]
        return tuple(sorted(roots, key=self._exact.number))[: len(self._loads)]

    @property
    def mode(self) -> Diagram:
        """The first buckled shape, with a peak of +1. Symbols are at their sample values."""
        return self.modes[0]

    @cached_property
    def modes(self) -> tuple[Diagram, ...]:
        """A shape for each load."""
        joints, lengths = np.array(self._chain.joints, dtype=float), self._chain.lengths
        heights = self._motions[:, :1] + np.cumsum(self._motions * lengths, axis=1)
        return tuple(
            unit_peak(joints, np.column_stack([height[:-1], motion[1:]]), self.linkage)
            for height, motion in zip(heights, self._motions, strict=True)
        )

    @property
    def stiffness_matrix(self) -> Value:
        """K in K θ = P G θ, where θ holds the angles of the first bars that are free to turn."""
        return self._matrix(0, N * m)

    @property
    def geometric_matrix(self) -> Value:
        """G in K θ = P G θ: the ends draw together by θᵀGθ / 2."""
        return self._matrix(1, m)

    @cached_property
    def _exact(self) -> Chain:
        return self.linkage._chain(exact=True)

    def _matrix(self, which: int, unit: Unit) -> Any:
        if not self.linkage.is_symbolic:
            return quantity(self._chain.matrices(self._chain.turning)[which], unit)
        import sympy

        entries = self._exact.matrices(self._exact.turning)[which]
        return sympy.Matrix(entries).applyfunc(sympy.factor)

    def __repr__(self) -> str:
        units, exact = units_for(self.linkage), self.linkage.is_symbolic
        loads = (str(P) if exact else units.text(P.magnitude, N) for P in self.loads)
        return f"<Buckles at {', '.join(loads)}>"


def unit_peak(breaks: Floats, coefficients: Floats, model: object) -> Diagram:
    """A shape scaled so that its first greatest peak is +1."""
    heights = Diagram(breaks, coefficients, one, 0.0).key_points[1]
    size = np.abs(heights).max()
    peak = size * np.sign(heights[np.argmax(np.abs(heights) > size * (1 - 1e-8))])
    return Diagram(breaks, coefficients / peak, one, 1e-11, (units_of(model).length, one))
