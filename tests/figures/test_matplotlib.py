import io

import matplotlib.pyplot as plt
import numpy as np
import pint
import pytest
from PIL import Image
from pytest import approx

from resmat_lib import Beam, Force, Pin, Roller
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.figures import Axis, ColourScale, Drawing, combine, diagrams
from resmat_lib.units import N, cm, deg, ft, kip, kN, m, mm, percent

RESULT = Beam(6 * m, supports=[Pin(0), Roller(6 * m)], loads=[Force(-9 * kN, at=2 * m)]).solve()


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def in_us_units():
    breaks, values = ([0, 4, 10] * ft).m_as(m), ([[3], [-2]] * kip).m_as(N)
    return Diagram(breaks, values, N, shown=(ft, kip))


def test_a_diagram_prints_and_refuses_in_its_own_units_and_answers_in_si():
    shear = in_us_units()
    assert repr(-shear) == "<Diagram from -3 kip at x = 0 ft to 2 kip at x = 4 ft>"
    assert repr(shear.jumps()) == "[Jump(at=4 ft, left=3 kip, right=-2 kip)]"
    peak = shear.integral().max()
    assert repr(peak) == "Extreme(value=12 kip·ft, at=4 ft)"
    assert peak.at.magnitude == approx(1.2192)
    with pytest.raises(ModelError, match="x = 11 ft is off the bar, which runs from 0 ft to 10 ft"):
        shear(11 * ft)


def test_a_diagram_plots_in_its_own_units_with_upright_jumps():
    ax = in_us_units().plot()
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("$x$ (ft)", "kip")
    x, y = ax.lines[0].get_xydata().T
    assert y[np.isclose(x, 4)] == approx([3, -2])
    assert ax.collections[0].get_datalim(ax.transData).extents == approx([0, -2, 10, 3])


def test_axes_keep_the_units_and_the_labels_that_they_have():
    ax = plt.subplot(xlabel="span")
    ax.plot([0, 1] * m, [0, 1] * kN)
    assert in_us_units().plot(ax) is ax
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("span", "kN")
    assert ax.lines[1].get_xydata().max(axis=0) == approx([3.048, 13.34466])


@pytest.mark.parametrize("start", ["pyplot", "drawing", "combined"])
def test_quantities_are_converted_to_the_units_of_the_axes(start):
    if start == "pyplot":
        ax = plt.plot([0, 6] * m, [0, 12] * kN * m)[0].axes
    else:
        drawing = diagrams(RESULT)
        ax = (drawing if start == "drawing" else combine([drawing] * 2)).to_figure().axes[-1]
    x, at, value = [0, 200] * cm, 2000 * mm, RESULT.moment.max().value
    assert ax.plot(x, RESULT.moment(x))[0].get_xydata()[1] == approx([2, 12])
    assert ax.axvline(at).get_xydata()[0, 0] == approx(2)
    assert list(ax.scatter([at], [value]).get_offsets()[0]) == approx([2, 12])
    filled = ax.fill_between(x, RESULT.moment(x))
    assert filled.get_paths()[0].vertices.max(axis=0) == approx([2, 12])
    note = ax.annotate("peak", (at, value))
    assert note.get_window_extent().x0 == approx(ax.transData.transform((2, 12))[0], abs=1)


def test_a_sketch_takes_quantities_in_si():
    drawing = Drawing()
    drawing.canvas((0, 80 * mm), (0, 50 * mm))
    (ax,) = drawing.to_figure().axes
    assert ax.plot(20 * mm, 3 * cm)[0].get_xydata()[0] == approx([0.02, 0.03])


def test_a_figures_curves_are_in_data_coordinates():
    ax = diagrams(RESULT).to_figure().axes[-1]
    assert (ax.get_xlim(), ax.get_ylabel()[-6:]) == ((0, 6), "(kN·m)")
    assert ax.patches[0].get_transform() == ax.transData
    assert ax.patches[0].get_path().get_extents().extents == approx([0, 0, 6, 12], abs=1e-9)


def every_kind_of_mark():
    drawing = Drawing(400, 200, caption="A caption")
    plot = drawing.axes(Axis("$σ_max$", 1, 100, log=True), Axis("$y^2$ %", 4, 0))
    plot.colour_map([2, 9], [1, 3], [[0, 1], [2, 3]], ColourScale(Axis("", 0, 3)))
    plot.polygons(np.array([[20, 50, 50]]), np.array([[1, 1, 3]]), ["red"])
    plot.line([1, 900], [4, 0], width=6)
    return combine([drawing, diagrams(RESULT)], columns=1)


def test_the_figure_looks_like_the_drawing():
    drawing, stream = every_kind_of_mark(), io.BytesIO()
    drawing.to_figure().savefig(stream)
    one, other = (Image.open(each) for each in (stream, io.BytesIO(drawing.frame())))
    assert one.size == other.size
    one, other = (np.asarray(each.convert("RGB").reduce(16), float) for each in (one, other))
    assert np.abs(one - other).max() < 60


def test_a_pdf_is_vectors_and_leaves_pyplot_alone(tmp_path):
    with plt.rc_context({"savefig.bbox": "tight"}):
        diagrams(RESULT).save(tmp_path / "a.pdf")
    content = (tmp_path / "a.pdf").read_bytes()
    assert content.startswith(b"%PDF") and b"/Subtype /Image" not in content
    assert b"/MediaBox [ 0 0 518.4 " in content
    assert not plt.get_fignums()


@pytest.mark.parametrize("unit", [deg, percent, kN])
def test_a_list_of_quantities_is_plotted_in_its_unit(unit):
    (line,) = plt.plot([5 * unit, 45 * unit], [1 * m, 200 * cm])
    (swapped,) = plt.figure().subplots().plot([5 * unit, 45 * unit])
    assert line.get_xydata() == approx(np.array([[5, 1], [45, 2]]))
    assert swapped.get_xydata()[:, 1] == approx([5, 45])


def test_an_angle_that_matplotlib_takes_in_radians_is_warned_of():
    with pytest.warns(pint.UnitStrippedWarning, match="90° as 1.571"):
        plt.plot([0, 90 * deg], [1, 2])[0].get_xydata()
