"""The usual sections of flanges and webs: box, I, T and channel."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

from resmat_lib.errors import ModelError
from resmat_lib.sections.base import TorsionSection
from resmat_lib.sections.bending import ROUNDING
from resmat_lib.sections.built_up import Rectilinear
from resmat_lib.sections.thin import ClosedSection, OpenSection
from resmat_lib.sections.walls import StraightWall, walls_through
from resmat_lib.units import Value

Midlines = ClosedSection | OpenSection


@dataclass(frozen=True)
class FlangedSection(Rectilinear, TorsionSection):
    """Horizontal flanges and vertical webs, by overall width and height.

    Bending uses the exact shape. Torsion uses thin-wall theory on the midlines, with no fillets and
    free warping, and is refused if a wall is thicker than a fifth of the width or height.
    """

    width: Value
    height: Value
    flange_thickness: Value
    web_thickness: Value

    def _fitted(self, flanges: int, webs: int) -> tuple[float, float, float, float]:
        b, h, flange, web = self._sizes(4)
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

    @abstractmethod
    def _midlines(self, b: float, h: float, flange: float, web: float) -> Midlines:
        """The same section as thin walls, in metres."""

    @cached_property
    def _thin(self) -> Midlines:
        b, h, flange, web = self._sizes(4)
        if max(flange, web) > min(b, h) / 5 * (1 + ROUNDING):
            raise ModelError(
                f"This {type(self).__name__} is too thick for the thin-wall theory of torsion: "
                "no wall may be thicker than a fifth of the width or of the height."
            )
        return self._midlines(b, h, flange, web)

    @cached_property
    def _torsion_constant(self) -> float:  # type: ignore[override]
        return self._thin._torsion_constant

    @cached_property
    def _torsion_modulus(self) -> float:  # type: ignore[override]
        return self._thin._torsion_modulus


@dataclass(frozen=True, init=False)
class Box(FlangedSection):
    """A hollow rectangle.

    Its torsion follows Bredt's formula, which gives the mean stress across a wall. J is up to about
    8 % low for walls of a tenth of the smaller side, and 25 % at a fifth, which is the limit.

    Args:
        width: The outer width.
        height: The outer height.
        flange_thickness: The thickness of the top and the bottom.
        web_thickness: The thickness of each side. By default, that of the top.
        thickness: One thickness for all four walls, in place of `flange_thickness`.

    Example:
        >>> from resmat_lib.units import MPa, kN, m, mm
        >>> box = Box(110 * mm, 60 * mm, thickness=10 * mm)
        >>> print(box.peak_torsion_stress(2 * kN * m).to(MPa))
        20 MPa
    """

    def __init__(
        self,
        width: Value,
        height: Value,
        flange_thickness: Value = None,
        web_thickness: Value = None,
        *,
        thickness: Value = None,
    ) -> None:
        if (flange_thickness is None) == (thickness is None):
            raise ModelError("Give a box either one thickness or its flange_thickness.")
        flange = flange_thickness if thickness is None else thickness
        web = flange if web_thickness is None else web_thickness
        self._keep(width=width, height=height, flange_thickness=flange, web_thickness=web)
        self.__post_init__()

    def _build(self) -> None:
        b, h, flange, web = self._fitted(flanges=2, webs=2)
        self._assemble([(0, b, 0, h)], [(web, b - web, flange, h - flange)])

    def _midlines(self, b: float, h: float, flange: float, web: float) -> Midlines:
        return ClosedSection.rectangle(b - web, h - flange, [flange, web] * 2)


@dataclass(frozen=True)
class ISection(FlangedSection):
    """Two equal flanges on a central web.

    In torsion, J = Σ b t³ / 3 on the midlines, with no fillets and free warping. J is within about
    7 % for walls of a tenth of the smaller side, and 15 % at a fifth, which is the limit.

    Args:
        width: The width of a flange.
        height: The overall height.
        flange_thickness: The thickness of each flange.
        web_thickness: The thickness of the web.

    Example:
        >>> from resmat_lib.units import cm, mm
        >>> beam = ISection(100 * mm, 200 * mm, flange_thickness=10 * mm, web_thickness=6 * mm)
        >>> print(beam.second_moment.to(cm**4), beam.torsion_constant.to(cm**4))
        2098 cm⁴ 8.035 cm⁴
    """

    def _build(self) -> None:
        b, h, flange, web = self._fitted(flanges=2, webs=1)
        stem = ((b - web) / 2, (b + web) / 2, flange, h - flange)
        self._assemble([(0, b, 0, flange), stem, (0, b, h - flange, h)])

    def _midlines(self, b: float, h: float, flange: float, web: float) -> Midlines:
        flanges = [StraightWall((0, y), (b, y), flange) for y in (0, h - flange)]
        return OpenSection([*flanges, StraightWall((b / 2, 0), (b / 2, h - flange), web)])


@dataclass(frozen=True)
class TSection(FlangedSection):
    """One flange on a central web.

    In torsion, J = Σ b t³ / 3 on the midlines, with no fillets and free warping. J is within about
    7 % for walls of a tenth of the smaller side, and 15 % at a fifth, which is the limit.

    Args:
        width: The width of the flange.
        height: The overall height.
        flange_thickness: The thickness of the flange.
        web_thickness: The thickness of the web.
        inverted: True puts the flange at the bottom.

    Example:
        >>> from resmat_lib.units import cm
        >>> print(TSection(6 * cm, 8 * cm, 2 * cm, 2 * cm).c_top.to(cm))
        3 cm
    """

    inverted: bool = False

    def _build(self) -> None:
        b, h, flange, web = self._fitted(flanges=1, webs=1)
        head, foot = (0.0, flange) if self.inverted else (h - flange, 0.0)
        stem = ((b - web) / 2, (b + web) / 2, foot, foot + h - flange)
        self._assemble([(0, b, head, head + flange), stem])

    def _midlines(self, b: float, h: float, flange: float, web: float) -> Midlines:
        tip = (b / 2, (h - flange / 2) * (1 if self.inverted else -1))
        head, stem = StraightWall((0, 0), (b, 0), flange), StraightWall((b / 2, 0), tip, web)
        return OpenSection([head, stem])


@dataclass(frozen=True)
class Channel(FlangedSection):
    """A web on the left, and two flanges that point right, like a C.

    It bends without twisting only if the load passes through its shear centre. In torsion, J = Σ b
    t³ / 3 on the midlines, with no fillets and free warping. J is within about 7 % for walls of a
    tenth of the smaller side, and 15 % at a fifth, which is the limit.

    Args:
        width: The overall width.
        height: The overall height.
        flange_thickness: The thickness of each flange.
        web_thickness: The thickness of the web.

    Example:
        >>> from resmat_lib.units import cm
        >>> print(Channel(5 * cm, 10 * cm, 1 * cm, 1 * cm).centroid[0].to(cm))
        1.611 cm
    """

    def _build(self) -> None:
        b, h, flange, web = self._fitted(flanges=2, webs=1)
        self._assemble([(0, b, 0, flange), (0, web, flange, h - flange), (0, b, h - flange, h)])

    def _midlines(self, b: float, h: float, flange: float, web: float) -> Midlines:
        corners = [(b, 0), (web / 2, 0), (web / 2, h - flange), (b, h - flange)]
        return OpenSection(walls_through(corners, [flange, web, flange]))
