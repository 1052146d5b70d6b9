"""The five methods by name."""

from collections.abc import Callable

from resmat_lib.deflection.conjugate_beam_method import conjugate_beam
from resmat_lib.deflection.integration_method import double_integration
from resmat_lib.deflection.macaulay_method import macaulay
from resmat_lib.deflection.moment_area_method import moment_area
from resmat_lib.deflection.superposition_method import superposition
from resmat_lib.deflection.worked import Worked

METHODS: dict[str, Callable[..., Worked]] = {
    "Double integration": double_integration,
    "Macaulay's method": macaulay,
    "Superposition": superposition,
    "Moment-area": moment_area,
    "Conjugate beam": conjugate_beam,
}
"""Each method's function, by its title: ``METHODS["Moment-area"](beam)``."""
