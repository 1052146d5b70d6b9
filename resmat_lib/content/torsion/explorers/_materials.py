"""Typical shear moduli, as the options of a control."""

from resmat_lib.units import GPa

MODULI = {"Steel, 80 GPa": 80 * GPa, "Brass, 40 GPa": 40 * GPa, "Aluminium, 26 GPa": 26 * GPa}
STEEL, BRASS, ALUMINIUM = MODULI
