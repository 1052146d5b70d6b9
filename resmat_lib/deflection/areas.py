"""The M/EI diagram of a determinate beam, whole or by parts, as areas with centroids."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from resmat_lib.beams.result import Record
from resmat_lib.deflection.algebra import ZERO, grouped, neat, put, tabulate
from resmat_lib.deflection.determinate_beam import DeterminateBeam, moment_terms
from resmat_lib.deflection.shapes import Shape, shapes
from resmat_lib.deflection.steps import Patch, Picture, Step
from resmat_lib.notation.formulas import bracketed
from resmat_lib.symbolic import Expr, x
from resmat_lib.units import Value


@dataclass(frozen=True, repr=False)
class Area(Record):
    """A piece of the M/EI diagram. Its ``size`` is an angle, and ``centroid`` a position."""

    shape: str
    start: Value
    end: Value
    size: Value
    centroid: Value
    source: str = ""
    """In a diagram by parts, the load or reaction that it comes from."""


@dataclass(frozen=True)
class Band:
    """A segment on which the diagram, or one part of it, has one formula (times EI)."""

    start: Expr
    end: Expr
    formula: Expr
    source: str = ""


Piece = tuple[Band, Shape]


class Curvature:
    """The diagram. By parts, each part is drawn from its load towards the section ``about``."""

    def __init__(self, structure: DeterminateBeam, about: Expr = None) -> None:
        self.structure, self.about = structure, about
        self.problem = problem = structure.problem
        self.bands = [
            Band(*shared, band.formula / ratio, band.source)
            for band in (self._whole() if about is None else self._parts())
            for start, end, ratio in problem.steps
            if (shared := problem.overlap((band.start, band.end), (start, end)))
            and grouped(band.formula)
        ]
        self._cut: dict[Band, list[Shape]] = {}
        self._numbers: dict[tuple[Expr, ...], int] = {}

    def pieces(self, start: Expr, end: Expr) -> list[Piece]:
        """The shapes that make up the diagram between two places, given in either order."""
        limits = sorted((start, end), key=self.problem.reader.number)
        found = []
        for band in self.bands:
            if shared := self.problem.overlap((band.start, band.end), (limits[0], limits[1])):
                part = Band(*shared, band.formula, band.source)
                if part not in self._cut:
                    self._cut[part] = shapes(band.formula, *shared)
                found += [(part, shape) for shape in self._cut[part]]
        return found

    def areas(self, start: Expr, end: Expr) -> list[Area]:
        """The same, as values for the user."""
        result, bent, units = self.problem.result, self.problem.bent, self.problem.beam._units
        return [
            Area(
                shape.name, result(shape.start, 0, 1), result(shape.end, 0, 1), bent(shape.size),
                result(shape.centroid, 0, 1), band.source.replace("$", ""), shown=units,
            )
            for band, shape in self.pieces(start, end)
        ]  # fmt: skip

    def label(self, piece: Piece) -> str:
        """A piece's name in the steps: they are numbered as they first appear."""
        band, shape = piece
        key = band.source, shape.start, shape.end, shape.size, shape.centroid
        return f"A_{{{self._numbers.setdefault(key, len(self._numbers) + 1)}}}"

    def step(self, sentence: str = "") -> Step:
        """The diagram, with its ordinates."""
        problem, write = self.problem, self.problem.write
        rows: list[tuple[str, ...]] = [("from", "segment", "$M/EI$ at its start", "at its end")]
        for band in self.bands:
            ends = (
                rf"$\displaystyle {write.over_EI(put(band.formula, at))}$"
                for at in (band.start, band.end)
            )
            rows.append((band.source, problem.span(band.start, band.end), *ends))
        if self.about is None:
            rows = [row[1:] for row in rows]
            sentence += " Divide the bending moment by the rigidity."
        else:
            letter = problem.letter(self.about)
            sentence += (
                f" Draw it by parts: imagine a fixed support at {letter}, and draw the moment of "
                "each force and load on its own. The parts are simple shapes, and add up to the "
                "whole."
            )
        if any(band.source.startswith("cancelling") for band in self.bands):
            sentence += " A load that stops short is carried on, and cancelled by an opposite one."
        if len(problem.steps) > 1:
            sentence += " The diagram jumps where the rigidity does."
        if not self.bands:
            return Step("The $M/EI$ diagram", "It is zero everywhere: the beam stays straight.")
        patches = tuple(self._patch(b.source, b.start, b.end, ZERO, b.formula) for b in self.bands)
        picture = Picture("diagram", (self.structure.beam,), patches=patches)
        return Step("The $M/EI$ diagram", sentence.strip(), table=tuple(rows), picture=picture)

    def table(self, pieces: Sequence[Piece], about: Expr = None) -> tuple[tuple[str, ...], ...]:
        """Each piece's area, and its centroid's position or distance from ``about``."""
        problem, write = self.problem, self.problem.write
        last = "centroid at $x$" if about is None else f"centroid from {problem.letter(about)}"
        rows = [("", "shape", "$x$", "area", last)]
        for band, shape in pieces:
            working = r"\int \frac{M}{EI}\,dx"
            if shape.share is not None:
                share = "" if shape.share == 1 else rf"\tfrac{{{shape.share.p}}}{{{shape.share.q}}}"
                base = write(neat(shape.end - shape.start))
                working = share + bracketed(base) + bracketed(write.over_EI(shape.height))
            arm = shape.centroid if about is None else self.arm(shape, about)
            rows.append(
                (
                    f"${self.label((band, shape))}$",
                    shape.name + (f", from {band.source}" if band.source else ""),
                    f"${write(shape.start)}$ to ${write(shape.end)}$",
                    rf"$\displaystyle {working} = {write.over_EI(shape.size)}$",
                    rf"$\displaystyle {write(arm)}$",
                )
            )
        return tuple(rows) if pieces else ()

    def arm(self, shape: Shape, about: Expr) -> Expr:
        """The distance from a place beside a shape to its centroid."""
        to_the_left = self.problem.before(shape.start, about)
        return neat(about - shape.centroid if to_the_left else shape.centroid - about)

    def patches(self, pieces: Sequence[Piece]) -> tuple[Patch, ...]:
        """The pieces to draw. Those that share a band are stacked."""
        found = []
        for index, (band, shape) in enumerate(pieces):
            under = [
                other.formula
                for its_band, other in pieces[:index]
                if its_band == band
                and self.problem.overlap((other.start, other.end), (shape.start, shape.end))
                == (shape.start, shape.end)
            ]
            if shape.name == "parabolic segment":
                under = [band.formula - shape.formula]
            low, label = sum(under, ZERO), f"${self.label((band, shape))}$"
            found.append(self._patch(label, shape.start, shape.end, low, low + shape.formula))
        return tuple(found)

    def _patch(self, label: str, start: Expr, end: Expr, low: Expr, high: Expr) -> Patch:
        reader = self.problem.reader
        places = np.linspace(reader.number(start), reader.number(end), 41)
        lows, highs = (tabulate(reader.sampled(formula))(places) for formula in (low, high))
        metres = np.linspace(self.problem.metres(start), self.problem.metres(end), 41)
        return Patch(label, metres, lows, highs)

    def _whole(self) -> list[Band]:
        places = [ZERO, self.problem.length, *(term.at for term in self.structure.moment_terms)]
        return [
            Band(start, end, self.structure.moment(end))
            for start, end in pairwise(self.problem.reader.in_order(places))
        ]

    def _parts(self) -> list[Band]:
        """To the right of ``about``, equilibrium makes M minus the terms not yet switched on."""
        problem, bands = self.problem, []
        for action in self.structure.actions:
            for term in moment_terms(action):
                on_left = problem.before(term.at, self.about)
                extra = action.end is not None and term.at == (
                    action.end if on_left else action.start
                )
                source = f"cancelling {action.name}" if extra else action.name
                if on_left:
                    bands.append(Band(term.at, self.about, term.beyond(x), source))
                else:
                    bands.append(Band(self.about, term.at, -term.beyond(x), source))
        return bands
