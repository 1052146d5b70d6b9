"""Sections take what a newcomer passes, and answer in the same units."""

import copy
import dataclasses
import warnings

import numpy as np
import pint
import pytest

from resmat_lib import Segment, Shaft, Torque, sketch
from resmat_lib.errors import BareNumberWarning, ModelError
from resmat_lib.figures.engine.marks import Label
from resmat_lib.sections import (
    ArcWall,
    Box,
    BuiltUp,
    Channel,
    Circle,
    ClosedSection,
    Ellipse,
    Hexagon,
    ISection,
    Layer,
    Layered,
    OpenSection,
    Plate,
    Rectangle,
    StraightWall,
    Triangle,
    TSection,
    Tube,
    Wall,
)
from resmat_lib.units import GPa, N, cm, deg, inch, kgf, kip, kN, lbf, m, mm

LAYERED = Layered([Layer(Circle(1), 8), Layer(Tube(2, 1), 3)])
CLOSED = ClosedSection.rectangle(4, 3, [0.1, 0.2, 0.3, 0.4])
SOLID = [Circle(2), Rectangle(2, 3), Ellipse(2, 3), Triangle(4), Hexagon(2)]
FLANGED = [kind(10, 20, 1, 0.5) for kind in (Box, ISection, TSection, Channel)]
EVERY = [*SOLID, *FLANGED, Tube(2, 0.25), BuiltUp([Plate(2, 3)]), LAYERED, CLOSED, CLOSED.slit()]
OTHER_ARGUMENTS = {
    **dict.fromkeys(["bending_stress", "shear_stress", "torsion_stress"], (0.5,)),
    **dict.fromkeys(["peak_tension", "peak_compression", "peak_bending_stress"], ()),
    **dict.fromkeys(["peak_shear_stress", "peak_torsion_stress", "short_side_stress"], ()),
    **dict.fromkeys(["layer_torques", "layer_stresses", "wall_stresses"], ()),
    **dict.fromkeys(["cell_flows", "wall_flows"], ()),
    "twist_rate": (7,),
    "torsion_field": (5,),
    "torsion_field_at": (0.2, 0.3),
}


@pytest.mark.parametrize("section", EVERY, ids=lambda section: type(section).__name__)
def test_many_loads_give_what_each_gives_alone(section):
    loads = np.array([3.0, -2.0, 0.0, 5.0])
    for name in filter(lambda name: hasattr(section, name), OTHER_ARGUMENTS):
        rest = () if section is LAYERED and name == "twist_rate" else OTHER_ARGUMENTS[name]
        many, *each = (getattr(section, name)(load, *rest) for load in (loads, *loads))
        many, *each = (getattr(found, "stress", found).magnitude for found in (many, *each))
        assert many == pytest.approx(np.array(each)), name


def test_loads_pair_with_heights_or_are_refused():
    bar, moments = Rectangle(1, 2), [1, 2] * kN * m
    assert bar.bending_stress(moments, [1, -1]).m == pytest.approx([-1500, 3000])
    assert bar.bending_stress(moments[:, None], [1, 0, -1]).shape == (2, 3)
    with pytest.raises(ModelError, match="as many loads as positions"):
        bar.bending_stress(moments, [1, 0, -1])


def test_round_sections_take_diameters_and_a_thickness():
    assert Circle(diameter=4 * inch) == Circle(2 * inch)
    assert Circle(2).diameter == 4 * m
    assert dataclasses.replace(Circle(diameter=4), radius=3) == Circle(3)
    for tube in (
        Tube(outer_diameter=6 * inch, inner_diameter=4 * inch),
        Tube(outer_diameter=6 * inch, thickness=25.4 * mm),
        Tube(inner_radius=2 * inch, thickness=1 * inch),
    ):
        assert tube.outer_radius.units == tube.inner_radius.units == inch
        assert (tube.outer_radius.m, tube.inner_radius.m) == pytest.approx((3, 2))
    assert Tube(3, thickness=3).area == Circle(3).area
    assert Box(4, 6, thickness=0.5) == Box(4, 6, 0.5) == Box(4, 6, 0.5, 0.5)
    assert Tube(pint.Quantity(3, "inch"), thickness=1 * inch).area.m_as(inch**2) == pytest.approx(
        5 * np.pi
    )


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Circle(), "radius or its diameter"),
        (lambda: Circle(1, diameter=2), "radius or its diameter"),
        (lambda: Circle(diameter=3 * kN), "diameter must be a length"),
        (lambda: Circle(diameter=-1), "cannot be negative"),
        (lambda: Tube(2), "two of"),
        (lambda: Tube(2, outer_diameter=4), "two of"),
        (lambda: Tube(2, 1, thickness=1), "two of"),
        (lambda: Tube(2, thickness=3), "does not fit"),
        (lambda: Box(4, 6), "thickness"),
        (lambda: Box(10, 10, 2.1).torsion_constant, "too thick"),
        (lambda: ISection(20, 10, 1, 2.1).peak_torsion_stress(1), "too thick"),
        (lambda: BuiltUp([Plate(1, 2)]).torsion_constant, "ClosedSection or OpenSection"),
        (lambda: CLOSED.second_moment, "For bending"),
        (lambda: LAYERED.peak_bending_stress(1), "for torsion"),
        (lambda: Rectangle(2 * inch, 4 * inch).width_at(3 * inch), "from -2 in to 2 in"),
        (lambda: Tube(3 * cm, 2 * cm).torsion_stress(1, 1 * cm), "between 2 cm and 3 cm"),
        (lambda: Circle(0.02).torsion_stress(1, 1), "between 0 mm and 20 mm"),
    ],
)
def test_a_refusal_names_its_cause_in_the_sections_units(make, words):
    with pytest.raises(ModelError, match=words):
        make()


def test_a_section_without_a_theory_is_still_an_ordinary_object():
    assert not hasattr(CLOSED, "second_moment")
    assert copy.deepcopy(LAYERED) == LAYERED


def test_flanged_sections_twist_as_thin_walls():
    box, beam, tee, channel = FLANGED
    assert box.peak_torsion_stress(1).m == pytest.approx(1 / (2 * 9.5 * 19 * 0.5))
    assert box.torsion_constant.m == pytest.approx(4 * (9.5 * 19) ** 2 / (19 + 76))
    thirds = [3 * each.torsion_constant.m for each in (beam, tee, channel)]
    assert thirds == pytest.approx([20 + 19 / 8, 10 + 19.5 / 8, 19.5 + 19 / 8])
    assert beam.peak_torsion_stress(1).m == pytest.approx(1 / beam.torsion_constant.m)


@pytest.mark.parametrize("section", FLANGED)
def test_a_shaft_can_be_made_of_a_flanged_section(section):
    shaft = Shaft([Segment(300, section, G=5)], fixed=[0], torques=[Torque(7, at=300)])
    expected = 7 * 300 / 5 / section.torsion_constant.m
    assert shaft.solve().twist(300).m == pytest.approx(expected)
    assert texts(sketch(shaft)) and "Pa" in texts(sketch(section, torque=7))


@pytest.mark.parametrize(
    "make",
    [
        lambda: Rectangle(2 * inch, 4),
        lambda: Tube(3, 2 * cm),
        lambda: Tube(3 * inch, thickness=0.01),
        lambda: Box(8, 6, thickness=5 * mm),
        lambda: ClosedSection.rectangle(8, 6, 5 * mm),
        lambda: ClosedSection.circle(8, 5 * mm),
        lambda: BuiltUp([Plate(8 * mm, 2 * mm), Plate(2 * mm, 6 * mm, bottom=2)]),
        lambda: Layered([Layer(Circle(20 * mm), G=80)]),
        lambda: OpenSection([StraightWall((0, 0), (0, 50), 2 * mm)]),
        lambda: ClosedSection([Wall(40 * cm, 2 * mm)], enclosed=0.005),
        lambda: ClosedSection([Wall(40 * cm, 2)], enclosed=50 * cm**2),
        lambda: Circle(20 * mm).twist_rate(1 * kN * m, G=80),
        lambda: Rectangle(4 * inch, 8 * inch).peak_shear_stress(10),
        lambda: Rectangle(4 * inch, 8 * inch).peak_bending_stress([10, 20]),
        lambda: Circle(2 * inch).peak_torsion_stress(10),
        lambda: Circle(2 * inch).first_moment(0.05),
    ],
)
def test_a_bare_number_among_other_units_is_warned_of(make):
    with pytest.warns(BareNumberWarning) as caught:
        make()
    assert caught[0].filename == __file__


def test_zeros_factors_and_metres_bring_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        Rectangle(0.2 * m, 0.4)
        Tube(inner_radius=0, thickness=5 * mm)
        TSection(8 * cm, 9 * cm, 1 * cm, 1 * cm, inverted=True).torsional_rigidity(80 * GPa)
        OpenSection([ArcWall((0, 0), 3 * inch, 0.1 * inch, 90 * deg)], k=1.1)


def texts(drawing):
    marks = [mark for panel in drawing.panels for mark in panel.marks]
    return " ".join(mark.text for mark in marks if isinstance(mark, Label))


@pytest.mark.parametrize(
    ("size", "moment", "stress"),
    [
        (inch, 4 * kip * inch, "6 ksi"),
        (inch, 4 * lbf * inch, "6 psi"),
        (inch, (4 * kip * inch).to(N * m), "6 ksi"),
        (cm, 4 * kgf * cm, "6 kgf/cm²"),
        (cm, 4 * N * m, "6 MPa"),
    ],
)
def test_stresses_are_drawn_in_the_units_given(size, moment, stress):
    assert stress in texts(sketch(Rectangle(1 * size, 2 * size), moment=moment))
