"""Twist a round bar with a grid on it, and see the stress across its section."""

import numpy as np

from resmat_lib.content.torsion.explorers._materials import ALUMINIUM, MODULI
from resmat_lib.content.torsion.round_shafts import draw_profile
from resmat_lib.content.torsion.shaded_bars import RIM, draw_cylinder, draw_torque, flat, scribe
from resmat_lib.figures import Axis, Colour, Drawing, Panel, write
from resmat_lib.figures.engine.handles import ring
from resmat_lib.figures.sections import plot_torsion_stress
from resmat_lib.sections import Circle, Tube
from resmat_lib.units import MPa, N, Pa, Quantity, deg, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

ALONG, ACROSS = 570, 2.1  # pixels for a metre of length, and for a millimetre of radius
R_AXIS, TAU_AXIS = Axis("Radius $r$", 0, 44, mm), Axis("$τ$", 0, 160, MPa, ticks=[0, 50, 100, 150])
SCRIBED = np.exp(1j * np.radians(150))  # where the bold line lies round the untwisted bar


def draw(T: Quantity, L: Quantity, R: Quantity, bore: float, G: Quantity, magnify: int) -> Drawing:
    section = Tube(R, bore * R) if bore else Circle(R)
    twist, peak = section.twist_rate(T, G) * L, section.peak_torsion_stress(T)
    radius, sign = R.m_as(mm), float(np.sign(T.magnitude))
    drawing = Drawing(840, 490, description="A twisted round bar and its shear stress")
    upper, lower = drawing.box.rows(28, 21)
    view = drawing.canvas(box=upper)
    turn = magnify * float(np.radians(twist.m_as(deg)))
    pen = view.in_pixels((130, 176))
    _bar(pen, ALONG * L.m_as(m), ACROSS * radius, bore, turn)
    pen.handle("L", at=lambda L: flat(ALONG * L, 0))
    length, rate = L.m_as(m), magnify / (G.m_as(Pa) * section.torsion_constant.magnitude)
    if 1000 * rate * length < np.pi:  # or one place on the rim would stand for several torques
        mark = ACROSS * radius * SCRIBED
        pen.handle("T", at=lambda T: flat(ALONG * length, mark * np.exp(1j * T * rate * length)))
    if sign:
        draw_torque(pen, ALONG * L.m_as(m) + 80, ACROSS * radius + 8, sign, "$T$")
    size = f"{magnify} times too large" if magnify > 1 else "to scale"
    view.note(f"Twist drawn {size}", Colour.GUIDE, corner="above right", size=13)

    left, right = lower.columns(2, 3)
    face = drawing.canvas((-42, 42), (-42, 42), left, margin=4)
    face.circle((0, 0), radius, Colour.BODY, hole=bore * radius)
    face.handle("R", at=ring)
    face.handle("bore", at=lambda bore: ring(bore * radius))
    if sign:
        draw_profile(face, bore * radius, radius, sign * 0.3 * peak.m_as(MPa))
    plot_torsion_stress(drawing.axes(R_AXIS, TAU_AXIS, right), section, abs(T))
    drawing.caption = (
        f"Twist $φ$ = {write(twist, deg)}.   Peak stress $τ_max$ = {write(peak, MPa)}.   "
        f"Peak strain $γ_max$ = {write(peak.m_as(MPa) / G.m_as(MPa))}."
    )
    return drawing


def _bar(pen: Panel, length: float, radius: float, bore: float, turn: float) -> None:
    """The bar on its wall, with a grid, one square picked out, and the angle on its end."""
    wall = flat(0, 90 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]))
    pen.polygon(*wall, Colour.PAPER, edge=Colour.GHOST, hatch="///", width=1)
    draw_cylinder(pen, length, radius, bore * radius)
    share, start = np.linspace(0, 1, 80), radius * SCRIBED
    x, line, step = length * share, start * np.exp(1j * turn * share), np.exp(1j * np.pi / 6)
    rings = np.arange(0, length - 1, ALONG / 16)
    near = np.linspace(rings[2], rings[3], 6)
    edge = start * np.exp(1j * turn * near / length)
    if abs(turn) * rings[3] / length < 1.1:  # or the square has turned out of sight
        square = flat(np.append(near, near[::-1]), np.append(edge, edge[::-1] * step))
        pen.polygon(*square, Colour.tint(Colour.SHEAR_STRESS, 0.6), edge=None)
    scribe(pen, rings[:, None], radius * RIM, Colour.GUIDE, width=0.7)
    scribe(pen, x, line * step ** np.arange(1, 12)[:, None], Colour.GUIDE, width=0.7)
    pen.polygon(*flat(length, np.append(line, 0)), Colour.TWIST, edge=None, alpha=0.35)
    pen.line(*flat([0, length, length], [start, start, 0]), width=1.3, dash="dashed")
    scribe(pen, x, line, Colour.TWIST, width=2.6)
    pen.line(*flat(length, [line[-1], 0]), Colour.TWIST, width=2.6)


def explorer() -> Explorer:
    controls = {
        "T": Slider("Torque $T$", -1000, 1000, 800, N * m, step=20),
        "L": Slider("Length $L$", 0.4, 1.2, 1, m, step=0.05),
        "R": Slider("Outer radius", 20, 40, 20, mm, step=0.5),
        "bore": Slider("Bore, $R_i/R_o$", 0, 0.8, 0, step=0.05),
        "G": Choice("Material, $G$", MODULI),
        "magnify": Slider("Magnify the twist", 1, 30, 20, step=1),
    }
    presets: dict[str, dict[str, object]] = {
        "Half as long": {"L": 0.5 * m},
        "Twice as thick": {"R": 40 * mm},
        "Aluminium": {"G": ALUMINIUM},
        "Drilled out": {"bore": 0.5},
        "True size": {"magnify": 1},
    }
    return Explorer("A round bar in torsion", draw, controls, presets)
