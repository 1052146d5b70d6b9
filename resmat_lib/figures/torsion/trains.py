"""Geared shafts, one under another, with each pair of gears in line."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.torsion.labels import LabelOptions, ShaftLabels, Texts, given, replaced
from resmat_lib.figures.torsion.shafts import ShaftSketch
from resmat_lib.figures.torsion.side_view import Outline, SideView
from resmat_lib.torsion.gears import GearTrain
from resmat_lib.units import m, mm, one

_MARGIN, _HALF, _FACE = 120, 13, 7
_GEAR_FILLS = (Colour.tint(Colour.SERIES[4], 0.4), Colour.tint(Colour.SERIES[0], 0.3))


def sketch_train(
    train: GearTrain,
    *,
    width: int = 680,
    gears: Texts = True,
    each: Sequence[Mapping[str, Any]] = (),
    **options: Any,
) -> Drawing:
    """`options` go to every shaft, and `each` has more for each one in turn."""
    count = len(train.shafts)
    if len(each) > count:
        raise ModelError(f"`each` has options for {len(each)} shafts, but the train has {count}.")
    order, starts = _arranged(train)
    along = (width - 2 * _MARGIN) / max(
        s + t.length.m for s, t in zip(starts, train.shafts, strict=True)
    )
    outlines = [Outline(shaft) for shaft in train.shafts]
    across = _HALF / max(outline.radius for outline in outlines)
    wheels = [wheel for mesh in train.layout for wheel in mesh]
    rows: list[ShaftSketch] = []
    for index, shaft in enumerate(train.shafts):
        places = [wheel.at for wheel in wheels if wheel.shaft == index]
        chosen = LabelOptions(**{**options, **(each[index] if index < len(each) else {})})
        labels = ShaftLabels(shaft, chosen, places, rows[-1].labels if rows else None)
        rows.append(ShaftSketch(SideView(outlines[index], along, across), labels, gears=places))

    # One scale for the gears, large enough to keep neighbouring shafts' labels apart.
    meshes = [sorted(mesh, key=lambda w: order.index(w.shaft)) for mesh in train.layout]
    apart = {upper.shaft: upper.radius + lower.radius for upper, lower in meshes[::-1]}
    scale = max((rows[a.shaft].below + rows[b.shaft].above) / apart[a.shaft] for a, b in meshes)
    depths = dict(zip(order, np.cumsum([0, *(apart[i] * scale for i in order[:-1])]), strict=True))
    radii = [
        wheel.radius * scale * apart[pair[0].shaft] / (pair[0].radius + pair[1].radius)
        for mesh, pair in zip(train.layout, meshes, strict=True)
        for wheel in mesh
    ]
    reaches = [(depths[i], sketch.above, sketch.below) for i, sketch in enumerate(rows)]
    reaches += [(depths[w.shaft], r + 8, r + 8) for w, r in zip(wheels, radii, strict=True)]
    top = max(above - depth for depth, above, _ in reaches)
    height = round(top + max(depth + below for depth, _, below in reaches))
    drawing = Drawing(width, height, description="Sketch of geared shafts")
    panel = drawing.canvas()
    pens = [
        panel.in_pixels((_MARGIN + starts[i] * along, round(height - top - depths[i])))
        for i in range(count)
    ]
    for index, sketch in enumerate(rows):
        sketch.draw(pens[index], [G for outline in outlines for G in outline.moduli])

    defaults, named = [], [gear for mesh in train.meshes for gear in mesh]
    for gear, wheel in zip(named, wheels, strict=True):
        letter = rows[wheel.shaft].labels.points.get(wheel.at)
        lines = []
        for symbol, size in (("R", gear.radius), ("N", gear.teeth)):
            name = f"${symbol}_{{{letter}}}$" if letter else f"${symbol}$"
            if size is not None:
                text = given(size, m, mm) if symbol == "R" else given(size, one)
                lines.append(name if options.get("symbols") else f"{name} = {text}")
        defaults.append("\n".join(lines))
    texts = replaced(defaults, gears, "gears")
    for index, (wheel, radius) in enumerate(zip(wheels, radii, strict=True)):
        if (wheel[:2], named[index]) in zip((w[:2] for w in wheels[:index]), named, strict=False):
            continue  # an idler is named in two meshes
        pen, px = pens[wheel.shaft], wheel.at * along
        fill = _GEAR_FILLS[order.index(wheel.shaft) % 2]
        pen.rectangle((px - _FACE, 1 - radius), (px + _FACE, radius - 1), fill)
        teeth = radius * np.sin(np.linspace(-1.35, 1.35, max(round(radius / 5), 3)))
        pen.line([[px - _FACE, px + _FACE]], teeth[:, None], Colour.GUIDE, width=0.8)
        out = rows[wheel.shaft].view.outward(wheel.at) or 1
        away = 1 if order.index(wheel.shaft) == 0 else -1
        for row, line in enumerate(texts[index].splitlines()[::away]):
            at = px + out * _FACE, away * (max(radius - 10, 0) - 20 * row)
            pen.label(at, line, side=(out, 0), size=14)
    return drawing


def _arranged(train: GearTrain) -> tuple[list[int], list[float]]:
    """The shafts from top to bottom, and where each one's left end lies."""
    count = len(train.shafts)
    links = [pair for mesh in train.layout for pair in (mesh, mesh[::-1])]
    neighbours = [{b.shaft for a, b in links if a.shaft == index} for index in range(count)]
    if max(map(len, neighbours)) > 2 or min(map(len, neighbours)) > 1:
        raise ModelError("Only a row of shafts, each geared to the next, can be drawn in a plane.")
    starts = {next(i for i in range(count) if len(neighbours[i]) == 1): 0.0}
    for _ in range(count):
        for known, other in links:
            if known.shaft in starts:
                start = starts[known.shaft] + known.at - other.at
                if abs(starts.setdefault(other.shaft, start) - start) > 1e-9:
                    raise ModelError("These gears cannot all be in line: check their positions.")
    return list(starts), [starts[index] - min(starts.values()) for index in range(count)]
