"""The critical loads and modes of a straight elastic column."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import overload

import numpy as np

from resmat_lib.beams.model import Beam
from resmat_lib.beams.solver import DEFLECTION, SLOPE
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.systems import text_like
from resmat_lib.polynomials import Floats
from resmat_lib.sections.given import units_for
from resmat_lib.stability.linkage import Linkage
from resmat_lib.stability.linkage_buckling import LinkageBuckling, unit_peak
from resmat_lib.stability.power_series import TERMS, Pieces, elastic_layout
from resmat_lib.stability.root_counting import RootCounter
from resmat_lib.units import N, Quantity, m, quantity

_MOST_MODES = 100


class Buckling:
    """What `buckle` finds for a beam: critical loads in newtons, and the buckled shapes.

    Its `beam` is the beam that was given.

    Example:
        >>> from resmat_lib import Beam, Fixed, buckle
        >>> from resmat_lib.units import kN, m
        >>> buckle(Beam(2 * m, EI=100 * kN * m**2, supports=[Fixed(0)]))
        <Buckles at 61.69 kN, with K = 2>
    """

    def __init__(self, beam: Beam, modes: int) -> None:
        self.beam = beam
        self._layout, self._EI = elastic_layout(beam, "buckle()")
        self._loads = RootCounter(self._layout, self._EI.tolist()).lowest(modes)

    @property
    def load(self) -> Quantity:
        """The critical load: the least compression at which the column can bend aside."""
        return quantity(self._loads[0], N)

    @property
    def loads(self) -> tuple[Quantity, ...]:
        """The critical load of each mode, from the lowest. A double root comes twice."""
        return tuple(quantity(load, N) for load in self._loads)

    @property
    def mode(self) -> Diagram:
        """The first buckled shape, in plain numbers, with a peak of +1."""
        return self.modes[0]

    @cached_property
    def modes(self) -> tuple[Diagram, ...]:
        """A shape for each load. At a double root, any mixture of the two is a mode as well."""
        layout = self._layout
        none = np.zeros_like(layout.x)
        bare = replace(
            layout, load=none[1:, None], force=none, couple=none, settlement=none, rotation=none
        )
        pieces = Pieces(bare, self._EI, self._loads[-1])
        chance = np.random.default_rng(0)
        found: list[np.ndarray] = []
        for load in self._loads:
            # Just below a critical load, any crookedness is magnified into that load's mode.
            shape = np.zeros((len(pieces.h), 4, TERMS))
            shape[:, SLOPE, 0] = chance.normal(size=len(pieces.h))
            shape[:, SLOPE, 1] = chance.normal(size=len(pieces.h)) / pieces.h
            for _ in range(3):
                shape = _magnified(pieces, load, shape)
                for earlier in found:
                    shape -= pieces.overlap(shape[:, SLOPE], earlier[:, SLOPE]) * earlier
                shape /= math.sqrt(pieces.overlap(shape[:, SLOPE], shape[:, SLOPE]))
            found.append(shape)
        return tuple(unit_peak(pieces.x, shape[:, DEFLECTION], self.beam) for shape in found)

    @property
    def effective_length(self) -> Quantity:
        """The length of a pinned column with the same critical load, and the greatest EI here."""
        return quantity(self.effective_length_factor * self._layout.length, m)

    @property
    def effective_length_factor(self) -> float:
        """K: the effective length over the whole length."""
        return math.pi * math.sqrt(self._EI.max() / self._loads[0]) / self._layout.length

    def __repr__(self) -> str:
        load = units_for(self.beam).text(self._loads[0], N)
        return f"<Buckles at {load}, with K = {number_text(self.effective_length_factor)}>"


def _magnified(pieces: Pieces, load: float, bow: Floats) -> Floats:
    """The deflection of a bowed column, as close below a critical load as rounding allows.

    Rounding is a share of the bending stiffness, which may dwarf the load that a soft spring
    gives. So the equations can be exactly singular well below that load, and the gap must grow.
    """
    gap, widest = 1e-10 * load, 1e-4 * (load + pieces.EI.min() / pieces.layout.length**2)
    while gap < widest:
        with suppress(ModelError):
            return pieces.solve(load - gap, bow[:, SLOPE])[0]
        gap *= 7
    raise ModelError("The column's stiffnesses are too far apart to find its mode: check them.")


@overload
def buckle(beam: Beam, modes: int | None = None) -> Buckling: ...
@overload
def buckle(beam: Linkage, modes: int | None = None) -> LinkageBuckling: ...
def buckle(beam: Beam | Linkage, modes: int | None = None) -> Buckling | LinkageBuckling:
    """Critical loads and modes under a compression that is the same along the whole length.

    Args:
        beam: A `Beam` in numbers with its EI, or a `Linkage`. Side loads play no part.
        modes: How many to find, from the lowest. By default, a beam gives one, and a linkage all
            that it has.

    Example:
        >>> from resmat_lib import Beam, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> strut = Beam(2 * m, EI=100 * kN * m**2, supports=[Pin(0), Roller(2 * m)])
        >>> print(*(load.to(kN) for load in buckle(strut, modes=2).loads))
        246.7 kN 987 kN
    """
    if modes is not None and not (isinstance(modes, Integral) and 1 <= int(modes) <= _MOST_MODES):
        raise ModelError(f"Ask for a whole number of modes from 1 to {_MOST_MODES}, not {modes!r}.")
    if isinstance(beam, Linkage):
        return LinkageBuckling(beam, modes)
    return Buckling(beam, modes or 1)


@dataclass(frozen=True)
class TwoPlanes:
    """What `buckle_in_planes` finds: `xy` and `xz` are the `Buckling` in each principal plane.

    Example:
        >>> from resmat_lib import Beam, Fixed
        >>> from resmat_lib.stability import buckle_in_planes
        >>> from resmat_lib.units import kN, m
        >>> stiff, weak = (Beam(2 * m, EI * kN * m**2, [Fixed(0)]) for EI in (300, 100))
        >>> print(buckle_in_planes(stiff, weak).load.to(kN))
        61.69 kN
    """

    xy: Buckling
    xz: Buckling

    @property
    def plane(self) -> str:
        """Where it buckles first: "xy", "xz", or "both" if the loads agree to a millionth."""
        ratio = float(self.xy.load / self.xz.load)
        return "both" if abs(ratio - 1) < 1e-6 else "xy" if ratio < 1 else "xz"

    @property
    def load(self) -> Quantity:
        """The lower of the two critical loads."""
        return min(self.xy.load, self.xz.load)


def buckle_in_planes(xy: Beam, xz: Beam, modes: int = 1) -> TwoPlanes:
    """Buckle a column that is described once for each principal plane.

    Args:
        xy: The column as a `Beam`, with its EI and supports in the xy plane.
        xz: The same in the xz plane. Its length must be the same.
        modes: How many modes to find in each plane.

    Example:
        >>> from resmat_lib import Beam, Fixed, Roller
        >>> from resmat_lib.units import kN, m
        >>> free = Beam(2 * m, EI=300 * kN * m**2, supports=[Fixed(0)])
        >>> held = Beam(2 * m, EI=100 * kN * m**2, supports=[Fixed(0), Roller(2 * m)])
        >>> buckle_in_planes(xy=free, xz=held).plane
        'xy'
    """
    planes = TwoPlanes(buckle(xy, modes), buckle(xz, modes))
    if not math.isclose(xy.layout.length, xz.layout.length):
        first, second = (text_like(each.length, each.layout.length, m) for each in (xy, xz))
        raise ModelError(
            f"One column has one length, but it is {first} in the xy plane and "
            f"{second} in the xz plane. Describe a brace as a Roller."
        )
    return planes
