"""A beam as it was typed. The text is kept whatever it says, so that a slip can be mended."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from resmat_lib.beams import Beam, Couple, Distributed, Fixed, Force, Guided, Pin, Roller
from resmat_lib.content.shear_moment.builder.typed import SYSTEMS, read
from resmat_lib.errors import ResmatError
from resmat_lib.notation.quantities import quantity_text
from resmat_lib.units import Quantity, quantity

SUPPORTS = {"Pin": Pin, "Roller": Roller, "Fixed": Fixed, "Guided": Guided}
PLACES = ("at", "start", "end")
WHOLE = "beam"
"""The key under which the length and the stiffness are kept, beside the keys of the parts."""

_FAMILIES = {"Hinge": "hinge", "Force": "point", "Couple": "point", "Distributed": "spread"}
_NOUNS = {"Fixed": "Fixed support", "Guided": "Guided support", "Distributed": "Distributed load"}
_OPTIONAL = ("last", "EI", "E", "I")
FIELDS = {
    **dict.fromkeys(("length", *PLACES), "length"),
    **dict.fromkeys(("first", "last"), "intensity"),
    **{name: name for name in ("force", "couple", "EI", "E", "I")},
}
"""What each field measures. Loads are positive downwards and clockwise. An empty ``last`` is the
same as ``first``."""
WORDS = {"at": "position", "first": "intensity", "last": "intensity at the end"}
WORDS |= dict.fromkeys(("force", "couple"), "value")


@dataclass(frozen=True)
class Part:
    """A support, a hinge or a load, with the text of each of its fields."""

    kind: str
    texts: Mapping[str, str]


@dataclass(frozen=True)
class Plan:
    """The ``parts`` by key, of which the first is the beam itself, in one of the ``SYSTEMS``."""

    parts: Mapping[str, Part] = field(default_factory=dict)
    units: str = "kN, m"

    def put(self, key: str, part: Part) -> Plan:
        """With a part added or replaced."""
        return replace(self, parts={**self.parts, key: part})

    def typed(self, key: str, **texts: str) -> Plan:
        """With new text in some fields of a part."""
        return self.put(key, replace(self.parts[key], texts={**self.parts[key].texts, **texts}))

    def without(self, keys: Iterable[str]) -> Plan:
        """With some parts removed."""
        gone = set(keys) - {WHOLE}
        return replace(self, parts={k: part for k, part in self.parts.items() if k not in gone})

    def new_key(self, kind: str) -> str:
        """The first free key for a kind of part, such as ``support_C`` or ``point_2``."""
        marks = ("ABCD"[n - 1] if kind in SUPPORTS and n < 5 else n for n in count(1))
        keys = (f"{_FAMILIES.get(kind, 'support')}_{mark}" for mark in marks)
        return next(key for key in keys if key not in self.parts)

    def name(self, key: str) -> str:
        """Such as "Roller", or "Force 2" if there are several."""
        kind = self.parts[key].kind
        alike = [other for other, part in self.parts.items() if part.kind == kind]
        return _NOUNS.get(kind, kind) + f" {alike.index(key) + 1}" * (len(alike) > 1)


class Reading:
    """What a plan says. With no ``faults``, ``beam`` is the whole of it, and otherwise the rest.

    Args:
        plan: What was typed.
        length: The length to draw if the typed one cannot be used.

    Attributes:
        numbers: The fields that could be read, by part, in the plan's units.
        faults: A sentence for each part and field that is wrong.
        notes: Sentences on numbers that could mean something else.
        drawn: The keys of the parts that are in ``beam``.
    """

    def __init__(self, plan: Plan, length: float = 10) -> None:
        self.plan, self.system = plan, SYSTEMS[plan.units]
        self.faults: dict[tuple[str, str], str] = {}
        self.notes: list[str] = []
        self.numbers = {key: self._read(key) for key in plan.parts}
        self.length = self.numbers[WHOLE].get("length", length)
        self._check()
        wrong = {key for key, _ in self.faults}
        self.drawn = [key for key in plan.parts if key not in (*wrong, WHOLE)]
        self.stiffness = {} if WHOLE in wrong else dict(self.numbers[WHOLE])
        self.stiffness.pop("length", None)
        try:
            self.beam = self._beam(self.drawn)
        except ResmatError:
            self._leave_out_clashes()

    @property
    def fault(self) -> str:
        """The first thing that is wrong, if any is."""
        return next(iter(self.faults.values()), "")

    def given(self, name: str, number: float) -> Quantity:
        """A field's number with its unit."""
        return quantity(number, self.system.unit(FIELDS[name]))

    def _complain(self, key: str, name: str, sentence: str) -> None:
        self.faults[key, name] = f"{self.plan.name(key)}, {WORDS.get(name, name)}: {sentence}"

    def _read(self, key: str) -> dict[str, float]:
        numbers = {}
        for name, text in self.plan.parts[key].texts.items():
            if name in _OPTIONAL and not text.strip():
                continue
            try:
                number, note = read(text, self.system.unit(FIELDS[name]))
                if key == WHOLE and number <= 0:
                    raise ResmatError("It must be greater than zero.")
            except ResmatError as error:
                self._complain(key, name, str(error))
            else:
                numbers[name] = number
                self.notes += [note] * bool(note)
        return {"last": numbers["first"]} | numbers if "first" in numbers else numbers

    def _check(self) -> None:
        given = {name for name in ("EI", "E", "I") if self.plan.parts[WHOLE].texts[name].strip()}
        if given not in (set(), {"EI"}, {"E", "I"}):
            name = "EI" if "EI" in given else ({"E", "I"} - given).pop()
            self.faults[WHOLE, name] = "Give either EI, or both E and I, or leave all three empty."
        unit = self.system.unit("length")
        for key, numbers in self.numbers.items():
            for name in PLACES:
                if not 0 <= numbers.get(name, 0) <= self.length * (1 + 1e-12):
                    at, end = (quantity_text(x, unit, 10) for x in (numbers[name], self.length))
                    sentence = f"x = {at} is off the beam, which runs from 0 to {end}."
                    self._complain(key, name, f"{sentence} Move it or remove it.")
            if {"start", "end"} <= numbers.keys() and numbers["end"] <= numbers["start"]:
                self._complain(key, "end", "It must lie to the right of the start.")

    def _leave_out_clashes(self) -> None:
        """Keep each part that can join those before it."""
        wanted, self.drawn, self.beam = self.drawn, [], self._beam([])
        for key in wanted:
            try:
                self.beam = self._beam([*self.drawn, key])
                self.drawn.append(key)
            except ResmatError as error:
                self.faults[key, "at" if "at" in self.numbers[key] else "end"] = str(error)

    def _beam(self, keys: list[str]) -> Beam:
        supports: list[Any] = []
        loads: list[Any] = []
        hinges = []
        for key in keys:
            kind = self.plan.parts[key].kind
            v = {
                name: self.given(name, number if name in PLACES else 0 - number)
                for name, number in self.numbers[key].items()
            }
            if kind in SUPPORTS:
                supports.append(SUPPORTS[kind](v["at"]))
            elif kind == "Hinge":
                hinges.append(v["at"])
            elif kind == "Distributed":
                uniform = v["first"].magnitude == v["last"].magnitude
                intensity = v["first"] if uniform else (v["first"], v["last"])
                loads.append(Distributed(intensity, v["start"], v["end"]))
            else:
                loads.append((Force if kind == "Force" else Couple)(v[kind.lower()], v["at"]))
        stiffness: Any = {name: self.given(name, n) for name, n in self.stiffness.items()}
        length = self.given("length", self.length)
        return Beam(length, supports=supports, loads=loads, hinges=hinges, **stiffness)
