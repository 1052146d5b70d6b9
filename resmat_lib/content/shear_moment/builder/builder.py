"""The builder as an explorer: it keeps the beam, and acts on the picture, the list and the tabs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import ipywidgets

from resmat_lib.content.shear_moment.builder import hands
from resmat_lib.content.shear_moment.builder.forms import CodeBox, PartsList
from resmat_lib.content.shear_moment.builder.picture import VIEWS, Picture
from resmat_lib.content.shear_moment.builder.plan import PLACES, WHOLE, Plan, Reading
from resmat_lib.content.shear_moment.builder.script import script
from resmat_lib.content.shear_moment.builder.slots import SLOTS, control_of, plan_of, setting_of
from resmat_lib.content.shear_moment.builder.steps_tab import StepsTab
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.markup import to_text
from resmat_lib.widgets.controls import Choice, Control, Switch
from resmat_lib.widgets.explorer import Explorer

_OPTIONS: dict[str, Control] = {
    "vy": Switch("Use the other shear sign, $V_y$ = −$V$"),
    "tension_side": Switch("Draw $M$ on the tension side"),
    "show": Choice("Show", list(VIEWS)),
}


class Builder(Explorer):
    """An explorer whose beam has any number of parts. ``presets`` set the ``SLOTS``."""

    def __init__(self, presets: Mapping[str, Mapping[str, Any]]) -> None:
        self._plan, self._picture = Plan(), Picture()
        self._reading: Reading = None  # type: ignore[assignment]  # until the first frame
        self._slots: dict[str, Any] = {}
        self._history: list[Plan] = []
        self._selected = self._tool = ""
        self._motion: object = None
        """The drag or the slide that made the last change, which is undone as one."""
        self._hold = self._added = False
        self._grips: list[hands.Grip] = []
        self._pressed: tuple[Reading, hands.Grip | None, dict[str, float]]
        self._list, self._code = PartsList(self._asked), CodeBox()
        self._steps = StepsTab(lambda: (self._reading, self.controls["vy"].value))
        # In whole percent. A slider whose range or step changed would send back a rounded value.
        self._slider = ipywidgets.IntSlider(readout=False)
        self._slider.observe(self._slid, "value")
        super().__init__("Beam builder", self._drawn, _OPTIONS | SLOTS, presets)
        self._lay_out()

    @property
    def handles(self) -> list[str]:
        """What can be dragged on the picture, by the name that its control has or would have."""
        names = (control_of(grip.key, name) for grip in self._grips for name in grip.fields)
        return list(dict.fromkeys(names))

    def reset(self, preset: str | None = None) -> bytes:
        """Go back to the starting beam, or to a preset, and return the picture."""
        with self._lock:
            if preset is None or preset in self.presets:
                self._slots, self._selected, self._tool = {}, "", ""
            return super().reset(preset)

    def _lay_out(self) -> None:
        """Put the builder's tabs in the place of the controls."""
        view, options = self._view, [self.controls[name] for name in reversed(_OPTIONS)]
        pages = {
            "Beam": [self._list, self._slider],
            "Diagrams": options,
            "Steps": [self._steps],
            "Python": [self._code],
        }
        tabs = ipywidgets.Tab(list(map(ipywidgets.VBox, pages.values())), titles=list(pages))
        column = next(w for w in view.whole.children if view.presets in getattr(w, "children", ()))
        kept = [w for w in column.children if w not in (view.hint, *self.controls.values())]
        column.children = [kept[0], tabs, *kept[1:]]
        view.whole.children = [*view.whole.children, self._steps.sheet]
        view.whole.add_class("resmat-builder")
        view.names.give(self._slider, "Slide the selected part, in percent of the length")

    def _change(self, plan: Plan, motion: object = None) -> None:
        """Take a new plan. The next frame shows it."""
        if plan != self._plan:
            if self._plan.parts and (motion is None or motion != self._motion):
                self._history = [*self._history[-199:], self._plan]
            self._plan, self._motion, self._hold = plan, motion, motion is not None

    def _drawn(self, vy: bool, tension_side: bool, show: str, **_: Any) -> Drawing:
        slots = {name: self.controls[name].value for name in SLOTS}
        programmed = slots != self._slots
        if programmed:
            self._change(plan_of(slots))
            self._motion, self._hold = None, False
        if not self._reading or self._reading.plan != self._plan:
            self._reading = Reading(self._plan, self._reading.length if self._reading else 10)
            if not programmed:
                self._set(setting_of(self._reading), preset=None)
        self._slots = {name: self.controls[name].value for name in SLOTS}
        if programmed and self._selected not in self._plan.parts:
            parts = list(self._plan.parts)[1:]
            self._selected = "point_1" if "point_1" in parts else "".join(parts[-1:])
        self._steps.keep_only_for(self._plan, vy)
        self._grips = []
        drawing = self._picture.draw(self._reading, VIEWS[show], vy, tension_side, self._hold)
        self._grips = hands.grips(self._reading, drawing.panels[0], self._picture.full)
        self._top = drawing.panels[0]
        return drawing

    def _show(self, drawing: Drawing, message: str) -> bytes:
        self.drawing, self.message = drawing, message or self._reading.fault
        self._code.code, self._frame = script(self._reading), drawing.frame()
        self._refresh()
        return self._frame

    def _refresh(self) -> None:
        """Show all that needs no new drawing: the grips, the list and the slider."""
        drawing, reading = self.drawing, self._reading
        handles = [
            {
                "controls": [grip.key, *grip.fields],
                "points": grip.points,
                "cursor": "ns-resize" if grip.sense else "ew-resize",
            }
            for grip in ([] if self._tool else self._grips)
        ]
        text = f"{drawing.description.rstrip('.')}. {to_text(drawing.caption)}".strip()
        scene = {"size": drawing.size, "height": drawing.height, "text": text}
        self._view.show(self._frame, scene | {"handles": handles, "anywhere": True})
        self._list.show(
            reading,
            selected=self._selected,
            tool=self._tool,
            undo=bool(self._history),
            added=self._added,
        )
        self._added = False
        fields, slider, key = self._sliding(), self._slider, self._selected
        slider.disabled = not fields
        slider.description = f"Slide {self._plan.name(key).lower()}" if fields else "Select a part"
        self._setting = True
        try:
            if fields and self._motion != ("slide", key):
                slider.value = round(100 * reading.numbers[key][fields[0]] / reading.length)
        finally:
            self._setting = False

    def _sliding(self) -> list[str]:
        """The fields that the slider moves."""
        numbers = self._reading.numbers.get(self._selected, {})
        fields = [name for name in PLACES if name in numbers]
        return fields if fields in (["at"], ["start", "end"]) else []

    def _slid(self, change: Any) -> None:
        with self._lock:
            if not self._setting and (fields := self._sliding()):
                x = self._reading.length * change.new / 100
                plan = hands.moved(self._reading, self._selected, fields, x)
                self._change(plan, ("slide", self._selected))
                self._moved(change)

    def _asked(self, request: Mapping[str, Any]) -> None:
        """Act on a request from the list. One about a part that has gone is ignored."""
        with self._lock:
            self._catch_up()
            action, key, plan = request["do"], request.get("key", WHOLE), self._plan
            if key not in plan.parts:
                return
            if action == "select":
                self._selected, self._motion = key, None
            elif action == "tool":
                self._tool = "" if request["kind"] == self._tool else request["kind"]
            elif action == "type" and request["name"] in plan.parts[key].texts:
                self._change(plan.typed(key, **{request["name"]: request["text"]}))
            elif action == "kind":
                self._change(plan.put(key, replace(plan.parts[key], kind=request["kind"])))
            elif action == "units":
                self._change(replace(plan, units=request["units"]))
            elif action in ("remove", "clear"):
                self._change(plan.without([key] if action == "remove" else plan.parts))
            elif action == "add":
                new, self._selected = hands.added(
                    self._reading, request["kind"], self._picture.full
                )
                self._tool, self._added = "", True
                self._change(new)
            elif action == "undo" and self._history:
                self._plan, self._motion, self._hold = self._history.pop(), None, False
            self._update()

    def _update(self) -> None:
        if self._selected not in self._plan.parts:
            self._selected = ""
        if self._plan == self._reading.plan:
            self._refresh()
        else:
            self._redraw()

    def _pointed(self, event: Mapping[str, Any]) -> None:
        """Add, select or drag a part. A drag always starts from the beam that was pressed."""
        with self._lock:
            self._catch_up()
            if event["press"] != self._press:
                self._press, self._motion = event["press"], None
                named = (event.get("grip") or {}).get("controls")
                grip = next((g for g in self._grips if [g.key, *g.fields] == named), None)
                self._pressed = self._reading, grip, self._picture.full
                self._selected = grip.key if grip else ""
            (reading, grip, full), start, at = self._pressed, event["start"], event["at"]
            first, last = (self._top.point(pixel)[0] for pixel in (start, at))
            if self._tool:
                plan, self._selected = hands.added(reading, self._tool, full, (first, last))
                self._change(plan, self._press)
                self._tool = "" if event["done"] else self._tool
            elif grip and at != start and grip.sense:
                self._change(hands.resized(reading, grip, at[1] - start[1], full), self._press)
            elif grip and at != start:
                x = min(max(reading.numbers[grip.key][grip.fields[0]], 0), reading.length)
                plan = hands.moved(reading, grip.key, grip.fields, x + last - first)
                self._change(plan, self._press)
            if event["done"] and self._hold and self._motion == self._press:
                self._hold = False  # the scales fit the beam again
                self._redraw()
            else:
                self._update()
