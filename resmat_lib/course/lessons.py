"""The lessons in the order in which they are taught, and an exercise's place among them."""

from __future__ import annotations

import ast
import difflib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from resmat_lib.course.cells import ASK, Cells, calls, read_notebook, source_of
from resmat_lib.course.faults.layout import at_line
from resmat_lib.course.folders import shipped_course, unnumbered
from resmat_lib.errors import ExerciseError

# A released lesson keeps its file name, so the order is this list's and not the numbers'.
_TEACHING_ORDER = """
0_foundations/01_axial_stress.ipynb
0_foundations/02_stress_transformation.ipynb
1_torsion/01_circular_shafts.ipynb
1_torsion/02_nonuniform_shafts.ipynb
1_torsion/03_transmission_design.ipynb
1_torsion/04_noncircular_bars.ipynb
1_torsion/05_thin_walls.ipynb
1_torsion/06_combined_loads.ipynb
1_torsion/07_beyond_yield.ipynb
1_torsion/08_energy_and_impact.ipynb
2_shear_moment/01_method_of_sections.ipynb
2_shear_moment/02_load_shear_moment.ipynb
2_shear_moment/03_discontinuity_functions.ipynb
2_shear_moment/04_moving_loads.ipynb
2_shear_moment/05_bending_stress.ipynb
3_deflection/01_double_integration.ipynb
3_deflection/02_macaulay.ipynb
3_deflection/03_superposition.ipynb
3_deflection/04_moment_area.ipynb
3_deflection/05_conjugate_beam.ipynb
3_deflection/06_indeterminate_beams.ipynb
4_stability/01_rigid_bars.ipynb
4_stability/02_euler_columns.ipynb
4_stability/03_beam_columns.ipynb
4_stability/04_eccentric_columns.ipynb
4_stability/05_inelastic_and_design.ipynb
4_stability/06_columns_in_structures.ipynb
"""

LEVELS = (1, 2, 3)
"""One step; a standard problem; a hard or long one."""


@dataclass(frozen=True)
class Lesson:
    """One lesson of the course."""

    path: str
    """Of its notebook, from ``chapters/``: ``"1_torsion/01_circular_shafts.ipynb"``."""

    @cached_property
    def name(self) -> str:
        """What ``ask(lesson=...)`` calls it: ``"circular_shafts"``."""
        return unnumbered(PurePosixPath(self.path).stem)

    @cached_property
    def chapter(self) -> str:
        """Its folder's name without the number, as in ``Exercise.chapter``: ``"torsion"``."""
        return unnumbered(PurePosixPath(self.path).parent.name)

    @property
    def notebook(self) -> Path:
        """Its file in the course as it was released."""
        return shipped_course() / "chapters" / self.path

    @cached_property
    def title(self) -> str:
        """The heading of its notebook."""
        opening = source_of(read_notebook(self.notebook)["cells"][0])
        return opening.partition("\n")[0].removeprefix("#").strip()


LESSONS = tuple(map(Lesson, _TEACHING_ORDER.split()))
"""Every lesson, in the order of the course."""

_BY_NAME = {key: lesson for lesson in LESSONS for key in (lesson.name, lesson.path)}


class Place(NamedTuple):
    """What ``ask()`` says of an exercise's place in the course. It need say nothing."""

    lesson: str | None = None
    level: int | None = None
    core: bool = False


def lesson_named(name: object) -> Lesson:
    """The lesson with this name or path, or an error that suggests one."""
    if isinstance(name, str) and name in _BY_NAME:
        return _BY_NAME[name]
    names = [lesson.name for lesson in LESSONS]
    near = difflib.get_close_matches(str(name), names, n=1)
    advice = f'Did you mean "{near[0]}"?' if near else f"The lessons are {', '.join(names)}."
    raise ExerciseError(f"There is no lesson {name!r}. {advice}")


def checked_place(lesson: object = None, level: object = None, core: object = False) -> Place:
    """The place that these arguments of ``ask()`` give, or an error that names the wrong one."""
    if level is not None and not (type(level) is int and level in LEVELS):
        raise ExerciseError(f"The level must be 1, 2 or 3, not {level!r}.")
    if not isinstance(core, bool):
        raise ExerciseError(f"Write core=True or core=False, not core={core!r}.")
    if core and (lesson is None or level is None):
        raise ExerciseError("An exercise of a lesson's core needs lesson= and level= too.")
    return Place(None if lesson is None else lesson_named(lesson).path, level, core)


def place_of(cells: Cells) -> Place:
    """An exercise's place, read from its call to ``ask()`` without running anything."""
    found = ASK.search(cells.data)
    # Only the call is parsed, which is several times quicker than the whole cell.
    call = cells.data[found.start() :].lstrip() if found else ""
    if not found or not any(name in call for name in Place._fields):
        return Place()
    given = {
        keyword.arg: keyword.value
        for ask in calls(call, "ask")[:1]
        for keyword in ask.keywords
        if keyword.arg in Place._fields
    }
    try:
        return checked_place(**{name: _plain(name, value) for name, value in given.items()})
    except ExerciseError as error:
        line = cells.data.count("\n", 0, found.start()) + 1
        raise ExerciseError(at_line(cells, "data", line, str(error))) from None


def _plain(name: str, value: ast.expr) -> object:
    if not isinstance(value, ast.Constant):
        raise ExerciseError(f"Write the value of {name}= itself in ask(), not a name or a formula.")
    return value.value
