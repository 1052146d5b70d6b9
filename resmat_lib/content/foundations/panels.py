"""The layout that several illustrations share."""

from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel


def side_by_side(drawing: Drawing, titles: list[str], origin: tuple[int, int]) -> list[Panel]:
    """A titled panel of equal width for each title, in pixels from `origin` within each."""
    boxes = zip(drawing.box.columns(*[1] * len(titles)), titles, strict=True)
    return [drawing.canvas(box=box, title=title).in_pixels(origin) for box, title in boxes]
