"""Handles: the mechanism, and then every handle of every explorer."""

import io
import itertools
import math
from functools import lru_cache

import numpy as np
import pytest
from PIL import Image

from resmat_lib.errors import ModelError
from resmat_lib.figures import Axis, Drawing, combine
from resmat_lib.figures.engine.markup import to_text
from resmat_lib.units import kN, m
from resmat_lib.widgets import EXPLORERS, Choice, Explorer, Slider

PRESSES = itertools.count()


def handles(explorer):
    """What the browser is told."""
    return explorer._view.overlay.scene["handles"]


def press(explorer, index=0, along=0):
    """Take hold of a handle as the browser does, and return a function that pulls it to a pixel."""
    number, handle = next(PRESSES), handles(explorer)[index]
    start = handle["points"][along]

    def pull(to, done=False):
        grip = {"index": index, "controls": handle["controls"], "along": along, "to": list(to)}
        event = {"press": number, "start": start, "at": list(to), "done": done, "grip": grip}
        explorer._view.overlay._handle_custom_msg(event, [])

    return pull


def one_handle(at, **controls):
    """An explorer whose panel counts pixels."""

    def draw(**_):
        drawing = Drawing(400, 400, caption="A caption, which lies below zero")
        drawing.canvas().handle(*controls, at=at)
        return drawing

    return Explorer("A test", draw, controls)


@pytest.mark.parametrize(("x", "value"), [(163, 1.75), (162, 1.5), (-50, 0), (900, 3.9)])
def test_a_drag_snaps_to_the_step_and_stops_at_the_ends(x, value):
    explorer = one_handle(lambda a: (100 * a, 50), a=Slider("a", 0, 3.9, 1, m, step=0.25))
    press(explorer)((x, 200))
    assert explorer.values == {"a": value * m} and explorer.handles == ["a"]
    assert handles(explorer)[0]["points"] == [[100 * value, 50]]


def test_a_click_leaves_a_value_that_lies_between_steps():
    explorer = one_handle(lambda a: (100 * a, 50), a=Slider("a", 0, 4, 1.1, step=0.25))
    press(explorer)((110, 50), done=True)
    assert explorer.values == {"a": 1.1}


def test_whole_and_logarithmic_sliders_share_a_handle():
    controls = {"n": Slider("n", 1, 9, 2, step=1), "k": Slider("k", 0.1, 1000, 1, log=True)}
    explorer = one_handle(lambda n, k: (40 * n, 100 + 100 * math.log10(k)), **controls)
    press(explorer)((285, 300))
    assert explorer.values == {"n": 7, "k": 100} and type(explorer.values["n"]) is int


def test_an_angle_goes_round_and_keeps_to_its_own_end_of_a_full_turn():
    def rim(angle):
        return 200 + 90 * math.cos(math.radians(angle)), 200 + 90 * math.sin(math.radians(angle))

    explorer = one_handle(rim, angle=Slider("Angle", -180, 180, 0, step=0.5))
    pull = press(explorer)
    for angle in (33.5, 179, 180, -179.5, -180, -12):
        pull(200 + 1.7 * (np.array(rim(angle)) - 200))
        assert explorer.values["angle"] == angle


def test_a_line_is_held_at_any_of_its_points():
    explorer = one_handle(lambda r: ([200 - r, 200 + r], 9), r=Slider("r", 10, 99, 50, step=1))
    press(explorer, along=0)((130, 9))
    assert explorer.values["r"] == 70
    press(explorer, along=1)((230, 9))
    assert explorer.values["r"] == 30


@pytest.mark.parametrize(
    ("at", "cursor"),
    [(lambda a: (a, [0, 9]), "ew-resize"), (lambda a: (5, a), "ns-resize")]
    + [(lambda a: (a, a * (100 - a)), "grab")],
)
def test_the_cursor_shows_which_way_a_handle_moves(at, cursor):
    assert handles(one_handle(at, a=Slider("a", 0, 100, 5)))[0]["cursor"] == cursor


@pytest.fixture
def zooming():
    def draw(P, kind):
        if 50 * kN == P:
            raise ModelError("That is impossible.")
        drawing = Drawing(400, 200, description="A load", caption=f"$P_max$ = {P.m:g} kN")
        plot = drawing.axes(Axis("$P$", 0, 40 if 30 * kN > P else 160, kN), Axis("", 0, 1))
        plot.in_pixels((0, 0)).handle("P", at=lambda P: (plot.pixel((P, 0))[0] - 72, 9))
        return combine([Drawing(100, 300), drawing]) if kind == "combined" else drawing

    load = Slider("Load $P_0$", 0, 100, 10, kN, step=1, when={"kind": ["plain", "combined"]})
    controls = {"P": load, "kind": Choice("Kind", ["plain", "combined", "hidden"])}
    return Explorer("A test", draw, controls)


def test_a_drag_keeps_its_scale_through_a_zoom_and_an_impossible_setting(zooming):
    pull, plot = press(zooming), zooming.drawing.panels[0]
    for load in (35, 35, 50, 51, 20):
        pull(plot.pixel((load, 0)))
        assert zooming.values["P"] == load * kN and bool(zooming.handles) == (load != 50)


def test_a_handle_goes_with_its_drawing_and_hides_with_its_slider(zooming):
    ((x, y),) = handles(zooming)[0]["points"]
    stale = press(zooming)
    zooming.render(kind="combined")
    assert handles(zooming)[0]["points"] == [[x + 100, y + 65]]
    zooming.render(kind="hidden")
    stale((300, 0))
    assert zooming.handles == [] and zooming._view.hint.value == ""
    assert zooming.values["P"] == 10 * kN


def test_a_handle_for_something_that_is_no_slider_says_so():
    assert "one or two sliders" in one_handle(lambda c: (0, 0), c=Choice("c", ["a"])).message


def test_the_picture_and_the_controls_have_plain_texts(zooming):
    assert list(zooming._view.names.names.values()) == [["Load P 0", "kN"], ["Kind", ""]]
    zooming.render(P=12)
    assert zooming._view.overlay.scene["text"] == "A load. P max = 12 kN"
    zooming.render(P=50)
    assert zooming._view.overlay.scene["text"] == "That is impossible."
    assert to_text("$π^2EI/L^2$,\n$σ_{x,1}$\nNext\n ") == "π^2 EI/L^2, σ x,1. Next"


def setting(explorer):
    return {name: widget.value for name, widget in explorer.controls.items()}


@lru_cache(maxsize=2)
def decoded(png):
    return np.asarray(Image.open(io.BytesIO(png)))


def inked(png, scene, index):
    """Whether a handle lies on the page, with something drawn within 6 pixels of it."""
    picture, points = decoded(png), np.array(scene["handles"][index]["points"])
    between = np.linspace(0, len(points) - 1, 15)
    x, y = (np.interp(between, range(len(points)), axis).round().astype(int) for axis in points.T)
    on = (x >= 0) & (x < scene["size"][0]) & (y >= 0) & (y < scene["height"])
    near = (
        picture[max(row - 6, 0) : row + 7, max(column - 6, 0) : column + 7].min() < 200
        for column, row in zip(x[on], scene["height"] - y[on], strict=True)
    )
    return sum(near) >= 5


def other_stop(slider):
    """A stop an eighth of the range away from the slider's value, towards its middle."""
    log = hasattr(slider, "base")
    count = round((slider.max - slider.min) / slider.step)
    now = round(((math.log10(slider.value) if log else slider.value) - slider.min) / slider.step)
    stop = now + math.ceil(count / 8) * (1 if now < count / 2 else -1)
    position = slider.min + stop * slider.step
    return 10**position if log else position


@pytest.mark.parametrize("name", sorted(set(EXPLORERS) - {"beam_builder", "equal_areas"}))
def test_each_handle_sits_on_its_thing_and_drags_to_where_another_value_draws_it(name):
    explorer = EXPLORERS[name]()
    tried = set()
    for preset in [None, *explorer.presets]:
        first = explorer.reset(preset)
        start, scene = setting(explorer), explorer._view.overlay.scene
        kinds = [tuple(handle["controls"]) for handle in scene["handles"]]
        for index, controls in enumerate(kinds):
            if (key := (controls, kinds[:index].count(controls))) in tried:
                continue
            tried.add(key)
            where = f"{controls} at {preset}"
            moved = explorer.render(**{n: other_stop(explorer.controls[n]) for n in controls})
            assert inked(first, scene, index), where
            assert inked(moved, explorer._view.overlay.scene, index), where
            press(explorer, index)(scene["handles"][index]["points"][0], done=True)
            assert setting(explorer) == pytest.approx(start), where
    assert tried
