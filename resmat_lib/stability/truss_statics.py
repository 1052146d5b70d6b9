"""The statics of a truss.

There are two equations of balance for each joint and three for each rigid bar. The unknowns are
the members' tensions, then the reactions, then the forces of the joints on the rigid bars. Couples
are divided by the structure's size, so that every entry is a force.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.polynomials import Floats
from resmat_lib.stability.truss_members import RESTRAINTS, Bar, Cable, Member, RigidBar, Vectors
from resmat_lib.units import N, m, to_si

ROUNDING = 1e-9
_MOST_CABLES = 12
_CANNOT_STAND = (
    "The structure cannot balance these loads: it swings, or a cable would have to push. "
    "Add a bar or a support."
)


class Statics:
    """The equations of balance. `at` holds the load at each joint."""

    def __init__(
        self, points: Vectors, members: Sequence[Member], supports: Mapping[str, str], at: Vectors
    ) -> None:
        self._points, self._supports = points, supports
        self._members = [each for each in members if isinstance(each, Bar | Cable)]
        self._bodies = [each for each in members if isinstance(each, RigidBar)]
        self._row = {joint: 2 * index for index, joint in enumerate(points)}
        self._size = max(abs(member._span(points)) for member in members)
        self._height = 2 * len(points) + 3 * len(self._bodies)
        self._matrix, self._loads = self._assemble(at)
        if self._balance(()) is None:
            raise MechanismError(_CANNOT_STAND)

    def _collapse_factor(self, strengths: list[float]) -> float:
        """The greatest load factor at which no compression passes its member's strength."""
        from scipy.optimize import linprog

        unit = max((each for each in strengths if 0 < each < math.inf), default=1.0)
        load = float(np.abs(self._loads).max()) or 1.0
        matrix = np.column_stack([self._matrix, self._loads / load])
        bounds: list[Any] = [(-each / unit, None) for each in strengths]
        bounds += [(None, None)] * (matrix.shape[1] - len(bounds))
        goal = -np.eye(matrix.shape[1])[-1]
        best = linprog(goal, A_eq=matrix, b_eq=np.zeros(self._height), bounds=bounds)
        if not best.success:
            return math.inf
        if best.x[-1] <= ROUNDING:
            raise MechanismError(_CANNOT_STAND)
        self._require_steady(best.x[:-1], ())
        return float(best.x[-1]) * unit / load

    def _push(self, joint: str, force: complex) -> Floats:
        """A force on a joint, as a column."""
        column = np.zeros(self._height)
        column[self._row[joint] : self._row[joint] + 2] = force.real, force.imag
        return column

    def _pair(self, member: Bar | Cable, turned: complex = 1) -> Floats:
        """What a unit tension does to a member's joints, with both forces `turned`."""
        along = member._span(self._points)
        along *= turned / abs(along)
        return self._push(member.joints[0], along) - self._push(member.joints[1], along)

    def _assemble(self, forces: Vectors) -> tuple[Floats, Floats]:
        columns = [self._pair(member) for member in self._members]
        loads = sum(map(self._push, forces, forces.values()), np.zeros(self._height))
        self._reactions: dict[int, tuple[str, int]] = {}
        for joint, kind in self._supports.items():
            for axis in (0, 1):
                if RESTRAINTS[kind][axis]:
                    self._reactions[len(columns)] = joint, axis
                    columns.append(self._push(joint, 1j**axis))
        self._levers: list[tuple[int, int, float]] = []
        """For each force on a rigid bar: its column, the bar's turning row, its reach along it."""
        for index, body in enumerate(self._bodies):
            row = 2 * len(self._points) + 3 * index
            loads[row + 2] = to_si(body.couple, N * m, "a couple") / self._size
            for joint in body.joints:
                arm = (self._points[joint] - self._points[body.joints[0]]) / self._size
                for force in (1 + 0j, 1j):
                    product = arm.conjugate() * force
                    self._levers.append((len(columns), row + 2, product.real / self._size))
                    columns.append(-self._push(joint, force))
                    columns[-1][row : row + 3] = force.real, force.imag, product.imag
                if self._clamps(joint):
                    columns.append(np.eye(self._height)[row + 2])
        return np.column_stack(columns), loads

    def _clamps(self, joint: str) -> bool:
        return RESTRAINTS[self._supports.get(joint, "pin")][2]

    def _balance(self, slack: tuple[int, ...]) -> tuple[Floats, Floats] | None:
        """Forces that balance the loads without these members, and any self-stress to add."""
        matrix = np.vstack([self._matrix, np.eye(self._matrix.shape[1])[list(slack)]])
        target = np.concatenate([-self._loads, np.zeros(len(slack))])
        state = np.linalg.lstsq(matrix, target, rcond=ROUNDING)[0]
        if np.abs(matrix @ state - target).max() > 1e-7 * np.abs(target).max():
            return None
        return state, null_space(matrix)

    @cached_property
    def _state(self) -> Floats:
        """The balanced forces of least strain energy in which no cable pushes."""
        count = len(self._members)
        cables = [index for index, each in enumerate(self._members) if isinstance(each, Cable)]
        best: tuple[float, Floats, tuple[int, ...]] | None = None
        for slack in (s for n in range(len(cables) + 1) for s in combinations(cables, n)):
            if slack and len(cables) > _MOST_CABLES:
                raise ModelError("Some of these many cables go slack: leave those out.")
            if (balanced := self._balance(slack)) is None:
                continue
            state, spare = balanced
            if not slack:
                give = self._flexibilities(np.abs(spare[:count]).max(axis=1, initial=0) > 1e-8)
            if give.any() and spare.size:
                left, sizes, right = np.linalg.svd(give[:, None] * spare[:count], False)
                kept = sizes > ROUNDING
                shares = left.T[kept] @ (give * state[:count]) / sizes[kept]
                state = state - spare @ right[kept].T @ shares
            state[np.abs(state) <= 1e-11 * np.abs(state).max()] = 0
            energy = float(np.linalg.norm(give * state[:count]))
            if (state[cables] >= 0).all() and (best is None or energy < best[0] * (1 - ROUNDING)):
                best = energy, state, slack
                if not slack:
                    break
        if best is None:
            raise MechanismError(_CANNOT_STAND)
        self._require_steady(best[1], best[2])
        return best[1]

    def _flexibilities(self, redundant: Any) -> Floats:
        """√(l / EA) of the members whose forces statics leaves open, with the greatest as 1."""
        give = np.zeros(len(self._members))
        for index in np.flatnonzero(redundant).tolist():
            member = self._members[index]
            if member.EA is None:
                raise ModelError(
                    "The structure is statically indeterminate, so its forces depend on how its "
                    f"members elongate: give the EA of {member._name}."
                )
            give[index] = math.sqrt(abs(member._span(self._points)) / to_si(member.EA, N, "EA"))
        return give / (give.max(initial=0) or 1)

    def _require_steady(self, state: Floats, slack: tuple[int, ...]) -> None:
        """Refuse a mechanism that balances as a pencil does on its point."""
        held = [np.delete(self._matrix, list(slack), axis=1).T]
        stiffness = np.zeros((self._height, self._height))
        for member, force in zip(self._members, state, strict=False):
            sway = self._pair(member, 1j)
            stiffness += force / abs(member._span(self._points)) * np.outer(sway, sway)
            if isinstance(member, Bar) and any(map(self._clamps, member.joints)):
                held.append(sway[None])
        for column, row, reach in self._levers:
            stiffness[row, row] += state[column] * reach
        motions = null_space(np.vstack(held))
        least = np.linalg.eigvalsh(motions.T @ stiffness @ motions).min(initial=0)
        if least < -1e-7 * np.abs(stiffness).max():
            raise MechanismError(
                "The structure balances these loads, but the least nudge topples it before any "
                "bar buckles: brace it against swaying."
            )


def null_space(matrix: Floats) -> Floats:
    from scipy.linalg import null_space as basis

    return np.asarray(basis(matrix, rcond=ROUNDING))
