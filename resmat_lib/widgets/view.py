"""How an explorer is laid out: the picture, with its controls beside it or wrapped under it."""

from __future__ import annotations

import base64
import html
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ipywidgets

from resmat_lib.widgets.input_names import InputNames
from resmat_lib.widgets.overlay import Overlay

_STYLE = """<style>
.resmat-explorer {
  flex-flow: row wrap; align-items: flex-start; gap: 6px 14px; position: relative;
}
.resmat-explorer .resmat-picture {
  flex: 20 1 480px; min-width: 0; height: auto; margin: 0; border-radius: 4px; background: white;
}
.resmat-controls { flex: 1 1 260px; max-width: 340px; --jp-widgets-font-size: 14px; }
.resmat-controls, .resmat-controls .widget-box { overflow: visible; }
.resmat-controls > *, .resmat-controls .widget-vbox > * { flex-shrink: 0; }
.resmat-controls .widget-inline-hbox { width: auto; }
.resmat-controls .widget-label { width: auto; text-align: left; }
.resmat-controls .widget-hslider {
  flex-wrap: wrap; height: auto; margin: 2px 2px 0; --jp-widgets-inline-height: 21px;
}
.resmat-controls .widget-hslider .widget-label { flex: 0 0 100%; margin: 0; white-space: normal; }
.resmat-controls .widget-hslider .widget-readout { min-width: 54px; max-width: 70px; }
.resmat-controls .widget-dropdown { flex-wrap: wrap; height: auto; }
.resmat-controls .widget-dropdown select { flex: 1 1 auto; width: auto; max-width: 100%; }
.resmat-controls .widget-checkbox { height: auto; line-height: 24px; }
.resmat-controls .widget-checkbox label { white-space: normal; }
.resmat-controls .widget-button { flex: 1 1 auto; width: auto; }
.resmat-controls .widget-tab-contents { padding: 4px 6px !important; }
.resmat-controls .lm-TabBar-tab { flex: 1 1 auto !important; padding: 0 5px !important; }
.resmat-controls a { color: var(--jp-content-link-color); text-decoration: underline; }
.resmat-hint .widget-html-content {
  line-height: 1.3; font-size: 0.9em; color: var(--jp-ui-font-color1);
}
.resmat-overlay { display: contents; }
.resmat-overlay > * { position: absolute; box-sizing: border-box; pointer-events: none; }
.resmat-overlay [role=status] { width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.resmat-overlay g > * { stroke: #0b62a4; opacity: 0; transition: opacity 0.12s; }
.resmat-overlay circle { fill: #0b62a433; stroke-width: 2; }
.resmat-overlay polyline {
  fill: none; stroke-width: 11; stroke-opacity: 0.35; stroke-linecap: round; stroke-linejoin: round;
}
.resmat-overlay .shown g > * { opacity: 0.55; }
@media (hover: none) { .resmat-overlay g > * { opacity: 0.55; } }
.resmat-overlay svg g > .held { opacity: 1; }
</style>"""
_HINT = "You can drag things in the picture."


class View:
    """The widgets round an explorer's controls. ``tabs`` maps a title, or "", to its controls."""

    def __init__(
        self,
        tabs: Mapping[str, Sequence[Any]],
        presets: Sequence[str],
        pointed: Callable[[Mapping[str, Any]], None],
    ) -> None:
        self.overlay, self.names = Overlay(pointed), InputNames()
        self.hint = ipywidgets.HTML().add_class("resmat-hint")
        self.picture = ipywidgets.Image(format="png").add_class("resmat-picture")
        self.presets = ipywidgets.Dropdown(options=list(presets), value=None, description="Preset")
        self.reset = ipywidgets.Button(description="Reset", tooltip="Go back to the first setting")
        self.png = ipywidgets.Button(description="PNG", tooltip="Save the picture as PNG")
        self.svg = ipywidgets.Button(description="SVG", tooltip="Save the picture as SVG")
        self.link = ipywidgets.HTML()
        column = [self.presets] if presets else []
        column += tabs.get("", [])
        if titles := [title for title in tabs if title]:
            pages = [ipywidgets.VBox(list(tabs[title])) for title in titles]
            column.append(ipywidgets.Tab(pages, titles=titles))
        column += [ipywidgets.HBox([self.reset, self.png, self.svg]), self.hint, self.link]
        controls = ipywidgets.VBox(column).add_class("resmat-controls")
        style = ipywidgets.HTML(_STYLE, layout={"display": "none"})
        parts = [style, self.picture, controls, self.overlay, self.names]
        self.whole = ipywidgets.Box(parts).add_class("resmat-explorer")

    def show(self, frame: bytes, scene: dict[str, Any]) -> None:
        """Show a picture, with the scene that :class:`Overlay` describes."""
        self.picture.value = frame
        self.picture.layout.max_width = f"{scene['size'][0]}px"
        self.overlay.scene = scene
        self.hint.value = _HINT if scene["handles"] else ""
        self.link.value = ""

    def offer(self, name: str, kind: str, content: bytes) -> None:
        """Show a link that saves a file on the reader's own computer, wherever the kernel runs."""
        address = f"data:{kind};base64,{base64.b64encode(content).decode()}"
        name = html.escape(name)
        self.hint.value = ""  # a projector has room for only one of the two
        self.link.value = f'<a download="{name}" href="{address}">Download {name}</a>'
