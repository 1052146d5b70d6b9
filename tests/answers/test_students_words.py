"""What students type round an answer, in English and Spanish. The samples are model-written."""

from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resmat_lib.answers.checking import check, inspect
from resmat_lib.answers.expected import VERDICTS, Expected, Shape


def number(name, si, unit, magnitude=False, tolerance=0.01):
    return Expected(Shape(name, "number", unit, magnitude), "", si, tolerance)


def formula(name, text, symbols, magnitude=False):
    return Expected(Shape(name, "expression", "", magnitude, tuple(symbols.split())), text)


def choice(text, options=VERDICTS):
    return Expected(Shape("governs", "choice", options=options), text)


STRESS = number("sigma", 111.40846e6, "MPa")
NO_TRY = "unreadable unknown_unit unknown_symbol missing_unit wrong_dimension"
SECTIONS = ("solid circle", "solid square", "I section", "circular tube", "square tube")

# Each question, then each diagnosis with what earns it. " | " stands between two samples.
SAMPLES = {
    "lead-ins": (STRESS, {
        "correct": "R/ 111,4 MPa | R// 111.4 MPa | R/. 111,4 MPa | R/111,4 MPa | Rta. 111,4 MPa"
        " | Rta: 111,4 MPa | Rpta. 111,4 MPa | Rta/ σ = 111,4 MPa | Resp.: 111,4 MPa | R. 111 MPa"
        " | Respuesta: 111,4 MPa | Ans. 111.4 MPa | Answer = 111.4 MPa | The stress is 111.4 MPa"
        " | the normal stress in the steel rod is about 111 MPa. | El esfuerzo es de 111,4 MPa"
        " | La tensión normal vale 111,4 MPa | I got 111.4 MPa | me da 111,4 MPa | a) 111.4 MPa"
        " | So, sigma = 111.4 MPa | ∴ σ ≈ 111 MPa | stress 111.4 MPa | approx. 111 MPa | ~111 MPa"
        " | unos 111 MPa | It's 111.4 MPa | The answer is: 111.4 MPa | The stress is σ = 111.4 MPa"
        " | the stress at B is 111.4 MPa | Por lo tanto, el esfuerzo es 111,4 MPa | =111.4 MPa"
        " | Final answer: σ = 111.4 MPa | the tensile stress is 111.4 MPa | aprox 111 MPa"
        " | The stress in bar 2 is 111.4 MPa | => 111.4 MPa | sigma is 111.4 MPa | σ 111.4 MPa"
        " | R:/ 111,4 MPa | R./ 111,4 MPa | The rod has a stress of 111.4 MPa | (T) 111.4 MPa",
        "wrong_sign": "The compressive stress is 111.4 MPa | minus 111.4 MPa | menos 111,4 MPa"
        " | it is negative 111.4 MPa | compresión: 111,4 MPa | C 111.4 MPa | (C) 111.4 MPa"
        " | C, 111.4 MPa",
        NO_TRY: "not 111.4 MPa | The stress is not 111.4 MPa | no es 111,4 MPa | twice 111.4 MPa"
        " | half the stress is 111.4 MPa | less than 111.4 MPa | It isn't 111.4 MPa | The stress is"
        " | el doble de 111,4 MPa | más de 111,4 MPa | 50 MPa is 111.4 MPa | no idea | > 111.4 MPa"
        " | σ ≠ 111.4 MPa | σ != 111.4 MPa | not: 111.4 MPa | menos de 111,4 MPa | 2σ = 111.4 MPa",
    }),
    "remarks": (STRESS, {
        "correct": "111,4 MPa (tracción) | 111.4 MPa (T) | 111.4 MPa T | 111.4MPa(T)"
        " | 111.4 MPa [T]"
        " | 111.4 MPa in tension | 111,4 MPa a tracción | 111.4 MPa, tensile | +111.4 MPa (tension)"
        " | 111,4 MPa de tensión | 111.4 MPa - tension | 111 MPa (approx.) | 111 MPa aprox."
        " | 111 MPa (3 s.f.) | 111.4 MPa to 4 sig figs | 111.4 MPa I think | 111.4 MPa?"
        " | 111.4 MPa!"
        " | 111,4 MPa en la barra | 111.4 MPa in bar AB | 111.4 MPa (normal stress) | 111.4 MPa max"
        " | 111.4 MPa, rounded | 111.4 MPa because σ is P/A | 111.4 N/mm2 (T) | 111.4 MPa (t)"
        " | 111.4 MPa, because it is pulled | 111.4 MPa. | 111.4 MPa in the rod, in tension",
        "wrong_sign": "111.4 MPa (C) | 111.4 MPa C | 111,4 MPa en compresión | 111.4 MPa comp.",
        NO_TRY: "111.4 MPa times 2 | 111.4 MPa times two | 111.4 MPa or not"
        " | 111.4 MPa (not tension)"
        " | 111.4 MPa at x = 2 m | 111.4 MPa if it holds | 111.4 MPa each half | 111.4 MPa squared"
        " | -111.4 MPa (T) | +111.4 MPa (C) | 111.4 MPa (T or C) | 111.4 MPa (T) (C) | 111.4 (T)"
        " | 111.4 MPa ↓ | 111.4 MPa (negative) | 111.4 MPa por 2 | 111.4 MPa veces 2"
        " | 111.4 MPa (-)"
        " | 111.4 MPa because I halve it | 111.4 MPa or more | 111,4 MPa menos | 111.4 MPa thousand"
        " | 111.4 MPa ± 1 | 111.4 +- 0.1 MPa | +/-111.4 MPa | ±111.4 MPa | --111.4 MPa",
    }),
    "two values": (STRESS, {
        "correct": "111408460 Pa = 111,4 MPa | 111.4 MPa (16.16 ksi) | 111.4 MPa = 16160 psi"
        " | 111.4 MPa or 16.2 ksi | 111,4 MPa o 1136 kg/cm2 | 111.4 MPa, i.e. 0.1114 GPa"
        " | 111.41 MPa ≈ 111 MPa | σ = P/A = 111.4 MPa | σ = P/A = 35000/314.16 = 111.4 MPa"
        " | σ = 4P/(πd²) = 111.4 MPa | 35000/314.16e-6 = 111.4 MPa | P/A -> 111.4 MPa"
        " | σ = 35 kN/314 mm² = 111.4 MPa (T) | 111.4 MPa (≈ 16.2 ksi), tension | 111.408 460 MPa"
        " | 1,114×10^8 Pa = 111,4 MPa | 111,408,460 Pa = 111.408 MPa | 111.4 MPa (1.114×10⁸ Pa)"
        " | σ = 35 kN/A = 111.4 MPa | 111.4 MPa = 111.4 N/mm^2 | 111.4 MPa (T) = 16.16 ksi (T)",
        NO_TRY: "sigma = 50 MPa o sigma = 111.4 MPa | 50 MPa = 111.4 MPa | 111.4 MPa = 50 MPa"
        " | σ = 50 MPa = 111.4 MPa | 111.4 MPa (20 ksi) | 111.4 MPa; 50 MPa | 111 MPa or 112 MPa"
        " | 111.4 MPa = 111.4 kPa | 111.4 Pa = 111.4 MPa | -111.4 MPa = 111.4 MPa | 2 = 111.4 MPa"
        " | 35 kN = 111.4 MPa | σ = 111.4 MPa, δ = 0.5 mm | 111.4 MPa 50 MPa | 111.4 MPa / 50 MPa"
        " | σ = 35000/100 = 111.4 MPa | 0,1114 GPa = 111.4 MPa | 111.4 MPa y 50 MPa | 111, 4 MPa"
        " | σ = maybe 50 MPa = 111.4 MPa | 50 MPa sigma = 111.4 MPa | σ = 50 N/mm² ish = 111.4 MPa"
        " | 111.5 MPa = 111.4 MPa | σ = 50 furlongs = 111.4 MPa | σ is 50 MPa and σ is 111.4 MPa",
    }),
    "arithmetic": (STRESS, {
        "correct": "35000 N/314.16 mm^2 | 35 kN / 314,16 mm2 | 35 kN/(pi*(10 mm)^2)"
        " | 16160 lb/in.^2"
        " | 4*35 kN/(π (20 mm)²) | 100 MPa + 11.4 MPa | 55.7 MPa x 2 | 222.8 MPa/2 | 2*(55.7 MPa)"
        " | 3.5×10^4 N / 3.1416×10^-4 m^2 | 35000/314.16 N/mm^2 | 35,000 N/314.16 mm^2"
        " | (35 kN)/(314.16 mm²) | 70 kN*cos(60°)/314.16 mm^2 | 3569 kg/3.1416 cm2"
        r" | \frac{35 kN}{314.16 mm^2} | 200 GPa * 557e-6 | 35e3 N/314.16 mm^2 (T)",
        "radius_diameter": "35 kN/(pi*(20 mm)^2)",
        NO_TRY: "35 kN/314.16 mm | 100 MPa + 11.4 | 100 MPa + 11.4 kN | 35 kN/0 mm^2",
    }),
    "compression": (number("sigma_AB", -45e6, "MPa"), {
        "correct": "45 MPa (C) | -45 MPa (C) | 45 MPa compression | 45 MPa (compresión) | 45 MPa C"
        " | -45 MPa, compressive | Compression of 45 MPa | La tensión es -45 MPa | 45 MPa (c)"
        " | -45 MPa = 45 MPa (C) | tensión de compresión = 45 MPa | minus 45 MPa"
        " | 45 MPa in compression"
        " | 45 MPa (6.53 ksi) compression | -(45 MPa) | (-45 MPa) | -45 MPa in bar C",
        "wrong_sign": "45 MPa (T) | 45 MPa | 45 MPa tracción | 45 MPa in bar C",
        NO_TRY: "-45 MPa (T) | 45 MPa not compression | 45 MPa down"
        " | the tensile stress is -45 MPa",
    }),
    "a magnitude": (number("sigma_c", 55.86e6, "MPa", magnitude=True), {
        "correct": "55.86 MPa (C) | 55,86 MPa de compresión",
        "wrong_sign": "-55.86 MPa (C)",
        NO_TRY: "55.86 MPa (T)",
    }),
    "a shear stress": (number("tau", 60e6, "MPa"), {
        "correct": "60 MPa (shear) | 60 MPa cortante", NO_TRY: "60 MPa (T) | 60 MPa compression",
    }),
    "a critical load": (number("P_cr", 49033, "kN"), {
        "correct": "49 kN (C) | 49 kN de compresión | 5 t | 5 T | 5 t (C) | 5 (t) | 11023 lb max",
        NO_TRY: "49 kN (T) | 11023 lb in | 11023 lb in approx | 5 (T)",
    }),
    "an axial force": (number("N1", -10270, "kN"), {
        "correct": "10.27 kN (C) | 2309 lb in compression", "wrong_sign": "10.27 kN T",
    }),
    "a load": (number("P", -10270, "kN"), {
        "correct": "-10.27 kN (C)", NO_TRY: "10.27 kN (C) | 10.27 kN to the left | -10.27 kN (T)",
    }),
    "a greatest load": (number("P_max", 9688, "kN"), {"correct": "9.688 kN (C)"}),
    "a bar force": (number("F_AB", -10270, "kN"), {
        "correct": "10.27 kN (C) | 10,27 kN a compresión", "wrong_sign": "10.27 kN (T)",
    }),
    "a wire": (number("T", 44850, "kN"), {
        "correct": "44.85 kN (T) | 44,85 kN en cada cable | 44.85 kN per wire | T (kN) = 44.85"
        " | T [N]: 44850 | Rod 2 carries 44.85 kN | T1: 44.85 kN | 44.85 kN (Euler)",
        "wrong_sign": "44.85 kN (C) | (-)44.85 kN",
        "power_of_ten": "T (N) = 44.85",
        NO_TRY: "44.85 kN per m | T(x) = 44.85 | 44.85 kN rad | a rise of 44.85 kN",
    }),
    "a place or a reason": (number("sigma_AB", -45e6, "MPa"), {
        "correct": "-45 MPa at C | 45 MPa (C) at B | -45 MPa en el punto B | σ(C) = -45 MPa"
        " | 45 MPa compression, top fibre | σ (C) = 45 MPa | AB is compressed by 45 MPa"
        " | -45 MPa on the outer surface | -45 MPa because AB is in compression",
        "wrong_sign": "45 MPa at C | 45 MPa at the top | Bar C carries 45 MPa",
        NO_TRY: "-45 MPa because it is tensile | 45 MPa porque está comprimida | σ (T) = -45 MPa"
        " | -45 MPa from the top | 45 MPa en C",
    }),
    "a position": (number("x0", 1.75, "m"), {
        "correct": "x0 = 1.75 m | at x = 1.75 m | en x = 1,75 m", NO_TRY: "at x = 1.75 m, T = 0",
    }),
    "a reaction": (number("R_D", 306e3, "kN"), {"correct": "D = 306 kN"}),
    "a diameter": (number("d", 0.05, "mm"), {
        "correct": "Ø50 mm | ⌀ = 50 mm | 50 mm dia | R = 50 mm", NO_TRY: "r = 50 mm",
    }),
    "a strain": (number("epsilon_x", -320e-6, "microstrain"), {
        "correct": "320 µε (C) | 0.00032 shortening | -0.32 mm / 1 m",
    }),
    "an elongation": (number("delta", 0.53e-3, "mm"), {
        "correct": "0.53 mm (elongation) | El alargamiento es 0,53 mm | 0.53 mm longer"
        " | 35 kN*1 m/(210 GPa*314 mm^2)",
        "wrong_sign": "0.53 mm shorter",
    }),
    "a deflection": (number("v_max", -13.13e-3, "mm"), {
        "correct": "-(13.13 mm) | v(2 m) = -13.13 mm | v_max = -0.01313 m = -13.13 mm | -0.517 in"
        " | -0.517 in. approx | v at midspan = -13.13 mm",
        NO_TRY: "13.13 mm down | 13,13 mm hacia abajo | 13.13 mm ↓ | ↓ 13.13 mm | -13.13 mm (up)"
        " | The downward deflection is 13.13 mm | -13.13 mm at x = 2 m | 13.13 mm (C) | -13.13 bar"
        " | -13.13 mm, x = 2 m | v (down) = 13.13 mm | -13.13 mm @ 2 m | -13.13 mm (x = 2 m)"
        " | the drop is 13.13 mm | El descenso es 13,13 mm | left 13.13 mm | ↓13.13 mm",
    }),
    "a torque": (number("T_AB", 10800, "kN*m"), {
        "correct": "10,8 kNxm | 10.8 kN X m | 5.4 kN * 2 m | 5,4 kN x 2 m | (5.4 kN)(2 m)"
        " | T 10.8 kNm"
        " | The torque on the left is 10.8 kNm",
        NO_TRY: "+-10800 Nm | 10.8 kNm clockwise | 10,8 kNm antihorario | 10.8 kNm ↻"
        " | 10.8 kNm (CCW)"
        " | 10.8 kNm sagging | 10.8 kNm (T) | 1018 kW/(2*pi*15 Hz) | 1.1 m (T)",
    }),
    "a radius": (number("R", 0.02087, "mm", magnitude=True), {
        "correct": "20.87 mm radius | R ≥ 20.87 mm | at least 20.87 mm | 20,87 mm como mínimo"
        " | 20.87 mm min | 20.87 mm ≈ 21 mm | R = 41.74 mm / 2 | 20.87 mm (0.822 in) | 20.87 mm up",
        "power_of_ten": "2,087×10^-5 m | 2.087e-5 m",
        "wrong": "17*(1+1,000/50000)*(1+1,000/24750)*(1+1,000/12130)*(1+1,000/5820)"
        "*(1+1,000/2680) mm",
        NO_TRY: "20.87 mm diameter | the diameter is 20.87 mm | 2 cm, 0.87 mm | d = 20.87 mm"
        " | Ø 20.87 mm",
    }),
    "a length twice": (number("l", 0.5, "m"), {
        "correct": "0.5 m, 50 cm | 0,5 m (50 cm) | 1 ft, 7.7 in | 1 pie y 7,7 pulgadas",
    }),
    "a temperature": (number("Delta_T", 30.5, "K"), {
        "correct": "30,5 grados | 30.5 C | 30.5 (C) | 30.5° | 30.5 degrees C | 30.5 °C (54.9 °F)"
        " | ΔT = 30.5 °C approx | 30.5 C° | 54.9 F° | 30,5 oC | a rise of 30.5 K | 30.5 °C warmer",
        NO_TRY: "a drop of 30.5 K | 30.5 °C colder | 30.5 K rad",
    }),
    "an angle": (number("phi", pi / 90, "deg", magnitude=True), {
        "correct": "0.0349 rad (2°) | 2° = 0.0349 rad | 2° clockwise | 1° + 1° | 2°(0.0349 rad)"
        " | 1 kN*m*1 m/(80 GPa*358100 mm^4)",
        NO_TRY: "2 rad = 2° | 2° (T)",
    }),
    "a count": (number("N1", 7, "", tolerance=0), {
        "correct": "7 bolts | 7 pernos | seven bolts | siete tornillos | at least 7 bolts | 7 bars"
        " | Se necesitan 7 pernos | N = 7 bolts (rounded up) | We need 7 | 7 bolts are needed"
        " | 6.4 → 7 | N = 6,4 => 7 pernos | 6.4, so 7 bolts | use 7 fasteners | 7 turns | ×7",
        "wrong": "8 bolts | 7.4 -> 8 | none",
        NO_TRY: "5.4 -> 7 | 6.4 = 7 | 6.4 -> 7 or 8 | 7 pairs"
        " | 7 or 8 bolts | 7 dozen | 7 thousand | 7 bolts per side | 7 (C) | 7 mm | 7 times 2",
    }),
    "a ratio": (number("ratio", 0.375, ""), {
        "correct": "3/8 (0.375) | 3/8 = 0.375 | 0.375 or 37.5 % | 3/8 or 0.375 | 3 mm/8 mm",
        NO_TRY: "3/8 = 0.5 | 0.375 or 0.376",
    }),
    "a formula": (formula("M_max", "p0*l**2/6", "p0 l x"), {
        "correct": "R/ p0 l^2/6 | The moment is p0*l^2/6 | El momento máximo es p0L²/6"
        " | M_max = R_A l/2 - p0 l^2/12 = p0 l^2/6 | p0 l^2/6 = 0.1667 p0 l^2 | p0 l^2/6 (max)"
        " | M(l/2) = p0 l^2/6 | |M| = p0 l^2/6 | about 0.167 p0 l^2 | p0 l^2/6, I think"
        " | M max = p0 l^2/6 | M(x = l/2) = p0 l^2/6 | \frac{p_0 l^2}{6} | max(p0 l^2/6, 0)",
        NO_TRY: "p0*l^2/6 en x=l/2 | p0 l^2/6 at x = l/2 | p0 l^2/6, x = l/2 | p0 l^2/6 (x = l/2)"
        " | p0 l^2/6 @ x=l/2 | p0 l^2/6 x=l/2 | p0 l^2/8 = p0 l^2/6 | p0 l^2/8 or p0 l^2/6"
        " | ±p0 l^2/6 | +-p0 l^2/6 | p0 l^2/6 (sagging) | p0 l^2/6 times 2 | not p0 l^2/6"
        " | p0 l^2/6 for 0 < x < l | p0 l^2/6 midspan x = l/2 | a p0 l^2/6 | p0 l^2/6 C"
        " | M = p0 l^2/8 = p0 l^2/6 | p0 l en x = l/2 | p0 l^2/6 kN m | 0,5 p0 l^2/3.0",
    }),
    "symbols that spell words": (formula("sigma", "-T/(a*t*l)", "T a t l R e n"), {
        "correct": "T/(a t l) (compression) | -T/(at l) | -T/(t la) | -T/t l a | T/(a t l) (C)"
        " | T/(atl) en compresión | -1/(a t l) * T",
        NO_TRY: "-T/(a t l) (tension) | (T - R)/(a t l) (compression)",
    }),
    "a symbol R": (formula("k", "R/(2*l)", "R l"), {
        "correct": "R/ 2l | R/2l | R// R/2l | R: R/2l | R/ R/2l | R/ k = R/2l | R / 2l",
    }),
    "a spreadsheet": (formula("P_cr", "pi**2*EI/(4*l**2)", "EI l"), {
        "correct": "pi()^2*EI/(4*l^2) | =PI()^2*EI/(4*L^2) | π²EI/4L² (compression) | EI π²/4L²"
        " | np.pi**2*EI/(4*l**2) | π²EI/4L² (Euler)",
    }),
    "an option": (choice("pin", ("rod", "pin")), {
        "correct": "the pin governs | The pin fails first. | It is the pin | gobierna el pin"
        " | R/ pin"
        " | the pin, because the rod is stronger | I think the pin is critical | pin (shear)"
        " | governed by the pin | the pin will fail first | failure occurs in the pin",
        "wrong": "the rod governs",
        NO_TRY: "not the pin | the pin does not govern | the pin is stronger | the rod or the pin"
        " | the pin is safe | pin no | no gobierna el pin | not: pin | rod, pin | spin"
        " | the pin is ok | the pin is the least critical | rod: pin | the pin is allowable",
    }),
    "a letter": (choice("B", tuple("ABCD")), {
        "correct": "section B | at B | option b | point (B) | la sección B", "wrong": "it is A",
        NO_TRY: "a bar | B and C | B or a",
    }),
    "a long option": (choice("square tube", SECTIONS), {
        "correct": "the square tube I think", NO_TRY: "square | solid square tube | a tube",
    }),
    "a verdict": (choice("false"), {
        "correct": "The claim is false | La afirmación es falsa | no es cierto | It is not true"
        " | False, because the stress does not depend on G | No, porque falta el peso"
        " | False, the bar warps | Falso. La sección se alabea | False: it warps"
        " | No, it is unsafe",
        "wrong": "it depends on the load | depende del material | the statement is true"
        " | Yes, it is safe | Sí, es segura",
        NO_TRY: "not false | no es falso | false or true | false if it is short | no sé"
        " | si es corto"
        " | false because it is long, but true otherwise | not always true | maybe false"
        " | almost false | true: false | False, if it is long | No, no sé | No, it is correct"
        " | No, it is safe | Yes, it is not safe | false, unless it is round | false, T"
        " | False, I mean no",
    }),
}  # fmt: skip


@pytest.mark.parametrize("case", SAMPLES)
def test_what_a_student_adds_is_read_or_refused_and_never_misread(case):
    expected, outcomes = SAMPLES[case]
    faults = []
    for diagnoses, samples in outcomes.items():
        for typed in samples.split(" | "):
            feedback = check(expected, typed)
            readable = inspect(expected.shape, typed).correct
            if feedback.diagnosis not in diagnoses.split() or readable == (diagnoses == NO_TRY):
                faults.append((typed, feedback))
            elif readable and check(expected, feedback.reading).correct != feedback.correct:
                faults.append((typed, "the echo reads otherwise", feedback))
    assert not faults, "\n".join(map(str, faults))


def test_a_direction_in_words_is_answered_by_asking_for_the_sign():
    for typed in ("13 mm down", "13 mm ↑", "hacia abajo 13 mm", "-13 mm (downwards)"):
        assert "by the sign" in check(number("v", -0.013, "mm"), typed).message


def test_a_direction_that_is_not_marked_is_said_not_to_be():
    assert "Only the magnitude" in check(number("v", 0.013, "mm", True), "13 mm up").message


WORDS = "111.4 MPa|MPa|(T)|(|)|C|is|the|in|a|or|=|,|:|R/|because|min|x|2|/|*|-|pin|p0|l|→|.|~|'|[|]"


@given(st.lists(st.sampled_from([*WORDS.split("|"), " ", " "]), max_size=9), st.booleans())
@settings(max_examples=120)
def test_no_sentence_breaks_the_reader(words, spaced):
    for case in ("remarks", "a formula", "an option"):
        assert check(SAMPLES[case][0], (" " * spaced).join(words)).diagnosis != "unchecked"
