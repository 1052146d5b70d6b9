"""Answers found from a shaft's strain energy."""

from __future__ import annotations

import math
from dataclasses import replace

from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.sections.base import MOMENT, torque_si
from resmat_lib.torsion.parts import DistributedTorque, Torque
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.units import J, Quantity, Value, quantity, rad, to_si


def castigliano(shaft: Shaft, at: Value) -> Quantity:
    """The rotation at a section as ∂U/∂Q, where Q is a dummy torque applied there.

    U is quadratic in Q, so a central difference gives the derivative exactly.
    """
    _require_held(shaft, "Castigliano's theorem")
    result = shaft.solve()
    dummy = abs(result.torque.peak().value.magnitude) or 1.0
    more, less = (_energy(shaft, *shaft.torques, Torque(Q, at)) for Q in (dummy, -dummy))
    return quantity((more - less) / (2 * dummy) * (abs(more - less) > 1e-13 * (more + less)), rad)


def impact(shaft: Shaft, at: Value, *, energy: Value = 0.0, torque: Value = 0.0) -> ShaftResult:
    """An unloaded shaft at the peak of a blow, with no losses and no inertia of its own.

    `energy` is the kinetic energy that arrives at the section, such as ½ I ω² of a flywheel, and
    `torque` is applied there suddenly and kept on. The blow has the sense of `torque`, or else is
    positive. The result is that of the static torque that would twist the shaft as far.
    """
    _require_held(shaft, "An impact")
    if shaft.torques:
        raise ModelError("An impact starts from rest: give the shaft without its torques.")
    kinetic, sudden = to_si(energy, J, "the energy of the blow"), torque_si(torque)
    if kinetic < 0:
        raise ModelError("The energy of a blow cannot be negative.")
    place = shaft.layout.place(at, "the blow")
    if any(s.at == place and not s.flexibility for s in shaft.layout.supports):
        raise ModelError("The blow lands on a rigid wall, so the shaft absorbs none of it.")
    flexibility = 2 * _energy(shaft, Torque(1.0, at))
    swing = math.sqrt(sudden**2 + 2 * kinetic / flexibility)
    peak = sudden - swing if sudden < 0 else sudden + swing
    return replace(shaft, torques=[Torque(quantity(peak, MOMENT), at)]).solve()


def _energy(shaft: Shaft, *torques: Torque | DistributedTorque) -> float:
    return float(replace(shaft, torques=torques).solve().strain_energy.magnitude)


def _require_held(shaft: Shaft, method: str) -> None:
    if not shaft.fixed:
        raise MechanismError(f"{method} needs a shaft that is held somewhere: give fixed=[…].")
    if shaft.misfits or any(support.rotation for support in shaft.layout.supports):
        raise ModelError(f"{method} needs a shaft with no misfit and no turned support.")
