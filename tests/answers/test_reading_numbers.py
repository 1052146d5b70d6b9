from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.checking import check
from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.answers.parsing.unit_names import NAMES
from resmat_lib.units import ureg


def number(value, unit, tolerance=1e-3):
    si = ureg.Quantity(value, unit).to_base_units().magnitude
    return Expected(Shape("R", "number", unit), f"{value} {unit}", si, tolerance)


# Each answer, and the ways of typing it, with " | " between them.
FORMS = {
    (
        20.9,
        "mm",
    ): "20,9 mm | 20.9mm | 2.09 CM | 20.9 Mm | R = 20.9 mm | R≈20,9\u00a0mm. | R: 20.9 mm"
    " | 20'9 mm | 20.9 [mm] | 20.9 (mm) | (20.9 mm) | 20.9*mm | ,0209 m | 20900 µm | 20900 micras"
    " | 20,9 milímetros | 2.09 centimeters | 2.09 cms | ~20.9 mm | R_min >= 20.9 mm | '20.9 mm'"
    r" | $20{,}9\,\text{mm}$ | ２０.９ ㎜ | R = 41.8/2 = 20.9 mm | y(x = 0) = 20.9 mm | +20.9 mm",
    (1250, "N"): "1 250 N | 1\u202f250 N | 1,250 kN | 1.25 KN | 1.25 k N"
    " | 127.5 kg | 127.5 kp | 127,5 kilogramos fuerza | 0.1275 t | 0.1275 toneladas | 281 lbs"
    " | 281 pounds-force | 0.281 kips | 0.281 K | 125 daN | 0.00125 mn | 1.25 kilonewtons",
    (1250.5, "N"): "1.250,5 N | 1,250.5 N | 1 250,5 N",
    (1234567, "N"): "1,234,567 N | 1.234.567 N | 1 234 567 N",
    (5000, "N*m"): "5 kNm | 5 kN-m | 5 kN·m | 5000 N.m | 5000 nm | 5 KNM | 5 kN m | 5 kN×m | 5 mkN"
    " | 5 kN x m | 5e6 Nmm | 500 kNcm | 5 kN por metro | 5000 newton-metres | 3688 lb·ft"
    " | 3688 ft-lbs | 3688 FTLB | 44254 lb-in. | 3.688 k-ft | 44.25 kip in | 509.9 kgm"
    " | 0.5099 Tm | 50990 kgf·cm | 5 kJ | 5 kW·s/rad",
    (0.0635, "m"): '2 1/2 in | 2-1/2" | 2½ in | 5/2 inches | 2,5 pulgadas | 6 cm 3.5 mm',
    (2.0574, "m"): "6 ft 9 in | 6'9\" | 6′ 9″ | 6'-9\" | 6ft9in | 6 pies y 9 pulgadas | 6' 9''",
    (-81.5, "inch"): "-6 ft 9 1/2 in | -6'9½\" | −6 feet, 9.5 inches",
    (-3.5, ""): "−3.5 | –3,5 | - 3.5 | -7/2 | -3 1/2 | -350 %",
    (3500, ""): "3.5×10^3 | 3.5e3 | 3,5E+03 | 3.5 x 10³ | 3.5*10**3 | 3.5 10^3 | 3.5·10^(3)",
    (0.375, ""): r"3/8 | 37.5 % | 37,5 por ciento | ⅜ | 3:8 | \frac{3}{8} | 0.375 times | 0,375",
    (2**0.5, ""): "sqrt(2) | √2 | 2^(1/2) | 2^0,5 | 2 sin(45°) | 2cos(pi/4) | 1.414",
    (80, "MPa"): "80 N/mm² | 8 kN/cm2 | 816 kg/cm2 | 80 mpa | 80 Mpa | 80 M Pa | 80 N mm^-2"
    " | 80 N·mm⁻² | 80 N/(mm^2) | 80 N / mm 2 | 80 megapascales | 800 bar | 11.6 KSI | 11 603 psi"
    " | 11603 libras por pulgada cuadrada | 11603 lb per sq. in. | 8158 t/m2 | 80 MN/m**2",
    (2, "deg"): "2° | 2º | 2 deg | 0.0349 rad | 2 grados | 34.9 mrad | pi/90 rad | π/90 radianes"
    " | 120' | 1°59'60\" | 1° 60′ | θ = 2 DEGREES | 1/180 turn",
    (0.5, "deg/m"): "0.5 °/m | 0,5 grados por metro | 0.008727 rad/m | 0.1524 deg/ft"
    " | 0.008727 1/m | 8.727e-6 rad/mm",
    (900, "rpm"): "15 Hz | 900 rpm | 94.2 rad/s | 900 R.P.M. | 900 rev/min | 900 min⁻¹ | 15 hz"
    " | 15 vueltas por segundo | 900 revoluciones por minuto | 30 pi rad/seg | 15 rps",
    (294.2, "kW"): "400 CV | 400 cv | 400 c.v. | 400 caballos de vapor | 294.2 KW | 0.2942 mw"
    " | 294.2 kilovatios | 294.2 kN·m/s",
    (298.3, "kW"): "400 hp | 400 HP | 400 horsepower",
    (717e-6, ""): "717 µ | 717 με | 717 microstrain | 0.717 mm/m | 0.717 ‰ | 717x10-6 | 717·10⁻⁶",
    (717, "microstrain"): "717 µ | 717e-6 | 717 µrad | 0.0717 %",
    (416.2, "cm**4"): "416.2 cm4 | 416.2 cm⁴ | 10 in^4 | 4.162e6 mm^4 | 416,2 cm a la cuarta",
    (4, "kN/m"): "4 N/mm | 4 kN por metro | 407.9 kg/m | 274.1 plf | 274.1 lb/ft",
    (8000, "kN*m**2"): "8000 kNm2 | 8 MN·m² | 8e12 N-mm^2",
    (0.02, "1/m"): "0.02 1/m | 0.02 /m | 0.02 m^-1 | 0.02 m-1 | 0.02 (1/m) | 0.02 rad/m | 2e-5/mm",
    (50, "kN*m/rad"): "50 kNm/rad | 872.7 N·m/° | 50 kN·m",
    (30, "K"): "30 K | 30 °C | 30ºC | 30 ℃ | 54 °F | 30 grados centígrados | 54 degrees F",
    (12e-6, "1/K"): "12e-6 /°C | 12e-6 1/K | 12 µ/°C | 6.667e-6 per °F",
    (20, "kg"): "20 kg | 44.09 lb | 0.02 t | 20000 g",
    (6, ""): "6 | six | Seis | 6.0 | n = 6 | 6× | 6 [-]",
}


@pytest.mark.parametrize("answer", FORMS, ids=str)
def test_every_form_is_read_as_its_value_and_as_no_other(answer):
    value, unit = answer
    for typed in FORMS[answer].split(" | "):
        feedback = check(number(value, unit), typed)
        assert feedback.correct, (typed, feedback)
        assert check(number(value, unit), feedback.reading).correct, (typed, feedback)
        for other in (1.05 * value, -value, 10 * value):
            assert not check(number(other, unit, 0.01), typed).correct, typed


def test_the_table_of_units_agrees_with_pint():
    spelled = {"°": "deg", "rev": "turn", "°C": "K", "°F": "degR", "Msi": "Mpsi", "": "m/m"}
    spelled |= {"plf": "lbf/ft", "klf": "kip/ft", "psf": "lbf/ft**2", "ksf": "kip/ft**2"}
    spelled |= {"με": "microstrain", "‰": "mm/m"}
    for measure in {measure for meanings in NAMES.values() for measure in meanings}:
        known = measure_of(spelled.get(measure.symbol, measure.symbol))
        assert measure.factor == pytest.approx(known.factor, rel=1e-9), measure
        assert measure.dimension == known.dimension, measure


@pytest.mark.parametrize(
    ("value", "unit", "typed"),
    [
        (2087, "mm", "2.087 mm"),
        (125, "N", "0,125 N"),
        (500, "mm**2", "500 mm"),
        (500, "m**2", "500 mm"),
        (5, "N*m", "5 MN"),
        (5, "kip*m", "5 km"),
        (5, "nm", "5 Nm"),
        (5, "MN", "5 mN"),
        (80, "MPa", "80 mPa"),
        (5, "N*m", "5 N·m/rad"),
        (2, "", "2 rad"),
        (2, "rad", "2"),
        (2, "deg/m", "2 1/m"),
        (15, "Hz", "15 1/s"),
        (15, "rad/s", "15 1/s"),
        (15, "rad/s", "15 Hz"),
        (21600, "rad", "1 rev/min"),
        (20, "mm", "20 mm or 30 mm"),
        (30, "mm", "R = 20 mm or R = 30 mm"),
        (20, "mm", "-R = 20 mm"),
        (6, "mm", "2 3 mm"),
        (5, "kN", "5 kN downwards"),
        (123, "mm", "1.2.3 mm"),
    ],
)
def test_a_lookalike_of_the_answer_is_refused(value, unit, typed):
    assert not check(number(value, unit), typed).correct


@pytest.mark.parametrize(
    "typed",
    ["9**9**9", "9^9^9^9", "(" * 5000, "(" * 400 + "1" + ")" * 400, "1e999999", "9" * 999, "1/0"]
    + ["sqrt " * 150 + "2", "1 " + "m*" * 300 + "m", "1 m^99999", "nan", "inf", "sqrt(-1)"]
    + ["__import__('os').getcwd()", "(9^99)^99", "exp(exp(99))", "1 m " * 200],
    ids=lambda typed: typed[:12],
)
def test_explosive_or_meaningless_text_is_refused(typed):
    assert check(number(pi, ""), typed).diagnosis == "unreadable"


@given(
    st.floats(1e-4, 1e9),
    st.sampled_from([1, -1]),
    st.sampled_from(["{:.5g}", "{:.6e}", "{:,.9f}", "{!r}"]),
    st.sampled_from([",.", ".,", " ,", " ."]),
    st.sampled_from(["mm", "kN*m", "MPa", "kgf/cm**2", "deg/m", "rpm", "inch**4", "kip*ft", "CV"]),
    st.sampled_from(["{:~P}", "{:~C}", "{:D}"]),
)
@settings(max_examples=300)
def test_a_written_quantity_reads_back(size, sign, digits, marks, unit, spelling):
    text = digits.format(sign * size).translate(str.maketrans(",.", marks))
    typed = f"{text} {spelling.format(ureg.Unit(unit))}"
    assert check(number(sign * size, unit), typed).correct


PIECES = "1 0 25 1,250 . , - + / * ^ ( ) [ ] e x = : ' \" ° % µ ½ ² ⁻ √ pi m kN ft in por sq min \\"


@given(st.text(max_size=30) | st.lists(st.sampled_from([*PIECES.split(), " "])).map("".join))
@settings(max_examples=600)
def test_no_text_breaks_the_reader(typed):
    for text in (typed, "2 " + typed, "6 ft " + typed):
        feedback = check(number(1234.5, "mm"), text)
        assert feedback.diagnosis != "unchecked"
        assert feedback.message
