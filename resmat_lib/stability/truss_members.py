"""The members and the supports of a truss."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from resmat_lib.units import Value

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


@dataclass(frozen=True)
class Cable(Member):
    """A member between two joints that goes slack instead of pushing."""

    _: KW_ONLY
    EA: Value = None


@dataclass(frozen=True)
class RigidBar(Member):
    """One rigid piece through two or more joints. It may carry a counter-clockwise ``couple``."""

    couple: Value = 0
