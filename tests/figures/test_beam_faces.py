from itertools import product

from resmat_lib.content.shear_moment.faces import beam_slice, cut_face


def test_every_cut_face_is_legible_and_unlike_the_others():
    cases = product(("left", "right"), (True, False), (True, False))
    drawings = [cut_face(part, up=up, anticlockwise=turn) for part, up, turn in cases]
    assert all(drawing.problems() == [] for drawing in drawings)
    assert len({drawing.png() for drawing in drawings}) == 8


def test_a_slice_names_its_load_length_and_both_faces():
    drawing = beam_slice()
    assert drawing.problems() == []
    assert len(drawing.texts()) == 7
