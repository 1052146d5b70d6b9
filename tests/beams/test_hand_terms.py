"""The terms of a hand calculation add up to the solver's diagrams."""

import numpy as np
import pytest

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Pin, ResmatError, Roller
from resmat_lib.content.shear_moment.hand_terms import bracket_sum, free_body_terms, moment_brackets

LOADS = [
    Force(-7, at=1),
    Force(2, at=6),
    Couple(5, at=3),
    Distributed((-1, -4), 0.5, 4),
    Distributed((3, -3), 2, 5),
    Distributed(-2),
]
BEAMS = [
    Beam(6, supports=[Pin(0), Roller(4)], loads=LOADS),
    Beam(6, supports=[Fixed(0), Roller(5)], hinges=[2], loads=LOADS),
    Beam(6, EI=1, supports=[Roller(1), Fixed(6)], loads=LOADS),
]


@pytest.mark.parametrize("beam", BEAMS)
@pytest.mark.parametrize("part", ["left", "right"])
def test_either_free_body_gives_the_shear_and_moment(beam, part):
    result = beam.solve()
    for cut in np.linspace(0, 6, 25).tolist():
        forces, couples = free_body_terms(result, cut, part)
        shear = sum(force for force, _ in forces) * (1 if part == "left" else -1)
        moment = sum(force * arm for force, arm in forces) + sum(couples)
        assert shear == pytest.approx(result.shear.values(cut, part), abs=1e-8)
        assert moment == pytest.approx(result.moment.values(cut, part), abs=1e-8)


@pytest.mark.parametrize("beam", BEAMS)
def test_the_brackets_add_up_to_the_moment(beam):
    result, x = beam.solve(), np.linspace(0, 6, 49)
    total = bracket_sum(moment_brackets(result), 6)
    assert total.values(x) == pytest.approx(result.moment.values(x), abs=1e-8)


def test_a_load_that_stops_is_cancelled_by_its_opposite():
    beam = Beam(6, supports=[Pin(0), Roller(6)], loads=[Distributed(-6, 1, 3)])
    terms = [term[:3] for term in moment_brackets(beam.solve())]
    assert terms == [(0, 1, pytest.approx(8)), (1, 2, -3), (3, 2, 3)]


def test_a_curved_load_is_refused():
    beam = Beam(6, supports=[Fixed(0)], loads=[Distributed(lambda x: -x * x)])
    with pytest.raises(ResmatError, match="uniform and ramp"):
        moment_brackets(beam.solve())
