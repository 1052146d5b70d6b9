"""Every unit that an answer may name, in English and Spanish, with its size and dimension."""

from __future__ import annotations

from math import pi
from typing import NamedTuple

Dimension = tuple[float, ...]
"""The powers of length, mass, time, temperature and angle."""

PLAIN: Dimension = (0, 0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0, 0)
MASS: Dimension = (0, 1, 0, 0, 0)
TIME: Dimension = (0, 0, 1, 0, 0)
TEMPERATURE: Dimension = (0, 0, 0, 1, 0)
ANGLE: Dimension = (0, 0, 0, 0, 1)
FORCE: Dimension = (1, 1, -2, 0, 0)
LINE_LOAD: Dimension = (0, 1, -2, 0, 0)
STRESS: Dimension = (-1, 1, -2, 0, 0)
MOMENT: Dimension = (2, 1, -2, 0, 0)
POWER: Dimension = (2, 1, -3, 0, 0)
SPEED: Dimension = (0, 0, -1, 0, 1)

GRAVITY = 9.80665
_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237
_LBF = _POUND * GRAVITY


class Measure(NamedTuple):
    """A unit: how it is echoed, its size in SI, and its dimension."""

    symbol: str
    factor: float
    dimension: Dimension


# Each row: the symbol, the size in SI, and the other names. Plurals are not listed. A name under
# two dimensions (kg, lb, ', min) means whichever fits the question.
_UNITS: dict[Dimension, list[tuple[str, float, str]]] = {
    LENGTH: [
        ("μm", 1e-6, "um μ micron micra"),
        ("in", _INCH, 'inch pulgada pulg plg "'),
        ("ft", _FOOT, "foot feet pie '"),
        ("yd", 3 * _FOOT, "yard yarda"),
        ("thou", _INCH / 1000, ""),
        ("m", 1, "mt mtr"),
    ],
    FORCE: [
        ("kgf", GRAVITY, "kp kg kgr kilo kilogram kilogramo kilopond kilopondio"),
        ("tf", 1000 * GRAVITY, "t tn ton tonf tnf tonne tonelada Mp megapond"),
        ("lbf", _LBF, "lb pound libra"),
        ("kip", 1000 * _LBF, "k K klb klbf kipf kilopound kilolibra"),
        ("ozf", _LBF / 16, "oz ounce onza"),
        ("N", 1, "Nw"),
    ],
    MASS: [
        ("kg", 1, "kgr kilo kilogram kilogramo"),
        ("g", 1e-3, "gr gram gramo"),
        ("t", 1000, "tn ton tonne tonelada Mg"),
        ("lb", _POUND, "lbm pound libra"),
        ("slug", _LBF / _FOOT, ""),
    ],
    LINE_LOAD: [("plf", _LBF / _FOOT, ""), ("klf", 1000 * _LBF / _FOOT, "")],
    STRESS: [
        ("psi", _LBF / _INCH**2, ""),
        ("ksi", 1e3 * _LBF / _INCH**2, "kpsi"),
        ("Msi", 1e6 * _LBF / _INCH**2, "Mpsi"),
        ("psf", _LBF / _FOOT**2, ""),
        ("ksf", 1e3 * _LBF / _FOOT**2, ""),
        ("bar", 1e5, ""),
        ("atm", 101325, "atmosphere atmosfera"),
    ],
    POWER: [
        ("hp", 550 * _FOOT * _LBF, "horsepower"),
        ("CV", 75 * GRAVITY, "PS caballo"),
    ],
    TIME: [
        ("s", 1, "sec seg second segundo"),
        ("ms", 1e-3, "millisecond milisegundo"),
        ("min", 60, "minute minuto"),
        ("h", 3600, "hr hour hora"),
    ],
    ANGLE: [
        ("°", pi / 180, "deg degree grado"),
        ("rev", 2 * pi, "r revolution revolucion turn vuelta cycle ciclo"),
        ("arcmin", pi / 180 / 60, "' min minute minuto arcminute"),
        ("arcsec", pi / 180 / 3600, '" sec seg second segundo arcsecond'),
    ],
    SPEED: [("rpm", 2 * pi / 60, ""), ("rps", 2 * pi, "cps")],
    TEMPERATURE: [
        ("K", 1, "kelvin degK"),
        ("°C", 1, "C degC celsius centigrade centigrado"),
        ("°F", 5 / 9, "F degF fahrenheit"),
    ],
    PLAIN: [
        ("%", 1e-2, "percent porciento pct"),
        ("‰", 1e-3, "permille mε millistrain"),
        ("με", 1e-6, "μ u ue μe micro microstrain μstrain ustrain microdeformacion ppm"),
        ("", 1, "dimensionless adimensional times veces strain"),
    ],
}

_PREFIXES = {
    "n": (1e-9, "nano"),
    "μ": (1e-6, "micro"),
    "u": (1e-6, "micro"),
    "m": (1e-3, "milli mili"),
    "c": (1e-2, "centi"),
    "d": (1e-1, "deci"),
    "da": (1e1, "deca deka"),
    "": (1.0, ""),
    "k": (1e3, "kilo"),
    "M": (1e6, "mega"),
    "G": (1e9, "giga"),
    "T": (1e12, "tera"),
}
# Each row: the symbol, the size in SI, the dimension, the names, and the prefixes in use.
_PREFIXED = [
    ("m", 1.0, LENGTH, "meter metre metro", "n μ m c d k"),
    ("N", 1.0, FORCE, "newton", "m da k M G"),
    ("Pa", 1.0, STRESS, "pascal", "m k M G T"),
    ("J", 1.0, MOMENT, "joule julio", "m k M"),
    ("W", 1.0, POWER, "watt vatio watio", "m k M G"),
    ("rad", 1.0, ANGLE, "radian", "μ u m"),
    ("Hz", 2 * pi, SPEED, "hertz hercio hertzio", "k"),
]

SMALL_PREFIX = {"mN": "MN", "mPa": "MPa", "mJ": "MJ", "mW": "MW"}
"""Units that are meant only when typed exactly so. In any other case they are their large twins."""


def _names() -> dict[str, list[Measure]]:
    names: dict[str, list[Measure]] = {}

    def add(measure: Measure, spellings: list[str]) -> None:
        for spelling in filter(None, spellings):
            known = names.setdefault(spelling, [])
            if not any(other.dimension == measure.dimension for other in known):
                known.append(measure)

    for symbol, factor, dimension, words, prefixes in _PREFIXED:
        for prefix in ["", *prefixes.split()]:
            size, starts = _PREFIXES[prefix]
            spelled = [start + word for start in starts.split(" ") for word in words.split()]
            add(Measure(prefix + symbol, size * factor, dimension), [prefix + symbol, *spelled])
    for dimension, rows in _UNITS.items():
        for symbol, factor, others in rows:
            add(Measure(symbol, factor, dimension), [symbol, *others.split()])
    return names


NAMES = _names()
"""What each name can mean, as it is properly spelled."""
