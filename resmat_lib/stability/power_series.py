"""A beam under an axial force, cut into pieces on which power series are exact to rounding.

With P the compression, θ₀ the slope of the unloaded bow and V the force across the x axis:

    V' = q,   M' = V − P (θ + θ₀),   θ' = M / EI,   v' = θ.

No piece is longer than 1 / λ, where λ² = |P| / EI, so nothing grows large in tension, and nothing
is divided by P. The exception is the middle of a span in great tension: bending has died out
there, and one piece follows it as a taut string.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from resmat_lib import polynomials
from resmat_lib.beams.determinacy import require_stable
from resmat_lib.beams.layout import Layout
from resmat_lib.beams.model import Beam
from resmat_lib.beams.solver import DEFLECTION, SLOPE, M, V, join_pieces
from resmat_lib.diagram import SAME_PLACE
from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats

TERMS = 20
_LAYER = 36
"""Bending fades as exp(−λx), which is rounding error after this many pieces."""
_AT_NODES = ("force", "couple", "held", "clamped", "hinged", "settlement", "rotation", "k", "k_rot")


def elastic_layout(beam: Beam, task: str) -> tuple[Layout, Floats]:
    """The layout and the EI of each piece, for a beam in numbers that stands."""
    if not isinstance(beam, Beam):
        raise ModelError(f"{task} needs a Beam, not a value of type {type(beam).__name__}.")
    if beam.is_symbolic:
        raise ModelError(
            f"{task} works in numbers, and this beam has symbols: pass beam.sampled(), which "
            "puts each symbol at its sample value (1 unless you give another)."
        )
    layout = beam.layout
    if layout.EI is None:
        raise ModelError("Buckling depends on the beam's stiffness: give its EI.")
    require_stable(layout)
    return layout, layout.EI


class Pieces:
    """A beam cut finely enough for one compression, and for any smaller one of the same sign."""

    def __init__(
        self, layout: Layout, EI: Floats, compression: float, cuts: Sequence[float] = ()
    ) -> None:
        x = layout.x
        for cut in cuts:
            if np.abs(x - cut).min() > 4 * SAME_PLACE * layout.length:
                x = np.insert(x, x.searchsorted(cut), cut)
        waves = np.sqrt(abs(compression) / EI[_owners(layout.x, x)])
        if waves.max() * layout.length > 1e10:
            raise ModelError("The axial force is too great beside EI: check the units of both.")
        parts = []
        for start, end, wave in zip(x[:-1].tolist(), x[1:].tolist(), waves.tolist(), strict=True):
            count = int((end - start) * wave) + 1
            if compression < 0 and count > 3 * _LAYER:
                layer = np.arange(_LAYER + 1) / wave
                parts += [start + layer, end - layer[:0:-1]]
            else:
                parts.append(start + (end - start) / count * np.arange(count))
        self.x = np.concatenate([*parts, x[-1:]])
        self.h = np.diff(self.x)
        self.EI = EI[_owners(layout.x, self.x)]
        self.layout = _refined(layout, self.x, self.EI)
        self.reach = min(layout.length, 1 / float(waves.max())) if compression else layout.length
        """The length over which bending changes."""
        self._taut = self.h * np.sqrt(abs(compression) / self.EI) > 2
        self._powers = self.h[:, None] ** np.arange(TERMS)

    def solve(self, P: float, bow_slope: Floats | None = None) -> tuple[Floats, Floats, Floats]:
        """The series as [piece, part, power], and the states leaving and reaching each node."""
        drive = np.zeros((len(self.h), 4, TERMS))
        drive[:, V, : self.layout.load.shape[1]] = self.layout.load
        if bow_slope is not None:
            drive[:, M, : bow_slope.shape[1]] = -P * bow_slope
        # The last axis holds five cases: a unit start in each part of the state, then the loads.
        series = np.zeros((TERMS, len(self.h), 4, 5))
        series[0, :, :, :4] = np.eye(4)
        rates = np.zeros((len(self.h), 4, 4))
        rates[:, M, V] = rates[:, DEFLECTION, SLOPE] = 1
        rates[:, M, SLOPE], rates[:, SLOPE, M] = -P, 1 / self.EI
        for power in range(1, TERMS):
            series[power] = rates @ series[power - 1]
            series[power, :, :, 4] += drive[:, :, power - 1]
            series[power] /= power
        if self._taut.any():
            series[:, self._taut] = _strings(P, self.EI[self._taut], drive[self._taut])
        ends = np.einsum("kipc,ik->ipc", series, self._powers)
        transfer, gain = ends[:, :, :4], ends[:, :, 4]
        # What little bending enters a string passes through it unchanged.
        transfer[self._taut] += np.eye(4) - series[0, self._taut, :, :4]
        gain[self._taut] -= series[0, self._taut, :, 4]

        # The joining takes its scales from the layout's length, so it is shown one `reach` long.
        gauge = replace(self.layout, x=self.x * (self.reach / self.layout.length))
        leaving = join_pieces(gauge, transfer, gain)
        arriving = np.zeros_like(leaving)
        arriving[1:] = (transfer @ leaving[:-1, :, None])[..., 0] + gain
        weights = np.column_stack([leaving[:-1], np.ones(len(self.h))])
        return np.einsum("kipc,ic->ipk", series, weights), leaving, arriving

    def overlap(self, first: Floats, second: Floats) -> float:
        """The integral along the beam of the product of two series."""
        hilbert = 1 / (np.arange(TERMS)[:, None] + np.arange(TERMS) + 1)
        products = (first * self._powers) @ hilbert * (second * self._powers)
        return float(products.sum(axis=1) @ self.h)


def _strings(P: float, EI: Floats, drive: Floats) -> Floats:
    """The five cases on taut pieces: the polynomial that solves EI θ'' + P θ = V − P θ₀."""
    series = np.zeros((TERMS, len(EI), 4, 5))
    series[0, :, V, V] = series[0, :, DEFLECTION, DEFLECTION] = 1
    series[0, :, SLOPE, V] = series[1, :, DEFLECTION, V] = 1 / P
    shear = polynomials.integrate(drive[:, V, :-1])
    slope = np.zeros_like(shear)
    for power in range(TERMS - 3, -1, -1):
        bending = EI * (power + 1) * (power + 2) * slope[:, power + 2]
        slope[:, power] = (shear[:, power] + drive[:, M, power] - bending) / P
    series[:, :, V, 4], series[:, :, SLOPE, 4] = shear.T, slope.T
    series[:-1, :, M, 4] = EI * polynomials.differentiate(slope).T
    series[:, :, DEFLECTION, 4] = polynomials.integrate(slope[:, :-1]).T
    return series


def _owners(coarse: Floats, fine: Floats) -> Any:
    """The coarse piece in which each fine piece lies."""
    return coarse[1:-1].searchsorted((fine[:-1] + fine[1:]) / 2)


def _refined(layout: Layout, x: Floats, EI: Floats) -> Layout:
    old = x.searchsorted(layout.x)
    at_nodes: dict[str, Any] = {}
    for name in _AT_NODES:
        values = getattr(layout, name)
        at_nodes[name] = np.zeros(len(x), dtype=values.dtype)
        at_nodes[name][old] = values
    load = polynomials.recut(layout.x, layout.load, x)
    nodes = tuple(old[list(layout.support_nodes)].tolist())
    return replace(layout, x=x, EI=EI, load=load, support_nodes=nodes, **at_nodes)
