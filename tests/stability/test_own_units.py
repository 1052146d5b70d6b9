"""Stability models are drawn, printed and refused in the units that they were given in."""

import warnings

import pytest

from resmat_lib import Beam, Circle, Fixed, Force, Pin, Spring, beam_column, buckle, sketch
from resmat_lib.errors import BareNumberWarning, ModelError
from resmat_lib.figures.engine.marks import Label
from resmat_lib.stability import (
    Arm,
    Bar,
    Column,
    Hinge,
    Linkage,
    Profile,
    RigidBar,
    SteelASD,
    TangentModulus,
    Truss,
    buckle_in_planes,
    smallest_size,
)
from resmat_lib.units import GPa, MPa, N, cm, ft, inch, kgf, kip, kN, ksi, m, mm

POST = Beam(10 * ft, 400 * kip * ft**2, [Fixed(0)])
STEEL = SteelASD(29000 * ksi, 36 * ksi)
ROD = Column(5 * ft, Circle(1 * inch), 29000 * ksi)
BAR = Linkage(200 * cm, [Pin(0), Spring(200 * cm, k=3 * kgf / cm)], loads=[Force(1 * kgf, 1 * m)])
ARMED = Linkage(2 * ft, [Pin(0), Arm(0, 1 * ft, 6 * kip / ft)])


def bracket(x=4 * ft, load=6 * kip, bar=Bar("AB")):  # noqa: B008
    joints = {"A": (0, 0), "B": (x, 0), "C": (0, 3 * ft)}
    return Truss(joints, [bar, Bar("BC")], {"A": "pin", "C": "pin"}, {"B": (0, -load)})


def texts(model, **options):
    marks = [mark for panel in sketch(model, **options).panels for mark in panel.marks]
    return " ".join(mark.text for mark in marks if isinstance(mark, Label))


def test_results_print_in_the_models_units_and_stay_in_si():
    found = buckle(POST)
    assert repr(found) == "<Buckles at 9.87 kip, with K = 2>"
    assert found.load.units == N
    assert "x = 10 ft" in repr(found.mode)
    assert repr(buckle(BAR)) == "<Buckles at 600 kgf>"
    assert repr(buckle(ARMED)) == "<Buckles at 3 kip>"
    assert repr(buckle(Beam(1, 4, [Fixed(0)]))) == "<Buckles at 9.87 N, with K = 2>"


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: beam_column(POST, 2 * buckle(POST).load), r"critical load, 9\.8696 kip"),
        (lambda: BAR.deflection(1 * m, 700 * kgf), "critical load, 600 kgf"),
        (lambda: ROD.peak_stress([1, 99] * kip), "compression of 99 kip"),
        (lambda: ROD.longest(99 * kip, STEEL), r"only 67\.86 kip"),
        (lambda: STEEL.slenderness_for(30 * ksi), r"only 21\.6 ksi, less than 30 ksi"),
        (lambda: buckle_in_planes(POST, Beam(9 * ft, POST.EI, [Fixed(0)])), "10 ft .* 9 ft"),
        (lambda: smallest_size(lambda R: Column(9 * ft, Circle(R)), 1e12 * kip, STEEL), "ft carr"),
    ],
)
def test_refusals_are_in_the_models_units(ask, words):
    with pytest.raises(ModelError, match=words):
        ask()


def test_sketches_are_in_the_models_units():
    bent = texts(beam_column(POST, buckle(POST).load / 2, bow=0.5 * inch))
    assert all(text in bent for text in ("4.935 kip", "0.5 in", "10 ft"))
    for load in (6 * kip, (6 * kip).to(N)):
        assert all(text in texts(bracket(load=load), forces=True) for text in ("10 kip", "4 ft"))
    assert all(text in texts(ROD, compression=(3 * kip).to(N)) for text in ("5 ft", "3 kip"))


def test_a_bar_takes_its_modulus_and_second_moment_apart():
    assert Bar("AB", E=3 * ksi, I=2 * inch**4) == Bar("AB", 6 * ksi * inch**4)
    for given in ({"E": 3}, {"EI": 1, "E": 3, "I": 2}):
        with pytest.raises(ModelError, match="both E and I"):
            Bar("AB", **given)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Column(120, Circle(1 * inch)),
        lambda: Column(3 * m, Circle(20 * mm), E=200),
        lambda: Column(3 * m, Circle(20 * mm), eccentricity=5),
        lambda: Column(3 * m, Profile(50 * cm**2, 8), E=200),
        lambda: ROD.peak_stress(40),
        lambda: ROD.capacity(36),
        lambda: SteelASD(200 * GPa, 250),
        lambda: TangentModulus([(0.001, 200), (0.005, 300 * MPa)]),
        lambda: beam_column(POST, 5),
        lambda: beam_column(POST, 5 * kip, eccentricity=(0, 1)),
        lambda: bracket(x=4),
        lambda: bracket(load=6),
        lambda: bracket(bar=Bar("AB", 50)),
        lambda: bracket(bar=RigidBar("AB", couple=5)),
        lambda: Linkage(2 * ft, [Fixed(0)], [Hinge(1 * ft, k_rot=5)]),
        lambda: Linkage(2 * ft, [Pin(0), Spring(2 * ft, k=5)]),
    ],
)
def test_a_bare_number_among_other_units_is_warned_of(make):
    with pytest.warns(BareNumberWarning):
        make()


def test_models_given_wholly_in_units_bring_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        sketch([ROD, BAR, bracket(bar=Bar("AB", 9 * kN * m**2, K=2))])
        sketch(Linkage(2 * ft, [Pin(0), Arm(0, 1 * ft, 6 * kip / ft)]), mode=1)
        ROD.longest(10 * kip, STEEL)
        smallest_size(lambda R: Column(9 * ft, Circle(R), K=2), 10 * kip, STEEL)
