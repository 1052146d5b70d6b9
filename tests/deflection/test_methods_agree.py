"""Every method, by its own route, against the stiffness solver."""

import random
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Pin, Roller, Spring
from resmat_lib.beams import equations, model
from resmat_lib.deflection import METHODS, moment_area, superposition
from resmat_lib.errors import ModelError
from tests.beams.random_beams import random_beam

ROUTES = METHODS | {
    "Moment-area": partial(moment_area, by_parts=False),
    "Moment-area by parts": partial(moment_area, by_parts=True),
}


def assert_agrees(worked, places):
    solved = worked.beam.solve()
    for name, sides in (("slope", [("left",), ("right",)]), ("deflection", [()])):
        diagram = getattr(solved, name)
        tolerance = 1e-9 * abs(diagram.peak().value.magnitude) + 1e-15
        for place in places:
            for side in sides:
                found, expected = getattr(worked, name)(place, *side), diagram(place, *side)
                assert found.units == expected.units
                assert found.magnitude == pytest.approx(expected.magnitude, abs=tolerance)
    found, expected = (
        [(r.at.magnitude, r.force.magnitude, r.moment.magnitude) for r in result.reactions]
        for result in (worked, solved)
    )
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-9 * np.abs(expected).max())


def places_on(beam, seed):
    return [0, beam.length, *beam.hinges, random.Random(seed).randint(1, 39) * beam.length / 40]


@pytest.mark.parametrize("name", [name for name in ROUTES if name != "Superposition"])
def test_method_agrees_with_the_solver_on_random_beams(name):
    for seed in range(16):
        beam = random_beam(seed)
        assert_agrees(ROUTES[name](beam, at=[]), places_on(beam, seed))


def test_superposition_agrees_with_the_solver_on_random_beams_of_one_EI():
    worked_beams = 0
    for seed in range(30):
        beam = replace(random_beam(seed), EI=2000)
        try:
            worked = superposition(beam, at=[])
        except ModelError as error:
            assert "holds the slope but not the height" in str(error)
            continue
        assert_agrees(worked, places_on(beam, seed))
        worked_beams += 1
    assert worked_beams >= 20


@pytest.mark.parametrize("name", ROUTES)
def test_method_never_calls_a_solver(name, monkeypatch):
    supports = [Fixed(0), Roller(4, settlement=-0.01), Spring(7, k=300), Pin(9)]
    loads = [Force(-5, 2), Couple(3, 5), Distributed((-2, -4), 3, 8)]
    beam = Beam(10, 2000, supports, loads, hinges=[6])
    with monkeypatch.context() as patch:
        for owner, solver in (
            (model, "solve_beam"),
            (equations, "solve_layout"),
            (Beam, "equations"),
        ):
            patch.delattr(owner, solver)
        worked = ROUTES[name](beam, at=[6, "max"])
        assert "Result" in worked._repr_markdown_()
        peak = worked.peak
    assert_agrees(worked, [2.5, 6, 10])
    assert peak.value.magnitude == pytest.approx(beam.solve().deflection.peak().value.magnitude)
