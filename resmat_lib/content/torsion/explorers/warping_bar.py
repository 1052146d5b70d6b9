"""Twist bars of several shapes, and watch their sections leave their planes."""

import math

from resmat_lib.content.torsion.warping import SHAPES, draw_warped_bar, draw_warping_map
from resmat_lib.figures import Axis, Colour, ColourScale, Drawing, write
from resmat_lib.units import Quantity, deg
from resmat_lib.widgets import Choice, Explorer, Slider


def draw(shape: str, ratio: float, twist: Quantity, gain: int) -> Drawing:
    section, angle = SHAPES[shape](ratio), math.radians(twist.m_as(deg))
    reach = max(0.8 * abs(section.torsion_field(1, 9).warping.magnitude).max() * 1e6, 1)
    scale = ColourScale(Axis("", -reach, reach), "signed", bands=33)
    drawing = Drawing(860, 420, description="A twisted bar and the warping of its end")
    left, right = drawing.box.columns(3, 2)
    draw_warped_bar(drawing.canvas(box=left).in_pixels((130, 225)), section, angle, gain, scale)
    face = drawing.canvas((-0.042, 0.042), (-0.04, 0.04), right, title="The end, seen head on")
    draw_warping_map(face, section, angle, scale)
    face.handle("ratio", at=lambda k: (section._geometry.right * (k / ratio) ** 0.5, 0))
    key = [("comes out", Colour.TENSION, "fill"), ("goes in", Colour.COMPRESSION, "fill")]
    face.legend(key, "below")
    polar = section.second_moment + section.lateral_second_moment
    share = 100 * section.torsion_constant.magnitude / polar.magnitude
    drawing.caption = (
        "Sections stay plane, and $J$ is the polar moment."
        if round(share, 6) == 100
        else f"Sections warp, and $J$ is only {write(share)} % of the polar moment."
    )
    return drawing


def explorer() -> Explorer:
    oblong = {"shape": ["Rectangle", "Ellipse"]}
    controls = {
        "shape": Choice("Section", list(SHAPES)),
        "ratio": Slider("Width over height", 1, 3, 1, step=0.1, when=oblong),
        "twist": Slider("Twist $φ$", -45, 45, 40, deg, step=1),
        "gain": Slider("Magnify the warping", 1, 6, 5, step=1),
    }
    presets: dict[str, dict[str, object]] = {
        "Circle": {"shape": "Circle"},
        "Ellipse": {"shape": "Ellipse", "ratio": 2, "gain": 4},
        "Triangle": {"shape": "Triangle"},
        "A flat bar": {"ratio": 3, "gain": 2},
    }
    return Explorer("Warping", draw, controls, presets)
