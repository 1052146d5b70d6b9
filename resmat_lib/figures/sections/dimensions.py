"""The dimensions of solid, hollow and built-up sections."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.sections.labels import Labels, as_given
from resmat_lib.figures.sections.outlines import View
from resmat_lib.sections.base import Section
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.built_up import BuiltUp
from resmat_lib.sections.circular import Circle, Tube
from resmat_lib.sections.flanged import FlangedSection, TSection
from resmat_lib.sections.layered import Layered
from resmat_lib.sections.noncircular import Ellipse, Hexagon, Triangle
from resmat_lib.sections.rectangle import Rectangle
from resmat_lib.units import GPa, Pa, Unit, Value, is_quantity, m, mm, quantity, to_si

OFFSET = 20
"""Pixels from an edge to its dimension line."""


def length_text(value: Value) -> str:
    """A length in the unit that it was given in; a bare number in millimetres or metres."""
    return as_given(value, m, plain_unit(to_si(value, m, "a length")))


def plain_unit(size: float) -> Unit:
    return mm if size < 1 else m


def unit_among(given: Iterable[Value], size: float) -> Unit:
    """The unit for lengths that are worked out from others: the first that any of them has."""
    return next((value.units for value in given if is_quantity(value)), plain_unit(size))


def measure(view: View, start: complex, end: complex, text: str, offset: float = OFFSET) -> None:
    """A dimension line on the right of the way from start to end, unless it has no text."""
    if text:
        view.panel.dimension(view(start), view(end), text, offset=-offset)


def point_at(view: View, tip: complex, out: complex, text: str, reach: float = 22) -> None:
    """Text with an arrow that comes from the direction `out` to touch a point."""
    if text:
        tail = tip + out * reach * view.pixel
        view.panel.arrow(view(tail), view(tip), Colour.GUIDE, width=1)
        view.panel.label(view(tail), text, side=(out.real, out.imag), gap=3, size=14)


def radius(view: View, centre: complex, tip: complex, text: str, clear: float) -> None:
    """An arrow from a centre, whose line runs on to its text at the distance `clear`."""
    if text:
        out = (tip - centre) / abs(tip - centre)
        end = centre + out * (clear + 12 * view.pixel)
        view.panel.arrow(view(centre), view(tip), Colour.GUIDE, width=1)
        view.panel.line(*view([tip, end]), Colour.GUIDE, width=1)
        view.panel.marker(view(centre), Colour.GUIDE, size=1.2)
        view.panel.label(view(end), text, side=(out.real, out.imag), gap=3, size=14)


def draw_dimensions(view: View, section: Section, labels: Labels) -> None:
    """Every size that defines a section that is not thin-walled."""

    def text(name: str, symbol: str = "") -> str:
        return labels.text(name, length_text(getattr(section, name)), symbol)

    if isinstance(section, Layered):
        _layers(view, section, labels)
    elif isinstance(section, Circle):
        _radii(view, [(section._outer, text("radius", "R"))])
    elif isinstance(section, Tube):
        outer, inner = text("outer_radius", "R_o"), text("inner_radius", "R_i")
        _radii(view, [(section._inner, inner), (section._outer, outer)])
    elif isinstance(section, BendingSection):
        g = section._geometry
        low, high = complex(-g.left, -g.bottom), complex(g.right, g.top)
        corner = complex(g.right, -g.bottom)
        if isinstance(section, Ellipse):
            for line in ([-g.left, g.right], [-1j * g.bottom, 1j * g.top]):
                view.panel.line(*view(line), Colour.GUIDE, width=1, dash="centre")
            across, up = text("semi_width"), text("semi_height")
            measure(view, -1j * g.bottom, corner, across)
            measure(view, g.right, high, up)
            for size, line in ((across, [g.right, corner]), (up, [1j * g.top, high])):
                if size:
                    view.panel.line(*view(line), Colour.GUIDE, width=1)
        elif isinstance(section, Triangle | Hexagon):
            half = to_si(section.side, m, "the side") / 2
            measure(view, complex(-half, -g.bottom), complex(half, -g.bottom), text("side"))
        elif isinstance(section, BuiltUp):
            _chains(view, section, labels)
        elif isinstance(section, Rectangle):
            measure(view, low, corner, text("width"))
            measure(view, corner, high, text("height"))
        elif isinstance(section, FlangedSection):
            sizes = ("width", "height", "flange_thickness", "web_thickness")
            _flanged(view, section, *map(text, sizes))


def _radii(view: View, radii: list[tuple[float, str]]) -> None:
    shown = [(r, text) for r, text in radii if r and text]
    for index, (r, text) in enumerate(shown[::-1]):
        angle = math.radians(35 - index * min(70, 300 / len(shown)))
        radius(view, 0, cmath.rect(r, angle), text, radii[-1][0])


def _layers(view: View, section: Layered, labels: Labels) -> None:
    radii, reached, last = [], 0.0, section.layers[-1].section._outer
    for number, layer in enumerate(section.layers, start=1):
        ring = layer.section
        if isinstance(ring, Tube) and not math.isclose(ring._inner, reached):
            bore = length_text(ring.inner_radius)
            radii.append((ring._inner, labels.text(f"inner_radius_{number}", bore, f"r_{number}")))
        given = length_text(ring.outer_radius if isinstance(ring, Tube) else ring.radius)
        radii.append((ring._outer, labels.text(f"radius_{number}", given, f"R_{number}")))
        reached = ring._outer
        modulus = labels.text(f"G_{number}", as_given(layer.G, Pa, GPa), f"G_{number}")
        out = cmath.rect(1, math.radians(215 - 70 * number / len(section.layers)))
        middle = (ring._inner + ring._outer) / 2
        text = "\n".join(filter(None, [layer.name, modulus]))
        point_at(view, out * middle, out, text, (last - middle) / view.pixel + 12)
    _radii(view, radii)


def _flanged(
    view: View, section: FlangedSection, width: str, height: str, flange: str, web: str
) -> None:
    z, y = section._columns, section._rows
    upright = isinstance(section, TSection) and not section.inverted
    if upright:
        measure(view, complex(z[-1], y[-1]), complex(z[0], y[-1]), width)
    else:
        measure(view, complex(z[0], y[0]), complex(z[-1], y[0]), width)
    if isinstance(section, TSection) and height:
        view.panel.line(*view(z[-2:] + 1j * y[0 if upright else -1]), Colour.GHOST, width=1)
    measure(view, complex(z[-1], y[0]), complex(z[-1], y[-1]), height)
    top, bottom = (y[-1], y[-2]) if section._filled[-1].all() else (y[1], y[0])
    measure(view, complex(z[0], top), complex(z[0], bottom), flange)
    band = 0 if upright else 1
    column = int(section._filled[band].argmax())
    level = 0.65 * y[band] + 0.35 * y[band + 1] if upright else (y[band] + y[band + 1]) / 2
    point_at(view, complex(z[column], level), -1, web)
    if web:
        face = complex(z[column + 1], level)
        view.panel.arrow(view(face + 18 * view.pixel), view(face), Colour.GUIDE, width=1)


def _chains(view: View, section: BuiltUp, labels: Labels) -> None:
    """Each step of the outline along the bottom and the right; the totals opposite them."""
    z, y = section._columns, section._rows
    given = [size for plate in section.plates for size in (plate.width, plate.height)]
    unit = unit_among(given, max(z[-1] - z[0], y[-1] - y[0]))

    def text(key: str, start: Any, end: Any) -> str:
        size = quantity(float(end - start), m).to(unit)
        # Steps that stand side by side have no room for a unit; their total gives it.
        return labels.text(key, write(size.magnitude if "width_" in key else size, digits=4))

    for index, (start, end) in enumerate(pairwise(z)):
        size = text(f"width_{index + 1}" if len(z) > 2 else "width", start, end)
        measure(view, complex(start, y[0]), complex(end, y[0]), size)
    for index, (start, end) in enumerate(pairwise(y)):
        size = text(f"height_{index + 1}" if len(y) > 2 else "height", start, end)
        measure(view, complex(z[-1], start), complex(z[-1], end), size)
    if len(z) > 2:
        measure(view, complex(z[-1], y[-1]), complex(z[0], y[-1]), text("width", z[0], z[-1]))
    if len(y) > 2:
        measure(view, complex(z[0], y[-1]), complex(z[0], y[0]), text("height", y[0], y[-1]))


def draw_guides(view: View, section: BuiltUp) -> None:
    """Faint lines that carry each edge out to its dimension; they go under the section."""
    z, y = section._columns, section._rows
    lines = [[complex(each, y[0]), complex(each, y[-1])] for each in z]
    lines += [[complex(z[0], each), complex(z[-1], each)] for each in y]
    view.panel.line(*view(lines), Colour.GHOST, width=1, dash="dotted")
