"""A small plane structure of pin-jointed bars, cables and rigid bars."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.quantities.bare_numbers import values_in, warn_of_bare_numbers
from resmat_lib.sections.base import MOMENT, RIGIDITY
from resmat_lib.stability.truss_members import RESTRAINTS, Bar, Cable, RigidBar, Vectors
from resmat_lib.stability.truss_statics import ROUNDING, Statics, null_space
from resmat_lib.units import N, Quantity, Unit, Value, m, one, positive_si, quantity, to_si


@dataclass(frozen=True)
class Truss:
    """A plane structure of pin-jointed bars, cables and rigid bars.

    A `Bar` carries axial force only, even from a fixed support: there, its `K` says what the
    support does for it.

    Args:
        joints: The position (x, y) of each joint by name, with y up.
        members: A list of `Bar`, `Cable` and `RigidBar`.
        supports: By joint: "pin", "roller" (on level ground), "wall roller", "fixed" or "guided"
            (it slides up a wall without turning).
        loads: By joint, a force (F_x, F_y), positive to the right and up.

    Example:
        >>> from resmat_lib.stability import Bar, Cable
        >>> from resmat_lib.units import kN, m
        >>> bracket = Truss(
        ...     {"A": (0, 0), "B": (4 * m, 0), "C": (0, 3 * m)},
        ...     [Bar("AB", EI=50 * kN * m**2), Cable("BC")],
        ...     supports={"A": "pin", "C": "pin"},
        ...     loads={"B": (0, -6 * kN)},
        ... )
        >>> print(bracket.solve().forces["AB"].to(kN))
        -8 kN
    """

    joints: Mapping[str, tuple[Value, Value]] = field(hash=False)
    members: Sequence[Bar | Cable | RigidBar]
    supports: Mapping[str, str] = field(default_factory=dict, hash=False)
    loads: Mapping[str, tuple[Value, Value]] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        for name in ("joints", "supports", "loads"):
            if not isinstance(getattr(self, name), Mapping):
                raise ModelError(f'The {name} go in a dictionary by joint, as in {{"A": ...}}.')
            object.__setattr__(self, name, dict(getattr(self, name)))
        members = tuple(self.members) if isinstance(self.members, list | tuple) else ()
        if not members or not all(isinstance(each, Bar | Cable | RigidBar) for each in members):
            raise ModelError('Give the members in a list, such as [Bar("AB", EI), Cable("BC")].')
        object.__setattr__(self, "members", members)
        used = [joint for member in members for joint in member.joints]
        for joint in (*used, *self.supports, *self.forces):
            if joint not in self.points:
                raise ModelError(f"There is no joint {joint!r} among {', '.join(self.points)}.")
        for kind in self.supports.values():
            if kind not in tuple(RESTRAINTS):
                raise ModelError(f"A support is one of {', '.join(RESTRAINTS)}; not {kind!r}.")
        if len({frozenset(member.joints) for member in members}) < len(members):
            raise ModelError("Two members join the same joints: remove one of them.")
        for member in members:
            self._check(member)
        warn_of_bare_numbers(values_in(self, loads=N, EI=RIGIDITY, EA=N, couple=MOMENT))

    def solve(self) -> TrussResult:
        """Member forces, reactions, and the load factors at which members buckle."""
        return TrussResult(self)

    @cached_property
    def points(self) -> Vectors:
        """Each joint as x + iy in metres, for solvers and drawings. Not a stable interface."""
        return _pairs(self.joints, m, "the position of")

    @cached_property
    def forces(self) -> Vectors:
        """Each load as F_x + iF_y in newtons. Not a stable interface."""
        return _pairs(self.loads, N, "the load at")

    def _strength(self, bar: Bar | Cable) -> float:
        """The compression in newtons that a member can carry."""
        if isinstance(bar, Cable):
            return 0.0
        length = positive_si(bar.K, one, f"the K of {bar._name}") * abs(bar._span(self.points))
        EI = math.inf if bar.EI is None else positive_si(bar.EI, RIGIDITY, f"the EI of {bar._name}")
        return math.pi**2 * EI / length**2

    def _check(self, member: Bar | Cable | RigidBar) -> None:
        name, count = member._name, len(member.joints)
        if count < 2 or (count > 2 and not isinstance(member, RigidBar)):
            raise ModelError(f"The member {name!r} must join two joints.")
        if not member._span(self.points):
            raise ModelError(f"The member {name} has no length: its ends are at one place.")
        if isinstance(member, RigidBar):
            to_si(member.couple, MOMENT, f"the couple on {name}")
            return
        if member.EA is not None:
            positive_si(member.EA, N, f"the EA of {name}")
        self._strength(member)


def _pairs(given: Mapping[str, tuple[Value, Value]], unit: Unit, what: str) -> Vectors:
    found = {}
    for joint, pair in given.items():
        if not isinstance(joint, str) or not isinstance(pair, list | tuple) or len(pair) != 2:
            raise ModelError(f'Give {what} each joint as a pair, as in {{"A": (x, y)}}.')
        found[joint] = complex(*(to_si(value, unit, f"{what} {joint}") for value in pair))
    return found


class TrussResult(Statics):
    """What `Truss.solve` finds. Forces are in newtons, and positive in tension.

    A load factor multiplies all the loads together. Its `truss` is the truss that was solved.

    Example:
        >>> from resmat_lib.stability import Bar, Truss
        >>> from resmat_lib.units import kN, m
        >>> joints, held = {"A": (0, 0), "B": (2 * m, 0)}, {"A": "pin", "B": "roller"}
        >>> strut = Truss(joints, [Bar("AB", 40 * kN * m**2)], held, {"B": (-10 * kN, 0)})
        >>> round(strut.solve().load_factor, 2)
        9.87
    """

    def __init__(self, truss: Truss) -> None:
        super().__init__(truss.points, truss.members, truss.supports, truss.forces)
        self.truss = truss
        self._strengths = [(each._name, truss._strength(each)) for each in self._members]

    @cached_property
    def forces(self) -> dict[str, Quantity]:
        """The axial force in each bar and cable, before anything buckles."""
        pairs = zip(self._members, self._state, strict=False)
        return {member._name: quantity(force, N) for member, force in pairs}

    @cached_property
    def reactions(self) -> dict[str, tuple[Quantity, Quantity]]:
        """The force (x, y) of each support on the structure."""
        idle = np.eye(self._matrix.shape[1])[: len(self._members)]
        spare = null_space(np.vstack([self._matrix, idle]))
        if np.abs(spare[list(self._reactions)]).max(initial=0) > 1e-8:
            raise ModelError(
                "A rigid bar has more supports than it needs, and nothing says how they share "
                "the load: make one of them a roller."
            )
        found = {joint: [0.0, 0.0] for joint in self.truss.supports}
        for column, (joint, axis) in self._reactions.items():
            found[joint][axis] = self._state[column]
        return {joint: (quantity(x, N), quantity(y, N)) for joint, (x, y) in found.items()}

    @cached_property
    def critical_loads(self) -> dict[str, Quantity]:
        """The Euler load of each bar that has an EI."""
        return {name: quantity(P, N) for name, P in self._strengths if 0 < P < math.inf}

    @cached_property
    def load_factors(self) -> dict[str, float]:
        """For each compressed bar with an EI, its critical load over its force; lowest first."""
        pairs = zip(self._strengths, self._state.tolist(), strict=False)
        factors = {name: P / -force for (name, P), force in pairs if force < 0 and math.inf > P}
        return dict(sorted(factors.items(), key=lambda item: float(f"{item[1]:.10g}")))

    @property
    def load_factor(self) -> float:
        """The factor at which the first bar buckles. It is infinite if none ever does."""
        return min(self.load_factors.values(), default=math.inf)

    @property
    def first_to_buckle(self) -> tuple[str, ...]:
        """The bar that buckles first, with any that buckle at the same load."""
        most = self.load_factor * (1 + ROUNDING)
        return tuple(name for name, factor in self.load_factors.items() if factor <= most)

    @cached_property
    def collapse_factor(self) -> float:
        """The greatest factor if each buckled bar goes on carrying its Euler load. Needs no EA."""
        return self._collapse_factor([strength for _, strength in self._strengths])

    def __repr__(self) -> str:
        return f"<Forces in a truss of {len(self.truss.members)} members>"
