"""A drawing: panels on a white page, shown in a notebook or saved for slides."""

from __future__ import annotations

import base64
import io
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any

from resmat_lib.errors import ResmatError
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.encoding import quick_png, small_png
from resmat_lib.figures.engine.frame import frame_marks
from resmat_lib.figures.engine.handles import Handle
from resmat_lib.figures.engine.lettering import typeset
from resmat_lib.figures.engine.marks import Mark, Text, text_at
from resmat_lib.figures.engine.markup import to_text
from resmat_lib.figures.engine.painting import large_image, screen_image, svg_text
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.units import Value

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LEFT, _RIGHT, _FOOT, _GAP, _TITLE, _CAPTION = 72, 24, 44, 8, 26, 30


@dataclass
class Drawing:
    """A white page with panels on it. It shows as the last line of a notebook cell.

    Args:
        width: In pixels.
        height: In pixels, without the caption.
        caption: Text under the page, which adds 30 pixels a line. It can be set later.
        description: A text that stands for the picture where it cannot be seen. A notebook saves
            its first sentence.
        panels: The panels made so far, ready for more marks.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> drawing = Drawing(400, 250)
        >>> plot = drawing.axes(Axis("$x$", 0, 4, m), Axis("$V$", -5, 5, kN))
        >>> plot.line([0, 4], [4, -4], Colour.SHEAR)
        >>> drawing.problems()
        []
    """

    width: int = 800
    height: int = 490
    _: KW_ONLY
    caption: str = ""
    description: str = "Figure"
    panels: list[Panel] = field(default_factory=list, repr=False)
    _combined: list[Panel] = field(default_factory=list, repr=False, init=False)

    @property
    def box(self) -> Box:
        """The whole page, to divide with ``rows``, ``columns`` and ``grid``."""
        return Box(0, 0, self.width, self.height)

    @property
    def size(self) -> tuple[int, int]:
        """The picture's width and height, with its caption."""
        return self.width, self.height + _CAPTION * len(self.caption.splitlines())

    def axes(
        self, x: Axis, y: Axis, box: Box | None = None, *, title: str = "", equal: bool = False
    ) -> Panel:
        """Add a plot, and return its panel. Curves are cut off at its limits.

        Args:
            x: The horizontal axis.
            y: The vertical axis.
            box: The part of the page for the plot, its ticks and its titles. By default, all of it.
            title: A heading above it.
            equal: Whether both axes have the same scale.
        """
        box = self._titled(box, title)
        return self._plot(x, y, box, _left_margin(y, box.height - _FOOT), True, equal)

    def canvas(
        self,
        x: tuple[Value, Value] | None = None,
        y: tuple[Value, Value] | None = None,
        box: Box | None = None,
        *,
        title: str = "",
        equal: bool = True,
        margin: float | tuple[float, float, float, float] = 0,
    ) -> Panel:
        """Add a panel without a frame, for a sketch, and return it.

        Args:
            x: The left and right limits. Quantities are converted to SI. By default, pixels from 0.
            y: The bottom and top limits, likewise.
            box: The part of the page to use. By default, all of it.
            title: A heading above it.
            equal: Whether both directions have the same scale, so that circles are round.
            margin: Pixels kept free for labels: all round, or (left, bottom, right, top).
        """
        box = self._titled(box, title)
        area = _inside(box, *(margin if isinstance(margin, tuple) else (margin,) * 4))
        across, up = Axis("", *(x or (0, area.width))), Axis("", *(y or (0, area.height)))
        if equal and x and y:
            area = _to_scale(area, across, up)
        self.panels.append(Panel(box, area, across, up))
        return self.panels[-1]

    def stack(
        self,
        x: Axis,
        ys: Sequence[Axis | None],
        box: Box | None = None,
        *,
        heights: Sequence[float] | None = None,
    ) -> list[Panel]:
        """Add plots one above another, and return their panels from the top down.

        Args:
            x: The axis that they share.
            ys: Each plot's vertical axis. None gives a panel without a frame, for a sketch, whose y
                is in pixels from its middle.
            box: The part of the page to use. By default, all of it.
            heights: The proportions of their heights. By default, equal.
        """
        box = box or self.box
        foot = 0 if ys[-1] is None else _FOOT - _GAP
        rows = box.inset(bottom=foot).rows(*(heights or [1] * len(ys)))
        margins = (_left_margin(y, row.height - _GAP) for row, y in zip(rows, ys, strict=True) if y)
        left = max(margins, default=_LEFT)
        rows[-1] = rows[-1].inset(bottom=-foot)
        for row, y in zip(rows, ys, strict=True):
            if y is None:
                up = Axis("", -(row.height // 2), row.height - row.height // 2)
                self.panels.append(Panel(row, row.inset(left=left, right=_RIGHT), x, up))
            else:
                self._plot(x, y, row, left, numbered=row is rows[-1])
        return self.panels[-len(ys) :]

    def texts(self) -> list[str]:
        """The markup of every text that is shown."""
        return [text.text for text in screen_image(*self._sheet())[1] if text.text]

    def problems(self) -> list[str]:
        """A sentence for each text that overlaps another, leaves the page or cannot be set."""
        marks, page = self._sheet()
        texts = [text for text in screen_image(marks, page)[1] if text.setting.glyphs]
        return [
            *(f"{t.text!r} leaves the drawing." for t in texts if not page.holds(t.box)),
            *(
                f"{t.text!r} has a symbol that cannot be set."
                for t in texts
                if not t.setting.legible
            ),
            *(
                f"{first.text!r} overlaps {second.text!r}."
                for first, second in combinations(texts, 2)
                if first.box.overlaps(second.box)
            ),
        ]

    def frame(self) -> bytes:
        """A PNG made as quickly as possible, for a slider."""
        return quick_png(screen_image(*self._sheet())[0])

    def png(self, scale: int = 1) -> bytes:
        """A small PNG with a palette, or a full-colour one ``scale`` times as large."""
        marks, page = self._sheet()
        if scale != 1:
            return quick_png(large_image(marks, page, scale))
        return small_png(screen_image(marks, page)[0])

    def svg(self) -> str:
        """The drawing as vectors."""
        return svg_text(*self._sheet())

    def to_figure(self) -> Figure:
        """A new pyplot figure that looks the same, to add to with ordinary matplotlib.

        Its ``axes`` are the plots and the sketches, in the order in which they were made. A bare
        number is in the unit of the axis, and a quantity is converted.

        Example:
            >>> import matplotlib.pyplot as plt
            >>> from resmat_lib.units import kN, m
            >>> drawing = Drawing()
            >>> plot = drawing.axes(Axis("$x$", 0, 6, m), Axis("$V$", -10, 10, kN))
            >>> figure = drawing.to_figure()
            >>> limit = figure.axes[0].axhline(8 * kN, color="red")
            >>> plt.close(figure)
        """
        from matplotlib import pyplot

        return self._fill(pyplot.figure())

    def save(self, path: str | Path) -> None:
        """Write a PDF or an SVG file as vectors, or a PNG file at three times the size.

        Args:
            path: The file. Its ending chooses the format.
        """
        path = Path(path)
        writers: dict[str, Callable[[], bytes]] = {
            ".pdf": self._pdf,
            ".png": lambda: self.png(3),
            ".svg": lambda: self.svg().encode(),
        }
        if path.suffix.lower() not in writers:
            raise ResmatError(f"A figure is saved as .pdf, .png or .svg, not as {path.name!r}.")
        path.write_bytes(writers[path.suffix.lower()]())

    def _pdf(self) -> bytes:
        from matplotlib import style
        from matplotlib.figure import Figure

        stream = io.BytesIO()
        with style.context(["default", {"pdf.fonttype": 42}]):
            about = {"Title": self.description, "CreationDate": None}
            self._fill(Figure()).savefig(stream, format="pdf", dpi=300, metadata=about)
        return stream.getvalue()

    def _fill(self, figure: Figure) -> Figure:
        from resmat_lib.figures.engine.artists import fill_figure

        fill_figure(figure, self._combined + self.panels, *self._sheet())
        return figure

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        picture = base64.b64encode(self.png()).decode()
        title = self.description.partition(". ")[0]
        return {"image/png": picture, "text/plain": f"<{title}>"}

    def _handles(self) -> list[Handle]:
        return [handle for panel in self._combined + self.panels for handle in panel._handles]

    def _sheet(self) -> tuple[list[Mark], Box]:
        marks = [mark for panel in self._combined + self.panels for mark in panel.marks]
        return marks + self._caption(), self.box.inset(bottom=self.height - self.size[1])

    def _caption(self) -> list[Mark]:
        return [self._caption_line(line, row) for row, line in enumerate(self.caption.splitlines())]

    def _caption_line(self, line: str, row: int) -> Text:
        for size in (16, 15, 14, 13, 12):
            text = text_at((self.width / 2, 0), line, "centre", Colour.INK, size)
            if text.box.width <= self.width - 8:
                break
        # On a fixed baseline, so that it does not hop when a subscript comes and goes.
        return text.moved(0, -_CAPTION * row - 20 - text.setting.baseline - text.box.bottom)

    def _titled(self, box: Box | None, title: str) -> Box:
        box = box or self.box
        if not title:
            return box
        strip = self.canvas(box=box._replace(bottom=box.top - _TITLE))
        strip.text((box.width / 2, _TITLE / 2 - 1), title, bold=True, size=14)
        return box.inset(top=_TITLE)

    def _plot(
        self, x: Axis, y: Axis, box: Box, left: int, numbered: bool, equal: bool = False
    ) -> Panel:
        area = _inside(box, left, _FOOT if numbered else _GAP, _RIGHT, _GAP)
        if equal:
            area = _to_scale(area, x, y)
            box = area.inset(-left, -_FOOT, -_RIGHT, -_GAP)
        marks = list(frame_marks(box, area, x, y, numbered))
        room = box._replace(bottom=area.bottom - (0 if numbered else _GAP))
        self.panels.append(Panel(room, area, x, y, area.inset(-2, -2, -2, -2), marks, len(marks)))
        return self.panels[-1]


def _left_margin(y: Axis, height: float) -> int:
    """Room for an axis's title and its widest tick, such as −100000. A point is half a digit."""
    ticks = (text for _, text in y.tick_marks((height - _GAP) / 24))
    digits = max((len(text) - text.count(".") / 2 for text in ticks), default=0)
    return _LEFT + round(9 * max(digits - 5, 0))


def _inside(box: Box, *margins: float) -> Box:
    """What the margins leave of a box. Less than nothing would draw everything backwards."""
    area = box.inset(*margins)
    if area.width <= 0 or area.height <= 0:
        short = "width" if area.width <= 0 else "height"
        raise ResmatError(f"The figure is too small for its margins: give it a greater {short}.")
    return area


def _to_scale(area: Box, x: Axis, y: Axis) -> Box:
    """The middle part of an area in which both axes have the same scale."""
    across, up = (abs(axis.limits[1] - axis.limits[0]) for axis in (x, y))
    scale = min(area.width / across, area.height / up)
    dx, dy = (area.width - scale * across) / 2, (area.height - scale * up) / 2
    return area.inset(dx, dy, dx, dy)


def combine(
    drawings: Sequence[Drawing], *, titles: Sequence[str] = (), columns: int | None = None
) -> Drawing:
    """Several drawings as one, in reading order.

    Args:
        drawings: The parts. Each column is as wide as it needs.
        titles: A heading for each.
        columns: How many stand side by side. By default, as many as fit in 900 pixels.

    Example:
        >>> combine([Drawing(300, 200), Drawing(400, 200)]).size
        (700, 200)
    """
    if not drawings or (titles and len(titles) != len(drawings)):
        raise ResmatError("Give at least one drawing, and either no titles or one for each.")
    needs = [drawing.width for drawing in drawings]
    for index, title in enumerate(titles):
        needs[index] = max(needs[index], typeset(title, 14, True).width + 16)

    def widths(count: int) -> list[int]:
        return [max(needs[start::count]) for start in range(count)]

    fitting = [count for count in range(1, len(needs) + 1) if sum(widths(count)) <= 900]
    columns = min(columns or max(fitting, default=1), len(drawings))
    rows = [drawings[start : start + columns] for start in range(0, len(drawings), columns)]
    heights = [max(drawing.size[1] for drawing in row) + _TITLE * bool(titles) for row in rows]
    whole = Drawing(sum(widths(columns)), sum(heights), description=_joined(drawings, titles))
    cells = [cell for row in whole.box.rows(*heights) for cell in row.columns(*widths(columns))]
    for index, (drawing, cell) in enumerate(zip(drawings, cells, strict=False)):
        panel = whole.canvas(box=cell, title=titles[index] if titles else "")
        dx = cell.left + (cell.width - drawing.width) // 2
        dy = panel.box.top - drawing.height - (panel.box.height - drawing.size[1]) // 2
        whole._combined += [_moved(each, dx, dy) for each in drawing._combined + drawing.panels]
        panel.marks += [mark.moved(dx, dy) for mark in drawing._caption()]
    return whole


def _joined(drawings: Sequence[Drawing], titles: Sequence[str]) -> str:
    """The description of each part in turn, after a first sentence that stands for the whole."""
    first = drawings[0].description
    if len(drawings) == 1:
        return first
    names = [to_text(title) for title in titles] or [f"Part {n + 1}" for n in range(len(drawings))]
    parts = (
        f"{name}: {drawing.description.rstrip('.')}."
        for name, drawing in zip(names, drawings, strict=True)
    )
    return " ".join([f"{first.partition('. ')[0].rstrip('.')}.", *parts])


def _moved(panel: Panel, dx: float, dy: float) -> Panel:
    box, area, clip = (each and each.moved(dx, dy) for each in (panel.box, panel.area, panel.clip))
    marks = [mark.moved(dx, dy) for mark in panel.marks]
    handles = [handle.moved(dx, dy) for handle in panel._handles]
    return replace(panel, box=box, area=area, clip=clip, marks=marks, _handles=handles)  # type: ignore[arg-type]
