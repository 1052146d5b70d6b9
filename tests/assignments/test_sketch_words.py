from resmat_lib.assignments.drawings.cell_editor import CellEditor
from resmat_lib.assignments.setting.freezing import ends_of, sketch_of
from resmat_lib.assignments.statements import sketch_words
from resmat_lib.course import exercise


def test_the_editor_of_a_handout_describes_its_sketch():
    variant = exercise("R2.1-1").variant()
    shape, texts = (
        variant.answers[0].expected.shape,
        {"label": "Q1", "text": "", "stamp": "", "warning": ""},
    )
    editor = CellEditor(shape, sketch_of(variant), ends_of(variant), shown=True, **texts)
    assert variant.sketch().description in str(editor.get_state())


def test_a_sketch_that_was_stored_with_no_description_is_still_named():
    assert sketch_words("<svg></svg>") == "Sketch of the question"
