"""The numeric solver: exact on each piece, with one banded system to join the pieces.

The unknowns are the shear, moment, slope and deflection just right of every node. Each piece
carries that state to its far end by a transfer matrix, and each node ties the two states that meet
there. Unlike a stiffness matrix, a transfer matrix stays well scaled as its piece shrinks, so loads
a hair apart cost no accuracy. Time and memory are linear in the number of nodes.
"""

from __future__ import annotations

import numpy as np

from resmat_lib import polynomials
from resmat_lib.beams.description import Description
from resmat_lib.beams.layout import Layout
from resmat_lib.beams.result import BeamResult
from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats

V, M, SLOPE, DEFLECTION = range(4)
_BAND = 5
_NOISE = 1e-12


def solve_layout(beam: Description, layout: Layout) -> BeamResult:
    """Solve a beam's layout, which is known to stand."""
    h = layout.x[1:] - layout.x[:-1]
    EI = np.ones_like(h) if layout.EI is None else layout.EI
    transfer = np.zeros((len(h), 4, 4))
    transfer[:, range(4), range(4)] = 1
    transfer[:, M, V] = transfer[:, DEFLECTION, SLOPE] = h
    transfer[:, SLOPE, M] = h / EI
    transfer[:, SLOPE, V] = transfer[:, DEFLECTION, M] = h**2 / (2 * EI)
    transfer[:, DEFLECTION, V] = h**3 / (6 * EI)
    unloaded = np.zeros((len(h), 4))
    gain = np.column_stack([polynomials.evaluate(rows, h) for rows in _curves(layout, unloaded)])
    states = join_pieces(layout, transfer, gain)

    arriving = np.zeros_like(states)
    arriving[1:] = (transfer @ states[:-1, :, None])[..., 0] + gain
    scale = _scale(layout)
    reach = np.maximum(np.abs(states), np.abs(arriving)).max(axis=0) / scale
    drive = max(
        reach[V],
        reach[M],
        np.abs(gain[:, V]).max(),
        np.abs(layout.force).max(),
        np.abs(layout.settlement).max() / scale[DEFLECTION],
        np.abs(layout.rotation).max() / scale[SLOPE],
    )
    noise = _NOISE * scale * np.array([drive, drive, reach[SLOPE:].max(), reach[SLOPE:].max()])
    return BeamResult(beam, layout, _curves(layout, states[:-1]), states, arriving, noise)


def _curves(layout: Layout, starts: Floats) -> list[Floats]:
    """The coefficients of shear, moment, slope and deflection, from each piece's first state."""
    shear = polynomials.integrate(layout.load, starts[:, V])
    moment = polynomials.integrate(shear, starts[:, M])
    curvature = moment if layout.EI is None else moment / layout.EI[:, None]
    slope = polynomials.integrate(curvature, starts[:, SLOPE])
    return [shear, moment, slope, polynomials.integrate(slope, starts[:, DEFLECTION])]


def _scale(layout: Layout) -> Floats:
    """The size of each part of the state under a unit force, on a typical span."""
    span = layout.length / max(1, len(layout.support_nodes) - 1)
    EI = 1.0 if layout.EI is None else float(layout.EI.min())
    return np.array([1.0, span, span**2 / EI, span**3 / EI])


def join_pieces(layout: Layout, transfer: Floats, gain: Floats) -> Floats:
    """The state just right of each node, given that piece i ends in ``transfer @ state + gain``."""
    from scipy.linalg.lapack import dgbsv

    nodes = len(layout.x)
    # Four conditions per node: on_right @ (state leaving) + on_left @ (state arriving) = target.
    # They are, in order: no kink, no break, balance of forces, balance of moments.
    on_right = np.zeros((nodes, 4, 4))
    on_right[:, range(4), (SLOPE, DEFLECTION, V, M)] = 1
    on_left = -on_right
    target = np.zeros((nodes, 4))
    on_right[:, 2, DEFLECTION] = layout.k
    on_right[:, 3, SLOPE] = -layout.k_rot
    target[:, 2] = layout.force
    target[:, 3] = -layout.couple
    for where, row, part, value in (
        (layout.held, 2, DEFLECTION, layout.settlement),
        (layout.clamped, 3, SLOPE, layout.rotation),
        (layout.hinged, 0, M, np.zeros(nodes)),
    ):
        if where.any():
            on_right[where, row] = on_left[where, row] = 0
            on_right[where, row, part] = 1
            target[where, row] = value[where]

    # One more block of rows says that no shear or moment leaves the right end.
    scale = _scale(layout)
    blocks = np.zeros((nodes + 1, 4, 8))
    blocks[:-1, :, 4:] = on_right * scale
    blocks[1:-1, :, :4] = on_left[1:] @ transfer * scale
    blocks[-1, 0, V] = blocks[-1, 1, M] = blocks[-1, 2:, 0] = 1
    right_side = np.zeros((nodes + 1, 4))
    right_side[:-1] = target
    right_side[1:-1] -= (on_left[1:] @ gain[:, :, None])[..., 0]
    size = np.abs(blocks).max(axis=2)
    blocks /= size[:, :, None]
    right_side /= size

    # Nothing arrives at the left end, so its first two rows go, as do the last block's last two.
    blocks[0, :2] = blocks[-1, 2:] = 0
    band = np.zeros((nodes + 2, 4, 3 * _BAND + 1))
    for column in range(4):
        band[1:, column, 8 - column : 12 - column] = blocks[:, :, 4 + column]
        band[:-1, column, 12 - column : 16 - column] = blocks[:, :, column]
    matrix = band[1:-1].reshape(4 * nodes, -1).T
    *_, solution, failed = dgbsv(_BAND, _BAND, matrix, right_side.ravel()[2:-2])
    if failed or not np.isfinite(solution).all():
        raise ModelError("The beam's sizes are too far apart to compute with: check their units.")
    states: Floats = solution.reshape(nodes, 4) * scale
    return states
