"""Build any beam from supports, hinges and loads, and see whether statics can solve it."""

import math
import textwrap
from typing import Any

from resmat_lib.beams import Beam, Couple, Distributed, Fixed, Force, Guided, Pin, Roller
from resmat_lib.beams.loads import Load
from resmat_lib.beams.model import solve_beam
from resmat_lib.beams.supports import Support
from resmat_lib.diagram import Diagram
from resmat_lib.errors import MechanismError
from resmat_lib.figures import Colour, Drawing, diagrams, write
from resmat_lib.figures.beams import draw_beam
from resmat_lib.units import Quantity, Unit, kN, m
from resmat_lib.widgets import Choice, Explorer, Slider, Switch
from resmat_lib.widgets.controls import Control

LENGTH = 10 * m
WIDTH, HEIGHT = 800, 500
FULL = [30 * kN, 6 * kN / m]
KINDS: dict[str, type[Support]] = {"Pin": Pin, "Roller": Roller, "Fixed": Fixed, "Guided": Guided}
SHAPES = {"Uniform": (1, 1), "Rising": (0, 1), "Falling": (1, 0)}
# Each slot's first setting.
SUPPORTS = {"A": ("Pin", 0), "B": ("Roller", 10), "C": ("None", 6), "D": ("None", 3)}
HINGES = {"1": 4, "2": 8}
POINTS = {"1": ("Force", 7), "2": ("None", 3), "3": ("None", 5)}
SPREADS = {"1": ("Uniform", 0, 5), "2": ("None", 5, 10)}


def draw(vy: bool, tension_side: bool, **slots: Any) -> Drawing:
    supports = [
        KINDS[slots[f"support_{n}"]](slots[f"support_{n}_at"])
        for n in SUPPORTS
        if slots[f"support_{n}"] in KINDS
    ]
    hinges = [slots[f"hinge_{n}_at"] for n in HINGES if slots[f"hinge_{n}"]]
    # Any uniform EI gives the same shear and moment.
    beam = Beam(LENGTH, EI=1, supports=supports, hinges=hinges, loads=_loads(slots))
    try:
        degree = beam.indeterminacy
    except MechanismError as error:
        return _mechanism(beam, str(error))
    result = solve_beam(beam)
    limits = {"shear": _limits(result.shear, kN), "moment": _limits(result.moment, kN * m)}
    drawing = diagrams(
        result,
        limits=limits,
        vy=vy,
        tension_side=tension_side,
        full=FULL,
        width=WIDTH,
        height=HEIGHT,
    )
    count = f"$n$ = $r$ − 2 − $h$ = {degree + 2 + len(hinges)} − 2 − {len(hinges)} = {degree}"
    verdict = "indeterminate, solved here with a uniform $EI$" if degree else "determinate"
    peak = result.moment.peak()
    bend = "sagging" if peak.value.magnitude > 0 else "hogging"
    largest = (
        f"Largest moment: {write(abs(peak.value), kN * m)}, {bend}, at $x$ = {write(peak.at)}."
    )
    drawing.caption = f"{count}: statically {verdict}.\n" + (
        largest if peak.value.magnitude else "Nothing bends the beam."
    )
    return drawing


def _loads(slots: dict[str, Any]) -> list[Load]:
    loads: list[Load] = []
    for n in POINTS:
        if slots[f"point_{n}"] == "Force":
            loads.append(Force(slots[f"force_{n}"], slots[f"point_{n}_at"]))
        elif slots[f"point_{n}"] == "Couple":
            loads.append(Couple(slots[f"couple_{n}"], slots[f"point_{n}_at"]))
    for n in SPREADS:
        start, end = sorted([slots[f"start_{n}"], slots[f"end_{n}"]])
        if slots[f"spread_{n}"] in SHAPES and start < end:
            intensity = tuple(share * slots[f"q_{n}"] for share in SHAPES[slots[f"spread_{n}"]])
            loads.append(Distributed(intensity, start, end))
    return loads


def _limits(diagram: Diagram, unit: Unit) -> tuple[Quantity, Quantity]:
    """Limits that stay still until the diagram outgrows them, and then double."""
    needed = 1.25 * abs(diagram.peak().value.m_as(unit))
    reach = 32 * 2 ** math.ceil(math.log2(max(needed / 32, 1)))
    return -reach * unit, reach * unit


def _mechanism(beam: Beam, sentence: str) -> Drawing:
    """The beam stays in view, so that the student can see what to mend."""
    drawing = Drawing(WIDTH, HEIGHT, description=sentence)
    top = drawing.canvas(
        (0, LENGTH),
        (-80, 86),
        drawing.box.inset(bottom=HEIGHT - 166),
        equal=False,
        margin=(72, 0, 40, 0),
    )
    draw_beam(top, beam, full=FULL)
    drawing.canvas().text((WIDTH / 2, 220), textwrap.fill(sentence, 60), Colour.UNSAFE, size=19)
    drawing.caption = (
        "A mechanism: it can move without bending.\nIt has no diagrams until it can stand."
    )
    return drawing


def _position(label: str, value: float, **where: Any) -> Slider:
    return Slider(label, 0, LENGTH, value, m, step=0.1, **where)


def _controls() -> dict[str, Control]:
    controls: dict[str, Control] = {
        "vy": Switch("Use the other shear sign, $V_y$ = −$V$"),
        "tension_side": Switch("Draw $M$ on the tension side"),
    }
    where: dict[str, Any]
    for n, (kind, at) in SUPPORTS.items():
        key = f"support_{n}"
        controls[key] = Choice(f"Support {n}", ["None", *KINDS], kind, tab="Supports")
        controls[f"{key}_at"] = _position("at $x$", at, tab="Supports", when={key: list(KINDS)})
    for n, at in HINGES.items():
        key = f"hinge_{n}"
        controls[key] = Switch(f"Hinge {n}", tab="Hinges")
        where = {"tab": "Hinges", "when": {key: True}}
        controls[f"{key}_at"] = Slider("at $x$", 0.5, 9.5, at, m, step=0.1, **where)
    for n, (kind, at) in POINTS.items():
        key = f"point_{n}"
        controls[key] = Choice(f"Load {n}", ["None", "Force", "Couple"], kind, tab="Point")
        controls[f"force_{n}"] = Slider(
            "Force, positive up", -30, 30, -10, kN, step=1, tab="Point", when={key: "Force"}
        )
        controls[f"couple_{n}"] = Slider(
            "Couple, positive ↺", -40, 40, 20, kN * m, step=1, tab="Point", when={key: "Couple"}
        )
        controls[f"{key}_at"] = _position(
            "at $x$", at, tab="Point", when={key: ["Force", "Couple"]}
        )
    for n, (kind, start, end) in SPREADS.items():
        key = f"spread_{n}"
        controls[key] = Choice(f"Load {n}", ["None", *SHAPES], kind, tab="Distributed")
        where = {"tab": "Distributed", "when": {key: list(SHAPES)}}
        controls[f"q_{n}"] = Slider("$q$, positive up", -10, 10, -4, kN / m, step=0.5, **where)
        controls[f"start_{n}"] = _position("from $x$", start, **where)
        controls[f"end_{n}"] = _position("to $x$", end, **where)
    return controls


def explorer() -> Explorer:
    uniform = {"point_1": "None", "end_1": LENGTH}
    presets: dict[str, dict[str, Any]] = {
        "A couple alone": {"point_1": "Couple", "point_1_at": 4 * m, "spread_1": "None"},
        "Cantilever": {"support_A": "Fixed", "support_B": "None", "point_1": "None"},
        "Propped cantilever": {**uniform, "support_A": "Fixed"},
        "Propped, with a hinge": {**uniform, "support_A": "Fixed", "hinge_1": True},
        "Continuous beam": {**uniform, "support_C": "Roller"},
    }
    return Explorer("Beam builder", draw, _controls(), presets)
