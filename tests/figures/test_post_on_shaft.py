from resmat_lib.content.stability.post_on_shaft import post_on_shaft


def test_the_post_on_a_shaft_names_its_parts_legibly():
    drawing = post_on_shaft()
    assert drawing.problems() == []
    assert {"A", "B", "C"} <= set(drawing.texts())
