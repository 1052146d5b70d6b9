"""What every section offers, and what a shaft asks of its sections."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.quantities.bare_numbers import (
    values_in,
    warn_of_bare_argument,
    warn_of_bare_numbers,
)
from resmat_lib.sections.given import in_words
from resmat_lib.units import (
    N,
    Pa,
    Quantity,
    Unit,
    Value,
    array_si,
    is_quantity,
    m,
    positive_si,
    quantity,
    rad,
    to_si,
)

# Products of units are slow to form, and explorers build sections on every frame.
M2, M3, M4 = m**2, m**3, m**4
MOMENT, RIGIDITY, FLOW, TWIST_RATE = N * m, N * m**2, N / m, rad / m

Item = TypeVar("Item")


class NoTheoryError(ModelError, AttributeError):
    """A question about torsion to a section that only bends, or the reverse."""


class Section:
    """A cross-section: the base of every shape, for annotations and `isinstance`.

    Its sizes stay as they were given, and its results are SI quantities. A method that takes a load
    also takes an array of loads.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.units import mm
        >>> print(Rectangle(20 * mm, 30 * mm).area.to(mm**2))
        600 mm²
    """

    _area: float

    def __post_init__(self) -> None:
        self._build()
        warn_of_bare_numbers(values_in(self))

    def _build(self) -> None:
        """Check the fields, and keep what follows from them."""

    def _sizes(self: Any, count: int) -> list[float]:
        """The first fields, in metres."""
        names = [field.name for field in fields(self)[:count]]
        return [positive_si(getattr(self, name), m, in_words(name)) for name in names]

    def _read(self, values: Value, si: Unit, what: str) -> Any:
        """A load or a position, one or many, as an array in SI."""
        numbers = array_si(values, si, what)
        warn_of_bare_argument(what, values, si, self)
        return numbers

    def _keep(self, **values: object) -> None:
        """Store derived values on a frozen dataclass."""
        self.__dict__.update(values)

    @property
    def area(self) -> Quantity:
        """Area of the material."""
        return quantity(self._area, M2)


class TorsionSection(Section):
    """A section that a shaft can be made of. A positive torque is counter-clockwise as drawn.

    Warping is free, and stress concentration at corners is left out.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> print(Circle(20 * mm).peak_torsion_stress([1, 2] * kN * m).to(MPa))
        [79.58 159.2] MPa
    """

    _torsion_constant: float
    _torsion_modulus: float
    _own_rigidity: float | None = None

    @property
    def torsion_constant(self) -> Quantity:
        """J in T = G J θ. It equals the polar second moment only for a round section."""
        return quantity(self._torsion_constant, M4)

    @property
    def torsion_modulus(self) -> Quantity:
        """The torsional section modulus: a torque over the peak shear stress that it causes.

        For a round section it is the polar section modulus, J/R.
        """
        return quantity(self._torsion_modulus, M3)

    def torsional_rigidity(self, G: Value | None = None) -> Quantity:
        """Torque per rate of twist, GJ. Leave G out if the section has its own materials."""
        return quantity(self._rigidity(G), RIGIDITY)

    def peak_torsion_stress(self, torque: Value) -> Quantity:
        """The magnitude of the greatest shear stress under a torque."""
        return quantity(abs(self._torques(torque)) / self._torsion_modulus, Pa)

    def twist_rate(self, torque: Value, G: Value | None = None) -> Quantity:
        """Twist in radians per metre, T / GJ, with the sign of the torque.

        Args:
            torque: A force times a length, or an array of them.
            G: The shear modulus. Leave it out if the section has its own materials.
        """
        rate = self._torques(torque) / self._rigidity(G)
        if is_quantity(torque):
            warn_of_bare_numbers([("the torque", torque, MOMENT), ("G", G, Pa)])
        return quantity(rate, TWIST_RATE)

    def _torques(self, torque: Value) -> Any:
        return self._read(torque, MOMENT, "the torque")

    def _rigidity(self, G: Value | None) -> float:
        if self._own_rigidity is not None:
            if G is not None:
                raise ModelError("This section has its own shear moduli, so leave G out.")
            return self._own_rigidity
        if G is None:
            raise ModelError("This section needs a shear modulus, such as G=80 * GPa.")
        return positive_si(G, Pa, "the shear modulus G") * self._torsion_constant


def lacks(family: type, advice: str) -> Callable[[Item], Item]:
    """Make a class of sections give `advice` when it is asked what only `family` knows."""

    def missing(self: Section, name: str) -> Any:
        if name in vars(family) and not name.startswith("_"):
            raise NoTheoryError(f"{type(self).__name__} has no {name}. {advice}")
        return object.__getattribute__(self, name)

    def decorate(kind: Any) -> Any:
        kind.__getattr__ = missing
        return kind

    return decorate


def torque_si(torque: Value) -> float:
    """A torque in N·m."""
    return to_si(torque, MOMENT, "the torque")


def paired(loads: Any, places: Any) -> Any:
    """Loads times what a unit load does at some places, broadcast as numpy does."""
    try:
        return np.multiply(loads, places)
    except ValueError:
        raise ModelError(
            "Give one load, one position, or as many loads as positions. "
            "For every load at every position, pass loads[:, None]."
        ) from None


def items_of(items: object, kind: type[Item], what: str, empty: bool = False) -> tuple[Item, ...]:
    """A list of parts as a tuple, refused unless every one is of the right kind."""
    if not isinstance(items, list | tuple) or not all(isinstance(item, kind) for item in items):
        example = kind.__name__.replace("Thin", "Straight")
        raise ModelError(f"Give {what} as a list, such as [{example}(...), ...].")
    if not items and not empty:
        raise ModelError(f"The list of {what} is empty: give at least one.")
    return tuple(items)
