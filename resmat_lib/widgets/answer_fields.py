"""The input for one answer in a form, and what is said about it."""

from __future__ import annotations

import html
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import ipywidgets

from resmat_lib.answers.checking import Feedback, inspect, prompt
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.verdicts import verdicts_note
from resmat_lib.notation.names import name_html

if TYPE_CHECKING:
    from resmat_lib.figures import Drawing

DECIMAL_MARKS = {"point: 2.5": "point", "comma: 2,5": "comma"}

FORM_STYLE = """<style>
.resmat-form { border-left: 3px solid var(--jp-brand-color1); padding: 4px 0 4px 12px;
  --jp-widgets-font-size: 14px; }
.resmat-form .widget-hbox { flex-flow: row wrap; align-items: center; }
.resmat-form .widget-html-content { line-height: 1.5; }
.resmat-form .widget-image { align-self: flex-start; max-width: 100%; border-radius: 4px; }
.resmat-form .widget-text { width: 340px; }
.resmat-form .widget-toggle-button { width: auto; min-width: 84px; }
.resmat-form .widget-toggle-button.mod-active {
  background: var(--jp-brand-color1); color: var(--jp-layout-color0); }
.resmat-form .widget-button { width: auto; padding: 0 14px; }
.resmat-form .resmat-name { min-width: 64px; text-align: right; font-size: 16px; }
.resmat-form .resmat-aside { color: var(--jp-content-font-color2); }
.resmat-form .resmat-right b { color: var(--jp-success-color1); }
.resmat-form .resmat-wrong b { color: var(--jp-warn-color0); }
.resmat-form .resmat-answer .resmat-said { flex: 1 1 300px; }
.resmat-form .resmat-verdicts { flex: 1 0 95%; }
.resmat-form .resmat-verdicts .widget-html-content {
  font-size: 13px; color: var(--jp-content-font-color2); }
.resmat-form > *, .resmat-form .resmat-drawn > * { flex-shrink: 0; }
.resmat-form .resmat-drawn { margin: 0; }
.resmat-form .resmat-drawn .resmat-said { max-width: 700px; margin: 0; }
.resmat-form .resmat-drawn .resmat-said span { display: block; padding: 6px 2px; }
.resmat-form .widget-toggle-buttons > div {
  display: flex; flex-wrap: wrap; row-gap: 4px; min-width: 0; }
.resmat-form .widget-toggle-buttons { max-width: 100%; }
.resmat-form .widget-toggle-buttons .widget-toggle-button {
  height: auto; max-width: 100%; white-space: normal; }
.resmat-form .jp-OutputPrompt { display: none; }
.resmat-form .jp-RenderedHTMLCommon { padding-right: 0; }
.resmat-form summary { cursor: pointer; }
.resmat-form .resmat-steps {
  margin: 6px 0; padding: 6px 12px; border: 1px solid var(--jp-border-color2); border-radius: 6px; }
.resmat-steps .jp-RenderedHTMLCommon p { margin-bottom: 0.4em; }
.resmat-form.resmat-quick { margin: 8px 2px; }
.resmat-quick .jp-RenderedHTMLCommon > :last-child { margin-bottom: 0.2em; }
</style>"""


def _verdict(feedback: Feedback, missed: bool) -> str:
    mark, style = ("✓", "right") if feedback.correct else ("✗" if missed else "?", "wrong")
    message = html.escape(feedback.message)
    return f'<span role="alert" class="resmat-{style}"><b>{mark}</b> {message}</span>'


class TypedField:
    """A text box or a row of choices. It calls ``changed`` on a key and ``entered`` on Enter."""

    def __init__(
        self,
        shape: Shape,
        changed: Callable[[TypedField], None],
        entered: Callable[[], None],
        named: bool = True,
    ) -> None:
        self.shape = shape
        if shape.kind == "choice":
            self.input = ipywidgets.ToggleButtons(options=shape.options, value=None)
        else:
            self.input = ipywidgets.Text(placeholder=prompt(shape), continuous_update=True)
        sign = "" if shape.kind == "choice" else " ="
        name = (
            [ipywidgets.HTML(name_html(shape.name) + sign).add_class("resmat-name")]
            if named
            else []
        )
        self.said = ipywidgets.HTML().add_class("resmat-said")
        parts = [*name, self.input, self.said]
        if note := verdicts_note(shape):
            parts.append(ipywidgets.HTML(note).add_class("resmat-verdicts"))
        self.row = ipywidgets.HBox(parts).add_class("resmat-answer")
        # A text box sends this message when Enter is pressed in it.
        self.input.on_msg(lambda *_: entered())
        self.input.observe(lambda _: changed(self), "value")

    @property
    def typed(self) -> str:
        return str(self.input.value or "")

    @property
    def in_doubt(self) -> bool:
        """Whether the student's decimal mark would change how this is read."""
        point, comma = (inspect(self.shape, self.typed, mark) for mark in DECIMAL_MARKS.values())
        return point != comma

    def clear(self) -> None:
        self.input.value = None if self.shape.kind == "choice" else ""
        self.said.value = ""

    def tell(self, feedback: Feedback, missed: bool) -> None:
        self.said.value = _verdict(feedback, missed) + self._reading(feedback)

    def echo(self, decimal: str | None) -> None:
        """Say how the text is read, or why it is not. This knows nothing of the right answer."""
        quiet = self.shape.kind == "choice" or not self.typed.strip()
        message = "" if quiet else inspect(self.shape, self.typed, decimal).message
        self.said.value = message and f'<span class="resmat-aside">{html.escape(message)}</span>'

    def _reading(self, feedback: Feedback) -> str:
        if not feedback.reading or self.shape.kind == "choice":
            return ""
        return f' <span class="resmat-aside">Read as {html.escape(feedback.reading)}</span>'


class DrawnField:
    """A diagram editor, with the coaching under it."""

    in_doubt = False

    def __init__(self, shape: Shape) -> None:
        from resmat_lib.widgets.diagram_editor import DiagramEditor

        self.shape = shape
        self.input = DiagramEditor(shape)
        self.said = ipywidgets.HTML().add_class("resmat-said")
        self.row = ipywidgets.VBox([self.input, self.said]).add_class("resmat-drawn")
        self._advice = ""
        self.input.observe(self._redrawn, "text")

    @property
    def typed(self) -> str:
        """The drawing as text. One that is still all on the axis is no answer yet."""
        return "" if self.input.flat else str(self.input.text)

    def pose(self, shape: Shape, sketch: Drawing | None, shown: bool) -> None:
        """Start afresh, in line with a sketch that is ``shown`` here or by an editor above."""
        self.shape, self._advice = shape, ""
        self.input.pose_under(shape, sketch, shown=shown)
        self.said.value = ""

    def tell(self, feedback: Feedback, missed: bool) -> None:
        self._advice = "" if feedback.correct else html.escape(feedback.message)
        self.said.value = _verdict(feedback, missed)
        self.input.highlight(feedback.where)

    def overlay(self, expected: Expected) -> None:
        """A parabola may stand for a cubic in a student's drawing, but not in the right one."""
        from resmat_lib.answers.diagrams.exact import close_fit, segments
        from resmat_lib.answers.diagrams.ordinates import ordinates

        right = expected.diagram
        assert right is not None
        parts = segments(right["breaks"], right["coefficients"])
        values = ordinates([part.piece() for part in parts], parts)
        self.input.overlay(close_fit(parts, right["peak"]), values)
        self.input.highlight(None)

    def _redrawn(self, _: Any) -> None:
        """A mark is for the drawing that was checked. The advice stays while it is followed."""
        if not self.typed:
            self._advice = ""
            self.input.highlight(None)
        stale = f'<span><i class="resmat-aside">At the last check:</i> {self._advice}</span>'
        self.said.value = self._advice and stale
