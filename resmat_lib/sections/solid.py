"""Saint-Venant torsion of solid sections: stress function, stresses and warping.

Each shape supplies one analytic function f of the point ζ = z + iy. Prandtl's stress function is
φ = Gθ (Re f − |ζ|²/2), which vanishes on the boundary, and the warping function is −Im f.
"""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import FLOW, M2, TorsionSection, paired
from resmat_lib.sections.bending import BendingSection, Geometry
from resmat_lib.units import Pa, Quantity, Value, m, quantity


@dataclass(frozen=True, eq=False)
class TorsionField:
    """The stresses and warping of a twisted section. A positive torque is counter-clockwise.

    The points are `z` to the right of the centroid and `y` above it. `stress_z` and `stress_y` are
    the components of the shear stress, and `stress` is its magnitude. `stress_function` is
    Prandtl's, a force per length. `warping` is an area: times the rate of twist, it gives the
    displacement towards the viewer.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.units import MPa, N, cm, m
        >>> field = Circle(1 * cm).torsion_field_at(100 * N * m, z=1 * cm, y=0)
        >>> print(field.stress_y.to(MPa))
        63.66 MPa
    """

    z: Quantity
    y: Quantity
    stress_function: Quantity
    stress_z: Quantity
    stress_y: Quantity
    stress: Quantity
    warping: Quantity


class SolidSection(TorsionSection, BendingSection):
    """A section without holes, symmetric about the vertical, whose torsion is known everywhere.

    Example:
        >>> from resmat_lib import Rectangle
        >>> from resmat_lib.units import N, cm, m
        >>> Rectangle(2 * cm, 4 * cm).torsion_field(100 * N * m, points=21).stress.shape
        (21, 21)
    """

    def _solid(self, area: float, geometry: Geometry, constant: float, modulus: float) -> None:
        """Keep the properties of area, the torsion constant and the torsional section modulus."""
        self._keep(_area=area, _geometry=geometry)
        self._keep(_torsion_constant=constant, _torsion_modulus=modulus)

    @abstractmethod
    def _potential(self, point: Any) -> tuple[Any, Any]:
        """The analytic function f, and its derivative, at complex points."""

    def torsion_field(self, torque: Value, points: int = 41) -> TorsionField:
        """The field on a grid of `points` by `points` that fits the boundary.

        The arrays go straight into `contourf`, `pcolormesh` or `plot_surface`.
        """
        if not isinstance(points, int) or points < 3:
            raise ModelError(f"The grid needs a whole number of points, 3 or more, not {points!r}.")
        g = self._geometry
        even = np.linspace(-1, 1, points)
        # Rows crowd towards the top and bottom, where a curved boundary turns fastest.
        y = (g.top - g.bottom) / 2 + (g.top + g.bottom) / 2 * np.sin(even * np.pi / 2)
        grid = np.outer(self._width(y) / 2, even) + 1j * y[:, None]
        return self._field(self._torques(torque)[..., None, None], grid)

    def torsion_field_at(self, torque: Value, z: Value, y: Value) -> TorsionField:
        """The field at one point, or at arrays of points."""
        across, heights = self._read(z, m, "the position z"), self._heights(y)
        if np.any(abs(across) > self._width(heights) / 2 + 1e-7 * self._geometry.left):
            raise ModelError("That point is outside the section: z and y run from its centroid.")
        return self._field(self._torques(torque), np.asarray(across + 1j * heights))

    def _field(self, torque: Any, point: Any) -> TorsionField:
        scale = torque / self._torsion_constant
        f, slope = self._potential(point)
        stress = 1j * paired(scale, point - np.conj(slope))
        return TorsionField(
            z=quantity(point.real, m),
            y=quantity(point.imag, m),
            stress_function=quantity(scale * (f.real - abs(point) ** 2 / 2), FLOW),
            stress_z=quantity(stress.real, Pa),
            stress_y=quantity(stress.imag, Pa),
            stress=quantity(abs(stress), Pa),
            warping=quantity(0.0 - f.imag, M2),
        )


def ellipse_points(a: float, b: float) -> Any:
    """Complex points round an ellipse, counter-clockwise."""
    angles = np.linspace(0, 2 * np.pi, 120, endpoint=False)
    return a * np.cos(angles) + 1j * b * np.sin(angles)
