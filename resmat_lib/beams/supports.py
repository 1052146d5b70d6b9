"""What holds a beam up. A settlement is positive upwards, a rotation counter-clockwise."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from resmat_lib.units import Value


@dataclass(frozen=True)
class Pin:
    """A support that holds the beam at one height and lets it turn.

    Args:
        at: The distance from the left end.
        settlement: How far the support has moved: a length, positive upwards.

    Example:
        >>> from resmat_lib.units import m, mm
        >>> print(Pin(0 * m, settlement=-3 * mm).settlement)  # it has sunk
        -3 mm
    """

    at: Value
    settlement: Value = 0


@dataclass(frozen=True)
class Roller:
    """Like a pin, but free to slide along the beam, which makes no difference to bending.

    Args:
        at: The distance from the left end.
        settlement: How far the support has moved: a length, positive upwards.

    Example:
        >>> from resmat_lib import Beam
        >>> from resmat_lib.units import m
        >>> Beam(8 * m, supports=[Pin(0), Roller(4 * m), Roller(8 * m)]).indeterminacy
        1
    """

    at: Value
    settlement: Value = 0


@dataclass(frozen=True)
class Fixed:
    """A support that holds both the height and the slope.

    Args:
        at: The distance from the left end.
        settlement: How far the support has moved: a length, positive upwards.
        rotation: How far it has turned: an angle, positive counter-clockwise.

    Example:
        >>> from resmat_lib import Beam, Force
        >>> from resmat_lib.units import kN, m
        >>> Beam(2 * m, supports=[Fixed(0)], loads=[Force(-3 * kN, at=2 * m)]).solve()
        Reactions
          x = 0 m: force 3 kN, couple 6 kN·m
    """

    at: Value
    settlement: Value = 0
    rotation: Value = 0


@dataclass(frozen=True)
class Guided:
    """A support that holds the slope, and lets the beam slide up and down.

    Args:
        at: The distance from the left end.
        rotation: How far it has turned: an angle, positive counter-clockwise.

    Example:
        >>> from resmat_lib import Beam, Force
        >>> from resmat_lib.units import kN, m
        >>> half = Beam(2 * m, supports=[Pin(0), Guided(2 * m)], loads=[Force(-3 * kN, 2 * m)])
        >>> half.solve().reactions[1]
        Reaction(at=2 m, force=0 kN, moment=6 kN·m)
    """

    at: Value
    rotation: Value = 0


@dataclass(frozen=True)
class Spring:
    """An elastic support. It may share its place with another support.

    Args:
        at: The distance from the left end.
        k: Its stiffness against deflection: a force per length.
        k_rot: Its stiffness against turning: a couple per radian.

    Example:
        >>> from resmat_lib import Beam, Force
        >>> from resmat_lib.units import kN, m
        >>> supports = [Pin(0), Spring(4 * m, k=500 * kN / m)]
        >>> beam = Beam(4 * m, 8000 * kN * m**2, supports, [Force(-5 * kN, at=4 * m)])
        >>> beam.solve().deflection.peak()
        Extreme(value=-10 mm, at=4 m)
    """

    at: Value
    k: Value = 0
    k_rot: Value = 0


Support: TypeAlias = Pin | Roller | Fixed | Guided | Spring
