"""The usual sections of flanges and webs: box, I, T and channel."""

from __future__ import annotations

from dataclasses import dataclass

from resmat_lib.errors import ModelError
from resmat_lib.sections.bending import ROUNDING
from resmat_lib.sections.built_up import Rectilinear
from resmat_lib.units import Value, m, positive_si


@dataclass(frozen=True)
class FlangedSection(Rectilinear):
    """Horizontal flanges and vertical webs, by overall width and height."""

    width: Value
    height: Value
    flange_thickness: Value
    web_thickness: Value

    def _sizes(self, flanges: int, webs: int) -> tuple[float, float, float, float]:
        b = positive_si(self.width, m, "the width")
        h = positive_si(self.height, m, "the height")
        flange = positive_si(self.flange_thickness, m, "the flange thickness")
        web = positive_si(self.web_thickness, m, "the web thickness")
        if flanges * flange >= h * (1 - ROUNDING):
            raise ModelError(
                f"A flange thickness of {self.flange_thickness} leaves no room for a web "
                f"in a height of {self.height}."
            )
        if webs * web > b * (1 + ROUNDING):
            raise ModelError(
                f"A web thickness of {self.web_thickness} does not fit in a width of {self.width}."
            )
        return b, h, flange, web


@dataclass(frozen=True)
class Box(FlangedSection):
    """Hollow rectangle. The side walls are as thick as the top and bottom unless given."""

    web_thickness: Value = None

    def __post_init__(self) -> None:
        if self.web_thickness is None:
            self._keep(web_thickness=self.flange_thickness)
        b, h, flange, web = self._sizes(flanges=2, webs=2)
        self._assemble([(0, b, 0, h)], [(web, b - web, flange, h - flange)])


@dataclass(frozen=True)
class ISection(FlangedSection):
    """Two equal flanges on a central web."""

    def __post_init__(self) -> None:
        b, h, flange, web = self._sizes(flanges=2, webs=1)
        stem = ((b - web) / 2, (b + web) / 2, flange, h - flange)
        self._assemble([(0, b, 0, flange), stem, (0, b, h - flange, h)])


@dataclass(frozen=True)
class TSection(FlangedSection):
    """One flange on top of a central web, or under it if ``inverted``."""

    inverted: bool = False

    def __post_init__(self) -> None:
        b, h, flange, web = self._sizes(flanges=1, webs=1)
        head, foot = (0.0, flange) if self.inverted else (h - flange, 0.0)
        stem = ((b - web) / 2, (b + web) / 2, foot, foot + h - flange)
        self._assemble([(0, b, head, head + flange), stem])


@dataclass(frozen=True)
class Channel(FlangedSection):
    """A web on the left, and two flanges that point right, like a C.

    It bends without twisting only if the load passes through its shear centre.
    """

    def __post_init__(self) -> None:
        b, h, flange, web = self._sizes(flanges=2, webs=1)
        self._assemble([(0, b, 0, flange), (0, web, flange, h - flange), (0, b, h - flange, h)])
