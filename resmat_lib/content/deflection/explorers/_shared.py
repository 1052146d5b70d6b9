"""What the deflection explorers share: the rigidity slider, and a page that watches the slope."""

from resmat_lib.beams import BeamResult
from resmat_lib.deflection import slope_warning
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.engine.box import Box
from resmat_lib.units import Quantity, kN, m, rad, ureg
from resmat_lib.widgets import Slider

RIGIDITY = Slider("Rigidity $EI$", 200, 24000, 8000, kN * m**2, step=200)
MILLIRADIAN = ureg.mrad
_FOOT = 24


def framing(EI: Quantity, softest: float = 6000) -> tuple[Quantity, int]:
    """The rigidity that the axes are sized for, and how far they have zoomed out.

    They hold still down to ``softest``, in kN·m², so that a stiffer beam is seen to bend less. A
    softer one would leave the picture, so they then zoom out, four times at a step.
    """
    zoom = 1
    while zoom * EI.m_as(kN * m**2) < softest:
        zoom *= 4
    return softest / zoom * kN * m**2, zoom


def page(
    height: int, description: str, slope: BeamResult | float, zoom: int = 1
) -> tuple[Drawing, Box]:
    """A drawing whose last line says whether the slopes are small, and the room above that line."""
    if isinstance(slope, BeamResult):
        slope = float(abs(slope.slope.key_points[1]).max())
    drawing = Drawing(800, height, description=description)
    room, foot = drawing.box.rows(height - _FOOT, _FOOT)
    verdict, colour = "small enough for the theory", Colour.GUIDE
    if slope_warning(slope):
        verdict, colour = "too steep for the theory, so do not trust it", Colour.UNSAFE
    text = f"The steepest slope is {write(slope, rad)}: {verdict}."
    if zoom > 1:
        text += f" Axes zoomed out ×{zoom}."
    drawing.canvas(box=foot).text((400, _FOOT / 2), text, colour, size=14)
    return drawing, room


def along(length: float) -> Axis:
    """The x axis, with room at each end for a support."""
    ticks = range(0, round(length) + 1, 1 if length < 10 else 2)
    return Axis("$x$", -0.06 * length, 1.06 * length, m, ticks=list(ticks))


def per_rigidity(EI: Quantity) -> float:
    """The millimetres, or milliradians, that one unit of EI·v or EI·θ in kN and m stands for."""
    return 1000 / float(EI.m_as(kN * m**2))


def widen(panel: Panel, drawing: Drawing) -> None:
    """Let a sketch's labels use the page's margins."""
    panel.box = panel.box._replace(left=0, right=drawing.width)
