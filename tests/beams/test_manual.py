import doctest

import pytest

from tests.test_project import ROOT


@pytest.mark.parametrize("page", ["library.md", "deflection.md"])
def test_the_manual_prints_what_it_shows(page):
    failed, tried = doctest.testfile(str(ROOT / "docs" / page), False, encoding="utf-8")
    assert tried and not failed
