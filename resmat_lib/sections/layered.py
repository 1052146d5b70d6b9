"""Concentric layers of different materials that twist together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import MOMENT, TorsionSection, items_of, lacks, paired
from resmat_lib.sections.bending import ROUNDING, BendingSection
from resmat_lib.sections.circular import Circle, Tube, radii_within
from resmat_lib.units import Pa, Quantity, Value, one, positive_si, quantity


@dataclass(frozen=True)
class Layer:
    """One material of a `Layered` section.

    Args:
        section: A `Circle` or a `Tube`.
        G: Its shear modulus.
        name: A word to write in sketches.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.units import GPa, mm
        >>> print(Layer(Circle(20 * mm), G=80 * GPa, name="steel").G)
        80 GPa
    """

    section: Circle | Tube
    G: Value
    name: str = ""
    _modulus: float = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.section, Circle | Tube):
            raise ModelError(f"A layer must be a Circle or a Tube, not {self.section!r}.")
        object.__setattr__(self, "_modulus", positive_si(self.G, Pa, "a layer's shear modulus G"))


@lacks(BendingSection, "It knows the shear moduli only, so it is for torsion.")
@dataclass(frozen=True)
class Layered(TorsionSection):
    """Concentric layers that twist together, because they are bonded or joined at their ends.

    Its `torsion_constant` is that of the shape alone: the twist follows from
    `torsional_rigidity()`. For an array of torques, a result by layer has a row for each torque.

    Args:
        layers: A list of `Layer`, from the inside out.

    Example:
        >>> from resmat_lib import Circle, Layer, Tube
        >>> from resmat_lib.units import GPa, N, kN, m, mm
        >>> core = Layer(Circle(20 * mm), G=80 * GPa)
        >>> sleeve = Layer(Tube(30 * mm, 20 * mm), G=26 * GPa)
        >>> print(Layered([core, sleeve]).layer_torques(1 * kN * m).to(N * m))
        [431 569] N·m
    """

    layers: Sequence[Layer]

    def _build(self) -> None:
        layers = items_of(self.layers, Layer, "the layers")
        for number, (inner, outer) in enumerate(pairwise(layers), start=1):
            if outer.section._inner < inner.section._outer * (1 - ROUNDING):
                raise ModelError(
                    f"Layer {number + 1} does not fit round layer {number}: list the layers from "
                    "the inside out, each with a bore no smaller than the one before it."
                )
        rigidity = sum(layer._modulus * layer.section._torsion_constant for layer in layers)
        self._keep(
            layers=layers,
            _area=sum(layer.section._area for layer in layers),
            _torsion_constant=sum(layer.section._torsion_constant for layer in layers),
            _torsion_modulus=rigidity / max(each._modulus * each.section._outer for each in layers),
            _own_rigidity=rigidity,
        )

    @property
    def torque_shares(self) -> Quantity:
        """The share of the torque that each layer takes, Gᵢ Jᵢ / Σ G J."""
        each = np.array([layer._modulus * layer.section._torsion_constant for layer in self.layers])
        return quantity(each / each.sum(), one)

    def layer_torques(self, torque: Value) -> Quantity:
        """The torque in each layer."""
        return quantity(self._torques(torque)[..., None] * self.torque_shares.magnitude, MOMENT)

    def layer_stresses(self, torque: Value) -> Quantity:
        """The magnitude of the peak shear stress in each layer, which is at its outer face."""
        each = np.array([layer._modulus * layer.section._outer for layer in self.layers])
        return quantity(abs(self._torques(torque))[..., None] * each / self._rigidity(None), Pa)

    def torsion_stress(self, torque: Value, radius: Value) -> Quantity:
        """τ = G r θ at a radius: the greater value where two layers meet, and zero in a gap."""
        inner, outer = self.layers[0].section._inner, self.layers[-1].section._outer
        r = radii_within(radius, inner, outer, self)
        modulus = np.zeros_like(r)
        for layer in self.layers:
            low, high = layer.section._inner * (1 - ROUNDING), layer.section._outer * (1 + ROUNDING)
            modulus = np.maximum(modulus, layer._modulus * ((low <= r) & (r <= high)))
        return quantity(paired(self._torques(torque), modulus * r) / self._rigidity(None), Pa)
