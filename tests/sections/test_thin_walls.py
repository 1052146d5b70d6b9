import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ellipe

from resmat_lib.errors import ModelError
from resmat_lib.sections import (
    ArcWall,
    ClosedSection,
    OpenSection,
    StraightWall,
    Wall,
    walls_through,
)
from resmat_lib.units import GPa, MPa, N, cm, deg, kN, m, mm

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def row_of_squares(count, t):
    outer = [(i, 0) for i in range(count + 1)] + [(i, 1) for i in range(count, -1, -1)]
    webs = [StraightWall((i, 0), (i, 1), t) for i in range(1, count)]
    return [*walls_through(outer, t, closed=True), *webs]


@pytest.mark.parametrize(
    ("section", "constant"),
    [
        (ClosedSection.circle(2, 0.1), 2 * np.pi * 8 * 0.1),
        (ClosedSection.rectangle(3, 2, 0.1), 2 * 36 * 0.1 / 5),
        (ClosedSection.regular(3, 200 * cm, 10 * cm), 8 * 0.1 / 4),
        (ClosedSection.regular(6, 2, 0.1), 9 * 8 * 0.1 / 2),
        (ClosedSection.circle((2, 1), 0.1), 4 * (2 * np.pi) ** 2 * 0.1 / (8 * ellipe(0.75))),
        (ClosedSection([Wall(4, (0.1, 0.3))], enclosed=1), 0.2 / np.log(3)),
        (
            ClosedSection.circle(1, lambda u: 0.05 + 0.03 * np.cos(2 * np.pi * u)),
            2 * np.pi * np.sqrt(0.05**2 - 0.03**2),
        ),
    ],
)
def test_one_cell_follows_bredt(section, constant):
    assert section.torsion_constant.m == pytest.approx(constant)


def test_a_closed_wall_is_most_stressed_where_thinnest_and_an_open_one_where_thickest():
    tube = ClosedSection([Wall(4, (0.1, 0.3))], enclosed=1)
    assert tube.peak_torsion_stress(1).m == pytest.approx(1 / (2 * 0.1))
    constant = 4 * (0.3**4 - 0.1**4) / (12 * 0.2)
    assert tube.slit().peak_torsion_stress(1).m == pytest.approx(0.3 / constant)


def test_a_half_round_tube_gives_the_books_result():
    R = 125 * mm
    tube = ClosedSection(
        [ArcWall((0, 0), R, 3 * mm, 0, 180 * deg), StraightWall((-R, 0), (R, 0), 5 * mm)]
    )
    assert tube.peak_torsion_stress(14.3 * kN * m).m_as(MPa) == pytest.approx(97.1, abs=0.05)
    assert tube.torsion_constant.m == pytest.approx(1.332e-5, abs=5e-9)


def test_walls_of_two_materials_carry_one_flow_and_add_their_flexibilities():
    tube = ClosedSection(
        [
            ArcWall((0, 0), 100 * cm, 1 * mm, 0, 300 * deg, G=27 * GPa),
            ArcWall((0, 0), 100 * cm, 2 * mm, 300 * deg, 360 * deg, G=79 * GPa),
        ]
    )
    flexibility = np.pi / 3 * (5 / 27e6 + 1 / 158e6)
    assert tube.torsional_rigidity().m == pytest.approx(4 * np.pi**2 / flexibility)
    assert tube.wall_flows(2 * np.pi).m == pytest.approx([1, 1])


@given(st.lists(st.floats(0.5, 2), min_size=8, max_size=8))
def test_two_cells_match_the_closed_form(sizes):
    s1, s2, s12, G1, G2, G12, A1, A2 = sizes
    walls = [Wall(s1 + 5, 0.1, G=G1), Wall(s2 + 5, 0.1, G=G2, cells=2)]
    section = ClosedSection([*walls, Wall(s12, 0.1, G=G12, cells=(1, 2))], enclosed=[A1, A2])
    a, b, c = 10 * (s1 + 5) / G1, 10 * (s2 + 5) / G2, 10 * s12 / G12
    shared = b * A1**2 + a * A2**2 + c * (A1 + A2) ** 2
    q1, q2 = (b * A1 + c * (A1 + A2)) / (2 * shared), (a * A2 + c * (A1 + A2)) / (2 * shared)
    assert section.wall_flows(1).m == pytest.approx([q1, q2, q1 - q2])
    assert section.torsional_rigidity().m == pytest.approx(4 * shared / (a * b + b * c + c * a))


def test_the_web_between_equal_cells_carries_nothing():
    section = ClosedSection(row_of_squares(2, 0.01))
    assert section.wall_stresses(1).m[-1] == 0
    assert section.torsion_constant.m == pytest.approx(4 * 2**2 * 0.01 / 6)


@given(st.permutations(range(10)), st.lists(st.booleans(), min_size=10, max_size=10))
def test_three_cells_match_the_closed_form_however_the_walls_are_listed(order, backwards):
    walls = row_of_squares(3, 0.01)
    walls = [
        StraightWall(walls[i].end, walls[i].start, 0.01) if back else walls[i]
        for i, back in zip(order, backwards, strict=True)
    ]
    section = ClosedSection(walls)
    assert section.cell_flows(32).m == pytest.approx([5, 6, 5])
    assert section.torsion_constant.m == pytest.approx(32 / 7 * 0.01)
    forces = section.wall_flows(32).m[:, None] * [np.subtract(w.end, w.start) for w in walls]
    arms = np.array([wall.start for wall in walls])
    assert (arms[:, 0] * forces[:, 1] - arms[:, 1] * forces[:, 0]).sum() == pytest.approx(32)


def test_cells_with_a_curved_wall_are_found_and_numbered_from_the_left():
    nose = ArcWall((0, 0.5), 0.5, 0.02, 90 * deg, 270 * deg)
    section = ClosedSection([*walls_through(SQUARE, 0.01, closed=True), nose])
    walls = [Wall(np.pi / 2, 0.02), Wall(3, 0.01, cells=2), Wall(1, 0.01, cells=(1, 2))]
    by_length = ClosedSection(walls, enclosed=[np.pi / 8, 1])
    assert section.cell_areas.m == pytest.approx([np.pi / 8, 1])
    assert section.cell_flows(1).m == pytest.approx(by_length.cell_flows(1).m)
    assert section.torque_shares.m.sum() == pytest.approx(1)


def test_a_slit_ring_loses_stiffness_as_the_square_of_its_slenderness():
    ring = ClosedSection.circle(20, 1)
    assert (ring.torsion_constant / ring.slit().torsion_constant).m == pytest.approx(3 * 20**2)
    assert (ring.torsion_modulus / ring.slit().torsion_modulus).m == pytest.approx(3 * 20)


def test_a_channel_with_foppls_factor_gives_the_books_result():
    flange = Wall(100 * mm, 10 * mm)
    channel = OpenSection([flange, Wall(190 * mm, 5 * mm), flange], k=1.1)
    stresses = channel.wall_stresses(600 * N * m).m_as(MPa)
    assert stresses == pytest.approx([73.1, 36.6, 73.1], abs=0.05)
    assert channel.twist_rate(600, 78 * GPa).m_as(deg / m) == pytest.approx(5.37, abs=0.005)


def test_open_walls_share_the_torque_by_their_rigidity():
    section = OpenSection([Wall(30, 1, G=3), Wall(30, 1, G=1)])
    assert section.torque_shares.m == pytest.approx([0.75, 0.25])
    assert section.wall_stresses(40).m == pytest.approx([3, 1])
    assert section.torsional_rigidity().m == pytest.approx(40)


RING = walls_through(SQUARE, 0.1, closed=True)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: ClosedSection(RING[:3]), "not part of any closed cell"),
        (lambda: ClosedSection([*RING, StraightWall((0.5, 0), (0.5, 1), 0.1)]), "split a wall"),
        (lambda: ClosedSection([*RING, RING[0]]), "on top of each other"),
        (lambda: ClosedSection([*RING, ArcWall((5, 5), 1, 0.1)]), "one connected section"),
        (lambda: ClosedSection.polygon([(0, 0), (2, 1), (2, 0), (0, 2)], 0.1), "cross"),
        (lambda: ClosedSection.polygon(SQUARE, [0.1, 0.1]), "4 walls, but 2"),
        (lambda: ClosedSection(RING, enclosed=1), "leave it out"),
        (lambda: ClosedSection([*RING, Wall(1, 0.1)]), "every wall by"),
        (lambda: ClosedSection([Wall(4, 0.1)]), "enclosed="),
        (lambda: ClosedSection([Wall(3, 0.1)], enclosed=1), "too short"),
        (lambda: ClosedSection([Wall(4, 0.1, cells=0)], enclosed=1), "numbered from 1"),
        (lambda: ClosedSection([Wall(4, 0.1, cells=(1, 2))], enclosed=[1, 1]), "outer wall"),
        (lambda: OpenSection([Wall(1, 0.1, G=1), Wall(1, 0.1)]), "every wall, or to none"),
        (lambda: OpenSection([(1, 0.1)]), "walls as a list"),
        (lambda: Wall(1, lambda u: 0.5 - u), "greater than zero"),
        (lambda: ArcWall((0, 0), 1, 0.1, 0, 180), "radians"),
        (lambda: StraightWall(0, 1, 0.1), "pair of lengths"),
    ],
)
def test_bad_input_gets_a_sentence(attempt, words):
    with pytest.raises(ModelError, match=words):
        attempt()
