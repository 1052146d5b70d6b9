"""Push or pull on a loaded beam, and compare it with the beam that has no axial force."""

from functools import cache

import numpy as np

from resmat_lib.beams import Beam, BeamResult, Couple, Distributed, Force, Pin, Roller
from resmat_lib.beams.model import solve_beam
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.figures.stability import draw_column
from resmat_lib.polynomials import Floats
from resmat_lib.stability import beam_column, buckle
from resmat_lib.units import kN, m, mm
from resmat_lib.widgets import Choice, Explorer, Slider

LOADS: dict[str, list[Couple | Distributed | Force]] = {
    "Uniform": [Distributed(-2 * kN / m)],
    "Force at midspan": [Force(-4 * kN, at=2 * m)],
    "Couples at both ends": [Couple(-4 * kN * m, at=0), Couple(4 * kN * m, at=4 * m)],
    "Couple at one end": [Couple(4 * kN * m, at=4 * m)],
}
BEAMS = {
    name: Beam(4 * m, EI=400 * kN * m**2, supports=[Pin(0), Roller(4 * m)], loads=loads)
    for name, loads in LOADS.items()
}
CRITICAL = buckle(BEAMS["Uniform"]).load.magnitude
SHARES = 1 - np.geomspace(3, 0.15, 36)
X, V, M = Axis("$x$", 0, 4, m), Axis("$v$", -110, 0, mm), Axis("$M$", 0, 26, kN * m)
SHARE, GAIN = Axis("$P/P_cr$", -2, 1.1, ticks=[-2, -1, 0, 1]), Axis("Amplification", 0, 6.5)


def _peaks(result: BeamResult) -> Floats:
    return np.array([abs(d.peak().value.magnitude) for d in (result.deflection, result.moment)])


@cache
def _plain(load: str) -> BeamResult:
    return solve_beam(BEAMS[load])


@cache
def _gains(load: str) -> Floats:
    peaks = [_peaks(beam_column(BEAMS[load], share * CRITICAL)) for share in SHARES.tolist()]
    return (np.array(peaks) / _peaks(_plain(load))).T


def draw(share: float, load: str) -> Drawing:
    plain, result = _plain(load), beam_column(BEAMS[load], share * CRITICAL)
    drawing = Drawing(820, 490, description="A beam-column and its amplification")
    left, right = drawing.box.columns(520, 300)
    top, *plots = drawing.stack(X, [None, V, M], left.inset(right=60), heights=[4, 5, 5])
    force = "$P$" if share > 0 else "-$P$" if share else None
    draw_column(top, BEAMS[load], force, start=(0, -14))
    gains, colours = _peaks(result) / _peaks(plain), (Colour.DEFLECTION, Colour.MOMENT)
    x = np.linspace(0, 4, 81)
    for plot, name, scale, colour in zip(
        plots, ("deflection", "moment"), (1e3, 1e-3), colours, strict=True
    ):
        curve = scale * getattr(result, name).values(x)
        plot.fill(x, curve, colour)
        plot.line(x, curve, colour)
        plot.line(x, scale * getattr(plain, name).values(x), Colour.INK, width=1.2, dash="dashed")

    plot = drawing.axes(SHARE, GAIN, right)
    plot.line(SHARES, 1 / (1 - SHARES), Colour.BODY, width=9)
    plot.vline(1, Colour.UNSAFE)
    # Under a uniform load the two curves almost coincide, so the upper one is dashed.
    plot.line(SHARES, _gains(load)[0], colours[0])
    plot.line(SHARES, _gains(load)[1], colours[1], dash="dashed")
    plot.handle("share", at=lambda share: (share, np.interp(share, SHARES, _gains(load)[0])))
    for gain, colour, size in zip(gains, colours, (6, 4), strict=True):
        plot.marker((share, gain), colour, size=size)
    key = [("deflection", colours[0]), ("moment", colours[1], "dashed")]
    guides = [("1/(1 − $P/P_cr$)", Colour.GHOST, "fill"), ("with $P$ = 0", Colour.INK, "dashed")]
    plot.legend([*key, *guides], "above left")
    axial = f"{'Tension' if share < 0 else 'Compression'} {write(abs(share) * CRITICAL / 1e3)} kN"
    axial = axial if share else "No axial force"
    drawing.caption = (
        f"{axial}: the peak deflection is multiplied by {write(gains[0])}, "
        f"and the peak moment by {write(gains[1])}."
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "share": Slider("Compression $P/P_cr$", -2, 0.8, 0.3, step=0.01),
        "load": Choice("Side load", list(LOADS)),
    }
    presets: dict[str, dict[str, object]] = {
        "No axial force": {"share": 0},
        "Half of critical": {"share": 0.5},
        "Pulled taut": {"share": -2},
        "The peak moves in": {"share": 0.7, "load": "Couple at one end"},
    }
    return Explorer("An axial force amplifies bending", draw, controls, presets)
