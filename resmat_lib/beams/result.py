"""What solving a beam gives."""

from __future__ import annotations

from dataclasses import InitVar, dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from resmat_lib.beams.description import Description
from resmat_lib.beams.layout import Layout, spring_rates
from resmat_lib.beams.loads import MOMENT, PER_LENGTH
from resmat_lib.beams.supports import Fixed, Guided, Spring
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import formula_text
from resmat_lib.notation.systems import SI, UnitSystem
from resmat_lib.polynomials import Floats
from resmat_lib.units import N, Quantity, Unit, is_quantity, is_symbolic, m, quantity, rad

NEEDS_EI = "Slope and deflection depend on the beam's stiffness: give its EI."


@dataclass(frozen=True)
class Record:
    """A few results, held in SI, that print in the units that the beam was given in."""

    shown: InitVar[UnitSystem] = field(default=SI, kw_only=True)

    def __post_init__(self, shown: UnitSystem) -> None:
        vars(self)["shown"] = shown

    def __repr__(self) -> str:
        parts = (f"{part.name}={self._text(part.name)}" for part in fields(self))
        return f"{type(self).__name__}({', '.join(parts)})"

    def _text(self, name: str) -> str:
        if is_quantity(value := getattr(self, name)):
            return str(vars(self)["shown"].text(value.magnitude, value.units))
        return formula_text(value) if is_symbolic(value) else repr(value)


@dataclass(frozen=True, repr=False)
class Reaction(Record):
    """What a support does to the beam. Each value is an SI quantity, or a formula.

    Args:
        at: The support's distance from the left end.
        force: Its force, positive upwards.
        moment: Its couple, positive counter-clockwise.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> print(beam.solve().reactions[0].force.to(kN))
        6 kN
    """

    at: Quantity
    force: Quantity
    moment: Quantity


def reactions_text(reactions: tuple[Reaction, ...]) -> str:
    """A line for each support."""
    rows = (map(reaction._text, ("at", "force", "moment")) for reaction in reactions)
    return "Reactions" + "".join("\n  x = {}: force {}, couple {}".format(*row) for row in rows)


class BeamResult:
    """The reactions and diagrams of a beam in numbers, as ``beam.solve()`` gives them.

    Values are SI quantities. Call a diagram to read it at a position.

    Attributes:
        beam: The ``Beam`` that was solved.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> result = beam.solve()
        >>> print(result.deflection(2 * m))
        -0.004 m
        >>> result.shear.jumps()
        [Jump(at=2 m, left=6 kN, right=-3 kN)]
    """

    def __init__(
        self,
        beam: Description,
        layout: Layout,
        curves: list[Floats],
        leaving: Floats,
        arriving: Floats,
        noise: Floats,
    ) -> None:
        # Each of the last four holds shear, moment, slope and deflection, in that order.
        self.beam: Any = beam
        self._layout, self._curves, self._noise = layout, curves, noise
        self._leaving, self._arriving = leaving, arriving

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, in the order that the supports were given."""
        layout = self._layout
        step = self._leaving - self._arriving
        total_force, total_moment = step[:, 0] - layout.force, -step[:, 1] - layout.couple
        # How far each spring is pushed. Where springs alone hold a node, balance gives that
        # better than the node's own movement, which a stiff spring makes tiny.
        sunk = np.where(
            layout.held, -layout.settlement, total_force / np.where(layout.k, layout.k, np.inf)
        )
        wound = np.where(
            layout.clamped,
            -layout.rotation,
            total_moment / np.where(layout.k_rot, layout.k_rot, np.inf),
        )
        rigid_force = (total_force - layout.k * sunk).tolist()
        rigid_moment = (total_moment - layout.k_rot * wound).tolist()
        force_noise, moment_noise = self._noise[:2].tolist()
        found = []
        for support, node in zip(self.beam.sampled().supports, layout.support_nodes, strict=True):
            if isinstance(support, Spring):
                k, k_rot = spring_rates(support)
                force, moment = k * sunk[node], k_rot * wound[node]
            else:
                force = 0.0 if isinstance(support, Guided) else rigid_force[node]
                moment = rigid_moment[node] if isinstance(support, Fixed | Guided) else 0.0
            force = quantity(force if abs(force) > force_noise else 0.0, N)
            moment = quantity(moment if abs(moment) > moment_noise else 0.0, MOMENT)
            found.append(
                Reaction(quantity(layout.x[node], m), force, moment, shown=self.beam._units)
            )
        return tuple(found)

    @cached_property
    def load(self) -> Diagram:
        """The sum of the distributed loads, in N/m, positive upwards."""
        return Diagram(self._layout.x, self._layout.load, PER_LENGTH, None, self._shown(PER_LENGTH))

    @cached_property
    def shear(self) -> Diagram:
        """V = dM/dx, in N: the sum of the upward forces to the left of the section."""
        return self._diagram(0, N)

    @cached_property
    def moment(self) -> Diagram:
        """The bending moment, in N·m, positive when the bottom is in tension."""
        return self._diagram(1, MOMENT)

    @cached_property
    def slope(self) -> Diagram:
        """The slope, in radians, positive counter-clockwise. It needs EI."""
        return self._diagram(2, rad)

    @cached_property
    def deflection(self) -> Diagram:
        """The deflection, in m, positive upwards. It needs EI."""
        return self._diagram(3, m)

    def _diagram(self, part: int, unit: Unit) -> Diagram:
        if part >= 2 and self._layout.EI is None:
            raise ModelError(NEEDS_EI)
        noise = float(self._noise[part])
        return Diagram(self._layout.x, self._curves[part], unit, noise, self._shown(unit))

    def _shown(self, unit: Unit) -> tuple[Unit, Unit]:
        units = self.beam._units
        return units.length, units.size if unit is m else units.unit(unit)

    def __repr__(self) -> str:
        return reactions_text(self.reactions)
