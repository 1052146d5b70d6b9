"""A beam as arrays in SI: cut at every place where something changes, and checked."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from resmat_lib import polynomials
from resmat_lib.beams.description import Description
from resmat_lib.beams.loads import MOMENT as MOMENT
from resmat_lib.beams.loads import PER_LENGTH, RIGIDITY, Distributed, Force
from resmat_lib.beams.supports import Fixed, Guided, Spring
from resmat_lib.diagram import SAME_PLACE
from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_like
from resmat_lib.polynomials import Floats
from resmat_lib.units import N, Value, is_quantity, m, positive_si, rad, to_si


@dataclass(frozen=True, eq=False)
class Layout:
    """There are n + 1 nodes at ``x``, and n pieces between them."""

    x: Floats
    EI: Floats | None
    """Per piece."""
    load: Floats
    """Per piece, the distributed load's coefficients in the distance from the piece's start."""
    force: Floats
    couple: Floats
    held: NDArray[np.bool_]
    """Nodes whose deflection is ``settlement``."""
    clamped: NDArray[np.bool_]
    """Nodes whose slope is ``rotation``."""
    hinged: NDArray[np.bool_]
    settlement: Floats
    rotation: Floats
    k: Floats
    k_rot: Floats
    support_nodes: tuple[int, ...]
    """The node of each of the beam's supports, in their order."""
    given_length: Value = None

    @property
    def length(self) -> float:
        """The beam's length."""
        return float(self.x[-1])

    def where(self, node: int) -> str:
        """A node's position, such as "x = 5 ft", in the unit that the length was given in."""
        return f"x = {text_like(self.given_length, self.x[node], m)}"


class _Places:
    """Collects positions on the beam, then merges them into nodes."""

    def __init__(self, length: Value) -> None:
        self.length = positive_si(length, m, "the beam's length")
        self.hair = SAME_PLACE * self.length
        self.all = [0.0, self.length]
        self.text = partial(text_like, length, si=m)

    def add(self, value: Value, what: str) -> int:
        """Check a position, and return its ticket: an index into :meth:`merge`'s nodes."""
        x = to_si(value, m, what)
        if not -self.hair <= x <= self.length + self.hair:
            bare = not is_quantity(value) and self.text(x) != text_like(None, x, m)
            raise ModelError(
                f"{what[0].upper()}{what[1:]}, x = {self.text(x)}, is off the beam, "
                f"which runs from 0 to {self.text(self.length)}."
                + (" A number with no unit is taken in metres." if bare else "")
            )
        self.all.append(x)
        return len(self.all) - 1

    def add_stretch(self, start: Value, end: Value, what: str) -> tuple[int, int]:
        first = self.add(start, f"the start of {what}")
        last = self.add(self.length if end is None else end, f"the end of {what}")
        if self.all[last] - self.all[first] <= self.hair:
            raise ModelError(
                f"The end of {what}, {self.text(self.all[last])}, must lie to the right of its "
                f"start, {self.text(self.all[first])}."
            )
        return first, last

    def merge(self) -> tuple[Floats, list[int]]:
        """The nodes' positions, and the node of each ticket."""
        given = np.array(self.all)
        ordered = np.sort(given)
        x = ordered[np.concatenate([[True], ordered[1:] - ordered[:-1] > self.hair])]
        nodes = x.searchsorted(given, side="right") - 1
        x[0], x[-1] = 0.0, self.length
        return x, nodes.tolist()


def lay_out(beam: Description) -> Layout:
    """Check a numeric beam and turn it into arrays."""
    places = _Places(beam.length)
    supports = [places.add(support.at, "the position of a support") for support in beam.supports]
    hinges = [places.add(at, "the position of a hinge") for at in beam.hinges]
    steps = [
        (*places.add_stretch(start, end, "a step of EI"), positive_si(EI, RIGIDITY, "EI"))
        for start, end, EI in beam._steps
    ]
    forces, couples, ramps, curves = [], [], [], []
    for load in beam.loads:
        if isinstance(load, Distributed):
            first, last = places.add_stretch(load.start, load.end, "a distributed load")
            if load.is_function:
                start, end = places.all[first], places.all[last]
                profile = load.profile(start + 0.47 * (end - start), beam.length)
                curve = polynomials.fit(profile, [start, end])
                places.all += curve[0].tolist()
                curves.append((first, last, curve))
            else:
                ends = load.intensity if isinstance(load.intensity, tuple) else [load.intensity]
                q = [to_si(value, PER_LENGTH, "a distributed load") for value in ends]
                ramps.append((first, last, q[0], q[-1]))
        elif isinstance(load, Force):
            at = places.add(load.at, "the position of a force")
            forces.append((at, to_si(load.value, N, "a force")))
        else:
            at = places.add(load.at, "the position of a couple")
            couples.append((at, to_si(load.value, MOMENT, "a couple")))

    x, node = places.merge()
    intensity = _ramps(x, [(node[a], node[b], q0, q1) for a, b, q0, q1 in ramps])
    for first, last, (breaks, rows) in curves:
        a, b = node[first], node[last]
        intensity = np.pad(intensity, [(0, 0), (0, rows.shape[1] - intensity.shape[1])])
        intensity[a:b] += polynomials.recut(breaks, rows, x[a : b + 1])
    force, couple, settlement, rotation, k, k_rot = np.zeros((6, len(x)))
    held, clamped, hinged = np.zeros((3, len(x)), dtype=bool)
    for at, value in forces:
        force[node[at]] += value
    for at, value in couples:
        couple[node[at]] += value
    EI = _rigidities(x, [(node[a], node[b], EI) for a, b, EI in steps], places) if steps else None
    layout = Layout(
        x, EI, intensity, force, couple, held, clamped, hinged, settlement, rotation, k, k_rot,
        tuple(node[at] for at in supports), beam.length,
    )  # fmt: skip
    _place_supports(beam, layout)
    _place_hinges([node[at] for at in hinges], layout)
    return layout


def _rigidities(x: Floats, steps: list[tuple[int, int, float]], places: _Places) -> Floats:
    EI = np.empty(len(x) - 1)
    reached = 0
    for first, last, value in [*sorted(steps), (len(x) - 1, len(x) - 1, 0.0)]:
        if first > reached:
            gap = f"{places.text(x[reached])} to {places.text(x[first])}"
            raise ModelError(f"No EI is given from x = {gap}.")
        if first < reached:
            raise ModelError(f"Two values of EI are given right of x = {places.text(x[first])}.")
        EI[first:last] = value
        reached = last
    return EI


def _ramps(x: Floats, ramps: list[tuple[int, int, float, float]]) -> Floats:
    rows = np.zeros((len(x) - 1, 2))
    for first, last, q_start, q_end in ramps:
        if q_start == q_end:
            rows[first:last, 0] += q_start
        else:
            slope = (q_end - q_start) / (x[last] - x[first])
            rows[first:last, 0] += q_start + slope * (x[first:last] - x[first])
            rows[first:last, 1] += slope
    return rows if rows[:, 1].any() else rows[:, :1]


def _place_supports(beam: Description, layout: Layout) -> None:
    for support, node in zip(beam.supports, layout.support_nodes, strict=True):
        if isinstance(support, Spring):
            k, k_rot = spring_rates(support)
            layout.k[node] += k
            layout.k_rot[node] += k_rot
            continue
        if layout.held[node] or layout.clamped[node]:
            raise ModelError(f"Two rigid supports stand at {layout.where(node)}: remove one.")
        if not isinstance(support, Guided):
            layout.held[node] = True
            layout.settlement[node] = to_si(support.settlement, m, "a settlement")
        if isinstance(support, Fixed | Guided):
            layout.clamped[node] = True
            layout.rotation[node] = to_si(support.rotation, rad, "a support's rotation")


def spring_rates(spring: Spring) -> tuple[float, float]:
    """A spring's ``k`` and ``k_rot`` in SI."""
    k = to_si(spring.k, PER_LENGTH, "a spring's k")
    k_rot = to_si(spring.k_rot, MOMENT, "a spring's k_rot")
    if min(k, k_rot) < 0:
        raise ModelError("A spring's stiffness cannot be negative.")
    return k, k_rot


def _place_hinges(nodes: list[int], layout: Layout) -> None:
    for node in nodes:
        where = partial(layout.where, node)
        if node in (0, len(layout.x) - 1):
            raise ModelError(f"The hinge at {where()} is at an end, where it joins nothing.")
        if layout.hinged[node]:
            raise ModelError(f"There are two hinges at {where()}: remove one of them.")
        if layout.clamped[node] or layout.k_rot[node]:
            raise ModelError(
                f"The support at {where()} resists turning, but the hinge there has two slopes: "
                "move the hinge to one side."
            )
        if layout.couple[node]:
            raise ModelError(
                f"A hinge cannot take the couple at {where()}: move the couple onto the part "
                "that it turns."
            )
        layout.hinged[node] = True
