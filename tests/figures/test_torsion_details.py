import pytest

from resmat_lib.content.torsion.details import bushed_rod, loaded_surface, shoulder


@pytest.mark.parametrize(
    ("draw", "names"),
    [
        (bushed_rod, {"$T$", "$r$"}),
        (shoulder, {"$D$", "$d$", "radius $r$"}),
        (loaded_surface, {"$P$", "$T$", "$x$", "$y$", "$θ$"}),
    ],
)
def test_a_detail_names_its_symbols_legibly(draw, names):
    drawing = draw()
    assert names <= set(drawing.texts())
    assert drawing.problems() == []


def test_a_surface_without_axial_force_shows_none():
    assert "$P$" not in loaded_surface(force=False).texts()
