"""What a beam carries. Forces are positive upwards, couples counter-clockwise."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from resmat_lib.errors import ModelError
from resmat_lib.functions_of_x import in_metres
from resmat_lib.units import N, Value, is_quantity, is_symbolic, m, to_si

PER_LENGTH, MOMENT, RIGIDITY = N / m, N * m, N * m**2


@dataclass(frozen=True)
class Force:
    """A point force: ``Force(-5 * kN, at=4 * m)`` pushes down."""

    value: Value
    at: Value


@dataclass(frozen=True)
class Couple:
    """A point couple."""

    value: Value
    at: Value


@dataclass(frozen=True)
class Distributed:
    """A force per length, from ``start`` to ``end``: by default, over the whole beam.

    ``intensity`` is one value, a pair ``(at_start, at_end)`` for a straight ramp, a function of
    x, or a sympy expression in a symbol named x. Here x runs from the beam's left end.
    """

    intensity: Value
    start: Value = 0
    end: Value = None

    def __post_init__(self) -> None:
        if isinstance(self.intensity, list | tuple) or getattr(self.intensity, "ndim", 0) == 1:
            if len(self.intensity) != 2:
                raise ModelError(
                    "A ramp load takes two intensities, (at the start, at the end), "
                    f"not {len(self.intensity)}."
                )
            object.__setattr__(self, "intensity", tuple(self.intensity))

    @property
    def is_function(self) -> bool:
        """Whether the intensity is a Python function of x."""
        return callable(self.intensity) and not is_symbolic(self.intensity)

    @property
    def ends(self) -> tuple[Value, Value]:
        """The intensity at the start and at the end of a uniform or ramp load."""
        value = self.intensity
        return value if isinstance(value, tuple) else (value, value)

    def profile(self, somewhere: float, length: Value = None) -> Callable[[float], float]:
        """A function load in bare SI numbers. It is tried ``somewhere`` on a beam of ``length``."""
        like = next(filter(is_quantity, (self.start, self.end, length)), None)
        return in_metres(self.intensity, _intensity, somewhere, "the distributed load", like)


def _intensity(value: Any) -> float:
    plain = is_quantity(value) and value.dimensionless
    return to_si(float(value) if plain else value, PER_LENGTH, "its value")


Load: TypeAlias = Force | Couple | Distributed
