"""Choose a column's ends, slide a brace along it, and step through its modes."""

import math
from functools import lru_cache

from resmat_lib.beams import Beam, Roller
from resmat_lib.content.stability.columns import ENDS, draw_mode
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.stability import Buckling, buckle
from resmat_lib.widgets import Choice, Explorer, Slider, Switch

MODE = Axis("Mode", 0.4, 3.6, ticks=[1, 2, 3])
LOAD = Axis("Load, in units of $π^2EI/L^2$", 0, 26, ticks=[0, 5, 10, 15, 20, 25])


@lru_cache(maxsize=256)
def _buckled(ends: str, brace: float | None) -> Buckling:
    supports = ENDS[ends] if brace is None else [*ENDS[ends], Roller(brace)]
    return buckle(Beam(1, EI=1, supports=supports), modes=3)


def draw(ends: str, mode: int, braced: bool, height: float) -> Drawing:
    found = _buckled(ends, height if braced else None)
    loads = [load.magnitude / math.pi**2 for load in found.loads]
    drawing = Drawing(800, 490, description="A column's buckled shapes and their loads")
    left, right = drawing.box.columns(2, 3)
    panel = drawing.canvas(box=left).in_pixels((170, 45))
    draw_mode(panel, found.beam, found.modes[mode - 1], 345, sway=42)
    panel.handle("height", at=lambda height: (0, 345 * height))
    plot = drawing.axes(MODE, LOAD, right)
    for number, load in enumerate(loads, 1):
        fill = Colour.tint(Colour.DEFLECTION, 0.75 if number == mode else 0.15)
        plot.rectangle((number - 0.3, 0), (number + 0.3, load), fill, edge=Colour.DEFLECTION)
        plot.text((number, load), write(load), side="above")
    drawing.caption = (
        f"It buckles in mode 1, at $P_cr$ = {write(loads[0])} $π^2EI/L^2$, so $K$ = "
        f"{write(found.effective_length_factor)}. Rings mark inflection points."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "ends": Choice("Foot, top", list(ENDS), "Pinned, pinned"),
        "mode": Slider("Mode shown", 1, 3, 1, step=1),
        "braced": Switch("Add a brace"),
        "height": Slider("Brace height / $L$", 0.1, 0.9, 0.3, step=0.01, when={"braced": True}),
    }
    presets: dict[str, dict[str, object]] = {
        "Flagpole": {"ends": "Fixed, free"},
        "Both ends fixed": {"ends": "Fixed, fixed"},
        "Second mode": {"mode": 2},
        "Braced at mid-height": {"braced": True, "height": 0.5},
    }
    return Explorer("End conditions and modes", draw, controls, presets)
