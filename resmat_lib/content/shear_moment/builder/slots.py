"""The controls by which a program sets the builder: slots for a few parts on a beam of 10 m.

They are not shown. Setting one rebuilds the beam from all of them, and they follow the student's
changes as far as their number and their ranges allow.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from resmat_lib.content.shear_moment.builder.plan import SUPPORTS, WHOLE, Part, Plan, Reading
from resmat_lib.content.shear_moment.builder.typed import written
from resmat_lib.units import kN, m
from resmat_lib.widgets.controls import Choice, Control, Slider, Switch

_SHAPES = {"Uniform": (1, 1), "Rising": (0, 1), "Falling": (1, 0)}
# Each slot's first setting.
_SUPPORTS = {"A": ("Pin", 0), "B": ("Roller", 10), "C": ("None", 6), "D": ("None", 3)}
_HINGES = {"1": 4, "2": 8}
_POINTS = {"1": ("Force", 7), "2": ("None", 3), "3": ("None", 5)}
_SPREADS = {"1": ("Uniform", 0, 5), "2": ("None", 5, 10)}


def _position(label: str, value: float, when: Mapping[str, Any]) -> Slider:
    return Slider(label, 0, 10, value, m, step=0.1, when=when)


def _slots() -> dict[str, Control]:
    slots: dict[str, Control] = {}
    for n, (kind, at) in _SUPPORTS.items():
        key = f"support_{n}"
        slots[key] = Choice(f"Support {n}", ["None", *SUPPORTS], kind)
        slots[f"{key}_at"] = _position("at $x$", at, {key: list(SUPPORTS)})
    for n, at in _HINGES.items():
        key = f"hinge_{n}"
        slots[key] = Switch(f"Hinge {n}")
        slots[f"{key}_at"] = Slider("at $x$", 0.5, 9.5, at, m, step=0.1, when={key: True})
    for n, (kind, at) in _POINTS.items():
        key = f"point_{n}"
        slots[key] = Choice(f"Load {n}", ["None", "Force", "Couple"], kind)
        slots[f"force_{n}"] = Slider(
            "Force, positive up", -30, 30, -10, kN, step=1, when={key: "Force"}
        )
        slots[f"couple_{n}"] = Slider(
            "Couple, positive ↺", -40, 40, 20, kN * m, step=1, when={key: "Couple"}
        )
        slots[f"{key}_at"] = _position("at $x$", at, {key: ["Force", "Couple"]})
    for n, (kind, start, end) in _SPREADS.items():
        key = f"spread_{n}"
        slots[key], when = Choice(f"Load {n}", ["None", *_SHAPES], kind), {key: list(_SHAPES)}
        slots[f"q_{n}"] = Slider("$q$, positive up", -10, 10, -4, kN / m, step=0.5, when=when)
        slots[f"start_{n}"] = _position("from $x$", start, when)
        slots[f"end_{n}"] = _position("to $x$", end, when)
    return slots


SLOTS = _slots()
_KEYS = [name for name, control in SLOTS.items() if not isinstance(control, Slider)]


def control_of(key: str, field: str) -> str:
    """The name of the control for one field of a part."""
    stem = "q" if field in ("first", "last") else field
    return f"{key}_at" if field == "at" else f"{stem}_{key.partition('_')[2]}"


def plan_of(setting: Mapping[str, Any]) -> Plan:
    """The beam for the bare values of the controls."""
    parts = {WHOLE: Part("Beam", {"length": "10", "EI": "", "E": "", "I": ""})}
    for key in _KEYS:
        kind = "Hinge" if setting[key] is True else setting[key] or "None"
        if kind in _SHAPES:
            start, end = sorted(setting[control_of(key, name)] for name in ("start", "end"))
            first, last = (-share * setting[control_of(key, "first")] for share in _SHAPES[kind])
            texts = {"first": written(first), "last": "" if first == last else written(last)}
            texts |= {"start": written(start), "end": written(end)}
            if texts["start"] != texts["end"]:
                parts[key] = Part("Distributed", texts)
        elif kind != "None":
            sizes = [kind.lower()] * key.startswith("point")
            texts = {name: written(-setting[control_of(key, name)]) for name in sizes}
            parts[key] = Part(kind, texts | {"at": written(setting[f"{key}_at"])})
    return Plan(parts)


def setting_of(reading: Reading) -> dict[str, Any]:
    """The values of the controls that come nearest to a beam."""
    setting: dict[str, Any] = {}
    for key in _KEYS:
        part, numbers = reading.plan.parts.get(key), dict(reading.numbers.get(key, {}))
        kind = part.kind if part else "None"
        if kind == "Distributed":
            ends = numbers.pop("first", 0), numbers.pop("last", 0)
            numbers["first"] = peak = max(ends, key=abs)
            kind = "Uniform" if ends[0] == ends[1] else "Falling" if peak == ends[0] else "Rising"
        setting[key] = bool(part) if key.startswith("hinge") else kind
        for name, number in numbers.items():
            sign = -1 if name in ("force", "couple", "first") else 1
            setting[control_of(key, name)] = reading.given(name, sign * number)
    return setting
