import copy
import operator
import pickle
import subprocess
import sys

import numpy as np
import pint
import pytest
from pytest import approx

from resmat_lib import Beam, Circle, Force, Pin, Roller, sketch
from resmat_lib.errors import DimensionError
from resmat_lib.figures import diagrams
from resmat_lib.notation.systems import units_of
from resmat_lib.units import CV, Hz, N, Quantity, ft, kN, m, mm, rad, rpm, s, to_si, ureg

MAKERS = {
    "class": pint.Quantity,
    "text": lambda number, unit: pint.Quantity(f"{number} {unit}"),
    "unit": lambda number, unit: number * pint.Unit(unit),
    "registry": lambda number, unit: pint.get_application_registry().Quantity(number, unit),
}


@pytest.fixture(params=MAKERS)
def foreign(request):
    return MAKERS[request.param]


def test_importing_changes_nothing_for_the_user_and_pickles_cross_processes():
    program = """
import pickle, sys, pint
registry, operators = pint.get_application_registry().get(), dict(vars(pint.Quantity))
from resmat_lib.units import Quantity, kN, m, rpm
speed, power, unit = pickle.load(sys.stdin.buffer)
assert type(speed) is Quantity and round(speed.m_as(rpm)) == 900
assert str(power) == "3 CV" and unit == kN * m
assert "matplotlib" not in sys.modules
assert pint.get_application_registry().get() is registry and operators == vars(pint.Quantity)
assert str((1 / pint.Quantity(50, "Hz")).to("ms")) == "20.0 millisecond"
import matplotlib.units
assert [kind for kind in matplotlib.units.registry if issubclass(kind, pint.Quantity)] == [Quantity]
settings = dict(matplotlib.rcParams.copy().find_all("^(?!backend)"))
from resmat_lib.figures import Drawing
Drawing().svg()
assert settings == dict(matplotlib.rcParams.find_all("^(?!backend)"))
"""
    sent = pickle.dumps((15 * Hz, 3 * CV, kN * m))
    subprocess.run([sys.executable, "-c", program], input=sent, check=True)


@pytest.mark.parametrize(
    "name",
    [
        "add",
        "sub",
        "mul",
        "truediv",
        "floordiv",
        "mod",
        "iadd",
        "isub",
        "imul",
        "itruediv",
        "eq",
        "ne",
        "lt",
        "le",
        "gt",
        "ge",
    ],
)
def test_another_registrys_quantity_mixes_on_either_side(foreign, name):
    operation = getattr(operator, name)
    assert repr(operation(foreign(5, "kN"), 2000 * N)) == repr(operation(5 * kN, 2000 * N))
    assert repr(operation(2000 * N, foreign(5, "kN"))) == repr(operation(2000 * N, 5 * kN))


def test_another_registrys_quantity_mixes_with_units_and_numpy(foreign):
    force = foreign(5, "kN")
    assert [str(each) for each in (force * m, force / m, m * force)] == [
        "5 kN·m",
        "5 kN/m",
        "5 m·kN",
    ]
    assert np.hypot(force, 12 * kN).m_as(kN) == approx(13)
    assert divmod(force, 2 * kN) == (2, 1 * kN)
    assert Quantity(force, N).magnitude == 5000
    assert pint.Unit("kN") * m == kN * m


def test_another_registrys_hertz_is_a_turn_per_second(foreign):
    assert to_si(foreign(50, "Hz"), rad / s, "the speed") == approx(100 * np.pi)
    assert (foreign(50, "Hz") + 0 * rpm).m_as(rpm) == approx(3000)


def test_a_unit_that_only_the_user_defined_is_converted():
    mine = pint.UnitRegistry(["meter = [length]", "vara = 0.836 * meter"])
    assert to_si(2 * mine.vara, m, "the span") == approx(1.672)
    with pytest.raises(DimensionError, match="is a length"):
        to_si(2 * mine.vara, N, "the load")


def test_a_model_takes_both_registries_at_once(foreign):
    span = foreign(10, "ft")
    beam = Beam(span, supports=[Pin(0), Roller(10 * ft)], loads=[Force(foreign(-8, "kN"), 5 * ft)])
    for each in (beam, copy.deepcopy(beam), pickle.loads(pickle.dumps(beam))):
        assert each.solve().moment.max().value.m_as(kN * ft) == approx(20)
    assert units_of(span, 1 * ft).length == units_of(1 * ft, span).length == ft
    assert not diagrams(beam.solve()).problems()
    assert sketch(Circle(foreign(20, "mm"))).texts() == sketch(Circle(20 * mm)).texts()


def test_pints_own_ways_of_making_and_using_quantities_work():
    assert Quantity("5 kN") == ureg("5 kN") == Quantity(5 * kN) == Quantity(5000 * N, kN) == 5 * kN
    assert {kN: 1}[ureg.Unit("kN")] == 1 and hash(1 * kN) == hash(1000 * N)
    x = np.linspace(0, 2, 3) * m
    x += 1000 * mm
    x *= kN
    assert list(np.concatenate([x, x])[:3].m_as(kN * m)) == [1, 2, 3]
    assert np.sqrt(x * x).units == x.units
    assert ([1, 2] * m).sum() == (np.array([3.0]) / m)[0] * m**2
