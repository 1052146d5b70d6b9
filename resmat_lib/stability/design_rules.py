"""Design rules as column curves. All but AISC 360 are historical, and all are for teaching.

docs/stability.md gives the formulas and their sources.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats
from resmat_lib.stability.column_curves import ColumnCurve, Johnson, YieldingCurve, euler_stress
from resmat_lib.units import Pa, Value, positive_si


class SteelASD(Johnson):
    """The AISC's former allowable stress: Johnson's curve over a factor of 5/3 to 23/12.

    A slenderness above 200 is refused.

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(SteelASD(200 * GPa, 250 * MPa)(150).to(MPa))
        45.77 MPa
    """

    limit = 200.0

    def safety_factor(self, slenderness: Value) -> float | Floats:
        """The factor that is built into the allowable stress."""
        factor = self._factor(self._admitted(slenderness))
        return factor if factor.ndim else float(factor)

    def _factor(self, slenderness: Any) -> Any:
        share = np.minimum(slenderness / self.transition, 1)
        return 5 / 3 + 3 * share / 8 - share**3 / 8

    def _stress(self, slenderness: Any) -> Any:
        return super()._stress(slenderness) / self._factor(slenderness)


_AISC_FACTORS = {"ASD": 1 / 1.67, "LRFD": 0.9, "nominal": 1.0}


@dataclass(frozen=True)
class AISC360(YieldingCurve):
    """Flexural buckling of a steel column by AISC 360-22, section E3.

    Args:
        E: Young's modulus.
        yield_stress: The yield stress σ_Y.
        method: "ASD" gives F_cr / 1.67, "LRFD" gives 0.9 F_cr, and "nominal" gives F_cr.

    Example:
        >>> from resmat_lib.units import ksi
        >>> print(AISC360(29000 * ksi, 50 * ksi, "LRFD")(24).to(ksi))
        43.14 ksi
    """

    method: Literal["ASD", "LRFD", "nominal"] = "ASD"

    @property
    def transition(self) -> float:
        """Where elastic buckling takes over: 4.71 √(E / F_y)."""
        return 4.71 * math.sqrt(self._E / self._yield)

    def _stress(self, slenderness: Any) -> Any:
        if self.method not in tuple(_AISC_FACTORS):
            raise ModelError(f'The method is "ASD", "LRFD" or "nominal", not {self.method!r}.')
        elastic = euler_stress(self._E, slenderness)
        inelastic = 0.658 ** (self._yield / elastic) * self._yield
        nominal = np.where(slenderness <= self.transition, inelastic, 0.877 * elastic)
        return _AISC_FACTORS[self.method] * nominal


class _Alloy(NamedTuple):
    """Stresses are in MPa."""

    plateau: float
    short: float
    intercept: float
    slope: float
    transition: float
    elastic: float


_ALLOYS = {
    "6061-T6": _Alloy(131, 9.5, 139, 0.868, 66, 351e3),
    "2014-T6": _Alloy(193, 12, 212, 1.585, 55, 372e3),
}


@dataclass(frozen=True)
class Aluminium(ColumnCurve):
    """The Aluminum Association's former allowable stress: a plateau, a line, then Euler's form.

    Args:
        alloy: "6061-T6" or "2014-T6".

    Example:
        >>> from resmat_lib.units import MPa
        >>> print(Aluminium("6061-T6")(100).to(MPa))
        35.1 MPa
    """

    alloy: Literal["6061-T6", "2014-T6"]

    @property
    def short(self) -> float:
        """The slenderness up to which the stress is constant."""
        return self._alloy.short

    @property
    def transition(self) -> float:
        """The slenderness from which a column is long."""
        return self._alloy.transition

    @property
    def _alloy(self) -> _Alloy:
        if self.alloy not in tuple(_ALLOYS):
            raise ModelError(f'The alloy is "6061-T6" or "2014-T6", not {self.alloy!r}.')
        return _ALLOYS[self.alloy]

    def _stress(self, slenderness: Any) -> Any:
        plateau, short, intercept, slope, transition, elastic = self._alloy
        stocky = np.where(slenderness <= short, plateau, intercept - slope * slenderness)
        slender = elastic / np.maximum(slenderness, transition) ** 2
        return 1e6 * np.where(slenderness < transition, stocky, slender)


@dataclass(frozen=True)
class Timber(ColumnCurve):
    """The former NFPA and AITC allowable stress. A slenderness above 173 is refused.

    Args:
        E: Young's modulus along the grain.
        block_stress: σ′, the allowable compressive stress of a short block, along the grain.

    Example:
        >>> from resmat_lib.units import GPa, MPa
        >>> print(Timber(12 * GPa, 8 * MPa)(150).to(MPa))
        1.921 MPa
    """

    E: Value
    block_stress: Value

    short = 38.0
    """The slenderness up to which the stress is σ′."""
    limit = 173.0

    @property
    def transition(self) -> float:
        """K′, the slenderness from which a column is long: the stress there is 2σ′ / 3."""
        E, block = self._material
        return 2.324 * math.sqrt(E / block)

    @property
    def _material(self) -> tuple[float, float]:
        E = positive_si(self.E, Pa, "Young's modulus E")
        return E, positive_si(self.block_stress, Pa, "the allowable stress along the grain")

    def _stress(self, slenderness: Any) -> Any:
        (E, block), transition = self._material, self.transition
        if transition <= self.short:
            raise ModelError("No timber has so small an E beside its strength: check both.")
        stocky = np.where(slenderness <= self.short, 1, 1 - (slenderness / transition) ** 4 / 3)
        slender = euler_stress(E, slenderness) / 2.74
        return np.where(slenderness < transition, block * stocky, slender)
