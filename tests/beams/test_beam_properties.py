import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Pin, Roller, Spring
from resmat_lib.units import N, kN, m, mm, rad
from tests.beams.random_beams import random_beam, random_loads

DIAGRAMS = ["shear", "moment", "slope", "deflection"]
seeds = pytest.mark.parametrize("seed", range(25))


def stations(beam):
    return np.linspace(0.013, 0.987, 23) * beam.layout.length


def same(a, b):
    return approx(b, abs=1e-9 * max(np.abs(b).max(), 1e-3)) == a


@seeds
def test_reactions_balance_the_loads(seed):
    beam = random_beam(seed)
    actions = [(r.force.m, r.force.m * r.at.m + r.moment.m) for r in beam.solve().reactions]
    for load in beam.loads:
        if isinstance(load, Distributed):
            (p, q), a, b = load.ends, load.start, load.end
            actions.append(
                ((p + q) * (b - a) / 2, (b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6)
            )
        else:
            is_force = isinstance(load, Force)
            actions.append((load.value, load.value * load.at) if is_force else (0, load.value))
    assert np.sum(actions, axis=0) == approx([0, 0], abs=1e-8)


@seeds
def test_loads_superpose(seed):
    beam = random_beam(seed, settle=False)
    others = random_loads(random.Random(-seed), beam.length)
    results = [replace(beam, loads=loads).solve() for loads in (beam.loads, others)]
    both = replace(beam, loads=[*beam.loads, *others]).solve()
    for name in DIAGRAMS:
        total = sum(getattr(result, name)(stations(beam)).m for result in results)
        assert same(getattr(both, name)(stations(beam)).m, total)


@seeds
def test_deflections_are_reciprocal(seed):
    beam = random_beam(seed, settle=False)
    a, b = 0.313 * beam.length, 0.871 * beam.length
    under_force = replace(beam, loads=[Force(1, at=a)]).solve()
    for load, effect in ((Force, under_force.deflection), (Couple, under_force.slope)):
        at_a = replace(beam, loads=[load(1, at=b)]).solve().deflection(a)
        assert at_a.m == approx(effect(b).m, abs=1e-12)


def mirrored(part, length):
    if isinstance(part, Distributed):
        return Distributed(part.ends[::-1], length - part.end, length - part.start)
    part = replace(part, at=length - part.at)
    if isinstance(part, Couple):
        return replace(part, value=-part.value)
    return replace(part, rotation=-part.rotation) if isinstance(part, Fixed) else part


@seeds
def test_a_mirrored_beam_has_mirrored_diagrams(seed):
    beam = random_beam(seed)
    L = beam.length
    mirror = Beam(
        L,
        [(L - b, L - a, EI) for a, b, EI in beam.EI] if isinstance(beam.EI, tuple) else beam.EI,
        [mirrored(support, L) for support in beam.supports],
        [mirrored(load, L) for load in beam.loads],
        [L - at for at in beam.hinges],
    )
    x = stations(beam)
    for name, sign in zip(DIAGRAMS, (-1, 1, -1, 1), strict=True):
        seen = getattr(mirror.solve(), name)(L - x, "left").m
        assert same(sign * seen, getattr(beam.solve(), name)(x).m)


@seeds
def test_exact_equations_equal_the_numbers(seed):
    beam = random_beam(seed)
    numeric, exact = beam.solve(), beam.equations()
    for ours, theirs in zip(numeric.reactions, exact.reactions, strict=True):
        assert (ours.force.m, ours.moment.m) == approx((theirs.force, theirs.moment), abs=1e-8)
    x = stations(beam)[::4]
    for name in DIAGRAMS:
        assert same(getattr(numeric, name)(x).m, [float(getattr(exact, name)(at)) for at in x])


def in_millimetres(part):
    units = {"k": N / m, "k_rot": N * m, "rotation": rad, "intensity": N / m}
    units["value"] = N if isinstance(part, Force) else N * m
    targets = {N / m: kN / mm, N * m: kN * mm, N: kN, m: mm, rad: "degree"}

    def convert(value, unit):
        if isinstance(value, tuple):
            return tuple(convert(each, unit) for each in value)
        return (value * unit).to(targets[unit])

    return type(part)(**{k: convert(v, units.get(k, m)) for k, v in vars(part).items()})


@seeds
@pytest.mark.filterwarnings("ignore::resmat_lib.errors.BareNumberWarning")
def test_millimetres_give_the_same_result_as_metres(seed):
    beam = random_beam(seed)
    other = replace(
        beam,
        length=1000 * beam.length * mm,
        supports=[in_millimetres(support) for support in beam.supports],
        loads=[in_millimetres(load) for load in beam.loads],
    )
    x = stations(beam)
    for name in DIAGRAMS:
        assert same(getattr(other.solve(), name)(1000 * x * mm).m, getattr(beam.solve(), name)(x).m)


@seeds
def test_extremes_bound_the_diagram_and_zeros_are_its_sign_changes(seed):
    beam = random_beam(seed)
    x = np.linspace(0, beam.length, 20001)
    for name in DIAGRAMS:
        diagram = getattr(beam.solve(), name)
        y = np.concatenate([diagram(x).m, diagram.left(x).m])
        slack = 2e-3 * np.abs(y).max()
        assert -1e-9 * slack <= diagram.max().value.m - y.max() + 1e-6 * slack <= slack
        assert -1e-9 * slack <= y.min() - diagram.min().value.m + 1e-6 * slack <= slack
        signs = np.sign(diagram(x).m)
        assert len(diagram.zeros()) == np.count_nonzero(np.diff(signs[signs != 0]))
        for zero in diagram.zeros():
            assert diagram.left(zero).m * diagram.right(zero).m <= 1e-12 * slack**2


@pytest.mark.parametrize("gap", [1e-3, 1e-6, 1e-9, 1e-11, 1e-14])
@pytest.mark.parametrize("at", [1.7, 4.0])
def test_loads_a_hair_apart_act_as_one(gap, at):
    def solve(*loads):
        return Beam(9, 8e6, [Fixed(0), Pin(4), Roller(9)], [Distributed(-1), *loads]).solve()

    apart, together = solve(Force(-5, at), Force(-5, at + gap)), solve(Force(-10, at))
    assert apart.moment([1, 6]).m == approx(together.moment([1, 6]).m, abs=5 * gap + 1e-12)


@pytest.mark.parametrize("k", [1e-6, 1, 1e9, 1e18])
def test_springs_of_any_stiffness_obey_statics(k):
    result = Beam(4, 8e6, [Spring(0, k=k), Spring(4, k=k)], [Force(-8, at=1)]).solve()
    assert [r.force.m for r in result.reactions] == approx([6, 2], rel=1e-9)
    assert result.moment(1).m == approx(6, rel=1e-9)


@pytest.mark.parametrize("L", [1e-6, 1, 1e5])
def test_size_does_not_cost_accuracy(L):
    result = Beam(L, 3e7, [Fixed(0), Fixed(L)], [Distributed(-2)]).solve()
    assert result.deflection(L / 2).m == approx(-2 * L**4 / (384 * 3e7), rel=1e-12, abs=0)
