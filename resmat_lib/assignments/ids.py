"""A student's id, and the variant that it picks.

Both functions are part of format 1: to change either would change the data of students who have
already answered. A looser way to compare ids belongs in ``grading/students.py``.
"""

from __future__ import annotations

import hashlib
import re
import unicodedata
from functools import lru_cache

_GROUPED = re.compile(r"[0-9]{1,3}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_WHOLE = re.compile(r"([0-9]+)(?:[.,]00?)?")


def normal_id(written: object) -> str:
    """The form in which ids are compared. It is empty if there is no id.

    >>> {normal_id(id) for id in ("001234", " 1 234", 1234, "1234.0", "1.234", '="01234"')}
    {'1234'}
    """
    if written is None or written is Ellipsis:
        return ""
    return _normal(str(written))


@lru_cache(maxsize=8192)
def _normal(written: str) -> str:
    text = unicodedata.normalize("NFKC", written).casefold()
    text = "".join(c for c in text if c.isprintable() and not c.isspace())
    text = re.sub(r"[-‐-―−]", "", text.strip("='\"‘’“”"))
    if _GROUPED.fullmatch(text):
        text = re.sub("[.,]", "", text)
    whole = _WHOLE.fullmatch(text)
    return (whole[1].lstrip("0") or "0") if whole else text


def pick(assignment: str, label: str, student_id: object, count: int) -> int:
    """Which of a question's variants is this student's. Each question is picked independently."""
    digest = hashlib.sha256(f"{assignment}/{label}/{normal_id(student_id)}".encode()).digest()
    return int.from_bytes(digest[:8], "big") % count
