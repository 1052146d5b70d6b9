"""Torsion models are drawn, printed and refused in the units that they were given in."""

import re
import warnings
from dataclasses import replace

import numpy as np
import pint
import pytest
from pytest import approx

from resmat_lib import Box, Circle, ISection, Rectangle, Segment, Shaft, Torque, Tube
from resmat_lib.errors import BareNumberWarning, ModelError
from resmat_lib.figures import diagrams, sketch
from resmat_lib.figures.torsion.yielding import plastic_state
from resmat_lib.torsion import (
    BoltCircle,
    DistributedTorque,
    ElasticPlastic,
    Flange,
    Gear,
    GearTrain,
    HelicalSpring,
    Misfit,
    NonlinearBar,
    castigliano,
    fillet_factor,
    impact,
    smallest,
)
from resmat_lib.units import (
    GPa,
    MPa,
    N,
    Pa,
    cm,
    deg,
    ft,
    hp,
    inch,
    kgf,
    kip,
    kN,
    ksi,
    lbf,
    m,
    mm,
    psi,
    rpm,
)

G = 11.5e6 * psi
US = Segment(4 * ft, Circle(1 * inch), G)
SI = Segment(1 * m, Circle(20 * mm), 80 * GPa)
LOADED = Shaft([US], [0 * ft], [Torque(12 * kip * inch, at=4 * ft)])
HELD = Shaft([US], [4 * ft])
STEEL = ElasticPlastic(G, 20 * ksi)
BAR = NonlinearBar(4 * ft, Circle(1 * inch), STEEL)
FLANGED = 4 * inch, 6 * inch, 0.5 * inch, 0.25 * inch
EVERY = ["torque", "twist", "twist_rate", "stress"]
METRIC = re.compile(r"\b(mm|m|N|kN|Pa|MPa|GPa)\b")


def train(first=None, second=None):
    driver = replace(LOADED, fixed=[], torques=[Torque(12 * kip * inch, at=0 * ft)])
    first, second = first or {"radius": 3 * inch}, second or {"radius": 9 * inch}
    return GearTrain([(Gear(driver, 4 * ft, **first), Gear(HELD, 0 * ft, **second))])


def test_a_result_is_in_si_and_is_printed_in_the_units_given():
    result = LOADED.solve()
    assert result.max_stress.units == Pa and result.reactions[0].torque.units == N * m
    assert "max_stress 7.639 ksi" in repr(result)
    assert repr(result.reactions) == "(TorqueReaction(at=0 ft, torque=-12 kip·in),)"
    assert "12 kip·in" in repr(result.torque.peak())
    assert "tooth_forces=[4 kip]" in repr(train().solve())
    assert "torque=36 kip·in" in repr(train().solve()[HELD].reactions)
    assert "torque=10 kip·in" in repr(BAR.load(torque=35 * kip * inch).unload(to=10 * kip * inch))
    assert "torque=0 kip·in" in repr(BAR.load(torque=35 * kip * inch).unload())


@pytest.mark.parametrize(
    "draw",
    [
        lambda: diagrams(LOADED, EVERY),
        lambda: diagrams(train().solve()[HELD]),
        lambda: diagrams(impact(HELD, 0 * ft, energy=20 * ft * lbf)),
        lambda: diagrams(replace(HELD, torques=[Torque.from_power(50 * hp, 900 * rpm, 0 * ft)])),
        lambda: diagrams(replace(HELD, torques=[DistributedTorque(50 * lbf * ft / ft)])),
        lambda: sketch(train({"radius": 3 * inch, "teeth": 20}, {"teeth": 60})),
        lambda: sketch(Shaft([replace(US, section=kind(*FLANGED)) for kind in (Box, ISection)])),
        lambda: plastic_state(BAR.load(core_radius=0.5 * inch), released=True),
    ],
)
def test_a_us_model_is_drawn_with_no_metric_unit(draw):
    drawing = draw()
    assert not METRIC.findall(re.sub(r"\$.*?\$", "", " ".join(drawing.texts())))
    assert drawing.problems() == []


def test_a_shaft_in_kgf_and_cm_is_drawn_in_them():
    bar = Segment(150 * cm, Circle(3 * cm), 8.4e5 * kgf / cm**2)
    drawing = diagrams(Shaft([bar], [0], [DistributedTorque(40 * kgf * cm / cm)]), EVERY)
    wanted = {"$T$ (kgf·cm)", "$τ_max$ (kgf/cm²)", "$dφ/dx$ (°/m)", "40 kgf·cm/cm", "6000 kgf·cm"}
    assert wanted <= set(drawing.texts())


def test_a_shaft_may_be_made_of_quantities_from_pints_own_registry():
    def shaft(R):
        return Shaft(
            [replace(US, section=Circle(R))], [0], [Torque(pint.Quantity(12, "kip*in"), 4 * ft)]
        )

    assert "7.639 ksi" in repr(shaft(pint.Quantity(1, "in")).solve())
    found = smallest(shaft, (0.1 * inch, pint.Quantity(5, "in")), stress=7.6394 * ksi)
    assert found.value.m == approx(1, rel=1e-4)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Gear(HELD, 5 * ft, 3 * inch), "x = 5 ft, is off the shaft, .* 0 to 4 ft"),
        (lambda: LOADED.solve().twist(5 * ft), "x = 5 ft is off"),
        (lambda: Shaft([US], [2 * ft, 24 * inch]), "twice at x = 2 ft"),
        (lambda: replace(HELD, misfits=[Misfit(1 * deg, 4 * ft)]), "x = 4 ft"),
        (lambda: replace(HELD, torques=[DistributedTorque(1 * kip, 3 * ft, 1 * ft)]), "3 ft to 1"),
        (lambda: replace(LOADED, fixed=[]).solve(), "12 kip·in is left over"),
        (lambda: BAR.twist(50 * kip * inch), "50 kip·in is more than .* 41.8879 kip·in"),
        (lambda: BAR.load(torque=5 * kip * inch).unload(1 * kip * ft), "1 kip·ft: .* 0.416667"),
        (lambda: BoltCircle(8, 2 * inch, 1 * inch), "radius 1 in .* radius 2 in"),
        (lambda: HelicalSpring(1 * inch, 2 * inch, 5, G), "radius 2 in .* of 1 in"),
        (lambda: fillet_factor(D=1 * inch, d=2 * inch, r=0.1 * inch), "D = 1 in and d = 2 in"),
        (lambda: smallest(lambda _: LOADED, (1 * inch, 2 * inch), stress=1 * psi), "1 in and 2 in"),
    ],
)
def test_a_us_model_is_refused_in_its_units(build, words):
    with pytest.raises(ModelError, match=words):
        build()


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (
            lambda: Shaft([US], [0], [Torque(1 * kip * ft, at=1)]),
            "`at` of Torque, 1, is read as 1 m",
        ),
        (lambda: Shaft([US], [0], [Torque(12, at=1 * ft)]), "read as 12 N·m"),
        (lambda: Shaft([SI], [0], [Torque(1 * kN * m, 1 * m), Torque(2, 1 * m)]), "as 2 N·m"),
        (lambda: Shaft([Segment(1 * m, Circle(20 * mm), 80)]), "read as 80 Pa"),
        (lambda: Shaft([Segment(1 * m, Circle(20), 80 * GPa)]), "read as 20 m"),
        (lambda: Shaft([Segment(500, Circle(20 * mm), 80 * GPa)]), "read as 500 m"),
        (lambda: castigliano(LOADED, 1), "read as 1 m"),
        (lambda: LOADED.section_at(1), "read as 1 m"),
        (lambda: LOADED.solve().twist(1), "read as 1 m"),
        (lambda: Gear(HELD, 0, radius=0.25), "read as 0.25 m"),
        (lambda: Torque.from_power(50 * hp, 900, at=0), "900 rad/s"),
        (lambda: ElasticPlastic(80 * GPa, 140), "140 Pa"),
        (lambda: BAR.load(torque=35), "35 N·m"),
        (lambda: HelicalSpring(1 * inch, 0.1 * inch, 5, G).deflection(20), "20 N"),
        (lambda: Flange([BoltCircle(8, 150 * mm, 10 * mm)]).capacity(40), "40 Pa"),
        (lambda: fillet_factor(D=100 * mm, d=40 * mm, r=6), "6 m"),
    ],
)
def test_a_bare_number_beside_other_units_gives_a_warning(build, words):
    with pytest.warns(BareNumberWarning, match=words):
        build()


def test_bare_numbers_that_are_plainly_si_give_no_warning():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        Shaft([Segment(2, Tube(2, 1), 80e9)], [0], [Torque(500, at=2)])
        Shaft([SI], [0], [Torque(1, at=1)])
        HelicalSpring(0.02, 0.002, 10, 80 * GPa).deflection(100)
        castigliano(LOADED, 2 * ft)
        taper = Rectangle(1 * inch, 3 * inch), Rectangle(1 * inch, 2 * inch)
        Shaft([Segment(4 * ft, taper, G)], [0]).section_at(2 * ft)
    assert not caught


def test_teeth_give_the_ratio_and_one_radius_gives_the_force():
    by_radius, by_teeth = train().solve(), train({"teeth": 20}, {"teeth": 60}).solve()
    assert by_teeth.max_twist.m == approx(by_radius.max_twist.m)
    assert by_teeth[HELD].gear_torques[0].torque.m_as(kip * inch) == approx(-36)
    with pytest.raises(ModelError, match="its radius too"):
        _ = by_teeth.tooth_forces
    sized = train({"teeth": 20}, {"teeth": 60, "diameter": 18 * inch}).solve()
    assert sized.tooth_forces.m_as(kip) == approx([4])


def test_diameters_stand_for_radii():
    spring = HelicalSpring(coil_diameter=40 * mm, wire_diameter=4 * mm, turns=10, G=80 * GPa)
    assert spring == HelicalSpring(20 * mm, 2 * mm, 10, 80 * GPa)
    assert replace(spring, turns=5).stiffness.m == approx(8000)
    assert BoltCircle(8, diameter=0.3, bolt_diameter=0.02) == BoltCircle(8, 0.15, 0.01)


def test_a_flange_takes_many_torques():
    flange = Flange([BoltCircle(8, 150 * mm, 10 * mm), BoltCircle(4, 75 * mm, 10 * mm)])
    forces = flange.forces(np.array([1, -2, 3]) * kN * m)
    assert forces.shape == (3, 2) and forces[1].m == approx(flange.forces(2 * kN * m).m)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Gear(HELD, 0), "its radius, its diameter or"),
        (lambda: Gear(HELD, 0, teeth=20.5), "whole number"),
        (lambda: Gear(HELD, 0, 3 * inch, diameter=3 * inch), "not both"),
        (lambda: train({"teeth": 20}), "both a number of teeth"),
        (lambda: train(*({"teeth": n, "radius": 3 * inch} for n in (20, 21))), "in the ratio"),
        (lambda: HelicalSpring(coil_diameter="40 mm"), "coil diameter must be a length"),
        (lambda: NonlinearBar(4 * ft, Circle(1 * inch), STEEL, None), "`sleeves` as a list"),
        (lambda: castigliano(LOADED.solve(), 0), "not a ShaftResult"),
        (lambda: smallest(LOADED, (1 * mm, 2 * mm), stress=1 * MPa), "Give a function"),
        (lambda: diagrams(LOADED, limits={"twist": 5 * deg}), "as a pair"),
        (lambda: sketch(LOADED, labels=5), "list of texts"),
        (lambda: plastic_state(BAR), "a loaded bar"),
    ],
)
def test_a_natural_slip_is_refused_with_its_cause(build, words):
    with pytest.raises(ModelError, match=words):
        build()
