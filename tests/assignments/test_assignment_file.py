"""The TOML file, as a lecturer who does not program writes it."""

import re
import tomllib

import pytest

from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.setting.freezing import freeze
from resmat_lib.assignments.setting.spec import read_spec
from resmat_lib.errors import ResmatError
from tests.assignments.classroom import resmat, write_course

FILE = """\
title = "T"
notebooks = ["private.ipynb"]
variants = 1
# 4

[[question]]
exercise = "P-1"
# 8

[[question]]
exercise = "P-4"
# 12
"""

# The line that is replaced, what is typed there, and the remedy.
SLIPS = [
    (1, "title = “Tarea 3”", 'title = "Tarea 3"'),
    (1, "title = Tarea 3: ejes, vigas", 'title = "Tarea 3: ejes, vigas"'),
    (1, 'title = "Tarea 3', 'title = "Tarea 3"'),
    (1, 'title = "The "big" one"', """title = 'The "big" one'"""),
    (1, 'title: "T"', 'title = "T"'),
    (1, 'title "T"', 'title = "T"'),
    (1, 'título = "T"', 'title = "T"'),
    (1, 'titulo = "T"', "Did you mean title?"),
    (1, 'Title = "T"', "Did you mean title?"),
    (1, "title = 3", "text in quotes"),
    (1, "Homework for group 2", "Start a remark with #"),
    (1, "// group 2", "# group 2"),
    (2, r'notebooks = ["C:\Users\ana\private.ipynb"]', '["C:/Users/ana/private.ipynb"]'),
    (2, r'notebooks = "D:\Mis cursos"', '"D:/Mis cursos"'),
    (2, r'notebooks = ["tareas\nuevo.ipynb"]', "with / in place of \\"),
    (2, "notebooks = [private.ipynb]", '["private.ipynb"]'),
    (2, 'notebooks = ["a.ipynb" "b.ipynb"]', '["a.ipynb", "b.ipynb"]'),
    (2, 'notebooks = ["private.ipynb"', '["private.ipynb"]'),
    (2, 'notebooks = ["privat.ipynb"]', "Did you mean private.ipynb?"),
    (2, 'notebooks = ["private"]', "Did you mean private.ipynb?"),
    (3, "variants = 0", "from 1 to 500"),
    (3, "variants = 2.5", "whole number"),
    (4, "variants = 2", "set twice"),
    (4, 'instructions = """Work alone.', 'End this text with """'),
    (4, r'instructions = "Use $\sigma$."', r"instructions = 'Use $\sigma$.'"),
    (4, r'instructions = "Use $\tau$ and $\frac{1}{2}$."', "single quotes"),
    (4, r'instructions = "Take $\nu = 0.3$."', "single quotes"),
    (4, r'instructions = """Use $\sigma$."""', "'''"),
    (4, "points = 2", "belongs in a question"),
    (4, "late penalty = 0.1", "late_penalty = 0.1"),
    (4, "late_penalty = 10%", 'late_penalty = "10%"'),
    (4, "late_penalty = 10", '0.1 or "10%"'),
    (4, "late_penalty = -0.1", '0.1 or "10%"'),
    (4, "scale = 0", "5, 10 or 100"),
    (4, 'scale = "0-5"', "5, 10 or 100"),
    (4, "scale = 5,0", "scale = 5.0"),
    (4, "escala = 5", "Did you mean scale?"),
    (4, "decimal = comma", 'decimal = "comma"'),
    (4, "decimal = 2", '"point" or "comma"'),
    (4, 'decimal = "spanish"', '"point" or "comma"'),
    (4, "partial = 0.5", "partial = { wrong_sign = 0.5 }"),
    (4, "wrong_sign = 0.5", "partial = { wrong_sign = 0.5 }"),
    (4, "partial = { wrong_sign = 0,5, slip = 0,25 }", "wrong_sign = 0.5, slip = 0.25"),
    (4, "partial = { wrong_sign: 0.5 }", "wrong_sign = 0.5"),
    (4, "partial = { wrong_sign = 0.5", "{ wrong_sign = 0.5 }"),
    (4, "partial = { wrong_sign = 0.5 slip = 0.5 }", "0.5, slip"),
    (4, "partial = { wrong_sing = 0.5 }", "Did you mean wrong_sign?"),
    (4, "partial = { wrong_sign = 50 }", '"50%"'),
    (4, "format = 7", "upgrade resmat"),
    (6, "[[pregunta]]", "Did you mean question?"),
    (6, "[[question]", "[[question]]"),
    (6, "[[question 1]]", "[[question]]"),
    (10, "[question]", "double brackets"),
    (10, "[[questions]]", "Did you mean question?"),
    (10, "Pregunta 2:", "[[question]]"),
    (7, "exercise = P-1", 'exercise = "P-1"'),
    (7, "ejercicio = G10.3-13", 'exercise = "G10.3-13"'),
    (7, 'exercise = "g10.3-13"', "Did you mean G10.3-13"),
    (7, 'exercise = ["P-1", "P-2"]', "one text in quotes"),
    (7, 'topic = "solid shaft s"', "Did you mean solid_shafts?"),
    (7, 'kind = "numerical"', '"number", "expression"'),
    (8, 'exercise = "P-2"', "put [[question]] above it"),
    (8, "draw = 2", "either exercise"),
    (8, "points = 1,5", "points = 1.5"),
    (8, "points = .5", "points = 0.5"),
    (8, "points = 1/2", "points = 0.5"),
    (8, "points = 4 puntos", "points = 4"),
    (8, "points = 4;", "points = 4"),
    (8, "points == 4", "points = 4"),
    (8, "points =", "such as points = 2"),
    (8, 'points = "1,5"', "such as 1.5"),
    (8, "puntos = 4", "Did you mean points?"),
    (8, "tolerance = 2,5 %  # wide", 'tolerance = "2.5%"'),
    (8, "tolerancia = 0.02", "Did you mean tolerance?"),
    (8, "answers.R = 2", "{ points = 2 }"),
    (8, "answers.r.points = 1", "asks for R, not for r"),
    (12, "tolerance = 5", '"2%"'),
    (12, "scale = 5", "belongs at the top"),
]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return write_course(tmp_path_factory.mktemp("slips"))


def fault(file, text):
    file.write_text(text, encoding="utf-8")
    with pytest.raises(ResmatError) as raised:
        freeze(read_spec(file))
    return str(raised.value)


@pytest.mark.parametrize(("number", "line", "remedy"), SLIPS)
def test_a_slip_gets_its_line_and_a_remedy(file, number, line, remedy):
    lines = FILE.split("\n")
    lines[number - 1] = line
    where, shown, advice = fault(file, "\n".join(lines)).split("\n", 2)
    assert (where, shown.split()) == (f"hw.toml, line {number}:", line.split())
    assert remedy in advice
    if mended := re.search("Write:\n(.*)", advice):
        tomllib.loads(mended[1])


def test_lines_are_counted_through_a_text_of_several_lines(file):
    text = FILE.replace("# 4", 'instructions = """\n[[question]]\npionts = 1\n"""')
    assert "line 15:" in fault(file, text.replace("# 12", "pionts = 1"))


def test_single_brackets_are_named_even_with_one_question(file):
    assert "line 2:\n    [question]\n" in fault(file, 'title = "T"\n[question]\nexercise = "P-1"')


def test_a_file_from_a_word_processor_or_with_a_hidden_ending_is_told_so(tmp_path):
    assert "plain text" in fault(tmp_path / "a.toml", r"{\rtf1\ansi title}")
    (tmp_path / "b.toml.txt").write_text(FILE)
    assert "rename it" in resmat("assign", tmp_path / "b.toml", status=1)


def test_the_mark_scale_penalty_and_separator_reach_the_key(file, tmp_path):
    settings = 'decimal = "Comma"\nscale = 5\nlate_penalty = "10%"\npartial.separator = 0.5'
    file.write_text(FILE.replace("# 4", settings))
    assert "10% of the greatest score" in resmat("assign", file, "--out", tmp_path)
    key = read_key(tmp_path)
    assert (key.decimal, key.scale, key.late_penalty) == ("comma", 5, 0.1)
    assert key.questions[0].parts[0].partial == {"separator": 0.5} and not key.both_readings
