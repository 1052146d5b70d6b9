"""Section properties against sectionproperties, an independent finite-element program."""

import numpy as np
import pytest
from sectionproperties.analysis import Section as Mesh
from sectionproperties.pre import Geometry
from shapely import LinearRing, LineString, Polygon, box, union_all

from resmat_lib.sections import (
    Box,
    BuiltUp,
    Channel,
    Circle,
    ClosedSection,
    Ellipse,
    Hexagon,
    ISection,
    OpenSection,
    Plate,
    Rectangle,
    StraightWall,
    Triangle,
    TSection,
    Tube,
    walls_through,
)


def analysed(shape, elements=0, warping=False):
    geometry = Geometry(shape)
    geometry.create_mesh(shape.area / elements if elements else 0, coarse=not elements)
    mesh = Mesh(geometry)
    mesh.calculate_geometric_properties()
    if warping:
        mesh.calculate_frame_properties()
    return mesh


def oval(a, b, sides=32):
    """A polygon with the area of the ellipse."""
    angles = np.arange(sides) * 2 * np.pi / sides
    grow = np.sqrt(angles[1] / np.sin(angles[1]))
    return Polygon(grow * np.column_stack([a * np.cos(angles), b * np.sin(angles)]))


def regular(sides, side):
    corners = side * np.cumsum(np.exp(2j * np.pi * np.arange(sides) / sides))
    return Polygon(np.column_stack([corners.real, corners.imag]))


ANGLE = BuiltUp([Plate(6, 1, left=0), Plate(1, 9, bottom=1, left=0)])
PIERCED = BuiltUp([Plate(8, 10, left=0)], holes=[Plate(3, 4, bottom=5, left=1)])


@pytest.mark.parametrize(
    ("section", "shape"),
    [
        (Rectangle(4, 9), box(0, 0, 4, 9)),
        (Triangle(3), regular(3, 3)),
        (Hexagon(2), regular(6, 2)),
        (Box(6, 10, 1, 0.5), box(0, 0, 6, 10) - box(0.5, 1, 5.5, 9)),
        (ISection(6, 10, 1, 2), box(0, 0, 6, 10) - box(0, 1, 2, 9) - box(4, 1, 6, 9)),
        (TSection(6, 10, 1, 2), box(0, 9, 6, 10) | box(2, 0, 4, 9)),
        (TSection(6, 10, 1, 2, inverted=True), box(0, 0, 6, 1) | box(2, 1, 4, 10)),
        (Channel(6, 10, 1, 2), box(0, 0, 6, 10) - box(2, 1, 6, 9)),
        (ANGLE, box(0, 0, 6, 1) | box(0, 1, 1, 10)),
        (PIERCED, box(0, 0, 8, 10) - box(1, 5, 4, 9)),
    ],
)
def test_properties_of_area_match(section, shape):
    mesh = analysed(shape)
    ours = [
        section.area,
        *section.centroid,
        section.second_moment,
        section.lateral_second_moment,
        section.product_moment,
        *section.principal_second_moments,
        section.radius_of_gyration,
        section.lateral_radius_of_gyration,
        section.least_radius_of_gyration,
    ]
    centroid = np.subtract(mesh.get_c(), shape.bounds[:2])
    theirs = [mesh.get_area(), *centroid, *mesh.get_ic(), *mesh.get_ip(), *mesh.get_rc()]
    theirs.append(min(mesh.get_rp()))
    assert [value.m for value in ours] == pytest.approx(theirs, rel=1e-6, abs=1e-6)
    if section.product_moment.m:
        assert section.principal_angle.m_as("deg") % 180 == pytest.approx(mesh.get_phi() % 180)
    else:
        moduli = section.top_modulus.m, section.bottom_modulus.m
        assert moduli == pytest.approx(mesh.get_z()[:2], rel=1e-6)


@pytest.mark.parametrize(
    ("section", "shape"),
    [
        (Circle(2), oval(2, 2)),
        (Tube(2, 1), oval(2, 2) - oval(1, 1)),
        (Rectangle(4, 9), box(0, 0, 4, 9)),
        (Ellipse(3, 2), oval(3, 2)),
        (Triangle(3), regular(3, 3)),
        (Hexagon(2), regular(6, 2)),
    ],
)
def test_torsion_constants_of_thick_sections_match(section, shape):
    mesh = analysed(shape, elements=70, warping=True)
    assert section.torsion_constant.m == pytest.approx(mesh.section_props.j, rel=2e-3)
    assert section.second_moment.m == pytest.approx(mesh.get_ic()[0], rel=1e-4)


def test_two_thin_cells_match():
    corners = [(0, 0), (10, 0), (40, 0), (40, 20), (10, 20), (0, 20)]
    web = [(10, 0), (10, 20)]
    section = ClosedSection([*walls_through(corners, 0.5, closed=True), StraightWall(*web, 0.5)])
    lines = [LinearRing(corners), LineString(web)]
    shape = union_all([line.buffer(0.25, cap_style="flat", join_style="mitre") for line in lines])
    mesh = analysed(shape.simplify(0), elements=100, warping=True)
    # Thin-wall theory leaves out terms of the order of thickness over width.
    assert section.torsion_constant.m == pytest.approx(mesh.section_props.j, rel=0.015)


def test_a_thin_channel_matches():
    corners = [(10, 0), (0, 0), (0, 20), (10, 20)]
    shape = LineString(corners).buffer(0.25, cap_style="flat", join_style="mitre")
    mesh = analysed(shape, elements=100, warping=True)
    constant = OpenSection(walls_through(corners, 0.5)).torsion_constant
    assert constant.m == pytest.approx(mesh.section_props.j, rel=0.015)


def test_the_peak_stress_of_the_hexagon_matches():
    mesh = analysed(regular(6, 1), elements=800)
    mesh.calculate_warping_properties()
    peak = mesh.calculate_stress(mzz=1).get_stress()[0]["sig_zxy_mzz"].max()
    assert Hexagon(1).peak_torsion_stress(1).m == pytest.approx(peak, rel=5e-3)


@pytest.mark.parametrize(("wall", "error"), [(1, 0.06), (2, 0.15)])
@pytest.mark.parametrize("kind", [Box, ISection, TSection, Channel])
def test_thin_wall_theory_is_near_for_flanged_sections(kind, wall, error):
    section = kind(10, 20, wall, 0.6 * wall)
    outside, *holes = (loop.m for loop in section.outline())
    mesh = analysed(Polygon(outside, holes).simplify(0), elements=50, warping=True)
    assert section.torsion_constant.m == pytest.approx(mesh.section_props.j, rel=error)
