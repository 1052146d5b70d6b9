import pytest

from tests.assignments.classroom import hand_in, resmat, table, write_course

# Submissions are data, not notebooks for nbval to run.
collect_ignore = ["format_1", "class_of_ten"]


@pytest.fixture(scope="session")
def hw(tmp_path_factory):
    """An assignment whose exercise notebook is gone, so that nothing can lean on it."""
    folder = tmp_path_factory.mktemp("course")
    resmat("assign", write_course(folder), "--out", folder / "hw")
    (folder / "private.ipynb").unlink()
    return folder / "hw"


@pytest.fixture
def graded(hw, tmp_path):
    """Grade some files, or a zip, into tmp_path/out, and return the rows of grades.csv."""

    def grade(files, *options, roster=None):
        place = hand_in(tmp_path / "in", files) if isinstance(files, dict) else files
        if roster:
            (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
            options += ("--roster", tmp_path / "roster.csv")
        resmat("grade", hw, place, "--out", tmp_path / "out", *options)
        return table(tmp_path / "out/grades.csv")

    return grade
