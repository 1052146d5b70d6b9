"""The builder's own widgets: the list of a beam's parts, and its Python."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from resmat_lib.content.shear_moment.builder.plan import FIELDS, SUPPORTS, WORDS, Reading
from resmat_lib.content.shear_moment.builder.typed import SYSTEMS
from resmat_lib.notation.quantities import unit_text

_HERE = Path(__file__).parent
_WAYS = {"force": " down", "first": " down", "last": " down", "couple": " clockwise"}


class PartsList(anywidget.AnyWidget):
    """Shows ``state``. Each request goes to ``asked``, as a mapping whose ``do`` names it."""

    _esm = _HERE / "parts_list.js"
    _css = _HERE / "builder.css"
    state: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, asked: Callable[[Mapping[str, Any]], None]) -> None:
        super().__init__()
        self.on_msg(lambda _, request, __: asked(request))

    def show(self, reading: Reading, **more: Any) -> None:
        """List a beam's parts as they were typed."""
        plan = reading.plan
        rows = [
            {
                "key": key,
                "kind": part.kind,
                "name": plan.name(key),
                "texts": dict(part.texts),
                "faults": {name: text for (k, name), text in reading.faults.items() if k == key},
            }
            for key, part in plan.parts.items()
        ]
        self.state = {
            "rows": rows,
            "fields": _fields(plan.units),
            "units": plan.units,
            "systems": list(SYSTEMS),
            "supports": list(SUPPORTS),
            "notes": " ".join(reading.notes),
            **more,
        }


@lru_cache
def _fields(units: str) -> dict[str, list[str]]:
    """Each field's name in words, and its unit with the direction that is positive."""
    return {
        name: [WORDS.get(name, name), unit_text(SYSTEMS[units].unit(measure)) + _WAYS.get(name, "")]
        for name, measure in FIELDS.items()
    }


class CodeBox(anywidget.AnyWidget):
    """Shows ``code``, with a button that copies it."""

    _esm = _HERE / "code_box.js"
    code: Any = traitlets.Unicode().tag(sync=True)
