"""One colour per quantity for the whole course, and scales from values to colours.

The hues come from the Okabe-Ito and Tol palettes, darkened where text on white needs it.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LinearSegmentedColormap, to_hex, to_rgb

from resmat_lib.figures.engine.axes import Axis


class Colour:
    """The course's colours, as hex strings. Each quantity has its own, and matplotlib takes them.

    ``INK``, ``GUIDE``, ``GRID``, ``GHOST``, ``BODY`` and ``PAPER`` are neutral. ``SERIES`` has six
    colours for a family of curves.

    Example:
        >>> Colour.SHEAR, Colour.tint(Colour.SHEAR, 0.5)
        ('#0072b2', '#80b8d8')
    """

    INK = "#222222"
    GUIDE = "#6b7280"
    GRID = "#e8eaed"
    GHOST = "#a8aeb7"
    BODY = "#d9dee5"
    PAPER = "#ffffff"
    LOAD = "#c8490a"
    REACTION = "#00795a"
    SHEAR = "#0072b2"
    MOMENT = "#a8337a"
    SLOPE = "#946c00"
    DEFLECTION = "#332288"
    TORQUE = "#882255"
    TWIST = "#332288"
    NORMAL_STRESS = "#946c00"
    SHEAR_STRESS = "#0072b2"
    TENSION = "#c8490a"
    COMPRESSION = "#0072b2"
    PLASTIC = "#e69f00"
    SAFE = "#00795a"
    UNSAFE = "#b2182b"
    SERIES = ("#0072b2", "#c8490a", "#00795a", "#a8337a", "#946c00", "#332288")

    @staticmethod
    @lru_cache(maxsize=512)
    def tint(colour: str, strength: float = 0.2) -> str:
        """The colour mixed with white: 0 is white and 1 is the colour itself."""
        red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
        return to_hex((red, green, blue))


@dataclass(frozen=True)
class ColourScale:
    """Colours for the values along an axis.

    Args:
        axis: The range of the values, and their name and unit.
        palette: "signed" (compression, white, tension), one of the course's colours (from white to
            that colour), or the name of a matplotlib colour map.
        bands: The number of steps of colour.

    Example:
        >>> from resmat_lib.units import MPa
        >>> scale = ColourScale(Axis("$σ$", -100, 100, MPa), "signed")
        >>> scale.colours(100 * MPa).tolist()
        [200, 73, 10, 255]
    """

    axis: Axis
    palette: str = "viridis"
    bands: int = 32

    def colours(self, values: Any) -> Any:
        """RGBA bytes for each value, along a new last axis. NaN is transparent."""
        low, high = self.axis.limits
        shares = (np.asarray(self.axis.number(values), dtype=float) - low) / (high - low)
        bands = np.clip(shares * self.bands, 0, self.bands - 1)
        bands = np.where(np.isnan(bands), self.bands, bands).astype(np.intp)
        return _table(self.palette, self.bands).take(bands, axis=0)


@lru_cache(maxsize=32)
def _table(palette: str, bands: int) -> Any:
    if palette in colormaps:
        colour_map = colormaps[palette]
    else:
        signed = [Colour.COMPRESSION, Colour.PAPER, Colour.TENSION]
        stops = signed if palette == "signed" else [Colour.PAPER, palette]
        colour_map = LinearSegmentedColormap.from_list(palette, stops)
    return np.vstack([colour_map(np.linspace(0, 1, bands), bytes=True), np.zeros(4, np.uint8)])
