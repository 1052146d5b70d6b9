import pytest

from resmat_lib import Beam, Couple, Fixed, Force, Pin, Roller, symbols
from resmat_lib.deflection import macaulay, moment_area, superposition
from resmat_lib.units import kN, m


def test_a_straight_diagram_that_crosses_zero_is_two_triangles():
    beam = Beam(6, 1, [Pin(0), Roller(6)], [Couple(-1, 0), Couple(-2, 6)])
    areas = moment_area(beam, []).areas()
    assert [area.shape for area in areas] == ["triangle", "triangle"]
    assert [area.size.m for area in areas] == pytest.approx([1, -4])


def test_steps_of_2EI_and_3EI_are_worked_over_plain_EI():
    L, P, EI = symbols("L P EI")
    beam = Beam(2 * L, [(0, L, 3 * EI), (L, 2 * L, 2 * EI)], [Fixed(0)], [Force(-P, 2 * L)])
    assert macaulay(beam, []).EI_deflection(2 * L) == -17 * P * L**3 / 18


def test_the_force_on_a_hinge_is_written_as_a_force():
    loads = [Force(-6 * kN, 3 * m)]
    beam = Beam(4 * m, None, [Fixed(0), Roller(4 * m)], loads, hinges=[2 * m])
    assert r"-3\ \text{kN}$ on the hinge" in " ".join(s.sentence for s in superposition(beam).steps)


def test_macaulay_explains_a_single_change_of_rigidity():
    beam = Beam(2, [(0, 1, 2), (1, 2, 1)], [Fixed(0)], [Force(-1, 2)])
    assert any("change of rigidity" in step.sentence for step in macaulay(beam, []).steps)
