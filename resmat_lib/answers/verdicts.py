"""What true, false and depends mean, said in the same words wherever they are offered."""

from __future__ import annotations

from resmat_lib.answers.expected import VERDICTS, Shape


def verdicts_note(*shapes: Shape) -> str:
    """How the three verdicts differ, if one of these answers offers them. Otherwise it is empty."""
    if all(one.kind != "choice" or {*(one.options or VERDICTS)} != {*VERDICTS} for one in shapes):
        return ""
    return (
        "True: it holds in every case that the statement allows. False: in none. "
        "Depends: in some and not in others."
    )
