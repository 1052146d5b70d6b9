"""Mechanics of materials for the resmat course.

The public names are listed in ``__init__.pyi``. Each is imported when it is first used, so that a
lesson pays only for what it needs.
"""

import lazy_loader

from resmat_lib import aliases as aliases

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
