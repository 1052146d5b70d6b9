"""What a pointer does on the builder's picture: where parts are held, moved and added."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from resmat_lib.content.shear_moment.builder.picture import AXIS, round_above
from resmat_lib.content.shear_moment.builder.plan import PLACES, SUPPORTS, Part, Plan, Reading
from resmat_lib.content.shear_moment.builder.typed import written
from resmat_lib.figures.beams.body import HALF_DEPTH, Body
from resmat_lib.figures.beams.loading import Loading, force_tail
from resmat_lib.figures.beams.placements import StatedBeam
from resmat_lib.figures.engine.panel import Panel

_PULL = 45
"""The pixels of a drag that change a load by one that counts as large."""
_COUPLE = 24


class Grip(NamedTuple):
    """A line or a point by which some fields of a part are dragged.

    ``sense`` is 0 along the beam. Otherwise it is the sign of the change for a pull upwards.
    """

    key: str
    fields: tuple[str, ...]
    points: list[list[float]]
    sense: int = 0


def grid(length: float) -> float:
    """The round step in which parts move: 0.1 on a beam of 6 or 12, and 1 on one of 120."""
    step = round_above(length / 120)
    return 2 * step if f"{step:e}"[0] == "5" and length > 100 * step else step


def grips(reading: Reading, panel: Panel, full: Mapping[str, float]) -> list[Grip]:
    """The grips of all the parts, as ``draw_beam`` lays them out in a panel."""
    stated = StatedBeam(reading.beam)
    body, loading = Body(panel, stated, AXIS), Loading(stated)
    left, axis = panel.pixel((0, AXIS))

    def line(x: Any, y: Any) -> list[list[float]]:
        x, y = np.broadcast_arrays(np.clip(x, 0, reading.length), np.atleast_1d(y))
        points = np.stack([left + x * body.span / reading.length, axis + y], axis=1)
        return list(points.round(2).tolist())

    heights = {side: loading._height(body, side) for side in (1, -1)}
    large = reading.given("first", full["first"]).to_base_units().magnitude
    large = max([large, *(abs(block.q).max() for block in loading.blocks)])
    outlines = [loading._outline(body, block, heights, large) for block in loading.blocks]
    waiting, metres = iter(outlines), stated.length / reading.length

    def of(key: str, kind: str, n: Mapping[str, float]) -> Iterator[Grip]:
        sizes = [n[name] for name in n.keys() - PLACES]
        if key not in reading.drawn or (sizes and not any(sizes)) or kind == "Hinge":
            yield from (Grip(key, (name,), line(n[name], 0)) for name in PLACES if name in n)
        elif kind in SUPPORTS:
            yield Grip(key, ("at",), line(n["at"], [-30, -8 if kind in ("Pin", "Roller") else 24]))
        elif kind == "Couple":
            yield Grip(key, ("at",), line(n["at"], [0, _COUPLE - 8]))
            yield Grip(key, ("couple",), line(n["at"], _COUPLE), 1 if n["couple"] > 0 else -1)
        elif kind == "Force":
            x = n["at"] * metres
            side, tail = loading._side(x, -n["force"]), force_tail(abs(n["force"]) / full["force"])
            for block, (_, top) in zip(loading.blocks, outlines, strict=True):
                if block.x[0] <= x <= block.x[-1]:
                    tail = max(tail, side * np.interp(x, block.x, top) + 14)
            yield Grip(key, ("at",), line(n["at"], [side * HALF_DEPTH, side * tail]))
            pulls = side > 0 > n["force"]
            yield Grip(key, ("force",), line(n["at"], side * tail), -1 if pulls else 1)
        else:
            (base, top), ends = next(waiting), [n["start"], n["end"]]
            inner = np.interp([0.04, 0.96], [0, 1], ends)
            yield Grip(key, ("start", "end"), line(inner, (base + top) / 2))
            yield Grip(key, ("first", "last"), line(inner, top), 1)
            for end, (place, size) in enumerate([("start", "first"), ("end", "last")]):
                yield Grip(key, (place,), line(ends[end], [base[end], top[end]]))
                yield Grip(key, (size,), line(ends[end], top[end]), 1)

    parts = reading.plan.parts.items()
    return [grip for key, part in parts for grip in of(key, part.kind, reading.numbers[key])]


def _stations(reading: Reading, but: str = "") -> dict[float, str]:
    """The ends and the places of the parts, with the text of each."""
    found = {0.0: "0", reading.length: written(reading.length)}
    for key, numbers in reading.numbers.items():
        for name in numbers.keys() & PLACES if key != but else ():
            if 0 <= numbers[name] <= reading.length:
                found[numbers[name]] = reading.plan.parts[key].texts[name]
    return found


def snapped(reading: Reading, x: float, but: str = "") -> tuple[float, str]:
    """The nearest round place on the beam, or the very place of a part or an end, with its text."""
    step, x = grid(reading.length), min(max(x, 0), reading.length)
    stations, stop = _stations(reading, but), float(written(step * round(x / step)))
    near = min(stations, key=lambda station: abs(station - x))
    if abs(near - x) <= abs(stop - x) + reading.length / 400:
        return near, stations[near]
    return stop, written(stop)


def moved(reading: Reading, key: str, fields: Sequence[str], x: float) -> Plan:
    """The plan with the first of a part's places near x. A second place keeps its distance."""
    numbers, plan = reading.numbers[key], reading.plan
    if len(fields) == 2:
        width = min(numbers["end"] - numbers["start"], reading.length)
        start = min(snapped(reading, x, key)[0], reading.length - width)
        return plan.typed(key, start=written(start), end=written(start + width))
    (name,), step = fields, grid(reading.length)
    if name == "start":
        x = min(x, numbers.get("end", np.inf) - step)
    elif name == "end":
        x = max(x, numbers.get("start", -np.inf) + step)
    return plan.typed(key, **{name: snapped(reading, x, key)[1]})


def resized(reading: Reading, grip: Grip, pixels: float, full: Mapping[str, float]) -> Plan:
    """The plan with a load pulled upwards by some pixels. A ramp keeps its shape."""
    numbers, large = reading.numbers[grip.key], full[grip.fields[0].replace("last", "first")]
    step, old = round_above(large / 20), max((numbers[name] for name in grip.fields), key=abs)
    new = step * round((old + grip.sense * pixels * large / _PULL) / step)
    sizes = {
        name: new * (numbers[name] / old if len(grip.fields) > 1 else 1) for name in grip.fields
    }
    if "first" not in numbers:
        return reading.plan.typed(grip.key, **{name: written(n) for name, n in sizes.items()})
    first, last = (written((numbers | sizes)[name]) for name in ("first", "last"))
    return reading.plan.typed(grip.key, first=first, last="" if last == first else last)


def added(
    reading: Reading, kind: str, full: Mapping[str, float], xs: Sequence[float] = ()
) -> tuple[Plan, str]:
    """The plan with a new part, and its key. ``xs`` are where a press began and where it is.

    With no press, the part goes where there is room. A support replaces one at its place.
    """
    plan, length, key = reading.plan, reading.length, reading.plan.new_key(kind)
    held = {
        reading.numbers[other]["at"]: other
        for other in reading.drawn
        if plan.parts[other].kind in SUPPORTS
    }
    name = {"Force": "force", "Couple": "couple", "Distributed": "first"}.get(kind)
    texts = {name: written(round_above(full[name] / 3))} if name else {}
    if kind == "Distributed":
        ends = sorted(dict(snapped(reading, x) for x in xs).items())
        if xs and len(ends) < 2:  # a click loads the span that it is in
            x = min(max(xs[0], 0), length * (1 - 1e-9))
            span = max(s for s in (0, *held) if s <= x), min(s for s in (length, *held) if s > x)
            ends = [snapped(reading, end) for end in span]
        (_, start), (_, end) = ends or [snapped(reading, 0), snapped(reading, length)]
        return plan.put(key, Part(kind, texts | {"last": "", "start": start, "end": end})), key
    stations = sorted(_stations(reading))
    gap = int(np.diff(stations).argmax())
    free = [end for end in (0, length) if kind in SUPPORTS and end not in held]
    x = (*xs[::-1], *free, (stations[gap] + stations[gap + 1]) / 2)[0]
    if kind in SUPPORTS:
        x = next((s for s in (*held, 0, length) if abs(s - x) < length / 70), x)
    x, text = snapped(reading, x)
    key = held.get(x, key) if kind in SUPPORTS else key
    return plan.put(key, Part(kind, texts | {"at": text})), key
