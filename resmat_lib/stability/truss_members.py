"""The members and the supports of a truss."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, InitVar, dataclass

from resmat_lib.errors import ModelError
from resmat_lib.quantities.bare_numbers import warn_of_bare_numbers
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
    """A straight member of a `Truss`, which carries axial force only.

    Args:
        joints: The names of its two joints: "AB", or ["A1", "B1"].
        EI: Its flexural rigidity. With none, it never buckles.
        K: Its effective length factor.
        EA: Its axial rigidity, a force. It is needed only where statics is not enough.
        E: Young's modulus, with `I` in place of `EI`.
        I: The second moment of area.

    Example:
        >>> from resmat_lib.units import GPa, cm, kN, m
        >>> print(Bar("AB", E=200 * GPa, I=25 * cm**4).EI.to(kN * m**2))
        50 kN·m²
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
    """A member of a `Truss` that goes slack instead of pushing.

    Args:
        joints: The names of its two joints.
        EA: Its axial rigidity, a force. It is needed only where statics is not enough.

    Example:
        >>> from resmat_lib.stability import Truss
        >>> from resmat_lib.units import kN, m
        >>> joints = {"A": (0, 0), "B": (0, -2 * m)}
        >>> lamp = Truss(joints, [Cable("AB")], {"A": "pin"}, loads={"B": (0, -1 * kN)})
        >>> print(lamp.solve().forces["AB"].to(kN))
        1 kN
    """

    _: KW_ONLY
    EA: Value = None


@dataclass(frozen=True)
class RigidBar(Member):
    """One rigid piece of a `Truss`.

    Args:
        joints: The names of two or more joints that it passes through.
        couple: A couple on it: a force times a length, positive counter-clockwise.

    Example:
        >>> from resmat_lib.stability import Truss
        >>> from resmat_lib.units import kN, m
        >>> joints, held = {"A": (0, 0), "B": (2 * m, 0)}, {"A": "pin", "B": "roller"}
        >>> lever = Truss(joints, [RigidBar("AB", couple=6 * kN * m)], held)
        >>> print(lever.solve().reactions["B"][1].to(kN))
        -3 kN
    """

    couple: Value = 0
