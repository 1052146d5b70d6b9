"""Change the walls of a box, divide it into cells or slit it, and follow the shear flow."""

from itertools import pairwise

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.sections import draw_section, draw_shear_flow
from resmat_lib.sections import ClosedSection, OpenSection, StraightWall
from resmat_lib.units import GPa, MPa, N, Quantity, deg, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider, Switch

WIDTH, HEIGHT, TORQUE, G = 0.24, 0.1, 480 * N * m, 80 * GPa
PLAIN = ClosedSection.rectangle(WIDTH, HEIGHT, 0.004)


def _box(webs: list[float], top: float, others: float) -> ClosedSection:
    edges = [0, *webs, WIDTH]
    walls = [StraightWall((x, 0), (x, HEIGHT), others) for x in edges]
    for y, thickness in ((0, others), (HEIGHT, top)):
        walls += [StraightWall((a, y), (b, y), thickness) for a, b in pairwise(edges)]
    return ClosedSection(walls)


def draw(cells: int, web: Quantity, top: Quantity, others: Quantity, slit: bool) -> Drawing:
    webs = {1: [], 2: [web.m_as(m)], 3: [WIDTH / 3, 2 * WIDTH / 3]}[cells]
    closed = _box(webs, top.m_as(m), others.m_as(m))
    section: ClosedSection | OpenSection = closed.slit() if slit else closed
    drawing = Drawing(800, 480, description="Shear flow in a thin-walled box")
    upper, lower = drawing.box.rows(35, 13)
    title = f"A steel box, {write(WIDTH * m, mm)} by {write(HEIGHT * m, mm)}, under {write(TORQUE)}"
    panel = drawing.canvas((0, WIDTH), (0, HEIGHT), upper, title=title, margin=(110, 48, 110, 48))
    draw_section(panel, section)
    draw_shear_flow(panel, section, TORQUE, unit=MPa)
    panel.handle("web", at=lambda web: (web / 1000, [0, HEIGHT]))
    if not slit:
        spans = pairwise([0, *webs, WIDTH])
        for number, ((a, b), flow) in enumerate(zip(spans, closed.cell_flows(TORQUE), strict=True)):
            at, name = ((a + b) / 2, 0.68 * HEIGHT), f"$q_{number + 1}$" if webs else "$q$"
            panel.text(at, name, side="above", gap=3)
            panel.text(at, write(flow, N / mm), side="below", gap=1)
    ratios = {
        "Strength": (section.torsion_modulus / PLAIN.torsion_modulus, Colour.SHEAR_STRESS),
        "Stiffness": (section.torsion_constant / PLAIN.torsion_constant, Colour.TWIST),
    }
    rows = Axis("", 2.6, 0.4, ticks=dict(enumerate(ratios, start=1)))
    bars = drawing.axes(Axis("Against one closed cell with 4 mm walls", 0, 2.5), rows, lower)
    bars.vline(1, Colour.INK)
    for row, (value, colour) in enumerate(ratios.values(), start=1):
        ratio = float(value.magnitude)
        bars.rectangle((0, row - 0.3), (ratio, row + 0.3), Colour.tint(colour, 0.5), edge=colour)
        text = f"÷ {1 / ratio:.0f}" if slit else f"× {ratio:.2f}"
        bars.text((ratio, row), text, colour, side="right", gap=7, halo=True)
    drawing.caption = (
        f"Greatest stress: {write(section.peak_torsion_stress(TORQUE), MPa)}. "
        f"Twist: {write(section.twist_rate(TORQUE, G), deg / m)}."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "cells": Choice("Cells", {"One": 1, "Two": 2, "Three": 3}),
        "web": Slider("Position of the web", 60, 180, 70, mm, step=5, when={"cells": 2}),
        "top": Slider("Top wall", 3, 8, 4, mm, step=0.5),
        "others": Slider("Other walls", 3, 8, 4, mm, step=0.5),
        "slit": Switch("Slit every cell"),
    }
    presets = {
        "A thick top": {"top": 8 * mm},
        "A web to one side": {"cells": "Two"},
        "A central web": {"cells": "Two", "web": 120 * mm},
        "Slit, thick top": {"slit": True, "top": 8 * mm},
    }
    return Explorer("Shear flow in thin walls", draw, controls, presets)
