from resmat_lib.content.torsion.sleeve import sleeved_bar


def test_sleeved_bar_names_its_points_and_lengths_legibly():
    drawing = sleeved_bar()
    assert {"A", "B", "C", "$T$", "$l_1$", "$l_2$"} <= set(drawing.texts())
    assert drawing.problems() == []
