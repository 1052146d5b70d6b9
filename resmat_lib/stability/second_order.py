"""Beam-columns: bending in which an axial force acts through the deflection."""

from __future__ import annotations

import math
from functools import cached_property, partial

import numpy as np

from resmat_lib import polynomials
from resmat_lib.beams.model import Beam
from resmat_lib.beams.result import BeamResult
from resmat_lib.beams.solver import DEFLECTION, SLOPE, M, V
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats
from resmat_lib.quantities.bare_numbers import values_in, warn_of_bare_numbers
from resmat_lib.quantities.functions_of_x import in_metres, value_si
from resmat_lib.stability.errors import require_below
from resmat_lib.stability.power_series import TERMS, Pieces, elastic_layout
from resmat_lib.stability.root_counting import RootCounter
from resmat_lib.units import N, Value, is_quantity, is_symbolic, m, quantity, to_si

_NOISE = 1e-12


class BeamColumnResult(BeamResult):
    """What `beam_column` finds: a beam's reactions and diagrams, in second order.

    Slope and deflection count from the unloaded shape. `compression` is the axial force in newtons,
    and `eccentricity` is as it was given.

    Example:
        >>> from resmat_lib import Beam, Fixed, beam_column
        >>> from resmat_lib.units import kN, m, mm
        >>> post = Beam(2 * m, EI=100 * kN * m**2, supports=[Fixed(0)])
        >>> print(beam_column(post, 30 * kN, eccentricity=10 * mm).shape(2 * m).to(mm))
        11.85 mm
    """

    def __init__(self, beam: Beam, pieces: Pieces, load: Value, ends: Value, bow: Floats) -> None:
        P = to_si(load, N, "the compression")
        bow_slope = polynomials.differentiate(bow)
        series, leaving, arriving = pieces.solve(P, bow_slope)
        layout, reach = pieces.layout, pieces.reach
        size = np.maximum(np.abs(leaving), np.abs(arriving)).max(axis=0)
        turn = max(size[SLOPE], size[DEFLECTION] / layout.length)
        force = max(
            size[V],
            size[M] / reach,
            np.abs(layout.force).max(),
            turn * (abs(P) + pieces.EI.min() / layout.length**2),
        )
        noise = _NOISE * np.array([force, force * reach, turn, turn * layout.length])
        super().__init__(beam, layout, list(series.transpose(1, 0, 2)), leaving, arriving, noise)
        self.compression = quantity(P, N)
        self.eccentricity = ends
        self._bow, self._given_compression = bow, load

    @cached_property
    def shear(self) -> Diagram:
        """The sum of the upward forces to the left: V = dM/dx + P dv/dx, across the x axis."""
        return self._diagram(V, N)

    @cached_property
    def section_shear(self) -> Diagram:
        """dM/dx: the shear in the plane of the tilted section, which sets the shear stress."""
        rows = polynomials.differentiate(self._curves[M])
        return Diagram(self._layout.x, rows, N, float(self._noise[V]), self.shear.shown)

    @cached_property
    def bow(self) -> Diagram:
        """The shape before any load."""
        return Diagram(self._layout.x, self._bow, m, shown=self.deflection.shown)

    @cached_property
    def shape(self) -> Diagram:
        """The distance from the x axis under load: the bow plus the deflection."""
        noise = max(self.bow.noise, self.deflection.noise)
        rows = self._bow + self._curves[DEFLECTION]
        return Diagram(self._layout.x, rows, m, noise, self.deflection.shown)


def beam_column(
    beam: Beam, compression: Value, *, eccentricity: Value = 0, bow: Value = 0
) -> BeamColumnResult:
    """Solve a beam that also carries an axial force along its whole length.

    A compression at or past the critical load raises `BucklingError`.

    Args:
        beam: A `Beam` in numbers, with its EI and any side loads.
        compression: The axial force. Tension is negative.
        eccentricity: How far above the axis the force acts: one length, or a pair (left end, right
            end). It has no effect at an end that cannot turn.
        bow: The unloaded shape, positive up: the height of a half sine wave over the whole length,
            or a function of x.

    Example:
        >>> from resmat_lib import Beam, Fixed, Force
        >>> from resmat_lib.units import kN, m
        >>> post = Beam(2 * m, 100 * kN * m**2, [Fixed(0)], [Force(-1 * kN, at=2 * m)])
        >>> print(beam_column(post, 30 * kN).moment(0).to(kN * m))  # -2 kN·m with no compression
        -3.547 kN·m
    """
    layout, EI = elastic_layout(beam, "beam_column()")
    P = to_si(compression, N, "the compression")
    if P > 0:
        counter = RootCounter(layout, EI.tolist())
        if 1e4 * float(EI.max()) / np.diff(layout.x).max() ** 2 < P or counter.below(P * 1.000001):
            require_below(counter.lowest(1)[0], compression, beam)
    left, right = (to_si(e, m, "the eccentricity") for e in end_eccentricities(eccentricity))
    breaks, rows = bow_series(bow, layout.length)
    length = [("the length", beam.length, m)] * is_quantity(beam.length)
    warn_of_bare_numbers([*length, ("the compression", compression, N)])
    warn_of_bare_numbers([*length, *values_in([eccentricity, bow], "an eccentricity or a bow")])
    pieces = Pieces(layout, EI, P, breaks[1:-1].tolist())
    for end, couple in ((0, -P * left), (-1, P * right)):
        if not layout.clamped[end]:
            pieces.layout.couple[end] += couple
    rows = polynomials.recut(breaks, rows, pieces.x)
    return BeamColumnResult(beam, pieces, compression, eccentricity, rows)


def end_eccentricities(eccentricity: Value) -> tuple[Value, Value]:
    """The eccentricity at the left end and at the right."""
    if not isinstance(eccentricity, list | tuple):
        return eccentricity, eccentricity
    if len(eccentricity) != 2:
        raise ModelError("Give one eccentricity, or two: (at the left end, at the right end).")
    return eccentricity[0], eccentricity[1]


def bow_series(bow: Value, length: float) -> tuple[Floats, Floats]:
    """The unloaded shape as a piecewise polynomial: its breaks and coefficients."""
    if callable(bow) and not is_symbolic(bow):
        curve = in_metres(bow, partial(value_si, m), 0.47 * length, "the bow")
        breaks, rows = polynomials.fit(curve, [0.0, length])
        return breaks, np.pad(rows, [(0, 0), (0, TERMS - rows.shape[1])])
    height = to_si(bow, m, "the bow")
    breaks = np.linspace(0, length, 5 if height else 2)
    wave, powers = math.pi / length, np.arange(TERMS - 3)
    sizes = height * wave**powers / np.cumprod(np.maximum(powers, 1.0))
    rows = np.zeros((len(breaks) - 1, TERMS))
    rows[:, powers] = sizes * np.sin(wave * breaks[:-1, None] + powers * math.pi / 2)
    return breaks, rows
