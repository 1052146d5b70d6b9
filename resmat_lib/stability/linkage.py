"""A straight chain of rigid bars that springs hold in line against a compression."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from resmat_lib.beams import Beam, Couple, Force, Spring
from resmat_lib.beams.determinacy import require_stable
from resmat_lib.beams.supports import Support
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.quantities.bare_numbers import values_in, warn_of_bare_numbers
from resmat_lib.stability.errors import require_below
from resmat_lib.stability.linkage_matrices import Chain
from resmat_lib.units import N, Value, is_quantity, is_symbolic, m, quantity, to_si


@dataclass(frozen=True)
class Hinge:
    """A joint between two bars of a `Linkage`.

    Args:
        at: The distance from x = 0.
        k_rot: The couple per radian with which a spring resists the turning of one bar against the
            other.

    Example:
        >>> from resmat_lib import Pin, Roller, buckle
        >>> from resmat_lib.stability import Linkage
        >>> from resmat_lib.units import kN, m
        >>> hinge = Hinge(1 * m, k_rot=5 * kN * m)
        >>> buckle(Linkage(2 * m, [Pin(0), Roller(2 * m)], hinges=[hinge]))
        <Buckles at 10 kN>
    """

    at: Value
    k_rot: Value = 0


@dataclass(frozen=True)
class Arm:
    """A rigid arm perpendicular to a bar, whose tip rests on a spring parallel to the bar.

    List it among the supports of a `Linkage`.

    Args:
        at: The distance from x = 0.
        length: How far the arm reaches towards +y. Negative is the other side.
        k: The spring's force per length.

    Example:
        >>> from resmat_lib import Pin, buckle
        >>> from resmat_lib.stability import Linkage
        >>> from resmat_lib.units import kN, m
        >>> buckle(Linkage(2 * m, [Pin(0), Arm(0, length=1 * m, k=6 * kN / m)]))
        <Buckles at 3 kN>
    """

    at: Value
    length: Value
    k: Value


@dataclass(frozen=True)
class Linkage:
    """Rigid bars end to end along x, compressed from both ends. Give it to `buckle`.

    Any value may be a sympy expression.

    Args:
        length: The length of all the bars together.
        supports: A beam's supports and springs, and any `Arm`.
        hinges: The joints between bars: each a position, or a `Hinge` with a spring.
        loads: Side loads: a `Force` is positive up, and a `Couple` counter-clockwise.
        sample: A typical value for each symbol, 1 by default. These put positions and critical
            loads in order.

    Example:
        >>> from resmat_lib import Pin, Spring, buckle
        >>> from resmat_lib.units import kN, m
        >>> buckle(Linkage(2 * m, [Pin(0), Spring(2 * m, k=3 * kN / m)]))
        <Buckles at 6 kN>
    """

    length: Value
    supports: Sequence[Support | Arm] = ()
    hinges: Sequence[Value] = ()
    loads: Sequence[Force | Couple] = ()
    sample: Mapping[Any, Value] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        for name in ("supports", "hinges", "loads"):
            if not isinstance(getattr(self, name), list | tuple):
                raise ModelError(f"The {name} must come in a list.")
            object.__setattr__(self, name, tuple(getattr(self, name)))
        hinges = tuple(each if isinstance(each, Hinge) else Hinge(each) for each in self.hinges)
        object.__setattr__(self, "hinges", hinges)
        if not all(isinstance(load, Force | Couple) for load in self.loads):
            raise ModelError("A linkage takes point loads only: Force(...) and Couple(...).")
        layout = self.beam.layout
        if layout.settlement.any() or layout.rotation.any():
            raise ModelError("The supports of a linkage cannot settle or be turned.")
        if self.is_symbolic:
            self.sampled()
            return
        rates = [to_si(hinge.k_rot, N * m, "a hinge's k_rot") for hinge in hinges]
        if min(rates, default=0) < 0:
            raise ModelError("A spring's stiffness cannot be negative.")
        parts = [*self.hinges, *(each for each in self.supports if isinstance(each, Arm))]
        own = values_in(parts, at=None, k=N / m, k_rot=N * m)
        warn_of_bare_numbers([*self.beam._given, *own])
        loose = [hinge.at for hinge, rate in zip(hinges, rates, strict=True) if not rate]
        try:
            require_stable(replace(self.beam, hinges=loose).layout)
        except MechanismError:
            raise MechanismError(
                "The bars can move without straining any spring, so the least load topples them: "
                "add a spring or a support."
            ) from None

    @cached_property
    def beam(self) -> Beam:
        """The same line as a `Beam` with no EI and no springs in its hinges."""
        supports = [
            Spring(each.at, k_rot=_turning_rate(each)) if isinstance(each, Arm) else each
            for each in self.supports
        ]
        hinges = [hinge.at for hinge in self.hinges]
        return Beam(self.length, None, supports, self.loads, hinges, self.sample)

    @property
    def is_symbolic(self) -> bool:
        """Whether any value is a sympy expression."""
        return self.beam.is_symbolic or any(has_symbols(hinge.k_rot) for hinge in self.hinges)

    def sampled(self) -> Linkage:
        """The same linkage in numbers, with each symbol at its sample value."""
        return self._sampled if self.is_symbolic else self

    def deflection(self, at: Value, compression: Value) -> Value:
        """How far the side loads move a point, positive up, while the angles stay small.

        Args:
            at: The distance from x = 0.
            compression: The axial force, below the critical load. Tension is negative.
        """
        chain = self._chain(self.is_symbolic or has_symbols(compression) or has_symbols(at))
        P = chain.read(compression, 1, 0, "the compression")
        forces = 0 * chain.identity[0]
        for load in self.loads:
            work, lengths = (chain.shift, 0) if isinstance(load, Force) else (chain.turn, 1)
            forces = forces + work(load.at) * chain.read(load.value, 1, lengths)
        K, G = chain.matrices(chain.free)
        forces, row = forces @ chain.free, chain.shift(at) @ chain.free
        if not chain.reader:
            require_below(chain.buckled()[0][0], compression, self)
            return quantity(row @ np.linalg.solve(K - P * G, forces), m)
        import sympy

        matrix = sympy.Matrix(K) - P * sympy.Matrix(G)
        if sympy.factor(matrix.det()) == 0:
            raise ModelError(f"{compression} is a critical load: the deflection has no bound.")
        return sympy.factor(sympy.Matrix(row).dot(matrix.LUsolve(sympy.Matrix(forces))))

    def _chain(self, exact: bool) -> Chain:
        return Chain(self.beam, [hinge.k_rot for hinge in self.hinges], exact)

    @cached_property
    def _sampled(self) -> Linkage:
        from resmat_lib.beams.exact import Exact

        reader = Exact(self.beam)

        def number(value: Value) -> Value:
            if is_quantity(value):
                return number(value.magnitude) * value.units
            return reader.number(value) if is_symbolic(value) else value

        def numbers(parts: Sequence[Any]) -> list[Any]:
            return [type(part)(*map(number, vars(part).values())) for part in parts]

        return Linkage(
            number(self.length), numbers(self.supports), numbers(self.hinges), numbers(self.loads)
        )


def has_symbols(value: Value) -> bool:
    """Whether a value is a sympy expression, with a unit or without."""
    return is_symbolic(value.magnitude if is_quantity(value) else value)


def _turning_rate(arm: Arm) -> Value:
    k, length = (
        (value.to(unit).magnitude if is_quantity(value) else value)
        if has_symbols(value)
        else to_si(value, unit, what)
        for value, unit, what in ((arm.k, N / m, "an arm's k"), (arm.length, m, "an arm's length"))
    )
    both = is_quantity(arm.k) and is_quantity(arm.length)
    return arm.k * arm.length**2 if both else k * length**2
