"""Every explorer by name: ``content/<chapter>/explorers/<name>.py`` defines ``explorer()``."""

from __future__ import annotations

import difflib
import pkgutil
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING

from resmat_lib.errors import ResmatError

if TYPE_CHECKING:
    from resmat_lib.widgets.explorer import Explorer

CHAPTERS = ("foundations", "torsion", "shear_moment", "deflection", "stability")


class Registry(Mapping[str, Callable[[], "Explorer"]]):
    """Lists the modules without importing them; one is imported when it is looked up."""

    @cached_property
    def _modules(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for chapter in CHAPTERS:
            package = import_module(f"resmat_lib.content.{chapter}.explorers")
            for _, name, _ in pkgutil.iter_modules(package.__path__):
                if name in found:
                    raise ImportError(f"Two chapters have an explorer called {name}.")
                if not name.startswith("_"):
                    found[name] = f"{package.__name__}.{name}"
        return found

    def __getitem__(self, name: str) -> Callable[[], Explorer]:
        factory: Callable[[], Explorer] = import_module(self._modules[name]).explorer
        return factory

    def __contains__(self, name: object) -> bool:
        return name in self._modules

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)


EXPLORERS = Registry()
"""Maps the name of each explorer to a function that makes it. ``list(EXPLORERS)`` lists them."""


def explore(name: str, /, **values: object) -> Explorer:
    """One of the course's explorers. It shows as the last line of a notebook cell.

    Args:
        name: One of the names in ``resmat_lib.widgets.EXPLORERS``.
        **values: Starting values for any of its controls.

    Example:
        >>> explore("point_load").drawing.problems()
        []
    """
    if name not in EXPLORERS:
        close = difflib.get_close_matches(str(name), list(EXPLORERS)) or list(EXPLORERS)
        raise ResmatError(f"There is no explorer called {name!r}. Try {', '.join(close)}.")
    explorer = EXPLORERS[name]()
    if values:
        explorer.render(**values)
    return explorer
