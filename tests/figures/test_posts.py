import pytest

from resmat_lib import Circle, Rectangle, ResmatError
from resmat_lib.content.stability.posts import (
    between_walls,
    braced_from_both_sides,
    post,
    three_rods,
    to_one_scale,
    under_sliding_roof,
)

ENDS = ["pinned", "fixed", "fixed-pinned", "fixed-guided", "cantilever"]


def test_each_kind_of_end_has_its_own_legible_picture():
    drawings = [post(ends) for ends in ENDS]
    assert len({drawing.png() for drawing in drawings}) == len(ENDS)
    assert not any(drawing.problems() for drawing in drawings)


def test_a_post_shows_symbols_and_no_size():
    drawing = post("cantilever", Rectangle(1, 2), eccentricity="$e$", width="b")
    assert {text.strip("$") for text in drawing.texts()} == {"P", "l", "e", "b"}


def test_unknown_ends_are_refused():
    with pytest.raises(ResmatError, match="cantilever"):
        post("glued")


def test_sections_in_a_row_share_one_scale():
    small, large = to_one_scale([Circle(1), Circle(2)], ["small", "large"]).panels[1::2]
    assert small.pixel((0, 1))[1] == large.pixel((0, 1))[1]


@pytest.mark.parametrize(
    ("draw", "names"),
    [
        (three_rods, "R"),
        (under_sliding_roof, "Pl"),
        (between_walls, "l"),
        (braced_from_both_sides, "ABCDPkbcl"),
    ],
)
def test_a_special_sketch_names_its_data_legibly(draw, names):
    drawing = draw()
    assert {text.strip("$") for text in drawing.texts()} == set(names)
    assert drawing.problems() == []
