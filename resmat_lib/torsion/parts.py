"""The parts that a shaft is described with. Signs follow the right-hand rule about +x."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import MOMENT, TorsionSection, torque_si
from resmat_lib.sections.circular import Round, Tube
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.units import (
    N,
    Quantity,
    Value,
    W,
    is_quantity,
    m,
    positive_si,
    quantity,
    rad,
    s,
    to_si,
)


@dataclass(frozen=True)
class Segment:
    """A length of shaft, of one material and one kind of section.

    Args:
        length: Its length.
        section: One section; a pair (at its start, at its end) whose dimensions change linearly;
            or a function that gives the section at x, measured from the left end of the shaft.
        G: The shear modulus. Leave it out if the section has its own materials, as `Layered` does.

    Example:
        >>> from resmat_lib import Circle, Segment
        >>> from resmat_lib.units import GPa, m, mm
        >>> taper = Segment(2 * m, (Circle(40 * mm), Circle(25 * mm)), G=26 * GPa)
        >>> print(taper.length)
        2 m
    """

    length: Value
    section: Any
    G: Value = None

    def __post_init__(self) -> None:
        positive_si(self.length, m, "a segment's length")
        if isinstance(self.section, list | tuple):
            if len(self.section) != 2:
                raise ModelError("A taper needs two sections: (at its start, at its end).")
            object.__setattr__(self, "section", tuple(self.section))
            for section in self.section:
                checked_section(section)._rigidity(self.G)
            between(self.section[0], self.section[1], 0.5)
        elif isinstance(self.section, type) or not callable(self.section):
            checked_section(self.section)._rigidity(self.G)


@dataclass(frozen=True)
class Torque:
    """A torque applied at one section of a shaft.

    Args:
        value: A force times a length, positive by the right-hand rule about +x: counter-clockwise
            to someone who looks at the shaft's right end.
        at: The distance from the shaft's left end.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> print(Torque(-2 * kN * m, at=1 * m).value)
        -2 kN·m
    """

    value: Value
    at: Value
    _is_computed = False

    def __post_init__(self) -> None:
        torque_si(self.value)
        to_si(self.at, m, "the position of a torque")

    @classmethod
    def from_power(cls, power: Value, speed: Value, at: Value) -> Torque:
        """The torque P / ω of a motor, or of a machine that it drives.

        Args:
            power: Positive for a motor, and negative for power that is taken off.
            speed: In rpm, Hz (turns per second) or rad/s, positive about +x. Bare, it is in rad/s.
            at: The distance from the shaft's left end.

        Example:
            >>> from resmat_lib.units import kW, m, rpm
            >>> print(Torque.from_power(60 * kW, 900 * rpm, at=0 * m).value)
            636.6 N·m
        """
        omega = to_si(speed, rad / s, "the speed")
        if omega == 0:
            raise ModelError("A shaft that does not turn transmits no power: give it a speed.")
        torque = cls._computed(to_si(power, W, "the power") / omega, at)
        warn_if_bare(power=power, speed=speed)
        return torque

    @classmethod
    def _computed(cls, value: float, at: Value) -> Torque:
        """A torque in N·m that is shown in the units of its shaft."""
        torque = cls(quantity(value, MOMENT), at)
        torque.__dict__["_is_computed"] = True
        return torque


@dataclass(frozen=True)
class DistributedTorque:
    """A torque spread along a shaft.

    Args:
        intensity: A torque per length, positive by the right-hand rule about +x. It is one value,
            a pair (at start, at end), or a function of x, measured from the left end of the shaft.
        start: Where it starts. By default, the shaft's left end.
        end: Where it ends. By default, the shaft's right end.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft
        >>> from resmat_lib.units import GPa, N, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> friction = DistributedTorque(200 * N * m / m, start=0.5 * m)
        >>> print(Shaft([bar], fixed=[0 * m], torques=[friction]).solve().torque(0 * m))
        100 N·m
    """

    intensity: Value | tuple[Value, Value] | Callable[[Quantity], Value]
    start: Value = None
    end: Value = None

    def __post_init__(self) -> None:
        if isinstance(self.intensity, list | tuple):
            if len(self.intensity) != 2:
                raise ModelError("A linear distributed torque needs two values: (start, end).")
            object.__setattr__(self, "intensity", tuple(self.intensity))
        for end in given_intensities(self):
            intensity_si(end)


@dataclass(frozen=True)
class Restraint:
    """A support that is elastic, or turned out of line. It goes in a shaft's `fixed` list.

    Args:
        at: The distance from the shaft's left end.
        k: Its stiffness, a torque per radian. By default it is rigid.
        rotation: The angle through which its base is turned, positive about +x.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> spring = Restraint(0 * m, k=50 * kN * m)
        >>> print(Shaft([bar], [spring], [Torque(1 * kN * m, at=1 * m)]).solve().twist(0 * m))
        0.02 rad
    """

    at: Value
    k: Value = None
    rotation: Value = 0.0

    def __post_init__(self) -> None:
        to_si(self.at, m, "the position of a support")
        self._numbers()

    def _numbers(self) -> tuple[float, float]:
        """Rotation per unit torque, and the rotation of the base."""
        k = None if self.k is None else positive_si(self.k, MOMENT, "a support's stiffness k")
        return 0.0 if k is None else 1 / k, to_si(self.rotation, rad, "a support's rotation")


@dataclass(frozen=True)
class Misfit:
    """A joint between two lengths of shaft that were forced together out of line.

    Args:
        angle: The jump in the twist from the joint's left to its right, positive about +x.
        at: The distance from the shaft's left end.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft
        >>> from resmat_lib.units import GPa, deg, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], [0 * m, 1 * m], misfits=[Misfit(1 * deg, at=0.5 * m)])
        >>> print(shaft.solve().torque(0 * m))
        -350.9 N·m
    """

    angle: Value
    at: Value

    def __post_init__(self) -> None:
        to_si(self.angle, rad, "the angle of a misfit")
        to_si(self.at, m, "the position of a misfit")


def listed(given: Any, name: str, *kinds: type) -> tuple[Any, ...]:
    """The list in the argument `name` as a tuple, refused unless it holds only these kinds."""
    words = " of " * bool(kinds) + " or ".join(kind.__name__ for kind in kinds)
    if not isinstance(given, list | tuple):
        raise ModelError(f"Give `{name}` as a list{words}, in square brackets.")
    for item in given:
        if kinds and not isinstance(item, kinds):
            raise ModelError(f"`{name}` is a list{words}, but it holds {item!r}.")
    return tuple(given)


def given_intensities(load: DistributedTorque) -> tuple[Value, ...]:
    """One value if the load is uniform, two if it is linear, and none if it is a function."""
    given = load.intensity
    return given if isinstance(given, tuple) else () if callable(given) else (given,)


def intensity_si(value: Value) -> float:
    """A torque per length in N·m/m."""
    return to_si(value, N, "a distributed torque, as a torque per length such as 200 * N * m / m,")


def checked_section(section: object) -> TorsionSection:
    """The section, if a shaft can be made of it."""
    if not isinstance(section, TorsionSection):
        raise ModelError(
            f"A segment needs a section that can carry torsion, such as Circle(20 * mm), not "
            f"{section!r}."
        )
    return section


def between(first: TorsionSection, last: TorsionSection, share: float) -> TorsionSection:
    """The section a `share` of the way along a taper."""
    if isinstance(first, Round) and isinstance(last, Round):
        outer = _blend(first._outer, last._outer, share)
        return Tube(outer, _blend(first._inner, last._inner, share))
    return checked_section(_blend(first, last, share))


def _blend(first: Any, last: Any, share: float) -> Any:
    """Interpolate every number in two models of the same build."""
    if dataclasses.is_dataclass(first) and type(first) is type(last):
        names = [field.name for field in dataclasses.fields(first) if field.init]
        parts = {name: _blend(getattr(first, name), getattr(last, name), share) for name in names}
        return first.__class__(**parts)
    if isinstance(first, list | tuple) and isinstance(last, list | tuple):
        if len(first) == len(last):
            return tuple(_blend(a, b, share) for a, b in zip(first, last, strict=True))
    elif all(is_quantity(end) or isinstance(end, int | float) for end in (first, last)):
        first, last = (end.to_base_units() if is_quantity(end) else end for end in (first, last))
        a, b = (getattr(end, "magnitude", end) for end in (first, last))
        return first if a == b else a + (b - a) * share
    elif first is last or first == last:
        return first
    raise ModelError(
        "A taper runs between two sections of the same kind, such as two rectangles. For anything "
        "else, give the section as a function of x."
    )
