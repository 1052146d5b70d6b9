"""Twist a bar past yield, let it go, and see what stays behind."""

import numpy as np

from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.engine.handles import ring
from resmat_lib.figures.torsion import draw_plastic_zone
from resmat_lib.sections import Circle, Tube
from resmat_lib.torsion import ElasticPlastic, NonlinearBar
from resmat_lib.units import GPa, MPa, Quantity, deg, kN, m, mm, rad
from resmat_lib.widgets import Explorer, Slider

RADIUS, LENGTH, G, YIELD = 0.025, 1 * m, 80 * GPa, 150 * MPa
TWISTS = np.linspace(0, 26, 79) * deg


def _rim(twist: float) -> tuple[float, float]:
    return RADIUS * np.cos(np.radians(twist)), RADIUS * np.sin(np.radians(twist))


def draw(twist: Quantity, release: int, bore: float, hardening: Quantity) -> Drawing:
    section = Tube(RADIUS, bore * RADIUS) if bore else Circle(RADIUS)
    bar = NonlinearBar(LENGTH, section, ElasticPlastic(G, YIELD, hardening))
    peak = bar.load(twist=twist)
    now = peak.unload(peak.torque * (1 - release / 100)) if release else peak
    colour = Colour.TORQUE if release else Colour.SHEAR_STRESS
    drawing = Drawing(820, 490, description="The plastic front, the stress and the torque")
    upper, lower = drawing.box.rows(1, 1)
    left, right = upper.columns(2, 3)

    face = drawing.canvas((-RADIUS, RADIUS), (-RADIUS, RADIUS), left, margin=(60, 16, 10, 16))
    draw_plastic_zone(face, peak)
    face.legend([("yielded", Colour.PLASTIC, "fill")], "above left")
    radius = RADIUS * np.array([bore, 1])
    face.line(radius, 0, Colour.INK, width=1, dash="dashed")
    turned = radius * np.exp(1j * now.twist.m_as(rad))
    face.line(turned.real, turned.imag, Colour.TWIST, width=2.6)

    plot = drawing.axes(Axis("$r$", 0, 25, mm), Axis("$τ$", -80, 230, MPa), right)
    plot.hline(YIELD, Colour.PLASTIC)
    plot.text((0, YIELD), "$τ_Y$", side="above right", size=14)
    if release:
        plot.line(*peak.profile(2), Colour.tint(Colour.SHEAR_STRESS, 0.5), dash="dashed")
    radii, stresses = now.profile(2)
    plot.fill(radii, stresses, colour)
    plot.line(radii, stresses, colour, width=2.6)
    plot.marker(
        (radii[-1], stresses[-1]), colour, label=write(stresses[-1], MPa), side="above left"
    )

    curve = drawing.axes(Axis("$φ$", 0, 26, deg), Axis("$T$", 0, 7, kN * m), lower)
    levels = [("$T_Y$", bar.yield_torque, "below left")]
    if not hardening.magnitude:
        levels.append(("$T_P$", bar.plastic_torque, "above left"))
    for name, level, side in levels:
        curve.hline(level)
        curve.text((26, level), f"{name} = {write(level, kN * m)}", side=side, size=14, halo=True)
    twists, torques = TWISTS.magnitude, bar.torque(TWISTS).m_as(kN * m)
    curve.line(twists, torques, Colour.GHOST)
    curve.handle("twist", at=lambda twist: (twist, np.interp(twist, twists, torques)))
    if not release:
        face.handle("twist", at=_rim)
    face.handle("bore", at=lambda bore: ring(bore * RADIUS))
    past, top = twists < twist.m_as(deg), (twist.m_as(deg), peak.torque.m_as(kN * m))
    curve.line([*twists[past], top[0]], [*torques[past], top[1]], Colour.SHEAR_STRESS, width=2.6)
    curve.line([top[0], now.twist], [top[1], now.torque], Colour.TORQUE, width=2.6)
    curve.marker((now.twist, now.torque), colour, size=5)

    if twist <= bar.yield_twist:
        zone = "Nothing has yielded."
    elif peak.core_radius.magnitude <= bore * RADIUS:
        zone = "The whole wall has yielded."
    else:
        zone = f"It has yielded outside $r_Y$ = {write(peak.core_radius, mm)}."
    drawing.caption = f"$T$ = {write(now.torque, kN * m)} and $φ$ = {write(now.twist, deg)}. {zone}"
    return drawing


def explorer() -> Explorer:
    controls = {
        "twist": Slider("Twist it to", 0, 25, 6, deg, step=0.1),
        "release": Slider("Then take off, % of the torque", 0, 100, 0, step=2),
        "bore": Slider("Bore, $R_i/R_o$", 0, 0.8, 0, step=0.05),
        "hardening": Slider("Slope after yield", 0, 6, 0, GPa, step=0.5),
    }
    presets = {
        "Twice the yield twist": {"twist": 8.6 * deg},
        "Nearly all plastic": {"twist": 25 * deg},
        "Let go": {"twist": 15 * deg, "release": 100},
        "A tube": {"twist": 15 * deg, "bore": 0.8},
    }
    return Explorer("The plastic front", draw, controls, presets)
