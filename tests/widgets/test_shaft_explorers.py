"""The explorers of shafts and solid bars show what their lessons say that they show."""

import math

import numpy as np
import pytest

from resmat_lib import Circle, Segment, Shaft, Torque, explore
from resmat_lib.content.torsion import round_shafts, shaded_bars, warping
from resmat_lib.content.torsion.explorers.gear_drive import G, radii
from resmat_lib.torsion import smallest
from resmat_lib.units import m, mm


def shown(name, preset=None, **values):
    explorer = explore(name)
    explorer.reset(preset)
    explorer.render(**values)
    return " | ".join([explorer.drawing.caption, *explorer.drawing.texts()])


def test_the_material_changes_the_twist_and_not_the_stress():
    steel, aluminium = shown("twisting_bar"), shown("twisting_bar", "Aluminium")
    assert "63.7 MPa" in steel and "63.7 MPa" in aluminium
    assert "2.28°" in steel and "7.01°" in aluminium


def test_a_positive_twist_comes_down_the_near_side():
    _, up, towards = shaded_bars.project(0, -np.exp([0, 0.1j]))
    assert towards[0] > 0 and up[1] < up[0]


def test_a_tube_of_the_same_weight_gains_as_the_closed_forms_say():
    c, text = 0.8, shown("solid_or_hollow", "Same weight")
    assert f"× {(1 + c**2) / (1 - c**2):.2f}" in text
    assert f"× {(1 + c**2) / math.sqrt(1 - c**2):.2f}" in text


def test_a_wall_changes_nothing_at_an_end_that_does_not_turn():
    assert "C turns 0°" in shown("stepped_shaft", "C does not turn")
    for end in ("Free", "Fixed"):
        assert "23.9 MPa in AB, 23.9 MPa in BC" in shown(
            "stepped_shaft", "C does not turn", end=end
        )


def test_a_stiff_core_can_have_the_peak_stress():
    assert "in the core" in shown("composite_shaft")
    assert "the same in both layers" in shown("composite_shaft", "Equal peaks")


def test_the_radii_of_a_drive_agree_with_the_search():
    def shaft(R):
        return Shaft([Segment(1, Circle(R), G=G)], fixed=[0], torques=[Torque(700, at=1)])

    found = smallest(shaft, (0.001 * m, 0.1 * m), stress=40e6, twist_rate=0.02).each
    expected = {"strength": found["stress"].m_as(mm), "stiffness": found["twist_rate"].m_as(mm)}
    assert radii(700, 40e6, 0.02) == pytest.approx(expected)


def test_a_stronger_steel_does_not_help_where_stiffness_governs():
    assert "strength governs" not in shown("gear_drive", stress=60)
    assert shown("gear_drive", stress=60) == shown("gear_drive", stress=100)


@pytest.mark.parametrize(
    ("shape", "count"), [("Rectangle", 2), ("Ellipse", 2), ("Triangle", 3), ("Hexagon", 6)]
)
def test_the_peaks_are_the_points_of_the_edge_nearest_the_centre(shape, count):
    section = warping.SHAPES[shape](2)
    nearest = abs(warping.boundary(section, 120)).min()
    assert abs(warping.peak_points(section)) == pytest.approx([nearest] * count)
    assert section.area.magnitude == pytest.approx(warping.AREA)


@pytest.mark.parametrize(
    "figure",
    [
        round_shafts.slice_of_bar,
        round_shafts.stresses,
        round_shafts.surface_elements,
        round_shafts.cut,
        round_shafts.gears,
        round_shafts.shoulder,
        round_shafts.cut_spring,
        warping.corner,
        warping.shapes,
    ],
)
def test_a_lesson_figure_has_no_overlaps(figure):
    assert figure().problems() == []
