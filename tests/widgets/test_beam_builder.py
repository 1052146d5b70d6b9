"""The beam builder, driven by the messages that its picture and its list send."""

import itertools
import re
import runpy

import pytest

from resmat_lib.content.shear_moment.builder import steps_tab
from resmat_lib.content.shear_moment.builder.picture import AXIS
from resmat_lib.content.shear_moment.builder.typed import read, written
from resmat_lib.deflection import METHODS
from resmat_lib.errors import ResmatError
from resmat_lib.units import ft, kip, kN, m
from resmat_lib.widgets import explore

PRESSES = itertools.count()


class Student:
    def __init__(self):
        self.explorer = explore("beam_builder")

    @property
    def beam(self):
        return self.explorer._reading.beam

    @property
    def rows(self):
        return {row["key"]: row["texts"] for row in self.explorer._list.state["rows"]}

    def ask(self, do, **more):
        self.explorer._list._handle_custom_msg({"do": do, **more}, [])

    def type(self, key, **texts):
        for name, text in texts.items():
            self.ask("type", key=key, name=name, text=text)

    def add(self, kind, **texts):
        self.ask("add", kind=kind)
        self.type(self.explorer._list.state["selected"], **texts)

    def pixel(self, x):
        return list(self.explorer.drawing.panels[0].pixel((x, AXIS)))

    def press(self, *path, grip=None):
        press = {"press": next(PRESSES), "start": path[0], "grip": grip}
        for at in path[1:-1]:
            self.explorer._pointed(press | {"at": at, "done": False})
        self.explorer._pointed(press | {"at": path[-1], "done": True})

    def draw(self, kind, *xs):
        self.ask("tool", kind=kind)
        self.press(*map(self.pixel, xs))

    def drag(self, *controls, by=0, up=0):
        handles = self.explorer._view.overlay.scene["handles"]
        grip = next(handle for handle in handles if handle["controls"] == list(controls))
        (x, y), dx = grip["points"][0], self.pixel(by)[0] - self.pixel(0)[0]
        self.press(*([x + share * dx, y + share * up] for share in (0, 0.5, 1)), grip=grip)

    def steps(self, method, points=""):
        tab = self.explorer._steps
        tab._handle_custom_msg({"method": method, "points": points}, [])
        return tab.output.outputs[0]["data"]["text/markdown"] if tab.output.outputs else tab.status


@pytest.fixture(scope="module")
def shared():
    return Student()


@pytest.fixture
def student(shared):
    shared.explorer.reset()
    return shared


@pytest.fixture
def homework(student):
    """A span of 24 ft under 2 kip/ft, with 12 kip at the tip of an overhang of 6 ft."""
    student.ask("clear")
    student.ask("units", units="kip, ft")
    student.type("beam", length="30")
    student.add("Pin")
    student.add("Roller", at="24")
    student.add("Distributed", first="2", end="24")
    student.add("Force", force="12", at="30")
    return student


@pytest.mark.parametrize(
    ("text", "value"),
    [("2.5", 2.5), ("2,5", 2.5), ("−5/2", -2.5), ("0", 0), ("0,125", 0.125), ("2.5e3", 2500)]
    + [("7/8", 0.875), ("300 mm", 0.3), ("6 ft 6 in", 1.9812), ("1,234.5", 1234.5)],
)
def test_a_number_is_read_exactly_with_either_mark_or_its_own_unit(text, value):
    assert read(text, m) == (value, "")


@pytest.mark.parametrize(
    "text", ["", "x", "2 3", "1,250", "5 kN", "5%", "2 down", "1/0", "1e30", "__import__('os')"]
)
def test_what_is_not_one_clear_length_is_refused(text):
    with pytest.raises(ResmatError):
        read(text, m)


def test_a_point_that_may_mark_thousands_gets_a_note_unless_a_drag_wrote_it(student):
    student.type("point_1", force="1.250")
    assert "If you mean 1250" in student.explorer._list.state["notes"]
    assert read(written(1.125), m) == (1.125, "")


def test_a_typed_beam_has_the_reactions_of_statics(homework):
    forces = [reaction.force.m_as(kip) for reaction in homework.beam.solve().reactions]
    assert forces == pytest.approx([21, 39])
    assert "110.3 kip·ft, sagging, at $x$ = 10.5 ft" in homework.explorer.drawing.caption


def test_without_a_stiffness_the_deflection_is_given_over_it(student):
    student.explorer.reset("Cantilever")
    student.ask("units", units="kip, ft")
    student.type("spread_1", end="10")
    student.explorer.render(show="Slope and deflection")
    assert "5000 kip·ft³ / $EI$, down" in student.explorer.drawing.caption  # qL⁴/8
    student.type("beam", E="30000", I="288")
    assert "deflection: 1 in, down" in student.explorer.drawing.caption


def test_long_numbers_leave_the_picture_clean(student):
    student.ask("units", units="N, mm")
    student.type("beam", length="4500")
    student.type("support_B", at="3000")
    student.type("point_1", force="250", at="4500")
    assert "375000 N·mm, hogging" in student.explorer.drawing.caption
    assert student.explorer.drawing.problems() == []


def test_clicks_add_parts_where_they_land(student):
    student.ask("clear")
    for kind, x in [("Pin", 0.1), ("Fixed", -0.3), ("Roller", 8.02), ("Hinge", 3), ("Couple", 5)]:
        student.draw(kind, x)
    student.draw("Distributed", 9)
    student.draw("Distributed", 4, 3, 1)
    assert [(type(s).__name__, s.at.m) for s in student.beam.supports] == [
        ("Fixed", 0),
        ("Roller", 8),
    ]
    couple, *spreads = student.beam.loads
    assert (student.beam.hinges, couple.at) == ((3 * m,), 5 * m) and couple.value.m < 0
    assert [(load.start.m, load.end.m) for load in spreads] == [(8, 10), (1, 4)]


def test_drags_move_and_size_parts_and_the_controls_follow(student):
    student.drag("support_B", "at", by=-2)
    student.drag("point_1", "at", by=9)
    student.drag("point_1", "force", up=15)
    student.drag("spread_1", "start", "end", by=1)
    student.drag("spread_1", "end", by=1)
    student.drag("spread_1", "first", up=-30)
    assert student.rows["spread_1"] == {"first": "0", "last": "4", "start": "1", "end": "7"}
    wanted = {
        "support_B_at": 8 * m,
        "point_1_at": 10 * m,
        "force_1": -15 * kN,
        "spread_1": "Rising",
    }
    assert wanted.items() <= student.explorer.values.items()
    assert {*wanted} - {"spread_1"} < {*student.explorer.handles} < {*student.explorer.controls}
    assert explore("beam_builder", **student.explorer.values)._reading.beam == student.beam


def test_a_dragged_part_lands_exactly_on_a_typed_place(student):
    student.type("support_B", at="25/3")
    student.drag("point_1", "at", by=1.32)
    assert student.rows["point_1"]["at"] == "25/3"


def test_the_slider_moves_the_selected_part_and_selecting_moves_nothing(student):
    student.type("spread_1", start="0.123", end="2.123 m")
    student.ask("select", key="spread_1")
    assert student.explorer._slider.value == 1 and student.rows["spread_1"]["start"] == "0.123"
    student.explorer._slider.value = 100
    assert student.rows["spread_1"] == {"first": "4", "last": "", "start": "8", "end": "10"}


def test_undo_takes_back_a_whole_drag_or_slide_a_removal_and_a_reset(student):
    seen = []
    for change in (
        lambda: student.drag("point_1", "at", by=-3),
        lambda: [setattr(student.explorer._slider, "value", x) for x in (20, 10)],
        lambda: student.ask("remove", key="support_A"),
        student.explorer.reset,
    ):
        seen.append(student.rows)
        change()
        assert student.rows != seen[-1]
    for rows in reversed(seen):
        student.ask("undo")
        assert student.rows == rows


@pytest.mark.parametrize(
    ("key", "name", "text", "sentence"),
    [
        ("beam", "length", "8", "Roller, position: x = 10 m is off the beam"),
        ("beam", "length", "0", "Beam, length: It must be greater than zero."),
        ("beam", "E", "200", "both E and I"),
        ("point_1", "force", "$<b>ten", "Force, value: "),
        ("spread_1", "start", "6", "to the right of the start"),
        ("support_B", "at", "0", "Two rigid supports"),
    ],
)
def test_a_fault_is_named_and_loses_neither_the_sketch_nor_the_text(
    student, key, name, text, sentence
):
    explorer, before = student.explorer, student.rows[key][name]
    picture = explorer.render()
    student.type(key, **{name: text})
    assert sentence in explorer.message and student.rows[key][name] == text
    assert {"10 kN", "4 kN/m"} & {*explorer.drawing.texts()} and "support_B_at" in explorer.handles
    assert explorer.drawing.problems() == [] and "Beam(" not in explorer._code.code
    assert explorer.message[:12] in student.steps("Superposition")
    student.type(key, **{name: before})
    assert explorer.render() == picture


def test_a_part_that_is_off_the_beam_is_dragged_back_from_the_end(student):
    student.type("beam", length="8")
    student.drag("support_B", "at", by=-1)
    assert student.explorer.message == "" and student.rows["support_B"]["at"] == "7"


@pytest.mark.parametrize("units", ["kN, m", "N, mm", "kip, ft", "lbf, in", "kgf, cm"])
def test_the_python_builds_the_same_beam(student, units, tmp_path):
    student.ask("units", units=units)
    student.type("beam", **({"EI": "2,5e7"} if units == "N, mm" else {"E": "200", "I": "8e7"}))
    student.type("spread_1", last="-1/3")
    student.ask("kind", key="support_A", kind="Fixed")
    student.add("Hinge", at="10/3")
    student.add("Couple", couple="-250")
    (cell := tmp_path / "cell.py").write_text(student.explorer._code.code, encoding="utf-8")
    assert runpy.run_path(cell)["beam"] == student.beam and len(student.beam.loads) == 3


def test_every_method_finds_the_deflection_at_a_named_point(homework):
    assert tuple(METHODS) == steps_tab.TITLES
    homework.type("beam", E="29000", I="500")
    tip = homework.beam.solve().deflection(30 * ft).m_as("inch")
    for method in METHODS:
        found = re.findall(r"v_\{C\} = .* = (\S+)\\ \\text\{in\}", homework.steps(method, "30"))
        assert float(found[-1]) == pytest.approx(tip, rel=1e-3), method


def test_points_are_numbers_letters_or_the_peak(homework):
    steps = homework.steps("Macaulay's method", "7,5; b, max")
    assert all(words in steps for words in ("decimal mark: $x = 7.5$", "At B", "is largest"))
    assert "off the beam" in homework.steps("Macaulay's method", "31")
    assert "semicolon" in homework.steps("Macaulay's method", "2 4")


def test_the_segments_have_their_formulas_until_the_beam_changes(homework):
    steps = homework.steps(steps_tab.SECTIONS).replace(" ", "").replace(r"\,", "")
    for wanted in ("R_{A}=21", "V=21-2x=-2x+21", "=-x^{2}+21x", "=12x-360", "x=10.5", "M=110.3"):
        assert wanted in steps
    homework.explorer.render(vy=True)
    assert homework.explorer._steps.output.outputs == ()
    assert "V_y = -21 + 2" in homework.steps(steps_tab.SECTIONS)
    homework.type("point_1", force="13")
    assert homework.explorer._steps.output.outputs == ()


def test_the_released_controls_replace_a_typed_beam_but_the_switches_keep_it(homework):
    homework.explorer.render(tension_side=True)
    assert homework.beam.length == 30 * ft
    homework.explorer.controls["support_C"].value = "Roller"
    assert homework.beam.length == 10 * m and len(homework.beam.supports) == 3


def test_the_steps_of_an_indeterminate_beam_say_where_its_redundant_came_from(student):
    student.explorer.reset("Propped cantilever")
    steps = student.steps(steps_tab.SECTIONS)
    assert "indeterminate to degree 1" in steps and "R_{B} = 15" in steps  # 3qL/8
