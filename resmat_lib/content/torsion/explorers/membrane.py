"""Prandtl's membrane over sections of one area, beside the map of stress that it predicts."""

from resmat_lib.content.torsion.warping import SHAPES, draw_membrane, peak_points, web
from resmat_lib.figures import Axis, Colour, ColourScale, Drawing, write
from resmat_lib.figures.sections import draw_stress_map
from resmat_lib.units import MPa, N, Quantity, m
from resmat_lib.widgets import Choice, Explorer, Slider, Switch

SCALE = ColourScale(Axis("Shear stress $τ$", 0, 65, MPa))
CIRCLE = SHAPES["Circle"](1)


def draw(shape: str, ratio: float, T: Quantity, arrows: bool) -> Drawing:
    section = SHAPES[shape](ratio)
    drawing = Drawing(880, 380, description="A membrane and a map of shear stress")
    left, right = drawing.box.columns(41, 47)
    hill = drawing.canvas(box=left, title="The membrane, coloured by its slope")
    draw_membrane(hill.in_pixels((205, 140)), section, T.m_as(N * m), SCALE)
    title = "The section, with the membrane's contours"
    face = drawing.canvas((-0.056, 0.056), (-0.04, 0.04), right, title=title, margin=(4, 4, 96, 4))
    draw_stress_map(face, section, T, SCALE)
    face.colour_bar(SCALE)
    face.handle("ratio", at=lambda k: (section._geometry.right * (k / ratio) ** 0.5, 0))
    if arrows:
        at = 0.9 * web(section, 24, 2)[:2, :-1]
        at = at[0].tolist() + at[1, ::2].tolist()
        z, y = [point.real for point in at], [point.imag for point in at]
        field = section.torsion_field_at(T, z, y)
        dz, dy = 7e-11 * field.stress_z.magnitude, 7e-11 * field.stress_y.magnitude
        face.arrows(z - dz, y - dy, z + dz, y + dy, Colour.PAPER, width=1.5)
    peaks = peak_points(section)
    for point in peaks if len(peaks) <= 6 else []:  # on a circle, the whole rim is the peak
        face.marker((point.real, point.imag), Colour.UNSAFE, size=5)
    strength = section.torsion_modulus.magnitude / CIRCLE.torsion_modulus.magnitude
    stiffness = section.torsion_constant.magnitude / CIRCLE.torsion_constant.magnitude
    drawing.caption = (
        f"$τ_max$ = {write(section.peak_torsion_stress(T), MPa)}. Against a circle of the same "
        f"area: strength × {strength:.2f}, stiffness × {stiffness:.2f}."
    )
    return drawing


def explorer() -> Explorer:
    oblong = {"shape": ["Rectangle", "Ellipse"]}
    controls = {
        "shape": Choice("Section", list(SHAPES)),
        "ratio": Slider("Width over height", 1, 6, 2, step=0.1, when=oblong),
        "T": Slider("Torque $T$", 100, 500, 500, N * m, step=10),
        "arrows": Switch("Show the direction of the stress"),
    }
    presets: dict[str, dict[str, object]] = {
        "Circle": {"shape": "Circle"},
        "Square": {"ratio": 1},
        "A strip": {"ratio": 6},
        "Triangle": {"shape": "Triangle"},
        "Hexagon": {"shape": "Hexagon"},
    }
    return Explorer("The membrane analogy", draw, controls, presets)
