import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageColor

from resmat_lib import ResmatError
from resmat_lib.figures import Axis, Colour, ColourScale, Drawing, combine, sketch
from resmat_lib.units import MPa, kN, m, mm

WHITE = (255, 255, 255)


def picture(png):
    return Image.open(io.BytesIO(png)).convert("RGB")


def colour_at(drawing, panel, point, scale=1):
    x, y = panel.pixel(point)
    png = drawing.frame() if scale == 1 else drawing.png(scale)
    return picture(png).getpixel((int(x * scale), int((drawing.height - y) * scale)))


def plot(**options):
    drawing = Drawing(400, 300, **options)
    return drawing, drawing.axes(Axis("$x$", 0, 4, m), Axis("$V$", -10, 10, kN))


def test_quantities_and_bare_numbers_in_the_unit_of_the_axis_land_together():
    _, panel = plot()
    assert panel.pixel((1000 * mm, 5 * kN)) == pytest.approx(panel.pixel((1, 5)))
    assert panel.pixels([1 * m, 2000 * mm], 5 * kN) == pytest.approx(panel.pixels([1, 2], 5))


def test_a_coordinate_of_the_wrong_kind_is_refused():
    with pytest.raises(ResmatError, match="must be a length"):
        plot()[1].marker((1 * kN, 0))


def test_a_log_axis_gives_each_decade_the_same_length():
    axis = Axis("", 1, 1000, log=True)
    assert axis.tick_marks(4) == [(pytest.approx(n / 3), str(10**n)) for n in range(4)]


def test_an_equal_canvas_has_one_scale():
    panel = Drawing(400, 200).canvas((0, 1), (0, 3))
    dx, dy = np.subtract(panel.pixel((1, 1)), panel.pixel((0, 0)))
    assert dx == pytest.approx(dy)


@pytest.mark.parametrize("scale", [1, 2])
def test_shapes_are_painted_in_place_and_cut_at_the_limits(scale):
    drawing, panel = plot(caption="A caption moves nothing")
    panel.rectangle((1, 2), (9, 8), Colour.SHEAR)
    assert colour_at(drawing, panel, (2.5, 6), scale) == ImageColor.getrgb(Colour.SHEAR)
    assert colour_at(drawing, panel, (2.5, -6.5), scale) == WHITE
    assert colour_at(drawing, panel, (4.2, 6), scale) == WHITE


@pytest.mark.parametrize("y", [(-1, 1), (1, -1)])
def test_a_colour_map_is_the_right_way_up_and_leaves_holes_empty(y):
    drawing = Drawing(200, 200)
    panel = drawing.canvas((-1, 1), y)
    grid, square = np.linspace(-1, 1, 9), np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])
    scale = ColourScale(Axis("", -3, 3, MPa), bands=4)
    field = np.add.outer(2 * grid, grid) * MPa
    panel.colour_map(grid, grid, field, scale, outline=tuple(0.9 * square), holes=[0.2 * square])
    for point in [(0.8, 0.8), (-0.8, 0.8), (0.8, -0.8)]:
        expected = scale.colours(point[0] + 2 * point[1])
        assert colour_at(drawing, panel, point) == tuple(expected[:3])
    assert colour_at(drawing, panel, (0, 0)) == colour_at(drawing, panel, (0.95, 0)) == WHITE


def test_each_of_many_polygons_has_its_own_colour():
    drawing, panel = plot()
    x = np.array([[0, 1, 1, 0], [2, 3, 3, 2]])
    panel.polygons(x, np.array([0, 0, 8, 8]), ["#ff0000", "#0000ff"])
    assert [colour_at(drawing, panel, (at, 4)) for at in (0.5, 2.5)] == [(255, 0, 0), (0, 0, 255)]


def test_labels_at_one_corner_keep_clear_of_each_other_and_of_the_edge():
    drawing, panel = plot()
    for index in range(4):
        panel.label((4, 10), f"label {index}")
    assert drawing.problems() == []


def test_an_optional_label_gives_way():
    drawing, panel = plot()
    panel.label((2, 0), "spare", optional=True)
    panel.text((2, 0), "MMM", size=80)
    assert "spare" not in drawing.texts()


def test_overlapping_clipped_and_unknown_text_is_reported():
    drawing = Drawing(300, 100)
    panel = drawing.canvas()
    for at, text in [
        ((50, 50), "one"),
        ((55, 50), "two"),
        ((299, 50), "edge"),
        ((150, 20), r"\frac"),
    ]:
        panel.text(at, text)
    assert drawing.problems() == [
        "'edge' leaves the drawing.",
        r"'\\frac' has a symbol that cannot be set.",
        "'one' overlaps 'two'.",
    ]


def test_the_small_png_repeats_exactly_and_keeps_the_paper_white():
    drawing, panel = plot(caption="$τ_max$ = 3")
    panel.fill([0, 4], [8, -8], Colour.SHEAR, alpha=0.03)
    first = drawing.png()
    Drawing(400, 330, caption="").frame()
    assert drawing.png() == first
    small, full = (np.asarray(picture(png), dtype=int) for png in (first, drawing.frame()))
    assert small.shape == (330, 400, 3) and tuple(small[0, 0]) == WHITE
    assert np.abs(small - full).mean() < 1


def test_files_are_a_large_png_or_vectors(tmp_path):
    drawing, panel = plot()
    panel.label((2, 5), "<b> & $σ_x$")
    panel.circle((2, 0), 1, Colour.BODY, hatch="///")
    drawing.save(tmp_path / "a.png")
    drawing.save(tmp_path / "a.svg")
    assert picture((tmp_path / "a.png").read_bytes()).size == (1200, 900)
    tags = {node.tag.split("}")[1] for node in ElementTree.parse(tmp_path / "a.svg").iter()}
    assert "path" in tags and "image" not in tags
    assert drawing.svg() == drawing.svg()
    with pytest.raises(ResmatError, match=".png or .svg"):
        drawing.save(tmp_path / "a.jpg")


def test_combined_drawings_keep_their_pixels():
    drawing, panel = plot(caption="read-out")
    panel.marker((2, 5), label="peak")
    both = sketch([drawing, drawing])
    assert picture(both.frame()).crop((400, 0, 800, 330)) == picture(drawing.frame())
    stacked = combine([drawing, drawing], titles=["(a)", "(b)"], columns=1)
    assert stacked.width == 400 and "(b)" in stacked.texts() and stacked.problems() == []


def test_only_models_can_be_sketched():
    with pytest.raises(ResmatError, match="needs a beam"):
        sketch(3.0)


def test_pale_fills_stay_apart_in_the_small_png():
    drawing = Drawing(200, 100)
    panel, fills = drawing.canvas(), [Colour.BODY, Colour.tint(Colour.DEFLECTION)]
    for left, fill in zip((10, 110), fills, strict=True):
        panel.rectangle((left, 10), (left + 80, 90), fill)
    small = picture(drawing.png())
    assert [small.getpixel((x, 50)) for x in (50, 150)] == [ImageColor.getrgb(f) for f in fills]


@pytest.mark.parametrize("reach", [1e5, 2e-3, 4e-4, 3e7])
def test_wide_ticks_keep_clear_of_the_axis_title(reach):
    alone, stacked = Drawing(500, 160), Drawing(500, 260)
    x, y = Axis("$x$", 0, 1), Axis("$M$ (kgf·cm)", -reach, reach)
    alone.axes(x, y)
    upper, lower = stacked.stack(x, [Axis("$V$", -1, 1), y])
    assert alone.problems() == stacked.problems() == []
    assert upper.area.left == lower.area.left
