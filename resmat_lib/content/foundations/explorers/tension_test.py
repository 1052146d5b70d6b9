"""Stretch a bar, let it go, and follow it on its stress-strain curve."""

from resmat_lib.content.foundations.explorers._metals import METALS, Metal
from resmat_lib.figures import Axis, Colour, Drawing, write
from resmat_lib.units import MPa, Quantity, mm
from resmat_lib.widgets import Choice, Explorer, Slider, Switch

LENGTH, AREA, MOST = 1000, 100, 6  # mm, mm² and mm
GAIN = 50


def draw(metal: Metal, delta: Quantity, released: bool) -> Drawing:
    reached = delta.m_as(mm) / LENGTH
    peak = metal.stress(reached)
    plastic = max(reached - metal.sigma_Y / metal.E, 0)
    stress, strain = (0, plastic) if released else (peak, reached)
    # Plastic flow keeps the volume, so its share of the thinning is a half.
    lateral = -metal.nu * stress / metal.E - plastic / 2

    drawing = Drawing(800, 460, description="A bar in tension and its stress-strain curve")
    upper, lower = drawing.box.rows(7, 16)
    pen = drawing.canvas(box=upper).in_pixels((72, 60))
    end, half = 440 * (1 + GAIN * strain), 42 * (1 + GAIN * lateral)
    pen.rectangle(
        (0, -half), (end, half), Colour.tint(Colour.PLASTIC, 0.4) if plastic else Colour.BODY
    )
    pen.rectangle((0, -42), (440, 42), None, edge=Colour.GUIDE, width=1, dash="dashed")
    pen.clamp((0, 0), "left", size=104)
    pen.text((220, 0), f"$L$ = {LENGTH} mm, $A$ = {AREA} mm²")
    pen.note(f"deformation drawn {GAIN} times too large", Colour.GUIDE, size=13, corner="above")
    if stress:
        pen.force((end, 0), "right", pull=True, length=20 + stress / 14)
        pen.text((end + 4, 8), write(stress * AREA / 1000) + " kN", Colour.LOAD, side="above right")

    plot = drawing.axes(Axis("strain $ε$ (%)", 0, 0.62), Axis("$σ$", 0, 800, MPa), lower)
    for name, each in METALS.items():
        knee, last = 100 * each.sigma_Y / each.E, 100 * MOST / LENGTH
        colour = Colour.INK if each == metal else Colour.GUIDE
        plot.line([0, knee, last], [0, each.sigma_Y, each.sigma_Y], Colour.GHOST, width=1.2)
        side = "below left" if each.sigma_Y == 250 else "above left"
        plot.text((last, each.sigma_Y), name, colour, side=side, gap=8, size=14)
    path = [0, 100 * (reached - plastic), 100 * reached, 100 * strain]
    plot.line(path, [0, peak, peak, stress], Colour.NORMAL_STRESS, width=3)
    plot.marker((100 * strain, stress), Colour.LOAD, size=6)
    plot.handle("delta", at=lambda delta: (100 * delta / LENGTH, metal.stress(delta / LENGTH)))
    if not released:
        pen.handle("delta", at=lambda delta: (440 * (1 + GAIN * delta / LENGTH), [-half, half]))

    if released and plastic:
        verdict = f"It has yielded, and stays {write(plastic * LENGTH, mm)} too long."
    elif released:
        verdict = "It never yielded, and is back at its first length."
    elif plastic:
        verdict = "It is yielding: more elongation needs no more force."
    else:
        verdict = f"It is elastic: $σ$ = $Eε$, with $E$ = {metal.E / 1000:g} GPa."
    drawing.caption = (
        f"$σ$ = {write(stress, MPa)}, $ε$ = {write(100 * strain)} % along the bar and "
        f"{write(100 * lateral)} % across it.\n{verdict}"
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "metal": Choice("Metal", METALS),
        "delta": Slider("Elongation $δ$", 0, MOST, 1, mm, step=0.05),
        "released": Switch("Then let go"),
    }
    presets = {
        "Strong steel": {"metal": "Strong steel"},
        "Aluminium": {"metal": "Aluminium alloy"},
        "Past yield": {"delta": 3 * mm},
        "Let go": {"delta": 3 * mm, "released": True},
    }
    return Explorer("A tension test", draw, controls, presets)
