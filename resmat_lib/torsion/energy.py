"""Answers found from a shaft's strain energy."""

from __future__ import annotations

import math
from dataclasses import replace

from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.quantities.bare_numbers import warn_of_bare_argument
from resmat_lib.sections.base import torque_si
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.torsion.parts import DistributedTorque, Torque
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.units import J, Quantity, Value, m, quantity, rad, to_si


def castigliano(shaft: Shaft, at: Value) -> Quantity:
    """The rotation of a section as ∂U/∂Q, where Q is a dummy torque applied there.

    U is quadratic in Q, so a central difference gives the derivative exactly.

    Args:
        shaft: A shaft with a support, and with no misfit or turned support.
        at: The distance from the shaft's left end.

    Returns:
        The rotation in rad, positive about +x.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> print(castigliano(shaft, at=1 * m))
        0.04974 rad
    """
    _require_held(shaft, "Castigliano's theorem")
    result = shaft.solve()
    dummy = abs(result.torque.peak().value.magnitude) or 1.0
    more, less = (_energy(shaft, *shaft.torques, Torque._computed(Q, at)) for Q in (dummy, -dummy))
    warn_of_bare_argument("the position", at, m, shaft)
    return quantity((more - less) / (2 * dummy) * (abs(more - less) > 1e-13 * (more + less)), rad)


def impact(shaft: Shaft, at: Value, *, energy: Value = 0.0, torque: Value = 0.0) -> ShaftResult:
    """A shaft at the peak of a blow, with no losses and no inertia of its own.

    Args:
        shaft: A shaft with a support, and with no torque, misfit or turned support.
        at: Where the blow lands, from the shaft's left end.
        energy: The kinetic energy that arrives there, such as ½ I ω² of a flywheel.
        torque: A torque that is applied there suddenly and kept on. The blow has its sense, or
            else is positive about +x.

    Returns:
        The result for the static torque that would twist the shaft as far.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> peak = impact(Shaft([bar], fixed=[0 * m]), at=1 * m, torque=1 * kN * m)
        >>> print(peak.torque(0 * m))
        2000 N·m
    """
    _require_held(shaft, "An impact")
    if shaft.torques:
        raise ModelError("An impact starts from rest: give the shaft without its torques.")
    kinetic, sudden = to_si(energy, J, "the energy of the blow"), torque_si(torque)
    if kinetic < 0:
        raise ModelError("The energy of a blow cannot be negative.")
    warn_if_bare(shaft, energy=energy, torque=torque)
    place = shaft.layout.place(at, "the blow")
    warn_of_bare_argument("the position", at, m, shaft)
    if any(s.at == place and not s.flexibility for s in shaft.layout.supports):
        raise ModelError("The blow lands on a fixed support, so the shaft absorbs none of it.")
    flexibility = 2 * _energy(shaft, Torque._computed(1.0, at))
    swing = math.sqrt(sudden**2 + 2 * kinetic / flexibility)
    peak = sudden - swing if sudden < 0 else sudden + swing
    return replace(shaft, torques=[Torque._computed(peak, at)]).solve()


def _energy(shaft: Shaft, *torques: Torque | DistributedTorque) -> float:
    return float(replace(shaft, torques=torques).solve().strain_energy.magnitude)


def _require_held(shaft: Shaft, method: str) -> None:
    if not isinstance(shaft, Shaft):
        raise ModelError(f"{method} needs one Shaft, not yet solved, not a {type(shaft).__name__}.")
    if not shaft.fixed:
        raise MechanismError(f"{method} needs a shaft that is held somewhere: give fixed=[…].")
    if shaft.misfits or any(support.rotation for support in shaft.layout.supports):
        raise ModelError(f"{method} needs a shaft with no misfit and no turned support.")
