"""Names for the inputs of ipywidgets, for a screen reader. Its sliders have none of their own."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import anywidget
import traitlets


class InputNames(anywidget.AnyWidget):
    """An unseen widget that names the inputs in the box that holds it, however deep they lie."""

    _esm = Path(__file__).with_suffix(".js")
    names: Any = traitlets.Dict().tag(sync=True)

    def give(self, widget: Any, name: str, unit: str = "") -> None:
        """Name an input, button, row of choices or image, in plain text. A slider gets the unit."""
        mark = f"resmat-named-{widget.model_id}"
        widget.add_class(mark)
        self.names = self.names | {mark: [name, unit]}

    def forget(self, widget: Any) -> None:
        """Drop the name of a widget that is about to be closed."""
        mark = f"resmat-named-{widget.model_id}"
        self.names = {other: name for other, name in self.names.items() if other != mark}
