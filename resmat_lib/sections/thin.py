"""Thin-walled sections in torsion, free to warp: closed (Bredt) and open."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, cast

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.quantities.bare_numbers import values_in, warn_of_bare_numbers
from resmat_lib.sections.base import FLOW, M2, TorsionSection, items_of, lacks
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.cells import Cells, listed_cells, traced_cells
from resmat_lib.sections.walls import ArcWall, PlacedWall, Point, ThinWall, Wall, walls_through
from resmat_lib.units import Pa, Quantity, Value, m, one, positive_si, quantity


@lacks(BendingSection, "For bending, use a shape such as Tube, Box or BuiltUp.")
class ThinSection(TorsionSection):
    """What open and closed thin sections share.

    If the walls have their own G, `torsion_constant` is that of the shape alone, and the twist
    follows from `torsional_rigidity()`.
    """

    walls: Sequence[ThinWall]
    _unit_stresses: Any  # the peak in each wall under a unit torque

    def wall_stresses(self, torque: Value) -> Quantity:
        """The magnitude of the peak shear stress in each wall, away from the corners."""
        return quantity(abs(self._torques(torque))[..., None] * self._unit_stresses, Pa)

    def _take_walls(self) -> Any:
        """Check the walls, and return their shear moduli, or None if they have none."""
        walls = items_of(self.walls, ThinWall, "the walls")
        self._keep(walls=walls, _area=sum(wall._area for wall in walls))
        moduli = [wall._modulus for wall in walls]
        if any(moduli) and not all(moduli):
            raise ModelError("Give a shear modulus G to every wall, or to none.")
        return np.array(moduli) if all(moduli) else None

    def _keep_stresses(self, unit_stresses: Any) -> None:
        self._keep(_unit_stresses=unit_stresses, _torsion_modulus=1 / float(unit_stresses.max()))


@dataclass(frozen=True)
class OpenSection(ThinSection):
    """Open thin walls in torsion: J = k Σ ∫ t³ ds / 3, and τ = T t / J at a wall's faces.

    Args:
        walls: A list of `StraightWall`, `ArcWall` or `Wall`. Walls that form a loop count as slit.
        k: Föppl's factor for the fillets. Gaviria takes 1 for at most one re-entrant corner (L),
            1.1 for two (U, T, Z) and 1.25 for four (I, +).

    Example:
        >>> from resmat_lib import Wall
        >>> from resmat_lib.units import cm
        >>> angle = OpenSection([Wall(10 * cm, 1 * cm), Wall(5 * cm, 1 * cm)])
        >>> print(angle.torsion_constant.to(cm**4))
        5 cm⁴
    """

    walls: Sequence[ThinWall]
    k: Value = 1.0

    def _build(self) -> None:
        moduli = self._take_walls()
        k = positive_si(self.k, one, "Föppl's factor k")
        constants = k * np.array([wall._open_constant for wall in self.walls])
        weights = 1.0 if moduli is None else moduli
        rigidity = float((weights * constants).sum())
        own = None if moduli is None else rigidity
        self._keep(_torsion_constant=float(constants.sum()), _own_rigidity=own)
        self._keep_stresses(weights * np.array([wall._thickest for wall in self.walls]) / rigidity)

    @property
    def torque_shares(self) -> Quantity:
        """The share of the torque that each wall takes."""
        each = np.array([(wall._modulus or 1) * wall._open_constant for wall in self.walls])
        return quantity(each / each.sum(), one)


@dataclass(frozen=True)
class ClosedSection(ThinSection):
    """Closed thin walls in torsion, of one cell or many. Every size is on the midline.

    For an array of torques, a result by wall or by cell has a row for each torque.

    Args:
        walls: A list of `StraightWall` and `ArcWall`, which join at their ends and find their own
            cells, numbered from left to right and then upwards. Or a list of `Wall`.
        enclosed: For a list of `Wall` only: the area inside the midline, or a list with one area
            for each cell.

    Example:
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> tube = ClosedSection.rectangle(100 * mm, 50 * mm, thickness=4 * mm)
        >>> print(tube.peak_torsion_stress(2 * kN * m).to(MPa))
        50 MPa
    """

    walls: Sequence[ThinWall]
    enclosed: Value | None = None
    _cells: Cells = field(init=False, repr=False, compare=False)
    _unit_flows: Any = field(init=False, repr=False, compare=False)

    def _build(self) -> None:
        moduli = self._take_walls()
        self._keep(_cells=self._find_cells())
        slenderness = np.array([wall._slenderness for wall in self.walls])
        constant, flows = self._solve(slenderness)
        if moduli is not None:
            rigidity, flows = self._solve(slenderness / moduli)
            self._keep(_own_rigidity=rigidity)
        self._keep(_torsion_constant=constant, _unit_flows=flows)
        self._keep_stresses(abs(self._unit_wall_flows()) / [wall._thinnest for wall in self.walls])

    @classmethod
    def polygon(cls, points: Sequence[Point], thickness: Value) -> ClosedSection:
        """One cell through these corners, with one thickness or a list of one for each side."""
        return cls._of(walls_through(points, thickness, closed=True))

    @classmethod
    def rectangle(cls, width: Value, height: Value, thickness: Value) -> ClosedSection:
        """A rectangular tube. A list of thicknesses runs bottom, right, top, left."""
        positive_si(width, m, "the width")
        positive_si(height, m, "the height")
        return cls.polygon([(0, 0), (width, 0), (width, height), (0, height)], thickness)

    @classmethod
    def regular(cls, sides: int, side: Value, thickness: Value) -> ClosedSection:
        """A tube shaped as a regular polygon that stands on one side."""
        if not isinstance(sides, int) or sides < 3:
            raise ModelError(f"A polygon has a whole number of sides, 3 or more, not {sides!r}.")
        positive_si(side, m, "the side")
        steps = np.exp(2j * math.pi * np.arange(sides) / sides)
        corners = (np.cumsum(steps) - steps).tolist()
        return cls.polygon([(side * c.real, side * c.imag) for c in corners], thickness)

    @classmethod
    def circle(cls, radius: Value, thickness: Value) -> ClosedSection:
        """A circular tube by its mean radius, or an elliptical one by a pair of semi-axes."""
        return cls._of([ArcWall((0, 0), radius, thickness)])

    @classmethod
    def _of(cls, walls: Sequence[ThinWall]) -> ClosedSection:
        warn_of_bare_numbers(values_in(walls))  # a model that the library builds gives no warning
        return cls(walls)

    @property
    def cell_areas(self) -> Quantity:
        """The area inside the midline of each cell."""
        return quantity(self._cells.areas.copy(), M2)

    @property
    def enclosed_area(self) -> Quantity:
        """The whole area inside the outer midline. `area` is that of the material."""
        return quantity(float(self._cells.areas.sum()), M2)

    @property
    def torque_shares(self) -> Quantity:
        """The share of the torque that each cell takes, 2 qᵢ Aᵢ / T."""
        return quantity(2 * self._unit_flows * self._cells.areas, one)

    def cell_flows(self, torque: Value) -> Quantity:
        """The shear flow round each cell, counter-clockwise under a positive torque."""
        return quantity(self._torques(torque)[..., None] * self._unit_flows, FLOW)

    def wall_flows(self, torque: Value) -> Quantity:
        """The net shear flow in each wall, positive from its start to its end.

        In a wall given by length, it is the flow of its first cell less that of its second.
        """
        return quantity(self._torques(torque)[..., None] * self._unit_wall_flows(), FLOW)

    def slit(self, k: Value = 1.0) -> OpenSection:
        """The same walls with every cell cut open along the bar; `k` is Föppl's factor."""
        return OpenSection(self.walls, k)

    def _find_cells(self) -> Cells:
        if all(isinstance(wall, PlacedWall) for wall in self.walls):
            if self.enclosed is not None:
                raise ModelError("These walls fix the enclosed area themselves: leave it out.")
            return traced_cells(cast(Sequence[PlacedWall], self.walls))
        if not all(isinstance(wall, Wall) for wall in self.walls):
            raise ModelError("Give every wall by its length, or every wall by its points.")
        if self.enclosed is None:
            raise ModelError(
                "Walls given by length do not fix the shape: add the area inside the midline, "
                "such as enclosed=60 * cm**2."
            )
        many = isinstance(self.enclosed, list | tuple) or np.ndim(self.enclosed)
        given = self.enclosed if many else [self.enclosed]
        areas = np.array([positive_si(area, M2, "an enclosed area") for area in given])
        return listed_cells(cast(Sequence[Wall], self.walls), areas)

    def _solve(self, flexibility: Any) -> tuple[float, Any]:
        """Torque per unit twist rate, and the cells' flows per unit torque.

        Every cell twists alike, ∮ q ds / (G t) = 2 A θ, and T = Σ 2 A q.
        """
        areas, sense, _ = self._cells
        flows = np.linalg.solve(sense * flexibility @ sense.T, 2 * areas)
        torque = float(2 * areas @ flows)
        return torque, flows / torque

    def _unit_wall_flows(self) -> Any:
        flows = self._unit_flows @ self._cells.sense
        return np.where(abs(flows) > 1e-12 * self._unit_flows.max(), flows, 0.0)
