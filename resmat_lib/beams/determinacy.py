"""Whether a beam stands, and whether statics is enough. Decided by counting, never by rounding."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from resmat_lib.beams.layout import Layout
from resmat_lib.errors import MechanismError, ModelError


def indeterminacy(layout: Layout) -> int:
    """Reactions less equations, for a beam that stands."""
    require_stable(layout)
    reactions = sum(map(np.count_nonzero, (layout.held, layout.clamped, layout.k, layout.k_rot)))
    return int(reactions - 2 - np.count_nonzero(layout.hinged))


def require_solvable(layout: Layout) -> None:
    """Refuse a mechanism, and a beam with no EI whose reactions depend on it."""
    yielding = (layout.k, layout.k_rot, layout.settlement, layout.rotation)
    if layout.EI is not None or not np.any(yielding):
        require_stable(layout)
    elif degree := indeterminacy(layout):
        raise ModelError(
            f"The beam is statically indeterminate (degree {degree}) and has a spring or a support "
            "that moves, so its reactions depend on its stiffness: give its EI."
        )


def require_stable(layout: Layout) -> None:
    """Raise a ``MechanismError`` if any part of the beam can move without bending.

    Each part between hinges is a rigid bar with two freedoms. Going right, a part is either held
    by what has been seen so far, or has one freedom left, which the next part must take away.
    """
    propped = layout.held | (layout.k > 0)
    unturning = layout.clamped | (layout.k_rot > 0)
    if not propped.any():
        raise MechanismError("Nothing holds the beam up: add a pin, a roller or a fixed support.")
    hinges = np.flatnonzero(layout.hinged).tolist()
    last = len(layout.x) - 1
    anchored = False  # whether the parts to the left hold this part's left end
    for start, end in pairwise([0, *hinges, last]):
        points = int(np.count_nonzero(propped[start + 1 : end])) + int(anchored or propped[start])
        turn = bool(unturning[start : end + 1].any())
        anchored = points + turn >= 2
        if anchored or (points + turn == 1 and (end != last or propped[end])):
            continue
        if hinges:
            raise MechanismError(
                "The beam can swing about the hinge at "
                f"{layout.where(start if end == last else end)}: add a support or remove the hinge."
            )
        raise MechanismError(
            f"The beam can swing about its only support, at {layout.where(int(propped.argmax()))}: "
            "add a second support or fix this one."
        )
