"""Equilibrium and compatibility for one shaft, or several that are geared together.

Each shaft is cut into bays at its ends, supports and gears. The unknowns are the twist at each cut,
the torque entering each bay, the reactions and the tooth forces. Keeping torques as unknowns leaves
the system accurate when one bay is far shorter or stiffer than the next.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from resmat_lib import polynomials
from resmat_lib.diagram import SAME_PLACE
from resmat_lib.errors import MechanismError, ModelError
from resmat_lib.notation.systems import text_in
from resmat_lib.polynomials import Floats
from resmat_lib.sections.base import MOMENT
from resmat_lib.torsion.given_units import shaft_units
from resmat_lib.torsion.layout import Curve, Layout, Support

_NOISE = 1e-12
_BALANCE = 1e-9


class Wheel(NamedTuple):
    """A gear: the index of its shaft, its position and its pitch radius."""

    shaft: int
    at: float
    radius: float


Mesh: TypeAlias = tuple[Wheel, Wheel]


class Solution(NamedTuple):
    """A solved shaft: rows of polynomials on the pieces between the breaks `x`."""

    x: Floats
    torque: Floats
    twist_rate: Floats
    twist: Floats
    reactions: Floats
    gears: Floats
    """A row for each gear: its position, and the torque of its teeth."""
    torque_noise: float
    twist_noise: float
    is_free: bool


def multiply(first: Floats, second: Floats) -> Floats:
    """The product of two sets of rows on the same pieces."""
    product = np.zeros((len(first), first.shape[1] + second.shape[1] - 1))
    for power in range(second.shape[1]):
        product[:, power : power + first.shape[1]] += first * second[:, power, None]
    return product


def gather(curves: Sequence[Curve], x: Floats) -> Floats:
    """The sum of some curves, as rows on the pieces between `x`."""
    total = np.zeros((len(x) - 1, max((rows.shape[1] for _, rows in curves), default=1)))
    for breaks, rows in curves:
        first, last = _node(x, breaks[0]), _node(x, breaks[-1])
        total[first:last, : rows.shape[1]] += polynomials.recut(breaks, rows, x[first : last + 1])
    return total


def merged(places: Sequence[float], curves: Sequence[Curve]) -> Floats:
    """Some positions and the breaks of some curves, in order, each once."""
    x = np.unique(np.concatenate([places, *(breaks for breaks, _ in curves)]))
    return np.asarray(x[np.append(True, np.diff(x) > SAME_PLACE * x[-1])])


def _node(x: Floats, at: float) -> int:
    return int(np.abs(x - at).argmin())


def _running(rows: Floats, widths: Floats, steps: Floats) -> tuple[Floats, float]:
    """The integral of rows, stepping by `steps` at the start of each piece, and its last value."""
    integral = polynomials.integrate(rows)
    gains = polynomials.evaluate(integral, widths)
    ends = np.cumsum(gains + steps)
    integral[:, 0] = np.append(0.0, ends[:-1]) + steps
    return integral, float(ends[-1])


class _Bay:
    """A part of a shaft between two cuts, and how it acts when no torque enters its left end."""

    def __init__(
        self, widths: Floats, intensity: Floats, flexibility: Floats, loads: Floats, misfits: Floats
    ) -> None:
        self.widths, self.flexibility, self.misfits = widths, flexibility, misfits
        self.torque, self.leaving = _running(-intensity, widths, -np.append(0.0, loads[1:]))
        self.twist = _running(multiply(self.torque, flexibility), widths, misfits)[1]
        self.compliance = _running(flexibility, widths, 0 * widths)[1]

    def rows(self, entering: float, start_twist: float) -> tuple[Floats, Floats, Floats]:
        torque = self.torque.copy()
        torque[:, 0] += entering
        rate = multiply(torque, self.flexibility)
        twist = _running(rate, self.widths, self.misfits)[0]
        twist[:, 0] += start_twist
        return torque, rate, twist


class _Chain:
    """One shaft as a row of bays."""

    def __init__(self, layout: Layout, gears: list[float]) -> None:
        if any(
            abs(x - at) <= SAME_PLACE * layout.length for x, _ in layout.misfits for at in gears
        ):
            raise ModelError("A gear cannot sit on a misfit: move one of them along the shaft.")
        cuts = [0.0, layout.length, *gears, *(support.at for support in layout.supports)]
        points = [at for at, _ in (*layout.torques, *layout.misfits)]
        self.x = x = merged([*cuts, *points], [*layout.intensities, *layout.flexibilities])
        self.cuts = sorted({_node(x, at) for at in cuts})
        loads, misfits = np.zeros((2, len(x)))
        for totals, items in ((loads, layout.torques), (misfits, layout.misfits)):
            for at, value in items:
                totals[_node(x, at)] += value
        widths, intensity = np.diff(x), gather(layout.intensities, x)
        flexibility = gather(layout.flexibilities, x)
        self.bays = [
            _Bay(widths[part], intensity[part], flexibility[part], loads[part], misfits[part])
            for part in map(slice, self.cuts, self.cuts[1:])
        ]
        self.cut_loads = loads[self.cuts]
        self.net_load = float(self.cut_loads.sum() - sum(bay.leaving for bay in self.bays))
        samples = polynomials.evaluate(intensity[:, None], widths[:, None] * [0.1, 0.5, 0.9])
        self.load_size = float(np.abs(samples).max(axis=1) @ widths)
        self.load_size += sum(abs(value) for _, value in layout.torques)
        self.compliance = sum(bay.compliance for bay in self.bays)
        self.imposed = float(np.abs(misfits).sum()) + sum(abs(s.rotation) for s in layout.supports)

    def cut_at(self, at: float) -> int:
        return self.cuts.index(_node(self.x, at))


def solve(layouts: Sequence[Layout], meshes: Sequence[Mesh] = ()) -> tuple[list[Solution], Floats]:
    """Each shaft's solution, and each mesh's force, whose moment acts on both gears."""
    chains = [
        _Chain(layout, [wheel.at for mesh in meshes for wheel in mesh if wheel.shaft == index])
        for index, layout in enumerate(layouts)
    ]
    supports = [(i, support) for i, layout in enumerate(layouts) for support in layout.supports]
    is_free = not supports and _turns_freely(layouts, chains, meshes)
    if is_free:
        supports = [(0, Support(0.0))]  # only a datum for the twist: its reaction is zero

    # Unknowns and equations are numbered alike: cuts, then bays, then supports and meshes.
    first_cut = np.cumsum([0, *(len(chain.cuts) for chain in chains)]).tolist()
    first_bay = np.cumsum([first_cut[-1], *(len(chain.bays) for chain in chains)]).tolist()
    ties = np.zeros((len(supports) + len(meshes), first_cut[-1]))
    for tie, (index, support) in zip(ties, supports, strict=False):
        tie[first_cut[index] + chains[index].cut_at(support.at)] = 1.0
    reach = max((wheel.radius for mesh in meshes for wheel in mesh), default=1.0)
    for tie, mesh in zip(ties[len(supports) :], meshes, strict=True):
        for index, at, radius in mesh:
            tie[first_cut[index] + chains[index].cut_at(at)] = radius / reach
    give = np.array([*(support.flexibility for _, support in supports), *[0.0] * len(meshes)])
    if meshes and np.linalg.matrix_rank(ties[give == 0]) < np.sum(give == 0):
        raise ModelError(
            "Two meshing gears are both held rigidly, by supports or by other gears, so nothing "
            "decides the force between their teeth. Remove one restraint."
        )

    scale = min(chain.compliance for chain in chains)  # twists are solved for in units of this
    first_tie = first_bay[-1]
    matrix = np.zeros((first_tie + len(ties),) * 2)
    known = np.zeros(len(matrix))
    for chain, start, row_start in zip(chains, first_cut, first_bay, strict=False):
        known[start : start + len(chain.cuts)] = -chain.cut_loads
        for index, bay in enumerate(chain.bays):
            left, row = start + index, row_start + index
            matrix[[left, row], [row, left]] = 1.0
            matrix[[left + 1, row], [row, left + 1]] = -1.0
            matrix[row, row] = bay.compliance / scale
            known[row] = -bay.twist / scale
            known[left + 1] += bay.leaving
    matrix[first_tie:, : first_cut[-1]] = ties
    matrix[: first_cut[-1], first_tie:] = ties.T
    matrix[first_tie:, first_tie:] = np.diag(give / scale)
    known[first_tie : first_tie + len(supports)] = [s.rotation / scale for _, s in supports]
    found = np.linalg.solve(matrix, known)
    for _ in range(2):  # refinement wins back the digits that a nearly rigid bay costs
        found += np.linalg.solve(matrix, known - matrix @ found)

    noise = _NOISE * max(
        float(np.abs(found[first_cut[-1] :]).max()),
        *(max(chain.load_size, chain.imposed / chain.compliance) for chain in chains),
    )
    forces = np.where(np.abs(found[first_tie:]) > noise, found[first_tie:], 0.0)
    teeth, solutions = forces[len(supports) :] / reach, []
    wheels = [(wheel, force) for mesh, force in zip(meshes, teeth, strict=True) for wheel in mesh]
    for index, chain in enumerate(chains):
        twists, torques = found[first_cut[index] :] * scale, found[first_bay[index] :]
        parts = [bay.rows(torques[i], twists[i]) for i, bay in enumerate(chain.bays)]
        torque, rate, twist = (np.vstack(rows) for rows in zip(*parts, strict=True))
        own = [row for row, (owner, _) in enumerate(supports) if owner == index and not is_free]
        twist_noise = max(noise * chain.compliance / 100, _NOISE * np.abs(twist[:, 0]).max())
        gears = [(w.at, F * w.radius) for w, F in wheels if w.shaft == index]
        rows = torque, rate, twist, forces[own], np.reshape(gears, (-1, 2))
        solutions.append(Solution(chain.x, *rows, noise, twist_noise, is_free))
    return solutions, teeth


def _turns_freely(
    layouts: Sequence[Layout], chains: Sequence[_Chain], meshes: Sequence[Mesh]
) -> bool:
    """Whether shafts with no support can turn. If they can, their torques must balance."""
    speeds = {0: 1.0}
    for _ in chains:
        for mesh in meshes:
            for driver, driven in (mesh, mesh[::-1]):
                if driver.shaft in speeds:
                    speed = -speeds[driver.shaft] * driver.radius / driven.radius
                    if abs(speeds.setdefault(driven.shaft, speed) / speed - 1) > _BALANCE:
                        return False  # a loop of gears that locks itself
    net = sum(speeds[index] * chain.net_load for index, chain in enumerate(chains))
    size = sum(abs(speeds[index]) * chain.load_size for index, chain in enumerate(chains))
    if abs(net) > _BALANCE * size:
        subject = "gears, and their torques" if meshes else "shaft, and its torques"
        where = " on the first shaft" if meshes else ""
        unit = shaft_units(layouts[0].segments, [t for each in layouts for t in each.loads]).torque
        left_over = text_in(unit, net, MOMENT, 6)
        raise MechanismError(
            f"Nothing holds the {subject} do not balance: {left_over} is left over{where}. "
            "Fix a section with fixed=[…], or add the torque that is missing."
        )
    return True
