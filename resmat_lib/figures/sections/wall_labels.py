"""The lengths, thicknesses, names and cell numbers of thin walls."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.lettering import typeset
from resmat_lib.figures.engine.marks import beside
from resmat_lib.figures.sections.dimensions import (
    OFFSET,
    length_text,
    measure,
    point_at,
    radius,
    unit_among,
)
from resmat_lib.figures.sections.labels import Labels, as_given
from resmat_lib.figures.sections.outlines import View, extent, placed_walls, tangent
from resmat_lib.sections.base import M2
from resmat_lib.sections.given import size_unit
from resmat_lib.sections.thin import ClosedSection, ThinSection
from resmat_lib.sections.walls import ArcWall, PlacedWall, StraightWall, ThinWall, Wall
from resmat_lib.units import GPa, Pa, cm, m, quantity


def label_walls(view: View, section: ThinSection, labels: Labels) -> None:
    """Midline sizes outside the section, a note on each wall, and the numbers of the cells."""
    walls = placed_walls(section)
    outward = _outward(section, walls)
    notes = _notes(walls, labels)
    lengths = _lengths(walls, outward, labels)
    taken: list[Box] = []
    centres = section._cells.centres if isinstance(section, ClosedSection) else []
    for number, centre in enumerate(centres if len(centres) > 1 else [], start=1):
        view.panel.circle(view(centre), 10 * view.pixel * view.unit, edge=Colour.GUIDE, width=1)
        view.panel.text(view(centre), str(number), Colour.GUIDE, size=13)
        taken.append(beside(view.panel.pixel(view(centre)), (0, 0), 0, 30, 44))
    radii: set[tuple[Any, ...]] = set()
    for index, (wall, side) in enumerate(zip(walls, outward, strict=True)):
        half = float(view.half_thickness(wall, np.array([0, 0.5, 1])).max())
        if isinstance(wall, ArcWall):
            _radius(view, wall, index + 1, labels, half, radii)
        elif side:
            ends = [wall._point(0), wall._point(1)][::side]
            measure(view, ends[0], ends[1], lengths[index], OFFSET + half / view.pixel)
        elif lengths[index]:
            notes[index] = f"{notes[index]}\nlength {lengths[index]}".strip()
    for wall, side, length, note in zip(walls, outward, lengths, notes, strict=True):
        if note:
            others = [other for other in walls if other is not wall]
            _note(view, wall, note, _spots(wall, side, bool(length)), others, taken)


def _spots(wall: PlacedWall, side: int, measured: bool) -> list[tuple[float, int, int]]:
    """Places for a wall's note, the best first: the fraction of the way along, the side (1 is the
    left) and the arrow's length. A note goes outside, unless a dimension is there."""
    fractions = [0.36] if isinstance(wall, ArcWall) else [0.5, 0.3, 0.7]
    if not side:
        return [(u, way, 15) for way in (1, -1) for u in (0.3, 0.7, 0.5)]
    if not measured:
        return [(u, -side, 15) for u in fractions]
    inside = [(u, side, 15) for u in (*fractions, 0.1, 0.9)]
    return inside + [(u, -side, OFFSET + 12) for u in (0.15, 0.85)]


def _note(
    view: View,
    wall: PlacedWall,
    text: str,
    spots: Sequence[tuple[float, int, int]],
    others: Sequence[PlacedWall],
    taken: list[Box],
) -> None:
    """Write a note at the spot that is clearest of other walls and of `taken`, which it joins."""
    setting, options = typeset(text, 14), []
    for u, way, reach in spots:
        out = complex(1j * way * tangent(wall, u))
        face = complex(wall._point(u) + out * view.half_thickness(wall, u)[0])
        anchor = view.panel.pixel(view(face))
        box = beside(anchor, (out.real, out.imag), reach + 3, setting.width, setting.height)
        crowd = 20 * sum(box.inset(-6, -4, -6, -4).overlaps(other) for other in taken)
        for other in others:
            x, y = view.panel.pixels(*view(other._point(np.linspace(0, 1, 60)))).T
            left, bottom, right, top = box.inset(*[-3 - other._thickest / 2 / view.pixel] * 4)
            crowd += int(np.count_nonzero((left < x) & (x < right) & (bottom < y) & (y < top)))
        options.append((crowd, box, face, out, reach))
    _, box, face, out, reach = min(options, key=lambda option: option[0])
    taken.append(box)
    point_at(view, face, out, text, reach)


def unrolled(section: ThinSection, labels: Labels, width: int) -> Drawing:
    """Walls known only by length, laid out straight, one under another."""
    walls, row = section.walls, 54
    drawing = Drawing(width, row * len(walls) + 10)
    panel = drawing.canvas(box=drawing.box)
    scale = width * 0.5 / max(wall._length for wall in walls)
    notes = _notes(walls, labels, each=True)
    several = isinstance(section, ClosedSection) and len(section._cells.areas) > 1
    for index, wall in enumerate(walls):
        y = drawing.height - row * index - 22
        u = np.linspace(0, 1, 25)
        x, half = 30 + u * wall._length * scale, np.clip(wall._thickness(u) * scale / 2, 1.5, 8)
        panel.polygon([*x, *x[::-1]], [*(y - half), *(y + half)[::-1]])
        measured = quantity(wall._length, m).to(size_unit(wall))
        size = length_text(wall.length if isinstance(wall, Wall) else measured)
        if text := labels.text(f"length_{index + 1} length", size):
            panel.dimension((x[0], y), (x[-1], y), text, offset=-14)
        note = notes[index].replace("\n", ", ")
        if several and isinstance(wall, Wall):
            cells = " and ".join(map(str, np.atleast_1d(wall.cells)))
            note += f"\n{'between cells' if ' ' in cells else 'cell'} {cells}"
        panel.label((x[-1], y), note.strip(), side="right", gap=10, size=14)
    if isinstance(section, ClosedSection):
        given: Any = section.enclosed
        areas = list(given) if isinstance(given, list | tuple) or np.ndim(given) else [given]
        texts = [
            labels.text(f"enclosed_{n} enclosed", as_given(area, M2, cm**2), f"A_{n}" * several)
            for n, area in enumerate(areas, start=1)
        ]
        drawing.caption = "Walls laid straight" + (", round " if any(texts) else "")
        drawing.caption += ", ".join(filter(None, texts))
    return drawing


def _notes(walls: Sequence[ThinWall], labels: Labels, each: bool = False) -> list[str]:
    """Name, thickness and modulus of each wall. What all share is written only once."""
    thicknesses, moduli = [], []
    sizes = [_thickness(wall) for wall in walls]
    for number, (wall, size) in enumerate(zip(walls, sizes, strict=True), start=1):
        # One symbol cannot stand for several values, and numbering them might not be the problem's.
        size = f"$t$ = {size}" if len(set(sizes)) == 1 else f"{size} thick"
        thicknesses.append(labels.text(f"thickness_{number} thickness", size))
        given = "" if wall.G is None else as_given(wall.G, Pa, GPa)
        moduli.append(labels.text(f"G_{number} G", given, "G"))
    for texts in (thicknesses, moduli):
        if len(set(texts)) == 1 and not each:
            texts[1:] = [""] * (len(texts) - 1)
    parts = zip([wall.name for wall in walls], thicknesses, moduli, strict=True)
    return ["\n".join(filter(None, lines)) for lines in parts]


def _thickness(wall: ThinWall) -> str:
    t = wall.thickness
    if callable(t):
        t = list(quantity(np.array([wall._thinnest, wall._thickest]), m).to(size_unit(t(0.0))))
    return " to ".join(map(length_text, t if isinstance(t, list | tuple) else [t]))


def _outward(section: ThinSection, walls: Sequence[PlacedWall]) -> list[int]:
    """+1 where the outside is on a wall's right, −1 on its left, and 0 for a web between cells."""
    if isinstance(section, ClosedSection):
        return [round(side) for side in section._cells.sense.sum(axis=0)]
    middle = extent(section).mean()
    sides = [((middle - wall._point(0.25)) / tangent(wall, 0.25)).imag for wall in walls]
    return [
        1 if side > -1e-9 * wall._length else -1 for side, wall in zip(sides, walls, strict=True)
    ]


def _lengths(walls: Sequence[PlacedWall], outward: Sequence[int], labels: Labels) -> list[str]:
    """The length of each straight wall, unless an equal and parallel one already shows it."""
    straight = {i: wall for i, wall in enumerate(walls) if isinstance(wall, StraightWall)}
    given = [part for wall in straight.values() for part in (*wall.start, *wall.end)]
    unit = unit_among(given, max(wall._length for wall in walls))
    regular = len(walls) > 2 and all(math.isclose(w._length, walls[0]._length) for w in walls)
    texts = [""] * len(walls)
    shown: list[complex] = []
    aliases = {"width": 1, "height": -1}
    for index in sorted(straight, key=lambda i: not outward[i]):
        wall = straight[index]
        square = complex(tangent(wall, 0)) ** 2
        key, size = f"length_{index + 1}", ""
        if not any(abs(square * wall._length / other - 1) < 1e-6 for other in shown):
            if not (regular and shown):
                key, size = f"{key} length", write(wall.length, unit, digits=4)
            for alias in [name for name, way in aliases.items() if abs(square - way) < 1e-6]:
                key = key.replace(" ", f" {alias} ") if " " in key else f"{key} {alias}"
                del aliases[alias]
            key += " side" if regular and not shown else ""
            shown.append(square * wall._length)
        texts[index] = labels.text(key, size)
    return texts


def _radius(
    view: View, wall: ArcWall, number: int, labels: Labels, half: float, shown: set[tuple[Any, ...]]
) -> None:
    """An arc's radius or semi-axes, unless another arc about its centre has `shown` them."""
    centre, a, b, _, sweep = wall._arc
    if isinstance(wall.radius, list | tuple):
        axes = zip(("semi_width", "semi_height"), wall.radius, (a, 1j * b), strict=True)
        sizes = [(name, given, "", centre + tip) for name, given, tip in axes]
    else:
        sizes = [("radius", wall.radius, "R", wall._point(0.1 if abs(sweep) > 4 else 0.75))]
    for name, given, symbol, tip in sizes:
        text = labels.text(f"{name}_{number} {name}", length_text(given), symbol)
        pixels = np.round(np.array([centre, abs(tip - centre)]) / view.pixel, 3)
        if (key := (name, text, *pixels)) not in shown:
            shown.add(key)
            radius(view, centre, tip, text, abs(tip - centre) + half)
