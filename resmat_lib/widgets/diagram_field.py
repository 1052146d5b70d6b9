"""A form's field for a drawing, which ends by showing the exact curve and its own values."""

from __future__ import annotations

from resmat_lib.answers.diagrams.exact import close_fit, segments
from resmat_lib.answers.diagrams.ordinates import ordinates
from resmat_lib.answers.expected import Expected
from resmat_lib.widgets import answer_fields


class DrawnField(answer_fields.DrawnField):
    """A parabola may stand for a cubic in a student's drawing, but not in the right diagram."""

    def overlay(self, expected: Expected) -> None:
        right = expected.diagram
        assert right is not None
        parts = segments(right["breaks"], right["coefficients"])
        values = ordinates([part.piece() for part in parts], parts)
        self.input.overlay(close_fit(parts, right["peak"]), values)
        self.input.highlight(None)
