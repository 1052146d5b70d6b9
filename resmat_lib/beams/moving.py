"""Moving loads: influence lines, envelopes and the worst position of a train of axles.

By Müller-Breslau's principle, a reaction's influence line is the shape that the beam takes when
that support alone is moved. The reactions then give the shear and moment anywhere by statics. As
the train rolls, the effect at a section is a cubic between the moments when an axle meets a node
or the section, so its extremes are found exactly.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from resmat_lib import polynomials
from resmat_lib.beams.determinacy import require_solvable
from resmat_lib.beams.loads import MOMENT, Force
from resmat_lib.beams.model import Beam, solve_beam
from resmat_lib.beams.result import Record
from resmat_lib.beams.solver import solve_layout
from resmat_lib.diagram import SAME_PLACE, Diagram, Side, require_side
from resmat_lib.errors import ModelError
from resmat_lib.polynomials import Floats
from resmat_lib.quantities.bare_numbers import warn_of_bare_numbers
from resmat_lib.units import N, Quantity, Value, array_si, is_quantity, m, one, quantity, to_si

Effect = Literal["shear", "moment"]

_STATIONS = (1 - np.cos(np.pi * (np.arange(4) + 0.5) / 4)) / 2
_TO_CUBIC = np.linalg.inv(np.vander(_STATIONS, increasing=True)).T


@dataclass(frozen=True, repr=False)
class Worst(Record):
    """An extreme ``value``, the section that it is ``at``, and the train's ``position`` then."""

    value: Quantity
    at: Quantity
    position: Quantity


class _Influence:
    """The shear or moment at x from a unit upward force at another place."""

    def __init__(self, beam: Beam) -> None:
        if beam.is_symbolic:
            raise ModelError("Moving loads need a beam in numbers: try beam.sampled().")
        require_solvable(beam.layout)
        bare = replace(beam, loads=()).layout
        still = np.zeros_like(bare.x)
        EI = np.ones(len(still) - 1) if bare.EI is None else bare.EI
        bare = replace(bare, EI=EI, settlement=still, rotation=still)
        self.nodes, self.length = bare.x, bare.length
        self.hair = SAME_PLACE * self.length
        self.forces, self.couples = [], []
        for node, unit_move in enumerate(np.eye(len(still))):
            # Moving a spring's base by one is the same as a load of k on the beam.
            if bare.held[node] or bare.k[node]:
                moved = replace(bare, settlement=unit_move, force=unit_move * bare.k)
                self.forces.append((bare.x[node], -solve_layout(beam, moved).deflection))
            if bare.clamped[node] or bare.k_rot[node]:
                moved = replace(bare, rotation=unit_move, couple=unit_move * bare.k_rot)
                self.couples.append((bare.x[node], -solve_layout(beam, moved).deflection))

    def __call__(self, effect: Effect, x: Floats, side: Side, load_at: Floats) -> Floats:
        edge = np.clip(
            x + (self.hair if side == "right" else -self.hair), self.hair, self.length - self.hair
        )
        on = np.clip(load_at, 0, self.length)
        total = np.where(load_at < x, (x - load_at) if effect == "moment" else 1.0, 0.0)
        for at, line in self.forces:
            total = total + (at < edge) * line.values(on) * ((x - at) if effect == "moment" else 1)
        for at, line in self.couples if effect == "moment" else []:
            total = total - (at < edge) * line.values(on)
        return np.where(on == load_at, total, 0.0)


def influence_line(beam: Beam, effect: Effect, at: Value, side: Side = "right") -> Diagram:
    """The shear or moment at one section per unit of a *downward* force, against its position.

    Args:
        beam: A beam in numbers. Its own loads are left out.
        effect: ``"shear"`` or ``"moment"``.
        at: The section's distance from the left end.
        side: Which side of the section to read, where a support stands on it.

    Returns:
        A diagram of plain numbers for the shear, and of lengths for the moment.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> influence_line(beam, "moment", at=3 * m).max()
        Extreme(value=1.5 m, at=3 m)
    """
    if effect not in ("shear", "moment"):
        raise ModelError(f'The effect must be "shear" or "moment", not {effect!r}.')
    require_side(side)
    influence = _Influence(beam)
    section = to_si(at, m, "the section")
    beam._warn_if_bare("the section", at)
    units = beam._units
    if not -influence.hair <= section <= influence.length + influence.hair:
        raise ModelError(f"The section at x = {units.text(section, m, figures=6)} is off the beam.")
    breaks = influence.nodes
    if np.abs(breaks - section).min() > influence.hair:
        breaks = np.sort(np.append(breaks, section))
    widths = np.diff(breaks)[:, None]
    values = -influence(effect, np.array(section), side, breaks[:-1, None] + widths * _STATIONS)
    rows = values @ _TO_CUBIC / widths ** np.arange(4)
    unit, size = (m, influence.length) if effect == "moment" else (one, 1.0)
    return Diagram(breaks, rows, unit, 1e-11 * size, (units.length, units.unit(unit)))


class Envelope:
    """The greatest and the least shear, or moment, that each section ever feels."""

    def __init__(self, passage: Envelopes, effect: Effect) -> None:
        self._passage = passage
        self._effect = effect
        self._standing: Diagram = getattr(solve_beam(passage.beam), effect)
        self.unit = MOMENT if effect == "moment" else N

    def upper(self, x: Value, side: Side = "right") -> Quantity:
        """The greatest value at one section or many."""
        return self._read(1, x, side)

    def lower(self, x: Value, side: Side = "right") -> Quantity:
        """The least value at one section or many."""
        return self._read(-1, x, side)

    def max(self) -> Worst:
        """The greatest value anywhere on the beam, for any position of the train."""
        return self._worst(1)

    def min(self) -> Worst:
        """The least (most negative) value."""
        return self._worst(-1)

    def peak(self) -> Worst:
        """The value farthest from zero, with its sign."""
        high, low = self.max(), self.min()
        return high if high.value >= -low.value * (1 - 1e-9) else low

    def __repr__(self) -> str:
        low, high = (worst._text("value") for worst in (self.min(), self.max()))
        return f"<Envelope of {self._effect} from {low} to {high}>"

    def _read(self, sign: int, x: Value, side: Side) -> Quantity:
        sections = array_si(x, m, "the section")
        values, _ = self._search(sign, sections.ravel(), side)
        return quantity(sign * values.reshape(sections.shape) + 0.0, self.unit)

    def _search(self, sign: int, x: Floats, side: Side) -> tuple[Floats, Floats]:
        """For each section, the greatest of ``sign`` times the effect, and the train's position."""
        standing = self._standing.values(x, side)
        passage = self._passage
        influence, offsets = passage._influence, passage._offsets
        marks = np.column_stack([x, np.tile(influence.nodes, (len(x), 1))])
        events = (marks[:, :, None] - offsets).reshape(len(x), -1)
        events = np.sort(np.clip(events, *passage._travel), axis=1)
        if not passage.keep_on:  # the beam before the train comes
            events = np.column_stack([events[:, 0] - influence.length, events])
        starts, widths = events[:, :-1, None], np.diff(events)[:, :, None]
        rolling = sum(
            force * influence(self._effect, x[:, None, None], side, starts + widths * _STATIONS + d)
            for force, d in zip(passage._forces, offsets, strict=True)
        )
        cubics = sign * (rolling @ _TO_CUBIC)
        t = _cubic_candidates(cubics)
        values = polynomials.evaluate(cubics[:, :, None], t)
        values = np.where(widths > 1e3 * influence.hair, values, -np.inf).reshape(len(x), -1)
        rows, best = np.arange(len(x)), values.argmax(axis=1)
        total = values[rows, best] + sign * standing
        size = np.abs(passage._forces).sum() * (influence.length if self.unit == MOMENT else 1)
        total[np.abs(total) < 1e-11 * size] = 0.0
        return total, (starts + widths * t).reshape(len(x), -1)[rows, best]

    def _worst(self, sign: int) -> Worst:
        nodes = np.union1d(self._passage._influence.nodes, self._standing.breaks)
        candidates: list[tuple[float, float, float]] = []
        sides: tuple[Side, Side] = ("right", "left")
        for side in sides:
            candidates += zip(*self._search(sign, nodes, side), nodes, strict=True)
        grid = np.union1d(nodes, np.linspace(0, nodes[-1], 40 * len(nodes) + 161))
        heights = self._search(sign, grid, "right")[0]
        padded = np.concatenate([[-np.inf], heights, [-np.inf]])
        summits = np.flatnonzero((heights >= padded[:-2]) & (heights >= padded[2:]))
        for summit in summits[np.argsort(-heights[summits], kind="stable")[:4]]:
            low, high = grid[max(summit - 1, 0)], grid[min(summit + 1, len(grid) - 1)]
            for _ in range(6):
                x = np.linspace(low, high, 33)
                values, positions = self._search(sign, x, "right")
                best = int(values.argmax())
                low, high = x[max(best - 1, 0)], x[min(best + 1, 32)]
            candidates.append((values[best], positions[best], x[best]))
        top = max(value for value, _, _ in candidates)
        value, position, at = next(c for c in candidates if c[0] >= top - 1e-11 * abs(top))
        found = quantity(sign * value + 0.0, self.unit), quantity(at, m), quantity(position, m)
        return Worst(*found, shown=self._passage._units)


def _cubic_candidates(cubics: Floats) -> Floats:
    """The four places in [0, 1] where a cubic can be greatest: the ends and its turning points."""
    c, b, a = cubics[..., 1], 2 * cubics[..., 2], 3 * cubics[..., 3]
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        t = np.stack([0 * c, 0 * c + 1, q / a, c / q], axis=-1)
    return np.clip(np.nan_to_num(t), 0, 1)


class Envelopes:
    """A train's whole passage over a beam. :func:`envelopes` makes it."""

    def __init__(self, beam: Beam, axles: Sequence[Force], keep_on: bool) -> None:
        axles = tuple(axles) if isinstance(axles, Iterable) else ()
        if not axles or not all(isinstance(axle, Force) for axle in axles):
            raise ModelError("A train is a list of forces, such as [Force(-40 * kN, at=0 * m)].")
        self.beam, self.axles, self.keep_on = beam, axles, keep_on
        self._influence = _Influence(beam)
        self._forces = np.array([to_si(axle.value, N, "an axle's force") for axle in axles])
        self._offsets = np.array([to_si(axle.at, m, "an axle's offset") for axle in axles])
        given = [("an axle's force", axle.value, N) for axle in axles]
        given += [("an axle's offset", axle.at, m) for axle in axles]
        warn_of_bare_numbers([*given, *(v for v in beam._given if is_quantity(v[1]))])
        self._units = replace(beam, loads=[Force(axles[0].value, 0), *beam.loads])._units
        first, last, length = self._offsets.min(), self._offsets.max(), self._influence.length
        self._travel = (-first, length - last) if keep_on else (-last, length - first)
        if self._travel[1] - self._travel[0] <= 1e-6 * length:
            raise ModelError(
                f"The train is {self._units.text(last - first, m)} long, so it cannot roll and "
                f"stay on a beam of {self._units.text(length, m)}."
            )

    @cached_property
    def shear(self) -> Envelope:
        """The envelope of shear."""
        return Envelope(self, "shear")

    @cached_property
    def moment(self) -> Envelope:
        """The envelope of bending moment."""
        return Envelope(self, "moment")

    def placed(self, position: Value) -> Beam:
        """The beam with the train standing at one position. Axles off the beam are left out."""
        start, influence = to_si(position, m, "the train's position"), self._influence
        self.beam._warn_if_bare("the train's position", position)
        on_beam = [
            Force(axle.value, quantity(at, m).to(self._units.length))
            for axle, at in zip(self.axles, start + self._offsets, strict=True)
            if -influence.hair <= at <= influence.length + influence.hair
        ]
        return replace(self.beam, loads=[*self.beam.loads, *on_beam])


def envelopes(beam: Beam, axles: Sequence[Force], keep_on: bool = False) -> Envelopes:
    """Roll a train of axles over a beam, whose own loads stay where they are.

    Args:
        beam: A beam in numbers.
        axles: A ``Force`` for each axle, positive upwards. Its ``at`` is its distance to the right
            of the train's position. The train does not turn round.
        keep_on: Whether every axle stays on the beam. By default the train rolls on and off.

    Returns:
        The envelopes ``.shear`` and ``.moment``, and ``.placed(position)``.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> truck = [Force(-40 * kN, at=0 * m), Force(-80 * kN, at=2 * m)]
        >>> envelopes(Beam(10 * m, supports=[Pin(0), Roller(10 * m)]), truck).moment.max()
        Worst(value=261.3 kN·m, at=5.333 m, position=3.333 m)
    """
    return Envelopes(beam, axles, keep_on)
