"""The ideas of the methods on a plain ``beam.solve()`` result: quick, and free of sympy."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from resmat_lib.beams.loads import Couple, Force, Load
from resmat_lib.beams.model import Beam, solve_beam
from resmat_lib.beams.result import NEEDS_EI, BeamResult, Record
from resmat_lib.beams.supports import Fixed
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import Quantity, Value, deg, m, quantity, rad, to_si

SMALL_SLOPE = 0.1
"""Radians. At this slope v″ overstates the true curvature by 1.5 %."""

Joint: TypeAlias = Literal[
    "free end", "simple support", "fixed end", "guided end", "interior support", "hinge",
    "hinge on a support", "interior fixed support", "cut", "interior guide", "slider",
]  # fmt: skip

# (at an end, height held, slope held, hinged) -> the real joint and its conjugate
_ANALOGY: dict[tuple[bool, bool, bool, bool], tuple[Joint, Joint]] = {
    (True, False, False, False): ("free end", "fixed end"),
    (True, True, False, False): ("simple support", "simple support"),
    (True, True, True, False): ("fixed end", "free end"),
    (True, False, True, False): ("guided end", "guided end"),
    (False, True, False, False): ("interior support", "hinge"),
    (False, False, False, True): ("hinge", "interior support"),
    (False, True, False, True): ("hinge on a support", "hinge on a support"),
    (False, True, True, False): ("interior fixed support", "cut"),
    (False, False, True, False): ("interior guide", "slider"),
}


@dataclass(frozen=True, repr=False)
class Counterpart(Record):
    """What the real beam has at a place, and what the conjugate beam has there."""

    at: Quantity
    real: Joint
    conjugate: Joint


def slope_warning(slope: BeamResult | Value) -> str | None:
    """A sentence if a slope passes 0.1 rad, which is too steep for the theory; otherwise None.

    Args:
        slope: An angle, or a solved beam with its EI.

    Example:
        >>> slope_warning(0.02) is None
        True
        >>> slope_warning(0.2)[:31]
        'The slope reaches 0.2 rad (11°)'
    """
    if isinstance(slope, BeamResult):
        steepest = float(np.abs(slope.slope.key_points[1]).max())
    else:
        steepest = abs(to_si(slope, rad, "the slope"))
    if steepest <= SMALL_SLOPE:
        return None
    verdict = "only rough" if steepest < 3 * SMALL_SLOPE else "not those of a real beam"
    degrees = f" ({quantity_text(round(math.degrees(steepest)), deg)})" if steepest < 1 else ""
    size = quantity_text(steepest, rad, 3) + degrees
    return (
        f"The slope reaches {size}, but the theory needs slopes under about {SMALL_SLOPE} rad: "
        f"these values are {verdict}."
    )


def conjugate_supports(beam: Beam) -> list[Counterpart]:
    """What each end, support and hinge becomes on the conjugate beam, from left to right.

    Args:
        beam: The real beam. A spring counts as a support that moves.

    Example:
        >>> from resmat_lib import Fixed
        >>> conjugate_supports(Beam(2 * m, supports=[Fixed(0)]))[1]
        Counterpart(at=2 m, real='free end', conjugate='fixed end')
    """
    layout = beam.layout
    held, clamped = layout.held | (layout.k > 0), layout.clamped | (layout.k_rot > 0)
    found = []
    for node, at in enumerate(layout.x.tolist()):
        is_end = node in (0, len(layout.x) - 1)
        key = (is_end, bool(held[node]), bool(clamped[node]), bool(layout.hinged[node]))
        if key in _ANALOGY:
            found.append(Counterpart(quantity(at, m), *_ANALOGY[key], shown=beam._units))
    return found


def curvature(result: BeamResult) -> Diagram:
    """The M/EI diagram, per length. It is positive where the moment is.

    Args:
        result: A solved beam in numbers, with its EI.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> curvature(beam.solve()).max()
        Extreme(value=0.0015 1/m, at=2 m)
    """
    moment, EI, length = result.moment, result.beam.layout.EI, result.beam._units.length
    if EI is None:
        raise ModelError(NEEDS_EI)
    rows, noise = moment.coefficients / EI[:, None], moment.noise / float(EI.min())
    return Diagram(moment.breaks, rows, m**-1, noise, (length, length**-1))


def curvature_parts(result: BeamResult, about: Value = None) -> list[tuple[str, Diagram]]:
    """M/EI by parts: a name and a diagram for each load and each reaction. They add up to M/EI.

    Args:
        result: A solved beam in numbers, with its EI.
        about: A position. Each part is the moment in a cantilever that is fixed there. By default
            it is the last support that holds the slope, or else the last support.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> [name for name, _ in curvature_parts(beam.solve())]
        ['force of support 1', 'load 1']
    """
    beam, layout = result.beam.sampled(), result.beam.layout
    curvature(result)  # it refuses a beam with no EI
    clamps = layout.x[layout.clamped]
    wall = clamps[-1] if len(clamps) else layout.x[max(layout.support_nodes)]
    wall = wall if about is None else about
    named: list[tuple[str, Load]] = []
    for number, reaction in enumerate(result.reactions, 1):
        named.append((f"force of support {number}", Force(reaction.force, reaction.at)))
        named.append((f"couple of support {number}", Couple(reaction.moment, reaction.at)))
    named += [(f"load {number}", load) for number, load in enumerate(beam.loads, 1)]
    parts = [
        (name, curvature(solve_beam(Beam(beam.length, beam.EI, [Fixed(wall)], [load]))))
        for name, load in named
        if not isinstance(load, Force | Couple) or load.value != 0
    ]
    return [(name, part) for name, part in parts if part.key_points[1].any()]
