"""Parallel shafts joined by pairs of external gears."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import repeat

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_in
from resmat_lib.quantities.diameters import radius_of
from resmat_lib.torsion.given_units import warn_if_bare
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.torsion.solver import Mesh, Wheel, solve
from resmat_lib.units import N, Quantity, Value, m, one, positive_si, quantity

_ANY_TOOTH = 0.0025
"""Metres of pitch radius for each tooth, where only the ratio is known."""


@dataclass(frozen=True)
class Gear:
    """A rigid external gear on a shaft. Give its radius, its diameter or its number of teeth.

    Teeth alone fix the torques and twists. The tooth forces also need the size of one gear in
    each mesh.

    Args:
        shaft: The `Shaft` that carries it.
        at: The distance from that shaft's left end.
        radius: The radius of its pitch circle.
        teeth: Its number of teeth.
        diameter: The diameter of its pitch circle, in place of the radius.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> from resmat_lib.torsion import Gear, GearTrain
        >>> driver = Shaft([bar], torques=[Torque(1 * kN * m, at=0 * m)])
        >>> driven = Shaft([bar], fixed=[1 * m])
        >>> mesh = Gear(driver, at=1 * m, teeth=20), Gear(driven, at=0 * m, teeth=60)
        >>> print(GearTrain([mesh]).solve()[driven].torque(0.5 * m))
        3000 N·m
    """

    shaft: Shaft
    at: Value
    radius: Value = None
    teeth: int | None = field(default=None, kw_only=True)
    diameter: Value = field(default=None, kw_only=True, repr=False, compare=False)
    _si: tuple[float, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.shaft, Shaft):
            raise ModelError("A gear starts with the Shaft that carries it: Gear(shaft, at, …).")
        self.__dict__["radius"] = radius_of(self.radius, self.diameter)
        radius = 0 if self.radius is None else positive_si(self.radius, m, "a gear's radius")
        teeth = 0 if self.teeth is None else positive_si(self.teeth, one, "the number of teeth")
        if not (radius or teeth) or teeth % 1:
            raise ModelError("Give a gear its radius, its diameter or a whole number of teeth.")
        self.__dict__["_si"] = self.shaft.layout.place(self.at, "a gear"), radius, teeth
        warn_if_bare(self.shaft, at=self.at, radius=self.radius)


@dataclass(frozen=True)
class GearTrain:
    """Parallel shafts joined by gears. Meshing gears turn opposite ways: r₁φ₁ = −r₂φ₂.

    Every shaft has its own x, from its left end, and all the x axes point the same way.

    Args:
        meshes: A list of pairs of `Gear`. An idler is named in two pairs.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> from resmat_lib.torsion import Gear, GearTrain
        >>> driver = Shaft([bar], torques=[Torque(1 * kN * m, at=0 * m)])
        >>> driven = Shaft([bar], fixed=[1 * m])
        >>> mesh = Gear(driver, at=1 * m, radius=50 * mm), Gear(driven, at=0 * m, radius=0.1 * m)
        >>> print(GearTrain([mesh]).solve().max_stress.to("MPa"))
        159.2 MPa
    """

    meshes: Sequence[tuple[Gear, Gear]]
    shafts: tuple[Shaft, ...] = field(init=False, repr=False, compare=False)
    """In the order that the meshes first name them."""
    layout: tuple[Mesh, ...] = field(init=False, repr=False, compare=False)
    """Internal: the meshes in SI numbers, for the solver and the figures."""

    def __post_init__(self) -> None:
        if not (isinstance(self.meshes, list | tuple) and self.meshes) or not all(
            isinstance(mesh, list | tuple) and [type(gear) for gear in mesh] == [Gear, Gear]
            for mesh in self.meshes
        ):
            raise ModelError("A gear train is a list of pairs of gears: [(Gear(…), Gear(…))].")
        shafts = {id(gear.shaft): gear.shaft for mesh in self.meshes for gear in mesh}
        index = {key: number for number, key in enumerate(shafts)}
        wheels = tuple(_wheels(first, second, index) for first, second in self.meshes)
        pairs = [{wheel.shaft for wheel in mesh} for mesh in wheels]
        if any(len(pair) == 1 for pair in pairs):
            raise ModelError(
                "Gears on one shaft cannot mesh. Make a Shaft for each, even if alike."
            )
        joined = {0}
        for _ in shafts:
            joined = joined.union(*(pair for pair in pairs if pair & joined))
        if len(joined) < len(shafts):
            raise ModelError("These shafts are not all geared together: solve each group apart.")
        self.__dict__.update(
            meshes=tuple(map(tuple, self.meshes)), shafts=tuple(shafts.values()), layout=wheels
        )

    def solve(self) -> GearTrainResult:
        """Find the tooth forces, and a result for each shaft."""
        solutions, forces = solve([shaft.layout for shaft in self.shafts], self.layout)
        results = tuple(map(ShaftResult, self.shafts, solutions, repeat(self.shafts)))
        sized = all(first._si[1] or second._si[1] for first, second in self.meshes)
        return GearTrainResult(self, results, quantity(np.abs(forces), N) if sized else None)


@dataclass(frozen=True, eq=False)
class GearTrainResult:
    """A solved gear train. ``result[shaft]`` is the `ShaftResult` of one of its shafts.

    A shaft's twist includes the turning of its gears.

    Attributes:
        train: The train that was solved.
        shafts: Each shaft's result, in the order that the meshes first name them.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> from resmat_lib.torsion import Gear, GearTrain
        >>> driver = Shaft([bar], torques=[Torque(1 * kN * m, at=0 * m)])
        >>> driven = Shaft([bar], fixed=[1 * m])
        >>> mesh = Gear(driver, at=1 * m, radius=50 * mm), Gear(driven, at=0 * m, radius=0.1 * m)
        >>> result = GearTrain([mesh]).solve()
        >>> print(result[driver].twist(0 * m), result.tooth_forces[0].to(kN))
        0.2487 rad 20 kN
    """

    train: GearTrain
    shafts: tuple[ShaftResult, ...]
    _forces: Quantity | None

    def __repr__(self) -> str:
        unit, forces = self.shafts[0]._units.force, () if self._forces is None else self._forces.m
        listed = ", ".join(text_in(unit, force, N) for force in forces)
        return f"GearTrainResult(shafts={self.shafts}{listed and f', tooth_forces=[{listed}]'})"

    @property
    def tooth_forces(self) -> Quantity:
        """The magnitude of the tangential force in each mesh, in N."""
        if self._forces is None:
            raise ModelError("Teeth fix only a ratio: give one gear of each mesh its radius too.")
        return self._forces

    def __getitem__(self, shaft: Shaft) -> ShaftResult:
        for result in self.shafts:
            if result.shaft is shaft:
                return result
        raise ModelError(
            "That is not a shaft of this train. Use result[shaft] or result.shafts[0]."
        )

    @property
    def max_stress(self) -> Quantity:
        """The magnitude of the greatest shear stress in any shaft, in Pa."""
        return max(result.max_stress for result in self.shafts)

    @property
    def max_twist(self) -> Quantity:
        """The greatest `max_twist` of any shaft, in rad."""
        return max(result.max_twist for result in self.shafts)

    @property
    def strain_energy(self) -> Quantity:
        """The energy stored in all the shafts, in J."""
        return sum(result.strain_energy for result in self.shafts)


def _wheels(first: Gear, second: Gear, index: dict[int, int]) -> Mesh:
    """A mesh in SI. Meshing teeth have one size, so the radii are in the ratio of their numbers."""
    (x1, r1, n1), (x2, r2, n2) = first._si, second._si
    if n1 and n2:
        if r1 and r2 and not math.isclose(r1 / n1, r2 / n2, rel_tol=0.01):
            raise ModelError("Meshing gears need radii in the ratio of their numbers of teeth.")
        r1, r2 = (n * (r1 / n1 or r2 / n2 or _ANY_TOOTH) for n in (n1, n2))
    elif not (r1 and r2):
        raise ModelError("Give both gears of a mesh a radius, or both a number of teeth.")
    return Wheel(index[id(first.shaft)], x1, r1), Wheel(index[id(second.shaft)], x2, r2)
