import json

import pytest
from typer.testing import CliRunner

from resmat_lib.cli import app, studying
from resmat_lib.course.folders import START, shipped_course
from tests.course.private import write_exercise


def resmat(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def test_key_prints_json_for_the_ids_asked():
    (entry,) = json.loads(resmat("key", "G10.3-13", "--json").stdout)
    assert entry["notebook"] == "exercises/1_torsion/03_solid_shafts.ipynb"
    assert (entry["chapter"], entry["origin"], entry["verdict"]) == ("torsion", "restated", "true")
    assert entry["answers"] == [
        {"name": "R", "kind": "number", "text": "20.87 mm", "si": pytest.approx(0.020873, 1e-4)}
    ]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [(["key", "G99"], "There is no exercise G99"), (["key", "--student", "1"], "--assignment")],
)
def test_bad_input_gets_a_sentence(arguments, complaint):
    result = resmat(*arguments)
    assert result.exit_code == 1 and complaint in result.stderr


def test_list_filters_by_chapter_topic_kind_and_word():
    def ids(*filters):
        return [row["id"] for row in json.loads(resmat("list", "--json", *filters).stdout)]

    assert ids("--topic", "solid shafts", "chalk") == ["G10.3-7"]
    assert ids("--topic", "solid_shafts", "--kind", "expression") == ["G10.3-2", "G10.3-8"]
    assert "R1.2-1" in ids("--kind", "diagram")
    assert ids("--chapter", "shear", "--topic", "boundary", "--varies") == ["G11.4-1", "G11.4-2"]


def test_list_runs_nothing(tmp_path):
    path = write_exercise(tmp_path, data='raise SystemExit(3)\nask("X-1")')
    assert resmat("list", "--notebook", path, "--topic", "my topic").stdout.startswith("X-1 ")


def test_lab_serves_the_clone_or_a_copy(tmp_path, monkeypatch):
    commands = []
    monkeypatch.setattr(studying, "become", commands.append)
    resmat("lab", "--port=8899")
    resmat("lab", tmp_path)
    assert {f"--ServerApp.root_dir={shipped_course()}", "--port=8899"} <= set(commands[0])
    assert f"--ServerApp.root_dir={tmp_path}" in commands[1]
    assert (tmp_path / START).is_file()
