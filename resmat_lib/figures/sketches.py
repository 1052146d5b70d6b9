"""One ``sketch`` and one ``diagrams`` for every kind of model."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.drawing import Drawing, combine

_SUBJECTS = ("beams", "sections", "stress", "torsion", "stability")


def sketch(model: Any, **options: Any) -> Drawing:
    """A textbook's drawing of a beam, a section, a stress state, a shaft or a column.

    A list gives its members together, and takes ``titles`` and ``columns`` as :func:`combine`
    does. Other options go to the ``sketch`` of the model's own module in this package.
    """
    if isinstance(model, Drawing):
        return model
    if isinstance(model, list | tuple):
        titles, columns = options.pop("titles", ()), options.pop("columns", None)
        return combine([sketch(each, **options) for each in model], titles=titles, columns=columns)
    if subject := _subject(model):
        drawing: Drawing = import_module(f"resmat_lib.figures.{subject}").sketch(model, **options)
        return drawing
    raise ModelError(
        "A sketch needs a beam, a section, a stress state, a shaft or a column, "
        f"not a value of type {type(model).__name__}."
    )


def diagrams(result: Any, show: Sequence[str] | None = None, **options: Any) -> Drawing:
    """A solved beam, beam-column or shaft with its reactions, over the diagrams named in ``show``.

    A beam has "shear" and "moment", and on request "slope" and "deflection". A shaft has "torque",
    "twist" and "stress", and on request "twist_rate". The options are those of ``diagrams`` in
    ``resmat_lib.figures.beams`` or ``resmat_lib.figures.torsion``.
    """
    subject = _subject(getattr(result, "beam", result))
    if subject not in ("beams", "torsion"):
        raise ModelError(
            f"Diagrams need a beam or a shaft, not a value of type {type(result).__name__}."
        )
    if show is not None:
        options["show"] = show
    drawing: Drawing = import_module(f"resmat_lib.figures.{subject}").diagrams(result, **options)
    return drawing


def _subject(model: Any) -> str | None:
    """The part of the library that a model comes from, which names the package that draws it."""
    for kind in type(model).__mro__:
        package, subject, *_ = *kind.__module__.split("."), ""
        if package == "resmat_lib" and subject in _SUBJECTS:
            return subject
    return None
