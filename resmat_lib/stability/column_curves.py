"""Column curves: the mean stress P / A that a column takes, against its slenderness l_e / r."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.numbers import number_text
from resmat_lib.quantities.bare_numbers import Given, warn_of_bare_numbers
from resmat_lib.sections.given import in_words, units_for
from resmat_lib.stability.bisection import boundary
from resmat_lib.units import Pa, Quantity, Value, array_si, one, positive_si, quantity, to_si


class ColumnCurve(ABC):
    """The mean stress P / A that a column takes, against its slenderness s = K l / r.

    Call a curve with one slenderness, or an array, to get the stress in pascals.

    Example:
        >>> from resmat_lib.stability import Euler
        >>> from resmat_lib.units import GPa, MPa
        >>> print(Euler(200 * GPa, 250 * MPa)([50, 100]).to(MPa))
        [250 197.4] MPa
    """

    limit = math.inf
    """The greatest slenderness that the curve admits."""

    @abstractmethod
    def _stress(self, slenderness: Any) -> Any:
        """The stress in pascals."""

    def __post_init__(self) -> None:
        self._stress(1.0)  # bad data fail where they are written
        warn_of_bare_numbers(self._given())

    def _given(self) -> Iterable[Given]:
        stresses = ("E", "yield_stress", "block_stress")
        return [(in_words(name), getattr(self, name, None), Pa) for name in stresses]

    def __call__(self, slenderness: Value) -> Quantity:
        return quantity(self._stress(self._admitted(slenderness)), Pa)

    def slenderness_for(self, stress: Value) -> float:
        """The greatest slenderness at which the curve allows this stress, up to its `limit`."""
        wanted = positive_si(stress, Pa, "the stress")
        if wanted > (most := float(self._stress(0.0))):
            has, asked = (units_for(self, stress).text(each, Pa) for each in (most, wanted))
            raise ModelError(f"Even the shortest column takes only {has}, less than {asked}.")
        high = min(self.limit, 1e9)
        if self._stress(high) >= wanted:
            return high
        return boundary(lambda s: bool(self._stress(s) >= wanted), 0.0, high)

    def _admitted(self, slenderness: Value) -> Any:
        values = array_si(slenderness, one, "the slenderness")
        if (values < 0).any():
            raise ModelError("A slenderness cannot be negative.")
        if (values > self.limit * (1 + 1e-12)).any():
            raise ModelError(
                f"A slenderness of {number_text(values.max())} is past this rule's limit of "
                f"{number_text(self.limit)}: shorten the column, brace it or enlarge its section."
            )
        return values


def euler_stress(E: Any, slenderness: Any) -> Any:
    """π² E / s², kept finite at s = 0."""
    return math.pi**2 * E / np.maximum(slenderness, 1e-30) ** 2


@dataclass(frozen=True)
class YieldingCurve(ColumnCurve):
    """A curve that is set by Young's modulus and the yield stress."""

    E: Value
    yield_stress: Value

    @cached_property
    def _E(self) -> float:
        return positive_si(self.E, Pa, "Young's modulus E")

    @cached_property
    def _yield(self) -> float:
        stress = positive_si(self.yield_stress, Pa, "the yield stress")
        if stress >= self._E:
            raise ModelError("The yield stress must be less than E: give E first, then the stress.")
        return stress

    def _euler_reaches(self, share: float) -> float:
        """The slenderness at which Euler's stress is this share of the yield stress."""
        return math.pi * math.sqrt(self._E / (share * self._yield))


class Euler(YieldingCurve):
    """The ideal column: Euler's stress π² E / s², cut off at the yield stress.

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> round(Euler(200 * GPa, 250 * MPa).transition, 1)
        88.9
    """

    @property
    def transition(self) -> float:
        """The least slenderness for which Euler's formula holds."""
        return self._euler_reaches(1)

    def _stress(self, slenderness: Any) -> Any:
        return np.minimum(self._yield, euler_stress(self._E, slenderness))


class TangentCurve(YieldingCurve):
    """σ_Y − C sⁿ, with the C that makes it touch Euler's curve, and then that curve."""

    _power: int

    @property
    def transition(self) -> float:
        """The slenderness at which it touches Euler's curve."""
        return self._euler_reaches(self._power / (self._power + 2))

    def _stress(self, slenderness: Any) -> Any:
        share = slenderness / self.transition
        stocky = self._yield * (1 - 2 / (self._power + 2) * share**self._power)
        return np.where(share < 1, stocky, euler_stress(self._E, slenderness))


class StraightLine(TangentCurve):
    """The straight line from the yield stress that touches Euler's curve, and then that curve.

    They touch at a third of the yield stress.

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(StraightLine(200 * GPa, 250 * MPa)(80).to(MPa))
        163.4 MPa
    """

    _power = 1


class Johnson(TangentCurve):
    """The parabola from the yield stress that touches Euler's curve, and then that curve.

    They touch at half the yield stress, at the slenderness C_c.

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(Johnson(200 * GPa, 250 * MPa)(80).to(MPa))
        199.3 MPa
    """

    _power = 2


@dataclass(frozen=True)
class RankineGordon(YieldingCurve):
    """The failure stress σ_Y / (1 + C s²).

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.
        constant: C, a plain number from tests. By default, σ_Y / (π² E).

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(RankineGordon(200 * GPa, 250 * MPa, constant=1e-4)(100).to(MPa))
        125 MPa
    """

    constant: float | None = None

    def _stress(self, slenderness: Any) -> Any:
        C = self._euler_reaches(1) ** -2 if self.constant is None else self.constant
        return self._yield / (1 + positive_si(C, one, "Rankine's constant") * slenderness**2)


@dataclass(frozen=True)
class Secant(YieldingCurve):
    """The mean stress at which an eccentric column first yields, by the secant formula.

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.
        eccentricity_ratio: The plain number e c / r².

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(Secant(200 * GPa, 250 * MPa, eccentricity_ratio=0.25)(0).to(MPa))
        200 MPa
    """

    eccentricity_ratio: Value = 0.25

    def _stress(self, slenderness: Any) -> Any:
        ratio = to_si(self.eccentricity_ratio, one, "the eccentricity ratio")
        if ratio < 0:
            raise ModelError("The eccentricity ratio cannot be negative.")
        return secant_stress(self._yield, euler_stress(self._E, slenderness), ratio)


def secant_stress(peak: float, euler: Any, ratio: float) -> Any:
    """The mean stress that gives this peak stress. It is below Euler's: the first branch."""

    def holds(mean: Any) -> Any:
        return mean * ratio <= (peak - mean) * np.cos(math.pi / 2 * np.sqrt(mean / euler))

    return _greatest(holds, np.minimum(peak / (1 + ratio), euler))


@dataclass(frozen=True)
class TangentModulus(ColumnCurve):
    """Engesser's stress π² E_t / s², for a stress-strain curve made of straight lines.

    A column that is stable just below a corner, and not above it, buckles at the corner.

    Args:
        points: Rising (strain, stress) pairs after the origin. The last stress is taken as the
            material's strength.

    Example:
        >>> from resmat_lib.units import MPa
        >>> print(TangentModulus([(0.001, 200 * MPa), (0.005, 300 * MPa)])(60).to(MPa))
        200 MPa
    """

    points: Sequence[tuple[Value, Value]]

    def _given(self) -> Iterable[Given]:
        return [("a stress", stress, Pa) for _, stress in self.points]

    @cached_property
    def _lines(self) -> tuple[Any, Any]:
        """The stresses at the corners, from zero, and the modulus between each two."""
        try:
            given = [(strain, stress) for strain, stress in self.points]
        except (TypeError, ValueError):
            given = []
        rows = [(to_si(e, one, "a strain"), to_si(s, Pa, "a stress")) for e, s in given]
        strain, stress = np.array([(0.0, 0.0), *(row for row in rows if any(row))]).T
        if not stress.any() or (np.diff(strain) <= 0).any() or (np.diff(stress) < 0).any():
            raise ModelError(
                "Give the curve as rising (strain, stress) points, such as "
                "[(0.001, 200 * MPa), (0.005, 300 * MPa)]."
            )
        return stress, np.diff(stress) / np.diff(strain)

    def _stress(self, slenderness: Any) -> Any:
        corners, moduli = self._lines
        reached = np.maximum(corners[:-1], euler_stress(moduli, np.asarray(slenderness)[..., None]))
        return np.where(reached < corners[1:], reached, corners[-1]).min(axis=-1)


@dataclass(frozen=True)
class RambergOsgood(YieldingCurve):
    """Engesser's stress for the rounded curve ε = σ / E + 0.002 (σ / σ_Y)ⁿ.

    The curve has no top, so for a very stocky column the stress passes any real strength.

    Args:
        E: Young's modulus.
        yield_stress: σ_Y, the stress at 0.2 % of permanent strain.
        n: The exponent, above 1 and at most 200. A greater one makes a sharper knee.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(RambergOsgood(70 * GPa, 250 * MPa, n=20)(100).to(MPa))
        69.09 MPa
    """

    n: float = 20

    def tangent_modulus(self, stress: Value) -> Quantity:
        """dσ/dε at one stress or many."""
        return quantity(self._modulus(np.abs(array_si(stress, Pa, "the stress"))), Pa)

    def _modulus(self, stress: Any) -> Any:
        n = to_si(self.n, one, "the exponent n")
        if not 1 < n <= 200:
            raise ModelError(f"The exponent n must be above 1 and at most 200, not {self.n}.")
        return 1 / (1 / self._E + 0.002 * n / self._yield * (stress / self._yield) ** (n - 1))

    def _stress(self, slenderness: Any) -> Any:
        high = np.minimum(euler_stress(self._E, slenderness), 10 * self._yield)
        return _greatest(lambda s: s <= euler_stress(self._modulus(s), slenderness), high)


def _greatest(holds: Callable[[Any], Any], high: Any) -> Any:
    """The greatest stresses up to `high` at which a condition holds, all bisected at once."""
    low, step = 0 * high, high
    for _ in range(50):
        step = step / 2
        low = low + step * holds(low + step)
    return low
