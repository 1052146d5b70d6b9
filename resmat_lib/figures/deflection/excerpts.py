"""Parts of a worked solution that stand on their own: one of its drawings, a table of values."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from resmat_lib.deflection.steps import table_markdown
from resmat_lib.errors import ModelError
from resmat_lib.figures.deflection.pictures import step_picture
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.notation.numbers import number_latex
from resmat_lib.notation.quantities import unit_text
from resmat_lib.units import Value, m, quantity, rad, to_si

if TYPE_CHECKING:
    from resmat_lib.deflection.worked import Worked


def method_picture(worked: Worked, kind: str, index: int = 0) -> Drawing:
    """One drawing from the steps of a worked solution.

    Args:
        worked: What one of the five methods gave.
        kind: The kind of ``Picture``, such as ``"tangent"``.
        index: Which of that kind, counting from 0.
    """
    pictures = [step.picture for step in worked.steps if step.picture is not None]
    found = [picture for picture in pictures if picture.kind == kind]
    if not -len(found) <= index < len(found):
        kinds = ", ".join(picture.kind for picture in pictures)
        raise ModelError(f"These steps have no {kind} drawing number {index}. They draw: {kinds}.")
    return step_picture(worked, found[index])


def station_table(worked: Worked, places: Iterable[Value]) -> str:
    """The slope and the deflection at some positions, as a Markdown table in the beam's units.

    Args:
        worked: A worked beam in numbers, with its EI.
        places: Distances from the left end.
    """
    if worked.beam.is_symbolic or worked.beam.EI is None:
        raise ModelError("A table of values needs a beam in numbers, with its EI.")
    units = worked.beam._units
    across, up = unit_text(units.length), unit_text(units.size)
    rows: list[tuple[str, ...]] = [(f"$x$ ({across})", r"$\theta$ (rad)", f"$v$ ({up})")]
    for place in places:
        x = quantity(to_si(place, m, "each position"), m).m_as(units.length)
        row = x, worked.slope(place).m_as(rad), worked.deflection(place).m_as(units.size)
        rows.append(tuple(f"${number_latex(number)}$" for number in row))
    return table_markdown(tuple(rows))
