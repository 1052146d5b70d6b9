"""What every section offers, and what a shaft asks of its sections."""

from __future__ import annotations

from typing import TypeVar

from resmat_lib.errors import ModelError
from resmat_lib.units import N, Pa, Quantity, Value, m, positive_si, quantity, rad, to_si

# Products of units are slow to form, and explorers build sections on every frame.
M2, M3, M4 = m**2, m**3, m**4
MOMENT, RIGIDITY, FLOW, TWIST_RATE = N * m, N * m**2, N / m, rad / m

Item = TypeVar("Item")


class Section:
    """A cross-section. Its fields stay as they were given; SI floats are kept beside them."""

    _area: float

    def _keep(self, **values: object) -> None:
        """Store derived values on a frozen dataclass."""
        self.__dict__.update(values)

    @property
    def area(self) -> Quantity:
        """Area of the material."""
        return quantity(self._area, M2)


class TorsionSection(Section):
    """A section that a shaft can be made of."""

    _torsion_constant: float
    _torsion_modulus: float
    _own_rigidity: float | None = None

    @property
    def torsion_constant(self) -> Quantity:
        """J in T = G J θ. It equals the polar second moment only for a round section."""
        return quantity(self._torsion_constant, M4)

    @property
    def torsion_modulus(self) -> Quantity:
        """The torque divided by the peak shear stress that it causes."""
        return quantity(self._torsion_modulus, M3)

    def torsional_rigidity(self, G: Value | None = None) -> Quantity:
        """Torque per rate of twist, GJ. Leave G out if the section has its own materials."""
        return quantity(self._rigidity(G), RIGIDITY)

    def peak_torsion_stress(self, torque: Value) -> Quantity:
        """The size of the greatest shear stress under a torque."""
        return quantity(abs(torque_si(torque)) / self._torsion_modulus, Pa)

    def twist_rate(self, torque: Value, G: Value | None = None) -> Quantity:
        """Twist per length under a torque, T / GJ."""
        return quantity(torque_si(torque) / self._rigidity(G), TWIST_RATE)

    def _rigidity(self, G: Value | None) -> float:
        if self._own_rigidity is not None:
            if G is not None:
                raise ModelError("This section has its own shear moduli, so leave G out.")
            return self._own_rigidity
        if G is None:
            raise ModelError("This section needs a shear modulus, such as G=80 * GPa.")
        return positive_si(G, Pa, "the shear modulus G") * self._torsion_constant


def torque_si(torque: Value) -> float:
    """A torque in N·m."""
    return to_si(torque, MOMENT, "the torque")


def items_of(items: object, kind: type[Item], what: str, empty: bool = False) -> tuple[Item, ...]:
    """A list of parts as a tuple, refused unless every one is of the right kind."""
    if not isinstance(items, list | tuple) or not all(isinstance(item, kind) for item in items):
        example = kind.__name__.replace("Thin", "Straight")
        raise ModelError(f"Give {what} as a list, such as [{example}(...), ...].")
    if not items and not empty:
        raise ModelError(f"The list of {what} is empty: give at least one.")
    return tuple(items)
