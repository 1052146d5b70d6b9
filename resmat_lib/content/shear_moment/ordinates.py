"""The key ordinates of any solved beam or shaft, from letter to letter: in a table, or drawn."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise
from string import ascii_uppercase

from resmat_lib.beams.result import BeamResult
from resmat_lib.diagram import Diagram, Side
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.plots import diagram_axis, plot_diagram
from resmat_lib.figures.shear_sign import vy_is_chosen
from resmat_lib.notation.numbers import number_label
from resmat_lib.notation.quantities import unit_text, with_unit
from resmat_lib.units import Quantity, Unit, m, quantity

_COLOURS = {"V": Colour.SHEAR, "M": Colour.MOMENT, "T": Colour.TORQUE}

Points = Mapping[str, Quantity]


def lettered(*positions: Quantity) -> dict[str, Quantity]:
    """The left end as A, and then B, C and so on at these distances from it."""
    return dict(zip(ascii_uppercase, (0 * positions[0], *positions), strict=False))


def reaction_list(result: BeamResult, points: Points) -> str:
    """A sentence of Markdown with the reactions of a beam whose supports are all lettered."""
    found = []
    for reaction in result.reactions:
        letter = min(points, key=lambda name: abs(points[name] - reaction.at))
        if force := reaction.force:
            way = "upwards" if force > 0 else "downwards"
            found.append(f"$R_{letter}$ = {_text(abs(force), result.shear.shown[1])} {way}")
        if couple := reaction.moment:
            way = "counter-clockwise" if couple > 0 else "clockwise"
            found.append(
                f"a couple of {_text(abs(couple), result.moment.shown[1])} {way} at {letter}"
            )
    return f"**Reactions:** {'; '.join(found)}."


def ordinate_table(points: Points, **diagrams: Diagram) -> str:
    """Markdown that follows diagrams, named by their symbols, from zero at the left back to zero.

    Every break must be lettered. Under the table are the middle of each curve, and the peaks of M.
    """
    places = {letter: float(x.m_as(m)) for letter, x in points.items()}
    stops: list[tuple[str, str, Side]] = []
    for before, letter in pairwise(["", *places]):
        stops += [(f"{before} to {letter}", letter, "left")] if before else []
        stops += [(f"at {letter}", letter, "right")]
    heads = ["step"]
    for name, diagram in diagrams.items():
        heads += [f"${name}$ changes by", f"${name}$ becomes ({unit_text(diagram.shown[1])})"]
    rows, last = [heads, ["---"] * len(heads)], dict.fromkeys(diagrams, 0.0)
    for stop in stops:
        words, letter, side = stop
        row = [words]
        for name, diagram in diagrams.items():
            value = 0.0 if stop == stops[-1] else _shown(diagram, places[letter], side)
            change, last[name] = round(value - last[name], 8), value
            row += [
                "+" * (change > 0) + number_label(change) if change else "",
                number_label(value),
            ]
        if side == "left" or any(row[1::2]):
            rows.append(row)
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return "\n\n".join([table, *_curves(places, diagrams)])


def lettered_diagrams(points: Points, **diagrams: Diagram) -> Drawing:
    """Diagrams, named by their symbols, with the letters of their points but without the bar.

    One that stands alone is a problem's datum: it keeps the sign of the data, and its zeros are
    left for the student to find.
    """
    given = len(diagrams) == 1
    if "V" in diagrams and not given and vy_is_chosen():
        diagrams = {"V_y": -diagrams.pop("V"), **diagrams}
    across = next(iter(diagrams.values())).shown[0]
    ticks = {
        x.m_as(across): f"{letter}: {number_label(x.m_as(across))}" for letter, x in points.items()
    }
    drawing = Drawing(
        620, 60 + 160 * len(diagrams), description=f"Diagram of {' and '.join(diagrams)}"
    )
    panels = drawing.stack(
        Axis("$x$", 0, max(ticks), across, ticks=ticks),
        [diagram_axis(f"${name}$", one, one.shown[1]) for name, one in diagrams.items()],
        drawing.box.inset(left=8, right=24),
    )
    for panel, (name, diagram) in zip(panels, diagrams.items(), strict=True):
        plot_diagram(panel, diagram, _COLOURS[name[0]], zeros=not given)
    return drawing


def _curves(places: Mapping[str, float], diagrams: Mapping[str, Diagram]) -> Iterator[str]:
    def reading(name: str, x: float) -> str:
        return f"${name}$ = {_text(diagrams[name](x * m), diagrams[name].shown[1])}"

    for (first, start), (last, end) in pairwise(places.items()):
        middle, margin, curved = (start + end) / 2, 1e-6 * (end - start), []
        for name, one in diagrams.items():
            chord = (_shown(one, start, "right") + _shown(one, end, "left")) / 2
            if round(_shown(one, middle, "right") - chord, 8):
                curved.append(reading(name, middle))
        if curved:
            yield f"Halfway between {first} and {last}, {' and '.join(curved)}."
        for x in diagrams["V"].crossings if {"V", "M"} <= diagrams.keys() else ():
            if start + margin < x < end - margin:
                place = _text(x * m, diagrams["V"].shown[0])
                yield f"$V$ crosses zero at $x$ = {place}, where {reading('M', x)}."


def _shown(diagram: Diagram, x: float, side: Side) -> float:
    return float(quantity(float(diagram.values(x, side)), diagram.unit).m_as(diagram.shown[1]))


def _text(value: Quantity, unit: Unit) -> str:
    return with_unit(number_label(value.m_as(unit)), unit)
