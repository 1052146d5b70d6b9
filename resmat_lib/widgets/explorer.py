"""The class that turns a drawing function and its controls into an explorer."""

from __future__ import annotations

import asyncio
import re
import textwrap
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from resmat_lib.aliases import RENAMED
from resmat_lib.errors import ResmatError
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.handles import Handle
from resmat_lib.figures.engine.markup import literal, to_text
from resmat_lib.widgets.bundle import live_bundle, show_live
from resmat_lib.widgets.controls import Control, Slider
from resmat_lib.widgets.dragging import Drag, cursor
from resmat_lib.widgets.view import View

_PAUSE = 0.003
"""Seconds in which the kernel reads the events that are waiting, before the next frame."""


class Explorer:
    """A picture that follows its controls. It shows as the last line of a notebook cell.

    Args:
        title: Its name, which also names the files that it saves.
        draw: Takes one keyword for each control, and returns a :class:`Drawing`. For an impossible
            setting it raises a ``ResmatError``. With ``Panel.handle`` it lets things be dragged.
        controls: A ``Slider``, a ``Choice`` or a ``Switch`` for each keyword.
        presets: Named settings. Each gives only the values that differ from the starting ones.

    Attributes:
        controls: The widget for each keyword.
        drawing: The picture that is shown.
        message: The sentence in the picture when the setting is impossible.

    Example:
        >>> from resmat_lib.widgets import Slider
        >>> def draw(n):
        ...     return Drawing(200, 50, caption=f"{n} bolts")
        >>> explorer = Explorer("Bolts", draw, {"n": Slider("Bolts", 2, 8, 4, step=1)})
        >>> picture = explorer.render(n=6)
        >>> explorer.drawing.caption
        '6 bolts'
    """

    def __init__(
        self,
        title: str,
        draw: Callable[..., Drawing],
        controls: Mapping[str, Control],
        presets: Mapping[str, Mapping[str, Any]] | None = None,
    ) -> None:
        self.title, self.presets = title, dict(presets or {})
        self.controls = {name: control.widget() for name, control in controls.items()}
        self.drawing, self.message = Drawing(), ""
        self._draw, self._declared = draw, dict(controls)
        self._start = {name: widget.value for name, widget in self.controls.items()}
        # Re-entrant, since setting a widget calls its observer; a kernel may use a second thread.
        self._lock = threading.RLock()
        self._setting = self._stale = False
        self._handles: list[Handle] = []
        self._cursors: dict[object, list[str]] = {}
        self._press: object = None
        self._drag: Drag | None = None
        tabs: dict[str, list[Any]] = {}
        for name, control in controls.items():
            tabs.setdefault(control.tab, []).append(self.controls[name])
            self.controls[name].observe(self._moved, "value")
        self._view = view = View(tabs, list(self.presets), self._pointed)
        with view.names.hold_sync():
            for name, control in controls.items():
                view.names.give(self.controls[name], *control.spoken())
        view.presets.observe(self._preset_chosen, "value")
        view.reset.on_click(lambda _: self.reset())
        view.png.on_click(lambda _: self._offer("png", "image/png", self.drawing.png(3)))
        view.svg.on_click(
            lambda _: self._offer("svg", "image/svg+xml", self.drawing.svg().encode())
        )
        self._redraw()

    @property
    def widget(self) -> Any:
        """The picture and its controls, as one widget."""
        return self._view.whole

    @property
    def values(self) -> dict[str, Any]:
        """What the drawing function is given now."""
        return {name: self._declared[name].read(w.value) for name, w in self.controls.items()}

    @property
    def handles(self) -> list[str]:
        """The keywords of the controls that can be dragged on the picture that is shown."""
        dragged = {name for handle in self._handles for name in handle.controls}
        return [name for name in self.controls if name in dragged]

    def render(self, /, **values: Any) -> bytes:
        """Move these controls, keep the others, and return the new picture as PNG.

        A value is a quantity, or what the widget holds. A slider stops at its ends.
        """
        with self._lock:
            self._set(values, preset=None)
            return self._redraw()

    def reset(self, preset: str | None = None) -> bytes:
        """Go back to the starting values, or to a preset, and return the picture."""
        if preset is not None and preset not in self.presets:
            preset = RENAMED.get(preset, preset)
        if preset is not None and preset not in self.presets:
            raise ResmatError(f"There is no preset {preset!r}; there are {list(self.presets)}.")
        with self._lock:
            self._set({**self._start, **(self.presets[preset] if preset else {})}, preset)
            return self._redraw()

    def _ipython_display_(self) -> None:
        show_live(self._repr_mimebundle_(), "to bring this picture to life")

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        still = self.drawing._repr_mimebundle_() | {"text/plain": f"<Explorer: {self.title}>"}
        return live_bundle(self.widget, still)

    def _set(self, values: Mapping[str, Any], preset: str | None) -> None:
        if unknown := [name for name in values if name not in self.controls]:
            names = ", ".join(self.controls)
            raise ResmatError(f"There is no control {unknown[0]!r}; the controls are {names}.")
        raw = {name: self._declared[name].raw(value) for name, value in values.items()}
        self._setting = True
        try:
            for name, value in raw.items():
                self.controls[name].value = value
            self._view.presets.value = preset
        finally:
            self._setting = False

    def _preset_chosen(self, change: Any) -> None:
        with self._lock:
            if not self._setting and change.new is not None:
                self.reset(change.new)

    def _moved(self, _: Any) -> None:
        """Ask for one frame, however many events arrive before it is drawn."""
        with self._lock:
            if self._setting or self._stale:
                return
            self._stale = True
            try:
                loop = asyncio.get_running_loop()
            except RuntimeError:
                loop = None
            if loop:
                loop.call_later(_PAUSE, self._catch_up)
            else:
                self._catch_up()

    def _catch_up(self) -> None:
        with self._lock:
            if self._stale:
                self.render()

    def _pointed(self, event: Mapping[str, Any]) -> None:
        """Act on one of the events that :class:`Overlay` describes, and draw at most one frame."""
        with self._lock:
            grip, before = event.get("grip"), self._numbers(self.controls)
            fresh = event["press"] != self._press
            if fresh:
                self._press, self._drag = event["press"], self._take(grip) if grip else None
            clicked = fresh and event["at"] == event["start"]
            if self._drag and grip and not clicked:
                self._set(self._drag.values(grip["to"]), preset=None)
            if self._stale or self._numbers(self.controls) != before:
                self._redraw()

    def _take(self, grip: Mapping[str, Any]) -> Drag | None:
        """Start to drag a handle, unless the picture that was pressed is out of date."""
        for handle in self._handles[grip["index"] :][:1]:
            if list(handle.controls) == grip["controls"]:
                return Drag(handle, self._sliders(handle), grip["along"])
        return None

    def _numbers(self, names: Iterable[str]) -> list[Any]:
        return [self.controls[name].value for name in names]

    def _redraw(self) -> bytes:
        self._stale = False
        values = self.values
        for name, control in self._declared.items():
            if control.when:
                self.controls[name].layout.display = None if control.shown(values) else "none"
        try:
            return self._show(self._draw(**values), "")
        except ResmatError as error:
            return self._say(str(error))
        except Exception:
            # The old picture would pass for the answer to the new setting.
            self._say("This setting could not be drawn. Move a control, or press Reset.")
            raise

    def _say(self, sentence: str) -> bytes:
        width, height = self.drawing.size
        notice = Drawing(width, height, description=sentence)
        lines = literal(textwrap.fill(sentence, width // 13))
        notice.canvas().text((width / 2, height / 2), lines, Colour.UNSAFE, size=19)
        return self._show(notice, sentence)

    def _show(self, drawing: Drawing, message: str) -> bytes:
        frame, handles = drawing.frame(), list(filter(self._is_live, drawing._handles()))
        title = drawing.description.rstrip(".")
        scene = {
            "size": drawing.size,
            "height": drawing.height,
            "text": message or f"{title}. {to_text(drawing.caption)}".strip(),
            "handles": self._outlined(handles),
        }
        self.drawing, self.message, self._handles = drawing, message, handles
        self._view.show(frame, scene)
        return frame

    def _is_live(self, handle: Handle) -> bool:
        """A handle is hidden with its sliders."""
        sliders = [isinstance(self._declared.get(name), Slider) for name in handle.controls]
        if len(sliders) not in (1, 2) or not all(sliders):
            raise ResmatError(f"A handle needs one or two sliders, not {list(handle.controls)}.")
        return all(slider.layout.display != "none" for slider in self._sliders(handle))

    def _outlined(self, handles: list[Handle]) -> list[dict[str, Any]]:
        kinds = tuple(handle.controls for handle in handles)
        if kinds not in self._cursors:  # finding them would add a twentieth to each frame
            self._cursors[kinds] = [cursor(each, self._sliders(each)) for each in handles]
        return [
            {
                "controls": list(handle.controls),
                "points": handle.outline(*self._numbers(handle.controls)).round(2).tolist(),
                "cursor": shape,
            }
            for handle, shape in zip(handles, self._cursors[kinds], strict=True)
        ]

    def _sliders(self, handle: Handle) -> list[Any]:
        return [self.controls[name] for name in handle.controls]

    def _offer(self, ending: str, kind: str, content: bytes) -> None:
        stem = "_".join(re.findall(r"\w+", self.title.lower())) or "figure"
        self._view.offer(f"{stem}.{ending}", kind, content)
