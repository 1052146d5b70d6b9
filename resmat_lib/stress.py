"""Stress and strain at a point: turned axes, Hooke's law, gauges and yield criteria.

Tension is positive. τxy is positive when it points along +y on the face whose normal is +x.
Angles run counter-clockwise from x, and γ is the engineering shear strain. The z axis, out of the
plane, is always a principal direction.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.systems import text_in, text_like, units_given, units_of
from resmat_lib.quantities.bare_numbers import warn_if_beyond, warn_of_bare_numbers
from resmat_lib.quantities.diameters import radius_of
from resmat_lib.units import (
    N,
    Pa,
    Quantity,
    Unit,
    Value,
    array_si,
    is_quantity,
    kPa,
    m,
    microstrain,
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
        turn = np.exp(-2j * _radians(angle))
        point = self.centre + complex((self.x - self.y) / 2, self.xy) * turn
        return self.tidy(point.real), self.tidy(point.imag)

    def turned(self, angle: Value) -> Tensor:
        to_si(angle, rad, "the angle")  # refuses many angles
        normal, shear = self.on_plane(angle)
        return Tensor(float(normal), self.tidy(2 * self.centre - float(normal)), float(shear))

    def tidy(self, value: Any) -> Any:
        """Turn rounding noise into an exact zero."""
        return value * (abs(value) > 1e-13 * max(map(abs, self))) + 0.0


class _State:
    """What stress and strain share. The fields stay as given, with SI floats beside them."""

    _unit: ClassVar[Unit]
    _plane: Tensor
    _z: Any
    _source: Any = ()
    """The values that a derived state came from, whose units it is shown in."""

    def __repr__(self) -> str:
        unit, given = shown_unit(self), vars(self).items()
        parts = ((k, to_si(v, self._unit, k)) for k, v in given if k[0] != "_" and v is not None)
        listed = ", ".join(f"{name}={text_in(unit, value, self._unit)}" for name, value in parts)
        return f"{type(self).__name__}({listed})"

    def _from(self, *source: Any) -> Self:
        self.__dict__["_source"] = source
        return self

    def _take(self, what: str, *names: str) -> list[float]:
        """The SI values of some fields. A bare number becomes a quantity, like every result."""
        given = [(f"{what} {name}", getattr(self, name), self._unit) for name in names]
        numbers = [to_si(value, unit, words) for words, value, unit in given]
        warn_of_bare_numbers(given)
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


@dataclass(frozen=True, repr=False)
class StressState(_State):
    """The stresses on an element. States add, so separate loads can be superposed.

    Args:
        sigma_x: The normal stress along x, positive in tension.
        sigma_y: The normal stress along y, positive in tension.
        tau_xy: The shear stress, positive along +y on the face whose normal is +x.
        sigma_z: The principal stress out of the plane. With 0 the element is in plane stress.

    Example:
        >>> from resmat_lib.units import MPa, deg
        >>> state = StressState(80 * MPa, 0, 30 * MPa)
        >>> print(state.principal_stresses[0].to(MPa), state.principal_angle.to(deg))
        90 MPa 18.43°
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
    def cylinder(
        cls,
        pressure: Value,
        radius: Value = None,
        thickness: Value = None,
        *,
        diameter: Value = None,
    ) -> StressState:
        """The wall of a thin closed cylinder: p r / 2t along x, its axis, and p r / t round it.

        Args:
            pressure: The pressure inside, above that outside.
            radius: The wall's radius, which should be ten thicknesses or more.
            thickness: The wall's thickness.
            diameter: The wall's diameter, in place of the radius.

        Example:
            >>> from resmat_lib.units import MPa, m, mm
            >>> StressState.cylinder(2 * MPa, 0.5 * m, 10 * mm)
            StressState(sigma_x=50 MPa, sigma_y=100 MPa, tau_xy=0 MPa, sigma_z=0 MPa)
        """
        hoop = _hoop_stress(pressure, radius_of(radius, diameter), thickness)
        return cls(hoop / 2, hoop)._from(pressure)

    @classmethod
    def sphere(
        cls,
        pressure: Value,
        radius: Value = None,
        thickness: Value = None,
        *,
        diameter: Value = None,
    ) -> StressState:
        """The wall of a thin sphere: p r / 2t in every direction.

        Args:
            pressure: The pressure inside, above that outside.
            radius: The wall's radius, which should be ten thicknesses or more.
            thickness: The wall's thickness.
            diameter: The wall's diameter, in place of the radius.
        """
        hoop = _hoop_stress(pressure, radius_of(radius, diameter), thickness)
        return cls(hoop / 2, hoop / 2)._from(pressure)

    def __add__(self, other: StressState) -> StressState:
        if not isinstance(other, StressState):
            return NotImplemented
        x, y, xy = (a + b for a, b in zip(self._plane, other._plane, strict=True))
        return StressState(x, y, xy, self._z + other._z)._from(*_given(self), *_given(other))

    def __radd__(self, other: object) -> StressState:
        return self if isinstance(other, int) and other == 0 else NotImplemented  # for sum()

    def rotated(self, angle: Value) -> StressState:
        """The same state, seen on an element turned counter-clockwise by ``angle``."""
        return StressState(*self._plane.turned(angle), self._z)._from(*_given(self))

    def normal_stress(self, angle: Value) -> Quantity:
        """σ, in Pa, on the plane whose normal is `angle` (one or many) from x."""
        return quantity(self._plane.on_plane(angle)[0], Pa)

    def shear_stress(self, angle: Value) -> Quantity:
        """τ, in Pa, on the plane whose normal is `angle` (one or many) from x, signed as τxy."""
        return quantity(self._plane.on_plane(angle)[1], Pa)

    @property
    def max_in_plane_shear(self) -> Quantity:
        """The greatest shear stress in the plane, in Pa: the radius of Mohr's circle."""
        return quantity(self._plane.radius, Pa)

    @property
    def principal_stresses(self) -> tuple[Quantity, Quantity]:
        """σ₁ ≥ σ₂ in the plane, in Pa. The third principal stress is `sigma_z`."""
        return self._principal()

    @property
    def max_shear_angle(self) -> Quantity:
        """The normal of the plane of greatest positive shear, in rad: 45° clockwise from σ₁."""
        return quantity(self._plane.angle - math.pi / 4, rad)

    @property
    def absolute_max_shear(self) -> Quantity:
        """The greatest shear stress on any plane, in Pa, including those that tilt out of x-y."""
        return self.tresca / 2

    @property
    def tresca(self) -> Quantity:
        """Tresca's equivalent stress, in Pa: the greatest principal stress less the least."""
        return self._spread()

    @property
    def von_mises(self) -> Quantity:
        """Von Mises's equivalent stress, in Pa, from the energy of distortion."""
        plane = self._plane
        return quantity(math.hypot(plane.centre - self._z, math.sqrt(3) * plane.radius), Pa)

    def strain(self, E: Value, nu: Value) -> StrainState:
        """The strains, ε_z included, for Young's modulus `E` and Poisson's ratio `nu`."""
        modulus, ratio = _elastic(E, nu)
        warn_of_bare_numbers(
            [("the modulus E", E, Pa), *(("", v, Pa) for v in _given(self) if is_quantity(v))]
        )
        x, y, xy = self._plane
        total = x + y + self._z
        ex, ey, ez = (((1 + ratio) * s - ratio * total) / modulus for s in (x, y, self._z))
        return StrainState(ex, ey, 2 * (1 + ratio) * xy / modulus, ez)


@dataclass(frozen=True, repr=False)
class StrainState(_State):
    """The strains of an element.

    Args:
        epsilon_x: The normal strain along x, positive in elongation.
        epsilon_y: The normal strain along y.
        gamma_xy: The engineering shear strain, positive where τxy is.
        epsilon_z: The strain out of the plane: 0 is plane strain. By default the element lies on
            a free surface, as under a gauge, and is in plane stress.

    Example:
        >>> from resmat_lib.units import GPa, microstrain
        >>> StrainState(500 * microstrain, -150 * microstrain).stress(E=200 * GPa, nu=0.3)
        StressState(sigma_x=100 MPa, sigma_y=0 MPa, tau_xy=0 MPa, sigma_z=0 MPa)
    """

    epsilon_x: Value = 0.0
    epsilon_y: Value = 0.0
    gamma_xy: Value = 0.0
    epsilon_z: Value | None = None
    _unit = one

    def __post_init__(self) -> None:
        given = [self.epsilon_x, self.epsilon_y, self.gamma_xy]
        x, y, gamma = self._take("the strain", "epsilon_x", "epsilon_y", "gamma_xy")
        _check_strains(given)
        z = None if self.epsilon_z is None else self._take("the strain", "epsilon_z")[0]
        self.__dict__.update(_plane=Tensor(x, y, gamma / 2), _z=z)

    @classmethod
    def from_rosette(cls, readings: Sequence[Value], angles: Sequence[Value]) -> StrainState:
        """The state under three strain gauges, or the best fit to more.

        Args:
            readings: Each gauge's strain, positive in elongation.
            angles: Each gauge's direction, counter-clockwise from x.

        Example:
            >>> from resmat_lib.units import deg
            >>> StrainState.from_rosette([4e-4, 3e-4, -1e-4], [0, 45 * deg, 90 * deg])
            StrainState(epsilon_x=400 µε, epsilon_y=-100 µε, gamma_xy=300 µε)
        """
        strains = array_si(readings, one, "a gauge's reading")
        a = _radians(angles)
        if strains.ndim != 1 or strains.shape != a.shape:
            raise ModelError("Give a list of readings, and a list with one angle for each.")
        _check_strains(readings)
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
        """The strain that a gauge reads at `angle` (one or many), counter-clockwise from x."""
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
        """The stresses by Hooke's law, for Young's modulus `E` and Poisson's ratio `nu`."""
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
        return StressState(*(twice_G * self._plane.tidy(part) for part in parts))._from(E)


def equivalent_moment(moment: Value, torque: Value, criterion: str) -> Quantity:
    """The bending moment that alone is as severe as bending and torsion in a round shaft.

    Divide it by the section modulus for the equivalent stress.

    Args:
        moment: The bending moment M, of either sign, or an array of them.
        torque: The torque T, likewise.
        criterion: "tresca" gives √(M² + T²), which is also the equivalent torque; "von_mises"
            gives √(M² + ¾T²); and "rankine", the greatest normal stress, (|M| + √(M² + T²)) / 2.

    Returns:
        A magnitude, in N·m.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> print(equivalent_moment(3 * kN * m, 4 * kN * m, "tresca"))
        5000 N·m
    """
    given = [("the bending moment", moment, N * m), ("the torque", torque, N * m)]
    M, T = (array_si(value, unit, what) for what, value, unit in given)
    warn_of_bare_numbers(given)
    if M.shape and T.shape and M.shape != T.shape:
        raise ModelError("Give as many bending moments as torques, or one of either.")
    moments = {
        "tresca": np.hypot(M, T),
        "von_mises": np.sqrt(M**2 + 0.75 * T**2),
        "rankine": (abs(M) + np.hypot(M, T)) / 2,
    }
    if criterion not in list(moments):
        raise ModelError(f"The criterion must be one of {', '.join(moments)}, not {criterion!r}.")
    return quantity(moments[criterion], N * m)


def components(state: object) -> tuple[Tensor, float | None]:
    """For figures: the SI values in the plane, and the one out of it if that is known."""
    if not isinstance(state, _State):
        raise ModelError(f"This needs a StressState or a StrainState, not {state!r}.")
    return state._plane, state._z


def shown_unit(state: _State) -> Unit:
    """The unit that a state was given in, unless arithmetic has left an odd one such as kN/mm²."""
    if not isinstance(state, StressState):
        return microstrain
    given = sorted(filter(is_quantity, _given(state)), key=lambda value: value.magnitude == 0)
    system, size = units_of(given), max(map(abs, (*state._plane.principal, state._z)))
    for unit in units_given(Pa, state if system.is_si else given):
        number, parts = quantity(size, Pa).m_as(unit), len(quantity(1, unit).unit_items())
        if parts <= (1 if system.is_si else 2) and unit != Pa and 1 <= number < 1e5:
            return system.stress if math.isclose(to_si(system.stress, unit, ""), 1) else unit
    return kPa if system.is_si and 0 < size < 1e6 else system.stress


def _given(state: StressState) -> tuple[Value, ...]:
    return state._source or (state.sigma_x, state.sigma_y, state.tau_xy, state.sigma_z)


def _radians(angle: Value) -> Any:
    """One angle or many. A bare one of more than a whole turn was probably meant in degrees."""
    radians = array_si(angle, rad, "the angle")
    warn_if_beyond(7, "the angle", angle, rad, "For degrees, multiply it by deg.")
    return radians


def _check_strains(strains: Value) -> None:
    """A bare strain above 1 was probably meant in microstrain."""
    warn_if_beyond(1, "the strain", strains, one, "Multiply it by microstrain or by percent.")


def _elastic(E: Value, nu: Value) -> tuple[float, float]:
    ratio = to_si(nu, one, "Poisson's ratio")
    if not -1 < ratio <= 0.5:
        given = number_text(ratio, 6)
        raise ModelError(f"Poisson's ratio must be above −1 and at most 0.5, not {given}.")
    return positive_si(E, Pa, "Young's modulus E"), ratio


def _hoop_stress(pressure: Value, radius: Value, thickness: Value) -> float:
    r, t = positive_si(radius, m, "the radius"), positive_si(thickness, m, "the wall's thickness")
    p = to_si(pressure, Pa, "the pressure")
    sizes = [("the radius", radius, m), ("the thickness", thickness, m)]
    warn_of_bare_numbers([("the pressure", pressure, Pa), *sizes])
    if t >= r:
        raise ModelError(
            f"A wall {text_like(thickness, t, m)} thick is not thin on a radius of "
            f"{text_like(radius, r, m)}: the formulas for vessels suit a radius of ten "
            "thicknesses or more."
        )
    return p * r / t
