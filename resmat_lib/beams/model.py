"""The description of a beam."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import InitVar, dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from resmat_lib.beams.description import Description
from resmat_lib.beams.determinacy import indeterminacy, require_solvable
from resmat_lib.beams.layout import Layout, lay_out
from resmat_lib.beams.loads import RIGIDITY, Load
from resmat_lib.beams.result import BeamResult
from resmat_lib.beams.solver import solve_layout
from resmat_lib.beams.supports import Support
from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import units_of
from resmat_lib.quantities.bare_numbers import warn_of_bare_numbers
from resmat_lib.units import Pa, Unit, Value, is_quantity, is_symbolic, m, positive_si, quantity

if TYPE_CHECKING:  # it loads sympy
    from resmat_lib.beams.equations import Equations


@dataclass(frozen=True)
class Beam(Description):
    """A straight beam, with x from its left end.

    Each value is a quantity, a bare number in SI, or a sympy expression. The beam is drawn and
    printed in the units of its length and of its first load.

    Args:
        length: The whole length, overhangs included.
        EI: The flexural rigidity, a force times a length squared: one value, or ``[(start, end,
            EI), ...]``. Without it the beam is taken as uniform, and gives its reactions, shear and
            moment.
        supports: Any of ``Pin``, ``Roller``, ``Fixed``, ``Guided`` and ``Spring``.
        loads: Any of ``Force``, ``Couple`` and ``Distributed``.
        hinges: The positions of internal hinges.
        sample: Typical values of the symbols, 1 by default, such as ``{l: 3, a: 1}``. They put the
            positions in order and set the sketch's proportions.
        E: Young's modulus. With ``I``, it takes the place of ``EI``. Only their product is kept.
        I: The second moment of area, or a section.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, supports=[Pin(0), Roller(6 * m)], loads=[Force(-9 * kN, at=2 * m)])
        >>> beam.solve().moment.max()
        Extreme(value=12 kN·m, at=2 m)
    """

    E: InitVar[Value] = field(default=None, kw_only=True)
    I: InitVar[Value] = field(default=None, kw_only=True)

    def __post_init__(self, E: Value, I: Value) -> None:
        if isinstance(self.EI, list | tuple) and any(isinstance(s, Support) for s in self.EI):
            raise ModelError("The second argument is EI. Write supports=[...] and loads=[...].")
        self._freeze("supports", Support, "[Pin(0 * m), Roller(4 * m)]")
        self._freeze("loads", Load, "[Force(-5 * kN, at=2 * m)]")
        self._freeze("hinges", object, "[3 * m]")
        if isinstance(self.EI, list | tuple):
            if not all(isinstance(step, list | tuple) and len(step) == 3 for step in self.EI):
                raise ModelError("A stepped EI is a list of (start, end, EI), one for each part.")
            object.__setattr__(self, "EI", tuple(tuple(step) for step in self.EI))
        if not isinstance(self.sample, Mapping):
            raise ModelError("The sample must give each symbol a value, such as {l: 3, a: 1}.")
        factors = []
        if E is not None or I is not None:
            factors = [("E", E, Pa), ("I", getattr(I, "second_moment", I), m**4)]
            object.__setattr__(self, "EI", self._product(factors))
        _ = self.layout  # a bad beam fails where it is written
        given = self._given
        if factors:
            given = given[:-1] + factors
        elif isinstance(self.EI, int | float) and self.EI == 1:  # it stands for any rigidity
            given = given[:-1]
        elif is_quantity(self.EI) and not is_quantity(self.length) and units_of(self.EI).is_si:
            given = [*given, ("", 1 * units_of(self.EI).length, m)]  # kN·m² speaks for metres
        warn_of_bare_numbers(given)

    def __getstate__(self) -> dict[str, Any]:
        # What is cached may hold compiled functions, which cannot be pickled.
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def solve(self) -> BeamResult | Equations:
        """Reactions and diagrams: a ``BeamResult``, or ``Equations`` if the beam has symbols."""
        return self.equations() if self.is_symbolic else solve_beam(self)

    def equations(self, force: Unit = None, length: Unit = None) -> Equations:
        """The reactions and diagrams as formulas, even for a beam in numbers.

        Args:
            force: The unit of force of the formulas. By default, that of the loads.
            length: Their unit of length. By default, that of the beam's length.
        """
        from resmat_lib.beams.equations import Equations

        return Equations(self, force, length)

    @property
    def indeterminacy(self) -> int:
        """How many reactions statics cannot find. Those along the axis are not counted."""
        return indeterminacy(self.layout)

    def sampled(self) -> Beam:
        """The same beam in numbers, with each symbol at its sample value."""
        return self._sampled if self.is_symbolic else self

    @cached_property
    def layout(self) -> Layout:
        """The beam as arrays in SI, for solvers and drawings. Not a stable interface."""
        return self._sampled.layout if self.is_symbolic else lay_out(self)

    @cached_property
    def _sampled(self) -> Beam:
        from resmat_lib.beams.exact import sampled_beam

        return sampled_beam(self)

    def _product(self, factors: list[tuple[str, Value, Unit]]) -> Value:
        """E times I: in the beam's units if either has a unit, and an SI formula with symbols."""
        if self.EI is not None or any(value is None for _, value, _ in factors):
            raise ModelError("Give either EI, or both E and I.")
        EI: Value = 1
        for what, value, unit in factors:
            number: Value = getattr(value, "magnitude", value)
            symbols = is_symbolic(number)
            size = positive_si(getattr(value, "units", 1) if symbols else value, unit, what)
            EI *= (number if size == 1 else number * size) if symbols else size
        if is_symbolic(EI) or not any(is_quantity(value) for _, value, _ in factors):
            return EI
        return quantity(EI, RIGIDITY).to(units_of(self.length, self.loads, factors).unit(RIGIDITY))

    def _warn_if_bare(self, what: str, position: Value) -> None:
        warn_of_bare_numbers([(what, position, m), ("the length", self.length, m)])

    def _freeze(self, name: str, kind: Any, example: str) -> None:
        given = getattr(self, name)
        try:
            items = tuple(given)
        except TypeError:
            raise ModelError(f"The {name} must come in a list, such as {example}.") from None
        for item in items:
            if not isinstance(item, kind):
                raise ModelError(f"{item!r} cannot be one of the {name}: they look like {example}.")
        object.__setattr__(self, name, items)


def solve_beam(beam: Beam) -> BeamResult:
    """Solve a beam in numbers: at its sample values, if it has symbols."""
    require_solvable(beam.layout)
    return solve_layout(beam.sampled(), beam.layout)
