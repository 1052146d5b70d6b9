"""The stamp that ends a drawing's text and tells which data it was made for: ``[data 3fa2c1]``.

It is in the text because only the text outlives a change of id and a run of all the cells.
"""

from __future__ import annotations

import json
import re
from typing import Any

from resmat_lib.files import digest

_STAMP = re.compile(r"\[data [0-9a-f]{6}\]")


def stamp_of(data: dict[str, Any]) -> str:
    """The stamp of a variant's data, as the key stores them."""
    return f"[data {digest(json.dumps(data, sort_keys=True))[:6]}]"


def unstamped(text: str) -> str:
    """A drawing's text as the marker reads it.

    >>> unstamped("0 to 2 m: 6 kN [data 3fa2c1]")
    '0 to 2 m: 6 kN'
    """
    return _STAMP.sub("", text).strip()


def for_other_data(text: str, stamp: str) -> bool:
    """Whether a drawing was made for other data than those with this stamp."""
    return bool(unstamped(text)) and any(found != stamp for found in _STAMP.findall(text))
