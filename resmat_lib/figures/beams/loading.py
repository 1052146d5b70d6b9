"""The loads on a beam. Each pushes on it: downward ones from above, upward ones from below."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from resmat_lib.beams.loads import MOMENT, PER_LENGTH, Couple, Distributed, Force
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.figures.beams.body import HALF_DEPTH, Body
from resmat_lib.figures.beams.placements import StatedBeam
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.labels import write
from resmat_lib.units import N, Value, array_si, quantity, to_si

Labels: TypeAlias = bool | Sequence[str | None] | Mapping[int, str]
"""False hides the loads' labels. Texts, by a load's place in the beam's list, replace them."""

_BLOCK, _ARROW, _TEXT, _CLEAR = 34, 48, 22, 14


@dataclass
class _Block:
    """A distributed load. ``tiers`` says how many others lie under it, above (1) and below (−1)."""

    x: Any
    q: Any
    notes: list[tuple[float | None, str]]
    tiers: dict[int, int] = field(default_factory=dict)


class Loading:
    """A beam's loads, sorted into tiers so that those which overlap stay apart."""

    def __init__(self, stated: StatedBeam, labels: Labels = True) -> None:
        self.stated = stated
        self.forces: list[tuple[float, float, str]] = []
        self.couples: list[tuple[float, float, str]] = []
        self.blocks: list[_Block] = []
        pairs = zip(stated.beam.loads, stated.numeric.loads, strict=True)
        for (given, load), text in zip(pairs, _texts(labels, len(stated.beam.loads)), strict=True):
            if isinstance(load, Distributed):
                self._add_block(given, load, text)
            else:
                self._add_point(given, load, text)

    def reach(self, side: int) -> float:
        """The pixels that the loads and their labels need above (1) or below (−1) the axis."""
        tiers = self._tiers(side)
        blocks = tiers * (_BLOCK + _TEXT)
        forces = max(_ARROW, blocks - _TEXT + _CLEAR) + _TEXT if self._has_forces(side) else 0
        couples = 26 + _TEXT if self.couples and side > 0 else 0
        return HALF_DEPTH + 3 + max(blocks, forces, couples)

    def has_couple(self, x: float) -> bool:
        return any(abs(at - x) <= self.stated.hair for at, *_ in self.couples)

    def covers(self, x: float) -> bool:
        """Whether a distributed load stands on top of the beam at a place."""
        hair = self.stated.hair
        return any(1 in b.tiers and b.x[0] - hair <= x <= b.x[-1] + hair for b in self.blocks)

    def draw(self, body: Body, window: tuple[float, float], full: Sequence[Value] = ()) -> None:
        """Draw the loads that lie within ``window``.

        ``full`` holds a force, a force per length or both, whose arrows have the full length.
        Otherwise the largest distributed load has it, and so has every force.
        """
        scales = {value.dimensionality: abs(value.to_base_units().magnitude) for value in full}
        largest = max((float(np.abs(block.q).max()) for block in self.blocks), default=0.0)
        largest = max(largest, scales.get(PER_LENGTH.dimensionality, 0.0))
        heights = {side: self._height(body, side) for side in (1, -1)}
        outlines = [self._outline(body, block, heights, largest) for block in self.blocks]
        for block, (base, top) in zip(self.blocks, outlines, strict=True):
            self._draw_block(body, block, base, top, window)
        taken: dict[tuple[int, int], float] = {}
        for x, value, text in self.forces:
            if not window[0] <= x <= window[1]:
                continue
            side, half = self._side(x, value), body.half(x)
            length = _arrow(abs(value) / scales.get(N.dimensionality, 1e-300))
            for block, (_, top) in zip(self.blocks, outlines, strict=True):
                if block.x[0] <= x <= block.x[-1]:
                    length = max(length, side * np.interp(x, block.x, top) + _CLEAR - half)
            # Forces at one place stand side by side.
            spot = (round(body.px(x)), side)
            taken[spot] = taken.get(spot, -9) + 9
            at, pull = (body.px(x) + taken[spot], side * half), side * value > 0
            body.pen.force(at, (0, value), length=length, pull=pull)
            # Neighbours' labels lean apart, so that each stays by its own arrow.
            near = [other for other, *_ in self.forces if 0 < abs(body.px(other - x)) < 60]
            lean = np.sign(sum(np.sign(x - other) for other in near))
            body.pen.label(
                (at[0], side * (half + length)), text, Colour.LOAD, side=(lean, side), gap=5
            )
        # Two ramps that meet at a peak share one label.
        notes = {
            (round(body.px(x)), round(y), text): (x, y, colour)
            for block, (_, top) in zip(self.blocks, outlines, strict=True)
            for x, y, text, colour in self._notes(body, block, top, window)
        }
        for (*_, text), (x, y, colour) in notes.items():
            body.pen.label((body.px(x), y), text, colour, side=(0, y), gap=4)
        for x, value, text in self.couples:
            if window[0] <= x <= window[1]:
                draw_couple(body, x, value, text, Colour.LOAD)

    def _add_point(self, given: Any, load: Force | Couple, text: str | None) -> None:
        unit, found = (N, self.forces) if isinstance(load, Force) else (MOMENT, self.couples)
        if value := to_si(load.value, unit, "a load"):
            text = self.stated.size(given.value, value, unit) if text is None else text
            found.append((self.stated.place(load.at).x, value, text))

    def _add_block(self, given: Any, load: Distributed, text: str | None) -> None:
        stated = self.stated
        start, end = (place.x for place in stated.stretch(given.start, given.end))
        notes: list[tuple[float | None, str]]
        if load.is_function:
            profile = load.profile(start + 0.47 * (end - start), stated.beam.length)
            curve = Diagram.fit(profile, [start, end], PER_LENGTH)
            (x, q), notes = curve.outline(80), self._curve_notes(given, curve)
        else:
            x, q = np.array([start, end]), array_si(load.ends, PER_LENGTH, "a load")
            sizes = [stated.size(v, n, PER_LENGTH) for v, n in zip(given.ends, q, strict=True)]
            ends = [(at, size) for at, size, n in zip(x, sizes, q, strict=True) if n]
            notes = [(None, sizes[0])] if q[0] == q[1] and sizes[0] == sizes[1] else ends
            if given.is_function:
                notes = [(None, write(stated.exact.intensity(given) * int(np.sign(q[0]))))]
        if not q.any():
            return
        if text is not None:
            level = q.min() == q.max()
            notes = [(None if level else float(x[np.abs(q).argmax()]), text)]
        block = _Block(x, q, notes)
        for side in (1, -1):
            if (side * q < -1e-9 * np.abs(q).max()).any():
                used = {
                    other.tiers.get(side)
                    for other in self.blocks
                    if min(other.x[-1], end) - max(other.x[0], start) > stated.hair
                }
                block.tiers[side] = next(n for n in range(len(used) + 1) if n not in used)
        self.blocks.append(block)

    def _curve_notes(self, given: Distributed, curve: Diagram) -> list[tuple[float | None, str]]:
        x, q = curve.key_points
        peak = int(np.abs(q).argmax())
        if self.stated.beam.is_symbolic:
            try:
                formula = self.stated.exact.intensity(given)
            except ModelError:
                pass  # a function of numbers alone is labelled with its values
            else:
                return [(x[peak], write(formula if q[peak] > 0 else -formula))]
        unit = self.stated.force_unit / self.stated.length_unit
        # The ends, and the highest point of each sign if that is greater.
        size, ends = abs(q[peak]), [0, len(x) - 1]
        marked = ends + [
            index
            for index, sign in ((int(q.argmax()), 1), (int(q.argmin()), -1))
            if sign * q[index] > (sign * q[ends]).max() + 1e-6 * size
        ]
        return [
            (x[index], write(quantity(abs(q[index]), PER_LENGTH), unit, digits=4))
            for index in marked
            if abs(q[index]) > 1e-6 * size
        ]

    def _side(self, x: float, value: float) -> int:
        """An upward force pulls from above where a support is in its way."""
        layout = self.stated.numeric.layout
        supported = layout.x[list(layout.support_nodes)]
        return 1 if value < 0 or (np.abs(supported - x) < 0.04 * layout.length).any() else -1

    def _has_forces(self, side: int) -> bool:
        return any(self._side(x, value) == side for x, value, _ in self.forces)

    def _tiers(self, side: int) -> int:
        return max((block.tiers.get(side, -1) for block in self.blocks), default=-1) + 1

    def _height(self, body: Body, side: int) -> float:
        """The height of a tier: less than usual if the panel is short."""
        room = (body.room_above if side > 0 else body.room_below) - HALF_DEPTH - 3
        room -= _CLEAR if self._has_forces(side) else 0
        return max(min(_BLOCK, room / max(self._tiers(side), 1) - _TEXT), 9)

    def _outline(
        self, body: Body, block: _Block, heights: dict[int, float], largest: float
    ) -> tuple[Any, Any]:
        """The heights of the arrows' heads and of their tails."""
        peak, sides = np.abs(block.q).max(), np.where(block.q > 0, -1, 1)
        if len(block.tiers) == 1:
            sides[:] = next(iter(block.tiers))
        half = max(body.half(x) for x in np.linspace(block.x[0], block.x[-1], 5)[1:-1]) + 1
        lifts = {s: half + block.tiers.get(s, 0) * (heights[s] + _TEXT - 2) for s in (1, -1)}
        base = np.where(sides > 0, lifts[1], -lifts[-1])
        height = min(heights[side] for side in block.tiers)
        return base, base - block.q / peak * max(height * peak / largest, min(height, 11))

    def _draw_block(
        self, body: Body, block: _Block, base: Any, top: Any, window: tuple[float, float]
    ) -> None:
        pen, start, end = body.pen, max(block.x[0], window[0]), min(block.x[-1], window[1])
        rise = top - base
        if (start, end) != (block.x[0], block.x[-1]):
            x = body.px(np.concatenate([block.x[:1], block.x, block.x[-1:]]))
            pen.line(x, [base[0], *top, base[-1]], Colour.GHOST, width=1, dash="dotted")
        if end - start <= self.stated.hair:
            return
        fine = np.linspace(start, end, 2 if len(block.x) == 2 == len(block.tiers) + 1 else 161)
        posts = np.linspace(start, end, max(round(body.px(end - start) / 22), 1) + 1)
        for side in block.tiers:
            level = side * (side * base).max()
            lengths, arrows = (side * np.interp(x, block.x, rise) for x in (fine, posts))
            curve = np.where(lengths >= -1e-6, level + side * lengths, np.nan)
            washed = level + side * np.maximum(lengths, 0)
            pen.fill(body.px(fine), washed, Colour.LOAD, to=level, alpha=0.1)
            pen.line(body.px(fine), curve, Colour.LOAD, width=1.5)
            kept = arrows > 4
            for at, value, _ in self.forces:
                if self._side(at, value) == side:  # a force's arrow takes the place of a near one
                    kept[1:-1] &= np.abs(body.px(posts[1:-1] - at)) > 8
            x, arrows = body.px(posts[kept]), arrows[kept]
            pen.arrows(x, level + side * arrows, x, level, Colour.LOAD, width=1)
            if block.tiers[side]:
                pen.line(body.px(np.array([start, end])), level, Colour.LOAD, width=1)

    def _notes(
        self, body: Body, block: _Block, top: Any, window: tuple[float, float]
    ) -> Iterator[tuple[float, float, str, str]]:
        """The place, height, text and colour of each of a distributed load's labels."""
        start, end = max(block.x[0], window[0]), min(block.x[-1], window[1])
        if end - start <= self.stated.hair:
            return
        for x, text in block.notes:
            if x is None:
                points = [at for at, *_ in self.forces + self.couples if start <= at <= end]
                gaps = pairwise(sorted([start, *points, end]))
                left, right = max(gaps, key=lambda gap: gap[1] - gap[0])
                # Off the middle, away from the label of a point load at one end of the gap.
                lean = min(14 / body.px(1), (right - left) / 4)
                x = (left + right) / 2 + lean * ((left in points) - (right in points))
            colour = Colour.LOAD if start <= x <= end else Colour.GUIDE
            yield x, float(np.interp(x, block.x, top)), text, colour


def force_tail(share: float = 1) -> float:
    """The pixels from a beam's axis to the tail of a lone force, which is a share of ``full``."""
    return HALF_DEPTH + _arrow(share)


def _arrow(share: float) -> float:
    return _ARROW * min(0.4 + 0.6 * share, 1)


def draw_couple(body: Body, x: float, value: float, text: str, colour: str) -> None:
    """A curved arrow over the beam, or round the outside of a wall."""
    pen, at, out = body.pen, (body.px(x), 0), body.outward(x)
    if colour == Colour.REACTION and out:
        pen.couple(at, value > 0, colour, radius=32, side=(out, 0), sweep=110)
        pen.label((at[0] + 14 * out, 28), text, colour)
    else:
        pen.couple(at, value > 0, colour, label=text, radius=24, side=(out, 1), sweep=230)
        pen.marker(at, colour, size=2)


def _texts(labels: Labels, count: int) -> list[str | None]:
    if isinstance(labels, bool):
        return [None if labels else ""] * count
    named = labels if isinstance(labels, Mapping) else dict(enumerate(labels))
    if isinstance(labels, str) or any(index not in range(count) for index in named):
        raise ModelError(f"Give the labels as a list, with a text for each of the {count} loads.")
    return [named.get(index) for index in range(count)]
