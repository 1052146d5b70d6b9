"""The students of a class, and finding one by an id, a platform's number or a name."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from resmat_lib.assignments.grading.tables import folded
from resmat_lib.assignments.ids import normal_id


class Sender(NamedTuple):
    """Who a platform says sent a file, as the file's name in the platform's zip tells it."""

    platform: str
    number: str
    name: str


@dataclass(frozen=True, eq=False)
class Student:
    """One person, with all that the roster says of them."""

    id: str
    """Their ID number, or else their login or address."""
    name: str
    email: str = ""
    aliases: tuple[str, ...] = ()
    id_number: str = ""
    """What the institution calls them by. It is never an address."""
    account: Sender | None = None
    """Their participant number in Moodle's worksheet, or their id in Canvas."""
    cells: tuple[str, ...] = ()
    """What the platform wants back of their row."""
    grade: str = ""
    """The grade that the platform already has."""
    excused: bool = False
    late_days: int = 0
    unsent: bool = False
    """Whether the platform had no submission when the roster was downloaded."""
    awaited: str = ""
    """Why they must not get 0 for having no file."""
    remarks: tuple[str, ...] = ()

    @classmethod
    def unlisted(cls, id: str, name: str) -> Student:
        """Someone who is known only from a file."""
        return cls(id, name, email=id) if "@" in id else cls(id, name, id_number=id)


@dataclass
class Roster:
    """The students, in the file's order, and what the file says of the assignment."""

    students: tuple[Student, ...] = ()
    platform: str = ""
    """Moodle for its grading worksheet, Canvas for its gradebook, or empty for a plain list."""
    header: tuple[str, ...] = ()
    """The titles that the platform wants back."""
    columns: dict[str, int] = field(default_factory=dict)
    """The places in the header of the cells to fill in."""
    maximum: float | None = None
    id_column: str = ""
    """Which column of which file gives the ids, in words."""
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self._ids: list[tuple[Callable[[str], str], dict[str, list[Student]]]] = [
            (normal_id, self._index(lambda one: [normal_id(one.id)])),
            (loose_id, self._index(lambda one: [loose_id(one.id)])),
            (loose_id, self._index(lambda one: map(loose_id, one.aliases))),
        ]
        self._accounts = self._index(lambda one: [one.account.number] if one.account else [])
        self._in_order = self._index(lambda one: name_orders(one.name)[:1])
        self._rotated = self._index(lambda one: name_orders(one.name))
        self._any_order = self._index(lambda one: [_sorted_words(one.name)])

    def with_id(self, written: str) -> Student | None:
        """The one student with this id, or else with this login or address."""
        found = next(filter(None, (index.get(form(written)) for form, index in self._ids)), [])
        return found[0] if len(found) == 1 else None

    def with_account(self, number: str) -> Student | None:
        """The student whom the roster's own platform knows by this number."""
        found = self._accounts.get(number, [])
        return found[0] if len(found) == 1 else None

    def with_canvas_id(self, written: str) -> Student | None:
        """The student with this number in Canvas. Unlike Moodle's, it is one that people type."""
        return self.with_account(written) if self.platform == "Canvas" else None

    def named(self, name: str) -> list[Student]:
        """Everyone who may have this name. The order of its words counts, unless nobody has it."""
        return (
            self._in_order.get("".join(name_orders(name)[:1]))
            or self._rotated.get(folded(name))
            or self._any_order.get(_sorted_words(name), [])
        )

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> dict[str, list[Student]]:
        index = defaultdict(list)
        for student in self.students:
            for key in set(filter(None, keys(student))):
                index[key].append(student)
        return dict(index)


@lru_cache(maxsize=8192)
def loose_id(written: str) -> str:
    """An id without its punctuation. It tells who a student is, and never picks their data.

    >>> {loose_id(id) for id in ("12.345.678-Z", "12345678z", "012 345 678/Z")}
    {'12345678z'}
    """
    text = normal_id(written)
    return text if "@" in text else re.sub(r"^0+(?=.)", "", re.sub(r"[\W_]", "", text))


def name_orders(name: str) -> list[str]:
    """A name run together, from each of its words in turn. The first starts with the given name."""
    last, _, first = name.partition(",")
    words = name_words(f"{first} {last}")
    return ["".join(words[cut:] + words[:cut]) for cut in range(len(words))]


def name_words(name: str) -> list[str]:
    """The words of a name, with no case or accents."""
    return list(filter(None, map(folded, re.split(r"[\s,_-]+", name)[:20])))


def _sorted_words(name: str) -> str:
    return " ".join(sorted(name_words(name)))
