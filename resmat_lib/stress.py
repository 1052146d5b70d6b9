"""Stress and strain at a point: turned axes, Hooke's law, gauges and yield criteria.

Tension is positive. τxy is positive when it points along +y on the face whose normal is +x.
Angles run counter-clockwise from x, and γ is the engineering shear strain. The z axis, out of the
plane, is always a principal direction.

>>> state = StressState(80 * MPa, 0, 30 * MPa)
>>> state.principal_stresses[0].to(MPa)
<Quantity(90.0, 'megapascal')>
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.units import (
    N,
    Pa,
    Quantity,
    Unit,
    Value,
    array_si,
    is_quantity,
    m,
    one,
    positive_si,
    quantity,
    rad,
    to_si,
)

__all__ = ["StrainState", "StressState", "equivalent_moment"]


class Tensor(NamedTuple):
    """The in-plane part of a symmetric tensor, and its Mohr's circle."""

    x: float
    y: float
    xy: float

    @property
    def centre(self) -> float:
        return (self.x + self.y) / 2

    @property
    def radius(self) -> float:
        return math.hypot((self.x - self.y) / 2, self.xy)

    @property
    def principal(self) -> tuple[float, float]:
        return self.tidy(self.centre + self.radius), self.tidy(self.centre - self.radius)

    @property
    def angle(self) -> float:
        return math.atan2(self.tidy(2 * self.xy), self.tidy(self.x - self.y)) / 2

    def on_plane(self, angle: Value) -> tuple[Any, Any]:
        """The normal and shear components on the planes whose normals lie at ``angle``."""
        turn = np.exp(-2j * array_si(angle, rad, "the angle"))
        point = self.centre + complex((self.x - self.y) / 2, self.xy) * turn
        return self.tidy(point.real), self.tidy(point.imag)

    def turned(self, angle: Value) -> Tensor:
        normal, shear = self.on_plane(to_si(angle, rad, "the angle"))
        return Tensor(float(normal), self.tidy(2 * self.centre - float(normal)), float(shear))

    def tidy(self, value: Any) -> Any:
        """Turn rounding noise into an exact zero."""
        return value * (abs(value) > 1e-13 * max(map(abs, self))) + 0.0


class _State:
    """What stress and strain share. The fields stay as given, with SI floats beside them."""

    _unit: ClassVar[Unit]
    _plane: Tensor
    _z: Any

    def _take(self, what: str, *names: str) -> list[float]:
        """The SI values of some fields. A bare number becomes a quantity, like every result."""
        numbers = [to_si(getattr(self, name), self._unit, f"{what} {name}") for name in names]
        for name, number in zip(names, numbers, strict=True):
            if not is_quantity(getattr(self, name)):
                self.__dict__[name] = quantity(number, self._unit)
        return numbers

    @property
    def centre(self) -> Quantity:
        """The centre of Mohr's circle: the mean of the two normal components in the plane."""
        return quantity(self._plane.centre, self._unit)

    @property
    def principal_angle(self) -> Quantity:
        """The direction of σ₁ or ε₁, counter-clockwise from x, in (−90°, 90°]."""
        return quantity(self._plane.angle, rad)

    def _principal(self) -> tuple[Quantity, Quantity]:
        first, second = self._plane.principal
        return quantity(first, self._unit), quantity(second, self._unit)

    def _spread(self) -> Quantity:
        """The greatest of the three principal values less the least."""
        three = (*self._plane.principal, self._z)
        return quantity(max(three) - min(three), self._unit)


@dataclass(frozen=True)
class StressState(_State):
    """The stresses on an element. It is in plane stress unless ``sigma_z`` is given.

    States add, so the stresses of separate loads can be superposed.
    """

    sigma_x: Value = 0.0
    sigma_y: Value = 0.0
    tau_xy: Value = 0.0
    sigma_z: Value = 0.0
    _unit = Pa

    def __post_init__(self) -> None:
        x, y, xy, z = self._take("the stress", "sigma_x", "sigma_y", "tau_xy", "sigma_z")
        self.__dict__.update(_plane=Tensor(x, y, xy), _z=z)

    @classmethod
    def cylinder(cls, pressure: Value, radius: Value, thickness: Value) -> StressState:
        """The wall of a thin closed cylinder: p r / 2t along x, its axis, and p r / t round it."""
        hoop = _hoop_stress(pressure, radius, thickness)
        return cls(hoop / 2, hoop)

    @classmethod
    def sphere(cls, pressure: Value, radius: Value, thickness: Value) -> StressState:
        """The wall of a thin sphere: p r / 2t in every direction."""
        hoop = _hoop_stress(pressure, radius, thickness)
        return cls(hoop / 2, hoop / 2)

    def __add__(self, other: StressState) -> StressState:
        if not isinstance(other, StressState):
            return NotImplemented
        x, y, xy = (a + b for a, b in zip(self._plane, other._plane, strict=True))
        return StressState(x, y, xy, self._z + other._z)

    def rotated(self, angle: Value) -> StressState:
        """The same state, seen on an element turned counter-clockwise by ``angle``."""
        return StressState(*self._plane.turned(angle), self._z)

    def normal_stress(self, angle: Value) -> Quantity:
        """σ on the plane whose normal lies at ``angle``; one angle or many."""
        return quantity(self._plane.on_plane(angle)[0], Pa)

    def shear_stress(self, angle: Value) -> Quantity:
        """τ on the plane whose normal lies at ``angle``; one angle or many."""
        return quantity(self._plane.on_plane(angle)[1], Pa)

    @property
    def max_in_plane_shear(self) -> Quantity:
        """The radius of Mohr's circle."""
        return quantity(self._plane.radius, Pa)

    @property
    def principal_stresses(self) -> tuple[Quantity, Quantity]:
        """σ₁ ≥ σ₂ in the plane. The third principal stress is ``sigma_z``."""
        return self._principal()

    @property
    def max_shear_angle(self) -> Quantity:
        """The normal of the plane of greatest positive in-plane shear: 45° clockwise from σ₁."""
        return quantity(self._plane.angle - math.pi / 4, rad)

    @property
    def absolute_max_shear(self) -> Quantity:
        """The greatest shear stress on any plane, including those that tilt out of x-y."""
        return self.tresca / 2

    @property
    def tresca(self) -> Quantity:
        """Tresca's equivalent stress: the greatest of the three principal values less the least."""
        return self._spread()

    @property
    def von_mises(self) -> Quantity:
        """Von Mises's equivalent stress, from the energy of distortion."""
        plane = self._plane
        return quantity(math.hypot(plane.centre - self._z, math.sqrt(3) * plane.radius), Pa)

    def strain(self, E: Value, nu: Value) -> StrainState:
        """The strains by Hooke's law, with the strain out of the plane."""
        modulus, ratio = _elastic(E, nu)
        x, y, xy = self._plane
        total = x + y + self._z
        ex, ey, ez = (((1 + ratio) * s - ratio * total) / modulus for s in (x, y, self._z))
        return StrainState(ex, ey, 2 * (1 + ratio) * xy / modulus, ez)


@dataclass(frozen=True)
class StrainState(_State):
    """The strains of an element.

    With no ``epsilon_z`` it lies on a free surface, as under a gauge, and is in plane stress.
    ``epsilon_z=0`` is plane strain.
    """

    epsilon_x: Value = 0.0
    epsilon_y: Value = 0.0
    gamma_xy: Value = 0.0
    epsilon_z: Value | None = None
    _unit = one

    def __post_init__(self) -> None:
        x, y, gamma = self._take("the strain", "epsilon_x", "epsilon_y", "gamma_xy")
        z = None if self.epsilon_z is None else self._take("the strain", "epsilon_z")[0]
        self.__dict__.update(_plane=Tensor(x, y, gamma / 2), _z=z)

    @classmethod
    def from_rosette(cls, readings: Sequence[Value], angles: Sequence[Value]) -> StrainState:
        """The state under three gauges at these angles, or the best fit to more."""
        strains = array_si(readings, one, "a gauge's reading")
        a = array_si(angles, rad, "a gauge's angle")
        if strains.ndim != 1 or strains.shape != a.shape:
            raise ModelError("Give a list of readings, and a list with one angle for each.")
        rows = np.column_stack([np.cos(a) ** 2, np.sin(a) ** 2, np.sin(a) * np.cos(a)])
        solution, _, rank, _ = np.linalg.lstsq(rows, strains, rcond=1e-9)
        if rank < 3:
            raise ModelError(
                "A rosette needs gauges in three different directions; "
                "two that are 180° apart read the same strain."
            )
        return cls(*Tensor(*solution).tidy(solution).tolist())

    def rotated(self, angle: Value) -> StrainState:
        """The same state, seen on an element turned counter-clockwise by ``angle``."""
        x, y, xy = self._plane.turned(angle)
        return StrainState(x, y, 2 * xy, self._z)

    def gauge(self, angle: Value) -> Quantity:
        """What a gauge along ``angle`` reads; one angle or many."""
        return quantity(self._plane.on_plane(angle)[0], one)

    @property
    def max_in_plane_shear(self) -> Quantity:
        """The greatest γ in the plane: the diameter of Mohr's circle, which plots γ / 2."""
        return quantity(2 * self._plane.radius, one)

    @property
    def principal_strains(self) -> tuple[Quantity, Quantity]:
        """ε₁ ≥ ε₂ in the plane."""
        return self._principal()

    @property
    def absolute_max_shear(self) -> Quantity:
        """The greatest γ in any plane."""
        if self._z is None:
            raise ModelError(
                "This needs the strain out of the plane. Give epsilon_z, "
                "or find it for a free surface with .stress(E, nu).strain(E, nu)."
            )
        return self._spread()

    def stress(self, E: Value, nu: Value) -> StressState:
        """The stresses by Hooke's law."""
        modulus, ratio = _elastic(E, nu)
        x, y, xy = self._plane
        twice_G = modulus / (1 + ratio)
        if self._z is None:
            z = -ratio / (1 - ratio) * (x + y)
            shared = -z
        elif ratio == 0.5:
            raise ModelError(
                "With ν = 0.5 the volume cannot change, so the strains do not fix the stresses."
            )
        else:
            z = self._z
            shared = ratio / (1 - 2 * ratio) * (x + y + z)
        parts = (x + shared, y + shared, xy, z + shared)
        return StressState(*(twice_G * self._plane.tidy(part) for part in parts))


def equivalent_moment(moment: Value, torque: Value, criterion: str) -> Quantity:
    """The bending moment that alone is as severe as bending and torsion in a round shaft.

    Divide it by the section modulus for the equivalent stress. ``"tresca"`` gives √(M² + T²),
    which is also the equivalent torque; ``"von_mises"`` gives √(M² + ¾T²); and ``"rankine"``, the
    greatest normal stress, gives (|M| + √(M² + T²)) / 2.
    """
    M, T = to_si(moment, N * m, "the bending moment"), to_si(torque, N * m, "the torque")
    moments = {
        "tresca": math.hypot(M, T),
        "von_mises": math.sqrt(M**2 + 0.75 * T**2),
        "rankine": (abs(M) + math.hypot(M, T)) / 2,
    }
    if criterion not in moments:
        raise ModelError(f"The criterion must be one of {', '.join(moments)}, not {criterion!r}.")
    return quantity(moments[criterion], N * m)


def components(state: StressState | StrainState) -> tuple[Tensor, float | None]:
    """For figures: the SI values in the plane, and the one out of it if that is known."""
    return state._plane, state._z


def _elastic(E: Value, nu: Value) -> tuple[float, float]:
    ratio = to_si(nu, one, "Poisson's ratio")
    if not -1 < ratio <= 0.5:
        raise ModelError(f"Poisson's ratio must be above −1 and at most 0.5, not {ratio:g}.")
    return positive_si(E, Pa, "Young's modulus E"), ratio


def _hoop_stress(pressure: Value, radius: Value, thickness: Value) -> float:
    r, t = positive_si(radius, m, "the radius"), positive_si(thickness, m, "the wall's thickness")
    if t >= r:
        raise ModelError(
            f"A wall {thickness} thick is not thin on a radius of {radius}: "
            "the formulas for vessels suit a radius of ten thicknesses or more."
        )
    return to_si(pressure, Pa, "the pressure") * r / t
