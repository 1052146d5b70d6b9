"""Seven sections made of the same amount of metal, against the solid round bar."""

import math

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.sections import draw_section
from resmat_lib.sections import Circle, ClosedSection, OpenSection, Rectangle, walls_through
from resmat_lib.sections.base import TorsionSection
from resmat_lib.units import Quantity, cm, m, mm
from resmat_lib.widgets import Explorer, Slider, Switch

AREA, REACH = 1e-3, 0.066
BAR = Circle(math.sqrt(AREA / math.pi))


def shapes(t: float, aspect: float, fillets: bool) -> dict[str, TorsionSection]:
    """Each section, centred on the origin. The open ones have flanges as long as their web."""
    midline = AREA / t
    tube = ClosedSection.circle(midline / (2 * math.pi), t)
    b, c = midline / (4 + 4 * aspect), midline / 6
    h, side = aspect * b, math.sqrt(AREA / aspect)
    strokes = [[(-c, c), (c, c)], [(-c, -c), (c, -c)], [(0.0, -c), (0.0, c)]]
    beam = [wall for points in strokes for wall in walls_through(points, t)]
    channel = walls_through([(c, c), (-c, c), (-c, -c), (c, -c)], t)
    return {
        "Tube": tube,
        "Box": ClosedSection.polygon([(-b, -h), (b, -h), (b, h), (-b, h)], t),
        "Round bar": BAR,
        "Rectangle": Rectangle(side, aspect * side),
        "I-section": OpenSection(beam, 1.25 if fillets else 1),
        "Channel": OpenSection(channel, 1.1 if fillets else 1),
        "Slit tube": tube.slit(),
    }


def draw(t: Quantity, aspect: float, fillets: bool) -> Drawing:
    sections = shapes(t.m_as(m), aspect, fillets)
    drawing = Drawing(860, 490, description="Strength and stiffness of sections of equal area")
    names = Axis("", 0.5, 7.5, ticks=dict(enumerate(sections, start=1)))
    ticks = {0.01: "0.01", 0.1: "0.1", 1: "1", 10: "10"}
    scales = [Axis(name, 0.01, 70, log=True, ticks=ticks) for name in ("Strength", "Stiffness")]
    row, strength, stiffness = drawing.stack(names, [None, *scales], heights=(4, 5, 5))
    for box, section in zip(row.area.columns(*[1] * 7), sections.values(), strict=True):
        draw_section(drawing.canvas((-REACH, REACH), (-REACH, REACH), box), section)
    for plot, measure, colour in (
        (strength, "torsion_modulus", Colour.SHEAR_STRESS),
        (stiffness, "torsion_constant", Colour.TWIST),
    ):
        plot.hline(1, Colour.INK)
        for x, section in enumerate(sections.values(), start=1):
            ratio = getattr(section, measure).magnitude / getattr(BAR, measure).magnitude
            plot.rectangle((x - 0.25, 1), (x + 0.25, ratio), Colour.tint(colour, 0.5), edge=colour)
            plot.text((x, max(ratio, 1)), f"× {write(ratio)}", colour, side="above", size=14)
    gains = [
        write(sections[name].torsion_constant.magnitude / BAR.torsion_constant.magnitude)
        for name in ("Tube", "Box", "Rectangle", "I-section")
    ]
    drawing.caption = (
        "Stiffness: tube × {}, box × {}, rectangle × {}, I-section × {}.\n".format(*gains)
        + f"Each has {write(AREA * m**2, cm**2)} of metal, and is compared with the round bar. "
        "The scales are logarithmic."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "t": Slider("Thin walls $t$", 3, 5, 5, mm, step=0.1),
        "aspect": Slider("Box and rectangle: height ÷ width", 1, 3, 1, step=0.1),
        "fillets": Switch("Föppl's factor for the fillets"),
    }
    presets = {
        "Thinner walls": {"t": 3 * mm},
        "Flattened": {"aspect": 3},
        "Rolled, with fillets": {"fillets": True},
    }
    return Explorer("The same metal in seven shapes", draw, controls, presets)
