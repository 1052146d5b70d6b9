"""The terms that a hand calculation adds up, in SI: on a free body, or in Macaulay brackets."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from resmat_lib.beams.loads import MOMENT, PER_LENGTH, Distributed, Force
from resmat_lib.beams.result import BeamResult
from resmat_lib.diagram import SAME_PLACE, Diagram, Side
from resmat_lib.errors import ModelError
from resmat_lib.units import N, m, to_si


class Bracket(NamedTuple):
    """``factor`` · ⟨x − at⟩ ** ``power``, one term of a bending moment."""

    at: float
    power: int
    factor: float
    is_reaction: bool = False


def moment_brackets(result: BeamResult) -> list[Bracket]:
    """M(x) term by term, from left to right. Terms that start at the right end are left out."""
    length = result.beam.layout.length
    terms = _point_terms(result)
    for load in result.beam.loads:
        if isinstance(load, Distributed):
            start, end, first, last = _ramp(load, length)
            slope = (last - first) / (end - start)
            terms += [Bracket(start, 2, first / 2), Bracket(start, 3, slope / 6)]
            terms += [Bracket(end, 2, -last / 2), Bracket(end, 3, -slope / 6)]
    return sorted(term for term in terms if term.factor and term.at < length * (1 - SAME_PLACE))


def bracket_sum(terms: list[Bracket], length: float) -> Diagram:
    """The moment diagram that some terms make together."""
    breaks = np.unique([0.0, length, *(term.at for term in terms)])
    rows = np.zeros((len(breaks) - 1, 4))
    for at, power, factor, _ in terms:
        on = breaks[:-1] >= at
        for k in range(power + 1):
            rows[on, k] += factor * math.comb(power, k) * (breaks[:-1][on] - at) ** (power - k)
    return Diagram(breaks, rows, MOMENT)


def free_body_terms(
    result: BeamResult, cut: float, part: Side
) -> tuple[list[tuple[float, float]], list[float]]:
    """The upward forces on one part with their distances from the cut, and its sagging couples.

    A load exactly at the cut goes with the other part, unless the cut is at the part's own end.
    """
    length = result.beam.layout.length
    hair = SAME_PLACE * length
    low, high = (0, max(cut - hair, 0)) if part == "left" else (min(cut + hair, length), length)
    points = [term for term in _point_terms(result) if term.factor and low <= term.at <= high]
    forces = [(term.at, term.factor) for term in points if term.power == 1]
    for load in result.beam.loads:
        if isinstance(load, Distributed):
            start, end, first, last = _ramp(load, length)
            a, b = max(start, low), min(end, high)
            q_a, q_b = np.interp([a, b], [start, end], [first, last]).tolist()
            if b - a > 2 * hair:
                # Two triangles, if the load changes sign: their sum may have no line of action.
                shares = [(q_a, 1 / 3), (q_b, 2 / 3)]
                if q_a * q_b >= 0 and q_a + q_b:
                    shares = [(q_a + q_b, (q_a + 2 * q_b) / (3 * (q_a + q_b)))]
                forces += [(a + share * (b - a), q * (b - a) / 2) for q, share in shares if q]
    sign = 1 if part == "left" else -1
    couples = [sign * term.factor for term in points if term.power == 0]
    return [(force, abs(cut - at)) for at, force in sorted(forces)], couples


def _point_terms(result: BeamResult) -> list[Bracket]:
    terms = []
    for reaction in result.reactions:
        at = reaction.at.magnitude
        terms.append(Bracket(at, 0, -reaction.moment.magnitude, True))
        terms.append(Bracket(at, 1, reaction.force.magnitude, True))
    for load in result.beam.loads:
        if not isinstance(load, Distributed):
            at = to_si(load.at, m, "a load's position")
            if isinstance(load, Force):
                terms.append(Bracket(at, 1, to_si(load.value, N, "a force")))
            else:
                terms.append(Bracket(at, 0, -to_si(load.value, MOMENT, "a couple")))
    return terms


def _ramp(load: Distributed, length: float) -> tuple[float, float, float, float]:
    """A load's start and end, and its intensity at each."""
    if load.is_function:
        raise ModelError("Only uniform and ramp loads can be taken term by term.")
    first, last = (to_si(value, PER_LENGTH, "a distributed load") for value in load.ends)
    end = length if load.end is None else to_si(load.end, m, "a load's end")
    return to_si(load.start, m, "a load's start"), end, first, last
