"""Bond a sleeve to a core of another metal: one line of strain, and two of stress."""

from resmat_lib.content.torsion.explorers._materials import ALUMINIUM, BRASS, MODULI, STEEL
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.engine.handles import ring
from resmat_lib.figures.sections import plot_torsion_stress
from resmat_lib.sections import Circle, Layer, Layered, Tube
from resmat_lib.units import GPa, MPa, N, Quantity, deg, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

OUTER = 30
FILLS = {80: Colour.GHOST, 40: Colour.tint(Colour.PLASTIC, 0.5), 26: Colour.tint(Colour.BODY, 0.6)}
R_AXIS = Axis("Radius $r$", 0, 33, mm)
STRAIN_AXIS = Axis("Strain $γ$ (×10⁻³)", 0, 2.3, ticks=[0, 1, 2])
STRESS_AXIS = Axis("Stress $τ$", 0, 135, MPa, ticks=[0, 50, 100])


def draw(core: Quantity, sleeve: Quantity, R: Quantity, T: Quantity) -> Drawing:
    section = Layered([Layer(Circle(R), core), Layer(Tube(OUTER * mm, R), sleeve)])
    rate, inner = section.twist_rate(T), R.m_as(mm)
    drawing = Drawing(820, 440, description="Strain and stress in a composite shaft")
    left, right = drawing.box.columns(2, 3)
    face = drawing.canvas((-OUTER, OUTER), (-OUTER, OUTER), left, margin=24)
    face.circle((0, 0), OUTER, FILLS[round(sleeve.m_as(GPa))])
    face.circle((0, 0), inner, FILLS[round(core.m_as(GPa))])
    face.handle("R", at=ring)
    shares = [f"{100 * float(share):.1f} %" for share in section.torque_shares]
    face.text((0, 0), f"Core\n{shares[0]}", size=14)
    face.text(face.shift((0, OUTER), dy=4), f"Sleeve: {shares[1]} of the torque", side="above")

    strain, stress = drawing.stack(R_AXIS, [STRAIN_AXIS, STRESS_AXIS], right)
    rim = OUTER * rate.m_as(m**-1)
    strain.polygon([0, OUTER, OUTER], [0, rim, 0], Colour.tint(Colour.TWIST), edge=Colour.TWIST)
    strain.marker((OUTER, rim), Colour.TWIST, size=3, label=write(rim), side="above")
    strain.vline(inner)
    strain.handle("R", at=lambda R: (R, None))
    plot_torsion_stress(stress, section, T)
    peaks = section.layer_stresses(T).magnitude
    where = "in the core" if peaks[0] > peaks[1] else "at the outer surface"
    if abs(peaks[0] / peaks[1] - 1) < 1e-9:
        where = "the same in both layers"
    drawing.caption = f"The peak stress is {where}. Rate of twist: {write(rate, deg / m)}."
    return drawing


def explorer() -> Explorer:
    controls = {
        "core": Choice("Core", MODULI, STEEL),
        "sleeve": Choice("Sleeve", MODULI, ALUMINIUM),
        "R": Slider("Radius of the core", 8, 28, 20, mm, step=0.5),
        "T": Slider("Torque $T$", 200, 2000, 2000, N * m, step=50),
    }
    presets: dict[str, dict[str, object]] = {
        "Steel outside": {"core": ALUMINIUM, "sleeve": STEEL},
        "Equal peaks": {"sleeve": BRASS, "R": 15 * mm},
        "One metal": {"sleeve": STEEL},
    }
    return Explorer("A core and a sleeve", draw, controls, presets)
