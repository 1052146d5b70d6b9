"""Every registered explorer, at the ends of its controls. One alone: ``pytest -k NAME``."""

import random

import ipywidgets
import pytest

from resmat_lib.widgets import EXPLORERS


def stops(widget):
    if isinstance(widget, ipywidgets.Checkbox):
        return [False, True]
    if isinstance(widget, ipywidgets.Dropdown):
        return list(widget.options)
    if isinstance(widget, ipywidgets.FloatLogSlider):
        return [10**widget.min, 10**widget.max]
    return [widget.min, widget.max]


def anywhere(widget, generator):
    if not hasattr(widget, "step"):
        return generator.choice(stops(widget))
    steps = round((widget.max - widget.min) / widget.step)
    position = widget.min + generator.randint(0, steps) * widget.step
    return 10**position if isinstance(widget, ipywidgets.FloatLogSlider) else position


def setting(explorer):
    return {name: widget.value for name, widget in explorer.controls.items()}


def check(explorer):
    where = f"at {setting(explorer)}"
    assert explorer.drawing.problems() == [], where
    width, height = explorer.drawing.size
    assert width <= 900 and height <= 600, f"too large for a projector {where}"


@pytest.mark.parametrize("name", EXPLORERS)
def test_every_setting_gives_a_clean_picture_or_a_sentence(name):
    explorer = EXPLORERS[name]()
    controls, swept = explorer.controls, set()
    starts = []
    for preset in [None, *explorer.presets]:
        explorer.reset(preset)
        assert explorer.message == "", f"preset {preset}"
        check(explorer)
        starts.append(setting(explorer))
        for key, value in explorer.presets.get(preset, {}).items():
            wanted = explorer._declared[key].raw(value)
            assert controls[key].value == pytest.approx(wanted), f"{preset}: {key} is out of range"

    def sweep(start):
        """Sweep each control from the first setting that shows it."""
        shown = [key for key in controls if controls[key].layout.display != "none"]
        fresh = [key for key in shown if key not in swept]
        swept.update(fresh)
        for key in fresh:
            for value in stops(controls[key]):
                if value != start[key]:
                    explorer.render(**start | {key: value})
                    check(explorer)
                    sweep(start | {key: value})

    pictures, texts = set(), set()
    for start in starts:
        pictures.add(explorer.render(**start))
        texts.add(explorer._view.overlay.scene["text"])
        sweep(start)
    generator = random.Random(name)
    settings = [{key: stops(widget)[end] for key, widget in controls.items()} for end in (0, -1)]
    settings += [{key: anywhere(w, generator) for key, w in controls.items()} for _ in range(6)]
    for values in settings:
        pictures.add(explorer.render(**values))
        check(explorer)
        sweep(values)
    assert len(pictures) > 1, "the controls change nothing"
    assert swept == set(controls), "a control is never shown"
    assert len(texts) > 1, "the caption, which a screen reader gets, states no result"
    assert explorer.reset() == explorer.render(**starts[0])
