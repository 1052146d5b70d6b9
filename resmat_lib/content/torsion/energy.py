"""Drawings for strain energy: work as an area, two loads together, and a sudden torque."""

from resmat_lib.figures import Axis, Colour, Drawing

_STORED, _EXTRA = Colour.tint(Colour.TWIST, 0.25), Colour.tint(Colour.LOAD, 0.25)


def work() -> Drawing:
    """The work of a torque, as the triangle under the line of torque against twist."""
    drawing = Drawing(480, 260, description="Strain energy is the area under the torque-twist line")
    twist = Axis("twist", 0, 1.15, ticks={0: "0", 1: "$φ$"})
    plot = drawing.axes(twist, Axis("torque", 0, 1.15, ticks={0: "0", 1: "$T$"}))
    plot.polygon([0, 1, 1], [0, 0, 1], _STORED, edge=None)
    plot.line([0, 1], [0, 1], Colour.TORQUE, width=2.6)
    plot.text((0.7, 0.28), "$U$ = $Tφ$/2", Colour.TWIST, size=17)
    plot.label((0.5, 0.5), "slope $GJ$/$L$", Colour.TORQUE, side="above left")
    return drawing


def two_loads() -> Drawing:
    """The energy of two torques applied in turn, which is more than the sum of their own."""
    drawing = Drawing(520, 280, description="The energies of two torques do not add")
    twist = Axis("twist", 0, 1.1, ticks={0: "0", 0.5: "$φ_1$", 1: "$φ_1$ + $φ_2$"})
    torque = Axis("torque", 0, 1.1, ticks={0: "0", 0.5: "$T_1$", 1: "$T_1$ + $T_2$"})
    plot = drawing.axes(twist, torque)
    for number, start in enumerate((0, 0.5), start=1):
        end = start + 0.5
        plot.polygon([start, end, end], [start, start, end], _STORED, edge=None)
        plot.text((start + 0.35, start + 0.14), f"$U_{number}$", Colour.TWIST, size=17)
    plot.rectangle((0.5, 0), (1, 0.5), _EXTRA, edge=None)
    plot.text((0.75, 0.25), "$T_1φ_2$", Colour.LOAD, size=17)
    plot.line([0, 1], [0, 1], Colour.TORQUE, width=2.6)
    return drawing


def sudden() -> Drawing:
    """The work of a sudden torque, which equals the strain energy at twice the static twist."""
    drawing = Drawing(600, 290, description="Work and strain energy under a sudden torque")
    twist = Axis("twist", 0, 2.2, ticks={0: "0", 1: "$φ_st$", 2: "2$φ_st$"})
    plot = drawing.axes(twist, Axis("torque", 0, 2.2, ticks={0: "0", 1: "$T_0$", 2: "2$T_0$"}))
    plot.polygon([0, 1, 0], [0, 1, 1], _EXTRA, edge=None)
    plot.polygon([1, 2, 2], [1, 1, 2], _STORED, edge=None)
    plot.line([0, 2], [1, 1], Colour.LOAD, width=2.6)
    plot.line([0, 2], [0, 2], Colour.TORQUE, width=2.6)
    plot.text((0.3, 0.76), "speeds up", Colour.LOAD)
    plot.text((1.7, 1.24), "slows down", Colour.TWIST)
    plot.legend([("applied", Colour.LOAD), ("in the shaft", Colour.TORQUE)], "above left")
    return drawing
