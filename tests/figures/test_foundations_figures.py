import pytest

from resmat_lib.content.foundations import axial, bars, planes, surfaces


@pytest.mark.parametrize(
    ("draw", "names"),
    [
        (bars.tie, {"$P$", "$L$"}),
        (bars.clevis, {"fork", "$P$"}),
        (bars.hung_beam, {"O", "D", "$a$", "$b$", "$h$"}),
        (bars.scarf, {"$β$"}),
        (lambda: bars.two_segments(end="gap"), {"A", "B", "C", "$g$", "$A_1$", "$L_2$"}),
        (lambda: surfaces.rosette(45), {"$a$", "$b$", "$c$", "45°"}),
        (lambda: surfaces.cylinder(seam=True), {"$β$"}),
        (lambda: surfaces.cylinder(gauges=True), {"$a$", "$b$", "$θ$", "$P$"}),
        (axial.cut_bar, {"$L$", "$δ$"}),
        (axial.tension_test, {"$σ_Y$", "$σ_U$"}),
        (axial.stretch_and_shear, {"$τ$", "$γ$"}),
        (planes.wedge, {"$σ_θ$", "$τ_θ$"}),
        (planes.vessel_cuts, {"$σ_h$", "$σ_a$"}),
    ],
)
def test_a_figure_names_its_parts_legibly(draw, names):
    drawing = draw()
    assert names <= set(drawing.texts())
    assert drawing.problems() == []
