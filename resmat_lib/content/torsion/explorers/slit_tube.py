"""One torque on two tubes, of which one is slit from end to end."""

import numpy as np
from matplotlib.colors import to_rgb

from resmat_lib.content.torsion.shaded_bars import draw_surface, draw_torque, flat, project
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.sections import ClosedSection
from resmat_lib.units import GPa, MPa, N, Quantity, deg, m, mm
from resmat_lib.widgets import Explorer, Slider

RADIUS, LENGTH, G, MAGNIFY = 0.03, 0.13, 80 * GPa, 10
PIXELS = 1900  # in a metre
SEAM = np.radians(135)


def _draw_tube(pen: Panel, thickness: float, rate: float, slit: bool) -> None:
    """A slit wall has no shear strain on its midline, so it slides along x by −R² α dφ/dx."""
    gap = 0.05 * slit
    around, x = np.linspace(gap, 2 * np.pi - gap, 37), np.linspace(0, LENGTH, 6)[:, None]
    along = PIXELS * (x - slit * rate * RADIUS**2 * (around - np.pi))
    ring = PIXELS * np.exp(1j * (SEAM + around + rate * x))
    outer, inner = (ring * (RADIUS + side * thickness / 2) for side in (1, -1))
    shade = np.tile(to_rgb(Colour.GHOST), ((len(x) - 1) * (len(around) - 1), 1))
    draw_surface(pen, project(along[:, ::-1], inner[:, ::-1]), shade)
    draw_surface(pen, project(along, outer), edge=Colour.GHOST)
    end = np.append(along[-1], along[-1, ::-1]), np.append(outer[-1], inner[-1, ::-1])
    pen.polygon(*flat(*end), Colour.tint(Colour.BODY, 0.5), width=1)
    pen.line(*flat(along[:, [0, -1]].T, outer[:, [0, -1]].T), Colour.TWIST, width=2.4)


def draw(T: Quantity, t: Quantity) -> Drawing:
    closed = ClosedSection.circle(RADIUS * m, t)
    opened = closed.slit()
    drawing = Drawing(800, 480, description="A closed tube and a slit one under the same torque")
    upper, lower = drawing.box.rows(3, 2)
    cases = zip((closed, opened), upper.columns(1, 1), lower.columns(1, 1), strict=True)
    for section, above, below in cases:
        slit, rate = section is opened, section.twist_rate(T, G)
        title = f"{'Slit' if slit else 'Closed'}: twists {write(rate, deg / m)}"
        pen = drawing.canvas(box=above, title=title).in_pixels((85, 145))
        _draw_tube(pen, t.m_as(m), MAGNIFY * rate.magnitude, slit)
        draw_torque(pen, PIXELS * LENGTH + 62, 62, 1, "$T$")
        peak = section.peak_torsion_stress(T).m_as(MPa)
        across = Axis("through the wall", 0.85, 2.15, ticks={1: "inside", 2: "outside"})
        plot = drawing.axes(across, Axis("$τ$", -110, 110, MPa), below)
        stresses = [-peak if slit else peak, peak]
        plot.fill([1, 2], stresses, Colour.SHEAR_STRESS)
        plot.line([1, 2], stresses, Colour.SHEAR_STRESS)
        plot.marker((2, peak), Colour.SHEAR_STRESS, label=write(peak * MPa), side="above left")
    drawing.canvas(box=upper).note(f"movements × {MAGNIFY}", Colour.GUIDE, corner="below", size=14)
    modulus = opened.torsion_modulus.magnitude
    plot.handle("T", at=lambda T: (2, T / modulus / 1e6))
    strength = (closed.torsion_modulus / opened.torsion_modulus).magnitude
    stiffness = (closed.torsion_constant / opened.torsion_constant).magnitude
    drawing.caption = (
        f"$R$/$t$ = {write(RADIUS / t.m_as(m))}: the closed tube is {strength:.0f} times as strong "
        f"and {stiffness:.0f} times as stiff."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "T": Slider("Torque $T$", 0, 20, 15, N * m, step=0.5),
        "t": Slider("Wall $t$", 2, 4, 2, mm, step=0.1),
    }
    presets = {
        "At rest": {"T": 0 * N * m},
        "Full torque": {"T": 20 * N * m},
        "Twice the wall": {"T": 20 * N * m, "t": 4 * mm},
    }
    return Explorer("A closed tube and a slit one", draw, controls, presets)
