import json
import shutil
from itertools import takewhile

import pytest
from bs4 import BeautifulSoup
from typer.testing import CliRunner

from resmat_lib.cli import app, lecturing
from resmat_lib.course.folders import shipped_course
from resmat_lib.errors import ResmatError
from resmat_lib.publishing.maths import typeset
from resmat_lib.publishing.site import build_site
from resmat_lib.publishing.site_folder import MANIFEST, write_site

LESSON = "chapters/2_shear_moment/01_method_of_sections"
EXERCISES = "exercises/1_torsion/03_solid_shafts"
LINKS = f"""# A <b>page

[exercise](../{EXERCISES}.ipynb#G10.3-2-·-The-torsion-formula) [here](#twice-1)
[example](../examples/homework) [gone](gone.ipynb) [no such part](#nowhere)
![A beam](gone.png)

## Twice
## Twice
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    course, out = tmp_path_factory.mktemp("course"), tmp_path_factory.mktemp("site")
    for name in (LESSON, EXERCISES):
        (course / name).parent.mkdir(parents=True)
        shutil.copy(shipped_course() / f"{name}.ipynb", (course / name).parent)
    texts = {"docs/a page.md": LINKS, "examples/homework/a.toml": "", "my_progress.json": "{}"}
    for name, text in (texts | {"examples/homework/hw/key.json": "{}"}).items():
        (course / name).parent.mkdir(parents=True, exist_ok=True)
        (course / name).write_text(text, encoding="utf-8")
    return out, build_site(course, out)


def page(built, name):
    return BeautifulSoup((built[0] / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


def test_a_picture_stands_in_for_the_sliders(built):
    picture = page(built, LESSON).find("img", alt="Explorer: The method of sections")
    assert picture["src"].startswith("data:image/png;base64,iVBOR")


def test_an_exercise_shows_its_data_and_folds_all_that_gives_it_away(built):
    main = page(built, EXERCISES).main
    assert "20.87" in main.get_text() and not main.select("details[open]")
    for fold in main.select("details"):
        fold.extract()
    shown = " ".join(main.get_text().split())
    assert "Data: T = 1 kN·m, τw = 70 MPa" in shown
    hidden = ("20.87", "A fibre at radius", "answer(", "ask(", "Run this cell")
    assert [word for word in hidden if word in shown] == []


def test_links_lead_to_pages_and_those_that_cannot_are_reported(built):
    links = {link.text: link["href"] for link in page(built, "docs/a page").select("main a")}
    assert links == {
        "exercise": f"../{EXERCISES}.html#g103-2--the-torsion-formula",
        "here": "a%20page.html#twice-1",
        "example": "../examples/homework/files.html",
    }
    lost = [address for name, address in built[1].unlinked if name == "docs/a page.html"]
    assert lost == ["gone.ipynb", "#nowhere", "gone.png"]


def test_the_command_names_the_links_that_lead_nowhere(tmp_path, monkeypatch):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/a.md").write_text("[gone](gone.md)")
    monkeypatch.setattr(lecturing, "course_folder", lambda _: tmp_path)
    result = CliRunner().invoke(app, ["site", "--out", str(tmp_path / "site")])
    assert "docs/a.html links to gone.md" in result.output
    assert (tmp_path / "site/index.html").is_file()


def test_the_reference_has_each_name_with_its_arguments_and_example(built):
    index, beams = page(built, "reference/index"), page(built, "reference/beams")
    assert index.find("a", string="Couple")["href"] == "beams.html#couple"
    heading = beams.find(id="couple")
    entry = "".join(map(str, takewhile(lambda tag: tag.name != "h2", heading.next_siblings)))
    words = BeautifulSoup(entry, "html.parser").get_text()
    assert "Couple(value, at)" in words and "counter-clockwise" in words and ">>> " in words
    assert [lost for name, lost in built[1].unlinked if name.startswith("reference/")] == []


def test_neither_progress_nor_a_key_is_published(built):
    assert [path.name for path in built[0].rglob("*.json")] == [MANIFEST]


def test_formulas_are_set_but_not_in_code():
    set_ = typeset(r"<p>$a &lt; b$</p><code>$c$</code><summary>$$\frac12$$</summary>")
    assert "<mo>&lt;</mo>" in set_ and "<code>$c$</code>" in set_
    assert '<math display="block"><mrow><mfrac>' in set_


@pytest.mark.parametrize("latex", [r"\nonsense{&lt;b&gt;}", r"\left( &lt;b&gt;"])
def test_a_formula_that_cannot_be_set_is_shown_as_written(latex):
    assert typeset(f"${latex}$") == f'<code class="latex">{latex}</code>'


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != MANIFEST}


def test_a_second_site_replaces_the_first_and_leaves_other_files(tmp_path):
    write_site({"a": b"1", "old": b"1", "edited": b"1"}, tmp_path)
    for name in ("mine", "edited"):
        (tmp_path / name).write_bytes(b"mine")
    write_site({"a": b"2"}, tmp_path)
    assert contents(tmp_path) == {"a": b"2", "mine": b"mine", "edited": b"mine"}


@pytest.mark.parametrize("name", ["ours", "new", MANIFEST])
def test_with_a_file_in_the_way_nothing_is_written(tmp_path, name):
    write_site({"a": b"1", "ours": b"1"}, tmp_path)
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(ResmatError, match=f"{name} is in the way"):
        write_site({"a": b"2", "ours": b"2", "new": b"2"}, tmp_path)
    assert contents(tmp_path) == before and (tmp_path / name).read_bytes() == b"mine"


def test_a_record_that_names_a_file_outside_the_folder_does_not_remove_it(tmp_path):
    write_site({"a": b"1"}, tmp_path / "site")
    (tmp_path / "outside").write_bytes(b"1")
    digest = json.loads((tmp_path / "site" / MANIFEST).read_text())["files"]["a"]
    (tmp_path / "site" / MANIFEST).write_text(json.dumps({"files": {"../outside": digest}}))
    write_site({}, tmp_path / "site")
    assert (tmp_path / "outside").exists()


def test_a_file_where_the_folder_belongs_is_reported(tmp_path):
    (tmp_path / "site").write_text("")
    with pytest.raises(ResmatError, match="Cannot write the site into"):
        write_site({"a": b"1"}, tmp_path / "site")
