"""Parallel shafts joined by pairs of external gears."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.torsion.shaft import Shaft, ShaftResult
from resmat_lib.torsion.solver import Mesh, Wheel, solve
from resmat_lib.units import N, Quantity, Value, m, positive_si, quantity


@dataclass(frozen=True)
class Gear:
    """A rigid wheel of pitch `radius`, keyed to a shaft at a position along that shaft."""

    shaft: Shaft
    at: Value
    radius: Value

    def __post_init__(self) -> None:
        if not isinstance(self.shaft, Shaft):
            raise ModelError(
                "A gear starts with the Shaft that carries it: Gear(shaft, at, radius)."
            )
        self._numbers()

    def _numbers(self) -> tuple[float, float]:
        at = self.shaft.layout.place(self.at, "a gear")
        return at, positive_si(self.radius, m, "a gear's radius")


@dataclass(frozen=True)
class GearTrain:
    """Shafts joined by `meshes`, a list of pairs of gears. Meshing gears turn opposite ways.

    Every shaft has its own x, from its left end, and all the x axes point the same way.
    """

    meshes: Sequence[tuple[Gear, Gear]]
    shafts: tuple[Shaft, ...] = field(init=False, repr=False, compare=False)
    """In the order that the meshes first name them."""
    layout: tuple[Mesh, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not (isinstance(self.meshes, list | tuple) and self.meshes) or not all(
            isinstance(mesh, list | tuple) and [type(gear) for gear in mesh] == [Gear, Gear]
            for mesh in self.meshes
        ):
            raise ModelError("A gear train is a list of pairs of gears: [(Gear(…), Gear(…))].")
        shafts = {id(gear.shaft): gear.shaft for mesh in self.meshes for gear in mesh}
        wheels = tuple(
            tuple(Wheel(list(shafts).index(id(gear.shaft)), *gear._numbers()) for gear in mesh)
            for mesh in self.meshes
        )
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
        results = tuple(map(ShaftResult, self.shafts, solutions))
        return GearTrainResult(self, results, quantity(np.abs(forces), N))


@dataclass(frozen=True, eq=False)
class GearTrainResult:
    """``result[shaft]`` is that shaft's result. Its twist includes the turning of its gears."""

    train: GearTrain = field(repr=False)
    shafts: tuple[ShaftResult, ...]
    tooth_forces: Quantity
    """The size of the tangential force in each mesh."""

    def __getitem__(self, shaft: Shaft) -> ShaftResult:
        for result in self.shafts:
            if result.shaft is shaft:
                return result
        raise ModelError(
            "That is not a shaft of this train. Use result[shaft] or result.shafts[0]."
        )

    @property
    def max_stress(self) -> Quantity:
        """The size of the greatest shear stress in any shaft."""
        return max(result.max_stress for result in self.shafts)

    @property
    def max_twist(self) -> Quantity:
        """The greatest `max_twist` of any shaft."""
        return max(result.max_twist for result in self.shafts)

    @property
    def strain_energy(self) -> Quantity:
        """The energy stored in all the shafts."""
        return sum(result.strain_energy for result in self.shafts)
