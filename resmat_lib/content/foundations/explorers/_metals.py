"""Typical metals, idealised as elastic up to their yield stress and then perfectly plastic."""

from typing import NamedTuple


class Metal(NamedTuple):
    """Stresses are in MPa, and ``alpha`` is per kelvin."""

    E: float
    nu: float
    sigma_Y: float
    alpha: float

    def stress(self, strain: float) -> float:
        """The stress at a strain that has been reached without turning back."""
        return max(-self.sigma_Y, min(self.E * strain, self.sigma_Y))


METALS = {
    "Mild steel": Metal(200e3, 0.3, 250, 12e-6),
    "Strong steel": Metal(200e3, 0.3, 700, 12e-6),
    "Aluminium alloy": Metal(70e3, 0.33, 270, 23e-6),
}
