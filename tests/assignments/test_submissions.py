"""Notebooks as they come back: run, edited, damaged, or saved by other programs."""

import copy
import json

import pytest

from resmat_lib.assignments import student_key
from tests.assignments.classroom import as_bytes, brief, cell, executed, filled, right

COMPUTED = 'submit("Q1", R=R)'


@pytest.fixture(scope="module")
def _ran(hw):
    notebook = filled(hw, "007")
    cell(notebook, "Q1-data")["source"] += "\nR = (2 * T / (pi * tau_w)) ** (1 / 3)"
    cell(notebook, "Q1-answer")["source"] = COMPUTED
    trials = [
        'submit("Q1", R="5 kN")',
        'submit("Q1", R="5 ?? mm", D="1")',
        'submit("Q1", R="1 mm")',
        f'submit("Q1", R="{right(hw, "007")["Q1"]["R"]}")',
        'student_id = "8"\nsubmit("Q1", R="1 mm")',
        'student_id = ""\nT, tau_w = given("Q1")\nsubmit("Q1", R=(T / tau_w) ** (1 / 3))',
    ]
    blank = cell(notebook, "student")
    notebook["cells"] += [blank | {"id": f"t{n}", "source": s} for n, s in enumerate(trials)]
    return executed(notebook)


@pytest.fixture
def ran(_ran):
    """A hand-out that was run and saved: all right, with Q1 computed."""
    return copy.deepcopy(_ran) | {
        "cells": [copy.deepcopy(one) for one in _ran["cells"] if one["id"][:2] not in TRIALS]
    }


TRIALS = {f"t{n}" for n in range(10)}


def shown(notebook, id, kind="text/plain"):
    return "\n".join(output["data"][kind] for output in cell(notebook, id)["outputs"])


def test_a_student_sees_their_own_data_and_sketch(hw, ran):
    torque = student_key(hw, "007")[0]["data"]["T"]["value"]
    assert f"T = {torque:g} kN·m" in shown(ran, "Q1-data")
    assert "<img" in shown(ran, "Q2-data", "text/html")
    assert "student id 007" in shown(ran, "setup")


def test_submit_tells_of_a_wrong_dimension_or_unreadable_text(_ran):
    assert "That is a force, but the answer is a length" in shown(_ran, "t0")
    assert "⚠" in shown(_ran, "t1") and "asks for R, not for D" in shown(_ran, "t1")


def test_submit_warns_of_an_answer_with_no_name(hw, monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.publish_display_data", shown.append)
    names = {"student_id": "7"}
    exec(cell(filled(hw, "7"), "setup")["source"], names)  # noqa: S102
    names["submit"]("Q1", "21 mm")
    assert 'submit("Q1", R="…")' in shown[-1]["text/plain"]


def test_submit_says_the_same_of_a_right_answer_as_of_a_wrong_one(hw, _ran):
    text = right(hw, "007")["Q1"]["R"]
    wrong = shown(_ran, "t2", "text/html")
    assert shown(_ran, "t3", "text/html").replace(text, "1 mm") == wrong


def test_a_student_whose_id_is_empty_or_has_changed_is_told(_ran):
    assert "id has changed" in shown(_ran, "t4")
    assert shown(_ran, "t5").count("Your student id is empty") == 2
    assert "kN" not in shown(_ran, "t5")


def test_typed_and_computed_answers_earn_full_marks(graded, ran):
    assert brief(graded({"a.ipynb": ran})) == [("007", "10", "ok")]


def test_typed_text_wins_over_an_older_output_and_is_listed(graded, ran):
    cell(ran, "Q1-answer")["source"] = 'submit("Q1", R="1 mm")'
    status = "edited after it was run, typed answer taken: Q1"
    assert brief(graded({"a.ipynb": ran})) == [("007", "6", status)]


@pytest.mark.parametrize(
    ("source", "status"),
    [
        ('submit("Q1", R=2 * R)', "stale output (edited after it was run): Q1"),
        (f"R = 2 * R\n{COMPUTED}", "stale output (edited after it was run): Q1"),
        ("# my answer\nsubmit( 'Q1', R = R )", "ok"),
    ],
)
def test_an_output_older_than_its_code_is_called_stale(graded, ran, source, status):
    cell(ran, "Q1-answer")["source"] = source
    assert brief(graded({"a.ipynb": ran})) == [("007", "10", status)]


def test_an_output_older_than_its_working_or_its_id_is_called_stale(graded, ran):
    other = copy.deepcopy(ran)
    cell(other, "student")["source"] = 'student_id = "9"'
    cell(ran, "Q1-data")["source"] += " * 2"
    rows = graded({"a.ipynb": ran, "b.ipynb": other})
    assert [row["status"].split("; ")[0] for row in rows] == [
        "stale output (its working was changed): Q1",
        "stale output (run with another id): Q1, Q2",
    ]


def test_cleared_outputs_lose_only_the_computed_answers(graded, ran):
    for one in ran["cells"]:
        one["outputs"] = []
    status = "missing output for a computed answer (cleared or never run): Q1"
    assert brief(graded({"a.ipynb": ran})) == [("007", "6", status)]


def test_a_notebook_that_lost_its_metadata_ids_and_order_is_graded_alike(graded, ran):
    ran["metadata"], ran["nbformat_minor"] = {"colab": {"provenance": []}}, 0
    for one in ran["cells"]:
        one["metadata"] = {"id": one.pop("id")[::-1]}
        one["source"] = one["source"].replace("\n", "\r\n").splitlines(keepends=True)
        for output in one.get("outputs", []):
            output["data"] = {kind: text.splitlines(True) for kind, text in output["data"].items()}
            del output["metadata"]
    ran["cells"].reverse()
    assert brief(graded({"a.ipynb": json.dumps(ran).encode("utf-16")})) == [("007", "10", "ok")]


def test_deleted_and_duplicated_cells_are_named(graded, ran):
    ran["cells"].remove(cell(ran, "Q3-answer"))
    again = cell(ran, "Q4-answer") | {"outputs": []}
    ran["cells"] += [again | {"source": f'submit("Q4", claim="{text}")'} for text in ("true", "")]
    status = "deleted cell: Q3; duplicated cell, last answer taken: Q4"
    assert brief(graded({"a.ipynb": ran})) == [("007", "7", status)]


@pytest.mark.parametrize(
    ("source", "score", "status"),
    [
        ('submit("Q4", claim=False)', "10", "ok"),
        ('%time x = 1\nsubmit("Q4", claim="falso")', "10", "ok"),
        ('x = 5 kN\nsubmit(\n  "Q4",\n  claim="F")', "10", "ok"),
        ('submit("Q4", claim=“false”)', "9", "syntax error: Q4"),
        ('# submit("Q4", claim="false")', "9", "deleted cell: Q4"),
        ('submit("Q4", verdict="false")', "9", "unknown answer name: Q4"),
        ('submit("Q4", claim="perhaps")', "9", "unreadable answer: Q4"),
        ('submit("Q4", claim=' + "(" * 5000, "9", "syntax error: Q4"),
    ],
    ids=lambda value: value[:25],
)
def test_an_answer_cell_is_read_as_far_as_it_can_be(hw, graded, source, score, status):
    notebook = filled(hw, "1")
    cell(notebook, "Q4-answer")["source"] = source
    assert brief(graded({"a.ipynb": notebook})) == [("1", score, status)]


@pytest.mark.parametrize("line", ["student_id = 0042", "student_id=42", "student_id: str = ' 42'"])
def test_an_id_is_found_with_or_without_quotes(hw, graded, line):
    notebook = filled(hw, "42")
    cell(notebook, "student")["source"] = line
    assert graded({"a.ipynb": notebook})[0]["score"] == "10"


def test_a_submission_is_never_run(hw, graded, tmp_path):
    notebook, trace = filled(hw, "1"), tmp_path / "trace"
    touch = f"open({str(trace)!r}, 'w')"
    cell(notebook, "Q1-answer")["source"] = f'{touch}\nsubmit("Q1", R={touch})'
    cell(notebook, "Q3-answer")["source"] = f'submit("Q3", M={touch!r})'
    assert graded({"a.ipynb": notebook})[0]["score"] == "4"
    assert not trace.exists()


def test_each_bad_file_gets_a_row_that_names_the_cause(hw, graded):
    good = as_bytes(filled(hw, "1"))
    fingerprint = filled(hw, "1")["metadata"]["resmat_assignment"]["fingerprint"].encode()
    files = {
        "cut.ipynb": (as_bytes(filled(hw, "2"))[:-200], "truncated"),
        "deep.ipynb": (b'{"cells":' + b"[" * 100_000, "nested too deeply"),
        "empty.ipynb": (b"", "empty file"),
        "essay.pdf": (b"%PDF-1.7", "not a notebook"),
        "list.ipynb": (b'{"cells": 3}', "no cells"),
        "odd.ipynb": ({"cells": [3, {"cell_type": "code", "source": 1}]}, "not a hand-out"),
        "other.ipynb": (as_bytes(filled(hw, "3")).replace(fingerprint, b"0" * 12), "wrong assign"),
        "huge.ipynb": (b" " * 20_000_001, "too large"),
        "broken.zip": (b"PK\x03\x04", "damaged zip"),
        "nameless.ipynb": (filled(hw, "", {}), "missing id"),
        "blank.ipynb": (filled(hw, "4", {}), "no answers"),
        "good.ipynb": (good, "ok"),
    }
    litter = {".ipynb_checkpoints/good-checkpoint.ipynb": good, "._good.ipynb": b"\0"}
    rows = {row["file"]: row for row in graded({k: v[0] for k, v in files.items()} | litter)}
    assert rows.keys() == files.keys()
    for name, (_, cause) in files.items():
        assert cause in rows[name]["status"]
        assert rows[name]["score"] == ("10" if cause == "ok" else "0")
    assert rows["cut.ipynb"]["student_id"] == "2"
