"""A column's body and supports, straight or displaced, drawn lying in pixels from its x = 0."""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np

from resmat_lib.beams.layout import MOMENT, spring_rates
from resmat_lib.beams.loads import PER_LENGTH
from resmat_lib.beams.supports import Fixed, Guided, Pin, Spring
from resmat_lib.figures.beams.body import Body
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.stability.page_fitting import xy
from resmat_lib.stability.linkage import Arm, Linkage
from resmat_lib.units import Value, m, to_si

SPRING = 58
SLEEVE = 24
LONGEST_ARM = 150


class Strut:
    """`path` gives the pixel, as a complex number, of the section at x metres.

    `anchor` is the end that takes the axial force to the ground: −1, 1, or 0 for neither.
    `sway` gives the pixels by which a section may move, which its spring leaves room for.
    """

    def __init__(
        self,
        body: Body,
        path: Callable[[Any], Any],
        sway: Callable[[float], float],
        anchor: int,
        upright: bool,
        spring_values: bool,
    ) -> None:
        self.body, self.pen, self.reading = body, body.pen, body.reading
        self.path, self.sway, self.anchor = path, sway, anchor
        self.upright, self.spring_values = upright, spring_values
        self._springs: Counter[int] = Counter()

    def bent(self, path: Callable[[Any], Any], fill: str, edge: str) -> None:
        """The body along a path, with its steps."""
        nodes = self.reading.numeric.layout.x
        inner = nodes[1:-1]
        corners = np.union1d(np.linspace(0, nodes[-1], int(self.body.span / 4)), inner)
        line = path(corners)
        along = np.diff(line) / np.maximum(np.abs(np.diff(line)), 1e-12)
        half = np.array([self.body.half(x) for x in (nodes[1:] + nodes[:-1]) / 2])
        half = half[inner.searchsorted((corners[1:] + corners[:-1]) / 2)]
        normal = 0.5j * (np.append(along[0], along) + np.append(along, along[-1]))
        ends, across = np.repeat(line, 2)[1:-1], np.repeat(normal, 2)[1:-1] * np.repeat(half, 2)
        ring = np.concatenate([ends + across, (ends - across)[::-1]])
        self.pen.polygon(ring.real, ring.imag, fill, edge=edge, width=1)

    def support(self, given: Any, support: Any) -> None:
        x = self.reading.place(support.at).x
        pen, at = self.pen, complex(self.path(x))
        out, half = self.body.outward(x), self.body.half(x)
        grounded = out != 0 and out == self.anchor
        if isinstance(support, Arm):
            self._arm(given, support, x)
        elif isinstance(support, Spring):
            self._spring(given, support, x)
        elif isinstance(support, Guided):
            place = at if out else at - (half + 15) * 1j
            pen.guide(xy(place), (out or 1, 0), size=34 if out else 28)
        elif isinstance(support, Fixed) and grounded:
            pen.clamp(xy(at), (out, 0))
        elif isinstance(support, Fixed):
            # A sleeve, through which the column can slide. At an end it holds a short stub.
            if out:
                pen.rectangle(xy(at - half * 1j), xy(at + SLEEVE * out + half * 1j), width=1)
            for sign in (1, -1):
                wall = at + SLEEVE / 2 * out + sign * (half + 3) * 1j
                pen.clamp(xy(wall), (0, sign), size=SLEEVE)
        elif isinstance(support, Pin) and grounded:
            pen.pin(xy(at), (out, 0))
        else:
            pen.roller(xy(at - half * 1j))

    def hinges(self, linkage: Linkage | None) -> None:
        """The hinges, and a linkage's springs in them."""
        pairs = zip(linkage.hinges, linkage.sampled().hinges, strict=True) if linkage else ()
        for given, hinge in pairs:
            if rate := to_si(hinge.k_rot, MOMENT, "k_rot"):
                x = self.reading.place(hinge.at).x
                at = complex(self.path(x))
                onward = complex(self.path(x + 1e-4 * self.reading.length)) - at
                self.pen.spiral(xy(at), xy(onward), radius=17, grounded=False)
                self.pen.marker(xy(at + 27 * onward / abs(onward)), size=2)
                self._rate(at, given.k_rot, rate)
        for x in self.body.hinge_places:
            self.pen.hinge(xy(self.path(x)))

    def _spring(self, given: Spring, spring: Spring, x: float) -> None:
        pen, at, layout = self.pen, complex(self.path(x)), self.reading.numeric.layout
        node, out = int(np.abs(layout.x - x).argmin()), self.body.outward(x)
        beside = bool(layout.held[node]) and not (out and out == self.anchor)
        k, k_rot = spring_rates(spring)
        if k:
            # Springs at one place take turns at the two sides.
            sign = 1 if (self._springs[node] + beside) % 2 else -1
            self._springs[node] += 1
            foot = (at.real, sign * (SPRING + self.sway(x) + 12 * bool(layout.k_rot[node])))
            start = at + sign * (17 if layout.k_rot[node] else self.body.half(x)) * 1j
            pen.line(at.real, [at.imag + sign * self.body.half(x), start.imag], width=1.5)
            pen.spring(xy(start), foot, coils=4)
            pen.clamp(foot, (0, sign), size=30)
            text = self._stiffness(given.k, k)
            if self.upright and len(text) > 9:  # too wide to fit beside a level spring
                pen.label(xy(at), text, side=(0, -sign), gap=14, size=14)
            else:
                coil = (foot[0], foot[1] - 24 * sign)
                pen.label(coil, text, side=(-out or 1, 0), gap=17, size=14)
        if k_rot:
            pen.spiral(xy(at), (0, 1), radius=17)
            self._rate(at + 18j, given.k_rot, k_rot)

    def _rate(self, at: complex, given: Value, rate: float) -> None:
        text = self.reading.turning_stiffness(given, rate) if self.spring_values else "$k_θ$"
        self.pen.label(xy(at), text, side="above", gap=21, size=14)

    def _arm(self, given: Arm, arm: Arm, x: float) -> None:
        pen, at, length = self.pen, complex(self.path(x)), to_si(arm.length, m, "an arm's length")
        step = 1e-4 * self.reading.length * (-1 if self.body.outward(x) == 1 else 1)
        heading = cmath.phase((complex(self.path(x + step)) - at) / step)
        reach = float(np.clip(self.body.px(length), -LONGEST_ARM, LONGEST_ARM))
        tip, towards = at + cmath.rect(reach, heading) * 1j, self.anchor or -1
        ring = np.array([at, tip, tip, at]) + cmath.rect(5, heading) * np.array([1, 1, -1, -1])
        pen.polygon(ring.real, ring.imag, Colour.GHOST, width=1)
        foot = (self.body.px(x) + towards * (SPRING + 14 + 0.5 * self.sway(x)), tip.imag)
        pen.spring(xy(tip + 4 * towards), foot)
        pen.clamp(foot, (towards, 0), size=30)
        text = self._stiffness(given.k, to_si(arm.k, PER_LENGTH, "k"))
        pen.label(foot, text, side=(towards, 0), gap=11, size=14)
        size = self.reading.size(given.length, length, m)
        pen.dimension(xy(at), xy(tip), size, offset=20 * towards * np.sign(reach))

    def _stiffness(self, given: Value, rate: float) -> str:
        return self.reading.named("$k$", given, rate, PER_LENGTH) if self.spring_values else "$k$"
