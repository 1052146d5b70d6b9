from resmat_lib import symbols
from resmat_lib.content.shear_moment.given_diagrams import given_diagram
from resmat_lib.figures import write


def test_a_given_diagram_names_every_place_and_value_legibly():
    F, l = symbols("F l")
    drawing = given_diagram("$V$", [(0, 2 * F), (l / 3, 2 * F), (l / 3, -F), (l, -F)])
    assert {write(formula) for formula in (l / 3, l, 2 * F, -F)} <= set(drawing.texts())
    assert drawing.problems() == []
