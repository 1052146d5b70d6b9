"""One ``sketch`` and one ``diagrams`` for every kind of model."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.drawing import Drawing, combine

_SUBJECTS = ("beams", "sections", "stress", "torsion", "stability")


def sketch(model: Any, **options: Any) -> Drawing:
    """A textbook's drawing of a model, which shows no result.

    Args:
        model: A beam, a section, a stress state, a shaft or a column, or a list of them.
        **options: For a list, ``titles`` and ``columns`` as in :func:`combine`. The others are
            those of ``sketch`` in the model's own package, such as ``resmat_lib.figures.beams``.

    Example:
        >>> from resmat_lib import Beam, Fixed, Force
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(2 * m, supports=[Fixed(0)], loads=[Force(-5 * kN, at=2 * m)])
        >>> "5 kN" in sketch(beam, points={"A": 0, "B": 2 * m}).texts()
        True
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
    """A solved model with its reactions, over its diagrams.

    Args:
        result: A solved beam, beam-column or shaft.
        show: The diagrams. A beam has "shear" and "moment", and on request "slope" and
            "deflection". A shaft has "torque", "twist" and "stress", and on request "twist_rate".
        **options: Those of ``diagrams`` in ``resmat_lib.figures.beams`` or
            ``resmat_lib.figures.torsion``.

    Example:
        >>> from resmat_lib import Beam, Fixed, Force
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(2 * m, supports=[Fixed(0)], loads=[Force(-5 * kN, at=2 * m)])
        >>> "−10" in diagrams(beam.solve(), ["moment"]).texts()
        True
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
