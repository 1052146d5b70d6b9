"""What a word such as "compression" or "down" does to the sign of an answer.

It depends on what the question is about, which its name and unit tell, and never on the right
answer.
"""

from __future__ import annotations

import re

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.expected import Shape
from resmat_lib.answers.parsing.text import Unreadable
from resmat_lib.answers.parsing.unit_names import FORCE, LENGTH, PLAIN, STRESS, TEMPERATURE

_NAME = re.compile(r"([A-Za-z]*)_?(.*)", re.DOTALL)
_AXIAL = {"sigma": STRESS, "epsilon": PLAIN, "eps": PLAIN, "N": FORCE, "P": FORCE, "F": FORCE}
_LOADS = ("P", "F")
"""An applied load is positive in tension on a bar, but in compression on a column."""
_MEMBER = re.compile("[A-Z]{2}")
"""The subscript of a bar, whose force is positive in tension whatever its letter."""
_LIMITS = ("cr", "E", "w", "Y", "U", "allow", "adm")
"""Subscripts of a strength, which is a positive number whether it is in tension or not."""
_IMPLIED = {"t": "tension", "c": "compression", "cr": "compression", "E": "compression"}
_AS_AXIAL = {"elongation": "tension", "shortening": "compression"}
_NOT_FOR = {"radius": ("d", "D"), "diameter": ("r", "R")}


def sign_from(senses: frozenset[str], shape: Shape, typed: str) -> tuple[int, str]:
    """What to multiply a value by for the words round it, and what to tell the writer.

    ``typed`` is its own sign: ``-``, ``+`` if a plus was typed, empty if it is positive, and ``?``
    for a formula that takes both signs. Raises ``Unreadable`` where the words cannot be followed.
    """
    if not senses:
        return 1, ""
    stem, index = _NAME.findall(shape.name)[0]
    dimension = measure_of(shape.unit).dimension if shape.kind == "number" else None
    # A force called T is the tension in a wire.
    bar = dimension == FORCE and (stem == "T" or (stem in "FPS" and bool(_MEMBER.fullmatch(index))))
    axial = bar or (stem in _AXIAL and dimension in (None, _AXIAL[stem]))
    load = stem in _LOADS and not bar
    size = shape.magnitude or (axial and (index in _LIMITS or (load and index == "max")))
    if "reason" in senses:
        factor, note = sign_from(frozenset(s for s in senses if "reason" not in s), shape, typed)
        against = "tension" if typed == "-" or factor < 0 else "compression"
        if axial and not (size or load) and f"reason: {against}" in senses:
            raise Unreadable(f"The reason says {against}, but the sign does not. Leave it out.")
        return factor, f"{note} The reason is not marked.".strip()
    for word, stems in _NOT_FOR.items():
        if word in senses and stem in stems and dimension in (None, LENGTH):
            raise Unreadable(f"The question asks for {shape.name}, which is not a {word}.")
    said = set(senses - _NOT_FOR.keys() - ({"rise"} if dimension == TEMPERATURE else set()))
    if (stem == "delta" and dimension in (None, LENGTH)) or (axial and stem.startswith("eps")):
        axial = axial or said <= _AS_AXIAL.keys()
        said = {_AS_AXIAL.get(sense, sense) for sense in said}
    if not said:
        return 1, ""
    if len(said) > 1:
        raise Unreadable("That gives two directions. Give the direction by the sign alone.")
    (sense,) = said
    if sense in ("tension", "compression") and not axial and shape.magnitude:
        raise Unreadable(f"{sense.title()} does not apply to {shape.name}. Type the value alone.")
    if axial and sense not in ("direction", "rise") and _IMPLIED.get(index, sense) != sense:
        raise Unreadable(f"{shape.name} is in {_IMPLIED[index]}, but your answer says {sense}.")
    normal = axial and sense in ("tension", "compression")
    if normal and typed == "-" and sense == "tension":
        raise Unreadable("The minus sign says compression, but the word says tension. Give one.")
    if shape.magnitude or (normal and size):
        return 1, "Only the magnitude is marked, not the direction."
    # A minus sign beside "compression" shows that the writer takes tension as positive.
    if not normal or (load and typed != "-") or typed == "?":
        raise Unreadable(
            "Give the direction by the sign alone, with no word or arrow. Use the sign convention "
            "of the question."
        )
    if sense == "tension":
        return 1, ""
    if typed == "+":
        raise Unreadable("The plus sign says tension, but the word says compression. Give one.")
    word = "Shortening" if "shortening" in senses else "Compression"
    return 1 if typed == "-" else -1, f"{word} is negative."
