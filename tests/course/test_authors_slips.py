"""Private exercises, as a lecturer who does not program writes them."""

import json

import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as text

from resmat_lib.assignments.statements import standalone
from resmat_lib.course import exercise
from resmat_lib.errors import ExerciseError, ResmatError
from resmat_lib.widgets import ask

CELLS = {
    1: text("# Mine"),
    2: code("import math\nfrom resmat_lib import answer, ask, symbols, vary, Rectangle, require\n"
            "from resmat_lib.units import MPa, kN, m, mm"),
    3: text("### X-1 · A span\nFind $M$."),
    4: code('F = vary(10 * kN)\nL = 4 * m\nask("X-1")'),
    5: code('# Solution\nM = F * L / 4\nanswer("M", M, kN * m)'),
}  # fmt: skip

# The cell and line that are replaced, what is typed there, and the remedy.
SLIPS = [
    (2, 3, "from resmat_lib.units import kN, m, Mpa", "Did you mean MPa?"),
    (2, 3, "from resmat.units import kN, m", "units from resmat_lib.units"),
    (4, 2, "L = 4 m", "Put * between"),
    (4, 2, "L = 4m", "Put * between"),
    (4, 1, "F = vary(10 kN)", "Put * between"),
    (4, 2, "L = 5,5 * m", "decimal with a point"),
    (5, 2, "M = F * L * sin(30)", "30 * deg"),
    (4, 2, "L = 0,5 * m", "decimal with a point"),
    (4, 2, "L = 2 * 1,5 * m", "decimal with a point"),
    (4, 2, "L = 1,05 * m", "decimal with a point"),
    (4, 2, "L = 200,000 * mm", "between thousands"),
    (4, 2, "L = 4 000 * mm", "between thousands"),
    (4, 2, "L = 1.000.000 * mm", "between thousands"),
    (4, 1, "F = vary(10,5 * kN)", "decimal with a point"),
    (4, 1, "F = vary(10 * kN, between=(7,5, 12))", "between=(1.5, 3)"),
    (4, 1, "F = vary(10 * kN, step=0,5)", "decimal with a point"),
    (4, 1, "F = vary(10 * kN, between=5)", "two ends"),
    (4, 1, "F = vary(10 * kN, betwen=(5, 15))", "Did you mean between?"),
    (4, 1, "F = vary(10 * kN, entre=(5, 15))", "between, step, among"),
    (4, 1, "F = vary(10 * kN, between=(5 * m, 9 * m))", "mixes a length with a force"),
    (4, 1, "F = vary(10 * kN", "never closed"),
    (4, 1, "F = vary(10 * kN))", "no partner"),
    (4, 1, "F = variar(10 * kN)", "Did you mean vary?"),
    (4, 1, "F = 10 * KN", "Did you mean kN?"),
    (4, 1, "F = 10 * kNm / m", "Did you mean kN * m?"),
    (4, 1, "F = 10 * MPa * mm2", "Did you mean mm**2?"),
    (4, 1, "F = 10 * MPa * mm²", "with **"),
    (4, 1, "F = 10 * tonf", "from resmat_lib.units import tonf"),
    (4, 1, "F = 10 * ton", "import tonf"),
    (4, 1, "F = 10 * kips", "Did you mean kip"),
    (4, 1, "F = 10 * newtons", "The units are"),
    (4, 1, "F = −10 * kN", "minus sign"),
    (4, 1, "F = 10 × kN", "Write * to multiply"),
    (4, 1, "F = 2^3 * kN", "with **"),
    (4, 1, "F = 10 * 10^3", "with **"),
    (4, 1, "F max = 10 * kN", "one name with no spaces"),
    (4, 1, "F == 10 * kN", "one = sign"),
    (4, 2, "  L = 4 * m", "spaces at the start"),
    (4, 2, "L = 4 * in", "5 * inch"),
    (4, 2, "lambda = 4", "keeps that name"),
    (4, 2, "a = 30°", "30 * deg"),
    (4, 2, "e = 2%", "0.02"),
    (4, 2, "the length of the beam", "# before a remark"),
    (4, 3, "ask(“X-1”)", "straight quotes"),
    (4, 3, "ask(X-1)", "in quotes"),
    (4, 3, 'ask("X-1)', "closing quote"),
    (4, 3, 'ask("X-2")', "two ids must be the same"),
    (4, 3, 'aks("X-1")', 'ends in ask("X-1")'),
    (4, 3, "b = 2 * m", 'ends in ask("X-1")'),
    (4, 3, 'ask("X-1", skecth=L)', "Did you mean sketch?"),
    (4, 3, 'ask("X-1", sketch=L)', "sketch"),
    (5, 2, "M = F * L^2 / L", "with **"),
    (5, 2, "M = FL / 4", "Did you mean F * L?"),
    (5, 2, "M = F * l / 4", "Did you mean L?"),
    (5, 2, "M = F * span", "has no value yet"),
    (5, 2, "M = 2(F * L)", "Put * between"),
    (5, 2, "M = pi * F * L", "from numpy import pi"),
    (5, 2, "M = sen(1) * F * L", "Did you mean sin?"),
    (5, 2, "M = F * math.sqrt(L * L)", "** 0.5"),
    (5, 2, "M = F * L + F", "mixes a force times a length with a force"),
    (5, 2, "M = F * (L + 2)", "each number has its unit"),
    (5, 2, "m = 3 * kN; M = F * (L + 2 * m)", "m is one of your data"),
    (5, 2, "M = F * L * L / (L - L)", "divides by zero"),
    (5, 2, r"M = \frac{F L}{4}", "not LaTeX"),
    (5, 2, "M = F * vary(4 * m)", "Move vary()"),
    (5, 2, 'require(L < 1 * m, "it is short")', "Change the data"),
    (5, 3, 'answer("M", M)', "Give the unit"),
    (5, 3, 'answer("M", M, "kN*m")', "no quotes"),
    (5, 3, 'answer("M", M, kN)', "must be a force"),
    (5, 3, 'answer("M", 10, kN * m)', "no unit"),
    (5, 3, 'answer("M", "10 kN*m")', "no quotes"),
    (5, 3, 'answer("M", 0,25 * F * L)', "decimal with a point"),
    (5, 3, "answer(M, kN * m)", "name in quotes"),
    (5, 3, 'answer("M")', 'answer("M", M, kN * m)'),
    (5, 3, 'answer("M max", M, kN * m)', "no spaces"),
    (5, 3, 'anwser("M", M, kN * m)', "Did you mean answer"),
    (5, 3, 'answer("M", M, kN * m, tolerance=2)', "0.02 for 2 %"),
    (5, 3, 'answer("M", M, kN * m, magnitude=true)', "Did you mean True?"),
    (5, 3, 'answer("M", M, kN * m, printed=12 * kN * m)', "delete printed="),
    (5, 3, 'answer("M", symbols("q") * L, kN * m)', "Symbols cannot be mixed"),
]


def written(folder, **changes):
    """The notebook, with cells replaced (c4=) or added after others (c4b=)."""
    cells = {f"c{number}": cell for number, cell in CELLS.items()} | changes
    notebook = {"cells": [cells[name] for name in sorted(cells) if cells[name]]}
    (folder / "mine.ipynb").write_text(json.dumps(notebook))
    return folder / "mine.ipynb"


def fault(path, id="X-1"):
    with pytest.raises(ResmatError) as raised:
        found = exercise(id, path)
        found.variant().sketch(), found.variant(1), standalone(found)
    return str(raised.value)


@pytest.mark.filterwarnings("ignore:This runs as it stands")
@pytest.mark.parametrize(("cell", "number", "line", "remedy"), SLIPS)
def test_a_slip_gets_its_cell_its_line_and_a_remedy(tmp_path, cell, number, line, remedy):
    lines = CELLS[cell].source.split("\n")
    lines[number - 1] = line
    message = fault(written(tmp_path, **{f"c{cell}": code("\n".join(lines))}))
    where, shown, advice = message[message.index("mine.ipynb") :].split("\n", 2)
    assert where == f"mine.ipynb, exercise X-1, cell {cell}, line {number}:"
    assert shown.strip() == line.strip() and remedy in advice


@pytest.mark.parametrize(
    ("changes", "cell", "remedy"),
    [
        ({"c3": text("Find $M$.")}, 4, "### X-1 · A title"),
        ({"c3": text("### X-2 · A span")}, 4, "two ids must be the same"),
        ({"c3": text("**X-1** A span")}, 3, "### X-1 · A title"),
        ({"c3": code("### X-1 · A span")}, 3, "change it to Markdown"),
        ({"c3": text("### X-1: A span"), "c4": code('ask("X-2")')}, 3, 'says ask("X-2")'),
        ({"c3": text("### X-1: A span"), "c4": code("F = 1")}, 3, 'end in ask("X-1")'),
        ({"c3": text("### X-1 · A\n![](beam.png)")}, 3, "not a picture in"),
        ({"c3": text("### X-1 · A\n<details>The hint")}, 3, "</details>"),
        ({"c4": text(CELLS[4].source)}, 4, "change it to Code"),
        ({"c5": text(CELLS[5].source)}, 5, "change it to Code"),
        ({"c5": None}, 4, "another code cell"),
        ({"c5": code("# Solution\nM = F * L")}, 5, "never calls answer"),
        ({"c4": code('ask("X-1")\nanswer("n", 2)'), "c5": None}, 4, "another code cell"),
        ({"c3b": code("L = 4 * m"), "c4": code('F = 1 * kN\nask("X-1")')}, 6, "from cell 4"),
        ({"c2": code("import math"), "c2b": CELLS[2]}, 5, "from cell 3"),
        ({"c2": None}, 3, "from resmat_lib import vary"),
    ],
)
def test_a_slip_in_the_layout_gets_its_cell_and_a_remedy(tmp_path, changes, cell, remedy):
    message = fault(written(tmp_path, **changes))
    assert f"mine.ipynb, exercise X-1, cell {cell}, line " in message and remedy in message


@pytest.mark.parametrize(
    "changes",
    [
        *({"c5": code(CELLS[5].source.replace("# Solution", mark))}
          for mark in ("# Solución", "#SOLUCION:", "# Soluton", "")),
        {"c3": text("## X-1")},
        {"c3": text("### X-1. A span")},
        {"c1b": code("")},
        {"c4b": text("#### X-1: the working")},
        {"c2": None, "c4": code(f"{CELLS[2].source}\n{CELLS[4].source}")},
        {"c4b": code("# solution\nmy scratch work")},
        {"c4": code('F = vary(10 * kN, between=(5,15), among=[5,10,15])\nL = 4 * m\nask("X-1")')},
        {"c4": code('F,L = 10*kN,4*m\n_a = [(0,2*m), (L**2,3*m), (1 > 0) ^ True]\nask("X-1")')},
    ],
)  # fmt: skip
def test_what_has_one_plain_meaning_is_accepted_with_no_evidence(tmp_path, changes):
    found = exercise("X-1", written(tmp_path, **changes))
    assert found.check("M", "10 kNm").correct and found.variant(1).evidence == "none"


@pytest.mark.filterwarnings("ignore:A number with no unit")
@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ("_a = Rectangle(5,5*mm)", "decimal with a point"),
        ("_a = max(-5*m,2*m), min(-5,2*3)", "decimal with a point"),
        ("_a = 0,2*L", "decimal with a point"),
        ("_a = 0,2*m,4*m", "decimal with a point"),
        ("_a = 3,4", "decimal with a point"),
        ("_a = (3,4) * m", "decimal with a point"),
        ("_a = vary(7, among=[7,5, 12,5])", "decimal with a point"),
        ("_a = L,", "Delete the comma"),
        ("_a = F > 0; _b = _a ^ _a", "with **"),
        ("sin = abs; _a = sin(30)", "30 * deg"),
    ],
)
def test_a_line_that_may_be_right_runs_with_one_warning(tmp_path, line, remedy):
    path = written(tmp_path, c4=code(CELLS[4].source.replace("ask(", f"{line}\nask(")))
    with pytest.warns(UserWarning) as warned:
        found = exercise("X-1", path)
        assert found.check("M", "10 kNm").correct and found.variant(1) and found.variant(2)
    (message,) = [str(one.message) for one in warned if "as it stands" in str(one.message)]
    assert f"cell 4, line 3:\n    {line}\n" in message and remedy in message


def test_answers_in_a_further_cell_are_left_out_with_a_warning(tmp_path):
    path = written(tmp_path, c5b=code('answer("R", F / 2, kN)'))
    with pytest.warns(UserWarning, match="Cell 6 has more answers"):
        assert exercise("X-1", path).check("M", "10 kNm").correct


@pytest.mark.parametrize("line", ["L = 5, 5 * m", "L = 5,5", "L = (5,5) * m", "L = (5,5 * m)"])
def test_a_run_that_fails_after_a_doubtful_line_names_it(tmp_path, line):
    path = written(tmp_path, c4=code(CELLS[4].source.replace("L = 4 * m", line)))
    with pytest.warns(UserWarning):
        message = fault(path)
    assert f"cell 4, line 2:\n    {line}\nWrite a decimal with a point" in message


@pytest.mark.parametrize("dot", [" · ", ": ", ". ", " - ", "\n"])
def test_an_id_may_hold_spaces(tmp_path, dot):
    cells = {"c3": text(f"### Ejercicio 1{dot}Viga"), "c6": text(f"### Ejercicio 10{dot}Eje")}
    cells |= {"c4": code(CELLS[4].source.replace("X-1", "Ejercicio 1"))}
    cells |= {"c7": code('ask("Ejercicio 10")'), "c8": code('answer("n", 2)')}
    path = written(tmp_path, **cells)
    assert exercise("Ejercicio 1", path).check("M", "10 kNm").correct
    assert exercise("Ejercicio 10", path).check("n", "2").correct


def test_in_the_notebook_a_slip_is_shown_without_a_traceback(tmp_path, monkeypatch):
    monkeypatch.chdir(written(tmp_path, c5=code('answer("M", F * L^2, kN * m)')).parent)
    with pytest.raises(ExerciseError) as raised:
        ask("X-1")
    assert "cell 5, line 1" in raised.value._render_traceback_()[0]
    monkeypatch.setenv("JPY_SESSION_NAME", written(tmp_path, c3=text("### X-2: A span")).name)
    with pytest.raises(ExerciseError, match="(?s)cell 4, line 3.*two ids"):
        ask("X-1")
