import pytest

from resmat_lib.course import exercises
from resmat_lib.course.cells import calls


def lacks_evidence(solution):
    """Whether some answer has none. A private exercise may do without, but not the bank's."""
    return not all(
        any(
            given.arg in ("printed", "independent", "reasoned")
            and all(getattr(given.value, "value", 0) is not nothing for nothing in (None, False))
            for given in call.keywords
        )
        for call in calls(solution, "answer")
    )


def test_every_answer_of_the_bank_has_evidence():
    assert [found.id for found in exercises() if lacks_evidence(found.cells.solution)] == []


@pytest.mark.parametrize("given", ["", "printed=None", "reasoned=False", "claimed=2"])
def test_an_answer_with_no_evidence_is_noticed(given):
    assert lacks_evidence(f'answer("a", 0, printed=0)\nanswer("b", 2, {given})')
