import itertools
import math

import numpy as np
import pytest

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Guided, Pin, Roller, Spring
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.units import kN, m

SPAN = [Pin(0), Roller(4)]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"length": -4 * m}, "length must be greater than zero"),
        ({"length": float("nan")}, "length must be a finite number"),
        ({"length": 4 * kN}, "must be a length .* is a force"),
        ({"length": "4 m"}, "must be a length"),
        ({"EI": 0}, "EI must be greater than zero"),
        ({"EI": 5 * kN}, "EI must be a rigidity"),
        ({"EI": [(0, 1, 5), (2, 4, 5)]}, "No EI is given from x = 1 m to 2 m"),
        ({"EI": [(0, 3, 5), (2, 4, 5)]}, "Two values of EI"),
        ({"EI": [5, 6]}, r"list of \(start, end, EI\)"),
        ({"loads": [Force(-1, at=5)]}, "force, x = 5 m, is off the beam"),
        ({"loads": [Force(-1 * kN / m, at=1)]}, "must be a force .* force per length"),
        ({"loads": [Distributed(-1, 3, 2)]}, "must lie to the right of its start"),
        ({"loads": [Distributed(lambda x: float("nan"))]}, "finite number"),
        ({"loads": [Distributed(lambda x: 2 * kN)]}, "must be a force per length"),
        ({"loads": [Distributed(lambda x: math.sqrt(3 - x))]}, "load fails at x = 3"),
        ({"sample": [3, 1]}, "each symbol a value"),
        ({"loads": [Distributed(lambda x: 1 / x)]}, "grows without limit near x = 0 m"),
        ({"length": 10**400}, "finite number"),
        ({"loads": Force(-1, at=1)}, "must come in a list"),
        ({"loads": [Pin(1)]}, "cannot be one of the loads"),
        ({"supports": []}, "Nothing holds the beam up"),
        ({"supports": [Guided(0), Guided(4)]}, "Nothing holds the beam up"),
        ({"supports": [Pin(1)]}, "swing about its only support, at x = 1 m"),
        ({"supports": [Pin(0), Roller(0)]}, "Two rigid supports"),
        ({"supports": [*SPAN, Spring(2, k=-1)]}, "cannot be negative"),
        ({"supports": [Fixed(0), Spring(4, k=5)]}, r"indeterminate \(degree 1\).*give its EI"),
        ({"supports": [*SPAN, Spring(4, k_rot=5)]}, "give its EI"),
        ({"supports": [Fixed(0), Roller(4, settlement=-0.01)]}, "give its EI"),
        ({"supports": [Fixed(0, rotation=0.01), Roller(4)]}, "give its EI"),
        ({"E": 2e11}, "either EI, or both E and I"),
        ({"EI": 5, "E": 2e11, "I": 1e-6}, "either EI, or both E and I"),
        ({"E": -2e11, "I": -1e-6}, "E must be greater than zero"),
        ({"E": 2e11, "I": 5 * m**3}, "I must be a second moment of area"),
        ({"supports": [Fixed(2)], "hinges": [2]}, "hinge there has two slopes"),
        ({"hinges": [4]}, "at an end"),
        ({"hinges": [2, 2]}, "two hinges"),
        ({"hinges": [2], "loads": [Couple(1, at=2)]}, "hinge cannot take the couple"),
    ],
)
def test_a_bad_beam_names_the_cause(changes, cause):
    with pytest.raises(ModelError, match=cause):
        Beam(**{"length": 4, "supports": SPAN, **changes}).solve()


def test_deflection_needs_EI_and_a_place_on_the_beam():
    result = Beam(4, supports=SPAN).solve()
    with pytest.raises(ModelError, match="give its EI"):
        result.deflection(1)
    with pytest.raises(ModelError, match="x = 5 m is off the bar"):
        result.moment([1, 5])


def can_move(kinds, hinges):
    """Whether the supports leave a rigid-body motion free, by the rank of their constraints."""
    rows = [[0] * (2 + len(hinges))]
    for at, kind in enumerate(kinds):
        if kind in (Pin, Fixed):
            rows.append([1, at, *(max(at - hinge, 0) for hinge in hinges)])
        if kind in (Guided, Fixed):
            rows.append([0, 1, *(at > hinge for hinge in hinges)])
    return np.linalg.matrix_rank(np.array(rows, dtype=float)) < 2 + len(hinges)


@pytest.mark.parametrize("hinges", [[], [1], [2], [1, 2], [1, 3], [1, 2, 3]])
def test_counting_finds_exactly_the_mechanisms(hinges):
    choices = [[None, Pin] if at in hinges else [None, Pin, Guided, Fixed] for at in range(5)]
    for kinds in itertools.product(*choices):
        beam = Beam(4, 1, [kind(at) for at, kind in enumerate(kinds) if kind], hinges=hinges)
        if can_move(kinds, hinges):
            with pytest.raises(MechanismError):
                beam.solve()
        else:
            assert beam.indeterminacy >= 0
