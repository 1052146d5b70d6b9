"""The members and the supports of a truss."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, InitVar, dataclass

from resmat_lib.bare_numbers import warn_of_bare_numbers
from resmat_lib.errors import ModelError
from resmat_lib.sections.base import M4
from resmat_lib.units import Pa, Value, is_quantity, positive_si

RESTRAINTS = {
    "pin": (True, True, False),
    "roller": (False, True, False),
    "wall roller": (True, False, False),
    "fixed": (True, True, True),
    "guided": (True, False, True),
}
"""Whether each kind of support stops movement along x, movement along y, and turning."""


Vectors = dict[str, complex]
"""A position or a force for each joint, as x + iy in SI."""


@dataclass(frozen=True)
class Member:
    """What joins the joints of a truss."""

    joints: Sequence[str]

    @property
    def _name(self) -> str:
        """Its joints run together: "AB"."""
        return "".join(self.joints)

    def _span(self, points: Vectors) -> complex:
        """The vector from its first joint to its last."""
        return points[self.joints[-1]] - points[self.joints[0]]


@dataclass(frozen=True)
class Bar(Member):
    """A straight member between two joints: ``Bar("AB", EI)``. With no EI it never buckles.

    ``K`` is its effective length factor. ``EA`` is needed only where statics is not enough.
    """

    EI: Value = None
    _: KW_ONLY
    K: Value = 1
    EA: Value = None
    E: InitVar[Value] = None
    I: InitVar[Value] = None

    def __post_init__(self, E: Value, I: Value) -> None:
        if E is None and I is None:
            return
        if self.EI is not None or E is None or I is None:
            raise ModelError("Give a bar either its EI, or both E and I.")
        EI = positive_si(E, Pa, "Young's modulus E") * positive_si(I, M4, "the second moment I")
        warn_of_bare_numbers([("E", E, Pa), ("I", I, M4)])
        object.__setattr__(self, "EI", E * I if is_quantity(E) and is_quantity(I) else EI)


@dataclass(frozen=True)
class Cable(Member):
    """A member between two joints that goes slack instead of pushing."""

    _: KW_ONLY
    EA: Value = None


@dataclass(frozen=True)
class RigidBar(Member):
    """One rigid piece through two or more joints. It may carry a counter-clockwise ``couple``."""

    couple: Value = 0
