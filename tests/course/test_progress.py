import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from resmat_lib.course.progress import Progress, ProgressError, Record

FORMAT_1 = """{"format": 1, "exercises": {"G10.3-13": {
 "tries": 2, "solved": true, "last": "helped", "when": "2026-12-20T10:00:00+00:00"}}}"""


def test_a_format_1_file_opens(tmp_path):
    Progress(tmp_path).path.write_text(FORMAT_1)
    assert Progress(tmp_path).read() == {
        "G10.3-13": Record(2, True, "helped", "2026-12-20T10:00:00+00:00")
    }


def test_a_format_1_file_keeps_its_records_when_it_gains_settings(tmp_path):
    progress = Progress(tmp_path)
    progress.path.write_text(FORMAT_1)
    assert progress.settings() == {} and progress.path.read_text() == FORMAT_1
    progress.choose("decimal", "comma")
    saved = json.loads(progress.path.read_text())
    assert saved == json.loads(FORMAT_1) | {"format": 2, "settings": {"decimal": "comma"}}


def test_a_setting_outlasts_other_settings_and_outcomes():
    Progress().choose("later", True)
    Progress().choose("decimal", "point")
    Progress().record("A", "right")
    assert Progress().settings() == {"later": True, "decimal": "point"}


def test_an_exercise_stays_solved_and_is_reviewed_until_right_first_time():
    seen = []
    for outcome in ("wrong", "helped", "revealed", "right"):
        Progress().record("A", outcome)
        record = Progress().read()["A"]
        seen.append((record.tries, record.solved, record.needs_review))
    assert seen == [(1, False, True), (2, True, True), (2, True, True), (3, True, False)]


def test_notebooks_that_save_at_once_lose_nothing():
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: Progress().record(f"E{n % 5}", "wrong"), range(20)))
    assert [record.tries for record in Progress().read().values()] == [4] * 5


@pytest.mark.parametrize("damage", ["", FORMAT_1[:50], "[]", FORMAT_1.replace("2,", '"two",')])
def test_a_damaged_file_is_set_aside(tmp_path, damage):
    for number in (1, 2):
        progress = Progress(tmp_path)
        progress.path.write_text(damage)
        progress.record("A", "right")
        assert progress.set_aside.name == f"my_progress.damaged-{number}.json"
        assert progress.set_aside.read_text() == damage
        assert list(progress.read()) == ["A"]


def test_a_newer_file_is_left_alone(tmp_path):
    progress = Progress(tmp_path)
    progress.path.write_text('{"format": 3}')
    with pytest.raises(ProgressError, match="newer resmat"):
        progress.record("A", "right")
    assert json.loads(progress.path.read_text()) == {"format": 3}


def test_progress_goes_to_the_top_of_the_students_copy(tmp_path, monkeypatch):
    monkeypatch.delenv("RESMAT_PROGRESS")
    for folder in ("chapters", "exercises/1_torsion"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "chapters/start_here.ipynb").touch()
    monkeypatch.chdir(tmp_path / "exercises/1_torsion")
    assert Progress().path == tmp_path / "my_progress.json"
