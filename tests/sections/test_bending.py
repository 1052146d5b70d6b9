import dataclasses

import numpy as np
import pytest

from resmat_lib.errors import ModelError
from resmat_lib.sections import (
    Box,
    BuiltUp,
    Channel,
    Circle,
    Ellipse,
    Hexagon,
    ISection,
    Plate,
    Rectangle,
    Triangle,
    TSection,
    Tube,
)
from resmat_lib.units import MPa, cm, kN, m, mm

CROSS = BuiltUp([Plate(1, 4), Plate(9, 2, bottom=4), Plate(1, 4, bottom=6)])
SECTIONS = [
    Circle(2),
    Tube(2, 1.5),
    Rectangle(2, 5),
    Ellipse(3, 2),
    Triangle(3),
    Hexagon(2),
    Box(6, 10, 1),
    ISection(6, 10, 1, 0.5),
    TSection(6, 10, 1, 2),
    Channel(6, 10, 1, 2),
    CROSS,
]


@pytest.mark.parametrize("section", SECTIONS)
def test_stresses_add_up_to_the_moment_and_the_shear(section):
    edges = np.linspace(-section.c_bottom.m, section.c_top.m, 20001)
    y = (edges[1:] + edges[:-1]) / 2
    strips = section.width_at(y).m * np.diff(edges)
    sigma, tau = section.bending_stress(7, y).m, section.shear_stress(-3, y).m
    assert strips.sum() == pytest.approx(section.area.m, rel=1e-4)
    assert sigma @ strips == pytest.approx(0, abs=1e-4)
    assert -(sigma * y) @ strips == pytest.approx(7, rel=1e-4)
    assert tau @ strips == pytest.approx(-3, rel=1e-4)
    assert section.peak_shear_stress(-3).m == pytest.approx(abs(tau).max(), rel=1e-3)
    assert section.peak_bending_stress(7).m == pytest.approx(abs(sigma).max(), rel=1e-3)
    assert section.shear_stress(3, edges[[0, -1]]).m == pytest.approx([0, 0], abs=1e-7)


@pytest.mark.parametrize("section", SECTIONS)
def test_the_outline_encloses_the_area(section):
    loops = [loop.m @ [1, 1j] for loop in section.outline()]
    area = sum((loop.conj() * np.roll(loop, -1)).imag.sum() / 2 for loop in loops)
    assert area == pytest.approx(section.area.m, rel=1e-3)


@pytest.mark.parametrize(
    ("section", "ratio"), [(Rectangle(2, 5), 1.5), (Circle(2), 4 / 3), (Triangle(3), 1.5)]
)
def test_peak_shear_is_the_textbook_multiple_of_the_mean(section, ratio):
    assert (section.peak_shear_stress(1) * section.area).m == pytest.approx(ratio)


def test_sagging_compresses_the_flange_of_a_tee_and_hogging_stretches_it():
    tee = TSection(80 * mm, 8 * cm, 20 * mm, 20 * mm)
    c_bottom = (1600 * 70 + 1200 * 30) / 2800
    inertia = 80 * 20**3 / 12 + 1600 * (70 - c_bottom) ** 2 + 20 * 60**3 / 12
    inertia += 1200 * (30 - c_bottom) ** 2
    top, bottom = 2e6 * (80 - c_bottom) / inertia, 2e6 * c_bottom / inertia
    assert tee.bending_stress(2 * kN * m, tee.c_top).m_as(MPa) == pytest.approx(-top)
    assert tee.peak_tension(2 * kN * m).m_as(MPa) == pytest.approx(bottom)
    assert tee.peak_compression(2 * kN * m).m_as(MPa) == pytest.approx(top)
    assert tee.peak_tension(-2 * kN * m).m_as(MPa) == pytest.approx(top)
    assert tee.section_modulus == tee.bottom_modulus


def test_the_peak_shear_of_a_cross_is_at_the_root_of_its_stem():
    assert CROSS.peak_shear_height.m == pytest.approx(1)
    assert CROSS.width_at([0, 1, 2]).m == pytest.approx([9, 1, 1])
    assert CROSS.first_moment(1).m == pytest.approx(12)


@pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")
def test_plates_that_touch_up_to_rounding_do_not_overlap():
    stack = BuiltUp([Plate(1, 0.1), Plate(1, 0.2, bottom=0.1), Plate(1, 10 * cm, bottom=0.3)])
    assert stack.second_moment.m == pytest.approx(0.4**3 / 12)
    assert stack.peak_shear_stress(1).m == pytest.approx(1.5 / 0.4)


def test_a_hole_at_the_edge_moves_the_extreme_fibre():
    assert BuiltUp([Plate(2, 6)], holes=[Plate(2, 2, bottom=4)]).c_top.m == pytest.approx(2)


def test_a_section_can_be_copied_with_one_size_changed():
    wider = dataclasses.replace(ISection(6, 10, 1, 2), width=8)
    assert wider == ISection(8, 10, 1, 2)
    assert wider.area.m == pytest.approx(32)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Circle(-1 * mm), "greater than zero"),
        (lambda: Circle(5 * kN), "must be a length"),
        (lambda: Rectangle(float("nan"), 1), "finite"),
        (lambda: Tube(1, 2), "smaller than the outer"),
        (lambda: Tube(1, -0.5), "negative"),
        (lambda: ISection(6, 10, 5, 1), "no room for a web"),
        (lambda: Box(6, 10, 1, 4), "does not fit"),
        (lambda: BuiltUp([]), "empty"),
        (lambda: BuiltUp([Rectangle(1, 1)]), "Plate"),
        (lambda: BuiltUp([Plate(4, 2), Plate(1, 5, bottom=1)]), "Plates 1 and 2 overlap"),
        (lambda: BuiltUp([Plate(4, 2)], [Plate(1, 3)]), "within the plates"),
        (lambda: BuiltUp([Plate(4, 2)], [Plate(1, 1), Plate(2, 1)]), "Hole 2"),
        (lambda: BuiltUp([Plate(4, 2)], [Plate(4, 2)]), "whole section"),
        (lambda: Rectangle(1, 2).bending_stress(1, 1.5), "outside the section"),
        (lambda: BuiltUp([Plate(4, 1), Plate(4, 1, 3)]).peak_shear_stress(1), "do not touch"),
        (lambda: BuiltUp([Plate(4, 1), Plate(1, 3, 1, 1)]).bending_stress(1, 0), "sideways"),
        (lambda: BuiltUp([Plate(4, 1), Plate(1, 3, 1, 1)]).section_modulus, "sideways"),
    ],
)
def test_bad_input_gets_a_sentence(attempt, words):
    with pytest.raises(ModelError, match=words):
        attempt()
