"""Parts of a worked solution that stand on their own: one of its drawings, a table of values."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from numpy import format_float_positional

from resmat_lib.deflection.steps import table_markdown
from resmat_lib.errors import ModelError
from resmat_lib.figures.deflection.pictures import step_picture
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.units import Value, m, mm, rad, to_si

if TYPE_CHECKING:
    from resmat_lib.deflection.worked import Worked


def method_picture(worked: Worked, kind: str, index: int = 0) -> Drawing:
    """The steps' first drawing of a kind, such as "tangent", or the one that ``index`` counts."""
    pictures = [step.picture for step in worked.steps if step.picture is not None]
    found = [picture for picture in pictures if picture.kind == kind]
    if not -len(found) <= index < len(found):
        kinds = ", ".join(picture.kind for picture in pictures)
        raise ModelError(f"These steps have no {kind} drawing number {index}. They draw: {kinds}.")
    return step_picture(worked, found[index])


def station_table(worked: Worked, places: Iterable[Value]) -> str:
    """Slope and deflection at each position, as a Markdown table."""
    if worked.beam.is_symbolic or worked.beam.EI is None:
        raise ModelError("A table of values needs a beam in numbers, with its EI.")
    rows = [("$x$ (m)", r"$\theta$ (rad)", "$v$ (mm)")]
    for place in places:
        x = to_si(place, m, "each position")
        slope, deflection = worked.slope(place).m_as(rad), worked.deflection(place).m_as(mm)
        rows.append((_cell(x), _cell(slope), _cell(deflection)))
    return table_markdown(tuple(rows))


def _cell(number: float) -> str:
    return f"${format_float_positional(float(f'{number:.4g}') + 0.0, trim='-')}$"
