from dataclasses import replace
from math import pi, sqrt, tan

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.optimize import brentq

from resmat_lib import Beam, Fixed, Force, Guided, Pin, Roller, Spring, buckle, symbols
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.stability import buckle_in_planes
from resmat_lib.units import kN, m
from tests.beams.random_beams import random_beam

PROPPED = brentq(lambda u: tan(u) - u, 4.4, 4.6, xtol=1e-15)
X = np.linspace(0, 1, 41)


def loads(supports, modes=1, hinges=(), EI=1):
    return [P.magnitude for P in buckle(Beam(1, EI, supports, hinges=hinges), modes).loads]


def close(expected, rel=1e-12):
    return pytest.approx(expected, rel=rel, abs=0)


@pytest.mark.parametrize(
    ("supports", "roots"),
    [
        ([Pin(0), Roller(1)], [pi, 2 * pi, 3 * pi]),
        ([Fixed(0)], [pi / 2, 3 * pi / 2, 5 * pi / 2]),
        ([Fixed(1)], [pi / 2]),
        ([Fixed(0), Fixed(1)], [2 * pi, 2 * PROPPED, 4 * pi]),
        ([Fixed(0), Roller(1)], [PROPPED]),
        ([Fixed(0), Guided(1)], [pi, 2 * pi]),
        ([Guided(0), Pin(1)], [pi / 2]),
        ([Pin(0), Roller(0.5), Roller(1)], [2 * pi, 2 * PROPPED]),
    ],
)
def test_the_classical_columns(supports, roots):
    assert loads(supports, len(roots)) == close(np.square(roots))


def test_units_effective_length_and_indifference_to_side_loads():
    beam = Beam(2 * m, 100 * kN * m**2, [Fixed(0, settlement=0.1)], [Force(5 * kN, at=1 * m)])
    found = buckle(beam)
    assert found.load.m_as(kN) == close(pi**2 * 100 / 16)
    assert found.effective_length.m_as(m) == close(4)
    assert found.mode(2 * X).magnitude == pytest.approx(1 - np.cos(pi * X / 2), abs=1e-10)


def test_twenty_modes_are_sine_waves():
    found = buckle(Beam(1, 1, [Pin(0), Roller(1)]), 20)
    for n, (load, mode) in enumerate(zip(found.loads, found.modes, strict=True), 1):
        assert load.magnitude == close((n * pi) ** 2)
        assert mode.values(X) == pytest.approx(np.sin(n * pi * X), abs=1e-9)


@pytest.mark.parametrize("k", [1e-20, 1e-9, 1, pi**2 * (1 - 1e-5), pi**2, 50, 1e20])
def test_sway_on_a_spring_competes_with_bending(k):
    expected = sorted([k, pi**2, 4 * pi**2, 9 * pi**2])[:3]
    assert loads([Pin(0), Spring(1, k=k)], 3) == close(expected, 1e-7)
    assert loads([Spring(0, k=2 * k), Spring(1, k=2 * k)], 3) == close(expected, 1e-7)


@pytest.mark.parametrize("k", [1e-14, 1e-6, 1])
def test_a_sway_mode_is_straight_and_the_next_is_bent(k):
    sway, bent = buckle(Beam(1, 1, [Pin(0), Spring(1, k=k)]), 2).modes
    assert sway.values(X) == pytest.approx(X, abs=1e-9)
    assert bent.values(X) == pytest.approx(np.sin(pi * X), abs=1e-9)


def test_a_sway_mode_is_found_however_the_rounding_falls():
    for k in np.geomspace(1e-30, 1e-4, 60):
        sway = buckle(Beam(1, 1, [Pin(0), Spring(1, k=k)])).mode
        assert sway.values(X) == pytest.approx(X, abs=1e-9)


@pytest.mark.parametrize("k_rot", [1e-15, 1e-3, 1, 1e3])
def test_a_post_on_a_rotational_spring(k_rot):
    root = brentq(lambda u: u * tan(u) - k_rot, 0, pi / 2 - 1e-9, xtol=1e-30)
    assert loads([Pin(0), Spring(0, k_rot=k_rot)]) == close([root**2])


def test_very_stiff_springs_are_a_wall():
    wall = [Spring(at, k=1e30, k_rot=1e30) for at in (0, 1)]
    assert loads(wall, 2) == close([4 * pi**2, 4 * PROPPED**2])


def test_a_brace_at_its_threshold_gives_a_double_root_with_two_modes():
    found = buckle(Beam(1, 1, [Pin(0), Spring(0.5, k=16 * pi**2), Roller(1)]), 3)
    assert [P.magnitude for P in found.loads[:2]] == close([4 * pi**2] * 2, 1e-7)
    assert found.loads[2].magnitude > 8 * pi**2
    half = np.minimum(X, 1 - X)
    exact = np.column_stack([np.sin(2 * pi * X), np.sin(2 * pi * half) + 2 * pi * half])
    shapes = np.column_stack([mode.values(X) for mode in found.modes[:2]])
    mixture = np.linalg.lstsq(exact, shapes)[0]
    assert exact @ mixture == pytest.approx(shapes, abs=1e-6)
    assert np.linalg.cond(shapes) < 10


@pytest.mark.parametrize("share", [1 - 1e-4, 1 + 1e-4])
def test_the_mode_changes_as_the_brace_passes_its_threshold(share):
    mode = buckle(Beam(1, 1, [Pin(0), Spring(0.5, k=16 * pi**2 * share), Roller(1)])).mode
    assert mode.values(0.25) == pytest.approx(mode.values(0.75) * (1 if share < 1 else -1))


@pytest.mark.parametrize("gap", [1e-7, 1e-9, 1e-11])
def test_two_pins_a_hair_apart_are_a_wall(gap):
    assert loads([Pin(0), Roller(gap)]) == close([pi**2 / 4], 3 * gap)
    both = Beam(1, 1, [Pin(0.5), Roller(0.5 + gap)])
    assert [P.magnitude for P in buckle(both, 2).loads] == close([pi**2] * 2, 5 * gap)
    mode = buckle(Beam(1, 1, [Pin(0), Roller(gap)])).mode
    assert mode.values(X) == pytest.approx(1 - np.cos(pi * X / 2), abs=1e-6)


def test_hinged_spans_repeat_one_root_with_independent_modes():
    beam = Beam(4, 1, [Pin(at) for at in range(5)], hinges=[1, 2, 3])
    found = buckle(beam, 5)
    assert [P.magnitude for P in found.loads] == close([pi**2] * 4 + [4 * pi**2])
    assert np.linalg.cond([mode.values(4 * X) for mode in found.modes]) < 10


def test_a_stepped_post_follows_its_characteristic_equation():
    def equation(P):
        return tan(sqrt(P) * 0.6) * tan(sqrt(P / 4) * 0.4) - 2

    found = loads([Fixed(0)], EI=[(0, 0.4, 4), (0.4, 1, 1)])
    assert found == close([brentq(equation, 1, 6.8, xtol=1e-14)])


def finite_elements(layout, per_metre=8):
    """Critical loads and nodal modes from cubic elements: a route that shares no code."""
    x = np.linspace(0, layout.length, round(layout.length * per_metre) + 1)
    nodes = np.rint(layout.x * per_metre).astype(int)
    hinges = nodes[layout.hinged].tolist()
    size, h = 2 * len(x) + len(hinges), x[1]
    K, G = np.zeros((2, size, size))
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    k = scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / h**3
    g = scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * h)
    for i in range(len(x) - 1):
        turn = 2 * len(x) + hinges.index(i) if i in hinges else 2 * i + 1
        at = np.ix_(*[[2 * i, turn, 2 * i + 2, 2 * i + 3]] * 2)
        K[at] += layout.EI[layout.x.searchsorted(x[i] + h / 2) - 1] * k
        G[at] += g
    K[2 * nodes, 2 * nodes] += layout.k
    K[2 * nodes + 1, 2 * nodes + 1] += layout.k_rot
    free = np.setdiff1d(range(size), [*2 * nodes[layout.held], *2 * nodes[layout.clamped] + 1])
    values, vectors = eigh(G[np.ix_(free, free)], K[np.ix_(free, free)])
    mode = np.zeros(size)
    mode[free] = vectors[:, -1]
    return 1 / values[:-5:-1], x, mode[: 2 * len(x) : 2]


@pytest.mark.parametrize("seed", range(60))
def test_random_columns_agree_with_finite_elements(seed):
    beam = random_beam(seed)
    expected, x, shape = finite_elements(replace(beam, loads=[]).layout)
    found = buckle(beam, 4)
    assert [P.magnitude for P in found.loads] == close(expected, 2e-3)
    if expected[1] > 1.01 * expected[0]:
        mode = found.mode.values(x)
        assert mode == pytest.approx(shape * (mode @ shape) / (shape @ shape), abs=1e-4)


def test_the_stiffer_plane_can_go_first_if_its_ends_are_looser():
    planes = buckle_in_planes(Beam(1, 3, [Pin(0), Roller(1)]), Beam(1, 1, [Fixed(0), Fixed(1)]))
    assert (planes.plane, planes.load.magnitude) == ("xy", close(3 * pi**2))
    with pytest.raises(ModelError, match="one length"):
        buckle_in_planes(Beam(1, 1, [Fixed(0)]), Beam(2, 1, [Fixed(0)]))


def test_bad_columns_are_refused_in_words():
    l, EI = symbols("l EI")
    beam = Beam(l, EI, [Pin(0), Roller(l)])
    with pytest.raises(ModelError, match=r"beam\.sampled\(\)"):
        buckle(beam)
    assert buckle(beam.sampled()).load.magnitude == close(pi**2)
    with pytest.raises(ModelError, match="give its EI"):
        buckle(Beam(1, supports=[Fixed(0)]))
    with pytest.raises(MechanismError):
        buckle(Beam(1, 1, [Pin(0)]))
    with pytest.raises(ModelError, match="whole number"):
        buckle(beam.sampled(), 0)
