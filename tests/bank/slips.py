"""What the slips of an exercise must satisfy. Each rule takes one exercise, and asserts."""

from resmat_lib.answers.checking import check
from resmat_lib.course.variants import first_variant
from resmat_lib.units import ureg
from tests.bank.drawn import drawn


def names_a_slip(exercise):
    numbers = [a.expected for a in exercise.variant().answers if a.expected.shape.kind == "number"]
    assert not numbers or any(expected.slips for expected in numbers), "it names no slip"


def has_slips_that_miss_by_three_tolerances(exercise):
    for variant in (first_variant(exercise), *drawn(exercise)):
        for answer in variant.answers:
            expected = answer.expected
            for advice, slip in expected.slips.items():
                gap = abs((abs(slip) if expected.shape.magnitude else slip) - expected.si)
                assert gap > 3 * expected.tolerance * abs(expected.si), (
                    f"“{advice}” comes within three tolerances of {answer.name} = {expected.text}"
                )


def tells_a_slip_for_what_it_is(exercise):
    for answer in first_variant(exercise).answers:
        expected = answer.expected
        for advice, slip in expected.slips.items():
            one = ureg.Quantity(1.0, expected.shape.unit)
            number = (abs(slip) if expected.shape.magnitude else slip) / one.to_base_units().m
            feedback = check(expected, float(f"{number:.4g}") * one)
            assert feedback.diagnosis == "slip", f"“{advice}” is taken as {feedback.diagnosis}"


SLIP_RULES = [names_a_slip, has_slips_that_miss_by_three_tolerances, tells_a_slip_for_what_it_is]
