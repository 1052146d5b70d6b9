import dataclasses
import pickle
import warnings

import pytest
import sympy

from resmat_lib import (
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Pin,
    Rectangle,
    Roller,
    Spring,
    envelopes,
    influence_line,
    symbols,
)
from resmat_lib.deflection import METHODS, conjugate_supports, curvature_parts, moment_area
from resmat_lib.errors import BareNumberWarning, ModelError
from resmat_lib.figures.beams import diagrams, free_body
from resmat_lib.figures.deflection import elastic_curve, step_picture
from resmat_lib.figures.deflection.excerpts import station_table
from resmat_lib.figures.engine.marks import Label
from resmat_lib.units import GPa, N, cm, ft, inch, kgf, kip, kN, ksi, m, mm, quantity

SPAN = [Pin(0), Roller(20 * ft)]
US = Beam(20 * ft, None, SPAN, [Force(-8 * kip, 5 * ft)], E=29000 * ksi, I=144 * inch**4)
KGF = Beam(400 * cm, 2e9 * kgf * cm**2, [Fixed(0)], [Force(-75 * kgf, 400 * cm)])


def texts(drawing):
    marks = [mark for panel in drawing.panels for mark in panel.marks]
    return " | ".join(mark.text for mark in marks if isinstance(mark, Label))


def test_results_print_in_the_beams_units_and_stay_in_si():
    result = US.solve()
    assert "x = 20 ft: force 2 kip, couple 0 kip·ft" in repr(result)
    assert repr(result.reactions[0]) == "Reaction(at=0 ft, force=6 kip, moment=0 kip·ft)"
    assert repr(result.moment.max()) == "Extreme(value=30 kip·ft, at=5 ft)"
    assert repr(KGF.solve().deflection.peak()) == "Extreme(value=-0.8 cm, at=400 cm)"
    assert "at=20 ft" in repr(conjugate_supports(US))
    at, force, _ = dataclasses.astuple(result.reactions[0])
    assert (at.units, force.units) == (m, N)
    assert repr(pickle.loads(pickle.dumps(result.reactions))) == repr(result.reactions)


def test_a_train_gives_its_units_to_a_bridge_with_no_loads():
    bridge = Beam(400 * cm, supports=[Pin(0), Roller(400 * cm)])
    moment = envelopes(bridge, [Force(-10 * kgf, 0)]).moment
    assert repr(moment.max()) == "Worst(value=1000 kgf·cm, at=200 cm, position=200 cm)"
    assert "100 cm at x = 200 cm" in repr(influence_line(bridge, "moment", 200 * cm))


@pytest.mark.parametrize("name", METHODS)
def test_each_method_works_and_draws_in_the_beams_units(name):
    worked = METHODS[name](KGF)
    assert r"-0.8\ \text{cm}" in worked.steps[-1].equations[-1]
    assert "−0.8 cm" in texts(step_picture(worked, worked.steps[-1].picture))
    assert "kgf·cm" in repr(worked.reactions) and "-0.8 cm" in repr(worked.peak)
    assert "$400$ | $-0.003$ | $-0.8$" in station_table(worked, [4 * m])


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: Beam(20 * ft, loads=[Force(kip, 21 * ft)]), "21 ft, is off.* 0 to 20 ft"),
        (lambda: Beam(20 * ft, loads=[Distributed(kip / ft, 9 * ft, 3 * ft)]), "3 ft.*9 ft"),
        (lambda: Beam(20 * ft, loads=[Distributed(lambda x: kip)]), "x = 9.4 ft"),
        (lambda: Beam(20 * ft, [(0, 5 * ft, kip * ft**2)]), "5 ft to 20 ft"),
        (lambda: Beam(20 * ft, supports=[Pin(5 * ft), Pin(5 * ft)]), "x = 5 ft"),
        (lambda: Beam(20 * ft, supports=[Pin(5 * ft)]).solve(), "x = 5 ft"),
        (lambda: Beam(20 * ft, None, SPAN, hinges=[5 * ft]).solve(), "x = 5 ft"),
        (lambda: Beam(20 * ft, hinges=[20 * ft]), "x = 20 ft"),
        (lambda: US.solve().shear(21 * ft), "21 ft.*20 ft"),
        (lambda: US.equations().shear(21 * ft), "21 ft.*20 ft"),
        (lambda: moment_area(US, 21 * ft), "21 ft.*20 ft"),
        (lambda: free_body(US, 21 * ft), "21 ft"),
        (lambda: influence_line(US, "shear", 21 * ft), "21 ft"),
        (lambda: envelopes(US, [Force(kip, 0), Force(kip, 25 * ft)], True), "25 ft.*20 ft"),
    ],
)
def test_a_beam_is_refused_in_its_own_units(mistake, words):
    with pytest.raises(ModelError, match=words):
        mistake()


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda: Beam(20 * ft, loads=[Force(-8 * kip, at=5)]), "position, 5, is read as 5 m"),
        (lambda: Beam(20 * ft, loads=[Couple(3, 5 * ft)]), "couple, 3, is read as 3 N·m"),
        (lambda: Beam(20 * ft, loads=[Distributed((0, -2))]), "-2 N/m"),
        (lambda: Beam(20 * ft, supports=[Spring(0, k=40)]), "40 N/m"),
        (lambda: Beam(20 * ft, E=29000, I=144 * inch**4), "E, 29000, is read as 29000 Pa"),
        (lambda: dataclasses.replace(US, hinges=[2]), "2 m"),
        (lambda: envelopes(US, [Force(-8 * kip, 4)]), "4 m"),
        (lambda: influence_line(US, "shear", 4), "4 m"),
        (lambda: moment_area(US, []).deflection(4), "4 m"),
        (lambda: free_body(US, 4), "4 m"),
        (lambda: US.solve().moment(4), "4 m"),
        (lambda: US.solve().shear.left([0, 2, 4]), "4 m"),
        (lambda: US.solve().moment.max(end=4), "the end, 4,"),
        (lambda: Beam(20, 4e4 * kip * ft**2), "20 m"),
        (lambda: Beam(20 * ft, 2), "2 N·m²"),
    ],
)
def test_a_bare_number_on_a_beam_in_feet_warns_once(slip, words):
    with pytest.warns(BareNumberWarning, match=words) as caught:
        slip()
    assert [warning.filename for warning in caught] == [__file__]


def test_beams_that_the_library_derives_do_not_warn():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        elastic_curve(dataclasses.replace(US, EI=None))
        curvature_parts(US.solve())
        diagrams(Beam(symbols("L"), None, [Fixed(0)], [Distributed(-2 * kN / m)]))
    assert caught == []


def test_E_and_I_make_EI():
    assert US.EI.m_as(kip * ft**2) == pytest.approx(29000)
    section = Rectangle(width=100 * mm, height=120 * mm)
    assert Beam(2 * m, E=10 * GPa, I=section).EI.m_as(kN * m**2) == pytest.approx(144)
    E, I = symbols("E I")
    assert Beam(2, E=E, I=I).EI == E * I
    assert Beam(2, E=3, I=4).EI == 12
    assert float(Beam(2 * m, E=2 * GPa, I=quantity(I, cm**4)).EI / I) == pytest.approx(20)


def test_a_uniform_indeterminate_beam_needs_EI_only_to_bend():
    q, L = symbols("q L")
    numeric = Beam(8, supports=[Fixed(0), Roller(8)], loads=[Distributed(-1)]).solve()
    exact = Beam(L, supports=[Fixed(0), Roller(L)], loads=[Distributed(-q)]).solve()
    assert numeric.reactions[1].force.m == pytest.approx(3)
    assert numeric.moment(0).m == pytest.approx(-8)
    assert (exact.reactions[1].force, exact.moment(0)) == (3 * q * L / 8, -q * L**2 / 8)
    for result in (numeric, exact):
        for part in ("slope", "deflection"):
            with pytest.raises(ModelError, match="give its EI"):
                getattr(result, part)


def test_decimals_in_give_decimals_out():
    EI = symbols("EI")
    beam = Beam(7.5, EI, [Pin(0), Roller(6.2)], [Distributed(-10)])
    result, worked = beam.solve(), moment_area(beam)
    curve, peak = result.deflection, result.deflection.peak()
    values = [peak.value, peak.at, curve(3), curve.stretches[0].formula, curve.macaulay]
    values += [result.reactions[0].force, *result.moment.zeros(), worked.deflection(3)]
    values += [worked.peak.value, METHODS["Macaulay's method"](beam).slope_formulas[0].formula]
    for value in values:
        assert value.has(sympy.Float) and all(n.q == 1 for n in value.atoms(sympy.Rational))
    numeric = dataclasses.replace(beam, EI=1).solve().deflection.peak().value.m
    assert float(peak.value * EI) == pytest.approx(numeric, rel=1e-11)


def test_whole_numbers_give_fractions_until_a_decimal_is_asked_or_needed():
    EI = symbols("EI")
    curve = Beam(8, EI, [Pin(0), Roller(7)], [Distributed(-10.0)]).solve().deflection
    assert curve(1).as_coeff_Mul()[0].is_Rational
    assert curve(1.3).as_coeff_Mul()[0].is_Float
    assert curve.peak().value.as_coeff_Mul()[0].is_Float


def test_brackets_are_written_with_x_first():
    P, L = symbols("P L")
    beam = Beam(2 * L, supports=[Pin(0), Roller(2 * L)], loads=[Force(-P, L)])
    assert "P*⟨x − L⟩^1" in repr(beam.solve().moment.in_brackets())


def test_a_rigidity_of_one_or_in_metres_brings_no_warning():
    assert Beam(2 * m, 1, [Fixed(0)], [Force(-5 * kN, 2 * m)]).solve().moment(0).m == -1e4
    assert Beam(2, 8 * kN * m**2, [Fixed(0)], [Force(-5 * kN, 2)]).solve().moment(1).m == -5e3


def test_a_bare_position_that_falls_off_a_beam_in_feet_is_explained():
    with pytest.raises(ModelError, match="no unit is taken in metres"):
        Beam(20 * ft, supports=[Fixed(20)])


def test_supports_in_the_place_of_the_rigidity_are_explained():
    with pytest.raises(ModelError, match="second argument is EI"):
        Beam(20 * ft, [Fixed(0)], [Force(-1 * kip, 5 * ft)])


def test_a_us_beam_with_a_symbol_gives_decimals_and_names_their_units():
    found = Beam(12 * ft, symbols("EI"), [Fixed(0)], [Force(-2 * kip, 12 * ft)]).solve()
    assert found.deflection.peak().at.is_Float
    assert repr(found).endswith("Forces in N, lengths in m.")


def test_a_peak_in_symbols_is_written_like_every_other_formula():
    q, L, EI = symbols("q L EI")
    peak = Beam(L, EI, [Fixed(0)], [Distributed(-q)]).solve().deflection.peak()
    assert repr(peak) == "Extreme(value=-q*L^4/(8*EI), at=L)"
