"""What a student sees and asks for: values along the way, symbols, words and refusals."""

import re
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import sympy

from resmat_lib import Beam, Couple, Distributed, Fixed, Force, Guided, Pin, Roller, Spring, symbols
from resmat_lib.deflection import (
    METHODS,
    conjugate_beam,
    conjugate_supports,
    curvature,
    curvature_parts,
    double_integration,
    macaulay,
    moment_area,
    slope_warning,
    superposition,
)
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.units import ft, inch, kip, kN, m, mm
from tests.beams.random_beams import random_beam

L, a, P, q, EI, k, x = symbols("L a P q EI k x")
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)

SPAN = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, at=2 * m)])
PROPPED = Beam(L, EI, [Fixed(0), Roller(L)], [Distributed(-q)])
GERBER = Beam(8, 900, [Fixed(0), Roller(6)], [Force(-12, 4), Couple(5, 8)], hinges=[2])


def close(found, expected):
    return found.m_as(expected.units) == pytest.approx(expected.magnitude)


@every_method
def test_symbolic_beams_give_the_textbook_formulas(method):
    off_centre = Beam(L, EI, [Pin(0), Roller(L)], [Force(-P, a)], sample={L: 3, a: 2})
    assert method(off_centre).deflection(a) == -P * a**2 * (a - L) ** 2 / (3 * EI * L)
    propped = method(PROPPED, at="max")
    assert propped.redundants == {"R_B": 3 * q * L / 8}
    assert propped.reactions[0].moment == q * L**2 / 8
    assert float(propped.peak.at / L) == pytest.approx((15 - 33**0.5) / 16)
    sprung = method(Beam(L, EI, [Fixed(0), Spring(L, k=k)], [Force(-P, L)]))
    assert sympy.cancel(sprung.deflection(L) + P / (k + 3 * EI / L**3)) == 0


@every_method
@pytest.mark.parametrize("load", [-sympy.sin(sympy.pi * x / 2), x**2 - 9], ids=["sine", "parabola"])
def test_a_curved_load_agrees_with_the_solver(method, load):
    beam = Beam(5, 7, [Pin(0), Roller(4)], [Distributed(load, 0, 4)])
    expected = beam.sampled().solve().deflection(5).magnitude
    assert float(method(beam, at=5).deflection(5)) == pytest.approx(expected)


@every_method
def test_any_stable_choice_of_redundants_gives_the_same_reactions(method):
    supports = [Fixed(0), Roller(4, settlement=-0.01), Roller(9)]
    beam = Beam(9, 500, supports, [Distributed(-3), Force(-8, 6)])
    expected = [r.force.magnitude for r in beam.solve().reactions]
    for choice in (["M_A", "R_B"], [supports[0]], [4, 9], ["MA", "R_D"]):
        found = method(beam, at=[], redundants=choice).reactions
        assert [r.force.magnitude for r in found] == pytest.approx(expected)


@every_method
def test_a_beam_with_no_EI_is_worked_in_terms_of_EI(method):
    beam = Beam(4 * m, supports=[Fixed(0)], loads=[Distributed(-9 * kN / m, 0, 2 * m)])
    worked = method(beam)
    assert close(worked.EI_deflection(4 * m), -42 * kN * m**3)
    assert close(worked.EI_slope("C"), -12 * kN * m**2)
    assert worked.deflection(4 * m) == -42000 / EI
    assert r"-\frac{42}{EI}" in worked.steps[-1].equations[-1]


def test_steps_are_in_the_beams_own_units():
    beam = Beam(10 * ft, 5000 * kip * ft**2, [Fixed(0)], [Force(-3 * kip, at=10 * ft)])
    worked = macaulay(beam)
    assert close(worked.deflection(10 * ft), -2.4 * inch)
    assert "Forces are in kip and lengths in ft" in worked.steps[0].sentence
    assert r"-\frac{1000}{EI} = -2.4\ \text{in}" in worked.steps[-1].equations[-1]


def test_constants_areas_and_conjugate_reactions_are_those_found_by_hand():
    assert close(macaulay(SPAN).constants["C_1"], -20 * kN * m**2)
    assert list(double_integration(SPAN).constants) == ["C_1", "C_2", "C_3", "C_4"]
    whole, parts = moment_area(SPAN), moment_area(SPAN, by_parts=True)
    assert [area.size.m * 8000 for area in whole.areas()] == pytest.approx([12, 24])
    assert [area.centroid.m for area in whole.areas()] == pytest.approx([4 / 3, 10 / 3])
    assert [area.size.m * 8000 for area in parts.areas()] == pytest.approx([108, -72])
    assert close(parts.deviation(6 * m, tangent_at=0), 15 * mm)
    assert whole.angle(0, 6 * m).m == pytest.approx(36 / 8000)
    forces = [r.force.m * 8000 for r in conjugate_beam(SPAN).conjugate_reactions]
    assert forces == pytest.approx([-20, -16])


def test_superposition_names_its_cases_and_its_parts_add_up():
    loads = [Force(-10, 2), Distributed(-3, 1, 3), Force(-2, 6)]
    beam = Beam(6, 800, [Pin(0), Roller(4)], loads)
    parts = superposition(beam).parts
    assert [part.cases for part in parts] == [(1,), (6,), (13, 24)]
    for part in parts:
        assert close(part.deflection(6), part.beam.solve().deflection(6))


@every_method
def test_the_typeset_steps_are_well_formed_and_repeatable(method):
    for beam in (GERBER, PROPPED, replace(random_beam(3), EI=2000), replace(GERBER, loads=[])):
        text = method(beam)._repr_markdown_()
        assert text == method(beam)._repr_markdown_()
        assert not re.search(r"\d{8}|nan|zoo|\+ -", text)
        for maths in re.findall(r"\$\$(.*?)\$\$|\$(.*?)\$", text, flags=re.DOTALL):
            formula = "".join(maths)
            assert formula.count("{") == formula.count("}")
            assert formula.count(r"\left") == formula.count(r"\right")


def test_large_slopes_are_warned_of_in_the_steps_and_on_a_plain_result():
    floppy = replace(SPAN, EI=10 * kN * m**2)
    assert "reaches 2 rad" in slope_warning(floppy.solve())
    assert macaulay(floppy).steps[-1].sentence == slope_warning(floppy.solve())
    assert slope_warning(SPAN.solve()) is macaulay(SPAN).warning is None


def test_conjugate_supports_cover_hinges_and_interior_supports():
    found = [(joint.at.m, joint.conjugate) for joint in conjugate_supports(GERBER)]
    assert found == [(0, "free end"), (2, "interior support"), (6, "hinge"), (8, "fixed end")]


def test_numeric_parts_add_up_to_the_whole_diagram():
    for seed in range(12):
        result = random_beam(seed).solve()
        places = np.linspace(0.013, 0.987, 9) * result.beam.length
        total = sum(part.values(places) for _, part in curvature_parts(result))
        np.testing.assert_allclose(total, curvature(result).values(places), atol=1e-11)


def test_what_explorers_use_loads_no_sympy():
    script = (
        "import sys, resmat_lib.deflection.from_results, resmat_lib.figures.deflection.pictures;"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: superposition(replace(GERBER, EI=[(0, 3, 5), (3, 8, 9)])), "Use conjugate_beam"),
        (lambda: superposition(Beam(4, 1, [Pin(0), Guided(4)])), "Use moment_area"),
        (lambda: moment_area(GERBER).deviation(6, tangent_at=0), "jumps at the hinge B"),
        (lambda: superposition(PROPPED, redundants="R_A"), "Other redundants"),
        (lambda: macaulay(SPAN, redundants="R_A"), "determinate"),
        (lambda: macaulay(PROPPED, redundants=["R_A", "R_B"]), "release 1 of its reactions"),
        (lambda: macaulay(PROPPED, redundants="M_B"), "Its reactions are R_A, M_A and R_B"),
        (lambda: macaulay(SPAN, at=7 * m), "off the beam"),
        (lambda: macaulay(SPAN, at="Z"), "the points are A, B and C"),
        (lambda: macaulay(SPAN, names={"<b>": 0}), "one letter"),
        (lambda: macaulay(SPAN, by_parts=True), "no option by_parts"),
        (lambda: macaulay(SPAN.solve()), "needs a Beam"),
        (lambda: macaulay(PROPPED).deflection(a), "Which comes first"),
    ],
)
def test_a_refusal_says_why_and_what_to_do(attempt, words):
    with pytest.raises(ModelError, match=words):
        attempt()


def test_a_release_that_leaves_a_mechanism_is_refused_with_a_choice_that_works():
    beam = Beam(9, 1, [Fixed(0), Roller(2), Roller(9)], [Force(-1, 6)], hinges=[4])
    with pytest.raises(MechanismError, match=r"Without R_E .* redundants=\['R_B'\]"):
        superposition(beam, redundants="R_E")


@every_method
def test_a_spring_given_in_units_is_worked(method):
    supports = [Pin(0), Spring(4 * m, k=500 * kN / m)]
    beam = replace(SPAN, supports=supports, loads=[Force(-5 * kN, at=6 * m)])
    assert r"-27.5\ \text{mm}" in method(beam, at=6 * m).steps[-1].equations[-1]


def test_the_peak_is_found_on_a_beam_with_a_short_stretch_far_from_the_origin():
    beam = random_beam(120)
    assert close(macaulay(beam).peak.value, beam.solve().deflection.peak().value)
