"""Shaded bars seen at an angle, in pixels from the centre of their far end.

A point is a distance x along the bar and a complex number z + iy on its section, as seen from the
near end. A positive twist is counter-clockwise there.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.colors import to_rgb

from resmat_lib.figures import Colour, Panel

_YAW, _PITCH = np.radians(38), np.radians(9)
_LIGHT = np.array([-0.15, 0.62, 0.77])
_METAL = np.array(to_rgb(Colour.BODY))
RIM = np.exp(2j * np.pi * np.linspace(0, 1, 97))


def project(x: Any, point: Any) -> Any:
    """Across, up and towards the viewer, along a new first axis."""
    x, point = np.broadcast_arrays(x, point)
    near = x * np.sin(_YAW) - point.real * np.cos(_YAW)
    return np.array(
        [
            x * np.cos(_YAW) + point.real * np.sin(_YAW),
            point.imag * np.cos(_PITCH) - near * np.sin(_PITCH),
            point.imag * np.sin(_PITCH) + near * np.cos(_PITCH),
        ]
    )


def flat(x: Any, point: Any) -> tuple[Any, Any]:
    """Where points of a bar lie on the page."""
    across, up, _ = project(x, point)
    return across, up


def facets(grid: Any) -> Any:
    """The four corners of each cell of a grid, along a new last axis."""
    corners = [grid[..., :-1, :-1], grid[..., :-1, 1:], grid[..., 1:, 1:], grid[..., 1:, :-1]]
    return np.stack(corners, axis=-1).reshape(*grid.shape[:-2], -1, 4)


def draw_surface(pen: Panel, grid: Any, colours: Any = None, *, edge: str | None = None) -> None:
    """The lit facets of a projected grid that face the viewer, with an RGB row for each or none."""
    corners = facets(grid)
    normals = np.cross(corners[..., 2] - corners[..., 0], corners[..., 3] - corners[..., 1], axis=0)
    light = np.clip(_LIGHT @ normals / np.linalg.norm(normals, axis=0), 0, 1)[:, None]
    lit = _METAL * (0.6 + 0.5 * light) if colours is None else colours * (0.8 + 0.22 * light)
    order = np.argsort(corners[2].sum(axis=1))
    order = order[normals[2, order] > 0]
    pen.polygons(corners[0, order], corners[1, order], np.clip(lit[order], 0, 1), edge=edge)


def scribe(pen: Panel, x: Any, point: Any, colour: str, **style: Any) -> None:
    """Lines on the surface of a round bar, without the parts that lie behind it."""
    across, up = flat(x, point)
    behind = np.broadcast_to(project(0, point)[2] < 0, up.shape)
    pen.line(across, np.where(behind, np.nan, up), colour, **style)


def draw_cylinder(pen: Panel, length: float, radius: float, bore: float = 0) -> None:
    """A round bar with its near end face; ``bore`` is the radius of a hole through it."""
    draw_surface(pen, project(np.array([[0], [length]]), radius * RIM))
    scribe(pen, 0, radius * RIM, Colour.INK, width=1.2)
    edge_on = np.exp(1j * np.arctan2(np.cos(_YAW) * np.cos(_PITCH), np.sin(_PITCH)))
    sides = radius * edge_on * np.array([[1], [-1]])
    pen.line(*flat(np.array([0, length]), sides), Colour.INK, width=1.2)
    pen.polygon(*flat(length, radius * RIM), Colour.tint(Colour.BODY, 0.6), width=1.2)
    if bore:
        pen.polygon(*flat(length, bore * RIM), Colour.GUIDE, width=1.2)


def draw_torque(pen: Panel, x: float, radius: float, sign: float, label: str) -> None:
    """An arrow round the axis, beyond the near end."""
    arc = radius * np.exp(1j * np.radians(np.linspace(-115, 115, 40)) * sign)
    pen.curved_arrow(*flat(x, arc), Colour.LOAD, width=2.6)
    pen.label(flat(x, radius + 0j), label, Colour.LOAD, side="right", gap=8)
