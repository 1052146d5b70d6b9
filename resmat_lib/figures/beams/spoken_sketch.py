"""What the sketch of a beam shows, in words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise

from resmat_lib.figures.beams.loading import Loading
from resmat_lib.figures.spoken import Stations, sized, spread_shape, zero_end
from resmat_lib.units import Value

_SUPPORTS = {"Fixed": "fixed support", "Guided": "guided support"}


def in_words(loading: Loading, points: Mapping[str, Value], dimensions: bool) -> str:
    """The points, lengths, supports and loads of a beam, with the labels of its sketch."""
    stated, layout = loading.stated, loading.stated.beam.layout
    places = stated.stations(points.values())
    letters = {stated.place(at).x: name for name, at in points.items()}
    stations = Stations([place.x for place in places], letters)
    kinds = (type(support).__name__ for support in stated.beam.supports)
    held = [
        (layout.x[node], _SUPPORTS.get(kind, kind.lower()))
        for node, kind in zip(layout.support_nodes, kinds, strict=True)
    ]
    held += [(x, "hinge") for x in layout.x[layout.hinged]]
    return stations.described(
        "Sketch of a beam",
        [stated.distance(*pair) for pair in pairwise(places)] if dimensions else [],
        [f"a {kind} {stations.at(x)}" for x, kind in sorted(held)],
        [words for _, words in sorted(_loads(loading, stations))],
    )


def _loads(loading: Loading, stations: Stations) -> Iterator[tuple[float, str]]:
    for x, value, text in loading.forces:
        thing = "an upward force" if value > 0 else "a downward force"
        yield x, f"{sized(thing, text)} {stations.at(x)}"
    for x, value, text in loading.couples:
        thing = "a counter-clockwise couple" if value > 0 else "a clockwise couple"
        yield x, f"{sized(thing, text)} {stations.at(x)}"
    for block in loading.blocks:
        way = " and ".join("downward" if side > 0 else "upward" for side in block.tiers)
        thing = f"a {spread_shape(block.q, len(block.q) == 2)} {way} load"
        label = " to ".join(text for _, text in block.notes if text)
        where = stations.over(block.x[0], block.x[-1]) + zero_end(block.q)
        yield block.x[0], f"{sized(thing, label)} {where}"
