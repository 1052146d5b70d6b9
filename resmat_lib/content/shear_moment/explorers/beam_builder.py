"""Build any beam from supports, hinges and loads, and see its diagrams and its worked steps."""

from typing import Any

from resmat_lib.content.shear_moment.builder.builder import Builder
from resmat_lib.units import m
from resmat_lib.widgets import Explorer


def explorer() -> Explorer:
    uniform = {"point_1": "None", "end_1": 10 * m}
    presets: dict[str, dict[str, Any]] = {
        "A couple alone": {"point_1": "Couple", "point_1_at": 4 * m, "spread_1": "None"},
        "Cantilever": {"support_A": "Fixed", "support_B": "None", "point_1": "None"},
        "Propped cantilever": {**uniform, "support_A": "Fixed"},
        "Propped, with a hinge": {**uniform, "support_A": "Fixed", "hinge_1": True},
        "Continuous beam": {**uniform, "support_C": "Roller"},
    }
    return Builder(presets)
