import nbformat
import pytest

from resmat_lib import quick_check
from resmat_lib.course.refresh import _prepared
from resmat_lib.errors import ExerciseError
from resmat_lib.publishing.stills import notebook_html
from resmat_lib.units import MPa
from resmat_lib.widgets import bundle
from resmat_lib.widgets.quick_checks import QuickCheck

OPTIONS = {"4 times": "That is the area.", "16 times": "The fourth power."}


@pytest.fixture
def made(monkeypatch):
    checks = []
    monkeypatch.setattr(QuickCheck, "show", lambda self: checks.append(self))
    return checks


def told(check):
    return " ".join(output["data"]["text/markdown"] for output in check.told.outputs)


def test_each_option_gives_its_reason_and_the_right_one_the_explanation(made, progress_folder):
    quick_check("J?", "16 times", "So size matters.", options=OPTIONS)
    (check,) = made
    check.field.input.value = "4 times"
    assert told(check) == "That is the area." and "✗" in check.field.said.value
    check.field.input.value = "16 times"
    assert told(check) == "The fourth power. So size matters." and "✓" in check.field.said.value
    assert not progress_folder.exists()


def test_a_number_is_read_in_any_unit_and_explained_only_afterwards(made):
    quick_check("Halfway?", 30 * MPa, "It is linear.", slips={"Not the square.": 15 * MPa})
    (check,) = made
    check.field.input.value = "15 N/mm2"
    check.buttons["Check"].click()
    assert "Not the square." in check.field.said.value and told(check) == ""
    check.field.input.value = "0,03 GPa"
    check.buttons["Check"].click()
    assert told(check) == "It is linear."
    check.buttons["Show the answer"].click()
    assert "30 MPa" in told(check)


def test_a_saved_notebook_and_the_site_have_the_question_and_not_the_answer(monkeypatch, tmp_path):
    shown = []
    monkeypatch.setattr(bundle, "publish_display_data", shown.append)
    source = 'quick_check("Halfway?", 31.5 * MPa, "It is linear.")'
    quick_check("Halfway?", 31.5 * MPa, "It is linear.")
    notebook = _prepared(
        _prepared(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]))
    )
    (cell,) = notebook["cells"]
    assert cell.source == f"# Quick check\n{source}" and cell.metadata["jupyter"]["source_hidden"]
    shown[0].pop(bundle.WIDGET_VIEW)
    cell.outputs = [nbformat.v4.new_output("display_data", data) for data in shown]
    nbformat.write(nbformat.from_dict(notebook), tmp_path / "a.ipynb")
    saved, site = str(shown), notebook_html(tmp_path / "a.ipynb")
    assert "Run All" in saved and "Run All" not in site and "resmat study" in site
    for page in (saved, site):
        assert "Halfway?" in page and "31.5" not in page and "linear" not in page


@pytest.mark.parametrize(
    ("answer", "options", "advice"),
    [
        ("8 times", OPTIONS, "must be one of"),
        ("yes", None, "needs options"),
        ("yes", ["yes", "no"], "with its reason"),
        ("$R$", {"$R$": "a", "no": "b"}, "plain text"),
        (3 * MPa, None, "explanation"),
    ],
)
def test_an_authors_slip_is_named(answer, options, advice):
    with pytest.raises(ExerciseError, match=advice):
        quick_check("?", answer, options=options)
