"""Whatever `submit` told the student that it had read is what is marked, or the row is listed."""

import copy
import json
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from resmat_lib.assignments import nbgrader_marks
from resmat_lib.assignments.grading.marking import mark_all
from resmat_lib.assignments.key import read_key
from resmat_lib.assignments.platforms.nbgrader import nbgrader_source
from resmat_lib.assignments.platforms.nbgrader_tests import packed_test
from resmat_lib.assignments.setting.handout_notebook import write_assignment
from resmat_lib.assignments.stored import pack, unpack
from tests.assignments.classroom import cell, right
from tests.assignments.session import (
    Kernel,
    code,
    faults,
    marked,
    notebook_of,
    read,
    said,
    told,
)

FROZEN = Path(__file__).parent / "format_1"
SEEDS = [*range(36), 175, 198, 351]


@pytest.fixture(scope="module")
def kernel():
    kernel = Kernel()
    yield kernel
    kernel.close()


@pytest.fixture(scope="module")
def key(hw):
    return read_key(hw)


# Each piece is a statement. Every number from 11 to 99 is one that the student may change.
WORKING = [
    ["$v = #"],
    ["k = #", "$v = 2 * k"],
    ["$v = #", "$v += #"],
    ["$v = #", "$v = $v * 2"],
    ["def f$v(z):\n    return z + c$v", "c$v = #", "$v = f$v(#)"],
    ["d$v = {}", "d$v['x'] = #", "$v = d$v['x']"],
    ["s$v = [1]", "s$v.append(#)", "$v = sum(z for z in s$v)"],
    ["$v = 0", "for i in range(2):\n    $v += #"],
    ["$v = #", "if $v > 50:\n    $v = #"],
    ["%time $v = #"],
    ["$v = # + float(l / a)"],
]
CALLS = [
    ['submit("$q", $n="# $u")'],
    ['submit("$q", $n="#,125 $u")'],
    ['submit("$q", $n=$v * $u)'],
    ['submit("$q", $n=(1 + $v / 1000) * $u)'],
    ['submit("$q", $n=f"{$v:.1f} $u")'],
    ['text = "# $u"', 'submit("$q", $n=text)'],
    ['%time submit("$q", $n=$v * $u)'],
    ['%time submit("$q", $n="# $u")'],
    ['submit("$q", **{"$n": $v * $u})'],
    ["send = submit", 'send("$q", $n=$v * $u)'],
    ["send = submit", 'send("$q", $n="# $u")'],
    ['for q in ["$q"]:\n    submit(q, $n=$v * $u)'],
    ['def go$v():\n    submit("$q", $n=$v * $u)', "go$v()"],
    ['def go$v():\n    submit("$q", $n="# $u")', "go$v()"],
    ['if $v > 0:\n    submit("$q", $n="# $u")\nelse:\n    submit("$q", $n="1 $u")'],
]
ANSWERS = [("Q1", "R", "mm"), ("Q2", "R_A", "kN"), ("Q2", "M", "kN*m")]


def honest(hw, chance):
    """A notebook that computes or types three answers, cut into cells at random."""
    statements = ['l, a, N_ = given("Q2")']
    for order, (label, name, unit) in enumerate(chance.sample(ANSWERS, 3)):
        variable = chance.choice(["x", f"x{order}"])
        for piece in chance.choice(WORKING) + chance.choice(CALLS):
            for slot, text in zip("vqnu", (variable, label, name, unit), strict=True):
                piece = piece.replace(f"${slot}", text)
            statements.append(re.sub("#", lambda _: str(chance.randint(11, 99)), piece))
    cells = [[]]
    for statement in statements:
        cells += [[]] if cells[-1] and chance.random() < 0.4 else []
        cells[-1].append(statement)
    sources = [
        chance.choice(["", "", "", "%%time\n", "\n# working\n"])
        + "\n".join(statements)
        + chance.choice(["", "", "", "", "\nprint(1)", "\n1 / 0"])
        for statements in cells
    ]
    return notebook_of(hw, *sources, mark=chance.choice(["", "point", "coma"]))


def split(cells, place, chance):
    source = cells[place]["source"]
    cuts = [found.start() for found in re.finditer(r"\n(?! |else)", source)]
    if cuts and not source.startswith("%%"):
        cut = chance.choice(cuts)
        halves = [code(source[:cut]), code(source[cut + 1 :])]
        chance.choice(halves)["outputs"] = cells[place]["outputs"]
        cells[place : place + 1] = halves


def merge(cells, place, chance):
    first, *second = cells[place : place + 2]
    if second and "1 / 0" not in first["source"] and "%%" not in second[0]["source"]:
        outputs = chance.choice([[], first["outputs"] + second[0]["outputs"]])
        source = f"{first['source']}\n{second[0]['source']}"
        cells[place : place + 2] = [code(source) | {"outputs": outputs}]


def retype(cells, place, chance):
    numbers = list(re.finditer(r"\b[1-9][1-9]\b", source := cells[place]["source"]))
    if numbers:
        old = chance.choice(numbers)
        cells[place]["source"] = f"{source[: old.start()]}{old[0][0]}0{source[old.end() :]}"


def move(cells, place, chance):
    cells.insert(chance.randrange(2, len(cells)), cells.pop(place))


def duplicate(cells, place, chance):
    cells.insert(place, copy.deepcopy(cells[place]))
    retype(cells, place + chance.randrange(2), chance)


def delete(cells, place, chance):
    del cells[place]


def clear(cells, place, chance):
    cells[place]["outputs"] = []


def redeclare(cells, place, chance):
    cells[0]["source"] += f"\ndecimal_mark = {chance.choice(['point', 'comma'])!r}"


EDITS = [split, merge, retype, retype, retype, move, duplicate, delete, clear, redeclare]


def listed(submission):
    return [note for note in submission.notes if re.search("Q[12]|^[^:]*$", note)]


def readings(submission, key):
    return {name: marked(submission, key, label, name) for label, name, _ in ANSWERS}


@pytest.mark.parametrize("seed", SEEDS)
def test_what_submit_read_is_marked_and_no_edit_changes_a_mark_in_silence(hw, key, kernel, seed):
    chance = random.Random(seed)
    notebook = kernel.run_all(honest(hw, chance))
    cells, first = notebook["cells"], read(notebook, key)
    assert readings(first, key) == {name: told(notebook, name) for _, name, _ in ANSWERS}
    assert all(readings(first, key).values()) and not listed(first)

    tidied = copy.deepcopy(notebook)
    for one in tidied["cells"][2:]:
        one["source"] = one["source"].replace(" * ", "*") + "\n# checked"
        one["execution_count"] = None
    assert (read(tidied, key).answers, listed(read(tidied, key))) == (first.answers, [])

    for edit in chance.sample(EDITS, chance.randint(1, 2)):
        if cells[2:]:
            edit(cells, chance.randrange(2, len(cells)), chance)
    if cells[2:] and chance.random() < 0.5:
        kernel.run(chance.choice(cells[2:]))
    edited = read(notebook, key)
    assert edited.readable
    quiet = [one for one in ANSWERS if not any(one[0] in note for note in edited.notes)]
    before = {name: told(notebook, name) for _, name, _ in quiet}
    if quiet:
        kernel.run_all(notebook)
    for label, name, _ in quiet:
        # A notebook that cannot run any more is held to what it had said.
        expected = told(notebook, name) or before[name]
        assert expected is None or marked(edited, key, label, name) == expected


def score(notebook, key, label):
    one = read(notebook, key)
    return sum(m.score for m in mark_all(key, one.student_id, one.answers, one.decimal)[label])


DATA = 'T, tau_w = given("Q1")'
RADIUS = "R = (2 * T / (pi * tau_w)) ** (1 / 3)"
SUBMIT = 'submit("Q1", R=R)'
CHANGED = ["stale output (its working was changed): Q1"]


@pytest.mark.parametrize("rerun", [(), (3,), (4,)])
def test_corrected_working_is_stale_until_all_below_it_has_run(hw, key, kernel, rerun):
    notebook = kernel.run_all(notebook_of(hw, DATA, f"{RADIUS} * 2", SUBMIT))
    cells = notebook["cells"]
    cells[3]["source"] = RADIUS
    kernel.run(*(cells[place] for place in rerun))
    for one in cells:
        one["execution_count"] = None
    assert faults(read(notebook, key)) == CHANGED
    kernel.run(*cells[3:], cells[2], cells[1])
    assert (faults(read(notebook, key)), score(notebook, key, "Q1")) == ([], 4)


@pytest.mark.parametrize(
    "drafts",
    [
        ("R = 1 * mm", f"if T > 0 * T:\n    {RADIUS}\nelse:\n    R = 0"),
        ("for i in [1]:\n    y = 2\n    R = y * mm", f"for i in [1]:\n    y = 1\n    {RADIUS} * y"),
        ("R = oops", f"{RADIUS}\nplot(R)"),
        ("R = 5 mm", f"{RADIUS}\nR.to(mm)"),
    ],
)
def test_drafts_that_were_replaced_and_run_again_leave_no_trace(hw, key, kernel, drafts):
    notebook = kernel.run_all(notebook_of(hw, DATA, drafts[0], SUBMIT))
    notebook["cells"][3]["source"] = drafts[1]
    kernel.run(*notebook["cells"][3:])
    notebook["cells"].insert(4, code("other = 2 * R\nprint(R)"))
    assert (faults(read(notebook, key)), score(notebook, key, "Q1")) == ([], 4)


@pytest.mark.parametrize(("step", "notes"), [("R = R * 2", CHANGED), ("R = R.to(mm)", [])])
def test_a_step_that_ran_twice_is_stale_if_that_changes_the_value(hw, key, kernel, step, notes):
    notebook = kernel.run_all(notebook_of(hw, DATA, RADIUS, f"{step}\n{SUBMIT}"))
    kernel.run(notebook["cells"][-1])
    assert faults(read(notebook, key)) == notes


def test_a_correction_that_raised_an_error_leaves_the_old_value_stale(hw, key, kernel):
    notebook = kernel.run_all(notebook_of(hw, DATA, "R = 1 * mm", "\nR = oops * R", SUBMIT))
    assert faults(read(notebook, key)) == CHANGED


def test_working_that_was_done_with_the_data_of_another_id_is_stale(hw, key, kernel):
    notebook = kernel.run_all(notebook_of(hw, DATA, RADIUS, SUBMIT, id="8"))
    cells = notebook["cells"]
    cells[0]["source"] = 'student_id = "007"'
    assert faults(read(notebook, key)) == ["stale output (run with another id): Q1"]
    kernel.run(cells[0], cells[4])
    assert faults(read(notebook, key)) == ["stale output (run with another id): Q1"]
    kernel.run(cells[2], cells[4])
    assert faults(read(notebook, key)) == CHANGED


def test_answers_typed_after_a_run_with_blanks_are_not_listed(hw, key, kernel):
    notebook = kernel.run_all(notebook_of(hw, DATA, 'submit("Q1", R="")'))
    notebook["cells"][3]["source"] = f'submit("Q1", R="{right(hw, "007")["Q1"]["R"]}")'
    assert (faults(read(notebook, key)), score(notebook, key, "Q1")) == ([], 4)


def test_an_error_between_two_calls_loses_no_typed_answer_and_names_a_computed_one(hw, key, kernel):
    source = 'submit("Q2", R_A=2 * kN)\noops\nsubmit("Q2", M="3 kN m")\nsubmit("Q1", R=2 * mm)'
    submission = read(kernel.run_all(notebook_of(hw, source)), key)
    assert submission.answers["Q2"] == {"R_A": "2 kN", "M": "3 kN m"}
    assert faults(submission) == [
        "missing output for a computed answer (the cell raised an error): Q1"
    ]


@pytest.mark.parametrize(
    "latex",
    [
        r"\frac{p_0 x (l - x)}{2}",
        r"\tfrac{p_0}{2} \times x \left(l - x\right)",
        r"M \approx p_0 x \big(l - x\big) / 2",
        r"\xi = \frac{p_0 x (l - x)}{2}",
        r"\nu = p_0 x (l - x) / 2",
        r"\upsilon = p_0 x (l - x) / 2",
        r"\Nu = p_0 x (l - x) / 2",
        r"\varphi = p_0 x (l - x) / 2",
    ],
)
def test_latex_in_plain_quotes_is_read_as_it_was_typed(hw, key, kernel, latex):
    notebook = notebook_of(hw, f'submit("Q3", M="{latex}")')
    assert read(notebook, key).answers["Q3"] == {"M": latex}
    kernel.run_all(notebook)
    assert told(notebook, "M") == marked(read(notebook, key), key, "Q3", "M")
    assert (faults(read(notebook, key)), score(notebook, key, "Q3")) == ([], 2)


@pytest.mark.parametrize("kind", ["markdown", "raw"])
@pytest.mark.parametrize("text", ["{}", "# M: a formula\n{}", "My answer:\n```python\n{}\n```"])
def test_an_answer_in_a_text_cell_is_marked_unless_code_gives_one(hw, key, kind, text):
    notebook = notebook_of(hw, text.format('submit("Q3", M="p0 x (l - x) / 2")'))
    notebook["cells"][2]["cell_type"] = notebook["cells"][0]["cell_type"] = kind
    assert faults(read(notebook, key)) == ["answer in a text cell: Q3"]
    assert (read(notebook, key).student_id, score(notebook, key, "Q3")) == ("007", 2)
    notebook["cells"].insert(2, code('submit("Q3", M="x")'))
    assert (read(notebook, key).answers["Q3"], faults(read(notebook, key))) == ({"M": "x"}, [])


def test_a_lecturers_example_is_no_answer(key, tmp_path):
    write_assignment(replace(key, instructions='Like this:\n\nsubmit("Q1", R="5 mm")'), tmp_path)
    assert not read(json.loads((tmp_path / "assignment.ipynb").read_bytes()), key).answers["Q1"]


def test_one_broken_call_is_named_though_another_for_its_question_is_sound(hw, key):
    submission = read(notebook_of(hw, 'submit("Q2", R_A=5 kN)\nsubmit("Q2", M="3 kN m")'), key)
    assert (submission.answers["Q2"], faults(submission)) == ({"M": "3 kN m"}, ["syntax error: Q2"])


def thousands(hw, mark):
    """The right reaction, in newtons with a thousands mark."""
    newtons = 1000 * float(right(hw, "007")["Q2"]["R_A"].split()[0])
    return f"{newtons:,.0f} N".replace(",", mark)


def reaction(notebook, key):
    one = read(notebook, key)
    return mark_all(key, "007", one.answers, one.decimal)["Q2"][0]


@pytest.mark.parametrize(
    ("declared", "default", "mark", "points"),
    [
        ("Coma", None, ".", 1),
        (".", "comma", ",", 1),
        ("", "comma", ".", 1),
        ("", None, ".", 0),
        ("decimal comma", "point", ",", 0),
    ],
)
def test_the_students_mark_or_else_the_lecturers_settles_a_reading(
    hw, key, declared, default, mark, points
):
    notebook = notebook_of(hw, f'submit("Q2", R_A="{thousands(hw, mark)}")', mark=declared)
    earned = reaction(notebook, replace(key, decimal=default))
    assert earned.score == points
    assert earned.feedback.diagnosis == ("correct" if points else "separator")
    assert earned.doubt == "" if points else earned.feedback.other_reading in earned.doubt


def test_a_separator_earns_its_share_and_a_harmless_number_is_not_listed(hw, key):
    question = key.questions[1]
    parts = tuple(replace(part, partial={"separator": 0.5}) for part in question.parts)
    kind = replace(key, questions=(replace(question, parts=parts),))
    texts = [thousands(hw, ","), thousands(hw, ".").replace("N", "kN"), "1.234 N"]
    marks = [mark_all(kind, "007", {"Q2": {"R_A": text}})["Q2"][0] for text in texts]
    assert [(one.score, bool(one.doubt)) for one in marks] == [(0.5, True), (1, False), (0, False)]


def test_a_computed_value_is_never_read_with_the_students_mark(hw, key, kernel):
    notebook = kernel.run_all(notebook_of(hw, 'submit("Q1", R=2.087 * cm)', mark="comma"))
    assert re.match("Read as 2[.,]087", marked(read(notebook, key), key, "Q1", "R"))
    assert "Your decimal mark is the comma" in said(notebook)


def test_a_mark_that_changed_after_the_run_is_listed_only_where_it_matters(hw, key, kernel):
    notebook = notebook_of(hw, 'submit("Q1", R="1.250 mm")', 'submit("Q2", R_A="1.25 kN")')
    kernel.run_all(notebook)
    assert read(notebook, replace(key, decimal="comma")).decimal == ""
    notebook["cells"][0]["source"] += '\ndecimal_mark = "comma"'
    assert faults(read(notebook, key)) == ["stale output (run with another decimal mark): Q1"]


def test_an_unknown_mark_is_named_to_the_student_and_the_lecturer(hw, key, kernel):
    notebook = kernel.run_all(notebook_of(hw, 'submit("Q1", R="1 mm")', mark="yes"))
    assert said(notebook).count('decimal_mark must be "point" or "comma", not “yes”') == 2
    assert faults(read(notebook, key)) == ["unknown decimal mark “yes”, default used"]


def test_a_format_1_hand_out_accepts_either_reading_and_says_so(kernel):
    old, text = read_key(FROZEN / "hw"), thousands(FROZEN / "hw", ",")
    notebook = kernel.run_all(notebook_of(FROZEN / "hw", f'submit("Q2", R_A="{text}")'))
    assert "it counts if either is right" in said(notebook)
    earned = reaction(notebook, old)
    assert (earned.score, earned.feedback.diagnosis) == (1, "separator")
    assert "accepted either" in earned.doubt
    formula = mark_all(old, "007", {"Q3": {"M": "p0 (l - x)/2x"}})["Q3"][0]
    assert (formula.score, bool(formula.doubt)) == (2, True)


def test_outputs_of_format_1_keep_their_point_and_can_be_stale():
    old = replace(read_key(FROZEN / "hw"), decimal="comma")
    saved = (FROZEN / "submissions/computed.ipynb").read_text(encoding="utf-8")
    notebook = json.loads(re.sub(r"0\.202\d+\*0\.1 m", "2.087 cm", saved))
    submission = read(notebook, old)
    assert (submission.answers["Q1"], submission.notes) == ({"R": "2.0870 cm"}, [])
    cell(notebook, "Q1-data")["execution_count"] = 99
    assert read(notebook, old).notes == ["stale output (its working was run again later): Q1"]


TIDY = """\
import numpy, sympy, warnings
get_ipython().ast_node_interactivity = "last_expr"
sympy.init_printing(pretty_print=False, use_latex=False)
%precision
numpy.set_printoptions(precision=8)
warnings.resetwarnings()
mm._REGISTRY.formatter.default_format = ""
"""


@pytest.mark.parametrize(
    "habit",
    [
        "%precision 3",
        "%precision %.0f",
        "import sympy; sympy.init_printing(use_latex=False)",
        "get_ipython().ast_node_interactivity = 'none'",
        "get_ipython().ast_node_interactivity = 'all'",
        "import warnings; warnings.simplefilter('always')",
        "import numpy; numpy.set_printoptions(precision=1)",
        "mm._REGISTRY.formatter.default_format = '.0f~L'",
    ],
)
def test_nbgrader_reads_the_same_points_whatever_the_session_shows(hw, key, kernel, habit):
    from nbformat import from_dict
    from nbgrader.utils import determine_grade

    question = key.questions[1]
    parts = tuple(replace(part, points=2 / 3) for part in question.parts)
    notebook = json.loads(
        nbgrader_source(replace(key, questions=(replace(question, parts=parts),)))
    )
    for one in notebook["cells"]:
        one["source"] = "".join(one["source"])
    cell(notebook, "student")["source"] = 'student_id = "007"\ndecimal_mark = "comma"'
    answers = f'R_A = "{thousands(hw, ".")}"\nM = -N_ * a * (l - a) / l'
    cell(notebook, "Q2-answer")["source"] = f"{habit}\n{answers}"
    kernel.run_all(notebook)
    tests = [from_dict(cell(notebook, f"Q2-test-{n}")) for n in (1, 2)]
    kernel.run(code(TIDY))
    assert [determine_grade(test)[0] for test in tests] == [2 / 3, 1 / 3]


def test_a_hidden_test_of_format_1_accepts_either_reading():
    old = read_key(FROZEN / "hw")
    stored = unpack(packed_test(old, old.questions[1], 0))
    test = {name: stored[name] for name in ("fingerprint", "question", "part", "answers")}
    assert nbgrader_marks("007", thousands(FROZEN / "hw", ","), pack(test | {"format": 1})) == 1
