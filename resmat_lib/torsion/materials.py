"""Shear stress against shear strain, beyond Hooke's law."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.units import Pa, Quantity, Value, array_si, one, positive_si, quantity, to_si


class Material(ABC):
    """A law τ(γ), the same in both senses, that never falls as the strain grows."""

    _yield_strain: float = math.inf
    _greatest_stress: float = math.inf

    def stress(self, strain: Value) -> Quantity:
        """The shear stress, in Pa, at a shear strain (one or many), on first loading."""
        return quantity(self._stress(array_si(strain, one, "the shear strain")), Pa)

    @abstractmethod
    def _stress(self, strain: Any) -> Any:
        """The law, in floats or arrays."""

    @abstractmethod
    def _torque(self, rate: float, inner: float, outer: float) -> float:
        """2π ∫ τ r² dr over a ring, at a rate of twist above zero."""


@dataclass(frozen=True)
class ElasticPlastic(Material):
    """A material that follows Hooke's law in shear up to yield, and then a second straight line.

    Args:
        G: The shear modulus.
        yield_stress: The yield stress *in shear*.
        hardening: The slope after yield, a stress less than G. With 0 it is perfectly plastic.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> steel = ElasticPlastic(G=80 * GPa, yield_stress=150 * MPa)
        >>> print(steel.stress(0.01).to(MPa))
        150 MPa
    """

    G: Value
    yield_stress: Value
    hardening: Value = 0.0
    _line: tuple[float, float, float] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        G = positive_si(self.G, Pa, "the shear modulus G")
        strength = positive_si(self.yield_stress, Pa, "the yield stress")
        slope = to_si(self.hardening, Pa, "the hardening modulus")
        warn_if_bare(self)
        if strength >= G:
            raise ModelError("The yield stress must be far below G. Check their order: G is first.")
        if not 0 <= slope < G:
            raise ModelError("The hardening modulus must be zero or more, and less than G.")
        self.__dict__.update(
            _line=(G, slope, strength / G),
            _yield_strain=strength / G,
            _greatest_stress=math.inf if slope else strength,
        )

    def _stress(self, strain: Any) -> Any:
        G, slope, limit = self._line
        return slope * strain + (G - slope) * np.clip(strain, -limit, limit)

    def _torque(self, rate: float, inner: float, outer: float) -> float:
        G, slope, limit = self._line
        front = min(max(limit / rate, inner), outer)
        elastic = rate * (front**4 - inner**4) / 4
        yielded = limit * (outer**3 - front**3) / 3
        linear = rate * (outer**4 - inner**4) / 4
        return 2 * math.pi * (slope * linear + (G - slope) * (elastic + yielded))


@dataclass(frozen=True)
class PowerLaw(Material):
    """A material with τ = C γⁿ. It describes loading only, unless n = 1, which is Hooke's law.

    Args:
        C: A stress.
        n: The exponent, above zero.

    Example:
        >>> from resmat_lib.units import MPa
        >>> print(PowerLaw(C=400 * MPa, n=0.5).stress(0.01).to(MPa))
        40 MPa
    """

    C: Value
    n: Value

    def __post_init__(self) -> None:
        self._numbers()

    def _numbers(self) -> tuple[float, float]:
        return positive_si(self.C, Pa, "the constant C"), positive_si(self.n, one, "the exponent n")

    def _stress(self, strain: Any) -> Any:
        C, n = self._numbers()
        return C * np.sign(strain) * np.abs(strain) ** n

    def _torque(self, rate: float, inner: float, outer: float) -> float:
        C, n = self._numbers()
        return float(2 * math.pi * C * rate**n * (outer ** (n + 3) - inner ** (n + 3)) / (n + 3))
