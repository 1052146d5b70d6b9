"""A truss, to scale."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.marks import direction
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.stability.page_fitting import trimmed, xy
from resmat_lib.notation.systems import units_of
from resmat_lib.sections.given import units_for
from resmat_lib.stability.truss import Truss
from resmat_lib.stability.truss_members import Cable, Member, RigidBar
from resmat_lib.units import N, Value, is_quantity, m, quantity, to_si

_SIDES = {"below": -1j, "left": -1 + 0j, "right": 1 + 0j, "above": 1j}
_GROUNDS = {"roller": (-1j, 1j), "wall roller": (-1, 1), "guided": (-1, 1)}


def truss_sketch(truss: Truss, **options: Any) -> Drawing:
    """A truss with its dimensions. The options are `draw_truss`'s."""
    points = np.array(list(truss.points.values()))
    reach = 1000 * max(np.ptp(points.real) / 400, np.ptp(points.imag) / 230)
    x, y = xy(points[0])
    ample = Drawing(2000, 2000).canvas((x - reach, x + reach), (y - reach, y + reach))
    draw_truss(ample, truss, **{"dimensions": True, **options})
    return trimmed(ample.marks, "Sketch of a pin-jointed structure")


def draw_truss(
    panel: Panel,
    truss: Truss,
    *,
    labels: Mapping[str, str] | None = None,
    dimensions: bool | Sequence[tuple[str, str, str]] = False,
    measure: tuple[Any, Value] | None = None,
    angles: Sequence[tuple[str, str, str, str]] = (),
    forces: bool = False,
    buckled: Collection[str] = (),
) -> None:
    """Draw a truss to scale.

    Args:
        panel: A panel whose axes are lengths.
        truss: The truss.
        labels: Texts for loads, by joint, and for members: `{"B": "$F$", "AB": "$EI$"}`.
        dimensions: True for chains along x and y, or a list such as `[("A", "B", "$l$")]`.
        measure: A symbol and its length, as in `("c", 0.3 * m)`, for writing the chains.
        angles: Such as `[("A", "B", "below", "$α$")]`, at B between joints or sides.
        forces: True colours the members by tension and compression, and writes their forces.
        buckled: The names of members to draw bowed.

    Example:
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.stability import Bar, Truss
        >>> from resmat_lib.units import m
        >>> strut = Truss({"A": (0, 0), "B": (2 * m, 0)}, [Bar("AB")], {"A": "pin", "B": "roller"})
        >>> draw_truss(Drawing().canvas((-1, 3), (-1, 1)), strut, buckled=["AB"])
    """
    pen, labels = panel.in_pixels((0, 0)), labels or {}
    origin = complex(*panel.pixel((0, 0)))
    at = {
        joint: complex(*panel.pixel((quantity(p.real, m), quantity(p.imag, m)))) - origin
        for joint, p in truss.points.items()
    }
    taken: dict[str, list[complex]] = {joint: [] for joint in at}
    """The directions in which something already leaves each joint."""
    centre = sum(at.values()) / len(at)
    tensions = truss.solve().forces if forces else {}
    unit = units_for([truss.members, *truss.joints.values()], *truss.loads.values()).force
    for member in sorted(truss.members, key=lambda each: not isinstance(each, Cable)):
        name, ends = member._name, [at[joint] for joint in member.joints]
        for first, second in pairwise(member.joints):
            if at[first] != at[second]:
                along = _towards(at[second] - at[first])
                taken[first].append(along)
                taken[second].append(-along)
        force = tensions[name].magnitude if name in tensions else 0
        colour = Colour.TENSION if force > 0 else Colour.COMPRESSION if force < 0 else Colour.INK
        middle, out = (ends[0] + ends[-1]) / 2, 1j * _towards(ends[-1] - ends[0])
        out *= 1 if ((middle - centre) / out).real >= -1e-6 else -1
        bow = 14 * out * (name in buckled)
        _member(pen, member, ends, bow, Colour.UNSAFE if bow else colour)
        if isinstance(member, RigidBar) and (couple := to_si(member.couple, N * m, "a couple")):
            size = abs(member.couple if is_quantity(member.couple) else quantity(couple, N * m))
            pen.couple(xy(ends[-1]), couple > 0, label=labels.get(name, write(size)), sweep=150)
            taken[member.joints[-1]].append(1j)
            continue
        text = labels.get(name, write(tensions[name], unit) if name in tensions else "")
        pen.label(xy(middle + bow), text, colour, side=xy(out), gap=9, size=14)
    for joint, kind in truss.supports.items():
        ground = _ground(kind, taken[joint])
        symbol = {"pin": pen.pin, "fixed": pen.clamp, "guided": pen.guide}.get(kind, pen.roller)
        symbol(xy(at[joint]), xy(ground))
        spread = 1j if kind in ("fixed", "guided") else cmath.rect(1, 0.7)
        taken[joint] += [ground, ground * spread, ground / spread]
    for joint, force in truss.forces.items():
        if force:
            along = _towards(force)
            pull = _clearance(along, taken[joint]) > _clearance(-along, taken[joint]) + 0.01
            text = labels.get(joint, write(quantity(abs(force), N), unit, digits=4))
            pen.force(xy(at[joint]), xy(along), label=text, gap=6, pull=pull)
            taken[joint].append(along if pull else -along)
    for first, corner, second, text in angles:
        _angle(pen, at, (first, corner, second), text, taken)
    for joint, point in at.items():
        if truss.supports.get(joint) not in ("fixed", "guided"):
            pen.marker(xy(point), size=4, hollow=True)
        ways = (cmath.rect(1, math.pi * (3 + n) / 4) for n in (0, 6, 2, 4, 7, 1, 5, 3))
        free = max(ways, key=lambda way: round(_clearance(way, taken[joint]), 2))
        pen.label(xy(point), joint, side=xy(free), gap=12 if joint in truss.supports else 9)
    if dimensions is True:
        _chains(pen, truss, at, taken, measure)
    elif dimensions:
        for first, second, text in dimensions:
            start, end = _joint(at, first), _joint(at, second)
            inward = ((centre - start) / (end - start)).imag > 0
            pen.dimension(xy(start), xy(end), text, offset=-42 if inward else 42)


def _towards(vector: complex) -> complex:
    return vector / abs(vector)


def _clearance(way: complex, taken: Sequence[complex]) -> float:
    return min((abs(cmath.phase(way / other)) for other in taken), default=math.pi)


def _joint(at: Mapping[str, complex], name: str) -> complex:
    if name not in at:
        raise ModelError(f"There is no joint {name!r} among {', '.join(at)}.")
    return at[name]


def _ground(kind: str, taken: Sequence[complex]) -> complex:
    """The side of a support's ground: underneath, unless a member is in the way."""
    sides = [complex(side) for side in _GROUNDS.get(kind, _SIDES.values())]
    if sides[0] == -1j and _clearance(-1j, taken) > 1.8:
        return -1j
    return max(sides, key=lambda side: round(_clearance(side, taken), 2))


def _member(pen: Panel, member: Member, ends: list[complex], bow: complex, colour: str) -> None:
    if isinstance(member, Cable):
        pen.line(np.real(ends), np.imag(ends), colour, width=1.4)
        return
    rigid = isinstance(member, RigidBar)
    fill = Colour.GHOST if rigid else Colour.tint(colour, 0.3)
    fill = Colour.BODY if colour == Colour.INK and not rigid else fill
    share = np.linspace(0, 1, 25 if bow else 2)
    for start, end in pairwise(ends):
        if start != end:
            line = start + (end - start) * share + bow * np.sin(math.pi * share)
            across = 1j * _towards(end - start) * (6 if rigid else 3.5)
            ring = np.concatenate([line + across, (line - across)[::-1]])
            pen.polygon(ring.real, ring.imag, fill, edge=colour, width=1)


def _angle(
    pen: Panel,
    at: Mapping[str, complex],
    names: tuple[str, str, str],
    text: str,
    taken: Mapping[str, list[complex]],
) -> None:
    corner, arms = _joint(at, names[1]), []
    for name in names[::2]:
        if name in _SIDES and name not in at:
            arms.append(complex(*direction(name)))
            line = corner + arms[-1] * np.array([6, 70])
            pen.line(line.real, line.imag, Colour.GUIDE, width=1, dash="dashed")
        else:
            arms.append(_towards(_joint(at, name) - corner))
    arc = arms[0] * np.exp(1j * cmath.phase(arms[1] / arms[0]) * np.linspace(0, 1, 21))
    pen.line((corner + 48 * arc).real, (corner + 48 * arc).imag, Colour.GUIDE, width=1)
    pen.label(xy(corner + 48 * arc[10]), text, side=xy(arc[10]), gap=4, size=14)
    taken[names[1]].append(arc[10])


def _chains(
    pen: Panel,
    truss: Truss,
    at: Mapping[str, complex],
    taken: Mapping[str, list[complex]],
    measure: tuple[Any, Value] | None,
) -> None:
    """The gaps between joints, along x underneath and along y on the right."""
    for along, out in ((1 + 0j, -1j), (1j, 1 + 0j)):
        reaches = []
        for joint, point in at.items():
            leaves = _clearance(out, taken[joint]) < 0.8
            room = 96 if joint in truss.loads and leaves else 50 if joint in truss.supports else 38
            reaches.append((point / out).real + room)
        stations = {round((at[j] / along).real): (p / along).real for j, p in truss.points.items()}
        for (first, low), (last, high) in pairwise(sorted(stations.items())):
            ends = [xy(out * max(reaches) + along * place) for place in (last, first)]
            pen.dimension(ends[0], ends[1], _length(high - low, truss, measure))


def _length(metres: float, truss: Truss, measure: tuple[Any, Value] | None) -> str:
    if measure is None:
        return write(quantity(metres, m), units_of(*truss.joints.values()).length, digits=4)
    import sympy

    symbol, size = measure
    ratio = metres / to_si(size, m, "the measure")
    square = sympy.Rational(ratio**2).limit_denominator(144)
    plain = square.p <= 12 or sympy.sqrt(square).is_Rational
    factor = sympy.sqrt(square) if plain and math.isclose(square, ratio**2) else sympy.Float(ratio)
    return write(factor * (sympy.Symbol(symbol) if isinstance(symbol, str) else symbol))
