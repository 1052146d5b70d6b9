"""What is written on a shaft: the values as they were given, or symbols in their place."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import Any, TypeAlias

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.labels import write
from resmat_lib.notation.quantities import unit_text
from resmat_lib.notation.systems import units_of
from resmat_lib.sections.base import MOMENT, TorsionSection
from resmat_lib.sections.circular import Round
from resmat_lib.sections.layered import Layered
from resmat_lib.torsion.given_units import stated_value
from resmat_lib.torsion.layout import Support
from resmat_lib.torsion.parts import (
    DistributedTorque,
    Restraint,
    Torque,
    given_intensities,
    intensity_si,
)
from resmat_lib.torsion.shaft import Shaft
from resmat_lib.units import GPa, N, Pa, Unit, Value, deg, is_quantity, m, mm, quantity, rad

Texts: TypeAlias = bool | Sequence[Any] | Mapping[int, Any] | None
"""False hides a kind of label. A list, or a mapping by index, replaces some; None keeps one."""


def given(value: Value, si: Unit, shown: Unit = None) -> str:
    """A value's magnitude in its own unit. A bare number is in `si`, and is written in `shown`."""
    if is_quantity(value):
        return write(abs(value), digits=4)
    return write(quantity(abs(value), si), shown or si, digits=4)


def replaced(defaults: Sequence[str], texts: Texts, what: str) -> list[str]:
    """Labels after a caller's changes."""
    if texts is None or isinstance(texts, bool):
        return ["" if texts is False else text for text in defaults]
    named = dict(enumerate(texts)) if isinstance(texts, list | tuple) else texts
    if not isinstance(named, Mapping) or any(index not in range(len(defaults)) for index in named):
        raise ModelError(f"Give `{what}` as a list of texts; this sketch has {len(defaults)}.")
    return [text if named.get(i) is None else write(named[i]) for i, text in enumerate(defaults)]


@dataclasses.dataclass(frozen=True)
class LabelOptions:
    """How a shaft is labelled. `sketch` describes the fields."""

    symbols: bool = False
    labels: Texts = True
    lengths: Texts = True
    sections: Texts = True
    supports: Texts = True
    misfits: Texts = True
    points: bool | str | Mapping[str, Value] = True
    moduli: bool | None = None


class ShaftLabels:
    """Every text of one shaft. In a train, numbers and letters go on from the shaft `before`."""

    def __init__(
        self,
        shaft: Shaft,
        options: LabelOptions,
        gears: Sequence[float] = (),
        before: ShaftLabels | None = None,
    ) -> None:
        self.shaft, self._symbols = shaft, options.symbols
        layout = shaft.layout
        places = [at for at, *_ in (*layout.supports, *layout.torques, *layout.misfits)]
        places += [x for spread in layout.spreads for x in (spread.start, spread.end)]
        self.stations = sorted({*layout.joints, *places, *gears})
        self._first = before.counts if before else [0, 0, 0]
        self.points = self._points(options.points)
        self.stations = sorted({*self.stations, *self.points})
        counts = len(self.stations), len(self.stations) - 1, len(shaft.segments)
        self.counts: list[int] = [a + b for a, b in zip(self._first, counts, strict=True)]
        self._alone = not gears

        self.loads = replaced([self._load(t) for t in shaft.torques], options.labels, "labels")
        self.lengths = replaced(self._lengths(), options.lengths, "lengths")
        self.sections = replaced(self._sections(options.moduli), options.sections, "sections")
        supports = list(map(self._support, shaft.fixed, layout.supports))
        self.supports = replaced(supports, options.supports, "supports")
        misfits = [self._named("α", misfit.angle, rad, deg) for misfit in shaft.misfits]
        self.misfits = replaced(misfits, options.misfits, "misfits")

    def _points(self, points: bool | str | Mapping[str, Value]) -> dict[float, str]:
        if isinstance(points, Mapping):
            return {self.shaft.layout.place(at, "a point"): name for name, at in points.items()}
        if isinstance(points, bool):
            letters = ascii_uppercase[self._first[0] :] if points else ""
            return dict(zip(self.stations, letters, strict=False))
        if not isinstance(points, Sequence) or len(points) != len(self.stations):
            raise ModelError(
                f"This shaft has {len(self.stations)} points, so give as many letters."
            )
        return dict(zip(self.stations, points, strict=True))

    def _named(self, symbol: str, value: Value, si: Unit, shown: Unit = None) -> str:
        return f"${symbol}$" if self._symbols else f"${symbol}$ = {given(value, si, shown)}"

    def _load(self, load: Torque | DistributedTorque) -> str:
        unit = self.shaft.layout.units.bare_torque
        if isinstance(load, Torque):
            letter = self.points.get(self.shaft.layout.place(load.at, "a torque"))
            symbol = f"$T_{{{letter}}}$" if letter else "$T$"
            return symbol if self._symbols else given(stated_value(load), MOMENT, unit)
        ends = given_intensities(load)
        if self._symbols or not ends:
            return "$t_0$" if len(ends) == 1 or 0 in map(intensity_si, ends) else "$t(x)$"
        return " to ".join(_per_length(end, unit) for end in ends if end != 0)

    def _lengths(self) -> list[str]:
        spans = list(pairwise(self.stations))
        if not self._symbols:
            unit = self.shaft.layout.units.position
            return [write(quantity(b - a, m), unit, digits=4) for a, b in spans]
        if len(spans) == 1 and self._alone:
            return ["$l$"]
        return [f"$l_{{{self._first[1] + index + 1}}}$" for index in range(len(spans))]

    def _support(self, support: Value | Restraint, numbers: Support) -> str:
        _, flexibility, rotation = numbers
        lines = [self._named("k", support.k, MOMENT / rad)] if flexibility else []
        if lines and not self._symbols and "rad" not in lines[0] and "°" not in lines[0]:
            lines[0] += "/rad"
        lines += [self._named("φ_0", support.rotation, rad, deg)] if rotation else []
        return ", ".join(lines)

    def _sections(self, moduli: bool | None) -> list[str]:
        segments, layout = self.shaft.segments, self.shaft.layout
        if moduli is None:
            moduli = len({G for index in range(len(segments)) for G in layout.moduli(index)}) > 1
        texts = []
        for index, segment in enumerate(segments):
            number = "" if len(segments) == 1 and self._alone else str(self._first[2] + index + 1)
            section = segment.section
            if isinstance(section, TorsionSection):
                lines = self._sizes([section], number, moduli)
            elif isinstance(section, tuple):
                lines = self._sizes(section, number, moduli)
            else:
                sample = layout.sections[index](layout.joints[index])
                lines = ["$R(x)$" if isinstance(sample, Round) else "varying section"]
            if moduli and segment.G is not None:
                lines.append(self._named(_sub("G", number), segment.G, Pa, GPa))
            texts.append("\n".join(lines))
        return texts

    def _sizes(self, ends: Sequence[Any], number: str, moduli: bool) -> list[str]:
        """The lines that describe a section, or the two ends of a taper."""
        if isinstance(ends[0], Layered):
            lines = []
            for index, layers in enumerate(zip(*(end.layers for end in ends), strict=True)):
                name = f"{number},{index + 1}" if number else str(index + 1)
                radii = [_dimensions(layer.section)[0][1] for layer in layers]
                line = self._range(_sub("R", name), radii)
                modulus = self._named(_sub("G", name), layers[0].G, Pa, GPa)
                lines.append(f"{line}, {modulus}" if moduli else line)
            return lines
        sizes = [_dimensions(end) for end in ends]
        if len(sizes[0]) != len(sizes[-1]):  # from a circle to a tube
            sizes = [[("R_o", each[0][1]), ("R_i", (each + [("", 0)])[1][1])] for each in sizes]
        lines = [] if isinstance(ends[0], Round) else [_shape(ends[0])]
        for same in zip(*sizes, strict=True):
            lines.append(self._range(_sub(same[0][0], number), [value for _, value in same]))
        return lines

    def _range(self, symbol: str, values: Sequence[Value]) -> str:
        texts = list(dict.fromkeys(given(value, m, mm) for value in values))
        if self._symbols:
            return f"${symbol}$" if len(texts) == 1 else f"${symbol}(x)$"
        return f"${symbol}$ = {' to '.join(texts)}"


_DIMENSIONS = {
    "Circle": ("R",),
    "Tube": ("R_o", "R_i"),
    "Rectangle": ("b", "h"),
    "Ellipse": ("a", "b"),
    "Triangle": ("b",),
    "Hexagon": ("b",),
    **dict.fromkeys(["Box", "ISection", "TSection", "Channel"], ("b", "h", "t_f", "t_w")),
}


def _dimensions(section: Any) -> list[tuple[str, Value]]:
    symbols, fields = _DIMENSIONS.get(type(section).__name__, ()), dataclasses.fields(section)
    return [(s, getattr(section, field.name)) for s, field in zip(symbols, fields, strict=False)]


def _shape(section: TorsionSection) -> str:
    name = type(section).__name__
    usual = name.replace("Section", " section") if name[1].isupper() else name.lower()
    return {"ClosedSection": "thin tube", "OpenSection": "open section"}.get(name, usual)


def _sub(symbol: str, number: str) -> str:
    stem, _, index = symbol.partition("_")
    return f"{stem}_{{{index}{number}}}" if index or number else stem


def _per_length(value: Value, torque: Unit) -> str:
    """A torque per length. Pint cancels N·m/m to N, which would read as a force."""
    value = abs(value if is_quantity(value) else quantity(value, N))
    if len(value.unit_items()) > 1:
        return write(value, digits=4)
    length = unit_text(units_of(quantity(1, torque)).length)
    return f"{write(value, digits=4)}·{length}/{length}"
