import pytest

from resmat_lib.course import exercises
from tests.bank.rules import RULES
from tests.bank.slips import SLIP_RULES
from tests.bank.working import WORKING_RULES


@pytest.mark.parametrize("exercise", exercises(), ids=lambda e: f"{e.topic}:{e.id}")
def test_an_exercise_runs_by_itself_and_keeps_every_rule(exercise):
    for rule in (*RULES, *SLIP_RULES, *WORKING_RULES):
        rule(exercise)
