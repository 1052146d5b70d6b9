"""What a beam carries. Forces are positive upwards, couples counter-clockwise."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from resmat_lib.errors import ModelError
from resmat_lib.quantities.functions_of_x import in_metres, value_si
from resmat_lib.units import N, Value, is_quantity, is_symbolic, m

PER_LENGTH, MOMENT, RIGIDITY = N / m, N * m, N * m**2


@dataclass(frozen=True)
class Force:
    """A force applied at one point of a beam.

    Args:
        value: A force, positive upwards.
        at: The distance from the left end.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> print(Force(-5 * kN, at=4 * m).value)  # downwards
        -5 kN
    """

    value: Value
    at: Value


@dataclass(frozen=True)
class Couple:
    """A couple applied at one point of a beam.

    Args:
        value: A force times a length, positive counter-clockwise.
        at: The distance from the left end.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> print(Couple(-2 * kN * m, at=1 * m).value)  # clockwise
        -2 kN·m
    """

    value: Value
    at: Value


@dataclass(frozen=True)
class Distributed:
    """A load spread along a beam, or along a part of it.

    Args:
        intensity: A force per length, positive upwards. It is one value, a pair ``(at the start, at
            the end)`` for a straight ramp, a function of x, or a sympy expression in x. Here x runs
            from the beam's left end. A function that uses no units takes metres and gives N/m.
        start: Where the load starts, from the left end.
        end: Where it stops. By default, at the right end.

    Example:
        >>> from resmat_lib import Beam, Fixed
        >>> from resmat_lib.units import kN, m
        >>> triangle = Distributed((0, -6 * kN / m), start=1 * m, end=4 * m)
        >>> Beam(4 * m, supports=[Fixed(0)], loads=[triangle]).solve()
        Reactions
          x = 0 m: force 9 kN, couple 27 kN·m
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
        read = partial(value_si, PER_LENGTH)
        return in_metres(self.intensity, read, somewhere, "the distributed load", like)


Load: TypeAlias = Force | Couple | Distributed
